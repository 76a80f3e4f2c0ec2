//! Where a game's files come from.

use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// A disk, or the inside of a packed game.
pub trait Store: Send + Sync {
    /// The one true path of a file or folder, if it exists.
    fn identify(&self, path: &Path) -> Option<PathBuf>;
    /// Refuses a file of more than `most` bytes, without reading it all.
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;
    fn names_in(&self, folder: &Path) -> Vec<String>;
    /// The name of the folder that the game was written in.
    fn home_name(&self, main_folder: &Path) -> String {
        main_folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

pub struct Disk;

impl Store for Disk {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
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
            std::fs::File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ContentHash(u64);

impl ContentHash {
    pub fn of(bytes: &[u8]) -> ContentHash {
        ContentHash(rustc_hash::FxBuildHasher.hash_one(bytes))
    }
}

/// A file that the running game depends on, and what it held when it was read, if it could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WatchedFile {
    pub path: PathBuf,
    pub hash: Option<ContentHash>,
}

pub fn too_large(most: usize) -> io::Error {
    io::Error::other(format!("it is larger than the limit of {} MiB", most >> 20))
}

/// A clause for a beginner, to follow a file's name and a colon.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        ErrorKind::BrokenPipe => "the program that was reading it has closed it".to_owned(),
        _ => error.to_string(),
    }
}

/// A path for a message: relative to the working directory, if it is inside that.
pub fn shown(path: &Path) -> String {
    let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}
