//! Recording polygons, the round shapes that are made of them, and gradients.

use std::f64::consts::TAU;

use super::{DrawList, Figure, line_width, project_rect};
use crate::runtime::gfx::color::Color;
use crate::runtime::gfx::curves;
use crate::runtime::gfx::geometry::{Point, snap_far};
use crate::runtime::gfx::pen::Pen;
use crate::runtime::gfx::polygon::Contour;
use crate::runtime::gfx::ramp::RampKind;

/// How far in the hole of a shape begins, which is never if it is filled. `None` if it would not show.
fn inset(pen: &Pen, is_outline: bool) -> Option<f64> {
    if is_outline { line_width(pen) } else { Some(f64::INFINITY) }
}

impl DrawList {
    pub fn rounded_rect(
        &mut self,
        pen: &Pen,
        [x, y, width, height]: [f64; 4],
        radius: f64,
        is_outline: bool,
    ) {
        let Some(inset) = inset(pen, is_outline).map(snap_far) else { return };
        let (edges, radius) = (project_rect(pen, x, y, width, height).edges(), radius * pen.projection.zoom);
        let [left, top, right, bottom] = edges;
        let radius = radius.max(0.0).min((right - left).min(bottom - top) / 2.0);
        let inner =
            curves::rounded_rect([left + inset, top + inset, right - inset, bottom - inset], radius - inset);
        self.push_polygon(pen, vec![curves::rounded_rect(edges, radius), curves::hole(inner)]);
    }

    pub fn ellipse(&mut self, pen: &Pen, x: f64, y: f64, radii: [f64; 2], is_outline: bool) {
        let Some(inset) = inset(pen, is_outline) else { return };
        let (center, radii) = (pen.projection.project(x, y), radii.map(|it| it * pen.projection.zoom));
        let inner = curves::ellipse(center, radii.map(|it| it - inset));
        self.push_polygon(pen, vec![curves::ellipse(center, radii), curves::hole(inner)]);
    }

    pub fn arc(&mut self, pen: &Pen, x: f64, y: f64, radius: f64, [from, to]: [f64; 2]) {
        let (center, radius) = (pen.projection.project(x, y), radius * pen.projection.zoom);
        let Some(width) = line_width(pen).filter(|_| radius > 0.0) else { return };
        let edge = |radius: f64| curves::arc(center, [radius; 2], from, (to - from).clamp(-TAU, TAU));
        self.push_polygon(pen, vec![edge(radius).chain(edge((radius - width).max(0.0)).rev()).collect()]);
    }

    pub fn fill_polygon(&mut self, pen: &Pen, corners: &[[f64; 2]]) {
        self.push_polygon(pen, vec![corners.iter().map(|&[x, y]| pen.projection.project(x, y)).collect()]);
    }

    /// They go through the middles of the points, as a single line does.
    pub fn lines(&mut self, pen: &Pen, points: &[[f64; 2]], is_closed: bool) {
        let Some(width) = line_width(pen) else { return };
        let points = Vec::from_iter(points.iter().map(|&[x, y]| pen.projection.project(x + 0.5, y + 0.5)));
        self.push_polygon(pen, curves::lines(&points, is_closed, width));
    }

    pub fn ramp(&mut self, pen: &Pen, [x, y, width, height]: [f64; 4], kind: RampKind, colors: [Color; 2]) {
        let (near, far) = (pen.projection.project(x, y), pen.projection.project(x + width, y + height));
        let edges = [near.x, near.y, far.x, far.y];
        // A rectangle must cover the pixels that a plain one would.
        let edges = if kind == RampKind::Outwards { edges } else { edges.map(snap_far) };
        if width > 0.0 && height > 0.0 {
            self.push_figure(pen, Figure::Ramp { edges, kind, colors });
        }
    }

    fn push_polygon(&mut self, pen: &Pen, contours: Vec<Contour>) {
        let points: usize = contours.iter().map(Vec::len).sum();
        self.other_bytes += (1 + contours.len()) * size_of::<Contour>() + points * size_of::<Point>();
        self.push_figure(pen, Figure::Polygon { index: self.polygons.len(), color: pen.color });
        self.polygons.push(contours);
    }
}
