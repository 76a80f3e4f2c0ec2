//! A missing or extra brace shows far from its cause, so indentation picks the likely culprit.

use crate::compiler::syntax::grammar::{Due, Mark};
use crate::compiler::syntax::mistakes::missing_open_brace;
use crate::compiler::syntax::tokens::{Kind, Token, index_at};
use crate::source::{Diagnostic, FileId, Span};

pub(super) enum Mending {
    /// Put a brace before the token with this index.
    Insert(usize, &'static str),
    Remove(usize),
}

/// If the braces do not pair up: the first error, and what would mend it.
pub(super) fn diagnose(file: FileId, tokens: &[Token], marks: &[Mark]) -> Option<(Diagnostic, Mending)> {
    let [opened, closed] = ["{", "}"].map(|brace| tokens.iter().filter(|token| token.text == brace).count());
    if opened == closed {
        return None;
    }
    if let Some(index) = alone_in_brackets(tokens, if opened > closed { "{" } else { "}" }) {
        let brace = tokens[index];
        let message = format!("this `{}` has no partner, and is inside other brackets", brace.text);
        return Some((
            Diagnostic::error(brace.span(file), message).hint("remove it"),
            Mending::Remove(index),
        ));
    }
    if opened > closed { close_one(file, tokens, marks) } else { open_or_remove_one(file, tokens, marks) }
}

/// A brace that is the only one between a pair of brackets on one line.
fn alone_in_brackets(tokens: &[Token], brace: &str) -> Option<usize> {
    // For each open bracket, the number of braces before it.
    let (mut open, mut braces) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.starts_line {
            open.clear();
        }
        match token.text {
            "(" | "[" => open.push(braces.len()),
            "{" | "}" => braces.push(index),
            ")" | "]" => match open.pop().map(|before| &braces[before..]) {
                Some(&[only]) if tokens[only].text == brace => return Some(only),
                _ => {}
            },
            _ => {}
        }
    }
    None
}

fn word<'a>(tokens: &[Token<'a>], here: usize, offset: isize) -> &'a str {
    here.checked_add_signed(offset).and_then(|index| tokens.get(index)).map_or("", |token| token.text)
}

fn close_one(file: FileId, tokens: &[Token], marks: &[Mark]) -> Option<(Diagnostic, Mending)> {
    // What gives it away is a declaration where none can be.
    let gives_it_away = |mark: &&Mark| {
        let word = |offset| word(tokens, index_at(tokens, mark.skipped.start), offset);
        match mark.due {
            Due::Close('}') => true,
            Due::Statement | Due::Member => matches!(word(0), "event" | "namespace" | "using" | "extern"),
            Due::Semicolon => word(0) == "(" || matches!(word(0), "{" | ":") && word(-2) == "object",
            _ => false,
        }
    };
    let mark = marks.iter().find(gives_it_away);
    let end = mark
        .filter(|mark| mark.due != Due::Close('}'))
        .map_or(tokens.len(), |mark| index_at(tokens, mark.since));
    let (misaligned, open) = first_misaligned(&tokens[..end], |opener, closer| closer.indent < opener.indent);
    let culprit = misaligned.map(|(opener, _)| opener).or(open.last().copied())?;

    let (indent, mut depth) = (tokens[culprit].indent, 0);
    let outdented = (culprit + 1..end).find(|&index| {
        let token = &tokens[index];
        let is_outside = depth == 0 && token.starts_line && token.indent <= indent && token.text != "{";
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        is_outside
    });
    // In code with no indentation, a block's first line is no sign of its end.
    let before = outdented.filter(|&index| index > culprit + 1 || misaligned.is_some()).unwrap_or(end);
    let error = Diagnostic::error(tokens[culprit].span(file), "this `{` is never closed");
    Some((error.hint("add a `}` where this block should end"), Mending::Insert(before, "}")))
}

fn open_or_remove_one(file: FileId, tokens: &[Token], marks: &[Mark]) -> Option<(Diagnostic, Mending)> {
    let (misaligned, _) = first_misaligned(tokens, |opener, closer| closer.indent > opener.indent);
    for mark in marks {
        let here = index_at(tokens, mark.skipped.start);
        let extra = match (mark.due, misaligned) {
            (Due::Item | Due::Member | Due::Name, Some((_, closer))) if closer < here => closer,
            (Due::Item, _) if word(tokens, here, 0) == "}" => here,
            (Due::Open('{') | Due::Semicolon, _) if lacks_open_brace(tokens, here, mark.due) => {
                let end = tokens[here - 1].range().end;
                return Some((missing_open_brace(Span::new(file, end..end)), Mending::Insert(here, "{")));
            }
            _ => continue,
        };
        let error = Diagnostic::error(tokens[extra].span(file), "there is one `}` too many");
        let mending =
            start_of_body(tokens, extra).map_or(Mending::Remove(extra), |body| Mending::Insert(body, "{"));
        return Some((error.hint("remove it, or add the `{` that it should match"), mending));
    }
    None
}

/// If a `}` lines up with a head that has no `{`, the first token after that head.
fn start_of_body(tokens: &[Token], closer: usize) -> Option<usize> {
    let indent = tokens[closer].indent;
    let head = tokens[..closer].iter().rposition(|token| token.starts_line && token.indent <= indent)?;
    let body = (head + 1..closer).find(|&index| tokens[index].starts_line)?;
    (tokens[head].indent == indent && matches!(tokens[body - 1].text, ")" | "else")).then_some(body)
}

/// Whether a head ends here, with no other mistake to explain it.
fn lacks_open_brace(tokens: &[Token], here: usize, due: Due) -> bool {
    let is_head = due == Due::Open('{') || word(tokens, here, -2) == "object";
    let mut rest_of_line = tokens[here..].iter().take_while(|token| !token.starts_line);
    is_head && !matches!(word(tokens, here, 0), ";" | ":") && rest_of_line.all(|token| token.text != "{")
}

/// The first pair of braces whose `}` starts a line and fails the test. If there is none, the braces left open.
fn first_misaligned(
    tokens: &[Token],
    is_wrong: fn(&Token, &Token) -> bool,
) -> (Option<(usize, usize)>, Vec<usize>) {
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.text == "{" {
            open.push(index);
        } else if token.text == "}" {
            let Some(opener) = open.pop() else { break };
            if token.starts_line && is_wrong(&tokens[opener], token) {
                return (Some((opener, index)), open);
            }
        }
    }
    (None, open)
}

impl Mending {
    /// Returns whether it could be done: a new brace needs a free byte of the text to stand on.
    pub fn apply(self, tokens: &mut Vec<Token>, text: &str) -> bool {
        match self {
            Mending::Remove(index) => _ = tokens.remove(index),
            Mending::Insert(before, brace) => {
                let previous = tokens[before - 1];
                let start = previous.range().end;
                if text.get(start..=start).is_none()
                    || tokens.get(before).is_some_and(|next| next.start == start)
                {
                    return false;
                }
                tokens.insert(
                    before,
                    Token { kind: Kind::Symbol, text: brace, start, starts_line: false, ..previous },
                );
            }
        }
        true
    }
}
