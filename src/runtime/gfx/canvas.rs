//! The picture that a frame is drawn into, and its PNG form.

use std::fmt;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};

use super::blit::Blitter;
use super::color::{Color, red_green_blue};
use super::decode::{ImageError, decode};

/// Opaque pixels, 0xAARRGGBB, in rows from the top.
#[derive(Clone, PartialEq, Eq)]
pub struct Canvas {
    width: u32,
    height: u32,
    pixels: Vec<u32>,
}

impl Canvas {
    pub const MAX_SIDE: u32 = 8192;

    /// A white canvas. Each side is brought into `1..=MAX_SIDE`.
    pub fn new(width: u32, height: u32) -> Canvas {
        let (width, height) = (width.clamp(1, Self::MAX_SIDE), height.clamp(1, Self::MAX_SIDE));
        Canvas { width, height, pixels: vec![Color::WHITE.opaque_pixel(); (width * height) as usize] }
    }

    /// Starts afresh as [`Canvas::new`] does, unless the canvas has this size already.
    pub fn resize(&mut self, width: u32, height: u32) {
        if (width, height) != (self.width, self.height) {
            *self = Canvas::new(width, height);
        }
    }

    /// Reads a saved picture. Any transparent parts show white.
    pub fn from_png(bytes: &[u8]) -> Result<Canvas, ImageError> {
        let image = decode(bytes, Self::MAX_SIDE)?;
        let mut canvas = Canvas::new(image.width(), image.height());
        Blitter::best().blend(&mut canvas.pixels, image.pixels());
        Ok(canvas)
    }

    pub fn to_png(&self) -> Vec<u8> {
        let rgb: Vec<[u8; 3]> = self.pixels.iter().map(|&pixel| red_green_blue(pixel)).collect();
        let mut png = Vec::new();
        PngEncoder::new_with_quality(&mut png, CompressionType::Level(2), FilterType::Up)
            .write_image(rgb.as_flattened(), self.width, self.height, ExtendedColorType::Rgb8)
            .expect("a canvas is never empty, and writing to memory cannot fail");
        png
    }

    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn height(&self) -> u32 {
        self.height
    }

    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// The pixel at a position, or `None` outside the canvas.
    pub fn pixel(&self, x: u32, y: u32) -> Option<u32> {
        (x < self.width && y < self.height).then(|| self.pixels[(y * self.width + x) as usize])
    }

    pub(super) fn pixels_mut(&mut self) -> &mut [u32] {
        &mut self.pixels
    }
}

impl fmt::Debug for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Canvas({} x {})", self.width, self.height)
    }
}
