//! Words a syntax error: what was due, what stands there instead, and the slip that most often causes that.

mod known;

use pest::Parser;

use super::tokens::{Kind, Token, scan, unclosed_string};
use super::{Grammar, Rule};
use crate::source::{Diagnostic, FileId, Span, nearest};
use known::{SLIPS, Slip, statement_hint};

const EVENTS: [&str; 7] = ["create", "step", "draw", "destroy", "every", "key", "reload"];

/// What the grammar needed at the spot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Due {
    Item,
    Member,
    Statement,
    Value,
    Name,
    Type,
    ObjectType,
    EventName,
    FileName,
    Semicolon,
    ForSemicolon,
    Open(char),
    Close(char),
    CommaOr(char),
}

impl Due {
    pub fn of(rule: Rule) -> Option<Due> {
        Some(match rule {
            Rule::need_item => Due::Item,
            Rule::need_member => Due::Member,
            Rule::need_statement => Due::Statement,
            Rule::need_value => Due::Value,
            Rule::need_name => Due::Name,
            Rule::need_type => Due::Type,
            Rule::need_object_type => Due::ObjectType,
            Rule::need_event_name => Due::EventName,
            Rule::need_file_name => Due::FileName,
            Rule::need_semicolon => Due::Semicolon,
            Rule::need_for_semicolon => Due::ForSemicolon,
            Rule::need_open_paren => Due::Open('('),
            Rule::need_open_brace => Due::Open('{'),
            Rule::need_close_paren => Due::Close(')'),
            Rule::need_close_bracket => Due::Close(']'),
            Rule::need_close_brace => Due::Close('}'),
            Rule::need_comma_or_paren => Due::CommaOr(')'),
            Rule::need_comma_or_bracket => Due::CommaOr(']'),
            _ => return None,
        })
    }
}

pub(super) fn explain(file: FileId, text: &str, due: Due, at: usize) -> Diagnostic {
    let tokens: Vec<Token> = scan(text).collect();
    let here = tokens.partition_point(|token| token.start < at);
    let spot = Spot { file, text, tokens, here, due };
    (spot.runaway_string())
        .or_else(|| spot.unbalanced_brace())
        .or_else(|| spot.unbalanced_parenthesis())
        .or_else(|| SLIPS.iter().find_map(|slip| spot.fit(slip)))
        .or_else(|| spot.foreign_statement())
        .unwrap_or_else(|| spot.plain())
}

struct Spot<'a> {
    file: FileId,
    text: &'a str,
    tokens: Vec<Token<'a>>,
    /// The index of the token that stands where something else was due.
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
        let (Some(before), Some(token)) = (self.token(offset - 1), self.token(offset)) else { return true };
        self.text[before.range().end..token.start].contains('\n')
    }

    /// The offset of the bracket that matches the `(` or `)` at this one.
    fn partner(&self, offset: isize) -> Option<isize> {
        let (direction, mut depth) = (if self.word(offset) == "(" { 1 } else { -1 }, 0);
        let mut offsets = (0..).map(|n| offset + n * direction).take_while(|&at| self.token(at).is_some());
        offsets.find(|&at| {
            depth += i32::from(self.word(at) == "(") - i32::from(self.word(at) == ")");
            depth == 0
        })
    }

    /// Whether a token fits one part of a pattern.
    fn is(&self, offset: isize, wanted: &str) -> bool {
        let word = self.word(offset);
        // What starts a new line is most likely a new statement, whatever went wrong before it.
        let is_a = |rule| !(offset == 0 && self.starts_line(0)) && Grammar::parse(rule, word).is_ok();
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

    fn fit(&self, slip: &Slip) -> Option<Diagnostic> {
        if !slip.due.is_empty() && !slip.due.contains(&self.due) {
            return None;
        }
        let parts = || slip.pattern.split(' ');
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
        let [message, hint] = [slip.message, slip.hint].map(|text| text.replace("{}", self.word(blamed)));
        Some(Diagnostic::error(self.span(blamed), message).hint(hint))
    }

    /// A string may span lines, so one that lacks its closing quote ends where the next string starts.
    fn runaway_string(&self) -> Option<Diagnostic> {
        let string = self.token(-1).filter(|token| token.text.contains('\n'))?;
        let is_joined = self.token(0).is_some_and(|next| next.kind == Kind::Word) && !self.starts_line(0);
        is_joined.then(|| unclosed_string(self.text, Span::new(self.file, string.start..string.start + 1)))
    }

    fn indent(&self, token: &Token) -> usize {
        let line = &self.text[self.text[..token.start].rfind('\n').map_or(0, |end| end + 1)..];
        line.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    fn count(&self, symbol: &str) -> usize {
        self.tokens.iter().filter(|token| token.text == symbol).count()
    }

    /// A forgotten `(` or `)` trips the grammar at whatever comes next, which is not itself at fault.
    fn unbalanced_parenthesis(&self) -> Option<Diagnostic> {
        let (opened, closed) = (self.count("("), self.count(")"));
        if opened > closed && self.due == Due::Value && self.word(-1) == "(" && self.is(0, ";,") {
            let error = Diagnostic::error(self.after_previous(), "a `)` is missing here");
            return Some(error.hint("add `)` to close the bracket"));
        }
        if opened >= closed || self.count("[") > self.count("]") || self.due == Due::Open('(') {
            return None;
        }
        let mut depth = 0;
        let unmatched = self.tokens.iter().find(|token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth < 0
        })?;
        let between = self.text.get(self.token(0)?.start..unmatched.start)?;
        (!between.contains([';', '\n'])).then(|| {
            Diagnostic::error(Span::new(self.file, unmatched.range()), "this `)` has no `(` to match")
                .hint("remove it, or add the `(`; a call has one straight after the function's name")
        })
    }

    /// A missing or extra brace shows far from its cause, so indentation picks the likely culprit.
    fn unbalanced_brace(&self) -> Option<Diagnostic> {
        let count = |brace| self.count(brace);
        let at_declaration = match self.due {
            Due::Close('}') => true,
            Due::Statement | Due::Member => {
                matches!(self.word(0), "event" | "namespace" | "using" | "extern")
            }
            Due::Semicolon => {
                matches!(self.word(0), "{" | "(") || (self.word(0) == ":" && self.word(-2) == "object")
            }
            _ => false,
        };
        if count("{") > count("}") && at_declaration {
            let brace = self.first_misaligned(true)?;
            return Some(
                Diagnostic::error(Span::new(self.file, brace.range()), "this `{` is never closed")
                    .hint("add a `}` where this block should end"),
            );
        }
        if count("}") > count("{") && self.due == Due::Semicolon && self.word(-2) == "object" {
            return Some(self.missing_open_brace());
        }
        if count("}") > count("{") && matches!(self.due, Due::Item | Due::Member | Due::Name) {
            let stray = self.token(0).filter(|token| token.text == "}" && self.due == Due::Item);
            let brace = self.first_misaligned(false).or(stray)?;
            return Some(
                Diagnostic::error(Span::new(self.file, brace.range()), "there is one `}` too many")
                    .hint("remove it, or add the `{` that it should match"),
            );
        }
        None
    }

    /// The first `{` that is closed too far to the left, or the first `}` that closes too far to the right.
    fn first_misaligned(&self, want_opening: bool) -> Option<&Token<'a>> {
        let mut open = Vec::new();
        for (index, token) in self.tokens[..self.here].iter().enumerate() {
            match token.text {
                "{" => open.push(token),
                "}" => {
                    let opening = open.pop()?;
                    if !self.text[self.tokens[index - 1].range().end..token.start].contains('\n') {
                        continue;
                    }
                    match self.indent(token).cmp(&self.indent(opening)) {
                        std::cmp::Ordering::Less if want_opening => return Some(opening),
                        std::cmp::Ordering::Greater if !want_opening => return Some(token),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        open.pop().filter(|_| want_opening)
    }

    /// A block or a statement after what parsed as a call or a name, such as `switch (x) {`.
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
        let hint = match statement_hint(word) {
            Some(hint) => hint.to_owned(),
            None if self.is(head - 1, ";{}") || self.word(head - 1) == "else" => {
                format!("did you mean `{}`?", nearest(word, ["if", "else", "while", "for", "foreach"])?)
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
                Some(event) => expected("the name of an event", &format!("did you mean `{event}`?")),
                None => expected(
                    "the name of an event",
                    "the events are create, step (each frame), draw, destroy, every(ms), key(code) and reload",
                ),
            },
            Due::Semicolon | Due::ForSemicolon => self.missing_semicolon(),
            Due::Open('{') => self.missing_open_brace(),
            Due::Open(bracket) => missing(format!("a `{bracket}`")).hint(format!("add `{bracket}`")),
            Due::Close(bracket) | Due::CommaOr(bracket) if self.is(0, ")]") => {
                expected(&format!("`{bracket}`"), "each bracket is closed by one of its own kind")
            }
            Due::CommaOr(bracket) if !matches!(self.word(0), ";" | "{" | "}" | "") => {
                let is_text = |offset| self.token(offset).is_some_and(|token| token.kind == Kind::Quoted);
                missing(format!("a `,` or `{bracket}`")).hint(if is_text(-1) || is_text(0) {
                    "text is joined to other values with `+`, and a quote inside it is written `\\\"`"
                } else {
                    "values are separated by commas"
                })
            }
            Due::Close(bracket) | Due::CommaOr(bracket) => {
                missing(format!("a `{bracket}`")).hint(format!("add `{bracket}` to close the bracket"))
            }
        }
    }

    fn missing_open_brace(&self) -> Diagnostic {
        Diagnostic::error(self.after_previous(), "a `{` is missing here")
            .hint("put `{` before the body, and `}` after it")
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
        Diagnostic::error(self.after(next - 1), "a `;` is missing here").hint(hint)
    }
}
