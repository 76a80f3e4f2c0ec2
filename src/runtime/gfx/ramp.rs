//! Gradients of colour.

use super::affine::Affine;
use super::blend::mix;
use super::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RampKind {
    Down,
    Across,
    /// From the centre of the box to the ellipse that fits it.
    Outwards,
}

pub(super) struct Ramp {
    pub kind: RampKind,
    /// From the canvas to a box that goes from 0 to 1 each way.
    pub to_box: Affine,
    /// Premultiplied, so that fading to clear keeps the hue.
    pub colors: [u32; 2],
}

impl Ramp {
    /// Sets a row's pixels from a column on. Those outside the shape become clear.
    pub fn fill(&self, row: &mut [u32], left: i32, y: i32) {
        let (start, step) = (self.to_box.apply(Point { x: 0.5, y: f64::from(y) + 0.5 }), self.to_box.across);
        let ([u, v, du, dv], [from, to]) =
            ([start.x, start.y, step.x, step.y].map(|it| it as f32), self.colors);
        let mut at = 0;
        while at < row.len() {
            let x = (left + at as i32) as f32;
            let (u, v) = (u + x * du, v + x * dv);
            let (share, other) = match self.kind {
                RampKind::Down => (v, u),
                RampKind::Across => (u, v),
                RampKind::Outwards => (2.0 * ((u - 0.5) * (u - 0.5) + (v - 0.5) * (v - 0.5)).sqrt(), 0.0),
            };
            let is_inside = (share >= 0.0) & (other >= 0.0) & (share < 1.0 && other < 1.0);
            row[at] = if is_inside { mix(from, to, (share * 256.0 + 0.5) as u32) } else { 0 };
            at += 1;
        }
    }
}
