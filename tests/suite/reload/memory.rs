//! A thousand reloads leave nothing behind.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::folder;

/// Each line is so long that the game cannot get far ahead of whatever reads them.
const GAME: &str = r#"object main { string line; list<string> words;
    event create { for (int i = 0; i < 2000; i++) { line += "0123456789"; words.add("" + i); } }
    event step { say(line); } }"#;

/// The KiB that the process has in memory, and the number of its mappings.
fn usage(process: u32) -> [i64; 2] {
    let read = |name| std::fs::read_to_string(format!("/proc/{process}/{name}")).unwrap();
    let status = read("status");
    let resident = status.split_once("RssAnon:").unwrap().1.split_whitespace().next().unwrap();
    [resident.parse().unwrap(), read("maps").lines().count() as i64]
}

fn stays_flat(more_script: &str) {
    let reloads: String = (2..1020).map(|frame| format!("{frame} reload v1.mg\n")).collect();
    let folder = folder(&[GAME], &format!("{reloads}{more_script}\n1030 end"));
    let mut command = folder.command();
    command.args(["--headless", "v1.mg", "--input", "script.input"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let samples: Vec<[i64; 2]> = lines.take(1000).map(|_| usage(child.id())).collect();
    child.wait().unwrap();
    // The least over a stretch leaves out what one reload needs while it lasts.
    for (measure, slack) in [(0, 1024), (1, 40)] {
        let least = |from: usize| samples[from..from + 100].iter().map(|each| each[measure]).min().unwrap();
        assert!(least(900) - least(200) < slack, "{} grew to {}", least(200), least(900));
    }
}

#[test]
fn without_history() {
    stays_flat("");
}

#[test]
fn with_history() {
    stays_flat("1025 rewind 50");
}
