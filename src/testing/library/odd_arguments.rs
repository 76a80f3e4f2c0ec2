//! Calls every function of the library with every kind of odd argument, and draws the result.

use super::catalogue::{Entry, Kind, modules};
use crate::runtime::gfx::{Canvas, rasterise};
use crate::testing::run::{self, with_game};

const FRAMES: usize = 400;

const VALUES: &str = r#"
    const float NAN = 0.0 / 0;
    const float FLOATS[] = [NAN, 1.0 / 0, -1.0 / 0, 1e300, -1e300, 3e9, -3e9, 1e-300, 0, -1, 0.5, 1, 7, 20];
    const int INTS[] = [-2147483648, 2147483647, -1, 0, 1, 2, 7, 101, 134, 65536];
    const string STRINGS[] = ["", " ", "a", "é\n\t\r", "..", "N", "-0", "a longer one"];
    int state = 1;
    int pick(int count) { state = state * 1664525 + 1013904223; return ((state >> 8) & 0xFFFFF) % count; }
    sprite picture() { sprite nothing; return pick(4) == 0 ? nothing : pick(4) == 0 ? std::spr::canvas(3, 2) : std::spr::from_text(["x.x", "xxx"], "x", [0]); }
    vec2 point() { return vec2(FLOATS[pick(FLOATS.length)], FLOATS[pick(FLOATS.length)]); }
    sound voice() { sound nothing; return pick(4) == 0 ? nothing : std::snd::tone(0, 440, 0.1); }
"#;

const OBJECTS: &str = r#"
    std::game::actor actor = create std::game::actor(1, 2, picture());
    std::game::obj obj = actor;
    std::geom::Grid Grid = create std::geom::Grid(4);
    std::tiles::Map Map = std::tiles::from_text(["x x", "xx"], "x", 8);
    std::blox::Frame Frame = std::blox::box(1, 2, 1);
    std::path::Grid Costs = create std::path::Grid(3, 2, 4);
    std::tiles::Level Level = std::tiles::load("none.tmx");
    std::tiles::Entity Entity;
    std::ui::Style Style;
    std::ui::Menu Menu = create std::ui::Menu("a");
    std::particles::Emitter Emitter = create std::particles::Emitter(vec2());
    sprite canvas = std::spr::canvas(9, 7);
"#;

/// These end the game, or refuse some odd arguments with an error, which tests/suite checks. They are only compiled.
const STOPPERS: &str = "game::end window::set_size window::set_fps math::irandom test::assert test::fail spr::from_text
    tiles::from_text tiles::from_list str::repeat str::pad_left str::pad_right save::set_name blox::box blox::join
    gfx::pop spr::canvas particles::burst particles::emit particles::finish ui::close";

fn argument(module: &str, (ty, name): &(String, String)) -> &'static str {
    match (&**ty, &**name) {
        ("string", _) if module == "action" => "\"a\"",
        (_, "action") => "\"a\"",
        (_, "mode") => "pick(4)",
        (_, "canvas") => "canvas",
        ("vec2", _) => "point()",
        ("list<vec2>", _) => "[point(), point(), point(), point()]",
        ("data", _) => "[point()]",
        ("fn()", _) => "() => pick(1)",
        ("fn(float) -> float", _) => "std::math::ease_back",
        _ if ty.starts_with("fn(") => "(value) => pick(1)",
        ("std::game::actor", _) => "actor",
        ("std::tiles::Map", _) => "Map",
        ("Grid", _) => "Costs",
        ("Style", _) => "Style",
        (_, "align" | "wave" | "scaling") => "pick(3)",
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
            let arguments =
                entry.parameters.iter().map(|it| argument(&module.name, it)).collect::<Vec<_>>().join(", ");
            let is_skipped = STOPPERS.split_whitespace().any(|each| each == path);
            match (kind, owner) {
                (Kind::Object, _) => source += &format!("std::{path} unused_{}_{index};\n", module.name),
                (Kind::Variable, None) => calls += &format!("FLOATS[0] == std::{path} ? pick(1) : 0;\n"),
                (Kind::Function, None) => {
                    let start = if module.name == "tween" { "start " } else { "" };
                    calls += &format!(
                        "if (pick(2) < {}) {start}std::{path}({arguments});\n",
                        i32::from(!is_skipped)
                    )
                }
                (Kind::Function, Some(owner)) => {
                    let object = if (&*module.name, &**owner) == ("path", "Grid") { "Costs" } else { owner };
                    calls += &format!(
                        "if (pick(2) < {}) {object}.{name}({arguments});\n",
                        2 * i32::from(!is_skipped)
                    )
                }
                _ => {}
            }
        }
    }
    source += &format!(
        "event create {{ std::window::set_size(32, 32); Map.set_solid(0); std::action::set(\"a\", [1]); }}\nevent draw {{\n{calls}}} }}"
    );
    // The sounds of more frames would not fit in a page's memory.
    run::keep_for_browser("odd-arguments", &source, FRAMES / 4);
    with_game(&source, |project| {
        assert_eq!(run::check_webassembly(&project), Ok(()));
        let (warnings, _) = project.check(None, true).unwrap_or_else(|stop| panic!("{}", stop.report));
        assert_eq!(warnings.to_string(), "");
        let mut canvas = Canvas::new(32, 32);
        let (_, fault) = run::run(project, FRAMES, |machine| {
            rasterise(&machine.drawing, &machine.assets.gallery, machine.state.window.clear, &mut canvas);
        });
        assert_eq!(fault.unwrap_or_default().to_string(), "");
    });
}
