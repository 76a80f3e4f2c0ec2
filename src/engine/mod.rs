//! Compiles a game and runs it frame by frame, through reloads and rewinds. It knows no window and no device.
//!
//! ```text
//! Compiler ─► Build ─► Game ─────► Timeline ─────► Session
//! files to    code,    one frame,  history and     a run: its script, recording,
//! a build     layout   migration   seeking         pictures, sound and messages
//! ```
//!
//! The window and the headless runner both drive a [`Session`], so a script's `reload` and `rewind` are the very code
//! that a save and the developer keys use.

#[cfg(test)]
mod agreement;
mod capture;
mod compiler;
pub mod console;
mod explain;
mod files;
#[cfg(test)]
mod fuzz;
mod game;
mod history;
mod notice;
mod session;
mod settings;
mod stats;
#[cfg(test)]
mod std_tests;
mod stop;
#[cfg(test)]
mod testing;
mod timeline;
mod watchdog;

pub use compiler::{Attempt, Build, Compiler, Emit};
pub use session::{Reloaded, Session};
pub use settings::{LoadedScript, Settings, Strictness};
pub use stop::{Exit, Stop};
pub use watchdog::Watchdog;
