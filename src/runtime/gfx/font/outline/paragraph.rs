//! Breaks a paragraph into lines where Unicode allows, and places each line's glyphs. Lengths are in font units.
//!
//! Shaping the whole paragraph gives a guess at where each line ends. The line is then shaped by itself, since a
//! break can undo a ligature or some kerning, and that decides whether it fits.

use std::ops::Range;

use harfrust::{Direction, ShaperFont};
use read_fonts::model::Font;
use read_fonts::types::GlyphId;
use unicode_bidi::ParagraphBidiInfo;

use super::runs::{self, Run};
use super::shaper::Shaper;
use crate::runtime::gfx::font::SPACES_PER_TAB;

/// How many places to end a line are tried, of those that the guess leaves in doubt.
const MOST_TRIES: usize = 8;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Request {
    pub text: Box<str>,
    /// The width to wrap at.
    pub room: Option<i64>,
    /// `None` takes that of its first letter.
    pub direction: Option<Direction>,
}

pub(super) struct Paragraph {
    /// At least one.
    pub lines: Vec<SetLine>,
    pub direction: Direction,
}

#[derive(Default)]
pub(super) struct SetLine {
    /// Where its characters start in the paragraph.
    pub start: usize,
    pub width: i64,
    pub glyphs: Vec<PlacedGlyph>,
}

/// From the left end of its line's baseline, with `y` upwards.
pub(super) struct PlacedGlyph {
    pub id: GlyphId,
    pub x: f32,
    pub y: f32,
}

impl Paragraph {
    pub fn set(request: &Request, font: &Font, shaper: &mut Shaper) -> Paragraph {
        let (direction, runs) = runs::split(&request.text, request.direction);
        let font = ShaperFont::new(font);
        let space = font.glyph_h_advance(font.nominal_glyph(' '.into()).unwrap_or_default());
        let tab = (i64::from(space) * i64::from(SPACES_PER_TAB)).max(1);
        let mut setter = Setter { text: &request.text, direction, runs: &runs, font, shaper, tab };
        let whole = setter.line(0..request.text.len());
        let lines = match request.room {
            Some(room) if whole.width > room => setter.wrap(room),
            _ => vec![whole],
        };
        Paragraph { lines, direction }
    }

    pub fn blank() -> Paragraph {
        Paragraph { lines: vec![SetLine::default()], direction: Direction::LeftToRight }
    }

    pub fn bytes(&self) -> usize {
        self.lines
            .iter()
            .map(|line| size_of::<SetLine>() + line.glyphs.capacity() * size_of::<PlacedGlyph>())
            .sum()
    }
}

struct Setter<'a> {
    text: &'a str,
    direction: Direction,
    runs: &'a [Run],
    font: ShaperFont<'a, 'a>,
    shaper: &'a mut Shaper,
    tab: i64,
}

/// Characters that make their glyphs together, so that no line may end among them.
struct Cluster {
    bytes: Range<usize>,
    width: i64,
    may_break_after: bool,
}

impl Setter<'_> {
    fn wrap(&mut self, room: i64) -> Vec<SetLine> {
        let clusters = self.clusters();
        let (mut lines, mut rest) = (Vec::new(), &clusters[..]);
        while !rest.is_empty() {
            let (line, taken) = self.first_line(rest, room);
            lines.push(line);
            rest = &rest[taken..];
        }
        lines
    }

    /// The longest line that fits, and how many clusters it takes. Spaces at its end take no room. A word is broken
    /// only if it has the line to itself, and one cluster always fits.
    fn first_line(&mut self, clusters: &[Cluster], room: i64) -> (SetLine, usize) {
        // No break changes a line's width by as much as this.
        let doubt = i64::from(self.font.units_per_em()) / 2;
        let (mut between_words, mut within_word, mut x) = (Vec::new(), Vec::new(), 0);
        for (index, cluster) in clusters.iter().enumerate() {
            let text = &self.text[cluster.bytes.clone()];
            x = if text == "\t" { self.next_tab_stop(x) } else { x + cluster.width };
            if text.chars().all(hangs) {
                continue;
            }
            if x - doubt > room && !within_word.is_empty() {
                break;
            }
            let is_space = |next: &&Cluster| self.text[next.bytes.clone()].chars().all(hangs);
            let taken = index + 1 + clusters[index + 1..].iter().take_while(is_space).count();
            if !splits_syllable(self.text.split_at(cluster.bytes.end)) || within_word.is_empty() {
                within_word.push((cluster.bytes.end, taken));
            }
            if clusters[taken - 1].may_break_after {
                between_words.push((cluster.bytes.end, taken));
            }
        }
        let start = clusters[0].bytes.start;
        let longest_first = [&between_words, &within_word].map(|ends| ends.iter().rev().take(MOST_TRIES));
        for &(end, taken) in longest_first.into_iter().flatten() {
            let line = self.line(start..end);
            if line.width <= room {
                return (line, taken);
            }
        }
        let shortest = within_word.len().saturating_sub(MOST_TRIES);
        let (end, taken) = within_word.get(shortest).copied().unwrap_or((start, clusters.len()));
        (self.line(start..end), taken)
    }

    /// In reading order. There is at least one, and together they hold all the text.
    fn clusters(&mut self) -> Vec<Cluster> {
        let mut widths = vec![None; self.text.len()];
        widths[0] = Some(0);
        for run in self.runs {
            for (glyph, position) in self.shaper.shape(&self.font, self.text, run, false) {
                *widths[glyph.cluster as usize].get_or_insert(0) += i64::from(position.x_advance);
            }
        }
        let breaks: Vec<usize> = unicode_linebreak::linebreaks(self.text).map(|(at, _)| at).collect();
        // A ligature may span a place to break, as an arrow made of `->` does.
        for &at in breaks.iter().filter(|&&at| at < self.text.len()) {
            widths[at].get_or_insert(0);
        }
        let starts: Vec<_> =
            widths.into_iter().enumerate().filter_map(|(at, width)| Some((at, width?))).collect();
        let ends = starts.iter().skip(1).map(|&(at, _)| at).chain([self.text.len()]);
        let cluster = |(&(start, width), end)| Cluster {
            bytes: start..end,
            width,
            may_break_after: breaks.binary_search(&end).is_ok(),
        };
        starts.iter().zip(ends).map(cluster).collect()
    }

    fn line(&mut self, bytes: Range<usize>) -> SetLine {
        let later = &self.runs[self.runs.partition_point(|run| run.bytes.end <= bytes.start)..];
        let runs = &later[..later.partition_point(|run| run.bytes.start < bytes.end)];
        let mut order =
            ParagraphBidiInfo::reorder_visual(&runs.iter().map(|run| run.level).collect::<Vec<_>>());
        // Runs are laid from the end at which reading starts, since tab stops count from there.
        let from_right = self.direction == Direction::RightToLeft;
        if from_right {
            order.reverse();
        }
        let (mut glyphs, mut width) = (Vec::new(), 0);
        for run in order.into_iter().map(|index| &runs[index]) {
            let run = Run { bytes: run.bytes.start.max(bytes.start)..run.bytes.end.min(bytes.end), ..*run };
            if &self.text[run.bytes.clone()] == "\t" {
                width = self.next_tab_stop(width);
                continue;
            }
            let first = glyphs.len();
            let advance =
                self.place(&run, run.bytes.end == bytes.end && bytes.end < self.text.len(), &mut glyphs);
            shift(&mut glyphs[first..], if from_right { -width - advance } else { width });
            width += advance;
        }
        if from_right {
            shift(&mut glyphs, width);
        }
        SetLine { start: bytes.start, width, glyphs }
    }

    /// Adds a run's glyphs, placed from its own left end, and returns its width.
    fn place(&mut self, run: &Run, breaks: bool, glyphs: &mut Vec<PlacedGlyph>) -> i64 {
        let mut x = 0;
        for (glyph, position) in self.shaper.shape(&self.font, self.text, run, breaks) {
            let id = GlyphId::new(glyph.glyph_id);
            // A space that the font lacks is still blank.
            if id != GlyphId::NOTDEF || !self.text[glyph.cluster as usize..].starts_with(char::is_whitespace)
            {
                glyphs.push(PlacedGlyph {
                    id,
                    x: (x + i64::from(position.x_offset)) as f32,
                    y: position.y_offset as f32,
                });
            }
            x += i64::from(position.x_advance);
        }
        x
    }

    fn next_tab_stop(&self, x: i64) -> i64 {
        (x.div_euclid(self.tab) + 1) * self.tab
    }
}

fn shift(glyphs: &mut [PlacedGlyph], distance: i64) {
    glyphs.iter_mut().for_each(|glyph| glyph.x += distance as f32);
}

/// Thai and Lao have no spaces between words, so their lines end wherever they are full, but not between a
/// consonant and a vowel that is written beside it.
fn splits_syllable((before, after): (&str, &str)) -> bool {
    before.ends_with(|vowel| matches!(vowel, 'เ'..='ไ' | 'ເ'..='ໄ'))
        || after.starts_with(['ะ', 'า', 'ະ', 'າ'])
}

/// Whether a character may stick out past the end of a line: any space but those that forbid a break.
fn hangs(character: char) -> bool {
    character.is_whitespace() && !matches!(character, '\u{A0}' | '\u{2007}' | '\u{202F}')
}
