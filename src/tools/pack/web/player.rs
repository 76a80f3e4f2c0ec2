//! Where the player comes from: a file that the user names, the cache, or else a build from the source that we carry.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use memchr::memmem;

use super::toolchain::Toolchain;
use crate::engine::{Stop, console};
use crate::hosts::web::{MARK, STAMP};
use crate::platform::{ContentHash, Disk, Store, reason};

/// Each file's path and text. src/build.rs makes the list.
const SOURCE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/player_source.rs"));
const LARGEST: usize = 256 << 20;

/// Gives it compressed. That takes longer than all the rest of packing, so the result is cached too.
pub(super) fn get(named: Option<&Path>, compress: impl Fn(&[u8]) -> Vec<u8>) -> Result<Vec<u8>, Stop> {
    let cache = cache();
    let player = match (named, &cache) {
        (Some(path), _) => read(path)?,
        (None, Some(cache)) => cached(cache)?,
        (None, None) => {
            return Err(Stop::usage_with_hint(
                "this user has no cache folder to build the web player in",
                "set XDG_CACHE_HOME, or name a player with `--player`",
            ));
        }
    };
    let Some(path) = cache.map(|cache| cache.join(format!("player-{}.gz", ContentHash::of(&player)))) else {
        return Ok(compress(&player));
    };
    // A gzip file ends with the length of what it holds.
    let is_whole = |bytes: &Vec<u8>| bytes.ends_with(&(player.len() as u32).to_le_bytes());
    Ok(Disk.read(&path, LARGEST).ok().filter(is_whole).unwrap_or_else(|| {
        let compressed = compress(&player);
        let _ = Disk.replace(&path, &compressed);
        compressed
    }))
}

fn cache() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(chosen.or_else(dirs::cache_dir)?.join("mgjit"))
}

fn read(path: &Path) -> Result<Vec<u8>, Stop> {
    let name = path.display();
    let bytes = Disk
        .read(path, LARGEST)
        .map_err(|error| Stop::usage(format!("cannot read {name}: {}", reason(&error))))?;
    let hint = "leave out `--player`, and mgjit builds its own";
    match stamp(&bytes) {
        Some(STAMP) => Ok(bytes),
        Some(other) => Err(Stop::usage_with_hint(
            format!("{name} is the web player of mgjit {other}, and this is mgjit {STAMP}"),
            hint,
        )),
        None => {
            Err(Stop::usage_with_hint(format!("{name} is not a web player for mgjit, or is cut short"), hint))
        }
    }
}

/// It is in a section of its own, which comes after the code and the data.
fn stamp(player: &[u8]) -> Option<&str> {
    let rest = &player[memmem::rfind(player, MARK.as_bytes())? + MARK.len()..];
    let line = &rest[..rest.iter().take(100).position(|&byte| byte == b'\n')?];
    str::from_utf8(line).ok().filter(|_| player.starts_with(b"\0asm"))
}

fn cached(cache: &Path) -> Result<Vec<u8>, Stop> {
    let path = cache.join(format!("player-{STAMP}.wasm"));
    if let Ok(player) = read(&path) {
        return Ok(player);
    }
    let toolchain = Toolchain::find()?;
    let cannot_write = |error: io::Error| Stop::cannot_write(cache, &error);
    let turn = std::fs::create_dir_all(cache)
        .and_then(|()| File::create(cache.join("building.lock")))
        .map_err(cannot_write)?;
    if matches!(turn.try_lock(), Err(std::fs::TryLockError::WouldBlock)) {
        console::line("waiting for another mgjit, which is building the web player");
        turn.lock().map_err(cannot_write)?;
        if let Ok(player) = read(&path) {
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
    Disk.replace(&path, &player).map_err(cannot_write)?;
    let _ = std::fs::remove_dir_all(cache.join("building"));
    console::line(&format!("the player is {}", path.display()));
    Ok(player)
}
