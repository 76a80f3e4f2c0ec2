//! The player's computer, as a game in a window finds it.

use jiff::civil::DateTime;

use super::saves::{SaveFile, location};
use crate::platform;
use crate::runtime::assets::saves::Opened;
use crate::runtime::builtins::Environment;

const THERMAL_ZONE: &str = "/sys/class/thermal/thermal_zone0/temp";

pub(super) struct Computer;

impl Environment for Computer {
    fn now(&self) -> DateTime {
        jiff::Zoned::now().datetime()
    }

    fn temperature(&self) -> Option<i32> {
        platform::read_number(platform::variable("MGJIT_SENSOR").unwrap_or(THERMAL_ZONE.into()).as_ref())
    }

    fn open_saves(&self, game: &str) -> Opened {
        location(game).map_or_else(
            || Opened {
                warning: Some("nothing will be saved, because this user has no data folder".to_owned()),
                ..Default::default()
            },
            SaveFile::open,
        )
    }
}
