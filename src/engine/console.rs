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
