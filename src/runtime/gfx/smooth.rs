//! Sampling between an image's pixels.

use super::blend::mix;
use super::geometry::Area;
use super::image::Image;

/// A blend of the four pixels nearest to a place in `source`, which is not empty. It is clear outside, and it never
/// reaches past the edge, so the cells of a sheet do not bleed into each other.
#[inline]
pub(super) fn sample(image: &Image, source: Area, u: f64, v: f64) -> u32 {
    let (width, height) = (source.width(), source.height());
    if !(u >= 0.0 && u < width as f64 && v >= 0.0 && v < height as f64) {
        return 0;
    }
    let neighbours = |place: f64, first: i32, count: usize| {
        let fine = ((place * 256.0) as usize).saturating_sub(128);
        ([fine >> 8, (fine >> 8) + 1].map(|at| first as usize + at.min(count - 1)), fine as u32 & 255)
    };
    let (([left, right], across), (rows, down)) =
        (neighbours(u, source.left, width), neighbours(v, source.top, height));
    let [above, below] = rows.map(|row| {
        let pixels = &image.pixels()[row * image.width() as usize..];
        mix(pixels[left], pixels[right], across)
    });
    mix(above, below, down)
}
