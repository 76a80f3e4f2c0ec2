//! What could be written at the cursor.

use std::ops::Range;
use std::path::Path;

use super::Workspace;
use super::assets::{self, Wanted};
use crate::compiler::check::{CURSOR, Description, Role};
use crate::compiler::syntax::tokens::{self, Kind, Token};
use crate::compiler::syntax::{self, EVENTS};
use crate::source::Span;

const TYPES: &str = "bool char float fn int list map object sound sprite string void";
const VALUES: &str = "create false none not start this true";
const STATEMENTS: &str =
    "break case const continue default delete destroy else for foreach if return super switch var while";
const MEMBERS: &str = "const event virtual";
const ITEMS: &str = "const enum extern include namespace private struct using";
const AFTER_VALUE: &str = "and as in or";

pub struct Suggestion {
    pub text: String,
    pub kind: SuggestionKind,
}

pub enum SuggestionKind {
    Name(Box<Description>),
    Keyword,
    /// It takes the place of this part of a string.
    File(Range<usize>),
}

/// Where a new statement or declaration could start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Items,
    Members,
    Statements,
}

/// The likeliest come first. `is_asked` is false if the editor asks only because of the last character typed.
pub fn complete(workspace: &mut Workspace, path: &Path, offset: usize, is_asked: bool) -> Vec<Suggestion> {
    let Some(file) = workspace.file(path) else { return Vec::new() };
    let (text, mut before) = (&*file.text, tokens::scan(&file.text[..offset]));
    let gap = &text[before.last().map_or(0, |last| last.range().end)..offset];
    let is_open_comment =
        |it: &tokens::Comment| it.span.range().end == gap.len() && gap[it.span.range()].starts_with("//");
    if syntax::comments(Span::NOWHERE.file, gap).last().is_some_and(is_open_comment) {
        return Vec::new();
    }
    let typed = before.pop_if(|last| gap.is_empty() && matches!(last.kind, Kind::Word | Kind::Unclosed));
    match typed {
        Some(string) if string.text.starts_with('"') => {
            file_names(workspace, path, &before, string, is_asked)
        }
        Some(other) if !other.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => Vec::new(),
        None if !is_asked && !follows_path_or_value(&before) => Vec::new(),
        _ => {
            let end = text[offset..]
                .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .map_or(text.len(), |at| offset + at);
            names(workspace, path, text, &before, typed.map_or(offset, |word| word.start)..end)
        }
    }
}

fn file_names(
    workspace: &mut Workspace,
    path: &Path,
    before: &[Token],
    string: Token,
    is_asked: bool,
) -> Vec<Suggestion> {
    let typed = &string.text[1..];
    let wanted = match before.last().map(|token| token.text) {
        _ if typed.contains('\n') => None,
        Some("include" | "open") => Some(Wanted::Sources),
        _ => assets::wanted_by_call(workspace, path, string.start).or(is_asked.then_some(Wanted::Any)),
    };
    let names = wanted.map(|wanted| assets::names(workspace, path, wanted, typed)).unwrap_or_default();
    let suggest = |name: String| Suggestion {
        text: name.replace('\\', "\\\\").replace('"', "\\\""),
        kind: SuggestionKind::File(string.start + 1..string.range().end),
    };
    names.into_iter().map(suggest).collect()
}

fn follows_path_or_value(before: &[Token]) -> bool {
    match before {
        [.., first, second] if first.text == ":" && second.text == ":" => true,
        [.., value, dot] => dot.text == "." && !value.text.starts_with(|c: char| c.is_ascii_digit()),
        _ => false,
    }
}

fn names(
    workspace: &mut Workspace,
    path: &Path,
    text: &str,
    before: &[Token],
    word: Range<usize>,
) -> Vec<Suggestion> {
    let mut before_path = before;
    while let [rest @ .., name, first, second] = before_path
        && (name.kind, first.text, second.text) == (Kind::Word, ":", ":")
    {
        before_path = rest;
    }
    let previous = before_path.last().map_or(";", |token| token.text);
    if previous == "event" {
        return keywords(&EVENTS).collect();
    }
    let (level, starts_statement) = (level(before), matches!(previous, ";" | "{" | "}"));
    // A lone name would run on into the next line. As the type of a variable, it is whole anywhere.
    let rest_of_line = text[word.end..].lines().next().unwrap_or_default().trim_start();
    let is_alone = starts_statement && (rest_of_line.is_empty() || rest_of_line.starts_with(['}', '/']));
    let ending = if is_alone { format!(" {CURSOR};") } else { String::new() };
    let mut files = workspace.files.clone();
    files.set(path, [&text[..word.start], CURSOR, &ending, &text[word.end..]].concat());
    let main = workspace.main_file(path);
    let Some(mut offers) = workspace.project(&main, &files).complete() else {
        let follows_value =
            before.last().is_some_and(|last| last.kind != Kind::Symbol || matches!(last.text, ")" | "]"));
        let may_go_on =
            level == Level::Statements && follows_value && !TYPES.split(' ').any(|word| word == previous);
        return keywords(&[AFTER_VALUE]).filter(|_| may_go_on).collect();
    };

    let is_declaration = level != Level::Statements
        && (starts_statement || matches!(previous, "const" | "virtual" | "extern"));
    offers.retain(|(_, description)| match description.role {
        Role::Namespace | Role::Object => true,
        _ if previous == "create" => false,
        Role::Struct | Role::Enum => true,
        _ => !is_declaration && previous != "as",
    });
    offers.sort_by(|a, b| (rank(&a.1), &a.0).cmp(&(rank(&b.1), &b.0)));
    let words: &[&str] = match level {
        _ if follows_path_or_value(before) || matches!(previous, "create" | "using") => &[],
        Level::Items if starts_statement => &[TYPES, ITEMS],
        Level::Members if starts_statement => &[TYPES, MEMBERS],
        _ if is_declaration || previous == "as" => &[TYPES],
        Level::Statements if starts_statement || matches!(previous, ")" | ":" | "else") => {
            &[TYPES, VALUES, STATEMENTS]
        }
        Level::Statements if previous == "(" => &[TYPES, VALUES, "var"],
        _ => &[TYPES, VALUES],
    };
    let names = offers
        .into_iter()
        .map(|(name, it)| Suggestion { text: name.to_string(), kind: SuggestionKind::Name(Box::new(it)) });
    names.chain(keywords(words)).collect()
}

fn rank(description: &Description) -> u8 {
    let is_the_games = description.definition.is_some()
        && !description.home.as_ref().is_some_and(|it| it.starts_with("std"));
    match description.role {
        Role::Local | Role::EnumValue => 0,
        Role::Member | Role::Method if is_the_games => 1,
        Role::Member | Role::Method => 2,
        _ if is_the_games => 3,
        _ => 4,
    }
}

fn keywords(groups: &[&'static str]) -> impl Iterator<Item = Suggestion> {
    let words = groups.iter().flat_map(|group| group.split(' '));
    words.map(|word| Suggestion { text: word.to_owned(), kind: SuggestionKind::Keyword })
}

/// That of the innermost `{` that is still open.
fn level(before: &[Token]) -> Level {
    let (mut open, mut head) = (Vec::new(), 0);
    for (index, token) in before.iter().enumerate() {
        match token.text {
            "{" => {
                let has = |word| before[head..index].iter().any(|token| token.text == word);
                open.push(match open.last() {
                    Some(Level::Members | Level::Statements) => Level::Statements,
                    _ if has("(") => Level::Statements,
                    _ if has("namespace") => Level::Items,
                    _ => Level::Members,
                });
            }
            "}" => _ = open.pop(),
            ";" => {}
            _ => continue,
        }
        head = index + 1;
    }
    open.pop().unwrap_or(Level::Items)
}
