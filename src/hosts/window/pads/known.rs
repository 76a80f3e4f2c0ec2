//! The gamepads whose controls do not go by the kernel's names for them.

use evdev::{AbsoluteAxisCode as Abs, InputId, KeyCode};

use crate::runtime::input::{PadAxis, PadButton};

const TABLE: &str = include_str!("layouts.txt");

/// What each of one device's codes means. `None` is for one that means nothing, and one that is absent keeps its name.
#[derive(Default)]
pub(super) struct Known {
    buttons: Vec<(KeyCode, Option<PadButton>)>,
    axes: Vec<(Abs, Option<PadAxis>)>,
}

impl Known {
    /// Takes all of the device's keys and axes.
    pub fn of(id: InputId, mut keys: Vec<KeyCode>, mut axes: Vec<Abs>) -> Known {
        let model = format!("{:04x}:{:04x}", id.vendor(), id.product());
        let names = [format!("{model}:{:04x}", id.version()), model];
        let Some((buttons, sticks, _)) =
            rows().find(|row| row.2.split(' ').any(|id| names.iter().any(|name| name == id)))
        else {
            return Known::default();
        };
        // This is how SDL numbers them: a joystick's buttons first, and no hat among the axes.
        keys.sort_by_key(|key| (key.0 < KeyCode::BTN_TRIGGER.0, key.0));
        axes.retain(|axis| sticks != "-" && !(Abs::ABS_HAT0X.0..=Abs::ABS_HAT3Y.0).contains(&axis.0));
        axes.sort_by_key(|axis| axis.0);
        Known {
            buttons: keys.into_iter().zip(buttons.chars().map(button)).collect(),
            axes: axes.into_iter().zip(sticks.chars().map(axis).chain(std::iter::repeat(None))).collect(),
        }
    }

    pub fn button(&self, key: KeyCode) -> Option<Option<PadButton>> {
        self.buttons.iter().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    pub fn axis(&self, axis: Abs) -> Option<Option<PadAxis>> {
        self.axes.iter().find(|pair| pair.0 == axis).map(|pair| pair.1)
    }
}

/// Buttons, axes and ids.
fn rows() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    TABLE.lines().filter(|line| !line.starts_with('#')).filter_map(|line| {
        let mut columns = line.splitn(3, ' ');
        Some((columns.next()?, columns.next()?, columns.next()?))
    })
}

fn button(letter: char) -> Option<PadButton> {
    Some(match letter {
        'A' => PadButton::A,
        'B' => PadButton::B,
        'X' => PadButton::X,
        'Y' => PadButton::Y,
        'l' => PadButton::LBumper,
        'r' => PadButton::RBumper,
        'L' => PadButton::LTrigger,
        'R' => PadButton::RTrigger,
        'b' => PadButton::Back,
        's' => PadButton::Start,
        'g' => PadButton::Guide,
        '1' => PadButton::LStick,
        '2' => PadButton::RStick,
        '<' => PadButton::Left,
        '>' => PadButton::Right,
        '^' => PadButton::Up,
        'v' => PadButton::Down,
        _ => return None,
    })
}

fn axis(letter: char) -> Option<PadAxis> {
    Some(match letter {
        'x' => PadAxis::LeftX,
        'y' => PadAxis::LeftY,
        'X' => PadAxis::RightX,
        'Y' => PadAxis::RightY,
        'L' => PadAxis::LTrigger,
        'R' => PadAxis::RTrigger,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_table_has_only_known_letters_and_no_pad_twice() {
        assert_eq!(rows().count(), TABLE.lines().filter(|line| !line.starts_with('#')).count());
        let mut seen = BTreeSet::new();
        for (buttons, axes, ids) in rows() {
            assert!(buttons.chars().all(|letter| letter == '.' || button(letter).is_some()), "{buttons}");
            assert!(
                axes == "-" || axes.chars().all(|letter| letter == '.' || axis(letter).is_some()),
                "{axes}"
            );
            for id in ids.split(' ') {
                assert!([9, 14].contains(&id.len()) && seen.insert(id), "{id}");
            }
        }
    }
}
