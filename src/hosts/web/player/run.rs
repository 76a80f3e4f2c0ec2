//! One run of a game in a page: by the display's clock for a visitor, or as `--headless` for a test.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::browser;
use super::files::Files;
use super::game::Game;
use super::input::Input;
use super::output::{Console, Screen};
use super::sound::Speakers;
use super::storage::Browser;
use crate::engine::{
    Devices, GameSource, Limits, LoadedScript, Mode, Recording, Session, Settings, Stop, Watchdog,
};
use crate::hosts::headless;
use crate::hosts::web::pace::Pace;
use crate::platform::{Instant, Optional};
use crate::runtime::input::InputState;

/// Nothing else on the page can happen during a frame, and browsers soon offer to close such a tab.
const VISITORS_TIMEOUT: Duration = Duration::from_secs(10);
/// No more frames are begun after this, until the browser has had a turn.
const LONGEST_TURN: Duration = Duration::from_millis(50);

/// What the page's address asks for.
pub(super) struct Options {
    pub mode: Mode,
    pub frames: Option<u64>,
    pub seed: Option<u64>,
    /// For a visitor, if there is no other seed.
    pub any_seed: u64,
    pub timeout: Option<Duration>,
    pub wants_wav: bool,
}

pub(super) struct Run {
    pub input: Input,
    pub speakers: Speakers,
    driver: Driver,
    screen: Screen,
    files: Arc<Files>,
}

#[expect(clippy::large_enum_variant, reason = "a page has only one")]
enum Driver {
    Headless(headless::Run),
    Visitor(Visit),
}

struct Visit {
    session: Session,
    outcome: Result<(), Stop>,
    pace: Pace,
    /// The visitor's buttons, for as long as a script has the controls.
    held: Option<InputState>,
}

impl Run {
    pub fn start(game: Game, options: &Options) -> Result<Run, Stop> {
        let (settings, files, speakers) =
            (settings(&game, options)?, game.files.clone(), Speakers::default());
        let output = Box::new(Console::default());
        let driver = if options.mode == Mode::Headless {
            Driver::Headless(headless::Run::start(Box::new(game), settings, output)?)
        } else {
            files.are_lasting.store(true, Relaxed);
            let build = game.build(None, None).result?;
            let watchdog = Watchdog::start(game.control(), settings.limits.timeout);
            let devices =
                Devices { output, sound: Some(Box::new(speakers.clone())), environment: Box::new(Browser) };
            let mut session = Session::new(Box::new(game), build, settings, watchdog, devices)?;
            Driver::Visitor(Visit { outcome: session.start(), session, pace: Pace::default(), held: None })
        };
        Ok(Run { input: Input::new(), speakers, driver, screen: Screen::default(), files })
    }

    /// Runs the frames that are due at this time, in milliseconds. Returns whether the run goes on.
    pub fn turn(&mut self, now: f64) -> bool {
        let began = Instant::now();
        match &mut self.driver {
            Driver::Headless(run) => {
                while run.step() {
                    if began.elapsed() >= LONGEST_TURN {
                        return true;
                    }
                }
                false
            }
            Driver::Visitor(visit) => {
                let due = visit.pace.frames_due(now, visit.session.machine().state.clock.fps());
                for _ in 0..due {
                    if visit.goes_on() && began.elapsed() < LONGEST_TURN {
                        visit.frame(&mut self.input);
                    }
                }
                if due > 0 && visit.goes_on() {
                    self.screen.show(&mut visit.session);
                }
                visit.goes_on()
            }
        }
    }

    pub fn finish(mut self) {
        match &mut self.driver {
            // As in a window, the last whole frame stays under the error.
            Driver::Visitor(Visit { outcome: Err(_), .. }) if self.screen.has_picture() => {}
            Driver::Visitor(Visit { session, .. }) | Driver::Headless(headless::Run { session, .. }) => {
                self.screen.show(session)
            }
        }
        let (stop, exit) = match self.driver {
            Driver::Headless(run) => {
                let ending = run.finish();
                (ending.stop, ending.exit)
            }
            Driver::Visitor(visit) => (visit.outcome.clone().err(), visit.session.finish(visit.outcome)),
        };
        self.files.offer_recorded();
        browser::finish(exit, &stop.map(|stop| stop.report.to_string()).unwrap_or_default());
    }
}

impl Visit {
    fn goes_on(&self) -> bool {
        self.outcome.is_ok() && !self.session.is_over()
    }

    /// A script is replayed as it is, until it runs out.
    fn frame(&mut self, input: &mut Input) {
        let script = self.session.settings.script.as_ref();
        let mut events = input.controls.take_input();
        if script.is_some_and(|loaded| self.session.ticks() < loaded.script.last_frame()) {
            self.held.get_or_insert_default().begin_frame(&std::mem::take(&mut events));
        } else if let Some(held) = self.held.take() {
            events.splice(0..0, self.session.events_to_reach(&held));
        }
        self.outcome = self.session.advance(events);
    }
}

fn settings(game: &Game, options: &Options) -> Result<Settings, Stop> {
    let (main, is_headless) = (game.files.catalogue.main(), options.mode == Mode::Headless);
    let parse = |text: &str| LoadedScript::parse(&*game.files, Path::new("script"), text.to_owned());
    let script = game.script.and_then(|text| Optional::Scripts.enter(|| parse(text))).transpose()?;
    let scripted_seed = script.as_ref().and_then(|loaded| loaded.script.seed);
    let timeout =
        options.timeout.unwrap_or(if is_headless { headless::DEFAULT_TIMEOUT } else { VISITORS_TIMEOUT });
    let stem = main.file_stem().unwrap_or_default().display();
    let recording =
        Recording { path: format!("{stem}-crash.input").into(), game: main.to_owned(), names_game: true };
    Ok(Settings {
        frames: options.frames,
        seed: options.seed.or(scripted_seed).unwrap_or(if is_headless { 0 } else { options.any_seed }),
        script,
        record: Some(recording),
        wav: options.wants_wav.then(|| main.with_extension("wav")),
        ..Settings::plain(options.mode, Limits { memory: game.memory, timeout: Some(timeout) })
    })
}
