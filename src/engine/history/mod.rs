//! The past of a game: a snapshot now and then, and everything that came from outside in between.
//!
//! The state after any frame is the nearest snapshot before it, played forward. So a snapshot can be dropped at no
//! cost but time, and history for a big world just gets coarser.

mod snapshots;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use self::snapshots::{BUDGET, Snapshots, Stored};
use super::Build;
use super::game::{Game, Snapshot};
use crate::runtime::input::{Fact, FrameInput};

/// Each keeps its code in memory. This allows a save every second for a minute.
const MOST_RELOADS: usize = 64;

/// How far back history must reach: the further of the two.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// For a script, whose rewinds must be exact.
    pub frames: u64,
    /// For a person. A flood of reloads may cut this short.
    pub seconds: u64,
}

pub(super) struct History {
    /// Each was taken straight after its frame, before any reload.
    snapshots: Snapshots<Snapshot>,
    /// For each frame after the first snapshot's.
    inputs: VecDeque<FrameInput>,
    /// By the frame that they came after.
    reloads: BTreeMap<u64, Reload>,
    reach: Reach,
    /// Seconds are counted at this rate, so that slowing a game down does not shorten its past.
    highest_fps: u32,
}

enum Reload {
    One {
        build: Arc<Build>,
        facts: Vec<Fact>,
    },
    /// What came of several, since a paused game may be saved any number of times.
    Several(Box<Snapshot>),
}

impl Stored for Snapshot {
    fn frame(&self) -> u64 {
        self.state.clock.frame
    }

    fn bytes(&self) -> usize {
        self.world.bytes() + self.state.bytes()
    }
}

impl History {
    pub fn beginning_at(game: &mut Game, reach: Reach) -> History {
        History {
            snapshots: Snapshots::of(game.snapshot(None)),
            inputs: VecDeque::new(),
            reloads: BTreeMap::new(),
            reach,
            highest_fps: 0,
        }
    }

    pub fn oldest(&self) -> u64 {
        self.snapshots.oldest()
    }

    pub fn newest(&self) -> u64 {
        self.oldest() + self.inputs.len() as u64
    }

    pub fn bytes(&self) -> usize {
        self.snapshots.bytes() + self.reload_bytes()
    }

    fn reload_bytes(&self) -> usize {
        let bytes = |reload: &Reload| if let Reload::Several(result) = reload { result.bytes() } else { 0 };
        self.reloads.values().map(bytes).sum()
    }

    pub fn input(&self, frame: u64) -> Option<&FrameInput> {
        self.inputs.get(frame.checked_sub(self.oldest() + 1)? as usize)
    }

    /// Puts the game as it was after a frame and its reloads, under the code of that time.
    pub fn recompute(&self, game: &mut Game, frame: u64) -> Result<(), super::Stop> {
        // Starting before the frame, and so running it, gives its picture.
        game.restore(self.snapshots.before(frame))?;
        game.machine.drawing.clear();
        loop {
            match self.reloads.get(&game.frame()) {
                Some(Reload::One { build, facts }) => drop(game.adopt(build.clone(), facts)?),
                Some(Reload::Several(result)) => game.restore(result)?,
                None => {}
            }
            match self.input(game.frame() + 1).filter(|_| game.frame() < frame) {
                Some(input) => game.run_frame(input)?,
                None => return Ok(()),
            }
        }
    }

    /// Forgets what became of the game after a frame, but not the input that it got.
    pub fn forget_states_after(&mut self, frame: u64) {
        self.snapshots.forget_after(frame);
        self.reloads.split_off(&(frame + 1));
    }

    pub fn forget_all_after(&mut self, frame: u64) {
        self.forget_states_after(frame);
        self.inputs.truncate(frame.saturating_sub(self.oldest()) as usize);
    }

    /// Notes the input of a frame that has just run, or failed.
    pub fn add_input(&mut self, frame: u64, input: FrameInput) {
        let index = (frame - self.oldest() - 1) as usize;
        match self.inputs.get_mut(index) {
            Some(known) => *known = input,
            None => self.inputs.push_back(input),
        }
    }

    /// Comes after each frame that ran to its end. No later state may be known.
    pub fn add_state(&mut self, game: &mut Game) {
        self.highest_fps = self.highest_fps.max(game.machine.state.clock.fps());
        let frames = self.reach.frames.max(self.reach.seconds * u64::from(self.highest_fps));
        let (now, oldest) = (game.frame(), self.oldest());
        self.snapshots.offer(now, now.saturating_sub(frames), |spare| game.snapshot(spare));
        self.follow_snapshots(oldest);
    }

    /// Notes the reload that the game has just had.
    pub fn add_reload(&mut self, game: &mut Game, facts: Vec<Fact>) {
        self.forget_states_after(game.frame());
        match self.reloads.entry(game.frame()) {
            Entry::Vacant(entry) => drop(entry.insert(Reload::One { build: game.build().clone(), facts })),
            Entry::Occupied(mut entry) => drop(entry.insert(Reload::Several(Box::new(game.snapshot(None))))),
        }
        while self.reloads.len() > MOST_RELOADS || self.reloads.len() > 1 && self.reload_bytes() > BUDGET {
            let oldest = self.oldest();
            if !self.snapshots.expire(game.frame().saturating_sub(self.reach.frames)) {
                break;
            }
            self.follow_snapshots(oldest);
        }
    }

    /// Drops what no snapshot leads to any more.
    fn follow_snapshots(&mut self, was_oldest: u64) {
        if self.oldest() > was_oldest {
            self.inputs.drain(..(self.oldest() - was_oldest) as usize);
            self.reloads = self.reloads.split_off(&self.oldest());
        }
    }
}
