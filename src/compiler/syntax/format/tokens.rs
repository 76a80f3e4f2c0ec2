//! The tokens and comments of a file that parses, each with what the grammar took it for.

use unicode_width::UnicodeWidthStr;

use super::INDENT;
use crate::compiler::syntax::grammar::{self, Pair, Rule};

pub(super) struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
    /// The innermost that holds it.
    pub rule: Rule,
    /// The white space before it, and its column, as they were written.
    pub gap: &'a str,
    pub column: usize,
    /// The innermost bracket that is open before it, so for a closing one its partner.
    pub opener: Option<usize>,
    pub before: Gap,
}

/// What is to come before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Nothing,
    Space,
    AsWritten,
    Line { follows_blank: bool, indent: Indent },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Indent {
    Columns(usize),
    /// So many columns to the right of an earlier token.
    Beside(usize, usize),
}

impl Token<'_> {
    pub fn is_comment(&self) -> bool {
        self.rule == Rule::comment
    }

    pub fn is_line_comment(&self) -> bool {
        self.is_comment() && self.text.starts_with("//")
    }

    pub fn is_tall(&self) -> bool {
        self.text.contains('\n')
    }

    pub fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }

    /// Whether a statement must follow it, as its body.
    pub fn ends_head(&self) -> bool {
        let is_head =
            matches!(self.rule, Rule::if_head | Rule::while_head | Rule::for_head | Rule::foreach_head);
        is_head && self.text == ")" || self.rule == Rule::kw_else
    }

    pub fn ends_label(&self) -> bool {
        self.text == ":" && matches!(self.rule, Rule::case_head | Rule::default_head)
    }

    pub fn starts_line(&self) -> bool {
        matches!(self.before, Gap::Line { .. })
    }

    pub fn start_line(&mut self, indent: Indent) {
        let follows_blank = matches!(self.before, Gap::Line { follows_blank: true, .. });
        self.before = Gap::Line { follows_blank, indent };
    }
}

/// The column after some text that starts in this one.
pub(super) fn advance(column: usize, text: &str) -> usize {
    let (mut column, line) = text.rsplit_once('\n').map_or((column, text), |(_, last)| (0, last));
    for part in line.split_inclusive('\t') {
        column = match part.strip_suffix('\t') {
            Some(part) => (column + part.width() + 1).next_multiple_of(INDENT),
            None => column + part.width(),
        };
    }
    column
}

pub(super) fn of<'a>(root: &Pair<'a>) -> Vec<Token<'a>> {
    let text = root.get_input();
    let (mut edges, mut open) = (root.clone().tokens().peekable(), Vec::<(Rule, usize)>::new());
    let (mut tokens, mut end) = (Vec::<Token>::new(), 0);
    for piece in grammar::parse(Rule::tokens, text).into_iter().flat_map(Pair::into_inner) {
        let (start, piece_end) = (piece.as_span().start(), piece.as_span().end());
        let has_passed = |edge: &pest::Token<Rule>| {
            let (pest::Token::Start { pos, .. } | pest::Token::End { pos, .. }) = edge;
            pos.pos() <= start
        };
        while let Some(edge) = edges.next_if(has_passed) {
            match edge {
                pest::Token::Start { rule, pos } => open.push((rule, pos.pos())),
                pest::Token::End { .. } => _ = open.pop(),
            }
        }
        let (rule, since) = open.last().copied().unwrap_or((Rule::file, 0));
        let rule = if piece.as_rule() == Rule::comment { Rule::comment } else { rule };
        // The row of tokens has one symbol at a time, and a number in parts.
        let goes_on = |last: &&mut Token| match rule {
            Rule::number | Rule::infix | Rule::prefix | Rule::step => since < start,
            _ => last.rule == rule && matches!(&text[last.start..piece_end], "::" | "->" | "=>"),
        };
        match tokens.last_mut().filter(goes_on) {
            Some(last) => last.text = &text[last.start..piece_end],
            None => {
                let gap = &text[end..start];
                let column = advance(tokens.last().map_or(0, |last| advance(last.column, last.text)), gap);
                let opener = enclosing(&tokens);
                tokens.push(Token {
                    text: piece.as_str(),
                    start,
                    rule,
                    gap,
                    column,
                    opener,
                    before: Gap::Nothing,
                });
            }
        }
        end = piece_end;
    }
    tokens
}

/// The innermost bracket that is open after all these.
fn enclosing(tokens: &[Token]) -> Option<usize> {
    match tokens.last()? {
        last if last.opens() => Some(tokens.len() - 1),
        last if last.closes() => tokens[last.opener?].opener,
        last => last.opener,
    }
}
