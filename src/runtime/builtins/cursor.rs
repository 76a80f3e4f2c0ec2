//! The mouse pointer. A game's own is drawn on the canvas, so that it has the game's scale and shows in its pictures.

use std::sync::Arc;

use super::Machine;
use super::thunk::{Builtin, action};
use super::values::Sprite;
use crate::runtime::gfx::{Image, ImageId, Pen};

pub(super) const TABLE: &[Builtin] = &[
    action("std::mouse::set_visible", |m: &mut Machine, on: bool| m.state.window.cursor.is_hidden = !on),
    action("std::mouse::set_cursor", |m: &mut Machine, sprite: Sprite, x: i32, y: i32| {
        let canvas = sprite.canvas().map(|canvas| m.world.picture(canvas));
        m.state.window.cursor.picture = Some(Picture { image: sprite.image(), canvas, tip: (x, y) });
    }),
    action("std::mouse::set_no_cursor", |m: &mut Machine| m.state.window.cursor.picture = None),
];

#[derive(Clone, Default)]
pub struct Cursor {
    is_hidden: bool,
    picture: Option<Picture>,
}

#[derive(Clone)]
struct Picture {
    image: ImageId,
    /// As it was then, if it was one.
    canvas: Option<Arc<Image>>,
    tip: (i32, i32),
}

impl Cursor {
    pub fn hides_the_systems(&self) -> bool {
        self.is_hidden || self.picture.is_some()
    }
}

impl Machine {
    /// Comes after the draw events.
    pub fn draw_cursor(&mut self) {
        let Cursor { is_hidden: false, picture: Some(Picture { image, canvas, tip }) } =
            &self.state.window.cursor
        else {
            return;
        };
        let image = canvas.clone().map_or(*image, |canvas| self.drawing.hold(canvas));
        let ((x, y), pen) = (self.state.input.mouse(), Pen { layer: i32::MAX, ..Pen::default() });
        self.drawing.sprite(&pen, image, f64::from(x) - f64::from(tip.0), f64::from(y) - f64::from(tip.1));
    }
}
