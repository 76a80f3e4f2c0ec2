//! Colours as games give them, and the packed, premultiplied form that is blended.

/// A colour with straight (not premultiplied) alpha; 255 is opaque.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl Color {
    pub const BLACK: Color = Color::rgb(0, 0, 0);
    pub const WHITE: Color = Color::rgb(255, 255, 255);

    pub const fn rgb(r: u8, g: u8, b: u8) -> Color {
        Color { r, g, b, a: 255 }
    }

    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Color {
        Color { r, g, b, a }
    }

    /// As a canvas pixel, 0xFFRRGGBB: alpha is ignored.
    pub const fn opaque_pixel(self) -> u32 {
        u32::from_be_bytes([255, self.r, self.g, self.b])
    }

    /// The opposite of [`Color::premultiplied`], as near as can be told.
    pub fn of_pixel(pixel: u32) -> Color {
        let [a, r, g, b] = pixel.to_be_bytes();
        if a == u8::MAX {
            return Color::rgb(r, g, b);
        }
        let restore = |level: u8| ((u32::from(level) * 255 + u32::from(a) / 2) / u32::from(a.max(1))) as u8;
        Color::rgba(restore(r), restore(g), restore(b), a)
    }

    /// Each channel multiplied by the other's.
    pub fn tinted(self, by: Color) -> Color {
        Color::rgba(
            multiply(self.r, by.r),
            multiply(self.g, by.g),
            multiply(self.b, by.b),
            multiply(self.a, by.a),
        )
    }

    #[inline]
    pub fn premultiplied(self) -> u32 {
        let Color { r, g, b, a } = self;
        u32::from_be_bytes([a, multiply(r, a), multiply(g, a), multiply(b, a)])
    }
}

/// `a * b / 255`, rounded to the nearest.
#[inline]
pub(super) fn multiply(a: u8, b: u8) -> u8 {
    (((u32::from(a) * u32::from(b) + 128) * 257) >> 16) as u8
}

#[inline]
pub(super) fn is_opaque(pixel: u32) -> bool {
    pixel >= 0xFF00_0000
}

pub(super) fn red_green_blue(pixel: u32) -> [u8; 3] {
    let [_, r, g, b] = pixel.to_be_bytes();
    [r, g, b]
}
