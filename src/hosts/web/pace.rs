//! How many frames are due at each refresh of a display, whatever its rate. Times are in milliseconds.

/// How far a browser's times may be from the true ones. Some round them to a millisecond.
const JITTER: f64 = 1.4;
/// The most game time that is made up at once. A longer gap was a hidden tab, or a machine that is too slow.
const MOST_OWED: f64 = 85.0;

#[derive(Default)]
pub(super) struct Pace {
    /// Absent until the first frame.
    due: Option<f64>,
    /// Whether frames are run a little before they are due.
    is_early: bool,
}

impl Pace {
    pub fn frames_due(&mut self, now: f64, fps: u32) -> u32 {
        let period = 1000.0 / f64::from(fps);
        let now = now + if self.is_early { 3.0 * JITTER } else { 0.0 };
        let due = self.due.filter(|due| now - due <= MOST_OWED).unwrap_or(now - JITTER.min(period / 2.0));
        let count = (((now - due) / period).floor() + 1.0).max(0.0);
        let next = due + count * period;
        // When frames fall due just as the display refreshes, jitter would run two and none by turns.
        if next - now < JITTER || count > 0.0 && now - (next - period) < JITTER / 2.0 {
            self.is_early = !self.is_early;
        }
        self.due = Some(next);
        count as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The frames at each refresh for a minute, by a clock of whole milliseconds.
    fn minute(hertz: f64, fps: u32) -> Vec<u32> {
        let mut pace = Pace::default();
        let time = |refresh: u32| (5000.3 + f64::from(refresh) * 1000.0 / hertz).floor();
        (0..(60.0 * hertz) as u32).map(|refresh| pace.frames_due(time(refresh), fps)).collect()
    }

    #[test]
    fn a_game_has_its_own_speed_on_any_display() {
        for hertz in [30.0, 50.0, 59.94, 60.0, 75.0, 120.0, 144.0, 165.0, 240.0] {
            for fps in [1, 30, 60, 144, 1000] {
                let (frames, slack) = (minute(hertz, fps).iter().sum::<u32>(), 1 + fps / 15);
                assert!(frames.abs_diff(60 * fps) <= slack, "{frames} frames at {fps} on {hertz} Hz");
            }
        }
    }

    #[test]
    fn a_display_that_fits_the_game_has_an_even_beat() {
        // At 59.94 Hz, four frames a minute must share a refresh.
        for (hertz, beat, most) in
            [(60.0, 1, 1), (59.94, 1, 6), (60.05, 1, 6), (120.0, 2, 1), (119.88, 2, 12)]
        {
            let frames = minute(hertz, 60);
            let uneven = frames.chunks_exact(beat).filter(|beat| beat.iter().sum::<u32>() != 1).count();
            assert!(uneven <= most, "{uneven} uneven beats at {hertz} Hz");
        }
    }

    #[test]
    fn a_short_stall_is_made_up_and_a_long_one_is_not() {
        let mut pace = Pace::default();
        assert_eq!([0.0, 55.0, 60_000.0, 60_017.0].map(|now| pace.frames_due(now, 60)), [1, 3, 1, 1]);
    }
}
