//! The file that holds one game's saved values.
//!
//! It is JSON: `{"mgjit-save": 1, "values": {"best": "42"}}`. Every value is a string, whatever its type in the game.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;

use serde_json::{Value, json};

use super::writing::{Durability, write_atomically};
use super::{Disk, Store, reason};
use crate::source::printable;

const FORMAT: &str = "mgjit-save";
const VERSION: u64 = 1;
/// Far more than the most that a game may save, even with every char escaped.
const LARGEST_FILE: usize = 16 << 20;

pub type Values = BTreeMap<String, String>;

#[derive(Debug, PartialEq, Eq)]
pub enum SaveError {
    Damaged,
    Newer(u64),
}

pub fn encode(values: &Values) -> String {
    format!("{:#}\n", json!({ FORMAT: VERSION, "values": values }))
}

pub fn decode(bytes: &[u8]) -> Result<Values, SaveError> {
    // An editor may have added a byte-order mark.
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let mut file: Value = serde_json::from_slice(bytes).map_err(|_| SaveError::Damaged)?;
    match (file[FORMAT].as_u64(), file.get_mut("values")) {
        (Some(VERSION), Some(values)) => {
            serde_json::from_value(values.take()).map_err(|_| SaveError::Damaged)
        }
        (Some(version), _) if version > VERSION => Err(SaveError::Newer(version)),
        _ => Err(SaveError::Damaged),
    }
}

/// What a game's values are filed under, unless it says. Nothing else about its place counts, so it can be moved.
pub fn default_name(main_file: &Path, folder_name: &str) -> String {
    let stem = main_file.file_stem().unwrap_or_default().to_string_lossy();
    let is_common = ["main", "game", "index", "app", "start"].contains(&stem.to_lowercase().as_str());
    if is_common && !folder_name.is_empty() { folder_name.to_owned() } else { stem.into_owned() }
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
    Some(chosen.or_else(dirs::data_dir)?.join("mgjit").join("saves").join(name + ".json"))
}

/// Writes on a thread of its own, so that a slow disk costs no frame. Dropping it waits for the last write.
pub struct SaveFile {
    path: PathBuf,
    writer: Option<Writer>,
}

struct Writer {
    queue: mpsc::Sender<Arc<Values>>,
    failures: mpsc::Receiver<String>,
    thread: JoinHandle<()>,
}

pub struct Opened {
    /// Absent if writing would destroy values that could not be read.
    pub file: Option<SaveFile>,
    pub values: Values,
    pub warning: Option<String>,
}

impl SaveFile {
    /// A damaged file is moved aside, where nothing will overwrite it.
    pub fn open(path: PathBuf) -> Opened {
        let shown = path.display().to_string();
        let untouched = |why: String| Opened {
            file: None,
            values: Values::new(),
            warning: Some(format!("nothing will be saved, because {shown} cannot be used: {why}")),
        };
        let (values, warning) = match Disk.read(&path, LARGEST_FILE).map(|bytes| decode(&bytes)) {
            Ok(Ok(values)) => (values, None),
            Err(error) if error.kind() == ErrorKind::NotFound => (Values::new(), None),
            Err(error) => return untouched(reason(&error)),
            Ok(Err(SaveError::Newer(version))) => {
                return untouched(format!("a newer mgjit wrote it, in format {version}"));
            }
            Ok(Err(SaveError::Damaged)) => {
                let mut names = (1..).map(|number| path.with_extension(format!("damaged-{number}.json")));
                let aside = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
                if let Err(error) = std::fs::rename(&path, &aside) {
                    return untouched(format!("it is damaged, and cannot be moved: {}", reason(&error)));
                }
                let kept = aside.display();
                (
                    Values::new(),
                    Some(format!(
                        "the saved values were damaged, so they start afresh; the old file is now {kept}"
                    )),
                )
            }
        };
        Opened { file: Some(SaveFile { path, writer: None }), values, warning }
    }

    pub fn write(&mut self, values: Arc<Values>) {
        let writer = self.writer.get_or_insert_with(|| Writer::start(self.path.clone()));
        let _ = writer.queue.send(values);
    }

    /// Why a write failed. Only the first failure is told.
    pub fn take_failure(&mut self) -> Option<String> {
        self.writer.as_ref()?.failures.try_recv().ok()
    }
}

impl Writer {
    fn start(path: PathBuf) -> Writer {
        let ((queue, waiting), (report, failures)) = (mpsc::channel::<Arc<Values>>(), mpsc::channel());
        let thread = std::thread::spawn(move || {
            let mut report = Some(report);
            while let Ok(first) = waiting.recv() {
                let text = encode(&waiting.try_iter().last().unwrap_or(first));
                if let Err(error) = write_atomically(&path, text.as_bytes(), Durability::PowerCut)
                    && let Some(report) = report.take()
                {
                    let _ = report.send(format!("cannot save to {}: {}", path.display(), reason(&error)));
                }
            }
        });
        Writer { queue, failures, thread }
    }
}

impl Drop for SaveFile {
    fn drop(&mut self) {
        let Some(Writer { queue, failures, thread }) = self.writer.take() else { return };
        drop(queue);
        let _ = thread.join();
        // The game is over, so there is no one else to pass this to.
        if let Ok(failure) = failures.try_recv() {
            let _ = writeln!(std::io::stderr(), "warning: {}", printable(&failure));
        }
    }
}
