//! The inner loops: blending, tinting and sampling rows of premultiplied pixels.
//!
//! Each loop is written once, in `kernels`, over a [`Lanes`] type that handles several pixels at a time.
//! Every such type rounds as [`multiply`] does, so all of them give the same bits. This is the only part of
//! `gfx` with `unsafe`, and what it offers is safe for any arguments.

mod kernels;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(test)]
mod tests;
#[cfg(target_feature = "simd128")]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Range;
use std::sync::OnceLock;

use super::color::multiply;
use super::geometry::Area;
use super::image::Image;

/// A set of inner loops that this processor can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Blitter(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "aarch64")]
    Neon,
    #[cfg(target_feature = "simd128")]
    Simd128,
}

/// Defines a [`Blitter`] method that runs the kernel of the same name on the blitter's lanes.
macro_rules! dispatch {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*)) => {
        $(#[$doc])*
        #[inline]
        pub fn $name(self, $($argument: $type),*) {
            match self.0 {
                Kind::Portable => kernels::$name(Portable, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Kind::Sse2 => kernels::$name(x86::Sse2, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Kind::Avx2 => {
                    #[target_feature(enable = "avx2")]
                    fn with_avx2($($argument: $type),*) {
                        kernels::$name(x86::Avx2::new(), $($argument),*)
                    }
                    // SAFETY: `available` makes this kind only after detecting AVX2.
                    unsafe { with_avx2($($argument),*) }
                }
                #[cfg(target_arch = "aarch64")]
                Kind::Neon => kernels::$name(neon::Neon, $($argument),*),
                #[cfg(target_feature = "simd128")]
                Kind::Simd128 => kernels::$name(wasm::Simd128, $($argument),*),
            }
        }
    };
}

impl Blitter {
    /// The fastest, unless `MGJIT_BLITTER` names another that is available, such as `portable`.
    pub fn best() -> Blitter {
        static BEST: OnceLock<Blitter> = OnceLock::new();
        *BEST.get_or_init(|| {
            Blitter::choose(&crate::platform::variable("MGJIT_BLITTER").unwrap_or_default().to_string_lossy())
        })
    }

    fn choose(name: &str) -> Blitter {
        let all = Blitter::available();
        *all.iter().find(|blitter| blitter.name().eq_ignore_ascii_case(name)).unwrap_or(&all[0])
    }

    /// Fastest first.
    pub fn available() -> Vec<Blitter> {
        let kinds = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Kind::Avx2),
            #[cfg(target_arch = "x86_64")]
            Some(Kind::Sse2),
            #[cfg(target_arch = "aarch64")]
            Some(Kind::Neon),
            #[cfg(target_feature = "simd128")]
            Some(Kind::Simd128),
            Some(Kind::Portable),
        ];
        kinds.into_iter().flatten().map(Blitter).collect()
    }

    fn name(self) -> &'static str {
        match self.0 {
            Kind::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Kind::Sse2 => "sse2",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => "avx2",
            #[cfg(target_arch = "aarch64")]
            Kind::Neon => "neon",
            #[cfg(target_feature = "simd128")]
            Kind::Simd128 => "simd128",
        }
    }

    dispatch! {
        /// Blends a row over another of the same length.
        fn blend(target: &mut [u32], source: &[u32])
    }
    dispatch! {
        /// Blends one colour over a row.
        fn fill(target: &mut [u32], color: u32)
    }
    dispatch! {
        /// Multiplies each pixel of a row by a colour.
        fn tint(row: &mut [u32], tint: u32)
    }
    dispatch! {
        /// Blends part of an image, tinted, over the first pixels of rows that are `stride` apart.
        fn image(target: &mut [u32], stride: usize, image: &Image, source: Area, tint: u32)
    }
    dispatch! {
        /// Blends the pixels that each walk meets, tinted, over its part of the target.
        fn walk(target: &mut [u32], texture: &Texture, walks: &[(Range<usize>, Walk)], tint: u32)
    }
}

/// The tint that changes nothing.
pub(super) const UNTINTED: u32 = u32::MAX;

/// Part of an image, to be sampled. `pixels` holds every row and column below `height` and `width`, and is never empty.
pub(super) struct Texture<'a> {
    pixels: &'a [u32],
    stride: u32,
    width: f32,
    height: f32,
}

impl<'a> Texture<'a> {
    pub fn new(image: &'a Image, source: Area) -> Texture<'a> {
        let source = source.within(image.area());
        if source.is_empty() {
            return Texture { pixels: &[0], stride: 0, width: 0.0, height: 0.0 };
        }
        let pixels = &image.pixels()[source.top as usize * image.width() as usize + source.left as usize..];
        Texture {
            pixels,
            stride: image.width(),
            width: source.width() as f32,
            height: source.height() as f32,
        }
    }

    /// Clear outside the texture.
    #[inline(always)]
    fn at(&self, walk: Walk, step: usize) -> u32 {
        let step = step as i32 as f32;
        let (u, v) = (walk.u + step * walk.du, walk.v + step * walk.dv);
        let inside = u >= 0.0 && u < self.width && v >= 0.0 && v < self.height;
        if inside { self.pixels[(v as u32 * self.stride + u as u32) as usize] } else { 0 }
    }
}

/// A straight path across a texture: where it starts, and how far it goes for each pixel of the target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub u: f32,
    pub v: f32,
    pub du: f32,
    pub dv: f32,
}

/// Arithmetic on `COUNT` pixels at once. Holding a value proves that the processor can do it.
trait Lanes: Copy {
    const COUNT: usize;
    type Pixels: Copy;
    /// For rows shorter than `COUNT`.
    type Narrower: Lanes;

    fn narrower(self) -> Self::Narrower;
    fn splat(self, pixel: u32) -> Self::Pixels;
    /// Reads the first `COUNT` pixels.
    fn load(self, from: &[u32]) -> Self::Pixels;
    /// Writes the first `COUNT` pixels.
    fn store(self, to: &mut [u32], pixels: Self::Pixels);
    /// `source + target * (255 - source's alpha) / 255` in each channel.
    fn over(self, source: Self::Pixels, target: Self::Pixels) -> Self::Pixels;
    /// `a * b / 255` in each channel.
    fn multiply(self, a: Self::Pixels, b: Self::Pixels) -> Self::Pixels;
    /// [`Texture::at`] for `COUNT` steps from `first`.
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> Self::Pixels;
}

#[derive(Clone, Copy)]
struct Portable;

impl Lanes for Portable {
    const COUNT: usize = 1;
    type Pixels = u32;
    type Narrower = Portable;

    #[inline(always)]
    fn narrower(self) -> Portable {
        self
    }

    #[inline(always)]
    fn splat(self, pixel: u32) -> u32 {
        pixel
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> u32 {
        from[0]
    }

    #[inline(always)]
    fn store(self, to: &mut [u32], pixel: u32) {
        to[0] = pixel;
    }

    #[inline(always)]
    fn over(self, source: u32, target: u32) -> u32 {
        const EVEN: u32 = 0x00FF_00FF;
        let kept = !source >> 24;
        // Two channels share each multiplication.
        let even = (target & EVEN) * kept + 0x0080_0080;
        let odd = (target >> 8 & EVEN) * kept + 0x0080_0080;
        source + (((even + (even >> 8 & EVEN)) >> 8 & EVEN) | ((odd + (odd >> 8 & EVEN)) & !EVEN))
    }

    #[inline(always)]
    fn multiply(self, a: u32, b: u32) -> u32 {
        let (a, b) = (a.to_le_bytes(), b.to_le_bytes());
        u32::from_le_bytes(std::array::from_fn(|channel| multiply(a[channel], b[channel])))
    }

    #[inline(always)]
    fn sample(self, texture: &Texture, walk: Walk, first: usize) -> u32 {
        texture.at(walk, first)
    }
}
