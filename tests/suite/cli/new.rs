//! `mgjit new`.

use super::shows;
use crate::support::Folder;

#[test]
fn a_new_game_plays_and_passes_tests_that_can_fail() {
    let folder = Folder::new();
    let advice = if cfg!(windows) { r#"cd "games/my game""# } else { "cd 'games/my game'" };
    shows(&folder.run(&["new", "games/my game"]).exits(0), &[advice]);
    let run = |arguments: &[&str]| folder.run_in("games/my game", arguments);
    run(&["test"]).exits(0).prints("2 passed, 0 failed\n");

    let bricks_after = |frames: &str| {
        run(&["--headless", "game.mg", "--strict", "--input=tests/play.input", frames, "--screenshot=a.png"])
            .exits(0);
        let picture = folder.pixels("games/my game/a.png");
        (0..10).filter(|column| picture[(25 + 30 * column, 96)].0[1] > 200).count()
    };
    assert_eq!(bricks_after("--frames=1"), 10);
    assert!(bricks_after("--frames=200") < 10);

    let source = String::from_utf8(folder.read("games/my game/game.mg")).unwrap();
    folder.write("games/my game/game.mg", source.replace("score += 10", "score += 5"));
    shows(&run(&["test"]).exits(3), &["1 passed, 1 failed"]);
}

#[test]
fn nothing_is_overwritten_unasked() {
    let folder = Folder::with("tests/rules.mg", "mine");
    folder.write("README.md", "mine").run(&["new", "."]).exits(2).says("rules.mg").says("--force");
    assert!(folder.read("tests/rules.mg") == b"mine" && !folder.path("game.mg").exists());
    folder.run(&["new", "README.md", "--force"]).exits(2).says("a file has that name");

    folder.run(&["new", ".", "--force"]).exits(0);
    assert!(folder.read("tests/rules.mg") != b"mine" && folder.read("README.md") == b"mine");
}
