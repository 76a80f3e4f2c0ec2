//! Files, the sensor and the clock: where a game may go, and that a replay learns the same.

use super::doing;
use crate::support::{Folder, Run, play};

#[test]
fn text_is_written_and_read_back() {
    let statements = r#"
        std::print::s(std::file::exists("notes/a.txt") + " [" + std::file::read("notes/a.txt") + "]");
        std::print::b(std::file::write("notes/a.txt", "héllo\r\n"));
        std::print::s(std::file::exists("notes/a.txt") + " " + std::file::read("notes\\a.txt").length);
        std::print::s(std::file::read("./old.txt") + " " + std::file::write("notes", "a folder is there"));"#;
    let folder = Folder::with("game/game.mg", doing(statements));
    let run = folder.write("game/old.txt", b"caf\xE9").run(&["--headless", "game/game.mg"]);
    run.exits(0).prints("false []\ntrue\ntrue 7\ncafé false\n").says("cannot write \"notes\"");
    assert_eq!(folder.read("game/notes/a.txt"), "héllo\r\n".as_bytes());
}

#[cfg(unix)]
#[test]
fn no_path_leaves_the_games_folder() {
    let folder = Folder::with("secret.txt", "secret");
    folder.write("game/.hidden", "secret").write("game/sub/own.txt", "own");
    for (link, target) in
        [("up", ".."), ("it", "../secret.txt"), ("loose", "../new.txt"), ("shy", ".hidden"), ("fine", "sub")]
    {
        std::os::unix::fs::symlink(target, folder.path("game").join(link)).unwrap();
    }
    let absolute = folder.path("secret.txt").display().to_string();
    let names = ["../secret.txt", "sub/../../secret.txt", "..\\secret.txt", &absolute, "C:secret.txt"];
    let names =
        [&names[..], &["up/secret.txt", "up/made/new.txt", "it", "loose", ".hidden", "shy", ""]].concat();
    let statements = format!(
        r#"foreach (string name in {names:?}) {{
            string text = std::file::read(name);
            std::print::s(text + std::file::write(name, "x") + std::blox::convert(std::blox::box(1, 1, 1), name));
        }}
        std::print::s(std::file::read("fine/own.txt"));"#
    );
    let run = folder.write("game/game.mg", doing(&statements)).run(&["--headless", "game/game.mg"]);
    let run = run.exits(0).prints(&("falsefalse\n".repeat(names.len()) + "own\n")).says("game.mg:3:");
    assert_eq!(run.stderr.matches("warning: cannot").count(), 2 * names.len());
    assert_eq!([folder.read("secret.txt"), folder.read("game/.hidden")], [b"secret"; 2]);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

const LEARNER: &str = r#"
    object main {
        std::sys::Sensor sensor = create std::sys::Sensor;
        event every(1000) {
            string note = std::file::read("note.txt");
            bool wrote = std::file::write("log/" + note, "" + std::time::frame());
            std::print::s(sensor.temperature + " " + note + " " + wrote + " " + std::time::year());
        }
        event every(1500) { std::print::s("read " + std::file::read("log/first")); }
    }"#;

#[test]
fn a_replay_learns_what_the_recording_did() {
    let folder = Folder::with("game.mg", LEARNER);
    folder.write("note.txt", "first").write("heat", "36600\n");
    let arguments = ["--headless", "game.mg", "--frames", "120"];
    let expected = "0 first true 2000\nread 60\n36600 first true 2000\n";
    let mut command = folder.command();
    Run::of(command.env("MGJIT_SENSOR", "heat").args(arguments).args(["--record", "a.input"]))
        .exits(0)
        .prints(expected);
    let recording = String::from_utf8(folder.read("a.input")).unwrap();
    assert_eq!(recording.matches("fact file \"note.txt\"").count(), 1, "{recording}");

    // Here there is no sensor and no note, and the log cannot be written.
    let elsewhere = Folder::with("game.mg", LEARNER);
    elsewhere.write("a.input", recording).write("log", "");
    elsewhere.run(&[&arguments[..], &["--input", "a.input"]].concat()).exits(0).prints(expected);
    elsewhere.run(&arguments).exits(0).prints("0  false 2000\nread \n0  false 2000\n");
}

#[test]
fn frames_that_are_run_again_to_rewind_write_nothing_and_learn_the_same() {
    let source = r#"object main {
        string seen;
        event step {
            int frame = std::time::frame();
            seen += std::file::read("last.txt");
            if (!std::key::is_down(std::key::A)) std::file::write("last.txt", "" + frame);
            else std::print::s(frame + " " + seen);
        }
    }"#;
    let folder = Folder::with("game.mg", source);
    folder.write("last.txt", "x").write("a.input", "7 rewind 3\n7 down A\n7 end\n");
    folder.run(&["--headless", "game.mg", "--input", "a.input"]).exits(0).prints("4 x126\n");
    assert_eq!(folder.read("last.txt"), b"6");
}

#[test]
fn a_script_can_set_the_clock() {
    let statements =
        r#"std::print::s(std::time::day() + " " + std::time::weekday() + " " + std::time::second());"#;
    let folder = Folder::with("game.mg", doing(statements));
    folder.write("a.input", "0 fact clock 2024-02-29T23:59:58\n");
    folder.run(&["--headless", "game.mg", "--input", "a.input"]).exits(0).prints("29 4 58\n");
}

#[test]
fn the_first_librarys_helpers_do_what_they_did() {
    let statements = r#"
        std::game::obj o = create std::game::obj(1, 2, "missing.png");
        o.center_hitbox_abs(4, 6);
        std::print::f(o.hitbox_offy);
        o.center_hitbox_prop(0.5, 0.25);
        std::print::f(o.hitbox_h);
        o.set_hitbox(1, 2, 3, 4);
        std::print::f(o.hitbox_w);
        std::key::set_key();
        std::window::set_title("a title");"#;
    play(&doing(statements), &[]).exits(0).prints("-3.000000\n8.000000\n3.000000\n");
}

#[test]
fn reading_a_missing_file_gives_advice_once_and_asking_after_one_gives_none() {
    let source = r#"object main { event step {
        std::file::read("maps/levle1.txt"); std::file::read("notes"); std::file::read("secret");
        if (std::file::exists("best.txt")) std::file::read("best.txt");
    } }"#;
    let folder = Folder::with("game.mg", source);
    folder.write("maps/level1.txt", "").write("notes.txt", "").write(".secret", "");
    let run = folder.run(&["--headless", "game.mg", "--frames=3", "--strict"]).exits(0).says("game.mg:2:");
    let run = run.says("did you mean \"maps/level1.txt\"").says("did you mean \"notes.txt\"");
    assert!(run.stderr.matches("advice").count() == 3 && !run.stderr.contains(".secret"), "{}", run.stderr);
}

#[test]
fn what_a_game_writes_comes_back_even_if_it_looks_like_utf_16() {
    let source = r#"string text() { return std::str::repeat("a" + std::str::from_code(0), 4); }
        object main { event step {
            if (std::time::frame() == 1) std::file::write("a.txt", text());
            std::print::b(std::file::read("a.txt") == text());
        } }"#;
    play(source, &["--frames=2"]).exits(0).prints("true\ntrue\n");
}

#[test]
fn a_name_that_windows_cannot_hold_is_written_nowhere() {
    let refused = ["con.txt", "what?.txt", "Aux/a.txt", "a./b", "lpt1", "a.txt "];
    let writes =
        String::from_iter(refused.map(|name| format!("std::print::b(std::file::write({name:?}, \"x\"));")));
    let folder =
        Folder::with("game.mg", format!("object main {{ event create {{ {writes} std::game::end(); }} }}"));
    let run = folder.run(&["--headless", "game.mg"]).exits(0).prints(&"false\n".repeat(refused.len()));
    run.says("\"con.txt\": on Windows `con` is the name of a device")
        .says("on Windows a name cannot have `?`");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn one_that_was_written_before_can_still_be_read() {
    let source =
        r#"object main { event create { std::print::s(std::file::read("con?")); std::game::end(); } }"#;
    Folder::with("game.mg", source)
        .write("con?", "kept")
        .run(&["--headless", "game.mg"])
        .exits(0)
        .prints("kept\n");
}
