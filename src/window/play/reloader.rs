//! Watches a game's files, and compiles it again on a thread of its own.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use crate::assets::{Assets, WatchedFile};
use crate::engine::{Attempt, Build, Compiler, Watchdog};
use crate::jit::BigStack;
use crate::window::Watcher;

pub(super) enum News {
    Compiled(Attempt),
    AssetsChanged(Vec<PathBuf>),
}

pub(super) struct Reloader {
    news: Receiver<News>,
    /// What starting to watch will need. It waits for the first `watch`, so as not to slow the launch.
    unstarted: Option<(Compiler, Arc<Watchdog>)>,
    sender: Sender<News>,
    watcher: Option<Watcher>,
    shared: Arc<Mutex<Shared>>,
    /// How many assets the watcher knows of, if it is up to date otherwise.
    watched_assets: Option<usize>,
}

#[derive(Default)]
struct Shared {
    sources: Vec<WatchedFile>,
    running: Option<Arc<Build>>,
}

impl Reloader {
    pub fn new(compiler: Compiler, watchdog: Arc<Watchdog>, enabled: bool) -> Reloader {
        let (sender, news) = channel();
        let unstarted = enabled.then_some((compiler, watchdog));
        Reloader { news, unstarted, sender, watcher: None, shared: Arc::default(), watched_assets: None }
    }

    /// Sleeps until there is news or the time has come.
    pub fn wait(&self, until: Instant) -> Option<News> {
        self.news.recv_timeout(until.saturating_duration_since(Instant::now())).ok()
    }

    pub fn compiled(&mut self, attempt: &Attempt) {
        let sources = &mut self.shared.lock().unwrap_or_else(PoisonError::into_inner).sources;
        // A file with an error hides the files that it opens, and one of those may be where the fix goes.
        sources.retain(|old| attempt.result.is_err() && attempt.files.iter().all(|new| new.path != old.path));
        sources.extend(attempt.files.iter().cloned());
        self.watched_assets = None;
    }

    pub fn assets_were_read(&mut self) {
        self.watched_assets = None;
    }

    /// Brings the watcher up to date. It is cheap when nothing has changed.
    pub fn watch(&mut self, game: Option<(&Arc<Build>, &Assets)>) {
        if let Some((compiler, watchdog)) = self.unstarted.take() {
            self.start(compiler, watchdog);
        }
        let count = Some(game.map_or(0, |(_, assets)| assets.file_count()));
        let Some(watcher) = self.watcher.as_ref().filter(|_| self.watched_assets != count) else { return };
        let mut shared = self.shared.lock().unwrap_or_else(PoisonError::into_inner);
        shared.running = game.map(|(build, _)| build.clone());
        let files =
            shared.sources.iter().cloned().chain(game.into_iter().flat_map(|(_, assets)| assets.files()));
        watcher.watch(files.map(|file| (file.path, file.hash)).collect());
        self.watched_assets = count;
    }

    fn start(&mut self, compiler: Compiler, watchdog: Arc<Watchdog>) {
        let (saved, saves) = channel::<Vec<PathBuf>>();
        self.watcher = Some(Watcher::start(move |files| drop(saved.send(files))));
        let (shared, news) = (self.shared.clone(), self.sender.clone());
        // Without the thread there is no reloading, which is no reason not to play.
        let _ = BigStack::spawn("compiler", move |stack| {
            while let Ok(first) = saves.recv() {
                let changed = first.into_iter().chain(saves.try_iter().flatten());
                let shared = shared.lock().unwrap_or_else(PoisonError::into_inner);
                let (sources, assets): (Vec<_>, Vec<_>) =
                    changed.partition(|path| shared.sources.iter().any(|file| file.path == *path));
                let running = shared.running.clone();
                drop(shared);
                if !assets.is_empty() {
                    let _ = news.send(News::AssetsChanged(assets));
                }
                if !sources.is_empty() {
                    let _ = news.send(News::Compiled(compiler.compile(stack, None, running.as_deref())));
                    watchdog.want();
                }
            }
        });
    }
}
