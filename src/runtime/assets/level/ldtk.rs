//! LDtk projects. Only the fields that LDtk keeps for games are read, so files of any recent version open.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::model::{self, Cell, Cells, Layer, Look, Properties, Stamp, Stamps, Tile, Tileset};
use super::reading::{Reading, beside, color, not_json, opacity, text_of};
use crate::runtime::gfx::{Blend, Color, Rect};

macro_rules! records {
    ($(struct $name:ident { $($(#[$rule:meta])* $field:ident: $ty:ty),* $(,)? })*) => {$(
        #[derive(Default, Deserialize)]
        #[serde(default, rename_all = "camelCase")]
        struct $name { $($(#[$rule])* $field: $ty),* }
    )*};
}

records! {
    struct Project { defs: Definitions, levels: Vec<Level>, worlds: Vec<World> }
    struct World { levels: Vec<Level> }
    struct Definitions { layers: Vec<LayerKind>, tilesets: Vec<Sheet> }
    struct LayerKind { uid: i64, parallax_factor_x: f64, parallax_factor_y: f64, parallax_scaling: bool, tile_pivot_x: f64, tile_pivot_y: f64 }
    struct Sheet {
        uid: i64, rel_path: Option<String>, tile_grid_size: u16, spacing: u16, padding: u16, px_wid: u16, px_hei: u16,
        custom_data: Vec<TileData>, enum_tags: Vec<TileTag>,
    }
    struct TileData { tile_id: i32, data: String }
    struct TileTag { enum_value_id: String, tile_ids: Vec<i32> }
    struct Level {
        identifier: String, iid: String, px_wid: i32, px_hei: i32, bg_rel_path: Option<String>, external_rel_path: Option<String>,
        #[serde(rename = "__bgColor")] background: String,
        #[serde(rename = "__bgPos")] background_place: Option<BackgroundPlace>,
        field_instances: Vec<Field>, layer_instances: Option<Vec<LayerInstance>>,
    }
    struct BackgroundPlace { top_left_px: [f64; 2], scale: [f64; 2], crop_rect: [f64; 4] }
    struct Field {
        #[serde(rename = "__identifier")] name: String,
        #[serde(rename = "__type")] kind: String,
        #[serde(rename = "__value")] value: Value,
    }
    struct LayerInstance {
        #[serde(rename = "__identifier")] name: String,
        #[serde(rename = "__type")] kind: String,
        #[serde(rename = "__cWid")] columns: i32,
        #[serde(rename = "__cHei")] rows: i32,
        #[serde(rename = "__gridSize")] grid: u16,
        #[serde(rename = "__opacity")] opacity: Option<f64>,
        #[serde(rename = "__pxTotalOffsetX")] left: i32,
        #[serde(rename = "__pxTotalOffsetY")] top: i32,
        #[serde(rename = "__tilesetDefUid")] sheet: Option<i64>,
        layer_def_uid: i64, visible: Option<bool>, int_grid_csv: Vec<i32>, int_grid: Vec<serde::de::IgnoredAny>,
        auto_layer_tiles: Vec<Placed>, grid_tiles: Vec<Placed>, entity_instances: Vec<Entity>,
    }
    struct Placed { px: [i32; 2], src: [u16; 2], f: u8, a: Option<f32> }
    struct Entity {
        #[serde(rename = "__identifier")] class: String,
        #[serde(rename = "__pivot")] pivot: [f32; 2],
        #[serde(rename = "__tile")] tile: Option<Part>,
        iid: String, px: [i32; 2], width: i32, height: i32, field_instances: Vec<Field>,
    }
    struct Part { tileset_uid: i64, x: i32, y: i32, w: i32, h: i32 }
}

struct Reader<'r, 'a> {
    reading: &'r mut Reading<'a>,
    file: &'r str,
    kinds: BTreeMap<i64, &'r LayerKind>,
    /// Each with the number of its first tile.
    sheets: BTreeMap<i64, (&'r Sheet, i32)>,
    /// The pictures of entities and of the background, which come after all other tiles.
    parts: Tileset,
}

fn parse<T: DeserializeOwned>(reading: &mut Reading, text: &str) -> Result<T, String> {
    reading.borrow(memchr::memchr_iter(b'{', text.as_bytes()).count().saturating_mul(size_of::<Level>()))?;
    serde_json::from_str(text).map_err(|error| not_json(&error))
}

pub(super) fn read(reading: &mut Reading, file: &str, text: &str, wanted: &str) -> Result<(), String> {
    let Project { defs, levels, worlds } = parse(reading, text)?;
    let mut levels =
        Vec::from_iter(levels.into_iter().chain(worlds.into_iter().flat_map(|world| world.levels)));
    if levels.is_empty() {
        return Err("it has no levels".to_owned());
    }
    reading.level.names = levels.iter().map(|level| level.identifier.clone()).collect();
    let Some(index) =
        levels.iter().position(|it| wanted.is_empty() || it.identifier == wanted || it.iid == wanted)
    else {
        let names = &reading.level.names[..levels.len().min(12)];
        return Err(format!("it has no level called {wanted:?}; it has {names:?}"));
    };
    let mut level = levels.swap_remove(index);
    if let (None, Some(name)) = (&level.layer_instances, &level.external_rel_path) {
        let name = beside(file, name);
        let text = reading.text(&name)?;
        level = parse(reading, &text).map_err(|why| format!("in \"{name}\", {why}"))?;
    }
    let layers =
        level.layer_instances.take().ok_or("its level has no layers, so it is not as LDtk saves one")?;
    let kinds = defs.layers.iter().map(|kind| (kind.uid, kind)).collect();
    let mut reader = Reader { reading, file, kinds, sheets: BTreeMap::new(), parts: Tileset::default() };
    defs.tilesets.iter().try_for_each(|sheet| reader.number(sheet))?;
    for layer in layers.iter().rev() {
        reader.layer(layer).map_err(|why| format!("in the layer {:?}, {why}", layer.name))?;
    }
    reader.finish(&level)
}

fn properties(fields: &[Field], place: impl Fn(f64, f64) -> Value) -> Properties {
    let simple = |kind: &str, value: &Value| match (
        value["cx"].as_f64().zip(value["cy"].as_f64()),
        value.get("entityIid"),
    ) {
        (Some((column, row)), _) if kind.contains("Point") => place(column + 0.5, row + 0.5),
        (_, Some(id)) => id.clone(),
        _ => value.clone(),
    };
    let text = |Field { kind, value, .. }: &Field| match value {
        Value::Array(items) => text_of(&items.iter().map(|item| simple(kind, item)).collect()),
        _ => text_of(&simple(kind, value)),
    };
    fields
        .iter()
        .filter(|field| !field.value.is_null())
        .map(|field| (field.name.clone(), text(field)))
        .collect()
}

impl Sheet {
    fn step(&self) -> i32 {
        (i32::from(self.tile_grid_size) + i32::from(self.spacing)).max(1)
    }

    /// LDtk counts a tile that the edge cuts short.
    fn count(&self, pixels: u16) -> i32 {
        ((i32::from(pixels) - 2 * i32::from(self.padding) + self.step() - 1) / self.step()).max(1)
    }
}

impl<'r> Reader<'r, '_> {
    fn number(&mut self, sheet: &'r Sheet) -> Result<(), String> {
        self.sheets.insert(sheet.uid, (sheet, self.parts.first));
        let next = i64::from(self.parts.first)
            + i64::from(sheet.count(sheet.px_wid)) * i64::from(sheet.count(sheet.px_hei));
        self.parts.first = i32::try_from(next)
            .ok()
            .filter(|&next| next < Cell::NUMBER as i32 / 2)
            .ok_or("it has too many tiles")?;
        Ok(())
    }

    fn image_of(&mut self, sheet: &Sheet) -> Result<Option<usize>, String> {
        if sheet.rel_path.is_none() {
            self.reading.leave_out("tiles with no picture of their own, such as LDtk's icons, are left out");
        }
        sheet.rel_path.as_ref().map(|name| self.reading.image(beside(self.file, name), None)).transpose()
    }

    /// Only the tilesets that the level uses are loaded.
    fn use_sheet(&mut self, sheet: &Sheet, first: i32) -> Result<(), String> {
        let Err(place) = self.reading.level.tilesets.binary_search_by_key(&first, |it| it.first) else {
            return Ok(());
        };
        let (image, tile_size) = (self.image_of(sheet)?, [sheet.tile_grid_size.into(); 2]);
        let (margin, spacing, columns) =
            (sheet.padding.into(), sheet.spacing.into(), Some(sheet.count(sheet.px_wid)));
        let mut tileset = Tileset { first, image, tile_size, margin, spacing, columns, ..Tileset::default() };
        let tags = sheet
            .enum_tags
            .iter()
            .flat_map(|tag| tag.tile_ids.iter().map(|&tile| (tile, &*tag.enum_value_id, "true")));
        for (tile, name, value) in
            sheet.custom_data.iter().map(|it| (it.tile_id, "data", &*it.data)).chain(tags)
        {
            self.reading.spend(1024 + name.len())?;
            tileset.tiles.entry(tile).or_default().properties.insert(name.to_owned(), value.to_owned());
        }
        self.reading.level.tilesets.insert(place, tileset);
        Ok(())
    }

    fn add_part(&mut self, image: usize, part: Rect) -> i32 {
        let number = self.parts.tiles.len() as i32;
        self.parts.tiles.insert(number, Tile { picture: Some((image, part)), ..Tile::default() });
        self.parts.first + number
    }

    fn layer(&mut self, layer: &LayerInstance) -> Result<(), String> {
        let (columns, rows, grid) =
            (layer.columns as usize, layer.rows as usize, i32::from(layer.grid.max(1)));
        let (is_numbers, kind) = (layer.kind == "IntGrid", self.kinds.get(&layer.layer_def_uid).copied());
        let has_cells = layer.kind != "Entities";
        let mut cells = if has_cells {
            self.reading.empty_cells(layer.columns.into(), layer.rows.into())?
        } else {
            Vec::new()
        };
        if is_numbers && layer.int_grid_csv.len() != cells.len() {
            return Err(match layer.int_grid.is_empty() {
                true => format!("there are {} values for {columns} x {rows} cells", layer.int_grid_csv.len()),
                false => "the values are in a form from before LDtk 0.8; save it with a newer one".to_owned(),
            });
        }
        for (cell, &value) in cells.iter_mut().zip(&layer.int_grid_csv).filter(|(_, value)| **value != 0) {
            *cell = Cell::of(value);
        }
        let mut stamps = Stamps::default();
        if let Some(&(sheet, first)) = layer.sheet.and_then(|uid| self.sheets.get(&uid)) {
            self.use_sheet(sheet, first)?;
            let (size, pivot) = (
                f64::from(sheet.tile_grid_size),
                kind.map_or([0.0; 2], |it| [it.tile_pivot_x, it.tile_pivot_y]),
            );
            for placed in layer.auto_layer_tiles.iter().chain(&layer.grid_tiles) {
                let [x, y] =
                    placed.src.map(|edge| (i32::from(edge) - i32::from(sheet.padding)) / sheet.step());
                let tile =
                    first.saturating_add(y.saturating_mul(sheet.count(sheet.px_wid))).saturating_add(x);
                let flips =
                    (u32::from(placed.f & 1) * Cell::ACROSS) | (u32::from(placed.f >> 1 & 1) * Cell::DOWN);
                let (cell, [column, row]) =
                    (Cell(Cell::of(tile).0 | flips), placed.px.map(|it| it.div_euclid(grid) as usize));
                let home = (has_cells && column < columns && row < rows).then(|| row * columns + column);
                home.into_iter().filter(|_| !is_numbers).for_each(|home| cells[home] = cell);
                let at =
                    [0, 1].map(|axis| f64::from(placed.px[axis]) + pivot[axis] * (f64::from(grid) - size));
                let opacity = opacity(placed.a.unwrap_or(1.0).into());
                self.reading.spend(size_of::<Stamp>())?;
                stamps.add(
                    Stamp { cell, at, size: [size; 2], anchor: [0.0; 2], angle: 0.0, opacity, home },
                    size,
                );
            }
        }
        layer.entity_instances.iter().try_for_each(|entity| self.entity(entity, layer))?;
        let parallax = kind.map_or([1.0; 2], |it| [1.0 - it.parallax_factor_x, 1.0 - it.parallax_factor_y]);
        if parallax != [1.0; 2] && kind.is_some_and(|it| it.parallax_scaling) {
            self.reading.leave_out("a layer's parallax scaling is left out");
        }
        self.reading.level.layers.push(Layer {
            key: layer.layer_def_uid.to_string(),
            name: layer.name.clone(),
            groups: Vec::new(),
            is_visible: layer.visible != Some(false),
            offset: [layer.left, layer.top].map(f64::from),
            parallax,
            tint: Color { a: opacity(layer.opacity.unwrap_or(1.0)), ..Color::WHITE },
            blend: Blend::Normal,
            properties: Properties::new(),
            cells: has_cells.then_some(Cells {
                columns,
                rows,
                cell_size: [grid; 2],
                cells,
                are_tiles: !is_numbers,
            }),
            look: Look::Stamps(stamps),
        });
        Ok(())
    }

    fn entity(&mut self, entity: &Entity, layer: &LayerInstance) -> Result<(), String> {
        let ([left, top, grid], [w, h]) = (
            [layer.left, layer.top, layer.grid.into()].map(f64::from),
            [entity.width, entity.height].map(f64::from),
        );
        let properties =
            properties(&entity.field_instances, |x, y| json!({ "x": left + x * grid, "y": top + y * grid }));
        self.reading.spend(size_of::<model::Entity>() + layer.name.len())?;
        // An entity's picture is often only an icon for the editor, so a lack of it is no news.
        let sheet = entity
            .tile
            .as_ref()
            .and_then(|part| Some((part, self.sheets.get(&part.tileset_uid)?.0.rel_path.as_ref()?)));
        let tile = match sheet {
            Some((part, name)) => {
                let image = self.reading.image(beside(self.file, name), None)?;
                self.add_part(image, Rect::new(part.x, part.y, part.w, part.h))
            }
            None => -1,
        };
        self.reading.level.entities.push(model::Entity {
            id: entity.iid.clone(),
            name: properties
                .iter()
                .find(|(key, _)| key.eq_ignore_ascii_case("name"))
                .map_or(&entity.class, |it| it.1)
                .clone(),
            class: entity.class.clone(),
            layer: layer.name.clone(),
            x: left + f64::from(entity.px[0]) - w * f64::from(entity.pivot[0]),
            y: top + f64::from(entity.px[1]) - h * f64::from(entity.pivot[1]),
            w,
            h,
            tile,
            properties,
            ..Default::default()
        });
        Ok(())
    }

    fn finish(mut self, level: &Level) -> Result<(), String> {
        if let Some((name, place)) = level.bg_rel_path.as_ref().zip(level.background_place.as_ref()) {
            let (image, [x, y, w, h]) = (self.reading.image(beside(self.file, name), None)?, place.crop_rect);
            let cell = Cell::of(self.add_part(image, Rect::new(x as i32, y as i32, w as i32, h as i32)));
            let size = [w * place.scale[0], h * place.scale[1]];
            self.reading.level.background_picture = Some(Stamp {
                cell,
                at: place.top_left_px,
                size,
                anchor: [0.0; 2],
                angle: 0.0,
                opacity: u8::MAX,
                home: None,
            });
        }
        let made = &mut self.reading.level;
        made.tilesets.push(self.parts);
        made.size = [level.px_wid, level.px_hei].map(|side| side.max(0));
        made.parallax_origin = made.size.map(|side| f64::from(side) / 2.0);
        made.background = color(&level.background);
        made.properties = properties(&level.field_instances, |x, y| json!({ "x": x - 0.5, "y": y - 0.5 }));
        Ok(())
    }
}
