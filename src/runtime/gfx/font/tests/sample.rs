//! A tiny TrueType font of 1000 units to the em. Each glyph is a block whose height says which glyph it is.

/// The glyphs after the one for missing characters. Those that no text here holds stand for the font's own forms:
/// `ﬁ` is a ligature, and `ﺑ`, `ﺒ` and `ﺐ` are `ب` at the start, middle and end of a word.
pub const GLYPHS: &str = " ()-12Tabfio\u{301}אבب。一二三ﬁﺑﺒﺐกเ";
/// The advance of all but the mark, which has none.
const ADVANCE: i16 = 500;
pub const UNITS_PER_ID: i16 = 20;

pub type Table = (&'static [u8; 4], Vec<i16>);

fn id(name: char) -> i16 {
    GLYPHS.chars().position(|glyph| glyph == name).unwrap() as i16 + 1
}

pub fn tables() -> Vec<Table> {
    let count = GLYPHS.chars().count() as i16 + 1;
    let block = |id: i16| {
        let height = (id + 1) * UNITS_PER_ID;
        [1, 0, 0, 400, height, 3, 0, 0x0101, 0x0101, 0, 0, 400, 0, 0, height, 0, -height]
    };
    let mut mapped: Vec<char> = GLYPHS.chars().filter(|&name| name < 'ﬁ').collect();
    mapped.sort_unstable();
    let groups = mapped.len() as i16;
    let cmap = [0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 12 * groups, 0, 0, 0, groups].into_iter();
    let cmap = cmap.chain(mapped.iter().flat_map(|&name| [0, name as i16, 0, name as i16, 0, id(name)]));

    let form = |form: char| (1, vec![1, 6, id(form) - id('ب'), 1, 1, id('ب')]);
    let ligature = (4, vec![1, 8, 1, 14, 1, 1, id('f'), 1, 4, id('ﬁ'), 2, id('i')]);
    // `o` moves 70 towards a `T` before it, and the mark's origin goes 50 right of an `a`'s and 600 above.
    let kerning = (2, vec![1, 12, 4, 0, 1, 18, 1, 1, id('T'), 1, id('o'), -70]);
    let mark = (
        4,
        vec![1, 12, 18, 1, 24, 36, 1, 1, id('\u{301}'), 1, 1, id('a'), 1, 0, 6, 1, 0, 0, 1, 4, 1, 50, 600],
    );
    vec![
        (b"GPOS", layout(&[(b"kern", kerning), (b"mark", mark)])),
        (
            b"GSUB",
            layout(&[(b"fina", form('ﺐ')), (b"init", form('ﺑ')), (b"liga", ligature), (b"medi", form('ﺒ'))]),
        ),
        (b"cmap", cmap.collect()),
        (b"glyf", (0..count).filter(|&each| each != id(' ')).flat_map(block).collect()),
        (b"head", [&[1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000][..], &[0; 17]].concat()),
        (b"hhea", [&[1, 0, 800, -200][..], &[0; 13], &[count]].concat()),
        (b"hmtx", (0..count).flat_map(|each| [if each == id('\u{301}') { 0 } else { ADVANCE }, 0]).collect()),
        (b"loca", (0..=count).map(|each| 17 * (each - i16::from(each > id(' ')))).collect()),
        (b"maxp", vec![0, 0x5000, count]),
    ]
}

/// A feature's tag, and the type and only subtable of its only lookup.
type Feature = (&'static [u8; 4], (i16, Vec<i16>));

/// A GSUB or GPOS table whose features apply to every script.
fn layout(features: &[Feature]) -> Vec<i16> {
    let count = features.len() as i16;
    let tag =
        |tag: &[u8; 4]| tag.as_chunks().0.iter().map(|&pair| i16::from_be_bytes(pair)).collect::<Vec<_>>();
    let scripts = [vec![1], tag(b"DFLT"), vec![8, 4, 0, 0, -1, count], (0..count).collect()].concat();
    let (mut records, mut bodies, mut offsets, mut lookups) = (vec![count], vec![], vec![count], vec![]);
    for (index, (name, (kind, subtable))) in (0..).zip(features) {
        records.extend(tag(name).into_iter().chain([2 + 6 * count + 6 * index]));
        bodies.extend([0, 1, index]);
        offsets.push(2 * (1 + count + lookups.len() as i16));
        lookups.extend([*kind, 0, 1, 8].iter().chain(subtable));
    }
    let features_at = 10 + 2 * scripts.len() as i16;
    let header = vec![1, 0, 10, features_at, features_at + 2 + 12 * count];
    [header, scripts, records, bodies, offsets, lookups].concat()
}

pub fn file(mut tables: Vec<Table>) -> Vec<u8> {
    tables.sort();
    let (mut directory, mut data) = (vec![0, 1, 0, 0, 0, tables.len() as u8, 0, 0, 0, 0, 0, 0], Vec::new());
    for (tag, words) in &tables {
        let (offset, length) = (12 + 16 * tables.len() + data.len(), 2 * words.len());
        directory.extend(
            tag.iter().copied().chain([0, offset as u32, length as u32].map(u32::to_be_bytes).concat()),
        );
        data.extend(words.iter().flat_map(|word| word.to_be_bytes()));
    }
    [directory, data].concat()
}
