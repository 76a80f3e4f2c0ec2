//! Turns a draw list into pixels: orders its commands, looks up their images and fonts, lays out text, and
//! hands whatever is visible to [`Bands`] as strokes.

mod warped;

use std::ops::{ControlFlow, Range};

use super::affine::Affine;
use super::bands::{Bands, Strategy};
use super::blend::Blend;
use super::blit::UNTINTED;
use super::camera::Projection;
use super::canvas::Canvas;
use super::color::Color;
use super::font::Font;
use super::gallery::Gallery;
use super::geometry::{Area, Point, snap_far};
use super::image::Image;
use super::list::{Command, DrawList, Figure, Text};
use super::pen::{Align, Manner, Transform};
use super::shape::Shape;
use super::stroke::{Blended, Gradient, Paint, Picture, Stretched, Turned};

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
    Scene::of(list, gallery, clear, pixels, area, strategy).bands.flush();
}

/// Draws a short list over premultiplied pixels, of which there is at least one. Gives the rows that may have changed.
pub fn draw_onto(
    list: &DrawList,
    gallery: &Gallery,
    pixels: &mut [u32],
    (width, height): (u32, u32),
) -> Range<usize> {
    Scene::of(list, gallery, None, pixels, Area::sized(width, height), Strategy::default()).bands.flush_few()
}

struct Scene<'a> {
    bands: Bands<'a>,
    clip: Area,
    manner: Manner,
    backdrop: u32,
}

impl<'a> Scene<'a> {
    fn of(
        list: &'a DrawList,
        gallery: &'a Gallery,
        clear: Option<Color>,
        pixels: &'a mut [u32],
        area: Area,
        strategy: Strategy,
    ) -> Scene<'a> {
        let (bands, backdrop) =
            (Bands::new(pixels, area, strategy, list.command_count() + 1), clear.map(Color::opaque_pixel));
        let mut scene =
            Scene { bands, clip: area, manner: Manner::default(), backdrop: backdrop.unwrap_or(0) };
        if let Some(backdrop) = backdrop {
            scene.bands.add(area, Paint::Fill(backdrop));
        }
        for (clip, manner, commands) in list.in_order() {
            (scene.clip, scene.manner) = (clip.within(area), manner);
            for &command in commands {
                match command {
                    Command::Sprite { image, x, y, source } => {
                        let ([left, top, right, bottom], image) =
                            (source.map(i32::from), list.image(image, gallery));
                        let source = Area { left, top, right, bottom };
                        match manner.warp {
                            None => scene.image(image, source, x, y, UNTINTED),
                            Some(_) => scene.warped_image(image, source, x, y),
                        }
                    }
                    Command::Fill { area, color } => match manner.warp {
                        None => scene.add(area.within(scene.clip), Paint::Fill(color.premultiplied())),
                        Some(_) => scene.warped_fill(area, color),
                    },
                    Command::Figure(index) => scene.figure(list.figure(index), list, gallery),
                }
            }
        }
        scene
    }

    /// The area has been clipped.
    #[inline]
    fn add(&mut self, area: Area, paint: Paint<'a>) {
        match self.manner.blend {
            Blend::Normal => self.bands.add(area, paint),
            blend => self
                .bands
                .add(area, Paint::Blended(Box::new(Blended { paint, blend, backdrop: self.backdrop }))),
        }
    }

    fn figure(&mut self, figure: &Figure, list: &'a DrawList, gallery: &'a Gallery) {
        match *figure {
            Figure::Sprite { image, at, projection, ref transform } => {
                self.sprite(list.image(image, gallery), at, projection, transform);
            }
            Figure::Polygon { index, color } => self.polygon(list.contours(index), color),
            Figure::Ramp { edges, kind, colors } => self.ramp(edges, kind, colors),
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
        if self.manner.warp.is_some() {
            return self.polygon(&shape.contours(), color);
        }
        let area = shape.area().within(self.clip);
        if !area.is_empty() {
            self.add(area, Paint::Shape(Box::new(shape), color.premultiplied()));
        }
    }

    #[inline]
    fn image(&mut self, image: &'a Image, source: Area, x: i32, y: i32, tint: u32) {
        let area = source.within(image.area()).moved(x, y).within(self.clip);
        self.add(area, Paint::Image { image, x, y, tint });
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
        if self.manner.warp.is_some() || self.manner.is_smooth {
            let steps = [
                Affine::moving(at.x, at.y),
                Affine::turning(angle),
                Affine::moving(left, top),
                Affine::scaling(scale_x, scale_y),
            ];
            let place = steps.iter().fold(projection.as_affine(), |so_far, step| so_far.after(step));
            return self.placed(Picture::Borrowed(image), source, &place, tint);
        }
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
            picture: Picture::Borrowed(image),
            source,
            u: Gradient::new(corners[0], cos / across, sin / across, source.width() as f64),
            v: Gradient::new(corners[0], -sin / down, cos / down, source.height() as f64),
            tint,
        };
        self.add(area, Paint::Turned(Box::new(turned)));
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
            _ => self.add(area, Paint::Stretched(Box::new(Stretched { picture, source, from, to, tint }))),
        }
    }

    fn text(&mut self, text: &Text, characters: &str, font: &'a Font) {
        let Some(line_height) = font.line_height(text.size).map(|height| height * text.zoom) else { return };
        if !(text.at.is_finite() && line_height.is_finite()) || self.clip.is_empty() {
            return;
        }
        // Some glyphs reach outside their line and their advance.
        let reach = 2.0 * line_height;
        let (tint, clip) = (text.color.premultiplied(), self.unwarped_clip());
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
                    match self.manner.warp {
                        None => self.stretched(glyph.picture, source, glyph.from, glyph.to, tint),
                        Some(_) => self.warped_glyph(glyph, tint),
                    }
                });
            }
            top += line_height;
            ControlFlow::Continue(())
        });
    }
}
