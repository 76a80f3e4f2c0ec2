//! Splits one line of a script into words, numbers, paths and quoted text, and writes the last two back.
//!
//! Paths and text are quoted differently. In text a backslash starts an escape, so that any answer fits
//! on one line. In a path it separates folders, as people on Windows type it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::error::{ScriptError, quote};

/// The unread part of a line.
#[derive(Clone)]
pub(super) struct Words<'a> {
    rest: &'a str,
    /// Where the line ends in the script.
    end: usize,
    /// The bytes of whatever was read last.
    span: Range<usize>,
}

impl<'a> Words<'a> {
    pub fn new(line: &'a str, start: usize) -> Words<'a> {
        Words { rest: line, end: start + line.len(), span: start..start }
    }

    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// An error about whatever was read last.
    pub fn error(&self, message: impl Into<String>) -> ScriptError {
        ScriptError::new(self.span(), message)
    }

    /// Whether only spaces and a comment are left.
    pub fn at_end(&mut self) -> bool {
        self.rest = self.rest.trim_start_matches(is_space);
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    pub fn expect_end(&mut self) -> Result<(), ScriptError> {
        if self.at_end() {
            return Ok(());
        }
        let extra = self.take_until_comment();
        Err(self
            .error(format!("this line is complete without {}", quote(extra)))
            .hint("give each command a line of its own, and start a comment with `#`"))
    }

    /// `what` describes the word, for when it is missing.
    pub fn word(&mut self, what: &str) -> Result<&'a str, ScriptError> {
        self.expect_more(what)?;
        Ok(self.take(self.rest.find(|c| is_space(c) || c == '#').unwrap_or(self.rest.len())))
    }

    /// Reads the next word only if `meaning` makes something of it.
    pub fn optional<T>(&mut self, meaning: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        let found = meaning(ahead.word("").ok()?)?;
        *self = ahead;
        Some(found)
    }

    pub fn number<N: FromStr>(&mut self, what: &str) -> Result<N, ScriptError> {
        let word = self.word(what)?;
        word.parse().map_err(|_| {
            let error = self.error(format!("expected {what}, but found {}", quote(word)));
            let digits = word.strip_prefix('-').unwrap_or(word);
            match !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
                true => error.hint("this number is out of range"),
                false if word.parse::<f64>().is_ok() => error.hint("use a whole number"),
                false => error,
            }
        })
    }

    /// Reads a word that must be one of `choices`, in any letter case.
    pub fn choice<T: Copy>(&mut self, what: &str, choices: &[(&str, T)]) -> Result<T, ScriptError> {
        let word = self.word(what)?;
        match choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) {
            Some(&(_, value)) => Ok(value),
            None => {
                let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
                let error = self.error(format!("expected {what}, but found {}", quote(word)));
                Err(error.suggest(word, &names, &format!("use one of: {}", names.join(", "))))
            }
        }
    }

    /// The rest of the line, or what is between quotes, where `""` stands for one quote.
    pub fn path(&mut self) -> Result<PathBuf, ScriptError> {
        self.expect_more("a file name")?;
        let path = if self.rest.starts_with('"') {
            let mut length = 0;
            while self.rest[length..].starts_with('"') {
                let Some(inside) = self.rest[length + 1..].find('"') else { return Err(self.unclosed()) };
                length += inside + 2;
            }
            self.take(length)[1..length - 1].replace("\"\"", "\"")
        } else {
            self.take_until_comment().to_owned()
        };
        if path.is_empty() {
            return Err(self.error("this file name is empty"));
        }
        Ok(path.replace('\\', "/").into())
    }

    /// Whether quoted text comes next.
    pub fn at_quote(&mut self) -> bool {
        !self.at_end() && self.rest.starts_with('"')
    }

    /// Quoted text with escapes, or else the rest of the line as it stands.
    pub fn text(&mut self, what: &str) -> Result<String, ScriptError> {
        self.expect_more(what)?;
        if !self.at_quote() {
            return Ok(self.take_until_comment().to_owned());
        }
        let mut text = String::new();
        let mut at = 1;
        loop {
            let Some(plain) = self.rest[at..].find(['"', '\\']) else { return Err(self.unclosed()) };
            text.push_str(&self.rest[at..at + plain]);
            at += plain;
            if self.rest[at..].starts_with('"') {
                self.take(at + 1);
                return Ok(text);
            }
            let Some((character, length)) = unescape(&self.rest[at + 1..]) else {
                self.take(at);
                self.take(1);
                return Err(self
                    .error("this backslash does not start an escape")
                    .hint(r#"the escapes are \\, \", \n, \r, \t and \u{e9}"#));
            };
            text.push(character);
            at += 1 + length;
        }
    }

    fn expect_more(&mut self, what: &str) -> Result<(), ScriptError> {
        if self.at_end() {
            return Err(ScriptError::new(self.span.end..self.span.end, format!("expected {what} here")));
        }
        if let Some(curly) = self.rest.chars().next().filter(|c| matches!(c, '“' | '”')) {
            self.take(curly.len_utf8());
            return Err(self.error("this is a curly quote").hint("use straight quotes: \""));
        }
        Ok(())
    }

    fn unclosed(&mut self) -> ScriptError {
        self.take(self.rest.len());
        self.error("this quote is never closed").hint("add `\"` before the end of the line")
    }

    /// Here only a `#` after a space starts a comment, so `level#2.mg` is one name.
    fn take_until_comment(&mut self) -> &'a str {
        let mut marks = self.rest.match_indices('#').map(|(at, _)| at);
        let end = marks.find(|&at| self.rest[..at].ends_with(is_space)).unwrap_or(self.rest.len());
        self.take(self.rest[..end].trim_end_matches(is_space).len())
    }

    fn take(&mut self, length: usize) -> &'a str {
        let start = self.end - self.rest.len();
        self.span = start..start + length;
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }
}

/// A byte order mark counts as a space, since joining two files leaves one in the middle.
fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// The character that the text after a backslash stands for, and how many bytes it takes.
fn unescape(text: &str) -> Option<(char, usize)> {
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        same @ ('"' | '\\') => (same, 1),
        _ => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + "u{}".len())
        }
    })
}

/// Quotes text for [`Words::text`]. Whatever an editor might hide or change is escaped.
pub(super) fn quoted_text(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(character.escape_default()),
            ' ' => quoted.push(' '),
            _ if character.is_control() || is_space(character) => quoted.extend(character.escape_unicode()),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// Quotes a path for [`Words::path`].
pub(super) fn quoted_path(path: &Path) -> String {
    format!("\"{}\"", path.to_string_lossy().replace('"', "\"\"").replace(['\n', '\r'], " "))
}
