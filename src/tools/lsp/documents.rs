//! The editor's documents as files, and files as places that the editor can open.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, TextEdit, Uri,
};

use super::{positions, uri};
use crate::assist::{Location, Workspace};
use crate::platform::{self, Durability};
use crate::source::{Origin, SourceFile};

pub(super) struct Documents {
    pub workspace: Workspace,
    pub open: BTreeMap<PathBuf, Document>,
    /// An editor can open only a file, so it gets copies of the library's, in this folder.
    library: Option<PathBuf>,
}

pub(super) struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    line_end: &'static str,
}

/// As the compiler would read it, but with every position where the editor has it.
fn decoded(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{FFFD}")
}

fn decoded_file(text: &str) -> String {
    text.strip_prefix('\u{FEFF}').map_or_else(|| decoded(text), |rest| format!(" {}", decoded(rest)))
}

/// A document that has never been saved gets a name that no file has.
pub(super) fn path_of(uri: &Uri) -> PathBuf {
    let unsaved = || PathBuf::from(uri.as_str().replace(|c: char| !c.is_ascii_alphanumeric(), "-"));
    uri::path(uri.as_str()).map_or_else(unsaved, |path| Workspace::identify(&path))
}

impl Documents {
    pub fn new(workspace: Workspace) -> Documents {
        let library = platform::cache_folder().map(|cache| cache.join(concat!("std-", env!("MGJIT_STAMP"))));
        Documents { workspace, open: BTreeMap::new(), library: library.map(|it| Workspace::identify(&it)) }
    }

    pub fn open(&mut self, DidOpenTextDocumentParams { text_document: it }: DidOpenTextDocumentParams) {
        let (path, line_end) = (path_of(&it.uri), if it.text.contains("\r\n") { "\r\n" } else { "\n" });
        self.workspace.set_text(&path, decoded_file(&it.text));
        self.open.insert(path, Document { uri: it.uri, version: it.version, line_end });
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let path = path_of(&params.text_document.uri);
        let Some(document) = self.open.get_mut(&path) else { return };
        document.version = params.text_document.version;
        for change in params.content_changes {
            if change.text.contains('\n') {
                document.line_end = if change.text.contains("\r\n") { "\r\n" } else { "\n" };
            }
            let text = match change.range.zip(self.workspace.file(&path)) {
                Some((range, old)) => {
                    let range = positions::bytes(&old, range);
                    [&old.text[..range.start], &decoded(&change.text), &old.text[range.end..]].concat()
                }
                None => decoded_file(&change.text),
            };
            self.workspace.set_text(&path, text);
        }
    }

    pub fn close(&mut self, params: DidCloseTextDocumentParams) {
        let path = path_of(&params.text_document.uri);
        self.open.remove(&path);
        self.workspace.close(&path);
    }

    pub fn file(&self, uri: &Uri) -> Option<(PathBuf, Arc<SourceFile>)> {
        let path = path_of(uri);
        self.workspace.file(&path).map(|file| (path, file))
    }

    pub fn is_library_copy(&self, path: &Path) -> bool {
        self.library.is_some() && path.parent() == self.library.as_deref()
    }

    pub fn uri_of(&self, path: &Path) -> Option<Uri> {
        self.open.get(path).map(|document| document.uri.clone()).or_else(|| uri::of(path))
    }

    pub fn location(&self, Location { file, range }: &Location) -> Option<lsp_types::Location> {
        let uri = match &file.origin {
            Origin::User(path) => self.uri_of(path)?,
            Origin::Library(name) => self.uri_of(&self.library_copy(name, file)?)?,
        };
        Some(lsp_types::Location::new(uri, positions::range(file, range.clone())))
    }

    pub fn edit(&self, Location { file, range }: &Location, text: &str) -> TextEdit {
        let line_end =
            file.path().and_then(|path| self.open.get(path)).map_or("\n", |document| document.line_end);
        TextEdit::new(positions::range(file, range.clone()), text.replace('\n', line_end))
    }

    /// It is read-only, since changing it would change nothing else.
    fn library_copy(&self, name: &str, file: &SourceFile) -> Option<PathBuf> {
        let path = self.library.as_ref()?.join(name);
        if !std::fs::read(&path).is_ok_and(|bytes| bytes == file.text.as_bytes()) {
            platform::write_atomically(&path, file.text.as_bytes(), Durability::Kill).ok()?;
            let mut permissions = path.metadata().ok()?.permissions();
            permissions.set_readonly(true);
            std::fs::set_permissions(&path, permissions).ok()?;
        }
        Some(path)
    }
}
