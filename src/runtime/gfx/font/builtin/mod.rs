//! The built-in pixel font: a cell to a character, from left to right, in lines that break at spaces.

mod art;
mod tiling;

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use super::{EachLine, Face, Glyph, Line, SPACES_PER_TAB};
use crate::runtime::gfx::geometry::Point;
use crate::runtime::gfx::stroke::Picture;

pub const CELL_WIDTH: i32 = 8;
pub const CELL_HEIGHT: i32 = 12;

/// A row of bits for each row of the cell, with the leftmost pixel lowest.
type Cell = [u8; CELL_HEIGHT as usize];

pub(super) struct BuiltinFace;

struct BuiltinLine<'t> {
    text: &'t str,
    scale: f64,
}

impl Face for BuiltinFace {
    fn line_height(&self, size: f64) -> f64 {
        f64::from(CELL_HEIGHT) * scale(size)
    }

    fn each_line(
        &self,
        mut paragraph: &str,
        size: f64,
        wrap: Option<f64>,
        each: EachLine,
    ) -> ControlFlow<()> {
        let scale = scale(size);
        while let Some(end) = wrap.and_then(|wrap| overflow(paragraph, scale, wrap)) {
            each(&BuiltinLine { text: &paragraph[..end], scale })?;
            paragraph = paragraph[end..].trim_start_matches([' ', '\t']);
        }
        each(&BuiltinLine { text: paragraph, scale })
    }
}

impl Line for BuiltinLine<'_> {
    fn width(&self) -> f64 {
        span(self.text.chars().fold(0, column_after), self.scale)
    }

    fn draw(&self, corner: Point, zoom: f64, columns: &Range<f64>, put: &mut dyn FnMut(Glyph)) {
        let magnified = self.scale * zoom;
        let mut column = 0;
        for (at, character) in self.text.char_indices() {
            let from = corner.plus(span(column, self.scale) * zoom, 0.0);
            column = column_after(column, character);
            if from.x > columns.end {
                break;
            }
            if from.x <= columns.start || character.is_whitespace() || takes_no_room(character) {
                continue;
            }
            let after = self.text[at + character.len_utf8()..].chars();
            let mut marks = after.take_while(|&next| is_mark(next)).peekable();
            let picture = match marks.peek() {
                None => Picture::Borrowed(art::image(character)),
                Some(_) => Picture::Shared(Arc::new(art::marked_image(character, marks))),
            };
            let new_bytes = if matches!(picture, Picture::Shared(_)) { picture.bytes() } else { 0 };
            let to = from.plus(f64::from(CELL_WIDTH) * magnified, f64::from(CELL_HEIGHT) * magnified);
            put(Glyph { picture, from, to, new_bytes });
        }
    }
}

fn scale(size: f64) -> f64 {
    (size / f64::from(CELL_HEIGHT)).round().max(1.0)
}

fn span(columns: usize, scale: f64) -> f64 {
    columns as f64 * f64::from(CELL_WIDTH) * scale
}

fn column_after(column: usize, character: char) -> usize {
    match character {
        '\t' => (column + 1).next_multiple_of(SPACES_PER_TAB.into()),
        _ => column + usize::from(!takes_no_room(character)),
    }
}

/// Where the first line must end if it is too wide: at its last space, or inside a word that has the line to
/// itself. At least one character always fits.
fn overflow(text: &str, scale: f64, wrap: f64) -> Option<usize> {
    let (mut column, mut word_end, mut in_word) = (0, None, false);
    for (at, character) in text.char_indices() {
        let start = column;
        column = column_after(column, character);
        let is_space = matches!(character, ' ' | '\t');
        if is_space && in_word {
            word_end = Some(at);
        } else if !is_space && start > 0 && column > start && span(column, scale) > wrap {
            return Some(word_end.unwrap_or(at));
        }
        in_word = !is_space;
    }
    None
}

fn is_mark(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// A carriage return, a combining mark, a zero-width space or joiner, a mark of direction, a variation selector or
/// a byte-order mark.
fn takes_no_room(character: char) -> bool {
    is_mark(character)
        || matches!(character, '\r' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
        || matches!(character, '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}
