//! The built-in pixel font. Its art, in `builtin.txt`, is read the first time that text is rasterised.
//! Accented letters are put together from a plain letter and a mark.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::super::geometry::{Area, Point};
use super::super::image::Image;
use super::super::stroke::Picture;
use super::Glyph;

pub const CELL_WIDTH: i32 = 8;
pub const CELL_HEIGHT: i32 = 12;

/// A row of bits for each row of the cell, with the leftmost pixel lowest.
type Cell = [u8; CELL_HEIGHT as usize];

const ART: &str = include_str!("builtin.txt");
/// The art leaves out the rows above this one, which only the accents of capitals reach.
const CAPITAL_TOP: usize = 2;
const BASELINE: usize = 10;
const UNKNOWN: char = '□';

/// A mark, the letters that take it, and the letters that they become.
const ACCENTED: [(char, &str, &str); 8] = [
    ('`', "AEIOUaeıou", "ÀÈÌÒÙàèìòù"),
    ('´', "AEIOUYaeıouy", "ÁÉÍÓÚÝáéíóúý"),
    ('ˆ', "AEIOUaeıou", "ÂÊÎÔÛâêîôû"),
    ('˜', "ANOano", "ÃÑÕãñõ"),
    ('¨', "AEIOUYaeıouy", "ÄËÏÖÜŸäëïöüÿ"),
    ('˚', "Aa", "Åå"),
    ('ˇ', "SZsz", "ŠŽšž"),
    ('¸', "Cc", "Çç"),
];

/// Characters that borrow another's art.
const ALIKE: [(char, char); 8] =
    [('–', '-'), ('−', '-'), ('\u{AD}', '-'), ('─', '—'), ('│', '|'), ('º', '°'), ('‚', ','), ('•', '·')];

struct Atlas {
    /// One cell wide.
    image: Image,
    tops: FxHashMap<char, i32>,
}

static ATLAS: LazyLock<Atlas> = LazyLock::new(|| {
    let (mut pixels, mut tops) = (Vec::new(), FxHashMap::default());
    for (character, cell) in cells() {
        tops.insert(character, pixels.len() as i32 / CELL_WIDTH);
        for row in cell {
            pixels.extend((0..CELL_WIDTH).map(|x| if row >> x & 1 == 1 { u32::MAX } else { 0 }));
        }
    }
    let height = pixels.len() as u32 / CELL_WIDTH as u32;
    Atlas { image: Image::from_premultiplied(CELL_WIDTH as u32, height, pixels), tops }
});

pub fn glyph(character: char, at: Point, scale: f64) -> Glyph {
    let atlas: &'static Atlas = &ATLAS;
    let top = *atlas.tops.get(&character).unwrap_or_else(|| &atlas.tops[&UNKNOWN]);
    Glyph {
        picture: Picture::Borrowed(&atlas.image),
        source: Area { left: 0, top, right: CELL_WIDTH, bottom: top + CELL_HEIGHT },
        from: at,
        to: at.plus(f64::from(CELL_WIDTH) * scale, f64::from(CELL_HEIGHT) * scale),
        new_bytes: 0,
    }
}

fn cells() -> FxHashMap<char, Cell> {
    let mut cells = FxHashMap::<char, Cell>::default();
    let (mut names, mut y) = ("", 0);
    for line in ART.lines().filter(|line| !line.starts_with("//")) {
        if let Some(heading) = line.strip_prefix('>') {
            (names, y) = (heading, CAPITAL_TOP);
            continue;
        }
        for (name, art) in names.chars().filter(|&name| name != ' ').zip(line.split_whitespace()) {
            cells.entry(name).or_default()[y] =
                art.bytes().rev().fold(0, |row, dot| row << 1 | u8::from(dot == b'#'));
        }
        y += 1;
    }
    for (mark, letters, results) in ACCENTED {
        for (letter, result) in letters.chars().zip(results.chars()) {
            cells.insert(result, accented(cells[&letter], cells[&mark], letter.is_uppercase()));
        }
    }
    for (character, model) in ALIKE {
        cells.insert(character, cells[&model]);
    }
    cells
}

fn accented(mut letter: Cell, mut mark: Cell, is_capital: bool) -> Cell {
    if mark[CAPITAL_TOP] != 0 {
        // A mark above rises clear of its letter, and a capital gives up a repeated row to make room.
        mark.rotate_left(1 + usize::from(is_capital));
        if is_capital && let Some(y) = (CAPITAL_TOP + 1..BASELINE).rfind(|&y| letter[y] == letter[y - 1]) {
            letter.copy_within(..y, 1);
        }
    }
    std::array::from_fn(|y| letter[y] | mark[y])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_printable_ascii_character_and_latin_1_letter_has_art_of_its_own() {
        let cells = cells();
        let mut seen = FxHashMap::default();
        for character in ('!'..='~').chain('À'..='ÿ').chain([UNKNOWN]) {
            let cell = cells.get(&character).unwrap_or_else(|| panic!("no art for {character}"));
            assert_ne!(cell, &Cell::default(), "{character} is blank");
            assert_eq!(seen.insert(cell, character), None, "{character} looks like another");
        }
    }

    #[test]
    fn the_art_is_in_neat_columns() {
        let mut columns = 0;
        for line in ART.lines().filter(|line| !line.starts_with("//") && !line.is_empty()) {
            match line.strip_prefix('>') {
                Some(names) => columns = names.split_whitespace().count(),
                None => {
                    assert_eq!(line.split(' ').map(str::len).collect::<Vec<_>>(), vec![7; columns], "{line}")
                }
            }
        }
    }
}
