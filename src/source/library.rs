//! The files of lib/, built into the binary.

use super::{Origin, SourceFile};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../lib/", $name)))),*] };
}

/// Each file's name and text.
pub const FILES: &[(&str, &str)] = built_in![
    "game.mg",
    "key.mg",
    "math.mg",
    "print.mg",
    "snd.mg",
    "spr.mg",
    "std.mg",
    "test.mg",
    "window.mg",
];

pub fn open(name: &str) -> Option<SourceFile> {
    let &(name, text) = FILES.iter().find(|(file, _)| *file == name)?;
    Some(SourceFile::new(format!("<std>/{name}"), Origin::Library(name), text))
}
