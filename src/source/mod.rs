//! Source text, positions in it, and the messages that point at them. Nothing here touches a disk.

mod decode;
mod diagnostic;
mod render;

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub use decode::{Guess, MAX_SOURCE_BYTES, as_utf_8, decode, decode_with_guess};
pub use diagnostic::{Diagnostic, Edit, Hint, Severity, nearest};
pub use render::{Report, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct FileId(u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// For where a span is needed and will not be shown.
    pub const NOWHERE: Span = Span { file: FileId(0), start: 0, end: 0 };

    pub fn new(file: FileId, range: Range<usize>) -> Span {
        Span { file, start: range.start as u32, end: range.end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    /// From the end of this span to the start of `next`.
    pub fn until(self, next: Span) -> Span {
        Span { start: self.end, end: next.start, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// What makes two opened files the same file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Library(&'static str),
    User(PathBuf),
}

#[derive(Debug)]
pub struct SourceFile {
    /// The name that messages show.
    pub name: String,
    pub origin: Origin,
    pub text: Cow<'static, str>,
    line_starts: OnceLock<Vec<u32>>,
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, origin: Origin, text: impl Into<Cow<'static, str>>) -> SourceFile {
        SourceFile { name: name.into(), origin, text: text.into(), line_starts: OnceLock::new() }
    }

    pub fn is_library(&self) -> bool {
        matches!(self.origin, Origin::Library(_))
    }

    /// Absent in the library.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::User(path) => Some(path),
            Origin::Library(_) => None,
        }
    }

    pub fn folder(&self) -> Option<&Path> {
        self.path()?.parent()
    }

    /// From 1.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let start = self.line_starts()[line - 1] as usize;
        Position { line, column: self.text[start..offset as usize].chars().count() + 1 }
    }

    /// The bytes of a line, counted from 1, without its line end. One past the last is empty.
    pub fn line(&self, line: usize) -> Range<usize> {
        let start = self.line_starts().get(line.saturating_sub(1));
        start.map_or(self.text.len()..self.text.len(), |&start| self.line_around(start))
    }

    /// The bytes of the line that holds `offset`, without its line end.
    fn line_around(&self, offset: u32) -> Range<usize> {
        let starts = self.line_starts();
        let next = starts.partition_point(|&start| start <= offset);
        starts[next - 1] as usize..starts.get(next).map_or(self.text.len(), |&start| start as usize - 1)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect()
        })
    }
}

/// The files of one compilation.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
}

impl SourceMap {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(Arc::new(file));
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &Arc<SourceFile> {
        &self.files[id.0 as usize]
    }

    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.files.iter().map(Arc::as_ref)
    }

    pub fn ids(&self) -> impl Iterator<Item = FileId> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn text(&self, span: Span) -> &str {
        &self.file(span.file).text[span.range()]
    }

    pub fn is_library(&self, span: Span) -> bool {
        self.file(span.file).is_library()
    }

    /// `file:line:column`.
    pub fn locate(&self, span: Span) -> String {
        let file = self.file(span.file);
        let Position { line, column } = file.position(span.start);
        format!("{}:{line}:{column}", file.name)
    }
}
