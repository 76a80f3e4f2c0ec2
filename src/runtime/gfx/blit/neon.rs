//! Four pixels at a time with NEON, which every 64-bit ARM processor has.

use std::arch::aarch64::*;

use super::{Lanes, Portable, Texture, Walk};

#[derive(Clone, Copy)]
pub struct Neon;

impl Lanes for Neon {
    const COUNT: usize = 4;
    type Pixels = uint8x16_t;
    type Narrower = Portable;

    #[inline(always)]
    fn narrower(self) -> Portable {
        Portable
    }

    #[inline(always)]
    fn splat(self, pixel: u32) -> uint8x16_t {
        self.load(&[pixel; 4])
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> uint8x16_t {
        // SAFETY: NEON is part of AArch64, and the slice has four pixels.
        unsafe { vreinterpretq_u8_u32(vld1q_u32(from[..4].as_ptr())) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u32], pixels: uint8x16_t) {
        // SAFETY: NEON is part of AArch64, and the slice has four pixels.
        unsafe { vst1q_u32(to[..4].as_mut_ptr(), vreinterpretq_u32_u8(pixels)) }
    }

    #[inline(always)]
    fn over(self, source: uint8x16_t, target: uint8x16_t) -> uint8x16_t {
        let alphas = self.load(&[0x0303_0303, 0x0707_0707, 0x0B0B_0B0B, 0x0F0F_0F0F]);
        // SAFETY: NEON is part of AArch64.
        unsafe { vaddq_u8(source, self.multiply(target, vqtbl1q_u8(vmvnq_u8(source), alphas))) }
    }

    #[inline(always)]
    fn multiply(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: NEON is part of AArch64.
        unsafe {
            let (low, high) = (vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b));
            // `(x + ((x + 128) >> 8) + 128) >> 8` is `x / 255`, rounded.
            vraddhn_high_u16(vraddhn_u16(low, vrshrq_n_u16::<8>(low)), high, vrshrq_n_u16::<8>(high))
        }
    }

    #[inline(always)]
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> uint8x16_t {
        self.load(&[0, 1, 2, 3].map(|lane| texture.at(walk, first + lane)))
    }
}
