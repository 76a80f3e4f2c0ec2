//! Gamepads, all in one standard layout with an Xbox controller's names.
//!
//! Sticks and triggers are whole thousandths, so that a recording holds exactly what the game saw.

use std::fmt;

/// One of the four places for a gamepad.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pad(u8);

impl Pad {
    pub const COUNT: usize = 4;
    pub const ALL: [Pad; Pad::COUNT] = [Pad(0), Pad(1), Pad(2), Pad(3)];

    /// Counts from 0.
    pub fn from_index(index: usize) -> Option<Pad> {
        Pad::ALL.get(index).copied()
    }

    /// Counts from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// Counts from 1, as scripts and players do.
    pub fn number(self) -> usize {
        self.index() + 1
    }

    pub(super) fn name_prefix(self) -> &'static str {
        ["Pad", "Pad2", "Pad3", "Pad4"][self.index()]
    }

    /// Splits `Pad2Start` into the second pad and `Start`. With no digit, it is the first pad.
    pub(super) fn split_name(name: &str) -> Option<(Pad, &str)> {
        let (_, rest) = name.split_at_checked(3).filter(|(prefix, _)| prefix.eq_ignore_ascii_case("pad"))?;
        Some(match rest.bytes().next() {
            Some(digit @ b'1'..=b'4') => (Pad(digit - b'1'), &rest[1..]),
            _ => (Pad(0), rest),
        })
    }
}

/// A button of a gamepad. A, B, X and Y are the bottom, right, left and top face buttons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PadButton {
    A,
    B,
    X,
    Y,
    LBumper,
    RBumper,
    LTrigger,
    RTrigger,
    Back,
    Start,
    Guide,
    LStick,
    RStick,
    Left,
    Right,
    Up,
    Down,
}

impl PadButton {
    /// In order of code.
    #[rustfmt::skip]
    pub const ALL: [PadButton; 17] = {
        use PadButton::*;
        [A, B, X, Y, LBumper, RBumper, LTrigger, RTrigger, Back, Start, Guide, LStick, RStick, Left, Right, Up, Down]
    };

    #[rustfmt::skip]
    pub fn name(self) -> &'static str {
        [
            "A", "B", "X", "Y", "LBumper", "RBumper", "LTrigger", "RTrigger", "Back", "Start", "Guide",
            "LStick", "RStick", "Left", "Right", "Up", "Down",
        ][self as usize]
    }
}

/// A direction of a stick, or a trigger. As on the canvas, x grows to the right and y downwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PadAxis {
    LeftX,
    LeftY,
    RightX,
    RightY,
    LTrigger,
    RTrigger,
}

impl PadAxis {
    /// In order of code.
    pub const ALL: [PadAxis; 6] = {
        use PadAxis::*;
        [LeftX, LeftY, RightX, RightY, LTrigger, RTrigger]
    };

    pub fn name(self) -> &'static str {
        ["LeftX", "LeftY", "RightX", "RightY", "LTrigger", "RTrigger"][self as usize]
    }

    pub fn is_trigger(self) -> bool {
        matches!(self, PadAxis::LTrigger | PadAxis::RTrigger)
    }
}

/// One axis of one gamepad.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Axis {
    pub pad: Pad,
    pub kind: PadAxis,
}

impl Axis {
    /// The axes of one pad.
    pub fn of_pad(pad: Pad) -> [Axis; PadAxis::ALL.len()] {
        PadAxis::ALL.map(|kind| Axis { pad, kind })
    }

    pub fn all() -> impl Iterator<Item = Axis> {
        Pad::ALL.into_iter().flat_map(Axis::of_pad)
    }

    /// Looks up a name such as `PadLeftX` or `Pad2RTrigger`, in any letter case.
    pub fn from_name(name: &str) -> Option<Axis> {
        let (pad, rest) = Pad::split_name(name)?;
        Axis::of_pad(pad).into_iter().find(|axis| axis.kind.name().eq_ignore_ascii_case(rest))
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.pad.name_prefix(), self.kind.name())
    }
}

/// How far a stick (-1 to 1) or a trigger (0 to 1) is pushed, in whole thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AxisValue(i16);

impl AxisValue {
    pub const REST: AxisValue = AxisValue(0);
    const STEPS: f64 = 1000.0;

    /// The nearest value to `fraction`, which is clamped to the range -1 to 1.
    pub fn from_fraction(fraction: f64) -> AxisValue {
        AxisValue((fraction.clamp(-1.0, 1.0) * AxisValue::STEPS).round() as i16)
    }

    pub fn fraction(self) -> f64 {
        f64::from(self.0) / AxisValue::STEPS
    }
}

impl fmt::Display for AxisValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.fraction().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_follow_the_enums() {
        for (code, button) in PadButton::ALL.into_iter().enumerate() {
            assert_eq!((button as usize, format!("{button:?}").as_str()), (code, button.name()));
        }
        for (code, axis) in PadAxis::ALL.into_iter().enumerate() {
            assert_eq!((axis as usize, format!("{axis:?}").as_str()), (code, axis.name()));
        }
    }

    #[test]
    fn every_axis_value_survives_being_text() {
        for value in (-1000..=1000).map(AxisValue) {
            assert_eq!(AxisValue::from_fraction(value.to_string().parse().unwrap()), value);
        }
    }
}
