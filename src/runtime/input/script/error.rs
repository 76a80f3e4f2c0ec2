//! Why a script was refused, and the search for what its author probably meant.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    /// Bytes of the script's text. Empty where something is missing.
    pub span: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
}

impl ScriptError {
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> ScriptError {
        ScriptError { span, message: message.into(), hint: None }
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> ScriptError {
        ScriptError { hint: Some(hint.into()), ..self }
    }

    /// Hints at the name most like `word`, or with `otherwise` if none is close.
    pub(super) fn suggest(
        self,
        word: &str,
        names: impl IntoIterator<Item = impl ToString>,
        otherwise: &str,
    ) -> ScriptError {
        let word = word.chars().take(LONGEST_QUOTE).collect::<String>().to_lowercase();
        let edits_allowed = word.chars().count().div_ceil(3);
        let nearest = names
            .into_iter()
            .map(|name| name.to_string())
            .map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name))
            .filter(|(edits, name)| *edits <= edits_allowed && *edits < name.len())
            .min_by_key(|(edits, _)| *edits);
        match nearest {
            Some((_, name)) => self.hint(format!("did you mean `{name}`?")),
            None => self.hint(otherwise),
        }
    }
}

impl fmt::Display for ScriptError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ScriptError {}

const LONGEST_QUOTE: usize = 40;

/// The script's own text as a message shows it: short, and harmless to a terminal.
pub(super) fn quote(text: &str) -> String {
    let shown = text.chars().take(LONGEST_QUOTE).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let more = if text.chars().nth(LONGEST_QUOTE).is_some() { "..." } else { "" };
    format!("`{}{more}`", String::from_iter(shown))
}
