//! Picture files of every flavour, whole and damaged.

use crate::runtime::gfx::decode::ImageError;
use crate::runtime::gfx::font::FontError;
use std::io::Cursor;

use ::image::{DynamicImage, ImageFormat, RgbaImage};

use crate::runtime::gfx::*;

/// The picture in each fixture: 9 x 9, in four greys that two bits can hold.
fn greys() -> RgbaImage {
    RgbaImage::from_fn(9, 9, |x, y| {
        let grey = ((x + 2 * y + x * y) % 4 * 85) as u8;
        [grey, grey, grey, 255].into()
    })
}

fn saved(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

#[test]
fn every_flavour_decodes_like_a_plain_png() {
    let picture = DynamicImage::from(greys());
    let expected = Image::from_rgba(9, 9, &greys()).unwrap();
    let files = [
        saved(greys(), ImageFormat::Png),
        saved(picture.to_luma8(), ImageFormat::Png),
        saved(picture.to_luma_alpha16(), ImageFormat::Png),
        saved(picture.to_rgb16(), ImageFormat::Png),
        saved(greys(), ImageFormat::Bmp),
        saved(greys(), ImageFormat::Gif),
        include_bytes!("palette.png").to_vec(),
        include_bytes!("two-bit.png").to_vec(),
        include_bytes!("interlaced.png").to_vec(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert_eq!(Image::decode(file).unwrap().pixels(), expected.pixels(), "file {index}");
    }
}

#[test]
fn a_palette_keeps_its_clear_colour() {
    let mut expected = greys();
    expected.pixels_mut().filter(|pixel| pixel[0] == 85).for_each(|pixel| pixel[3] = 0);
    let decoded = Image::decode(include_bytes!("palette-clear.png")).unwrap();
    assert_eq!(decoded.pixels(), Image::from_rgba(9, 9, &expected).unwrap().pixels());
}

#[test]
fn a_file_cut_short_is_refused_or_has_lost_nothing() {
    for (format, name) in [
        (ImageFormat::Png, "PNG"),
        (ImageFormat::Jpeg, "JPEG"),
        (ImageFormat::Gif, "GIF"),
        (ImageFormat::Bmp, "BMP"),
    ] {
        let file = saved(DynamicImage::from(greys()).to_rgb8(), format);
        let whole = Image::decode(&file).unwrap();
        for length in 8..file.len() {
            match Image::decode(&file[..length]) {
                Ok(image) => assert_eq!(image.pixels(), whole.pixels(), "{name} cut to {length}"),
                Err(error) => assert_eq!(error, ImageError::Damaged(name), "cut to {length}"),
            }
        }
    }
}

#[test]
fn other_files_are_told_apart() {
    let refusal = |bytes: &[u8]| Image::decode(bytes).unwrap_err();
    assert_eq!(refusal(b""), ImageError::Empty);
    assert_eq!(refusal(b"<!doctype html>"), ImageError::NotAnImage);
    let mut holds_a_png = saved(greys(), ImageFormat::Bmp);
    holds_a_png[30] = 5;
    assert_eq!(refusal(&holds_a_png), ImageError::Unsupported("BMP"));
    let fonts = [&b""[..], b"wOF2....", b"OTTO....", b"GIF89a"].map(|bytes| Font::decode(bytes).unwrap_err());
    assert_eq!(fonts, [FontError::Empty, FontError::WebFont, FontError::Damaged, FontError::NotAFont]);
}

#[test]
fn the_size_limit_is_exact() {
    let wide = |width| Image::decode(&saved(RgbaImage::new(width, 1), ImageFormat::Png));
    assert_eq!(wide(16_384).unwrap().width(), 16_384);
    let refusal = wide(16_385).unwrap_err().to_string();
    assert_eq!(refusal, "the picture is 16385 x 1 pixels, and the most allowed is 16384 a side");
}

#[test]
fn a_screenshot_reads_back_the_same() {
    let mut canvas = Canvas::new(5, 3);
    (0..).zip(canvas.pixels_mut()).for_each(|(at, pixel)| *pixel = 0xFF00_0000 + at * 0x01_0305);
    assert_eq!(Canvas::from_png(&canvas.to_png()), Ok(canvas));
}
