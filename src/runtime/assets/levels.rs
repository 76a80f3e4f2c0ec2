//! The levels that a game has loaded, each with its pictures and the files that it came from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::level::{self, Level};
use super::{Assets, Kind, Recipe, warning};
use crate::platform::{ContentHash, Optional, WatchedFile, reason};
use crate::runtime::gfx::ImageId;
use crate::source::Diagnostic;

/// Once a level's pictures take this much, no more are loaded.
const MOST_IMAGE_BYTES: usize = 1 << 30;

#[derive(Default)]
pub(super) struct Levels {
    entries: Vec<Entry>,
    empty: Arc<LoadedLevel>,
    pub files_read: usize,
}

#[derive(Default)]
pub struct LoadedLevel {
    pub file: String,
    pub level: Arc<Level>,
    /// For each of the level's.
    pub images: Vec<ImageId>,
    /// It goes up with each reading that works.
    pub revision: i32,
    /// That of the revision before.
    pub previous: Arc<Level>,
}

struct Entry {
    /// Of the level in its project.
    name: String,
    opener: PathBuf,
    files: Vec<WatchedFile>,
    loaded: Arc<LoadedLevel>,
}

impl Assets {
    /// The level's number, from 1. One that cannot be read is empty, and leaves a problem.
    pub fn load_level(&mut self, file: &str, name: &str, opener: &Path) -> i32 {
        let entries = &mut self.levels.entries;
        if let Some(index) =
            entries.iter().position(|it| it.loaded.file == file && it.name == name && it.opener == opener)
        {
            return index as i32 + 1;
        }
        let loaded = Arc::new(LoadedLevel { file: file.to_owned(), ..Default::default() });
        entries.push(Entry { name: name.to_owned(), opener: opener.to_owned(), files: Vec::new(), loaded });
        self.bytes += size_of::<Entry>()
            + size_of::<LoadedLevel>()
            + 2 * size_of::<Level>()
            + 2 * file.len()
            + name.len();
        self.read_level(self.levels.entries.len() - 1);
        self.levels.entries.len() as i32
    }

    pub fn level(&self, number: i32) -> &Arc<LoadedLevel> {
        self.levels
            .entries
            .get((number as usize).wrapping_sub(1))
            .map_or(&self.levels.empty, |entry| &entry.loaded)
    }

    pub(super) fn level_files(&self) -> impl Iterator<Item = WatchedFile> {
        self.levels.entries.iter().flat_map(|entry| entry.files.iter().cloned())
    }

    /// Reads again those that have a changed file, and gives their names. One that has gone bad stays as it was.
    pub fn refresh_levels(&mut self, changed: &[PathBuf]) -> Vec<String> {
        let mut names = Vec::new();
        for index in 0..self.levels.entries.len() {
            if self.levels.entries[index].files.iter().any(|file| changed.contains(&file.path))
                && self.read_level(index)
            {
                names.push(self.levels.entries[index].loaded.file.clone());
            }
        }
        names.dedup();
        names
    }

    /// Returns whether it worked.
    fn read_level(&mut self, index: usize) -> bool {
        let Entry { name, opener, loaded: old, .. } = &self.levels.entries[index];
        let (name, opener, old) = (name.clone(), opener.clone(), old.clone());
        let (mut files, mut missing) = (Vec::new(), None::<Box<Diagnostic>>);
        let mut open = |name: &str| {
            let found = self.locate(if name == old.file { "level" } else { "file" }, name, Some(&opener));
            let path = found.as_ref().map_or_else(|_| self.main_folder.join(name), PathBuf::clone);
            missing = found.err();
            let bytes = self.store.read(&path, level::LARGEST_FILE);
            files.push(WatchedFile { path, hash: bytes.as_deref().ok().map(ContentHash::of) });
            bytes.map_err(|error| {
                if name == old.file {
                    reason(&error)
                } else {
                    format!("cannot read \"{name}\": {}", reason(&error))
                }
            })
        };
        let outcome = Optional::Levels.enter(|| level::read(&mut open, &old.file, &name));
        let outcome = outcome
            .unwrap_or_else(|| open(&old.file).and(Err("it is not a file of Tiled or LDtk".to_owned())));
        let is_main_missing = missing.is_some() && files.len() == 1;
        self.levels.files_read += files.len();
        self.levels.entries[index].files = files;
        let level = match outcome {
            Ok(level) => level,
            Err(why) => {
                let problem = warning(format!("cannot use the level \"{}\": {why}", old.file));
                self.problems.push(match missing {
                    Some(missing) if is_main_missing => *missing,
                    other => problem.maybe_hint(other.and_then(|it| it.hint)),
                });
                return false;
            }
        };
        self.problems
            .extend(level.left_out.iter().map(|what| warning(format!("in \"{}\", {what}", old.file))));
        let (images, previous) = (self.load_images(&level, &opener), old.level.clone());
        self.bytes = self.bytes + level.bytes - old.previous.bytes;
        self.levels.entries[index].loaded = Arc::new(LoadedLevel {
            file: old.file.clone(),
            level: Arc::new(level),
            images,
            revision: old.revision + 1,
            previous,
        });
        true
    }

    fn load_images(&mut self, level: &Level, opener: &Path) -> Vec<ImageId> {
        let before = self.gallery.bytes();
        let mut images = Vec::from_iter(level.images.iter().map_while(|file| {
            let image = (self.gallery.bytes() - before < MOST_IMAGE_BYTES)
                .then(|| ImageId(self.load(Kind::Image, &file.name, opener)))?;
            Some(file.key.map_or(image, |key| ImageId(self.make(Recipe::Without(image, key)))))
        }));
        if let Some(first) = level.images.get(images.len()) {
            self.problems.push(warning(format!(
                "a level's pictures take over 1 GiB, so those from \"{}\" on are left out",
                first.name
            )));
        }
        images.resize(level.images.len(), ImageId::NONE);
        images
    }
}
