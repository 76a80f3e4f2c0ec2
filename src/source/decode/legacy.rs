//! Text that is not valid Unicode: UTF-8 with something pasted in, or one of the old code pages.
//!
//! chardetng tells code pages apart, but a game's files may have only a few accents in all, and from those it often
//! sees another language. So it is overruled wherever Windows-1252 makes sense of the text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::WINDOWS_1252;

use super::Guess;

/// With this many bytes beyond ASCII, the detector can be trusted.
const ENOUGH_EVIDENCE: usize = 100;
/// More than this adds only time.
const MOST_EVIDENCE: usize = 64 << 10;

/// The letters beyond ASCII that one word may mix, in the languages that Windows-1252 is for.
const ALPHABETS: [&str; 9] = [
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúü",
    "áâãàçéêíóôõúü",
    "àèéìíòóùúïç",
    "åäöæøé",
    "äöõüšž",
    "áðéíóúýþæöø",
    "áéèêëíîïóôöúû",
];
/// What may stand between two letters.
const JOINERS: &str = "’‘“”–—…´·•×°«»\u{A0}\u{AD}";
/// What else may touch a word or another sign.
const SIGNS: &str = "„‹›¡¿ºª¹²³¼½¾™®©€£¥¢µ§¶±÷†‰";

pub(super) fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<Guess>) {
    if is_mostly_utf_8(bytes) {
        return (mend_utf_8(bytes).into(), None);
    }
    let start = bytes.iter().take_while(|byte| byte.is_ascii()).count().saturating_sub(2);
    let sample = &bytes[start..bytes.len().min(start + MOST_EVIDENCE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let detected = detector.guess(None, Utf8Detection::Deny);
    let is_western = is_western(words(bytes));
    let encoding = if is_western { WINDOWS_1252 } else { detected };
    let text = encoding.decode_without_bom_handling(bytes).0;
    let is_sure = match is_western {
        true => detected.decode_without_bom_handling(bytes).0 == text,
        false => beyond_ascii(sample) >= ENOUGH_EVIDENCE,
    };
    (text, (!is_sure).then_some(Guess(encoding.name())))
}

/// UTF-8, with each byte that is not taken as Windows-1252.
pub(super) fn mend_utf_8(bytes: &[u8]) -> String {
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]).collect()
}

fn western(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

fn beyond_ascii(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

/// The runs of letters that are not all ASCII, where any byte beyond it counts as a letter.
fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()).filter(|word| !word.is_ascii())
}

fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    // In Windows-1252, a letter and the punctuation after it can be valid UTF-8 by chance, as in „Fuß“.
    let is_chance = |c: char| {
        let is_closer = |byte| b"\x85\x91\x92\x93\x94\x96\x97\xA0\xAB\xAE\xBB".contains(&byte);
        (c >= '\u{180}' || matches!(c, 'Ĕ' | 'Ŕ'))
            && c.encode_utf8(&mut [0; 4]).bytes().skip(1).all(is_closer)
    };
    let evidence = |text: &str| text.chars().filter(|&c| !c.is_ascii() && !is_chance(c)).count();
    let valid: usize = bytes.utf8_chunks().map(|chunk| evidence(chunk.valid())).sum();
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    // Chinese and Japanese code pages make valid UTF-8 here and there, but amid runs of bytes that are not.
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let is_utf_8 = |run: &[u8]| std::str::from_utf8(run).is_ok_and(|run| evidence(run) > 0);
    let others_are_western = || {
        runs().all(|run| run.len() == 1 || is_utf_8(run))
            || is_western(words(bytes).filter(|word| !is_utf_8(word)))
    };
    valid >= 3 * strays || runs().any(is_utf_8) && others_are_western()
}

/// Whether nearly all of it reads well as Windows-1252.
fn is_western<'a>(words: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let foreign: usize =
        words.clone().filter(|word| !is_western_word(&western(word))).map(beyond_ascii).sum();
    10 * foreign <= words.map(beyond_ascii).sum()
}

fn is_western_word(word: &str) -> bool {
    // A sign by itself, or a rule made of one.
    if word.chars().all(|c| word.starts_with(c) && !c.is_control()) {
        return true;
    }
    word.split(|c| JOINERS.contains(c)).all(|part| {
        let letters = part.trim_matches(|c| SIGNS.contains(c)).to_lowercase();
        let fits = |alphabet: &&str| letters.chars().all(|c| c.is_ascii() || alphabet.contains(c));
        ALPHABETS.iter().any(fits)
    })
}
