//! Any file of Tiled's as a tree, and the fields of its nodes.

use serde_json::Value;

use super::xml;
use crate::runtime::assets::level::model::Properties;
use crate::runtime::assets::level::reading::{Reading, beside, not_json, text_of};

/// `kind` is what it must be: a map, a tileset or a template.
pub(super) fn parse(reading: &mut Reading, text: &str, kind: &str) -> Result<Value, String> {
    const BYTES_PER_NODE: usize = 700;
    let count = |part: &str| memchr::memmem::find_iter(text.as_bytes(), part).count();
    let tree = match text.trim_start().chars().next() {
        Some('<') => {
            let (cells, points) =
                (count("<tile gid") + count("<tile/>"), if text.contains("points") { count(",") } else { 0 });
            let nodes = count("<") - count("</") - cells + points.min(count(" "));
            reading.borrow(
                nodes
                    .saturating_mul(BYTES_PER_NODE)
                    .saturating_add((cells + count("=")).saturating_mul(size_of::<Value>())),
            )?;
            xml::parse(text)?
        }
        Some('{') => {
            let values = count(",") + count("[");
            reading.borrow(
                count("{")
                    .saturating_mul(BYTES_PER_NODE)
                    .saturating_add(values.saturating_mul(size_of::<Value>())),
            )?;
            serde_json::from_str(text).map_err(|error| not_json(&error))?
        }
        Some(_) => return Err("it is not a file of Tiled or LDtk".to_owned()),
        None => return Err("the file is empty".to_owned()),
    };
    match tree.text("type") {
        "" if tree.has("tilewidth") && tree.has("layers") == (kind == "map") => Ok(tree),
        found if found == kind => Ok(tree),
        found @ ("map" | "tileset" | "template") => Err(format!("it is a {found}, where a {kind} is needed")),
        _ if tree.has("layerInstances") => {
            Err("it is one level of an LDtk project; load the .ldtk file".to_owned())
        }
        _ => Err(format!("it is not a {kind} of Tiled")),
    }
}

/// A field that is missing, or makes no sense, has its usual value.
pub(super) trait Node {
    fn has(&self, field: &str) -> bool;
    fn text(&self, field: &str) -> &str;
    fn number_or(&self, field: &str, usual: f64) -> f64;
    fn flag_or(&self, field: &str, usual: bool) -> bool;
    fn all(&self, field: &str) -> &[Value];

    fn number(&self, field: &str) -> f64 {
        self.number_or(field, 0.0)
    }

    fn whole(&self, field: &str) -> i32 {
        self.number(field) as i32
    }

    /// Tiled has had both names for it.
    fn class(&self) -> &str {
        if self.has("class") { self.text("class") } else { self.text("type") }
    }
}

impl Node for Value {
    fn has(&self, field: &str) -> bool {
        !self[field].is_null()
    }

    fn text(&self, field: &str) -> &str {
        self[field].as_str().unwrap_or_default()
    }

    fn number_or(&self, field: &str, usual: f64) -> f64 {
        const LARGEST: f64 = 1e15;
        self[field]
            .as_f64()
            .or_else(|| self.text(field).trim().parse().ok())
            .filter(|it| it.abs() < LARGEST)
            .unwrap_or(usual)
    }

    fn flag_or(&self, field: &str, usual: bool) -> bool {
        self[field].as_bool().unwrap_or_else(|| self.number_or(field, u8::from(usual).into()) != 0.0)
    }

    fn all(&self, field: &str) -> &[Value] {
        self[field].as_array().map_or(&[], |items| items)
    }
}

/// One that names a file gives the game's name for it.
pub(super) fn properties(node: &Value, file: &str) -> Properties {
    let text = |property: &Value| match (property.text("type"), &property["value"]) {
        ("file", Value::String(name)) if !name.is_empty() => beside(file, name),
        ("list", Value::Array(items)) => text_of(&items.iter().map(|item| item["value"].clone()).collect()),
        (_, value) => text_of(value),
    };
    // Before Tiled 1.2 they were one JSON object.
    let old = node["properties"]
        .as_object()
        .into_iter()
        .flatten()
        .map(|(name, value)| (name.clone(), text_of(value)));
    node.all("properties").iter().map(|it| (it.text("name").to_owned(), text(it))).chain(old).collect()
}
