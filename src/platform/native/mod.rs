//! Linux, Windows and macOS.

#[cfg(windows)]
mod console;
mod disk;
mod paths;
mod threads;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
pub use std::path::absolute;
pub use std::time::Instant;

#[cfg(windows)]
pub use console::{alert_if_unheard, join_terminal, when_console_closes};
pub use disk::{
    Disk, Durability, Replacing, TEMPORARY_END, draft_in, publish, remove_leftovers, write_atomically,
};
pub use paths::{cache_folder, own_path, true_path, working_folder};
pub use threads::{
    BIG_STACK, in_background, in_parallel, processors, receive_by, repeat_in_background, with_big_stack,
};
#[cfg(unix)]
pub(super) use unix::Addresses;
#[cfg(windows)]
pub(super) use windows::Addresses;

/// Whether `write_error` takes text with terminal colours.
pub const HAS_COLOURS: bool = true;

/// Writes a line to standard error, in colour where the terminal and `NO_COLOR` allow. A closed stream loses it quietly.
pub fn write_error(text: &str) {
    if cfg!(test) {
        // The test harness captures only this.
        return eprintln!("{text}");
    }
    let _ = writeln!(anstream::stderr().lock(), "{text}");
}

/// Only Windows starts a program with no streams.
#[cfg(not(windows))]
pub fn join_terminal() {}

#[cfg(not(windows))]
pub fn alert_if_unheard(_title: &str, _text: &str) {}

/// `None` if the call panics.
#[inline(always)]
pub fn guarded<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

pub fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name)
}

/// The whole number in one of the kernel's files, or in a stand-in for it.
pub fn read_number(path: &Path) -> Option<i32> {
    const LONGEST: u64 = 64;
    // Opening a pipe could wait forever, and the kernel's files do not know their own size.
    let mut text = String::new();
    path.is_file().then(|| File::open(path).ok())??.take(LONGEST).read_to_string(&mut text).ok()?;
    text.trim().parse().ok()
}
