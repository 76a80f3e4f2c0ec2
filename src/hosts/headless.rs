//! Runs a game with no display or sound device, as fast as it will go.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::abi::{Control, Interruption};
use crate::engine::{Devices, Exit, GameSource, Session, Settings, Stop, Watchdog};
use crate::runtime::builtins::Isolated;
use crate::source::Report;

/// A minute at the usual rate.
const DEFAULT_FRAMES: u64 = 3600;
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// How a game that compiled came to an end. All of it has been reported.
pub struct Ending {
    pub exit: Exit,
    pub stop: Option<Stop>,
    /// The files of the images, sounds and fonts that it asked for.
    pub assets: Vec<PathBuf>,
}

pub fn run(source: Box<dyn GameSource>, settings: Settings, output: Box<dyn Write>) -> Result<Ending, Stop> {
    let mut run = Run::start(source, settings, output)?;
    while run.step() {}
    Ok(run.finish())
}

/// The same a frame at a time, for a page, which must not keep the browser waiting.
pub struct Run {
    pub session: Session,
    control: Arc<Control>,
    /// The tick after which a run that has no end of its own is stopped.
    last: u64,
    outcome: Result<(), Stop>,
}

impl Run {
    pub fn start(
        source: Box<dyn GameSource>,
        settings: Settings,
        output: Box<dyn Write>,
    ) -> Result<Run, Stop> {
        let build = source.build(None, None).result?;
        let control = source.control();
        let watchdog = Watchdog::start(control.clone(), settings.limits.timeout);
        let script = settings.script.as_ref().map(|loaded| &loaded.script);
        let has_end = settings.frames.is_some() || script.is_some_and(|script| script.end.is_some());
        let last = if has_end {
            u64::MAX
        } else {
            script.map_or(0, |script| script.last_frame()).max(DEFAULT_FRAMES)
        };

        let devices = Devices { output, sound: None, environment: Box::new(Isolated) };
        let mut session = Session::new(source, build, settings, watchdog, devices)?;
        Ok(Run { outcome: session.start(), session, control, last })
    }

    /// Returns false, and runs no frame, if the run is over.
    pub fn step(&mut self) -> bool {
        let Run { session, control, last, outcome } = self;
        if outcome.is_err() || session.is_over() {
            return false;
        }
        if session.ticks() >= *last {
            session.tell(format!(
                "stopped after frame {last}, since the game has not ended; `--frames` sets how many to run"
            ));
            return false;
        }
        *outcome = match control.interruption() {
            Some(Interruption::CtrlC) => Err(Stop {
                exit: Exit::Interrupted,
                report: Report::error(format!("interrupted after frame {}", session.ticks())),
            }),
            _ => session.advance(Vec::new()),
        };
        true
    }

    pub fn finish(self) -> Ending {
        let assets = self.session.machine().assets.files().map(|file| file.path).collect();
        Ending { stop: self.outcome.clone().err(), assets, exit: self.session.finish(self.outcome) }
    }
}
