//! Finds the files that `open` names.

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
    pub fn find_in_library<T: Copy>(
        &mut self,
        qualified: &str,
        names: fn(&Namespace) -> &Names<T>,
    ) -> Option<T> {
        let module = self.library_namespace(&format!("{}.mg", qualified.split("::").nth(1)?))?;
        self.read(module);
        let mut homes = self.namespaces.values().filter(|home| home.in_library);
        homes.find_map(|home| names(home).get(qualified.strip_prefix(&home.prefix)?).copied())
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
                    let tried: Vec<String> = tried.iter().map(|path| path.display().to_string()).collect();
                    let error = Diagnostic::error(span, format!("cannot find the file \"{name}\""));
                    let hint = "check the spelling, and put the file in the same folder as this one";
                    self.report.add(error.note(format!("looked for {}", tried.join(", "))).hint(hint));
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

    pub(super) fn refuse_cycles_of_files(&mut self, main: FileId) {
        let mut unexplored = std::mem::take(&mut self.opens);
        let mut path = vec![(main, unexplored.remove(&main).unwrap_or_default())];
        while let Some((_, opens)) = path.last_mut() {
            let Some((opened, span)) = opens.pop() else {
                path.pop();
                continue;
            };
            let Some(file) = self.namespaces[opened].file else { continue };
            if let Some(start) = path.iter().position(|(each, _)| *each == file) {
                let files = path[start..].iter().map(|(each, _)| *each).chain([file]);
                let names: Vec<&str> = files.map(|each| self.sources.file(each).name.as_str()).collect();
                let error = Diagnostic::error(span, "files cannot open each other in a circle")
                    .note(names.join(" opens "))
                    .hint("move what they share into another file, which opens none of them");
                self.report.add(error);
            } else if let Some(opens) = unexplored.remove(&file) {
                path.push((file, opens));
            }
        }
    }
}
