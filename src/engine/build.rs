//! A compiled game, and where the engine gets one.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::Stop;
use crate::abi::{Code, Control, Layout};
use crate::platform::{Instant, Store, WatchedFile};
use crate::source::Report;

/// One game: its files, and its code as it is now.
pub trait GameSource {
    fn store(&self) -> Arc<dyn Store>;
    /// The folder that asset names start from.
    fn main_folder(&self) -> PathBuf;
    /// The record that all of its builds share.
    fn control(&self) -> Arc<Control>;
    /// `main_text` names a file to read in place of the main one. `replaces` is the running build, for a reload.
    fn build(&self, main_text: Option<&Path>, replaces: Option<&Build>) -> Attempt;
}

pub struct Build {
    pub code: Arc<dyn Code>,
    pub layout: Arc<Layout>,
    /// The sources, and any warnings about them.
    pub report: Report,
    pub phases: Vec<(&'static str, Duration)>,
}

pub struct Attempt {
    pub result: Result<Arc<Build>, Stop>,
    /// What a change to would call for another attempt.
    pub files: Vec<WatchedFile>,
    /// When compiling began, or the save that called for it was made.
    pub began: Instant,
}
