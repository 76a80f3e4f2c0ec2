//! Parses a file that may have errors, and reports each mistake once.
//!
//! A missing quote or brace changes the meaning of all that follows it, so those are first mended in a copy of the text
//! in which nothing moves. Every other error stays within its statement or declaration, of which only the first error
//! is news.

mod braces;
mod characters;
mod units;

use super::builder::Builder;
use super::grammar::{self, Due, Mark, Rule, Survey};
use super::tokens::{self, Token, index_at};
use super::{Tree, mistakes};
use crate::source::{Diagnostic, FileId};
use units::Units;

/// Each mending means reading the file again.
const MOST_MENDINGS: usize = 16;
/// Nobody reads this many, and a file that has them is probably no MakerGame at all.
const MOST_ERRORS: usize = 1000;

pub(super) fn parse(file: FileId, text: &str) -> Tree {
    let mut tree = Tree::default();
    let Some(mended) = characters::mend_quotes(file, text, &mut tree) else { return cut_short(tree) };
    let mut tokens = tokens::scan(&mended);
    if let Some(error) = characters::refuse_deep_nesting(file, &tokens) {
        tree.errors.push(error);
        return cut_short(tree);
    }
    characters::refuse_strays(file, text, &tokens, &mut tree.errors);
    let mut brace_errors = Vec::new();
    for _ in 0..MOST_MENDINGS {
        let laid_out = lay_out(&tokens);
        let root = grammar::parse(Rule::file, &laid_out).expect("its nesting is within the limit");
        let mut survey = Survey::of(&root);
        if !tree.is_cut_short
            && let Some((error, mending)) = braces::diagnose(file, &tokens, &survey.marks)
        {
            brace_errors.push(error);
            if mending.apply(&mut tokens, text) {
                continue;
            }
            survey.marks.retain(|mark| mark.due != Due::Close('}'));
        }
        let mut builder = Builder::new(file, 0);
        tree.items = builder.items(root);
        sift(file, &tokens, &survey, builder.errors, &mut tree);
        tree.errors.append(&mut brace_errors);
        tree.errors.sort_by_key(|error| error.span);
        return tree;
    }
    tree.errors.append(&mut brace_errors);
    cut_short(tree)
}

fn cut_short(tree: Tree) -> Tree {
    Tree { is_cut_short: true, ..tree }
}

/// A text with each token in its place, and spaces between.
fn lay_out(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        text.extend(std::iter::repeat_n(' ', token.start - text.len()));
        text.push_str(token.text);
    }
    text
}

/// Keeps the first error of each unit. Those that the tree has so far come first, and the builder's last, since each
/// kind can cause the next.
fn sift(file: FileId, tokens: &[Token], survey: &Survey, late: Vec<Diagnostic>, tree: &mut Tree) {
    let mut units = Units::of(tokens, &survey.loose_blocks);
    let token_of = |error: &Diagnostic| {
        index_at(tokens, error.span.map_or(0, |span| span.start as usize) + 1).saturating_sub(1)
    };
    tree.errors.retain(|error| units.damage(token_of(error)..=token_of(error), true));
    for Mark { due, skipped, since } in &survey.marks {
        let here = index_at(tokens, skipped.start);
        let (first, last) = (index_at(tokens, *since), index_at(tokens, skipped.end).saturating_sub(1));
        // A statement that lacks only its `;` has declared all that it was meant to.
        let is_whole = *due == Due::Semicolon
            && tokens.get(here).is_none_or(|next| next.starts_line || next.text == "}");
        let is_news =
            units.damage(first.min(last)..=last, !is_whole) && !(tree.is_cut_short && here == tokens.len());
        // It closes the `then` or `do` of another language, which has been reported.
        let is_echo = !tree.errors.is_empty() && tokens[first.min(last)].text == "end";
        if is_news && !is_echo && tree.errors.len() < MOST_ERRORS {
            tree.errors.push(mistakes::explain(
                file,
                tokens,
                units.around(first.min(last)..=last),
                here,
                *due,
            ));
        }
    }
    for error in late {
        let token = token_of(&error);
        let is_echo = units.goes_on_with_damage(token);
        if units.damage(token..=token, false) && !is_echo && tree.errors.len() < MOST_ERRORS {
            tree.errors.push(error);
        }
    }
    units.report(file, tree);
}
