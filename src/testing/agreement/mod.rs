//! Shows the optimiser and the back end to be right: random programs must print the same and fail in the same place
//! when interpreted, when compiled plainly, and when optimised. Garbage is collected at every chance.
//! Their WebAssembly must be valid, and tests/web runs it against the native code.
//!
//! `MGJIT_PROGRAMS=first..last` picks the seeds, for a long run.

mod expressions;
mod generate;
mod interpret;
mod machine;
mod statements;

use std::sync::Arc;

use super::run;
use crate::platform::Disk;
use crate::project::Links;
use crate::project::Project;

const FRAMES: usize = 3;

/// Returns whether the program faulted.
fn compare(seed: u64, folder: &std::path::Path) -> bool {
    let path = folder.join(format!("seed-{seed}.mg"));
    let source = generate::program(seed);
    std::fs::write(&path, &source).unwrap();
    run::keep_for_browser(&format!("seed-{seed}"), &source, FRAMES);
    let project = Project::new(path.clone(), Arc::new(Disk), Links::default());
    let (program, _) = project.program().unwrap_or_else(|stop| panic!("{}", stop.report));

    for optimise in [false, true] {
        assert_eq!(
            run::check_webassembly(&Project { optimise, ..project.clone() }),
            Ok(()),
            "{}",
            path.display()
        );
    }

    crate::runtime::world::ALWAYS_COLLECT.set(true);
    let (expected, fault) = interpret::run(&program, FRAMES);
    let [plain, optimised] =
        [false, true].map(|optimise| run::run(Project { optimise, ..project.clone() }, FRAMES, |_| ()));
    for (name, (printed, report)) in [("plain", &plain), ("optimised", &optimised)] {
        let differs = printed.lines().zip(expected.lines()).enumerate().find(|(_, (a, b))| a != b);
        assert!(*printed == expected, "{}: the {name} build printed otherwise: {differs:?}", path.display());
        let span = report.as_ref().and_then(|report| report.diagnostics[0].span);
        assert_eq!(span, fault, "{}: the {name} build failed otherwise: {report:?}", path.display());
    }
    let [plain, optimised] = [plain, optimised].map(|(_, report)| report.unwrap_or_default().to_string());
    assert_eq!(plain, optimised, "{}", path.display());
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
        std::fs::remove_dir(folder).unwrap();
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
