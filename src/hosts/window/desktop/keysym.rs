//! XKB's numbers for keys and symbols, which X11 and Wayland share, as winit would give them.

use winit::keyboard::{Key, NamedKey, NativeKey, PhysicalKey};
use winit::platform::scancode::PhysicalKeyExtScancode;
use xkbcommon_dl::{keysyms, xkbcommon_option};

/// What XKB adds to the kernel's number for a key.
pub(super) const KEYCODE_OFFSET: u32 = 8;

pub(super) fn key(keycode: u32, keysym: u32) -> (PhysicalKey, Key) {
    let typed = match keysym {
        keysyms::Escape => Key::Named(NamedKey::Escape),
        keysyms::dead_grave => Key::Dead(Some('`')),
        keysyms::dead_acute => Key::Dead(Some('´')),
        keysyms::dead_circumflex => Key::Dead(Some('^')),
        keysyms::dead_tilde => Key::Dead(Some('~')),
        keysyms::dead_diaeresis => Key::Dead(Some('¨')),
        keysyms::dead_caron => Key::Dead(Some('ˇ')),
        keysyms::dead_cedilla => Key::Dead(Some('¸')),
        _ => character(keysym).map_or(Key::Unidentified(NativeKey::Xkb(keysym)), |typed| {
            Key::Character(typed.to_string().into())
        }),
    };
    (PhysicalKey::from_scancode(keycode.saturating_sub(KEYCODE_OFFSET)), typed)
}

fn character(keysym: u32) -> Option<char> {
    // SAFETY: this only looks a number up in a table, and gives 0 for one that is not there.
    let code = unsafe { (xkbcommon_option()?.xkb_keysym_to_utf32)(keysym) };
    char::from_u32(code).filter(|character| !character.is_control())
}
