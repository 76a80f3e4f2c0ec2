//! Divides the tokens into what look like statements and the heads of blocks, however wrong each may be inside.

use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::compiler::syntax::Tree;
use crate::compiler::syntax::tokens::{Kind, Token};
use crate::source::FileId;

pub(super) struct Units<'a> {
    tokens: &'a [Token<'a>],
    units: Vec<Unit>,
    /// For each `{` that is closed, its `}`.
    closers: FxHashMap<usize, usize>,
    loose_blocks: &'a [usize],
}

struct Unit {
    tokens: Range<usize>,
    is_damaged: bool,
    is_doubtful: bool,
    /// It comes straight after a damaged unit, or after that one's block.
    follows_damage: bool,
}

/// Whether the second token, which starts a line, plainly goes on with the first.
fn continues(before: &Token, token: &Token) -> bool {
    before.kind == Kind::Symbol && !matches!(before.text, ")" | "]" | "}" | ";" | "+" | "-" | ">")
        || token.text == "{"
        || !can_start_statement(token)
}

fn can_start_statement(token: &Token) -> bool {
    token.kind != Kind::Symbol || matches!(token.text, "(" | "+" | "-" | "{" | "}")
}

impl<'a> Units<'a> {
    pub fn of(tokens: &'a [Token<'a>], loose_blocks: &'a [usize]) -> Units<'a> {
        let (mut starts, mut closers) = (Vec::new(), FxHashMap::default());
        // Each open brace, and whether it stands where a value should, as in `int a[2] = {1, 2};`.
        let (mut braces, mut brackets) = (Vec::<(usize, bool)>::new(), 0_usize);
        let (mut has_ended, mut indent) = (true, 0);
        for (index, token) in tokens.iter().enumerate() {
            let before = &tokens[index.saturating_sub(1)];
            let is_in_value = braces.last().is_some_and(|&(_, is_value)| is_value);
            let is_new_line = token.starts_line
                && (before.text == ";" || token.indent <= indent && !continues(before, token));
            if has_ended || !is_in_value && (is_new_line || token.text == "}") {
                starts.push(index);
                brackets = 0;
                indent = token.indent;
            }
            has_ended = match token.text {
                "{" => {
                    let is_value = is_in_value
                        || matches!(before.text, "=" | "(" | "[" | "," | "return")
                            && !is_namespace(tokens, index);
                    braces.push((index, is_value));
                    !is_value
                }
                "}" => {
                    closers.extend(braces.pop().map(|(opener, _)| (opener, index)));
                    !is_in_value
                }
                ";" => brackets == 0 && !is_in_value && tokens.get(index + 1).is_none_or(can_start_statement),
                other => {
                    brackets =
                        (brackets + usize::from(other == "(")).saturating_sub(usize::from(other == ")"));
                    false
                }
            };
        }
        let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
        let unit = |(&start, end)| Unit {
            tokens: start..end,
            is_damaged: false,
            is_doubtful: false,
            follows_damage: false,
        };
        Units { tokens, units: starts.iter().zip(ends).map(unit).collect(), closers, loose_blocks }
    }

    fn index_of(&self, token: usize) -> usize {
        self.units.partition_point(|unit| unit.tokens.end <= token)
    }

    /// The tokens of the units that hold these.
    pub fn around(&self, tokens: RangeInclusive<usize>) -> Range<usize> {
        self.units[self.index_of(*tokens.start())].tokens.start
            ..self.units[self.index_of(*tokens.end())].tokens.end
    }

    /// Notes an error in these tokens, and returns whether it is the first in any of their units.
    pub fn damage(&mut self, tokens: RangeInclusive<usize>, is_doubtful: bool) -> bool {
        if self.units.is_empty() {
            return true;
        }
        let (first, mut last) = (self.index_of(*tokens.start()), self.index_of(*tokens.end()));
        let is_news = self.units[first..=last].iter().all(|unit| !unit.is_damaged);
        let end = self.units[last].tokens.end;
        let after = self.closers.get(&(end - 1)).map_or(last, |&closer| self.index_of(closer)) + 1;
        // The inside of a `switch` that has lost its head is no news either.
        if is_news && self.tokens.get(end).is_some_and(|next| next.text == "case") {
            last = after - 1;
        }
        for unit in &mut self.units[first..=last] {
            unit.is_damaged = true;
            unit.is_doubtful |= is_doubtful;
        }
        if let Some(next) = self.units.get_mut(after) {
            next.follows_damage = true;
        }
        is_news
    }

    /// Whether a token is in the `else` after a damaged `if`, or in the `while` after a `do`.
    pub fn goes_on_with_damage(&self, token: usize) -> bool {
        let unit = &self.units[self.index_of(token)];
        let first = &self.tokens[unit.tokens.start];
        unit.follows_damage && (first.text == "else" || first.text == "while" && !first.starts_line)
    }

    pub fn report(&self, file: FileId, tree: &mut Tree) {
        for Unit { tokens, is_doubtful, .. } in self.units.iter().filter(|unit| unit.is_damaged) {
            let span = |last: usize| self.tokens[tokens.start].span(file).to(self.tokens[last].span(file));
            let last = tokens.end - 1;
            // What a block means is in doubt if it has lost its head, which may have been a loop's.
            let is_loose = self.loose_blocks.binary_search(&self.tokens[last].start).is_ok();
            let closer = self.closers.get(&last).filter(|_| is_loose);
            tree.damaged.push(span(closer.copied().unwrap_or(last)));
            tree.doubtful.extend(is_doubtful.then(|| span(last)));
        }
    }
}

/// Whether a `{` is that of `namespace name = {`.
fn is_namespace(tokens: &[Token], brace: usize) -> bool {
    brace.checked_sub(3).is_some_and(|keyword| tokens[keyword].text == "namespace")
}
