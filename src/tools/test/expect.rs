//! What a test's comments say should happen.

use std::path::Path;

use crate::platform::{Disk, Store, reason};
use crate::source::{self, MAX_SOURCE_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Output,
    CompileError,
    RuntimeError,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Expectation {
    pub kind: Kind,
    pub line: usize,
    pub text: String,
}

pub(super) fn read(path: &Path, most: usize) -> Result<Vec<u8>, String> {
    Disk.read(path, most).map_err(|error| format!("cannot read {}: {}", path.display(), reason(&error)))
}

pub(super) fn read_text(path: &Path) -> Result<String, String> {
    source::decode(&read(path, MAX_SOURCE_BYTES)?)
        .map_err(|why| format!("cannot read {}: {why}", path.display()))
}

/// The source need not parse, so a quote or a `/*` that is never closed hides nothing.
pub(super) fn comments(source: &str) -> Vec<Expectation> {
    let last_close = source.rfind("*/").unwrap_or(0);
    let (mut found, mut start, mut at) = (Vec::new(), 0, 0);
    for (index, line) in source.split('\n').enumerate() {
        let end = start + line.len();
        let mut quotes_close = true;
        while at < end {
            at += match &source.as_bytes()[at..end] {
                [b'/', b'/', ..] => {
                    found.extend(expectation(&source[at + 2..end], index + 1));
                    end - at
                }
                [b'/', b'*', ..] if at + 2 <= last_close => source[at + 2..].find("*/").unwrap_or(0) + 4,
                [b'\'', b'"', b'\'', ..] => 3,
                [b'\\', b'"', ..] => 2,
                [b'"', rest @ ..] if quotes_close => {
                    let length = string_length(rest);
                    quotes_close = length.is_some();
                    1 + length.unwrap_or(0)
                }
                _ => 1,
            };
        }
        start = end + 1;
        at = at.max(start);
    }
    found
}

/// The bytes up to and including the closing quote.
fn string_length(rest: &[u8]) -> Option<usize> {
    let mut at = 0;
    while *rest.get(at)? != b'"' {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn expectation(comment: &str, line: usize) -> Option<Expectation> {
    let (label, rest) = comment.split_once(':')?;
    let (kind, text) = match Vec::from_iter(label.split_whitespace())[..] {
        ["expect"] => (Kind::Output, rest.strip_prefix(char::is_whitespace).unwrap_or(rest)),
        ["expect", "error"] => (Kind::CompileError, rest.trim()),
        // The second is how mgjit's own messages spell it.
        ["expect", "runtime" | "run-time", "error"] => (Kind::RuntimeError, rest.trim()),
        _ => return None,
    };
    Some(Expectation { kind, line, text: text.to_owned() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_real_comments_count() {
        let source = r#"a("// expect: in a string \" // expect: still"); // expect:  one
            // b(); // expect: commented out
            /* é
               c(); // expect: in a block */ d('"'); //expect error: "two"
            e("open); // expect runtime error: three
            /* // expect:"#;
        let found: Vec<_> =
            comments(source).into_iter().map(|each| (each.kind, each.line, each.text)).collect();
        let wanted = [
            (Kind::Output, 1, " one"),
            (Kind::CompileError, 4, "\"two\""),
            (Kind::RuntimeError, 5, "three"),
            (Kind::Output, 6, ""),
        ];
        assert_eq!(found, wanted.map(|(kind, line, text)| (kind, line, text.to_owned())));
    }
}
