//! Ctrl+C, a closed pipe, a full disk, no display and a very long run.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ChildStdout, Command, Stdio};

use super::capture::{WANDER, replay};
use super::{game, stepping};
use crate::support::{Folder, Run};

const FOREVER: &str = "--frames=1000000000000";

/// A run whose output is read as it comes. A full pipe holds the game back, so it is never far ahead.
struct Watched {
    child: Child,
    stdout: BufReader<ChildStdout>,
    printed: String,
}

impl Watched {
    fn start(folder: &Folder, options: &[&str]) -> Watched {
        Watched::of(folder.command().args(["--headless", "game.mg", FOREVER]).args(options))
    }

    fn of(command: &mut Command) -> Watched {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        Watched { stdout: BufReader::new(child.stdout.take().unwrap()), child, printed: String::new() }
    }

    fn read_lines(&mut self, count: usize) {
        (0..count).for_each(|_| assert_ne!(self.stdout.read_line(&mut self.printed).unwrap(), 0));
    }

    fn peak_kibibytes(&self) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap()
    }

    fn press_ctrl_c(mut self) -> Run {
        Run::of(Command::new("sh").arg("-c").arg(format!("kill -INT {}", self.child.id()))).exits(0);
        self.stdout.read_to_string(&mut self.printed).unwrap();
        Run { stdout: self.printed, ..Run::from_output(self.child.wait_with_output().unwrap()) }
    }
}

fn full_disk() -> File {
    File::options().write(true).open("/dev/full").unwrap()
}

#[test]
fn a_recording_survives_ctrl_c_and_replays_the_same() {
    // Ctrl+C may land in the middle of a frame, which the replay finishes. So the picture settles early.
    let source = stepping(&format!("if (n < 20) {{ {WANDER} }} else std::print::i(n);"));
    let folder = Folder::with("game.mg", source);
    folder.write("keys.input", "seed 5\n3 down Left");
    let mut watched =
        Watched::start(&folder, &["--input=keys.input", "--record=bug.input", "--screenshot=live.png"]);
    watched.read_lines(100);
    let live = watched.press_ctrl_c().exits(130).says("interrupted");
    let again = replay(&folder).exits(0);
    assert!(again.stdout.strip_prefix(&live.stdout).is_some_and(|rest| rest.lines().count() <= 1));
}

#[test]
fn ctrl_c_stops_an_endless_loop_and_says_where() {
    let folder = Folder::with("game.mg", game("while (true) std::print::i(1);"));
    let mut watched = Watched::start(&folder, &[]);
    watched.read_lines(1);
    watched.press_ctrl_c().exits(130).says("game.mg:2:");
}

#[test]
fn ctrl_c_stops_a_test_run_and_keeps_the_results_so_far() {
    let folder = Folder::with("tests/a.mg", game("// expect: 1"));
    folder.write("tests/b.mg", game("while (true) {} // expect: 1"));
    let mut watched = Watched::of(folder.command().args(["test", "--timeout=600", "--junit=a.xml"]));
    watched.read_lines(1);
    assert!(watched.press_ctrl_c().exits(130).stdout.ends_with("0 passed, 1 failed\n"));
    assert!(folder.read("a.xml").ends_with(b"</testsuites>\n"));
}

#[test]
fn gif_and_wav_stream_to_disk_in_flat_memory() {
    let paint = "std::window::set_size(48, 48); std::window::set_clear(n % 256, 0, 0);";
    let source = stepping(&format!("{paint} if (n % 250 == 0) std::print::s(\"{}\");", "x".repeat(200_000)));
    let folder = Folder::with("game.mg", source);
    let mut watched = Watched::start(&folder, &["--gif=a.gif", "--wav=a.wav"]);
    let mut measure = |lines| {
        watched.read_lines(lines);
        (watched.peak_kibibytes(), folder.read("a.gif").len(), folder.read("a.wav").len())
    };
    let (early, late) = (measure(2), measure(12));
    assert!(late.1 > early.1 && late.2 > early.2 + (6 << 20), "{early:?} {late:?}");
    assert!(late.0 < early.0 + 2048, "{early:?} {late:?}");
    watched.press_ctrl_c().exits(130);
    assert!(folder.samples("a.wav").0.len() > 2_000_000);
    assert_eq!(folder.pixels("a.gif").dimensions(), (48, 48));
}

const PRINTING_COMMANDS: [&[&str]; 8] = [
    &["--headless", "game.mg", FOREVER],
    &["--headless", "game.mg", "--frames=1"],
    &["check", "game.mg", "--json"],
    &["check", "game.mg", "--emit=ir"],
    &["test", "game.mg"],
    &["new", "fresh"],
    &["completions", "bash"],
    &["--help"],
];

#[test]
fn standard_output_may_be_closed_or_full() {
    let closed = || Stdio::from(std::io::pipe().unwrap().1);
    for arguments in PRINTING_COMMANDS {
        for stdout in [closed(), full_disk().into()] {
            let folder = Folder::with("game.mg", stepping("std::print::i(n);"));
            let mut command = folder.write("game.input", "1 end").command();
            Run::of(command.args(arguments).stdout(stdout)).exits(2).says("cannot write to standard output");
        }
    }
}

#[test]
fn standard_error_may_be_full() {
    for (statements, code) in [("std::spr::load(\"gone\");", 0), ("nope;", 1), ("zero /= zero;", 3)] {
        let folder = Folder::with("game.mg", game(statements));
        Run::of(folder.command().args(["--headless", "game.mg", "--stats"]).stderr(full_disk())).exits(code);
    }
}

#[test]
fn a_full_disk_stops_the_run_at_once() {
    let folder = Folder::with("game.mg", stepping(WANDER));
    for option in ["--record", "--screenshot", "--gif", "--wav"] {
        for frames in ["--frames=1", FOREVER].into_iter().take(if option == "--screenshot" { 1 } else { 2 }) {
            folder.headless(&[frames, option, "/dev/full"]).exits(2).says("/dev/full: the disk is full");
        }
    }
    folder
        .write("game.input", "1 end")
        .run(&["test", ".", "--junit", "/dev/full"])
        .exits(2)
        .says("disk is full");
}

#[test]
fn with_no_display_it_says_to_use_headless() {
    Folder::with("game.mg", stepping("")).run(&["game.mg"]).exits(2).says("--headless");
    Folder::with("game.mg", game("nope;")).run(&["game.mg"]).exits(1).says("game.mg:2:").says("--headless");
}
