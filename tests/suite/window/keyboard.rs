//! Keyboard layouts, and keys that are held while the focus comes and goes.

use super::server::Server;
use super::{Folder, Game};

/// X11's number for the key that is W on a US keyboard.
const KEY_AT_W: &str = "25";

/// Prints a line whenever it would differ from the last.
pub fn reporting(text: &str, events: &str) -> String {
    format!(
        "namespace key = std::key;
object main {{
    string last;
    event step {{ string now = {text}; if (now != last) std::print::s(last = now); }}
    {events}
}}"
    )
}

#[test]
#[ignore = "needs Xvfb"]
fn on_a_french_keyboard_keys_go_by_place_or_by_label_and_replay_alike() {
    let labels = r#""labels " + key::label(key::at(key::W)) + key::label(key::at(key::Quote)) + key::label(key::at(key::LBracket))"#;
    let events = r#"event key(key::at(key::W)) { std::print::s("place of W"); }
        event key(key::W) { std::print::s("letter W"); }
        event key(key::Z) { std::print::s("letter Z"); }"#;
    let server = Server::bare();
    server.run("setxkbmap", &["fr"]);
    let folder = Folder::with("game.mg", reporting(labels, events));
    let mut game = Game::launch_on(server, folder, &["--record", "played.input"], &[]);
    game.wait_for("stdout", "labels ZÙ^\n");
    game.adds_to("stdout", "place of W\nletter Z\n", || game.tap(KEY_AT_W));
    game.adds_to("stdout", "letter Z\nletter W\n", || game.tap("w"));

    game.server.run("setxkbmap", &["ru"]);
    game.adds_to("stdout", "place of W\nletter W\n", || game.tap(KEY_AT_W));
    game.wait_for("stdout", "labels ЦЭХ\n");
    let live = game.close().exits(0);
    assert!(game.text("played.input").contains(" down Z AtW\n"));
    game.folder.run(&["--headless", "game.mg", "--input", "played.input"]).exits(0).prints(&live.stdout);
}

fn keeps_what_is_held(presenter: &str) {
    let state = r#"std::window::has_focus() + ": " + key::is_down(key::Right) + " " + key::is_down(key::at(key::W))
        + " " + key::is_down(key::LShift) + " " + std::mouse::is_down(std::mouse::Left)"#;
    let folder =
        Folder::with("game.mg", reporting(state, r#"event key(key::Right) { std::print::s("pressed"); }"#));
    let options = ["--record", "played.input"];
    let mut game =
        Game::launch_on(Server::with_openbox(), folder, &options, &[("MGJIT_PRESENTER", presenter)]);
    let is =
        |line: &str| game.until(line, || (game.text("stdout").lines().last() == Some(line)).then_some(()));
    let window = game.window().to_string();

    game.server.open_another_window();
    is("false: false false false false");
    game.xdotool(&["keydown", "Right", "keydown", "Shift_L", "keydown", KEY_AT_W]);
    game.take_focus();
    is("true: true true true false");
    game.xdotool(&["keyup", KEY_AT_W, "mousemove", "--window", &window, "50", "50", "mousedown", "1"]);
    is("true: true false true true");

    game.server.open_another_window();
    is("false: false false false false");
    game.xdotool(&["keyup", "Shift_L"]);
    game.take_focus();
    is("true: true false false true");
    game.xdotool(&["keyup", "Right", "mouseup", "1"]);
    is("true: false false false false");

    let live = game.close().exits(0);
    assert!(!live.stdout.contains("pressed"), "the press was another window's");
    game.folder.run(&["--headless", "game.mg", "--input", "played.input"]).exits(0).prints(&live.stdout);
}

through_both_presenters!(keeps_what_is_held);
