//! Editing a text file that the game has read.

use super::{Folder, Game, showing};

const LEVEL: &str = r#"int level; int reloads;
    void read() { level = 100 / std::str::to_int(std::file::read("level.txt")); std::print::i(level); }"#;

fn launch(level: &str, events: &str, options: &[&str]) -> Game {
    let events = format!("event reload {{ reloads++; read(); }} {events}");
    let source = showing(LEVEL, "256 * reloads + level", &events).replace("150);", "150); read();");
    let folder = Folder::with("game.mg", source);
    folder.write("level.txt", level);
    Game::launch(folder, options, &[])
}

#[test]
#[ignore = "needs Xvfb"]
fn an_edit_runs_the_reload_event_and_replays_but_the_games_own_writes_do_not() {
    let log = r#"event step { std::file::read("log.txt"); std::file::write("log.txt", "" + frame); }"#;
    let mut game = launch("1", log, &["--record", "a.input"]);
    game.shows(100);
    game.save("level.txt", "2", "reloaded level.txt");
    game.shows(256 + 50);
    game.save("level.txt", "0", "`event reload` failed");
    game.save("level.txt", "4", "reloaded level.txt");
    game.shows(512 + 25);
    game.close().exits(0).prints("100\n50\n25\n");
    game.folder.write("level.txt", "5");
    game.folder.run(&["--headless", "game.mg", "--input", "a.input"]).exits(0).prints("100\n50\n25\n");
}

#[test]
#[ignore = "needs Xvfb"]
fn going_on_from_before_an_edit_takes_the_edit() {
    let mark = r#"event step { if (frame == 5) std::file::write("mark.txt", "five frames"); }"#;
    let mut game = launch("1", mark, &["--record", "a.input"]);
    game.shows(100);
    game.wait_for("mark.txt", "five frames");
    game.save("level.txt", "2", "reloaded level.txt");
    game.shows(256 + 50);
    game.holding("F7", || game.shows(100));
    // The last picture from before the edit is of the frame that it came after.
    game.tap("F7");
    game.tap("F6");
    game.shows(256 + 50);
    game.close().exits(0).prints("100\n50\n50\n");
    game.folder.run(&["--headless", "game.mg", "--input", "a.input"]).exits(0).prints("100\n50\n50\n");
}

#[test]
#[ignore = "needs Xvfb"]
fn mending_the_file_starts_a_game_that_failed_on_it() {
    let mut game = launch("0", "", &[]);
    game.wait_for("stderr", "zero");
    game.folder.write("level.txt", "5");
    game.shows(20);
    game.close().exits(0);
}
