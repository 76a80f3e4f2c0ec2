//! One run of a game, with its script, its recording, and what it shows, plays and says.
//!
//! A run counts ticks, which only go up. The game counts frames, which go back with a rewind or a restart.

mod changes;
mod messages;
mod opened_games;
mod pictures;
mod texts;

use std::path::PathBuf;
use std::sync::Arc;

pub use self::changes::Reloaded;
use super::capture::Capture;
use super::game::Game;
use super::history::Reach;
use super::stats::Stats;
use super::timeline::Timeline;
use super::{Build, Exit, GameSource, Mode, Settings, Stop, Strictness, Watchdog, console};
use crate::platform::{Instant, Optional, WatchedFile};
use crate::runtime::audio::{Cue, Device};
use crate::runtime::builtins::{Environment, Machine, Output, Outside};
use crate::runtime::gfx::Canvas;
use crate::runtime::input::{Action, Fact, FrameInput, InputEvent, InputState};
use crate::source::Report;

/// Twice the minute that a user is promised, so that a look back does not use it all up.
const SECONDS_OF_HISTORY: u64 = 120;

/// What a host gives a run.
pub struct Devices {
    /// For what the game prints.
    pub output: Box<dyn std::io::Write>,
    pub sound: Option<Box<dyn Device>>,
    pub environment: Box<dyn Environment>,
}

pub struct Session {
    pub timeline: Timeline,
    pub settings: Settings,
    source: Box<dyn GameSource>,
    capture: Capture,
    stats: Stats,
    tick: u64,
    /// The buttons as the player or the script has them, which after a rewind is not how the game has them.
    controls: InputState,
    /// The frame that the last tick ran. If the game is elsewhere now, the recording needs a `rewind`.
    present: u64,
    /// The input of the last tick, if its frame failed and the game has stayed there.
    unfinished: Option<FrameInput>,
    /// The game's buttons and sounds may not be those of the player and the mixer.
    has_jumped: bool,
    sound_is_held: bool,
    /// The source files of the last reload, whether or not it was refused.
    last_tried: Vec<WatchedFile>,
    /// The frame after which `event reload` last ran for an edited text file.
    texts_edited_at: Option<u64>,
    canvas: Canvas,
    canvas_is_current: bool,
    warning_count: usize,
    /// The newest warning or notice, for the window to show.
    pub news: Option<String>,
}

impl Session {
    pub fn new(
        source: Box<dyn GameSource>,
        build: Arc<Build>,
        settings: Settings,
        watchdog: Arc<Watchdog>,
        devices: Devices,
    ) -> Result<Session, Stop> {
        let frames = settings.script.as_ref().map_or(0, |loaded| loaded.script.frames_rewound());
        let seconds = if settings.developing { SECONDS_OF_HISTORY } else { 0 };
        let reach = (frames > 0 || seconds > 0).then_some(Reach { frames, seconds });
        let stats = Stats::new(&build, &settings);
        let (outside, output) = (Outside::new(devices.environment), Output::new(devices.output));
        let game = Game::new(&*source, build, settings.limits, settings.seed, watchdog, outside, output)?;
        Ok(Session {
            timeline: Timeline::new(game, reach),
            capture: Capture::open(&*source.store(), &settings, devices.sound)?,
            settings,
            source,
            stats,
            tick: 0,
            controls: InputState::default(),
            present: 0,
            unfinished: None,
            has_jumped: false,
            sound_is_held: false,
            last_tried: Vec::new(),
            texts_edited_at: None,
            canvas: Canvas::new(1, 1),
            canvas_is_current: false,
            warning_count: 0,
            news: None,
        })
    }

    pub fn machine(&self) -> &Machine {
        &self.timeline.game.machine
    }

    pub fn ticks(&self) -> u64 {
        self.tick
    }

    /// Whether the game has ended, or the run has reached `--frames` or its script's `end`.
    pub fn is_over(&self) -> bool {
        let end = self.settings.script.as_ref().and_then(|loaded| loaded.script.end);
        self.machine().state.ended || self.settings.frames.or(end).is_some_and(|last| self.tick >= last)
    }

    /// Creates `main`.
    pub fn start(&mut self) -> Result<(), Stop> {
        self.show_compile_warnings(&self.timeline.latest().clone())?;
        self.create_main(0)
    }

    fn create_main(&mut self, tick: u64) -> Result<(), Stop> {
        self.texts_edited_at = None;
        self.find_opened_games(&self.timeline.latest().clone());
        let outcome = self.timeline.start(&self.scripted(tick).facts);
        self.present = 0;
        self.canvas_is_current = false;
        let learnt = self.timeline.game.machine.outside.take_learnt();
        self.record_facts(tick, learnt)?;
        self.after_running(outcome)
    }

    fn scripted(&self, tick: u64) -> FrameInput {
        self.settings.script.as_ref().map(|loaded| loaded.script.input_at(tick)).unwrap_or_default()
    }

    /// Runs the next tick: its script's actions, then a frame with its script's input and the player's.
    pub fn advance(&mut self, live: Vec<InputEvent>) -> Result<(), Stop> {
        let tick = self.tick + 1;
        let screenshots =
            Optional::Scripts.enter(|| self.perform_actions(tick)).transpose()?.unwrap_or_default();
        let has_jumped = self.resume_after_jump()?;
        self.repeat_text_edit(true)?;
        if self.machine().state.ended {
            return Ok(());
        }
        self.record_rewind(tick)?;
        let FrameInput { mut events, facts } = self.scripted(tick);
        events.extend(live);
        let mut input = FrameInput { events, facts: Vec::new() };
        self.capture.record(|recorder| recorder.frame(tick, &input))?;
        let missed = has_jumped.then(|| self.machine().state.input.events_to_reach(&self.controls));
        self.controls.begin_frame(&input.events);
        // A button that is just now let go was pressed in another time, and must not be pressed again in this one.
        let is_over =
            |event: &_| matches!(*event, InputEvent::Down(button) if !self.controls.is_down(button));
        input.events.splice(0..0, missed.into_iter().flatten().filter(|event| !is_over(event)));
        self.tick = tick;
        self.run_frame(FrameInput { facts, ..input })?;
        self.capture_frame(&screenshots)
    }

    /// Runs a frame that failed again, with the same input and as the same tick. Returns whether there was one.
    pub fn retry(&mut self) -> Result<bool, Stop> {
        let Some(input) = self.unfinished.clone() else { return Ok(false) };
        self.resume_after_jump()?;
        self.run_frame(input)?;
        self.capture_frame(&[]).map(|()| true)
    }

    /// If the game has jumped, makes it fit to go on and has the mixers follow. Returns whether it had.
    fn resume_after_jump(&mut self) -> Result<bool, Stop> {
        if !self.has_jumped {
            return Ok(false);
        }
        self.timeline.make_runnable()?;
        let machine = &self.timeline.game.machine;
        self.capture.mixers().for_each(|mixer| mixer.sync(&machine.state.voices, &machine.assets.clips));
        Ok(std::mem::take(&mut self.has_jumped))
    }

    fn run_frame(&mut self, input: FrameInput) -> Result<(), Stop> {
        let began = (self.settings.stats || self.settings.mode == Mode::Window).then(Instant::now);
        let mut learnt = Vec::new();
        let outcome = self.timeline.play(input.clone(), &mut learnt);
        if let Some(began) = began {
            self.stats.frames.add(began.elapsed());
        }
        if self.settings.mode == Mode::Headless {
            self.stats.reloads_are_seen();
        }
        self.present = self.timeline.game.frame();
        self.canvas_is_current = false;
        self.unfinished = outcome.is_err().then_some(input);
        // A mixer that is held does not move on with the game.
        self.has_jumped = outcome.is_err() || self.sound_is_held;
        self.record_facts(self.tick, learnt)?;
        self.after_running(outcome)
    }

    /// Returns the screenshots that are due after the frame.
    fn perform_actions(&mut self, tick: u64) -> Result<Vec<PathBuf>, Stop> {
        let Some(loaded) =
            self.settings.script.as_ref().filter(|loaded| !loaded.script.actions_at(tick).is_empty())
        else {
            return Ok(Vec::new());
        };
        let (folder, mut screenshots) = (loaded.folder.clone(), Vec::new());
        for action in loaded.script.actions_at(tick).to_vec() {
            match action {
                Action::Screenshot(path) => screenshots.push(folder.join(path)),
                Action::Restart => self.restart(None)?,
                Action::Rewind(frames) => self.go_back(frames)?,
                Action::Reload(path) => self.reload_from(tick, &folder.join(path))?,
            }
        }
        Ok(screenshots)
    }

    fn record_rewind(&mut self, tick: u64) -> Result<(), Stop> {
        match std::mem::replace(&mut self.present, self.timeline.frame())
            .saturating_sub(self.timeline.frame())
        {
            0 => Ok(()),
            frames => self.capture.record(|recorder| recorder.action(tick, &Action::Rewind(frames))),
        }
    }

    fn record_facts(&mut self, tick: u64, facts: Vec<Fact>) -> Result<(), Stop> {
        self.capture.record(|recorder| recorder.frame(tick, &FrameInput { events: Vec::new(), facts }))
    }

    pub fn record_comment(&mut self, text: &str) -> Result<(), Stop> {
        self.capture.record(|recorder| recorder.comment(text))
    }

    /// The events that bring the game up to date with buttons that changed while it was not running.
    pub fn events_to_reach(&self, controls: &InputState) -> Vec<InputEvent> {
        self.controls.events_to_reach(controls)
    }

    pub fn hold_sound(&mut self, held: bool) {
        self.sound_is_held = held;
        self.capture.mixers().for_each(|mixer| mixer.set_paused(held));
    }

    /// Passes on what game code has printed, played and warned of.
    fn after_running<T>(&mut self, outcome: Result<T, Stop>) -> Result<T, Stop> {
        let Machine { state, assets, warnings, .. } = &mut self.timeline.game.machine;
        let cues = state.voices.drain_cues();
        if outcome.is_ok() {
            let cues: &[Cue] = cues.as_slice();
            self.capture.mixers().for_each(|mixer| mixer.apply(cues.iter().copied(), &assets.clips));
        }
        drop(cues);
        if outcome.is_ok() {
            self.capture.mixers().for_each(|mixer| mixer.catch_up(&state.voices, &assets.clips));
        }
        let warnings = std::mem::take(warnings);
        for warning in warnings.iter() {
            self.warn(warning);
        }
        let result = outcome?;
        if self.settings.flushes_each_frame {
            self.timeline.game.machine.output.flush().map_err(|error| Stop::cannot_print(&error))?;
        }
        self.enforce(Strictness::Running, warnings.iter().any(Report::has_warnings)).map(|()| result)
    }

    /// Reports how the run ended, completes its files whatever happened, and gives the exit code.
    pub fn finish(mut self, outcome: Result<(), Stop>) -> Exit {
        let mut stops = Vec::from_iter(outcome.err());
        let printed = self.timeline.game.machine.output.flush();
        stops.extend(printed.err().filter(|_| stops.is_empty()).map(|error| Stop::cannot_print(&error)));
        if let Some(path) = self.settings.screenshot.clone() {
            stops.extend(self.save_picture(&path).err());
        }
        let statistics = if self.settings.stats { self.statistics(usize::MAX) } else { Vec::new() };
        stops.extend(self.capture.finish(self.tick));
        for stop in stops.iter() {
            console::report(&stop.report);
        }
        for line in statistics.iter() {
            console::line(line);
        }
        stops.first().map_or(Exit::Success, |stop| stop.exit)
    }
}
