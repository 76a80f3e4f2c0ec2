//! Plain data as JSON: in strings, in files and among the saved values.

use super::thunk::{Builtin, action, intrinsic, query};
use super::values::{Address, Str};
use super::{Fault, Machine, Outcome, files, saving};
use crate::abi::Intrinsic::{ReadData, WriteData};
use crate::abi::ShownId;
use crate::runtime::world::Full;
use crate::runtime::world::json::{self, Datum, Misfit, Unwritable};
use crate::source::{Diagnostic, Severity};

/// What is read takes many times as much memory, until it has been built.
const LONGEST_TEXT: usize = 16 << 20;

pub(super) const TABLE: &[Builtin] = &[
    intrinsic(WriteData, query("std::json::text", text)),
    intrinsic(
        WriteData,
        action("std::save::set", |m: &mut Machine, name, value, ty| {
            let text = text(m, value, ty)?;
            saving::change(m, name, Some(&text))
        }),
    ),
    intrinsic(
        ReadData,
        query("std::json::parse", |m: &mut Machine, text: Str, ty| {
            let outcome = read(m, m.world.text(text.0), ty);
            keep(m, outcome, "this JSON")
        }),
    ),
    intrinsic(
        ReadData,
        query("std::json::load", |m: &mut Machine, name: Str, ty| -> Outcome<bool> {
            let Some(text) = files::read(m, name, files::Wanted::Data)? else { return Ok(false) };
            let origin = format!("\"{}\"", files::abridged(m.world.text(name.0)));
            Ok(keep(m, read(m, &text, ty), &origin))
        }),
    ),
    intrinsic(
        ReadData,
        query("std::save::get", |m: &mut Machine, name: Str, ty| {
            let origin = format!("the saved value \"{}\"", files::abridged(m.world.text(name.0)));
            saving::get(m, name).is_some_and(|text| keep(m, read(m, &text, ty), &origin))
        }),
    ),
];

fn text(m: &mut Machine, value: Address, ty: i32) -> Outcome<String> {
    let ty = &m.world.layout().schema.shown[ShownId(ty as u32)];
    // SAFETY: generated code passes a value of this type, which nothing changes meanwhile.
    let bytes = unsafe { std::slice::from_raw_parts(value.0 as *const u8, ty.size() as usize) };
    m.world.json(bytes, ty).map_err(|why| match why {
        Unwritable::TooLong => Full::Value.into(),
        Unwritable::TooDeep => Fault::new("this data is more than 100 levels deep, so it cannot be JSON")
            .hint("a list or a map in it may contain itself; refer to shared parts by a number or a name"),
    })
}

fn read(m: &Machine, text: &str, ty: i32) -> Result<Datum, Misfit> {
    if text.len() > LONGEST_TEXT {
        return Err(Misfit { line: 1, why: format!("it is longer than {} MiB", LONGEST_TEXT >> 20) });
    }
    let schema = &m.world.layout().schema;
    json::read(text, &schema.shown[ShownId(ty as u32)], schema)
}

/// Leaves it for generated code to build, and says whether there is anything.
fn keep(m: &mut Machine, outcome: Result<Datum, Misfit>, origin: &str) -> bool {
    let misfit = outcome.map(|datum| m.unbuilt.push(datum)).err();
    if let Some(Misfit { line, why }) = &misfit {
        let warning = Diagnostic::new(Severity::Warning, None, format!("line {line} of {origin}: {why}"));
        m.warn_once(warning.note("the fallback is used in place of all of it"));
    }
    misfit.is_none()
}

pub(super) fn take_word(m: &mut Machine) -> i32 {
    m.unbuilt.pop().map_or(0, |datum| datum.unpack(&mut m.unbuilt))
}

pub(super) fn take_float(m: &mut Machine) -> f64 {
    if let Some(Datum::Float(number)) = m.unbuilt.pop() {
        number
    } else {
        unreachable!("a float was read here")
    }
}

pub(super) fn take_text(m: &mut Machine) -> String {
    if let Some(Datum::Text(text)) = m.unbuilt.pop() {
        text.into()
    } else {
        unreachable!("text was read here")
    }
}
