//! Keeps the files that a game reads and writes by name inside its own folder.

use std::path::{Path, PathBuf};

use crate::platform::{Store, windows_objection};

fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."))
}

/// Why no game may write a file of this name. Where one exists all the same, it can be read.
pub(super) fn objection_of_windows(name: &str) -> Option<String> {
    parts(name).find_map(windows_objection)
}

/// The file that a game means by a name, which need not exist. The error is a clause that can follow the name.
///
/// A name is judged alike on every system, so that a game that works on one works on all.
pub(super) fn path_inside(store: &dyn Store, folder: &Path, name: &str) -> Result<PathBuf, &'static str> {
    const LONGEST: usize = 1024;
    const OUTSIDE: &str = "it is outside the game's folder";
    let parts = Vec::from_iter(parts(name));
    if name.starts_with(['/', '\\']) || name.contains(':') || parts.contains(&"..") {
        return Err(OUTSIDE);
    }
    if parts.is_empty()
        || name.ends_with(['/', '\\'])
        || name.len() > LONGEST
        || name.contains(char::is_control)
    {
        return Err("that cannot be the name of a file");
    }
    // Other programs take orders from such files, and keep secrets in them.
    if parts.iter().any(|part| part.starts_with('.')) {
        return Err("a game may not use hidden files, whose names start with a dot");
    }
    let folder = store.identify(&Path::new(".").join(folder)).ok_or("the game's folder has gone")?;
    let mut path = folder.clone();
    for part in parts {
        path.push(part);
        if store.is_link(&path) {
            let is_allowed = |target: &PathBuf| {
                let is_hidden = |part: &std::ffi::OsStr| part.as_encoded_bytes().starts_with(b".");
                target.strip_prefix(&folder).is_ok_and(|rest| !rest.iter().any(is_hidden))
            };
            path = store
                .identify(&path)
                .filter(is_allowed)
                .ok_or("it is a link that leads out of the game's files")?;
        }
    }
    Ok(path)
}
