//! A game together with its past: playing, reloading, going back and going forward again.
//!
//! Going back leaves the game under the code of that time. It moves to the newest code only when it goes on from
//! there, so scrubbing migrates nothing, and code that cannot take that state does not bar the way to its own fix.

use std::sync::Arc;

use super::game::Game;
use super::history::{History, Reach};
use super::stats::Times;
use super::{Build, Stop};
use crate::platform::Instant;
use crate::runtime::input::{Fact, FrameInput};
use crate::runtime::world::Changes;

pub struct Timeline {
    pub game: Game,
    /// Absent if no history is kept.
    reach: Option<Reach>,
    /// Absent until the game has started.
    history: Option<History>,
    /// What keeping history has added to each frame.
    pub(super) upkeep: Times,
    /// The newest code, under which every frame from here on runs.
    latest: Arc<Build>,
    /// The frame that failed, which left the world unfit to run.
    failed: Option<u64>,
}

impl Timeline {
    pub(super) fn new(game: Game, reach: Option<Reach>) -> Timeline {
        let latest = game.build().clone();
        Timeline { game, reach, history: None, upkeep: Times::default(), latest, failed: None }
    }

    pub fn latest(&self) -> &Arc<Build> {
        &self.latest
    }

    pub fn has_started(&self) -> bool {
        self.failed != Some(0)
    }

    /// The last frame that ran to its end.
    pub fn frame(&self) -> u64 {
        self.failed.map_or(self.game.frame(), |failed| failed.saturating_sub(1))
    }

    /// The oldest and newest frames that can be gone to.
    pub fn span(&self) -> Option<(u64, u64)> {
        self.history.as_ref().map(|history| (history.oldest(), history.newest()))
    }

    pub(super) fn history_bytes(&self) -> usize {
        self.history.as_ref().map_or(0, History::bytes)
    }

    pub(super) fn start(&mut self, facts: &[Fact]) -> Result<(), Stop> {
        self.history = None;
        self.failed = Some(0);
        self.game.start(facts)?;
        self.failed = None;
        self.history = self.reach.map(|reach| History::beginning_at(&mut self.game, reach));
        Ok(())
    }

    /// Readies the game for `start`, under new code if there is any.
    pub(super) fn reset(&mut self, build: Option<Arc<Build>>, seed: u64) -> Result<(), Stop> {
        self.latest = build.unwrap_or_else(|| self.latest.clone());
        self.history = None;
        self.failed = Some(0);
        self.game.reset(self.latest.clone(), seed)
    }

    /// Runs a new frame, which makes this the present. `learnt` gets what it learnt from outside, even if it fails.
    pub(super) fn play(&mut self, input: FrameInput, learnt: &mut Vec<Fact>) -> Result<(), Stop> {
        self.make_runnable()?;
        if let Some(history) = &mut self.history
            && history.newest() > self.game.frame()
        {
            history.forget_all_after(self.game.frame());
        }
        self.run(input, learnt)
    }

    fn run(&mut self, input: FrameInput, learnt: &mut Vec<Fact>) -> Result<(), Stop> {
        let outcome = self.game.run_frame(&input);
        *learnt = self.game.machine.outside.take_learnt();
        self.failed = outcome.is_err().then(|| self.game.frame());
        if let Some(history) = &mut self.history {
            let began = Instant::now();
            history.add_input(self.game.frame(), FrameInput { facts: learnt.clone(), ..input });
            if outcome.is_ok() {
                history.add_state(&mut self.game);
            }
            self.upkeep.add(began.elapsed());
        }
        outcome
    }

    /// Makes the game fit to go on: whole, and under the newest code.
    pub(super) fn make_runnable(&mut self) -> Result<(), Stop> {
        self.recover()?;
        if Arc::ptr_eq(self.game.build(), &self.latest) {
            return Ok(());
        }
        self.silently(|this| this.reload(this.latest.clone(), &mut Vec::new())).map(drop)
    }

    /// After a failed frame, goes back to its start.
    pub(super) fn recover(&mut self) -> Result<(), Stop> {
        match self.failed {
            Some(_) if self.history.is_none() => {
                Err(Stop::usage("this game has failed, and has no history to go back to"))
            }
            Some(_) => self.go_back(0),
            None => Ok(()),
        }
    }

    /// On an error the game goes on as it was. `facts` has the answers to give, and gets those learnt.
    pub(super) fn reload(&mut self, build: Arc<Build>, facts: &mut Vec<Fact>) -> Result<Changes, Stop> {
        self.recover()?;
        let outcome = self.game.adopt(build.clone(), facts);
        *facts = self.game.machine.outside.take_learnt();
        let changes = outcome?;
        if let Some(history) = &mut self.history {
            history.add_reload(&mut self.game, facts.clone());
        }
        self.latest = build;
        Ok(changes)
    }

    /// Goes back to a frame as it really was, or as far as history reaches.
    pub(super) fn go_back(&mut self, frames: u64) -> Result<(), Stop> {
        let Some((oldest, _)) = self.span() else { return Ok(()) };
        let frame = self.frame().saturating_sub(frames).max(oldest);
        let outcome = self
            .silently(|this| this.history.iter().try_for_each(|past| past.recompute(&mut this.game, frame)));
        self.failed = outcome.is_err().then_some(frame + 1);
        outcome
    }

    /// Plays the next recorded frame again, under the newest code. Returns whether there was one.
    pub(super) fn replay(&mut self) -> Result<bool, Stop> {
        self.make_runnable()?;
        let Some(history) = &mut self.history else { return Ok(false) };
        let Some(input) = history.input(self.game.frame() + 1).cloned() else { return Ok(false) };
        history.forget_states_after(self.game.frame());
        self.silently(|this| this.run(input, &mut Vec::new())).map(|()| true)
    }

    /// Draws the game as it stands, and changes nothing.
    pub(super) fn redraw(&mut self) -> Result<(), Stop> {
        self.make_runnable()?;
        let before = self.game.snapshot(None);
        let outcome = self.silently(|this| this.game.draw_again());
        self.game.restore(&before).and(outcome)
    }

    fn silently<T>(&mut self, work: impl FnOnce(&mut Timeline) -> T) -> T {
        self.set_silent(true);
        let result = work(self);
        self.set_silent(false);
        result
    }

    fn set_silent(&mut self, silent: bool) {
        let machine = &mut self.game.machine;
        machine.output.muted = silent;
        machine.outside.seeking = silent;
        machine.state.voices.drain_cues();
        machine.outside.take_learnt();
    }
}
