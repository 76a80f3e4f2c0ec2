//! Four pixels at a time with SSE2, which every x86-64 processor has, and eight with AVX2.
//!
//! Even and odd channels are multiplied separately, each in 16 bits. The high half of `(x + 128) * 257` is
//! `x / 255`, rounded.

use std::arch::x86_64::*;

use super::{Lanes, Portable, Texture, Walk};

#[derive(Clone, Copy)]
pub struct Sse2;

impl Sse2 {
    /// Multiplies the even and the odd channels by factors held in 16 bits.
    #[inline]
    #[target_feature(enable = "sse2")]
    fn scale(pixels: __m128i, even: __m128i, odd: __m128i) -> __m128i {
        let (half, ratio) = (_mm_set1_epi16(128), _mm_set1_epi16(257));
        let even = _mm_mullo_epi16(_mm_and_si128(pixels, _mm_set1_epi16(0xFF)), even);
        let odd = _mm_mullo_epi16(_mm_srli_epi16::<8>(pixels), odd);
        let even = _mm_mulhi_epu16(_mm_add_epi16(even, half), ratio);
        let odd = _mm_mulhi_epu16(_mm_add_epi16(odd, half), ratio);
        _mm_or_si128(even, _mm_slli_epi16::<8>(odd))
    }
}

impl Lanes for Sse2 {
    const COUNT: usize = 4;
    type Pixels = __m128i;
    type Narrower = Portable;

    #[inline(always)]
    fn narrower(self) -> Portable {
        Portable
    }

    #[inline(always)]
    fn splat(self, pixel: u32) -> __m128i {
        bytemuck::cast([pixel; 4])
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> __m128i {
        // SAFETY: the slice has four pixels, and the load needs no alignment.
        unsafe { _mm_loadu_si128(from[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u32], pixels: __m128i) {
        // SAFETY: the slice has four pixels, and the store needs no alignment.
        unsafe { _mm_storeu_si128(to[..4].as_mut_ptr().cast(), pixels) }
    }

    #[inline(always)]
    fn over(self, source: __m128i, target: __m128i) -> __m128i {
        // SAFETY: SSE2 is part of x86-64.
        unsafe {
            let kept = _mm_srli_epi32::<24>(_mm_xor_si128(source, _mm_set1_epi8(-1)));
            let kept = _mm_or_si128(kept, _mm_slli_epi32::<16>(kept));
            _mm_add_epi8(source, Sse2::scale(target, kept, kept))
        }
    }

    #[inline(always)]
    fn multiply(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { Sse2::scale(a, _mm_and_si128(b, _mm_set1_epi16(0xFF)), _mm_srli_epi16::<8>(b)) }
    }

    #[inline(always)]
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> __m128i {
        bytemuck::cast([
            texture.at(walk, first),
            texture.at(walk, first + 1),
            texture.at(walk, first + 2),
            texture.at(walk, first + 3),
        ])
    }
}

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn new() -> Avx2 {
        Avx2(())
    }

    /// Multiplies the even and the odd channels by factors held in 16 bits.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn scale(pixels: __m256i, even: __m256i, odd: __m256i) -> __m256i {
        let (half, ratio) = (_mm256_set1_epi16(128), _mm256_set1_epi16(257));
        let even = _mm256_mullo_epi16(_mm256_and_si256(pixels, _mm256_set1_epi16(0xFF)), even);
        let odd = _mm256_mullo_epi16(_mm256_srli_epi16::<8>(pixels), odd);
        let even = _mm256_mulhi_epu16(_mm256_add_epi16(even, half), ratio);
        let odd = _mm256_mulhi_epu16(_mm256_add_epi16(odd, half), ratio);
        _mm256_or_si256(even, _mm256_slli_epi16::<8>(odd))
    }

    /// The whole part of `start + steps * step`, and a mask of the lanes where that is in `0..size`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn coordinate(start: f32, step: f32, steps: __m256, size: f32) -> (__m256i, __m256) {
        let at = _mm256_add_ps(_mm256_set1_ps(start), _mm256_mul_ps(steps, _mm256_set1_ps(step)));
        let above = _mm256_cmp_ps::<_CMP_GE_OQ>(at, _mm256_setzero_ps());
        let below = _mm256_cmp_ps::<_CMP_LT_OQ>(at, _mm256_set1_ps(size));
        (_mm256_cvttps_epi32(at), _mm256_and_ps(above, below))
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 8;
    type Pixels = __m256i;
    type Narrower = Sse2;

    #[inline(always)]
    fn narrower(self) -> Sse2 {
        Sse2
    }

    #[inline(always)]
    fn splat(self, pixel: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(pixel as i32) }
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, the slice has eight pixels, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u32], pixels: __m256i) {
        // SAFETY: `self` proves AVX2, the slice has eight pixels, and the store needs no alignment.
        unsafe { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), pixels) }
    }

    #[inline(always)]
    fn over(self, source: __m256i, target: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let alphas = _mm_setr_epi8(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1);
            let inverse = _mm256_xor_si256(source, _mm256_set1_epi8(-1));
            let kept = _mm256_shuffle_epi8(inverse, _mm256_broadcastsi128_si256(alphas));
            _mm256_add_epi8(source, Avx2::scale(target, kept, kept))
        }
    }

    #[inline(always)]
    fn multiply(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { Avx2::scale(a, _mm256_and_si256(b, _mm256_set1_epi16(0xFF)), _mm256_srli_epi16::<8>(b)) }
    }

    #[inline(always)]
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> __m256i {
        // SAFETY: `self` proves AVX2. A lane whose column or row is outside the texture reads its first pixel instead,
        // and a `Texture` holds that and a pixel for each place inside it.
        unsafe {
            let steps = _mm256_add_epi32(self.splat(first as u32), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            let steps = _mm256_cvtepi32_ps(steps);
            let (column, across) = Avx2::coordinate(walk.u, walk.du, steps, texture.width);
            let (row, down) = Avx2::coordinate(walk.v, walk.dv, steps, texture.height);
            let index = _mm256_add_epi32(_mm256_mullo_epi32(row, self.splat(texture.stride)), column);
            let inside = _mm256_castps_si256(_mm256_and_ps(across, down));
            // The instruction that gathers is several times slower than this on AMD's processors, and on many of Intel's.
            let pairs: [u64; 4] = bytemuck::cast(_mm256_and_si256(index, inside));
            let pixels = texture.pixels.as_ptr();
            macro_rules! lane {
                ($lane:literal) => {
                    self.splat(*pixels.add((pairs[$lane / 2] >> ($lane % 2 * 32)) as u32 as usize))
                };
            }
            let low = _mm256_blend_epi32::<0b1100>(
                _mm256_blend_epi32::<0b10>(lane!(0), lane!(1)),
                _mm256_blend_epi32::<0b1000>(lane!(2), lane!(3)),
            );
            let high = _mm256_blend_epi32::<0b1100_0000>(
                _mm256_blend_epi32::<0b10_0000>(lane!(4), lane!(5)),
                _mm256_blend_epi32::<0b1000_0000>(lane!(6), lane!(7)),
            );
            _mm256_and_si256(_mm256_blend_epi32::<0b1111_0000>(low, high), inside)
        }
    }
}
