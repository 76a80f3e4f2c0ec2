//! The file that holds one game's saved values.
//!
//! It is JSON: `{"mgjit-save": 1, "values": {"best": "42"}}`. Every value is a string, whatever its type in the game.

mod lenient;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::source;

const FORMAT: &str = "mgjit-save";
const VERSION: u64 = 1;

pub type Values = BTreeMap<String, String>;

/// Where a host keeps one game's values. Dropping it waits for the last write.
pub trait Storage: Send {
    fn write(&mut self, values: Arc<Values>);
    /// What went wrong with a write. Only the first failure is told.
    fn take_failure(&mut self) -> Option<String>;
}

#[derive(Default)]
pub struct Opened {
    /// Absent if nothing is kept, as when writing would destroy values that could not be read.
    pub storage: Option<Box<dyn Storage>>,
    pub values: Arc<Values>,
    pub warning: Option<String>,
}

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

/// Makes only the change from `old` to `new`, so that what another copy of the game has saved meanwhile stays.
pub fn apply_change(old: &Values, new: &Values, stored: &mut Values) {
    stored.retain(|name, _| new.contains_key(name) || !old.contains_key(name));
    let changed = new.iter().filter(|&(name, value)| old.get(name) != Some(value));
    stored.extend(changed.map(|(name, value)| (name.clone(), value.clone())));
}

/// What a game's values are filed under, unless it says. Nothing else about its place counts, so it can be moved.
pub fn default_name(main_file: &Path, folder_name: &str) -> String {
    let stem = main_file.file_stem().unwrap_or_default().to_string_lossy();
    let is_common = ["main", "game", "index", "app", "start"].contains(&stem.to_lowercase().as_str());
    if is_common && !folder_name.is_empty() { folder_name.to_owned() } else { stem.into_owned() }
}
