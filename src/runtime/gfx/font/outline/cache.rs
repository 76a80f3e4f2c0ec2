//! A cache of bounded size that keeps what is still in use.

use std::hash::Hash;
use std::mem;

use rustc_hash::FxHashMap;

/// What an entry takes besides the memory that its maker reports.
const ENTRY_BYTES: usize = 128;

/// When `recent` is full it replaces `older`, from which entries move back as they are asked for. So a score that
/// changes in every frame never pushes out the words beside it.
pub(super) struct Cache<K, V> {
    recent: FxHashMap<K, (V, usize)>,
    older: FxHashMap<K, (V, usize)>,
    recent_bytes: usize,
    most_bytes: usize,
}

impl<K: Eq + Hash, V: Clone> Cache<K, V> {
    pub fn new(most_bytes: usize) -> Cache<K, V> {
        Cache { recent: FxHashMap::default(), older: FxHashMap::default(), recent_bytes: 0, most_bytes }
    }

    /// `make` gives a value and the memory that it holds.
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce(&K) -> (V, usize)) -> V {
        if let Some((value, _)) = self.recent.get(&key) {
            return value.clone();
        }
        let (value, bytes) = self.older.remove(&key).unwrap_or_else(|| make(&key));
        if self.recent_bytes > self.most_bytes / 2 {
            self.older = mem::take(&mut self.recent);
            self.recent_bytes = 0;
        }
        self.recent_bytes += ENTRY_BYTES + bytes;
        self.recent.insert(key, (value.clone(), bytes));
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_asked_for_in_every_frame_is_made_once_and_the_rest_is_dropped() {
        let (mut cache, mut titles_made) = (Cache::new(20 * ENTRY_BYTES), 0);
        for score in 1..1000 {
            assert_eq!(cache.get_or_make(score, |&score| (score, 0)), score);
            cache.get_or_make(0, |_| {
                titles_made += 1;
                (0, 0)
            });
            assert!(cache.recent.len() + cache.older.len() <= 22);
        }
        assert_eq!(titles_made, 1);
    }
}
