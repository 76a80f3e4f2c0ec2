//! A message about the user's program, as data.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    RuntimeError,
    Warning,
    /// Shown like a warning, but never fails a run, so it can be added without breaking a game that passes `--strict`.
    Advice,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error | Severity::RuntimeError => "error",
            Severity::Warning => "warning",
            Severity::Advice => "advice",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    /// Another place that explains this one, such as an earlier definition.
    pub related: Option<(Span, String)>,
    pub notes: Vec<String>,
    pub hint: Option<String>,
    /// What the hint says to do, if it is exact enough for an editor to do it. The edits are in order.
    pub fix: Box<[Edit]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// What to do about a diagnostic. Any text is one.
pub struct Hint {
    text: String,
    change: Option<Change>,
}

enum Change {
    /// Of what the diagnostic points at.
    Replace(String),
    Wrap(String, String),
    Elsewhere(Edit),
}

impl<T: Into<String>> From<T> for Hint {
    fn from(text: T) -> Hint {
        Hint { text: text.into(), change: None }
    }
}

impl Hint {
    pub fn did_you_mean(name: impl Into<String>) -> Hint {
        let name = name.into();
        Hint::from(format!("did you mean `{name}`?")).replacing(name)
    }

    pub fn replacing(self, with: impl Into<String>) -> Hint {
        Hint { change: Some(Change::Replace(with.into())), ..self }
    }

    pub fn wrapping(self, before: impl Into<String>, after: impl Into<String>) -> Hint {
        Hint { change: Some(Change::Wrap(before.into(), after.into())), ..self }
    }

    pub fn editing(self, span: Span, text: impl Into<String>) -> Hint {
        Hint { change: Some(Change::Elsewhere(Edit { span, text: text.into() })), ..self }
    }
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Option<Span>, message: impl Into<String>) -> Diagnostic {
        let (notes, fix) = Default::default();
        Diagnostic { severity, message: message.into(), span, related: None, notes, hint: None, fix }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, Some(span), message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, Some(span), message)
    }

    pub fn advice(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Advice, Some(span), message)
    }

    pub fn hint(mut self, hint: impl Into<Hint>) -> Diagnostic {
        self.set_hint(hint);
        self
    }

    pub fn maybe_hint(self, hint: Option<impl Into<Hint>>) -> Diagnostic {
        hint.into_iter().fold(self, Diagnostic::hint)
    }

    pub fn set_hint(&mut self, hint: impl Into<Hint>) {
        let Hint { text, change } = hint.into();
        self.hint = Some(text);
        self.fix = match change.zip(self.span) {
            None => Box::default(),
            Some((Change::Replace(text), span)) => Box::new([Edit { span, text }]),
            Some((Change::Wrap(before, after), span)) => Box::new([
                Edit { span: Span { end: span.start, ..span }, text: before },
                Edit { span: Span { start: span.end, ..span }, text: after },
            ]),
            Some((Change::Elsewhere(edit), _)) => Box::new([edit]),
        };
    }

    pub fn clear_hint(&mut self) {
        self.hint = None;
        self.fix = Box::default();
    }

    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.related = Some((span, label.into()));
        self
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<String> {
    // Edit distance is quadratic, and nobody types a name this long.
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    let lower = name.to_lowercase();
    let allowed = name.len() / 3;
    candidates
        .into_iter()
        .filter(|candidate| {
            candidate.as_ref() != name && candidate.as_ref().len().abs_diff(name.len()) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.as_ref().to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .map(|(distance, candidate)| (distance, candidate.as_ref().to_owned()))
        .min()
        .map(|(_, candidate)| candidate)
}
