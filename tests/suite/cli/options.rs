//! Each run option, and each exit code.

use super::{game, shows, stepping};
use crate::support::{Folder, Run, play, project};

#[test]
fn each_way_of_ending_has_its_code() {
    play(&game("std::print::i(1);"), &[]).exits(0).prints("1\n");
    play(&game("nope;"), &[]).exits(1).says("game.mg:2:1").prints("");
    Folder::new().headless(&[]).exits(2).says("cannot read game.mg");
    play(&game("std::print::i(1); zero /= zero;"), &[]).exits(3).says("game.mg:2:").prints("1\n");
    play(&game("std::test::assert(false, \"oh\");"), &[]).exits(3).says("assertion failed: oh");
    play(&game("while (true) {}"), &["--timeout", "0.1"]).exits(4).says("before frame 1");
}

#[test]
fn bad_usage_is_refused_before_the_game_starts() {
    let bad: [&[&str]; 11] = [
        &["--nope"],
        &["other.mg"],
        &["--frames"],
        &["--frames", "-1"],
        &["--seed", "x"],
        &["--timeout", "0"],
        &["--timeout", "nan"],
        &["--max-memory", "0"],
        &["--input", "gone.input"],
        &["--link", "gone.so"],
        &["--restart-on-save"],
    ];
    for options in bad {
        play(&game("std::print::i(1);"), options).exits(2).says("error").prints("");
    }
    Folder::new().run(&[]).exits(2).says("Usage");
    Folder::new().run(&["--headless"]).exits(2).says("name a game");
}

#[test]
fn a_way_of_scaling_must_be_one_of_the_three() {
    play(&game("std::window::set_scaling(std::window::Whole);"), &[]).exits(0);
    play(&game("std::window::set_scaling(3);"), &[]).exits(3).says("game.mg:2:").says("`window::Whole`");
}

#[test]
fn a_near_miss_gets_a_hint() {
    let folder = Folder::with("pong/game.mg", game(""));
    folder.run(&["tset"]).exits(2).says("`mgjit test`");
    folder.run(&["pong"]).exits(2).says("`mgjit pong/game.mg`");
    folder.run(&["pong/game"]).exits(2).says("`mgjit pong/game.mg`");
}

#[test]
fn frames_come_from_the_option_then_the_script_then_the_default() {
    let folder = Folder::with("game.mg", stepping("std::print::i(n);"));
    folder.write("long.input", "4000 press A").write("short.input", "2 end");
    let frames = |options: &[&str]| {
        let run = folder.headless(options).exits(0);
        (run.stdout.lines().count(), run.stderr.contains("--frames"))
    };
    assert_eq!(frames(&["--frames", "0"]), (0, false));
    assert_eq!(frames(&["--frames", "3", "--input", "long.input"]), (3, false));
    assert_eq!(frames(&["--input", "short.input"]), (2, false));
    assert_eq!(frames(&["--input", "long.input"]), (4000, true));
    assert_eq!(frames(&[]), (3600, true));
}

#[test]
fn the_seed_comes_from_the_option_then_the_script_then_is_zero() {
    let folder = Folder::with("game.mg", game("std::print::i(std::math::irandom(1000000000));"));
    folder.write("a.input", "seed 7");
    let rolled = |options: &[&str]| folder.headless(options).exits(0).stdout;
    assert_eq!(rolled(&[]), rolled(&["--seed", "0", "--input", "a.input"]));
    assert_eq!(rolled(&["--input", "a.input"]), rolled(&["--seed", "7"]));
    assert_ne!(rolled(&[]), rolled(&["--seed", "7"]));
}

#[test]
fn a_timeout_shows_where_the_game_was() {
    let source = stepping("if (n == 3) spin();") + "void spin() {\nwhile (true) {}\n}";
    let run = play(&source, &["--timeout", "0.5"]).exits(4).says("in frame 3").says("spin at game.mg:5:");
    run.says("game.mg:2:").says("--timeout");
}

#[test]
fn a_frame_that_is_late_fails_even_if_it_ends() {
    let source = game("std::str::upper(std::str::repeat(\"é\", 10000000));");
    play(&source, &["--timeout", "0.001"]).exits(4).says("timed out");
    let endless =
        "object A { event step { create A; delete this; } } object main { event create { create A; } }";
    play(endless, &["--timeout", "0.1"]).exits(4).says("always creates another");
}

#[test]
fn what_a_game_lets_go_of_does_not_pile_up() {
    let many_bindings = "object Hero { int a; int b; int c; int d; int e; }
        object Fan {
            event create(Hero h) { bind(h.a, f); bind(h.b, f); bind(h.c, f); bind(h.d, f); bind(h.e, f); }
            void f(int old, int now) { }
            event step { destroy this; }
        }
        object main { Hero h = create Hero; event step { for (int i = 0; i < 20; i++) create Fan(h); } }";
    let borrowed_arrays = "string label;
        int pick(int k) { int a[200]; int b[200]; int c[200]; int d[200]; int e[200]; int f[200];
            a[k] = b[k] = c[k] = d[k] = e[k] = f[k] = 1; return a[0] + b[1] + c[2] + d[3] + e[4] + f[5]; }
        object main { event step { for (int i = 0; i < 100; i++) label = \"score \" + pick(i); } }";
    let kept = "object Tune { } object main { Tune old; event step {
        for (int i = 0; i < 300; i++) { Tune now = create Tune; std::game::keep(now); delete old; old = now; } } }";
    for source in [many_bindings, borrowed_arrays, kept] {
        play(source, &["--max-memory", "1", "--frames", "1000"]).exits(0);
    }
}

#[test]
fn memory_is_limited() {
    let source = game("list<int> xs; for (int i = 0; i < 1000000; i++) xs.add(i);");
    play(&source, &["--max-memory", "2"]).exits(3).says("its limit is 2 MiB").says("game.mg:2:");
    play(&source, &["--max-memory", "64"]).exits(0);
    play(&source, &["--max-memory", "1000000"]).exits(0);
    for endless in [
        "while (true) create main2;",
        "sprite s = std::spr::load(\"x\"); while (true) std::spr::render(s, 0, 0);",
    ] {
        play(&(game(endless) + "object main2 {}"), &["--max-memory", "2"]).exits(3).says("out of memory");
    }
}

#[test]
fn strict_fails_on_any_warning() {
    for statements in ["std::spr::load(\"gone.png\");", "int x = 1; int x = 2;"] {
        play(&game(statements), &[]).exits(0).says("warning");
        play(&game(statements), &["--strict"]).exits(3).says("--strict");
    }
    play(&game(""), &["--strict", "--play"]).exits(0);
}

#[test]
fn stats_go_to_standard_error_and_show_which_frames_were_drawn() {
    let source = stepping("std::window::set_size(8, 8);");
    let run = play(&source, &["--frames", "5", "--stats"]).exits(0).prints("");
    let run = run.says("compile").says("frames    5,").says("p99").says("objects   1").says("memory");
    assert!(!run.stderr.contains("pictures"));
    play(&source, &["--frames", "5", "--stats", "--draw-all"]).says("pictures  5,");
    assert_eq!(play(&source, &["--frames", "5"]).stderr, "");
}

#[cfg(unix)]
#[test]
fn link_lets_extern_reach_a_native_library() {
    let c = "#include <string.h>\nint count(const char *s, int n) { return strlen(s) * n; } double half(double x) { return x / 2; }";
    let externs = "extern int count(string s, int n); extern float half(float x);";
    let folder =
        Folder::with("game.mg", game("std::print::i(count(\"abc\", 2)); std::print::f(half(3));") + externs);
    folder.write("tiny.c", c).write("game.out", "6\n1.500000\n");
    let mut cc = std::process::Command::new("cc");
    Run::of(cc.current_dir(folder.path("")).args(["-shared", "-fPIC", "tiny.c", "-o", "tiny.so"])).exits(0);
    folder.headless(&[]).exits(1).says("--link");
    folder.headless(&["--link", "tiny.so"]).exits(0).prints("6\n1.500000\n");
    folder.headless(&["--link", "tiny.c"]).exits(2).says("cannot load the library tiny.c");
    folder.run(&["check", "game.mg", "--link", "tiny.so"]).exits(0);
    folder.run(&["test", "game.mg", "--link", "tiny.so"]).exits(0);
    folder.run(&["pack", "game.mg", "-o", "packed", "--link", "tiny.so"]).exits(0).says("is not packed");
}

#[test]
fn colour_is_for_a_terminal() {
    let folder = Folder::with("game.mg", game("nope;"));
    let has_colour = |command: &mut std::process::Command| {
        Run::of(command.args(["check", "game.mg"])).exits(1).stderr.contains('\u{1b}')
    };
    assert!(!has_colour(folder.command().env_remove("NO_COLOR")));
    assert!(has_colour(folder.command().env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1")));
    assert!(!has_colour(folder.command().env("CLICOLOR_FORCE", "1")));
}

#[test]
fn version_and_completions_are_printed() {
    Folder::new().run(&["--version"]).exits(0).prints(&format!("mgjit {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        shows(&Folder::new().run(&["completions", shell]).exits(0), &["headless", "bless"]);
    }
}

#[test]
fn the_reference_has_the_same_options_as_the_help() {
    let reference = std::fs::read_to_string(project("docs/commands.md")).unwrap();
    let flags = |text: &str| -> std::collections::BTreeSet<String> {
        let words = text.split(|c: char| c != '-' && !c.is_ascii_lowercase());
        words
            .filter(|word| word.starts_with("--") && !["--help", "--version"].contains(word))
            .map(str::to_owned)
            .collect()
    };
    for command in ["GAME.mg", "new", "check", "test", "pack"] {
        let arguments = if command == "GAME.mg" { &["--help"][..] } else { &[command, "--help"] };
        let help = Folder::new().run(arguments).exits(0).stdout;
        let listed = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let listed = Vec::from_iter(listed.filter_map(|line| line.trim().split("  ").next()));
        let section =
            reference.split("\n## ").find(|it| it.starts_with(&format!("`mgjit {command}"))).unwrap();
        let rows = section.lines().filter(|line| line.starts_with("| `-"));
        let rows = Vec::from_iter(rows.filter_map(|row| row.split(" | ").next()));
        assert_eq!(flags(&rows.join(" ")), flags(&listed.join(" ")), "{command}");
    }
}
