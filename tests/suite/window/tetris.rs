//! A real game, recorded in the window. Its replay, which has no edits, says what the last frame must be.

use std::fs;
use std::path::Path;

use super::desktop::ERROR;
use super::{Folder, Game};
use crate::support::project;

fn copy_into(folder: &Folder, from: &Path, name: &str) {
    if from.is_file() {
        folder.write(name, fs::read(from).unwrap());
        return;
    }
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        copy_into(folder, &entry.path(), &format!("{name}/{}", entry.file_name().display()));
    }
}

fn source() -> String {
    fs::read_to_string(project("games/tetris.mg")).unwrap()
}

fn tetris() -> Game {
    let folder = Folder::with("game.mg", source());
    copy_into(&folder, &project("games"), ".");
    Game::launch(folder, &["--record", "played.input", "--screenshot", "live.png"], &[])
}

fn play(game: &Game, keys: &[&str]) {
    for key in keys.iter() {
        game.adds_to("played.input", " up ", || game.tap(key));
    }
}

fn replays_to_the_same_picture(mut game: Game) {
    game.close().exits(0);
    game.folder.write("game.mg", source());
    let replay = |script: &str| {
        game.folder.write("replay.input", script);
        let options = ["--headless", "game.mg", "--input", "replay.input", "--screenshot", "replay.png"];
        game.folder.run(&options).exits(0);
        game.folder.read("replay.png")
    };
    let (played, live) = (game.text("played.input"), game.folder.read("live.png"));
    assert!(replay(&played) == live, "{played}");
    assert!(replay(&played.replace("Left", "Right")) != live, "the picture should show what was played");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_recording_replays_headless() {
    let game = tetris();
    play(&game, &["space", "Left", "Left", "x", "space", "Right", "z", "space"]);
    replays_to_the_same_picture(game);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_recording_with_a_restart_and_a_rewind_replays_headless() {
    let game = tetris();
    play(&game, &["space", "Right", "space"]);
    game.adds_to("played.input", "restart", || game.tap("F5"));
    play(&game, &["space", "Left", "Left", "space", "x", "Right", "space"]);
    // The key goes down in the future that is left behind, and comes up while the game stands still.
    game.holding("Right", || ["F7"; 8].into_iter().chain(["F8"]).for_each(|key| game.tap(key)));
    game.adds_to("played.input", "rewind", || game.tap("F6"));
    play(&game, &["Left", "space"]);
    replays_to_the_same_picture(game);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_board_outlasts_every_kind_of_save() {
    let game = tetris();
    let (path, with) = (game.folder.path("game.mg"), |name: &str| format!("{}\nint {name};\n", source()));
    play(&game, &["space", "Left", "Left", "space"]);

    game.save("game.mg", with("in_place"), "added in_place");
    game.adds_to("stderr", "added renamed", || {
        fs::rename(game.folder.write("game.mg~", with("renamed")).path("game.mg~"), &path).unwrap();
    });
    game.folder.write("game.mg", "");
    play(&game, &["Right"]);
    game.save("game.mg", with("written_soon"), "added written_soon");
    game.save("game.mg", "", "no object called `main`");
    game.save("game.mg", with("written_late"), "added written_late");
    game.has_panel(ERROR, false);

    game.save("game.mg", with("two words"), "error");
    game.has_panel(ERROR, true);
    play(&game, &["x", "space"]);
    game.save("game.mg", with("fixed"), "added fixed");
    game.has_panel(ERROR, false);

    game.adds_to("stderr", "cannot read game.mg", || fs::remove_file(&path).unwrap());
    game.has_panel(ERROR, true);
    game.save("game.mg", with("fixed"), "reloaded game.mg");
    game.has_panel(ERROR, false);
    replays_to_the_same_picture(game);
}
