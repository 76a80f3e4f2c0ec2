//! Fonts and text layout.
//!
//! A glyph of either kind of font is a white image, which drawing tints like any sprite. Measuring and drawing
//! go through the same [`Typesetter`], so they cannot disagree.

mod builtin;
mod layout;
mod outline;

use std::fmt;

use super::geometry::{Area, Point};
use super::stroke::Picture;
pub(super) use builtin::{CELL_HEIGHT, CELL_WIDTH};
pub(super) use layout::Typesetter;
use outline::OutlineFont;

pub struct Font {
    /// `None` is the built-in font.
    outline: Option<Box<OutlineFont>>,
}

/// The box around some text, in game units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TextSize {
    pub width: f64,
    pub height: f64,
}

/// Why a file is not a usable font. It displays as a clause that can follow the file's name and a colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontError {
    Empty,
    NotAFont,
    WebFont,
    Damaged,
}

/// Part of a picture, and the canvas positions of its top-left and bottom-right corners.
pub(super) struct Glyph {
    pub picture: Picture<'static>,
    pub source: Area,
    pub from: Point,
    pub to: Point,
    /// The memory that was allocated to make it: none if it was at hand.
    pub new_bytes: usize,
}

impl Font {
    /// A monospaced pixel font of 8 x 12, drawn at the whole multiple nearest to the size asked for.
    pub fn builtin() -> Font {
        Font { outline: None }
    }

    /// Reads a TTF or OTF file.
    pub fn decode(bytes: &[u8]) -> Result<Font, FontError> {
        match bytes.get(..4) {
            None if bytes.is_empty() => Err(FontError::Empty),
            Some(b"wOFF" | b"wOF2") => Err(FontError::WebFont),
            Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") => {
                Ok(Font { outline: Some(Box::new(OutlineFont::new(bytes).ok_or(FontError::Damaged)?)) })
            }
            _ => Err(FontError::NotAFont),
        }
    }

    /// The room that [`DrawList::text`](super::DrawList::text) takes: its widest line, by the height of all
    /// its lines. Even empty text has one line.
    pub fn measure(&self, text: &str, size: f64, wrap: Option<f64>) -> TextSize {
        let mut measured = TextSize::default();
        let Some(mut setter) = Typesetter::new(self, size) else { return measured };
        let mut rest = Some(text);
        while let Some(line) = setter.next_line(&mut rest, wrap) {
            measured.width = measured.width.max(setter.width(line));
            measured.height += setter.line_height();
        }
        measured
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.outline.is_some() { "Font(outline)" } else { "Font(built in)" })
    }
}

impl fmt::Display for FontError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "the file is empty",
            Self::NotAFont => "the file is not a TTF or OTF font, whatever its name says",
            Self::WebFont => {
                "the file is a web font (WOFF), which mgjit cannot read; use its TTF or OTF version"
            }
            Self::Damaged => "the font is damaged or cut short; try copying it again",
        })
    }
}

impl std::error::Error for FontError {}
