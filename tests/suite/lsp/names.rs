//! Hover, definitions, references and renaming.

use serde_json::{Value, json};

use super::editor::{Editor, apply};
use crate::support::Folder;

const GAME: &str = r#"using std;
include "my parts/hero.mg";
/// Points so far.
/// See ![this](x), and `a < b`.
int score;
const float SPEED = 1.5;  // pixels a frame
object Thing { virtual void hit() { score++; } }
object main { event step { Thing it = create Hero; it.hit(); gfx::rect(vec2(), vec2(), gfx::Green); } }
"#;
const HERO: &str = "object Hero : Thing {\r\n    list<int> keys;\r\n    void hit() { /* 😀 */ super(); int n = score; keys.add(n); this.hit(); }\r\n}\r\n";
const TEST: &str = "namespace g = open \"../game.mg\";\nobject main { event create { g::score = 0; } }\n";

/// With the cursor at the `$` in this piece of a file.
fn at(name: &str, piece: &str) -> Editor {
    let folder = Folder::with("game.mg", GAME);
    folder.write("my parts/hero.mg", HERO).write("tests/score.mg", TEST);
    let text = String::from_utf8(folder.read(name)).unwrap();
    assert!(text.contains(&piece.replace('$', "")));
    let mut editor = Editor::start(folder);
    editor.edit(name, &text.replacen(&piece.replace('$', ""), piece, 1));
    editor
}

fn in_hero(piece: &str) -> Editor {
    at("my parts/hero.mg", piece)
}

#[test]
fn hover_shows_the_declaration_and_its_comment() {
    let hover = |mut editor: Editor| {
        editor.ask("hover")["contents"]["value"]
            .as_str()
            .unwrap()
            .replace("```makergame\n", "")
            .replace("\n```", "")
    };
    assert_eq!(hover(in_hero("= sco$re")), "int score\n\nPoints so far.\nSee !\\[this\\](x), and `a < b`.");
    assert_eq!(hover(at("game.mg", "SPEED$")), "const float SPEED = 1.5\n\npixels a frame");
    assert_eq!(hover(in_hero("add($n)")), "int n");
    assert_eq!(hover(in_hero("$add")), "// in list<int>\nvoid add(int value)\n\nAdds an item at the end.");
    assert_eq!(
        hover(at("game.mg", "$Green")),
        "// in std::gfx\nconst int Green = 0x3DB54A\n\nColours that go well together."
    );
    assert!(
        hover(at("game.mg", "$rect"))
            .contains("void rect(vec2 at, vec2 size, int color)\n\nDraws a rectangle")
    );
    assert!(hover(at("game.mg", "$gfx")).contains("namespace std::gfx\n\nColours, shapes"));
    assert_eq!(in_hero("$list").ask("hover"), Value::Null);
}

#[test]
fn a_definition_may_be_in_another_file_or_in_std() {
    let definition = |mut editor: Editor| {
        let found = editor.ask("definition");
        editor.show(&found)
    };
    assert_eq!(definition(in_hero("= $score")), "game.mg:5 score");
    assert_eq!(definition(in_hero("add(n$)")), "my parts/hero.mg:3 n");
    assert_eq!(definition(in_hero("$super")), "game.mg:7 hit");
    assert_eq!(definition(at("game.mg", "create $Hero")), "my parts/hero.mg:1 Hero");
    assert_eq!(definition(at("game.mg", "parts/$hero")), "my parts/hero.mg:1 ");
    assert!(definition(at("game.mg", "$gfx")).ends_with("/gfx.mg:1 "));

    let mut editor = at("game.mg", "$rect");
    let found = editor.ask("definition");
    let (name, text) = editor.file(found["uri"].as_str().unwrap());
    assert!(
        text.lines()
            .nth(found["range"]["start"]["line"].as_u64().unwrap() as usize)
            .unwrap()
            .starts_with("void rect(vec2 at")
    );
    editor.edit(&name, &text);
    editor.edit("game.mg", GAME);
    assert_eq!(editor.diagnostics_after("game.mg", &name), [] as [Value; 0]);
}

#[test]
fn references_are_found_in_every_game_that_has_the_file() {
    let references = |mut editor: Editor, includes: bool| {
        let found =
            editor.ask_with("references", json!({ "context": { "includeDeclaration": includes } })).unwrap();
        Vec::from_iter(found.as_array().unwrap().iter().map(|it| editor.show(it))).join(", ")
    };
    assert_eq!(
        references(in_hero("= $score"), false),
        "game.mg:7 score, my parts/hero.mg:3 score, tests/score.mg:2 score"
    );
    assert_eq!(
        references(in_hero("void $hit"), true),
        "game.mg:7 hit, game.mg:8 hit, my parts/hero.mg:3 hit, my parts/hero.mg:3 hit"
    );
}

/// The text of each file that changes.
fn renamed(mut editor: Editor, name: &str) -> Result<Vec<String>, String> {
    let edit = editor.ask_with("rename", json!({ "newName": name }))?;
    Ok(edit["changes"]
        .as_object()
        .unwrap()
        .iter()
        .map(|(uri, edits)| apply(&editor.file(uri).1, edits))
        .collect())
}

#[test]
fn a_rename_reaches_every_file() {
    assert_eq!(
        renamed(in_hero("= $score"), "points").unwrap(),
        [GAME, HERO, TEST].map(|text| text.replace("score", "points"))
    );
    assert_eq!(
        renamed(at("game.mg", "it.$hit"), "hurt").unwrap(),
        [GAME, HERO].map(|text| text.replace("hit", "hurt"))
    );
    assert_eq!(
        renamed(in_hero("object $Hero"), "Cat").unwrap(),
        [GAME, HERO].map(|text| text.replace("Hero", "Cat"))
    );
    let labels =
        "enum E { $A } void f(E e) { switch (e) { case A: e = E::A; } fn() g = () => { E a = E::A; }; }";
    assert_eq!(renamed(Editor::with(labels), "Z").unwrap(), [labels.replace('$', "").replace('A', "Z")]);
}

#[test]
fn a_rename_that_would_change_the_game_is_refused() {
    for (editor, name, why) in [
        (in_hero("= $score"), "while", "cannot be a name"),
        (in_hero("= $score"), "SPEED", "there is already a variable called `SPEED`"),
        (Editor::with("int $a; int f(int b) { return a + b; }"), "b", "would mean something else"),
        (
            Editor::with("using std::math; float $f(float x) { return sin(x); }"),
            "sin",
            "would mean something else",
        ),
        (Editor::with("int $a; void f() { nothing((x) => a); }"), "b", "an error hides what `a` means"),
        (at("game.mg", "$rect"), "box", "a name of `std`"),
        (at("game.mg", "object $main"), "Game", "a game starts at"),
        (in_hero("$this"), "me", "a word of the language"),
        (at("game.mg", "event $step"), "tick", "a word of the language"),
    ] {
        let refusal = renamed(editor, name).unwrap_err();
        assert!(refusal.contains(why), "{refusal}");
    }
    assert!(in_hero("$add").ask_with("prepareRename", json!({})).is_err());
    assert_eq!(in_hero("$keys;").ask("prepareRename")["end"], json!({ "line": 1, "character": 18 }));
}
