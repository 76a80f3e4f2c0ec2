//! The files that go into a packed game.

use std::path::PathBuf;

pub(super) struct Contents {
    /// The main file is first.
    pub files: Vec<Packed>,
    pub home_name: String,
    /// Strings that look like the name of an asset, and match none.
    pub missing: Vec<String>,
}

pub(super) struct Packed {
    pub path: PathBuf,
    pub size: u64,
    pub role: Role,
    /// A source file's folder is that of its first name.
    pub names: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Source,
    Media,
    Data,
}
