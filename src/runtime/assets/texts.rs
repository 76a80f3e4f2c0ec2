//! The text files that a game reads: where they are, and whether someone else has changed them since.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::sandbox::{objection_of_windows, path_inside};
use super::{Assets, find, misspelt};
use crate::platform::{ContentHash, WatchedFile, reason, spelling_elsewhere};

/// A recording holds each text that is read, and must itself stay readable.
pub const LARGEST_TEXT: usize = 4 << 20;
/// A game may try any number of names, and each that is watched is looked at several times a second.
const MOST_WATCHED: usize = 1000;

pub(super) type Texts = BTreeMap<PathBuf, Text>;

pub(super) struct Text {
    name: String,
    /// What the game was last told of, or wrote itself. Reading again leaves it, or a game that reads in every frame
    /// would hide each change.
    hash: Option<ContentHash>,
}

impl Assets {
    /// `None` if there is no such file. The error is a clause that can follow the name.
    pub fn read_text(&mut self, name: &str) -> Result<Option<Vec<u8>>, String> {
        let own = path_inside(&*self.store, &self.main_folder, name)?;
        // Opening it could reach a device, or another file.
        if cfg!(windows) && objection_of_windows(name).is_some() {
            return Ok(None);
        }
        let others =
            self.opened_games.iter().filter_map(|folder| path_inside(&*self.store, folder, name).ok());
        for path in Vec::from_iter(std::iter::once(own).chain(others)) {
            let bytes = self.contents(&path).map_err(|error| reason(&error))?;
            if self.texts.len() < MOST_WATCHED && !self.texts.contains_key(&path) {
                // In the name of a text, either slash works everywhere.
                let spelling = spelling_elsewhere(&*self.store, &path, &name.replace('\\', "/"));
                self.problems.extend(spelling.map(|spelling| misspelt("file", name, &spelling)));
                let hash = bytes.as_deref().map(ContentHash::of);
                self.texts.insert(path, Text { name: name.to_owned(), hash });
            }
            if bytes.is_some() {
                return Ok(bytes);
            }
        }
        Ok(None)
    }

    /// Always in the main file's folder, so that a test leaves its game's files alone.
    pub fn write_text(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let path = path_inside(&*self.store, &self.main_folder, name)?;
        objection_of_windows(name).map_or(Ok(()), Err)?;
        self.store.replace(&path, bytes).map_err(|error| reason(&error))?;
        if let Some(text) = self.texts.get_mut(&path) {
            text.hash = Some(ContentHash::of(bytes));
        }
        Ok(())
    }

    /// The file that a missing one is most likely a misspelling of.
    pub fn text_near(&self, name: &str) -> Option<String> {
        std::iter::once(&self.main_folder).chain(&self.opened_games).find_map(|folder| {
            find::near(&*self.store, folder, name)
                .filter(|near| path_inside(&*self.store, folder, near).is_ok())
        })
    }

    /// The names of those among these files that no longer hold what the game last knew.
    pub fn refresh_texts(&mut self, changed: &[PathBuf]) -> Vec<String> {
        let mut names = Vec::new();
        for path in changed {
            let Some(Text { name, hash: known }) = self.texts.remove(path) else { continue };
            // One that has become unreadable is watched again when it is next read.
            let Ok(bytes) = self.contents(path) else { continue };
            let hash = bytes.as_deref().map(ContentHash::of);
            if hash != known {
                names.push(name.clone());
            }
            self.texts.insert(path.clone(), Text { name, hash });
        }
        names
    }

    pub(super) fn text_files(&self) -> impl Iterator<Item = WatchedFile> {
        self.texts.iter().map(|(path, text)| WatchedFile { path: path.clone(), hash: text.hash })
    }

    fn contents(&self, path: &Path) -> io::Result<Option<Vec<u8>>> {
        match self.store.read(path, LARGEST_TEXT) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            other => other.map(Some),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::platform::Disk;
    use crate::runtime::assets::Assets;

    #[test]
    fn only_what_someone_else_did_counts_as_a_change() {
        let folder = tempfile::tempdir().unwrap();
        let mut assets = Assets::new(std::sync::Arc::new(Disk), folder.path().to_owned());
        assert_eq!(assets.read_text("a.txt"), Ok(None));
        let watched = Vec::from_iter(assets.files().map(|file| file.path));
        assets.write_text("a.txt", b"own").unwrap();
        assert!(assets.refresh_texts(&watched).is_empty());

        std::fs::write(&watched[0], "edited").unwrap();
        assert_eq!(assets.read_text("a.txt"), Ok(Some(b"edited".to_vec())));
        assert_eq!(assets.refresh_texts(&watched), ["a.txt"]);
        assert!(assets.refresh_texts(&watched).is_empty());
    }
}
