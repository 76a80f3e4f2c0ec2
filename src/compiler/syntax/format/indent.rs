//! Where each line starts.

use super::INDENT;
use super::tokens::{Indent, Token};
use crate::compiler::syntax::grammar::Rule;

/// A bracket that is open, or the file. All but `ifs` count levels.
#[derive(Default)]
struct Bracket {
    /// Of the line that it belongs to, and so of its closing bracket.
    outer: usize,
    /// Of the statements or elements in it.
    inner: usize,
    /// Of the line on which the latest of those began.
    current: usize,
    /// The next token is a part of that.
    is_midway: bool,
    /// The next token is the body of that.
    awaits_body: bool,
    /// The level of each `if` that an `else` could yet follow.
    ifs: Vec<usize>,
    holds: Contents,
    is_lambda: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Contents {
    #[default]
    Statements,
    /// Statements, one level further in than their labels.
    Cases,
    /// One to a line, or several, from the line after the bracket.
    Rows,
    /// From the bracket's own line, so that each later line is only a continuation.
    Run,
}

impl Bracket {
    fn level_of(&self, token: &Token) -> usize {
        let is_label = matches!(token.rule, Rule::kw_case | Rule::kw_default);
        match self.holds {
            _ if token.closes() => self.outer,
            Contents::Run => self.inner,
            Contents::Rows => self.inner + usize::from(self.is_midway && token.text != ","),
            _ if self.is_midway || self.awaits_body => self.current + usize::from(token.text != "{"),
            _ if token.rule == Rule::kw_else => self.ifs.last().copied().unwrap_or(self.inner),
            Contents::Cases if !is_label => self.inner + 1,
            _ => self.inner,
        }
    }

    /// Notes a token that is directly inside, on a line of this level.
    fn pass(&mut self, token: &Token, line: usize) {
        if !self.is_midway {
            self.current = line;
            match token.rule {
                Rule::kw_else => _ = self.ifs.pop(),
                _ if !self.awaits_body => self.ifs.clear(),
                _ => {}
            }
            self.ifs.extend((token.rule == Rule::kw_if).then_some(line));
        }
        self.awaits_body = token.ends_head();
        self.is_midway = match self.holds {
            Contents::Rows | Contents::Run => !matches!(token.text, "," | ";"),
            _ => !(self.awaits_body || token.ends_label() || matches!(token.text, ";" | "}")),
        };
    }

    /// A comment goes with the code after it, unless that ends what the comment is in.
    fn level_of_comment(&self, comment: &Token, next: Option<&Token>) -> usize {
        let body = self.inner + usize::from(self.holds == Contents::Cases);
        match next {
            Some(next) if next.closes() => body,
            Some(next)
                if matches!(next.rule, Rule::kw_case | Rule::kw_default) && comment.column > next.column =>
            {
                body
            }
            Some(next) => self.level_of(next),
            None => 0,
        }
    }
}

pub(super) fn decide(tokens: &mut [Token]) {
    let (mut bracket, mut outer_brackets) = (Bracket::default(), Vec::new());
    let (mut line, mut previous_code, mut next_code) = (0, "", 0);
    for index in 0..tokens.len() {
        while next_code <= index || tokens.get(next_code).is_some_and(Token::is_comment) {
            next_code += 1;
        }
        if tokens[index].starts_line() {
            line = match &tokens[index] {
                comment if comment.is_comment() => bracket.level_of_comment(comment, tokens.get(next_code)),
                token => bracket.level_of(token),
            };
            tokens[index].start_line(Indent::Columns(line * INDENT));
        }
        let token = &tokens[index];
        if token.is_comment() {
            continue;
        }
        if token.closes() {
            let closed = std::mem::replace(&mut bracket, outer_brackets.pop().unwrap_or_default());
            line = closed.outer;
            if !closed.is_lambda {
                bracket.pass(token, line);
            }
        } else {
            bracket.pass(token, line);
        }
        if token.opens() {
            let is_lambda = token.text == "{" && previous_code == "=>";
            let outer = if token.text == "{" && !is_lambda { bracket.current } else { line };
            let starts_below = || tokens[index + 1..=next_code].iter().any(Token::starts_line);
            let holds = match token.rule {
                Rule::cases => Contents::Cases,
                Rule::enumeration => Contents::Rows,
                _ if token.text == "{" => Contents::Statements,
                _ if starts_below() => Contents::Rows,
                _ => Contents::Run,
            };
            let inside = Bracket { outer, inner: outer + 1, holds, is_lambda, ..Default::default() };
            outer_brackets.push(std::mem::replace(&mut bracket, inside));
        }
        previous_code = token.text;
    }
}
