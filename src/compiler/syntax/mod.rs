//! Text to syntax tree. This is the only module that knows pest.
//!
//! `tokens` scans the file first, to refuse stray characters and bound the depth to which pest recurses. The grammar
//! then marks the first spot where something was due, and `mistakes` words that for a beginner.

pub mod ast;
mod expressions;
mod items;
mod literals;
mod mistakes;
mod statements;
mod tokens;

use pest::Parser;

use crate::source::{Diagnostic, FileId, Span};

pub const MAX_NESTING: usize = 256;
/// The hint for any other language's way of bringing in a file.
pub const OPENING: &str =
    "`std` is always there, and a file is brought in by `namespace name = open \"file.mg\";`";

#[derive(pest_derive::Parser)]
#[grammar = "grammar/makergame.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Parsed<T> = Result<T, Box<Diagnostic>>;

pub enum Bodies {
    Now,
    WhenNeeded,
}
pub struct Tree {
    pub items: Vec<ast::Item>,
    pub errors: Vec<Diagnostic>,
    pub damaged: Vec<Span>,
    pub is_cut_short: bool,
}
pub fn parse_body(_: &str, _: Span) -> Vec<ast::Statement> {
    unreachable!()
}
pub fn parse(file: FileId, text: &str, _: Bodies) -> Tree {
    match parse_all(file, text) {
        Ok(items) => Tree { items, errors: vec![], damaged: vec![], is_cut_short: false },
        Err(e) => Tree { items: vec![], errors: vec![*e], damaged: vec![], is_cut_short: true },
    }
}
fn parse_all(file: FileId, text: &str) -> Parsed<Vec<ast::Item>> {
    tokens::screen(file, text)?;
    let root = match Grammar::parse(Rule::file, text) {
        Ok(mut pairs) => pairs.next().expect("a parse has a root"),
        Err(error) => {
            let (pest::error::InputLocation::Pos(at) | pest::error::InputLocation::Span((at, _))) =
                error.location;
            return Err(mistakes::explain(file, text, mistakes::Due::Item, at).into());
        }
    };
    // A mark swallows the rest of the file, so it can only be in the last item.
    let last = root.clone().into_inner().rfind(|pair| pair.as_rule() != Rule::EOI);
    let mut nodes =
        last.into_iter().flat_map(|pair| std::iter::once(pair.clone()).chain(pair.into_inner().flatten()));
    if let Some((due, at)) =
        nodes.find_map(|pair| Some((mistakes::Due::of(pair.as_rule())?, pair.as_span().start())))
    {
        return Err(mistakes::explain(file, text, due, at).into());
    }
    Builder { file, statement_depth: 0, operator_depth: 0 }.items(root)
}

/// The tokens of some code, which white space and comments do not change.
pub fn words(text: &str) -> Vec<&str> {
    tokens::scan(text).map(|token| token.text).collect()
}

/// A string literal, with its escapes undone.
pub struct StringLiteral {
    pub text: String,
    /// Whether it follows `open`.
    pub is_opened: bool,
}

/// The strings of a file that parses.
pub fn strings(file: FileId, text: &str) -> impl Iterator<Item = StringLiteral> {
    let mut previous = "";
    tokens::scan(text).filter_map(move |token| {
        let is_opened = std::mem::replace(&mut previous, token.text) == "open";
        let is_string = token.kind == tokens::Kind::Quoted && token.text.starts_with('"');
        let text = is_string.then(|| literals::unescape(token.text, Span::new(file, token.range())))?.ok()?;
        Some(StringLiteral { text, is_opened })
    })
}

/// Builds the tree from a parse that has no error marks.
struct Builder {
    file: FileId,
    statement_depth: usize,
    operator_depth: usize,
}

impl Builder {
    fn span(&self, pair: &Pair) -> Span {
        Span::new(self.file, pair.as_span().start()..pair.as_span().end())
    }

    fn name(&self, pair: &Pair) -> ast::Name {
        ast::Name { text: pair.as_str().into(), span: self.span(pair) }
    }

    fn path(&self, pair: Pair) -> ast::Path {
        let mut namespaces: Vec<ast::Name> = pair.into_inner().map(|name| self.name(&name)).collect();
        let name = namespaces.pop().expect("a path has a name");
        ast::Path { namespaces, name }
    }
}

/// The children of a node, read in order.
struct Parts<'a>(std::iter::Peekable<pest::iterators::Pairs<'a, Rule>>);

impl<'a> Parts<'a> {
    fn of(pair: Pair<'a>) -> Parts<'a> {
        Parts(pair.into_inner().peekable())
    }

    /// The children after the node's opening keyword.
    fn after_keyword(pair: Pair<'a>) -> Parts<'a> {
        let mut parts = Parts::of(pair);
        parts.0.next();
        parts
    }

    fn required(&mut self) -> Pair<'a> {
        self.0.next().expect("the grammar requires this part")
    }

    fn optional(&mut self, rule: Rule) -> Option<Pair<'a>> {
        self.0.next_if(|pair| pair.as_rule() == rule)
    }

    fn peek(&mut self) -> Option<Rule> {
        self.0.peek().map(Pair::as_rule)
    }
}

fn too_deep(span: Span) -> Box<Diagnostic> {
    Diagnostic::error(span, format!("this is nested more than {MAX_NESTING} levels deep"))
        .hint("move some of it into a function or a variable")
        .into()
}
