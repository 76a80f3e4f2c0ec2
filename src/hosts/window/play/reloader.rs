//! Watches a game's files, and compiles it again on a thread of its own.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use crate::engine::GameSource;
use crate::engine::{Attempt, Build, Watchdog};
use crate::hosts::window::Watcher;
use crate::platform::{WatchedFile, receive_by};
use crate::project::Project;
use crate::runtime::assets::Assets;

/// How long a game has the processors to itself after its launch.
const SETTLING: Duration = Duration::from_millis(300);

pub(super) enum News {
    Compiled(Attempt),
    AssetsChanged(Vec<PathBuf>),
}

/// It does nothing until it is started. Dropping it ends both of its threads.
pub(super) struct Reloader {
    news: Receiver<News>,
    sender: Sender<News>,
    watched: Arc<Mutex<Watched>>,
}

#[derive(Default)]
struct Watched {
    watcher: Option<Watcher>,
    sources: Vec<WatchedFile>,
    assets: Vec<WatchedFile>,
    running: Option<Arc<Build>>,
}

fn lock(watched: &Mutex<Watched>) -> MutexGuard<'_, Watched> {
    watched.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watched {
    /// Watches what an attempt read, and returns whether that differs from what the last one did.
    fn follow(&mut self, attempt: &Attempt) -> bool {
        // No other file can change the outcome, even of an attempt that stopped at an error.
        let last = std::mem::replace(&mut self.sources, attempt.files.clone());
        self.tell_watcher();
        last != self.sources
    }

    fn tell_watcher(&self) {
        let files = self.sources.iter().chain(&self.assets).map(|file| (file.path.clone(), file.hash));
        if let Some(watcher) = &self.watcher {
            watcher.watch(files.collect());
        }
    }
}

impl Reloader {
    pub fn new() -> Reloader {
        let (sender, news) = channel();
        Reloader { news, sender, watched: Arc::default() }
    }

    /// Comes before any game code runs, since only a save may get the game out of a loop.
    pub fn start(&self, project: Project, watchdog: Arc<Watchdog>, first: &Attempt) {
        let (saved, saves) = channel();
        let mut watched = lock(&self.watched);
        watched.watcher = Some(Watcher::start(move |files, when| drop(saved.send((files, when)))));
        watched.follow(first);
        let (watched, news) = (Arc::downgrade(&self.watched), self.sender.clone());
        let worker = Worker { project, watchdog, watched, news };
        // Without the thread there is no reloading, which is no reason not to play.
        let _ = crate::platform::with_big_stack("compiler", move || {
            give_way_to_frames();
            let first = saves.recv_timeout(SETTLING).ok();
            if first.is_none() {
                worker.project.read_ahead();
            }
            for (mut files, when) in first.into_iter().chain(saves.iter()) {
                files.extend(saves.try_iter().flat_map(|(more, _)| more));
                worker.answer(files, when);
            }
        });
    }

    /// Sleeps until there is news or the time has come.
    pub fn wait(&self, until: Instant) -> Option<News> {
        receive_by(&self.news, until)
    }

    /// Keeps up with the code and assets that the game has. It is cheap when neither has changed.
    pub fn follow(&self, running: &Arc<Build>, assets: &Assets) {
        let mut watched = lock(&self.watched);
        watched.running = Some(running.clone());
        if watched.assets.len() != assets.file_count() {
            watched.assets = assets.files().collect();
            watched.tell_watcher();
        }
    }

    /// Makes the next `follow` look at each asset's file, which may now be another.
    pub fn assets_were_read(&self) {
        lock(&self.watched).assets.clear();
    }
}

struct Worker {
    project: Project,
    watchdog: Arc<Watchdog>,
    watched: Weak<Mutex<Watched>>,
    news: Sender<News>,
}

impl Worker {
    fn answer(&self, changed: Vec<PathBuf>, saved: Instant) {
        let Some(shared) = self.watched.upgrade() else { return };
        let watched = lock(&shared);
        let (sources, assets): (Vec<_>, Vec<_>) =
            changed.into_iter().partition(|path| watched.sources.iter().any(|file| file.path == *path));
        let running = watched.running.clone();
        drop(watched);
        if !assets.is_empty() {
            let _ = self.news.send(News::AssetsChanged(assets));
        }
        if sources.is_empty() {
            return;
        }
        let attempt = Attempt { began: saved, ..self.project.build(None, running.as_deref()) };
        // A save that lands during a compile is both read by it and reported after it, but is one edit.
        if lock(&shared).follow(&attempt) {
            let _ = self.news.send(News::Compiled(attempt));
            self.watchdog.want();
        }
    }
}

/// Compiling takes every core, so this thread and those that it starts must let the game's go first.
fn give_way_to_frames() {
    #[cfg(target_os = "linux")]
    // SAFETY: this only changes the priority, which on Linux is the calling thread's own.
    unsafe {
        libc::nice(5);
    }
}
