//! Values that outlive a run.
//!
//! The game asks for them once, and from then on works on its own copy, which rewinds with it. A frame's changes go to
//! disk together when the frame ends.

use std::sync::Arc;

use super::thunk::{Builtin, action, query};
use super::values::Str;
use super::{Fault, Machine, Outcome};
use crate::runtime::assets::saves::{self, Opened, Storage, Values};
use crate::runtime::input::Question;
use crate::source::{Diagnostic, Origin, Report, Severity};

const MOST_BYTES: usize = 1 << 20;
const BYTES_PER_VALUE: usize = 16;

pub(super) const TABLE: &[Builtin] = &[
    query("std::save::get", |m: &mut Machine, name, fallback: Str| {
        get(m, name).unwrap_or_else(|| m.world.text(fallback.0).to_owned())
    }),
    query("std::save::has", |m: &mut Machine, name| get(m, name).is_some()),
    action("std::save::set", |m: &mut Machine, name, value: Str| {
        let value = m.world.text(value.0).to_owned();
        change(m, name, Some(&value))
    }),
    action("std::save::remove", |m: &mut Machine, name| change(m, name, None)),
    action("std::save::clear", |m: &mut Machine| {
        load(m);
        let saved = &mut m.state.saved;
        saved.values = Arc::default();
        saved.bytes = 0;
        saved.has_changed = true;
    }),
    action("std::save::set_name", set_name),
];

/// The values as the game has them.
#[derive(Clone, Default)]
pub(super) struct Saved {
    name: Option<Arc<str>>,
    is_loaded: bool,
    values: Arc<Values>,
    pub bytes: usize,
    has_changed: bool,
}

/// The values as the next start of the game would find them.
#[derive(Default)]
pub(super) struct Stored {
    name: Option<Arc<str>>,
    values: Option<Arc<Values>>,
    storage: Option<Box<dyn Storage>>,
}

fn cost(name: &str, value: &str) -> usize {
    BYTES_PER_VALUE + name.len() + value.len()
}

fn set_name(m: &mut Machine, name: Str) -> Outcome {
    let name = Some(Arc::from(m.world.text(name.0))).filter(|name: &Arc<str>| !name.is_empty());
    if m.state.saved.is_loaded && m.state.saved.name != name {
        return Err(Fault::new("it is too late to name the saved values, since they are already in use")
            .hint("call `std::save::set_name` before anything else in `std::save`"));
    }
    m.state.saved.name = name;
    Ok(())
}

pub(super) fn get(m: &mut Machine, name: Str) -> Option<String> {
    load(m);
    m.state.saved.values.get(m.world.text(name.0)).cloned()
}

pub(super) fn change(m: &mut Machine, name: Str, value: Option<&str>) -> Outcome {
    load(m);
    let (saved, name) = (&mut m.state.saved, m.world.text(name.0));
    let old = saved.values.get(name).map(String::as_str);
    let bytes = saved.bytes + value.map_or(0, |it| cost(name, it)) - old.map_or(0, |it| cost(name, it));
    if bytes > MOST_BYTES.max(saved.bytes) {
        return Err(Fault::new("the saved values would take more than 1 MiB")
            .hint("keep bigger things with `std::file::write`"));
    }
    if old != value {
        let values = Arc::make_mut(&mut saved.values);
        match value {
            Some(value) => values.insert(name.to_owned(), value.to_owned()),
            None => values.remove(name),
        };
    }
    saved.bytes = bytes;
    saved.has_changed = true;
    Ok(())
}

fn load(m: &mut Machine) {
    if m.state.saved.is_loaded {
        return;
    }
    let answer = m.ask(Question::Saved, |m| {
        // Opening may move a damaged file, so a seek makes do with what is at hand.
        if !m.outside.seeking {
            open(m);
        }
        m.outside.stored.values.as_deref().filter(|values| !values.is_empty()).map(saves::encode)
    });
    let values =
        answer.map_or(Ok(Values::new()), |text| saves::decode(text.as_bytes())).unwrap_or_else(|_| {
            m.warn(warning("the script's `fact saved` is not in the format of saved values".to_owned()));
            Values::new()
        });
    let saved = &mut m.state.saved;
    saved.bytes = values.iter().map(|(name, value)| cost(name, value)).sum();
    saved.values = Arc::new(values);
    saved.is_loaded = true;
}

fn open(m: &mut Machine) {
    let name = m.state.saved.name.clone();
    if m.outside.stored.values.is_some() && m.outside.stored.name == name {
        return;
    }
    // The last one must finish writing first.
    m.outside.stored = Stored::default();
    let game = name.clone().unwrap_or_else(|| default_name(m).into());
    let Opened { storage, values, warning: problem } = m.outside.environment.open_saves(&game);
    m.outside.stored = Stored { name, values: Some(values), storage };
    if let Some(message) = problem {
        m.warn(warning(message));
    }
}

fn default_name(m: &Machine) -> String {
    let Some(Origin::User(main)) = m.running.sources.files().next().map(|file| &file.origin) else {
        return String::new();
    };
    saves::default_name(main, &m.assets.store().home_name(m.assets.main_folder()))
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::new(Severity::Warning, None, message)
}

impl Machine {
    /// Comes after game code has run to its end. A replay never opened the file, so it leaves a player's values alone.
    pub(super) fn store_saved_values(&mut self) {
        let (saved, stored) = (&mut self.state.saved, &mut self.outside.stored);
        let has_changed = std::mem::take(&mut saved.has_changed) && !self.outside.seeking;
        if has_changed && stored.values.as_ref() != Some(&saved.values) {
            stored.values = Some(saved.values.clone());
            if let Some(storage) = &mut stored.storage {
                storage.write(saved.values.clone());
            }
        }
        if let Some(failure) = stored.storage.as_mut().and_then(|storage| storage.take_failure()) {
            self.warnings.push(Report::single(&self.running.sources, warning(failure)));
        }
    }
}
