//! `mgjit lsp`, as an editor meets it.

mod completion;
mod editor;
mod errors;
mod names;
#[cfg(target_os = "linux")]
mod neovim;
mod prefixes;

use serde_json::{Value, json};

use self::editor::{Editor, apply, part};
use crate::support::{Folder, Run};

#[test]
fn the_exit_code_says_whether_the_editor_asked_for_a_shutdown() {
    let mut editor = Editor::with("");
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert!(editor.ask_with("hover", json!({})).unwrap_err().contains("shut down"));
    assert_eq!(editor.leave(), (0, String::new()));
    assert_eq!(Editor::with("").leave(), (1, String::new()));
}

#[test]
fn bad_messages_are_refused_and_the_server_goes_on() {
    let mut editor = Editor::uninitialised(Folder::new());
    assert!(editor.request("textDocument/hover", json!({})).unwrap_err().contains("must come first"));
    editor.request("initialize", Value::Null).unwrap();
    assert!(editor.request("textDocument/hover", json!(7)).is_err());
    editor.notify("textDocument/didOpen", json!([]));
    editor.change("never opened.mg", json!({ "text": "" }));
    editor.edit("game.mg", "int lives;\0");
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    editor.change(
        "game.mg",
        json!({ "range": { "start": far, "end": { "line": 0, "character": 10 } }, "text": "" }),
    );
    assert_eq!(editor.diagnostics("game.mg"), [] as [Value; 0]);
    assert_eq!(editor.ask_with("hover", json!({ "position": far })), Ok(Value::Null));
    assert_eq!(editor.leave().1, "");

    let folder = Folder::with("in", "Content-Length: 3\r\n\r\n{x}");
    let input = std::fs::File::open(folder.path("in")).unwrap();
    Run::of(folder.command().arg("lsp").stdin(input)).exits(2).says("cannot talk to the editor");
}

#[test]
fn formatting_keeps_line_ends_and_leaves_a_broken_file_alone() {
    let (text, options) = (
        "string s=\"😀\" ;void f(){\r\ns=\"\";}",
        json!({ "options": { "tabSize": 8, "insertSpaces": false } }),
    );
    let mut editor = Editor::with(text);
    let edits = editor.ask_with("formatting", options.clone()).unwrap();
    assert_eq!(apply(text, &edits), "string s = \"😀\"; void f() {\r\n    s = \"\";\r\n}\r\n");
    editor.edit("game.mg", "int  a=;");
    assert_eq!(editor.ask_with("formatting", options), Ok(Value::Null));
}

#[test]
fn the_outline_has_each_declaration_even_in_a_half_typed_file() {
    fn lines(symbols: &Value, text: &str, depth: usize) -> String {
        let line = |symbol: &Value| {
            let (name, whole) = (symbol["name"].as_str().unwrap(), part(text, &symbol["range"]));
            format!("{}{name}: {whole}\n{}", " ".repeat(depth), lines(&symbol["children"], text, depth + 1))
        };
        symbols.as_array().unwrap().iter().map(line).collect()
    }
    let text = "const int N = 1; enum E { A, B } namespace n { void f() { } } namespace m = n;\n\
                object O { event key(N) { } int hp; } int half(";
    let expected = "N: N = 1\nE: enum E { A, B }\n A: A\n B: B\nn: namespace n { void f() { } }\n f: void f() { }\n\
                    m: namespace m = n;\nO: object O { event key(N) { } int hp; }\n key(N): event key(N) { }\n hp: hp\nhalf: int half\n";
    assert_eq!(lines(&Editor::with(text).ask("documentSymbol"), text, 0), expected);
}

#[test]
fn colours_have_swatches_and_are_written_back_in_their_own_form() {
    let text = "/* 😀 0x111111 */ int a = 0xFF8000, b = 0x80000000, c = a & 0xFFFFFF, d = 0xFF, e = rgb(0, 255, 0), f = rgb(a, 0, 0);";
    let mut editor = Editor::with(text);
    let swatches = editor.ask("documentColor").as_array().unwrap().clone();
    assert_eq!(
        Vec::from_iter(swatches.iter().map(|it| part(text, &it["range"]))),
        ["0xFF8000", "0x80000000", "rgb(0, 255, 0)"]
    );
    assert_eq!(swatches[2]["color"], json!({ "red": 0.0, "green": 1.0, "blue": 0.0, "alpha": 1.0 }));
    for (place, colour, written) in [(0, 0, "0xFF8000"), (0, 1, "0x80000000"), (2, 1, "rgba(0, 0, 0, 127)")] {
        let params = json!({ "range": swatches[place]["range"], "color": swatches[colour]["color"] });
        assert_eq!(editor.ask_with("colorPresentation", params).unwrap()[0]["textEdit"]["newText"], written);
    }
}
