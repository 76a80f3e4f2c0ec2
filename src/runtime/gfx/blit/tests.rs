//! Every blitter against the arithmetic written out plainly.

use super::*;

fn by_channel(a: u32, b: u32, combine: impl Fn(u32, u32) -> u32) -> u32 {
    [0, 8, 16, 24].iter().map(|shift| combine(a >> shift & 255, b >> shift & 255) << shift).sum()
}

fn over(source: u32, target: u32) -> u32 {
    by_channel(source, target, |s, t| s + (t * (255 - (source >> 24)) + 127) / 255)
}

/// Holds every value in each colour channel.
fn ramp() -> Vec<u32> {
    (0..=255).map(|value| u32::from_be_bytes([255, value, !value, value.wrapping_mul(7)])).collect()
}

#[test]
fn every_alpha_over_every_value_rounds_to_the_nearest() {
    for blitter in Blitter::available() {
        for alpha in 0..=255 {
            let color = u32::from_be_bytes([alpha, alpha, alpha / 2, 0]);
            let (mut blended, mut filled, mut tinted) = (ramp(), ramp(), ramp());
            blitter.blend(&mut blended, &[color; 256]);
            blitter.fill(&mut filled, color);
            blitter.tint(&mut tinted, color);
            for (at, old) in ramp().into_iter().enumerate() {
                assert_eq!([blended[at], filled[at]], [over(color, old); 2], "{blitter:?}");
                assert_eq!(tinted[at], by_channel(old, color, |a, b| (a * b + 127) / 255), "{blitter:?}");
            }
        }
    }
}

#[test]
fn rows_of_any_length_blend_each_pixel_once() {
    let source: Vec<u32> = (0..40).map(|at| 0x0604_0201 * at).collect();
    for blitter in Blitter::available() {
        for length in 0..40 {
            let (mut actual, mut expected) = (ramp(), ramp());
            blitter.blend(&mut actual[..length], &source);
            (0..length).for_each(|at| expected[at] = over(source[at], expected[at]));
            assert_eq!(actual, expected, "{blitter:?}, {length} pixels");
        }
    }
}

#[test]
fn skipping_and_copying_spans_changes_nothing() {
    let pixel = |x: u32| match x {
        0..9 | 120..125 | 140.. => 0,
        20..100 | 130..135 => 0xFF00_0000 | x,
        _ => 0x8000_4000 | (x / 2),
    };
    let image = Image::from_premultiplied(150, 1, (0..150).map(pixel).collect());
    for blitter in Blitter::available() {
        for (left, right) in (0..150).step_by(7).flat_map(|left| [(left, 150), (0, left + 1)]) {
            let (mut actual, mut expected) = (ramp(), ramp());
            blitter.image(&mut actual, 256, &image, Area { left, top: 0, right, bottom: 1 }, UNTINTED);
            (left..right).zip(&mut expected).for_each(|(x, old)| *old = over(pixel(x as u32), *old));
            assert_eq!(actual, expected, "{blitter:?}, {left}..{right}");
        }
    }
}

#[test]
fn a_name_forces_a_blitter() {
    assert_eq!(Blitter::choose("portable"), Blitter(Kind::Portable));
    assert_eq!(Blitter::choose(""), Blitter::available()[0]);
}
