//! Runs a compiled game frame by frame, through reloads and rewinds. It knows no compiler, window or device.
//!
//! ```text
//! Build ─► Game ─────► Timeline ─────► Session
//! code,    one frame,  history and     a run: its script, recording,
//! layout   migration   seeking         pictures, sound and messages
//! ```
//!
//! The window and the headless runner both drive a [`Session`], so a script's `reload` and `rewind` are the very code
//! that a save and the developer keys use.

mod build;
mod capture;
pub mod console;
mod explain;
mod game;
mod history;
mod notice;
mod session;
mod settings;
mod stats;
mod stop;
mod timeline;
mod watchdog;

pub use build::{Attempt, Build, GameSource};
pub use session::{Devices, Reloaded, Session};
pub use settings::{Limits, LoadedScript, Mode, Recording, Settings, Strictness};
pub use stop::{Exit, Stop};
pub use watchdog::Watchdog;
