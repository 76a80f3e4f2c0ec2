//! What tools rely on, tried on every game: each syntax error is reported once, and each name is in the index.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::run::{OneFile, checkout, texts_under};
use crate::compiler::syntax;
use crate::project::{Emit, Links, Project};
use crate::source::{Report, Severity};

/// Those that are one file.
fn games() -> Vec<String> {
    let mut games = texts_under(&checkout("games"), "mg");
    games.retain(|text| {
        text.contains("object main") && !text.contains("open \"") && !text.contains("include \"")
    });
    assert!(games.len() > 15);
    games
}

fn check(text: &str) -> (Report, String) {
    let project = Project::new(OneFile::NAME.into(), Arc::new(OneFile(text.to_owned())), Links::default());
    let check = move || project.check(Some(Emit::Names), true).ok().unwrap();
    crate::platform::with_big_stack("check", check).unwrap().join().unwrap()
}

fn tokens(text: &str) -> Vec<(Range<usize>, &str)> {
    let start = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    syntax::words(text).into_iter().map(|word| (start(word)..start(word) + word.len(), word)).collect()
}

fn line_of(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

/// The game with a mistake in each of a few statements, and their lines. No name is lost.
fn damage(game: &str, random: &mut TestRng) -> (String, BTreeSet<usize>) {
    let (tokens, mut text, mut lines) = (tokens(game), game.to_owned(), BTreeSet::new());
    let is_whole_statement = |index: usize| {
        let line = game.lines().nth(line_of(game, tokens[index].0.start) - 1).unwrap();
        let is_balanced = line.matches('(').count() == line.matches(')').count();
        line.ends_with(");") && line.matches(';').count() == 1 && is_balanced && !line.contains(['{', '}'])
    };
    let ends = (1..tokens.len()).filter(|&index| tokens[index].1 == ";" && is_whole_statement(index));
    for end in ends.rev().filter(|_| random.next_u32().is_multiple_of(3)).collect::<Vec<_>>() {
        let (semicolon, bracket) = (tokens[end].0.clone(), tokens[end - 1].0.clone());
        let next_is_word = tokens.get(end + 1).is_some_and(|(_, next)| next.starts_with(char::is_alphabetic));
        match random.next_u32() % 5 {
            0 if next_is_word => text.replace_range(semicolon.clone(), ""),
            1 => text.replace_range(bracket, ""),
            2 => text.replace_range(bracket, "))"),
            3 => text.replace_range(bracket, " @)"),
            _ => text.replace_range(semicolon.clone(), " + ;"),
        }
        lines.insert(line_of(game, semicolon.start));
    }
    (text, lines)
}

#[test]
fn each_independent_syntax_error_is_reported_once_and_the_rest_is_still_checked() {
    let (mut random, mut total) = (TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]), 0);
    for game in games() {
        let (mut text, mut lines) = damage(&game, &mut random);
        text += "\nvoid mistyped() { bool b = 1.5; }";
        lines.insert(line_of(&text, text.len()));
        let report = check(&text).0;
        let errors = report.diagnostics.iter().filter(|each| each.severity == Severity::Error);
        let found: Vec<usize> =
            errors.map(|error| line_of(&text, error.span.unwrap().start as usize)).collect();
        assert_eq!(found, Vec::from_iter(lines), "{report}");
        total += found.len();
    }
    assert!(total > 200, "only {total} errors were tried");
}

#[test]
fn every_name_has_a_definition_and_a_type_whatever_the_errors() {
    const NOT_NAMES: &str = "as bool break const continue create delete destroy else event extern false float for foreach \
        if in int list namespace none object open private public return sound sprite string true using virtual void while \
        and or not var struct enum map fn switch case default include start";
    const BUILT_IN: &str = "std char length add insert remove pop clear contains copy sort bind unbind super \
        index_of reverse shuffle resize remove_if get has keys values all wait wait_frames wait_until";
    let is_among = |words: &str, word: &str| words.split_whitespace().any(|each| each == word);
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[9; 32]);
    for game in games() {
        for text in [damage(&game, &mut random).0, game] {
            let (report, listing) = check(&text);
            let file = report.sources.files().next().unwrap();
            for (range, word) in tokens(&text) {
                if !word.starts_with(|c: char| c.is_alphabetic() || c == '_') || is_among(NOT_NAMES, word) {
                    continue;
                }
                let at = file.position(range.start as u32);
                let start = format!("{}:{}:{}\t{word}\t", file.name, at.line, at.column);
                let entry = listing.lines().find_map(|line| line.strip_prefix(&start));
                let (ty, definition) =
                    entry.unwrap_or_else(|| panic!("no {start} in\n{text}")).split_once('\t').unwrap();
                assert_ne!(ty, "?", "{start}");
                assert!(definition != "built in" || is_among(BUILT_IN, word), "{start}");
            }
        }
    }
}
