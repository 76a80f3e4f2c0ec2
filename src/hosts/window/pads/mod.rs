//! Gamepads, read on threads of their own: through evdev on Linux, which needs no libudev, and gilrs elsewhere.

#[cfg(target_os = "linux")]
mod known;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "portable.rs")]
mod system;

use std::thread;

use crate::hosts::devices::gamepad::{Gamepad, Report};

/// Reports on gamepads, as they come and go, for the rest of the process. Any failure just means no gamepads.
pub(super) fn start(report: Report) {
    let _ = thread::Builder::new().name("gamepads".into()).spawn(move || system::run(&report));
}
