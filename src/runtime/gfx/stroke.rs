//! A stroke is one thing to paint, already clipped to the canvas, with its image looked up. Each paints any
//! row without regard to the others, so the picture does not depend on how the canvas is cut into bands.

use std::ops::{Deref, Range};
use std::sync::Arc;

use super::blit::{Blitter, Texture, UNTINTED, Walk};
use super::geometry::{Area, Point};
use super::image::Image;
use super::shape::Shape;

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
    Shape(Box<Shape>, u32),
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
    pub texture: Texture<'a>,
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
}

/// Some whole rows of the canvas.
pub(super) struct Band<'a> {
    pub pixels: &'a mut [u32],
    pub area: Area,
}

impl Band<'_> {
    #[inline]
    fn starting_at(&mut self, x: i32, y: i32) -> &mut [u32] {
        &mut self.pixels[(y - self.area.top) as usize * self.area.width() + x as usize..]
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
}

impl Brush {
    pub fn new(blitter: Blitter) -> Brush {
        Brush { blitter, columns: Vec::new(), row: Vec::new() }
    }

    pub fn paint(&mut self, stroke: &Stroke, band: &mut Band) {
        let area = stroke.area.within(band.area);
        match &stroke.paint {
            &Paint::Fill(color) => {
                for y in area.top..area.bottom {
                    self.blitter.fill(band.row(y, area.left..area.right), color);
                }
            }
            &Paint::Image { image, x, y, tint } => self.image(image, area.moved(-x, -y), tint, area, band),
            Paint::Stretched(stretched) => self.stretched(stretched, area, band),
            Paint::Turned(turned) => self.turned(turned, area, band),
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

    fn turned(&self, turned: &Turned, area: Area, band: &mut Band) {
        let (du, dv) = (turned.u.per_column, turned.v.per_column);
        for y in area.top..area.bottom {
            let ((u, across), (v, down)) = (turned.u.along(y), turned.v.along(y));
            let span = across.start.max(down.start).max(area.left)..across.end.min(down.end).min(area.right);
            if !span.is_empty() {
                let x = f64::from(span.start);
                let walk =
                    Walk { u: (u + x * du) as f32, v: (v + x * dv) as f32, du: du as f32, dv: dv as f32 };
                self.blitter.walk(band.row(y, span), &turned.texture, walk, turned.tint);
            }
        }
    }
}
