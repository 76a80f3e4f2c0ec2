//! What a host lets a game learn of the real machine, and keep on it.

use jiff::civil::DateTime;

use crate::platform;
use crate::runtime::assets::saves::Opened;

pub trait Environment {
    /// The local date and time.
    fn now(&self) -> DateTime;
    /// In thousandths of a degree.
    fn temperature(&self) -> Option<i32>;
    /// The saved values of the game with this name.
    fn open_saves(&self, game: &str) -> Opened;
}

/// For a run that must be the same everywhere: the clock is fixed, and saved values stay in memory.
pub struct Isolated;

impl Environment for Isolated {
    fn now(&self) -> DateTime {
        DateTime::constant(2000, 1, 1, 12, 0, 0, 0)
    }

    fn temperature(&self) -> Option<i32> {
        platform::read_number(platform::variable("MGJIT_SENSOR")?.as_ref())
    }

    fn open_saves(&self, _: &str) -> Opened {
        Opened::default()
    }
}
