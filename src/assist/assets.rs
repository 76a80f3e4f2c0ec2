//! The names of files, for completing a string.

use std::path::Path;

use super::Workspace;
use super::calls::call_at;
use super::files::files_under;

const LEVELS_DOWN: usize = 4;
const MOST_OFFERED: usize = 2000;

const SOURCES: &[&str] = &["mg"];
const PICTURES: &[&str] = &["png", "jpg", "jpeg", "gif", "bmp", "ase", "aseprite"];
const SOUNDS: &[&str] = &["ogg", "wav", "mp3", "flac"];
const FONTS: &[&str] = &["ttf", "otf", "ttc"];
const LEVELS: &[&str] = &["tmx", "tmj", "json", "ldtk"];

/// Which files a string may name.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Sources,
    Ending(&'static [&'static str]),
    /// All but sources.
    Any,
}

/// For the argument at an offset, if its parameter is a file's name.
pub(super) fn wanted_by_call(workspace: &mut Workspace, path: &Path, offset: usize) -> Option<Wanted> {
    let call = call_at(workspace, path, offset)?;
    let parameter = call.callee.forms[call.form].parameters.get(call.argument)?.strip_prefix("string ")?;
    let name = parameter.split(' ').next()?.to_lowercase();
    let module = call.callee.home.as_deref().and_then(|home| home.strip_prefix("std::")?.split("::").next());
    Some(match module {
        Some("file") if call.argument == 0 => Wanted::Any,
        _ if !name.contains("file") && !name.contains("path") => return None,
        Some("spr" | "game") => Wanted::Ending(PICTURES),
        Some("snd") => Wanted::Ending(SOUNDS),
        Some("text") => Wanted::Ending(FONTS),
        Some("tiles") => Wanted::Ending(LEVELS),
        Some("json") => Wanted::Ending(&["json"]),
        _ => Wanted::Any,
    })
}

/// As the game would write them. `start` is what has been typed, which may lead out of the usual folders.
pub(super) fn names(workspace: &mut Workspace, path: &Path, wanted: Wanted, start: &str) -> Vec<String> {
    let main = workspace.main_file(path);
    let homes = if let Wanted::Sources = wanted { vec![path] } else { vec![&main, path] };
    let typed_folder = start.rfind('/').map_or("", |slash| &start[..=slash]);
    let mut names = Vec::new();
    for folder in homes.into_iter().filter_map(Path::parent).map(|home| home.join(typed_folder)) {
        for file in
            files_under(&folder, LEVELS_DOWN).into_iter().filter(|file| file != path && wanted.fits(file))
        {
            let parts = file.strip_prefix(&folder).into_iter().flatten().map(|part| part.to_string_lossy());
            names.push(format!("{typed_folder}{}", Vec::from_iter(parts).join("/")));
        }
    }
    names.truncate(MOST_OFFERED);
    names.sort();
    names.dedup();
    names
}

impl Wanted {
    fn fits(self, file: &Path) -> bool {
        let ending = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match self {
            Wanted::Sources => SOURCES.contains(&&*ending),
            Wanted::Ending(endings) => endings.contains(&&*ending),
            Wanted::Any => !SOURCES.contains(&&*ending),
        }
    }
}
