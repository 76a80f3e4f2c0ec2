//! The built-in font's pictures. Most are drawn in the text files beside this one; accented letters are put
//! together from a plain letter and a mark. Nothing is read until a character needs it.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::{CELL_HEIGHT, CELL_WIDTH, Cell, tiling};
use crate::runtime::gfx::image::Image;

const BASIC_ART: &str = include_str!("basic.txt");
const EXTENDED_ART: &str = include_str!("extended.txt");
/// The art leaves out the rows above this one, which only the accents of capitals reach.
const CAPITAL_TOP: usize = 2;
const BASELINE: usize = 10;
const UNKNOWN: char = '□';

/// Characters that borrow the art of others, and those others.
const ALIKE: [(&str, &str); 11] = [
    ("АВЕКМНОРСТХаеорсухЅІЈѕіјћӘәҮһӨӀ", "ABEKMHOPCTXaeopcyxSIJsijħƏəYhΘI"),
    ("ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧκμο\u{37E}\u{387}΄", "ABГEZHIKMNOПPTYФXкµo;·´"),
    ("Đĸº", "Ðк°"),
    ("\u{AD}‐‑‒–−―─│", "------——|"),
    ("‚‛‟ʼ′″•∙⋅⁄∕∗", ",‘“’'\"···//*"),
    ("\u{2126}∆∑∏", "ΩΔΣП"),
    ("⬅➡➔➜⬆⬇⇦⇨⏎↩⟲⟳", "←→→→↑↓⇐⇒↵↵↺↻"),
    ("►◄▸◂▴▾‣⏵⏴⏹⏺", "▶◀▶◀▲▼▶▶◀■●"),
    ("◼◾⬛◻◽⬜⬤⚫◯⚪◊", "■▪■□▫□●●○○◇"),
    ("⭐✩✪✭✧❤💖", "★☆★★✦♥♥"),
    ("✔✅✕✖✘❌☼♬💀🙂", "✓☑×✗✗✗☀♫☠☺"),
];

/// A mark by itself and in its combining form, the letters that take it, and the letters that they become.
const ACCENTED: [(char, char, &str, &str); 16] = [
    ('`', '\u{300}', "AEIOUWYaeiouwyЕИеи", "ÀÈÌÒÙẀỲàèìòùẁỳЀЍѐѝ"),
    (
        '´',
        '\u{301}',
        "AEIOUYCLNRSWZaeiouyclnrswzГКгкΑΕΗΙΟΥΩαεηιουω",
        "ÁÉÍÓÚÝĆĹŃŔŚẂŹáéíóúýćĺńŕśẃźЃЌѓќΆΈΉΊΌΎΏάέήίόύώ",
    ),
    ('ˆ', '\u{302}', "AEIOUCGHJSWYaeioucghjswy", "ÂÊÎÔÛĈĜĤĴŜŴŶâêîôûĉĝĥĵŝŵŷ"),
    ('˜', '\u{303}', "ANOEIUanoeiu", "ÃÑÕẼĨŨãñõẽĩũ"),
    ('¯', '\u{304}', "AEIOUaeiouИУиу", "ĀĒĪŌŪāēīōūӢӮӣӯ"),
    ('˘', '\u{306}', "AEGIOUaegiouИУиу", "ĂĔĞĬŎŬăĕğĭŏŭЙЎйў"),
    ('˙', '\u{307}', "CEGIZcegz", "ĊĖĠİŻċėġż"),
    ('¨', '\u{308}', "AEIOUWYaeiouwyЕІеіΙΥιυ", "ÄËÏÖÜẄŸäëïöüẅÿЁЇёїΪΫϊϋ"),
    ('˚', '\u{30A}', "AUau", "ÅŮåů"),
    ('˝', '\u{30B}', "OUou", "ŐŰőű"),
    ('ˇ', '\u{30C}', "ACDEINORSTUZaceinorsuz", "ǍČĎĚǏŇǑŘŠŤǓŽǎčěǐňǒřšǔž"),
    ('ʻ', '\u{312}', "g", "ģ"),
    ('ˏ', '\u{326}', "GKLNRSTklnrst", "ĢĶĻŅŖȘȚķļņŗșț"),
    ('¸', '\u{327}', "CSTcst", "ÇŞŢçşţ"),
    ('˛', '\u{328}', "AEIOUaeiou", "ĄĘĮǪŲąęįǫų"),
    ('΅', '\u{344}', "ιυ", "ΐΰ"),
];

/// Each character's cell, and its image once it has been drawn.
type Repertoire = FxHashMap<char, (Cell, OnceLock<Image>)>;

/// Most games need only this much, so they never read the rest.
static BASIC: LazyLock<Repertoire> = LazyLock::new(|| repertoire(read(BASIC_ART)));
static WHOLE: LazyLock<Repertoire> = LazyLock::new(|| repertoire(all_cells()));

fn repertoire(cells: FxHashMap<char, Cell>) -> Repertoire {
    cells.into_iter().map(|(character, cell)| (character, (cell, OnceLock::new()))).collect()
}

fn find(character: char) -> &'static (Cell, OnceLock<Image>) {
    BASIC.get(&character).or_else(|| WHOLE.get(&character)).unwrap_or_else(|| &BASIC[&UNKNOWN])
}

pub(super) fn image(character: char) -> &'static Image {
    let (cell, image) = find(character);
    image.get_or_init(|| image_of(cell))
}

/// A letter under combining marks. Those that the font lacks are left out.
pub(super) fn marked_image(letter: char, marks: impl Iterator<Item = char>) -> Image {
    let marks = marks.filter_map(|mark| ACCENTED.iter().find(|row| row.1 == mark)).map(|row| find(row.0).0);
    let marks = marks.fold(Cell::default(), overlaid);
    image_of(&accented(letter, marks, |letter| find(letter).0))
}

fn image_of(cell: &Cell) -> Image {
    let dots = cell.iter().flat_map(|row| (0..CELL_WIDTH).map(move |x| row >> x & 1 == 1));
    let pixels = dots.map(|is_set| if is_set { u32::MAX } else { 0 }).collect();
    Image::from_premultiplied(CELL_WIDTH as u32, CELL_HEIGHT as u32, pixels)
}

fn read(art: &str) -> FxHashMap<char, Cell> {
    let mut cells = FxHashMap::<char, Cell>::default();
    let (mut names, mut y) = ("", 0);
    for line in art.lines().filter(|line| !line.starts_with("//")) {
        if let Some(heading) = line.strip_prefix('>') {
            names = heading;
            y = CAPITAL_TOP;
            continue;
        }
        for (name, art) in names.chars().filter(|&name| name != ' ').zip(line.split_whitespace()) {
            cells.entry(name).or_default()[y] =
                art.bytes().rev().fold(0, |row, dot| row << 1 | u8::from(dot == b'#'));
        }
        y += 1;
    }
    cells
}

fn all_cells() -> FxHashMap<char, Cell> {
    let mut cells = read(BASIC_ART);
    cells.extend(read(EXTENDED_ART));
    cells.extend(tiling::cells());
    for (character, model) in
        ALIKE.iter().flat_map(|(borrowers, models)| borrowers.chars().zip(models.chars()))
    {
        cells.insert(character, cells[&model]);
    }
    for (mark, _, letters, results) in ACCENTED {
        for (letter, result) in letters.chars().zip(results.chars()) {
            cells.insert(result, accented(letter, cells[&mark], |letter| cells[&letter]));
        }
    }
    cells
}

fn accented(letter: char, mut mark: Cell, cell_of: impl Fn(char) -> Cell) -> Cell {
    if mark[CAPITAL_TOP] == 0 {
        return overlaid(cell_of(letter), mark);
    }
    let mut letter = cell_of(match letter {
        'i' | 'і' => 'ı',
        'j' | 'ј' => 'ȷ',
        _ => letter,
    });
    // A mark above rises clear of its letter, and a tall letter gives up a repeated row to make room.
    let is_tall = letter[CAPITAL_TOP] != 0;
    mark[..BASELINE].rotate_left(1 + usize::from(is_tall));
    if is_tall && let Some(y) = (CAPITAL_TOP + 1..BASELINE).rfind(|&y| letter[y] == letter[y - 1]) {
        letter.copy_within(..y, 1);
    }
    overlaid(letter, mark)
}

fn overlaid(under: Cell, over: Cell) -> Cell {
    std::array::from_fn(|y| under[y] | over[y])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_of_an_alphabet_has_art_unlike_the_others() {
        let latin = ('!'..='~').chain('À'..='ſ').chain('Ș'..='ț').filter(|&letter| letter != 'Đ');
        let cyrillic = ('Ѐ'..='џ').chain("ҐґҒғҚқҢңҮүҰұҺһӘәӨө".chars());
        let greek = ('Ά'..='ώ').filter(|letter| letter.is_alphabetic());
        let symbols = "←↑→↓↔↕↖↗↘↙▲▶▼◀■●○◆★☆♠♣♥♦♡✓✗♪„“”‹›†‰™№≠≤≥∞§¶½█▀▄▌░▒▓┌┼╔╬".chars();
        let cells = all_cells();
        for alphabet in [latin.collect::<String>(), cyrillic.collect(), greek.collect(), symbols.collect()] {
            let mut seen = FxHashMap::default();
            for character in alphabet.chars().chain([UNKNOWN]) {
                let cell = cells.get(&character).unwrap_or_else(|| panic!("no art for {character}"));
                assert_ne!(cell, &Cell::default(), "{character} is blank");
                assert_eq!(seen.insert(cell, character), None, "{character} looks like another");
            }
        }
    }

    #[test]
    fn windows_1252_is_all_there() {
        let bytes: Vec<u8> = (b'!'..=u8::MAX).collect();
        let text = encoding_rs::WINDOWS_1252.decode(&bytes).0;
        let is_missing =
            |sign: &char| !(sign.is_control() || sign.is_whitespace() || WHOLE.contains_key(sign));
        assert_eq!(text.chars().filter(is_missing).collect::<String>(), "");
    }

    #[test]
    fn the_tables_pair_up_and_give_no_character_twice() {
        let mut given: Vec<char> =
            read(BASIC_ART).into_keys().chain(read(EXTENDED_ART).into_keys()).collect();
        given.extend(tiling::cells().collect::<FxHashMap<_, _>>().into_keys());
        for (results, sources) in ALIKE.into_iter().chain(ACCENTED.map(|row| (row.3, row.2))) {
            assert_eq!(results.chars().count(), sources.chars().count(), "{results}");
            given.extend(results.chars());
        }
        given.sort_unstable();
        let twice: String = given.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        assert_eq!(twice, "");
    }

    #[test]
    fn the_art_is_in_neat_columns() {
        let mut columns = 0;
        let lines = BASIC_ART.lines().chain(EXTENDED_ART.lines());
        for line in lines.filter(|line| !line.starts_with("//") && !line.is_empty()) {
            match line.strip_prefix('>') {
                Some(names) => columns = names.split_whitespace().count(),
                None => {
                    assert_eq!(line.split(' ').map(str::len).collect::<Vec<_>>(), vec![7; columns], "{line}")
                }
            }
        }
    }
}
