//! Reads a save file that a person has edited: JSON with the usual slips, and what surrounds a line that makes no sense.

use super::{FORMAT, Values};

#[derive(Default)]
pub(super) struct Reading {
    pub version: Option<u64>,
    pub values: Values,
    /// The first line that could not be read, from 1, and why.
    pub flaw: Option<(usize, &'static str)>,
}

pub(super) fn read(text: &str) -> Reading {
    let mut reader = Reader { text, rest: text, reading: Reading::default(), has_seen_values: false };
    reader.skip_gaps();
    if reader.eat('{') {
        reader.entries(Place::Top);
        reader.skip_gaps();
        if !reader.rest.is_empty() {
            reader.note("there is more after the last `}`");
        }
    } else {
        reader.note("the file does not start with `{`");
    }
    if !reader.has_seen_values {
        reader.note("there is no `\"values\": {`");
    }
    reader.reading
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    Values,
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    reading: Reading,
    has_seen_values: bool,
}

type Parsed<T> = Result<T, &'static str>;

impl<'a> Reader<'a> {
    fn note(&mut self, why: &'static str) {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let read = if self.rest.is_empty() { read.trim_end() } else { read };
        self.reading.flaw.get_or_insert_with(|| (read.matches('\n').count() + 1, why));
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn take_until(&mut self, end: Option<usize>) -> &'a str {
        let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// Spaces and comments, and commas too, since no meaning hangs on one that is missing or extra.
    fn skip_gaps(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
            match self.rest.as_bytes() {
                [b'/', b'/', ..] | [b'#', ..] => self.take_until(self.rest.find('\n')),
                [b'/', b'*', ..] => self.take_until(self.rest.find("*/").map(|at| at + 2)),
                _ => return,
            };
        }
    }

    /// Up to and including the closing brace.
    fn entries(&mut self, place: Place) {
        loop {
            self.skip_gaps();
            if self.rest.is_empty() {
                return self.note("the file ends before its last `}`");
            } else if self.eat('}') {
                return;
            }
            let start = self.rest;
            if let Err(why) = self.entry(place) {
                self.rest = start;
                self.note(why);
                self.take_until(self.rest.find('\n'));
            }
        }
    }

    fn entry(&mut self, place: Place) -> Parsed<()> {
        let name = match self.quoted()? {
            Some(name) => name,
            None => self
                .take_until(self.rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-'))
                .to_owned(),
        };
        self.rest = self.rest.trim_start();
        if !self.eat(':') && !self.eat('=') {
            return Err("it should look like `\"name\": \"value\"`");
        }
        self.rest = self.rest.trim_start();
        if place == Place::Top && name == "values" && self.eat('{') {
            self.has_seen_values = true;
            self.entries(Place::Values);
            return Ok(());
        }
        match (place, self.value()?) {
            (Place::Values, Some(value)) => drop(self.reading.values.insert(name, value)),
            (Place::Values, None) => {}
            (Place::Top, version) if name == FORMAT => {
                self.reading.version =
                    Some(version.and_then(|it| it.parse().ok()).ok_or("the format is not a number")?);
            }
            (Place::Top, _) => return Err("a value belongs inside `\"values\": { }`"),
        }
        Ok(())
    }

    /// `None` is `null`.
    fn value(&mut self) -> Parsed<Option<String>> {
        if let Some(text) = self.quoted()? {
            let after = self.rest.trim_start_matches([' ', '\t']);
            if after.starts_with([':', '=']) {
                return Err("the value is missing");
            }
            let goes_on = after.starts_with(|c: char| c.is_alphanumeric()) || self.rest.starts_with('"');
            return if goes_on { Err("a quote inside a value is written `\\\"`") } else { Ok(Some(text)) };
        }
        if self.rest.starts_with(['[', '{']) {
            return Err("a value cannot be a list or an object");
        }
        // `1,500` could be either of two numbers, so it must not be read as a third.
        let is_end = |&(at, c): &(usize, char)| match c {
            ',' => !self.rest[at + 1..].starts_with(|c: char| c.is_ascii_digit()),
            '/' => self.rest[at + 1..].starts_with(['/', '*']),
            _ => matches!(c, '\n' | '}' | ';' | '#'),
        };
        let end = self.rest.char_indices().find(is_end).ok_or("the file ends in the middle of a value")?.0;
        let word = self.take_until(Some(end)).trim().to_lowercase();
        match word.as_str() {
            "null" => Ok(None),
            "true" | "false" => Ok(Some(word)),
            _ if word.parse().is_ok_and(f64::is_finite) => Ok(Some(word)),
            _ => Err("the value should be a number such as `1500.5`, `true`, `false`, or text in quotes"),
        }
    }

    /// `None` if no quote opens here. A word processor turns quotes into curly ones.
    fn quoted(&mut self) -> Parsed<Option<String>> {
        let mut chars = self.rest.chars();
        let closers = match chars.next() {
            Some('"') => "\"",
            Some('\'') => "'",
            Some('“' | '”' | '„') => "“”\"",
            Some('‘' | '’') => "’'",
            _ => return Ok(None),
        };
        let mut json = String::from('"');
        loop {
            match chars.next() {
                None | Some('\n') => return Err("a quote is not closed"),
                Some(c) if closers.contains(c) => break,
                Some('"') => json += "\\\"",
                Some('\t') => json += "\\t",
                Some('\\') => match chars.next() {
                    Some('\'') => json.push('\''),
                    escaped => json.extend(std::iter::once('\\').chain(escaped)),
                },
                Some(c) => json.push(c),
            }
        }
        self.rest = chars.as_str();
        serde_json::from_str(&(json + "\"")).map(Some).map_err(|_| "a backslash is written `\\\\`")
    }
}
