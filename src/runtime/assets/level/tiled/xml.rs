//! Tiled's XML, as the tree that its JSON would be. Attributes stay text, and [`super::tree`] takes either.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use serde_json::{Map, Value, json};

const DEEPEST: usize = 64;

struct Element {
    name: String,
    fields: Map<String, Value>,
    text: String,
}

/// The root's name is its `type`. The error is a clause that names the line.
pub(super) fn parse(text: &str) -> Result<Value, String> {
    let mut reader = Reader::from_str(text);
    root(&mut reader).map_err(|why| {
        let position =
            if reader.error_position() > 0 { reader.error_position() } else { reader.buffer_position() };
        let line = 1 + text.bytes().take(position as usize).filter(|&byte| byte == b'\n').count();
        format!("it is damaged on line {line}: {why}")
    })
}

fn root(reader: &mut Reader<&[u8]>) -> Result<Value, Box<dyn std::error::Error>> {
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let text = match reader.read_event()? {
            Event::Start(_) if open.len() == DEEPEST => {
                return Err("its elements are nested too deeply".into());
            }
            Event::Start(tag) => {
                open.push(Element::new(&tag)?);
                continue;
            }
            Event::End(_) => {
                let mut element = open.pop().ok_or("an element ends that never began")?;
                let Some(parent) = open.last_mut() else {
                    element.fields.insert("type".to_owned(), element.name.into());
                    return Ok(element.fields.into());
                };
                parent.adopt(element);
                continue;
            }
            Event::Text(text) => text.xml10_content()?.into_owned(),
            Event::CData(text) => text.decode()?.into_owned(),
            Event::GeneralRef(name) => {
                quick_xml::escape::unescape(&format!("&{};", name.decode()?))?.into_owned()
            }
            Event::Eof => return Err("it is cut short".into()),
            _ => continue,
        };
        open.last_mut().into_iter().for_each(|element| element.text += &text);
    }
}

impl Element {
    fn new(tag: &BytesStart) -> Result<Element, quick_xml::Error> {
        let (text, mut fields) = (|bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned(), Map::new());
        // Looking for repeats would take quadratic time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            fields.insert(
                text(attribute.key.as_ref()),
                attribute.normalized_value(XmlVersion::Implicit1_0)?.into(),
            );
        }
        Ok(Element { name: text(tag.name().as_ref()), fields, text: String::new() })
    }

    fn set(&mut self, field: &str, value: impl Into<Value>) {
        self.fields.insert(field.to_owned(), value.into());
    }

    fn add(&mut self, field: &str, value: impl Into<Value>) {
        if let Value::Array(items) = self.fields.entry(field).or_insert_with(|| json!([])) {
            items.push(value.into());
        }
    }

    fn take(&mut self, field: &str) -> Value {
        self.fields.remove(field).unwrap_or_default()
    }

    /// That of a property or of an item in one, as JSON would have it.
    fn value(&mut self) -> Value {
        let (members, items) = (self.take("properties"), self.take("items"));
        let text = self.take("value").as_str().map_or_else(|| std::mem::take(&mut self.text), str::to_owned);
        match self.fields.get("type").and_then(Value::as_str) {
            Some("int" | "float" | "bool" | "object") => text.parse().unwrap_or(text.into()),
            Some("list") => items.as_array().cloned().unwrap_or_default().into(),
            Some("class") => {
                let members = members.as_array().into_iter().flatten();
                members.map(|it| (it["name"].as_str().unwrap_or_default(), it["value"].clone())).collect()
            }
            _ => text.into(),
        }
    }

    fn adopt(&mut self, mut child: Element) {
        let name = std::mem::take(&mut child.name);
        match (&*self.name, &*name) {
            ("data" | "chunk", "tile") => self.add(
                "data",
                child.take("gid").as_str().map_or(json!(0), |gid| gid.parse().unwrap_or_default()),
            ),
            ("template", "tileset" | "object") | (_, "tileoffset") | ("tile", "objectgroup") => {
                self.set(&name, child.fields)
            }
            (_, "tileset" | "tile" | "object" | "frame") => self.add(&format!("{name}s"), child.fields),
            (_, "layer" | "objectgroup" | "imagelayer" | "group") => {
                child.set("type", if name == "layer" { "tilelayer" } else { &name });
                self.add("layers", child.fields);
            }
            (_, "data" | "chunk") => {
                if !child.fields.contains_key("data") {
                    let text = std::mem::take(&mut child.text);
                    child.set("data", text);
                }
                if name == "data" {
                    self.fields.extend(child.fields)
                } else {
                    self.add("chunks", child.fields)
                }
            }
            (_, "property") => {
                let value = child.value();
                child.set("value", value);
                self.add("all", child.fields);
            }
            (_, "item") => self.add("items", json!({ "value": child.value() })),
            (_, "properties") => self.set("properties", child.take("all")),
            (_, "animation") => self.set("animation", child.take("frames")),
            (_, "text") => self.set("text", json!({ "text": child.text })),
            (_, "image") => {
                let names = [
                    ("source", "image"),
                    ("width", "imagewidth"),
                    ("height", "imageheight"),
                    ("trans", "transparentcolor"),
                ];
                names.into_iter().for_each(|(own, outer)| self.set(outer, child.take(own)));
                self.set("hasembeddedimage", child.fields.contains_key("data"));
            }
            (_, "polygon" | "polyline") => {
                let points = child.take("points");
                let points = points
                    .as_str()
                    .unwrap_or_default()
                    .split_whitespace()
                    .filter_map(|it| it.split_once(','));
                self.set(&name, Value::from_iter(points.map(|(x, y)| json!({ "x": x, "y": y }))));
            }
            _ => {}
        }
    }
}
