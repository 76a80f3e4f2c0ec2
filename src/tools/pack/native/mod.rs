//! A packed game as an executable: a copy of mgjit, for this system or another, with the game in a section of its own.
//!
//! A section outlasts signing and `strip`, as bytes on the end of the file would not.

mod bundle;
mod label;
mod windows;

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use libsui::utils::{is_elf, is_macho, is_pe};
use libsui::{Elf, Macho};

pub(in crate::tools) use self::bundle::Bundle;
use self::bundle::{LARGEST_EXECUTABLE, SECTION};
use self::label::Label;
use super::contents::Contents;
use super::icon::Icon;
use crate::engine::Stop;
use crate::platform::{Disk, Store, guarded, own_path, reason};

#[derive(Clone, Copy, PartialEq, Eq)]
enum System {
    Linux,
    Windows,
    MacOs,
}

impl System {
    fn of(executable: &[u8]) -> Option<System> {
        match executable {
            _ if is_elf(executable) => Some(System::Linux),
            _ if is_pe(executable) => Some(System::Windows),
            _ if is_macho(executable) => Some(System::MacOs),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            System::Linux => "Linux",
            System::Windows => "Windows",
            System::MacOs => "macOS",
        }
    }

    /// Each format has 32-bit sizes, and Windows loads no program of over 2 GiB.
    fn room(self) -> u64 {
        match self {
            System::Windows => 1792 << 20,
            System::Linux | System::MacOs => 3840 << 20,
        }
    }
}

/// The mgjit that is to run a game.
pub(super) struct Player {
    path: PathBuf,
    bytes: Vec<u8>,
    system: System,
    needs_dll: bool,
}

impl Player {
    /// With no name, it is this one.
    pub fn open(named: Option<&Path>) -> Result<Player, Stop> {
        let path = named.map_or_else(own_path, |path| Ok(path.to_owned())).map_err(|error| {
            Stop::usage(format!("mgjit cannot find its own executable: {}", reason(&error)))
        })?;
        let (name, own) = (path.display(), Label::own().stamp);
        let bytes = Disk
            .read(&path, LARGEST_EXECUTABLE)
            .map_err(|error| Stop::usage(format!("cannot read {name}: {}", reason(&error))))?;
        let refusal = |why: &str| {
            let hint =
                "name this version of mgjit as it was built for the players' system, such as its mgjit.exe";
            Err(Stop::usage_with_hint(format!("{name} {why}"), hint))
        };
        match System::of(&bytes).zip(Label::find(&bytes)) {
            None if bytes.starts_with(b"\0asm") => {
                Err(Stop::usage_with_hint(format!("{name} is for a browser"), "add `--web` to pack a page"))
            }
            None => refusal("is not an mgjit executable that can take a game"),
            Some((_, label)) if label.holds_game => refusal("is a packed game, and not mgjit itself"),
            Some((_, Label { stamp, .. })) if stamp != own => {
                refusal(&format!("is mgjit {stamp}, and this is mgjit {own}"))
            }
            Some((system, Label { needs_dll, .. })) => Ok(Player { path, bytes, system, needs_dll }),
        }
    }

    /// Windows runs only what ends in .exe.
    pub fn output_for(&self, named: &Path) -> PathBuf {
        let ends_in_slash = named.to_string_lossy().ends_with(std::path::is_separator);
        if self.system == System::Windows && !is_exe(named) && !ends_in_slash {
            named.with_added_extension("exe")
        } else {
            named.to_owned()
        }
    }

    /// What may keep the game from starting for its players.
    pub fn warning(&self, output: &Path) -> Option<String> {
        let name = output.display();
        if self.system != System::Windows && is_exe(output) {
            let system = self.system.name();
            return Some(format!("{name} is for {system}; to pack for Windows, add `--player mgjit.exe`"));
        }
        self.needs_dll.then(|| {
            format!(
                "{name} needs vcruntime140.dll, which not every player has; pack with an mgjit.exe that was built \
                 with `-C target-feature=+crt-static`, as the released one is"
            )
        })
    }

    pub fn with_game(self, contents: &Contents, icon: Option<&Icon>) -> Result<Executable, Stop> {
        let (size, room, system) = (contents.size(), self.system.room(), self.system.name());
        if size > room {
            return Err(Stop::usage(format!(
                "this game's files take {} MiB, and an executable for {system} can hold {} MiB",
                size >> 20,
                room >> 20
            )));
        }
        let bundle = bundle::make(contents, icon)?;
        quietly(|| embed(self.system, self.bytes, bundle, icon)).map(Executable).ok_or_else(|| {
            Stop::usage(format!("{} is damaged or cut short; get a fresh copy", self.path.display()))
        })
    }
}

fn is_exe(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("exe"))
}

fn embed(system: System, mut mgjit: Vec<u8>, bundle: Vec<u8>, icon: Option<&Icon>) -> Option<Vec<u8>> {
    /// Where an ELF file says that its table of sections is, which comes last.
    const SECTIONS_AT: usize = 0x28;
    label::mark_packed(&mut mgjit)?;
    let mut game = Vec::new();
    match system {
        System::Windows => return windows::embed(mgjit, bundle, icon),
        System::Linux => {
            mgjit.get(u64::from_le_bytes(*mgjit.get(SECTIONS_AT..)?.first_chunk()?) as usize)?;
            Elf::new(&mgjit).append(SECTION, &bundle, &mut game)
        }
        // Apple silicon runs nothing that is not signed, if only by nobody.
        System::MacOs => {
            Macho::from(mgjit).ok()?.write_section(SECTION, bundle).ok()?.build_and_sign(&mut game)
        }
    }
    .ok()?;
    Some(game)
}

/// libsui indexes by the numbers in a file, so a damaged one can make it panic. That is no bug to report.
fn quietly<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let outcome = guarded(work);
    std::panic::set_hook(hook);
    outcome.flatten()
}

pub(super) struct Executable(Vec<u8>);

impl Executable {
    pub fn write(&self, out: &mut File) -> io::Result<()> {
        #[cfg(unix)]
        out.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        out.write_all(&self.0)
    }
}

/// `start` is the first few bytes of the file.
pub(super) fn is_packed_game(path: &Path, start: &[u8]) -> bool {
    let whole = System::of(start).and_then(|_| Disk.read(path, LARGEST_EXECUTABLE).ok());
    whole.is_some_and(|bytes| Label::find(&bytes).is_some_and(|label| label.holds_game))
}
