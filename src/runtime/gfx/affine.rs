//! Moves, turns and scales, as one mapping of points.

use super::geometry::Point;

/// Takes `x`, `y` to `origin + x * across + y * down`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Affine {
    pub(super) across: Point,
    pub(super) down: Point,
    pub(super) origin: Point,
}

impl Default for Affine {
    fn default() -> Affine {
        Affine::scaling(1.0, 1.0)
    }
}

impl Affine {
    pub fn scaling(x: f64, y: f64) -> Affine {
        Affine { across: Point { x, y: 0.0 }, down: Point { x: 0.0, y }, origin: Point::default() }
    }

    pub fn moving(x: f64, y: f64) -> Affine {
        Affine { origin: Point { x, y }, ..Affine::default() }
    }

    /// Clockwise on the screen. A quarter turn is exact.
    pub fn turning(angle: f64) -> Affine {
        let (sin, cos) = libm::sincos(angle);
        let [sin, cos] = [sin, cos].map(|part| if part.abs() < 1e-12 { 0.0 } else { part });
        Affine { across: Point { x: cos, y: sin }, down: Point { x: -sin, y: cos }, origin: Point::default() }
    }

    /// Does `first`, and then this.
    pub fn after(&self, first: &Affine) -> Affine {
        Affine {
            across: self.stretch(first.across),
            down: self.stretch(first.down),
            origin: self.apply(first.origin),
        }
    }

    fn stretch(&self, Point { x, y }: Point) -> Point {
        Point { x: x * self.across.x + y * self.down.x, y: x * self.across.y + y * self.down.y }
    }

    pub(super) fn apply(&self, point: Point) -> Point {
        self.stretch(point).plus(self.origin.x, self.origin.y)
    }

    /// Where the corners of a box land, in turn around it.
    pub(super) fn corners(&self, [left, top, right, bottom]: [f64; 4]) -> [Point; 4] {
        [(left, top), (right, top), (right, bottom), (left, bottom)].map(|(x, y)| self.apply(Point { x, y }))
    }

    /// The edges of a box around where this one lands.
    pub(super) fn bounds(&self, edges: [f64; 4]) -> [f64; 4] {
        let corners = self.corners(edges);
        let least = |of: fn(&Point) -> f64| corners.iter().map(of).fold(f64::INFINITY, f64::min);
        [least(|p| p.x), least(|p| p.y), -least(|p| -p.x), -least(|p| -p.y)]
    }

    pub(super) fn is_upright(&self) -> bool {
        self.across.y == 0.0 && self.down.x == 0.0
    }

    /// `None` if it squashes everything flat, or is not finite.
    pub(super) fn inverse(&self) -> Option<Affine> {
        let Affine { across, down, origin } = *self;
        let area = across.x * down.y - across.y * down.x;
        let linear = Affine {
            across: Point { x: down.y / area, y: -across.y / area },
            down: Point { x: -down.x / area, y: across.x / area },
            origin: Point::default(),
        };
        let inverse = linear.after(&Affine::moving(-origin.x, -origin.y));
        [inverse.across, inverse.down, inverse.origin].iter().all(|it| it.is_finite()).then_some(inverse)
    }
}
