//! The window, its input devices and the file watcher: the only code that knows their crates.
//!
//! Some systems allow a window only on the main thread, so that thread runs the [`Window`], and the game runs
//! on another and holds the [`Screen`]. Neither waits for the other: a slow display drops frames, and a game
//! in an endless loop leaves the window responsive.
//!
//! ```text
//! Screen ─ frame, overlay, title ─► link ─► open ─► view ─► present
//!        ◄──── input, commands ──── link ◄─ controls ◄─ keys, pads, desktop
//! ```

mod app;
mod desktop;
mod display;
mod environment;
mod error;
mod keys;
mod link;
mod open;
mod pads;
mod play;
mod present;
mod room;
mod saves;
mod screen;
mod sound;
mod view;
mod watch;

use std::sync::Arc;

use super::devices::commands::{Command, Scrub};
pub use app::{ICON_SIZE, Window};
pub use play::{OnSave, play};
pub use screen::Screen;
pub use watch::Watcher;

/// Makes the two ends, and opens nothing yet. The window opens sooner if this is called before the process
/// starts any thread.
///
/// `on_urgent` is called on the window's thread for [`Command::Restart`] and [`Command::Close`], once they are
/// queued, so that it can interrupt a game that is not looking at its commands.
pub fn pair(on_urgent: impl Fn(Command) + Send + Sync + 'static) -> (Window, Screen) {
    #[cfg(target_os = "linux")]
    desktop::skip_input_method();
    let link = Arc::new(link::Link::new(Box::new(on_urgent)));
    (Window::new(Arc::clone(&link)), Screen::new(link))
}
