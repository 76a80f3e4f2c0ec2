//! The one layout of MakerGame. It changes only white space, and never wraps a line: where a long one breaks is the
//! author's choice.
//!
//! Each step sets one thing about the gap before each token: `breaks` whether it holds a line end, `indent` where the
//! next line then starts, `spacing` whether it holds a space, and `tables` whether it stays as it was written.

mod breaks;
mod indent;
mod print;
mod spacing;
mod tables;
mod tokens;

use std::ops::Range;

use super::grammar::{self, Rule};
use super::{Bodies, parse};
use crate::source::{Diagnostic, FileId, Span};
use tokens::Token;

/// The columns of one level, and between tab stops.
const INDENT: usize = 4;

/// New white space for some old.
#[derive(Debug)]
pub struct Respacing {
    pub old: Range<usize>,
    pub new: String,
}

/// The changes, in order, or the errors of a text that does not parse.
pub fn format(file: FileId, text: &str) -> Result<Vec<Respacing>, Vec<Diagnostic>> {
    let errors = parse(file, text, Bodies::Now).errors;
    let Some(mut tokens) = read(text).filter(|_| errors.is_empty()) else { return Err(errors) };
    breaks::decide(&mut tokens);
    indent::decide(&mut tokens);
    spacing::decide(&mut tokens);
    tables::keep(&mut tokens);
    let changes = print::changes(&tokens, text);
    if !changes.is_empty() && !says_the_same(&tokens, &apply(text, &changes)) {
        let error = Diagnostic::error(Span::new(file, 0..0), "formatting would change what this file means");
        return Err(vec![error.hint("mgjit has a bug, and your game is not to blame; please report this")]);
    }
    Ok(changes)
}

pub fn apply(text: &str, changes: &[Respacing]) -> String {
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for Respacing { old, new } in changes {
        result += &text[done..old.start];
        result += new;
        done = old.end;
    }
    result + &text[done..]
}

fn read(text: &str) -> Option<Vec<Token<'_>>> {
    Some(tokens::of(&grammar::parse(Rule::file, text)?))
}

/// The grammar looks at white space in a few places, and users' files are at stake.
fn says_the_same(old: &[Token], new: &str) -> bool {
    let is_same = |(old, new): (&Token, &Token)| {
        let lines = [old, new].map(|token| token.text.lines().map(str::trim_start));
        old.rule == new.rule
            && if old.is_comment() { lines[0].clone().eq(lines[1].clone()) } else { old.text == new.text }
    };
    read(new).is_some_and(|new| old.len() == new.len() && old.iter().zip(&new).all(is_same))
}
