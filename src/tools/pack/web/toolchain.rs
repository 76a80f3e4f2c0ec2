//! Finds a Rust that can build for wasm32, and builds the player with it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::engine::Stop;

const TARGET: &str = "wasm32-unknown-unknown";
const SYSTEM_CARGO: &str = "/usr/bin/cargo";
const SYSTEM_RUSTC: &str = "/usr/bin/rustc";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Toolchain {
    /// The user's own, which has the target.
    Usual,
    /// A distribution's, such as Debian's, which has the source of the standard library and can build that too.
    System,
}

/// What a program prints, if it succeeds.
fn answer(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).stdin(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

impl Toolchain {
    pub fn find() -> Result<Toolchain, Stop> {
        let libraries = answer("rustc", &["--print", "target-libdir", "--target", TARGET]);
        if libraries.as_ref().is_some_and(|folder| Path::new(folder).is_dir()) {
            return Ok(Toolchain::Usual);
        }
        let has_source = |root: String| Path::new(&root).join("lib/rustlib/src/rust/library/std").is_dir();
        if answer(SYSTEM_RUSTC, &["--print", "sysroot"]).is_some_and(has_source)
            && [SYSTEM_CARGO, "wasm-ld"].iter().all(|program| answer(program, &["--version"]).is_some())
        {
            return Ok(Toolchain::System);
        }
        let add = format!("`rustup target add {TARGET}`");
        let (lack, remedy) = match libraries {
            Some(_) => ("Rust's wasm32 target", format!("add it with {add}")),
            None => ("Rust", format!("install it from https://rustup.rs and run {add}")),
        };
        Err(Stop::usage_with_hint(
            format!("the first `pack --web` builds the web player, and that needs {lack}"),
            format!("{remedy}; or name a player that was built elsewhere, with `--player`"),
        ))
    }

    /// Returns the player's path. Cargo shows its own progress.
    pub fn build(self, source: &Path, target: &Path) -> Result<PathBuf, Stop> {
        let mut cargo = Command::new(if self == Toolchain::System { SYSTEM_CARGO } else { "cargo" });
        cargo.args([
            "rustc",
            "--locked",
            "--lib",
            "--crate-type",
            "cdylib",
            "--profile",
            "player",
            "--target",
            TARGET,
        ]);
        let mut flags = OsString::from("-Ctarget-feature=+simd128");
        if self == Toolchain::System {
            cargo.arg("-Zbuild-std=std,panic_abort").env("RUSTC", SYSTEM_RUSTC).env("RUSTC_BOOTSTRAP", "1");
            flags.push("\x1F-Clinker=wasm-ld");
        }
        // The messages of panics would tell every visitor the name of the maker's home folder.
        let cargo_home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
        for folder in [dirs::home_dir(), cargo_home, Some(target.to_owned())].into_iter().flatten() {
            flags.extend(["\x1F--remap-path-prefix=".as_ref(), folder.as_os_str(), "=~".as_ref()]);
        }
        cargo.arg("--target-dir").arg(target).current_dir(source).env("CARGO_ENCODED_RUSTFLAGS", flags);
        match cargo.stdin(Stdio::null()).stdout(Stdio::null()).status() {
            Ok(status) if status.success() => Ok(target.join(TARGET).join("player/mgjit.wasm")),
            Ok(_) => Err(Stop::usage_with_hint(
                "cargo could not build the web player, for the reason above",
                format!(
                    "it needs Rust {} or later, and the first time a network",
                    env!("CARGO_PKG_RUST_VERSION")
                ),
            )),
            Err(error) => Err(Stop::usage(format!("cannot run cargo to build the web player: {error}"))),
        }
    }
}
