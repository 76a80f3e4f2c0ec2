//! Lets mgjit carry the source of its web player, and makes the stamps by which it knows its players.

use std::io;
use std::path::Path;

/// Of src/, the web player is built from these.
const PLAYER: [&str; 8] = ["build.rs", "lib.rs", "abi", "engine", "hosts", "platform", "runtime", "source"];
const TESTS: [&str; 4] = ["fixtures", "testing", "tests", "tests.rs"];
/// A browser has no use for these.
const NATIVE: [&str; 3] = ["native", "window", "page"];
const ENDINGS: [&str; 4] = [".rs", ".txt", ".mg", ".pest"];

fn main() -> io::Result<()> {
    let player = files(PLAYER.map(|name| format!("src/{name}")), &[&TESTS[..], &NATIVE].concat())?;
    println!("cargo::rustc-env=MGJIT_PLAYER_STAMP={}", stamp(&player)?);
    let entry = |file: &str| {
        format!("({file:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?}))),\n")
    };
    let entries: String = player.iter().map(String::as_str).chain(["Cargo.toml"]).map(entry).collect();
    let folder = std::env::var_os("OUT_DIR").unwrap_or_default();
    std::fs::write(Path::new(&folder).join("player_source.rs"), format!("&[{entries}]"))?;

    if target("ARCH") == "wasm32" {
        // The page links a game to the functions in the table, and puts the stack back after a fault.
        println!("cargo::rustc-link-arg=--export-table");
        println!("cargo::rustc-link-arg=--export=__stack_pointer");
        // With these, packing can tell what leads to what, and leave out what a game does not need.
        println!("cargo::rustc-link-arg=--emit-relocs");
        return Ok(());
    }

    let all = files(["src", "grammar/makergame.pest", "lib"].map(String::from), &TESTS)?;
    println!("cargo::rustc-env=MGJIT_STAMP={}", stamp(&all)?);
    let needs_dll = target("ENV") == "msvc" && !target("FEATURE").contains("crt-static");
    println!("cargo::rustc-env=MGJIT_C_RUNTIME={}", if needs_dll { "dll" } else { "own" });
    if target("OS") == "macos" {
        // Packing adds a load command, which must fit before the code.
        println!("cargo::rustc-link-arg-bins=-Wl,-headerpad,0x400");
    }
    Ok(())
}

fn target(property: &str) -> String {
    std::env::var(format!("CARGO_CFG_TARGET_{property}")).unwrap_or_default()
}

/// The version and a hash. FNV-1a, since two toolchains must agree.
fn stamp(files: &[String]) -> io::Result<String> {
    let mut hash = 0xCBF2_9CE4_8422_2325_u64;
    for file in files {
        for byte in file.bytes().chain(std::fs::read(file)?) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        }
    }
    Ok(format!("{}-{hash:016x}", env!("CARGO_PKG_VERSION")))
}

/// In order, with Cargo.lock. Publishing rewrites the manifest, so that is not among them.
fn files(roots: impl IntoIterator<Item = String>, left_out: &[&str]) -> io::Result<Vec<String>> {
    let mut files = vec!["Cargo.lock".to_owned()];
    println!("cargo::rerun-if-changed=Cargo.lock");
    for root in roots {
        println!("cargo::rerun-if-changed={root}");
        list(root, left_out, &mut files)?;
    }
    files.sort();
    Ok(files)
}

fn list(path: String, left_out: &[&str], files: &mut Vec<String>) -> io::Result<()> {
    if !Path::new(&path).is_dir() {
        files.extend(ENDINGS.iter().any(|ending| path.ends_with(ending)).then_some(path));
        return Ok(());
    }
    for entry in Path::new(&path).read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && !left_out.contains(&&*name) {
            list(format!("{path}/{name}"), left_out, files)?;
        }
    }
    Ok(())
}
