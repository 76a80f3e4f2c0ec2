//! Loading and drawing sprites.

use super::thunk::{action, public, query};
use super::values::{Sprite, Str};
use super::{Machine, Outcome};
use crate::abi::HostFunction;
use crate::assets::Kind;
use crate::gfx::Rect;

pub(super) const TABLE: &[HostFunction] = &[
    public(query("load_image", |m: &mut Machine, name: Str| m.load_asset(Kind::Image, name).map(Sprite))),
    public(query("sprite_width", |m: &mut Machine, sprite: Sprite| {
        m.assets.gallery.image(sprite.image()).width() as i32
    })),
    public(query("sprite_height", |m: &mut Machine, sprite: Sprite| {
        m.assets.gallery.image(sprite.image()).height() as i32
    })),
    public(action("draw_sprite", draw)),
    public(action("draw_sprite_rect", draw_part)),
    public(action("draw_sprite_rect", |m: &mut Machine, sprite, x, y, left, top, w, h| {
        draw_part(m, sprite, x, y, [left, top, w, h])
    })),
];

fn draw(m: &mut Machine, sprite: Sprite, x: f64, y: f64) -> Outcome {
    m.draw().map(|(list, pen, _)| list.sprite(pen, sprite.image(), x, y))
}

fn draw_part(
    m: &mut Machine,
    sprite: Sprite,
    x: f64,
    y: f64,
    [left, top, width, height]: [i32; 4],
) -> Outcome {
    m.draw().map(|(list, pen, _)| {
        list.sprite_rect(pen, sprite.image(), x, y, Rect::new(left, top, width, height))
    })
}
