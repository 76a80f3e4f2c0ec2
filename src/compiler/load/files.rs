//! Finds the files that `open` and `include` name.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use super::Declarations;
use super::declarations::{Names, Namespace, NamespaceId};
use crate::compiler::library;
use crate::source::{Diagnostic, FileId, Origin, SourceFile, Span};

/// Where `open` gets its files.
pub trait Files {
    /// The one true path of the file that `name` means inside `from`, or else each place that was tried.
    fn locate(&self, name: &str, from: &SourceFile) -> Result<PathBuf, Vec<PathBuf>>;
    /// The error is a clause that can follow the file's name.
    fn read(&self, path: &Path) -> Result<SourceFile, String>;
    /// How to write `name` so that every system finds `path` by it, if not all would.
    fn spelling_elsewhere(&self, path: &Path, name: &str) -> Option<String>;
    fn exists(&self, path: &Path) -> bool;
}

impl Declarations<'_> {
    /// Whether a file of an earlier version of the game is no more.
    pub fn has_vanished(&self, file: &Path) -> bool {
        !self.by_origin.contains_key(&Origin::User(file.to_owned())) && !self.files.exists(file)
    }

    /// The library's declaration that has this full name, even in a private namespace.
    pub fn find_in_library<T: Clone>(
        &mut self,
        qualified: &str,
        names: fn(&Namespace) -> &Names<T>,
    ) -> Option<T> {
        let module = self.library_namespace(&format!("{}.mg", qualified.split("::").nth(1)?))?;
        self.read(module);
        let mut homes = self.namespaces.values().filter(|home| home.in_library);
        homes.find_map(|home| names(home).get(qualified.strip_prefix(&home.prefix)?).cloned())
    }

    pub(super) fn library_namespace(&mut self, name: &str) -> Option<NamespaceId> {
        let file = library::open(name)?;
        Some(*self.by_origin.entry(file.origin.clone()).or_insert_with(|| {
            let stem = name.trim_end_matches(".mg");
            let prefix = if stem == "std" { "std::".to_owned() } else { format!("std::{stem}::") };
            self.namespaces.push(Namespace {
                prefix,
                in_library: true,
                unread: Some(file),
                ..Default::default()
            })
        }))
    }

    pub(super) fn open_file(&mut self, name: &str, span: Span, fresh: Namespace) -> Option<NamespaceId> {
        let path = match self.files.locate(name, self.sources.file(span.file)) {
            Ok(path) => path,
            Err(tried) => {
                let built_in = self.library_namespace(name);
                if built_in.is_none() {
                    self.report_missing_file(name, span, &tried);
                }
                return built_in;
            }
        };
        if let Some(spelling) = self.files.spelling_elsewhere(&path, name) {
            let message = format!("the file \"{name}\" is really called \"{spelling}\"");
            let hint = "write the name exactly, so that it works everywhere";
            self.report.add(Diagnostic::warning(span, message).hint(hint));
        }
        let id = match self.by_origin.entry(Origin::User(path.clone())) {
            Entry::Occupied(known) => return Some(*known.get()),
            Entry::Vacant(unknown) => *unknown.insert(self.namespaces.push(fresh)),
        };
        match self.files.read(&path) {
            Ok(file) => _ = self.collect_file(id, file),
            Err(reason) => {
                self.report.error(span, format!("cannot open \"{name}\": {reason}"));
                self.namespaces[id].is_lost = true;
            }
        }
        Some(id)
    }

    fn report_missing_file(&self, name: &str, span: Span, tried: &[PathBuf]) {
        let tried: Vec<String> = tried.iter().map(|path| path.display().to_string()).collect();
        let error = Diagnostic::error(span, format!("cannot find the file \"{name}\""));
        let hint = "check the spelling, and put the file in the same folder as this one";
        self.report.add(error.note(format!("looked for {}", tried.join(", "))).hint(hint));
    }

    /// A place, and then the `include` of each file around it.
    fn inclusions(&self, span: Span) -> impl Iterator<Item = Span> {
        std::iter::successors(Some(span), |span| self.included_at.get(&span.file).copied())
    }

    /// The file that this one is a part of, through any number of `include`s.
    pub(super) fn outermost_file(&self, file: FileId) -> FileId {
        self.inclusions(Span::new(file, 0..0)).last().map_or(file, |span| span.file)
    }

    /// Sorts places in the order written, where an included file stands in its `include`, and an opened one comes first.
    pub fn order_of(&self, span: Span) -> impl Ord + use<> {
        let mut starts = Vec::from_iter(self.inclusions(span).map(|span| span.start));
        starts.reverse();
        (self.ranks.get(&self.outermost_file(span.file)).copied(), starts)
    }

    pub(super) fn include(&mut self, namespace: NamespaceId, name: &str, span: Span) {
        /// Each namespace that includes a file has a copy of its own, so a few files could make any number.
        const MOST_INCLUDED: usize = 10_000;
        let path = match self.files.locate(name, self.sources.file(span.file)) {
            Ok(path) => path,
            Err(_) if library::open(name).is_some() => {
                let hint = format!("write `using std::{};`", name.trim_end_matches(".mg"));
                return self.report.error_with_hint(
                    span,
                    "the library cannot be included",
                    hint.replace("std::std", "std"),
                );
            }
            Err(tried) => {
                self.namespaces[namespace].is_lost = true;
                return self.report_missing_file(name, span, &tried);
            }
        };
        let is_around = self.inclusions(span).any(|span| self.sources.file(span.file).path() == Some(&path));
        if is_around || !self.namespaces[namespace].included.insert(path.clone()) {
            return;
        }
        let file = match self.included_at.len() {
            MOST_INCLUDED => Err(format!("a game may include at most {MOST_INCLUDED} files")),
            _ => self.files.read(&path),
        };
        match file {
            Ok(file) => _ = self.collect_text(namespace, file, Some(span)),
            Err(reason) => {
                self.report.error(span, format!("cannot include \"{name}\": {reason}"));
                self.namespaces[namespace].is_lost = true;
            }
        }
    }

    /// Gives each file its rank, and refuses those that open each other.
    pub(super) fn order_files(&mut self, main: FileId) {
        let mut unexplored = std::mem::take(&mut self.opens);
        unexplored.values_mut().for_each(|opens| opens.sort_by_key(|&(_, span)| Reverse(span)));
        let mut path = vec![(main, unexplored.remove(&main).unwrap_or_default())];
        while let Some((_, opens)) = path.last_mut() {
            let Some((opened, span)) = opens.pop() else {
                let rank = self.ranks.len();
                self.ranks.extend(path.pop().map(|(file, _)| (file, rank)));
                continue;
            };
            let Some(file) = self.namespaces[opened].file else { continue };
            if let Some(start) = path.iter().position(|(each, _)| *each == file) {
                let files = path[start..].iter().map(|(each, _)| *each).chain([file]);
                let names: Vec<&str> = files.map(|each| self.sources.file(each).name.as_str()).collect();
                let error = Diagnostic::error(span, "files cannot open each other in a circle")
                    .note(names.join(" opens "))
                    .hint("for files that all see each other, write `include \"file.mg\";` in place of each `open`");
                self.report.add(error);
            } else if !self.ranks.contains_key(&file) {
                path.push((file, unexplored.remove(&file).unwrap_or_default()));
            }
        }
    }
}
