//! Going back, alone and together with reloads and restarts.

use super::events::heard;
use super::{folder, game, run, run_in};

fn counter(step: i32) -> String {
    game("int n;", "", &format!("(n += {step})"))
}

#[test]
fn recomputed_frames_print_nothing() {
    let printed = run(&[counter(1)], "28 rewind 3; 29 end").exits(0).stdout;
    assert!(
        printed.lines().map(|line| line.parse::<i32>().unwrap()).eq((1..=27).chain(25..=26)),
        "{printed}"
    );
}

#[test]
fn recomputed_frames_play_nothing_and_a_sound_goes_back_with_the_game() {
    let last_of = |samples: &[i16], tick: usize, ticks: usize| samples[samples.len() * tick / ticks - 1];
    let straight = heard("20 end");
    let rewound = heard("19 rewind 10\n25 end");
    assert!(last_of(&rewound, 25, 25).abs_diff(last_of(&straight, 15, 20)) < 100);

    let before_it = heard("19 rewind 17\n25 end");
    assert_eq!(last_of(&before_it, 21, 25), 0);
    assert!(last_of(&before_it, 25, 25).abs_diff(last_of(&straight, 8, 20)) < 100);
}

#[test]
fn recomputed_frames_write_nothing_and_read_what_they_read_before() {
    let step = r#"if (++n < 6) { seen += std::file::read("log"); std::file::write("log", "" + n); }"#;
    let source = format!(r#"int n; string seen; object main {{ event step {{ {step} say(seen); }} }}"#);
    let versions = [source.clone(), source.replace("++n < 6", "false")];
    let folder = folder(&versions, "6 rewind 2\n6 reload v2.mg\n6 end");
    run_in(&folder, &[]).exits(0).prints("\n1\n12\n123\n1234\n12\n");
    assert_eq!(folder.read("log"), b"5");
}

#[test]
fn going_back_too_far_stops_after_the_creation_of_main() {
    let source = game("int n;", r#"say("created"); n = 10;"#, "++n");
    run(&[source], "3 rewind 18446744073709551615; 4 rewind 5; 4 end")
        .exits(0)
        .prints("created\n11\n12\n11\n11\n");
}

#[test]
fn going_back_past_a_reload_finds_the_state_as_it_was_and_goes_on_under_the_new_code() {
    run(&[counter(1), counter(100)], "4 reload v2.mg; 6 rewind 3; 8 rewind 1; 8 end")
        .exits(0)
        .prints("1\n2\n3\n103\n203\n102\n202\n202\n");
}

#[test]
fn going_back_finds_what_a_later_reload_removed() {
    let versions = [game("int n; int kept;", "kept = 7;", "kept"), counter(1), game("int kept;", "", "kept")];
    run(&versions, "3 reload v2.mg; 4 reload v3.mg; 5 rewind 3; 5 end").exits(0).prints("7\n7\n1\n0\n7\n");
    run(&versions, "3 reload v2.mg; 4 rewind 2; 4 reload v3.mg; 4 end").exits(0).prints("7\n7\n1\n7\n");
}

#[test]
fn the_reloads_on_the_way_happen_again_in_silence() {
    let source = game(r#"int n; object T { event reload { say("reload"); n += 100; } }"#, "create T;", "++n");
    run(&[source], "2 reload v1.mg; 3 reload v1.mg; 3 reload v1.mg; 3 reload v1.mg; 5 rewind 1; 5 end")
        .exits(0)
        .prints("1\nreload\n102\nreload\nreload\nreload\n403\n404\n404\n");
}

#[test]
fn a_script_goes_back_exactly_however_many_reloads_it_has_made() {
    let reloads: String = (2..=80).map(|frame| format!("{frame} reload v1.mg;")).collect();
    let printed =
        run(&[counter(1)], &format!("{reloads} 81 rewind 40; 82 rewind 38; 82 end")).exits(0).stdout;
    assert!(printed.ends_with("\n80\n41\n4\n"), "{printed}");
}

#[test]
fn keys_are_as_the_player_has_them_after_a_jump() {
    let source = game("using std::key;", "", r#"is_down(A) + " " + is_pressed(A)"#);
    let last = |script| run(&[&source], script).exits(0).stdout.lines().last().unwrap().to_owned();
    assert_eq!(last("1 down A; 3 up A; 5 rewind 3; 5 end"), "false false");
    assert_eq!(last("3 down A; 5 rewind 3; 5 end"), "true true");
    assert_eq!(last("1 down A; 5 rewind 3; 5 end"), "true false");
    assert_eq!(last("4 press A; 5 rewind 3; 5 end"), "false false");
    assert_eq!(last("4 press A; 5 restart; 5 end"), "false false");
}

#[test]
fn a_restart_uses_the_newest_code_and_has_no_past() {
    run(&[counter(1), counter(10)], "3 reload v2.mg; 4 restart; 6 rewind 4; 6 end")
        .exits(0)
        .prints("1\n2\n12\n10\n20\n10\n");
}

#[test]
fn a_recording_of_jumps_and_reloads_repeats_the_run() {
    let script = "3 rewind 1\n3 reload v2.mg\n5 reload v1.mg\n5 rewind 2\n7 rewind 1\n7 restart\n9 end";
    let folder = folder(&[counter(1), counter(10)], script);
    let first = run_in(&folder, &["--record", "again.input"]).exits(0);
    folder.run(&["--headless", "v1.mg", "--input", "again.input"]).exits(0).prints(&first.stdout);
}

#[test]
fn history_is_kept_only_if_the_script_rewinds() {
    let stats = |script| run_in(&folder(&[counter(1)], script), &["--stats"]).exits(0).stderr;
    assert!(stats("2 rewind 1\n3 end").contains("\nhistory  "));
    assert!(!stats("3 end").contains("\nhistory  "));
}
