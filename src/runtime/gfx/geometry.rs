//! Whole-pixel rectangles, and the one rule that turns a position into a pixel.

/// No pixel coordinate is further than this from zero, so sums and differences of a few fit an `i32`.
const FAR: i32 = 1 << 28;

/// Half a pixel and a hair. Games often sit exactly on a half, where rounding noise would send two
/// neighbouring tiles opposite ways and open a seam; the hair moves the tipping point out of their way.
const HALF: f64 = 0.500_001;

/// The nearest pixel boundary. Everything drawn snaps its edges with this, so shapes that share an edge
/// neither overlap nor leave a gap. NaN lands far off the canvas.
#[inline]
pub(super) fn snap(position: f64) -> i32 {
    const SHIFT: f64 = FAR as f64;
    // Truncating a positive number floors it, and unlike `floor` it is one instruction on every processor.
    ((position + (SHIFT + HALF)) as i32).clamp(0, 2 * FAR) - FAR
}

/// [`snap`] with no limit on the range, for an edge whose distance still matters when it is off the canvas.
pub(super) fn snap_far(position: f64) -> f64 {
    if position.abs() < f64::from(FAR) { f64::from(snap(position)) } else { position }
}

/// A rectangle of whole pixels. It is empty unless both sides are positive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    /// Holds any canvas or image: as a clip it hides nothing, and as a source it means the whole image.
    pub const ALL: Rect = Rect::new(0, 0, i32::MAX, i32::MAX);

    pub const fn new(x: i32, y: i32, width: i32, height: i32) -> Rect {
        Rect { x, y, width, height }
    }

    #[inline]
    pub(super) fn area(self) -> Area {
        let near = |edge: i32| edge.clamp(-FAR, FAR);
        Area {
            left: near(self.x),
            top: near(self.y),
            right: near(self.x.saturating_add(self.width)),
            bottom: near(self.y.saturating_add(self.height)),
        }
    }
}

/// A rectangle by its edges, the form that clips cheaply. `right` and `bottom` are outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub fn sized(width: u32, height: u32) -> Area {
        Area { left: 0, top: 0, right: width as i32, bottom: height as i32 }
    }

    pub fn snapped(left: f64, top: f64, right: f64, bottom: f64) -> Area {
        if left <= right && top <= bottom {
            Area { left: snap(left), top: snap(top), right: snap(right), bottom: snap(bottom) }
        } else {
            Area::sized(0, 0)
        }
    }

    pub fn edges(self) -> [f64; 4] {
        [self.left, self.top, self.right, self.bottom].map(f64::from)
    }

    /// The pixels that a shape with these corners may touch.
    pub fn around(corners: &[Point]) -> Area {
        let least = |of: fn(&Point) -> f64| corners.iter().map(of).fold(f64::INFINITY, f64::min);
        Area::snapped(least(|p| p.x), least(|p| p.y), -least(|p| -p.x), -least(|p| -p.y))
    }

    #[inline]
    pub fn within(self, other: Area) -> Area {
        Area {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    #[inline]
    pub fn moved(self, x: i32, y: i32) -> Area {
        Area { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.right <= self.left || self.bottom <= self.top
    }

    #[inline]
    pub fn width(self) -> usize {
        (self.right - self.left).max(0) as usize
    }

    #[inline]
    pub fn height(self) -> usize {
        (self.bottom - self.top).max(0) as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    pub fn plus(self, x: f64, y: f64) -> Point {
        Point { x: self.x + x, y: self.y + y }
    }

    pub fn distance(self, other: Point) -> f64 {
        libm::hypot(other.x - self.x, other.y - self.y)
    }
}
