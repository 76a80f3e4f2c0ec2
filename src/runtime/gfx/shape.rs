//! Circles, triangles and lines as one span of each row, less a hole if it is an outline.
//!
//! A pixel belongs to a shape when its centre does. No pixel is named twice, so translucent shapes blend
//! evenly, and the cost goes by the rows on the canvas, however large the shape is.

use std::ops::Range;

use super::curves;
use super::geometry::{Area, Point, snap, snap_far};
use super::polygon::Contour;

pub(super) struct Shape {
    outer: Convex,
    hole: Option<Convex>,
}

enum Convex {
    Disc {
        center: Point,
        radius: f64,
    },
    /// A triangle repeats its last corner.
    Polygon([Point; 4]),
}

impl Shape {
    pub fn circle(center: Point, radius: f64, outline: Option<f64>) -> Option<Shape> {
        let disc = |radius: f64| {
            (radius > 0.0 && radius.is_finite() && center.is_finite())
                .then_some(Convex::Disc { center, radius })
        };
        Some(Shape { outer: disc(radius)?, hole: outline.and_then(|thickness| disc(radius - thickness)) })
    }

    pub fn triangle([a, b, c]: [Point; 3], outline: Option<f64>) -> Option<Shape> {
        // Shrinking a triangle towards the centre of its inscribed circle moves all three sides in equally.
        let hole = outline.and_then(|thickness| {
            let (facing_a, facing_b, facing_c) = (b.distance(c), c.distance(a), a.distance(b));
            let perimeter = facing_a + facing_b + facing_c;
            let x = (facing_a * a.x + facing_b * b.x + facing_c * c.x) / perimeter;
            let y = (facing_a * a.y + facing_b * b.y + facing_c * c.y) / perimeter;
            let radius = ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)).abs() / perimeter;
            let kept = 1.0 - thickness / radius;
            let shrunk = [a, b, c, c].map(|p| Point { x: x + (p.x - x) * kept, y: y + (p.y - y) * kept });
            Convex::polygon(shrunk).filter(|_| kept > 0.0)
        });
        Some(Shape { outer: Convex::polygon([a, b, c, c])?, hole })
    }

    /// `overhang` is how far the line runs on past each end.
    pub fn line([a, b]: [Point; 2], width: f64, overhang: f64) -> Option<Shape> {
        let corners = if width < 1.5 { hairline(a, b) } else { thick_line(a, b, width, overhang) };
        Some(Shape { outer: Convex::polygon(corners)?, hole: None })
    }

    pub fn area(&self) -> Area {
        match &self.outer {
            Convex::Disc { center, radius } => {
                Area::around(&[center.plus(-radius, -radius), center.plus(*radius, *radius)])
            }
            Convex::Polygon(corners) => Area::around(corners),
        }
    }

    pub fn contours(&self) -> [Contour; 2] {
        let contour = |convex: &Convex| match *convex {
            Convex::Disc { center, radius } => curves::ellipse(center, [radius; 2]),
            Convex::Polygon(corners) => corners.to_vec(),
        };
        [contour(&self.outer), self.hole.as_ref().map(contour).map(curves::hole).unwrap_or_default()]
    }

    /// The columns that the shape covers in a row. Either range may be empty or backwards.
    pub fn spans(&self, row: i32) -> [Range<i32>; 2] {
        let outer = self.outer.span(row);
        match self.hole.as_ref().map(|hole| hole.span(row)) {
            Some(hole) if !hole.is_empty() => {
                [outer.start..hole.start.min(outer.end), hole.end.max(outer.start)..outer.end]
            }
            _ => [outer, 0..0],
        }
    }
}

impl Convex {
    fn polygon(corners: [Point; 4]) -> Option<Convex> {
        corners.iter().all(|corner| corner.is_finite()).then_some(Convex::Polygon(corners))
    }

    fn span(&self, row: i32) -> Range<i32> {
        let y = f64::from(row) + 0.5;
        match self {
            Convex::Disc { center, radius } => {
                let rise = y - center.y;
                let half = ((radius - rise) * (radius + rise)).max(0.0).sqrt();
                snap(center.x - half)..snap(center.x + half)
            }
            Convex::Polygon(corners) => {
                let (mut left, mut right) = (i32::MAX, i32::MIN);
                for (index, &from) in corners.iter().enumerate() {
                    let to = corners[(index + 1) % 4];
                    // Always measured from the top, so that two triangles agree about an edge they share.
                    let (top, bottom) = if from.y < to.y { (from, to) } else { (to, from) };
                    if top.y < y && y <= bottom.y {
                        let x = snap(top.x + (y - top.y) / (bottom.y - top.y) * (bottom.x - top.x));
                        left = left.min(x);
                        right = right.max(x);
                    }
                }
                left..right
            }
        }
    }
}

/// A parallelogram that holds exactly one pixel for each step along the line's longer axis.
fn hairline(a: Point, b: Point) -> [Point; 4] {
    let [a, b] = [a, b].map(|p| Point { x: snap_far(p.x - 0.5) + 0.5, y: snap_far(p.y - 0.5) + 0.5 });
    let (run, rise) = (b.x - a.x, b.y - a.y);
    let steps = run.abs().max(rise.abs());
    let along = if steps == 0.0 { (0.5, 0.0) } else { (run / steps / 2.0, rise / steps / 2.0) };
    // The nudge keeps the long sides off pixel centres, where rounding could drop or double a pixel.
    let [a, b] = [a, b].map(|p| p.plus(0.0, 1e-5));
    strip(a, b, along, if run.abs() >= rise.abs() { (0.0, 0.5) } else { (0.5, 0.0) })
}

fn thick_line(a: Point, b: Point, width: f64, overhang: f64) -> [Point; 4] {
    let length = a.distance(b);
    if length == 0.0 {
        return strip(a, b, (width / 2.0, 0.0), (0.0, width / 2.0));
    }
    let (x, y) = ((b.x - a.x) / length, (b.y - a.y) / length);
    strip(a, b, (x * overhang, y * overhang), (-y * width / 2.0, x * width / 2.0))
}

fn strip(a: Point, b: Point, along: (f64, f64), (x, y): (f64, f64)) -> [Point; 4] {
    let (a, b) = (a.plus(-along.0, -along.1), b.plus(along.0, along.1));
    [a.plus(x, y), b.plus(x, y), b.plus(-x, -y), a.plus(-x, -y)]
}
