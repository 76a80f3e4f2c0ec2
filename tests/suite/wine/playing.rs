//! mgjit.exe in a real window.

use super::{MEDDLE, Wine, exe};
use crate::support::Folder;
use crate::window::desktop::ERROR;
use crate::window::devices::{DEVICE, HUM, wav};
use crate::window::server::Server;
use crate::window::showing;

#[test]
#[ignore = "needs Wine"]
fn a_save_changes_the_running_game_and_keeps_its_state() {
    let counts = "event key(std::key::Space) { presses++; }";
    let source =
        showing(r#"int presses; namespace lib = open "../lib/m.mg";"#, "lib::BASE + presses", counts);
    let folder = Folder::with("my game/game.mg", &source);
    folder.write("lib/m.mg", "const int BASE = 100;");
    let wine = Wine::start();
    let mut game = wine.play(Server::with_openbox(), folder, &[&exe(), r"my game\game.mg", "--stats"]);
    game.shows(100);
    game.tap("space");
    game.shows(101);
    game.save("lib/m.mg", "const int BASE = 200;\r\n", r"reloaded lib\m.mg");
    game.shows(201);
    game.save("my game/game.mg", "object main {", "error");
    game.has_panel(ERROR, true);
    game.save("my game/game.mg", source.replace("+ presses", "+ 7 * presses"), "reloaded");
    game.shows(207);
    game.tap("F5");
    game.shows(200);
    game.close().exits(0).says("\nbetween frames  mean ");
}

#[test]
#[ignore = "needs Wine"]
fn the_picture_goes_on_while_the_window_is_moved() {
    let wine = Wine::start();
    // With a window manager, Wine leaves moving to that.
    let game =
        wine.play(Server::bare(), Folder::with("game.mg", showing("", "frame", "")), &[&exe(), "game.mg"]);
    game.server.run("xdotool", &["search", "--sync", "--onlyvisible", "--name", "^game$", "windowfocus"]);
    game.shows_one(|frame| frame > 0);
    wine.run_on(&game.server, &game.folder, &[&MEDDLE, "drag", "game"]).exits(0);
    let before = game.number();
    game.shows_one(|frame| frame > before + 30);
}

#[test]
#[ignore = "needs Wine"]
fn sound_reaches_the_device() {
    let folder = Folder::with("game.mg", showing("int playing; int zero;", "playing + 5", HUM));
    folder.write("hum.wav", wav(8000)).write("alsa.conf", DEVICE);
    let wine = Wine::start();
    let mut game = wine.play(Server::with_openbox(), folder, &[&exe(), "game.mg"]);
    game.shows(5);
    game.tap("space");
    game.until("the hum", || {
        let heard = std::fs::read(game.folder.path("heard.raw")).ok()?;
        let mut last = heard.as_chunks().0.last_chunk::<200>()?.iter();
        last.all(|&sample| (f32::from_ne_bytes(sample) * 32768.0 - 8000.0).abs() < 50.0).then_some(())
    });
    assert_eq!(game.close().exits(0).stderr, "");
}
