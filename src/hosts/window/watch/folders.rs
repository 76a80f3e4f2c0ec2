//! Subscribes to the system's events for folders. A watch on a file would be lost when an editor replaced it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use notify::event::ModifyKind;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::platform::true_path;

pub(super) struct Folders {
    /// Used up by the first [`cover`](Self::cover).
    on_event: Option<Box<dyn Fn(Event) + Send>>,
    system: Option<RecommendedWatcher>,
    watched: BTreeSet<PathBuf>,
    /// Those that were removed or renamed, and so need watching afresh.
    lost: BTreeSet<PathBuf>,
    /// Folders that do not exist yet, each directly inside a watched one.
    awaited: BTreeSet<PathBuf>,
}

impl Folders {
    pub fn new(on_event: impl Fn(Event) + Send + 'static) -> Folders {
        let [watched, lost, awaited] = Default::default();
        Folders { on_event: Some(Box::new(on_event)), system: None, watched, lost, awaited }
    }

    pub fn is_subscribed(&self) -> bool {
        self.system.is_some()
    }

    /// Watches the nearest folder that exists above each file, and no others. What fails is left to the poll.
    pub fn cover(&mut self, files: impl Iterator<Item = PathBuf>) {
        if let Some(on_event) = self.on_event.take() {
            self.system =
                notify::recommended_watcher(move |event: notify::Result<Event>| _ = event.map(&on_event))
                    .ok();
        }
        let Some(system) = &mut self.system else { return };
        let parents: BTreeSet<PathBuf> = files.filter_map(|file| file.parent().map(Path::to_owned)).collect();
        let mut wanted = BTreeSet::new();
        self.awaited.clear();
        for parent in parents {
            let mut missing = None;
            for folder in parent.ancestors() {
                // One folder must have one name, or ending one watch would end the other.
                if let Ok(real) = true_path(folder) {
                    self.awaited.extend(missing.map(|name| real.join(name)));
                    wanted.insert(real);
                    break;
                }
                missing = folder.file_name();
            }
        }
        for folder in
            self.watched.extract_if(.., |folder| !wanted.contains(folder) || self.lost.contains(folder))
        {
            let _ = system.unwatch(&folder);
        }
        self.lost.clear();
        for folder in wanted {
            if !self.watched.contains(&folder) && system.watch(&folder, RecursiveMode::NonRecursive).is_ok() {
                self.watched.insert(folder);
            }
        }
    }

    /// Whether it is time to [`cover`](Self::cover) the files again.
    pub fn is_affected_by(&mut self, event: &Event) -> bool {
        if matches!(event.kind, EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))) {
            self.lost.extend(event.paths.iter().filter(|path| self.watched.contains(*path)).cloned());
        }
        event.need_rescan()
            || !self.lost.is_empty()
            || event.paths.iter().any(|path| self.awaited.contains(path))
    }
}
