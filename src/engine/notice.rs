//! The one line that a reload prints.

use std::time::Duration;

use super::Build;
use crate::world::{Changes, Recreated};

/// The names of the user's files that differ between two builds, or else the main one's.
pub(super) fn edited_files(old: &Build, new: &Build) -> Vec<String> {
    let (old, new) = (&old.report.sources, &new.report.sources);
    let edited = new.files().filter(|file| {
        !file.is_library() && !old.files().any(|was| was.origin == file.origin && was.text == file.text)
    });
    let names: Vec<String> = edited.map(|file| file.name.clone()).collect();
    if names.is_empty() { new.files().take(1).map(|main| main.name.clone()).collect() } else { names }
}

pub(super) fn reloaded(files: &[String], took: Duration, changes: &Changes) -> String {
    let Changes { added, removed, retuned, converted, reset, unbound, recreated } = changes;
    let (edited, affected): (Vec<&Recreated>, Vec<&Recreated>) =
        recreated.iter().partition(|each| each.causes.is_empty());
    let mut causes: Vec<String> = affected.iter().flat_map(|each| each.causes.clone()).collect();
    causes.sort();
    causes.dedup();
    let [edited, affected] =
        [edited, affected].map(|types| Vec::from_iter(types.iter().map(|ty| ty.name.clone())));
    let afterwards =
        format!(" changed, but the create event of {} does not run again: F5 restarts", listed(&affected));
    let kinds = [
        ("added ", added, ""),
        ("removed ", removed, ""),
        ("new starting value for ", retuned, ""),
        ("converted ", converted, ""),
        ("", reset, " changed type and started afresh"),
        ("ended bindings to ", unbound, ""),
        ("the create event of ", &edited, " changed, but does not run again: F5 restarts"),
        ("", &causes, &*afterwards),
    ];
    let parts = kinds.iter().filter(|(_, names, _)| !names.is_empty());
    let parts: Vec<String> =
        parts.map(|(before, names, after)| format!("{before}{}{after}", listed(names))).collect();
    let what = if parts.is_empty() { "code only".to_owned() } else { parts.join("; ") };
    format!("reloaded {} in {}: {what}", listed(files), milliseconds(took))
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
