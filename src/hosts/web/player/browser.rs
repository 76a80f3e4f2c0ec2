//! All that the player asks of the page. page/player.js has the other side.

use std::cell::RefCell;

use jiff::civil::DateTime;

use crate::engine::Exit;
use crate::runtime::gfx::Scaling;

/// The page reads the bytes that these name only during the call.
mod imported {
    #[link(wasm_import_module = "page")]
    // SAFETY: the page gives functions of these types, and those marked safe write nothing but the inbox.
    unsafe extern "C" {
        pub fn enter(entry: usize, frame: usize);
        pub fn abandon() -> !;
        pub safe fn print(line: *const u8, length: usize);
        pub safe fn show(rgba: *const u32, width: u32, height: u32, scaling: u32);
        pub safe fn set_title(title: *const u8, length: usize);
        pub safe fn set_fullscreen(is_on: bool);
        pub safe fn hide_cursor(is_hidden: bool);
        pub safe fn local_time() -> f64;
        pub safe fn load(key: *const u8, length: usize) -> bool;
        pub safe fn store(key: *const u8, length: usize, text: *const u8, text_length: usize) -> u32;
        pub safe fn offer(name: *const u8, length: usize, bytes: *const u8, count: usize);
        pub safe fn finish(exit: u32, message: *const u8, length: usize);
    }
}

pub(super) use imported::{abandon, enter, hide_cursor, set_fullscreen};

thread_local! {
    /// Where the page puts bytes for the player.
    static INBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn ready_inbox(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

pub(super) fn take_bytes() -> Vec<u8> {
    INBOX.take()
}

pub(super) fn take_text() -> String {
    String::from_utf8(take_bytes()).unwrap_or_default()
}

pub(super) fn print(line: &[u8]) {
    imported::print(line.as_ptr(), line.len());
}

/// Each pixel has red in its first byte. The page lays itself out again when the size or the scaling changes.
pub(super) fn show(rgba: &[u32], width: u32, height: u32, scaling: Scaling) {
    imported::show(rgba.as_ptr(), width, height, scaling as u32);
}

pub(super) fn set_title(title: &str) {
    imported::set_title(title.as_ptr(), title.len());
}

pub(super) fn local_time() -> DateTime {
    let since_1970 = jiff::SignedDuration::from_millis(imported::local_time() as i64);
    DateTime::constant(1970, 1, 1, 0, 0, 0, 0).saturating_add(since_1970)
}

/// `None` also if storage is blocked.
pub(super) fn load(key: &str) -> Option<String> {
    imported::load(key.as_ptr(), key.len()).then(take_text)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Refusal {
    Blocked,
    Full,
}

pub(super) fn store(key: &str, text: &str) -> Result<(), Refusal> {
    match imported::store(key.as_ptr(), key.len(), text.as_ptr(), text.len()) {
        0 => Ok(()),
        1 => Err(Refusal::Blocked),
        _ => Err(Refusal::Full),
    }
}

/// Adds a link that saves these bytes as a file.
pub(super) fn offer(name: &str, bytes: &[u8]) {
    imported::offer(name.as_ptr(), name.len(), bytes.as_ptr(), bytes.len());
}

pub(super) fn finish(exit: Exit, message: &str) {
    imported::finish(exit as u32, message.as_ptr(), message.len());
}
