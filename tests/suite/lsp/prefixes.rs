//! Types each game in, a character at a time, and asks for completion after each.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde_json::json;

use super::editor::{Editor, position};
use crate::support::{Folder, project};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut entries = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    entries.sort();
    let inside = |path: PathBuf| if path.is_dir() { sources(&path) } else { vec![path] };
    entries
        .into_iter()
        .flat_map(inside)
        .filter(|path| path.extension().is_some_and(|it| it == "mg"))
        .collect()
}

/// One editor with all the games on disk, for each processor. `work` gets a file's name and text.
fn for_each_game(work: impl Fn(&mut Editor, &str, &str) + Sync) {
    let root = project("games");
    let files = Vec::from_iter(sources(&root).into_iter().map(|path| {
        (path.strip_prefix(&root).unwrap().display().to_string(), std::fs::read_to_string(path).unwrap())
    }));
    assert!(files.len() > 40);
    let waiting = Mutex::new(files.iter());
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                let folder = Folder::new();
                files.iter().for_each(|(name, text)| _ = folder.write(name, text));
                let mut editor = Editor::start(folder);
                while let Some((name, text)) = { waiting.lock().unwrap().next() } {
                    work(&mut editor, name, text);
                    editor.close(name);
                }
                assert_eq!(editor.leave().1, "");
            });
        }
    });
}

/// The server works out the errors only when no message is waiting, which is after each burst.
fn survives_prefixes(stride: usize, burst: usize) {
    const OTHERS: [&str; 5] = ["hover", "signatureHelp", "documentSymbol", "definition", "documentColor"];
    for_each_game(|editor, name, text| {
        editor.edit(name, "");
        let cuts = Vec::from_iter(text.char_indices().map(|(at, _)| at).step_by(stride).chain([text.len()]));
        for (keystrokes, other) in Vec::from_iter(cuts.windows(2)).chunks(burst).zip(OTHERS.iter().cycle()) {
            let mut at = json!({});
            for cut in keystrokes {
                let end = position(&text[..cut[0]]);
                editor.change(
                    name,
                    json!({ "range": { "start": end, "end": end }, "text": text[cut[0]..cut[1]] }),
                );
                at = json!({ "textDocument": { "uri": editor.uri(name) }, "position": position(&text[..cut[1]]) });
                editor.send_request("textDocument/completion", at.clone());
            }
            keystrokes.iter().for_each(|_| assert!(editor.response().unwrap().is_array()));
            editor.ask_with(other, at).unwrap();
        }
    });
}

#[test]
fn the_server_survives_some_prefixes_of_each_game() {
    survives_prefixes(499, 1);
}

#[test]
#[ignore = "takes a minute, with a release build as MGJIT_SERVER"]
fn the_server_survives_many_prefixes_of_each_game() {
    survives_prefixes(13, 32);
}

#[test]
#[ignore = "takes half an hour of processor time, with a release build as MGJIT_SERVER"]
fn the_server_survives_every_prefix_of_each_game() {
    survives_prefixes(1, 32);
}

fn offers_what_was_written(stride: usize) {
    let missed = Mutex::new(Vec::new());
    for_each_game(|editor, name, text| {
        editor.edit(name, text);
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let starts = text
            .match_indices(char::is_alphabetic)
            .map(|(at, _)| at)
            .filter(|&at| !text[..at].ends_with(is_word));
        for start in starts.step_by(stride) {
            let (word, at) = (
                text[start..].split(|c| !is_word(c)).next().unwrap(),
                json!({ "position": position(&text[..start]) }),
            );
            let definition = editor.ask_with("definition", at.clone()).unwrap();
            let is_use = definition["range"]["start"] != at["position"]
                && !editor.ask_with("hover", at.clone()).unwrap().is_null();
            let offered = editor.ask_with("completion", at.clone()).unwrap();
            if is_use && !offered.as_array().unwrap().iter().any(|item| item["label"] == word) {
                missed.lock().unwrap().push(format!("{name}: {word} at {}", at["position"]));
            }
        }
    });
    assert_eq!(missed.into_inner().unwrap(), [""; 0]);
}

#[test]
fn completion_offers_some_of_the_names_that_the_games_use() {
    offers_what_was_written(97);
}

#[test]
#[ignore = "takes minutes, with a release build as MGJIT_SERVER"]
fn completion_offers_every_name_that_the_games_use() {
    offers_what_was_written(1);
}
