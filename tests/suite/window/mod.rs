//! The real window, each test on a display of its own. They need Xvfb, xdotool, libasound and a software GPU:
//! `cargo test --test suite window -- --ignored`.

mod desktop;
mod devices;
mod failures;
mod keys;
mod saved_values;
mod saving;
mod tetris;
mod text_files;

use self::desktop::Game;
use crate::support::Folder;

/// A game that shows a number as the colour of its whole window.
fn showing(declarations: &str, number: &str, events: &str) -> String {
    format!(
        "{declarations}
object main {{
    int frame;
    event create {{ std::window::set_size(200, 150); }}
    event draw {{ frame++; int n = {number}; std::window::set_clear(n / 65536, n / 256 % 256, n % 256); }}
    {events}
}}
"
    )
}

fn launch(source: &str, options: &[&str]) -> Game {
    Game::launch(Folder::with("game.mg", source), options, &[])
}
