//! The parser that pest makes, and the marks that it leaves where something was due.

use std::ops::Range;

use pest::Parser;

use super::MAX_NESTING;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/makergame.pest"]
struct Grammar;

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// A whole file fails only if it nests so deeply that pest runs short of stack.
pub fn parse(rule: Rule, text: &str) -> Option<Pair<'_>> {
    Grammar::parse(rule, text).ok()?.next()
}

/// What the grammar needed at the spot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Due {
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
    Colon,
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
            Rule::need_colon => Due::Colon,
            Rule::need_comma_or_brace => Due::CommaOr('}'),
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

    /// Whether what stands at the spot starts something, as opposed to failing to go on with something.
    pub fn is_start(self) -> bool {
        matches!(self, Due::Item | Due::Member | Due::Statement)
    }
}

pub struct Mark {
    pub due: Due,
    /// What the grammar skipped, which is often nothing.
    pub skipped: Range<usize>,
    /// The start of the statement or declaration that it is in.
    pub since: usize,
}

/// What one pass over a parse shows.
#[derive(Default)]
pub struct Survey {
    pub marks: Vec<Mark>,
    /// The starts of the blocks that are no `if`'s, loop's or function's body.
    pub loose_blocks: Vec<usize>,
    depth: usize,
}

impl Survey {
    pub fn of(root: &Pair) -> Survey {
        let (mut survey, mut open) = (Survey::default(), Vec::<Rule>::new());
        let (mut since, mut previous) = (0, Rule::file);
        for token in root.clone().tokens() {
            match token {
                pest::Token::Start { rule, pos } => {
                    let (due, at, parent) = (Due::of(rule), pos.pos(), open.last().copied());
                    let is_in_sequence = matches!(
                        parent,
                        Some(
                            Rule::file
                                | Rule::items
                                | Rule::object
                                | Rule::structure
                                | Rule::block
                                | Rule::cases
                        )
                    );
                    if is_in_sequence && due.is_none_or(Due::is_start) {
                        since = at;
                    }
                    survey.marks.extend(due.map(|due| Mark { due, skipped: at..at, since }));
                    let follows_head = matches!(
                        previous,
                        Rule::if_head
                            | Rule::kw_else
                            | Rule::while_head
                            | Rule::for_head
                            | Rule::foreach_head
                    );
                    if rule == Rule::block && parent == Some(Rule::block) && !follows_head {
                        survey.loose_blocks.push(at);
                    }
                    open.push(rule);
                    survey.depth = survey.depth.max(open.len());
                }
                pest::Token::End { rule, pos } => {
                    if let Some(mark) = survey.marks.last_mut().filter(|_| Due::of(rule).is_some()) {
                        mark.skipped.end = pos.pos();
                    }
                    open.pop();
                    previous = rule;
                }
            }
        }
        survey
    }

    /// Each bracket adds at least one level, so a parse that is shallow needs no count of them.
    pub fn is_clean(&self) -> bool {
        self.marks.is_empty() && self.depth <= MAX_NESTING
    }
}
