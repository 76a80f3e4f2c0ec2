//! Words a syntax error: what was due, what stands there instead, and the slip that most often causes that.

use pest::Parser;

use super::tokens::{Kind, Token, scan};
use super::{Grammar, Rule};
use crate::source::{Diagnostic, FileId, Span, nearest};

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
    spot.unbalanced_brace().or_else(|| spot.known_slip()).unwrap_or_else(|| spot.plain())
}

fn is_reserved(word: &str) -> bool {
    Grammar::parse(Rule::keyword, word).is_ok()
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

    fn is_name(&self, offset: isize) -> bool {
        self.token(offset).is_some_and(|token| Grammar::parse(Rule::name, token.text).is_ok())
    }

    fn span(&self, offset: isize) -> Span {
        self.token(offset).map_or(self.after_previous(), |token| Span::new(self.file, token.range()))
    }

    fn after_previous(&self) -> Span {
        let end = self.token(-1).map_or(0, |token| token.range().end);
        Span::new(self.file, end..end)
    }

    /// Whether a line or the file ends between the previous token and this one.
    fn starts_line(&self) -> bool {
        self.token(0)
            .is_none_or(|token| self.text[self.after_previous().end as usize..token.start].contains('\n'))
    }

    fn indent(&self, token: &Token) -> usize {
        let line = &self.text[self.text[..token.start].rfind('\n').map_or(0, |end| end + 1)..];
        line.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    /// A missing or extra brace shows far from its cause, so indentation picks the likely culprit.
    fn unbalanced_brace(&self) -> Option<Diagnostic> {
        let count = |brace: &str| self.tokens.iter().filter(|token| token.text == brace).count();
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
        if count("}") > count("{") && self.due == Due::Item && matches!(self.word(0), "}" | "event") {
            let brace = self.first_misaligned(false).or(self.token(0))?;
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

    fn known_slip(&self) -> Option<Diagnostic> {
        let slip = |offset, message: &str, hint: &str| {
            Some(Diagnostic::error(self.span(offset), message).hint(hint))
        };
        let (before, here, next) = (self.word(-1), self.word(0), self.word(1));
        let forgot_event = |offset| {
            let name = self.word(offset);
            slip(
                offset,
                &format!("`{name}` needs the word `event` before it"),
                &format!("write `event {name}`"),
            )
        };
        let reserved = || {
            let hint = format!("choose another name, such as `my_{here}`");
            slip(0, &format!("`{here}` is a reserved word, so it cannot be a name"), &hint)
        };
        match (self.due, here) {
            (Due::Member, _) if EVENTS.contains(&here) => forgot_event(0),
            (Due::Name, "{" | "(") if EVENTS.contains(&before) => forgot_event(-1),
            (Due::Name, _) if EVENTS[..4].contains(&here) && before == "void" && next == "(" => reserved()
                .map(|error| error.hint(format!("for the {here} event, write `event {here} {{ ... }}`"))),
            (Due::Name, "draw") if self.word(-3) == "spr" => {
                slip(0, "`spr` has no `draw`", "use `spr::render`")
            }
            (Due::Name, "[") => {
                slip(0, "an array's size goes after its name", "write it like `int scores[5];`")
            }
            (Due::Value, "]") if before == "[" && self.is_name(1) => slip(
                -1,
                "an array's size goes after its name",
                "write it like `Enemy foes[5];` or use `list<Enemy>`",
            ),
            (Due::Name, _) if is_reserved(here) && !self.starts_line() => reserved(),
            (Due::Name, "(" | "=" | "." | ";" | "+" | "-") if self.is_name(-1) => slip(
                -1,
                &format!("only declarations can go here, and `{before}` does not start one"),
                "a declaration has a type and then a name, like `int lives = 3;` or `void jump() { ... }`; \
                 statements go inside an event or a function",
            ),
            (Due::Name, "," | ")") if self.is_name(-1) => slip(
                -1,
                &format!("`{before}` needs both a type and a name"),
                "write them like `int x` or `Enemy e`",
            ),
            (Due::Item | Due::Statement, "event") => slip(
                0,
                "an event must be directly inside an object",
                "check the `{` and `}` above, or put it in `object main { ... }`",
            ),
            (
                Due::Item | Due::Member,
                "if" | "for" | "while" | "foreach" | "return" | "create" | "destroy",
            ) => slip(
                0,
                "a statement must be inside an event or a function",
                "put it in `event create { ... }`, say",
            ),
            (Due::Item | Due::Member, "public" | "private") => slip(
                0,
                &format!("only a namespace can be `{here}`"),
                "remove the word: everything else is public",
            ),
            (Due::Member | Due::Statement, "namespace" | "using" | "extern") => {
                slip(0, &format!("`{here}` belongs at the top level of a file or namespace"), "move it there")
            }
            (Due::Statement | Due::Value, "step" | "draw" | "open") => reserved(),
            (Due::EventName, _) => {
                let hint = match nearest(here, EVENTS) {
                    Some(event) => format!("did you mean `{event}`?"),
                    None => "the events are create, step, draw, destroy, every(ms), key(code) and reload"
                        .to_owned(),
                };
                slip(0, &format!("there is no event called `{here}`"), &hint)
            }
            (Due::Value, "=") if before == "=" => {
                slip(0, "there is no operator with this many `=`", "use `==` or `!=`")
            }
            (Due::Value, "<" | ">") if before == "=" => {
                slip(-1, &format!("`={here}` is back to front"), &format!("write `{here}=`"))
            }
            (Due::Value, "=") if matches!(before, "&" | "|" | "^" | "~" | "<" | ">") => {
                slip(-1, "this operator cannot be joined to `=`", "write it in full, like `x = x | 4`")
            }
            (Due::Value, "*") if before == "*" => {
                slip(-1, "there is no `**` operator", "a power is written `a ^ b`")
            }
            (Due::Value, ">") if before == "-" => {
                slip(-1, "there is no `->` operator", "members are reached with `.`")
            }
            (Due::Value, "{") => {
                slip(0, "a value cannot start with `{`", "an array is written like `[1, 2, 3]`")
            }
            (Due::Value, "int" | "float") if next == ")" || next == "(" => slip(
                0,
                "MakerGame has no casts",
                "int and float convert by themselves, as in `int whole = 2.7;` or `float half = n / 2.0;`",
            ),
            (Due::Open('('), _) if matches!(before, "if" | "while" | "for" | "foreach" | "every" | "key") => {
                slip(0, &format!("`{before}` needs `(` after it"), &format!("write `{before} (...)`"))
            }
            (Due::Open('{'), ";") if before == ")" => slip(
                0,
                "this `;` stands where the body should start",
                "remove it and write `{ ... }`; a function need not be declared before it is used",
            ),
            (Due::Open('{'), "extends") => {
                slip(0, "a parent follows `:`", "write `object Child : Parent { ... }`")
            }
            (Due::ForSemicolon, _) => slip(
                0,
                "a `for` has three parts, with `;` between them",
                "write `for (int i = 0; i < 10; i++)`, or `foreach (int x in xs)` to walk a list",
            ),
            (Due::Close(']'), ",") => slip(0, "each `[ ]` holds one number", "write `grid[y][x]`"),
            (Due::Close(')'), ":") => {
                slip(0, "`foreach` uses the word `in`", "write `foreach (int x in xs)`")
            }
            (Due::Semicolon | Due::Close(_) | Due::CommaOr(_), "and" | "or") => {
                let symbol = if here == "and" { "&&" } else { "||" };
                slip(0, &format!("`{here}` is written `{symbol}`"), &format!("replace it with `{symbol}`"))
            }
            (Due::Semicolon | Due::Close(_) | Due::CommaOr(_), _) if before == "not" || before == "new" => {
                let word = if before == "not" { "!" } else { "create" };
                slip(-1, &format!("`{before}` is written `{word}`"), &format!("replace it with `{word}`"))
            }
            (Due::Semicolon, ",") => slip(
                0,
                "expected `;` here, not `,`",
                "each variable has its own declaration: `int x; int y;`",
            ),
            (Due::Semicolon, "{" | ":") if matches!(self.word(-2), "class" | "struct" | "Object") => slip(
                -2,
                &format!("there is no `{}` in MakerGame", self.word(-2)),
                &format!("write `object {before}`"),
            ),
            (Due::Semicolon, "{" | "(") if self.is_name(-1) && matches!(self.word(-2), "object" | "void") => {
                slip(
                    -1,
                    &format!("`{before}` cannot be declared inside this block"),
                    "move it out, past the `}`",
                )
            }
            (Due::Semicolon, "{") => self.foreign_statement(),
            (Due::Semicolon, _)
                if is_reserved(here)
                    && self.is_name(-1)
                    && matches!(next, ";" | "=")
                    && !self.starts_line() =>
            {
                reserved()
            }
            _ => None,
        }
    }

    /// A block after what parsed as a call or a name, such as `switch (x) {`.
    fn foreign_statement(&self) -> Option<Diagnostic> {
        let start =
            self.tokens[..self.here].iter().rposition(|token| matches!(token.text, ";" | "{" | "}"))? + 1;
        let word = self.tokens[start].text;
        let hint = match word {
            "switch" | "match" => "use `if (...) ... else if (...) ...`".to_owned(),
            "elif" | "elseif" | "elsif" => "write `else if`".to_owned(),
            "do" | "repeat" | "loop" => "use `while (...)` or `for (...)`".to_owned(),
            "with" => "use `foreach (Type name)`".to_owned(),
            _ => format!(
                "did you mean `{}`?",
                nearest(word, ["if", "else", "while", "for", "foreach", "event", "object"])?
            ),
        };
        let span = Span::new(self.file, self.tokens[start].range());
        Some(Diagnostic::error(span, format!("`{word}` is not a word of MakerGame")).hint(hint))
    }

    fn plain(&self) -> Diagnostic {
        let found = match self.token(0) {
            None => "the file ends".to_owned(),
            Some(token) if token.kind == Kind::Quoted => "found quoted text".to_owned(),
            Some(token) => format!("found `{}`", token.text),
        };
        let expected =
            |what: &str| Diagnostic::error(self.span(0), format!("expected {what} here, but {found}"));
        let missing =
            |what: String| Diagnostic::error(self.after_previous(), format!("{what} is missing here"));
        match self.due {
            Due::Item => expected("a variable, a function, an object or a namespace"),
            Due::Member => expected("a member, a method or an event"),
            Due::Statement => expected("a statement"),
            Due::Value => expected("a value"),
            Due::Name => expected("a name"),
            Due::Type => expected("a type, such as `int`,"),
            Due::ObjectType => expected("the name of an object type"),
            Due::EventName => expected("the name of an event"),
            Due::FileName => expected("a file's name in double quotes"),
            Due::Semicolon if self.word(0) == ")" => {
                Diagnostic::error(self.span(0), "this `)` has no `(` to match")
                    .hint("remove it, or add the `(`")
            }
            Due::Semicolon | Due::ForSemicolon => {
                missing("a `;`".to_owned()).hint("add `;` to end the statement")
            }
            Due::Open(bracket) => missing(format!("a `{bracket}`")).hint(format!("add `{bracket}`")),
            Due::CommaOr(bracket) if !matches!(self.word(0), ";" | "{" | "}" | "") => {
                let hint = if self.token(-1).is_some_and(|token| token.kind == Kind::Quoted) {
                    "text is joined to other values with `+`, and a quote inside it is written `\\\"`"
                } else {
                    "values are separated by commas"
                };
                missing(format!("a `,` or `{bracket}`")).hint(hint)
            }
            Due::Close(bracket) | Due::CommaOr(bracket) => {
                missing(format!("a `{bracket}`")).hint(format!("add `{bracket}` to close the bracket"))
            }
        }
    }
}
