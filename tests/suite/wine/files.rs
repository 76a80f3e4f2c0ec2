//! Names, paths, and files that other programs hold.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use image::RgbImage;

use super::{MEDDLE, Wine, assert_silent, exe, game};
use crate::support::{Folder, project};
use crate::window::devices::png;
use crate::window::server::{Process, Server};

#[test]
#[ignore = "needs Wine"]
fn tetris_looks_and_sounds_as_it_does_on_linux() {
    let folder = Folder::with("keys", "5 press Space\n20 press Left\n30 press Space\n45 press X\n60 end\n");
    let tetris = project("games/tetris.mg").display().to_string();
    let options = ["--headless", &tetris, "--strict", "--input", "keys"];
    folder.run(&[&options[..], &["--gif", "linux.gif", "--wav", "linux.wav"]].concat()).exits(0);
    Wine::start()
        .run(&folder, &[&[&*exe()], &options[..], &["--gif", "a.gif", "--wav", "a.wav"]].concat())
        .exits(0);
    assert!(
        folder.read("a.gif") == folder.read("linux.gif") && folder.read("a.wav") == folder.read("linux.wav")
    );
}

#[test]
#[ignore = "needs Wine"]
fn messages_have_plain_paths_and_recordings_replay_on_linux() {
    let folder = Folder::with("lib/m.mg", "void fail(int zero) { zero /= zero; }");
    folder.write("my game/é.mg", game("m::fail(zero);") + r#"namespace m = open "../lib/m.mg";"#);
    let (wine, exe) = (Wine::start(), exe());
    let mut command = wine.command(&folder, &[&exe, "--headless", "é.mg", "--record", r"..\lib\bug.input"]);
    let run = wine.finish(command.current_dir(folder.path("my game"))).exits(3).says(r"\lib\m.mg:1:");
    assert!(run.says(r"--> Z:\").stderr.matches(r"\\?\").count() == 0);
    let replayed = folder.run(&["test", "lib/bug.input"]).exits(3);
    assert!(replayed.stdout.contains("lib/m.mg:1:"), "{}", replayed.stdout);
}

#[test]
#[ignore = "needs Wine"]
fn a_name_that_would_not_work_elsewhere_is_warned_of() {
    let statements = r#"std::spr::load("Art/dot.png"); std::spr::load("art\\dot.png"); std::spr::load("./art/dot.png");
        std::print::s(std::file::read("Level.txt") + std::file::read("art\\a.txt"));
        std::print::b(std::file::exists("nul") || std::file::exists("what?.txt") || std::file::exists("level.txt."));"#;
    let opens = r#"namespace a = open "art/Lib.mg"; namespace b = open "art\\lib.mg";"#;
    let folder = Folder::with("game.mg", game(statements) + opens);
    folder.write("art/lib.mg", "");
    folder.write("art/dot.png", png(&RgbImage::new(1, 1))).write("level.txt", "1").write("art/a.txt", "2");
    let run = Wine::start().run(&folder, &[&exe(), "--headless", "game.mg"]).exits(0).prints("12\nfalse\n");
    assert_eq!(
        Vec::from_iter(run.stderr.lines().filter_map(|line| line.strip_prefix("warning: "))),
        [
            r#"the file "art/Lib.mg" is really called "art/lib.mg""#,
            r#"the image "Art/dot.png" is really called "art/dot.png""#,
            r#"the image "art\dot.png" is really called "art/dot.png""#,
            r#"the file "Level.txt" is really called "level.txt""#
        ]
    );
}

/// Has another program hold the file until the game has tried to replace it.
fn hold(wine: &Wine, server: &Server, folder: &Folder, inside: &str, name: &str) -> Process {
    let mut command = wine.command(folder, &[&MEDDLE, "hold", inside, name]);
    command.env("DISPLAY", &server.display).stdout(Stdio::piped()).stderr(Stdio::null());
    let (mut scanner, mut said) = (Process(command.spawn().unwrap()), String::new());
    BufReader::new(scanner.0.stdout.as_mut().unwrap()).read_line(&mut said).unwrap();
    assert_eq!(said.trim(), "holding");
    scanner
}

#[test]
#[ignore = "needs Wine"]
fn a_value_is_saved_though_a_scanner_holds_its_file_and_the_game_has_a_devices_name() {
    let statements = r#"std::save::set_name("con"); int runs = std::save::get("runs", 0) + 1;
        std::save::set("runs", runs); std::print::i(runs);"#;
    let (wine, server, folder) = (Wine::start(), Server::bare(), Folder::with("game.mg", game(statements)));
    folder.write(
        "play.bat",
        format!("@set XDG_DATA_HOME=%CD%\\data\r\n@Z:{} game.mg\r\n", exe().replace('/', "\\")),
    );
    let play =
        |printed| assert_silent(wine.run_on(&server, &folder, &["cmd", "/c", "play.bat"]).prints(printed));
    play("1\n");
    let mut scanner = hold(&wine, &server, &folder, "data/mgjit/saves", "con%.json");
    play("2\n");
    assert!(scanner.0.wait().unwrap().success());
    play("3\n");
}
