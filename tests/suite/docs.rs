//! Runs the MakerGame examples in the README and in docs/, and checks the grammar for editors.
//!
//! | fence | the block is |
//! | --- | --- |
//! | `mg` | a program; if it has no `main`, an empty one is added |
//! | `mg statements` | the body of `main`'s create event, after `using std;` |
//! | `mg members` | the inside of `main`, after `using std;` |
//! | `mg file NAME` | a file beside the page's next example, which must include or open it |
//! | `mg excerpt PATH` | lines of that file, in order; `// ...` stands for a gap |
//!
//! The comments `// expect:`, `// expect error:` and `// expect runtime error:` mean what they do for `mgjit test`.

use std::collections::BTreeSet;

use crate::support::{Folder, project};

struct Example {
    /// The page and the line of the opening fence.
    place: String,
    kind: String,
    text: String,
    /// The name and text of each file beside it.
    files: Vec<(String, String)>,
}

fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

fn examples() -> Vec<Example> {
    let names =
        project("docs").read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let pages = names.filter(|name| name.ends_with(".md")).map(|name| format!("docs/{name}"));
    let mut examples = Vec::new();
    for page in pages.chain(["README.md".to_owned()]).filter(|page| project(page).exists()) {
        let text = read(&page);
        let mut lines = (1..).zip(text.lines());
        let mut files: Vec<(String, String)> = Vec::new();
        while let Some((number, fence)) = lines.find(|(_, line)| line.trim_start().starts_with("```")) {
            let block = lines.by_ref().take_while(|(_, line)| line.trim() != "```");
            let text: String = block.map(|(_, line)| format!("{line}\n")).collect();
            let (language, kind) = fence.trim().split_once(' ').unwrap_or((fence.trim(), ""));
            if language != "```mg" {
                continue;
            }
            if let Some(name) = kind.strip_prefix("file ") {
                files.push((name.to_owned(), text));
            } else {
                let place = format!("{page}:{number}");
                let files = std::mem::take(&mut files);
                examples.push(Example { place, kind: kind.to_owned(), text, files });
            }
        }
        assert!(files.is_empty(), "{page} ends with a file that no example uses");
    }
    examples
}

fn failure(Example { kind, text, files, .. }: &Example) -> Option<String> {
    let source = match kind.as_str() {
        "" if text.contains("object main") => text.clone(),
        "" => format!("{text}object main {{ }}\n"),
        "statements" => format!("using std; object main {{ event create {{ {text}}} }}\n"),
        "members" => format!("using std; object main {{ {text}}}\n"),
        _ => {
            let Some(path) = kind.strip_prefix("excerpt ") else {
                return Some(format!("unknown kind `{kind}`"));
            };
            let whole = read(path);
            let mut rest = whole.lines().map(str::trim);
            let mut wanted = text.lines().map(str::trim).filter(|line| !matches!(*line, "" | "// ..."));
            return wanted
                .find(|line| !rest.any(|each| each == *line))
                .map(|line| format!("{path} lacks `{line}`"));
        }
    };
    let folder = Folder::with("example.mg", &source);
    for (name, contents) in files {
        if !source.contains(name.as_str()) {
            return Some(format!("this does not use {name}"));
        }
        folder.write(name, contents);
    }
    let run = if source.contains("// expect") {
        folder.write("example.input", "120 end\n").run(&["test", "example.mg"])
    } else {
        folder.run(&["--headless", "example.mg", "--frames", "120"])
    };
    (run.code != 0).then(|| run.stdout + &run.stderr)
}

#[test]
fn every_example_does_what_it_says() {
    let examples = examples();
    assert!(examples.len() > 10, "the examples were not found");
    let failures = examples.iter().filter_map(|each| Some(format!("{}\n{}", each.place, failure(each)?)));
    let failures: Vec<String> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_lowercase()).filter(|word| word.len() > 1)
}

#[test]
fn the_editor_grammar_knows_every_keyword() {
    let editor: serde_json::Value = serde_json::from_str(&read("grammar/makergame.tmLanguage.json")).unwrap();
    assert_eq!(editor["fileTypes"][0], "mg");
    let rules = editor["patterns"].as_array().unwrap().iter();
    let patterns: String = rules.filter_map(|rule| rule["match"].as_str()).collect();
    let patterns = patterns.replace("\\b", " ");
    let known: BTreeSet<&str> = words(&patterns).collect();

    // A keyword is a quoted word in a rule that ends at the end of a word.
    let parser = read("grammar/makergame.pest");
    let rules = parser.lines().filter(|line| line.contains("@{") && line.contains("!word_char"));
    let quoted = rules.flat_map(|rule| rule.split('"').skip(1).step_by(2)).flat_map(words);
    let keywords: BTreeSet<&str> =
        quoted.chain(["this", "super", "continue", "char", "bind", "unbind"]).collect();
    assert!(keywords.len() > 40, "only found {keywords:?}");
    assert_eq!(keywords.difference(&known).collect::<Vec<_>>(), [&""; 0]);
}
