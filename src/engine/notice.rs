//! The one line that a reload prints.

use std::path::Path;
use std::time::Duration;

use super::Build;
use crate::runtime::world::{Changes, Recreated};
use crate::source::{Origin, SourceFile};

/// The names of the user's files that differ between two builds. If none does, a save has undone one that was
/// refused, and `resaved` has its files.
pub(super) fn edited_files(old: &Build, new: &Build, resaved: &[&Path]) -> Vec<String> {
    let (old, new) = (&old.report.sources, &new.report.sources);
    let is_edited = |file: &SourceFile| {
        !file.is_library() && !old.files().any(|was| was.origin == file.origin && was.text == file.text)
    };
    let is_resaved =
        |file: &SourceFile| matches!(&file.origin, Origin::User(path) if resaved.contains(&path.as_ref()));
    let is_main = |file: &SourceFile| new.files().next().is_some_and(|main| main.origin == file.origin);
    let choices: [&dyn Fn(&SourceFile) -> bool; 3] = [&is_edited, &is_resaved, &is_main];
    choices
        .into_iter()
        .map(|is_chosen| {
            Vec::from_iter(new.files().filter(|file| is_chosen(file)).map(|file| file.name.clone()))
        })
        .find(|names| !names.is_empty())
        .unwrap_or_default()
}

pub(super) fn reloaded(files: &[String], took: Duration, changes: &Changes) -> String {
    let Changes {
        added,
        removed,
        retuned,
        converted,
        reset,
        unbound,
        restarted,
        ended,
        emptied,
        merged,
        recreated,
    } = changes;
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
        ("waiting calls of ", restarted, " start again"),
        ("ended the tasks that waited in ", ended, ""),
        ("values of ", emptied, " now do nothing"),
        ("dropped entries of ", merged, " whose keys became the same"),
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
