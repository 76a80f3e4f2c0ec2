//! The past of a game: a snapshot now and then, and everything that came from outside in between.
//!
//! The state after any frame is the nearest snapshot before it, played forward. So a snapshot can be dropped at no
//! cost but time, and history for a big world just gets coarser.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use super::Build;
use super::game::{Game, Snapshot};
use crate::input::{Fact, FrameInput};

const BUDGET: usize = 128 << 20;
const MOST_SNAPSHOTS: usize = 400;
const SHORTEST_GAP: u64 = 10;
/// The gap between snapshots grows with the world, so that copying costs no more than this for each frame.
const BYTES_A_FRAME: usize = 128 << 10;
/// Each keeps its code in memory.
const MOST_RELOADS: usize = 64;

pub(super) struct History {
    /// Oldest first, and never empty. Each was taken straight after its frame, before any reload.
    snapshots: Vec<Snapshot>,
    /// For each frame after the first snapshot's.
    inputs: VecDeque<FrameInput>,
    /// By the frame that they came after.
    reloads: BTreeMap<u64, Vec<Reload>>,
    spare: Option<Snapshot>,
    /// How many seconds back it must reach. With none, it keeps every frame.
    span: Option<u64>,
}

#[derive(Clone)]
pub(super) struct Reload {
    pub build: Arc<Build>,
    pub facts: Vec<Fact>,
}

impl History {
    pub fn beginning_at(game: &Game, span: Option<u64>) -> History {
        History {
            snapshots: vec![game.snapshot(None)],
            inputs: VecDeque::new(),
            reloads: BTreeMap::new(),
            spare: None,
            span,
        }
    }

    pub fn oldest(&self) -> u64 {
        self.snapshots[0].frame()
    }

    pub fn newest(&self) -> u64 {
        self.oldest() + self.inputs.len() as u64
    }

    pub fn bytes(&self) -> usize {
        self.snapshots.iter().chain(&self.spare).map(Snapshot::bytes).sum()
    }

    pub fn input(&self, frame: u64) -> Option<&FrameInput> {
        self.inputs.get(frame.checked_sub(self.oldest() + 1)? as usize)
    }

    pub fn reloads_after(&self, frame: u64) -> &[Reload] {
        self.reloads.get(&frame).map_or(&[], Vec::as_slice)
    }

    /// The latest snapshot from before a frame, or else the first. Running the frame itself gives its picture.
    pub fn snapshot_before(&self, frame: u64) -> &Snapshot {
        &self.snapshots[self.snapshots.partition_point(|each| each.frame() < frame).saturating_sub(1)]
    }

    /// Forgets what became of the game after a frame, but not the input that it got.
    pub fn forget_states_after(&mut self, frame: u64) {
        self.snapshots.truncate(self.snapshots.partition_point(|each| each.frame() <= frame).max(1));
        self.reloads.split_off(&(frame + 1));
    }

    pub fn forget_all_after(&mut self, frame: u64) {
        self.forget_states_after(frame);
        self.inputs.truncate(frame.saturating_sub(self.oldest()) as usize);
    }

    /// Notes the frame that the game has just run. No state after the one before it may be known.
    pub fn add_frame(&mut self, game: &Game, input: FrameInput) {
        let index = (game.frame() - self.oldest() - 1) as usize;
        match self.inputs.get_mut(index) {
            Some(known) => *known = input,
            None => self.inputs.push_back(input),
        }
        let gap = SHORTEST_GAP.max((game.machine.world.bytes() / BYTES_A_FRAME) as u64);
        if self.snapshots.last().is_none_or(|last| game.frame() >= last.frame() + gap) {
            let snapshot = game.snapshot(self.spare.take());
            self.snapshots.push(snapshot);
            self.trim(game.frame(), game.machine.state.clock.fps());
        }
    }

    /// Notes the reload that the game has just had.
    pub fn add_reload(&mut self, game: &Game, facts: Vec<Fact>) {
        self.forget_states_after(game.frame());
        self.reloads.entry(game.frame()).or_default().push(Reload { build: game.build().clone(), facts });
        while self.reloads.values().map(Vec::len).sum::<usize>() > MOST_RELOADS {
            if self.snapshots.len() == 1 {
                // The reloads since the only snapshot are all in the game as it stands.
                self.snapshots.push(game.snapshot(None));
                self.reloads.clear();
            }
            self.drop_oldest();
        }
    }

    fn drop_oldest(&mut self) {
        let dropped = self.snapshots.remove(0);
        self.inputs.drain(..(self.oldest() - dropped.frame()) as usize);
        self.reloads = self.reloads.split_off(&self.oldest());
        self.spare = Some(dropped);
    }

    fn trim(&mut self, now: u64, fps: u32) {
        let horizon = self.span.map_or(0, |seconds| now.saturating_sub(seconds * u64::from(fps)));
        while self.snapshots.get(1).is_some_and(|second| second.frame() <= horizon) {
            self.drop_oldest();
        }
        while self.snapshots.len() > MOST_SNAPSHOTS
            || self.snapshots.iter().map(Snapshot::bytes).sum::<usize>() > BUDGET
        {
            // The gap that dropping one would leave matters less the longer ago it was.
            let loss = |index: usize| {
                let [before, after] = [index - 1, index + 1].map(|each| self.snapshots[each].frame());
                (after - before) as f64 / ((now - before) as f64).sqrt()
            };
            let Some(least) = (1..self.snapshots.len() - 1).min_by(|&a, &b| loss(a).total_cmp(&loss(b)))
            else {
                break;
            };
            self.spare = Some(self.snapshots.remove(least));
        }
    }
}
