//! Tiled's objects, and the templates that they may be made from.

use std::rc::Rc;

use serde_json::Value;

use super::tree::{self, Node, properties};
use super::{Reader, tilesets};
use crate::runtime::assets::level::model::{Cell, Entity, Point, Properties, Stamp, Stamps};
use crate::runtime::assets::level::reading::{beside, opacity};

#[derive(Default)]
pub(super) struct Template {
    /// Its tile has the map's number.
    object: Value,
    properties: Properties,
}

impl Reader<'_, '_> {
    /// Adds the layer's entities, and gives those that are tiles.
    pub(super) fn objects(&mut self, layer: &Value, offset: [f64; 2]) -> Result<Stamps, String> {
        let mut tiles = Vec::new();
        for object in layer.all("objects") {
            let template = self.template(object.text("template"))?;
            tiles.extend(self.object(object, &template, layer.text("name"), offset)?);
        }
        if layer.text("draworder") != "index" {
            tiles.sort_by(|a, b| a.at[1].total_cmp(&b.at[1]));
        }
        let mut stamps = Stamps::default();
        for stamp in tiles {
            let shift = self.reading.level.tileset_of(stamp.cell.tile()).map_or([0.0; 2], |it| it.0.offset);
            let reach =
                if shift == [0.0; 2] { stamp.size[0].abs() + stamp.size[1].abs() } else { f64::INFINITY };
            stamps.add(stamp, reach);
        }
        Ok(stamps)
    }

    fn template(&mut self, name: &str) -> Result<Rc<Template>, String> {
        if name.is_empty() {
            return Ok(Rc::default());
        }
        let name = beside(self.file, name);
        if let Some(known) = self.templates.get(&name) {
            return Ok(known.clone());
        }
        let text = self.reading.text(&name)?;
        let template =
            Rc::new(self.read_template(&name, &text).map_err(|why| format!("in \"{name}\", {why}"))?);
        self.templates.insert(name, template.clone());
        Ok(template)
    }

    fn read_template(&mut self, name: &str, text: &str) -> Result<Template, String> {
        let tree = tree::parse(self.reading, text, "template")?;
        let (mut object, entry) = (tree["object"].clone(), &tree["tileset"]);
        if object.has("template") || !object.is_object() {
            return Err("it has no object of its own".to_owned());
        }
        if object.has("gid") {
            let (cell, first) = (Cell(object.number("gid") as u32), self.first_tile_of(entry, name)?);
            let tile = first.saturating_add(cell.tile() + 1).saturating_sub(entry.whole("firstgid"));
            object["gid"] = (Cell::of(tile).0 | cell.0 & !Cell::NUMBER).into();
        }
        Ok(Template { properties: properties(&object, name), object })
    }

    /// A tileset that the map lacks gets numbers far above the map's own.
    fn first_tile_of(&mut self, entry: &Value, template: &str) -> Result<i32, String> {
        const ROOM: i32 = 1 << 16;
        let file = tilesets::file_of(entry, template).ok_or("its tile has no tileset")?;
        if let Some(&first) = self.first_tiles.get(&file) {
            return Ok(first);
        }
        let first = self.reading.level.tilesets.last().map_or(0, |last| last.first.saturating_add(ROOM));
        let tileset = tilesets::read(self.reading, entry, template, first)?;
        self.reading.level.tilesets.push(tileset);
        self.first_tiles.insert(file, first);
        Ok(first)
    }

    fn object(
        &mut self,
        own: &Value,
        template: &Template,
        layer: &str,
        offset: [f64; 2],
    ) -> Result<Option<Stamp>, String> {
        let with = |field: &str| if own.has(field) { own } else { &template.object };
        let number = |field: &str| with(field).number(field);
        let (cell, level) = (Cell(number("gid") as u32), &self.reading.level);
        let (tileset, tile) = (level.tileset_of(cell.tile()).map(|it| it.0), level.special_tile(cell.tile()));
        let natural = match tile.and_then(|it| it.picture) {
            Some((_, part)) => [part.width, part.height],
            None => tileset.map_or([0; 2], |it| it.tile_size),
        };
        let size =
            [("width", natural[0]), ("height", natural[1])].map(|(field, natural)| match number(field) {
                0.0 => natural.into(),
                given => given,
            });
        let (at, anchor) = ([own.number("x"), own.number("y")], tileset.map_or([0.0; 2], |it| it.anchor));
        let ([x, y], angle) = ([at[0] + offset[0], at[1] + offset[1]], number("rotation").to_radians());

        let mut all = tile.map(|it| it.properties.clone()).unwrap_or_default();
        let inherited = all.remove("class").unwrap_or_default();
        let class = [own.class(), template.object.class(), &inherited]
            .into_iter()
            .find(|it| !it.is_empty())
            .unwrap_or_default();
        all.extend(template.properties.clone().into_iter().chain(properties(own, self.file)));
        if with("text").has("text") {
            all.insert("text".to_owned(), with("text")["text"].text("text").to_owned());
            self.reading
                .leave_out("text objects are not drawn; each is an entity with the property \"text\"");
        }
        let (sin, cos) = libm::sincos(angle);
        let points =
            ["polygon", "polyline"].into_iter().flat_map(|shape| with(shape).all(shape)).map(|point| {
                let [across, down] = [point.number("x"), point.number("y")];
                Point { x: x + across * cos - down * sin, y: y + across * sin + down * cos }
            });
        let entity = Entity {
            id: own.whole("id").to_string(),
            name: with("name").text("name").to_owned(),
            class: class.to_owned(),
            layer: layer.to_owned(),
            x: x - anchor[0] * size[0],
            y: y - anchor[1] * size[1],
            w: size[0],
            h: size[1],
            angle,
            tile: cell.tile(),
            points: points.collect(),
            properties: all,
        };
        self.reading.spend(
            2 * size_of::<Entity>()
                + entity.name.len()
                + class.len()
                + layer.len()
                + size_of_val(&entity.points[..]),
        )?;
        self.reading.spend_on(&entity.properties)?;
        self.reading.level.entities.push(entity);
        let shows = cell.tile() >= 0 && with("visible").flag_or("visible", true);
        let opacity = opacity(with("opacity").number_or("opacity", 1.0));
        Ok(shows.then_some(Stamp { cell, at, size, anchor, angle, opacity, home: None }))
    }
}
