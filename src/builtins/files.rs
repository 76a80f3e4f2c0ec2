//! Text files in the game's folder, and the temperature sensor, which is a file too.

use std::io::{ErrorKind, Read};
use std::path::PathBuf;
use std::sync::Arc;

use super::thunk::{action, query};
use super::values::Str;
use super::{Machine, Outcome, Setting};
use crate::abi::HostFunction;
use crate::assets::{Durability, path_inside, reason, write_atomically};
use crate::input::Question;
use crate::source::{self, Diagnostic, Severity};

/// A recording holds each text that is read, and must itself stay readable.
const LARGEST_READ: usize = 4 << 20;
const THERMAL_ZONE: &str = "/sys/class/thermal/thermal_zone0/temp";

pub(super) const TABLE: &[HostFunction] = &[
    query("std::file::read", |m: &mut Machine, name| {
        read(m, name).map(|text| text.as_deref().unwrap_or_default().to_owned())
    }),
    query("std::file::exists", |m: &mut Machine, name| read(m, name).map(|text| text.is_some())),
    action("std::file::write", write),
    query("sensor_reading", |m: &mut Machine| {
        m.ask(Question::Sensor, read_sensor).as_deref().unwrap_or_default().to_owned()
    }),
];

fn read(m: &mut Machine, name: Str) -> Outcome<Option<Arc<str>>> {
    let name = m.world.text(name.0).to_owned();
    let text = m.ask(Question::File(name.clone()), |m| {
        look(m, &name).unwrap_or_else(|why| {
            complain(m, "read", &name, &why);
            None
        })
    });
    m.check_memory().map(|()| text)
}

fn look(m: &Machine, name: &str) -> Result<Option<String>, String> {
    match m.assets.store().read(&path_inside(m.assets.main_folder(), name)?, LARGEST_READ) {
        Ok(bytes) => decode(&bytes).map(Some),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
        Err(error) => Err(reason(&error)),
    }
}

/// Plain UTF-8, which is what a game writes, comes back exactly. Another editor's encoding is read as a source file is.
fn decode(bytes: &[u8]) -> Result<String, String> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text).to_owned()),
        Err(_) => source::decode(bytes).map_err(|why| why.to_string()),
    }
}

fn write(m: &mut Machine, name: Str, text: Str) -> Outcome<bool> {
    let name = m.world.text(name.0).to_owned();
    // A recording has the last word, and a failure in it is not tried again.
    let recorded = m.recorded(&Question::Wrote(name.clone()));
    let mut worked = recorded.as_ref().is_none_or(|answer| answer.as_deref() == Some("true"));
    if worked && !m.outside.seeking {
        let outcome = path_inside(m.assets.main_folder(), &name).map_err(str::to_owned).and_then(|path| {
            write_atomically(&path, m.world.text(text.0).as_bytes(), Durability::Kill)
                .map_err(|error| reason(&error))
        });
        worked = outcome.inspect_err(|why| complain(m, "write", &name, why)).is_ok();
    }
    worked = m.ask(Question::Wrote(name.clone()), |_| Some(worked.to_string())).as_deref() == Some("true");
    if worked {
        let text = Some(m.world.text(text.0)).filter(|text| text.len() <= LARGEST_READ);
        let text = text.and_then(|text| decode(text.as_bytes()).ok()).map(Arc::from);
        if recorded.is_some() {
            m.outside.take_over(Question::File(name.clone()));
        }
        m.remember(Question::File(name), text);
    }
    m.check_memory().map(|()| worked)
}

/// Once for each message, since a game may try again in every frame.
fn complain(m: &mut Machine, verb: &str, name: &str, why: &str) {
    const MOST_COMPLAINTS: usize = 1000;
    const LONGEST_NAME: usize = 200;
    let message = format!("cannot {verb} \"{}\": {why}", &name[..name.floor_char_boundary(LONGEST_NAME)]);
    if m.outside.complaints.len() < MOST_COMPLAINTS && m.outside.complaints.insert(message.clone()) {
        m.warn(Diagnostic::new(Severity::Warning, None, message));
    }
}

fn read_sensor(m: &mut Machine) -> Option<String> {
    const LONGEST: u64 = 64;
    let path = std::env::var_os("MGJIT_SENSOR").map(PathBuf::from);
    let path = path.or((m.outside.setting == Setting::Window).then(|| THERMAL_ZONE.into()))?;
    // Opening a pipe could wait forever, and the kernel's files do not know their own size.
    let mut text = String::new();
    path.is_file().then(|| std::fs::File::open(path).ok())??.take(LONGEST).read_to_string(&mut text).ok()?;
    text.trim().parse::<i32>().ok().map(|reading| reading.to_string())
}
