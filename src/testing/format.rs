//! Formatting changes neither a program's tree nor its comments, and a second time changes nothing at all.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::agreement::random_program;
use super::run::{checkout, texts_under};
use crate::compiler::syntax::{self, Bodies, format};
use crate::source::{self, FileId, Span};

const FILE: FileId = Span::NOWHERE.file;

fn formatted(text: &str) -> Option<String> {
    Some(format::apply(text, &format::format(FILE, text).ok()?))
}

/// The tree without its positions, and the words of each comment. Absent if the text does not parse.
fn meaning(text: &str) -> Option<(String, Vec<Vec<&str>>)> {
    let tree = Some(syntax::parse(FILE, text, Bodies::Now)).filter(|tree| tree.errors.is_empty())?;
    let shown = format!("{:?}", tree.items);
    let parts = shown.split("Span { file:").map(|part| part.split_once(" }").map_or(part, |(_, rest)| rest));
    let comments = syntax::comments(FILE, text).into_iter();
    Some((parts.collect(), comments.map(|it| text[it.span.range()].split_whitespace().collect()).collect()))
}

/// Returns whether the text parses.
fn is_formatted_faithfully(text: &str) -> bool {
    let (before, once) = (meaning(text), formatted(text));
    assert_eq!(before.is_some(), once.is_some(), "{text}");
    let Some(once) = once else { return false };
    assert!(meaning(&once) == before, "{text}\nbecame\n{once}");
    let twice = formatted(&once).unwrap();
    let change = || similar::TextDiff::from_lines(&once, &twice).unified_diff().to_string();
    assert!(twice == once, "{text}\nbecame\n{once}\nand then\n{}", change());
    true
}

/// The same tokens, with other white space and more comments between some.
fn untidy(text: &str, random: &mut TestRng) -> String {
    const GAPS: [&str; 12] = [
        " ",
        "  ",
        "     ",
        "\t",
        "\n",
        "\n  ",
        "\n\n\n\t",
        "\u{A0}",
        " // é\n",
        "\n    // 😀\n",
        " /* c */ ",
        "\n  /* a\n   * b */",
    ];
    let (mut result, mut end, rarity) = (String::new(), 0, 2 + random.next_u32() % 30);
    for word in syntax::words(text) {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let gap = &text[end..start];
        let may_part = !gap.is_empty() || "()[]{},;".contains(word);
        let changes = may_part && random.next_u32().is_multiple_of(rarity);
        result += if changes { GAPS[random.next_u32() as usize % GAPS.len()] } else { gap };
        result += word;
        end = start + word.len();
    }
    result
}

fn on_big_stack(work: fn()) {
    crate::platform::with_big_stack("format", work).unwrap().join().unwrap();
}

fn our_files() -> Vec<String> {
    let texts = ["games", "lib", "src", "tests"].into_iter().flat_map(|it| texts_under(&checkout(it), "mg"));
    texts.filter_map(|text| source::decode(text.as_bytes()).ok()).collect()
}

#[test]
fn every_file_of_ours_is_formatted_faithfully() {
    on_big_stack(|| assert!(our_files().iter().filter(|text| is_formatted_faithfully(text)).count() > 500));
}

/// `MGJIT_FORMAT_ROUNDS` makes a long run.
#[test]
fn generated_and_untidy_programs_are_formatted_faithfully() {
    on_big_stack(|| {
        let rounds = std::env::var("MGJIT_FORMAT_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
        let (mut random, ours) = (TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]), our_files());
        let mut parsed = 0;
        for round in 0..rounds {
            let generated = random_program(round);
            assert!(is_formatted_faithfully(&generated));
            for text in ours.iter().skip(round as usize % 10).step_by(10).chain([&generated]) {
                parsed += u64::from(is_formatted_faithfully(&untidy(text, &mut random)));
            }
        }
        assert!(parsed > 40 * rounds, "only {parsed} parsed");
    });
}
