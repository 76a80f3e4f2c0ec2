//! The files that an editor has open, and what is known of their games.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Location};
use super::files::{OpenFiles, identity};
use super::games::{self, Search};
use crate::compiler::syntax::{self, tokens};
use crate::project::{Links, Project};
use crate::source::{Origin, SourceFile, Span};

/// Each path that it takes is one that [`Workspace::identify`] has given.
pub struct Workspace {
    pub(super) files: OpenFiles,
    folders: Vec<PathBuf>,
    links: Arc<Links>,
    main_files: FxHashMap<PathBuf, PathBuf>,
    /// By main file.
    analyses: FxHashMap<PathBuf, Rc<Analysis>>,
}

impl Workspace {
    /// Games are looked for under the folders, as well as near each file.
    pub fn new(folders: &[PathBuf], links: Links) -> Workspace {
        let (files, main_files, analyses) = Default::default();
        let folders = folders.iter().map(|folder| identity(folder)).collect();
        Workspace { files, folders, links: Arc::new(links), main_files, analyses }
    }

    pub fn identify(path: &Path) -> PathBuf {
        identity(path)
    }

    /// Opens a file, or changes one. Its lines end in LF.
    pub fn set_text(&mut self, path: &Path, text: String) {
        match self.files.0.get(path) {
            Some(old) if games::links(&old.text).eq(games::links(&text)) => {
                self.analyses.retain(|main, analysis| main != path && !analysis.has_file(path))
            }
            _ => self.forget(),
        }
        self.files.set(path, text);
    }

    pub fn close(&mut self, path: &Path) {
        self.files.0.remove(path);
        self.forget();
    }

    /// For when something on disk may have changed.
    pub fn forget(&mut self) {
        self.main_files.clear();
        self.analyses.clear();
    }

    /// As the editor has it, or else as it is on disk.
    pub fn file(&self, path: &Path) -> Option<Arc<SourceFile>> {
        let on_disk =
            || Some(Arc::new(SourceFile::new("", Origin::User(path.to_owned()), self.files.text(path)?)));
        self.files.0.get(path).cloned().or_else(on_disk)
    }

    pub fn main_file(&mut self, path: &Path) -> PathBuf {
        if !self.main_files.contains_key(path) {
            self.main_files.insert(path.to_owned(), self.search().main_file(path));
        }
        self.main_files[path].clone()
    }

    /// The game that a file is in, for its errors.
    pub fn checked(&mut self, path: &Path) -> Rc<Analysis> {
        let main = self.main_file(path);
        self.analysis(&main, false)
    }

    /// The same, with its names.
    pub fn indexed(&mut self, path: &Path) -> Rc<Analysis> {
        let main = self.main_file(path);
        self.analysis(&main, true)
    }

    /// The declaration of the name at an offset, or the file that an `include` or `open` there brings in.
    pub fn definition(&mut self, path: &Path, offset: usize) -> Option<Location> {
        let analysis = self.indexed(path);
        if let Some(entry) = analysis.name_at(path, offset) {
            return entry
                .meaning
                .source
                .clone()
                .map(|file| Location { file, range: 0..0 })
                .or_else(|| Some(analysis.locate(entry.meaning.definition?)));
        }
        let file = self.file(path)?;
        let tokens = tokens::scan(&file.text);
        let pair = tokens.windows(2).find(|pair| pair[1].range().contains(&offset))?;
        let literal =
            syntax::strings(Span::NOWHERE.file, &file.text[pair[0].start..pair[1].range().end]).last()?;
        let found =
            self.project(path, &self.files).locate(&literal.text, &file).filter(|_| literal.is_opened)?;
        Some(Location { file: self.file(&found)?, range: 0..0 })
    }

    pub(super) fn analysis(&mut self, main: &Path, needs_index: bool) -> Rc<Analysis> {
        if self.analyses.get(main).is_none_or(|known| needs_index && known.index.is_none()) {
            let analysis = Analysis::of(&self.project(main, &self.files), needs_index);
            self.analyses.insert(main.to_owned(), Rc::new(analysis));
        }
        self.analyses[main].clone()
    }

    pub(super) fn search(&self) -> Search<'_> {
        Search {
            files: &self.files,
            folders: &self.folders,
            project: self.project(Path::new(""), &self.files),
        }
    }

    pub(super) fn project(&self, main: &Path, files: &OpenFiles) -> Project {
        let store = Arc::new(files.clone());
        Project { links: self.links.clone(), ..Project::new(main.to_owned(), store, Links::default()) }
    }
}
