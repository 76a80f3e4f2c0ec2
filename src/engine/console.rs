//! Messages on standard error, in colour where the terminal and `NO_COLOR` allow. A closed stream loses them quietly.

use std::io::Write;

use crate::source::{Report, printable};

pub fn report(report: &Report) {
    if !report.diagnostics.is_empty() {
        let _ = writeln!(anstream::stderr().lock(), "{}\n", report.styled());
    }
}

pub fn line(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{}", printable(text));
}
