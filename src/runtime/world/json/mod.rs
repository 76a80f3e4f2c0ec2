//! Plain data as JSON, and back.

mod read;
mod write;

pub use read::{Datum, Misfit, read};
pub use write::Unwritable;
