//! Words a syntax error: what was due, what stands there instead, and the mistake that most often causes that.

mod known;

use std::ops::Range;

use super::grammar::{self, Due, Rule};
use super::tokens::{Kind, Token};
use crate::source::{Diagnostic, FileId, Hint, Span, nearest};
use known::{EARLY_BRACKET, MISTAKES, Mistake, ONE_PAIR, statement_hint};

pub const EVENTS: [&str; 7] = ["create", "step", "draw", "destroy", "every", "key", "reload"];

/// `here` is the index of the token that stands where something else was due, and `unit` is the statement or
/// declaration with the error.
pub(super) fn explain(
    file: FileId,
    tokens: &[Token],
    unit: Range<usize>,
    here: usize,
    due: Due,
) -> Diagnostic {
    let spot = Spot { file, tokens, unit, here, due };
    (spot.unbalanced_parenthesis())
        .or_else(|| MISTAKES.iter().find_map(|mistake| spot.fit(mistake)))
        .or_else(|| spot.foreign_statement())
        .unwrap_or_else(|| spot.plain())
}

pub(super) fn missing_open_brace(at: Span) -> Diagnostic {
    Diagnostic::error(at, "a `{` is missing here").hint("put `{` before the body, and `}` after it")
}

struct Spot<'a> {
    file: FileId,
    tokens: &'a [Token<'a>],
    unit: Range<usize>,
    here: usize,
    due: Due,
}

impl<'a> Spot<'a> {
    fn token(&self, offset: isize) -> Option<&Token<'a>> {
        self.tokens.get(self.here.checked_add_signed(offset)?)
    }

    fn word(&self, offset: isize) -> &'a str {
        self.token(offset).map_or("", |token| token.text)
    }

    fn span(&self, offset: isize) -> Span {
        self.token(offset).map_or(self.after_previous(), |token| Span::new(self.file, token.range()))
    }

    fn after_previous(&self) -> Span {
        self.after(-1)
    }

    fn after(&self, offset: isize) -> Span {
        let end = self.token(offset).map_or(0, |token| token.range().end);
        Span::new(self.file, end..end)
    }

    /// Whether a line or the file ends between this token and the one before it.
    fn starts_line(&self, offset: isize) -> bool {
        self.token(offset).is_none_or(|token| token.starts_line)
    }

    /// The offset of the bracket that matches the `(` or `)` at this one.
    fn partner(&self, offset: isize) -> Option<isize> {
        let (direction, mut depth) = (if self.word(offset) == "(" { 1 } else { -1 }, 0);
        let mut offsets = (0..)
            .map(|n| offset + n * direction)
            .take_while(|&at| self.unit.contains(&self.here.wrapping_add_signed(at)));
        offsets.find(|&at| {
            depth += i32::from(self.word(at) == "(") - i32::from(self.word(at) == ")");
            depth == 0
        })
    }

    /// Whether a token fits one part of a pattern.
    fn is(&self, offset: isize, wanted: &str) -> bool {
        let word = self.word(offset);
        // What starts a new line is most likely a new statement, whatever went wrong before it.
        let is_a = |rule| !(offset == 0 && self.starts_line(0)) && grammar::parse(rule, word).is_some();
        match wanted {
            "ANY" => true,
            "NAME" => is_a(Rule::name),
            "NUMBER" => is_a(Rule::number),
            "TEXT" => is_a(Rule::string),
            "RESERVED" => is_a(Rule::keyword),
            "BASIC" => is_a(Rule::basic_type),
            // The `(` of a definition, as opposed to a call's.
            "HEAD" => word == "(" && self.partner(offset).is_some_and(|end| self.word(end + 1) == "{"),
            _ if wanted.starts_with(char::is_alphabetic) => wanted.split('|').any(|each| each == word),
            _ => word.len() == 1 && wanted.contains(word),
        }
    }

    fn fit(&self, mistake: &Mistake) -> Option<Diagnostic> {
        if !mistake.due.is_empty() && !mistake.due.contains(&self.due) {
            return None;
        }
        let parts = || mistake.pattern.split(' ');
        let first = match parts().position(|part| part.starts_with('@')) {
            Some(before) => -(before as isize),
            None => {
                let last = if self.due == Due::Semicolon || self.token(0).is_none() { -1 } else { 0 };
                (isize::MIN..=last).rev().find(|&offset| self.starts_line(offset))?
            }
        };
        let mut blamed = 0;
        for (offset, part) in (first..).zip(parts()) {
            if part.starts_with('^') {
                blamed = offset;
            }
            if !self.is(offset, part.strip_prefix(['^', '@']).unwrap_or(part)) {
                return None;
            }
        }
        let [message, hint] =
            [mistake.message, mistake.hint].map(|text| text.replace("{}", self.word(blamed)));
        let hint = mistake.fix.iter().fold(Hint::from(hint), |hint, (tokens, text)| {
            let mut span = self.span(blamed + tokens.start()).to(self.span(blamed + tokens.end()));
            // A word takes the space after it along.
            if text.is_empty()
                && self.word(blamed).starts_with(char::is_alphabetic)
                && !self.starts_line(blamed + 1)
            {
                span.end = self.span(blamed + 1).start;
            }
            hint.editing(span, text.replace("{}", self.word(blamed)))
        });
        Some(Diagnostic::error(self.span(blamed), message).hint(hint))
    }

    fn count(&self, symbol: &str) -> usize {
        self.tokens[self.unit.clone()].iter().filter(|token| token.text == symbol).count()
    }

    /// A forgotten `(` or `)` trips the grammar at whatever comes next, which is not itself at fault.
    fn unbalanced_parenthesis(&self) -> Option<Diagnostic> {
        let (opened, closed) = (self.count("("), self.count(")"));
        if opened > closed && self.due == Due::Value && self.word(-1) == "(" && self.is(0, ";,") {
            let error = Diagnostic::error(self.after_previous(), "a `)` is missing here");
            return Some(error.hint(Hint::from("add `)` to close the bracket").replacing(")")));
        }
        if opened >= closed || self.count("[") > self.count("]") || self.due == Due::Open('(') {
            return None;
        }
        let mut depth = 0;
        let unmatched = self.unit.clone().find(|&index| {
            depth += i32::from(self.tokens[index].text == "(") - i32::from(self.tokens[index].text == ")");
            depth < 0
        })?;
        let between = self.tokens.get(self.here..=unmatched).filter(|between| !between.is_empty())?;
        (between[1..].iter().all(|token| !token.starts_line) && between.iter().all(|token| token.text != ";"))
            .then(|| {
                Diagnostic::error(self.tokens[unmatched].span(self.file), "this `)` has no `(` to match")
                    .hint(
                        Hint::from(
                            "remove it, or add the `(`; a call has one straight after the function's name",
                        )
                        .replacing(""),
                    )
            })
    }

    /// A block or a statement after what parsed as a call or a name, such as `match (x) {`.
    fn foreign_statement(&self) -> Option<Diagnostic> {
        let after_brackets = self.word(-1) == ")";
        if self.due != Due::Semicolon || !(self.word(0) == "{" || after_brackets && !self.starts_line(0)) {
            return None;
        }
        let head = if after_brackets { self.partner(-1)? - 1 } else { -1 };
        let word = self.word(head);
        if word == "else" {
            let error = Diagnostic::error(self.span(head), "an `else` takes no condition");
            return Some(error.hint("write `else if (...)`, or remove the condition"));
        }
        if matches!(word, "and" | "or") {
            return Some(Diagnostic::error(self.span(head - 1), EARLY_BRACKET).hint(ONE_PAIR));
        } else if word == "switch" {
            let hint = "make it a statement of its own, and assign in each `case`";
            return Some(Diagnostic::error(self.span(head), "a `switch` gives no value").hint(hint));
        }
        let hint = match statement_hint(word) {
            Some(hint) if word.starts_with("el") => Hint::from(hint).replacing("else if"),
            Some(hint) => hint.into(),
            None if self.is(head - 1, ";{}") || self.word(head - 1) == "else" => {
                Hint::did_you_mean(nearest(word, ["if", "else", "while", "for", "foreach", "switch"])?)
            }
            None => return None,
        };
        Some(Diagnostic::error(self.span(head), format!("`{word}` is not a word of MakerGame")).hint(hint))
    }

    fn plain(&self) -> Diagnostic {
        let found = match self.token(0) {
            None => "the file ends".to_owned(),
            Some(token) if token.kind == Kind::Quoted => "found quoted text".to_owned(),
            Some(token) => format!("found `{}`", token.text),
        };
        let expected = |what: &str, hint: &str| {
            Diagnostic::error(self.span(0), format!("expected {what} here, but {found}")).hint(hint)
        };
        let missing =
            |what: String| Diagnostic::error(self.after_previous(), format!("{what} is missing here"));
        match self.due {
            Due::Item => expected(
                "a variable, a function, an object or a namespace",
                "these look like `int score;`, `void jump() { ... }` and `object Player { ... }`",
            ),
            Due::Member => expected(
                "a member, a method or an event",
                "these look like `int lives;`, `void jump() { ... }` and `event step { ... }`",
            ),
            Due::Statement => expected("a statement", "remove it, or check how the statement before it ends"),
            Due::Value => expected("a value", "a value is a number, text in quotes, a variable or a call"),
            Due::Name => expected("a name", "a name is made of letters, digits and `_`, like `high_score`"),
            Due::Type => expected("a type", "write a type and then a name, like `int x` or `Enemy e`"),
            Due::ObjectType => expected("the name of an object type", "give a name that follows `object`"),
            Due::FileName => expected("a file's name in double quotes", "write it like `open \"levels.mg\"`"),
            Due::EventName => match nearest(self.word(0), EVENTS) {
                Some(event) => expected("the name of an event", "").hint(Hint::did_you_mean(event)),
                None => expected(
                    "the name of an event",
                    "the events are create, step (each frame), draw, destroy, every(ms), key(code) and reload",
                ),
            },
            Due::Colon => missing("a `:`".to_owned())
                .hint(Hint::from("a label is written like `case 1:` or `case 1, 2:`").replacing(":")),
            Due::Semicolon | Due::ForSemicolon => self.missing_semicolon(),
            Due::Open('{') => missing_open_brace(self.after_previous()),
            Due::Open(bracket) => missing(format!("a `{bracket}`")).hint(format!("add `{bracket}`")),
            Due::Close(bracket) | Due::CommaOr(bracket) if self.is(0, ")]") => {
                expected(&format!("`{bracket}`"), "each bracket is closed by one of its own kind")
            }
            Due::CommaOr('}') => {
                expected("`,` or `}`", "an enum is written like `enum Mood { Calm, Angry }`")
            }
            Due::CommaOr(bracket) if !matches!(self.word(0), ";" | "{" | "}" | "") => {
                let is_text = |offset| self.token(offset).is_some_and(|token| token.kind == Kind::Quoted);
                missing(format!("a `,` or `{bracket}`")).hint(if is_text(-1) || is_text(0) {
                    "text is joined to other values with `+`, and a quote inside it is written `\\\"`"
                } else {
                    "values are separated by commas"
                })
            }
            Due::Close(bracket) | Due::CommaOr(bracket) => missing(format!("a `{bracket}`"))
                .hint(Hint::from(format!("add `{bracket}` to close the bracket")).replacing(bracket)),
        }
    }

    fn missing_semicolon(&self) -> Diagnostic {
        // A `++` that starts a line has been taken as the end of the line before.
        let took_step = self.is(-1, "+-") && self.word(-2) == self.word(-1) && self.starts_line(-2);
        let next = if took_step { -2 } else { 0 };
        let hint = if self.starts_line(next) || self.is(0, "}") || self.is(0, "RESERVED") {
            "add `;` to end the statement"
        } else {
            "add `;` to end the statement, or an operator such as `+` to go on with it"
        };
        Diagnostic::error(self.after(next - 1), "a `;` is missing here").hint(Hint::from(hint).replacing(";"))
    }
}
