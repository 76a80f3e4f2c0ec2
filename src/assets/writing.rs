//! Writing files: all at once or not at all, and, for a game's own, only inside its folder.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::{Disk, Store};

const TEMPORARY_START: &str = ".mgjit-";
const TEMPORARY_END: &str = ".tmp";

/// Wherever this is stopped, the file has its old contents or its new ones.
pub fn write_atomically(path: &Path, bytes: &[u8], durability: Durability) -> io::Result<()> {
    static TIDIED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    let folder = path.parent().unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    if TIDIED.lock().is_ok_and(|mut tidied| tidied.insert(folder.to_owned())) {
        remove_leftovers(folder, TEMPORARY_END);
    }
    let attempt = || {
        let mut builder = tempfile::Builder::new();
        // A temporary file is private unless told otherwise.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.prefix(TEMPORARY_START).suffix(TEMPORARY_END).tempfile_in(folder)?;
        // This tells it from a leftover.
        let _ = file.as_file().try_lock();
        file.write_all(bytes)?;
        if durability == Durability::PowerCut {
            file.as_file().sync_all()?;
        }
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    // Another copy of the game that is just starting may remove the file before it is locked.
    attempt()
        .or_else(|error: io::Error| if error.kind() == ErrorKind::NotFound { attempt() } else { Err(error) })
}

/// Removes the temporary files of writers that were killed.
pub(super) fn remove_leftovers(folder: &Path, ending: &str) {
    let is_temporary = |name: &String| name.starts_with(TEMPORARY_START) && name.ends_with(ending);
    for path in Disk.names_in(folder).into_iter().filter(is_temporary).map(|name| folder.join(name)) {
        if path.is_file() && File::open(&path).is_ok_and(|file| file.try_lock().is_ok()) {
            let _ = std::fs::remove_file(path);
        }
    }
}

/// What a write must survive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Durability {
    Kill,
    /// This waits for the disk, which takes too long for a frame.
    PowerCut,
}

/// The file that a game means by a name, which need not exist. The error is a clause that can follow the name.
///
/// A name is judged alike on every system, so that a game that works on one works on all.
pub fn path_inside(folder: &Path, name: &str) -> Result<PathBuf, &'static str> {
    const LONGEST: usize = 1024;
    const OUTSIDE: &str = "it is outside the game's folder";
    let parts: Vec<&str> = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect();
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
    let folder = Disk.identify(&Path::new(".").join(folder)).ok_or("the game's folder has gone")?;
    let mut path = folder.clone();
    for part in parts {
        path.push(part);
        if path.is_symlink() {
            let is_allowed = |target: &PathBuf| {
                let is_hidden = |part: &std::ffi::OsStr| part.as_encoded_bytes().starts_with(b".");
                target.strip_prefix(&folder).is_ok_and(|rest| !rest.iter().any(is_hidden))
            };
            path = Disk
                .identify(&path)
                .filter(is_allowed)
                .ok_or("it is a link that leads out of the game's files")?;
        }
    }
    Ok(path)
}
