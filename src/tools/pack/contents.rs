//! The files that go into a packed game.

use std::path::{MAIN_SEPARATOR, PathBuf};

use crate::engine::Stop;
use crate::platform::{Disk, Store, reason, shown};

pub(super) struct Contents {
    /// The main file is first.
    pub files: Vec<Packed>,
    pub home_name: String,
    /// Strings that look like the name of an asset, and match none.
    pub missing: Vec<String>,
}

impl Contents {
    pub fn size(&self) -> u64 {
        self.files.iter().map(|file| file.size).sum()
    }
}

pub(super) struct Packed {
    pub path: PathBuf,
    pub size: u64,
    pub role: Role,
    /// A source file's folder is that of its first name.
    pub names: Vec<PathBuf>,
}

impl Packed {
    /// With `/` between folders, which every system knows.
    pub fn portable_names(&self) -> Vec<String> {
        self.names.iter().map(|name| name.to_string_lossy().replace(MAIN_SEPARATOR, "/")).collect()
    }

    pub fn read(&self) -> Result<Vec<u8>, Stop> {
        Disk.read(&self.path, u32::MAX as usize)
            .map_err(|error| Stop::usage(format!("cannot read {}: {}", shown(&self.path), reason(&error))))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Source,
    Media,
    Data,
}
