//! All that the runtime and the engine ask of the system: time, threads, memory, files and standard error.
//!
//! `native` and `web` give the same names, one from an operating system and the other from a browser.

mod names;
#[cfg(not(target_family = "wasm"))]
mod native;
mod optional;
mod packed;
mod region;
mod store;
#[cfg(target_family = "wasm")]
mod web;

pub use names::windows_objection;
#[cfg(not(target_family = "wasm"))]
pub use native::*;
pub use optional::Optional;
pub use packed::{Catalogue, WORKING_FOLDER, name_of};
pub use region::Region;
pub use store::{ContentHash, OutputFile, Store, WatchedFile, reason, shown, spelling_elsewhere, too_large};
#[cfg(target_family = "wasm")]
pub use web::*;
