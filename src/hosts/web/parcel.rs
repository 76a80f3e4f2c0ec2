//! All of a game but its code, as a page carries it. A page holds its own player, so the form needs no version.

use serde::{Deserialize, Serialize};

use crate::abi::Schema;
use crate::abi::wasm::Manifest;

#[derive(Serialize, Deserialize)]
pub struct Parcel<'a> {
    pub manifest: Manifest,
    pub schema: Schema,
    /// In order of id, for messages.
    #[serde(borrow)]
    pub sources: Vec<Source<'a>>,
    /// The main file is first.
    pub files: Vec<File<'a>>,
    /// The name of the folder that it was packed from.
    pub home_name: &'a str,
    /// An input script, for the game to play.
    pub script: Option<&'a str>,
}

#[derive(Serialize, Deserialize)]
pub struct Source<'a> {
    /// As messages show it.
    pub name: &'a str,
    /// Its number among the files. Absent in the library.
    pub file: Option<usize>,
    pub text: &'a str,
}

#[derive(Serialize, Deserialize)]
pub struct File<'a> {
    /// Relative to the main file's folder, with `/` between folders.
    #[serde(borrow)]
    pub names: Vec<&'a str>,
    #[serde(serialize_with = "in_one_piece")]
    pub bytes: &'a [u8],
}

fn in_one_piece<S: serde::Serializer>(bytes: &&[u8], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_bytes(bytes)
}

impl<'a> Parcel<'a> {
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_stdvec(self).expect("every part has a known length")
    }

    #[cfg(target_family = "wasm")]
    pub fn from_bytes(bytes: &'a [u8]) -> Option<Parcel<'a>> {
        postcard::from_bytes(bytes).ok()
    }
}
