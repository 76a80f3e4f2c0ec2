//! The images and fonts that a game has loaded. Games and draw lists hold only ids, so replacing an entry
//! is all that reloading a file takes.

use super::font::Font;
use super::image::Image;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ImageId(pub u32);

impl ImageId {
    /// A sprite that was never loaded: it has no size and draws nothing.
    pub const NONE: ImageId = ImageId(0);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FontId(pub u32);

impl FontId {
    pub const BUILTIN: FontId = FontId(0);
}

/// An id that the gallery never gave out reads as id 0, and neither can be replaced.
#[derive(Debug)]
pub struct Gallery {
    images: Vec<Image>,
    fonts: Vec<Font>,
    image_bytes: usize,
}

impl Default for Gallery {
    fn default() -> Gallery {
        Gallery { images: vec![Image::default()], fonts: vec![Font::builtin()], image_bytes: 0 }
    }
}

impl Gallery {
    pub fn new() -> Gallery {
        Gallery::default()
    }

    pub fn add_image(&mut self, image: Image) -> ImageId {
        self.image_bytes += image.bytes();
        self.images.push(image);
        ImageId(self.images.len() as u32 - 1)
    }

    pub fn replace_image(&mut self, id: ImageId, image: Image) {
        if let Some(old) = self.images.get_mut(id.0 as usize).filter(|_| id != ImageId::NONE) {
            self.image_bytes = self.image_bytes - old.bytes() + image.bytes();
            *old = image;
        }
    }

    #[inline]
    pub fn image(&self, id: ImageId) -> &Image {
        self.images.get(id.0 as usize).unwrap_or(&self.images[0])
    }

    pub fn add_font(&mut self, font: Font) -> FontId {
        self.fonts.push(font);
        FontId(self.fonts.len() as u32 - 1)
    }

    pub fn replace_font(&mut self, id: FontId, font: Font) {
        if let Some(old) = self.fonts.get_mut(id.0 as usize).filter(|_| id != FontId::BUILTIN) {
            *old = font;
        }
    }

    pub fn font(&self, id: FontId) -> &Font {
        self.fonts.get(id.0 as usize).unwrap_or(&self.fonts[0])
    }

    /// The memory that the images hold.
    pub fn bytes(&self) -> usize {
        self.image_bytes
    }
}
