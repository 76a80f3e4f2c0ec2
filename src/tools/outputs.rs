//! Checks the files that a command is to write, before it starts on work that would be lost.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::engine::Stop;
use crate::platform::true_path;

/// One slip in the order of arguments, such as `--record game.mg`, should not cost anyone their work. Nor should
/// a long run end by finding that its screenshot has no folder to go in.
pub(super) fn check<'a>(
    outputs: impl IntoIterator<Item = &'a Path>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Stop> {
    let mut taken: Vec<PathBuf> = inputs.into_iter().filter_map(|path| true_path(path).ok()).collect();
    for output in outputs {
        // A device or a pipe holds nothing to lose, and may not like being opened twice.
        if output.metadata().is_ok_and(|facts| !facts.is_file() && !facts.is_dir()) {
            continue;
        }
        let is_source = output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mg"));
        let path = try_writing(output).map_err(|error| Stop::cannot_write(output, &error))?;
        if is_source && output.exists() || taken.contains(&path) {
            let name = output.display();
            return Err(Stop::usage(format!(
                "this would write over {name}; name another file for the output"
            )));
        }
        taken.push(path);
    }
    Ok(())
}

/// Returns the file's true path, and leaves the disk as it was.
fn try_writing(path: &Path) -> std::io::Result<PathBuf> {
    match File::create_new(path).map(drop) {
        // Windows says only that access is denied.
        Err(_) if path.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(()) => {
            let found = true_path(path);
            std::fs::remove_file(path).and(found)
        }
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            File::options().append(true).create(true).open(path).and_then(|_| true_path(path))
        }
        Err(error) => Err(error),
    }
}
