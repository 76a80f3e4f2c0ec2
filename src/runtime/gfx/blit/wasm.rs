//! Four pixels at a time with WebAssembly's SIMD.
//!
//! Even and odd channels are multiplied separately, each in 16 bits. With `y = x + 128`, the high half of
//! `y + (y >> 8)` is `x / 255`, rounded.

use std::arch::wasm32::*;

use super::{Lanes, Portable, Texture, Walk};

#[derive(Clone, Copy)]
pub struct Simd128;

/// Multiplies the even and the odd channels by factors held in 16 bits.
#[inline(always)]
fn scale(pixels: v128, even: v128, odd: v128) -> v128 {
    let low_bytes = u16x8_splat(0xFF);
    let product = |channels, factors| {
        let y = u16x8_add(u16x8_mul(channels, factors), u16x8_splat(128));
        u16x8_add(y, u16x8_shr(y, 8))
    };
    let (even, odd) = (product(v128_and(pixels, low_bytes), even), product(u16x8_shr(pixels, 8), odd));
    v128_or(u16x8_shr(even, 8), v128_andnot(odd, low_bytes))
}

impl Lanes for Simd128 {
    const COUNT: usize = 4;
    type Pixels = v128;
    type Narrower = Portable;

    #[inline(always)]
    fn narrower(self) -> Portable {
        Portable
    }

    #[inline(always)]
    fn splat(self, pixel: u32) -> v128 {
        u32x4_splat(pixel)
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> v128 {
        // SAFETY: the slice has four pixels, and the load needs no alignment.
        unsafe { v128_load(from[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u32], pixels: v128) {
        // SAFETY: the slice has four pixels, and the store needs no alignment.
        unsafe { v128_store(to[..4].as_mut_ptr().cast(), pixels) }
    }

    #[inline(always)]
    fn over(self, source: v128, target: v128) -> v128 {
        let kept = u32x4_shr(v128_not(source), 24);
        let kept = v128_or(kept, u32x4_shl(kept, 16));
        u8x16_add(source, scale(target, kept, kept))
    }

    #[inline(always)]
    fn multiply(self, a: v128, b: v128) -> v128 {
        scale(a, v128_and(b, u16x8_splat(0xFF)), u16x8_shr(b, 8))
    }

    #[inline(always)]
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> v128 {
        let at = |lane| texture.at(walk, first + lane);
        u32x4(at(0), at(1), at(2), at(3))
    }
}
