//! Where the player comes from: a file that the user names, one beside mgjit, the cache, or else a build.

use std::collections::BTreeSet;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use flate2::Compression;
use memchr::memmem;

use super::gzip;
use super::toolchain::Toolchain;
use super::trim::trim;
use crate::engine::{Stop, console};
use crate::hosts::web::{MARK, STAMP};
use crate::platform::{
    ContentHash, Disk, Durability, Optional, Store, cache_folder, own_path, reason, write_atomically,
};

/// Each file's path and text. src/build.rs makes the list.
const SOURCE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/player_source.rs"));
/// A release has this beside the executable.
const SHIPPED: &str = "mgjit-player.wasm";
const LARGEST: usize = 256 << 20;
const HINT: &str = "without `--player`, mgjit builds its own";

/// Gives it gzipped, with only these of its optional parts. That takes longer than all the rest of packing, so the
/// result is cached too.
pub(super) fn get(named: Option<&Path>, needed: &BTreeSet<Optional>) -> Result<Vec<u8>, Stop> {
    let cache = cache_folder();
    let found = match named {
        Some(path) => Some((path.to_owned(), read(path)?)),
        None => shipped(),
    };
    let (path, player) = match (found, &cache) {
        (Some(found), _) => found,
        (None, Some(cache)) => {
            let path = cache.join(format!("player-{STAMP}.wasm"));
            let player = read(&path).or_else(|_| build(cache, &path))?;
            (path, player)
        }
        (None, None) => {
            return Err(Stop::usage_with_hint(
                "this user has no cache folder to build the web player in",
                "set XDG_CACHE_HOME, or name a player with `--player`",
            ));
        }
    };
    let closed =
        Vec::from_iter(Optional::ALL.iter().filter(|part| !needed.contains(part)).map(|part| part.gate()));
    let name =
        format!("trimmed/{}-{}.gz", ContentHash::of(&player), ContentHash::of(closed.concat().as_bytes()));
    let kept = cache.map(|cache| cache.join(name));
    if let Some(bytes) =
        kept.as_ref().and_then(|path| Disk.read(path, LARGEST).ok()).filter(|bytes| !bytes.is_empty())
    {
        return Ok(bytes);
    }
    let bytes = gzip(&trim(&player, &closed).ok_or_else(|| not_a_player(&path))?, Compression::best());
    // With no room for it, the next pack is only slower.
    let _ = kept.map(|path| write_atomically(&path, &bytes, Durability::PowerCut));
    Ok(bytes)
}

fn shipped() -> Option<(PathBuf, Vec<u8>)> {
    let path = own_path().ok()?.with_file_name(SHIPPED);
    read(&path).ok().map(|player| (path, player))
}

fn read(path: &Path) -> Result<Vec<u8>, Stop> {
    let name = path.display();
    let bytes = Disk
        .read(path, LARGEST)
        .map_err(|error| Stop::usage(format!("cannot read {name}: {}", reason(&error))))?;
    match stamp(&bytes) {
        Some(STAMP) => Ok(bytes),
        Some(other) => Err(Stop::usage_with_hint(
            format!("{name} is the web player of mgjit {other}, and this is mgjit {STAMP}"),
            HINT,
        )),
        None => Err(not_a_player(path)),
    }
}

fn not_a_player(path: &Path) -> Stop {
    Stop::usage_with_hint(format!("{} is not a web player for mgjit, or is damaged", path.display()), HINT)
}

fn stamp(player: &[u8]) -> Option<&str> {
    let rest = &player[memmem::find(player, MARK.as_bytes())? + MARK.len()..];
    let line = &rest[..rest.iter().take(100).position(|&byte| byte == b'\n')?];
    str::from_utf8(line).ok().filter(|_| player.starts_with(b"\0asm"))
}

fn build(cache: &Path, path: &Path) -> Result<Vec<u8>, Stop> {
    let toolchain = Toolchain::find()?;
    let cannot_write = |error: io::Error| Stop::cannot_write(cache, &error);
    let turn = std::fs::create_dir_all(cache)
        .and_then(|()| File::create(cache.join("building.lock")))
        .map_err(cannot_write)?;
    if matches!(turn.try_lock(), Err(std::fs::TryLockError::WouldBlock)) {
        console::line("waiting for another mgjit, which is building the web player");
        turn.lock().map_err(cannot_write)?;
        if let Ok(player) = read(path) {
            return Ok(player);
        }
    }

    console::line(
        "building the web player, which takes a few minutes; later packs with this mgjit will not need to",
    );
    // A build that was stopped leaves this, and the next takes up the crates that it had finished.
    let (source, target) = (cache.join("building/source"), cache.join("building/target"));
    let _ = std::fs::remove_dir_all(&source);
    for (name, text) in SOURCE {
        // Without this, cargo would take it for a part of any workspace that the cache lies in.
        let ending = if *name == "Cargo.toml" { "\n[workspace]\n" } else { "" };
        Disk.replace(&source.join(name), [text, ending].concat().as_bytes()).map_err(cannot_write)?;
    }
    let player = read(&toolchain.build(&source, &target)?)?;
    write_atomically(path, &player, Durability::PowerCut).map_err(cannot_write)?;
    let _ = std::fs::remove_dir_all(cache.join("building"));
    console::line(&format!("the player is {}", path.display()));
    Ok(player)
}
