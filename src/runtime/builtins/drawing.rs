//! Shapes. Colour and thickness come with each call.

use super::thunk::{Builtin, action};
use super::values::ListOf;
use super::{Machine, Outcome};
use crate::runtime::gfx::{Color, DrawList, Manner, Pen, Projection, RampKind};

pub(super) const TABLE: &[Builtin] = &[
    action("std::gfx::rect", |m: &mut Machine, x, y, w, h, color| {
        m.state.sight(x, y);
        paint(m, color, 0.0, |list, pen| list.fill_rect(pen, x, y, w, h))
    }),
    action("std::gfx::rect_outline", |m: &mut Machine, x, y, w, h, color, thickness| {
        paint(m, color, thickness, |list, pen| list.outline_rect(pen, x, y, w, h))
    }),
    action("std::gfx::circle", |m: &mut Machine, x, y, radius, color| {
        m.state.sight(x, y);
        paint(m, color, 0.0, |list, pen| list.fill_circle(pen, x, y, radius))
    }),
    action("std::gfx::circle_outline", |m: &mut Machine, x, y, radius, color, thickness| {
        paint(m, color, thickness, |list, pen| list.outline_circle(pen, x, y, radius))
    }),
    action("std::gfx::triangle", |m: &mut Machine, x1, y1, x2, y2, x3, y3, color| {
        paint(m, color, 0.0, |list, pen| list.fill_triangle(pen, [(x1, y1), (x2, y2), (x3, y3)]))
    }),
    action("std::gfx::triangle_outline", |m: &mut Machine, x1, y1, x2, y2, x3, y3, color, thickness| {
        paint(m, color, thickness, |list, pen| list.outline_triangle(pen, [(x1, y1), (x2, y2), (x3, y3)]))
    }),
    action("std::gfx::line", |m: &mut Machine, x1, y1, x2, y2, color, thickness| {
        paint(m, color, thickness, |list, pen| list.line(pen, x1, y1, x2, y2))
    }),
    action("std::gfx::pixel", |m: &mut Machine, x, y, color| {
        paint(m, color, 0.0, |list, pen| list.pixel(pen, x, y))
    }),
    action("std::gfx::fill", fill),
    action("std::gfx::rounded_rect", |m: &mut Machine, x, y, w, h, radius, color| {
        m.state.sight(x, y);
        paint(m, color, 0.0, |list, pen| list.rounded_rect(pen, [x, y, w, h], radius, false))
    }),
    action("std::gfx::rounded_rect_outline", |m: &mut Machine, x, y, w, h, radius, color, thickness| {
        paint(m, color, thickness, |list, pen| list.rounded_rect(pen, [x, y, w, h], radius, true))
    }),
    action("std::gfx::ellipse", |m: &mut Machine, x, y, across, down, color| {
        paint(m, color, 0.0, |list, pen| list.ellipse(pen, x, y, [across, down], false))
    }),
    action("std::gfx::ellipse_outline", |m: &mut Machine, x, y, across, down, color, thickness| {
        paint(m, color, thickness, |list, pen| list.ellipse(pen, x, y, [across, down], true))
    }),
    action("std::gfx::arc", |m: &mut Machine, x, y, radius, from, to, color, thickness| {
        paint(m, color, thickness, |list, pen| list.arc(pen, x, y, radius, [from, to]))
    }),
    action("fill_polygon", |m: &mut Machine, corners: ListOf<f64>, color| {
        m.state.pen.color = unpack(color);
        m.draw(|list, pen, world| list.fill_polygon(pen, world.items(corners.0).as_chunks().0))
    }),
    action("draw_lines", |m: &mut Machine, points: ListOf<f64>, is_closed, color, thickness| {
        (m.state.pen.color, m.state.pen.line_width) = (unpack(color), thickness);
        m.draw(|list, pen, world| list.lines(pen, world.items(points.0).as_chunks().0, is_closed))
    }),
    action("draw_gradient", |m: &mut Machine, x, y, w, h, from, to, is_across: bool| {
        let kind = if is_across { RampKind::Across } else { RampKind::Down };
        m.draw(|list, pen, _| list.ramp(pen, [x, y, w, h], kind, [from, to].map(unpack)))
    }),
    action("std::gfx::gradient_circle", |m: &mut Machine, x: f64, y: f64, radius: f64, middle, edge| {
        let square = [x - radius, y - radius, 2.0 * radius, 2.0 * radius];
        m.draw(|list, pen, _| list.ramp(pen, square, RampKind::Outwards, [middle, edge].map(unpack)))
    }),
];

/// The top byte is how clear a colour is, so that a plain 0xRRGGBB is opaque.
#[inline]
pub(super) fn unpack(color: i32) -> Color {
    let [clearness, r, g, b] = color.to_be_bytes();
    Color::rgba(r, g, b, !clearness)
}

pub(super) fn pack(Color { r, g, b, a }: Color) -> i32 {
    i32::from_be_bytes([!a, r, g, b])
}

#[inline(always)]
fn paint(m: &mut Machine, color: i32, thickness: f64, shape: impl FnOnce(&mut DrawList, &Pen)) -> Outcome {
    m.state.pen.color = unpack(color);
    m.state.pen.line_width = thickness;
    m.draw(|list, pen, _| shape(list, pen))
}

pub(super) fn fill(m: &mut Machine, color: i32) -> Outcome {
    let (width, height) = m.surface_size();
    paint(m, color, 0.0, |list, pen| {
        let pen = Pen {
            projection: Projection::default(),
            manner: Manner { warp: None, ..pen.manner },
            ..pen.clone()
        };
        list.fill_rect(&pen, 0.0, 0.0, width.into(), height.into())
    })
}
