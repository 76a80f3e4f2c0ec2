//! Whatever a game passes, the library does something harmless or stops with an error at the game's own line.

use mgjit::gfx::Canvas;

use super::catalogue::{Entry, Kind, modules};
use super::doing;
use crate::support::{Folder, play};

const VALUES: &str = r#"
    const float NAN = 0.0 / 0;
    const float FLOATS[] = [NAN, 1.0 / 0, -1.0 / 0, 1e300, -1e300, 3e9, -3e9, 1e-300, 0, -1, 0.5, 1, 7, 20];
    const int INTS[] = [-2147483648, 2147483647, -1, 0, 1, 2, 7, 101, 134, 65536];
    const string STRINGS[] = ["", " ", "a", "é\n\t\r", "..", "N", "-0", "a longer one"];
    int state = 1;
    int pick(int count) { state = state * 1664525 + 1013904223; return ((state >> 8) & 0xFFFFF) % count; }
    sprite picture() { sprite nothing; return pick(4) == 0 ? nothing : std::spr::from_text(["x.x", "xxx"], "x", [0]); }
    sound voice() { sound nothing; return pick(4) == 0 ? nothing : std::snd::tone(0, 440, 0.1); }
"#;

const OBJECTS: &str = r#"
    std::game::actor actor = create std::game::actor(1, 2, picture());
    std::game::obj obj = actor;
    std::geom::Grid Grid = create std::geom::Grid(4);
    std::tiles::Map Map = std::tiles::from_text(["x x", "xx"], "x", 8);
    std::blox::Frame Frame = std::blox::box(1, 2, 1);
"#;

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

/// The functions among those that take whatever else the others are given.
const STILL_TRIED: [&str; 6] =
    ["text::render", "snd::tone", "str::replace", "save::set", "game::keep", "blox::render"];

fn argument((ty, name): &(String, String)) -> &'static str {
    match (&**ty, &**name) {
        (_, "align" | "wave") => "pick(3)",
        ("float", _) => "FLOATS[pick(FLOATS.length)]",
        ("int", _) => "INTS[pick(INTS.length)]",
        ("string", _) => "STRINGS[pick(STRINGS.length)]",
        ("bool", _) => "pick(2) == 0",
        ("char", _) => "'é'",
        ("sprite", _) => "picture()",
        ("sound", _) => "voice()",
        ("int[4]", _) => "[INTS[pick(10)], INTS[pick(10)], INTS[pick(10)], INTS[pick(10)]]",
        ("object" | "obj" | "std::game::obj", _) => "obj",
        ("Frame", _) => "Frame",
        ("Face", _) => "none",
        ("list<sprite>", _) => "std::spr::frames(picture(), 1, 1)",
        ("list<string>", _) => "STRINGS",
        ("list<int>", _) => "INTS",
        ("list<Face>", _) => "[std::blox::face(INTS[pick(10)], 0, 0, STRINGS[pick(8)])]",
        _ => panic!("no odd values for `{ty}`"),
    }
}

/// It mentions every declaration, so it also shows that all of them compile, although a game compiles only what it reaches.
#[test]
fn every_function_takes_odd_arguments() {
    let mut source = format!("{VALUES}\nobject main {{ {OBJECTS}\n");
    let mut calls = String::new();
    for module in modules() {
        for (index, entry @ Entry { kind, owner, name, .. }) in module.entries.iter().enumerate() {
            let path = format!("{}::{name}", module.name);
            let arguments = entry.parameters.iter().map(argument).collect::<Vec<_>>().join(", ");
            let refuses = REFUSALS.iter().any(|(call, _)| call.starts_with(&format!("{path}(")));
            let is_skipped = refuses && !STILL_TRIED.contains(&&*path) || path == "game::end";
            match (kind, owner) {
                (Kind::Object, _) => source += &format!("std::{path} unused_{}_{index};\n", module.name),
                (Kind::Variable, None) => calls += &format!("FLOATS[0] == std::{path} ? pick(1) : 0;\n"),
                (Kind::Function, None) => {
                    calls += &format!("if (pick(2) < {}) std::{path}({arguments});\n", i32::from(!is_skipped))
                }
                (Kind::Function, Some(owner)) => calls += &format!("{owner}.{name}({arguments});\n"),
                _ => {}
            }
        }
    }
    source += &format!(
        "event create {{ std::window::set_size(32, 32); Map.set_solid(0); }}\nevent draw {{\n{calls}}} }}"
    );
    let folder = Folder::with("game.mg", source);
    assert_eq!(folder.run(&["check", "game.mg"]).exits(0).stderr.matches("warning").count(), 0);
    folder.run(&["--headless", "game.mg", "--frames", "400", "--draw-all"]).exits(0);
}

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
    let canvas = Canvas::from_png(&folder.read("a.png")).unwrap();
    assert_eq!(canvas.pixels().iter().filter(|&&pixel| pixel != u32::MAX).count(), 1);
}

#[test]
fn what_is_made_is_made_once_and_counts_against_the_memory_limit() {
    let row = "std::str::repeat(\"#\", 4000)";
    for make in [
        "std::snd::tone(0, 100 + n, 1)".to_owned(),
        format!("std::spr::from_text([{row}], \"x\", [n])"),
        "std::spr::cut(s, 0, 0, 4000 - n, 1)".to_owned(),
        format!("std::file::write(\"f\" + n, {row} + {row} + {row})"),
    ] {
        let run = |n: &str| {
            let start = format!("sprite s = std::spr::from_text([{row}], \"x\", [0]);");
            play(
                &doing(&format!("{start} for (int i = 0; i < 500; i++) {{ int n = {n}; {make}; }}")),
                &["--max-memory", "4"],
            )
        };
        run("i").exits(3).says("memory");
        if !make.contains("write") {
            run("0").exits(0);
        }
    }
}
