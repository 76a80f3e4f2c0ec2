//! The colours that are written as numbers.

use std::ops::Range;

use crate::compiler::syntax::tokens::{self, Token};

/// Red, green, blue and alpha, which is 255 for solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    /// As it would be written in place of `old`, which is one of those that [`colours`] finds.
    pub fn written_like(self, old: &str) -> String {
        let Colour([red, green, blue, alpha]) = self;
        match (old.starts_with("rgb"), alpha) {
            (true, u8::MAX) => format!("rgb({red}, {green}, {blue})"),
            (true, _) => format!("rgba({red}, {green}, {blue}, {alpha})"),
            (false, u8::MAX) => format!("0x{red:02X}{green:02X}{blue:02X}"),
            (false, _) => format!("0x{:02X}{red:02X}{green:02X}{blue:02X}", !alpha),
        }
    }
}

/// Each number with six or eight hex digits that is not a mask, and each call of `rgb` or `rgba` with plain numbers.
pub fn colours(text: &str) -> Vec<(Range<usize>, Colour)> {
    let tokens = tokens::scan(text);
    (0..tokens.len()).filter_map(|at| hex(&tokens, at).or_else(|| call(&tokens[at..]))).collect()
}

fn hex(tokens: &[Token], at: usize) -> Option<(Range<usize>, Colour)> {
    let digits = tokens[at].text.strip_prefix("0x").or(tokens[at].text.strip_prefix("0X"))?;
    let mut beside = tokens[at.saturating_sub(1)..].iter().take(3);
    if !matches!(digits.len(), 6 | 8) || beside.any(|token| matches!(token.text, "&" | "~" | "*" | "%")) {
        return None;
    }
    let [transparency, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some((tokens[at].range(), Colour([red, green, blue, !transparency])))
}

fn call(tokens: &[Token]) -> Option<(Range<usize>, Colour)> {
    let count = ["rgb", "rgba"].iter().position(|&name| name == tokens[0].text)? + 3;
    let (call, mut parts) = (tokens.get(..2 * count + 2)?, [u8::MAX; 4]);
    for (index, part) in parts[..count].iter_mut().enumerate() {
        let before = if index == 0 { "(" } else { "," };
        *part = call[2 * index + 2].text.parse().ok().filter(|_| call[2 * index + 1].text == before)?;
    }
    let last = call.last().filter(|last| last.text == ")")?;
    Some((tokens[0].start..last.range().end, Colour(parts)))
}
