//! The figures for `--stats` and F1.

use std::collections::BTreeMap;
use std::time::Duration;

use super::notice::milliseconds;
use super::{Build, Mode, Settings};
use crate::platform::Instant;

pub(super) struct Stats {
    compile: Vec<(&'static str, Duration)>,
    /// All of them for `--stats`, and otherwise the last.
    reloads: Vec<Reload>,
    keeps_all_reloads: bool,
    pub frames: Times,
    pub pictures: Times,
    /// In a window: from one picture reaching the screen to the next.
    pub gaps: Times,
    /// In a window: the frames that were run but not shown, in order to catch up.
    pub dropped: Option<u64>,
}

struct Reload {
    number: usize,
    saved: Instant,
    compiling: Duration,
    /// The part that held up the game.
    migrating: Duration,
    /// From the save until the window was handed a picture under the new code, or, headless, until a frame had run.
    latency: Option<Duration>,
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

    fn count(&self) -> u64 {
        self.counts.values().sum()
    }

    fn mean(&self) -> Duration {
        self.total.div_f64(self.count().max(1) as f64)
    }

    fn percentile(&self, percent: u64) -> String {
        let (count, mut seen) = (self.count(), 0);
        let found = self.counts.iter().find(|(_, each)| {
            seen += **each;
            seen * 100 >= count * percent
        });
        milliseconds(Duration::from_nanos(found.map_or(0, |(time, _)| *time)))
    }

    fn summary(&self) -> Option<String> {
        let [median, high, highest, worst] = [50, 95, 99, 100].map(|percent| self.percentile(percent));
        let (count, mean) = (self.count(), milliseconds(self.mean()));
        (count > 0)
            .then(|| format!("{count}, mean {mean}, p50 {median}, p95 {high}, p99 {highest}, max {worst}"))
    }

    /// For times that should all be alike.
    fn spread(&self) -> Option<String> {
        let count = self.count();
        let sum = |of: &dyn Fn(f64) -> f64| -> f64 {
            self.counts.iter().map(|(&time, &each)| of(time as f64) * each as f64).sum()
        };
        let mean = sum(&|time| time) / count.max(1) as f64;
        let variance = sum(&|time| (time - mean) * (time - mean)) / count.max(1) as f64;
        let [mean, deviation] = [self.mean(), Duration::from_nanos(variance.sqrt() as u64)].map(milliseconds);
        let [low, high, worst] = [1, 99, 100].map(|percent| self.percentile(percent));
        (count > 0).then(|| format!("mean {mean}, deviation {deviation}, p1 {low}, p99 {high}, max {worst}"))
    }
}

impl Stats {
    pub fn new(build: &Build, settings: &Settings) -> Stats {
        Stats {
            compile: build.phases.clone(),
            reloads: Vec::new(),
            keeps_all_reloads: settings.stats,
            frames: Times::default(),
            pictures: Times::default(),
            gaps: Times::default(),
            dropped: (settings.mode == Mode::Window).then_some(0),
        }
    }

    pub fn add_reload(&mut self, saved: Instant, build: &Build, migrating: Duration) {
        let number = self.reloads.last().map_or(1, |last| last.number + 1);
        self.reloads.pop_if(|_| !self.keeps_all_reloads);
        let compiling = build.phases.iter().map(|(_, time)| time).sum();
        self.reloads.push(Reload { number, saved, compiling, migrating, latency: None });
    }

    pub fn reloads_are_seen(&mut self) {
        for reload in self.reloads.iter_mut().rev().take_while(|reload| reload.latency.is_none()) {
            reload.latency = Some(reload.saved.elapsed());
        }
    }

    /// Each figure's name and value. Only the last `most_reloads` reloads are listed.
    pub fn rows(&self, most_reloads: usize, history: &Times) -> Vec<(String, String)> {
        let phases: Vec<String> =
            self.compile.iter().map(|(phase, time)| format!("{phase} {}", milliseconds(*time))).collect();
        let mut rows = vec![("compile".to_owned(), phases.join(", "))];
        for reload in &self.reloads[self.reloads.len().saturating_sub(most_reloads)..] {
            let latency = reload.latency.map_or_else(|| "never".to_owned(), milliseconds);
            let [compiling, migrating] = [reload.compiling, reload.migrating].map(milliseconds);
            rows.push((
                format!("reload {}", reload.number),
                format!("first frame {latency}, compiling {compiling}, migrating {migrating}"),
            ));
        }
        for (name, times) in [("frames", &self.frames), ("pictures", &self.pictures), ("history", history)] {
            rows.extend(times.summary().map(|summary| (name.to_owned(), summary)));
        }
        rows.extend(self.gaps.spread().map(|spread| ("between frames".to_owned(), spread)));
        rows.extend(self.dropped.map(|count| ("dropped".to_owned(), format!("{count} frames"))));
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn judder_shows_in_the_spread_though_not_in_the_mean() {
        let spread = |microseconds: &[u64]| {
            let mut gaps = Times::default();
            microseconds.iter().for_each(|&each| gaps.add(Duration::from_micros(each)));
            gaps.spread()
        };
        assert_eq!(spread(&[]), None);
        assert_eq!(
            spread(&[16_667; 15]).unwrap(),
            "mean 16.7 ms, deviation 0.000 ms, p1 16.6 ms, p99 16.6 ms, max 16.6 ms"
        );
        assert_eq!(
            spread(&[&[15_625; 14][..], &[31_250]].concat()).unwrap(),
            "mean 16.7 ms, deviation 3.9 ms, p1 15.6 ms, p99 31.2 ms, max 31.2 ms"
        );
    }
}
