//! One spelling for each file.

use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf, Prefix};

/// The absolute path of a file or folder that exists, with no link in it.
pub fn true_path(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().map(without_verbatim_start)
}

/// On Windows `canonicalize` starts a path with `\\?\`. Joining `..` to that drops a part instead of adding one, and
/// it has no place in a message. The standard library puts it back wherever a long path needs it.
fn without_verbatim_start(path: PathBuf) -> PathBuf {
    let mut parts = path.components();
    let Some(Component::Prefix(prefix)) = parts.next() else { return path };
    let start = match prefix.kind() {
        Prefix::VerbatimDisk(letter) => OsString::from(format!("{}:", char::from(letter))),
        Prefix::VerbatimUNC(server, share) => {
            OsString::from_iter([r"\\".as_ref(), server, r"\".as_ref(), share])
        }
        _ => return path,
    };
    Path::new(&start).join(parts.as_path())
}

pub fn working_folder() -> PathBuf {
    std::env::current_dir().and_then(|here| true_path(&here)).unwrap_or_default()
}

/// Where the running executable lies.
pub fn own_path() -> io::Result<PathBuf> {
    true_path(&std::env::current_exe()?)
}

/// Where mgjit keeps what it can make again.
pub fn cache_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(dirs::cache_dir)?.join("mgjit"))
}
