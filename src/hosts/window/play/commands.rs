//! What the developer keys do.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::pace::MOST_SKIPPED;
use super::player::{Player, Scrubbing};
use crate::engine::Stop;
use crate::hosts::window::{Command, Scrub};

/// How long F7 or F8 is held before it scrubs.
const SCRUB_DELAY: Duration = Duration::from_millis(250);
/// Going back doubles its speed after each of these, so that a minute ago is not a minute away.
const SPEEDS_UP_AFTER: Duration = Duration::from_secs(2);
const MOST_DOUBLINGS: u32 = 3;

impl Player {
    pub fn obey_keys(&mut self) -> Result<(), Stop> {
        for command in self.context.screen.take_commands() {
            match command {
                Command::Help => self.context.notices.toggle_help(),
                Command::Screenshot => self.screenshot(),
                Command::Restart => self.restart()?,
                Command::Close => {}
                Command::Inspect(mode) => {
                    self.inspector.set_mode(mode);
                    self.session.timeline.game.machine.turn_times.is_wanted = self.inspector.is_open();
                }
                Command::Browse(direction) => self.inspector.go(direction, self.session.machine()),
                _ if !self.session.timeline.has_started() => {}
                Command::Pause => {
                    self.set_paused(self.is_running());
                    // The last picture may have been skipped.
                    self.show();
                }
                Command::Back | Command::Forward => {
                    self.scrubbing = None;
                    self.travel(if command == Command::Back { Scrub::Back } else { Scrub::Forward }, 1)?;
                }
            }
        }
        self.follow_scrub()
    }

    /// A held key moves through time by the clock, in bigger steps where each takes long.
    fn follow_scrub(&mut self) -> Result<(), Stop> {
        let Some(direction) = self.context.screen.held_scrub().filter(|_| self.frozen.is_none()) else {
            self.scrubbing = None;
            return Ok(());
        };
        let frame_time = Duration::from_secs(1) / self.session.machine().state.clock.fps();
        let began = Instant::now() + SCRUB_DELAY;
        let scrubbing = self.scrubbing.get_or_insert(Scrubbing { began, done: began });
        let frames = scrubbing.done.elapsed().div_duration_f64(frame_time) as u32;
        scrubbing.done += frame_time * frames;
        let doublings = scrubbing.began.elapsed().div_duration_f64(SPEEDS_UP_AFTER) as u32;
        match direction {
            _ if frames == 0 => Ok(()),
            Scrub::Forward => self.travel(direction, frames.min(MOST_SKIPPED).into()),
            Scrub::Back => self.travel(direction, u64::from(frames) << doublings.min(MOST_DOUBLINGS)),
        }
    }

    fn travel(&mut self, direction: Scrub, frames: u64) -> Result<(), Stop> {
        let Some((oldest, _)) = self.session.timeline.span() else { return Ok(()) };
        // From a failure, the first step back is to the last good frame, where the game already is.
        let back = frames - u64::from(self.frozen.is_some());
        self.set_paused(true);
        match direction {
            // The oldest state has no picture.
            Scrub::Back => {
                self.session.go_back(back.min(self.session.timeline.frame().saturating_sub(oldest + 1)))?
            }
            Scrub::Forward => (0..frames).try_for_each(|_| self.step_forward())?,
        }
        self.show();
        Ok(())
    }

    /// Past the newest frame, the game is played a frame at a time.
    fn step_forward(&mut self) -> Result<(), Stop> {
        if !self.session.machine().state.ended && !self.session.replay()? && !self.session.is_over() {
            self.frame()?;
        }
        Ok(())
    }

    fn screenshot(&mut self) {
        let names = (1..).map(|number| PathBuf::from(format!("{}-{number}.png", self.context.name)));
        let path = names.take(100_000).find(|path| !path.exists()).unwrap_or_default();
        match self.session.save_picture(&path) {
            Ok(()) => self.session.tell(format!("saved {}", path.display())),
            Err(stop) => self.session.tell(stop.report.to_string()),
        }
    }
}
