//! winit's keys and mouse buttons as ours.

use winit::event::MouseButton;
use winit::keyboard::{Key, KeyCode, NamedKey, PhysicalKey};

use crate::runtime::input::{Button, Place};

/// A letter or punctuation key goes by what is printed on it, so that "press Z" is true on every layout.
/// Other keys, and those of layouts with no Latin letters, go by their place on a US keyboard.
pub(super) fn key(key: PhysicalKey, unshifted: &Key) -> Option<Button> {
    let place = code(key);
    let by_place = place.and_then(by_place);
    let is_numeric = place.is_some_and(|place| {
        let name = format!("{place:?}");
        name.starts_with("Digit") || name.starts_with("Numpad")
    });
    if is_numeric { by_place } else { by_label(unshifted).or(by_place) }
}

/// The key's place, if it is one of those that layouts fill differently.
pub(super) fn place(key: PhysicalKey) -> Option<Place> {
    // The number pad's point is only another way to press Period.
    by_place(code(key).filter(|&code| code != KeyCode::NumpadDecimal)?)?.us_place()
}

/// What is printed on a key that types this with no modifier.
pub(super) fn label(unshifted: &Key) -> Option<char> {
    let typed: char = match unshifted {
        Key::Character(text) => text.parse().ok()?,
        Key::Dead(accent) => (*accent)?,
        _ => return None,
    };
    // The capital of ß is two letters, so it stays as it is.
    let capital = typed.to_uppercase().to_string().parse().unwrap_or(typed);
    Some(capital).filter(|label| !label.is_control())
}

fn code(key: PhysicalKey) -> Option<KeyCode> {
    if let PhysicalKey::Code(code) = key { Some(code) } else { None }
}

pub(super) fn mouse_button(button: MouseButton) -> Option<Button> {
    match button {
        MouseButton::Left => Some(Button::MOUSE_LEFT),
        MouseButton::Right => Some(Button::MOUSE_RIGHT),
        MouseButton::Middle => Some(Button::MOUSE_MIDDLE),
        _ => None,
    }
}

fn by_label(label: &Key) -> Option<Button> {
    Button::from_name(match label.as_ref() {
        Key::Character("[") => "LBracket",
        Key::Character("]") => "RBracket",
        Key::Character(";") => "SemiColon",
        Key::Character(",") => "Comma",
        Key::Character(".") => "Period",
        Key::Character("'") => "Quote",
        Key::Character("/") => "Slash",
        Key::Character("\\") => "BackSlash",
        Key::Character("`") => "Tilde",
        Key::Character("=") => "Equal",
        Key::Character("-") => "Dash",
        Key::Character(letter) => letter,
        // Caps Lock is often made into Escape.
        Key::Named(NamedKey::Escape) => "Escape",
        _ => return None,
    })
}

fn by_place(place: KeyCode) -> Option<Button> {
    Button::from_name(match place {
        KeyCode::ControlLeft => "LControl",
        KeyCode::ControlRight => "RControl",
        KeyCode::ShiftLeft => "LShift",
        KeyCode::ShiftRight => "RShift",
        KeyCode::AltLeft => "LAlt",
        KeyCode::AltRight => "RAlt",
        KeyCode::SuperLeft => "LSystem",
        KeyCode::SuperRight => "RSystem",
        KeyCode::ContextMenu => "Menu",
        KeyCode::BracketLeft => "LBracket",
        KeyCode::BracketRight => "RBracket",
        KeyCode::Backquote => "Tilde",
        KeyCode::Minus => "Dash",
        KeyCode::Enter | KeyCode::NumpadEnter => "Return",
        KeyCode::NumpadAdd => "Add",
        KeyCode::NumpadSubtract => "Subtract",
        KeyCode::NumpadMultiply => "Multiply",
        KeyCode::NumpadDivide => "Divide",
        KeyCode::NumpadDecimal => "Period",
        // The rest have our names, but for a prefix.
        _ => {
            let name = format!("{place:?}").replace("Digit", "Num");
            return Button::from_name(name.trim_start_matches("Key").trim_start_matches("Arrow"));
        }
    })
}

#[cfg(test)]
mod tests {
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

        let button = |scancode| match PhysicalKey::from_scancode(scancode) {
            PhysicalKey::Code(place) => by_place(place),
            PhysicalKey::Unidentified(_) => None,
        };
        let found: std::collections::BTreeSet<_> = (0..256).filter_map(button).collect();
        let named = Button::all().filter(|button| button.is_key() && button.place().is_none());
        assert_eq!(Vec::from_iter(found), Vec::from_iter(named));
        let mut places = Vec::from_iter((0..256).map(PhysicalKey::from_scancode).filter_map(place));
        places.sort();
        assert_eq!(places, Vec::from_iter(Place::all()));
    }
}
