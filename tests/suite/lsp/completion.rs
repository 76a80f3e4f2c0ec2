//! Completion and signature help.

use serde_json::{Value, json};

use super::editor::{Editor, apply};
use crate::support::Folder;

const GAME: &str = "using std;
enum Mood { Calm, Angry }
struct Item { string name; int count = 1; int worth() { return count; } }
object Thing { int hp; event create(int hp, float speed = 2) { } }
object Hero : Thing { list<Item> bag; map<string, int> seen; fn(int) -> bool test; Hero friend() { return this; } }
namespace shop { int coins; private namespace back { } namespace front { } }
Hero hero;
";

/// Those offered in the body of an event, whether or not the file goes on after the cursor.
fn in_step(statements: &str) -> Vec<String> {
    let text =
        format!("{GAME}object main {{\n int own;\n event step {{\n  {statements}\n  own = 1;\n }}\n}}\n");
    let mut editor = Editor::with(&text);
    let whole = editor.completions();
    editor.edit("game.mg", &text[..=text.find('$').unwrap()]);
    assert_eq!(editor.completions(), whole, "{statements}");
    whole
}

#[track_caller]
fn has(offered: &[String], wanted: &str, unwanted: &str) {
    let is_offered = |word: &str| offered.iter().any(|it| it == word);
    assert!(
        wanted.split_whitespace().all(is_offered) && !unwanted.split_whitespace().any(is_offered),
        "{offered:?}"
    );
}

#[test]
fn after_a_dot_come_the_parts_of_that_type() {
    assert_eq!(in_step("hero.$"), ["bag", "friend", "hp", "seen", "test"]);
    assert_eq!(in_step("if (own > 0 and hero.friend().bag[0].co$"), ["count", "name", "worth"]);
    assert_eq!(in_step("foreach (var item in hero.bag) print::s(item.name.$"), ["length"]);
    assert_eq!(in_step("hero.bag.remove_if((it) => it.$"), ["count", "name", "worth"]);
    assert_eq!(in_step("hero.seen.$"), ["clear", "copy", "get", "has", "keys", "length", "remove", "values"]);
    has(&in_step("var v = vec2(1, 2); v.$"), "x y length normalized", "own if");
    assert_eq!(in_step("own.$"), [""; 0]);
}

#[test]
fn after_two_colons_come_the_public_names_inside() {
    assert_eq!(in_step("shop::$"), ["coins", "front"]);
    assert_eq!(in_step("Mood m = Mood::$"), ["Angry", "Calm", "all"]);
    has(&in_step("gfx::re$"), "rect Red", "part own if");
    has(&Editor::with(&format!("{GAME}Mood m = Mo$::Calm;")).completions(), "Mood shop", "Hero hero");
    has(&in_step("bind(hero.hp, hero.$"), "friend", "own");
    has(&in_step("std::$"), "gfx math", "rect");
    has(&Editor::with("using std::$").completions(), "gfx math", "rect int");
}

#[test]
fn a_bare_name_may_be_anything_in_sight_and_the_nearest_come_first() {
    let offered = in_step("int near; { int ended; } $");
    assert_eq!(offered[..2], ["near", "own"]);
    has(&offered, "hero Hero Mood shop gfx std vec2 wait foreach", "ended coins rect hp event");
    has(&in_step("own = 1 + $"), "own true", "foreach return");
    has(&in_step("int step_count; step$"), "step_count", "");
    has(&in_step("create $"), "Hero Thing game", "Item own int");
    assert_eq!(in_step("Mood m; switch (m) { case $: }")[..2], ["Angry", "Calm"]);
    has(&Editor::with("void f() { $ }").completions(), "std", "gfx");
}

#[test]
fn outside_a_body_come_types_and_the_words_of_declarations() {
    let at = |text: &str| Editor::with(&format!("{GAME}{text}")).completions();
    has(&at("$"), "object using int Item", "hero event if");
    has(&at("object A {\n $\n int b; }"), "event virtual int Item", "hero using if");
    has(&at("object A : $"), "Thing game", "");
    has(&at("object A { event $"), "step draw key", "int");
    has(&at("void f(int a, $"), "Item float", "if");
    assert_eq!(at("int $"), [""; 0]);
}

#[test]
fn nothing_is_offered_in_a_comment_or_a_number() {
    for statements in ["// hero.$", "/* hero.$", "own = 12$", "char c = '$"] {
        assert_eq!(
            Editor::with(&format!("{GAME}void f() {{ {statements}")).completions(),
            [""; 0],
            "{statements}"
        );
    }
    for text in ["float x = 1.$", "int x = true ? 1 :$", "int x = 4 /$", "void f() { std::print::s(\"$"] {
        let typed = json!({ "context": { "triggerKind": 2 } });
        assert_eq!(Editor::with(text).ask_with("completion", typed), Ok(json!([])), "{text}");
    }
}

#[test]
fn a_string_is_completed_with_the_files_that_its_call_can_take() {
    let folder = Folder::with("game.mg", "include \"parts/a.mg\"; object main { }");
    for name in ["art/my hero.png", "art/hero.aseprite", "jump.ogg", "notes.txt", ".hidden.png", "parts/b.mg"]
    {
        folder.write(name, "");
    }
    let mut editor = Editor::start(folder);
    for (text, names) in [
        ("sprite s = std::spr::load(\"$", &["art/hero.aseprite", "art/my hero.png"][..]),
        ("sound s = std::snd::load(\"j$\");", &["jump.ogg"]),
        ("include \"$", &["b.mg"]),
        ("include \"../g$\";", &["../game.mg", "../parts/b.mg"]),
    ] {
        editor.edit("parts/a.mg", text);
        assert_eq!(editor.completions(), names, "{text}");
    }
    let text = "/* 😀 */ sprite s = std::spr::load(\"art/m$\");";
    editor.edit("parts/a.mg", text);
    let edit = editor.ask("completion")[1]["textEdit"].clone();
    assert_eq!(apply(&text.replace('$', ""), &json!([edit])), text.replace("m$", "my hero.png"));
}

#[test]
fn signature_help_marks_the_argument_in_the_form_that_fits() {
    let mut editor = Editor::with("");
    for (call, expected) in [
        ("gfx::rect(1, math::max(2, 3), $", "void rect(float x, float y, «float w», float h, int color)"),
        ("gfx::rect(vec2(), $vec2(), 0);", "void rect(vec2 at, «vec2 size», int color)"),
        ("create Hero([1, 2][0], ($", "create Hero(int hp, «float speed = 2»)"),
        ("Item($", "Item(«string name», int count)"),
        ("hero.bag.insert(0, $", "void insert(int index, «Item value»)"),
        ("hero.test($", "bool test(«int»)"),
        ("wait($", "void wait(«float seconds»)"),
    ] {
        editor.edit("game.mg", &format!("{GAME}void f() {{ {call}"));
        let help = editor.ask("signatureHelp");
        let number = |value: &Value| value.as_u64().unwrap_or_else(|| panic!("{call}: {help}")) as usize;
        let form = &help["signatures"][number(&help["activeSignature"])];
        let (mut label, place) = (
            form["label"].as_str().unwrap().to_owned(),
            &form["parameters"][number(&help["activeParameter"])]["label"],
        );
        label.insert(number(&place[1]), '»');
        label.insert(number(&place[0]), '«');
        assert_eq!(label, expected);
    }
    for outside in ["wait(1); $", "if ($", "} void g(int a, $"] {
        editor.edit("game.mg", &format!("{GAME}void f() {{ {outside}"));
        assert_eq!(editor.ask("signatureHelp"), Value::Null, "{outside}");
    }
}
