//! Game time, which counts frames, and the date and time of day, which come from outside.

use jiff::civil::DateTime;

use super::thunk::{Builtin, action, query};
use super::{Environment, Fault, Isolated, Machine, Outcome};
use crate::runtime::input::Question;

const MOST_FPS: i32 = 1000;

pub(super) const TABLE: &[Builtin] = &[
    action("std::window::set_fps", set_fps),
    query("std::window::fps", |m: &mut Machine| m.state.clock.fps as i32),
    query("std::time::frame", |m: &mut Machine| m.state.clock.frame as i32),
    query("std::time::seconds", |m: &mut Machine| m.state.clock.seconds()),
    query("std::time::delta", |m: &mut Machine| 1.0 / f64::from(m.state.clock.fps)),
    query("std::time::year", |m: &mut Machine| i32::from(now(m).year())),
    query("std::time::month", |m: &mut Machine| i32::from(now(m).month())),
    query("std::time::day", |m: &mut Machine| i32::from(now(m).day())),
    query("std::time::weekday", |m: &mut Machine| i32::from(now(m).weekday().to_monday_one_offset())),
    query("std::time::hour", |m: &mut Machine| i32::from(now(m).hour())),
    query("std::time::minute", |m: &mut Machine| i32::from(now(m).minute())),
    query("std::time::second", |m: &mut Machine| i32::from(now(m).second())),
];

#[derive(Clone)]
pub struct Clock {
    /// The running or last frame. It is 0 during start-up.
    pub frame: u64,
    fps: u32,
    /// The frame in which the rate last changed, and the seconds by then.
    changed: (u64, f64),
}

impl Default for Clock {
    fn default() -> Clock {
        Clock { frame: 0, fps: 60, changed: (0, 0.0) }
    }
}

impl Clock {
    pub fn fps(&self) -> u32 {
        self.fps
    }

    pub(super) fn seconds(&self) -> f64 {
        let (frame, seconds) = self.changed;
        seconds + (self.frame - frame) as f64 / f64::from(self.fps)
    }
}

fn set_fps(m: &mut Machine, fps: i32) -> Outcome {
    if !(1..=MOST_FPS).contains(&fps) {
        return Err(Fault::new(format!("a game cannot run at {fps} frames a second"))
            .hint(format!("the rate is from 1 to {MOST_FPS}")));
    }
    let clock = &mut m.state.clock;
    if clock.fps != fps as u32 {
        m.world.scale_clocks(f64::from(fps) / f64::from(clock.fps));
        clock.changed = (clock.frame, clock.seconds());
        clock.fps = fps as u32;
    }
    Ok(())
}

fn now(m: &mut Machine) -> DateTime {
    let answer = m.ask(Question::Clock, |m| Some(format!("{:.0}", m.outside.environment.now())));
    answer.and_then(|text| text.parse().ok()).unwrap_or_else(|| Isolated.now())
}
