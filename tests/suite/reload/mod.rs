//! Hot reload and rewind, through input scripts, which share the window's code.

mod data;
mod events;
mod files;
mod functions;
mod generate;
#[cfg(target_os = "linux")]
mod memory;
mod model;
mod properties;
mod replay;
mod rewind;
mod tasks;
mod values;

use crate::support::{Folder, Run};

/// A folder with the versions of a game as `v1.mg`, `v2.mg` and so on. Each can call `say`.
fn folder(versions: &[impl AsRef<str>], script: &str) -> Folder {
    let folder = Folder::with("script.input", script);
    for (number, source) in (1..).zip(versions) {
        let source = format!("{}\nvoid say(string line) {{ std::print::s(line); }}", source.as_ref());
        folder.write(&format!("v{number}.mg"), source);
    }
    folder
}

fn run_in(folder: &Folder, options: &[&str]) -> Run {
    folder.run(&[&["--headless", "v1.mg", "--input", "script.input"], options].concat())
}

/// The script's lines are separated by `;`.
fn run(versions: &[impl AsRef<str>], script: &str) -> Run {
    run_in(&folder(versions, &script.replace(';', "\n")), &[])
}

/// Runs a frame under each version in turn.
#[track_caller]
fn edit(versions: &[impl AsRef<str>]) -> Run {
    let reloads: String = (2..=versions.len()).map(|frame| format!("{frame} reload v{frame}.mg;")).collect();
    let run = run(versions, &format!("{reloads} {} end", versions.len())).exits(0);
    assert_eq!(run.stderr.matches("reloaded v").count(), versions.len() - 1, "{}", run.stderr);
    run
}

/// What each reload said that it did.
fn notices(run: &Run) -> Vec<&str> {
    run.stderr.lines().filter_map(|line| Some(line.split_once(" ms: ")?.1)).collect()
}

/// A game that does one thing at its start, and prints an expression in each frame.
fn game(declarations: &str, start: &str, printed: &str) -> String {
    format!(
        "{declarations}\nobject main {{ event create {{ {start} }} event step {{ say(\"\" + {printed}); }} }}"
    )
}

/// A game whose `log` prints the frame too. Its `main` runs `start`, and does nothing else.
fn scene(declarations: &str, start: &str) -> String {
    format!(
        r#"{declarations}
        void log(string words) {{ say(std::time::frame() + ":" + words); }}
        object main {{ event create {{ {start} }} }}"#
    )
}

#[test]
fn the_cases_in_makergame_pass() {
    Run::of(crate::support::mgjit(&crate::support::project("")).args(["test", "tests/reload"])).exits(0);
}
