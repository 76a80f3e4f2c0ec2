//! The browser's keys and gamepads as ours.

use std::sync::{Arc, mpsc};

use crate::hosts::devices::controls::{Controls, PhysicalKey, Source};
use crate::hosts::devices::gamepad::{Gamepad, Report};
use crate::hosts::devices::keys;
use crate::runtime::input::{InputEvent, Pad, PadAxis, PadButton, Place};

/// What the buttons of the W3C's standard gamepad are, in its order.
#[rustfmt::skip]
const STANDARD_BUTTONS: [PadButton; 17] = {
    use PadButton::*;
    [A, B, X, Y, LBumper, RBumper, LTrigger, RTrigger, Back, Start, LStick, RStick, Up, Down, Left, Right, Guide]
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key {
    /// Its place among the keys that have been seen.
    number: usize,
    place: Option<Place>,
}

impl PhysicalKey for Key {
    fn place(self) -> Option<Place> {
        self.place
    }
}

pub(super) struct Input {
    pub controls: Controls<Key>,
    /// Each key's code, and what it last typed with no modifier.
    keys: Vec<(String, String)>,
    pads: [Option<Gamepad>; Pad::COUNT],
    report: Report,
    pad_events: mpsc::Receiver<InputEvent>,
}

impl Input {
    pub fn new() -> Input {
        let (mut controls, (sender, pad_events)) = (Controls::default(), mpsc::channel());
        controls.set_developer_keys(false);
        let report = Arc::new(move |event| _ = sender.send(event));
        Input { controls, keys: Vec::new(), pads: Default::default(), report, pad_events }
    }

    fn key(&mut self, code: &str) -> Key {
        let number = self.keys.iter().position(|known| known.0 == code).unwrap_or(self.keys.len());
        self.keys.extend((number == self.keys.len()).then(|| (code.to_owned(), String::new())));
        Key { number, place: keys::place(code) }
    }

    pub fn learn_label(&mut self, code: &str, unshifted: &str) {
        let key = self.key(code);
        unshifted.clone_into(&mut self.keys[key.number].1);
        self.controls.learn_label(key, unshifted.parse().ok().and_then(keys::label));
    }

    /// A key that is found repeating went down while the page did not have the focus.
    pub fn press(&mut self, code: &str, is_repeat: bool) {
        let key = self.key(code);
        let button = keys::button(code, &self.keys[key.number].1);
        if is_repeat {
            self.controls.find_held(Source::Key(key), button);
        } else {
            self.controls.press(Source::Key(key), button);
        }
    }

    pub fn release(&mut self, code: &str) {
        let key = self.key(code);
        self.controls.release(Source::Key(key));
    }

    /// The readings are the standard gamepad's four axes and then its buttons, or none if there is no gamepad.
    pub fn read_pad(&mut self, pad: Pad, readings: &[f64]) {
        let slot = &mut self.pads[pad.index()];
        match readings.split_first_chunk::<4>() {
            Some((sticks, buttons)) => {
                let gamepad = slot.get_or_insert_with(|| Gamepad::connect(pad, &self.report));
                PadAxis::ALL.into_iter().zip(sticks).for_each(|(axis, &value)| gamepad.set_axis(axis, value));
                for (button, &value) in STANDARD_BUTTONS.into_iter().zip(buttons) {
                    match button {
                        PadButton::LTrigger => gamepad.set_axis(PadAxis::LTrigger, value),
                        PadButton::RTrigger => gamepad.set_axis(PadAxis::RTrigger, value),
                        _ => gamepad.set_button(button, value >= 0.5),
                    }
                }
            }
            None => *slot = None,
        }
        self.pad_events.try_iter().for_each(|event| self.controls.pad_event(event));
    }
}
