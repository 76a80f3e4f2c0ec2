//! Programs that draw, against the same frames in LÖVE with no GPU.

use crate::lab::{Job, Lab, Outcome, workload};
use crate::peers::is_installed;
use crate::table::{self, Target, number, ratio, time};

pub const WORKLOADS: [&str; 4] = ["sprites", "turned", "tilemap", "layers"];

pub fn run(lab: &Lab, names: &[&str]) -> Outcome {
    let screen = lab.screen().filter(|_| is_installed("love", "--version"));
    table::heading(&["workload", "mgjit `--draw-all`", "LÖVE", "times faster", "target", "met"]);
    for name in names {
        let game = workload(&format!("{name}.mg"));
        check_picture(lab, name)?;
        let ours = Job::new(lab.headless(&game, &["--draw-all"]), "");
        let screen = screen.filter(|_| workload(&format!("{name}.love")).exists());
        let [ours, love] = lab.seconds([Some(ours), screen.map(|screen| Job::new(screen.love(name), ""))])?;
        let judged = match *name {
            "sprites" => Target::AtLeast(15.0).judge(ratio(love, ours)),
            "turned" => Target::AtLeast(10.0).judge(ratio(love, ours)),
            _ => format!("{} | |", number(ratio(love, ours))),
        };
        table::row(&[name, &time(ours), &time(love), &judged]);
    }
    Ok(())
}

/// These programs print nothing, so their result is the last frame. `X.sum` holds a checksum of its pixels.
fn check_picture(lab: &Lab, name: &str) -> Outcome {
    let picture = lab.path("last.png");
    let mut command = lab.headless(&workload(&format!("{name}.mg")), &["--screenshot"]);
    command.arg(&picture);
    lab.watch(&mut Job::new(command, ""), |_| Ok(()))?;
    let pixels = image::open(picture)?.into_rgb8();
    let sum =
        pixels.iter().fold(0_u64, |sum, byte| sum.wrapping_mul(1_000_003).wrapping_add(u64::from(*byte)));
    let expected = std::fs::read_to_string(workload(&format!("{name}.sum")))?;
    if expected.trim() != format!("{sum:016x}") {
        return Err(format!(
            "the last frame of {name}.mg sums to {sum:016x}, which is not what {name}.sum holds"
        )
        .into());
    }
    Ok(())
}
