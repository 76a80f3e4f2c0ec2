//! A rough scan of the text, for what must be known before parsing and for explaining errors after it.

use std::ops::Range;

use super::{MAX_NESTING, Parsed, too_deep};
use crate::source::{Diagnostic, FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    Symbol,
    Unclosed,
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// Words, quoted text and single symbols, without white space and comments.
pub(super) fn scan(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let (kind, length) = next(rest)?;
            at += length;
            if let Some(kind) = kind {
                return Some(Token { kind, text: &rest[..length], start: at - length });
            }
        }
    })
}

fn next(rest: &str) -> Option<(Option<Kind>, usize)> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let bytes = rest.as_bytes();
    let run = |of: fn(u8) -> bool| bytes.iter().position(|&byte| !of(byte)).unwrap_or(bytes.len());
    Some(match *bytes {
        [] => return None,
        [b' ' | b'\n' | b'\t', ..] => (None, run(|byte| matches!(byte, b' ' | b'\n' | b'\t'))),
        [0xC2, 0xA0, ..] => (None, 2),
        [b'/', b'/', ..] => (None, rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => rest[2..].find("*/").map_or((Some(Kind::Unclosed), 2), |end| (None, end + 4)),
        [b'"' | b'\'', ..] => {
            quoted_length(bytes).map_or((Some(Kind::Unclosed), 1), |n| (Some(Kind::Quoted), n))
        }
        [first, ..] if is_word(first) => (Some(Kind::Word), run(is_word)),
        [first, ..] if b"(){}[];,.:?+-*/%=<>!&|^~".contains(&first) => (Some(Kind::Symbol), 1),
        _ => (Some(Kind::Stray), rest.ceil_char_boundary(1)),
    })
}

fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' if bytes[0] == b'\'' => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// Refuses what is not made of tokens, and brackets that nest too deeply.
pub(super) fn screen(file: FileId, text: &str) -> Parsed<()> {
    let (mut depth, mut list_depth) = (0usize, 0usize);
    let (mut first_long_string, mut previous) = (None, None::<Token>);
    for token in scan(text) {
        let span = Span::new(file, token.range());
        match (token.kind, token.text) {
            (Kind::Symbol, "(" | "[" | "{") => depth += 1,
            (Kind::Symbol, ")" | "]" | "}") => depth = depth.saturating_sub(1),
            (Kind::Symbol, "/")
                if previous.is_some_and(|star| star.text == "*" && star.start + 1 == token.start) =>
            {
                return Err(Diagnostic::error(
                    Span { start: span.start - 1, ..span },
                    "this `*/` ends no comment",
                )
                .hint("a comment ends at the first `*/`, even if it has another `/*` inside it")
                .into());
            }
            (Kind::Quoted, quoted) if quoted.contains('\n') => {
                first_long_string.get_or_insert(Span::new(file, token.start..token.start + 1));
            }
            (Kind::Unclosed, "/*") => {
                return Err(Diagnostic::error(span, "this comment never ends")
                    .hint("end it with `*/`")
                    .into());
            }
            // A string may span lines, so a missing quote only shows later, as a quote left over.
            (Kind::Unclosed | Kind::Stray, _)
                if token.text == "\"" || has_odd_quotes(text, first_long_string) =>
            {
                return Err(unclosed_string(text, first_long_string.unwrap_or(span)).into());
            }
            (Kind::Unclosed, _) => {
                let hint = "a char looks like `'a'`, and text goes in double quotes";
                return Err(Diagnostic::error(span, "this `'` is never closed").hint(hint).into());
            }
            (Kind::Stray, _) => return Err(stray(&text[token.start..], span).into()),
            _ => {}
        }
        previous = Some(token);
        list_depth = match token.text {
            "list" => list_depth + 1,
            "<" => list_depth,
            _ => 0,
        };
        if depth.max(list_depth) > MAX_NESTING {
            return Err(too_deep(span));
        }
    }
    Ok(())
}

fn has_odd_quotes(text: &str, from: Option<Span>) -> bool {
    from.is_some_and(|from| {
        let rest = &text[from.start as usize..];
        (rest.matches('"').count() - rest.matches("\\\"").count()) % 2 == 1
    })
}

pub(super) fn unclosed_string(text: &str, quote: Span) -> Diagnostic {
    let line = text[quote.start as usize..].lines().next().unwrap_or_default();
    let hint = if line.contains(['“', '”']) {
        "it seems to end with a curly quote; retype that as a straight `\"`"
    } else {
        "add a `\"` where the text ends"
    };
    Diagnostic::error(quote, "this string is never closed").hint(hint)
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
            super::OPENING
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
