//! The figures for `--stats` and F1.

use std::collections::BTreeMap;
use std::time::Duration;

use super::notice::milliseconds;

#[derive(Default)]
pub(super) struct Stats {
    pub compile: Vec<(&'static str, Duration)>,
    /// For each reload: from the start of compiling to the end, and the part that held up the game.
    pub reloads: Vec<(Duration, Duration)>,
    pub frames: Times,
    pub pictures: Times,
    /// Frames that were run but not shown, in order to catch up.
    pub dropped: u64,
}

/// A histogram to within about 1%, so that its size does not grow with the length of a run.
#[derive(Default)]
pub(super) struct Times {
    counts: BTreeMap<u64, u64>,
    total: Duration,
}

impl Times {
    pub fn add(&mut self, time: Duration) {
        const BITS_KEPT: u32 = 7;
        let nanoseconds = time.as_nanos() as u64;
        let dropped = (u64::BITS - nanoseconds.leading_zeros()).saturating_sub(BITS_KEPT);
        *self.counts.entry(nanoseconds >> dropped << dropped).or_default() += 1;
        self.total += time;
    }

    fn summary(&self) -> Option<String> {
        let count: u64 = self.counts.values().sum();
        let percentile = |percent: u64| {
            let mut seen = 0;
            let found = self.counts.iter().find(|(_, each)| {
                seen += **each;
                seen * 100 >= count * percent
            });
            milliseconds(Duration::from_nanos(found.map_or(0, |(time, _)| *time)))
        };
        let [median, high, highest, worst] = [50, 95, 99, 100].map(percentile);
        let mean = milliseconds(self.total.div_f64(count.max(1) as f64));
        (count > 0)
            .then(|| format!("{count}, mean {mean}, p50 {median}, p95 {high}, p99 {highest}, max {worst}"))
    }
}

impl Stats {
    /// Each figure's name and value. Only the last `most_reloads` reloads are listed.
    pub fn rows(&self, most_reloads: usize) -> Vec<(String, String)> {
        let phases: Vec<String> =
            self.compile.iter().map(|(phase, time)| format!("{phase} {}", milliseconds(*time))).collect();
        let mut rows = vec![("compile".to_owned(), phases.join(", "))];
        for (index, (whole, pause)) in
            self.reloads.iter().enumerate().skip(self.reloads.len().saturating_sub(most_reloads))
        {
            rows.push((
                format!("reload {}", index + 1),
                format!("{}, migrating {}", milliseconds(*whole), milliseconds(*pause)),
            ));
        }
        rows.extend(self.frames.summary().map(|summary| ("frames".to_owned(), summary)));
        rows.extend(self.pictures.summary().map(|summary| ("pictures".to_owned(), summary)));
        rows.extend((self.dropped > 0).then(|| ("dropped".to_owned(), format!("{} frames", self.dropped))));
        rows
    }
}
