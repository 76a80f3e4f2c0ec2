//! Fonts and text layout.
//!
//! There are two kinds of [`Face`], and each sets its own lines. Measuring and drawing both take those lines from
//! [`Font::each_line`], so they cannot disagree. A glyph is a white image, which drawing tints like any sprite.
//!
//! [`outline::decode`] is the only way into `outline`, and so to the crates and Unicode tables that it uses. A page
//! with no font file has none of them.

mod builtin;
mod outline;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::{ControlFlow, Range};

use super::geometry::Point;
use super::stroke::Picture;
use crate::platform::Optional;
use builtin::BuiltinFace;
pub(super) use builtin::{CELL_HEIGHT, CELL_WIDTH};

const SPACES_PER_TAB: u8 = 4;

pub struct Font(Box<dyn Face>);

/// Sizes are positive and finite, and widths to wrap at are positive.
trait Face: Send + Sync {
    fn line_height(&self, size: f64) -> f64;

    /// Sets text that has no `\n`. Even empty text has one line.
    fn each_line(&self, paragraph: &str, size: f64, wrap: Option<f64>, each: EachLine) -> ControlFlow<()>;
}

/// Takes lines one at a time, so that drawing can stop at the canvas's edge however long the text is.
pub(super) type EachLine<'a> = &'a mut dyn FnMut(&dyn Line) -> ControlFlow<()>;

pub(super) trait Line {
    /// A whole number of game units.
    fn width(&self) -> f64;

    /// Gives the glyphs that start within `columns` of the canvas, when the line's top-left corner is at `corner`.
    fn draw(&self, corner: Point, zoom: f64, columns: &Range<f64>, put: &mut dyn FnMut(Glyph));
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
    ColorFont,
    BitmapFont,
    PostScriptFont,
    Damaged,
}

/// A picture, and the canvas positions of its top-left and bottom-right corners.
pub(super) struct Glyph {
    pub picture: Picture<'static>,
    pub from: Point,
    pub to: Point,
    /// The memory that was allocated to make it: none if it was at hand.
    pub new_bytes: usize,
}

impl Font {
    /// A monospaced pixel font of 8 x 12, drawn at the whole multiple nearest to the size asked for.
    pub fn builtin() -> Font {
        Font(Box::new(BuiltinFace))
    }

    /// What `decode` needs for these bytes.
    pub fn part_for(bytes: &[u8]) -> Option<Optional> {
        matches!(bytes.first_chunk()?, b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf").then_some(Optional::Fonts)
    }

    /// Reads a TTF or OTF file.
    pub fn decode(bytes: &[u8]) -> Result<Font, FontError> {
        let starts = |signs: &[&[u8]]| signs.iter().any(|sign| bytes.starts_with(sign));
        if Font::part_for(bytes).is_some() {
            Optional::Fonts.enter(|| outline::decode(bytes)).unwrap_or(Err(FontError::Damaged)).map(Font)
        } else if starts(&[b"wOFF", b"wOF2"]) {
            Err(FontError::WebFont)
        } else if starts(&[b"STARTFONT", b"\x01fcp", b"info face=", b"BMF\x03"]) {
            Err(FontError::BitmapFont)
        } else if starts(&[b"%!PS-AdobeFont", b"%!FontType1", b"\x80\x01"]) {
            Err(FontError::PostScriptFont)
        } else {
            Err(if bytes.is_empty() { FontError::Empty } else { FontError::NotAFont })
        }
    }

    /// The room that [`DrawList::text`](super::DrawList::text) takes: its widest line, by the height of all
    /// its lines. Even empty text has one line.
    pub fn measure(&self, text: &str, size: f64, wrap: Option<f64>) -> TextSize {
        let mut measured = TextSize::default();
        let Some(line_height) = self.line_height(size) else { return measured };
        self.each_line(text, size, wrap, &mut |line| {
            measured.width = measured.width.max(line.width());
            measured.height += line_height;
            ControlFlow::Continue(())
        });
        measured
    }

    /// `None` for a size at which nothing can be drawn.
    pub(super) fn line_height(&self, size: f64) -> Option<f64> {
        (size > 0.0 && size.is_finite()).then(|| self.0.line_height(size))
    }

    /// Lines end at each `\n`, and where they would be wider than a positive `wrap`. The size has a line height.
    pub(super) fn each_line(&self, text: &str, size: f64, wrap: Option<f64>, each: EachLine) {
        let wrap = wrap.filter(|&wrap| wrap > 0.0);
        let _ = text.split('\n').try_for_each(|paragraph| self.0.each_line(paragraph, size, wrap, each));
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font").finish_non_exhaustive()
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
            Self::ColorFont => {
                "the file is a colour emoji font, whose pictures mgjit cannot draw; use a black-and-white font, or sprites"
            }
            Self::BitmapFont => "the file is a bitmap font, which mgjit cannot read; use a TTF or OTF font with outlines",
            Self::PostScriptFont => {
                "the file is a PostScript Type 1 font, which mgjit cannot read; use its TTF or OTF version"
            }
            Self::Damaged => "the font is damaged or cut short; try copying it again",
        })
    }
}

impl std::error::Error for FontError {}
