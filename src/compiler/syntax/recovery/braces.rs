//! A missing or extra brace shows far from its cause, so indentation picks the likely culprit.

use crate::compiler::syntax::grammar::{Due, Mark};
use crate::compiler::syntax::mistakes::missing_open_brace;
use crate::compiler::syntax::tokens::{Kind, Token, index_at};
use crate::source::{Diagnostic, FileId, Span};

/// If the braces do not pair up, adds or removes one, and returns the error.
pub(super) fn mend(file: FileId, tokens: &mut Vec<Token>, marks: &[Mark]) -> Option<Diagnostic> {
    let [opened, closed] = ["{", "}"].map(|brace| tokens.iter().filter(|token| token.text == brace).count());
    match opened.cmp(&closed) {
        std::cmp::Ordering::Greater => close_one(file, tokens, marks),
        std::cmp::Ordering::Less => open_or_remove_one(file, tokens, marks),
        std::cmp::Ordering::Equal => None,
    }
}

fn word<'a>(tokens: &[Token<'a>], here: usize, offset: isize) -> &'a str {
    here.checked_add_signed(offset).and_then(|index| tokens.get(index)).map_or("", |token| token.text)
}

fn close_one(file: FileId, tokens: &mut Vec<Token>, marks: &[Mark]) -> Option<Diagnostic> {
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
    insert(tokens, before, "}").then(|| error.hint("add a `}` where this block should end"))
}

fn open_or_remove_one(file: FileId, tokens: &mut Vec<Token>, marks: &[Mark]) -> Option<Diagnostic> {
    let (misaligned, _) = first_misaligned(tokens, |opener, closer| closer.indent > opener.indent);
    for mark in marks {
        let here = index_at(tokens, mark.skipped.start);
        let extra = match (mark.due, misaligned) {
            (Due::Item | Due::Member | Due::Name, Some((_, closer))) if closer < here => closer,
            (Due::Item, _) if word(tokens, here, 0) == "}" => here,
            (Due::Open('{') | Due::Semicolon, _) if lacks_open_brace(tokens, here, mark.due) => {
                let end = tokens[here - 1].range().end;
                return insert(tokens, here, "{").then(|| missing_open_brace(Span::new(file, end..end)));
            }
            _ => continue,
        };
        let error = Diagnostic::error(tokens.remove(extra).span(file), "there is one `}` too many");
        return Some(error.hint("remove it, or add the `{` that it should match"));
    }
    None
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

/// Puts a brace in the space before a token. Returns whether there was any.
fn insert(tokens: &mut Vec<Token>, before: usize, text: &'static str) -> bool {
    let previous = tokens[before - 1];
    let start = previous.range().end;
    let has_room = tokens.get(before).is_none_or(|next| next.start > start);
    if has_room {
        tokens.insert(before, Token { kind: Kind::Symbol, text, start, starts_line: false, ..previous });
    }
    has_room
}
