//! Tiled's tilesets, in a map or in files of their own.

use serde_json::Value;

use super::tree::{self, Node, properties};
use crate::runtime::assets::level::model::{Tile, Tileset};
use crate::runtime::assets::level::reading::{Reading, beside, color};
use crate::runtime::gfx::Rect;

/// The file that a map's or a template's entry for a tileset leads to.
pub(super) fn file_of(entry: &Value, file: &str) -> Option<String> {
    entry.has("source").then(|| beside(file, entry.text("source")))
}

pub(super) fn read(reading: &mut Reading, entry: &Value, file: &str, first: i32) -> Result<Tileset, String> {
    let Some(name) = file_of(entry, file) else { return build(reading, entry, file, first) };
    let text = reading.text(&name)?;
    let tileset = tree::parse(reading, &text, "tileset").and_then(|node| match node.has("source") {
        true => Err("it only refers to another tileset".to_owned()),
        false => build(reading, &node, &name, first),
    });
    tileset.map_err(|why| format!("in \"{name}\", {why}"))
}

pub(super) fn image(reading: &mut Reading, node: &Value, file: &str) -> Result<Option<usize>, String> {
    if node.flag_or("hasembeddedimage", false) {
        reading.leave_out("a picture that is stored inside the file is left out");
    }
    let name = Some(node.text("image")).filter(|name| !name.is_empty());
    name.map(|name| reading.image(beside(file, name), color(node.text("transparentcolor")))).transpose()
}

fn build(reading: &mut Reading, node: &Value, file: &str, first: i32) -> Result<Tileset, String> {
    const LARGEST: i32 = 1 << 15;
    let size = |node: &Value, field| node.whole(field).clamp(0, LARGEST);
    let alignment = Some(node.text("objectalignment"))
        .filter(|it| !matches!(*it, "" | "unspecified"))
        .unwrap_or("bottomleft");
    let share = |low, high| {
        if alignment.contains(low) {
            0.0
        } else if alignment.contains(high) {
            1.0
        } else {
            0.5
        }
    };
    let mut tileset = Tileset {
        first,
        image: image(reading, node, file)?,
        tile_size: [size(node, "tilewidth"), size(node, "tileheight")],
        columns: None,
        count: Some(node.whole("tilecount")).filter(|&count| count > 0),
        margin: size(node, "margin"),
        spacing: size(node, "spacing"),
        offset: ["x", "y"].map(|axis| node["tileoffset"].number(axis)),
        anchor: [share("left", "right"), share("top", "bottom")],
        fills_cell: node.text("tilerendersize") == "grid",
        keeps_shape: node.text("fillmode") == "preserve-aspect-fit",
        tiles: Default::default(),
    };
    // Before Tiled 1.2 they were one JSON object.
    let old =
        node["tiles"].as_object().into_iter().flatten().map(|(id, tile)| (id.parse().unwrap_or(-1), tile));
    for (id, node) in node.all("tiles").iter().map(|tile| (tile.whole("id"), tile)).chain(old) {
        let side = |field, whole| {
            if node.whole(field) > 0 {
                size(node, field)
            } else if node.whole(whole) > 0 {
                size(node, whole)
            } else {
                LARGEST
            }
        };
        let part = Rect::new(
            size(node, "x"),
            size(node, "y"),
            side("width", "imagewidth"),
            side("height", "imageheight"),
        );
        let mut tile = Tile {
            picture: image(reading, node, file)?.map(|image| (image, part)),
            properties: properties(node, file),
            ..Tile::default()
        };
        if tile.picture.is_some() && tileset.image.is_none() && part.width.max(part.height) < LARGEST {
            tileset.tile_size = [tileset.tile_size[0].max(part.width), tileset.tile_size[1].max(part.height)];
        }
        for frame in node.all("animation") {
            let start = tile.frames.last().map_or(0, |last| last.1);
            tile.frames.push((frame.whole("tileid"), start + frame.whole("duration").max(1) as u64));
        }
        tile.properties
            .extend((!node.class().is_empty()).then(|| ("class".to_owned(), node.class().to_owned())));
        if !node["objectgroup"].all("objects").is_empty() {
            reading.leave_out(
                "the collision shapes of tiles are left out: a tile is solid as a whole, or not at all",
            );
        }
        reading.spend(size_of::<Tile>() + size_of_val(&tile.frames[..]))?;
        reading.spend_on(&tile.properties)?;
        tileset.tiles.insert(id, tile);
    }
    Ok(tileset)
}
