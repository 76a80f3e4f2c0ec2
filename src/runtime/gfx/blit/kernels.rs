//! The loops over rows, for any [`Lanes`].
//!
//! All of it is `inline(always)` and free of closures, because vector instructions are only inlined into a
//! function that was compiled with their feature, and only the dispatcher's is.

use std::ops::Range;

use super::super::color::is_opaque;
use super::super::geometry::Area;
use super::super::image::Image;
use super::{Lanes, Portable, Texture, UNTINTED, Walk};

/// Up to this width, blending a whole row costs less than branching on where its spans are.
const NARROW: usize = 48;

#[inline(always)]
pub fn blend<L: Lanes>(lanes: L, target: &mut [u32], source: &[u32]) {
    apply(lanes, target, Over(&source[..target.len()]));
}

#[inline(always)]
pub fn fill<L: Lanes>(lanes: L, target: &mut [u32], color: u32) {
    if is_opaque(color) {
        apply(lanes, target, Replace(color));
    } else {
        apply(lanes, target, Over(color));
    }
}

#[inline(always)]
pub fn tint<L: Lanes>(lanes: L, row: &mut [u32], tint: u32) {
    apply(lanes, row, Multiply(tint));
}

#[inline(always)]
pub fn walk<L: Lanes>(
    lanes: L,
    target: &mut [u32],
    texture: &Texture,
    walks: &[(Range<usize>, Walk)],
    tint: u32,
) {
    for &(ref part, walk) in walks {
        if tint == UNTINTED {
            apply(lanes, &mut target[part.clone()], Over((texture, walk)));
        } else {
            apply(lanes, &mut target[part.clone()], Over(Tinted((texture, walk), tint)));
        }
    }
}

#[inline(always)]
pub fn image<L: Lanes>(lanes: L, target: &mut [u32], stride: usize, image: &Image, source: Area, tint: u32) {
    let (left, top, width) = (source.left as usize, source.top as usize, source.width());
    let image_stride = image.width() as usize;
    let pixels = &image.pixels()[top * image_stride + left..];
    for (y, row) in image.rows()[top..source.bottom as usize].iter().enumerate() {
        let (to, from) = (&mut target[y * stride..][..width], &pixels[y * image_stride..][..width]);
        if row.visible.end == 0 {
            continue;
        }
        if tint != UNTINTED {
            apply(lanes, to, Over(Tinted(from, tint)));
        } else if image.is_opaque() {
            apply(lanes, to, Replace(from));
        } else if width <= NARROW {
            apply(lanes, to, Over(from));
        } else {
            let start = usize::from(row.visible.start).saturating_sub(left).min(width);
            let end = usize::from(row.visible.end).saturating_sub(left).min(width);
            let solid_start = usize::from(row.solid.start).saturating_sub(left).clamp(start, end);
            let solid_end = usize::from(row.solid.end).saturating_sub(left).clamp(start, end);
            if solid_end - solid_start < NARROW {
                apply(lanes, &mut to[start..end], Over(&from[start..end]));
            } else {
                apply(lanes, &mut to[start..solid_start], Over(&from[start..solid_start]));
                to[solid_start..solid_end].copy_from_slice(&from[solid_start..solid_end]);
                apply(lanes, &mut to[solid_end..end], Over(&from[solid_end..end]));
            }
        }
    }
}

/// Runs an effect over a row with the widest lanes that fit in it.
#[inline(always)]
fn apply<L: Lanes>(lanes: L, row: &mut [u32], effect: impl Effect) {
    if row.len() >= L::COUNT {
        apply_with(lanes, row, effect);
    } else if row.len() >= L::Narrower::COUNT {
        apply_with(lanes.narrower(), row, effect);
    } else if !row.is_empty() {
        apply_with(Portable, row, effect);
    }
}

/// The last vector may overlap the one before it. It is computed first, from untouched pixels, so the overlap
/// gets the same values twice and no row needs a scalar tail.
#[inline(always)]
fn apply_with<L: Lanes>(lanes: L, row: &mut [u32], effect: impl Effect) {
    let last = row.len() - L::COUNT;
    let tail = effect.on(lanes, last, lanes.load(&row[last..]));
    let mut at = 0;
    while at < last {
        let pixels = effect.on(lanes, at, lanes.load(&row[at..]));
        lanes.store(&mut row[at..], pixels);
        at += L::COUNT;
    }
    lanes.store(&mut row[last..], tail);
}

/// What becomes of the pixels of a row from column `at`.
trait Effect: Copy {
    fn on<L: Lanes>(self, lanes: L, at: usize, old: L::Pixels) -> L::Pixels;
}

#[derive(Clone, Copy)]
struct Over<S>(S);

impl<S: Source> Effect for Over<S> {
    #[inline(always)]
    fn on<L: Lanes>(self, lanes: L, at: usize, old: L::Pixels) -> L::Pixels {
        lanes.over(self.0.read(lanes, at), old)
    }
}

#[derive(Clone, Copy)]
struct Replace<S>(S);

impl<S: Source> Effect for Replace<S> {
    #[inline(always)]
    fn on<L: Lanes>(self, lanes: L, at: usize, _: L::Pixels) -> L::Pixels {
        self.0.read(lanes, at)
    }
}

#[derive(Clone, Copy)]
struct Multiply(u32);

impl Effect for Multiply {
    #[inline(always)]
    fn on<L: Lanes>(self, lanes: L, _: usize, old: L::Pixels) -> L::Pixels {
        lanes.multiply(old, lanes.splat(self.0))
    }
}

/// Where new pixels come from: a colour, a row, or a walk across a texture.
trait Source: Copy {
    fn read<L: Lanes>(self, lanes: L, at: usize) -> L::Pixels;
}

impl Source for u32 {
    #[inline(always)]
    fn read<L: Lanes>(self, lanes: L, _: usize) -> L::Pixels {
        lanes.splat(self)
    }
}

impl Source for &[u32] {
    #[inline(always)]
    fn read<L: Lanes>(self, lanes: L, at: usize) -> L::Pixels {
        lanes.load(&self[at..])
    }
}

impl Source for (&Texture<'_>, Walk) {
    #[inline(always)]
    fn read<L: Lanes>(self, lanes: L, at: usize) -> L::Pixels {
        lanes.sample(self.0, self.1, at)
    }
}

#[derive(Clone, Copy)]
struct Tinted<S>(S, u32);

impl<S: Source> Source for Tinted<S> {
    #[inline(always)]
    fn read<L: Lanes>(self, lanes: L, at: usize) -> L::Pixels {
        lanes.multiply(self.0.read(lanes, at), lanes.splat(self.1))
    }
}
