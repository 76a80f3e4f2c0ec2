//! Input scripts: a run's input as text that people can write, read and edit.
//!
//! `words` splits a line, `parse` gives it meaning and `record` writes lines. The whole script is read
//! before the game starts, into a table by frame. docs/input-scripts.md describes the format.

mod error;
mod parse;
mod record;
#[cfg(test)]
mod tests;
mod words;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use super::FrameInput;
pub use error::ScriptError;
pub use record::Recorder;

/// The newest version of the format: the one that is written.
const VERSION: u64 = 2;
/// Follows the name of a key that is pressed in no place.
const NOWHERE: &str = "Nowhere";

/// Something that a script does to the run, which the game does not see as input.
/// Paths are relative to the script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// After the frame is drawn, save it here.
    Screenshot(PathBuf),
    /// Before the frame, act as if the main file had been saved with this file's text.
    Reload(PathBuf),
    /// Before the frame, put the game back this many frames.
    Rewind(u64),
    /// Before the frame, start the game afresh.
    Restart,
}

/// An action and where the script asks for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptAction {
    pub tick: u64,
    pub action: Action,
    /// The bytes of its path or number, or of the command if it has neither.
    pub span: Range<usize>,
}

/// A parsed script. Its frame numbers are called ticks: they keep counting up through rewinds and
/// restarts, when the game's own frame number goes back.
#[derive(Clone, Debug, Default)]
pub struct Script {
    pub seed: Option<u64>,
    /// The game that this script tests, relative to the script. A recording that has moved may have gained a second.
    pub games: Vec<PathBuf>,
    /// The run stops after this tick.
    pub end: Option<u64>,
    last_frame: u64,
    inputs: BTreeMap<u64, FrameInput>,
    actions_by_tick: BTreeMap<u64, Vec<Action>>,
    actions: Vec<ScriptAction>,
}

impl Script {
    /// Reads decoded text, and stops at the first bad line.
    pub fn parse(text: &str) -> Result<Script, ScriptError> {
        parse::script(text)
    }

    /// The highest frame number on any line, or 0.
    pub fn last_frame(&self) -> u64 {
        self.last_frame
    }

    /// The sum of its rewinds, which is as far back as the run can need its history.
    pub fn frames_rewound(&self) -> u64 {
        let frames =
            |entry: &ScriptAction| if let Action::Rewind(frames) = entry.action { frames } else { 0 };
        self.actions.iter().map(frames).fold(0, u64::saturating_add)
    }

    pub fn input_at(&self, tick: u64) -> FrameInput {
        self.inputs.get(&tick).cloned().unwrap_or_default()
    }

    /// The actions of one tick, in the order written.
    pub fn actions_at(&self, tick: u64) -> &[Action] {
        self.actions_by_tick.get(&tick).map_or(&[], Vec::as_slice)
    }

    /// Every action, in the order written.
    pub fn actions(&self) -> &[ScriptAction] {
        &self.actions
    }
}
