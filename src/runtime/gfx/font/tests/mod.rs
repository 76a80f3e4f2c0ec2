//! Text as the two kinds of font set it.

mod sample;

use proptest::collection::vec;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// At this size a glyph of the sample font is 50 pixels wide.
const SIZE: f64 = 100.0;

fn sample_font() -> Font {
    Font::decode(&sample::file(sample::tables())).unwrap()
}

/// Each line's width and glyphs.
fn lines(font: &Font, text: &str, size: f64, wrap: Option<f64>) -> Vec<(f64, Vec<Glyph>)> {
    let mut lines = Vec::new();
    font.each_line(text, size, wrap, &mut |line| {
        let mut glyphs = Vec::new();
        line.draw(Point::default(), 1.0, &(f64::MIN..f64::MAX), &mut |glyph| glyphs.push(glyph));
        lines.push((line.width(), glyphs));
        ControlFlow::Continue(())
    });
    lines
}

/// The glyphs of each line from left to right, with `|` between lines. Spaces draw nothing.
fn shown(text: &str, wrap: Option<f64>) -> String {
    let name = |glyph: &Glyph| {
        let id = glyph.picture.height() as usize * 10 / sample::UNITS_PER_ID as usize - 1;
        id.checked_sub(1).map_or('?', |index| sample::GLYPHS.chars().nth(index).unwrap())
    };
    let names = |(_, mut glyphs): (f64, Vec<Glyph>)| {
        glyphs.sort_by(|a, b| a.from.x.total_cmp(&b.from.x));
        glyphs.iter().map(name).collect()
    };
    lines(&sample_font(), text, SIZE, wrap).into_iter().map(names).collect::<Vec<String>>().join("|")
}

/// The bottom-left corner of each glyph of a line.
fn corners(text: &str) -> Vec<(f64, f64)> {
    lines(&sample_font(), text, SIZE, None)[0].1.iter().map(|glyph| (glyph.from.x, glyph.to.y)).collect()
}

#[test]
fn pairs_are_kerned_marks_are_placed_and_tabs_stop() {
    let width = |text| sample_font().measure(text, SIZE, None).width;
    assert_eq!(
        ["To", "oT", "fi", "a\u{301}", "a\r", "a\tb", ""].map(width),
        [93.0, 100.0, 50.0, 50.0, 50.0, 250.0, 0.0]
    );
    assert_eq!(corners("To"), [(0.0, 80.0), (43.0, 80.0)]);
    assert_eq!(corners("ba\u{301}"), [(0.0, 80.0), (50.0, 80.0), (55.0, 20.0)]);
    assert_eq!(corners("א\tבב"), [(250.0, 80.0), (0.0, 80.0), (50.0, 80.0)]);
}

#[test]
fn widths_are_rounded_once_for_the_whole_line() {
    assert_eq!(sample_font().measure(&"a".repeat(10), 13.0, None), TextSize { width: 65.0, height: 13.0 });
}

#[test]
fn letters_join_and_run_in_their_own_direction() {
    for (text, from_the_left) in [
        ("fi if", "ﬁif"),
        ("f\u{200C}i", "fi"),
        ("אב", "בא"),
        ("ببب ب", "بﺐﺒﺑ"),
        ("a אב b", "aבאb"),
        ("אב 12 ab", "ab12בא"),
        ("א (ב", "ב)א"),
        ("a (אב) b", "a(בא)b"),
        ("אב-\nab-", "-בא|ab-"),
        ("\u{200F}ab-", "-ab"),
        ("fiבبب一fi", "ﬁﺐﺑב一ﬁ"),
        ("az\u{1680}", "a?"),
    ] {
        assert_eq!(shown(text, None), from_the_left, "{text}");
    }
}

#[test]
fn lines_break_where_unicode_allows() {
    for (text, glyphs_per_line, expected) in [
        ("一二三。一", 3, "一二|三。一"),
        ("一二(三)", 3, "一二|(三)"),
        ("1 一二三", 4, "1一二|三"),
        ("ab-ab", 4, "ab-|ab"),
        ("a b\u{A0}a", 3, "a|ba"),
        ("ab\u{200B}ab", 3, "ab|ab"),
        ("ab\u{AD}ab", 3, "ab-|ab"),
        ("ab\u{AD}ab", 4, "abab"),
        ("a ab\u{AD}ab", 4, "a|abab"),
        ("ab    ab  ", 2, "ab|ab"),
        ("a\u{2028}b\r\n\na", 9, "a|b||a"),
        ("ababa", 2, "ab|ab|a"),
        ("ba\u{301}b", 2, "ba\u{301}|b"),
        ("กกเกก", 3, "กก|เกก"),
        ("ببب", 2, "ﺒﺑ|ﺐ"),
        ("אא בב ab-", 2, "אא|בב|ab|-"),
        ("אב ab-", 3, "בא|-ab"),
    ] {
        assert_eq!(shown(text, Some(50.0 * f64::from(glyphs_per_line))), expected, "{text}");
    }
    assert_eq!(shown("ab", Some(0.1)), "a|b");
}

#[test]
fn a_very_long_paragraph_is_set_like_a_short_one() {
    let (font, text) = (sample_font(), "Tob ".repeat(9000));
    assert_eq!(font.measure(&text, SIZE, None), TextSize { width: 9000.0 * 193.0, height: 100.0 });
    assert_eq!(font.measure(&text, SIZE, Some(600.0)), TextSize { width: 529.0, height: 3000.0 * 100.0 });
}

proptest::proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn wrapping_loses_nothing_and_agrees_with_measuring(
        text in vec(select("Toab  \t\r()-12אב一。\u{200F}\u{202E}\u{2067}\u{1C}".chars().collect::<Vec<_>>()), 0..40),
        size in 5.0..60.0,
        ems in 0.6..9.0,
    ) {
        let (font, text, wrap) = (sample_font(), String::from_iter(text), f64::ceil(size * ems));
        let whole = font.measure(&text, size, None);
        assert_eq!(font.measure(&text, size, Some(whole.width)).height, whole.height);
        let wrapped = lines(&font, &text, size, Some(wrap));
        assert_eq!(wrapped.iter().map(|line| line.1.len()).sum::<usize>(), lines(&font, &text, size, None)[0].1.len());
        for (width, glyphs) in wrapped {
            assert!(width <= wrap || glyphs.len() <= 1);
            assert!(glyphs.iter().all(|glyph| glyph.from.x >= 0.0 && glyph.to.x <= width + 1.0));
        }
    }
}

#[test]
fn a_font_with_nothing_to_draw_is_named_for_what_it_is() {
    let with = |tag, has_outlines: bool| {
        let mut tables = sample::tables();
        tables.retain(|table| has_outlines || table.0 != b"glyf");
        tables.push((tag, vec![0; 8]));
        Font::decode(&sample::file(tables)).err()
    };
    for tag in [b"CBDT", b"COLR", b"sbix", b"SVG "] {
        assert_eq!([with(tag, false), with(tag, true)], [Some(FontError::ColorFont), None]);
    }
    assert_eq!(with(b"EBDT", false), Some(FontError::BitmapFont));
    assert_eq!(with(b"name", false), Some(FontError::Damaged));
    let others = [&b"STARTFONT 2.1"[..], b"%!PS-AdobeFont-1.0"].map(|bytes| Font::decode(bytes).unwrap_err());
    assert_eq!(others, [FontError::BitmapFont, FontError::PostScriptFont]);
}

#[test]
fn a_font_that_is_cut_short_is_refused_and_any_wrong_byte_is_survived() {
    let file = sample::file(sample::tables());
    for length in 4..file.len() {
        assert_eq!(Font::decode(&file[..length]).err(), Some(FontError::Damaged), "{length} bytes");
    }
    let mut usable = 0;
    for at in 0..file.len() {
        let mut damaged = file.clone();
        damaged[at] ^= [0xFF, 0x80, 0x01][at % 3];
        if let Ok(font) = Font::decode(&damaged) {
            usable += usize::from(!lines(&font, "To fi a\u{301} ببب", 10.0, Some(30.0)).is_empty());
        }
    }
    assert!(usable > file.len() / 2);
}

#[test]
fn the_built_in_font_puts_combining_marks_on_their_letters_and_breaks_only_at_spaces() {
    let font = Font::builtin();
    let pixels = |text| -> Vec<_> {
        let (_, glyphs) = &lines(&font, text, 12.0, None)[0];
        glyphs.iter().map(|glyph| (glyph.from.x, glyph.picture.pixels().to_vec())).collect()
    };
    assert_eq!(pixels("z\u{307}i\u{301}E\u{328}и\u{306}\u{200E}"), pixels("żíĘй"));
    let widths = |text| lines(&font, text, 12.0, Some(40.0)).iter().map(|line| line.0).collect::<Vec<_>>();
    assert_eq!(widths("a bc-de\tf"), [8.0, 40.0, 8.0]);
}
