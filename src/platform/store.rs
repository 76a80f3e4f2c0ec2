//! Where a game's files come from, and where what it writes goes.

use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

pub trait OutputFile: Write + Seek + Send {}

impl<T: Write + Seek + Send> OutputFile for T {}

/// A disk, or the inside of a packed game.
pub trait Store: Send + Sync {
    /// The one true path of a file or folder, if it exists.
    fn identify(&self, path: &Path) -> Option<PathBuf>;
    /// Refuses a file of more than `most` bytes, without reading it all.
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;
    fn names_in(&self, folder: &Path) -> Vec<String>;
    /// Wherever this is stopped, the file has its old contents or its new ones. It makes any folders that are missing.
    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    /// An empty file, for what a run records as it goes.
    fn create(&self, path: &Path) -> io::Result<Box<dyn OutputFile>>;
    fn is_link(&self, _path: &Path) -> bool {
        false
    }
    /// Whether it may find a file by a name that another system would not, such as one in other letter case.
    fn is_lenient(&self) -> bool {
        false
    }
    /// The name of the folder that the game was written in.
    fn home_name(&self, main_folder: &Path) -> String {
        main_folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ContentHash(u64);

impl ContentHash {
    pub fn of(bytes: &[u8]) -> ContentHash {
        ContentHash(rustc_hash::FxBuildHasher.hash_one(bytes))
    }
}

impl std::fmt::Display for ContentHash {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

/// A file that the running game depends on, and what it held when it was read, if it could be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WatchedFile {
    pub path: PathBuf,
    pub hash: Option<ContentHash>,
}

/// How to write a name so that every system finds the file, if it took a lenient one to find it at `path`.
pub fn spelling_elsewhere(store: &dyn Store, path: &Path, name: &str) -> Option<String> {
    let found = store.is_lenient().then(|| store.identify(path))??;
    let mut real = found.iter().rev().map(|part| part.to_string_lossy());
    let respelt = name.rsplit(['/', '\\']).map(|part| {
        let namesake = (!matches!(part, "" | ".")).then(|| real.next()).flatten();
        namesake.filter(|real| real.to_lowercase() == part.to_lowercase()).unwrap_or(part.into())
    });
    let mut parts = Vec::from_iter(respelt);
    parts.reverse();
    Some(parts.join("/")).filter(|spelling| spelling != name)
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
    path.strip_prefix(super::working_folder()).unwrap_or(path).display().to_string()
}
