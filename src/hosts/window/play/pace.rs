//! When frames are due. Game time goes by the clock, whatever the display's rate.

use std::time::{Duration, Instant};

/// Past this many frames behind, the game slows down instead of racing to catch up.
pub(super) const MOST_SKIPPED: u32 = 4;

pub(super) struct Pace {
    due: Instant,
    skipped: u32,
}

impl Default for Pace {
    fn default() -> Pace {
        Pace { due: Instant::now(), skipped: MOST_SKIPPED }
    }
}

impl Pace {
    pub fn due(&self) -> Instant {
        self.due
    }

    /// Comes after each frame. Its picture is worth making unless the next frame is well overdue.
    pub fn should_show(&mut self, fps: u32) -> bool {
        self.after_frame(Instant::now(), Duration::from_secs(1) / fps)
    }

    fn after_frame(&mut self, now: Instant, frame_time: Duration) -> bool {
        self.due += frame_time;
        let late = now.saturating_duration_since(self.due);
        if late > frame_time / 2 && self.skipped < MOST_SKIPPED {
            self.skipped += 1;
            return false;
        }
        if self.skipped == MOST_SKIPPED {
            self.due += late;
        }
        self.skipped = 0;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Duration = Duration::from_millis(10);

    /// Runs for a pretended second, and counts frames and pictures.
    fn second(step: Duration, picture: Duration) -> (u32, u32) {
        let mut pace = Pace::default();
        let (start, mut now, mut counts) = (pace.due(), pace.due(), (0, 0));
        while pace.due().max(now) < start + Duration::from_secs(1) {
            now = now.max(pace.due()) + step;
            counts.0 += 1;
            if pace.after_frame(now, FRAME) {
                now += picture;
                counts.1 += 1;
            }
        }
        counts
    }

    #[test]
    fn a_fast_machine_shows_every_frame() {
        assert_eq!(second(FRAME / 10, FRAME / 10), (100, 100));
    }

    #[test]
    fn slow_pictures_are_skipped_and_frames_are_not() {
        let (frames, pictures) = second(FRAME / 10, FRAME * 2);
        assert!(
            (97..=100).contains(&frames) && (30..50).contains(&pictures),
            "{frames} frames, {pictures} pictures"
        );
    }

    #[test]
    fn slow_frames_still_get_pictures() {
        assert_eq!(second(FRAME * 4, Duration::ZERO), (25, 5));
    }
}
