//! Decides whether one file has changed. The time is passed in, so that tests need not wait.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::platform::{ContentHash, Disk, Store, true_path};

/// An editor may empty or remove a file on the way to saving it, so that counts only once it has lasted.
pub(super) const GRACE: Duration = Duration::from_secs(1);
/// Some file systems keep times so coarsely that two saves this far apart look alike.
const COARSEST_CLOCK: Duration = Duration::from_secs(3);

/// What can be learnt without reading a file.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    created: Option<SystemTime>,
}

impl Stamp {
    /// `None` for anything but a plain file: reading a pipe would block.
    fn of(path: &Path) -> Option<Stamp> {
        let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Stamp { length: file.len(), modified: file.modified().ok(), created: file.created().ok() })
    }

    fn is_recent(self) -> bool {
        self.modified.and_then(|time| time.elapsed().ok()).is_some_and(|age| age < COARSEST_CLOCK)
    }
}

pub(super) struct WatchedFile {
    path: PathBuf,
    /// Where the path leads through symbolic links.
    target: Option<PathBuf>,
    /// The contents that the caller has read or been told of.
    known: Option<ContentHash>,
    /// The stamp and contents at the last look.
    stamp: Option<Stamp>,
    seen: Option<ContentHash>,
    due: Option<Instant>,
    blank_since: Option<Instant>,
}

impl WatchedFile {
    pub fn new(path: PathBuf) -> WatchedFile {
        WatchedFile { path, target: None, known: None, stamp: None, seen: None, due: None, blank_since: None }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn due(&self) -> Option<Instant> {
        self.due
    }

    /// Records what the caller read. A large asset is not read again just because the game was reloaded.
    pub fn expect(&mut self, hash: Option<ContentHash>, now: Instant) {
        self.known = hash;
        if self.seen != hash || self.stamp != Stamp::of(&self.path) {
            self.due.get_or_insert(now);
        }
    }

    /// The paths at which a save could happen.
    pub fn locations(&mut self) -> impl Iterator<Item = PathBuf> + use<> {
        self.target = true_path(&self.path).ok().or(self.target.take());
        std::path::absolute(&self.path).into_iter().chain(self.target.clone())
    }

    /// Only names are compared, since a folder has many spellings, and a needless look does no harm.
    pub fn may_be(&self, path: &Path) -> bool {
        [Some(&self.path), self.target.as_ref()]
            .into_iter()
            .flatten()
            .any(|own| own.file_name() == path.file_name())
    }

    pub fn look_at(&mut self, time: Instant) {
        self.due = Some(time);
    }

    /// Arranges a look if the file may have changed with no event.
    pub fn poll(&mut self, now: Instant) {
        let stamp = Stamp::of(&self.path);
        let was_written = stamp != self.stamp && stamp.is_some_and(|stamp| stamp.length > 0);
        if was_written && self.blank_since.take().is_some() {
            self.due = self.due.min(Some(now + super::AFTER_WRITE));
        }
        if stamp != self.stamp || stamp.is_some_and(Stamp::is_recent) {
            self.due.get_or_insert(now);
        }
    }

    /// Looks at the file if a look is due, and says whether there is a change to report.
    pub fn check(&mut self, now: Instant) -> bool {
        if self.due.take_if(|due| *due <= now).is_none() {
            return false;
        }
        self.stamp = Stamp::of(&self.path);
        let bytes = Disk.read(&self.path, isize::MAX as usize).ok();
        if Stamp::of(&self.path) != self.stamp {
            // It was being written as we read it.
            self.due = Some(now + super::AFTER_WRITE);
            return false;
        }
        self.seen = bytes.as_deref().map(ContentHash::of);
        if self.seen != self.known && bytes.is_none_or(|bytes| bytes.is_empty()) {
            let end = *self.blank_since.get_or_insert(now) + GRACE;
            if now < end {
                self.due = Some(end);
                return false;
            }
        }
        self.blank_since = None;
        std::mem::replace(&mut self.known, self.seen) != self.seen
    }
}
