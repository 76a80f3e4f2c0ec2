//! How big a window should be for its canvas. Sizes are in the window's pixels.

use super::view::{Size, fit, scaled};

pub(super) const DEFAULT_CANVAS: Size = Size::new(800, 600);
pub(super) const SMALLEST_WINDOW: Size = Size::new(160, 120);
/// A small canvas is multiplied for as long as it fits in this, at the usual density of pixels.
const COMFORTABLE: Size = Size::new(1024, 768);
/// The share of the room that a window takes at most, unless its canvas needs more to be shown in full.
const USABLE: f64 = 0.9;
/// The height of a title bar at the usual density, for where the system does not say.
const TITLE_BAR: f64 = 32.0;

/// What a monitor has to offer a window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Room {
    /// What task bars leave of it, as far as that is known. It is 0 by 0 if nothing is.
    pub size: Size,
    /// The window's pixels to a logical unit.
    pub density: f64,
    /// The window's pixels to one of the monitor's. A Wayland compositor at scale 1.25 may have a window drawn
    /// at scale 2, and shrink it.
    pub oversampling: f64,
}

impl Room {
    pub const UNKNOWN: Room = Room { size: Size::new(0, 0), density: 1.0, oversampling: 1.0 };

    /// `frame` gives what a title bar and borders add, if it can. That is slow, and asked only if it matters.
    pub fn window_for(self, canvas: Size, frame: impl FnOnce() -> Option<Size>) -> Size {
        let is_known = self.size.width.min(self.size.height) > 0;
        let roomy = if is_known { fit(canvas, self.size) * USABLE } else { f64::MAX };
        let in_full = self.oversampling;
        let scale = if roomy >= in_full {
            let wanted = (fit(canvas, COMFORTABLE) * self.density).max(self.density.round());
            wanted.min(roomy).floor().max(in_full)
        } else {
            let frame = frame().unwrap_or(Size::new(0, (TITLE_BAR * self.density) as u32));
            let inside = Size::new(
                self.size.width.saturating_sub(frame.width),
                self.size.height.saturating_sub(frame.height),
            );
            if fit(canvas, inside) >= in_full { in_full } else { roomy.min(fit(canvas, inside)) }
        };
        let size = scaled(canvas, scale);
        Size::new(size.width.max(SMALLEST_WINDOW.width), size.height.max(SMALLEST_WINDOW.height))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_open_at_a_whole_multiple_that_fits() {
        for (canvas, room, density, window) in [
            ((800, 600), (1920, 1080), 1.0, (800, 600)),
            ((800, 600), (1920, 1080), 1.25, (800, 600)),
            ((800, 600), (800, 600), 1.0, (800, 600)),
            ((800, 600), (0, 0), 1.0, (800, 600)),
            ((800, 600), (3840, 2160), 2.0, (1600, 1200)),
            ((256, 224), (1920, 1080), 1.0, (768, 672)),
            ((256, 224), (1280, 720), 1.0, (512, 448)),
            ((4000, 2000), (2000, 2000), 1.0, (1800, 900)),
            ((8192, 1), (1000, 1000), 1.0, (900, 120)),
        ] {
            let room = Room { size: room.into(), density, oversampling: 1.0 };
            assert_eq!(room.window_for(canvas.into(), || Some(Size::new(0, 0))), window.into());
        }
    }

    #[test]
    fn the_frame_must_fit_too() {
        let room = Room { size: Size::new(1280, 1000), ..Room::UNKNOWN };
        for (canvas, frame, window) in [
            ((1278, 975), Some((2, 25)), (1278, 975)),
            ((1280, 1000), Some((2, 25)), (1152, 900)),
            ((1280, 1000), Some((0, 200)), (1024, 800)),
            ((1280, 960), None, (1280, 960)),
            ((1280, 1000), None, (1152, 900)),
        ] {
            assert_eq!(room.window_for(canvas.into(), || frame.map(Size::from)), window.into());
        }
    }

    #[test]
    fn a_window_that_is_shrunk_onto_the_monitor_still_shows_every_pixel() {
        // 1920 x 1080 at scale 1.25, drawn at scale 2.
        let room = Room { size: Size::new(3072, 1728), density: 2.0, oversampling: 1.6 };
        for (canvas, window) in
            [((800, 600), (1600, 1200)), ((1600, 900), (2560, 1440)), ((1920, 1080), (2765, 1555))]
        {
            assert_eq!(room.window_for(canvas.into(), || None), window.into());
        }
    }
}
