//! One run of a game, with its script, its recording, and what it shows, plays and says.
//!
//! A run counts ticks, which only go up. The game counts frames, which go back with a rewind or a restart.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use super::capture::{Capture, save_png};
use super::game::Game;
use super::stats::Stats;
use super::timeline::{Keep, Timeline};
use super::{Attempt, Build, Compiler, Exit, Settings, Stop, Strictness, Watchdog, console, notice};
use crate::assets::Kind;
use crate::audio::{ClipId, Cue};
use crate::builtins::{Machine, Output, Setting};
use crate::gfx::{self, Canvas};
use crate::input::{Action, Fact, FrameInput, InputEvent, InputState};
use crate::jit::BigStack;
use crate::source::Report;

/// Twice the minute that a user is promised, so that a look back does not use it all up.
const SECONDS_OF_HISTORY: u64 = 120;
const MOST_WARNINGS: usize = 100;

pub struct Session {
    pub timeline: Timeline,
    pub settings: Settings,
    compiler: Compiler,
    stack: BigStack,
    capture: Capture,
    stats: Stats,
    tick: u64,
    /// The buttons as the player or the script has them, which after a rewind is not how the game has them.
    controls: InputState,
    /// The game's frame when the last tick ended. If it is elsewhere now, the recording needs a `rewind`.
    present: u64,
    has_jumped: bool,
    canvas: Canvas,
    canvas_is_current: bool,
    warning_count: usize,
    /// The newest warning or notice, for the window to show.
    pub news: Option<String>,
}

impl Session {
    pub fn new(
        stack: BigStack,
        compiler: Compiler,
        build: Arc<Build>,
        settings: Settings,
        watchdog: Arc<Watchdog>,
        output: Box<dyn std::io::Write>,
    ) -> Result<Session, Stop> {
        let keep = match &settings.script {
            Some(loaded) if loaded.script.rewinds() => Keep::Everything,
            _ if settings.developing => Keep::Seconds(SECONDS_OF_HISTORY),
            _ => Keep::Nothing,
        };
        let stats = Stats { compile: build.phases.clone(), ..Default::default() };
        Ok(Session {
            timeline: Timeline::new(
                Game::new(stack, &compiler, build, &settings, watchdog, Output::new(output))?,
                keep,
            ),
            capture: Capture::open(&settings)?,
            settings,
            compiler,
            stack,
            stats,
            tick: 0,
            controls: InputState::default(),
            present: 0,
            has_jumped: false,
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
        let outcome = self.timeline.start(&self.scripted(tick).facts);
        (self.present, self.canvas_is_current) = (0, false);
        let learnt = self.timeline.game.machine.outside.take_learnt();
        self.record_facts(tick, learnt)?;
        self.after_running(outcome)
    }

    /// Starts afresh, under new code if there is any.
    pub fn restart(&mut self, build: Option<Arc<Build>>) -> Result<(), Stop> {
        let tick = self.tick + 1;
        self.capture.record(|recorder| recorder.action(tick, &Action::Restart))?;
        self.timeline.reset(build, self.settings.seed)?;
        self.jumped();
        self.create_main(tick)
    }

    fn scripted(&self, tick: u64) -> FrameInput {
        self.settings.script.as_ref().map(|loaded| loaded.script.input_at(tick)).unwrap_or_default()
    }

    /// Runs the next tick: its script's actions, then a frame with its script's input and the player's.
    pub fn advance(&mut self, live: Vec<InputEvent>) -> Result<(), Stop> {
        let tick = self.tick + 1;
        let screenshots = self.perform_actions(tick)?;
        if self.machine().state.ended {
            return Ok(());
        }
        self.record_rewind(tick)?;
        let FrameInput { mut events, facts } = self.scripted(tick);
        events.extend(live);
        let mut input = FrameInput { events, facts: Vec::new() };
        self.capture.record(|recorder| recorder.frame(tick, &input))?;
        let catching_up = std::mem::take(&mut self.has_jumped)
            .then(|| self.machine().state.input.events_to_reach(&self.controls));
        self.controls.begin_frame(&input.events);
        input.events.splice(0..0, catching_up.unwrap_or_default());

        let began = (self.settings.stats || self.settings.setting == Setting::Window).then(Instant::now);
        let mut learnt = Vec::new();
        let outcome = self.timeline.play(FrameInput { facts, ..input }, &mut learnt);
        began.inspect(|began| self.stats.frames.add(began.elapsed()));
        (self.tick, self.present, self.canvas_is_current) = (tick, self.timeline.frame(), false);
        self.record_facts(tick, learnt)?;
        self.after_running(outcome)?;
        self.capture_frame(&screenshots)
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
                Action::Rewind(frames) => self.seek(self.timeline.frame().saturating_sub(frames))?,
                Action::Reload(path) => {
                    let path = folder.join(path);
                    self.record_rewind(tick)?;
                    self.capture.record(|recorder| {
                        recorder.action(tick, &Action::Reload(std::path::absolute(&path)?))
                    })?;
                    let attempt =
                        self.compiler.compile(self.stack, Some(&path), Some(self.timeline.latest()));
                    match self.reload(attempt) {
                        Err(stop) if stop.exit == Exit::CompileError => self.report(&stop.report),
                        outcome => outcome?,
                    }
                }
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

    /// Moves the game to newly compiled code. On an error it goes on as it was.
    pub fn reload(&mut self, attempt: Attempt) -> Result<(), Stop> {
        let (build, paused, tick) = (attempt.result?, Instant::now(), self.tick + 1);
        self.show_compile_warnings(&build)?;
        let file = build.report.sources.files().next().map(|main| main.name.clone()).unwrap_or_default();
        let (had_failed, mut facts) = (self.timeline.has_failed(), self.scripted(tick).facts);
        let outcome = self.timeline.reload(build, &mut facts);
        if had_failed {
            self.jumped();
        }
        self.record_facts(tick, facts)?;
        let changes = self.after_running(outcome)?;
        if self.settings.stats || self.stats.reloads.len() < MOST_WARNINGS {
            self.stats.reloads.push((attempt.began.elapsed(), paused.elapsed()));
        }
        self.tell(notice::reloaded(&file, attempt.began.elapsed(), &changes));
        Ok(())
    }

    /// Takes in images, sounds and fonts whose files have changed.
    pub fn refresh_assets(&mut self, changed: &[PathBuf]) {
        let (began, assets) = (Instant::now(), &mut self.timeline.game.machine.assets);
        let mut names = Vec::new();
        for (kind, index, name) in assets.refresh(changed) {
            if kind == Kind::Sound {
                self.capture
                    .mixers()
                    .for_each(|mixer| mixer.swap_clip(ClipId(index), &assets.clips[index as usize]));
            }
            names.push(name);
        }
        let problems = Report { diagnostics: std::mem::take(&mut assets.problems), ..Default::default() };
        self.canvas_is_current = false;
        self.warn(&problems);
        if !names.is_empty() {
            self.tell(format!("reloaded {} in {}", names.join(", "), notice::milliseconds(began.elapsed())));
        }
    }

    /// Goes to a frame in history, or as near as history reaches.
    pub fn seek(&mut self, frame: u64) -> Result<(), Stop> {
        let outcome = self.timeline.seek(frame);
        self.jumped();
        outcome
    }

    /// Plays the next recorded frame again, under the newest code. Returns whether there was one.
    pub fn replay(&mut self) -> Result<bool, Stop> {
        let outcome = self.timeline.replay();
        self.jumped();
        outcome
    }

    /// Shows what new code makes of a paused game.
    pub fn redraw(&mut self) -> Result<(), Stop> {
        self.canvas_is_current = false;
        self.timeline.redraw()
    }

    fn jumped(&mut self) {
        (self.has_jumped, self.canvas_is_current) = (true, false);
        let machine = &self.timeline.game.machine;
        self.capture.mixers().for_each(|mixer| mixer.sync(&machine.state.voices, &machine.assets.clips));
    }

    /// The events that bring the game up to date with buttons that changed while it was not running.
    pub fn events_to_reach(&self, controls: &InputState) -> Vec<InputEvent> {
        self.controls.events_to_reach(controls)
    }

    pub fn hold_sound(&mut self, held: bool) {
        self.capture.mixers().for_each(|mixer| mixer.set_paused(held));
    }

    pub fn count_dropped_frame(&mut self) {
        self.stats.dropped += 1;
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
        let warnings = std::mem::take(warnings);
        warnings.iter().for_each(|warning| self.warn(warning));
        let result = outcome?;
        if self.settings.flushes_each_frame {
            self.timeline.game.machine.output.flush().map_err(|error| Stop::cannot_print(&error))?;
        }
        self.enforce(Strictness::Running, !warnings.is_empty()).map(|()| result)
    }

    fn show_compile_warnings(&mut self, build: &Build) -> Result<(), Stop> {
        self.report(&build.report);
        self.enforce(Strictness::All, !build.report.diagnostics.is_empty())
    }

    fn enforce(&self, level: Strictness, has_warned: bool) -> Result<(), Stop> {
        if !has_warned || self.settings.strictness < level {
            return Ok(());
        }
        let rule = if self.settings.strictness == Strictness::All { "with `--strict`" } else { "in a test" };
        Err(Stop {
            exit: Exit::RuntimeError,
            report: Report::error(format!("{rule}, that warning fails the run")),
        })
    }

    fn warn(&mut self, warning: &Report) {
        let Some(first) = warning.diagnostics.first() else { return };
        self.news = Some(format!("warning: {}", first.message));
        self.warning_count += 1;
        match self.warning_count.cmp(&MOST_WARNINGS) {
            std::cmp::Ordering::Less => self.report(warning),
            std::cmp::Ordering::Equal => {
                self.tell("there are too many warnings, so no more will be shown".to_owned())
            }
            std::cmp::Ordering::Greater => {}
        }
    }

    /// Writes to standard error, after what the game has printed so far.
    pub fn report(&mut self, report: &Report) {
        let _ = self.timeline.game.machine.output.flush();
        console::report(report);
    }

    pub fn tell(&mut self, line: String) {
        let _ = self.timeline.game.machine.output.flush();
        console::line(&line);
        self.news = Some(line);
    }

    /// The last frame's picture.
    pub fn picture(&mut self) -> &Canvas {
        if !std::mem::replace(&mut self.canvas_is_current, true) {
            let (began, Machine { state, drawing, assets, .. }) =
                (Instant::now(), &self.timeline.game.machine);
            self.canvas.resize(state.window.width, state.window.height);
            gfx::rasterise(drawing, &assets.gallery, state.window.clear, &mut self.canvas);
            self.stats.pictures.add(began.elapsed());
        }
        &self.canvas
    }

    /// The same, for a taker that leaves anything in its place.
    pub fn give_picture(&mut self) -> &mut Canvas {
        self.picture();
        self.canvas_is_current = false;
        &mut self.canvas
    }

    pub fn save_picture(&mut self, path: &std::path::Path) -> Result<(), Stop> {
        save_png(path, self.picture())
    }

    fn capture_frame(&mut self, screenshots: &[PathBuf]) -> Result<(), Stop> {
        if self.settings.draw_all || self.capture.gif.as_ref().is_some_and(|(_, gif)| gif.wants_frame()) {
            self.picture();
        }
        let fps = self.machine().state.clock.fps();
        self.capture.gif.iter_mut().for_each(|(_, gif)| gif.push(&self.canvas, fps.into()));
        self.capture.mixers().for_each(|mixer| mixer.render_frame(fps));
        screenshots.iter().try_for_each(|path| self.save_picture(path))
    }

    /// Lines for `--stats` and the help panel, each a name, two spaces and a value.
    pub fn statistics(&self, most_reloads: usize) -> Vec<String> {
        let mebibytes = |bytes: usize| format!("{:.2} MiB", bytes as f64 / f64::from(1 << 20));
        let (machine, mut rows) = (self.machine(), self.stats.rows(most_reloads));
        let [world, assets, history] =
            [machine.world.bytes(), machine.assets.bytes(), self.timeline.history_bytes()].map(mebibytes);
        rows.push(("objects".to_owned(), machine.world.object_count().to_string()));
        rows.push(("memory".to_owned(), format!("game {world}, assets {assets}, history {history}")));
        rows.iter().map(|(name, value)| format!("{name:8}  {value}")).collect()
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
        stops.iter().for_each(|stop| console::report(&stop.report));
        statistics.iter().for_each(|line| console::line(line));
        stops.first().map_or(Exit::Success, |stop| stop.exit)
    }
}
