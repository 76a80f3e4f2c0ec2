//! The text as a flat row of tokens, and the comments between them.

use std::ops::Range;

use super::grammar::{self, Pair, Rule};
use crate::source::{FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    Symbol,
    /// A string or a comment with all the rest of the text, or a char with the rest of its line.
    Unclosed,
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    pub starts_line: bool,
    /// The indentation of its line, in columns.
    pub indent: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn span(&self, file: FileId) -> Span {
        Span::new(file, self.range())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comment {
    pub span: Span,
    /// It starts with `///`, and so describes the declaration after it.
    pub is_doc: bool,
}

fn pairs(text: &str) -> impl Iterator<Item = Pair<'_>> {
    grammar::parse(Rule::tokens, text).expect("any text is a row of tokens").into_inner()
}

/// They lie beside the tree, so that only a tool that wants them pays for them.
pub fn comments(file: FileId, text: &str) -> Vec<Comment> {
    let comments = pairs(text).filter(|pair| pair.as_rule() == Rule::comment).map(|pair| pair.as_span());
    let is_doc = |text: &str| text.starts_with("///") && !text.starts_with("////");
    comments
        .map(|it| Comment { span: Span::new(file, it.start()..it.end()), is_doc: is_doc(it.as_str()) })
        .collect()
}

/// The tokens of some code, which white space and comments do not change.
pub fn words(text: &str) -> Vec<&str> {
    pairs(text).filter(|pair| pair.as_rule() != Rule::comment).map(|pair| pair.as_str()).collect()
}

/// Words, quoted text and single symbols.
pub fn scan(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut end, mut indent) = (Vec::new(), 0, 0);
    for pair in pairs(text) {
        let kind = match pair.as_rule() {
            Rule::comment => continue,
            Rule::word => Kind::Word,
            Rule::string | Rule::character => Kind::Quoted,
            Rule::symbol => Kind::Symbol,
            Rule::unclosed => Kind::Unclosed,
            _ => Kind::Stray,
        };
        let (start, gap) = (pair.as_span().start(), &text[end..pair.as_span().start()]);
        let starts_line = end == 0 || gap.contains('\n');
        if starts_line {
            let blanks =
                gap.rsplit('\n').next().unwrap_or_default().chars().take_while(|c| c.is_whitespace());
            indent = blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum();
        }
        tokens.push(Token { kind, text: pair.as_str(), start, starts_line, indent });
        end = pair.as_span().end();
    }
    tokens
}

/// The index of the first token that starts at this offset or later.
pub fn index_at(tokens: &[Token], offset: usize) -> usize {
    tokens.partition_point(|token| token.start < offset)
}
