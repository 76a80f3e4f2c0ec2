//! Notices when a game's files are saved.
//!
//! Only contents decide whether a file has changed. The system's events just say when to look, and a slow
//! poll looks anyway, since network and WSL folders raise none.

mod file;
mod folders;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind};

use self::file::WatchedFile;
use self::folders::Folders;
use crate::platform::ContentHash;

/// The first poll also subscribes to events. A process that has subscribed is slower to end, so the briefest
/// runs are spared.
const FIRST_POLL: Duration = Duration::from_millis(100);
const POLL: Duration = Duration::from_millis(250);
/// How long to let a file rest after the last step of a save.
const AFTER_SAVE: Duration = Duration::from_millis(1);
/// The same after a write, which more may follow. Only Linux tells when the writer has closed the file.
const AFTER_WRITE: Duration = Duration::from_millis(if cfg!(target_os = "linux") { 100 } else { 10 });

/// Watching stops when this is dropped.
pub struct Watcher {
    sender: Sender<Message>,
}

enum Message {
    Watch(Vec<(PathBuf, Option<ContentHash>)>),
    Event(Event),
    Stop,
}

impl Watcher {
    /// Returns at once. `on_change` is called on the watcher's own thread, once for each change, with the
    /// paths as they were given and the time at which the change was first known.
    pub fn start(on_change: impl Fn(Vec<PathBuf>, Instant) + Send + 'static) -> Watcher {
        let (sender, receiver) = mpsc::channel();
        let events = sender.clone();
        let folders = Folders::new(move |event| _ = events.send(Message::Event(event)));
        // With no thread to be had, the game still runs.
        let _ =
            thread::Builder::new().name("watcher".into()).spawn(move || run(&receiver, folders, on_change));
        Watcher { sender }
    }

    /// Replaces the watched files. Each hash is of the bytes that the caller last read, or `None` if the file
    /// was missing. A file that differs already is reported, so that no save is lost.
    pub fn watch(&self, files: Vec<(PathBuf, Option<ContentHash>)>) {
        let _ = self.sender.send(Message::Watch(files));
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.sender.send(Message::Stop);
    }
}

fn run(messages: &Receiver<Message>, mut folders: Folders, on_change: impl Fn(Vec<PathBuf>, Instant)) {
    let mut files: Vec<WatchedFile> = Vec::new();
    let mut next_poll = Instant::now() + FIRST_POLL;
    // The last event about a file that has not been looked at since.
    let mut heard = None;
    loop {
        let wake = files.iter().filter_map(WatchedFile::due).fold(next_poll, Instant::min);
        let message = messages.recv_timeout(wake.saturating_duration_since(Instant::now()));
        let now = Instant::now();
        match message {
            Ok(Message::Watch(wanted)) => {
                let mut old: HashMap<_, _> =
                    files.drain(..).map(|file| (file.path().to_owned(), file)).collect();
                for (path, hash) in wanted {
                    let mut file = old.remove(&path).unwrap_or_else(|| WatchedFile::new(path));
                    file.expect(hash, now);
                    files.push(file);
                }
                if folders.is_subscribed() {
                    next_poll = now;
                }
            }
            Ok(Message::Event(event)) => {
                let Some(rest) = rest_after(event.kind) else { continue };
                for file in files.iter_mut().filter(|file| event.paths.iter().any(|path| file.may_be(path))) {
                    file.look_at(now + rest);
                    heard = Some(now);
                }
                if folders.is_affected_by(&event) {
                    next_poll = next_poll.min(now + AFTER_SAVE);
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Ok(Message::Stop) | Err(RecvTimeoutError::Disconnected) => return,
        }
        if now >= next_poll {
            next_poll = now + POLL;
            // Subscribing comes before looking, so that no save falls between the two.
            folders.cover(files.iter_mut().flat_map(WatchedFile::locations));
            files.iter_mut().for_each(|file| file.poll(now));
        }
        let mut changed: Vec<_> =
            files.iter_mut().filter_map(|file| file.check(now).then(|| file.path().to_owned())).collect();
        changed.sort();
        changed.dedup();
        if !changed.is_empty() {
            on_change(changed, heard.unwrap_or(now));
        }
        heard.take_if(|_| files.iter().all(|file| file.due().is_none()));
    }
}

/// `None` for mere reading, which includes our own.
fn rest_after(kind: EventKind) -> Option<Duration> {
    match kind {
        EventKind::Access(AccessKind::Close(AccessMode::Write)) => Some(AFTER_SAVE),
        EventKind::Access(_) => None,
        EventKind::Modify(ModifyKind::Name(_) | ModifyKind::Metadata(_)) | EventKind::Remove(_) => {
            Some(AFTER_SAVE)
        }
        _ => Some(AFTER_WRITE),
    }
}
