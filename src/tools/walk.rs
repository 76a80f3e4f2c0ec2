//! Lists the files under a folder.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::platform::true_path;

pub(super) fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "mg")
}

#[derive(Default)]
pub(super) struct Walk {
    /// The true paths of folders, since links can form a loop and arguments can overlap.
    seen: BTreeSet<PathBuf>,
}

impl Walk {
    /// In order of name, without what is hidden. An error comes with the folder that could not be read.
    pub fn files_under(&mut self, folder: &Path) -> Result<Vec<PathBuf>, (PathBuf, io::Error)> {
        let unreadable = |error| (folder.to_owned(), error);
        let mut files = Vec::new();
        if !self.seen.insert(true_path(folder).map_err(unreadable)?) {
            return Ok(files);
        }
        let names: io::Result<BTreeSet<_>> =
            folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        for name in
            names.map_err(unreadable)?.iter().filter(|name| !name.as_encoded_bytes().starts_with(b"."))
        {
            match folder.join(name) {
                path if path.is_dir() => files.extend(self.files_under(&path)?),
                path => files.push(path),
            }
        }
        Ok(files)
    }
}
