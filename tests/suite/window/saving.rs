//! Saving files while the game runs.

use image::{Rgb, RgbImage};

use super::desktop::ERROR;
use super::devices::png;
use super::{Folder, Game, launch, showing};

#[test]
#[ignore = "needs Xvfb"]
fn an_image_reloads_when_it_appears_changes_or_is_mended() {
    let dot = |blue| png(&RgbImage::from_pixel(4, 4, Rgb([0, 0, blue])));
    let source = r#"object main { sprite dot;
        event create { std::window::set_size(200, 150); dot = std::spr::load("art/dot.png"); }
        event draw { std::spr::render(dot, 0, 0); } }"#;
    let mut game = launch(source, &[]);
    game.wait_for("stderr", "cannot find the image");
    game.save("art/dot.png", dot(1), "reloaded art/dot.png");
    game.shows(1);
    game.save("art/dot.png", "not a picture", "cannot use the image");
    game.shows(1);
    game.tap("F6");
    game.save("art/dot.png", dot(2), "reloaded art/dot.png");
    game.shows(2);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_file_that_an_edit_opens_is_watched_even_before_it_exists() {
    let mut game = launch(&showing("", "1", ""), &[]);
    game.shows(1);
    game.save("game.mg", showing(r#"namespace level = open "more/level.mg";"#, "level::N", ""), "error");
    game.save("more/level.mg", "const int N = 2;", "reloaded");
    game.shows(2);
    game.save("more/level.mg", "const int N = ;", "error");
    game.has_panel(ERROR, true);
    game.save("more/level.mg", "const int N = 3;", "reloaded more/level.mg in");
    game.shows(3);
    game.save("more/level.mg", "const int N = 3", "error");
    game.save("more/level.mg", "const int N = 3;", "reloaded more/level.mg in");
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn each_save_is_one_reload_with_its_line_of_statistics() {
    let source =
        |n: u32| showing("int reloads;", &format!("256 * reloads + {n}"), "event reload { reloads++; }");
    let mut game = launch(&source(1), &["--stats"]);
    game.shows(1);
    for n in 2..=6 {
        game.save("game.mg", source(n), "reloaded game.mg");
        game.shows(256 * (n - 1) + n);
    }
    let run = game
        .close()
        .exits(0)
        .says("\nreload 5  first frame ")
        .says("\nbetween frames  mean ")
        .says("\ndropped  ")
        .says("\nhistory  ");
    assert!(!run.stderr.contains("reload 6") && !run.stderr.contains("never"), "{}", run.stderr);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_game_that_does_not_compile_starts_once_it_is_fixed() {
    let mut game = launch(&showing("int n = ;", "n", ""), &[]);
    game.has_panel(ERROR, true);
    game.save("game.mg", showing("int n = m;", "n", ""), "`m`");
    game.folder.write("game.mg", showing("int n = 9;", "n", ""));
    game.shows(9);
    game.save("game.mg", showing("int n = 8;", "n", ""), "reloaded");
    game.shows(8);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_game_that_never_compiles_exits_with_its_error() {
    launch("object main {", &[]).close().exits(1).says("game.mg:1:");
    launch("object main {", &["--frames", "5"]).ends().exits(1).says("game.mg:1:");
    launch("object main {", &["--play"]).ends().exits(1).says("game.mg:1:");
    Game::launch(Folder::new(), &[], &[]).ends().exits(2).says("cannot read game.mg");
}
