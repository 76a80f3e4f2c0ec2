//! Run-time errors and endless loops.

use super::desktop::ERROR;
use super::{launch, showing};

/// Space runs `trouble` halfway through its frame. The window shows how many such frames have been begun and kept.
fn troubled(trouble: &str) -> String {
    let event = format!(
        r#"event key(std::key::Space) {{
            std::print::s("frame " + frame + ", down " + std::key::is_down(std::key::Space));
            presses++; {trouble}
        }}"#
    );
    showing("int presses = 1; int zero;", "presses", &event)
}

const FAULT: &str = "presses /= zero;";
const LOOP: &str = "while (zero == 0) {}";

#[test]
#[ignore = "needs Xvfb"]
fn a_fix_resumes_from_the_start_of_the_failed_frame_with_its_input() {
    let mut game = launch(&troubled(FAULT), &["--record", "played.input", "--screenshot", "live.png"]);
    game.shows(1);
    game.tap("space");
    game.has_panel(ERROR, true);
    game.save("game.mg", troubled("presses %= zero;"), "in frame");
    game.save("game.mg", troubled(""), "reloaded");
    game.shows(2);
    let run = game.close().exits(0);
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert!(lines[0].ends_with("down true") && lines == [lines[0]; 3], "{lines:?}");

    let replay = ["--headless", "game.mg", "--input", "played.input", "--screenshot", "replay.png"];
    game.folder.run(&replay).exits(0).prints(&format!("{}\n", lines[0]));
    assert!(game.folder.read("live.png") == game.folder.read("replay.png"));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_failure_can_be_left_backwards_fixed_and_played_through() {
    let mut game = launch(&troubled(FAULT), &[]);
    game.shows(1);
    game.tap("space");
    game.has_panel(ERROR, true);
    game.tap("F7");
    game.shows(1);
    game.tap("F7");
    game.save("game.mg", troubled("presses += 10;"), "reloaded");
    game.holding("F8", || game.shows(12));
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_failure_gives_its_exit_code_and_its_recording_fails_alike() {
    let mut game = launch(&troubled(FAULT), &["--record", "bug.input"]);
    game.shows(1);
    game.tap("space");
    game.has_panel(ERROR, true);
    let live = game.close().exits(3);
    assert_eq!(game.folder.run(&["--headless", "game.mg", "--input", "bug.input"]), live);

    launch(&showing("int zero;", "1 / zero", ""), &["--frames", "5"]).ends().exits(3).says("in frame 1");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_failure_at_start_up_starts_again_once_fixed() {
    let source = showing("int zero; int n = 4;", "n", "");
    let mut game = launch(&source.replace("event create {", "event create { n /= zero;"), &[]);
    game.has_panel(ERROR, true);
    for key in ["F6", "F7", "F8"] {
        game.tap(key);
    }
    game.adds_to("stderr", "at start-up", || game.tap("F5"));
    game.folder.write("game.mg", source);
    game.shows(4);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn code_that_cannot_take_the_state_is_refused_until_a_restart() {
    let mut game = launch(&showing("int zero;", "1", ""), &[]);
    game.shows(1);
    game.save("game.mg", showing("int zero;", "2", "event reload { zero /= zero; }"), "in a reload");
    game.has_panel(ERROR, true);
    game.tap("F5");
    game.shows(2);
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn code_that_cannot_take_a_past_state_does_not_block_its_own_fix() {
    let source = |event: &str| troubled("").replace("int frame;", &format!("int frame; {event}"));
    let mut game = launch(&source(""), &[]);
    game.shows(1);
    game.tap("space");
    game.shows(2);
    game.save("game.mg", source("event reload { zero = 0 / (presses - 1); }"), "reloaded");
    game.holding("F7", || game.shows(1));
    game.adds_to("stderr", "in a reload", || game.tap("F6"));
    game.save("game.mg", source("event reload { presses = 50; }"), "reloaded");
    game.shows(50);
    game.close().exits(0);
}

/// A game that is in its loop, or that has at least been given the key for it.
fn looping() -> super::Game {
    let game = launch(&troubled(LOOP), &["--record", "played.input"]);
    game.shows(1);
    game.adds_to("played.input", "down Space", || game.tap("space"));
    game
}

#[test]
#[ignore = "needs Xvfb"]
fn a_save_interrupts_an_endless_loop() {
    let mut game = looping();
    game.save("game.mg", troubled("oops"), "error: a `;`");
    game.has_panel(ERROR, true);
    game.save("game.mg", troubled(""), "reloaded");
    game.shows(2);
    game.close().exits(0).says("interrupted here").says("while (zero == 0)");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_frame_that_does_not_end_is_pointed_out() {
    let mut game = launch(&troubled(LOOP), &[]);
    game.shows(1);
    game.adds_to("stderr", "this frame has not ended", || game.tap("space"));
    game.close().exits(0);
}

#[test]
#[ignore = "needs Xvfb"]
fn restarting_interrupts_an_endless_loop() {
    let mut game = looping();
    game.adds_to("played.input", "restart", || game.tap("F5"));
    game.adds_to("played.input", "down A", || game.tap("a"));
    game.shows(1);
    game.close().exits(0).says("interrupted here");
}

#[test]
#[ignore = "needs Xvfb"]
fn closing_interrupts_an_endless_loop() {
    let mut game = looping();
    game.close().exits(0).says("interrupted here");
    assert!(game.text("played.input").ends_with(" end\n"));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_save_interrupts_a_loop_at_start_up_or_in_the_first_frame() {
    let source = showing("int zero;", "7", "");
    for event in ["event create {", "event draw {"] {
        let mut game = launch(&source.replace(event, &format!("{event} {LOOP}")), &["--record", "begun"]);
        game.wait_for("begun", "seed");
        game.folder.write("game.mg", &source);
        game.shows(7);
        game.close().exits(0);
    }
}
