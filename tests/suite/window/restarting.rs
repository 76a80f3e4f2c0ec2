//! `--restart-on-save`.

use image::{Rgb, RgbImage};

use super::desktop::ERROR;
use super::devices::png;
use super::{Folder, Game, showing};

/// Shows its version times the width that its picture had at the start, plus the presses since. X fails.
fn version(number: u32) -> String {
    let events = "event key(std::key::Space) { presses++; } event key(std::key::X) { presses /= zero; }";
    let measure = r#"event create { width = std::spr::width(std::spr::load("a.png"));"#;
    showing("int presses; int zero; int width;", &format!("{number} * width + presses"), events)
        .replace("event create {", measure)
}

#[test]
#[ignore = "needs Xvfb"]
fn each_good_save_starts_the_game_afresh() {
    let picture = |width| png(&RgbImage::from_pixel(width, 1, Rgb([0; 3])));
    let folder = Folder::with("game.mg", version(100));
    folder.write("a.png", picture(1));
    let mut game = Game::launch(folder, &["--restart-on-save", "--record", "played.input"], &[]);
    let plays_on_from = |number| {
        game.shows(number);
        game.tap("space");
        game.shows(number + 1);
    };
    plays_on_from(100);
    game.save("game.mg", version(200), "restarted");
    plays_on_from(200);
    game.save("a.png", picture(2), "restarted");
    plays_on_from(400);

    game.save("game.mg", "object main {", "error");
    game.has_panel(ERROR, true);
    game.save("game.mg", version(300), "restarted");
    plays_on_from(600);
    game.tap("x");
    game.has_panel(ERROR, true);
    game.save("game.mg", version(400), "restarted");
    plays_on_from(800);
    game.close().exits(0);
    assert_eq!(game.text("played.input").matches(" restart\n").count(), 4);
}
