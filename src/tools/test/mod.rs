//! `mgjit test`.
//!
//! ```text
//! find ─► expect ─────► isolate ─────► judge ──────────► tally, junit
//! tests   what each     runs it in a   compares, and     for people,
//!         should do     child process  blesses           and for CI
//! ```

mod diff;
mod expect;
mod find;
mod isolate;
mod judge;
mod junit;
mod tally;

use std::fs::File;
use std::io::Write;
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc;
use std::time::{Duration, Instant};

pub(super) use isolate::run_as_child;

use self::find::Test;
use self::judge::Verdict;
use self::tally::Tally;
use super::arguments::TestArguments;
use super::outputs;
use crate::engine::{Exit, Stop};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

struct Finished<'a> {
    test: &'a Test,
    verdict: Verdict,
    time: Duration,
}

pub(super) fn test(arguments: TestArguments) -> Result<Exit, Stop> {
    let tests = find::tests(&arguments.paths)?;
    outputs::check(arguments.junit.as_deref(), [])?;
    let junit = match &arguments.junit {
        Some(path) => Some((path, File::create(path).map_err(|error| Stop::cannot_write(path, &error))?)),
        None => None,
    };
    let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, SeqCst));

    let mut tally = Tally::new(tests.len());
    run_all(&tests, &arguments, &mut tally)?;
    let finished = tally.finish()?;
    if let Some((path, mut file)) = junit {
        file.write_all(junit::xml(&finished).as_bytes()).map_err(|error| Stop::cannot_write(path, &error))?;
    }
    if INTERRUPTED.load(SeqCst) {
        Ok(Exit::Interrupted)
    } else if finished.is_empty() {
        Err(find::found_none(&arguments.paths))
    } else if finished.iter().any(|each| each.verdict.is_err()) {
        Ok(Exit::RuntimeError)
    } else {
        Ok(Exit::Success)
    }
}

fn run_all<'a>(tests: &'a [Test], arguments: &TestArguments, tally: &mut Tally<'a>) -> Result<(), Stop> {
    let jobs = arguments.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let (next, (sender, results)) = (AtomicUsize::new(0), mpsc::channel());
    let work = |sender: mpsc::Sender<_>| loop {
        let (index, began) = (next.fetch_add(1, SeqCst), Instant::now());
        let Some(test) = tests.get(index) else { break };
        let finished = Finished { test, verdict: judge::judge(test, arguments), time: began.elapsed() };
        if INTERRUPTED.load(SeqCst) || sender.send((index, finished)).is_err() {
            break;
        }
    };
    std::thread::scope(|scope| {
        for sender in vec![sender; jobs.min(tests.len())] {
            scope.spawn(|| work(sender));
        }
        results.into_iter().try_for_each(|(index, finished)| tally.add(index, finished))
    })
}
