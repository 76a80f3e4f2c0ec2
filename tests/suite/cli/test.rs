//! `mgjit test`. Each kind of expectation is shown to pass, and to fail.

use super::{game, shows};
use crate::support::{Folder, with_slashes};

/// One frame, 4 x 3, with this much red.
fn painting(red: u8) -> String {
    format!(
        "object main {{ event step {{ std::window::set_size(4, 3); std::window::set_clear({red}, 0, 0); std::game::end(); }} }}"
    )
}

fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, text) in files {
        folder.write(&format!("tests/{name}"), text);
    }
    folder
}

#[track_caller]
fn passes(files: &[(&str, &str)]) {
    folder(files).run(&["test"]).exits(0).prints("1 passed, 0 failed\n");
}

#[track_caller]
fn fails(files: &[(&str, &str)], why: &str) {
    shows(&folder(files).run(&["test"]).exits(3), &[why, "0 passed, 1 failed\n"]);
}

#[test]
fn an_out_file_is_the_exact_output() {
    let source = ("a.mg", &*game("std::print::i(1); std::print::i(2);"));
    passes(&[source, ("a.out", "1\n2\n")]);
    passes(&[source, ("a.out", "1\r\n2\r\n")]);
    fails(&[source, ("a.out", "1\n3\n")], "     1\n    -3\n    +2\n");
    fails(&[source, ("a.out", "1\n2")], "-2  (with no line end)");
    fails(&[source, ("a.out", "1 \n2\n")], "-1   (ends with white space)");
    fails(&[source, ("a.out", "")], "+1");
}

#[test]
fn the_right_output_does_not_excuse_a_crash() {
    fails(&[("a.mg", &game("std::print::i(1); zero /= zero;")), ("a.out", "1\n")], "tests/a.mg:2:");
}

#[test]
fn expect_comments_are_the_exact_output() {
    passes(&[("a.mg", &game("std::print::i(1); // expect: 1\nstd::print::s(\"\"); // expect:"))]);
    fails(&[("a.mg", &game("std::print::i(1); // expect: 2"))], "-2\n    +1");
    fails(&[("a.mg", &game("std::print::i(1); std::print::i(2); // expect: 1"))], "+2");
    fails(&[("a.mg", &game("// expect: 1"))], "-1");
}

#[test]
fn an_err_file_asks_for_any_compile_error() {
    passes(&[("a.mg", &game("nope;")), ("a.err", "any words")]);
    fails(&[("a.mg", &game("")), ("a.err", "")], "expected a compile error, but it ran");
    fails(&[("a.mg", &game("zero /= zero;")), ("a.err", "")], "but it failed while running");
}

#[test]
fn a_compile_error_is_checked_for_its_line_and_text() {
    passes(&[("a.mg", &game("nope = 1; // expect error: nope"))]);
    fails(&[("a.mg", &game("nope = 1; // expect error: banana"))], "on line 2 that says: banana");
    fails(&[("a.mg", &game("nope = 1;\n// expect error: nope"))], "on line 3");
    fails(&[("a.mg", &game("zero = 1; // expect error: zero"))], "but it ran");
    fails(&[("a.mg", &game("nope = 1; // expect error: nope\nother = 1;"))], "the error at tests/a.mg:3");
    let opener = format!("namespace b = open \"b.mg\"; // expect error: nope\n{}", game("b::f();"));
    fails(&[("a.mg", &opener), ("b.mg", "void f() { nope = 1; }")], "on line 1");
}

#[test]
fn a_runtime_error_is_checked_for_its_line_and_text() {
    let crash = "std::test::fail(\"boom\");";
    passes(&[("a.mg", &game(&format!("{crash} // expect runtime error: boom")))]);
    fails(&[("bang.mg", &game(&format!("{crash} // expect runtime error: bang")))], "that says: bang");
    fails(&[("a.mg", &game(&format!("{crash}\n// expect runtime error: boom")))], "on line 3");
    fails(&[("a.mg", &game("nope = 1; // expect runtime error: nope"))], "but it did not compile");
    fails(&[("a.mg", &game("zero = 1; // expect runtime error: zero"))], "but it ran");
    fails(&[("a.mg", &game(&format!("{crash} // expect runtime error: boom\n// expect: 1")))], "-1");
}

const JUMPER: &str = "object main { event key(std::key::Space) { std::print::s(\"jump\"); }
    event key(std::key::X) { std::test::fail(\"boom\"); } }";

#[test]
fn a_script_is_played() {
    passes(&[("a.mg", JUMPER), ("a.input", "2 press Space\n5 end")]);
    fails(&[("a.mg", JUMPER), ("a.input", "2 press X\n5 end")], "boom");
    fails(&[("a.mg", JUMPER), ("a.input", "2 press Spcae")], "tests/a.input:1:");
}

#[test]
fn a_script_alone_tests_the_game_that_it_names() {
    let (game, script) = (("../my game.mg", JUMPER), ("a.input", "game ../my game.mg\n2 press Space\n5 end"));
    passes(&[script, game, ("a.out", "jump\n")]);
    fails(&[script, game, ("a.out", "duck\n")], "+jump");
    fails(&[script], "my game.mg");
    fails(&[("a.input", "game ../my game.mg\nnonsense"), game], "tests/a.input:2:");
    fails(&[("a.input", "5 end"), ("a.out", "")], "`game PATH`");
}

#[test]
fn a_missing_asset_fails_but_a_compile_warning_does_not() {
    fails(&[("a.mg", &game("std::spr::load(\"gone.png\");")), ("a.out", "")], "gone.png");
    let warns = game("int x = 1; int x = 2;");
    folder(&[("a.mg", &warns)]).run(&["check", "tests/a.mg"]).says("warning");
    passes(&[("a.mg", &warns), ("a.out", "")]);
}

#[test]
fn a_picture_is_blessed_compared_and_explained() {
    let folder = folder(&[("a.mg", &painting(10)), ("a.png", "")]);
    shows(&folder.run(&["test"]).exits(3), &["the file is empty", "--bless"]);
    shows(&folder.run(&["test", "--bless"]).exits(0), &["blessed tests/a.png"]);
    folder.run(&["test", "--bless"]).exits(0).prints("1 passed, 0 failed\n");

    folder.write("tests/a.mg", painting(11));
    shows(&folder.run(&["test"]).exits(3), &["in 12 pixels, first at (0, 0)", "tests/a.diff.png"]);
    assert_eq!(folder.pixels("tests/a.png")[(3, 2)].0, [10, 0, 0]);
    assert_eq!(folder.pixels("tests/a.actual.png")[(3, 2)].0, [11, 0, 0]);
    assert_eq!(folder.pixels("tests/a.diff.png").dimensions(), (4, 3));

    folder.write("tests/a.mg", painting(10).replace("4, 3", "5, 3"));
    shows(&folder.run(&["test"]).exits(3), &["is 5 x 3, but tests/a.png is 4 x 3"]);
    folder.write("tests/a.mg", painting(10)).run(&["test"]).exits(0);
    assert!(!folder.path("tests/a.actual.png").exists() && !folder.path("tests/a.diff.png").exists());
}

#[test]
fn blessing_rewrites_only_the_output_of_a_good_run() {
    let (good, bad) = (game("std::print::i(1);"), game("std::print::i(1); zero /= zero;"));
    let folder = folder(&[("a.mg", &good), ("a.out", ""), ("b.mg", &bad), ("b.out", "old\n")]);
    shows(&folder.run(&["test", "--bless"]).exits(3), &["blessed tests/a.out", "1 passed, 1 failed"]);
    assert_eq!([folder.read("tests/a.out"), folder.read("tests/b.out")], [&b"1\n"[..], b"old\n"]);
    assert!(!folder.path("tests/a.png").exists());
}

#[test]
fn blessing_spares_a_sprite_that_is_named_like_its_game() {
    let folder = folder(&[("hero.mg", &painting(10)), ("hero.png", "")]);
    folder.run(&["test", "--bless"]).exits(0);
    let art = folder.write("tests/hero.mg", game("std::spr::load(\"hero.png\");")).read("tests/hero.png");
    shows(&folder.run(&["test", "--bless"]).exits(3), &["a picture that the game loads"]);
    assert_eq!(folder.read("tests/hero.png"), art);
}

#[test]
fn a_test_that_goes_wild_fails_alone() {
    let wild = [
        ("fault", "zero /= zero;"),
        ("flood", &format!("while (true) std::print::s(\"{}\");", "x".repeat(5000))),
        ("memory", "list<int> xs; while (true) xs.add(1);"),
        ("well", ""),
    ];
    let folder = Folder::new();
    for (name, statements) in wild {
        folder.write(&format!("tests/{name}.mg"), game(statements)).write(&format!("tests/{name}.out"), "");
    }
    let run = folder.run(&["test", "--max-memory", "8"]).exits(3);
    shows(&run, &["fault.mg:2:", "printed more than 32 MiB", "out of memory", "1 passed, 3 failed\n"]);
}

#[test]
fn the_time_limit_is_on_the_whole_test() {
    let slow = "object main { int n; event step { for (int i = 0; i != 1000; i += n % 1 + 1) n++; } }";
    let files = [("loop.mg", &*game("while (true) {}")), ("loop.out", ""), ("slow.mg", slow)];
    let run = folder(&files).write("tests/slow.input", "4000000000 end").run(&["test", "--timeout", "0.5"]);
    shows(&run.exits(3), &["loop.mg: it ran out of time", "loop.mg:2:", "FAILED tests/slow.mg", "2 failed"]);
}

#[test]
fn only_tests_are_found_and_each_once() {
    let test = game("std::print::i(1); // expect: 1");
    let folder = folder(&[
        ("-a.mg", &test),
        ("deep/er/b.v2.mg", &test),
        ("helper.mg", "string s = \"// expect: 1\";"),
        ("helper2.input", "1 press A"),
        ("sprite.png", ""),
        (".hidden/c.mg", "// expect: 1"),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path("tests/deep/up")).unwrap();
    folder.run(&["test", "tests", "./tests/deep", "tests/-a.mg"]).exits(0).prints("2 passed, 0 failed\n");
    folder.run_in("tests", &["test", "--", "-a.mg"]).exits(0);
    folder.run(&["test", "tests/helper.mg"]).exits(2).says("is not a test");
    folder.run(&["test", "tests", "nowhere"]).exits(2).says("nowhere");
}

#[test]
fn finding_no_test_is_a_failure() {
    folder(&[("helper.mg", "")]).run(&["test"]).exits(2).says("no test").prints("0 passed, 0 failed\n");
    Folder::new().run(&["test"]).exits(2).says("tests");
}

#[test]
fn what_a_test_prints_stays_text() {
    let hostile = game("std::print::s(\"</failure>]]>&\\\"\u{1b}[2J\u{ffff}é\");");
    let folder = folder(&[("a&'b.mg", &hostile), ("a&'b.out", ""), ("c.mg", &game("")), ("c.out", "")]);
    let run = folder.run(&["test", "--junit", "report.xml"]).exits(3);
    shows(&run, &["\\u{1b}[2J"]);

    let xml = String::from_utf8(folder.read("report.xml")).unwrap();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let all = |tag| Vec::from_iter(document.descendants().filter(move |node| node.has_tag_name(tag)));
    assert_eq!(["tests", "failures"].map(|name| all("testsuite")[0].attribute(name)), [Some("2"), Some("1")]);
    let [failure] = all("failure")[..] else { panic!("{xml}") };
    assert_eq!(failure.parent().unwrap().attribute("name").map(with_slashes).unwrap(), "tests/a&'b.mg");
    assert!(failure.text().unwrap().contains("+</failure>]]>&\"\\u{1b}[2J\\u{ffff}é"), "{xml}");
}

#[test]
fn a_report_that_cannot_be_written_is_refused_first() {
    let folder = folder(&[("a.mg", &game("")), ("a.out", "")]);
    folder.run(&["test", "--junit", "no/report.xml"]).exits(2).says("cannot write").prints("");
    folder.run(&["test", "--junit", "tests/a.mg"]).exits(2).says("would write over").prints("");
}

#[test]
fn a_recording_is_a_test_as_it_stands() {
    let game = |last| {
        format!("object main {{ int n; event step {{ std::test::assert(++n < {last}, \"late\"); }} }}")
    };
    let folder = Folder::with("my game/a.mg", game(9));
    folder
        .write("tests/.keep", "")
        .run(&["--headless", "my game/a.mg", "--frames", "5", "--record", "tests/bug.input"])
        .exits(0);
    folder.run(&["test"]).exits(0).prints("1 passed, 0 failed\n");
    let moved = [folder.read("tests/bug.input"), b"game ../../my game/a.mg".to_vec()].concat();
    folder.write("tests/old/bug.input", moved).run(&["test"]).exits(0).prints("2 passed, 0 failed\n");
    folder.write("my game/a.mg", game(5)).run(&["test"]).exits(3);
}

#[test]
fn a_test_reads_the_files_of_the_game_that_it_opens_and_writes_only_its_own() {
    let rules = game(
        r#"std::print::s(g::levels::first()); // expect: hello 5
        std::file::write("level.txt", "changed");
        std::print::s(g::levels::first()); // expect: changed 5"#,
    );
    let levels = r#"string first() { return std::file::read("level.txt") + " " + std::spr::width(std::spr::load("a.png")); }"#;
    // It may open the whole game, from anywhere, or a part of it from the game's folder.
    for (opening, working, tests) in [
        (r#"namespace g = open "../game.mg";"#, "", "mine/tests"),
        (r#"namespace g { namespace levels = open "../parts/levels.mg"; }"#, "mine", "tests"),
    ] {
        let folder = Folder::with("mine/game.mg", game("") + r#"namespace levels = open "parts/levels.mg";"#);
        folder.write("mine/parts/levels.mg", levels).write("mine/tests/rules.mg", rules.clone() + opening);
        folder.write("mine/level.txt", "hello").write("mine/a.png", super::png(5));
        folder.run_in(working, &["test", tests]).prints("1 passed, 0 failed\n");
        assert_eq!(folder.read("mine/level.txt"), b"hello");
    }
}
