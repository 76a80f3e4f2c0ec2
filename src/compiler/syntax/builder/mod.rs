//! From pest's pairs to the syntax tree. A part that is missing becomes an error node, or a name with no text.

mod expressions;
mod items;
mod literals;
mod statements;
mod types;

pub use literals::unescape;

use super::ast::{Name, Path};
use super::grammar::{Due, Pair, Rule};
use crate::source::{Diagnostic, FileId, Hint, Span};

pub struct Builder {
    /// Those that the grammar does not mark.
    pub errors: Vec<Diagnostic>,
    file: FileId,
    /// Where the parsed text starts in the file.
    offset: usize,
    statement_depth: usize,
    operator_depth: usize,
}

impl Builder {
    pub fn new(file: FileId, offset: usize) -> Builder {
        Builder { errors: Vec::new(), file, offset, statement_depth: 0, operator_depth: 0 }
    }

    /// What ends in a missing part ends with the last token that it has.
    fn span(&self, pair: &Pair) -> Span {
        let end = pair.get_input()[..pair.as_span().end()].trim_end_matches(' ').len();
        Span::new(self.file, self.offset + pair.as_span().start().min(end)..self.offset + end)
    }

    fn error(&mut self, span: Span, message: impl Into<String>, hint: impl Into<Hint>) {
        self.errors.push(Diagnostic::error(span, message).hint(hint));
    }

    fn name(&self, pair: &Pair) -> Name {
        Name { text: pair.as_str().into(), span: self.span(pair) }
    }

    /// The pair may be the mark for a missing path.
    fn path(&self, pair: Pair) -> Path {
        let mut namespaces: Vec<Name> = pair.clone().into_inner().map(|name| self.name(&name)).collect();
        let name = namespaces.pop().unwrap_or_else(|| self.name(&pair));
        Path { namespaces, name }
    }
}

/// The children of a node, read in order, without the marks for missing punctuation.
struct Parts<'a> {
    next: Option<Pair<'a>>,
    rest: pest::iterators::Pairs<'a, Rule>,
}

impl<'a> Parts<'a> {
    fn of(pair: Pair<'a>) -> Parts<'a> {
        let mut parts = Parts { next: None, rest: pair.into_inner() };
        parts.next();
        parts
    }

    /// The children after the node's opening keyword.
    fn after_keyword(pair: Pair<'a>) -> Parts<'a> {
        let mut parts = Parts::of(pair);
        parts.next();
        parts
    }

    fn required(&mut self) -> Pair<'a> {
        self.next().expect("the grammar requires this part")
    }

    fn next_if(&mut self, test: impl FnOnce(&Pair) -> bool) -> Option<Pair<'a>> {
        if self.next.as_ref().is_some_and(test) { self.next() } else { None }
    }

    fn optional(&mut self, rule: Rule) -> Option<Pair<'a>> {
        self.next_if(|pair| pair.as_rule() == rule)
    }

    fn peek(&self) -> Option<&Pair<'a>> {
        self.next.as_ref()
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Pair<'a>;

    fn next(&mut self) -> Option<Pair<'a>> {
        let is_part = |pair: &Pair| match Due::of(pair.as_rule()) {
            Some(
                Due::Semicolon
                | Due::ForSemicolon
                | Due::Colon
                | Due::Open(_)
                | Due::Close(_)
                | Due::CommaOr(_),
            ) => false,
            _ => !matches!(pair.as_rule(), Rule::skipped | Rule::unread | Rule::EOI),
        };
        std::mem::replace(&mut self.next, self.rest.find(is_part))
    }
}
