//! A gamepad's raw readings as a game's input.

use std::sync::Arc;

use crate::runtime::input::{Axis, AxisValue, Button, InputEvent, Pad, PadAxis, PadButton};

/// A worn stick rests this far from its centre.
const STICK_DEAD_ZONE: f64 = 0.2;
const TRIGGER_DEAD_ZONE: f64 = 0.05;
/// A trigger counts as a button from the first of these until it falls below the second, so it never flutters.
const TRIGGER_DOWN: f64 = 0.5;
const TRIGGER_UP: f64 = 0.4;

pub type Report = Arc<dyn Fn(InputEvent) + Send + Sync>;

/// A gamepad in the standard layout. It is connected for as long as this lives.
pub struct Gamepad {
    pad: Pad,
    report: Report,
    raw: [f64; PadAxis::ALL.len()],
}

impl Gamepad {
    pub fn connect(pad: Pad, report: &Report) -> Gamepad {
        report(InputEvent::PadConnected(pad));
        Gamepad { pad, report: Arc::clone(report), raw: Default::default() }
    }

    pub fn set_button(&self, button: PadButton, down: bool) {
        let button = Button::of_pad(self.pad, button);
        (self.report)(if down { InputEvent::Down(button) } else { InputEvent::Up(button) });
    }

    /// `value` runs from -1 to 1 for a stick, and from 0 to 1 for a trigger.
    pub fn set_axis(&mut self, axis: PadAxis, value: f64) {
        self.raw[axis as usize] = value;
        match axis {
            PadAxis::LeftX | PadAxis::LeftY => self.report_stick([PadAxis::LeftX, PadAxis::LeftY]),
            PadAxis::RightX | PadAxis::RightY => self.report_stick([PadAxis::RightX, PadAxis::RightY]),
            PadAxis::LTrigger => self.report_trigger(axis, PadButton::LTrigger),
            PadAxis::RTrigger => self.report_trigger(axis, PadButton::RTrigger),
        }
    }

    /// For a direction pad that reports as an axis.
    pub fn set_hat(&self, [negative, positive]: [PadButton; 2], value: f64) {
        self.set_button(negative, value < -0.5);
        self.set_button(positive, value > 0.5);
    }

    /// The dead zone is round, so that it does not pull a diagonal towards an axis.
    fn report_stick(&self, axes: [PadAxis; 2]) {
        let [x, y] = axes.map(|axis| self.raw[axis as usize]);
        let length = x.hypot(y).max(STICK_DEAD_ZONE);
        let gain = beyond(STICK_DEAD_ZONE, length) / length;
        self.report_axis(axes[0], x * gain);
        self.report_axis(axes[1], y * gain);
    }

    fn report_trigger(&self, axis: PadAxis, button: PadButton) {
        let value = self.raw[axis as usize];
        self.report_axis(axis, beyond(TRIGGER_DEAD_ZONE, value));
        if !(TRIGGER_UP..TRIGGER_DOWN).contains(&value) {
            self.set_button(button, value >= TRIGGER_DOWN);
        }
    }

    fn report_axis(&self, kind: PadAxis, value: f64) {
        (self.report)(InputEvent::Axis(Axis { pad: self.pad, kind }, AxisValue::from_fraction(value)));
    }
}

impl Drop for Gamepad {
    fn drop(&mut self) {
        (self.report)(InputEvent::PadDisconnected(self.pad));
    }
}

/// Grows from 0, at the edge of the dead zone, to 1.
fn beyond(dead_zone: f64, value: f64) -> f64 {
    ((value - dead_zone) / (1.0 - dead_zone)).clamp(0.0, 1.0)
}

#[cfg(test)]
pub mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::runtime::input::InputState;

    /// A gamepad, and a way to see what a game would.
    pub fn plugged_in() -> (Gamepad, impl Fn() -> InputState) {
        let state = Arc::new(Mutex::new(InputState::default()));
        let seen = Arc::clone(&state);
        let report: Report = Arc::new(move |event| state.lock().unwrap().begin_frame(&[event]));
        (Gamepad::connect(Pad::ALL[0], &report), move || seen.lock().unwrap().clone())
    }

    #[test]
    fn a_stick_rests_in_its_dead_zone_and_keeps_its_direction() {
        let (mut gamepad, seen) = plugged_in();
        for (raw, expected) in
            [([0.1, -0.1], [0.0, 0.0]), ([0.36, -0.48], [0.3, -0.4]), ([-1.0, 0.0], [-1.0, 0.0])]
        {
            gamepad.set_axis(PadAxis::LeftX, raw[0]);
            gamepad.set_axis(PadAxis::LeftY, raw[1]);
            assert_eq!(Axis::of_pad(gamepad.pad).map(|axis| seen().axis(axis).fraction())[..2], expected);
        }
        drop(gamepad);
        assert!(!seen().is_connected(Pad::ALL[0]));
    }

    #[test]
    fn a_trigger_is_a_button_that_does_not_flutter() {
        let (mut gamepad, seen) = plugged_in();
        for (value, down) in [(0.45, false), (0.55, true), (0.45, true), (0.35, false)] {
            gamepad.set_axis(PadAxis::RTrigger, value);
            assert_eq!(seen().is_down(Button::of_pad(gamepad.pad, PadButton::RTrigger)), down);
        }
    }
}
