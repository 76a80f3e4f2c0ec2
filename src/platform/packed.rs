//! The names of the files in a packed game, which it finds as if they lay in a folder.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

/// Stands for the working directory that the game was packed in.
pub const WORKING_FOLDER: &str = ".working";

/// The one way to write a path as a name. `..` stays, since what it means depends on links that are not packed.
pub fn name_of(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// Files go by number, and the main file is the first. A name is relative to its folder.
pub struct Catalogue {
    /// This plays the part of the main file's folder.
    pub folder: PathBuf,
    first_names: Vec<PathBuf>,
    by_name: BTreeMap<PathBuf, usize>,
}

impl Catalogue {
    /// Takes every name of each file. `None` if there is no file, or one has no name.
    pub fn new<'a>(folder: PathBuf, files: impl IntoIterator<Item = Vec<&'a str>>) -> Option<Catalogue> {
        let (mut first_names, mut by_name) = (Vec::new(), BTreeMap::new());
        for (number, names) in files.into_iter().enumerate() {
            first_names.push(names.first()?.into());
            for name in names {
                by_name.entry(name.into()).or_insert(number);
            }
        }
        (!first_names.is_empty()).then_some(Catalogue { folder, first_names, by_name })
    }

    /// A path that leads to the main file.
    pub fn main(&self) -> &Path {
        &self.first_names[0]
    }

    pub fn find(&self, path: &Path) -> Option<usize> {
        self.names(path).find_map(|name| self.by_name.get(&name)).copied()
    }

    /// The one true path of a file.
    pub fn path(&self, number: usize) -> PathBuf {
        self.folder.join(&self.first_names[number])
    }

    pub fn names_in(&self, folder: &Path) -> Vec<String> {
        let mut found = Vec::new();
        for folder in self.names(folder) {
            let below =
                self.by_name.range(folder.clone()..).map_while(|(name, _)| name.strip_prefix(&folder).ok());
            found.extend(below.filter_map(|rest| Some(rest.iter().next()?.to_str()?.to_owned())));
        }
        found.dedup();
        found
    }

    /// What a path may be listed as. A game may have spelt out an absolute one.
    fn names(&self, path: &Path) -> impl Iterator<Item = PathBuf> {
        let whole = Path::new(WORKING_FOLDER).join(path);
        let inside = path.strip_prefix(&self.folder).ok().or((path == self.main()).then_some(path));
        inside.map(name_of).into_iter().chain([name_of(&whole)])
    }
}
