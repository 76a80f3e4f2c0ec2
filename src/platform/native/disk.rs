//! Real files.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;

use super::true_path;
use crate::platform::{OutputFile, Store, too_large};

pub struct Disk;

impl Store for Disk {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        true_path(path).ok()
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let facts = path.metadata()?;
        // Opening a pipe or a device could wait forever.
        if !facts.is_file() {
            return Err(io::Error::other(if facts.is_dir() {
                "it is a folder, not a file"
            } else {
                "it is not an ordinary file"
            }));
        }
        let mut bytes = Vec::new();
        if facts.len() <= most as u64 {
            bytes.try_reserve_exact(facts.len() as usize)?;
            patiently(FRAME_PATIENCE, || {
                bytes.clear();
                File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)
            })?;
        }
        if facts.len().max(bytes.len() as u64) > most as u64 {
            return Err(too_large(most));
        }
        Ok(bytes)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        write_atomically(path, bytes, Durability::Kill)
    }

    fn create(&self, path: &Path) -> io::Result<Box<dyn OutputFile>> {
        refuse_folder(path)?;
        Ok(Box::new(patiently(FRAME_PATIENCE, || File::create(path))?))
    }

    fn is_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }

    fn is_lenient(&self) -> bool {
        cfg!(any(windows, target_os = "macos"))
    }
}

/// Windows would say only that access is denied, as it does of a file that is in use.
fn refuse_folder(path: &Path) -> io::Result<()> {
    if cfg!(windows) && path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { Ok(()) }
}

/// How long to wait for another program to let go of a file: where that holds up a game, and where it does not.
const FRAME_PATIENCE: Duration = Duration::from_millis(250);
const PATIENCE: Duration = Duration::from_secs(3);

/// On Windows a file that a virus scanner, an indexer or an editor has open may be neither read nor replaced.
fn patiently<T>(patience: Duration, mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    const PAUSE: Duration = Duration::from_millis(5);
    let may_pass = |error: &io::Error| {
        cfg!(windows)
            && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
    };
    let deadline = Instant::now() + patience;
    loop {
        match attempt() {
            Err(error) if may_pass(&error) && Instant::now() < deadline => std::thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
}

const TEMPORARY_START: &str = ".mgjit-";
pub const TEMPORARY_END: &str = ".tmp";

/// Wherever this is stopped, the file has its old contents or its new ones.
pub fn write_atomically(path: &Path, bytes: &[u8], durability: Durability) -> io::Result<()> {
    static TIDIED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    let folder = path.parent().unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    if TIDIED.lock().is_ok_and(|mut tidied| tidied.insert(folder.to_owned())) {
        remove_leftovers(folder, TEMPORARY_END);
    }
    let attempt = || {
        let mut file = draft_in(folder)?;
        file.write_all(bytes)?;
        if durability == Durability::PowerCut {
            file.as_file().sync_all()?;
        }
        let patience = if durability == Durability::Kill { FRAME_PATIENCE } else { PATIENCE };
        rename(file, path, Replacing::Allowed, patience)
    };
    // Another copy of the game that is just starting may remove the file before it is locked.
    attempt()
        .or_else(|error: io::Error| if error.kind() == ErrorKind::NotFound { attempt() } else { Err(error) })
}

/// A temporary file, which is to take the place of an ordinary one.
pub fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // A temporary file is private unless told otherwise.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let file = builder.prefix(TEMPORARY_START).suffix(TEMPORARY_END).tempfile_in(folder)?;
    // This tells it from a leftover.
    let _ = file.as_file().try_lock();
    Ok(file)
}

#[derive(Clone, Copy)]
pub enum Replacing {
    Allowed,
    Refused,
}

/// Gives a finished draft its name.
pub fn publish(draft: NamedTempFile, path: &Path, replacing: Replacing) -> io::Result<()> {
    rename(draft, path, replacing, PATIENCE)
}

fn rename(draft: NamedTempFile, path: &Path, replacing: Replacing, patience: Duration) -> io::Result<()> {
    refuse_folder(path)?;
    // On Windows the lock would keep readers out of the finished file.
    if cfg!(windows) {
        let _ = draft.as_file().unlock();
    }
    let mut waiting = Some(draft);
    patiently(patience, || {
        let draft = waiting.take().ok_or(ErrorKind::NotFound)?;
        let outcome = match replacing {
            Replacing::Allowed => draft.persist(path),
            Replacing::Refused => draft.persist_noclobber(path),
        };
        outcome.map(drop).map_err(|failure| {
            waiting = Some(failure.file);
            failure.error
        })
    })
}

/// Removes the temporary files of writers that were killed.
pub fn remove_leftovers(folder: &Path, ending: &str) {
    let is_temporary = |name: &String| name.starts_with(TEMPORARY_START) && name.ends_with(ending);
    for path in Disk.names_in(folder).into_iter().filter(is_temporary).map(|name| folder.join(name)) {
        if path.is_file() && File::open(&path).is_ok_and(|file| file.try_lock().is_ok()) {
            let _ = std::fs::remove_file(path);
        }
    }
}

/// What a write must survive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Durability {
    Kill,
    /// This waits for the disk, which takes too long for a frame.
    PowerCut,
}
