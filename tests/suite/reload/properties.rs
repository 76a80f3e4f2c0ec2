//! What must hold of any program. `PROPTEST_CASES` sets how many of them to try.

use std::fmt::Write;

use super::generate::{Dice, Shape};
use super::model::Model;
use super::run;

const FRAMES: usize = 60;

pub fn for_each_seed(usually: u64, test: impl Fn(&mut Dice)) {
    let count = std::env::var("PROPTEST_CASES").map_or(usually, |count| count.parse().unwrap());
    for seed in 0..count {
        println!("seed {seed}");
        test(&mut Dice(seed));
    }
}

#[track_caller]
fn assert_prints(versions: &[String], script: &str, expected: &str) {
    let run = run(versions, script);
    let difference = run.stdout.lines().zip(expected.lines()).enumerate().find(|(_, (a, b))| a != b);
    let reloads = run.stderr.matches("reloaded v").count();
    assert!(
        run.code == 0 && run.stdout == expected && reloads == script.matches("reload").count(),
        "{}\n{script}\n{}\nfirst difference: {difference:#?}",
        versions.join("\n----\n"),
        run.stderr,
    );
}

/// A busy game, the frames in which its key is pressed, and what it prints in each when left alone.
fn undisturbed(dice: &mut Dice) -> (String, Vec<bool>, Vec<String>) {
    let source = Shape::random(dice).busy_program(dice);
    let presses: Vec<bool> = (0..FRAMES).map(|frame| frame % 2 == 0 && dice.one_in(3)).collect();
    let script =
        String::from_iter((0..FRAMES).filter(|&at| presses[at]).map(|at| format!("{} press A;", at + 1)));
    let run = run(&[&source], &format!("{script} {FRAMES} end"));
    assert_eq!(run.code, 0, "{source}\n{}", run.stderr);
    (source, presses, run.stdout.split_inclusive('\n').map(str::to_owned).collect())
}

/// Plays such a game with so many reloads and rewinds, and expects each frame to be as it always was.
fn disturb(dice: &mut Dice, reloads: usize, rewinds: usize) {
    let (source, presses, lines) = undisturbed(dice);
    let mut ticks = |count| Vec::from_iter((0..count).map(|_| 1 + dice.below(FRAMES)));
    let (reloads, rewinds) = (ticks(reloads), ticks(rewinds));
    let (mut script, mut expected, mut frames_done) = (String::new(), String::new(), 0);
    for tick in 1.. {
        if rewinds.contains(&tick) && frames_done > 0 {
            let frames = 1 + dice.below(frames_done);
            write!(script, "{tick} rewind {frames};").unwrap();
            frames_done -= frames;
        }
        script.extend(reloads.iter().filter(|&&at| at == tick).map(|_| format!("{tick} reload v1.mg;")));
        script.extend(presses[frames_done].then(|| format!("{tick} press A;")));
        expected += &lines[frames_done];
        frames_done += 1;
        if frames_done == FRAMES {
            return assert_prints(&[source], &format!("{script} {tick} end"), &expected);
        }
    }
}

#[test]
fn reloading_the_same_source_changes_nothing() {
    for_each_seed(8, |dice| disturb(dice, 3, 0));
}

#[test]
fn rewinding_and_playing_again_gives_the_same_frames() {
    for_each_seed(8, |dice| disturb(dice, 0, 4));
}

#[test]
fn so_does_rewinding_past_reloads() {
    for_each_seed(4, |dice| disturb(dice, 3, 4));
}

#[test]
fn edits_keep_every_matched_value_and_reference() {
    for_each_seed(16, |dice| {
        let mut shape = Shape::random(dice);
        let (mut model, create) = Model::random(dice, &shape);
        let mut versions = vec![shape.program(|class| class.map_or(create.clone(), |_| String::new()))];
        let (mut script, mut expected) = ("4 end;".to_owned(), model.line());
        for frame in 2..=4 {
            (0..6).for_each(|_| shape.edit(dice));
            model = model.reloaded(&shape);
            versions.push(shape.program(|_| String::new()));
            write!(script, "{frame} reload v{frame}.mg;").unwrap();
            expected += &model.line();
        }
        assert_prints(&versions, &script, &expected);
    });
}
