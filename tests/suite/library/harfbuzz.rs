//! Real fonts, against HarfBuzz's own tools. These need Debian's libharfbuzz-bin, fonts-noto-core,
//! fonts-noto-color-emoji, fonts-dejavu-core, fonts-wqy-microhei and fonts-cantarell.

use std::collections::HashSet;
use std::process::Command;

use image::GrayImage;

use super::doing;
use crate::support::{Folder, play};

const SIZE: u32 = 48;

/// A font, and text of one script and direction, which is all that the tools can set.
const SAMPLES: [(&str, &str); 13] = [
    ("truetype/noto/NotoSans-Regular.ttf", "To AVATAR, Wavy office"),
    ("truetype/noto/NotoSerif-Italic.ttf", "affluent x\u{323}\u{302} Vie\u{323}\u{302}t"),
    ("opentype/cantarell/Cantarell-Regular.otf", "Type fjord LT"),
    ("truetype/dejavu/DejaVuSans.ttf", "Гуляй, Удача"),
    ("truetype/dejavu/DejaVuSans.ttf", "שָׁלוֹם (עולם)"),
    ("truetype/dejavu/DejaVuSans.ttf", "مرحبا بالعالم لا"),
    ("truetype/noto/NotoNaskhArabic-Regular.ttf", "بِسْمِ السَّلَام"),
    ("truetype/noto/NotoNastaliqUrdu-Regular.ttf", "نستعلیق تحریر"),
    ("truetype/noto/NotoSansDevanagari-Regular.ttf", "हिन्दी क्षत्रिय कीर्ति"),
    ("truetype/noto/NotoSansTamil-Regular.ttf", "வணக்கம் கொடு"),
    ("truetype/noto/NotoSansKhmer-Regular.ttf", "ភាសាខ្មែរ"),
    ("truetype/noto/NotoSansThai-Regular.ttf", "น้ำที่นี่เป็น"),
    ("truetype/wqy/wqy-microhei.ttc", "小猫走进森林。"),
];

fn output(tool: &str, font: &str, text: &str, options: &[&str]) -> Vec<u8> {
    let output = Command::new(tool).args(options).args([font, text]).output().unwrap();
    assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// The share of the ink in one picture that has none within a pixel of it in the other, once their tops and left
/// sides are lined up.
fn stray_ink(one: &GrayImage, other: &GrayImage) -> f64 {
    let ink = |picture: &GrayImage| {
        let dark: Vec<_> = picture.enumerate_pixels().filter(|(.., pixel)| pixel.0[0] < 128).collect();
        let (left, top) = (dark.iter().map(|dot| dot.0).min().unwrap(), dark[0].1);
        dark.iter().map(|dot| (i64::from(dot.0 - left), i64::from(dot.1 - top))).collect::<HashSet<_>>()
    };
    let (one, other) = (ink(one), ink(other));
    let is_stray = |&&(x, y): &&(i64, i64)| !(0..9).any(|i| other.contains(&(x + i % 3 - 1, y + i / 3 - 1)));
    one.iter().filter(is_stray).count() as f64 / one.len() as f64
}

#[test]
#[ignore = "needs HarfBuzz's tools and Debian's fonts"]
fn text_is_as_wide_as_hb_shape_says_and_looks_as_hb_view_draws_it() {
    for (font, text) in SAMPLES {
        let font = format!("/usr/share/fonts/{font}");
        let statements = format!(
            r#"std::text::set_font("{font}"); std::text::render("{text}", 40, 60, {SIZE}, 0);
            std::print::i(std::text::width("{text}", {SIZE}));"#
        );
        // At a thousand times the size, the tool's rounding of each glyph does not matter.
        let json = output("hb-shape", &font, text, &["-O", "json", &format!("--font-size={}", SIZE * 1000)]);
        let glyphs: Vec<serde_json::Value> = serde_json::from_slice(&json).unwrap();
        let width = glyphs.iter().map(|glyph| glyph["ax"].as_f64().unwrap()).sum::<f64>() / 1000.0;
        let folder = Folder::with("game.mg", doing(&statements));
        let run = folder.run(&["--headless", "game.mg", "--screenshot", "a.png"]);
        run.exits(0).prints(&format!("{}\n", width.round()));

        let viewed =
            output("hb-view", &font, text, &["-O", "png", "--margin=60", &format!("--font-size={SIZE}")]);
        let [ours, theirs] =
            [folder.read("a.png"), viewed].map(|png| image::load_from_memory(&png).unwrap().into_luma8());
        let stray = stray_ink(&ours, &theirs).max(stray_ink(&theirs, &ours));
        assert!(stray < 0.01, "{stray} of the ink of {text} is out of place");
    }
}

#[test]
#[ignore = "needs Debian's fonts"]
fn a_colour_emoji_font_is_named() {
    let game = doing(r#"std::text::set_font("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf");"#);
    play(&game, &[]).exits(0).says("is a colour emoji font");
}
