//! Runs a game with no display or sound device, as fast as it will go.

use std::io::Write;
use std::path::PathBuf;

use crate::abi::Interruption;
use crate::engine::{Devices, Exit, GameSource, Session, Settings, Stop, Watchdog};
use crate::runtime::builtins::Isolated;
use crate::source::Report;

/// A minute at the usual rate.
const DEFAULT_FRAMES: u64 = 3600;

/// How a game that compiled came to an end. All of it has been reported.
pub struct Ending {
    pub exit: Exit,
    pub stop: Option<Stop>,
    /// The files of the images, sounds and fonts that it asked for.
    pub assets: Vec<PathBuf>,
}

pub fn run(source: Box<dyn GameSource>, settings: Settings, output: Box<dyn Write>) -> Result<Ending, Stop> {
    let build = source.build(None, None).result?;
    let control = source.control();
    let watchdog = Watchdog::start(control.clone(), settings.limits.timeout);
    let script = settings.script.as_ref().map(|loaded| &loaded.script);
    let has_end = settings.frames.is_some() || script.is_some_and(|script| script.end.is_some());
    let last =
        if has_end { u64::MAX } else { script.map_or(0, |script| script.last_frame()).max(DEFAULT_FRAMES) };

    let devices = Devices { output, sound: None, environment: Box::new(Isolated) };
    let mut session = Session::new(source, build, settings, watchdog, devices)?;
    let mut outcome = session.start();
    while outcome.is_ok() && !session.is_over() {
        if session.ticks() >= last {
            session.tell(format!(
                "stopped after frame {last}, since the game has not ended; `--frames` sets how many to run"
            ));
            break;
        }
        outcome = match control.interruption() {
            Some(Interruption::CtrlC) => Err(Stop {
                exit: Exit::Interrupted,
                report: Report::error(format!("interrupted after frame {}", session.ticks())),
            }),
            _ => session.advance(Vec::new()),
        };
    }
    let assets = session.machine().assets.files().map(|file| file.path).collect();
    Ok(Ending { stop: outcome.clone().err(), assets, exit: session.finish(outcome) })
}
