//! Bytes, as editors save them, to text with LF line ends.

#[cfg(not(target_family = "wasm"))]
mod legacy;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::fmt;

/// The old code pages would be a tenth of a page's size, so its text files are made UTF-8 when they are packed.
#[cfg(target_family = "wasm")]
mod legacy {
    pub fn decode(bytes: &[u8]) -> (std::borrow::Cow<'_, str>, Option<super::Guess>) {
        (String::from_utf8_lossy(bytes), None)
    }

    pub fn mend_utf_8(bytes: &[u8]) -> String {
        decode(bytes).0.into_owned()
    }
}

pub const MAX_SOURCE_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::TooLarge => {
                write!(f, "it is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20)
            }
            DecodeError::NotText => f.write_str("it is not a text file"),
        }
    }
}

/// An encoding that was chosen on too little evidence to go unmentioned. It displays as a clause about the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess(&'static str);

impl Guess {
    pub const HINT: &str = "save it as UTF-8, which is never misread";
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "is not in UTF-8, and was read as {}, which may be wrong", self.0)
    }
}

pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    decode_with_guess(bytes).map(|(text, _)| text)
}

pub fn decode_with_guess(bytes: &[u8]) -> Result<(String, Option<Guess>), DecodeError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let (text, guess) = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => (utf_32(rest, u32::from_le_bytes), None),
        [0, 0, 0xFE, 0xFF, rest @ ..] => (utf_32(rest, u32::from_be_bytes), None),
        [0xFF, 0xFE, rest @ ..] => (utf_16(rest, u16::from_le_bytes), None),
        [0xFE, 0xFF, rest @ ..] => (utf_16(rest, u16::from_be_bytes), None),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (legacy::mend_utf_8(rest).into(), None),
        _ => match (unmarked_utf_16(bytes), std::str::from_utf8(bytes)) {
            (Some(text), _) => (text, None),
            (None, Ok(text)) => (text.into(), None),
            (None, Err(_)) if bytes.contains(&0) => return Err(DecodeError::NotText),
            (None, Err(_)) => legacy::decode(bytes),
        },
    };
    if text.contains('\0') {
        return Err(DecodeError::NotText);
    }
    // Some tools add a second byte-order mark, and DOS ones a final Ctrl+Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok((
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() },
        guess,
    ))
}

/// The text, if the bytes are UTF-8 and not UTF-16 that happens to be valid as that too.
pub fn as_utf_8(bytes: &[u8]) -> Option<&str> {
    let is_clean = |text: Cow<str>| bytes.len().is_multiple_of(2) && !text.contains(is_binary);
    // Words with a zero byte between them would read as a little ASCII among a lot of Chinese.
    let is_words = || {
        let units = bytes.as_chunks::<2>().0.iter();
        let letter_pairs = units.clone().filter(|unit| unit.iter().all(u8::is_ascii_alphanumeric)).count();
        letter_pairs >= units.filter(|unit| unit.contains(&0)).count()
    };
    std::str::from_utf8(bytes).ok().filter(|_| !unmarked_utf_16(bytes).is_some_and(is_clean) || is_words())
}

fn is_binary(c: char) -> bool {
    c.is_control() && !c.is_whitespace() && c != '\u{1A}' || c == char::REPLACEMENT_CHARACTER
}

/// No other text has zero bytes. In UTF-16 each ASCII char has one, always on the same side.
fn unmarked_utf_16(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if !bytes.contains(&0) {
        return None;
    }
    let units = bytes.as_chunks::<2>().0;
    let count = |high: usize, is_wanted: fn(&u8) -> bool| {
        units.iter().filter(|unit| unit[high] == 0 && is_wanted(&unit[1 - high])).count()
    };
    let [big, little] = [0, 1].map(|high| count(high, u8::is_ascii));
    let high = usize::from(little >= big);
    let text = utf_16(bytes, [u16::from_be_bytes, u16::from_le_bytes][high]);
    let is_largely_ascii = big.max(little) > units.len() / 4;
    // Prose in another script has little more than its spaces and line ends to go by.
    let is_prose = || {
        let has_gaps = count(high, u8::is_ascii_whitespace) > 0;
        let has_byte_gaps = units.iter().filter(|unit| unit[high] == b' ').count() > big.max(little);
        has_gaps && !has_byte_gaps && !text.contains(is_binary)
    };
    (is_largely_ascii || is_prose()).then_some(text)
}

fn utf_16(bytes: &[u8], number: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (units, odd_byte) = bytes.as_chunks();
    let mut units: Vec<u16> = units.iter().copied().map(number).collect();
    units.extend(odd_byte.iter().map(|_| char::REPLACEMENT_CHARACTER as u16));
    String::from_utf16_lossy(&units).into()
}

fn utf_32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter();
    units.map(|&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
