//! TTF and OTF fonts, with a bounded cache of the glyphs that have been rasterised.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ab_glyph::{Font as _, FontVec, GlyphId};
use rustc_hash::FxHashMap;

use super::super::geometry::{Point, snap_far};
use super::super::image::Image;
use super::super::stroke::Picture;
use super::Glyph;

/// Larger text is stretched from glyphs of this many pixels to the em.
const LARGEST_EM: f64 = 1024.0;
/// Sizes are rounded to a fraction of a pixel, so that a smooth zoom reuses glyphs.
const SIZES_PER_PIXEL: f64 = 4.0;
/// No real glyph is this many ems across; a damaged one may claim to be.
const LARGEST_GLYPH_EMS: f32 = 4.0;
const CACHE_BYTES: usize = 16 << 20;
const CACHE_ENTRY_BYTES: usize = 128;
const CACHE_PAIRS: usize = 1 << 16;

pub struct OutlineFont {
    font: FontVec,
    units_per_em: f64,
    cache: Mutex<Cache>,
}

/// Each table is emptied when it is full: what is still in use comes back within a frame.
#[derive(Default)]
struct Cache {
    /// By character and size.
    bitmaps: FxHashMap<(char, u32), Option<Bitmap>>,
    bitmap_bytes: usize,
    /// Kerning and advance in font units, by a character and the one before it.
    spacing: FxHashMap<(Option<char>, char), (f32, f32)>,
}

#[derive(Clone)]
struct Bitmap {
    image: Arc<Image>,
    /// Of its top-left corner, from the glyph's start on the baseline.
    offset: Point,
}

impl OutlineFont {
    pub fn new(bytes: &[u8]) -> Option<OutlineFont> {
        let font = FontVec::try_from_vec(bytes.to_vec()).ok()?;
        let units_per_em = font.units_per_em()?.into();
        // The parser takes a table that is cut short for one that is absent, and would then draw nothing.
        let has_outlines = (0..font.glyph_count()).any(|id| font.outline(GlyphId(id as u16)).is_some());
        (has_outlines && font.height_unscaled() > 0.0).then(|| OutlineFont {
            font,
            units_per_em,
            cache: Mutex::default(),
        })
    }

    pub fn at_size(&self, size: f64) -> OutlineFace<'_> {
        OutlineFace { font: self, cache: self.cache.lock().unwrap_or_else(PoisonError::into_inner), size }
    }

    fn rasterise(&self, character: char, em: f64) -> Option<Bitmap> {
        // ab_glyph's scale is the height from descent to ascent, not the em.
        let scale = (em * f64::from(self.font.height_unscaled()) / self.units_per_em) as f32;
        let outline = self.font.outline_glyph(self.font.glyph_id(character).with_scale(scale))?;
        let bounds = outline.px_bounds();
        let sensible = 1.0..=em as f32 * LARGEST_GLYPH_EMS + 2.0;
        if !sensible.contains(&bounds.width()) || !sensible.contains(&bounds.height()) {
            return None;
        }
        let (width, height) = (bounds.width() as u32, bounds.height() as u32);
        let mut pixels = vec![0; (width * height) as usize];
        outline.draw(|x, y, coverage| {
            pixels[(y * width + x) as usize] = u32::from_ne_bytes([(coverage * 255.0 + 0.5) as u8; 4]);
        });
        let offset = Point { x: bounds.min.x.into(), y: bounds.min.y.into() };
        Some(Bitmap { image: Arc::new(Image::from_premultiplied(width, height, pixels)), offset })
    }
}

/// An [`OutlineFont`] at one size. It holds the font's cache, so only one can exist at a time.
pub struct OutlineFace<'a> {
    font: &'a OutlineFont,
    cache: MutexGuard<'a, Cache>,
    size: f64,
}

impl OutlineFace<'_> {
    fn scaled(&self, font_units: f32) -> f64 {
        f64::from(font_units) / self.font.units_per_em * self.size
    }

    pub fn line_height(&self) -> f64 {
        let font = &self.font.font;
        self.scaled(font.height_unscaled() + font.line_gap_unscaled().max(0.0)).ceil()
    }

    /// The kerning before a character, and its width. Glyphs sit on whole pixels, so whole widths keep the
    /// gaps between them even.
    pub fn spacing(&mut self, previous: Option<char>, character: char) -> (f64, f64) {
        if self.cache.spacing.len() >= CACHE_PAIRS {
            self.cache.spacing.clear();
        }
        let font = &self.font.font;
        let (kerning, advance) = *self.cache.spacing.entry((previous, character)).or_insert_with(|| {
            let id = font.glyph_id(character);
            let kerning = previous.map_or(0.0, |previous| font.kern_unscaled(font.glyph_id(previous), id));
            (kerning, font.h_advance_unscaled(id))
        });
        (self.scaled(kerning).round(), self.scaled(advance).round())
    }

    pub fn glyph(&mut self, character: char, at: Point, zoom: f64) -> Option<Glyph> {
        let em = self.size * zoom;
        let size_key = (em.min(LARGEST_EM) * SIZES_PER_PIXEL).round() as u32;
        let (bitmap, new_bytes) = self.bitmap(character, size_key)?;
        let stretch = (em / LARGEST_EM).max(1.0);
        let baseline = at.y + self.scaled(self.font.font.ascent_unscaled()).round() * zoom;
        let start = Point { x: snap_far(at.x), y: snap_far(baseline) };
        let from = start.plus(bitmap.offset.x * stretch, bitmap.offset.y * stretch);
        let source = bitmap.image.area();
        let to = from.plus(source.width() as f64 * stretch, source.height() as f64 * stretch);
        Some(Glyph { picture: Picture::Shared(bitmap.image), source, from, to, new_bytes })
    }

    fn bitmap(&mut self, character: char, size_key: u32) -> Option<(Bitmap, usize)> {
        if let Some(known) = self.cache.bitmaps.get(&(character, size_key)) {
            return Some((known.clone()?, 0));
        }
        let bitmap = self.font.rasterise(character, f64::from(size_key) / SIZES_PER_PIXEL);
        let bytes = CACHE_ENTRY_BYTES + bitmap.as_ref().map_or(0, |bitmap| bitmap.image.bytes());
        if self.cache.bitmap_bytes + bytes > CACHE_BYTES {
            self.cache.bitmaps.clear();
            self.cache.bitmap_bytes = 0;
        }
        self.cache.bitmap_bytes += bytes;
        self.cache.bitmaps.insert((character, size_key), bitmap.clone());
        Some((bitmap?, bytes))
    }
}
