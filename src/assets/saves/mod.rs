//! The file that holds one game's saved values.
//!
//! It is JSON: `{"mgjit-save": 1, "values": {"best": "42"}}`. Every value is a string, whatever its type in the game.

mod file;
mod lenient;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

pub use self::file::{Opened, SaveFile};
use crate::source;

const FORMAT: &str = "mgjit-save";
const VERSION: u64 = 1;

pub type Values = BTreeMap<String, String>;

#[derive(Debug, PartialEq, Eq)]
pub enum SaveError {
    /// The first line that cannot be read, and the values that can.
    Flawed {
        line: usize,
        why: &'static str,
        rest: Values,
    },
    Newer(u64),
}

pub fn encode(values: &Values) -> String {
    format!("{:#}\n", json!({ FORMAT: VERSION, "values": values }))
}

pub fn decode(bytes: &[u8]) -> Result<Values, SaveError> {
    let text = source::decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    let mut file: Value = serde_json::from_str(&text).unwrap_or_default();
    match (file[FORMAT].as_u64(), file.get_mut("values").map(|values| serde_json::from_value(values.take())))
    {
        (Some(VERSION), Some(Ok(values))) => return Ok(values),
        (Some(version), _) if version > VERSION => return Err(SaveError::Newer(version)),
        _ => {}
    }
    match lenient::read(&text) {
        lenient::Reading { version: Some(version), .. } if version > VERSION => {
            Err(SaveError::Newer(version))
        }
        lenient::Reading { flaw: Some((line, why)), values, .. } => {
            Err(SaveError::Flawed { line, why, rest: values })
        }
        lenient::Reading { values, .. } => Ok(values),
    }
}

/// What a game's values are filed under, unless it says. Nothing else about its place counts, so it can be moved.
pub fn default_name(main_file: &Path, folder_name: &str) -> String {
    let stem = main_file.file_stem().unwrap_or_default().to_string_lossy();
    let is_common = ["main", "game", "index", "app", "start"].contains(&stem.to_lowercase().as_str());
    if is_common && !folder_name.is_empty() { folder_name.to_owned() } else { stem.into_owned() }
}

/// Where the values of the game with this name are kept, if the user has a data folder.
pub fn location(game: &str) -> Option<PathBuf> {
    const LONGEST: usize = 200;
    let chosen = std::env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let mut name = String::new();
    for c in game.chars() {
        match c {
            _ if name.len() > LONGEST => break,
            _ if c.is_alphanumeric() || matches!(c, '-' | '_') => name.push(c),
            _ => name += &format!("%{:X}%", u32::from(c)),
        }
    }
    Some(chosen.or_else(dirs::data_dir)?.join("mgjit").join("saves").join(name + ".json"))
}
