//! Hot reload and rewind: their delay, and their cost in time and memory.

use std::fs;
use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use crate::growth::{FLAT, crowd};
use crate::lab::{Finished, Job, Lab, Outcome, median, project, workload};
use crate::peers::Screen;
use crate::stats::{figure, figures};
use crate::table::{self, Target, mebibytes, ratio, time};

const FRAME: f64 = 1.0 / 60.0;
const SAVES: usize = 9;
const OBJECTS: usize = 100_000;

pub fn run(lab: &Lab) -> Outcome {
    let screen = lab.screen();
    table::measures();
    if let Some(screen) = screen {
        saving_tetris(lab, screen)?;
        saving_one_part(lab, screen, 8)?;
        saving_one_part(lab, screen, 80)?;
    }
    migrating(lab)?;
    history(lab)?;
    many_reloads(lab)
}

/// Copies Tetris to where it can be edited, and gives its source.
fn copy_tetris(lab: &Lab) -> Outcome<String> {
    fs::create_dir_all(lab.path("tetris"))?;
    for asset in fs::read_dir(project("games/tetris"))? {
        let asset = asset?;
        fs::copy(asset.path(), lab.path("tetris").join(asset.file_name()))?;
    }
    fs::copy(project("games/tetris.mg"), lab.path("tetris.mg"))?;
    Ok(fs::read_to_string(lab.path("tetris.mg"))?)
}

fn edited(source: &str, edit: usize) -> String {
    format!("{source}\nint edit = {edit};\n")
}

fn saving_tetris(lab: &Lab, screen: &Screen) -> Outcome {
    let source = copy_tetris(lab)?;
    let run =
        saving(lab, screen, "tetris.mg", "Tetris", |edit| lab.write("tetris.mg", &edited(&source, edit)))?;
    let dropped = figures(&run, "dropped", "")?[0];
    Target::AtMost(0.0).report("frames dropped", &[format!("{SAVES} saves")], dropped);
    Ok(())
}

/// Each save changes a speed in the first of so many files.
fn saving_one_part(lab: &Lab, screen: &Screen, parts: usize) -> Outcome {
    let part = fs::read_to_string(workload("part.mg"))?;
    let (mut main, mut creations) = (String::new(), String::new());
    for n in 0..parts {
        lab.write(&format!("part{n}.mg"), &part)?;
        main += &format!("namespace part{n} = open \"part{n}.mg\";\n");
        creations += &format!("create part{n}::Guard; ");
    }
    main += &format!("object main {{ event create {{ {creations} std::print::s(\"start\"); }} }}\n");
    lab.write("parts.mg", &main)?;
    let lines = parts * part.lines().count() + main.lines().count();
    saving(lab, screen, "parts.mg", &format!("one of {} files with {lines} lines", parts + 1), |edit| {
        lab.write("part0.mg", &part.replace("1.5", &format!("1.6{edit}")))
    })?;
    Ok(())
}

fn saving(
    lab: &Lab,
    screen: &Screen,
    game: &str,
    what: &str,
    save: impl Fn(usize) -> Outcome<PathBuf>,
) -> Outcome<Finished> {
    let mut command = screen.show(lab.mgjit(&lab.path(game), &["--stats", "--frames", "480", "--input"]));
    command.arg(lab.write("start.input", "5 press Space\n")?);
    let run = lab.watch(&mut Job::new(command, "start\n"), |_| {
        sleep(Duration::from_secs(2));
        for edit in 0..SAVES {
            save(edit)?;
            // Not a whole number of frames, so that the saves fall in different parts of one.
            sleep(Duration::from_millis(507));
        }
        Ok(())
    })?;
    let delays = figures(&run, "reload", "first frame")?;
    if delays.len() != SAVES {
        return Err(format!("{SAVES} saves made {} reloads", delays.len()).into());
    }
    let (delay, measure) = (median(delays), format!("saving {what} to its first new frame, in frames"));
    Target::AtMost(2.0).report(&measure, &[time(delay)], delay / FRAME);
    Ok(run)
}

fn crowd_job(lab: &Lab, frames: usize, name: &str, script: &str) -> Outcome<Job> {
    let mut command =
        lab.headless(&lab.write("crowd.mg", &crowd(OBJECTS, frames))?, &["--stats", "--frames", "9999"]);
    command.arg("--input").arg(lab.write(name, script)?);
    Ok(Job::new(command, format!("{OBJECTS}\n")))
}

/// The edit adds a member, so every object has to move.
fn migrating(lab: &Lab) -> Outcome {
    lab.write("wider.mg", &crowd(OBJECTS, 10).replace("object Dot {", "object Dot { int health = 3;"))?;
    let runs = lab.race(&mut [&mut crowd_job(lab, 10, "wider.input", "5 reload wider.mg\n")?])?;
    let pause = figure(&runs[0], "reload", "migrating")?;
    Target::Under(2.0).report("migrating 100,000 objects, in frames", &[time(pause)], pause / FRAME);
    Ok(())
}

/// Headless, history is kept only as far back as the script rewinds. This one does so after the game has ended.
fn history(lab: &Lab) -> Outcome {
    let runs = lab.race(&mut [&mut crowd_job(lab, 3600, "history.input", "9000 rewind 3600\n")?])?;
    let (mean, worst) = (figure(&runs[0], "history", "mean")?, figure(&runs[0], "history", "max")?);
    let readings = [format!("mean {}", time(mean)), format!("max {}", time(worst))];
    Target::Under(5.0).report("history at 100,000 objects, % of a frame", &readings, mean / FRAME * 100.0);
    Ok(())
}

fn many_reloads(lab: &Lab) -> Outcome {
    let source = copy_tetris(lab)?;
    for edit in 0..2 {
        lab.write(&format!("edit-{edit}.mg"), &edited(&source, edit))?;
    }
    let peak = |count: usize| {
        let reloads: String = (0..count).map(|n| format!("{} reload edit-{}.mg\n", n + 2, n % 2)).collect();
        let mut command =
            lab.headless(&lab.path("tetris.mg"), &["--frames", &(count + 1).to_string(), "--input"]);
        command.arg(lab.write("reloads.input", &format!("1 press Space\n{reloads}"))?);
        lab.peak_memory(&mut Job::new(command, "start\n"))
    };
    let (few, many) = (peak(100)?, peak(1000)?);
    let measure = "peak memory over 100 and 1,000 reloads of Tetris: growth";
    FLAT.report(measure, &[few, many].map(mebibytes), ratio(many, few));
    Ok(())
}
