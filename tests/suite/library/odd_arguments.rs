//! Whatever a game passes, the library does something harmless or stops with an error at the game's own line.

use super::doing;
use crate::support::{Folder, play};

/// Calls that are meant to fail, and what each says.
const REFUSALS: &[(&str, &str)] = &[
    ("window::set_size(-1, 5)", "cannot be -1 x 5"),
    ("window::set_fps(0)", "cannot run at 0 frames"),
    ("math::irandom(0)", "no number to choose from"),
    ("test::assert(false, \"no\")", "assertion failed: no"),
    ("test::fail(\"no good\")", "no good"),
    ("text::render(\"a\", 0, 0, 12, 0, -1)", "-1 is not an alignment"),
    ("snd::tone(440, 1, 1)", "440 is not a kind of wave"),
    ("spr::from_text([\"ab\"], \"ab\", [0])", "one colour for each letter"),
    ("spr::from_text([std::str::repeat(\"a\", 20000)], \"\", [])", "cannot be 20000 x 1"),
    ("tiles::from_text([\"a\"], \"a\", 0)", "cannot be 1 x 1 tiles of size 0"),
    ("tiles::from_list([1], 0, 8)", "cannot have 0 columns"),
    ("tiles::from_list([1], 2147483647, 8)", "cannot be 2147483647 x 1"),
    ("str::repeat(\"ab\", 2147483647)", "256 MiB"),
    ("str::pad_left(\"\", 2147483647, ' ')", "256 MiB"),
    ("str::pad_right(\"\", 2147483647, ' ')", "256 MiB"),
    ("str::replace(std::str::repeat(\"a\", 20000), \"a\", std::str::repeat(\"b\", 20000))", "256 MiB"),
    ("save::set(\"a\", std::str::repeat(\"a\", 2000000))", "more than 1 MiB"),
    ("save::set_name(\"\" + std::save::has(\"a\"))", "too late"),
    ("blox::box(0, 1, 1)", "cannot be 0 x 1 x 1"),
    ("blox::box(65536, 65536, 1)", "cannot be 65536 x 65536 x 1"),
    ("blox::join(none, none, none, none)", "none"),
    ("game::keep(create std::geom::Grid(0.0 / 0))", "cannot have a size of nan"),
];

#[test]
fn what_cannot_be_done_is_an_error_at_the_games_line() {
    for (call, message) in REFUSALS {
        play(&doing(&format!("std::{call};")), &[]).exits(3).says(message).says("--> game.mg:2:");
    }
}

#[test]
fn nonsense_draws_nothing() {
    let statements = r#"
        std::window::set_size(16, 16);
        sprite s = std::spr::from_text(["xxxx", "xxxx"], "x", [0]);
        foreach (float far in [0.0 / 0, 1.0 / 0, -1.0 / 0, 1e30, -1e30, 3e9]) {
            std::gfx::rect(far, 0, 9, 9, 0);
            std::gfx::rect_outline(0, far, 9, 9, 0);
            std::gfx::circle(far, 0, 9, 0);
            std::gfx::line(far, 0, far, 9, 0);
            std::gfx::triangle(far, 0, far, 9, far, 5, 0);
            std::gfx::pixel(far, far, 0);
            std::text::render("text", 0, far, 12, 0);
            std::spr::render(s, far, 0);
            std::spr::render_centered(s, 0, far, 2, 1);
            std::blox::render(std::blox::box(1, 1, 1), far, 0, 9);
        }
        foreach (float size in [0.0 / 0, 0, -5, -1.0 / 0]) {
            std::gfx::rect(8, 8, size, size, 0);
            std::gfx::circle(8, 8, size, 0);
            std::gfx::circle_outline(8, 8, 5, 0, size);
            std::gfx::line(0, 0, 9, 9, 0, size);
            std::text::render("text", 0, 0, size, 0);
            std::text::render_outlined("text", 0, 0, size, 0, 0, 0);
            std::text::render_wrapped("text", 0, 0, size, 12, 0);
            std::blox::render(std::blox::box(1, 1, 1), 8, 8, size);
        }
        std::spr::render_rect(s, 0, 0, [50, 50, 4, 4]);
        std::spr::render(std::spr::cut(s, -9, 0, 4, 4), 0, 0);
        foreach (int code in [-1, 101, 255, 2147483647]) if (std::key::is_down(code) || std::pad::axis(code) != 0) std::gfx::fill(0);
        std::gfx::pixel(3, 3, 0);"#;
    let folder = Folder::with("game.mg", doing(statements));
    folder.run(&["--headless", "game.mg", "--screenshot", "a.png"]).exits(0);
    let picture = image::load_from_memory(&folder.read("a.png")).unwrap().into_rgb8();
    assert_eq!(picture.pixels().filter(|pixel| pixel.0 != [u8::MAX; 3]).count(), 1);
}
