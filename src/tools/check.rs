//! `mgjit check`.

use std::sync::Arc;

use super::arguments::CheckArguments;
use super::print;
use crate::engine::{Exit, Stop, console};
use crate::platform::Disk;
use crate::project::Links;
use crate::project::Project;

pub(super) fn check(arguments: CheckArguments) -> Result<Exit, Stop> {
    let checked = Links::open(&arguments.link).map_err(Stop::usage).and_then(|links| {
        Project::new(arguments.game, Arc::new(Disk), links).check(arguments.emit, !arguments.no_main)
    });
    let (exit, report, listing) = match checked {
        Ok((report, listing)) if report.has_errors() => (Exit::CompileError, report, listing),
        Ok((report, listing)) if arguments.strict && report.has_warnings() => {
            (Exit::RuntimeError, report, listing)
        }
        Ok((report, listing)) => (Exit::Success, report, listing),
        Err(stop) => (stop.exit, stop.report, String::new()),
    };
    if arguments.json {
        print(format!("{:#}\n", report.to_json()).as_bytes())?;
    } else {
        console::report(&report);
        print(listing.as_bytes())?;
    }
    Ok(exit)
}
