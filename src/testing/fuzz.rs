//! Feeds the compiler and the script reader with damaged and random text. Whatever they get, they must answer with
//! code or with a message that has a position.
//!
//! A case depends only on its number. `MGJIT_FUZZ_SECONDS` makes a long run, and `MGJIT_FUZZ_FROM` sets the first number.

use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::run::{OneFile, checkout, texts_under};
use crate::engine::{Build, GameSource};
use crate::project::{Emit, Links, Project};
use crate::runtime::input::Script;

const CODE_WORDS: &str = r#"if else for while foreach break continue return int bool string float void sprite sound char
    object none event create delete destroy draw step reload every key namespace private public extern open using true
    false this super const virtual list in as bind unbind main std length add pop sort x ( ) [ ] { } ; , . :: : ? = += %=
    == != < <= > && || ! ~ & | << >> + - * / % ^ ++ -- 0 1 -1 2147483647 -2147483648 0.5 1e308 0xFF "" "é" 'é' " ' \ /*
    struct enum map fn switch case default and or not var include start wait wait_frames wait_until vec2 => -> ["a":1]
    map<string,int> fn(int)->int (x)=>x */ // “ [] [0] [1,2] [[]] () .length list<int> list<list<string[2]>> int[0] std::print:: std::game::obj"#;

const SCRIPT_WORDS: &str = r#"mgjit-input seed game end press down up mouse wheel text pad screenshot reload rewind restart
    Space MouseLeft a.png 0 1 -1 1.5 4294967296 18446744073709551615 99999999999999999999 nan # " \ é"#;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Space,
    Word,
    Number,
    Text,
    Operator,
    Punctuation,
}

fn class(c: char) -> Class {
    match c {
        '0'..='9' => Class::Number,
        '"' | '\'' => Class::Text,
        _ if c.is_whitespace() => Class::Space,
        _ if c.is_alphabetic() || c == '_' => Class::Word,
        _ if "+-*/%^=<>!&|~".contains(c) => Class::Operator,
        _ => Class::Punctuation,
    }
}

/// Rough tokens, which join up to the same text without its comments.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = match class(first) {
            _ if text.starts_with("//") => text.find('\n'),
            Class::Punctuation => Some(first.len_utf8()),
            Class::Text => text[1..].find(first).map(|end| end + 2),
            Class::Word => text.find(|c: char| !c.is_alphanumeric() && c != '_'),
            same => text.find(|c| class(c) != same),
        };
        let (token, rest) = text.split_at(length.unwrap_or(text.len()));
        tokens.extend(Some(token).filter(|token| !token.starts_with("//")));
        text = rest;
    }
    tokens
}

struct Mutator(TestRng);

impl Mutator {
    fn new(case: u64) -> Mutator {
        Mutator(TestRng::from_seed(RngAlgorithm::ChaCha, &case.to_le_bytes().repeat(4)))
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit.max(1)
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    fn text(&mut self, seeds: &[String], words: &str) -> String {
        let words: Vec<&str> = words.split_whitespace().collect();
        let (mut text, donor) = (tokens(self.pick(seeds).as_str()), tokens(self.pick(seeds).as_str()));
        for _ in 0..*self.pick(&[1, 1, 1, 1, 2, 2, 3, 6]) {
            self.mutate(&mut text, &donor, &words);
        }
        text.concat()
    }

    /// Most changes keep the syntax whole, since otherwise few cases would get past the parser.
    fn mutate<'a>(&mut self, text: &mut Vec<&'a str>, donor: &[&'a str], words: &[&'a str]) {
        let at = self.below(text.len());
        let (range, new) = match self.below(16) {
            _ if text.is_empty() => return,
            0 => (at..text.len().min(at + 1 + self.below(4)), Vec::new()),
            1 => (at..at, self.soup(words, 2)),
            2 => (at..text.len(), self.soup(words, 30)),
            3 => (0..text.len(), self.soup(words, 30)),
            4 => (self.line(text), donor[self.line(donor)].to_vec()),
            5 | 6 => (self.line(text), text[self.line(text)].to_vec()),
            7..=9 => (self.inside_brackets(text), text[self.inside_brackets(text)].to_vec()),
            10 => (self.inside_brackets(text), donor[self.inside_brackets(donor)].to_vec()),
            choice => {
                let class_of = |token: &str| token.chars().next().map(class);
                let is_swappable =
                    |&at: &usize| !matches!(class_of(text[at]), Some(Class::Space | Class::Punctuation));
                let Some(at) = (at..text.len()).find(is_swappable) else { return };
                let pool = if choice == 11 { words } else { &text[..] };
                let alike = pool.iter().filter(|each| class_of(each) == class_of(text[at]));
                (at..at + 1, vec![*self.pick(&alike.copied().chain([text[at]]).collect::<Vec<_>>())])
            }
        };
        text.splice(range, new);
    }

    fn soup<'a>(&mut self, words: &[&'a str], most: usize) -> Vec<&'a str> {
        (0..=self.below(most))
            .flat_map(|_| [*self.pick(words), *self.pick(&[" ", " ", " ", "\n", ""])])
            .collect()
    }

    fn line(&mut self, text: &[&str]) -> std::ops::Range<usize> {
        let at = self.below(text.len());
        let start = text[..at].iter().rposition(|token| token.contains('\n')).map_or(0, |end| end + 1);
        start..(at..text.len()).find(|&end| text[end].contains('\n')).unwrap_or(text.len())
    }

    fn inside_brackets(&mut self, text: &[&str]) -> std::ops::Range<usize> {
        let opens = |at: usize| matches!(text[at], "(" | "[");
        let Some(open) = (self.below(text.len())..text.len()).find(|&at| opens(at)) else { return 0..0 };
        let mut depth = 0;
        let close = (open..text.len()).find(|&at| {
            depth += i32::from(opens(at)) - i32::from(matches!(text[at], ")" | "]"));
            depth == 0
        });
        open + 1..close.unwrap_or(text.len())
    }
}

fn seeds(folders: &[&str], extension: &str) -> Vec<String> {
    folders.iter().flat_map(|folder| texts_under(&checkout(folder), extension)).collect()
}

/// `attempt` says whether the text was accepted. A case that panics or hangs is shown.
fn fuzz(quick: u64, seeds: Vec<String>, words: &str, mut attempt: impl FnMut(&str) -> bool + Send + 'static) {
    const HUNG: Duration = Duration::from_secs(120);
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().expect("a number"));
    let deadline = setting("MGJIT_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let first = setting("MGJIT_FUZZ_FROM").unwrap_or(0);

    let ((send_text, texts), (send_answer, answers)) = (mpsc::channel::<String>(), mpsc::channel());
    crate::platform::with_big_stack("fuzz", move || {
        texts.iter().try_for_each(|text| send_answer.send(attempt(&text)))
    })
    .unwrap();
    let (mut accepted, mut refused) = (0, 0);
    for case in (first..).take_while(|case| deadline.map_or(case - first < quick, |end| Instant::now() < end))
    {
        let text = Mutator::new(case).text(&seeds, words);
        send_text.send(text.clone()).unwrap();
        match answers.recv_timeout(HUNG) {
            Ok(true) => accepted += 1,
            Ok(false) => refused += 1,
            Err(why) => panic!("case {case} got no answer ({why}):\n{text}"),
        }
    }
    println!("{accepted} accepted, {refused} refused");
    assert!(accepted > 0 && refused > 0, "the cases should reach both ends");
}

#[test]
fn the_compiler_answers_any_text() {
    let mut running: Option<Arc<Build>> = None;
    fuzz(400, seeds(&["tests/language", "games"], "mg"), CODE_WORDS, move |text| {
        let mut project =
            Project::new(OneFile::NAME.into(), Arc::new(OneFile(text.to_owned())), Links::default());
        project.optimise = !text.len().is_multiple_of(4);
        // Compiling as a reload of the last good case covers the code that only a reload uses.
        let result = project.build(None, running.as_deref()).result;
        let report = result.as_ref().map_or_else(|stop| &stop.report, |build| &build.report);
        let shown = report.to_string();
        assert!(report.diagnostics.iter().all(|each| each.span.is_some()), "no position in:\n{shown}");
        assert_eq!(report.to_json()["ok"], result.is_ok(), "{shown}");
        let indexed = project.check(Some(Emit::Names), true).ok().map(|(report, _)| report.has_errors());
        assert_eq!(indexed, Some(result.is_err()), "{shown}");
        result.map(|build| running = Some(build)).is_ok()
    });
}

#[test]
fn the_script_reader_answers_any_text() {
    fuzz(2000, seeds(&["tests", "games"], "input"), SCRIPT_WORDS, |text| {
        Script::parse(text)
            .map_err(|error| assert!(text.get(error.span.clone()).is_some(), "{error:?}"))
            .is_ok()
    });
}
