//! The save file on disk, which several copies of a game may be using at once.

#[cfg(test)]
mod tests;

use std::fs::{File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use crate::engine::console;
use crate::platform::{
    Disk, Durability, Store, reason, remove_leftovers, windows_objection, write_atomically,
};
use crate::runtime::assets::saves::{Opened, SaveError, Storage, Values, apply_change, decode, encode};

/// Far more than the most that a game may save, even with every char escaped.
const LARGEST_FILE: usize = 16 << 20;

/// Writes on a thread of its own, so that a slow disk costs no frame. Dropping it waits for the last write.
pub struct SaveFile {
    path: PathBuf,
    opened_with: Arc<Values>,
    writer: Option<Writer>,
}

struct Writer {
    queue: mpsc::Sender<Arc<Values>>,
    failures: mpsc::Receiver<String>,
    thread: JoinHandle<()>,
}

/// Where the values of the game with this name are kept, if the user has a data folder.
pub fn location(game: &str) -> Option<PathBuf> {
    const LONGEST: usize = 200;
    let chosen = std::env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let mut name = String::new();
    for c in game.chars() {
        match c {
            _ if name.len() > LONGEST => break,
            _ if c.is_alphanumeric() || matches!(c, '-' | '_') => name.push(c),
            _ => name += &format!("%{:X}%", u32::from(c)),
        }
    }
    // Elsewhere such a file may exist already, and must keep its name.
    if cfg!(windows) && windows_objection(&name).is_some() {
        name.push('%');
    }
    Some(chosen.or_else(dirs::data_dir)?.join("mgjit").join("saves").join(name + ".json"))
}

impl SaveFile {
    pub fn open(path: PathBuf) -> Opened {
        let _turn = take_turn(&path);
        // The folder is ours alone, so whatever the ending, such a file in it is a leftover.
        remove_leftovers(folder_of(&path), "");
        match read(&path) {
            Ok(OnDisk { values, warning }) => {
                let values = Arc::new(values.unwrap_or_default());
                Opened {
                    storage: Some(Box::new(SaveFile { path, opened_with: values.clone(), writer: None })),
                    values,
                    warning,
                }
            }
            Err(why) => Opened {
                storage: None,
                values: Arc::default(),
                warning: Some(format!(
                    "nothing will be saved, because {} cannot be used: {why}",
                    path.display()
                )),
            },
        }
    }
}

impl Storage for SaveFile {
    /// Only what differs from the last values is written, so that what another copy has saved meanwhile stays.
    fn write(&mut self, values: Arc<Values>) {
        let writer =
            self.writer.get_or_insert_with(|| Writer::start(self.path.clone(), self.opened_with.clone()));
        let _ = writer.queue.send(values);
    }

    fn take_failure(&mut self) -> Option<String> {
        self.writer.as_ref()?.failures.try_recv().ok()
    }
}

impl Drop for SaveFile {
    fn drop(&mut self) {
        let Some(Writer { queue, failures, thread }) = self.writer.take() else { return };
        drop(queue);
        let _ = thread.join();
        // The game is over, so there is no one else to pass these to.
        for failure in failures {
            console::line(&format!("warning: {failure}"));
        }
    }
}

impl Writer {
    fn start(path: PathBuf, mut written: Arc<Values>) -> Writer {
        let ((queue, waiting), (report, failures)) = (mpsc::channel::<Arc<Values>>(), mpsc::channel());
        let thread = std::thread::spawn(move || {
            let mut has_failed = false;
            while let Ok(first) = waiting.recv() {
                let values = waiting.try_iter().last().unwrap_or(first);
                match update(&path, &written, &values, |warning| _ = report.send(warning)) {
                    Ok(()) => written = values,
                    Err(_) if std::mem::replace(&mut has_failed, true) => {}
                    Err(why) => _ = report.send(format!("cannot save to {}: {why}", path.display())),
                }
            }
        });
        Writer { queue, failures, thread }
    }
}

/// Makes the change from `old` to `new` in whatever the file holds now.
fn update(path: &Path, old: &Values, new: &Values, warn: impl FnOnce(String)) -> Result<(), String> {
    std::fs::create_dir_all(folder_of(path)).map_err(|error| reason(&error))?;
    let _turn = take_turn(path);
    let OnDisk { values, warning } = read(path)?;
    let is_whole = values.is_some() && warning.is_none();
    warning.map(warn);
    let mut merged = if is_whole { Values::new() } else { old.clone() };
    merged.extend(values.unwrap_or_default());
    apply_change(old, new, &mut merged);
    write(path, &merged)
}

fn write(path: &Path, values: &Values) -> Result<(), String> {
    write_atomically(path, encode(values).as_bytes(), Durability::PowerCut).map_err(|error| reason(&error))
}

struct OnDisk {
    /// `None` if there is no file.
    values: Option<Values>,
    warning: Option<String>,
}

/// A file with a flaw is copied aside, where nothing will overwrite it, and keeps the values that could be read.
fn read(path: &Path) -> Result<OnDisk, String> {
    let bytes = match Disk.read(path, LARGEST_FILE) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Ok(OnDisk { values: None, warning: None });
        }
        other => other.map_err(|error| reason(&error))?,
    };
    match decode(&bytes) {
        Ok(values) => Ok(OnDisk { values: Some(values), warning: None }),
        Err(SaveError::Newer(version)) => Err(format!("a newer mgjit wrote it, in format {version}")),
        Err(SaveError::Flawed { line, why, rest }) => {
            let flaw = format!("line {line} of {} cannot be read: {why}", path.display());
            let mut names = (1..).map(|number| path.with_extension(format!("damaged-{number}.json")));
            let aside = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
            write_atomically(&aside, &bytes, Durability::PowerCut)
                .map_err(|error| format!("{flaw}, and no copy can be kept: {}", reason(&error)))?;
            write(path, &rest)?;
            let outcome =
                if rest.is_empty() { "The saved values start afresh" } else { "The other values are kept" };
            let warning = format!("{flaw}. {outcome}, and the old file is now {}", aside.display());
            Ok(OnDisk { values: Some(rest), warning: Some(warning) })
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

/// Keeps other copies from the file until the result is dropped, or the process dies. Saving goes on without it where
/// there are no locks, or where a copy that holds it has been suspended.
fn take_turn(path: &Path) -> Option<File> {
    const PAUSE: Duration = Duration::from_millis(1);
    const MOST_TRIES: usize = 5000;
    // The file itself is replaced by each write, and Windows cannot lock a folder.
    let lock =
        if cfg!(unix) { File::open(folder_of(path)) } else { File::create(folder_of(path).join("lock")) }
            .ok()?;
    for _ in 0..MOST_TRIES {
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(PAUSE),
            outcome => return outcome.ok().map(|()| lock),
        }
    }
    None
}
