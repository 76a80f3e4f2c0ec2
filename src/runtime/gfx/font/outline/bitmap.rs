//! Rasterises glyphs, without hinting, at a fraction of a pixel from where they are asked for.

use std::sync::Arc;

use ab_glyph_rasterizer::{Point as Dot, Rasterizer, point};
use read_fonts::model::Font;
use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathElement};
use read_fonts::types::GlyphId;

use super::cache::Cache;
use super::guarded;
use crate::runtime::gfx::font::Glyph;
use crate::runtime::gfx::geometry::{Point, snap_far};
use crate::runtime::gfx::image::Image;
use crate::runtime::gfx::stroke::Picture;

/// Larger text is stretched from glyphs of this many pixels to the em.
const LARGEST_EM: f64 = 1024.0;
/// Sizes and positions are rounded to a fraction of a pixel, so that glyphs are reused and their gaps stay even.
const STEPS_PER_PIXEL: f64 = 4.0;
/// Glyphs with a larger em sit on whole pixels: no one could tell, and each takes much memory.
const LARGEST_FINE_EM: f64 = 160.0;
/// The widest real glyphs are whole Arabic phrases. A damaged one may claim to be any size.
const LARGEST_GLYPH_EMS: f32 = 16.0;
const LARGEST_GLYPH_PIXELS: f32 = 4096.0 * 4096.0;

pub(super) struct Bitmaps(Cache<Key, Option<Bitmap>>);

/// Lengths are in steps.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    id: GlyphId,
    em: u16,
    nudge: [u8; 2],
}

#[derive(Clone)]
struct Bitmap {
    image: Arc<Image>,
    /// Of its top-left corner, from the pixel that holds the glyph's origin.
    offset: Point,
}

impl Bitmaps {
    pub fn new(most_bytes: usize) -> Bitmaps {
        Bitmaps(Cache::new(most_bytes))
    }

    /// A glyph with its origin at `at` on the canvas, unless it is blank.
    pub fn glyph(&mut self, font: &Font, id: GlyphId, em: f64, at: Point) -> Option<Glyph> {
        let [x, y] = [at.x, at.y].map(|position| match em <= LARGEST_FINE_EM {
            true => snap_far(position * STEPS_PER_PIXEL) / STEPS_PER_PIXEL,
            false => snap_far(position),
        });
        let key = Key {
            id,
            em: (em.min(LARGEST_EM) * STEPS_PER_PIXEL).round() as u16,
            nudge: [x, y].map(|position| ((position - position.floor()) * STEPS_PER_PIXEL) as u8),
        };
        let mut new_bytes = 0;
        let Bitmap { image, offset } = self.0.get_or_make(key, |key| {
            let bitmap = guarded(|| rasterise(font, key)).flatten();
            new_bytes = bitmap.as_ref().map_or(0, |bitmap| bitmap.image.bytes());
            (bitmap, new_bytes)
        })?;
        let stretch = (em / LARGEST_EM).max(1.0);
        let from = Point { x: x.floor(), y: y.floor() }.plus(offset.x * stretch, offset.y * stretch);
        let to = from.plus(f64::from(image.width()) * stretch, f64::from(image.height()) * stretch);
        Some(Glyph { picture: Picture::Shared(image), from, to, new_bytes })
    }
}

/// Fonts of pictures give their glyphs no outline, or only some loose points that mark their size.
pub(super) fn has_outline(font: &Font, id: GlyphId) -> bool {
    segments(font, id)
        .is_some_and(|segments| segments.len() > 2 || segments.iter().any(|points| points.len() > 2))
}

/// A glyph's lines and curves, each as its two to four points, in font units.
fn segments(font: &Font, id: GlyphId) -> Option<Vec<Vec<Dot>>> {
    let mut path = Vec::new();
    font.outline_glyphs().get(id)?.draw(&DrawOptions::new(), DrawMemory::Scratch, &mut path).ok()?;
    let (mut segments, mut start, mut from) = (Vec::new(), Dot::default(), Dot::default());
    for element in path {
        let points = match element {
            PathElement::MoveTo { x, y } => {
                start = point(x, y);
                from = point(x, y);
                continue;
            }
            PathElement::LineTo { x, y } => vec![from, point(x, y)],
            PathElement::QuadTo { cx0, cy0, x, y } => vec![from, point(cx0, cy0), point(x, y)],
            PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                vec![from, point(cx0, cy0), point(cx1, cy1), point(x, y)]
            }
            PathElement::Close => vec![from, start],
        };
        let to = points[points.len() - 1];
        if points.iter().any(|&dot| dot != from) {
            segments.push(points);
        }
        from = to;
    }
    Some(segments)
}

fn rasterise(font: &Font, key: &Key) -> Option<Bitmap> {
    let [em, right, down] = [key.em, key.nudge[0].into(), key.nudge[1].into()]
        .map(|steps| f32::from(steps) / STEPS_PER_PIXEL as f32);
    let units_per_em = f32::from(font.units_per_em());
    let mut segments = segments(font, key.id)?;
    let (mut least, mut most) = (point(f32::MAX, f32::MAX), point(f32::MIN, f32::MIN));
    for dot in segments.iter_mut().flatten() {
        *dot = point(right + dot.x * em / units_per_em, down - dot.y * em / units_per_em);
        least = point(least.x.min(dot.x.floor()), least.y.min(dot.y.floor()));
        most = point(most.x.max(dot.x.ceil()), most.y.max(dot.y.ceil()));
    }
    let Dot { x: width, y: height } = most - least;
    let sensible = 1.0..=em * LARGEST_GLYPH_EMS + 2.0;
    if !sensible.contains(&width) || !sensible.contains(&height) || width * height > LARGEST_GLYPH_PIXELS {
        return None;
    }
    let mut rasterizer = Rasterizer::new(width as usize, height as usize);
    for points in &segments {
        let dot = |index: usize| points[index] - least;
        match points.len() {
            2 => rasterizer.draw_line(dot(0), dot(1)),
            3 => rasterizer.draw_quad(dot(0), dot(1), dot(2)),
            _ => rasterizer.draw_cubic(dot(0), dot(1), dot(2), dot(3)),
        }
    }
    let mut pixels = Vec::with_capacity(width as usize * height as usize);
    rasterizer
        .for_each_pixel(|_, coverage| pixels.push(u32::from_ne_bytes([(coverage * 255.0 + 0.5) as u8; 4])));
    let image = Arc::new(Image::from_premultiplied(width as u32, height as u32, pixels));
    Some(Bitmap { image, offset: Point { x: least.x.into(), y: least.y.into() } })
}
