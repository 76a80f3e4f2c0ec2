//! Cuts a paragraph into runs that can each be shaped in one go: of one direction and one script, with no tab.

use std::ops::Range;

use harfrust::{Direction, Script};
use unicode_bidi::{BidiDataSource, HardcodedBidiData, Level, ParagraphBidiInfo};

/// Unicode pairs brackets no deeper than this.
const DEEPEST_BRACKETS: usize = 63;

#[derive(Clone)]
pub(super) struct Run {
    pub bytes: Range<usize>,
    pub level: Level,
    /// `None` if it has only digits, punctuation and the like.
    pub script: Option<Script>,
}

/// The paragraph's direction, which is that of its first letter unless it is given, and its runs in reading order.
/// Each tab is a run by itself.
pub(super) fn split(text: &str, direction: Option<Direction>) -> (Direction, Vec<Run>) {
    let level =
        direction.map(|given| if given == Direction::RightToLeft { Level::rtl() } else { Level::ltr() });
    let bidi = ParagraphBidiInfo::new(text, level);
    let levels = if text.is_empty() { Vec::new() } else { bidi.reordered_levels(0..text.len()) };
    let (mut runs, mut brackets) = (Vec::<Run>::new(), Vec::new());
    for (at, character) in text.char_indices() {
        let (bytes, level) = (at..at + character.len_utf8(), levels[at]);
        let after_tab = text[..at].ends_with('\t');
        let open = runs.last_mut().filter(|run| run.level == level && character != '\t' && !after_tab);
        let around = open.as_ref().and_then(|run| run.script);
        let script = script_of(character).or_else(|| script_of_bracket(character, around, &mut brackets));
        match open {
            // What belongs to no script joins the run before it, or failing that the one after.
            Some(run) if script.is_none() || around.is_none() || script == around => {
                run.bytes.end = bytes.end;
                run.script = around.or(script);
            }
            _ => runs.push(Run { bytes, level, script }),
        }
    }
    (direction_of(bidi.paragraph_level), runs)
}

pub(super) fn direction_of(level: Level) -> Direction {
    if level.is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight }
}

fn script_of(character: char) -> Option<Script> {
    match harfrust::unicode::script(character.into()) {
        Script::COMMON | Script::INHERITED | Script::UNKNOWN => None,
        // Fonts have one set of rules for the two, which kern against each other.
        Script::KATAKANA => Some(Script::HIRAGANA),
        script => Some(script),
    }
}

/// A closing bracket takes the script that was `around` its partner, so that the two look alike.
fn script_of_bracket(
    character: char,
    around: Option<Script>,
    open: &mut Vec<(char, Option<Script>)>,
) -> Option<Script> {
    let bracket = HardcodedBidiData.bidi_matched_opening_bracket(character)?;
    if bracket.is_open {
        if open.len() < DEEPEST_BRACKETS {
            open.push((bracket.opening, around));
        }
        return None;
    }
    let partner = open.iter().rposition(|&(opening, _)| opening == bracket.opening)?;
    open.drain(partner..).next()?.1
}
