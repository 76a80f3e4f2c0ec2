//! One numbering for everything that can be held down: keys, mouse buttons and gamepad buttons.
//!
//! Games see these codes as constants, so they never change. Keys are 0 to 100, mouse buttons start at
//! 120, and each pad has a block of 32 from 128. The gaps leave room for more of each.
//!
//! A letter or punctuation key is two buttons that go down together: one for what is printed on it, and one
//! for its place. Places start at 4096, out of the way of a game that tries every code to find a pressed key.

use std::fmt;
use std::ops::Range;

use super::pad::{Pad, PadButton};
use super::place::Place;

/// A key, a place on the keyboard, a mouse button or a button of one gamepad.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Button(u16);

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
const LETTERS: Range<u16> = 0..26;
const DIGITS: Range<u16> = 26..36;
const PUNCTUATION: Range<u16> = 46..57;
const FIRST_MOUSE_CODE: u16 = 120;
const FIRST_PAD_CODE: u16 = 128;
const CODES_PER_PAD: u16 = 32;
const END_OF_PAD_CODES: u16 = FIRST_PAD_CODE + Pad::COUNT as u16 * CODES_PER_PAD;
const FIRST_PLACE_CODE: u16 = 4096;
const PLACE_PREFIX: &str = "At";

impl Button {
    pub const MOUSE_LEFT: Button = Button(FIRST_MOUSE_CODE);
    pub const MOUSE_RIGHT: Button = Button(FIRST_MOUSE_CODE + 1);
    pub const MOUSE_MIDDLE: Button = Button(FIRST_MOUSE_CODE + 2);

    pub fn of_pad(pad: Pad, button: PadButton) -> Button {
        Button(FIRST_PAD_CODE + pad.index() as u16 * CODES_PER_PAD + button as u16)
    }

    pub fn at(place: Place) -> Button {
        Button(FIRST_PLACE_CODE + place.index() as u16)
    }

    /// The key that a US keyboard has in this place.
    pub fn us_key(place: Place) -> Button {
        let index = place.index() as u16;
        Button(index.checked_sub(LETTERS.end).map_or(index, |offset| PUNCTUATION.start + offset))
    }

    /// The button that a game means by `code`, if there is one.
    pub fn from_code(code: i32) -> Option<Button> {
        let button = Button(u16::try_from(code).ok()?);
        (button.fixed_name().is_some() || button.on_pad().is_some() || button.place().is_some())
            .then_some(button)
    }

    /// Looks up a name such as `Space`, `AtW`, `MouseLeft`, `PadA` or `Pad2Start`, in any letter case.
    pub fn from_name(name: &str) -> Option<Button> {
        if let Some((pad, rest)) = Pad::split_name(name) {
            let button =
                PadButton::ALL.into_iter().find(|button| button.name().eq_ignore_ascii_case(rest))?;
            return Some(Button::of_pad(pad, button));
        }
        match name.split_at_checked(PLACE_PREFIX.len()) {
            Some((prefix, rest)) if prefix.eq_ignore_ascii_case(PLACE_PREFIX) => {
                Button::from_fixed_name(rest)?.us_place().map(Button::at)
            }
            _ => Button::from_fixed_name(name),
        }
    }

    fn from_fixed_name(name: &str) -> Option<Button> {
        (0..FIRST_PAD_CODE)
            .map(Button)
            .find(|button| button.fixed_name().is_some_and(|known| known.eq_ignore_ascii_case(name)))
    }

    /// Every button, in order of code.
    pub fn all() -> impl Iterator<Item = Button> {
        (0..END_OF_PAD_CODES.into()).filter_map(Button::from_code).chain(Place::all().map(Button::at))
    }

    pub fn code(self) -> i32 {
        self.0.into()
    }

    /// Whether it is on the keyboard.
    pub fn is_key(self) -> bool {
        usize::from(self.0) < KEY_NAMES.len() || self.place().is_some()
    }

    /// The place that this button stands for, if it is one.
    pub fn place(self) -> Option<Place> {
        Place::from_index(self.0.checked_sub(FIRST_PLACE_CODE)?.into())
    }

    /// Where a US keyboard has this key, if other layouts may have it elsewhere.
    pub fn us_place(self) -> Option<Place> {
        match self.0 {
            code if LETTERS.contains(&code) => Place::from_index(code.into()),
            code if PUNCTUATION.contains(&code) => {
                Place::from_index((code - PUNCTUATION.start + LETTERS.end).into())
            }
            _ => None,
        }
    }

    /// The letter, digit or punctuation mark that this key is named after.
    pub fn symbol(self) -> Option<char> {
        match self.0 {
            code if DIGITS.contains(&code) => char::from_digit((code - DIGITS.start).into(), 10),
            _ => self.us_place().map(Place::us_label),
        }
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
        match (self.on_pad(), self.place()) {
            (Some((pad, button)), _) => write!(f, "{}{}", pad.name_prefix(), button.name()),
            (_, Some(place)) => write!(f, "{PLACE_PREFIX}{}", Button::us_key(place)),
            _ => f.write_str(self.fixed_name().unwrap_or_default()),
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
pub(super) struct ButtonSet([u64; 5]);

impl ButtonSet {
    pub fn contains(&self, button: Button) -> bool {
        let bit = Self::bit(button);
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Puts the button in or takes it out, and says whether that was a change.
    pub fn set(&mut self, button: Button, present: bool) -> bool {
        let (changes, bit) = (self.contains(button) != present, Self::bit(button));
        self.0[bit / 64] ^= u64::from(changes) << (bit % 64);
        changes
    }

    fn bit(button: Button) -> usize {
        button.place().map_or(button.0.into(), |place| usize::from(END_OF_PAD_CODES) + place.index())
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
            ("Pad4Down", 240), ("AtA", 4096), ("AtLBracket", 4122), ("AtDash", 4132),
        ];
        for (name, code) in released {
            assert_eq!(Button::from_name(name).map(Button::code), Some(code), "{name}");
        }
    }

    #[test]
    fn every_name_finds_its_button_in_any_case() {
        assert_eq!(Button::all().count(), 101 + 3 + 4 * 17 + 37);
        for button in Button::all() {
            let name = button.to_string();
            for spelling in [name.to_lowercase(), name.to_uppercase(), name] {
                assert_eq!(Button::from_name(&spelling), Some(button));
            }
        }
    }

    #[test]
    fn each_place_is_that_of_its_us_key() {
        for place in Place::all() {
            assert_eq!(
                (Button::us_key(place).us_place(), Button::at(place).place()),
                (Some(place), Some(place))
            );
        }
        let symbols = ["Q", "Num7", "LBracket", "Quote", "BackSlash", "Tilde", "Dash", "Space"]
            .map(|name| Button::from_name(name).unwrap().symbol().unwrap_or('?'));
        assert_eq!(String::from_iter(symbols), "Q7['\\`-?");
    }

    #[test]
    fn other_codes_and_names_are_refused() {
        for code in [-1, 101, 119, 123, 145, 255, 256, 4095, 4133, 65536, i32::MAX] {
            assert_eq!(Button::from_code(code), None, "{code}");
        }
        for name in ["", "Pad", "Pad0A", "Pad5A", "Paé", "Padé", "At", "AtSpace", "AtAtA", "Aé"] {
            assert_eq!(Button::from_name(name), None, "{name}");
        }
    }
}
