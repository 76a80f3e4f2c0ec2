//! `mgjit check`.

use serde_json::{Value, json};

use super::{game, shows};
use crate::support::{Folder, Run};

fn check(statements: &str, options: &[&str]) -> Run {
    Folder::with("game.mg", game(statements)).run(&[&["check", "game.mg"], options].concat())
}

fn parsed(run: Run) -> Value {
    assert_eq!(run.stderr, "");
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn it_reports_without_running() {
    assert_eq!(check("std::print::i(1 / zero);", &[]).exits(0).prints("").stderr, "");
    check("one;\ntwo;", &[]).exits(1).says("game.mg:2:1").says("game.mg:3:1");
    check("int x = 1; int x = 2;", &[]).exits(0).says("warning");
    check("int x = 1; int x = 2;", &["--strict"]).exits(3);
    Folder::new().run(&["check", "gone.mg"]).exits(2).says("gone.mg");
}

#[test]
fn json_gives_positions_in_characters() {
    let report = parsed(check("/* é */ zeor = 1;", &["--json"]).exits(1));
    assert_eq!((&report["version"], &report["ok"]), (&json!(1), &json!(false)));
    let error = &report["diagnostics"][0];
    let facts = ["severity", "file", "line", "column", "end_line", "end_column"].map(|key| &error[key]);
    assert_eq!(json!(facts), json!(["error", "game.mg", 2, 9, 2, 13]));
    assert!(error["hint"].as_str().unwrap().contains("zero"));
}

#[test]
fn json_is_printed_whatever_happens() {
    assert_eq!(
        parsed(check("", &["--json"]).exits(0)),
        json!({ "version": 1, "ok": true, "diagnostics": [] })
    );
    let warned = parsed(check("int x = 1; int x = 2;", &["--json"]).exits(0));
    assert_eq!((&warned["ok"], &warned["diagnostics"][0]["severity"]), (&json!(true), &json!("warning")));
    assert_eq!(parsed(check("", &["--json", "--link", "gone.so"]).exits(2))["ok"], false);
    let unread = parsed(Folder::new().run(&["check", "--json", "\"gone\".mg"]).exits(2));
    assert!(unread["diagnostics"][0]["message"].as_str().unwrap().contains("\"gone\".mg"));
}

#[test]
fn each_stage_can_be_printed() {
    for (stage, sign) in [("ast", "1234567"), ("ir", "1234567"), ("clif", "iconst"), ("asm", "ret")] {
        shows(&check("std::print::i(1234567);", &["--emit", stage]).exits(0), &[sign]);
        check("int;", &["--emit", stage]).exits(1).prints("");
    }
    check("", &["--emit", "pdf"]).exits(2).says("clif");
}

#[test]
fn a_file_with_no_main_is_checked_under_the_flag_that_the_error_names() {
    let folder = Folder::with("util.mg", "int twice(int n) { return 2 * n; }");
    folder.run(&["check", "util.mg"]).exits(1).says("mgjit check --no-main");
    assert_eq!(folder.run(&["check", "--no-main", "util.mg"]).exits(0).stderr, "");
    folder.write("util.mg", "int twice(int n) { return 2 * m; }");
    folder.run(&["check", "--no-main", "util.mg"]).exits(1).says("util.mg:1:31");
}

#[test]
fn advice_is_marked_in_json_and_passes_strict() {
    let report = parsed(check("int lives = 2.5;", &["--json", "--strict"]).exits(0));
    assert_eq!((&report["ok"], &report["diagnostics"][0]["severity"]), (&json!(true), &json!("advice")));
}

#[test]
fn each_name_is_listed_with_its_type_and_definition_even_after_errors() {
    let game = "namespace m = open \"other.mg\";
object main : m::Base {
    event step { float x = size * ; this.grow(x, nope); xs.add(m::MOST) }
    list<int> xs;
}
const int SIZE = twice(m::MOST);
int twice(int n) { return std::math::abs(2.0) * n; }";
    let folder = Folder::with("game.mg", game);
    folder.write("other.mg", "const int MOST = 3; object Base { int size[2]; void grow(float by) { } }");
    let listing = folder.run(&["check", "--emit", "names", "game.mg"]).exits(1).stdout;
    // Lines of the library may move.
    let lines = listing.lines().map(|line| line.split_once("<std>").map_or(line, |(start, _)| start));
    let listing = lines.map(|line| line.trim_end().replace('\t', " | ")).collect::<Vec<_>>().join("\n");
    insta::with_settings!({ snapshot_path => ".", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("names", listing);
    });
}

#[test]
fn the_syntax_tree_keeps_parentheses_and_comments() {
    let folder = Folder::with(
        "game.mg",
        "/// Lives.\nint n = ((3)); // \"one\"\nstring s = \"/* none */\"; /* two */",
    );
    let listing = folder.run(&["check", "--emit", "ast", "game.mg"]).exits(0).stdout;
    assert!(listing.split_whitespace().collect::<String>().contains("((Int(3,)))"), "{listing}");
    let comments: Vec<&str> = listing.lines().filter(|line| line.contains("comment")).collect();
    let expected = [
        r#"doc comment at game.mg:1:1: "/// Lives.""#,
        r#"comment at game.mg:2:16: "// \"one\"""#,
        r#"comment at game.mg:3:26: "/* two */""#,
    ];
    assert_eq!(comments, expected);
}

#[test]
fn each_source_file_whose_encoding_is_in_doubt_gets_advice() {
    let russian = b"// \xCF\xF0\xE8\xE2\xE5\xF2, \xEC\xE8\xF0\n".as_slice();
    let main = b"namespace a = open \"a.mg\"; namespace b = open \"b.mg\"; object main { }";
    let folder = Folder::with("game.mg", [russian, main].concat());
    folder.write("a.mg", russian).write("b.mg", "// Привет, мир\n");
    let run = folder.run(&["check", "game.mg"]).exits(0);
    let run = run.says("game.mg is not in UTF-8").says("a.mg is not in UTF-8, and was read as windows-1251");
    assert!(!run.stderr.contains("b.mg"), "{}", run.stderr);
}
