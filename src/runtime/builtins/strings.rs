//! Working with strings. Positions count chars. A result's size is checked before it is built.

use std::marker::PhantomData;

use super::thunk::{Builtin, query};
use super::values::{ListOf, Str};
use super::{Machine, Outcome};
use crate::abi::{Contents, MAX_VALUE_BYTES, Offset};
use crate::runtime::world::Full;

pub(super) const TABLE: &[Builtin] = &[
    query("std::str::slice", slice),
    query("std::str::find", find),
    query("std::str::starts_with", |m: &mut Machine, text: Str, part: Str| {
        m.world.text(text.0).starts_with(m.world.text(part.0))
    }),
    query("std::str::ends_with", |m: &mut Machine, text: Str, part: Str| {
        m.world.text(text.0).ends_with(m.world.text(part.0))
    }),
    query("std::str::split", split),
    query("std::str::lines", |m: &mut Machine, text: Str| {
        let text = m.world.text(text.0).replace("\r\n", "\n");
        list(m, text.split_terminator(['\n', '\r']))
    }),
    query("std::str::join", join),
    query("std::str::replace", replace),
    query("std::str::repeat", repeat),
    query("std::str::trim", |m: &mut Machine, text: Str| m.world.text(text.0).trim().to_owned()),
    query("std::str::upper", |m: &mut Machine, text: Str| m.world.text(text.0).to_uppercase()),
    query("std::str::lower", |m: &mut Machine, text: Str| m.world.text(text.0).to_lowercase()),
    query("std::str::is_int", |m: &mut Machine, text| int(m, text).is_some()),
    query("std::str::is_float", |m: &mut Machine, text| float(m, text).is_some()),
    query("std::str::to_int", |m: &mut Machine, text, fallback| int(m, text).unwrap_or(fallback)),
    query("std::str::to_float", |m: &mut Machine, text, fallback| float(m, text).unwrap_or(fallback)),
    query("std::str::fixed", fixed),
    query("std::str::code", |_: &mut Machine, c: char| c as i32),
    query("std::str::from_code", |_: &mut Machine, code: i32| {
        char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }),
    query("std::str::is_letter", |_: &mut Machine, c: char| c.is_alphabetic()),
    query("std::str::is_space", |_: &mut Machine, c: char| c.is_whitespace()),
];

fn check_size(bytes: usize) -> Outcome {
    if bytes as u64 > MAX_VALUE_BYTES { Err(Full::Value.into()) } else { Ok(()) }
}

/// A position outside the string means its nearer end.
fn byte_index(m: &mut Machine, text: Str, index: i32) -> usize {
    m.world.byte_index(text.0, (index.max(0) as u32).min(m.world.char_count(text.0)))
}

fn slice(m: &mut Machine, text: Str, start: i32, end: i32) -> String {
    let bytes = byte_index(m, text, start)..byte_index(m, text, end.max(start));
    m.world.text(text.0)[bytes].to_owned()
}

fn find(m: &mut Machine, text: Str, part: Str, start: i32) -> i32 {
    if start > m.world.char_count(text.0) as i32 {
        return -1;
    }
    let first = byte_index(m, text, start);
    let rest = &m.world.text(text.0)[first..];
    rest.find(m.world.text(part.0)).map_or(-1, |at| start.max(0) + rest[..at].chars().count() as i32)
}

fn list<'a>(m: &mut Machine, parts: impl Iterator<Item = &'a str> + Clone) -> Outcome<ListOf<Str>> {
    let list = m.allocate(|world| {
        let texts: Vec<Offset> = parts.clone().map(|part| world.new_text(part)).collect::<Result<_, _>>()?;
        world.list_of(&texts, Contents::HANDLES)
    })?;
    Ok(ListOf(list, PhantomData))
}

fn split(m: &mut Machine, text: Str, separator: Str) -> Outcome<ListOf<Str>> {
    let [text, separator] = [text, separator].map(|each| m.world.text(each.0).to_owned());
    if separator.is_empty() {
        return list(m, text.split_inclusive(|_| true));
    }
    check_size(text.matches(&separator).count() * size_of::<Offset>())?;
    list(m, text.split(&separator))
}

fn join(m: &mut Machine, parts: ListOf<Str>, separator: Str) -> Outcome<String> {
    let (separator, mut joined) = (m.world.text(separator.0), String::new());
    for (index, &part) in m.world.items::<Offset>(parts.0).iter().enumerate() {
        let pieces = [if index == 0 { "" } else { separator }, m.world.text(part)];
        check_size(joined.len() + pieces[0].len() + pieces[1].len())?;
        joined.extend(pieces);
    }
    Ok(joined)
}

fn replace(m: &mut Machine, text: Str, old: Str, new: Str) -> Outcome<String> {
    let [text, old, new] = [text, old, new].map(|each| m.world.text(each.0));
    if old.is_empty() {
        return Ok(text.to_owned());
    }
    let count = text.matches(old).count();
    check_size(text.len() - count * old.len() + count * new.len())?;
    Ok(text.replace(old, new))
}

fn repeat(m: &mut Machine, text: Str, count: i32) -> Outcome<String> {
    let (text, count) = (m.world.text(text.0), count.max(0) as usize);
    check_size(text.len() * count).map(|()| text.repeat(count))
}

fn int(m: &Machine, text: Str) -> Option<i32> {
    m.world.text(text.0).trim().parse().ok()
}

/// A player who types "nan" or "infinity" has not typed a number.
fn float(m: &Machine, text: Str) -> Option<f64> {
    m.world.text(text.0).trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn fixed(_: &mut Machine, value: f64, decimals: i32) -> String {
    const MOST_DECIMALS: i32 = 20;
    let text = format!("{value:.*}", decimals.clamp(0, MOST_DECIMALS) as usize).to_lowercase();
    let is_zero = text.bytes().all(|byte| b"-0.".contains(&byte));
    if is_zero { text.replace('-', "") } else { text }
}
