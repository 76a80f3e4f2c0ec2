//! Where lines end. That is where they were written to, except around braces.

use super::tokens::{Gap, Indent, Token};
use crate::compiler::syntax::grammar::Rule;

pub(super) fn decide(tokens: &mut [Token]) {
    let is_tall = tall_brackets(tokens);
    let is_tall_brace = |tokens: &[Token], opener: usize| tokens[opener].text == "{" && is_tall[opener];
    // Set by a `{` of several lines, until the comments on its own line have passed.
    let mut is_break_due = false;
    for index in 0..tokens.len() {
        let (token, previous) = (&tokens[index], index.checked_sub(1).map(|before| &tokens[before]));
        let line_ends = token.gap.matches('\n').count();
        let closes_tall =
            |token: &Token| token.closes() && token.opener.is_some_and(|it| is_tall_brace(tokens, it));
        let starts_line = match previous {
            None => true,
            _ if closes_tall(token) || is_break_due && !token.is_comment() => true,
            Some(previous) if previous.is_comment() => line_ends > 0,
            Some(previous) if token.text == "{" => line_ends > 0 && ends_statement(previous),
            Some(previous) if token.rule == Rule::kw_else && closes_tall(previous) => false,
            Some(_) if token.text == ";" && !is_empty_statement(token, previous) => false,
            Some(_) => line_ends > 0,
        };
        let follows_blank = line_ends > 1 && !token.closes() && previous.is_some_and(|it| !it.opens());
        is_break_due = is_tall_brace(tokens, index) || is_break_due && !starts_line;
        if starts_line {
            tokens[index].before = Gap::Line { follows_blank, indent: Indent::Columns(0) };
        }
    }
}

/// For each token, whether it opens a bracket that has a line end inside.
fn tall_brackets(tokens: &[Token]) -> Vec<bool> {
    let (mut is_tall, mut last_break) = (vec![false; tokens.len()], 0);
    for (index, token) in tokens.iter().enumerate() {
        if token.gap.contains('\n') {
            last_break = index;
        }
        if let Some(opener) = token.opener.filter(|_| token.closes()) {
            is_tall[opener] = last_break > opener;
        }
    }
    is_tall
}

/// A `{` after any other token is that of a body.
fn ends_statement(token: &Token) -> bool {
    matches!(token.text, ";" | "{" | "}")
}

fn is_empty_statement(token: &Token, previous: Option<&Token>) -> bool {
    token.rule == Rule::empty_statement || previous.is_some_and(ends_statement)
}
