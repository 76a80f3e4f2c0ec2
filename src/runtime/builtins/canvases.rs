//! Making canvases, and their pixels.

use std::sync::Arc;

use super::drawing::{pack, unpack};
use super::thunk::{Builtin, action, intrinsic, query};
use super::values::Sprite;
use super::{Fault, Machine, Outcome};
use crate::abi::Intrinsic;
use crate::runtime::gfx::{self, Canvas, Color, Image};

pub(super) const TABLE: &[Builtin] = &[
    query("std::spr::canvas", canvas),
    action("std::spr::clear", |m: &mut Machine, sprite: Sprite, color| -> Outcome {
        let (pixels, changed) = m.world.canvas_mut(sprite.canvas().ok_or_else(Fault::not_a_canvas)?);
        pixels.fill(unpack(color).premultiplied());
        changed.fill(1);
        Ok(())
    }),
    intrinsic(Intrinsic::GetPixel, query("std::spr::get_pixel", get_pixel)),
    intrinsic(Intrinsic::SetPixel, action("std::spr::set_pixel", set_pixel)),
];

fn canvas(m: &mut Machine, width: i32, height: i32) -> Outcome<Sprite> {
    if ![width, height].iter().all(|side| (1..=Canvas::MAX_SIDE as i32).contains(side)) {
        return Err(Fault::new(format!("a canvas cannot be {width} x {height}"))
            .hint(format!("each side is from 1 to {}", Canvas::MAX_SIDE)));
    }
    m.canvas_of(Image::clear(width as u32, height as u32))
}

fn index_in((width, height): (u32, u32), x: i32, y: i32) -> Option<usize> {
    ((x as u32) < width && (y as u32) < height).then(|| y as usize * width as usize + x as usize)
}

fn get_pixel(m: &mut Machine, sprite: Sprite, x: i32, y: i32) -> i32 {
    let pixel = index_in(m.size_of(sprite), x, y).map_or(0, |index| match sprite.canvas() {
        Some(canvas) => m.world.canvas_mut(canvas).0[index],
        None => m.assets.gallery.image(sprite.image()).pixels()[index],
    });
    pack(Color::of_pixel(pixel))
}

fn set_pixel(m: &mut Machine, sprite: Sprite, x: i32, y: i32, color: i32) -> Outcome {
    let canvas = sprite.canvas().ok_or_else(Fault::not_a_canvas)?;
    if let Some(index) = index_in(m.size_of(sprite), x, y) {
        let (pixels, changed) = m.world.canvas_mut(canvas);
        (pixels[index], changed[y as usize]) = (unpack(color).premultiplied(), 1);
    }
    Ok(())
}

impl Machine {
    pub(super) fn canvas_of(&mut self, picture: Image) -> Outcome<Sprite> {
        if picture.pixels().is_empty() {
            return Ok(Sprite::of(gfx::ImageId::NONE));
        }
        let picture = Arc::new(picture);
        // Nothing may be collected once it has been made, since nothing refers to it yet.
        self.collect_if_due();
        self.check_memory()?;
        self.allocate(|world| world.new_canvas(&picture)).map(Sprite)
    }

    #[inline]
    pub(super) fn size_of(&self, sprite: Sprite) -> (u32, u32) {
        let image = self.assets.gallery.image(sprite.image());
        sprite.canvas().map_or((image.width(), image.height()), |canvas| self.world.canvas_size(canvas))
    }

    #[inline(never)]
    pub(super) fn draw_onto_target(&mut self) {
        let Some(target) = &self.state.target else { return };
        let size = self.world.canvas_size(target.canvas);
        let (pixels, changed) = self.world.canvas_mut(target.canvas);
        changed[gfx::draw_onto(&self.to_target, &self.assets.gallery, pixels, size)].fill(1);
        self.to_target.clear();
    }
}
