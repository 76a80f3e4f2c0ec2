//! Breaks text into lines and places its characters, one line at a time, so that drawing can stop at the
//! canvas's edge however long the text is.

use super::super::geometry::Point;
use super::outline::OutlineFace;
use super::{CELL_HEIGHT, CELL_WIDTH, Font, Glyph, builtin};

const SPACES_PER_TAB: f64 = 4.0;

/// A font at one size.
pub struct Typesetter<'a>(Face<'a>);

enum Face<'a> {
    Builtin { scale: f64 },
    Outline(OutlineFace<'a>),
}

/// How far along a line the typesetter has come.
pub struct Cursor {
    x: f64,
    previous: Option<char>,
}

impl<'a> Typesetter<'a> {
    /// `None` for a size at which nothing can be drawn.
    pub fn new(font: &'a Font, size: f64) -> Option<Typesetter<'a>> {
        (size > 0.0 && size.is_finite()).then(|| {
            Typesetter(match &font.outline {
                None => Face::Builtin { scale: (size / f64::from(CELL_HEIGHT)).round().max(1.0) },
                Some(font) => Face::Outline(font.at_size(size)),
            })
        })
    }

    pub fn line_height(&self) -> f64 {
        match &self.0 {
            Face::Builtin { scale } => f64::from(CELL_HEIGHT) * scale,
            Face::Outline(face) => face.line_height(),
        }
    }

    /// Takes a line off the front of `rest`, which becomes `None` after the last. A line that would be wider
    /// than a positive `wrap` ends at its last space, or inside a word that has a line to itself.
    pub fn next_line<'t>(&mut self, rest: &mut Option<&'t str>, wrap: Option<f64>) -> Option<&'t str> {
        let text = rest.take()?;
        if let Some(wrap) = wrap.filter(|&wrap| wrap > 0.0)
            && let Some(end) = self.overflow(text, wrap)
        {
            *rest = Some(text[end..].trim_start_matches([' ', '\t']));
            return Some(&text[..end]);
        }
        let Some((line, after)) = text.split_once('\n') else { return Some(text) };
        *rest = Some(after);
        Some(line)
    }

    /// Where the first line must end, if it is too wide. At least one character always fits.
    fn overflow(&mut self, text: &str, wrap: f64) -> Option<usize> {
        let mut cursor = self.start_line();
        let (mut word_end, mut in_word) = (None, false);
        for (at, character) in text.char_indices().take_while(|&(_, character)| character != '\n') {
            let start = self.advance(&mut cursor, character);
            let is_space = matches!(character, ' ' | '\t');
            if is_space && in_word {
                word_end = Some(at);
            } else if !is_space && at > 0 && cursor.x > wrap && cursor.x > start {
                return Some(word_end.unwrap_or(at));
            }
            in_word = !is_space;
        }
        None
    }

    pub fn width(&mut self, line: &str) -> f64 {
        let mut cursor = self.start_line();
        for character in line.chars() {
            self.advance(&mut cursor, character);
        }
        cursor.x
    }

    pub fn start_line(&self) -> Cursor {
        Cursor { x: 0.0, previous: None }
    }

    /// Moves the cursor past a character, and returns where that character starts.
    pub fn advance(&mut self, cursor: &mut Cursor, character: char) -> f64 {
        let mut start = cursor.x;
        if character == '\t' {
            let tab = (self.spacing(None, ' ').1 * SPACES_PER_TAB).max(1.0);
            *cursor = Cursor { x: ((start / tab).floor() + 1.0) * tab, previous: None };
        } else if !takes_no_room(character) {
            let (kerning, width) = self.spacing(cursor.previous, character);
            start += kerning;
            *cursor = Cursor { x: start + width, previous: Some(character) };
        }
        start
    }

    /// The kerning before a character, and its width.
    fn spacing(&mut self, previous: Option<char>, character: char) -> (f64, f64) {
        match &mut self.0 {
            Face::Builtin { scale } => (0.0, f64::from(CELL_WIDTH) * *scale),
            Face::Outline(face) => face.spacing(previous, character),
        }
    }

    /// What to draw for a character that starts at `at` on the canvas, at the top of its line.
    pub fn glyph(&mut self, character: char, at: Point, zoom: f64) -> Option<Glyph> {
        if character.is_whitespace() || takes_no_room(character) {
            return None;
        }
        match &mut self.0 {
            Face::Builtin { scale } => Some(builtin::glyph(character, at, *scale * zoom)),
            Face::Outline(face) => face.glyph(character, at, zoom),
        }
    }
}

/// A carriage return, a zero-width space or joiner, a variation selector or a byte-order mark.
fn takes_no_room(character: char) -> bool {
    matches!(character, '\r' | '\u{200B}'..='\u{200D}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}
