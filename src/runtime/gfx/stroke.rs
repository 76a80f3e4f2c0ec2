//! A stroke is one thing to paint, already clipped to the canvas, with its image looked up. Each paints any
//! row without regard to the others, so the picture does not depend on how the canvas is cut into bands.

use std::ops::{Deref, Range};
use std::sync::Arc;

use super::blend::Blend;
use super::blit::{Blitter, Texture, UNTINTED, Walk};
use super::geometry::{Area, Point};
use super::image::Image;
use super::polygon::Polygon;
use super::ramp::Ramp;
use super::shape::Shape;
use super::smooth;

pub(super) struct Stroke<'a> {
    /// Never empty, and never outside the canvas.
    pub area: Area,
    pub paint: Paint<'a>,
}

/// Colours and tints are premultiplied.
pub(super) enum Paint<'a> {
    Fill(u32),
    /// Pixel for pixel, with the image's corner at the canvas's `x`, `y`.
    Image {
        image: &'a Image,
        x: i32,
        y: i32,
        tint: u32,
    },
    Stretched(Box<Stretched<'a>>),
    Turned(Box<Turned<'a>>),
    Smoothed(Box<Turned<'a>>),
    Shape(Box<Shape>, u32),
    Polygon(Box<Polygon>, u32),
    Ramp(Box<Ramp>),
    Blended(Box<Blended<'a>>),
}

pub(super) struct Blended<'a> {
    pub paint: Paint<'a>,
    pub blend: Blend,
    /// What erasing uncovers.
    pub backdrop: u32,
}

/// An image from the gallery, or a glyph that must outlive its place in a font's cache.
pub(super) enum Picture<'a> {
    Borrowed(&'a Image),
    Shared(Arc<Image>),
}

impl Deref for Picture<'_> {
    type Target = Image;

    fn deref(&self) -> &Image {
        match self {
            Picture::Borrowed(image) => image,
            Picture::Shared(image) => image,
        }
    }
}

/// Part of an image fitted between whole-pixel edges.
pub(super) struct Stretched<'a> {
    pub picture: Picture<'a>,
    pub source: Area,
    /// Where the source's top-left and bottom-right corners land. They are swapped along a flipped axis.
    pub from: Point,
    pub to: Point,
    pub tint: u32,
}

/// Part of an image at an angle.
pub(super) struct Turned<'a> {
    pub picture: Picture<'a>,
    pub source: Area,
    pub u: Gradient,
    pub v: Gradient,
    pub tint: u32,
}

/// How one coordinate of a texture varies over the canvas.
pub(super) struct Gradient {
    /// At the centre of the canvas's first pixel.
    start: f64,
    per_column: f64,
    per_row: f64,
    columns_per_unit: f64,
    size: f64,
}

impl Gradient {
    /// The coordinate is zero at `corner`, and inside the texture until `size`.
    pub fn new(corner: Point, per_column: f64, per_row: f64, size: f64) -> Gradient {
        // Just short of the centre, so that a quarter turn does not sample exactly between two pixels.
        const CENTER: f64 = 0.499;
        let start = (CENTER - corner.x) * per_column + (CENTER - corner.y) * per_row;
        Gradient { start, per_column, per_row, columns_per_unit: 1.0 / per_column, size }
    }

    /// The value in a row's first column, and columns that include all those inside the texture.
    #[inline]
    fn along(&self, row: i32) -> (f64, Range<i32>) {
        let first = self.start + f64::from(row) * self.per_row;
        if self.per_column == 0.0 {
            return (first, 0..i32::MAX);
        }
        let (a, b) = (-first * self.columns_per_unit, (self.size - first) * self.columns_per_unit);
        let (enter, leave) = if a < b { (a, b) } else { (b, a) };
        (first, enter as i32..(leave + 1.0) as i32)
    }

    /// Columns of a row in which the coordinate is sure to be in `part`, however a walk rounds it.
    #[inline]
    pub fn surely_in(&self, part: &Range<i32>, row: i32) -> Range<i32> {
        const MARGIN: f64 = 0.25;
        /// Past this the margin might not cover the rounding.
        const STEEPEST: f64 = 64.0;
        let first = self.start + f64::from(row) * self.per_row;
        let (low, high) = (f64::from(part.start) + MARGIN - first, f64::from(part.end) - MARGIN - first);
        if !(self.per_column.abs() + self.per_row.abs() < STEEPEST && self.columns_per_unit.is_finite()) {
            return if self.per_column == 0.0 && low < 0.0 && high > 0.0 { 0..i32::MAX } else { 0..0 };
        }
        let (a, b) = (low * self.columns_per_unit, high * self.columns_per_unit);
        let (enter, leave) = if a < b { (a, b) } else { (b, a) };
        (enter + 1.0) as i32..leave as i32
    }
}

/// A part of the canvas.
pub(super) struct Band<'a> {
    pub pixels: &'a mut [u32],
    pub area: Area,
}

impl Band<'_> {
    #[inline]
    fn index_of(&self, x: i32, y: i32) -> usize {
        (y - self.area.top) as usize * self.area.width() + (x - self.area.left) as usize
    }

    #[inline]
    fn starting_at(&mut self, x: i32, y: i32) -> &mut [u32] {
        let start = self.index_of(x, y);
        &mut self.pixels[start..]
    }

    #[inline]
    fn row(&mut self, y: i32, columns: Range<i32>) -> &mut [u32] {
        &mut self.starting_at(columns.start, y)[..columns.len()]
    }
}

/// Paints strokes, with the scratch rows that one thread needs for it.
pub(super) struct Brush {
    blitter: Blitter,
    columns: Vec<u32>,
    row: Vec<u32>,
    crossings: Vec<(i32, i32)>,
    walks: Vec<(Range<usize>, Walk)>,
    /// A stroke by itself, before it is blended.
    apart: Vec<u32>,
}

impl Brush {
    pub fn new(blitter: Blitter) -> Brush {
        let (columns, row, crossings, walks, apart) = Default::default();
        Brush { blitter, columns, row, crossings, walks, apart }
    }

    pub fn paint(&mut self, stroke: &Stroke, band: &mut Band) {
        self.apply(&stroke.paint, stroke.area.within(band.area), band);
    }

    fn apply(&mut self, paint: &Paint, area: Area, band: &mut Band) {
        match paint {
            &Paint::Fill(color) => {
                for y in area.top..area.bottom {
                    self.blitter.fill(band.row(y, area.left..area.right), color);
                }
            }
            &Paint::Image { image, x, y, tint } => self.image(image, area.moved(-x, -y), tint, area, band),
            Paint::Stretched(stretched) => self.stretched(stretched, area, band),
            Paint::Turned(turned) => self.turned(turned, area, band),
            Paint::Smoothed(turned) => self.by_rows(area, band, |row, y| {
                let (u, v) = (turned.u.along(y).0, turned.v.along(y).0);
                for (pixel, x) in row.iter_mut().zip((area.left..).map(f64::from)) {
                    let (u, v) = (u + x * turned.u.per_column, v + x * turned.v.per_column);
                    *pixel = smooth::sample(&turned.picture, turned.source, u, v);
                }
                turned.tint
            }),
            Paint::Ramp(ramp) => self.by_rows(area, band, |row, y| {
                ramp.fill(row, area.left, y);
                UNTINTED
            }),
            Paint::Blended(blended) => self.blended(blended, area, band),
            Paint::Polygon(polygon, color) => {
                for y in area.top..area.bottom {
                    polygon.each_span(y, &mut self.crossings, |span| {
                        let span = span.start.max(area.left)..span.end.min(area.right);
                        if !span.is_empty() {
                            self.blitter.fill(band.row(y, span), *color);
                        }
                    });
                }
            }
            Paint::Shape(shape, color) => {
                for y in area.top..area.bottom {
                    for span in shape.spans(y) {
                        let span = span.start.max(area.left)..span.end.min(area.right);
                        if !span.is_empty() {
                            self.blitter.fill(band.row(y, span), *color);
                        }
                    }
                }
            }
        }
    }

    /// `fill` sets the new pixels of a row, and gives their tint.
    fn by_rows(&mut self, area: Area, band: &mut Band, fill: impl Fn(&mut [u32], i32) -> u32) {
        self.row.resize(area.width(), 0);
        for y in area.top..area.bottom {
            let tint = fill(&mut self.row, y);
            if tint != UNTINTED {
                self.blitter.tint(&mut self.row, tint);
            }
            self.blitter.blend(band.row(y, area.left..area.right), &self.row);
        }
    }

    fn blended(&mut self, Blended { paint, blend, backdrop }: &Blended, area: Area, band: &mut Band) {
        const ROWS_AT_ONCE: i32 = 16;
        let mut apart = std::mem::take(&mut self.apart);
        for top in (area.top..area.bottom).step_by(ROWS_AT_ONCE as usize) {
            let area = Area { top, bottom: area.bottom.min(top + ROWS_AT_ONCE), ..area };
            apart.clear();
            apart.resize(area.width() * area.height(), 0);
            self.apply(paint, area, &mut Band { pixels: &mut apart, area });
            for (row, y) in apart.chunks(area.width()).zip(top..) {
                blend.combine(band.row(y, area.left..area.right), row, *backdrop);
            }
        }
        self.apart = apart;
    }

    fn image(&self, image: &Image, source: Area, tint: u32, area: Area, band: &mut Band) {
        let stride = band.area.width();
        self.blitter.image(band.starting_at(area.left, area.top), stride, image, source, tint);
    }

    fn stretched(&mut self, stretched: &Stretched, area: Area, band: &mut Band) {
        let &Stretched { ref picture, source, from, to, tint } = stretched;
        let (width, height) = (source.width() as f64, source.height() as f64);
        if to.x - from.x == width && to.y - from.y == height {
            let source = area.moved(source.left - from.x as i32, source.top - from.y as i32);
            return self.image(picture, source, tint, area, band);
        }
        let (across, down) = (width / (to.x - from.x), height / (to.y - from.y));
        let nearest = |pixel: i32, edge: f64, ratio: f64, size: usize| {
            (((f64::from(pixel) + 0.5 - edge) * ratio) as u32).min(size as u32 - 1)
        };
        self.columns.clear();
        self.columns.extend((area.left..area.right).map(|x| nearest(x, from.x, across, source.width())));
        self.row.resize(area.width(), 0);
        let mut sampled = None;
        for y in area.top..area.bottom {
            let line = source.top as u32 + nearest(y, from.y, down, source.height());
            if picture.rows()[line as usize].visible.end == 0 {
                continue;
            }
            if sampled.replace(line) != Some(line) {
                let pixels = &picture.pixels()[(line * picture.width() + source.left as u32) as usize..];
                for (pixel, &column) in self.row.iter_mut().zip(&self.columns) {
                    *pixel = pixels[column as usize];
                }
                if tint != UNTINTED {
                    self.blitter.tint(&mut self.row, tint);
                }
            }
            self.blitter.blend(band.row(y, area.left..area.right), &self.row);
        }
    }

    fn turned(&mut self, turned: &Turned, area: Area, band: &mut Band) {
        let (du, dv) = (turned.u.per_column, turned.v.per_column);
        self.walks.clear();
        for y in area.top..area.bottom {
            let ((u, across), (v, down)) = (turned.u.along(y), turned.v.along(y));
            let span = across.start.max(down.start).max(area.left)..across.end.min(down.end).min(area.right);
            if !span.is_empty() {
                let (x, start) = (f64::from(span.start), band.index_of(span.start, y));
                let walk =
                    Walk { u: (u + x * du) as f32, v: (v + x * dv) as f32, du: du as f32, dv: dv as f32 };
                self.walks.push((start..start + span.len(), walk));
            }
        }
        self.blitter.walk(
            band.pixels,
            &Texture::new(&turned.picture, turned.source),
            &self.walks,
            turned.tint,
        );
    }
}
