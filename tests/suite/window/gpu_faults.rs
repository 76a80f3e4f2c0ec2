//! A GPU that fails in each way that Vulkan allows, through faulty_driver.c.

use std::process::Command;

use super::{Folder, Game, showing};
use crate::support::project;

const TIMEOUT: &str = "2";
const OUT_OF_MEMORY: &str = "-2";
const DEVICE_LOST: &str = "-4";
const SURFACE_LOST: &str = "-1000000000";
const OUT_OF_DATE: &str = "-1000001004";

const ACQUIRE: &str = "vkAcquireNextImageKHR";
const SUBMIT: &str = "vkQueueSubmit";
const PRESENT: &str = "vkQueuePresentKHR";
const WAIT: &str = "vkWaitSemaphores";
const CONFIGURE: &str = "vkCreateSwapchainKHR";

fn launch(call: &str, result: &str) -> Game {
    let folder = Folder::with(
        "game.mg",
        showing("int count = 1;", "count", "event key(std::key::Space) { count++; }"),
    );
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-o"]).arg(folder.path("driver.so"));
    assert!(compiler.arg(project("tests/suite/window/faulty_driver.c")).status().unwrap().success());
    let manifest =
        r#"{"file_format_version": "1.0.0", "ICD": {"library_path": "./driver.so", "api_version": "1.3.0"}}"#;
    let driver = folder.write("driver.json", manifest).path("driver.json").display().to_string();
    let environment = [
        ("MGJIT_PRESENTER", "pixels"),
        ("VK_ICD_FILENAMES", &driver),
        ("FAULTY_CALL", call),
        ("FAULTY_RESULT", result),
    ];
    let game = Game::launch(folder, &[], &environment);
    game.shows(1);
    game
}

fn resize(game: &Game) {
    game.xdotool(&["windowsize", &game.window().to_string(), "400", "300"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_game_goes_on_after_one_failure_of_any_kind() {
    for (call, results) in [
        (ACQUIRE, &[TIMEOUT, OUT_OF_DATE, SURFACE_LOST, DEVICE_LOST, OUT_OF_MEMORY][..]),
        (SUBMIT, &[DEVICE_LOST, OUT_OF_MEMORY]),
        (PRESENT, &[OUT_OF_DATE, SURFACE_LOST, DEVICE_LOST]),
        (WAIT, &[DEVICE_LOST]),
        (CONFIGURE, &[SURFACE_LOST, DEVICE_LOST, OUT_OF_MEMORY]),
    ] {
        for result in results {
            let mut game = launch(call, result);
            game.folder.write("fail-once", "");
            resize(&game);
            game.until("the failure", || (!game.folder.path("fail-once").exists()).then_some(()));
            game.tap("space");
            game.shows(2);
            assert_eq!(game.close().exits(0).stderr, "", "{call} gave {result}");
        }
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_gpu_that_keeps_failing_is_given_up() {
    for (call, result) in [
        (ACQUIRE, OUT_OF_DATE),
        (ACQUIRE, SURFACE_LOST),
        (SUBMIT, DEVICE_LOST),
        (WAIT, DEVICE_LOST),
        (CONFIGURE, DEVICE_LOST),
    ] {
        let mut game = launch(call, result);
        game.folder.write("fail-always", "");
        resize(&game);
        game.wait_for("stderr", "without the GPU");
        game.tap("space");
        game.shows(2);
        game.close().exits(0);
    }
}
