//! Where the canvas lies in the window. Sizes are in the window's pixels.

use winit::dpi::{PhysicalPosition, PhysicalSize};

use crate::runtime::gfx::{Canvas, Color, Scaling};

pub(super) type Size = PhysicalSize<u32>;

const BARS: u32 = Color::BLACK.opaque_pixel();

pub(super) fn size_of(canvas: &Canvas) -> Size {
    Size::new(canvas.width(), canvas.height())
}

/// The largest scale at which `inner` fits in `outer`.
pub(super) fn fit(inner: Size, outer: Size) -> f64 {
    (f64::from(outer.width) / f64::from(inner.width)).min(f64::from(outer.height) / f64::from(inner.height))
}

pub(super) fn scaled(size: Size, scale: f64) -> Size {
    let side = |side: u32| ((f64::from(side) * scale).round() as u32).max(1);
    Size::new(side(size.width), side(size.height))
}

/// A canvas centred in a window, scaled alike in both directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct View {
    pub canvas: Size,
    pub window: Size,
    pub picture: Size,
}

impl View {
    /// `None` for a window with no area, as when it is minimised.
    pub fn new(canvas: Size, window: Size, scaling: Scaling) -> Option<View> {
        let fit = fit(canvas, window);
        (fit > 0.0).then(|| View { canvas, window, picture: scaled(canvas, scaling.scale(fit)) })
    }

    /// The same window, filled by a canvas of its own size.
    pub fn unscaled(self) -> View {
        View { canvas: self.window, picture: self.window, ..self }
    }

    /// The canvas pixel that is shown under the pointer. In the bars, it is outside the canvas.
    pub fn canvas_position(self, pointer: PhysicalPosition<f64>) -> (i32, i32) {
        let (left, top) = self.corner();
        let along = |at: f64, start: u32, picture: u32, canvas: u32| {
            ((at.floor() + 0.5 - f64::from(start)) * f64::from(canvas) / f64::from(picture)).floor() as i32
        };
        (
            along(pointer.x, left, self.picture.width, self.canvas.width),
            along(pointer.y, top, self.picture.height, self.canvas.height),
        )
    }

    /// Fills all of `target`, the window's pixels, from `source`, the canvas's.
    pub fn paint(self, source: &[u32], target: &mut [u32]) {
        let (left, top) = self.corner();
        let [left, top, stride, width, height, source_width] =
            [left, top, self.window.width, self.picture.width, self.picture.height, self.canvas.width]
                .map(|value| value as usize);
        let columns: Vec<usize> = samples(self.canvas.width, self.picture.width).collect();
        target[..top * stride].fill(BARS);
        target[(top + height) * stride..].fill(BARS);
        let mut previous = None;
        for (y, source_y) in (top..).zip(samples(self.canvas.height, self.picture.height)) {
            if previous.replace(source_y) == Some(source_y) {
                target.copy_within((y - 1) * stride..y * stride, y * stride);
                continue;
            }
            let row = &mut target[y * stride..][..stride];
            row[..left].fill(BARS);
            row[left + width..].fill(BARS);
            stretch(&source[source_y * source_width..][..source_width], &columns, &mut row[left..][..width]);
        }
    }

    /// The top left of the picture.
    pub fn corner(self) -> (u32, u32) {
        ((self.window.width - self.picture.width) / 2, (self.window.height - self.picture.height) / 2)
    }
}

/// For each of `target` pixels, which of `source` pixels lies under its centre.
fn samples(source: u32, target: u32) -> impl Iterator<Item = usize> {
    (0..u64::from(target))
        .map(move |at| ((2 * at + 1) * u64::from(source) / (2 * u64::from(target))) as usize)
}

fn stretch(source: &[u32], columns: &[usize], target: &mut [u32]) {
    if source.len() == target.len() {
        target.copy_from_slice(source);
    } else {
        target.iter_mut().zip(columns).for_each(|(pixel, &column)| *pixel = source[column]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_picture_keeps_its_shape() {
        for (canvas, window, [auto, whole, fit]) in [
            ((256, 224), (1920, 1080), [(1024, 896), (1024, 896), (1234, 1080)]),
            ((320, 180), (1270, 715), [(1270, 714), (960, 540), (1270, 714)]),
            ((800, 600), (1920, 1080), [(1440, 1080), (800, 600), (1440, 1080)]),
            ((800, 600), (801, 602), [(800, 600), (800, 600), (801, 601)]),
            ((800, 600), (400, 900), [(400, 300); 3]),
            ((800, 600), (800, 900), [(800, 600); 3]),
        ] {
            for (scaling, picture) in [(Scaling::Auto, auto), (Scaling::Whole, whole), (Scaling::Fit, fit)] {
                assert_eq!(View::new(canvas.into(), window.into(), scaling).unwrap().picture, picture.into());
            }
        }
        assert_eq!(View::new(Size::new(800, 600), Size::new(0, 50), Scaling::Whole), None);
    }

    #[test]
    fn the_pointer_is_over_the_pixel_that_is_shown_there() {
        let sizes = || [1, 2, 7, 16, 45].into_iter().flat_map(|x| [1, 5, 16, 33].map(|y| Size::new(x, y)));
        let pairs = sizes().flat_map(|canvas| sizes().map(move |window| (canvas, window)));
        let views = |(canvas, window)| {
            [Scaling::Whole, Scaling::Fit].map(|scaling| View::new(canvas, window, scaling).unwrap())
        };
        for view @ View { canvas, window, .. } in pairs.flat_map(views) {
            let source: Vec<u32> = (0..canvas.width * canvas.height).collect();
            let mut target = vec![u32::MAX; (window.width * window.height) as usize];
            view.paint(&source, &mut target);
            for (at, shown) in (0..).zip(target) {
                let (x, y) = view.canvas_position((at % window.width, at / window.width).into());
                let (x, y) = (x as u32, y as u32);
                let expected =
                    if x < canvas.width && y < canvas.height { y * canvas.width + x } else { BARS };
                assert_eq!(shown, expected, "{view:?} at {at}");
            }
        }
    }
}
