//! `std::save`, which reaches the disk only in a window.

use super::{Folder, Game};

const COUNTER: &str = r#"object main { event step {
    std::save::set_name("counter");
    std::save::set("runs", std::save::get("runs", 0) + 1);
    std::print::i(std::save::get("runs", 0));
    std::game::end();
} }"#;
const FILE: &str = "home/mgjit/saves/counter.json";

/// What the file holds afterwards.
fn run(saved: &str, script: &str, printed: &str, warning: &str) -> String {
    let folder = Folder::with("game.mg", COUNTER);
    folder.write(FILE, saved).write("a.input", script);
    let mut game = Game::launch(folder, &["--input", "a.input"], &[]);
    game.ends().exits(0).prints(printed).says(warning);
    game.text(FILE)
}

#[test]
#[ignore = "needs Xvfb"]
fn values_outlive_a_run_and_a_replay_leaves_them_alone() {
    let first = run("junk", "", "1\n", "counter.damaged-1.json");
    let second = run(&first, "", "2\n", "");
    assert!(second.contains(r#""runs": "2""#), "{second}");
    assert_eq!(run(&second, "1 fact saved none", "1\n", ""), second);
}
