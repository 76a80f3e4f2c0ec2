//! Shapes, the camera, layers and clipping.
//!
//! Colour and thickness come with each call. What `set_` functions choose lasts, in the [`View`]. What `use_` functions
//! choose is only in the pen, which generated code resets before each object's draw event.

use super::thunk::{Builtin, action, pen_setting, query};
use super::{Machine, Outcome, State};
use crate::runtime::gfx::{Camera, Color, DrawList, FontId, Pen, Projection, Rect, Tripod};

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
    action("std::gfx::set_camera", |m: &mut Machine, x, y| {
        m.state.aim(Camera { x, y, ..m.state.view.tripod.camera() })
    }),
    action("std::gfx::set_zoom", |m: &mut Machine, zoom| {
        m.state.aim(Camera { zoom, ..m.state.view.tripod.camera() })
    }),
    action("reset_camera", |m: &mut Machine| {
        m.state.view.tripod = Default::default();
        m.state.pen.projection = Default::default();
    }),
    query("std::gfx::camera_x", |m: &mut Machine| m.state.view.tripod.camera().x),
    query("std::gfx::camera_y", |m: &mut Machine| m.state.view.tripod.camera().y),
    query("std::gfx::zoom", |m: &mut Machine| m.state.view.tripod.camera().zoom),
    query("pen_x", |m: &mut Machine| m.state.pen.projection.camera().x),
    query("pen_y", |m: &mut Machine| m.state.pen.projection.camera().y),
    query("pen_zoom", |m: &mut Machine| m.state.pen.projection.camera().zoom),
    pen_setting("std::gfx::use_layer", |m: &mut Machine, layer: i32| m.state.pen.layer = layer),
    pen_setting("std::gfx::use_screen", |m: &mut Machine| m.state.pen.projection = Projection::default()),
    pen_setting("std::gfx::use_camera", |m: &mut Machine| {
        m.state.pen.projection = m.state.view.tripod.projection()
    }),
    pen_setting("std::gfx::use_clip", |m: &mut Machine, x, y, w, h| m.state.pen.clip = Rect::new(x, y, w, h)),
    pen_setting("std::gfx::use_no_clip", |m: &mut Machine| m.state.pen.clip = Rect::ALL),
];

/// What each draw event's pen starts with.
#[derive(Clone, Default)]
pub(super) struct View {
    tripod: Tripod,
    pub font: FontId,
}

impl State {
    pub(super) fn reset_pen(&mut self) {
        self.pen = Pen { projection: self.view.tripod.projection(), font: self.view.font, ..Pen::default() };
    }

    fn aim(&mut self, camera: Camera) {
        self.view.tripod.aim(camera);
        self.pen.projection = self.view.tripod.projection();
    }

    /// Tells the camera of something that it may be following, by the point that decides its pixels.
    #[inline]
    pub(super) fn sight(&mut self, x: f64, y: f64) {
        self.view.tripod.sight(&self.pen.projection, x, y, (self.window.width, self.window.height));
    }
}

/// The top byte is how clear a colour is, so that a plain 0xRRGGBB is opaque.
#[inline]
pub(super) fn unpack(color: i32) -> Color {
    let [clearness, r, g, b] = color.to_be_bytes();
    Color::rgba(r, g, b, !clearness)
}

#[inline(always)]
fn paint(m: &mut Machine, color: i32, thickness: f64, shape: impl FnOnce(&mut DrawList, &Pen)) -> Outcome {
    m.state.pen.color = unpack(color);
    m.state.pen.line_width = thickness;
    m.draw().map(|(list, pen, _)| shape(list, pen))
}

fn fill(m: &mut Machine, color: i32) -> Outcome {
    let (width, height) = (m.state.window.width.into(), m.state.window.height.into());
    paint(m, color, 0.0, |list, pen| {
        list.fill_rect(&Pen { projection: Projection::default(), ..pen.clone() }, 0.0, 0.0, width, height)
    })
}
