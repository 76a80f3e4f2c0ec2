//! Tiled's maps, as XML or as JSON.
//!
//! The `tiled` crate reads no JSON, needs a C compiler for Zstandard, and sets no limits, so this reads the trees itself.

mod cells;
mod objects;
mod tilesets;
mod tree;
mod xml;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde_json::Value;

use self::tree::{Node, properties};
use super::model::{Cells, Layer, Look, Stamps};
use super::reading::{Reading, color, opacity};
use crate::runtime::gfx::{Blend, Color};

struct Reader<'r, 'a> {
    reading: &'r mut Reading<'a>,
    file: &'r str,
    map: &'r Value,
    cell_size: [i32; 2],
    /// The columns and rows of the map. Only an infinite one starts below 0.
    span: [std::ops::Range<i64>; 2],
    /// By the file of each tileset that has one.
    first_tiles: BTreeMap<String, i32>,
    templates: BTreeMap<String, Rc<objects::Template>>,
    keys: BTreeSet<String>,
}

/// What a layer takes from the groups that it is in.
#[derive(Clone)]
struct Inherited {
    groups: Vec<String>,
    is_visible: bool,
    offset: [f64; 2],
    parallax: [f64; 2],
    tint: Color,
}

pub(super) fn read(reading: &mut Reading, file: &str, text: &str) -> Result<(), String> {
    let map = &tree::parse(reading, text, "map")?;
    if !matches!(map.text("orientation"), "orthogonal" | "") {
        return Err(format!("it is {:?}, and mgjit reads only orthogonal maps", map.text("orientation")));
    }
    let cell_size = [map.whole("tilewidth"), map.whole("tileheight")];
    if cell_size.iter().any(|side| !(1..=1 << 15).contains(side)) {
        return Err(format!("its tiles cannot be {} x {} pixels", cell_size[0], cell_size[1]));
    }
    let mut span = ["width", "height"]
        .map(|side| 0..if map.flag_or("infinite", false) { 0 } else { map.whole(side).into() });
    cover_chunks(map, &mut span);
    let size = [0, 1].map(|axis| {
        i32::try_from((span[axis].end - span[axis].start) * i64::from(cell_size[axis]))
            .ok()
            .filter(|&it| it >= 0)
    });
    let [Some(width), Some(height)] = size else {
        return Err("its size is negative, or far too large".to_owned());
    };
    let offset = [0, 1].map(|axis| -span[axis].start as f64 * f64::from(cell_size[axis]));
    let level = &mut reading.level;
    level.size = [width, height];
    level.background = color(map.text("backgroundcolor"));
    level.parallax_origin =
        [map.number("parallaxoriginx") + offset[0], map.number("parallaxoriginy") + offset[1]];
    level.properties = properties(map, file);

    let (first_tiles, templates, keys) = Default::default();
    let mut reader = Reader { reading, file, map, cell_size, span, first_tiles, templates, keys };
    for entry in map.all("tilesets") {
        let first = entry.whole("firstgid").max(1) - 1;
        let tileset = tilesets::read(reader.reading, entry, file, first)?;
        reader.reading.level.tilesets.push(tileset);
        reader.first_tiles.extend(tilesets::file_of(entry, file).map(|file| (file, first)));
    }
    reader.reading.level.tilesets.sort_by_key(|tileset| tileset.first);
    reader.layers(
        map,
        &Inherited { groups: Vec::new(), is_visible: true, offset, parallax: [1.0; 2], tint: Color::WHITE },
    )
}

/// The first column and row of a chunk, and how many it has.
fn place_of(chunk: &Value) -> [(i64, i64); 2] {
    [("x", "width"), ("y", "height")]
        .map(|(start, length)| (chunk.whole(start).into(), chunk.whole(length).max(0).into()))
}

fn cover_chunks(node: &Value, span: &mut [std::ops::Range<i64>; 2]) {
    for (chunk, axis) in node.all("chunks").iter().flat_map(|chunk| [(chunk, 0), (chunk, 1)]) {
        let (start, length) = place_of(chunk)[axis];
        span[axis] = span[axis].start.min(start)..span[axis].end.max(start + length);
    }
    node.all("layers").iter().for_each(|layer| cover_chunks(layer, span));
}

impl Reader<'_, '_> {
    fn layers(&mut self, parent: &Value, outer: &Inherited) -> Result<(), String> {
        for node in parent.all("layers") {
            let (name, tint) = (node.text("name"), color(node.text("tintcolor")).unwrap_or(Color::WHITE));
            self.reading
                .spend(size_of::<Layer>() + outer.groups.iter().map(|it| 32 + it.len()).sum::<usize>())?;
            let mut own = Inherited {
                groups: outer.groups.clone(),
                is_visible: outer.is_visible && node.flag_or("visible", true),
                offset: [outer.offset[0] + node.number("offsetx"), outer.offset[1] + node.number("offsety")],
                parallax: [(0, "parallaxx"), (1, "parallaxy")]
                    .map(|(axis, field)| outer.parallax[axis] * node.number_or(field, 1.0)),
                tint: outer
                    .tint
                    .tinted(tint)
                    .tinted(Color { a: opacity(node.number_or("opacity", 1.0)), ..Color::WHITE }),
            };
            if node.text("type") == "group" {
                own.groups.push(name.to_owned());
                self.reading.level.group_properties.insert(name.to_owned(), properties(node, self.file));
                self.layers(node, &own)?;
            } else {
                self.layer(node, own).map_err(|why| format!("in the layer {name:?}, {why}"))?;
            }
        }
        Ok(())
    }

    fn layer(&mut self, node: &Value, own: Inherited) -> Result<(), String> {
        let Inherited { groups, is_visible, mut offset, parallax, tint } = own;
        let (cells, look) = match node.text("type") {
            "tilelayer" => {
                // The cells are counted from the level's corner already.
                offset = [0, 1].map(|axis| {
                    offset[axis] + self.span[axis].start as f64 * f64::from(self.cell_size[axis])
                });
                let is_backwards = ["left", "up"].map(|way| self.map.text("renderorder").contains(way));
                (Some(self.cells(node)?), Look::Cells { is_backwards })
            }
            "objectgroup" => (None, Look::Stamps(self.objects(node, offset)?)),
            "imagelayer" => {
                let repeats = ["repeatx", "repeaty"].map(|field| node.flag_or(field, false));
                let image = tilesets::image(self.reading, node, self.file)?;
                (None, image.map_or(Look::Stamps(Stamps::default()), |image| Look::Image { image, repeats }))
            }
            _ => {
                self.reading.leave_out("a kind of layer that mgjit does not know is left out");
                return Ok(());
            }
        };
        let blend = match node.text("mode") {
            "add" => Blend::Add,
            "multiply" => Blend::Multiply,
            "" | "normal" => Blend::Normal,
            _ => {
                self.reading.leave_out("blend modes other than add and multiply are left out");
                Blend::Normal
            }
        };
        let (name, properties) = (node.text("name").to_owned(), properties(node, self.file));
        // Old files have no ids.
        let key = Some(node.whole("id").to_string()).filter(|id| self.keys.insert(id.clone()));
        let key = key.unwrap_or_else(|| format!("#{}", self.reading.level.layers.len()));
        self.reading.level.layers.push(Layer {
            key,
            name,
            groups,
            is_visible,
            offset,
            parallax,
            tint,
            blend,
            properties,
            cells,
            look,
        });
        Ok(())
    }

    fn cells(&mut self, layer: &Value) -> Result<Cells, String> {
        let [columns, rows] = self.span.clone().map(|span| span.end - span.start);
        let mut cells = self.reading.empty_cells(columns, rows)?;
        let whole = Some(layer).filter(|_| !self.map.flag_or("infinite", false) && !layer.has("chunks"));
        for chunk in layer.all("chunks").iter().chain(whole) {
            let [(left, width), (top, height)] =
                if whole.is_some() { [(0, columns), (0, rows)] } else { place_of(chunk) };
            let count = (width * height) as usize;
            self.reading.borrow(if whole.is_some() { 0 } else { count })?;
            let decoded = cells::decode(layer, &chunk["data"], count)?;
            for (row, y) in decoded.chunks(width.max(1) as usize).zip(top - self.span[1].start..) {
                cells[(y * columns + left - self.span[0].start) as usize..][..row.len()].copy_from_slice(row);
            }
        }
        if cells
            .chunk_by(|a, b| a == b)
            .any(|run| run[0].tile() >= 0 && !self.reading.level.has_tile(run[0].tile()))
        {
            self.reading.leave_out(&format!(
                "the layer {:?} has tiles that no tileset has, which are not drawn",
                layer.text("name")
            ));
        }
        Ok(Cells {
            columns: columns as usize,
            rows: rows as usize,
            cell_size: self.cell_size,
            cells,
            are_tiles: true,
        })
    }
}
