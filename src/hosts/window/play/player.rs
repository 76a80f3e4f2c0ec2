//! The loop of a game in a window: frames by the clock, and what happens when one fails or a file is saved.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::inspector::Inspector;
use super::pace::Pace;
use super::reloader::News;
use super::{Context, IDLE, OnSave};
use crate::engine::{Attempt, Build, Exit, Reloaded, Session, Stop};
use crate::runtime::gfx::Overlay;
use crate::runtime::input::InputState;

/// Even a game of one frame a second answers its developer keys this soon.
const LONGEST_SLEEP: Duration = Duration::from_millis(50);
const EDITED: &str = "The game was edited here, so it may not replay as it was played.";

/// A held F7 or F8.
pub(super) struct Scrubbing {
    pub began: Instant,
    /// The time up to which it has had its effect.
    pub done: Instant,
}

pub(super) struct Player {
    pub context: Context,
    pub session: Session,
    pub is_paused: bool,
    /// Set while the game stands under the message of a failure, to the code that closing would give.
    pub frozen: Option<Exit>,
    /// Code that compiled but could not take over the game's state. A restart leaves that state behind.
    refused: Option<Arc<Build>>,
    pub scrubbing: Option<Scrubbing>,
    pub inspector: Inspector,
    pace: Pace,
    /// When the last frame reached the screen, if the game has been running ever since.
    last_presented: Option<Instant>,
    /// The player's buttons, followed even while the game is not running.
    held: InputState,
    /// The game has missed some of the player's input.
    was_deaf: bool,
}

impl Player {
    pub fn new(context: Context, session: Session) -> Player {
        Player {
            context,
            session,
            is_paused: false,
            frozen: None,
            refused: None,
            scrubbing: None,
            inspector: Inspector::default(),
            pace: Pace::default(),
            last_presented: None,
            held: InputState::default(),
            was_deaf: false,
        }
    }

    pub fn play(mut self) -> Exit {
        let outcome = self.run();
        match self.session.finish(outcome) {
            Exit::Success => self.frozen.unwrap_or(Exit::Success),
            exit => exit,
        }
    }

    pub fn is_running(&self) -> bool {
        !self.is_paused && self.frozen.is_none()
    }

    fn run(&mut self) -> Result<(), Stop> {
        let mut outcome = self.session.start();
        self.pace = Pace::default();
        loop {
            self.survive(outcome)?;
            self.update_window();
            if self.session.is_over() && self.is_running() {
                self.context.screen.wait_presented();
                self.time_pictures();
                return Ok(());
            }
            let now = Instant::now();
            let wake = if self.is_running() { self.pace.due().min(now + LONGEST_SLEEP) } else { now + IDLE };
            self.context.watchdog.attend();
            let news = self.context.reloader.wait(wake);
            if self.context.had_ctrl_c() {
                return Err(Stop { exit: Exit::Interrupted, report: Default::default() });
            }
            if self.context.screen.is_closed() {
                return Ok(());
            }
            outcome = match news {
                Some(News::Compiled(attempt)) => self.take_in(attempt),
                Some(News::AssetsChanged(files)) => {
                    let texts = self.session.refresh_assets(&files);
                    self.context.reloader.assets_were_read();
                    match self.context.on_save {
                        OnSave::Reload => self.take_in_texts(&texts),
                        OnSave::Restart => self.restart_for_save(),
                    }
                }
                None => self.turn(),
            };
        }
    }

    /// Freezes the game under the message of a failure that a save might fix, and passes on any other.
    fn survive(&mut self, outcome: Result<(), Stop>) -> Result<(), Stop> {
        let Err(stop) = outcome else { return Ok(()) };
        let was_wanted = stop.exit == Exit::Interrupted;
        let is_unattended = self.session.settings.frames.is_some() && !was_wanted;
        if self.context.had_ctrl_c() || is_unattended || matches!(stop.exit, Exit::Usage | Exit::Timeout) {
            return Err(stop);
        }
        self.session.report(&stop.report);
        let has_started = self.session.timeline.has_started();
        // A frame that was interrupted may only have been slow, so it runs again after whatever wanted the thread.
        if !(was_wanted && has_started) {
            self.context.notices.game_failed(&stop, has_started);
            self.frozen = Some(if was_wanted { Exit::Success } else { stop.exit });
        }
        self.session.leave_failed_frame();
        Ok(())
    }

    /// Unfreezes the game, to run or to stand still.
    pub fn set_paused(&mut self, paused: bool) {
        if !self.is_running() {
            self.pace = Pace::default();
        }
        self.is_paused = paused;
        self.frozen = None;
        self.context.notices.game_recovered();
        self.session.hold_sound(paused);
    }

    fn take_in(&mut self, attempt: Attempt) -> Result<(), Stop> {
        self.refused = attempt.result.as_ref().ok().cloned();
        if self.refused.is_some() && self.context.on_save == OnSave::Restart {
            return self.restart_for_save();
        }
        if self.refused.is_some() && !self.session.timeline.has_started() {
            return self.restart();
        }
        if let Reloaded::Refused(stop) = self.session.reload(attempt)? {
            let footer = match self.refused {
                Some(_) => "The game still has its old code. Save a fix, or restart with F5.",
                None => "The game still has its old code. Save a fix to go on.",
            };
            self.context.notices.code_is_bad(&stop, footer);
            return Ok(());
        }
        self.refused = None;
        self.context.notices.code_is_good();
        self.session.record_comment(EDITED)?;
        self.set_paused(self.is_paused);
        // The next frame comes at once, since somebody is waiting to see it.
        self.pace = Pace::default();
        self.redraw_if_paused()
    }

    /// A game that failed on a bad text file goes on once that is mended.
    fn take_in_texts(&mut self, names: &[String]) -> Result<(), Stop> {
        if !names.is_empty() && !self.session.timeline.has_started() {
            return self.restart();
        }
        if !names.is_empty() && matches!(self.session.reload_texts(names)?, Reloaded::Done) {
            self.set_paused(self.is_paused);
        }
        self.redraw_if_paused()
    }

    fn redraw_if_paused(&mut self) -> Result<(), Stop> {
        if self.is_paused && self.frozen.is_none() {
            self.session.redraw()?;
            self.show();
        }
        Ok(())
    }

    fn restart_for_save(&mut self) -> Result<(), Stop> {
        self.session.record_comment(EDITED)?;
        self.session.tell("restarted after a save".to_owned());
        self.restart()
    }

    pub fn restart(&mut self) -> Result<(), Stop> {
        if self.refused.is_some() {
            self.context.notices.code_is_good();
        }
        self.set_paused(false);
        self.context.notices.clear_toast();
        let outcome = self.session.restart(self.refused.take());
        self.pace = Pace::default();
        outcome
    }

    /// Answers the keys, and runs a frame if one is due.
    fn turn(&mut self) -> Result<(), Stop> {
        self.obey_keys()?;
        if !self.is_running() {
            self.held.begin_frame(&self.context.screen.take_input());
            self.was_deaf = true;
            return Ok(());
        }
        if Instant::now() < self.pace.due() || self.session.is_over() {
            return Ok(());
        }
        self.frame()?;
        // A slow machine skips pictures, never frames.
        let fps = self.session.machine().state.clock.fps();
        if self.pace.should_show(fps) && self.context.screen.is_ready() || self.session.is_over() {
            self.show();
        } else if self.context.screen.has_opened() {
            self.session.count_dropped_frame();
        }
        Ok(())
    }

    pub fn frame(&mut self) -> Result<(), Stop> {
        if self.session.retry()? {
            return Ok(());
        }
        // A script is replayed as it is, until it runs out.
        let script = self.session.settings.script.as_ref();
        let is_scripted = script.is_some_and(|loaded| self.session.ticks() < loaded.script.last_frame());
        let (live, mut events) = (self.context.screen.take_input(), Vec::new());
        if !is_scripted {
            if self.was_deaf {
                events = self.session.events_to_reach(&self.held);
            }
            events.extend(&live);
        }
        self.held.begin_frame(&live);
        let outcome = self.session.advance(events);
        self.was_deaf = is_scripted || outcome.is_err();
        outcome
    }

    pub fn show(&mut self) {
        self.context.screen.set_scaling(self.session.machine().state.window.scaling);
        self.context.screen.show(self.session.give_picture());
    }

    fn time_pictures(&mut self) {
        let times = self.context.screen.take_present_times();
        if !self.is_running() {
            return self.last_presented = None;
        }
        for time in times {
            if let Some(last) = self.last_presented.replace(time) {
                self.session.count_gap(time - last);
            }
        }
    }

    fn update_window(&mut self) {
        self.time_pictures();
        let is_running = self.is_running();
        self.session.hold_sound(!is_running);
        let Player { context, session, inspector, .. } = self;
        context.reloader.follow(session.timeline.latest(), &session.machine().assets);
        if let Some(news) = session.news.take() {
            context.notices.toast(news);
        }
        let paused = self.is_paused.then_some(&*session);
        let sidebar = inspector.sidebar(session.machine(), !is_running);
        context
            .screen
            .set_overlay(Overlay { sidebar, ..context.notices.overlay(paused, || session.statistics(1)) });
        context.screen.set_reads_text(session.machine().reads_text());
        let window = &session.machine().state.window;
        context.screen.set_title(window.title.as_ref().unwrap_or(&context.name));
        context.screen.set_fullscreen(window.fullscreen);
        context.screen.set_hides_cursor(is_running && window.cursor.hides_the_systems());
    }
}
