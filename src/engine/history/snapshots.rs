//! Decides when to take a snapshot, and which to let go.

pub(super) const BUDGET: usize = 128 << 20;
const MOST: usize = 400;
/// Whatever they weigh. With fewer, the oldest would never have a successor old enough to take its place.
const FEWEST: usize = 4;
const SHORTEST_GAP: u64 = 10;
/// The gap between snapshots grows with their size, so that copying costs no more than this for each frame.
const BYTES_A_FRAME: usize = 128 << 10;

pub(super) trait Stored {
    fn frame(&self) -> u64;
    fn bytes(&self) -> usize;
}

pub(super) struct Snapshots<S> {
    /// Oldest first, and never empty.
    kept: Vec<S>,
    /// The last to be let go, whose memory the next can use.
    spare: Option<S>,
}

impl<S: Stored> Snapshots<S> {
    pub fn of(first: S) -> Snapshots<S> {
        Snapshots { kept: vec![first], spare: None }
    }

    pub fn oldest(&self) -> u64 {
        self.kept[0].frame()
    }

    pub fn bytes(&self) -> usize {
        self.kept.iter().chain(&self.spare).map(S::bytes).sum()
    }

    /// The latest from before a frame, or else the first.
    pub fn before(&self, frame: u64) -> &S {
        &self.kept[self.kept.partition_point(|each| each.frame() < frame).saturating_sub(1)]
    }

    pub fn forget_after(&mut self, frame: u64) {
        self.kept.truncate(self.kept.partition_point(|each| each.frame() <= frame).max(1));
    }

    /// Drops the oldest, if the next reaches back as far as `horizon`. Returns whether it did.
    pub fn expire(&mut self, horizon: u64) -> bool {
        let is_needless = self.kept.get(1).is_some_and(|second| second.frame() <= horizon);
        if is_needless {
            self.spare = Some(self.kept.remove(0));
        }
        is_needless
    }

    /// Takes a snapshot of frame `now`, if one is due. Every frame from `horizon` on stays within reach.
    pub fn offer(&mut self, now: u64, horizon: u64, take: impl FnOnce(Option<S>) -> S) {
        let last = &self.kept[self.kept.len() - 1];
        if now < last.frame() + SHORTEST_GAP.max((last.bytes() / BYTES_A_FRAME) as u64) {
            return;
        }
        let snapshot = take(self.spare.take());
        self.kept.push(snapshot);
        while self.expire(horizon) {}
        while self.kept.len() > MOST || self.kept.len() > FEWEST && self.weight() > BUDGET {
            self.thin(now);
        }
    }

    /// Counts room for the next, which is taken before any is let go.
    fn weight(&self) -> usize {
        self.kept.iter().chain(self.kept.last()).map(S::bytes).sum()
    }

    fn thin(&mut self, now: u64) {
        // The gap that dropping one would leave matters less the longer ago it was.
        let loss = |index: usize| {
            let [before, after] = [index - 1, index + 1].map(|each| self.kept[each].frame());
            (after - before) as f64 / ((now - before) as f64).sqrt()
        };
        let least = (1..self.kept.len() - 1).min_by(|&a, &b| loss(a).total_cmp(&loss(b)));
        self.spare = least.map(|index| self.kept.remove(index));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MINUTE: u64 = 3600;
    const SIZES: [usize; 7] = [1 << 10, 300 << 10, 5 << 20, 20 << 20, 50 << 20, 100 << 20, 1 << 30];

    struct Pretend(u64, usize);

    impl Stored for Pretend {
        fn frame(&self) -> u64 {
            self.0
        }

        fn bytes(&self) -> usize {
            self.1
        }
    }

    /// Plays for half an hour, looks at them after each snapshot, and returns the bytes copied for each frame.
    fn play(size_at: impl Fn(u64) -> usize, look: impl Fn(u64, &Snapshots<Pretend>)) -> usize {
        const FRAMES: u64 = 30 * MINUTE;
        let (mut snapshots, mut copied) = (Snapshots::of(Pretend(0, size_at(0))), 0);
        for now in 1..=FRAMES {
            let before = copied;
            snapshots.offer(now, now.saturating_sub(MINUTE), |_| {
                copied += size_at(now);
                Pretend(now, size_at(now))
            });
            if copied > before {
                look(now, &snapshots);
            }
        }
        copied / FRAMES as usize
    }

    #[test]
    fn the_horizon_stays_in_reach_and_the_far_past_goes() {
        for size in SIZES {
            let gap = (size / BYTES_A_FRAME) as u64;
            play(
                |_| size,
                |now, snapshots| {
                    assert!(snapshots.oldest() <= now.saturating_sub(MINUTE), "{size} bytes, frame {now}");
                    assert!(now - snapshots.oldest() <= 2 * MINUTE + gap, "{size} bytes, frame {now}");
                },
            );
        }
    }

    #[test]
    fn memory_stays_within_the_budget_or_a_few_worlds() {
        for size in SIZES {
            play(
                |_| size,
                |_, snapshots| assert!(snapshots.bytes() <= BUDGET.max((FEWEST + 1) * size), "{size}"),
            );
        }
    }

    #[test]
    fn a_world_that_swells_and_shrinks_keeps_both_promises() {
        play(
            |now| (1 + now as usize % 5000) << 12,
            |now, snapshots| {
                assert!(snapshots.oldest() <= now.saturating_sub(MINUTE));
                assert!(snapshots.kept.iter().map(Pretend::bytes).sum::<usize>() <= BUDGET);
            },
        );
    }

    #[test]
    fn a_bigger_world_is_copied_less_often_and_so_costs_no_more() {
        for size in SIZES {
            assert!(play(|_| size, |_, _| {}) <= BYTES_A_FRAME, "{size}");
        }
    }

    #[test]
    fn the_recent_past_is_finer_than_the_distant() {
        play(
            |_| 5 << 20,
            |now, snapshots| {
                let to_recompute = |ago: std::ops::Range<u64>| {
                    ago.step_by(20).map(|ago| now - ago - snapshots.before(now - ago).frame()).sum::<u64>()
                };
                assert!(now < 2 * MINUTE || to_recompute(0..600) < to_recompute(3000..3600));
            },
        );
    }

    #[test]
    fn a_small_world_has_a_snapshot_close_to_every_frame() {
        play(
            |_| 1 << 10,
            |_, snapshots| {
                assert!(snapshots.kept.windows(2).all(|pair| pair[1].0 - pair[0].0 == SHORTEST_GAP))
            },
        );
    }
}
