//! The values of numbers, strings and chars.

use crate::compiler::syntax::ast::ExprKind;
use crate::source::{Diagnostic, Hint, Span};

type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) fn number(text: &str, span: Span) -> Parsed<ExprKind> {
    let too_big =
        |ty: &str, hint: &str| Diagnostic::error(span, format!("this number is too big for {ty}")).hint(hint);
    let hex = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    if let Some(digits) =
        hex.filter(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_hexdigit()))
    {
        // All 32 bits may be set, as in a colour or a mask.
        return match u32::from_str_radix(digits, 16) {
            Ok(bits) => Ok(ExprKind::Int(bits as i32)),
            Err(_) => Err(too_big("an int", "an int has 32 bits, which is 8 hexadecimal digits").into()),
        };
    }
    if text.bytes().all(|b| b.is_ascii_digit()) {
        let hint = "an int holds -2147483648 to 2147483647; add `.0` to make this a float";
        return text.parse().map(ExprKind::Int).map_err(|_| too_big("an int", hint).into());
    }
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(ExprKind::Float(value)),
        Ok(_) => Err(too_big("a float", "the largest float is about 1.8e308").into()),
        Err(_) => {
            let hint = match text.strip_suffix(['f', 'F']).filter(|digits| digits.parse::<f64>().is_ok()) {
                Some(digits) => Hint::from(format!("write `{digits}`, without the letter")).replacing(digits),
                None if text.ends_with(char::is_alphabetic) => {
                    "a name cannot start with a digit; to multiply, write `*`, as in `2 * x`".into()
                }
                None => "numbers look like `12`, `1.5` or `0xFF`".into(),
            };
            Err(Diagnostic::error(span, format!("`{text}` is not a number")).hint(hint).into())
        }
    }
}

pub(super) fn character(quoted: &str, span: Span) -> Parsed<char> {
    let text = unescape(quoted, span)?;
    text.parse().map_err(|_| {
        Diagnostic::error(span, "single quotes hold exactly one character")
            .hint(format!("text goes in double quotes: `\"{}\"`", &quoted[1..quoted.len() - 1]))
            .into()
    })
}

/// The text between a literal's quotes.
pub fn unescape(quoted: &str, span: Span) -> Parsed<String> {
    let mut text = String::with_capacity(quoted.len());
    let mut chars = quoted[1..quoted.len() - 1].char_indices();
    while let Some((at, c)) = chars.next() {
        if c != '\\' {
            text.push(c);
            continue;
        }
        text.push(match chars.next().map_or('\\', |(_, escaped)| escaped) {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            plain @ ('"' | '\'' | '\\') => plain,
            other => {
                let start = span.start as usize + 1 + at;
                let span = Span::new(span.file, start..start + 1 + other.len_utf8());
                return Err(Diagnostic::error(span, format!("`\\{}` is not an escape", other.escape_debug()))
                    .hint(r#"write `\\` for a backslash, or use `/` in a path; the escapes are \n \t \r \" \' and \\"#)
                    .into());
            }
        });
    }
    Ok(text)
}
