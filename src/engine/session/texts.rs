//! What an edit to a text file that the game has read does: it runs `event reload`, as an edit to the code would.

use super::{Reloaded, Session};
use crate::engine::{Exit, Stop, Strictness, notice};
use crate::platform::Instant;

impl Session {
    /// Lets the game read these files again.
    pub fn reload_texts(&mut self, names: &[String]) -> Result<Reloaded, Stop> {
        let (began, names) = (Instant::now(), names.join(", "));
        let is_playing = !self.has_jumped && !self.sound_is_held;
        let reloaded = self.run_reload_event(is_playing)?;
        self.tell(match reloaded {
            Reloaded::Done => format!("reloaded {names} in {}", notice::milliseconds(began.elapsed())),
            Reloaded::Refused(_) => {
                format!("{names} changed, but `event reload` failed, so the game is as it was")
            }
        });
        Ok(reloaded)
    }

    /// A game that goes on from before an edit gets the edit, as it gets the newest code.
    pub(super) fn repeat_text_edit(&mut self, can_be_replayed: bool) -> Result<(), Stop> {
        if self.texts_edited_at.is_some_and(|frame| self.timeline.frame() < frame) {
            self.run_reload_event(can_be_replayed)?;
        }
        Ok(())
    }

    /// A recording has one answer to a question for each tick, and so cannot hold the edits made during a pause.
    fn run_reload_event(&mut self, can_be_replayed: bool) -> Result<Reloaded, Stop> {
        let tick = self.tick + 1;
        self.texts_edited_at = Some(self.timeline.frame());
        self.timeline.game.machine.look_at_files_again();
        let mut facts = Vec::new();
        let outcome = self.timeline.reload(self.timeline.latest().clone(), &mut facts);
        if can_be_replayed && outcome.is_ok() {
            self.record_rewind(tick)?;
            self.capture.record_reload(tick)?;
        } else if outcome.is_ok() {
            self.record_comment("A text file was edited here, so the game may not replay as it was played.")?;
        }
        match outcome {
            Ok(_) => {
                self.record_facts(tick, facts)?;
                self.after_running(Ok(Reloaded::Done))
            }
            Err(stop) if stop.exit == Exit::RuntimeError && self.settings.strictness == Strictness::None => {
                Ok(self.refuse(stop))
            }
            Err(stop) => Err(stop),
        }
    }
}
