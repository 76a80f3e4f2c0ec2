//! What the readers of both editors share: the level so far, its files, and its budget.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Open;
use super::model::{Cell, ImageFile, Level, Properties};
use crate::runtime::gfx::Color;
use crate::source;

pub const LARGEST_FILE: usize = 32 << 20;
const MOST_BYTES: usize = 256 << 20;
const MOST_FILES: usize = 4096;
/// As for a `tiles::Map`.
const MOST_CELLS: u64 = 4096 * 4096;

pub(super) struct Reading<'a> {
    open: Open<'a>,
    pub level: Level,
    files: usize,
    /// Of what is not kept.
    passing_bytes: usize,
    images: FxHashMap<ImageFile, usize>,
}

impl Reading<'_> {
    pub fn new(open: Open) -> Reading {
        Reading { open, level: Level::default(), files: 0, passing_bytes: 0, images: FxHashMap::default() }
    }

    /// Counts memory that the level keeps.
    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.level.bytes = self.level.bytes.saturating_add(bytes);
        if self.level.bytes.saturating_add(self.passing_bytes) > MOST_BYTES {
            return Err(format!(
                "it would take more than {} MiB; split it into smaller levels",
                MOST_BYTES >> 20
            ));
        }
        Ok(())
    }

    /// The same for what is only needed while reading.
    pub fn borrow(&mut self, bytes: usize) -> Result<(), String> {
        self.passing_bytes = self.passing_bytes.saturating_add(bytes);
        self.spend(0)
    }

    pub fn spend_on(&mut self, properties: &Properties) -> Result<(), String> {
        const BYTES_PER_ENTRY: usize = 128;
        self.spend(properties.iter().map(|(name, value)| BYTES_PER_ENTRY + name.len() + value.len()).sum())
    }

    fn count_file(&mut self) -> Result<(), String> {
        self.files += 1;
        if self.files > MOST_FILES {
            Err(format!("it refers to more than {MOST_FILES} files"))
        } else {
            Ok(())
        }
    }

    pub fn text(&mut self, name: &str) -> Result<String, String> {
        self.count_file()?;
        let bytes = (self.open)(name)?;
        self.borrow(bytes.len())?;
        source::decode(&bytes).map_err(|_| format!("\"{name}\" is not text, as a file of Tiled or LDtk is"))
    }

    /// Its index among the level's.
    pub fn image(&mut self, name: String, key: Option<Color>) -> Result<usize, String> {
        let images = &mut self.level.images;
        let index = match self.images.entry(ImageFile { name, key }) {
            Entry::Occupied(known) => return Ok(*known.get()),
            Entry::Vacant(unknown) => {
                images.push(unknown.key().clone());
                *unknown.insert(images.len() - 1)
            }
        };
        self.count_file().map(|()| index)
    }

    pub fn empty_cells(&mut self, columns: i64, rows: i64) -> Result<Vec<Cell>, String> {
        if columns.min(rows) < 0
            || columns.max(rows) as u64 > MOST_CELLS
            || (columns * rows) as u64 > MOST_CELLS
        {
            return Err(format!(
                "it is {columns} x {rows} tiles, and the most allowed is 4096 x 4096 in all"
            ));
        }
        self.spend((columns * rows) as usize * size_of::<Cell>())?;
        Ok(vec![Cell::default(); (columns * rows) as usize])
    }

    pub fn leave_out(&mut self, what: &str) {
        self.level.left_out.insert(what.to_owned());
    }
}

/// The game's name for a file that another one names.
pub(super) fn beside(file: &str, name: &str) -> String {
    let is_absolute = name.starts_with(['/', '\\']) || name.contains(':');
    let mut parts = if is_absolute { Vec::new() } else { Vec::from_iter(file.split(['/', '\\'])) };
    parts.pop();
    for part in name.split(['/', '\\']) {
        match part {
            "." => {}
            ".." if parts.last().is_some_and(|last| !matches!(*last, "" | "." | "..")) => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// From `RRGGBB` or `AARRGGBB`, with or without `#`.
pub fn color(text: &str) -> Option<Color> {
    let digits =
        Some(text.trim_start_matches('#')).filter(|it| matches!(it.len(), 6 | 8) && !it.starts_with('+'))?;
    let [a, r, g, b] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some(Color::rgba(r, g, b, if digits.len() > 6 { a } else { u8::MAX }))
}

pub(super) fn opacity(share: f64) -> u8 {
    (share * 255.0 + 0.5) as u8
}

/// A property as text.
pub(super) fn text_of(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::Null => String::new(),
        serde_json::Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

pub(super) fn not_json(error: &serde_json::Error) -> String {
    let words = error.to_string();
    format!("it is damaged on line {}: {}", error.line(), words.split(" at line ").next().unwrap_or_default())
}
