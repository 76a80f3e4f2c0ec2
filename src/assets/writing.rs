//! Writing files: all at once or not at all, and, for a game's own, only inside its folder.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Disk, Store};

/// Wherever this is stopped, the file has its old contents or its new ones.
pub fn write_atomically(path: &Path, bytes: &[u8], durability: Durability) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    let mut builder = tempfile::Builder::new();
    // A temporary file is private unless told otherwise.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.prefix(".mgjit-").tempfile_in(folder)?;
    file.write_all(bytes)?;
    if durability == Durability::PowerCut {
        file.as_file().sync_all()?;
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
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
