//! Shapes with any number of sides. A pixel belongs to one if the contours wind round its centre, so those that run the
//! same way join, and one that runs the other way is a hole.

use std::ops::Range;

use super::geometry::{Area, Point, snap};

pub(super) type Contour = Vec<Point>;

pub(super) struct Polygon {
    edges: Vec<Edge>,
    pub area: Area,
}

struct Edge {
    top: Point,
    bottom: Point,
    winding: i32,
}

impl Polygon {
    pub fn new(contours: &[Contour], place: impl Fn(Point) -> Point) -> Option<Polygon> {
        let (mut edges, mut corners) = (Vec::new(), Vec::new());
        for contour in contours {
            let first = corners.len();
            corners.extend(contour.iter().map(|&point| place(point)));
            let own = &corners[first..];
            edges.extend(own.iter().zip(own.iter().cycle().skip(1)).map(|(&from, &to)| {
                match from.y < to.y {
                    true => Edge { top: from, bottom: to, winding: 1 },
                    false => Edge { top: to, bottom: from, winding: -1 },
                }
            }));
        }
        corners
            .iter()
            .all(|corner| corner.is_finite())
            .then(|| Polygon { edges, area: Area::around(&corners) })
    }

    /// `crossings` is only room to work in.
    pub fn each_span(&self, row: i32, crossings: &mut Vec<(i32, i32)>, mut visit: impl FnMut(Range<i32>)) {
        let y = f64::from(row) + 0.5;
        let crossed = self.edges.iter().filter(|edge| edge.top.y < y && y <= edge.bottom.y);
        crossings.clear();
        crossings.extend(crossed.map(|&Edge { top, bottom, winding }| {
            (snap(top.x + (y - top.y) / (bottom.y - top.y) * (bottom.x - top.x)), winding)
        }));
        crossings.sort_unstable();
        let (mut depth, mut start) = (0, 0);
        for &(x, winding) in crossings.iter() {
            if depth == 0 {
                start = x;
            }
            depth += winding;
            if depth == 0 {
                visit(start..x);
            }
        }
    }
}
