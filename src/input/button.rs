//! One numbering for everything that can be held down: keys, mouse buttons and gamepad buttons.
//!
//! Games see these codes as constants, so they never change. Keys are 0 to 100, mouse buttons start at
//! 120, and each pad has a block of 32 from 128. The gaps leave room for more of each.

use std::fmt;

use super::pad::{Pad, PadButton};

/// A key, a mouse button or a button of one gamepad.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Button(u8);

#[rustfmt::skip]
const KEY_NAMES: [&str; 101] = [
    "A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M",
    "N", "O", "P", "Q", "R", "S", "T", "U", "V", "W", "X", "Y", "Z",
    "Num0", "Num1", "Num2", "Num3", "Num4", "Num5", "Num6", "Num7", "Num8", "Num9",
    "Escape", "LControl", "LShift", "LAlt", "LSystem", "RControl", "RShift", "RAlt", "RSystem", "Menu",
    "LBracket", "RBracket", "SemiColon", "Comma", "Period", "Quote", "Slash", "BackSlash", "Tilde",
    "Equal", "Dash", "Space", "Return", "BackSpace", "Tab", "PageUp", "PageDown", "End", "Home",
    "Insert", "Delete", "Add", "Subtract", "Multiply", "Divide", "Left", "Right", "Up", "Down",
    "Numpad0", "Numpad1", "Numpad2", "Numpad3", "Numpad4",
    "Numpad5", "Numpad6", "Numpad7", "Numpad8", "Numpad9",
    "F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12", "F13", "F14", "F15",
    "Pause",
];
const MOUSE_NAMES: [&str; 3] = ["MouseLeft", "MouseRight", "MouseMiddle"];
const FIRST_MOUSE_CODE: u8 = 120;
const FIRST_PAD_CODE: u8 = 128;
const CODES_PER_PAD: u8 = 32;

impl Button {
    pub const MOUSE_LEFT: Button = Button(FIRST_MOUSE_CODE);
    pub const MOUSE_RIGHT: Button = Button(FIRST_MOUSE_CODE + 1);
    pub const MOUSE_MIDDLE: Button = Button(FIRST_MOUSE_CODE + 2);

    pub fn of_pad(pad: Pad, button: PadButton) -> Button {
        Button(FIRST_PAD_CODE + pad.index() as u8 * CODES_PER_PAD + button as u8)
    }

    /// The button that a game means by `code`, if there is one.
    pub fn from_code(code: i32) -> Option<Button> {
        let button = Button(u8::try_from(code).ok()?);
        (button.fixed_name().is_some() || button.on_pad().is_some()).then_some(button)
    }

    /// Looks up a name such as `Space`, `MouseLeft`, `PadA` or `Pad2Start`, in any letter case.
    pub fn from_name(name: &str) -> Option<Button> {
        if let Some((pad, rest)) = Pad::split_name(name) {
            let button =
                PadButton::ALL.into_iter().find(|button| button.name().eq_ignore_ascii_case(rest))?;
            return Some(Button::of_pad(pad, button));
        }
        (0..FIRST_PAD_CODE)
            .map(Button)
            .find(|button| button.fixed_name().is_some_and(|known| known.eq_ignore_ascii_case(name)))
    }

    /// Every button, in order of code.
    pub fn all() -> impl Iterator<Item = Button> {
        (0..=i32::from(u8::MAX)).filter_map(Button::from_code)
    }

    pub fn code(self) -> i32 {
        self.0.into()
    }

    pub fn is_key(self) -> bool {
        usize::from(self.0) < KEY_NAMES.len()
    }

    /// Which button of which gamepad this is, unless it belongs to the keyboard or the mouse.
    pub fn on_pad(self) -> Option<(Pad, PadButton)> {
        let offset = self.0.checked_sub(FIRST_PAD_CODE)?;
        let pad = Pad::from_index((offset / CODES_PER_PAD).into())?;
        Some((pad, *PadButton::ALL.get(usize::from(offset % CODES_PER_PAD))?))
    }

    fn fixed_name(self) -> Option<&'static str> {
        match self.0.checked_sub(FIRST_MOUSE_CODE) {
            Some(offset) => MOUSE_NAMES.get(usize::from(offset)).copied(),
            None => KEY_NAMES.get(usize::from(self.0)).copied(),
        }
    }
}

impl fmt::Display for Button {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.on_pad() {
            Some((pad, button)) => write!(f, "{}{}", pad.name_prefix(), button.name()),
            None => f.write_str(self.fixed_name().unwrap_or_default()),
        }
    }
}

impl fmt::Debug for Button {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A set of buttons, one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct ButtonSet([u64; 4]);

impl ButtonSet {
    pub fn contains(&self, button: Button) -> bool {
        self.0[usize::from(button.0 / 64)] >> (button.0 % 64) & 1 == 1
    }

    /// Puts the button in or takes it out, and says whether that was a change.
    pub fn set(&mut self, button: Button, present: bool) -> bool {
        let changes = self.contains(button) != present;
        self.0[usize::from(button.0 / 64)] ^= u64::from(changes) << (button.0 % 64);
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_the_released_ones() {
        #[rustfmt::skip]
        let released = [
            ("A", 0), ("Z", 25), ("Num0", 26), ("Escape", 36), ("Menu", 45), ("Tilde", 54), ("Space", 57),
            ("Add", 67), ("Left", 71), ("Down", 74), ("Numpad0", 75), ("F1", 85), ("Pause", 100),
            ("MouseLeft", 120), ("MouseMiddle", 122), ("PadA", 128), ("Pad1Down", 144), ("Pad2Start", 169),
            ("Pad4Down", 240),
        ];
        for (name, code) in released {
            assert_eq!(Button::from_name(name).map(Button::code), Some(code), "{name}");
        }
    }

    #[test]
    fn every_name_finds_its_button_in_any_case() {
        assert_eq!(Button::all().count(), 101 + 3 + 4 * 17);
        for button in Button::all() {
            let name = button.to_string();
            for spelling in [name.to_lowercase(), name.to_uppercase(), name] {
                assert_eq!(Button::from_name(&spelling), Some(button));
            }
        }
    }

    #[test]
    fn other_codes_and_names_are_refused() {
        for code in [-1, 101, 119, 123, 145, 255, 256, i32::MAX] {
            assert_eq!(Button::from_code(code), None, "{code}");
        }
        for name in ["", "Pad", "Pad0A", "Pad5A", "Paé", "Padé"] {
            assert_eq!(Button::from_name(name), None, "{name}");
        }
    }
}
