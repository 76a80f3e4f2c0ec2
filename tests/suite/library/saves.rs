//! Saved values, as a game with no window has them.

use super::doing;
use crate::support::{Folder, Run};

const SAMPLE: &str = include_str!("../../formats/save-1.json");

#[test]
fn a_game_reads_the_first_format() {
    let statements = r#"std::print::s(std::save::get("best", 0) + " " + std::save::get("time", 0.0) + " "
        + std::save::get("won", false) + " " + std::save::get("name", ""));"#;
    let folder = Folder::with("game.mg", doing(statements));
    folder.write("a.input", format!("0 fact saved {SAMPLE:?}\n"));
    folder
        .run(&["--headless", "game.mg", "--input", "a.input"])
        .exits(0)
        .prints("42 12.5 true Zoë \"Z\"\nsecond line\n");
}

#[test]
fn with_no_window_nothing_is_read_or_written() {
    let folder = Folder::with(
        "pong.mg",
        doing("std::save::set(\"new\", 1); std::print::b(std::save::has(\"best\"));"),
    );
    folder.write("data/mgjit/saves/pong.json", SAMPLE);
    let mut command = folder.command();
    Run::of(command.env("XDG_DATA_HOME", folder.path("data")).args(["--headless", "pong.mg"]))
        .exits(0)
        .prints("false\n");
    assert_eq!(folder.read("data/mgjit/saves/pong.json"), SAMPLE.as_bytes());
}
