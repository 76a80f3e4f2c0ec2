//! Finds and reads source files for the checker, and notes each one for the watcher.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::compiler::load::Files;
use crate::compiler::syntax;
use crate::platform::{ContentHash, Store, WatchedFile, reason, shown, spelling_elsewhere};
use crate::source::{self, Diagnostic, Guess, MAX_SOURCE_BYTES, Origin, SourceFile, SourceMap, Span};

pub(super) struct SourceFiles<'a> {
    pub store: &'a dyn Store,
    /// Those of this thread's earlier compilations too.
    pub trees: Rc<syntax::Cache>,
    /// Each file that was read, and each place where a missing one might appear.
    pub touched: RefCell<Vec<WatchedFile>>,
    /// The encodings that are in doubt, by each file's one true path.
    pub guessed: RefCell<FxHashMap<PathBuf, Guess>>,
}

impl SourceFiles<'_> {
    /// The error is a clause that can follow the file's name.
    pub fn text(&self, path: &Path) -> Result<String, String> {
        let bytes = self.store.read(path, MAX_SOURCE_BYTES);
        self.touched
            .borrow_mut()
            .push(WatchedFile { path: path.to_owned(), hash: bytes.as_deref().ok().map(ContentHash::of) });
        let (text, guess) = source::decode_with_guess(&bytes.map_err(|error| reason(&error))?)
            .map_err(|error| error.to_string())?;
        if let Some(guess) = guess {
            self.guessed.borrow_mut().extend(self.store.identify(path).map(|path| (path, guess)));
        }
        Ok(text)
    }

    /// Advice about each file whose encoding is in doubt.
    pub fn guesses(&self, sources: &SourceMap) -> Vec<Diagnostic> {
        let advice = |id| {
            let file = sources.file(id);
            let guess = *self.guessed.borrow().get(file.path()?)?;
            let (at, first) = file.text.char_indices().find(|(_, c)| !c.is_ascii())?;
            let message = format!("{} {guess}", file.name);
            Some(Diagnostic::advice(Span::new(id, at..at + first.len_utf8()), message).hint(Guess::HINT))
        };
        sources.ids().filter_map(advice).collect()
    }
}

impl Files for SourceFiles<'_> {
    fn locate(&self, name: &str, from: &SourceFile) -> Result<PathBuf, Vec<PathBuf>> {
        let listed =
            std::env::var_os("MAKERGAME_PATH").map(|list| Vec::from_iter(std::env::split_paths(&list)));
        let folders = from
            .folder()
            .map(Path::to_owned)
            .into_iter()
            .chain([PathBuf::new()])
            .chain(listed.unwrap_or_default());
        let mut tried = Vec::new();
        for path in folders.map(|folder| folder.join(name.replace('\\', "/"))) {
            if let Some(found) = self.store.identify(&path) {
                return Ok(found);
            }
            let short = PathBuf::from(shown(&path));
            if !tried.contains(&short) {
                tried.push(short);
            }
        }
        self.touched
            .borrow_mut()
            .extend(tried.iter().map(|path| WatchedFile { path: path.clone(), hash: None }));
        Err(tried)
    }

    fn spelling_elsewhere(&self, path: &Path, name: &str) -> Option<String> {
        spelling_elsewhere(self.store, path, &name.replace('\\', "/"))
    }

    fn exists(&self, path: &Path) -> bool {
        self.store.identify(path).is_some()
    }

    fn read(&self, path: &Path) -> Result<SourceFile, String> {
        Ok(SourceFile::new(shown(path), Origin::User(path.to_owned()), self.text(path)?))
    }
}
