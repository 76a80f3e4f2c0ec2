//! What a developer or a script does to a run between frames: reloading, restarting, and moving through history.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Session;
use crate::engine::{Attempt, Build, Exit, Stop, Strictness, notice};
use crate::platform::{self, Instant};
use crate::runtime::assets::Kind;
use crate::runtime::audio::ClipId;
use crate::runtime::input::Action;
use crate::source::Report;

pub enum Reloaded {
    Done,
    /// The game goes on as it was. The reason has been reported.
    Refused(Stop),
}

impl Session {
    /// Moves the game to newly compiled code.
    pub fn reload(&mut self, attempt: Attempt) -> Result<Reloaded, Stop> {
        let tried_before = std::mem::replace(&mut self.last_tried, attempt.files);
        let build = match attempt.result.and_then(|build| self.show_compile_warnings(&build).map(|()| build))
        {
            Ok(build) => build,
            Err(stop) => return Ok(self.refuse(stop)),
        };
        let resaved =
            self.last_tried.iter().filter(|file| !tried_before.is_empty() && !tried_before.contains(file));
        let resaved = Vec::from_iter(resaved.map(|file| &*file.path));
        let (files, tick) = (notice::edited_files(self.timeline.latest(), &build, &resaved), self.tick + 1);
        self.find_opened_games(&build);
        let (paused, mut facts) = (Instant::now(), self.scripted(tick).facts);
        let outcome = self.timeline.reload(build.clone(), &mut facts);
        let migrating = paused.elapsed();
        self.record_facts(tick, facts)?;
        match outcome {
            Ok(changes) => {
                self.stats.add_reload(attempt.began, &build, migrating);
                self.tell(notice::reloaded(&files, attempt.began.elapsed(), &changes));
                self.after_running(Ok(Reloaded::Done))
            }
            Err(stop) if stop.exit == Exit::RuntimeError && self.settings.strictness == Strictness::None => {
                Ok(self.refuse(stop))
            }
            // An assertion in `event reload` must be able to fail a test.
            Err(stop) => Err(stop),
        }
    }

    pub(super) fn refuse(&mut self, stop: Stop) -> Reloaded {
        self.report(&stop.report);
        Reloaded::Refused(stop)
    }

    /// A script's `reload`.
    pub(super) fn reload_from(&mut self, tick: u64, path: &Path) -> Result<(), Stop> {
        self.record_rewind(tick)?;
        self.capture.record(|recorder| recorder.action(tick, &Action::Reload(platform::absolute(path)?)))?;
        let attempt = self.source.build(Some(path), Some(self.timeline.latest()));
        match self.reload(attempt)? {
            // An unreadable file, or a warning that `--strict` forbids, still fails the run.
            Reloaded::Refused(Stop { exit, .. })
                if exit == Exit::Usage
                    || exit == Exit::RuntimeError && self.settings.strictness == Strictness::All =>
            {
                Err(Stop { exit, report: Report::default() })
            }
            _ => Ok(()),
        }
    }

    /// Takes in images, sounds and fonts whose files have changed. Returns the levels and text files among them, for `reload_texts`.
    pub fn refresh_assets(&mut self, changed: &[PathBuf]) -> Vec<String> {
        let (began, assets) = (Instant::now(), &mut self.timeline.game.machine.assets);
        let mut names = Vec::new();
        for (kind, index, name) in assets.refresh(changed) {
            if kind == Kind::Sound {
                self.capture
                    .mixers()
                    .for_each(|mixer| mixer.swap_clip(ClipId(index), &assets.clips[index as usize]));
            }
            names.push(name);
        }
        let levels = assets.refresh_levels(changed);
        let problems = Report { diagnostics: std::mem::take(&mut assets.problems), ..Default::default() };
        self.canvas_is_current = false;
        self.warn(&problems);
        if !names.is_empty() {
            self.tell(format!("reloaded {} in {}", names.join(", "), notice::milliseconds(began.elapsed())));
        }
        [levels, self.timeline.game.machine.assets.refresh_texts(changed)].concat()
    }

    /// Starts afresh, under new code if there is any.
    pub fn restart(&mut self, build: Option<Arc<Build>>) -> Result<(), Stop> {
        build.iter().try_for_each(|build| self.show_compile_warnings(build))?;
        let tick = self.tick + 1;
        self.capture.record(|recorder| recorder.action(tick, &Action::Restart))?;
        self.timeline.reset(build, self.settings.seed)?;
        self.jumped();
        self.create_main(tick)
    }

    /// Goes back so many frames, or as far as history reaches.
    pub fn go_back(&mut self, frames: u64) -> Result<(), Stop> {
        self.jumped();
        self.timeline.go_back(frames)
    }

    /// Plays the next recorded frame again, under the newest code. Returns whether there was one.
    pub fn replay(&mut self) -> Result<bool, Stop> {
        self.jumped();
        self.repeat_text_edit(false)?;
        self.timeline.replay()
    }

    /// Puts a game that has failed back to its last good frame, with that frame's picture, if there is history.
    pub fn leave_failed_frame(&mut self) {
        self.has_jumped = true;
        self.canvas_is_current = false;
        // If this fails, so will whatever next tries to go on from here, and that will say why.
        let _ = self.timeline.recover();
    }

    /// Shows what new code makes of a paused game.
    pub fn redraw(&mut self) -> Result<(), Stop> {
        self.canvas_is_current = false;
        self.timeline.redraw()
    }

    fn jumped(&mut self) {
        self.has_jumped = true;
        self.canvas_is_current = false;
        self.unfinished = None;
    }
}
