//! A game together with its past: playing, reloading, going back and going forward again.

use std::sync::Arc;

use super::game::Game;
use super::history::History;
use super::{Build, Stop};
use crate::input::{Fact, FrameInput};
use crate::world::Changes;

#[derive(Clone, Copy)]
pub(super) enum Keep {
    Nothing,
    Seconds(u64),
    Everything,
}

pub struct Timeline {
    pub game: Game,
    keep: Keep,
    /// Absent until the game has started.
    history: Option<History>,
    /// The newest code, under which every frame from here on runs.
    latest: Arc<Build>,
    /// A seek moved the game to the newest code. That enters history only if the game goes on from there.
    moved_by_seek: bool,
    /// The frame that failed, which left the world unfit to run.
    failed: Option<u64>,
}

impl Timeline {
    pub(super) fn new(game: Game, keep: Keep) -> Timeline {
        Timeline {
            latest: game.build().clone(),
            game,
            keep,
            history: None,
            moved_by_seek: false,
            failed: None,
        }
    }

    pub fn latest(&self) -> &Arc<Build> {
        &self.latest
    }

    pub fn has_started(&self) -> bool {
        self.failed != Some(0)
    }

    pub fn has_failed(&self) -> bool {
        self.failed.is_some()
    }

    /// The last frame that ran to its end.
    pub fn frame(&self) -> u64 {
        self.failed.map_or(self.game.frame(), |failed| failed.saturating_sub(1))
    }

    /// The oldest and newest frames that can be gone to.
    pub fn reach(&self) -> Option<(u64, u64)> {
        self.history.as_ref().map(|history| (history.oldest(), history.newest()))
    }

    pub(super) fn history_bytes(&self) -> usize {
        self.history.as_ref().map_or(0, History::bytes)
    }

    pub(super) fn start(&mut self, facts: &[Fact]) -> Result<(), Stop> {
        (self.history, self.moved_by_seek, self.failed) = (None, false, Some(0));
        self.game.start(facts)?;
        self.failed = None;
        self.history = match self.keep {
            Keep::Nothing => None,
            Keep::Seconds(seconds) => Some(History::beginning_at(&self.game, Some(seconds))),
            Keep::Everything => Some(History::beginning_at(&self.game, None)),
        };
        Ok(())
    }

    /// Readies the game for `start`, under new code if there is any.
    pub(super) fn reset(&mut self, build: Option<Arc<Build>>, seed: u64) -> Result<(), Stop> {
        self.latest = build.unwrap_or_else(|| self.latest.clone());
        self.game.reset(self.latest.clone(), seed)
    }

    /// Runs a new frame, which makes this the present. `learnt` gets what it learnt from outside, even if it fails.
    pub(super) fn play(&mut self, input: FrameInput, learnt: &mut Vec<Fact>) -> Result<(), Stop> {
        self.recover()?;
        if let Some(history) = &mut self.history
            && history.newest() > self.game.frame()
        {
            history.forget_all_after(self.game.frame());
        }
        self.run(input, learnt)
    }

    fn run(&mut self, input: FrameInput, learnt: &mut Vec<Fact>) -> Result<(), Stop> {
        self.settle();
        let outcome = self.game.run_frame(&input);
        *learnt = self.game.machine.outside.take_learnt();
        self.failed = outcome.is_err().then(|| self.game.frame());
        if let (Some(history), Ok(())) = (&mut self.history, &outcome) {
            history.add_frame(&self.game, FrameInput { facts: learnt.clone(), ..input });
        }
        outcome
    }

    fn settle(&mut self) {
        if let (true, Some(history)) = (std::mem::take(&mut self.moved_by_seek), &mut self.history) {
            history.add_reload(&self.game, Vec::new());
        }
    }

    /// After a failed frame, goes back to its start.
    fn recover(&mut self) -> Result<(), Stop> {
        match self.failed {
            Some(_) if self.history.is_none() => {
                Err(Stop::usage("this game has failed, and has no history to go back to"))
            }
            Some(_) => self.seek(self.frame()),
            None => Ok(()),
        }
    }

    /// On an error the game goes on as it was. `facts` has the answers to give, and gets those learnt.
    pub(super) fn reload(&mut self, build: Arc<Build>, facts: &mut Vec<Fact>) -> Result<Changes, Stop> {
        self.recover()?;
        self.settle();
        let outcome = self.game.adopt(build.clone(), facts);
        *facts = self.game.machine.outside.take_learnt();
        let changes = outcome?;
        if let Some(history) = &mut self.history {
            history.add_reload(&self.game, facts.clone());
        }
        self.latest = build;
        Ok(changes)
    }

    /// Goes to a frame in history, as it really was, and moves that state to the newest code.
    pub(super) fn seek(&mut self, frame: u64) -> Result<(), Stop> {
        let Some(history) = &self.history else { return Ok(()) };
        let frame = frame.clamp(history.oldest(), history.newest());
        (self.failed, self.moved_by_seek) = (Some(frame + 1), false);
        self.moved_by_seek = silently(&mut self.game, |game| {
            game.restore(history.snapshot_before(frame))?;
            game.machine.drawing.clear();
            loop {
                for reload in history.reloads_after(game.frame()) {
                    game.adopt(reload.build.clone(), &reload.facts)?;
                }
                match history.input(game.frame() + 1).filter(|_| game.frame() < frame) {
                    Some(input) => game.run_frame(input)?,
                    None => break,
                }
            }
            let is_stale = !Arc::ptr_eq(game.build(), &self.latest);
            if is_stale {
                game.adopt(self.latest.clone(), &[])?;
            }
            Ok(is_stale)
        })?;
        self.failed = None;
        Ok(())
    }

    /// Plays the next recorded frame again, under the newest code. Returns whether there was one.
    pub(super) fn replay(&mut self) -> Result<bool, Stop> {
        self.recover()?;
        let Some(history) = &mut self.history else { return Ok(false) };
        let Some(input) = history.input(self.game.frame() + 1).cloned() else { return Ok(false) };
        history.forget_states_after(self.game.frame());
        set_silent(&mut self.game, true);
        let outcome = self.run(input, &mut Vec::new());
        set_silent(&mut self.game, false);
        outcome.map(|()| true)
    }

    /// Draws the game as it stands under the newest code, and changes nothing.
    pub(super) fn redraw(&mut self) -> Result<(), Stop> {
        self.recover()?;
        let before = self.game.snapshot(None);
        let outcome = silently(&mut self.game, Game::draw_again);
        self.game.restore(&before).and(outcome)
    }
}

fn silently<T>(game: &mut Game, work: impl FnOnce(&mut Game) -> T) -> T {
    set_silent(game, true);
    let result = work(game);
    set_silent(game, false);
    result
}

fn set_silent(game: &mut Game, silent: bool) {
    let machine = &mut game.machine;
    (machine.output.muted, machine.outside.seeking) = (silent, silent);
    machine.state.voices.drain_cues();
    machine.outside.take_learnt();
}
