//! Messages on standard error.

use crate::platform;
use crate::source::{Report, printable};

pub fn report(report: &Report) {
    if !report.diagnostics.is_empty() {
        let text = if platform::HAS_COLOURS { report.styled() } else { report.to_string() };
        platform::write_error(&(text + "\n"));
    }
}

pub fn line(text: &str) {
    platform::write_error(&printable(text));
}

/// For `std::panic::set_hook`.
pub fn panic(panic: &std::panic::PanicHookInfo) {
    line(&format!("error: mgjit has a bug, and your game is not to blame; please report this:\n{panic}"));
}
