//! winit's keys and mouse buttons as ours.

use winit::event::MouseButton;
use winit::keyboard::{Key, NamedKey, PhysicalKey};

use crate::hosts::devices::{controls, keys};
use crate::runtime::input::{Button, Place};

pub(super) fn key(key: PhysicalKey, unshifted: &Key) -> Option<Button> {
    let unshifted = match unshifted.as_ref() {
        Key::Character(text) => text,
        Key::Named(NamedKey::Escape) => "Escape",
        _ => "",
    };
    keys::button(&code(key), unshifted)
}

impl controls::PhysicalKey for PhysicalKey {
    fn place(self) -> Option<Place> {
        keys::place(&code(self))
    }
}

/// What is printed on a key that types this with no modifier.
pub(super) fn label(unshifted: &Key) -> Option<char> {
    keys::label(match unshifted {
        Key::Character(text) => text.parse().ok()?,
        Key::Dead(accent) => (*accent)?,
        _ => return None,
    })
}

fn code(key: PhysicalKey) -> String {
    if let PhysicalKey::Code(code) = key { format!("{code:?}") } else { String::new() }
}

pub(super) fn mouse_button(button: MouseButton) -> Option<Button> {
    match button {
        MouseButton::Left => Some(Button::MOUSE_LEFT),
        MouseButton::Right => Some(Button::MOUSE_RIGHT),
        MouseButton::Middle => Some(Button::MOUSE_MIDDLE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use winit::keyboard::KeyCode;

    use super::*;

    #[test]
    fn labels_win_where_they_are_ours() {
        for (place, label, name) in [
            (KeyCode::KeyY, "z", "Z"),
            (KeyCode::KeyM, ",", "Comma"),
            (KeyCode::KeyW, "ц", "W"),
            (KeyCode::Digit6, "-", "Num6"),
            (KeyCode::NumpadSubtract, "-", "Subtract"),
        ] {
            assert_eq!(key(place.into(), &Key::Character(label.into())).unwrap().to_string(), name);
        }
        assert_eq!(key(KeyCode::CapsLock.into(), &Key::Named(NamedKey::CapsLock)), None);
    }

    #[test]
    fn labels_are_capitals() {
        let labels = ["z", "ù", "ц", "ß", ";", "ch", "\0"].map(|typed| label(&Key::Character(typed.into())));
        assert_eq!(String::from_iter(labels.map(|label| label.unwrap_or('?'))), "ZÙЦß;??");
        assert_eq!(label(&Key::Dead(Some('^'))), Some('^'));
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn every_key_can_be_pressed() {
        use winit::platform::scancode::PhysicalKeyExtScancode;

        let button = |scancode| keys::button(&code(PhysicalKey::from_scancode(scancode)), "");
        let found: std::collections::BTreeSet<_> = (0..256).filter_map(button).collect();
        let named = Button::all().filter(|button| button.is_key() && button.place().is_none());
        assert_eq!(Vec::from_iter(found), Vec::from_iter(named));
        let mut places =
            Vec::from_iter((0..256).map(PhysicalKey::from_scancode).filter_map(controls::PhysicalKey::place));
        places.sort();
        assert_eq!(places, Vec::from_iter(Place::all()));
    }
}
