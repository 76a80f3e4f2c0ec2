//! Text files in the game's folder, and the temperature sensor, which is a file too.

use std::borrow::Cow;
use std::sync::Arc;

use super::thunk::{Builtin, action, query};
use super::values::Str;
use super::{Machine, Outcome};
use crate::runtime::assets::LARGEST_TEXT;
use crate::runtime::input::Question;
use crate::source::{self, Diagnostic, Guess, Severity};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub(super) const TABLE: &[Builtin] = &[
    query("std::file::read", |m: &mut Machine, name| {
        read(m, name, Wanted::Text).map(|text| text.as_deref().unwrap_or_default().to_owned())
    }),
    query("std::file::exists", |m: &mut Machine, name| {
        read(m, name, Wanted::Existence).map(|text| text.is_some())
    }),
    action("std::file::write", write),
    query("sensor_reading", |m: &mut Machine| {
        m.ask(Question::Sensor, |m| m.outside.environment.temperature().map(|it| it.to_string()))
            .as_deref()
            .unwrap_or_default()
            .to_owned()
    }),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Text,
    Data,
    Existence,
}

pub(super) fn read(m: &mut Machine, name: Str, wanted: Wanted) -> Outcome<Option<Arc<str>>> {
    let name = m.world.text(name.0).to_owned();
    let text = m.ask(Question::File(name.clone()), |m| {
        match m.assets.read_text(&name).and_then(|bytes| bytes.as_deref().map(decode).transpose()) {
            Ok(Some((text, guess))) => {
                if let Some(guess) = guess {
                    m.warn_once(advice(format!("\"{}\" {guess}", abridged(&name))).hint(Guess::HINT));
                }
                return Some(text);
            }
            Ok(None) if wanted == Wanted::Text => mention_missing(m, &name, "\"\""),
            Ok(None) if wanted == Wanted::Data => mention_missing(m, &name, "the fallback"),
            Ok(None) => {}
            Err(why) => complain(m, "read", &name, &why),
        }
        None
    });
    m.warn_of_assets();
    m.check_memory().map(|()| text)
}

/// Plain UTF-8, which is what a game writes, comes back exactly. Another editor's encoding is read as a source file is.
fn decode(bytes: &[u8]) -> Result<(String, Option<Guess>), String> {
    match source::as_utf_8(bytes) {
        Some(text) => Ok((text.trim_start_matches(BYTE_ORDER_MARK).to_owned(), None)),
        None => source::decode_with_guess(bytes).map_err(|why| why.to_string()),
    }
}

/// Text that would be taken for UTF-16 is marked as UTF-8.
fn encode(text: &str) -> Cow<'_, str> {
    if source::as_utf_8(text.as_bytes()).is_some() {
        text.into()
    } else {
        format!("{BYTE_ORDER_MARK}{text}").into()
    }
}

fn write(m: &mut Machine, name: Str, text: Str) -> Outcome<bool> {
    let name = m.world.text(name.0).to_owned();
    // A recording has the last word, and a failure in it is not tried again.
    let recorded = m.recorded(&Question::Wrote(name.clone()));
    let mut worked = recorded.as_ref().is_none_or(|answer| answer.as_deref() == Some("true"));
    if worked && !m.outside.seeking {
        let outcome = m.assets.write_text(&name, encode(m.world.text(text.0)).as_bytes());
        worked = outcome.inspect_err(|why| complain(m, "write", &name, why)).is_ok();
    }
    worked = m.ask(Question::Wrote(name.clone()), |_| Some(worked.to_string())).as_deref() == Some("true");
    if worked {
        let text = Some(m.world.text(text.0)).filter(|text| text.len() <= LARGEST_TEXT);
        let text =
            text.and_then(|text| decode(encode(text).as_bytes()).ok()).map(|(text, _)| Arc::from(text));
        if recorded.is_some() {
            m.outside.take_over(Question::File(name.clone()));
        }
        m.remember(Question::File(name), text);
    }
    m.check_memory().map(|()| worked)
}

fn complain(m: &mut Machine, verb: &str, name: &str, why: &str) {
    m.warn_once(Diagnostic::new(
        Severity::Warning,
        None,
        format!("cannot {verb} \"{}\": {why}", abridged(name)),
    ));
}

/// Only advice, since a game may well read a file that it has yet to write.
fn mention_missing(m: &mut Machine, name: &str, result: &str) {
    let message = format!("there is no file \"{}\", so reading it gives {result}", abridged(name));
    if m.outside.is_news(&message) {
        let hint = match m.assets.text_near(name) {
            Some(near) => format!("did you mean \"{near}\"?"),
            None => "a name starts from the main file's folder; if the file may be missing, ask `std::file::exists` first".to_owned(),
        };
        m.warn(advice(message).hint(hint));
    }
}

fn advice(message: String) -> Diagnostic {
    Diagnostic::new(Severity::Advice, None, message)
}

pub(super) fn abridged(name: &str) -> &str {
    const LONGEST: usize = 200;
    &name[..name.floor_char_boundary(LONGEST)]
}
