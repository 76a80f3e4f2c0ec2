//! Text to syntax tree. This is the only module that knows pest.
//!
//! There is always a tree. The grammar marks each spot where something was due and goes on, and `builder` puts an error
//! node there. A file with no marks needs no more than that. For any other, `recovery` finds the errors that are
//! independent of one another, and `mistakes` words each for a beginner.

pub mod ast;
mod builder;
mod cache;
mod documentation;
mod fingerprint;
pub mod format;
mod grammar;
mod mistakes;
mod recovery;
pub mod tokens;

use crate::source::{Diagnostic, FileId, Span};
use builder::Builder;
pub use cache::Cache;
pub use documentation::{documentation, file_documentation};
pub use fingerprint::{fingerprint, fingerprint_of};
use grammar::{Rule, Survey};
pub use mistakes::EVENTS;
pub use tokens::{comments, words};

pub const MAX_NESTING: usize = 256;
/// The hint for any other language's way of bringing in a file.
pub const OPENING: &str =
    "`std` is always there, and another file of the game is brought in by `include \"file.mg\";`";

#[derive(Default)]
pub struct Tree {
    pub items: Vec<ast::Item>,
    pub errors: Vec<Diagnostic>,
    /// The code around each error, whose part of the tree is a guess.
    pub damaged: Vec<Span>,
    /// Code that may have been meant to declare something that the tree lacks.
    pub doubtful: Vec<Span>,
    /// Some of the file could not be read at all.
    pub is_cut_short: bool,
}

/// When the bodies of functions and events are parsed.
#[derive(Clone, Copy)]
pub enum Bodies {
    Now,
    /// By `parse_body`. This is for text that is known to have no errors.
    WhenNeeded,
}

pub fn parse(file: FileId, text: &str, bodies: Bodies) -> Tree {
    parse_faultless(file, text, bodies)
        .map_or_else(|| recovery::parse(file, text), |items| Tree { items, ..Default::default() })
}

fn parse_faultless(file: FileId, text: &str, bodies: Bodies) -> Option<Vec<ast::Item>> {
    if may_take_quadratic_time(text) {
        return None;
    }
    let root = match bodies {
        Bodies::Now => grammar::parse(Rule::file, text).filter(|root| Survey::of(root).is_clean())?,
        Bodies::WhenNeeded => grammar::parse(Rule::outline, text)?,
    };
    let mut builder = Builder::new(file, 0);
    let items = builder.items(root);
    builder.errors.is_empty().then_some(items)
}

/// The grammar would look for the end of an unclosed comment again at each `/*` inside it, and the same goes for each
/// `list<` of an endless row. This is a quick and cautious test, for which `recovery` has the exact one.
fn may_take_quadratic_time(text: &str) -> bool {
    let after_lists = text
        .split("list")
        .skip(1)
        .map(|rest| rest.trim_start_matches(|c: char| c == '<' || c.is_whitespace()));
    let is_endless_type = |part: &str| {
        part.len() > MAX_NESTING && part.matches("map").chain(part.matches("fn")).count() > MAX_NESTING
    };
    after_lists.filter(|rest| rest.is_empty() || rest.starts_with('/')).count() > MAX_NESTING
        || text.split([';', '{']).any(is_endless_type)
        || text.rfind("/*").is_some_and(|last| !text[last + 2..].contains("*/"))
}

/// `text` is the whole file.
pub fn parse_body(text: &str, body: Span) -> Vec<ast::Statement> {
    let block = grammar::parse(Rule::block, &text[body.range()]).expect("a body starts with a brace");
    Builder::new(body.file, body.start as usize).block(block)
}

/// Whether this may be declared: it is a word, and not a reserved one.
pub fn is_name(text: &str) -> bool {
    grammar::parse(Rule::name, text).is_some_and(|name| name.as_str() == text)
}

/// A string literal, with its escapes undone.
pub struct StringLiteral {
    pub text: String,
    /// Whether it follows `open` or `include`.
    pub is_opened: bool,
}

/// The strings of a file that parses.
pub fn strings(file: FileId, text: &str) -> impl Iterator<Item = StringLiteral> {
    let mut previous = "";
    tokens::scan(text).into_iter().filter_map(move |token| {
        let is_opened = matches!(std::mem::replace(&mut previous, token.text), "open" | "include");
        let is_string = token.kind == tokens::Kind::Quoted && token.text.starts_with('"');
        let text = is_string.then(|| builder::unescape(token.text, token.span(file)))?.ok()?;
        Some(StringLiteral { text, is_opened })
    })
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this is nested more than {MAX_NESTING} levels deep"))
        .hint("move some of it into a function or a variable")
}
