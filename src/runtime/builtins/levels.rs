//! What `tiles::Level` asks about its files. Anything with fields crosses as JSON.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::animations::warn_of_name;
use super::drawing::pack;
use super::thunk::{Builtin, action, query};
use super::values::{ListOf, Str};
use super::{Machine, Outcome};
use crate::runtime::assets::level::{self, Cells, Layer, Level};

pub(super) const TABLE: &[Builtin] = &[
    query("load_level", load),
    query("names_of_levels", |m: &mut Machine, source| level(m, source).names.clone()),
    query("level_revision", |m: &mut Machine, source| m.assets.level(source).revision),
    query("level_width", |m: &mut Machine, source| level(m, source).size[0]),
    query("level_height", |m: &mut Machine, source| level(m, source).size[1]),
    query("level_layer_list", |m: &mut Machine, source| {
        text(&Vec::from_iter(level(m, source).layers.iter().map(describe)))
    }),
    query("level_entities", |m: &mut Machine, source, class: Str| {
        let class = m.world.text(class.0);
        text(&Vec::from_iter(
            level(m, source).entities.iter().filter(|it| class.is_empty() || it.class == class),
        ))
    }),
    query("level_entity", entity),
    query("level_properties", properties),
    query("level_tile_properties", |m: &mut Machine, source, tile| {
        level(m, source).special_tile(tile).map_or("{}".to_owned(), |tile| text(&tile.properties))
    }),
    query("parse_color", |m: &mut Machine, text: Str, fallback| {
        level::color(m.world.text(text.0)).map_or(fallback, pack)
    }),
    action("fill_level_cells", fill_cells),
    action("warn_of_layer", |m: &mut Machine, source, name, needs_cells: bool| {
        let layers = level(m, source).layers.iter().filter(|layer| !needs_cells || layer.cells.is_some());
        let names = layers.map(|layer| layer.name.clone()).collect();
        warn(m, source, if needs_cells { "layer of tiles" } else { "layer" }, name, names);
    }),
];

fn level(m: &Machine, source: i32) -> &Arc<Level> {
    &m.assets.level(source).level
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("all keys are text")
}

fn load(m: &mut Machine, file: Str, name: Str) -> Outcome<i32> {
    let source = m.assets.load_level(m.world.text(file.0), m.world.text(name.0), &m.callers_folder());
    m.warn_of_assets();
    m.check_memory().map(|()| source)
}

/// A level that could not be read has had its warning.
fn warn(m: &mut Machine, source: i32, what: &str, name: Str, mut names: Vec<String>) {
    let loaded = m.assets.level(source).clone();
    names.retain(|name| !name.is_empty());
    names.dedup();
    if loaded.revision > 0 {
        warn_of_name(m, &format!("\"{}\" has no {what}", loaded.file), name, &names);
    }
}

fn describe(layer: &Layer) -> serde_json::Value {
    let (columns, rows, [width, height]) =
        layer.cells.as_ref().map_or((0, 0, [1; 2]), |it| (it.columns, it.rows, it.cell_size));
    json!({
        "key": layer.key, "name": layer.name, "groups": layer.groups, "is_visible": layer.is_visible,
        "has_cells": layer.cells.is_some(), "columns": columns, "rows": rows, "cell_width": width, "cell_height": height,
        "left": layer.offset[0], "top": layer.offset[1],
    })
}

/// Those of a layer or a group, or with no name those of the level.
fn properties(m: &mut Machine, source: i32, name: Str) -> String {
    let (level, wanted) = (level(m, source), m.world.text(name.0));
    let layers = level.layers.iter().map(|layer| (&layer.name, &layer.properties));
    let all = layers.chain(&level.group_properties);
    if wanted.is_empty() {
        return text(&level.properties);
    } else if let Some((_, found)) = all.clone().find(|(name, _)| *name == wanted) {
        return text(found);
    }
    let names = all.map(|(name, _)| name.clone()).collect();
    warn(m, source, "layer", name, names);
    "{}".to_owned()
}

fn entity(m: &mut Machine, source: i32, name: Str) -> String {
    let (entities, wanted) = (&level(m, source).entities, m.world.text(name.0));
    if let Some(found) =
        entities.iter().find(|it| it.name == wanted).or_else(|| entities.iter().find(|it| it.class == wanted))
    {
        return text(found);
    }
    let names =
        entities.iter().map(|it| if it.name.is_empty() { &it.class } else { &it.name }).cloned().collect();
    warn(m, source, "entity", name, names);
    "{}".to_owned()
}

/// If the list is of the revision before, it keeps the game's own changes wherever the file has none.
fn fill_cells(m: &mut Machine, source: i32, layer: i32, known_revision: i32, list: ListOf<i32>) {
    let loaded = m.assets.level(source);
    let Some(Layer { key, cells: Some(new), .. }) = loaded.level.layers.get(layer as usize) else { return };
    let old = loaded.previous.layers.iter().find(|it| it.key == *key).and_then(|it| it.cells.as_ref());
    let is_comparable = |old: &&Cells| {
        known_revision + 1 == loaded.revision && (old.columns, old.rows) == (new.columns, new.rows)
    };
    let old = old.filter(is_comparable);
    for (index, (tile, cell)) in m.world.items_mut::<i32>(list.0).iter_mut().zip(&new.cells).enumerate() {
        if old.is_none_or(|old| old.cells[index] != *cell) {
            *tile = cell.tile();
        }
    }
}
