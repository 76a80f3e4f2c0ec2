//! The one line that a reload prints.

use std::time::Duration;

use crate::world::Changes;

pub(super) fn reloaded(file: &str, took: Duration, changes: &Changes) -> String {
    let Changes { added, removed, retuned, converted, reset, recreated } = changes;
    let kinds = [
        ("added ", added, ""),
        ("removed ", removed, ""),
        ("new starting value for ", retuned, ""),
        ("converted ", converted, ""),
        ("", reset, " changed type and started afresh"),
        ("the create event of ", recreated, " changed, but does not run again: F5 restarts"),
    ];
    let parts = kinds.iter().filter(|(_, names, _)| !names.is_empty());
    let parts: Vec<String> =
        parts.map(|(before, names, after)| format!("{before}{}{after}", listed(names))).collect();
    let what = if parts.is_empty() { "code only".to_owned() } else { parts.join("; ") };
    format!("reloaded {file} in {}: {what}", milliseconds(took))
}

fn listed(names: &[String]) -> String {
    const SHOWN: usize = 5;
    match names.split_at_checked(SHOWN) {
        Some((first, rest)) if !rest.is_empty() => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

pub(super) fn milliseconds(time: Duration) -> String {
    let amount = time.as_secs_f64() * 1000.0;
    format!("{amount:.*} ms", if amount < 1.0 { 3 } else { 1 })
}
