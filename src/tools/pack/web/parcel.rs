//! Fills a page's parcel. Nothing in it tells where on its maker's machine the game lay.

use std::collections::BTreeSet;
use std::path::Path;

use crate::abi::Schema;
use crate::abi::wasm::Manifest;
use crate::engine::{LoadedScript, Stop, console};
use crate::hosts::web::parcel::{File, Parcel, Source};
use crate::platform::{Disk, Optional, shown};
use crate::runtime::assets::{self, LARGEST_TEXT};
use crate::runtime::audio::Clip;
use crate::runtime::gfx::{Font, Image};
use crate::runtime::input::Action;
use crate::source::{self, Guess, SourceFile, SourceMap};
use crate::tools::pack::contents::{Contents, Packed, Role};

/// A page holds its files twice while it starts, in a memory of 32-bit addresses.
const MOST_BYTES: u64 = 512 << 20;

pub(in crate::tools::pack) struct Game<'a> {
    pub code: &'a [u8],
    pub manifest: Manifest,
    pub schema: Schema,
    pub sources: &'a SourceMap,
}

/// Also gives the parts of the player that its files and its script call for.
pub(super) fn make(
    game: Game,
    contents: &Contents,
    script: Option<&Path>,
) -> Result<(Vec<u8>, BTreeSet<Optional>), Stop> {
    let total = contents.size();
    if total > MOST_BYTES {
        return Err(Stop::usage_with_hint(
            format!(
                "this game's files take {} MiB, and a page can hold {} MiB",
                total >> 20,
                MOST_BYTES >> 20
            ),
            "music as Ogg Vorbis takes a tenth as much as in a WAV file",
        ));
    }
    let script = script.map(script_text).transpose()?;
    let bytes: Vec<Vec<u8>> = contents.files.iter().map(read).collect::<Result<_, _>>()?;
    let names = Vec::from_iter(contents.files.iter().map(Packed::portable_names));
    let files = names
        .iter()
        .zip(&bytes)
        .map(|(names, bytes)| File { names: names.iter().map(String::as_str).collect(), bytes });
    let number =
        |source: &SourceFile| contents.files.iter().position(|file| Some(&*file.path) == source.path());
    let sources = game.sources.files().map(|source| {
        let (file, is_absolute) = (number(source), Path::new(&source.name).is_absolute());
        let name = file.filter(|_| is_absolute).map_or(&source.name, |file| &names[file][0]);
        Source { name, file, text: &source.text }
    });
    let parcel = Parcel {
        manifest: game.manifest,
        schema: game.schema,
        sources: sources.collect(),
        files: files.collect(),
        home_name: &contents.home_name,
        script: script.as_deref(),
    };
    let parts = |bytes: &Vec<u8>| match Image::part_for(bytes).or_else(|| Font::part_for(bytes)) {
        Some(part) => vec![part],
        None => Clip::parts_for(bytes),
    };
    let editors = bytes.iter().filter_map(|bytes| assets::part_for(bytes));
    let needed =
        bytes.iter().flat_map(parts).chain(editors).chain(script.is_some().then_some(Optional::Scripts));
    Ok((parcel.to_bytes(), needed.collect()))
}

/// The player knows no old code pages, so text in one becomes the UTF-8 that the game would have got.
fn read(file: &Packed) -> Result<Vec<u8>, Stop> {
    let (name, bytes) = (shown(&file.path), file.read()?);
    let may_be_legacy = file.role != Role::Media && bytes.len() <= LARGEST_TEXT && !bytes.contains(&0);
    if may_be_legacy
        && str::from_utf8(&bytes).is_err()
        && let Ok((text, guess)) = source::decode_with_guess(&bytes)
    {
        if let Some(guess) = guess.filter(|_| file.role == Role::Data) {
            console::line(&format!("advice: {name} {guess}; {}", Guess::HINT));
        }
        return Ok(text.into_bytes());
    }
    Ok(bytes)
}

fn script_text(path: &Path) -> Result<String, Stop> {
    let text = LoadedScript::text(&Disk, path)?;
    let loaded = LoadedScript::parse(&Disk, path, text.clone())?;
    match loaded.script.actions().iter().find(|entry| matches!(entry.action, Action::Reload(_))) {
        Some(entry) => Err(Stop::usage(format!(
            "{} has a `reload` on line {}, and a page has no compiler to do that with",
            path.display(),
            1 + text[..entry.span.start].matches('\n').count()
        ))),
        None => Ok(text),
    }
}
