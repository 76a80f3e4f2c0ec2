//! TTF and OTF fonts, set as HarfBuzz sets them.
//!
//! ```text
//! file ─► runs ─────────► shaper ─────────► paragraph ────────► bitmap
//!         by direction    characters to     breaks lines, and   rasterises
//!         and script      placed glyphs     orders their runs   one glyph
//! ```
//!
//! Paragraphs are set in the font's own units, so a size changes only where lines break. They and the bitmaps are
//! cached, and text that is drawn in every frame costs one look-up, and one more for each glyph.

mod bitmap;
mod cache;
mod file;
mod paragraph;
mod runs;
mod shaper;

use std::ops::{ControlFlow, Range};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use read_fonts::model::Font;

use super::{EachLine, Face, FontError, Glyph, Line};
use crate::platform::guarded;
use crate::runtime::gfx::geometry::{Point, snap_far};
use bitmap::Bitmaps;
use cache::Cache;
use paragraph::{Paragraph, Request, SetLine};
use shaper::Shaper;

const CACHE_BYTES: usize = 16 << 20;
/// A longer paragraph is set in pieces of at most this many bytes, which bounds the memory that shaping takes and
/// lets drawing stop early.
const LONGEST_PIECE: usize = 16 << 10;
/// Besides `\n`, these end a line.
const LINE_ENDS: [char; 5] = ['\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

pub(super) fn decode(bytes: &[u8]) -> Result<Box<dyn Face>, FontError> {
    let (font, metrics) = guarded(|| file::open(bytes)).unwrap_or(Err(FontError::Damaged))?;
    Ok(Box::new(OutlineFace {
        font,
        metrics,
        shaping: Mutex::new((Shaper::default(), Cache::new(CACHE_BYTES))),
        bitmaps: Mutex::new(Bitmaps::new(CACHE_BYTES)),
    }))
}

struct OutlineFace {
    font: Font,
    metrics: Metrics,
    shaping: Mutex<(Shaper, Cache<Request, Arc<Paragraph>>)>,
    bitmaps: Mutex<Bitmaps>,
}

/// In font units.
struct Metrics {
    em: f64,
    ascent: f64,
    line_height: f64,
}

impl OutlineFace {
    fn scaled(&self, units: f64, size: f64) -> f64 {
        units * size / self.metrics.em
    }

    fn width(&self, units: i64, size: f64) -> f64 {
        self.scaled(units as f64, size).round()
    }

    /// The most font units whose width is within `wrap`, so that text always fits the width that it measures.
    fn room(&self, wrap: f64, size: f64) -> i64 {
        let most = ((wrap.floor() + 0.5) * self.metrics.em / size) as i64;
        most - i64::from(self.width(most, size) > wrap)
    }

    fn set(&self, request: Request) -> Arc<Paragraph> {
        let (shaper, paragraphs) = &mut *locked(&self.shaping);
        paragraphs.get_or_make(request, |request| {
            let paragraph =
                guarded(|| Paragraph::set(request, &self.font, shaper)).unwrap_or_else(Paragraph::blank);
            let bytes = request.text.len() + paragraph.bytes();
            (Arc::new(paragraph), bytes)
        })
    }

    fn each_wrapped_line(&self, mut text: &str, size: f64, wrap: f64, each: EachLine) -> ControlFlow<()> {
        let (room, mut direction) = (Some(self.room(wrap, size)), None);
        loop {
            let piece = first_piece(text);
            let paragraph = self.set(Request { text: piece.into(), room, direction });
            let is_last = piece.len() == text.len();
            // The next piece begins with this one's last line, which may have room for more.
            let (lines, taken) = match &paragraph.lines[..] {
                [lines @ .., last] if !is_last && last.start > piece.len() / 2 => (lines, last.start),
                lines => (lines, piece.len()),
            };
            lines.iter().try_for_each(|line| each(&WrappedLine { face: self, line, size }))?;
            if is_last {
                return ControlFlow::Continue(());
            }
            text = &text[taken..];
            direction = Some(paragraph.direction);
        }
    }
}

impl Face for OutlineFace {
    fn line_height(&self, size: f64) -> f64 {
        (self.metrics.line_height / self.metrics.em * size).ceil()
    }

    fn each_line(&self, paragraph: &str, size: f64, wrap: Option<f64>, each: EachLine) -> ControlFlow<()> {
        paragraph.split(LINE_ENDS).try_for_each(|text| match wrap {
            Some(wrap) => self.each_wrapped_line(text, size, wrap, each),
            None => each(&WholeLine { face: self, text, size }),
        })
    }
}

struct WrappedLine<'a> {
    face: &'a OutlineFace,
    line: &'a SetLine,
    size: f64,
}

impl Line for WrappedLine<'_> {
    fn width(&self) -> f64 {
        self.face.width(self.line.width, self.size)
    }

    fn draw(&self, corner: Point, zoom: f64, columns: &Range<f64>, put: &mut dyn FnMut(Glyph)) {
        let &WrappedLine { face, line, size } = self;
        let (em, ascent) = (size * zoom, face.scaled(face.metrics.ascent, size).round() * zoom);
        let start = Point { x: corner.x, y: snap_far(corner.y + ascent) };
        let mut bitmaps = locked(&face.bitmaps);
        for glyph in &line.glyphs {
            let at = start.plus(face.scaled(glyph.x.into(), em), -face.scaled(glyph.y.into(), em));
            if columns.contains(&at.x)
                && let Some(glyph) = bitmaps.glyph(&face.font, glyph.id, em, at)
            {
                put(glyph);
            }
        }
    }
}

/// A line that is not set until it is measured or drawn, since it may be off the canvas.
struct WholeLine<'a> {
    face: &'a OutlineFace,
    text: &'a str,
    size: f64,
}

impl WholeLine<'_> {
    /// Each has one line.
    fn pieces(&self) -> impl Iterator<Item = Arc<Paragraph>> {
        let mut rest = self.text;
        std::iter::from_fn(move || {
            let piece = Some(first_piece(rest)).filter(|piece| !piece.is_empty())?;
            rest = &rest[piece.len()..];
            Some(self.face.set(Request { text: piece.into(), room: None, direction: None }))
        })
    }
}

impl Line for WholeLine<'_> {
    fn width(&self) -> f64 {
        self.face.width(self.pieces().map(|piece| piece.lines[0].width).sum(), self.size)
    }

    fn draw(&self, mut corner: Point, zoom: f64, columns: &Range<f64>, put: &mut dyn FnMut(Glyph)) {
        let &WholeLine { face, size, .. } = self;
        for piece in self.pieces() {
            let line = &piece.lines[0];
            WrappedLine { face, line, size }.draw(corner, zoom, columns, put);
            corner.x += face.scaled(line.width as f64, size * zoom);
            if corner.x > columns.end {
                break;
            }
        }
    }
}

/// As much as is set at once. It ends after a space if it can, where shaping has least to lose.
fn first_piece(text: &str) -> &str {
    if text.len() <= LONGEST_PIECE {
        return text;
    }
    let most = &text[..text.floor_char_boundary(LONGEST_PIECE)];
    most.rfind(' ').filter(|&space| space > LONGEST_PIECE / 2).map_or(most, |space| &most[..=space])
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
