//! The contours of round shapes and of thick lines, in pixels. Each runs clockwise.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::geometry::Point;
use super::polygon::Contour;

/// Enough points that no side strays a twentieth of a pixel from the curve, with both ends.
pub(super) fn arc(
    center: Point,
    [across, down]: [f64; 2],
    from: f64,
    sweep: f64,
) -> impl DoubleEndedIterator<Item = Point> {
    const MOST_SIDES: usize = 1024;
    let sides =
        ((sweep.abs() * (2.5 * across.max(down)).sqrt()) as usize).clamp(1, MOST_SIDES).next_multiple_of(4);
    (0..=sides).map(move |step| {
        let (sin, cos) = libm::sincos(from + sweep * step as f64 / sides as f64);
        center.plus(cos * across, sin * down)
    })
}

/// It is empty unless both radii are positive.
pub(super) fn ellipse(center: Point, radii: [f64; 2]) -> Contour {
    if radii.iter().all(|&radius| radius > 0.0) { arc(center, radii, 0.0, TAU).collect() } else { Vec::new() }
}

pub(super) fn rounded_rect([left, top, right, bottom]: [f64; 4], radius: f64) -> Contour {
    if !(left < right && top < bottom) {
        return Vec::new();
    }
    let radius = radius.max(0.0).min((right - left).min(bottom - top) / 2.0);
    let (left, top, right, bottom) = (left + radius, top + radius, right - radius, bottom - radius);
    let centers = [(right, bottom), (left, bottom), (left, top), (right, top)].into_iter().zip(0..);
    centers
        .flat_map(|((x, y), turns)| arc(Point { x, y }, [radius; 2], f64::from(turns) * FRAC_PI_2, FRAC_PI_2))
        .collect()
}

pub(super) fn hole(mut contour: Contour) -> Contour {
    contour.reverse();
    contour
}

/// A strip for each line, and a disc at each point.
pub(super) fn lines(points: &[Point], is_closed: bool, width: f64) -> Vec<Contour> {
    let next = points.iter().skip(1).chain(points.first().filter(|_| is_closed));
    let strips = points.iter().zip(next).filter(|(a, b)| a != b).map(|(&a, &b)| {
        let share = width / 2.0 / a.distance(b);
        let (x, y) = ((b.y - a.y) * share, (a.x - b.x) * share);
        vec![a.plus(x, y), b.plus(x, y), b.plus(-x, -y), a.plus(-x, -y)]
    });
    // A huge disc at each of many points would take much memory.
    let joints = points.iter().filter(|_| width * (points.len() as f64) < 1e6);
    strips.chain(joints.map(|&point| ellipse(point, [width / 2.0; 2]))).collect()
}
