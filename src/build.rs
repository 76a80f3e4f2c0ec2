//! Lets mgjit carry the source of its web player, and gives both the stamp by which they know each other.

use std::path::Path;

/// Of src/, the player is built from these.
const SOURCES: [&str; 8] = ["build.rs", "lib.rs", "abi", "engine", "hosts", "platform", "runtime", "source"];
/// A browser has no use for these.
const LEFT_OUT: [&str; 6] = ["native", "window", "page", "fixtures", "tests", "tests.rs"];

fn main() -> std::io::Result<()> {
    let mut files = vec!["Cargo.lock".to_owned()];
    println!("cargo::rerun-if-changed=Cargo.lock");
    for name in SOURCES {
        println!("cargo::rerun-if-changed=src/{name}");
        list(format!("src/{name}"), &mut files)?;
    }
    files.sort();

    // FNV-1a, since two toolchains must agree. Publishing rewrites the manifest, so that is not in the stamp.
    let mut hash = 0xCBF2_9CE4_8422_2325_u64;
    for file in &files {
        for byte in file.bytes().chain(std::fs::read(file)?) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        }
    }
    println!("cargo::rustc-env=MGJIT_PLAYER_STAMP={}-{hash:016x}", env!("CARGO_PKG_VERSION"));

    let entry = |file: &str| {
        format!("({file:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?}))),\n")
    };
    let entries: String = files.iter().map(String::as_str).chain(["Cargo.toml"]).map(entry).collect();
    let folder = std::env::var_os("OUT_DIR").unwrap_or_default();
    std::fs::write(Path::new(&folder).join("player_source.rs"), format!("&[{entries}]"))?;

    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|processor| processor == "wasm32") {
        // The page links a game to the functions in the table, and puts the stack back after a fault.
        println!("cargo::rustc-link-arg=--export-table");
        println!("cargo::rustc-link-arg=--export=__stack_pointer");
        // With these, packing can tell what leads to what, and leave out what a game does not need.
        println!("cargo::rustc-link-arg=--emit-relocs");
    }
    Ok(())
}

fn list(path: String, files: &mut Vec<String>) -> std::io::Result<()> {
    if !Path::new(&path).is_dir() {
        files.extend([".rs", ".txt"].iter().any(|ending| path.ends_with(ending)).then_some(path));
        return Ok(());
    }
    for entry in Path::new(&path).read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && !LEFT_OUT.contains(&&*name) {
            list(format!("{path}/{name}"), files)?;
        }
    }
    Ok(())
}
