//! How much a canvas is enlarged to fill what shows it.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scaling {
    /// A whole multiple where that wastes little room.
    #[default]
    Auto,
    /// The largest whole multiple, which keeps pixel art even.
    Whole,
    /// As large as fits.
    Fit,
}

/// The share of the largest fit that a whole multiple must reach for `Auto` to take it.
const CLOSE_ENOUGH: f64 = 0.8;
/// The same for the canvas's own size, which is worth only the pixel or two by which a window may be rounded up.
const ALL_BUT: f64 = 0.995;

impl Scaling {
    /// The scale to use, given the largest that fits. A canvas that does not fit is always shrunk, never cut.
    pub fn scale(self, fit: f64) -> f64 {
        let is_whole = match self {
            Scaling::Auto => fit.floor() >= fit * if fit >= 2.0 { CLOSE_ENOUGH } else { ALL_BUT },
            Scaling::Whole => fit >= 1.0,
            Scaling::Fit => false,
        };
        if is_whole { fit.floor() } else { fit }
    }
}
