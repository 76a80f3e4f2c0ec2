//! The tests that need several layers at once, and the code that only they use.

mod agreement;
mod format;
mod front_end;
mod fuzz;
mod library;
mod recompiling;
pub mod run;
