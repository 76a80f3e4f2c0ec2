//! The files of lib/, built into the binary.

use crate::source::{Origin, SourceFile};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../lib/", $name)))),*] };
}

/// The folder for the second halves of the modules that almost every game mentions. `more/math.mg` is part of
/// `std::math`, but is parsed only if a game uses a name that `math.mg` lacks.
pub const MORE: &str = "more/";

/// Each file's name and text.
pub const FILES: &[(&str, &str)] = built_in![
    "blox.mg",
    "file.mg",
    "game.mg",
    "geom.mg",
    "gfx.mg",
    "key.mg",
    "math.mg",
    "more/game.mg",
    "more/key.mg",
    "more/math.mg",
    "more/snd.mg",
    "more/spr.mg",
    "more/window.mg",
    "mouse.mg",
    "pad.mg",
    "print.mg",
    "save.mg",
    "snd.mg",
    "spr.mg",
    "std.mg",
    "str.mg",
    "sys.mg",
    "test.mg",
    "text.mg",
    "tiles.mg",
    "time.mg",
    "window.mg",
];

pub fn open(name: &str) -> Option<SourceFile> {
    let &(name, text) = FILES.iter().find(|(file, _)| *file == name)?;
    Some(SourceFile::new(format!("<std>/{name}"), Origin::Library(name), text))
}
