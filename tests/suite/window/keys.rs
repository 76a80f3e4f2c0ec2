//! The developer keys.

use super::desktop::HELP;
use super::{Game, launch, showing};

/// Shows its frame in red and green, and its height in blue. Space adds `power` to that.
fn jumper(power: u32) -> String {
    let jump = format!(r#"event key(std::key::Space) {{ height += {power}; std::print::s("jump"); }}"#);
    showing("int height = 1;", "256 * frame + height", &jump)
}

fn frame(number: u32) -> u32 {
    number >> 8
}

fn height(number: u32) -> u32 {
    number & 255
}

/// What the game shows once it has obeyed every key so far, since F12 takes its turn among them.
fn screenshot(game: &Game) -> u32 {
    let name = format!("game-{}.png", game.text("stderr").matches("saved game-").count() + 1);
    game.adds_to("stderr", &format!("saved {name}"), || game.tap("F12"));
    let picture = image::load_from_memory(&game.folder.read(&name)).unwrap().into_rgb8();
    assert_eq!(picture.dimensions(), (200, 150));
    assert!(picture.pixels().all(|pixel| *pixel == picture[(0, 0)]), "a screenshot has no overlay");
    let [red, green, blue] = picture[(0, 0)].0;
    u32::from_be_bytes([0, red, green, blue])
}

fn jumped() -> Game {
    let game = launch(&jumper(10), &[]);
    game.shows_one(|number| frame(number) > 30 && height(number) == 1);
    game.tap("space");
    game.shows_one(|number| height(number) == 11);
    game
}

#[test]
#[ignore = "needs Xvfb"]
fn f1_shows_and_hides_the_help() {
    let mut game = jumped();
    for wanted in [true, false] {
        game.tap("F1");
        game.has_panel(HELP, wanted);
        assert_eq!(height(screenshot(&game)), 11);
    }
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn f9_opens_the_inspector_which_has_the_arrows_until_the_next() {
    const TITLE: image::Rgb<u8> = image::Rgb([134, 222, 158]);
    let source =
        showing("int height = 1;", "256 * frame + height", "event key(std::key::Right) { height++; }");
    let mut game = launch(&source, &["--record", "run.input"]);
    let has_inspector = |wanted| {
        game.until("the inspector", || {
            (game.picture().pixels().any(|&pixel| pixel == TITLE) == wanted).then_some(())
        })
    };
    game.shows_one(|number| frame(number) > 0);
    for key in ["F9", "Right", "Right", "Left"] {
        game.tap(key);
    }
    has_inspector(true);
    game.tap("F9");
    game.tap("Right");
    game.shows_one(|number| height(number) == 2);
    has_inspector(true);
    game.tap("F9");
    has_inspector(false);
    assert_eq!(height(screenshot(&game)), 2);
    game.close().exits(0);
    let recording = game.text("run.input");
    assert!(
        recording.matches("down Right").count() + recording.matches("press Right").count() == 1,
        "{recording}"
    );
    assert!(!recording.contains("Left") && !recording.contains("F9"), "{recording}");
}

#[test]
#[ignore = "needs Xvfb"]
fn f5_restarts_even_when_paused() {
    let mut game = jumped();
    game.tap("F6");
    game.tap("F5");
    let restarted = game.shows_one(|number| height(number) == 1);
    game.shows_one(|number| number > restarted && height(number) == 1);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn f6_pauses_and_f7_and_f8_step() {
    let mut game = jumped();
    game.tap("F6");
    let paused = screenshot(&game);
    game.shows(paused);
    game.tap("space");
    assert_eq!(screenshot(&game), paused);

    // On a machine so loaded that a tap lasts long enough to scrub, another try is fair.
    for (key, step) in [("F7", -1), ("F8", 1), ("F8", 1)] {
        game.until("a single step", || {
            let before = screenshot(&game);
            game.tap(key);
            let after = screenshot(&game);
            (Some(frame(after)) == frame(before).checked_add_signed(step)).then(|| game.shows(after))
        });
    }
    game.tap("F6");
    game.shows_one(|number| frame(number) > frame(paused) + 20);
    game.close().exits(0).prints("jump\n");
}

#[test]
#[ignore = "needs Xvfb"]
fn going_back_editing_and_going_forward_plays_the_same_keys_under_new_code() {
    let mut game = jumped();
    for power in [70, 90] {
        game.holding("F7", || _ = game.shows_one(|number| height(number) == 1));
        game.save("game.mg", jumper(power), "reloaded");
        game.holding("F8", || _ = game.shows_one(|number| height(number) == 1 + power));
    }
    let present = screenshot(&game);
    game.tap("F6");
    game.shows_one(|number| frame(number) > frame(present) + 5 && height(number) == 91);
    game.close().exits(0).prints("jump\n");
}

#[test]
#[ignore = "needs Xvfb"]
fn resuming_in_the_past_forgets_the_future() {
    let mut game = jumped();
    let jumped = frame(screenshot(&game));
    game.holding("F7", || _ = game.shows_one(|number| height(number) == 1));
    game.tap("F6");
    assert_eq!(height(game.shows_one(|number| frame(number) > jumped)), 1);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn saving_many_times_while_paused_costs_no_history() {
    let mut game = jumped();
    game.tap("F6");
    screenshot(&game);
    (20..90).for_each(|power| game.save("game.mg", jumper(power), "reloaded"));
    game.holding("F7", || game.shows(256 + 1));
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn history_that_a_flood_of_reloads_has_cut_short_is_still_true() {
    let version = |n: u32| showing("", &format!("256 * frame + {n}"), "");
    let mut game = launch(&version(1), &[]);
    for n in 1..=80 {
        game.shows_one(|number| height(number) == n);
        game.save("game.mg", version(n + 1), "reloaded");
    }
    game.holding("F7", || _ = game.shows_one(|number| height(number) < 40));
    game.holding("F8", || _ = game.shows_one(|number| height(number) == 81));
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn with_play_the_keys_are_the_games_and_saves_are_ignored() {
    let keys = ["F1", "F5", "F6", "F7", "F8", "F9", "F12"];
    let events = keys.map(|key| format!("event key(std::key::{key}) {{ presses++; }}")).join("\n");
    let mut game = launch(&showing("int presses;", "256 * frame + presses", &events), &["--play"]);
    let first = frame(game.shows_one(|number| frame(number) > 0 && height(number) == 0));
    game.folder.write("game.mg", showing("", "0", ""));
    for (count, key) in (1..).zip(keys) {
        game.tap(key);
        game.shows_one(|number| height(number) == count);
    }
    game.shows_one(|number| frame(number) > first + 120);
    game.has_panel(HELP, false);
    assert_eq!(game.close().exits(0).stderr, "");
    assert!(!game.folder.path("game-1.png").exists());
}
