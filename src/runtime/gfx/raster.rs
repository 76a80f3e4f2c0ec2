//! Turns a draw list into pixels: orders its commands, looks up their images and fonts, lays out text, and
//! hands whatever is visible to [`Bands`] as strokes.

use std::ops::ControlFlow;

use super::bands::{Bands, Strategy};
use super::blit::{Texture, UNTINTED};
use super::camera::Projection;
use super::canvas::Canvas;
use super::color::Color;
use super::font::Font;
use super::gallery::Gallery;
use super::geometry::{Area, Point, snap_far};
use super::image::Image;
use super::list::{Command, DrawList, Figure, Text};
use super::pen::{Align, Transform};
use super::shape::Shape;
use super::stroke::{Gradient, Paint, Picture, Stretched, Turned};

/// Clears the canvas to a colour, whose alpha is ignored, and draws the list on it.
pub fn rasterise(list: &DrawList, gallery: &Gallery, clear: Color, canvas: &mut Canvas) {
    let area = Area::sized(canvas.width(), canvas.height());
    draw(list, gallery, Some(clear), canvas.pixels_mut(), area, Strategy::default());
}

/// `pixels` has exactly the rows of `area`, which is not empty.
pub(super) fn draw(
    list: &DrawList,
    gallery: &Gallery,
    clear: Option<Color>,
    pixels: &mut [u32],
    area: Area,
    strategy: Strategy,
) {
    let mut scene = Scene { bands: Bands::new(pixels, area, strategy, list.command_count() + 1), clip: area };
    if let Some(clear) = clear {
        scene.bands.add(area, Paint::Fill(clear.opaque_pixel()));
    }
    for (clip, commands) in list.in_order() {
        scene.clip = clip.within(area);
        for &command in commands {
            match command {
                Command::Sprite { image, x, y, source } => {
                    let [left, top, right, bottom] = source.map(i32::from);
                    scene.image(gallery.image(image), Area { left, top, right, bottom }, x, y, UNTINTED);
                }
                Command::Fill { area, color } => {
                    scene.bands.add(area.within(scene.clip), Paint::Fill(color.premultiplied()));
                }
                Command::Figure(index) => scene.figure(list.figure(index), list, gallery),
            }
        }
    }
    scene.bands.flush();
}

struct Scene<'a> {
    bands: Bands<'a>,
    clip: Area,
}

impl<'a> Scene<'a> {
    fn figure(&mut self, figure: &Figure, list: &DrawList, gallery: &'a Gallery) {
        match *figure {
            Figure::Sprite { image, at, projection, ref transform } => {
                self.sprite(gallery.image(image), at, projection, transform);
            }
            Figure::Circle { center, radius, outline, color } => {
                self.shape(Shape::circle(center, radius, outline), color);
            }
            Figure::Triangle { corners, outline, color } => {
                self.shape(Shape::triangle(corners, outline), color)
            }
            Figure::Line { ends, width, overhang, color } => {
                self.shape(Shape::line(ends, width, overhang), color)
            }
            Figure::Text(ref text) => self.text(text, list.characters(text), gallery.font(text.font)),
        }
    }

    fn shape(&mut self, shape: Option<Shape>, color: Color) {
        let Some(shape) = shape else { return };
        let area = shape.area().within(self.clip);
        if !area.is_empty() {
            self.bands.add(area, Paint::Shape(Box::new(shape), color.premultiplied()));
        }
    }

    #[inline]
    fn image(&mut self, image: &'a Image, source: Area, x: i32, y: i32, tint: u32) {
        let area = source.within(image.area()).moved(x, y).within(self.clip);
        self.bands.add(area, Paint::Image { image, x, y, tint });
    }

    fn sprite(&mut self, image: &'a Image, at: Point, projection: Projection, transform: &Transform) {
        let &Transform { scale_x, scale_y, angle, .. } = transform;
        let source = transform.source.area().within(image.area());
        let tint = transform.tint.premultiplied();
        if source.is_empty() || tint == 0 {
            return;
        }
        // The edges of what is left of the source, measured from the origin in game units.
        let [left, right] = [source.left, source.right]
            .map(|edge| (f64::from(edge) - f64::from(transform.source.x) - transform.origin_x) * scale_x);
        let [top, bottom] = [source.top, source.bottom]
            .map(|edge| (f64::from(edge) - f64::from(transform.source.y) - transform.origin_y) * scale_y);
        if angle == 0.0 {
            let (from, to) = (
                projection.project(at.x + left, at.y + top),
                projection.project(at.x + right, at.y + bottom),
            );
            return self.stretched(Picture::Borrowed(image), source, from, to, tint);
        }
        let (sin, cos) = libm::sincos(angle);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
            .map(|(x, y)| projection.project(at.x + x * cos - y * sin, at.y + x * sin + y * cos));
        let area = Area::around(&corners).within(self.clip);
        if area.is_empty() || !corners.iter().all(|corner| corner.is_finite()) {
            return;
        }
        let (across, down) = (scale_x * projection.zoom, scale_y * projection.zoom);
        let turned = Turned {
            texture: Texture::new(image, source),
            u: Gradient::new(corners[0], cos / across, sin / across, source.width() as f64),
            v: Gradient::new(corners[0], -sin / down, cos / down, source.height() as f64),
            tint,
        };
        self.bands.add(area, Paint::Turned(Box::new(turned)));
    }

    /// Each edge snaps by itself, so tiles that touch in the game touch on the canvas at any zoom.
    fn stretched(&mut self, picture: Picture<'a>, source: Area, from: Point, to: Point, tint: u32) {
        let [from, to] = [from, to].map(|corner| Point { x: snap_far(corner.x), y: snap_far(corner.y) });
        let area = Area::around(&[from, to]).within(self.clip);
        if area.is_empty() || source.is_empty() || !from.is_finite() || !to.is_finite() {
            return;
        }
        let same_size = to.x - from.x == source.width() as f64 && to.y - from.y == source.height() as f64;
        match picture {
            Picture::Borrowed(image) if same_size => {
                self.image(image, source, from.x as i32 - source.left, from.y as i32 - source.top, tint);
            }
            _ => self
                .bands
                .add(area, Paint::Stretched(Box::new(Stretched { picture, source, from, to, tint }))),
        }
    }

    fn text(&mut self, text: &Text, characters: &str, font: &'a Font) {
        let Some(line_height) = font.line_height(text.size).map(|height| height * text.zoom) else { return };
        if !(text.at.is_finite() && line_height.is_finite()) || self.clip.is_empty() {
            return;
        }
        // Some glyphs reach outside their line and their advance.
        let reach = 2.0 * line_height;
        let (tint, clip) = (text.color.premultiplied(), self.clip);
        let columns = f64::from(clip.left) - reach..f64::from(clip.right) + reach;
        let mut top = snap_far(text.at.y);
        font.each_line(characters, text.size, text.wrap, &mut |line| {
            if top - reach >= f64::from(clip.bottom) {
                return ControlFlow::Break(());
            }
            if top + line_height + reach >= f64::from(clip.top) {
                let before = match text.align {
                    Align::Left => 0.0,
                    Align::Center => line.width() / 2.0,
                    Align::Right => line.width(),
                };
                let corner = Point { x: snap_far(text.at.x - before * text.zoom), y: top };
                line.draw(corner, text.zoom, &columns, &mut |glyph| {
                    self.bands.hold_glyph(glyph.new_bytes);
                    let source = glyph.picture.area();
                    self.stretched(glyph.picture, source, glyph.from, glyph.to, tint);
                });
            }
            top += line_height;
            ControlFlow::Continue(())
        });
    }
}
