//! A packed game for this system: a copy of this executable, with the game's files on the end.

use std::fs::File;
use std::io;

use super::bundle;
use super::contents::Contents;

pub(super) fn write(out: &mut File, contents: &Contents) -> io::Result<()> {
    let mut mgjit = std::env::current_exe()
        .and_then(File::open)
        .map_err(|error| io::Error::other(format!("mgjit cannot read its own executable: {error}")))?;
    io::copy(&mut mgjit, out)?;
    bundle::append(out, contents)?;
    #[cfg(unix)]
    out.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
}
