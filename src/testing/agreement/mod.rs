//! Shows the optimiser and the back end to be right: random programs must print the same and fail in the same place
//! when interpreted, when compiled plainly, when optimised, and when reloaded and rewound. Garbage is collected at
//! every chance. Their WebAssembly must be valid, and tests/web runs it against the native code.
//!
//! The interpreter runs the IR, and so cannot tell whether waiting is lowered rightly. For that, a program in which
//! nothing else happens meanwhile must do the same with its waits as without.
//!
//! `MGJIT_PROGRAMS=first..last` picks the seeds, for a long run.

mod compound;
mod expressions;
mod generate;
mod interpret;
mod machine;
mod statements;
mod value;

use std::path::Path;
use std::sync::Arc;

use self::generate::{ENDINGS, Program};
use super::run;
use crate::platform::Disk;
use crate::project::{Links, Project};
use crate::source::{Report, Span};

const FRAMES: usize = 4;
const NAP: &str = "if (naps++ % 3 != 1) wait_frames(1);";
const QUIET_FRAMES: usize = 40;
/// The program has time to finish.
const QUIET_NAP: &str = "if (naps++ % 3 != 1 && naps < 55) wait_frames(1);";

/// The text of one of the programs.
pub fn random_program(seed: u64) -> String {
    Program::new(seed).text(ENDINGS[0], NAP)
}

fn project(path: &Path, text: &str) -> Project {
    std::fs::write(path, text).unwrap();
    Project::new(path.to_owned(), Arc::new(Disk), Links::default())
}

fn interpret(project: &Project, frames: usize) -> (Vec<String>, Option<Span>) {
    let (program, _) = project.program().unwrap_or_else(|stop| panic!("{}", stop.report));
    interpret::run(&program, frames)
}

fn expect(what: &str, (printed, report): &(String, Option<Report>), expected: &str, fault: Option<Span>) {
    let differs = printed.lines().zip(expected.lines()).enumerate().find(|(_, (a, b))| a != b);
    let failure = report.as_ref().map(Report::to_string);
    assert!(printed == expected, "{what}, it printed otherwise: {differs:?} {failure:?}");
    assert_eq!(report.as_ref().and_then(|report| report.diagnostics[0].span), fault, "{what}: {failure:?}");
}

/// Returns whether the program faulted.
fn compare(seed: u64, folder: &Path) -> bool {
    let (program, path) = (Program::new(seed), folder.join(format!("seed-{seed}.mg")));
    let (frames, nap) = if program.is_quiet { (QUIET_FRAMES, QUIET_NAP) } else { (FRAMES, NAP) };
    let (source, name) = (program.text(ENDINGS[0], nap), path.display());
    let game = project(&path, &source);
    run::keep_for_browser(&format!("seed-{seed}"), &source, frames);
    let (mut printed, fault) = interpret(&game, frames);
    if program.is_quiet {
        let (without_waits, its_fault) =
            interpret(&project(&folder.join("hasty.mg"), &program.text(ENDINGS[0], "")), 0);
        assert!(
            (without_waits.concat(), its_fault) == (printed.concat(), fault),
            "{name}: waiting made a difference"
        );
    }

    crate::runtime::world::ALWAYS_COLLECT.set(true);
    let [plain, optimised] = [false, true].map(|optimise| {
        let game = Project { optimise, times_turns: seed.is_multiple_of(3), ..game.clone() };
        assert_eq!(run::check_webassembly(&game), Ok(()), "{name}");
        let outcome = run::run(game, frames, |_| ());
        expect(&format!("{name}: with optimising {optimise}"), &outcome, &printed.concat(), fault);
        outcome.1.unwrap_or_default().to_string()
    });
    assert_eq!(plain, optimised, "{name}");

    std::fs::write(folder.join("other.mg"), program.text(ENDINGS[1], nap)).unwrap();
    let script = format!("2 reload other.mg\n4 rewind 1\n5 reload seed-{seed}.mg\n");
    if printed.len() > 4 {
        printed.insert(3, printed[3].clone());
    }
    expect(
        &format!("{name}: reloaded and rewound"),
        &run::run_script(Project { cache: Some(Arc::default()), ..game }, &script, frames + 1, |_| ()),
        &printed.concat(),
        fault,
    );
    std::fs::remove_file(path).unwrap();
    fault.is_some()
}

#[test]
fn random_programs_run_the_same_three_ways() {
    let seeds = std::env::var("MGJIT_PROGRAMS").unwrap_or("0..30".to_owned());
    let [first, last]: [u64; 2] =
        <[&str; 2]>::from(seeds.split_once("..").unwrap()).map(|end| end.parse().unwrap());
    // A failure leaves its program behind.
    let folder = tempfile::tempdir().unwrap().keep();
    let work = move || {
        let faulted = (first..last).filter(|&seed| compare(seed, &folder)).count() as u64;
        std::fs::remove_dir_all(folder).unwrap();
        faulted
    };
    let (faulted, total) =
        (crate::platform::with_big_stack("test", work).unwrap().join().unwrap(), last - first);
    println!("{total} programs agreed, of which {faulted} faulted");
    assert!(
        total < 30 || (total / 10..total * 3 / 4).contains(&faulted),
        "too few programs show one or other ending"
    );
}
