//! Compares a frame with the picture that a test expects.

use super::canvas::Canvas;
use super::color::{Color, red_green_blue};

const DIFFERENT: Color = Color::rgb(230, 0, 40);
const NEARBY: Color = Color::rgb(255, 214, 90);
/// A halo this wide makes a single wrong pixel easy to find.
const HALO: u32 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// How many pixels differ, counting those that only one picture has.
    pub pixels: u64,
    /// The first of them, in reading order.
    pub first: (u32, u32),
    /// The expected picture in pale grey, with those pixels red in a yellow halo. It holds both pictures.
    pub picture: Canvas,
}

/// `None` if the two are the same.
pub fn difference(expected: &Canvas, actual: &Canvas) -> Option<Difference> {
    if expected == actual {
        return None;
    }
    let (width, height) = (expected.width().max(actual.width()), expected.height().max(actual.height()));
    let positions = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let differing = || positions().filter(|&(x, y)| expected.pixel(x, y) != actual.pixel(x, y));
    let mut picture = Canvas::new(width, height);
    let pixels = picture.pixels_mut();
    for ((x, y), pixel) in positions().zip(pixels.iter_mut()) {
        *pixel = expected.pixel(x, y).map_or(*pixel, pale);
    }
    for (x, y) in differing() {
        for row in y.saturating_sub(HALO)..(y + HALO + 1).min(height) {
            let (start, end) =
                (row * width + x.saturating_sub(HALO), row * width + (x + HALO + 1).min(width));
            pixels[start as usize..end as usize].fill(NEARBY.opaque_pixel());
        }
    }
    let mut count = 0;
    for (x, y) in differing() {
        pixels[(y * width + x) as usize] = DIFFERENT.opaque_pixel();
        count += 1;
    }
    Some(Difference { pixels: count, first: differing().next()?, picture })
}

fn pale(pixel: u32) -> u32 {
    let [r, g, b] = red_green_blue(pixel).map(u32::from);
    let grey = 170 + ((2 * r + 5 * g + b) / 24) as u8;
    Color::rgb(grey, grey, grey).opaque_pixel()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_smallest_change_is_counted_and_marked() {
        let expected = Canvas::new(9, 9);
        let mut actual = expected.clone();
        assert_eq!(difference(&expected, &actual), None);
        actual.pixels_mut()[9 + 8] -= 1;
        let found = difference(&expected, &actual).unwrap();
        assert_eq!((found.pixels, found.first), (1, (8, 1)));
        let marks = [8, 6, 5].map(|x| found.picture.pixel(x, 1).unwrap());
        assert_eq!(marks, [DIFFERENT, NEARBY, Color::WHITE].map(Color::opaque_pixel));
    }

    #[test]
    fn pixels_that_only_one_picture_has_differ() {
        let found = difference(&Canvas::new(4, 2), &Canvas::new(2, 4)).unwrap();
        assert_eq!((found.pixels, found.picture.width(), found.picture.height()), (8, 4, 4));
    }
}
