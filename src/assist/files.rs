//! The disk, with an editor's unsaved text laid over it.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::platform::{Disk, OutputFile, Store};
use crate::source::{self, MAX_SOURCE_BYTES, Origin, SourceFile};

/// By each file's true path.
#[derive(Clone, Default)]
pub(super) struct OpenFiles(pub FxHashMap<PathBuf, Arc<SourceFile>>);

impl OpenFiles {
    pub fn set(&mut self, path: &Path, text: String) {
        let file = SourceFile::new(path.display().to_string(), Origin::User(path.to_owned()), text);
        self.0.insert(path.to_owned(), Arc::new(file));
    }

    pub fn text(&self, path: &Path) -> Option<String> {
        source::decode(&self.read(path, MAX_SOURCE_BYTES).ok()?).ok()
    }
}

/// The true path that a file has, or will have once it is saved.
pub(super) fn identity(path: &Path) -> PathBuf {
    let unsaved = || Some(identity(path.parent()?).join(path.file_name()?));
    Disk.identify(path).or_else(unsaved).unwrap_or_else(|| path.to_owned())
}

impl Store for OpenFiles {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        Disk.identify(path).or_else(|| Some(identity(path)).filter(|path| self.0.contains_key(path)))
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.0.get(path).map_or_else(|| Disk.read(path, most), |file| Ok(file.text.as_bytes().to_vec()))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        Disk.names_in(folder)
    }

    fn replace(&self, _: &Path, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn create(&self, _: &Path) -> io::Result<Box<dyn OutputFile>> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn is_lenient(&self) -> bool {
        Disk.is_lenient()
    }
}

/// The files under a folder, the nearest first. It gives up in good time on one that holds a whole home or disk.
pub(super) fn files_under(folder: &Path, deepest: usize) -> Vec<PathBuf> {
    const MOST_VISITED: usize = 20_000;
    const NOT_A_GAMES: [&str; 2] = ["target", "node_modules"];
    let (mut files, mut folders, mut visited) = (Vec::new(), vec![folder.to_owned()], 0);
    for _ in 0..=deepest {
        for folder in std::mem::take(&mut folders) {
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut entries = Vec::from_iter(entries.take(MOST_VISITED - visited));
            visited += entries.len();
            entries.sort_by_key(|entry| entry.file_name());
            for entry in entries {
                let name = entry.file_name().to_string_lossy().into_owned();
                match entry.file_type() {
                    _ if name.starts_with('.') => {}
                    Ok(kind) if kind.is_dir() && NOT_A_GAMES.contains(&&*name) => {}
                    Ok(kind) if kind.is_dir() => folders.push(entry.path()),
                    _ => files.push(entry.path()),
                }
            }
        }
    }
    files
}
