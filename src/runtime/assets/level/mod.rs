//! The files of Tiled and LDtk, read into one [`Level`].
//!
//! All that a reading opens and makes counts against one budget, and only a map may refer to tilesets and templates, so no
//! file can make it run for long or take much memory.

mod ldtk;
mod model;
mod reading;
mod tiled;

use memchr::memmem;
pub use model::{Cell, Cells, Layer, Level, Look, Stamp, Tileset};
pub use reading::{LARGEST_FILE, color};

use self::reading::Reading;

/// Gives the bytes of a file, by a name as the game would write it. The error is a clause that names the file.
pub type Open<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>, String>;

pub fn may_be_one(bytes: &[u8]) -> bool {
    [&b"tilewidth"[..], b"\"jsonVersion\""].iter().any(|word| memmem::find(bytes, word).is_some())
}

/// `level` picks one of an LDtk project, and `""` is the first. The error is a clause that can follow the file's name.
pub fn read(open: Open, file: &str, level: &str) -> Result<Level, String> {
    let mut reading = Reading::new(open);
    let text = reading.text(file)?;
    if text.trim_start().starts_with('{') && text.contains("\"jsonVersion\"") {
        ldtk::read(&mut reading, file, &text, level)?;
    } else if level.is_empty() {
        tiled::read(&mut reading, file, &text)?;
    } else {
        return Err("only an LDtk project has levels to choose from".to_owned());
    }
    Ok(reading.level)
}
