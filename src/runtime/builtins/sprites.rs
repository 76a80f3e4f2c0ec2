//! Loading and drawing sprites.

use super::drawing::unpack;
use super::thunk::{Builtin, action, public, query};
use super::values::{ListOf, Sprite, Str};
use super::{Fault, Machine, Outcome};
use crate::abi::Offset;
use crate::runtime::assets::{Kind, Recipe};
use crate::runtime::gfx::{Flip, Image, ImageId, Rect, Transform};

pub(super) const TABLE: &[Builtin] = &[
    public(query("load_image", |m: &mut Machine, name: Str| {
        m.load_asset(Kind::Image, name).map(ImageId).map(Sprite::of)
    })),
    public(query("sprite_width", |m: &mut Machine, sprite| m.size_of(sprite).0 as i32)),
    public(query("sprite_height", |m: &mut Machine, sprite| m.size_of(sprite).1 as i32)),
    public(action("draw_sprite", draw)),
    public(action("draw_sprite_rect", draw_part)),
    public(action("draw_sprite_rect", |m: &mut Machine, sprite, x, y, left, top, w, h| {
        draw_part(m, sprite, x, y, [left, top, w, h])
    })),
    action("std::spr::render_full", draw_transformed),
    action("draw_sprite_part", draw_stretched),
    query("std::spr::cut", |m: &mut Machine, sprite: Sprite, x, y, w, h| match sprite.canvas() {
        Some(canvas) => {
            let part = m.world.picture(canvas).cut(Rect::new(x, y, w, h));
            m.canvas_of(part)
        }
        None => m.make_sprite(Recipe::Cut(sprite.image(), Rect::new(x, y, w, h))),
    }),
    query("std::spr::flip_x", |m: &mut Machine, sprite| flip(m, sprite, Flip::LeftRight)),
    query("std::spr::flip_y", |m: &mut Machine, sprite| flip(m, sprite, Flip::TopBottom)),
    query("same_sprite", |_: &mut Machine, a: Sprite, b: Sprite| a.0 == b.0),
    query("std::spr::from_text", from_text),
    query("same_sprites", |m: &mut Machine, a: ListOf<Sprite>, b: ListOf<Sprite>| {
        m.world.items::<u32>(a.0) == m.world.items::<u32>(b.0)
    }),
];

impl Machine {
    pub(super) fn make_sprite(&mut self, recipe: Recipe) -> Outcome<Sprite> {
        self.make_asset(recipe).map(ImageId).map(Sprite::of)
    }

    /// An id that is good for the next drawing.
    #[inline(always)]
    fn image_to_draw(&mut self, sprite: Sprite) -> ImageId {
        sprite.canvas().map_or(sprite.image(), |canvas| self.hold_picture(canvas))
    }

    #[inline(never)]
    fn hold_picture(&mut self, canvas: Offset) -> ImageId {
        let list = if self.state.target.is_some() { &mut self.to_target } else { &mut self.drawing };
        list.hold(self.world.picture(canvas))
    }
}

fn flip(m: &mut Machine, sprite: Sprite, flip: Flip) -> Outcome<Sprite> {
    let Some(canvas) = sprite.canvas() else { return m.make_sprite(Recipe::Flip(sprite.image(), flip)) };
    let flipped = m.world.picture(canvas).flipped(flip);
    m.canvas_of(flipped)
}

#[expect(clippy::too_many_arguments, reason = "they are the library function's")]
fn draw_stretched(
    m: &mut Machine,
    sprite: Sprite,
    part: [i32; 4],
    x: f64,
    y: f64,
    w: f64,
    h: f64,
    tint: i32,
) -> Outcome {
    let (source, image) = (Rect::new(part[0], part[1], part[2], part[3]), m.image_to_draw(sprite));
    let (scale_x, scale_y) = (w / f64::from(source.width), h / f64::from(source.height));
    let transform = Transform { source, scale_x, scale_y, tint: unpack(tint), ..Transform::default() };
    m.draw(|list, pen, _| list.sprite_transformed(pen, image, x, y, &transform))
}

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
    let image = m.image_to_draw(sprite);
    m.draw(|list, pen, _| list.sprite_transformed(pen, image, x, y, &transform))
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
    m.make_sprite(Recipe::Art { rows, palette })
}

fn draw(m: &mut Machine, sprite: Sprite, x: f64, y: f64) -> Outcome {
    m.state.sight(x, y);
    let image = m.image_to_draw(sprite);
    m.draw(|list, pen, _| list.sprite(pen, image, x, y))
}

fn draw_part(
    m: &mut Machine,
    sprite: Sprite,
    x: f64,
    y: f64,
    [left, top, width, height]: [i32; 4],
) -> Outcome {
    m.state.sight(x, y);
    let image = m.image_to_draw(sprite);
    m.draw(|list, pen, _| list.sprite_rect(pen, image, x, y, Rect::new(left, top, width, height)))
}
