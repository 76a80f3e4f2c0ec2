//! Sound as it is heard, and fonts from files.

use super::doing;
use crate::support::Folder;

/// The frequency of the left channel and the peak of each, between 0.1 and 0.3 seconds.
fn heard(statements: &str) -> (usize, [f64; 2]) {
    let source = format!(
        "using std::snd; object main {{ event create {{ sound s = tone(Sine, 500, 2); {statements} }} }}"
    );
    let folder = Folder::with("game.mg", source);
    folder.run(&["--headless", "game.mg", "--frames", "20", "--wav", "a.wav"]).exits(0);
    let samples: Vec<i16> =
        hound::WavReader::open(folder.path("a.wav")).unwrap().samples().map(Result::unwrap).collect();
    let part = &samples.as_chunks::<2>().0[4800..14_400];
    let rises = part.windows(2).filter(|pair| pair[0][0] < 0 && pair[1][0] >= 0).count();
    (rises * 5, [0, 1].map(|side| f64::from(part.iter().map(|pair| pair[side]).max().unwrap()) / 32768.0))
}

#[test]
fn pitch_volume_and_pan_reach_the_mix() {
    for (statements, hertz, levels) in [
        ("play(s);", 500, [1.0, 1.0]),
        ("play(s); play(s);", 500, [1.0, 1.0]),
        ("play(s); overlap(s);", 500, [2.0, 2.0]),
        ("set_pitch(s, 2); set_pan(s, -1); play(s);", 1000, [1.0, 0.0]),
        ("set_volume(s, 0.5); set_master_volume(0.5); play(s);", 500, [0.25, 0.25]),
        ("play(s); fade(s, 0, 0.05);", 0, [0.0, 0.0]),
        ("play(sweep(Triangle, 250, 1000, 0.4));", 510, [1.0, 1.0]),
        ("play(load(\"missing.ogg\"));", 0, [0.0, 0.0]),
    ] {
        let (measured, peaks) = heard(statements);
        let is_near = (0..2).all(|side| (peaks[side] - 0.33 * levels[side]).abs() < 0.02);
        assert!(measured.abs_diff(hertz) <= 10 && is_near, "{statements} gave {measured} Hz and {peaks:?}");
    }
}

/// A TrueType font of 1000 units to the em, whose every char is a block 500 wide and 800 high, with 100 to spare.
fn block_font() -> Vec<u8> {
    let tables: [(&[u8; 4], &[i16]); 6] = [
        (b"glyf", &[1, 0, 0, 500, 800, 3, 0, 0x0101, 0x0101, 0, 0, 500, 0, 0, 800, 0, -800]),
        (
            b"head",
            &[
                1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 500, 800, 0, 8, 2,
                0, 0,
            ],
        ),
        (b"hhea", &[1, 0, 800, -200, 0, 600, 0, 0, 500, 1, 0, 0, 0, 0, 0, 0, 0, 1]),
        (b"hmtx", &[600, 0]),
        (b"loca", &[0, 17]),
        (b"maxp", &[0, 0x5000, 1]),
    ];
    let (mut directory, mut data) = (vec![0, 1, 0, 0, 0, 6, 0, 0, 0, 0, 0, 0], Vec::new());
    for (tag, words) in tables {
        directory.extend(tag);
        directory.extend(
            [0, 12 + 6 * 16 + data.len(), 2 * words.len()].iter().flat_map(|&n| (n as u32).to_be_bytes()),
        );
        data.extend(words.iter().flat_map(|word| word.to_be_bytes()));
    }
    [directory, data].concat()
}

#[test]
fn a_font_that_is_set_lasts_and_one_that_is_used_does_not() {
    let source = r#"using std::text;
        object First { event draw { use_font(""); std::print::i(width("ab", 50)); } }
        object Second { event draw { std::print::i(width("ab", 50)); render("ab", 0, 0, 50, 0); } }
        object main { event create { set_font("block.ttf"); create First; create Second; } }"#;
    let folder = Folder::with("game.mg", source);
    let run = folder.write("block.ttf", block_font()).run(&[
        "--headless",
        "game.mg",
        "--frames",
        "1",
        "--screenshot",
        "a.png",
    ]);
    run.exits(0).prints("64\n60\n");
    let picture = image::load_from_memory(&folder.read("a.png")).unwrap().into_rgb8();
    assert_eq!(picture.pixels().filter(|pixel| pixel.0 == [0; 3]).count(), 2 * 25 * 40);

    let missing = doing("std::text::set_font(\"nope.ttf\"); std::print::i(std::text::width(\"ab\", 12));");
    folder
        .write("game.mg", missing)
        .run(&["--headless", "game.mg"])
        .exits(0)
        .prints("16\n")
        .says("cannot find the font");
}

#[test]
fn the_first_sound_that_is_cut_off_gives_advice() {
    for (count, advice) in [(128, 0), (129, 1), (300, 1)] {
        let statements = format!(
            "for (int i = 0; i < {count}; i++) std::snd::play(std::snd::tone(std::snd::Sine, 300, 1));"
        );
        let run = crate::support::play(&doing(&statements), &["--strict"]).exits(0);
        assert_eq!(run.stderr.matches("advice: at most 128 sounds").count(), advice, "{}", run.stderr);
    }
}
