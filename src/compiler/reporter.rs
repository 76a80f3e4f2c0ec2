//! Where the stages from `load` to `check` put their messages, and the bits of wording that they share.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::source::{Diagnostic, FileId, Hint, Severity, Span};

#[derive(Default)]
pub struct Reporter {
    diagnostics: RefCell<Vec<Diagnostic>>,
    /// The start and end of each stretch about which nothing more is said. None overlaps another.
    silenced: RefCell<BTreeMap<(FileId, u32), u32>>,
}

/// A message's place among those reported so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(usize);

impl Reporter {
    pub fn add(&self, diagnostic: Diagnostic) {
        if !diagnostic.span.is_some_and(|span| self.is_silenced(span)) {
            self.diagnostics.borrow_mut().push(diagnostic);
        }
    }

    pub fn error(&self, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::error(span, message));
    }

    pub fn error_with_hint(&self, span: Span, message: impl Into<String>, hint: impl Into<Hint>) {
        self.add(Diagnostic::error(span, message).hint(hint));
    }

    /// Drops all later messages about code that already has an error, so that it can still be checked for its names.
    pub fn silence(&self, span: Span) {
        let silenced = &mut *self.silenced.borrow_mut();
        let (mut start, mut end) = (span.start, span.end);
        while let Some((&key, &until)) = silenced.range((span.file, 0)..=(span.file, end)).next_back()
            && until >= start
        {
            silenced.remove(&key);
            start = start.min(key.1);
            end = end.max(until);
        }
        silenced.insert((span.file, start), end);
    }

    pub fn is_silenced(&self, span: Span) -> bool {
        let silenced = self.silenced.borrow();
        let before = silenced.range((span.file, 0)..=(span.file, span.start)).next_back();
        before.is_some_and(|(_, &end)| span.start < end || span.end == end)
    }

    /// Where the next message will go.
    pub fn mark(&self) -> Mark {
        Mark(self.diagnostics.borrow().len())
    }

    /// The newest message, if there has been one since the mark.
    pub fn last_since(&self, mark: Mark) -> Option<Mark> {
        (self.mark() > mark).then(|| Mark(self.mark().0 - 1))
    }

    pub fn amend(&self, message: Mark, change: impl FnOnce(&mut Diagnostic)) {
        change(&mut self.diagnostics.borrow_mut()[message.0]);
    }

    pub fn count(&self) -> usize {
        self.mark().0
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.borrow().iter().any(|each| each.severity == Severity::Error)
    }

    /// The worst first, and then in the order of the text.
    pub fn take(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.take();
        diagnostics.sort_by_key(|each| (each.severity, each.span.map(|at| (at.file, at.start))));
        diagnostics.dedup();
        diagnostics
    }

    /// Reports declarations that wait on one another in so long a chain that following it could exhaust the stack.
    pub fn is_too_deep(&self, depth: usize, span: Span) -> bool {
        const DEEPEST: usize = 2000;
        if depth > DEEPEST {
            let message = "this depends on too long a chain of later definitions";
            self.error_with_hint(span, message, "put each definition before the ones that use it");
        }
        depth > DEEPEST
    }
}

/// A noun with its article.
pub fn a(noun: &str) -> String {
    let vowel = noun.trim_start_matches('`').starts_with(['a', 'e', 'i', 'o', 'u', 'A', 'E', 'I', 'O', 'U']);
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
