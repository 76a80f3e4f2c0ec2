//! Damaged and oversized files of Tiled, LDtk and Aseprite. Each gives a warning, and the game goes on.

use super::doing;
use crate::support::{Folder, Run, project};

const LEVEL: &str = "std::tiles::load(file).render();";
const SPRITE: &str = "std::spr::render(std::spr::load(file), 0, 0);";

fn run(folder: &Folder, statements: &str) -> Run {
    folder.write("game.mg", doing(statements)).run(&["--headless", "game.mg"]).exits(0)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(project(&format!("tests/std/{name}"))).unwrap()
}

fn map(side: u32, inside: &str) -> String {
    format!(r#"<map width="{side}" height="{side}" tilewidth="2" tileheight="2">{inside}</map>"#)
}

#[test]
fn a_bad_level_is_refused_with_its_reason() {
    // 4,096 zeroes.
    let bomb = r#"<data encoding="base64" compression="zlib">eNrtwQENAAAAwqD3T20PBxQAAADwbhAAAAE=</data>"#;
    let cases = [
        (map(100_000, "<layer/>"), "it is 100000 x 100000 tiles"),
        (map(1, &format!("<layer>{bomb}</layer>")), "there are more tiles than the 1 that its size holds"),
        (map(2, r#"<layer><data encoding="csv">1</data></layer>"#), "and its size needs 4"),
        (map(1, &"<group>".repeat(50_000)), "nested too deeply"),
        (map(1, r#"<tileset source="0.tmx"/>"#), "it is a map, where a tileset is needed"),
        (map(1, r#"<objectgroup><object template="0.tmx"/></objectgroup>"#), "where a template is needed"),
        (map(1, r#"<tileset source="lost.tsx"/>"#), r#"cannot read "lost.tsx""#),
        (map(1, "").replace("<map", r#"<map orientation="isometric""#), "only orthogonal maps"),
        (format!(r#"{{"tilewidth":2,"layers":{}"#, "[".repeat(50_000)), "it is damaged on line 1"),
    ];
    for (text, reason) in cases {
        let statements = r#"std::print::i(std::tiles::load("0.tmx").width());"#;
        run(&Folder::with("0.tmx", text), statements).prints("0\n").says(reason);
    }
}

#[test]
fn an_aseprite_file_that_is_too_large_is_refused() {
    let mut bytes = sample("aseprite/files/rgba.aseprite");
    bytes[8..12].fill(0xFF);
    run(&Folder::with("a.aseprite", bytes), r#"std::spr::load("a.aseprite");"#).says("65535 x 65535 pixels");
}

#[test]
fn a_file_may_be_cut_short_or_changed_at_any_byte() {
    for (name, usage) in [
        ("levels/files/order.tmx", LEVEL),
        ("levels/files/collection.tmj", LEVEL),
        ("levels/files/worlds.ldtk", LEVEL),
        ("aseprite/files/tile_map.aseprite", SPRITE),
    ] {
        let (folder, bytes) = (Folder::new(), sample(name));
        // Wine takes minutes over a folder of thousands of files.
        let places = Vec::from_iter((0..bytes.len()).step_by(if cfg!(windows) { 8 } else { 1 }));
        for (i, &at) in places.iter().enumerate() {
            let mut changed = bytes.clone();
            changed[at] ^= 0x09;
            folder.write(&format!("cut{i}"), &bytes[..at]).write(&format!("changed{i}"), changed);
        }
        let each = format!(r#"foreach (string file in ["cut" + i, "changed" + i]) {usage}"#);
        run(&folder, &format!("for (int i = 0; i < {}; i++) {each}", places.len())).says("damaged");
    }
}

#[test]
fn what_a_level_lacks_is_named() {
    let layer = r#"<layer name="a"><data encoding="csv">5</data></layer>"#;
    let group = r#"<group name="g"><properties><property name="p" value="12"/></properties></group>"#;
    let statements = r#"var level = std::tiles::load("0.tmx");
        std::print::s(std::tiles::color(level.properties("g")["p"], 7) + " " + level.properties("nope"));"#;
    let run = run(&Folder::with("0.tmx", map(1, &format!("{layer}{group}"))), statements);
    run.prints("7 []\n").says("tiles that no tileset has").says(r#"has no layer called "nope""#);
}

#[test]
fn a_palette_may_have_more_colours_than_pixels_can_name() {
    let part = |kind: u16, body: &[u8]| {
        [&(body.len() as u32 + 6).to_le_bytes()[..], &kind.to_le_bytes(), body].concat()
    };
    let palette =
        [bytemuck::cast_slice(&[300u32, 0, 299, 0, 0]), &[0, 0, 1, 2, 3, 255].repeat(300)[..]].concat();
    let layer = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0];
    let cel = [0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 9];
    let chunks = [
        vec![3, 0, 100, 0, 0, 0, 3, 0, 0, 0],
        part(0x2019, &palette),
        part(0x2004, &layer),
        part(0x2005, &cel),
    ];
    let mut file = vec![0, 0, 0, 0, 0xE0, 0xA5, 1, 0, 1, 0, 1, 0, 8, 0];
    file.resize(128, 0);
    file.extend(part(0xF1FA, &chunks.concat()));
    run(
        &Folder::with("a.ase", file),
        r#"std::print::i(std::spr::get_pixel(std::spr::load("a.ase"), 0, 0));"#,
    )
    .prints("66051\n");
}
