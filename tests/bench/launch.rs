//! Tetris: how soon its first frame is done, against an empty LÖVE game's, how fast it runs unseen, and its size.

use std::process::Command;

use crate::lab::{Job, Lab, Outcome, project};
use crate::peers::is_installed;
use crate::table::{self, Target, ratio, time};

pub fn run(lab: &Lab) -> Outcome {
    let tetris = project("games/tetris.mg");
    let screen = lab.screen();
    let love = screen.filter(|_| is_installed("love", "--version")).map(|screen| screen.love("empty"));
    let window = screen.map(|screen| screen.show(lab.mgjit(&tetris, &["--frames", "1"])));
    let headless = Some(lab.headless(&tetris, &["--frames", "1"]));
    let [love, window, headless] =
        lab.seconds([love, window, headless].map(|command| Some(Job::new(command?, ""))))?;
    table::measures();
    for (place, ours, most) in [("in a window", window, 0.5), ("headless", headless, 0.12)] {
        let readings = [time(ours), format!("LÖVE {}", time(love))];
        Target::AtMost(most).report(&format!("first frame {place}, × LÖVE's"), &readings, ratio(ours, love));
    }
    against_real_time(lab)?;
    packed_size(lab)
}

fn packed_size(lab: &Lab) -> Outcome {
    let (mut pack, packed) = (Command::new(&lab.binary), lab.path("packed"));
    if !pack.arg("pack").arg(project("games/tetris.mg")).arg("-o").arg(&packed).output()?.status.success() {
        return Err("Tetris could not be packed".into());
    }
    let bytes = std::fs::metadata(packed.with_extension(std::env::consts::EXE_EXTENSION))?.len();
    Target::AtMost(15.0).report("packed Tetris, in MiB", &[], bytes as f64 / f64::from(1 << 20));
    Ok(())
}

/// Ten minutes of play, launch included. Space drops each piece, and starts again after each game.
fn against_real_time(lab: &Lab) -> Outcome {
    const SECONDS: u32 = 600;
    let keys = ["Left", "Up", "Left", "Space", "Right", "Right", "Space", "Up", "Space"];
    let presses = (10..=SECONDS * 60).step_by(10).zip(keys.iter().cycle());
    let script: String = presses.map(|(frame, key)| format!("{frame} press {key}\n")).collect();
    let mut command = lab.headless(&project("games/tetris.mg"), &["--input"]);
    command.arg(lab.write("play.input", &script)?);
    let prints = String::from_utf8(command.output()?.stdout)?;
    if !prints.contains("game over") {
        return Err("the script did not play a game of Tetris to its end".into());
    }
    let [seconds] = lab.seconds([Some(Job::new(command, prints))])?;
    let readings = [format!("{SECONDS} s of play in {}", time(seconds))];
    Target::AtLeast(1000.0).report("headless, × real time", &readings, ratio(Some(SECONDS.into()), seconds));
    Ok(())
}
