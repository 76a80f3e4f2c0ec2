//! Loading and drawing sprites.

use super::drawing::unpack;
use super::thunk::{Builtin, action, public, query};
use super::values::{ListOf, Sprite, Str};
use super::{Fault, Machine, Outcome};
use crate::abi::Offset;
use crate::runtime::assets::{Kind, Recipe};
use crate::runtime::gfx::{Flip, Image, Rect, Transform};

pub(super) const TABLE: &[Builtin] = &[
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
    action("std::spr::render_full", draw_transformed),
    query("std::spr::cut", |m: &mut Machine, sprite: Sprite, x, y, w, h| {
        m.make_asset(Recipe::Cut(sprite.image(), Rect::new(x, y, w, h))).map(Sprite)
    }),
    query("std::spr::flip_x", |m: &mut Machine, sprite: Sprite| {
        m.make_asset(Recipe::Flip(sprite.image(), Flip::LeftRight)).map(Sprite)
    }),
    query("std::spr::flip_y", |m: &mut Machine, sprite: Sprite| {
        m.make_asset(Recipe::Flip(sprite.image(), Flip::TopBottom)).map(Sprite)
    }),
    query("std::spr::from_text", from_text),
    query("same_sprites", |m: &mut Machine, a: ListOf<Sprite>, b: ListOf<Sprite>| {
        m.world.items::<u32>(a.0) == m.world.items::<u32>(b.0)
    }),
];

#[expect(clippy::too_many_arguments, reason = "they are the library function's")]
fn draw_transformed(
    m: &mut Machine,
    sprite: Sprite,
    x: f64,
    y: f64,
    origin_x: f64,
    origin_y: f64,
    scale_x: f64,
    scale_y: f64,
    angle: f64,
    tint: i32,
) -> Outcome {
    let (source, tint) = (Rect::ALL, unpack(tint));
    let transform = Transform { source, origin_x, origin_y, scale_x, scale_y, angle, tint };
    // The plain command is a fraction of the size, and most actors are plain.
    if transform == (Transform { origin_x, origin_y, ..Transform::default() }) {
        return draw(m, sprite, x - origin_x, y - origin_y);
    }
    m.state.sight(x - origin_x * scale_x, y - origin_y * scale_y);
    m.draw().map(|(list, pen, _)| list.sprite_transformed(pen, sprite.image(), x, y, &transform))
}

fn from_text(m: &mut Machine, rows: ListOf<Str>, letters: Str, colors: ListOf<i32>) -> Outcome<Sprite> {
    const MOST_PIXELS: u64 = 1 << 22;
    let (rows, colors) = (m.world.items::<Offset>(rows.0), m.world.items::<i32>(colors.0));
    let letter_count = m.world.char_count(letters.0) as usize;
    if letter_count != colors.len() {
        return Err(Fault::new("this sprite needs one colour for each letter")
            .hint(format!("the letters number {letter_count}, and the colours {}", colors.len())));
    }
    let width = rows.iter().map(|&row| m.world.char_count(row)).max().unwrap_or(0);
    let height = rows.len() as u32;
    if width.max(height) > Image::MAX_SIDE || u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(Fault::new(format!("a sprite made from text cannot be {width} x {height}"))
            .hint(format!("it may have {} pixels a side, and {MOST_PIXELS} in all", Image::MAX_SIDE)));
    }
    let rows = rows.iter().map(|&row| m.world.text(row).into()).collect();
    let palette = m.world.text(letters.0).chars().zip(colors.iter().map(|&color| unpack(color))).collect();
    m.make_asset(Recipe::Art { rows, palette }).map(Sprite)
}

fn draw(m: &mut Machine, sprite: Sprite, x: f64, y: f64) -> Outcome {
    m.state.sight(x, y);
    m.draw().map(|(list, pen, _)| list.sprite(pen, sprite.image(), x, y))
}

fn draw_part(
    m: &mut Machine,
    sprite: Sprite,
    x: f64,
    y: f64,
    [left, top, width, height]: [i32; 4],
) -> Outcome {
    m.state.sight(x, y);
    m.draw().map(|(list, pen, _)| {
        list.sprite_rect(pen, sprite.image(), x, y, Rect::new(left, top, width, height))
    })
}
