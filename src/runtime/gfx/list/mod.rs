//! What a frame's draw events asked for.
//!
//! A headless run records millions of commands that nothing looks at, so recording does as little as it can
//! and never reads an image or a font. Plain sprites and rectangles are small inline commands; the rest are
//! [`Figure`]s in a side table. The layer, clip and manner are stored once for each run of commands that shares them,
//! so ordering by layer sorts runs, not commands.

mod curved;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::camera::Projection;
use super::color::Color;
use super::gallery::{FontId, Gallery, ImageId};
use super::geometry::{Area, Point, Rect, snap};
use super::image::Image;
use super::pen::{Align, Manner, Pen, Transform};
use super::polygon::Contour;
use super::ramp::RampKind;

/// This bit marks the id of an image that a list holds by itself.
const HELD: u32 = 1 << 31;

/// Positions and sizes are in game units, which the pen's projection turns into pixels. Any value is safe:
/// one that makes no sense, such as NaN or a negative size, draws nothing.
#[derive(Clone, Debug, Default)]
pub struct DrawList {
    commands: Vec<Command>,
    runs: Vec<Run>,
    figures: Vec<Figure>,
    text: String,
    polygons: Vec<Vec<Contour>>,
    /// That of the last run, and each that is not the usual one.
    manner: Manner,
    manners: Vec<Manner>,
    held: Vec<Arc<Image>>,
    /// By their addresses.
    held_ids: FxHashMap<usize, ImageId>,
    /// What those tables take.
    other_bytes: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Command {
    /// The part of an image between the `source` edges, with the image's own corner at the canvas's `x`, `y`.
    Sprite {
        image: ImageId,
        x: i32,
        y: i32,
        source: [u16; 4],
    },
    Fill {
        area: Area,
        color: Color,
    },
    Figure(usize),
}

#[derive(Clone, Debug)]
struct Run {
    first_command: usize,
    layer: i32,
    clip: Rect,
    /// Counted from 1, since 0 is the usual one.
    manner: u32,
}

/// Shapes are in canvas coordinates. `outline` is a thickness, and `None` fills.
#[derive(Clone, Debug)]
pub(super) enum Figure {
    Sprite { image: ImageId, at: Point, projection: Projection, transform: Transform },
    Circle { center: Point, radius: f64, outline: Option<f64>, color: Color },
    Triangle { corners: [Point; 3], outline: Option<f64>, color: Color },
    Line { ends: [Point; 2], width: f64, overhang: f64, color: Color },
    Text(Text),
    Polygon { index: usize, color: Color },
    Ramp { edges: [f64; 4], kind: RampKind, colors: [Color; 2] },
}

#[derive(Clone, Debug)]
pub(super) struct Text {
    bytes: Range<usize>,
    /// On the canvas. `size` and `wrap` stay in game units, so that zooming never moves a line break.
    pub at: Point,
    pub zoom: f64,
    pub size: f64,
    pub wrap: Option<f64>,
    pub font: FontId,
    pub align: Align,
    pub color: Color,
}

impl DrawList {
    pub fn new() -> DrawList {
        DrawList::default()
    }

    /// Forgets the commands and keeps their memory for the next frame.
    pub fn clear(&mut self) {
        self.commands.clear();
        self.runs.clear();
        self.figures.clear();
        self.text.clear();
        if std::mem::take(&mut self.other_bytes) > 0 {
            self.polygons.clear();
            self.manner = Manner::default();
            self.manners.clear();
            self.held.clear();
            self.held_ids.clear();
        }
    }

    /// An id, good for this list alone, of an image that is in no gallery.
    pub fn hold(&mut self, image: Arc<Image>) -> ImageId {
        *self.held_ids.entry(Arc::as_ptr(&image).addr()).or_insert_with(|| {
            self.other_bytes += size_of::<Image>() + image.bytes();
            self.held.push(image);
            ImageId(HELD | (self.held.len() as u32 - 1))
        })
    }

    /// The memory that the recorded commands take.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.commands[..])
            + size_of_val(&self.runs[..])
            + size_of_val(&self.figures[..])
            + self.text.len()
            + self.other_bytes
    }

    /// A whole image, with its top-left corner at the nearest pixel.
    #[inline]
    pub fn sprite(&mut self, pen: &Pen, image: ImageId, x: f64, y: f64) {
        self.sprite_rect(pen, image, x, y, Rect::ALL);
    }

    /// Part of an image. Whatever of `source` lies outside the image is clear.
    #[inline(always)]
    pub fn sprite_rect(&mut self, pen: &Pen, image: ImageId, x: f64, y: f64, source: Rect) {
        if pen.projection.zoom != 1.0 {
            return self.sprite_transformed(pen, image, x, y, &Transform { source, ..Transform::default() });
        }
        let Point { x, y } = pen.projection.project(x, y).plus(-f64::from(source.x), -f64::from(source.y));
        let Area { left, top, right, bottom } = source.area();
        let source = [left, top, right, bottom].map(|edge| edge.clamp(0, u16::MAX.into()) as u16);
        self.push(pen, Command::Sprite { image, x: snap(x), y: snap(y), source });
    }

    /// An image scaled, flipped, turned or tinted, with the transform's origin at `x`, `y`.
    pub fn sprite_transformed(&mut self, pen: &Pen, image: ImageId, x: f64, y: f64, transform: &Transform) {
        let at = Point { x, y };
        self.push_figure(
            pen,
            Figure::Sprite { image, at, projection: pen.projection, transform: *transform },
        );
    }

    #[inline]
    pub fn fill_rect(&mut self, pen: &Pen, x: f64, y: f64, width: f64, height: f64) {
        self.fill(pen, project_rect(pen, x, y, width, height));
    }

    /// Like every outline, this lies just inside the filled shape's edge.
    pub fn outline_rect(&mut self, pen: &Pen, x: f64, y: f64, width: f64, height: f64) {
        let Some(thickness) = line_width(pen).map(snap) else { return };
        let outer = project_rect(pen, x, y, width, height);
        let inner = Area {
            left: outer.left + thickness,
            top: outer.top + thickness,
            right: outer.right - thickness,
            bottom: outer.bottom - thickness,
        };
        if inner.is_empty() {
            return self.fill(pen, outer);
        }
        self.fill(pen, Area { bottom: inner.top, ..outer });
        self.fill(pen, Area { top: inner.bottom, ..outer });
        self.fill(pen, Area { left: outer.left, right: inner.left, ..inner });
        self.fill(pen, Area { left: inner.right, right: outer.right, ..inner });
    }

    /// A square of one game unit, and at least one pixel.
    pub fn pixel(&mut self, pen: &Pen, x: f64, y: f64) {
        let side = (1.0 / pen.projection.zoom).max(1.0);
        self.fill_rect(pen, x, y, side, side);
    }

    pub fn fill_circle(&mut self, pen: &Pen, x: f64, y: f64, radius: f64) {
        self.circle(pen, x, y, radius, None);
    }

    pub fn outline_circle(&mut self, pen: &Pen, x: f64, y: f64, radius: f64) {
        if let outline @ Some(_) = line_width(pen) {
            self.circle(pen, x, y, radius, outline);
        }
    }

    pub fn fill_triangle(&mut self, pen: &Pen, corners: [(f64, f64); 3]) {
        self.triangle(pen, corners, None);
    }

    pub fn outline_triangle(&mut self, pen: &Pen, corners: [(f64, f64); 3]) {
        if let outline @ Some(_) = line_width(pen) {
            self.triangle(pen, corners, outline);
        }
    }

    /// Covers both end points, as [`DrawList::pixel`] would draw them.
    pub fn line(&mut self, pen: &Pen, x1: f64, y1: f64, x2: f64, y2: f64) {
        let Some(width) = line_width(pen) else { return };
        let ends = [(x1, y1), (x2, y2)].map(|(x, y)| pen.projection.project(x + 0.5, y + 0.5));
        self.push_figure(
            pen,
            Figure::Line { ends, width, overhang: pen.projection.zoom / 2.0, color: pen.color },
        );
    }

    /// Text whose first line has its top at `y`. Lines break at newlines and, given `wrap`, at that width.
    pub fn text(&mut self, pen: &Pen, text: &str, x: f64, y: f64, wrap: Option<f64>) {
        let start = self.text.len();
        self.text.push_str(text);
        let text = Text {
            bytes: start..self.text.len(),
            at: pen.projection.project(x, y),
            zoom: pen.projection.zoom,
            size: pen.text_size,
            wrap,
            font: pen.font,
            align: pen.align,
            color: pen.color,
        };
        self.push_figure(pen, Figure::Text(text));
    }

    fn circle(&mut self, pen: &Pen, x: f64, y: f64, radius: f64, outline: Option<f64>) {
        let (center, radius) = (pen.projection.project(x, y), radius * pen.projection.zoom);
        self.push_figure(pen, Figure::Circle { center, radius, outline, color: pen.color });
    }

    fn triangle(&mut self, pen: &Pen, corners: [(f64, f64); 3], outline: Option<f64>) {
        let corners = corners.map(|(x, y)| pen.projection.project(x, y));
        self.push_figure(pen, Figure::Triangle { corners, outline, color: pen.color });
    }

    #[inline]
    fn fill(&mut self, pen: &Pen, area: Area) {
        if pen.projection.zoom > 0.0 {
            self.push(pen, Command::Fill { area, color: pen.color });
        }
    }

    #[inline]
    fn push_figure(&mut self, pen: &Pen, figure: Figure) {
        if pen.projection.zoom > 0.0 {
            self.push(pen, Command::Figure(self.figures.len()));
            self.figures.push(figure);
        }
    }

    #[inline(always)]
    fn push(&mut self, pen: &Pen, command: Command) {
        if !self.runs.last().is_some_and(|run| run.layer == pen.layer && run.clip == pen.clip)
            || self.manner != pen.manner
        {
            self.start_run(pen);
        }
        self.commands.push(command);
    }

    #[cold]
    fn start_run(&mut self, pen: &Pen) {
        let is_usual = pen.manner == Manner::default();
        if std::mem::replace(&mut self.manner, pen.manner) != pen.manner && !is_usual {
            self.manners.push(pen.manner);
            self.other_bytes += size_of::<Manner>();
        }
        let manner = if is_usual { 0 } else { self.manners.len() as u32 };
        self.runs.push(Run { first_command: self.commands.len(), layer: pen.layer, clip: pen.clip, manner });
    }

    /// The commands from back to front, in runs that share a clip and a manner.
    pub(super) fn in_order(&self) -> impl Iterator<Item = (Area, Manner, &[Command])> {
        let mut order: Vec<usize> = (0..self.runs.len()).collect();
        if !self.runs.is_sorted_by_key(|run| run.layer) {
            order.sort_by_key(|&index| self.runs[index].layer);
        }
        order.into_iter().map(|index| {
            let run = &self.runs[index];
            let end = self.runs.get(index + 1).map_or(self.commands.len(), |next| next.first_command);
            let manner = run.manner.checked_sub(1).map(|index| self.manners[index as usize]);
            (run.clip.area(), manner.unwrap_or_default(), &self.commands[run.first_command..end])
        })
    }

    pub(super) fn command_count(&self) -> usize {
        self.commands.len()
    }

    pub(super) fn figure(&self, index: usize) -> &Figure {
        &self.figures[index]
    }

    #[inline]
    pub(super) fn image<'a>(&'a self, id: ImageId, gallery: &'a Gallery) -> &'a Image {
        self.held.get((id.0 ^ HELD) as usize).map_or_else(|| gallery.image(id), Arc::as_ref)
    }

    pub(super) fn contours(&self, polygon: usize) -> &[Contour] {
        &self.polygons[polygon]
    }

    pub(super) fn characters(&self, text: &Text) -> &str {
        &self.text[text.bytes.clone()]
    }
}

#[inline]
fn project_rect(pen: &Pen, x: f64, y: f64, width: f64, height: f64) -> Area {
    let (near, far) = (pen.projection.project(x, y), pen.projection.project(x + width, y + height));
    Area::snapped(near.x, near.y, far.x, far.y)
}

/// In pixels, or `None` if the pen draws no lines.
fn line_width(pen: &Pen) -> Option<f64> {
    (pen.line_width > 0.0).then(|| (pen.line_width * pen.projection.zoom).max(1.0))
}
