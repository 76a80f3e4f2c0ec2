//! The warnings of `std::json` and `std::save`.

use super::doing;
use crate::support::{Folder, play};

const LOADER: &str = r#"
    enum Mood { Calm, Angry }
    struct Cell { int x, y; }
    struct Hero {
        int hp = 3; float speed; bool on; char tag; string name; Mood mood; int pair[2];
        list<Cell> path; map<int, int> costs; map<Cell, int> marks;
    }
    object main { event create { std::print::i(std::json::load("hero.json", Hero(99)).hp); std::game::end(); } }
"#;

#[test]
fn a_misfit_gives_the_fallback_and_names_its_line_and_field() {
    let folder = Folder::with("game.mg", LOADER);
    for (field, why) in [
        (r#""hp": 1.5"#, "`hp` must be a whole number"),
        (r#""hp": 2147483648"#, "`hp` must be a whole number"),
        (r#""hp": null"#, "`hp` must be a whole number"),
        (r#""speed": "fast""#, "`speed` must be a number"),
        (r#""on": 1"#, "`on` must be true or false"),
        (r#""tag": "ab""#, "`tag` must be one char"),
        (r#""name": 5"#, "`name` must be text"),
        (r#""mood": "calm""#, r#"`mood` must be one of "Calm", "Angry""#),
        (r#""pair": [1]"#, "`pair` must be a `[...]` whose length is 2"),
        (r#""path": {}"#, "`path` must be a `[...]`"),
        (r#""path": [5]"#, "`path[0]` must be a `{...}`"),
        (r#""path": [{}, {"y": true}]"#, "`path[1].y` must be a whole number"),
        (r#""costs": {"a": 1}"#, r#"the key of `costs["a"]` must be a whole number"#),
        (r#""marks": {}"#, "`marks` must be a `[...]` of `[key, value]` pairs"),
        (r#""name": "a"#, "it cannot be read in `name`: a `\"` is missing"),
        ("// a note", "it cannot be read: JSON has no comments"),
        (r#""marks": [[{}]]"#, "`marks[0]` must be a `[key, value]` pair"),
        (r#""on": True"#, "it cannot be read in `on`"),
    ] {
        folder.write("hero.json", format!("{{\n\"hp\": 7,\n{field}\n}}\n"));
        folder
            .run(&["--headless", "game.mg"])
            .exits(0)
            .prints("99\n")
            .says(&format!("line 3 of \"hero.json\": {why}"));
    }
}

#[test]
fn a_saved_value_of_another_type_gives_the_fallback() {
    let game =
        doing(r#"std::save::set("at", [1, 2]); std::print::s("" + std::save::get("at", vec2(3, 4)));"#);
    play(&game, &[]).exits(0).prints("vec2(3.0, 4.0)\n").says("the saved value \"at\"");
}
