//! Image files to [`Image`]s. The format goes by content, and the size is judged from the header, before
//! any memory is spent on pixels.

use std::fmt;
use std::io::Cursor;

use image::codecs::{bmp::BmpDecoder, gif::GifDecoder, jpeg::JpegDecoder, png::PngDecoder};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageResult, Limits};

use super::image::Image;
use crate::platform::Optional;

/// Why a file is not a usable picture. It displays as a clause that can follow the file's name and a colon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImageError {
    Empty,
    NotAnImage,
    /// A rare variant of the named format, which we do not read.
    Unsupported(&'static str),
    /// It starts like the named format, but is cut short or corrupt.
    Damaged(&'static str),
    TooLarge {
        size: Option<(u32, u32)>,
        limit: u32,
    },
}

impl Image {
    /// Reads a PNG, JPEG, BMP or the first frame of a GIF.
    pub fn decode(bytes: &[u8]) -> Result<Image, ImageError> {
        decode(bytes, Image::MAX_SIDE)
    }

    /// What `decode` needs for these bytes.
    pub fn part_for(bytes: &[u8]) -> Option<Optional> {
        Some(match recognise(bytes).ok()?.0 {
            ImageFormat::Png => Optional::Png,
            ImageFormat::Jpeg => Optional::Jpeg,
            ImageFormat::Gif => Optional::Gif,
            _ => Optional::Bmp,
        })
    }
}

pub(super) fn decode(bytes: &[u8], limit: u32) -> Result<Image, ImageError> {
    let (format, name) = recognise(bytes)?;
    let explain = |error| match error {
        image::ImageError::Limits(_) => ImageError::TooLarge { size: None, limit },
        image::ImageError::Unsupported(_) => ImageError::Unsupported(name),
        _ => ImageError::Damaged(name),
    };
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(u64::from(limit).pow(2) * 8);
    let file = Cursor::new(bytes);
    let decoder = match format {
        ImageFormat::Png => Optional::Png.enter(|| boxed(PngDecoder::with_limits(file, limits.clone()))),
        ImageFormat::Jpeg => Optional::Jpeg.enter(|| boxed(JpegDecoder::new(file))),
        ImageFormat::Gif => Optional::Gif.enter(|| boxed(GifDecoder::new(file))),
        _ => Optional::Bmp.enter(|| boxed(BmpDecoder::new(file))),
    };
    let mut decoder = decoder.ok_or(ImageError::Damaged(name))?.map_err(explain)?;
    decoder.set_limits(limits).map_err(explain)?;
    let (width, height) = decoder.dimensions();
    if width.max(height) > limit {
        return Err(ImageError::TooLarge { size: Some((width, height)), limit });
    }
    if width.min(height) == 0 || (format == ImageFormat::Jpeg && !jpeg_is_whole(bytes)) {
        return Err(ImageError::Damaged(name));
    }
    // A phone stores a photo sideways and notes which way is up.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut decoded = DynamicImage::from_decoder(decoder).map_err(explain)?;
    decoded.apply_orientation(orientation);
    let rgba = decoded.into_rgba8();
    Image::from_rgba(rgba.width(), rgba.height(), &rgba).ok_or(ImageError::Damaged(name))
}

fn boxed<'a>(decoder: ImageResult<impl ImageDecoder + 'a>) -> ImageResult<Box<dyn ImageDecoder + 'a>> {
    Ok(Box::new(decoder?))
}

fn recognise(bytes: &[u8]) -> Result<(ImageFormat, &'static str), ImageError> {
    match image::guess_format(bytes) {
        Ok(format @ ImageFormat::Png) => Ok((format, "PNG")),
        Ok(format @ ImageFormat::Jpeg) => Ok((format, "JPEG")),
        Ok(format @ ImageFormat::Gif) => Ok((format, "GIF")),
        Ok(format @ ImageFormat::Bmp) => Ok((format, "BMP")),
        _ if bytes.is_empty() => Err(ImageError::Empty),
        _ => Err(ImageError::NotAnImage),
    }
}

/// Whether an end marker follows the first scan. The decoder itself fills a missing part with grey, silently.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    let mut at = 2;
    loop {
        match bytes.get(at..) {
            Some([0xFF, 0xDA, scan @ ..]) => return scan.windows(2).any(|pair| pair == [0xFF, 0xD9]),
            // Whole segments are stepped over, since one may hold a thumbnail with markers of its own.
            Some(&[0xFF, 0xC0..=0xFE, high, low, ..]) => {
                at += 2 + usize::from(u16::from_be_bytes([high, low]))
            }
            Some([_, ..]) => at += 1,
            _ => return false,
        }
    }
}

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "the file is empty"),
            Self::NotAnImage => {
                write!(f, "the file is not a PNG, JPEG, GIF or BMP picture, whatever its name says")
            }
            Self::Unsupported(name) => {
                write!(f, "it is a kind of {name} picture that mgjit cannot read; export it as a plain PNG")
            }
            Self::Damaged(name) => {
                write!(f, "the {name} picture is damaged or cut short; try saving it again")
            }
            Self::TooLarge { size: Some((width, height)), limit } => {
                write!(f, "the picture is {width} x {height} pixels, and the most allowed is {limit} a side")
            }
            Self::TooLarge { size: None, limit } => {
                write!(f, "the picture is too big: the most allowed is {limit} pixels a side")
            }
        }
    }
}

impl std::error::Error for ImageError {}
