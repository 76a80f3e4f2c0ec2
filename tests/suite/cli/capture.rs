//! The files that a run writes: `--record`, `--screenshot`, `--gif` and `--wav`.

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;

use super::{game, stepping, wav};
use crate::support::Folder;

/// Its output and its picture both depend on the keys and on the seed.
pub(super) const WANDER: &str = "int x = std::math::irandom(200); if (std::key::is_down(std::key::Left)) x += 50; \
                                 std::print::i(x); std::window::set_size(4, 4); std::window::set_clear(x, n % 256, 0);";

/// Runs the game again from `bug.input`, and checks that it ends on the picture in `live.png`.
pub(super) fn replay(folder: &Folder) -> crate::support::Run {
    let run = folder.headless(&["--input", "bug.input", "--screenshot", "again.png"]);
    assert!(folder.pixels("live.png") == folder.pixels("again.png"));
    run
}

#[test]
fn a_recording_survives_an_error_and_repeats_it() {
    let crash = "if (std::key::is_pressed(std::key::X)) std::test::fail(\"boom\");";
    let folder = Folder::with("game.mg", stepping(&format!("{WANDER} {crash}")));
    folder.write("keys.input", "2 down Left\n4 up Left\n6 down Left\n9 press X");
    let options =
        ["--seed", "99", "--input", "keys.input", "--record", "bug.input", "--screenshot", "live.png"];
    let live = folder.headless(&options).exits(3).says("in frame 9");
    assert_eq!(replay(&folder), live);
    assert_ne!(folder.headless(&["--seed", "99", "--frames", "9"]).stdout, live.stdout);
}

#[test]
fn screenshots_are_of_the_frames_asked_for() {
    let folder =
        Folder::with("game.mg", stepping("std::window::set_size(5, 3); std::window::set_clear(n, 0, 0);"));
    folder.write("scripts/a.input", "2 screenshot two.png");
    folder.headless(&["--input", "scripts/a.input", "--frames", "7", "--screenshot", "last.png"]).exits(0);
    assert_eq!(folder.pixels("scripts/two.png")[(4, 2)].0, [2, 0, 0]);
    assert_eq!(folder.pixels("last.png")[(4, 2)].0, [7, 0, 0]);
}

#[test]
fn a_gif_shows_the_run_in_game_time() {
    let paint = "std::window::set_size(5, 3); std::window::set_clear(n <= 30 ? 10 : 200, 0, 0);";
    let folder = Folder::with("game.mg", stepping(paint));
    folder.headless(&["--frames", "120", "--gif", "run.gif"]).exits(0);
    let frames = GifDecoder::new(std::io::Cursor::new(folder.read("run.gif"))).unwrap().into_frames();
    let seen = frames.map(Result::unwrap).map(|it| (it.buffer()[(4, 2)].0[0], it.delay().numer_denom_ms()));
    assert_eq!(Vec::from_iter(seen), [(10, (500, 1)), (200, (1500, 1))]);
}

#[test]
fn a_sound_starts_on_its_frame_and_the_wav_lasts_as_long_as_the_run() {
    let folder = Folder::with("game.mg", stepping("if (n == 11) std::snd::play(std::snd::load(\"a.wav\"));"));
    folder.write("a.wav", wav(2, 16, 44_100)).headless(&["--frames", "60", "--wav", "run.wav"]).exits(0);
    let (samples, rate) = folder.samples("run.wav");
    assert_eq!(samples.len(), rate);
    let first = samples.iter().position(|&sample| sample != 0).unwrap();
    let last = samples.iter().rposition(|&sample| sample != 0).unwrap();
    assert!((rate / 6..rate / 6 + rate / 1000).contains(&first), "{first}");
    assert!((last - first).abs_diff(rate / 4) < rate / 1000, "{first} to {last}");

    folder.headless(&["--frames", "60", "--wav", "again.wav"]).exits(0);
    assert!(folder.read("run.wav") == folder.read("again.wav"));
}

#[test]
fn files_are_whole_however_early_the_run_ends() {
    for (source, code) in
        [(game(""), 0), (game("zero /= zero;"), 3), (stepping("if (n == 2) n /= 0 * n;"), 3)]
    {
        let folder = Folder::with("game.mg", source);
        folder.headless(&["--gif", "a.gif", "--wav", "a.wav", "--screenshot", "a.png"]).exits(code);
        assert_eq!(folder.pixels("a.png").dimensions(), (800, 600));
        assert_eq!(folder.pixels("a.gif")[(0, 0)].0, [255; 3]);
        assert!(folder.samples("a.wav").0.len() < 2000);
    }
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_run() {
    let folder = Folder::with("game.mg", game("std::print::i(1);"));
    folder.write("other.mg", "mine").write("art/a.input", "9 screenshot no/a.png").write("b.input", "1 end");
    for option in ["--record", "--screenshot", "--gif", "--wav"] {
        for (path, why) in [("no/a", "no such"), ("art", "folder"), ("other.mg", "over"), ("b.input", "over")]
        {
            folder.headless(&["--input", "b.input", option, path]).exits(2).says(path).says(why).prints("");
        }
    }
    folder.headless(&["--gif", "both", "--wav", "./both"]).exits(2).says("would write over").prints("");
    folder.headless(&["--input", "art/a.input"]).exits(2).says("no/a.png").prints("");
    assert_eq!(folder.read("other.mg"), b"mine");
}

#[test]
fn a_game_that_does_not_compile_leaves_old_outputs_alone() {
    let folder = Folder::with("game.mg", "nope");
    folder.write("old.input", "1 end").headless(&["--record", "old.input", "--gif", "new.gif"]).exits(1);
    assert_eq!(folder.read("old.input"), b"1 end");
    assert!(!folder.path("new.gif").exists());
}
