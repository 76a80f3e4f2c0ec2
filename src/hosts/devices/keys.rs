//! Which button a key is. A key's `code` is the W3C's name for its place, and `unshifted` is what it types alone.

use crate::runtime::input::{Button, Place};

/// A letter or punctuation key goes by what is printed on it, so that "press Z" is true on every layout.
/// Other keys, and those of layouts with no Latin letters, go by their place on a US keyboard.
pub fn button(code: &str, unshifted: &str) -> Option<Button> {
    let is_numeric = code.starts_with("Digit") || code.starts_with("Numpad");
    by_label(unshifted).filter(|_| !is_numeric).or_else(|| by_place(code))
}

/// The key's place, if it is one of those that layouts fill differently.
pub fn place(code: &str) -> Option<Place> {
    // The number pad's point is only another way to press Period.
    by_place(code).filter(|_| code != "NumpadDecimal")?.us_place()
}

/// What is printed on a key that types this.
pub fn label(typed: char) -> Option<char> {
    // The capital of ß is two letters, so it stays as it is.
    let capital = typed.to_uppercase().to_string().parse().unwrap_or(typed);
    Some(capital).filter(|label| !label.is_control())
}

fn by_label(label: &str) -> Option<Button> {
    Button::from_name(match label {
        "[" => "LBracket",
        "]" => "RBracket",
        ";" => "SemiColon",
        "," => "Comma",
        "." => "Period",
        "'" => "Quote",
        "/" => "Slash",
        "\\" => "BackSlash",
        "`" => "Tilde",
        "=" => "Equal",
        "-" => "Dash",
        // Caps Lock is often made into Escape.
        "Escape" => label,
        _ if label.len() == 1 => label,
        _ => return None,
    })
}

fn by_place(code: &str) -> Option<Button> {
    Button::from_name(match code {
        "ControlLeft" => "LControl",
        "ControlRight" => "RControl",
        "ShiftLeft" => "LShift",
        "ShiftRight" => "RShift",
        "AltLeft" => "LAlt",
        "AltRight" => "RAlt",
        // winit departs from the standard here.
        "MetaLeft" | "SuperLeft" => "LSystem",
        "MetaRight" | "SuperRight" => "RSystem",
        "ContextMenu" => "Menu",
        "BracketLeft" => "LBracket",
        "BracketRight" => "RBracket",
        "Backquote" => "Tilde",
        "Minus" => "Dash",
        "Enter" | "NumpadEnter" => "Return",
        "NumpadAdd" => "Add",
        "NumpadSubtract" => "Subtract",
        "NumpadMultiply" => "Multiply",
        "NumpadDivide" => "Divide",
        "NumpadDecimal" => "Period",
        // The rest have our names, but for a prefix.
        _ => {
            let name = code.replace("Digit", "Num");
            return Button::from_name(name.trim_start_matches("Key").trim_start_matches("Arrow"));
        }
    })
}
