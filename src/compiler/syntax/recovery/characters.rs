//! The errors that show without parsing: quotes and comments that never end, stray characters and deep nesting.

use super::{MOST_ERRORS, MOST_MENDINGS};
use crate::compiler::syntax::tokens::{Kind, Token, scan};
use crate::compiler::syntax::{MAX_NESTING, OPENING, Tree, too_deep};
use crate::source::{Diagnostic, FileId, Span};

/// The text with a number in place of each quote that never ends. Absent if there are too many.
pub(super) fn mend_quotes(file: FileId, text: &str, tree: &mut Tree) -> Option<String> {
    let mut mended = text.to_owned();
    for _ in 0..MOST_MENDINGS {
        let tokens = scan(&mended);
        let Some(start) = first_unclosed(&tokens).map(|token| token.start) else { return Some(mended) };
        let line = mended[start..].lines().next().unwrap_or_default();
        if line.starts_with("/*") {
            tree.errors.push(
                Diagnostic::error(Span::new(file, start..start + 2), "this comment never ends")
                    .hint("end it with `*/`"),
            );
            tree.is_cut_short = true;
            mended.replace_range(start.., "0");
            return Some(mended);
        }
        tree.errors.push(unclosed_quote(line, Span::new(file, start..start + 1)));
        let length = line.trim_end_matches([' ', ')', ']', '{', '}', ';', ',']).len();
        mended.replace_range(start..start + length, &("0".to_owned() + &" ".repeat(length - 1)));
    }
    None
}

/// A string may span lines, so one that lacks its closing quote ends where the next string starts, and the mistake
/// shows only later.
fn first_unclosed<'a>(tokens: &'a [Token]) -> Option<&'a Token<'a>> {
    let is_long = |token: &Token| token.kind == Kind::Quoted && token.text.contains('\n');
    let runs_on = |index: usize| match &tokens[index + 1..] {
        [next, ..] if next.starts_line => false,
        [dot, member, ..] if dot.text == "." => member.text != "length",
        [next, ..] => next.kind != Kind::Symbol || !";,)]+=!<>?:[&|".contains(next.text),
        [] => false,
    };
    let found = (0..tokens.len())
        .find(|&index| tokens[index].kind == Kind::Unclosed || is_long(&tokens[index]) && runs_on(index))?;
    let is_left_over = tokens[found].kind == Kind::Unclosed && tokens[found].text.starts_with('"');
    tokens[..found].iter().find(|token| is_left_over && is_long(token)).or(Some(&tokens[found]))
}

/// `line` starts with the quote.
fn unclosed_quote(line: &str, quote: Span) -> Diagnostic {
    if line.starts_with('\'') {
        let hint = "a char looks like `'a'`, and text goes in double quotes";
        return Diagnostic::error(quote, "this `'` is never closed").hint(hint);
    }
    let hint = if line.contains(['“', '”']) {
        "it seems to end with a curly quote; retype that as a straight `\"`"
    } else {
        "add a `\"` where the text ends"
    };
    Diagnostic::error(quote, "this string is never closed").hint(hint)
}

pub(super) fn refuse_deep_nesting(file: FileId, tokens: &[Token]) -> Option<Diagnostic> {
    // As in the grammar, a `)` or `]` ends only a bracket of its own kind, and a statement's end ends any.
    let (mut open, mut type_depth, mut previous) = (Vec::new(), 0, "");
    let deepest = tokens.iter().find(|token| {
        match token.text {
            "(" => open.push(")"),
            "[" => open.push("]"),
            "{" => open.push("}"),
            ";" | "}" => {
                let brace = open.iter().rposition(|&closer| closer == "}");
                open.truncate(brace.map_or(0, |at| at + usize::from(token.text == ";")));
            }
            closer => _ = open.pop_if(|wanted| *wanted == closer),
        }
        type_depth = match (std::mem::replace(&mut previous, token.text), token.text) {
            ("list" | "map", "<") | ("-", ">") => type_depth + 1,
            (_, ">") => type_depth.max(1) - 1,
            (_, ";" | "{" | "}" | "=" | "&" | "|" | "?") => 0,
            _ => type_depth,
        };
        open.len().max(type_depth) > MAX_NESTING
    });
    deepest.map(|token| too_deep(token.span(file)))
}

pub(super) fn refuse_strays(file: FileId, text: &str, tokens: &[Token], errors: &mut Vec<Diagnostic>) {
    let found = tokens.iter().enumerate().filter_map(|(index, token)| {
        if token.kind == Kind::Stray {
            return Some(stray(&text[token.start..], token.span(file)));
        }
        let slash = tokens
            .get(index + 1)
            .filter(|next| (token.text, next.text) == ("*", "/") && next.start == token.start + 1)?;
        let error = Diagnostic::error(token.span(file).to(slash.span(file)), "this `*/` ends no comment");
        Some(error.hint("a comment ends at the first `*/`, even if it has another `/*` inside it"))
    });
    errors.extend(found.take(MOST_ERRORS));
}

fn stray(rest: &str, span: Span) -> Diagnostic {
    let c = rest.chars().next().expect("a token is not empty");
    let error = |what: &str| Diagnostic::error(span, format!("`{c}` {what}"));
    let retype = |straight: char| {
        format!("word processors and chat apps make these; retype it as a straight `{straight}`")
    };
    match c {
        '“' | '”' | '„' | '«' | '»' => {
            error("is a curly quote, which cannot start or end a string").hint(retype('"'))
        }
        '‘' | '’' | '‚' => {
            error("is a curly quote, which cannot start or end a char").hint(retype('\''))
        }
        '–' | '—' | '−' => error("is a long dash, not a minus sign").hint("retype it as `-`"),
        '`' => Diagnostic::error(span, "a backquote cannot start or end a string")
            .hint("text goes in double quotes, and is joined to values with `+`"),
        '#' => error("has no meaning in MakerGame").hint(if rest.starts_with("#include") {
            OPENING
        } else if rest.starts_with("#define") || rest.starts_with("#macro") {
            "a constant is written like `const int SPEED = 3;`"
        } else {
            "a comment starts with `//`"
        }),
        _ if c.is_alphanumeric() => {
            error("cannot be part of a name").hint("names use a to z, A to Z, digits and `_`")
        }
        _ if c.is_ascii_graphic() => {
            error("has no meaning in MakerGame").hint("remove it, or put it inside a string")
        }
        _ => Diagnostic::error(span, format!("the character U+{:04X} cannot be used in code", u32::from(c)))
            .hint("it may be invisible, or look like another; delete it and retype this part"),
    }
}
