//! Reads JSON as a value of a given type. It makes nothing in a world, so a misfit leaves no trace.

use std::cell::{Cell, RefCell};
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;

use crate::abi::*;

pub enum Datum {
    /// An int, a bool, a char or an enum.
    Word(i32),
    Float(f64),
    Text(Box<str>),
    Items(Vec<Datum>),
    /// Each key, and then its value.
    Entries(Vec<Datum>),
    /// How many a struct has, and those that were given, by number.
    Fields(u32, Vec<(u32, Datum)>),
}

impl Datum {
    /// What [`Runtime::TakeWord`] gives for it. Its parts go on the stack, with the first on top.
    pub fn unpack(self, stack: &mut Vec<Datum>) -> i32 {
        let (word, parts) = match self {
            Datum::Word(word) => return word,
            Datum::Items(items) => (items.len(), items),
            Datum::Entries(parts) => (parts.len() / 2, parts),
            Datum::Fields(count, given) => {
                let mut fields = Vec::from_iter((0..count).map(|_| None));
                given.into_iter().for_each(|(index, value)| fields[index as usize] = Some(value));
                (
                    0,
                    fields
                        .into_iter()
                        .flat_map(|it| [Datum::Word(it.is_some().into())].into_iter().chain(it))
                        .collect(),
                )
            }
            Datum::Float(_) | Datum::Text(_) => unreachable!("it was read as the type that is being built"),
        };
        stack.extend(parts.into_iter().rev());
        word as i32
    }
}

pub struct Misfit {
    pub line: usize,
    /// A clause, which names the field.
    pub why: String,
}

/// Where the reading is. After an error it stays there.
struct Place<'a> {
    schema: &'a Schema,
    path: RefCell<String>,
    wanted: Cell<&'a Ty>,
    is_key: Cell<bool>,
    is_pair: Cell<bool>,
}

#[derive(Clone, Copy)]
struct Reader<'p, 'a> {
    place: &'p Place<'a>,
    form: Form<'a>,
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Value(&'a Ty),
    /// One `[key, value]` of this map.
    Pair(&'a Ty),
}

pub fn read(text: &str, ty: &Ty, schema: &Schema) -> Result<Datum, Misfit> {
    let place = Place {
        schema,
        path: Default::default(),
        wanted: Cell::new(ty),
        is_key: Cell::new(false),
        is_pair: Cell::new(false),
    };
    let text = text.trim_start_matches('\u{FEFF}');
    let mut source = serde_json::Deserializer::from_str(text);
    let datum = Reader { place: &place, form: Form::Value(ty) }.deserialize(&mut source);
    datum.and_then(|datum| source.end().map(|()| datum)).map_err(|error| {
        let before: usize =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let read = &text.as_bytes()[..(before + error.column()).min(text.len())];
        // The parser does not count a lone CR as a line end, and it may have taken the end of the line that is at fault.
        let ends = read.windows(2).filter(|pair| pair[0] == b'\n' || pair[0] == b'\r' && pair[1] != b'\n');
        let (line, path) = (1 + ends.count(), place.path.take());
        let field = if path.is_empty() {
            "the value".to_owned()
        } else {
            format!("`{}`", path.trim_start_matches('.'))
        };
        let why = match error.classify() {
            Category::Data if place.is_key.get() => {
                format!("the key of {field} must be {}", describe(place.wanted.get(), schema))
            }
            Category::Data if place.is_pair.get() => format!("{field} must be a `[key, value]` pair"),
            Category::Data => format!("{field} must be {}", describe(place.wanted.get(), schema)),
            Category::Eof if text.trim().is_empty() => "there is no text".to_owned(),
            Category::Eof => format!("the text ends in the middle of {field}"),
            _ => {
                let (words, rest) = (error.to_string(), text.get(before..).unwrap_or_default().trim_start());
                let words = match words.split(" at line ").next().unwrap_or_default() {
                    words if words.starts_with("recursion") => {
                        return Misfit { line, why: "it is too many levels deep".to_owned() };
                    }
                    words if words.starts_with("control character") => {
                        "a `\"` is missing, or a tab or line end lacks its `\\`"
                    }
                    _ if rest.starts_with("```") => "it has Markdown's ``` around it",
                    _ if read.ends_with(b"/") || read.ends_with(b"#") => "JSON has no comments",
                    words => words,
                };
                format!(
                    "it cannot be read{}: {words}",
                    if path.is_empty() { String::new() } else { format!(" in {field}") }
                )
            }
        };
        Misfit { line, why }
    })
}

fn describe(ty: &Ty, schema: &Schema) -> String {
    const MOST_NAMES: usize = 12;
    match ty {
        Ty::Bool => "true or false".to_owned(),
        Ty::Int => "a whole number that fits an `int`".to_owned(),
        Ty::Float => "a number".to_owned(),
        Ty::Char => "one char in quotes".to_owned(),
        Ty::String => "text in quotes".to_owned(),
        Ty::Enum(id) => {
            let names = &schema.enums[*id].values;
            let shown = Vec::from_iter(names.iter().take(MOST_NAMES).map(|name| format!("\"{name}\"")));
            format!("one of {}{}", shown.join(", "), if names.len() > MOST_NAMES { " and so on" } else { "" })
        }
        Ty::Array(_, length) => format!("a `[...]` whose length is {length}"),
        Ty::Map(map) if map.key.is_aggregate() => "a `[...]` of `[key, value]` pairs".to_owned(),
        Ty::List(_) => format!("a `[...]`, for a `{}`", schema.type_name(ty)),
        _ => format!("a `{{...}}`, for a `{}`", schema.type_name(ty)),
    }
}

impl<'a> Reader<'_, 'a> {
    fn ty(self) -> &'a Ty {
        let (Form::Value(ty) | Form::Pair(ty)) = self.form;
        ty
    }

    fn note_wanted(self) {
        self.place.wanted.set(self.ty());
        self.place.is_pair.set(matches!(self.form, Form::Pair(_)));
    }

    fn misfit<T, E: Error>(self) -> Result<T, E> {
        self.note_wanted();
        Err(E::custom("misfit"))
    }

    /// Reads a part, with `step` added to the path meanwhile.
    fn within<T, E>(
        self,
        step: fmt::Arguments,
        form: Form<'a>,
        read: impl FnOnce(Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let length = self.place.path.borrow().len();
        _ = fmt::write(&mut *self.place.path.borrow_mut(), step);
        let part = read(Reader { form, ..self })?;
        self.place.path.borrow_mut().truncate(length);
        Ok(part)
    }

    fn key<E: Error>(self, text: &str) -> Result<Datum, E> {
        self.place.is_key.set(true);
        let key = match self.ty() {
            Ty::Int => text.parse().map(Datum::Word).or_else(|_| self.misfit())?,
            Ty::Bool => text.parse::<bool>().map(|it| Datum::Word(it.into())).or_else(|_| self.misfit())?,
            _ => self.visit_str(text)?,
        };
        self.place.is_key.set(false);
        Ok(key)
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'_, '_> {
    type Value = Datum;

    /// Asking for the right form makes an error point at the start of a value of another.
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Datum, D::Error> {
        self.note_wanted();
        match self.ty() {
            Ty::Bool => source.deserialize_bool(self),
            Ty::Int => source.deserialize_f64(self),
            Ty::Float => source.deserialize_any(self),
            Ty::Array(..) | Ty::List(_) => source.deserialize_seq(self),
            Ty::Map(map) if map.key.is_aggregate() => source.deserialize_seq(self),
            Ty::Map(_) | Ty::Record(_) => source.deserialize_map(self),
            _ => source.deserialize_str(self),
        }
    }
}

impl<'de> Visitor<'de> for Reader<'_, '_> {
    type Value = Datum;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&describe(self.ty(), self.place.schema))
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Datum, E> {
        if *self.ty() == Ty::Bool { Ok(Datum::Word(value.into())) } else { self.misfit() }
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Datum, E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Datum, E> {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Datum, E> {
        match self.ty() {
            Ty::Float => Ok(Datum::Float(value)),
            Ty::Int if f64::from(value as i32) == value => Ok(Datum::Word(value as i32)),
            _ => self.misfit(),
        }
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Datum, E> {
        let datum = match self.ty() {
            Ty::String => Some(Datum::Text(text.into())),
            Ty::Char => text.parse::<char>().ok().map(|char| Datum::Word(char as i32)),
            Ty::Float if matches!(text, "inf" | "-inf" | "nan") => text.parse().ok().map(Datum::Float),
            Ty::Enum(id) => self.place.schema.enums[*id]
                .values
                .iter()
                .position(|name| **name == text)
                .map(|at| Datum::Word(at as i32)),
            _ => None,
        };
        datum.map_or_else(|| self.misfit(), Ok)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Datum, A::Error> {
        let mut parts = Vec::new();
        loop {
            let form = match (self.form, self.ty()) {
                (Form::Pair(_), Ty::Map(map)) => {
                    Form::Value(if parts.is_empty() { &map.key } else { &map.value })
                }
                (_, ty @ Ty::Map(_)) => Form::Pair(ty),
                (_, Ty::Array(element, _) | Ty::List(element)) => Form::Value(element),
                _ => return self.misfit(),
            };
            match self
                .within(format_args!("[{}]", parts.len()), form, |part| source.next_element_seed(part))?
            {
                Some(part) => parts.push(part),
                None => break,
            }
        }
        match (self.form, self.ty()) {
            (Form::Pair(_), _) if parts.len() != 2 => self.misfit(),
            (_, &Ty::Array(_, length)) if parts.len() != length as usize => self.misfit(),
            (Form::Value(_), Ty::Map(_)) => {
                let halves = |pair| if let Datum::Items(halves) = pair { halves } else { Vec::new() };
                Ok(Datum::Entries(parts.into_iter().flat_map(halves).collect()))
            }
            _ => Ok(Datum::Items(parts)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Datum, A::Error> {
        const LONGEST_KEY: usize = 60;
        let (mut entries, mut fields) = (Vec::new(), Vec::new());
        let record = match self.ty() {
            Ty::Record(record) => Some(&self.place.schema.records[record.id]),
            Ty::Map(_) => None,
            _ => return self.misfit(),
        };
        while let Some(key) = source.next_key::<String>()? {
            if let Ty::Map(map) = self.ty() {
                let step = format_args!("[{:?}]", &key[..key.floor_char_boundary(LONGEST_KEY)]);
                entries.push(self.within(step, Form::Value(&map.key), |part| part.key(&key))?);
                entries
                    .push(self.within(step, Form::Value(&map.value), |part| source.next_value_seed(part))?);
            } else if let Some((record, index)) =
                record.and_then(|record| Some((record, record.field(&key)?)))
            {
                let form = Form::Value(&record.fields[index].ty);
                fields.push((
                    index as u32,
                    self.within(format_args!(".{key}"), form, |part| source.next_value_seed(part))?,
                ));
            } else {
                source.next_value::<IgnoredAny>()?;
            }
        }
        Ok(record.map_or(Datum::Entries(entries), |record| Datum::Fields(record.fields.len() as u32, fields)))
    }
}
