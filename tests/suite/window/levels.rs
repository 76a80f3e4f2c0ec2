//! Saving the files of Tiled and Aseprite.

use super::{Folder, Game, showing};
use crate::support::project;

fn map(tiles: &str) -> String {
    format!(
        r#"<map width="3" height="1" tilewidth="8" tileheight="8"><tileset firstgid="1" source="set.tsx"/>
        <layer id="1" name="walls"><data encoding="csv">{tiles}</data></layer></map>"#
    )
}

fn tileset(worth: u32) -> String {
    format!(
        r#"<tileset><tile id="0"><properties><property name="worth" value="{worth}"/></properties></tile></tileset>"#
    )
}

#[test]
#[ignore = "needs Xvfb"]
fn a_saved_map_changes_the_game_and_keeps_what_the_game_did() {
    let globals = r#"std::tiles::Level level; std::tiles::Map walls;
        int worth() { return std::str::to_int(level.tile_properties(0)["worth"]); }"#;
    let color = "1000 * worth() + 100 * walls.get(0, 0) + 10 * walls.get(1, 0) + walls.get(2, 0)";
    let start =
        r#"150); level = std::tiles::load("a.tmx"); walls = level.layer("walls"); walls.set(2, 0, 9);"#;
    let folder = Folder::with("game.mg", showing(globals, color, "").replace("150);", start));
    folder.write("a.tmx", map("2,3,4")).write("set.tsx", tileset(1));
    let mut game = Game::launch(folder, &[], &[]);
    game.shows(1129);
    game.save("a.tmx", map("2,6,4"), "reloaded a.tmx");
    game.shows(1159);
    game.save("a.tmx", map("2,6"), "there are 2 tiles");
    game.save("set.tsx", tileset(2), "there are 2 tiles");
    game.shows(1159);
    game.save("a.tmx", map("8,6,4"), "reloaded a.tmx");
    game.shows(2759);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_saved_animation_changes_the_game() {
    let file = std::fs::read(project("games/lantern/art/torch.aseprite")).unwrap();
    // The first frame's milliseconds.
    let lasting = |time: u8| [&file[..136], &[time, 0], &file[138..]].concat();
    let globals = r#"sprite torch = std::spr::load("a.aseprite"); float first = std::spr::duration(std::spr::load("a.aseprite"), "");"#;
    let folder = Folder::with(
        "game.mg",
        showing(globals, r#"100 + std::math::round(1000 * (std::spr::duration(torch, "") - first))"#, ""),
    );
    folder.write("a.aseprite", lasting(10));
    let mut game = Game::launch(folder, &[], &[]);
    game.shows(100);
    game.folder.write("a.aseprite", lasting(35));
    game.shows(125);
    game.close().exits(0);
}
