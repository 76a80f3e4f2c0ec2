//! A game's icon, at whatever size a window, an executable or a page wants it.

use std::io::Cursor;
use std::path::Path;

use image::imageops::{self, FilterType};
use image::{DynamicImage, ImageFormat, ImageReader, Limits, RgbaImage};

use crate::engine::Stop;
use crate::platform::{Disk, Store, reason};

const LARGEST_FILE: usize = 64 << 20;
const LONGEST_SIDE: u32 = 4096;

/// A square.
pub(super) struct Icon(RgbaImage);

impl Icon {
    /// A picture that is not square gets clear margins.
    pub fn read(path: &Path) -> Result<Icon, Stop> {
        let refusal = |why: String| {
            Stop::usage_with_hint(
                format!("cannot use {} as an icon: {why}", path.display()),
                "a square PNG of 256 pixels is best, or of 16, 32 or 64 for pixel art",
            )
        };
        let bytes = Disk.read(path, LARGEST_FILE).map_err(|error| refusal(reason(&error)))?;
        let picture = decode(&bytes).map_err(refusal)?;
        let side = picture.width().max(picture.height());
        let [left, top] = [picture.width(), picture.height()].map(|length| i64::from((side - length) / 2));
        let mut square = RgbaImage::new(side, side);
        imageops::replace(&mut square, &picture, left, top);
        Ok(Icon(square))
    }

    fn at(&self, side: u32) -> RgbaImage {
        if side >= self.0.width() {
            // Pixel art stays sharp.
            let filter = if side >= 2 * self.0.width() { FilterType::Nearest } else { FilterType::Triangle };
            return imageops::resize(&self.0, side, side, filter);
        }
        // The colour of clear pixels must not bleed into the edge.
        let mut weighted = DynamicImage::from(self.0.clone()).into_rgba32f();
        for pixel in weighted.pixels_mut() {
            (0..3).for_each(|channel| pixel[channel] *= pixel[3]);
        }
        let mut small = imageops::resize(&weighted, side, side, FilterType::Triangle);
        for pixel in small.pixels_mut().filter(|pixel| pixel[3] > 0.0) {
            (0..3).for_each(|channel| pixel[channel] /= pixel[3]);
        }
        DynamicImage::from(small).into_rgba8()
    }

    /// Rows of red, green, blue and alpha.
    pub fn pixels(&self, side: u32) -> Vec<u8> {
        self.at(side).into_raw()
    }

    pub fn png(&self, side: u32) -> Vec<u8> {
        let mut png = Cursor::new(Vec::new());
        self.at(side).write_to(&mut png, ImageFormat::Png).expect("writing to memory cannot fail");
        png.into_inner()
    }
}

fn decode(bytes: &[u8]) -> Result<RgbaImage, String> {
    let format = image::guess_format(bytes).ok().filter(ImageFormat::reading_enabled);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format.ok_or("it is not a PNG file")?);
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(LONGEST_SIDE), Some(LONGEST_SIDE));
    reader.limits(limits);
    match reader.decode() {
        Ok(picture) if picture.width().min(picture.height()) > 0 => Ok(picture.into_rgba8()),
        Err(image::ImageError::Limits(_)) => {
            Err(format!("it is more than {LONGEST_SIDE} pixels wide or high"))
        }
        _ => Err("it is damaged".to_owned()),
    }
}
