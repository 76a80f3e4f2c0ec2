//! Tetris: how soon its first frame is done, against an empty LÖVE game's, and how fast it runs unseen.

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
    for (place, ours, most) in [("in a window", window, 0.5), ("headless", headless, 0.15)] {
        let readings = [time(ours), format!("LÖVE {}", time(love))];
        Target::AtMost(most).report(&format!("first frame {place}, × LÖVE's"), &readings, ratio(ours, love));
    }
    against_real_time(lab)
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
