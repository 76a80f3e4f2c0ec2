//! What outlasts a page: saved values, and the files that a game writes. Both go in the browser's local storage.
//!
//! A key is `mgjit/saves/GAME` or `mgjit/files/GAME/NAME`, and its text is what the file would hold on a disk. The
//! page's address is no part of it, since a host may put each upload of a game somewhere new.

use std::sync::Arc;

use jiff::civil::DateTime;

use super::browser::{self, Refusal};
use crate::runtime::assets::saves::{Opened, SaveError, Storage, Values, apply_change, decode, encode};
use crate::runtime::builtins::Environment;

pub(super) fn file_key(game: &str, name: &str) -> String {
    format!("mgjit/files/{game}/{name}")
}

impl Refusal {
    /// A clause.
    pub fn reason(self) -> &'static str {
        match self {
            Refusal::Blocked => "the browser blocks this page's storage",
            Refusal::Full => "the browser's storage for this site is full",
        }
    }
}

pub(super) struct Browser;

impl Environment for Browser {
    fn now(&self) -> DateTime {
        browser::local_time()
    }

    fn temperature(&self) -> Option<i32> {
        None
    }

    fn open_saves(&self, game: &str) -> Opened {
        let key = format!("mgjit/saves/{game}");
        let text = browser::load(&key);
        let unusable = |why: &str| Opened {
            warning: Some(format!("nothing will be saved, because {why}")),
            ..Default::default()
        };
        let (values, warning) = match text.as_deref().map(|text| (text, decode(text.as_bytes()))) {
            None => (Values::new(), None),
            Some((_, Ok(values))) => (values, None),
            Some((_, Err(SaveError::Newer(_)))) => {
                return unusable("a newer version of this game has saved here");
            }
            Some((text, Err(SaveError::Flawed { line, why, rest }))) => {
                let aside = format!("mgjit/damaged/{game}");
                if let Err(refusal) = browser::store(&aside, text) {
                    return unusable(refusal.reason());
                }
                (
                    rest,
                    Some(format!("the saved values have a flaw on line {line}: {why}; a copy is in {aside}")),
                )
            }
        };
        let values = Arc::new(values);
        let storage = Saves { key, written: values.clone(), failure: None, has_failed: false };
        Opened { storage: Some(Box::new(storage)), values, warning }
    }
}

struct Saves {
    key: String,
    written: Arc<Values>,
    failure: Option<String>,
    has_failed: bool,
}

impl Storage for Saves {
    fn write(&mut self, values: Arc<Values>) {
        // Another tab may have saved meanwhile.
        let stored = browser::load(&self.key).and_then(|text| decode(text.as_bytes()).ok());
        let mut merged = stored.unwrap_or_else(|| (*self.written).clone());
        apply_change(&self.written, &values, &mut merged);
        match browser::store(&self.key, &encode(&merged)) {
            Ok(()) => self.written = values,
            Err(_) if std::mem::replace(&mut self.has_failed, true) => {}
            Err(refusal) => self.failure = Some(format!("cannot save, because {}", refusal.reason())),
        }
    }

    fn take_failure(&mut self) -> Option<String> {
        self.failure.take()
    }
}
