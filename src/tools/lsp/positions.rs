//! The protocol counts lines from 0, and columns in UTF-16. Neither depends on how lines end.

use lsp_types::{Position, Range};

use crate::source::SourceFile;

/// A position past the end of its line, or of the file, means that end.
pub(super) fn offset(file: &SourceFile, position: Position) -> usize {
    let (line, mut column) = (file.line(position.line as usize + 1), 0);
    let has_passed = |(_, c): &(usize, char)| {
        column += c.len_utf16();
        column > position.character as usize
    };
    file.text[line.clone()].char_indices().find(has_passed).map_or(line.end, |(at, _)| line.start + at)
}

pub(super) fn position(file: &SourceFile, offset: usize) -> Position {
    let offset = file.text.floor_char_boundary(offset);
    let line = file.line_of(offset as u32);
    let before = &file.text[file.line(line).start..offset];
    let column = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
    Position::new(line as u32 - 1, column as u32)
}

pub(super) fn range(file: &SourceFile, bytes: std::ops::Range<usize>) -> Range {
    Range::new(position(file, bytes.start), position(file, bytes.end))
}

pub(super) fn bytes(file: &SourceFile, range: Range) -> std::ops::Range<usize> {
    let (start, end) = (offset(file, range.start), offset(file, range.end));
    start.min(end)..end.max(start)
}
