//! Errors as you type, and their quick fixes.

use std::fmt::Write;

use serde_json::{Value, json};

use super::editor::{Editor, apply, part};
use crate::messages;
use crate::support::Folder;

fn messages(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|it| it["message"].as_str().unwrap().lines().next().unwrap()).collect()
}

#[test]
fn positions_are_right_with_crlf_emoji_and_spaces_in_the_path() {
    let (name, text) =
        ("my games/é 1.mg", "// 😀\r\nint lives;\r\nvoid f() { string s = \"😀é\"; livs = 1; }\r\n");
    let mut editor = Editor::start(Folder::new());
    editor.edit(name, text);
    let error = editor.diagnostics(name).remove(0);
    assert_eq!(part(text, &error["range"]), "livs");
    assert_eq!(error["message"], "there is no variable called `livs` here\nhint: did you mean `lives`?");
    editor.change(name, json!({ "range": error["range"], "text": "lives = 2;\r\nlives" }));
    assert_eq!(messages(&editor.diagnostics(name)), [""; 0]);
}

#[test]
fn a_part_is_checked_in_its_game_with_all_unsaved_text() {
    let folder =
        Folder::with("my game/game.mg", "include \"parts/all.mg\"; int score; object main { Hero hero; }");
    folder.write("my game/parts/all.mg", "include \"hero.mg\";").write("my game/parts/hero.mg", "");
    let (mut editor, hero, game) = (Editor::start(folder), "my game/parts/hero.mg", "my game/game.mg");
    editor.edit(hero, "object Hero { event step { score++; } }");
    assert_eq!(messages(&editor.diagnostics(hero)), [""; 0]);
    let main = editor.request(
        "workspace/executeCommand",
        json!({ "command": "mgjit.mainFile", "arguments": [editor.uri(hero)] }),
    );
    assert_eq!(main.unwrap(), editor.uri(game));

    editor.edit(hero, "object Villain { event step { score++; } }");
    assert_eq!(messages(&editor.diagnostics_after(hero, game)), ["there is no type called `Hero` here"]);
    editor.edit(hero, "object Hero { event step { score++; } }");
    assert_eq!(messages(&editor.diagnostics_after(hero, game)), [""; 0]);
    editor.edit(game, "include \"parts/all.mg\"; object main { }");
    assert_eq!(messages(&editor.diagnostics_after(game, hero)), ["there is no variable called `score` here"]);
}

#[test]
fn a_file_that_no_game_has_needs_no_main_and_joins_one_when_included() {
    let mut editor = Editor::start(Folder::new());
    editor.edit("new.mg", "void f() { score++; }");
    assert_eq!(messages(&editor.diagnostics("new.mg")), ["there is no variable called `score` here"]);
    editor.edit("game.mg", "include \"new.mg\"; int score; object main { }");
    assert_eq!(messages(&editor.diagnostics_after("game.mg", "new.mg")), [""; 0]);
}

#[test]
fn a_change_on_disk_is_seen() {
    let mut editor = Editor::with("include \"part.mg\"; object main { event step { score++; } }");
    assert_eq!(messages(&editor.diagnostics("game.mg")), ["cannot find the file \"part.mg\""]);
    editor.folder.write("part.mg", "int score;");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    editor.edit("other.mg", "");
    assert_eq!(messages(&editor.diagnostics_after("other.mg", "game.mg")), [""; 0]);
}

/// The snapshot has the line that each fix leaves.
#[test]
fn each_quick_fix_ends_its_own_message() {
    let (mut editor, mut all) = (Editor::with(""), String::new());
    let whole = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 9999, "character": 0 } });
    for topic in [
        "advice",
        "functions",
        "habits",
        "names",
        "punctuation",
        "statements",
        "types",
        "values",
        "waiting",
        "warnings",
    ] {
        for (title, text) in messages::cases(topic) {
            editor.edit("game.mg", &text.replace('$', "@"));
            let before = editor.diagnostics("game.mg");
            let fixes = editor
                .ask_with("codeAction", json!({ "range": whole, "context": { "diagnostics": [] } }))
                .unwrap();
            for fix in fixes.as_array().unwrap() {
                let fixed = apply(&text, &fix["edit"]["changes"][editor.uri("game.mg")]);
                editor.edit("game.mg", &fixed);
                let count = |all: &[Value]| {
                    all.iter().filter(|it| it["message"] == fix["diagnostics"][0]["message"]).count()
                };
                assert!(count(&editor.diagnostics("game.mg")) < count(&before), "{title}:\n{fixed}");
                let line = fixed.lines().zip(text.lines()).find(|(new, old)| new != old).unwrap().0;
                writeln!(all, "{}\n    {}", fix["title"].as_str().unwrap(), line.trim()).unwrap();
            }
        }
    }
    insta::with_settings!({ snapshot_path => ".", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("fixes", all);
    });
}
