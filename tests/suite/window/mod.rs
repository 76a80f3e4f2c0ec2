//! The real window, each test on a display of its own. They need the window packages that .ci/run lists:
//! `cargo test --test suite window:: -- --ignored`.

/// Makes two tests of each function that takes a value for `MGJIT_PRESENTER`.
macro_rules! through_both_presenters {
    ($($test:ident),*) => {$(
        mod $test {
            #[test]
            #[ignore = "needs a display server"]
            fn through_pixels() {
                super::$test("pixels");
            }

            #[test]
            #[ignore = "needs a display server"]
            fn through_softbuffer() {
                super::$test("softbuffer");
            }
        }
    )*};
}

pub mod desktop;
pub mod devices;
mod failures;
mod gpu_faults;
mod keyboard;
mod keys;
mod levels;
mod restarting;
mod saved_values;
mod saving;
pub mod server;
mod sizes;
mod tetris;
mod text_files;
mod wayland;

use self::desktop::Game;
use crate::support::Folder;

/// A game that shows a number as the colour of its whole window.
pub fn showing(declarations: &str, number: &str, events: &str) -> String {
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
