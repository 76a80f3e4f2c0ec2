//! The game's thread when there is a window: it paces frames, and answers saves and the developer keys.

mod notices;
mod pace;
mod reloader;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use self::notices::Notices;
use self::pace::Pace;
use self::reloader::{News, Reloader};
use super::{Command, Screen, Scrub};
use crate::abi::{Control, Interruption};
use crate::engine::{Attempt, Build, Compiler, Exit, Session, Settings, Stop, Watchdog, console};
use crate::input::InputState;
use crate::jit::BigStack;

/// How often a game that is not running looks at its keys.
const IDLE: Duration = Duration::from_millis(8);
/// How long F7 or F8 is held before it scrubs.
const SCRUB_DELAY: Duration = Duration::from_millis(250);

pub fn play(
    stack: BigStack,
    compiler: Compiler,
    settings: Settings,
    screen: Screen,
    watchdog: Arc<Watchdog>,
) -> Result<Exit, Stop> {
    let title = compiler.main.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    screen.set_developer_keys(settings.developing);
    screen.set_title(&title);
    let reloader = Reloader::new(compiler.clone(), watchdog.clone(), settings.developing);
    let mut desk = Desk {
        screen,
        reloader,
        notices: Notices::new(settings.developing),
        control: compiler.control.clone(),
        watchdog,
    };

    let attempt = compiler.compile(stack, None, None);
    let Some(build) = desk.first_good_build(attempt, &settings)? else { return Ok(Exit::CompileError) };
    if desk.screen.is_closed() {
        return Ok(Exit::Success);
    }
    let session =
        Session::new(stack, compiler, build, settings, desk.watchdog.clone(), Box::new(std::io::stdout()))?;
    let mut player = Player {
        desk,
        session,
        title,
        mode: Mode::Running,
        pace: Pace::default(),
        held: InputState::default(),
        was_idle: false,
        scrub: None,
    };
    let outcome = player.run();
    let frozen = if let Mode::Frozen(exit) = player.mode { exit } else { Exit::Success };
    Ok(match player.session.finish(outcome) {
        Exit::Success => frozen,
        exit => exit,
    })
}

/// What is there even before a game has compiled.
struct Desk {
    screen: Screen,
    reloader: Reloader,
    notices: Notices,
    control: Arc<Control>,
    watchdog: Arc<Watchdog>,
}

impl Desk {
    fn is_leaving(&self) -> bool {
        self.screen.is_closed() || self.control.interruption() == Some(Interruption::CtrlC)
    }

    /// Shows each error until a save fixes the game, or the user gives up.
    fn first_good_build(
        &mut self,
        mut attempt: Attempt,
        settings: &Settings,
    ) -> Result<Option<Arc<Build>>, Stop> {
        let mut is_first = true;
        loop {
            self.reloader.compiled(&attempt);
            match attempt.result {
                Ok(build) => {
                    self.notices.code_is_good();
                    return Ok(Some(build));
                }
                Err(stop)
                    if settings.frames.is_some()
                        || !settings.developing
                        || is_first && stop.exit == Exit::Usage =>
                {
                    return Err(stop);
                }
                Err(stop) => {
                    console::report(&stop.report);
                    self.notices.code_is_bad(&stop, "The game starts as soon as you save a fix.");
                }
            }
            is_first = false;
            self.reloader.watch(None);
            self.screen.set_overlay(self.notices.overlay(None, Vec::new));
            attempt = loop {
                match self.reloader.wait(Instant::now() + IDLE) {
                    Some(News::Compiled(next)) => break next,
                    _ if self.is_leaving() => return Ok(None),
                    _ => drop(self.screen.take_commands()),
                }
            };
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Running,
    Paused,
    /// Under the message of a failure.
    Frozen(Exit),
}

struct Player {
    desk: Desk,
    session: Session,
    title: String,
    mode: Mode,
    pace: Pace,
    /// The player's buttons, followed even while the game is not running.
    held: InputState,
    was_idle: bool,
    /// The time up to which a held F7 or F8 has had its effect.
    scrub: Option<Instant>,
}

impl Player {
    fn run(&mut self) -> Result<(), Stop> {
        let outcome = self.session.start();
        self.survive(outcome)?;
        loop {
            if self.session.is_over() && self.mode == Mode::Running {
                self.desk.screen.wait_presented();
                return Ok(());
            }
            let wake = if self.mode == Mode::Running { self.pace.due() } else { Instant::now() + IDLE };
            self.desk.watchdog.attend();
            let news = self.desk.reloader.wait(wake);
            if self.desk.control.interruption() == Some(Interruption::CtrlC) {
                return Err(Stop { exit: Exit::Interrupted, report: Default::default() });
            }
            if self.desk.is_leaving() {
                return Ok(());
            }
            let outcome = match news {
                Some(news) => self.take_in(news),
                None => self.turn(),
            };
            self.survive(outcome)?;
            self.update_window();
        }
    }

    /// Freezes the game under the message of a failure that a save might fix, and passes on any other.
    fn survive(&mut self, outcome: Result<(), Stop>) -> Result<(), Stop> {
        let Err(stop) = outcome else { return Ok(()) };
        let by_ctrl_c = self.desk.control.interruption() == Some(Interruption::CtrlC);
        let is_unattended = self.session.settings.frames.is_some() && stop.exit != Exit::Interrupted;
        if by_ctrl_c || is_unattended || matches!(stop.exit, Exit::Usage | Exit::Timeout) {
            return Err(stop);
        }
        self.session.report(&stop.report);
        self.desk.notices.game_failed(&stop, self.session.timeline.has_started());
        self.mode = Mode::Frozen(if stop.exit == Exit::Interrupted { Exit::Success } else { stop.exit });
        Ok(())
    }

    fn set_mode(&mut self, mode: Mode) {
        self.desk.notices.game_recovered();
        self.mode = mode;
    }

    fn take_in(&mut self, news: News) -> Result<(), Stop> {
        let attempt = match news {
            News::Compiled(attempt) => attempt,
            News::AssetsChanged(files) => {
                self.session.refresh_assets(&files);
                self.desk.reloader.assets_were_read();
                if self.mode == Mode::Paused {
                    self.show();
                }
                return Ok(());
            }
        };
        self.desk.reloader.compiled(&attempt);
        let outcome = match &attempt.result {
            Ok(build) if !self.session.timeline.has_started() => {
                self.desk.notices.code_is_good();
                return self.restart(Some(build.clone()));
            }
            _ => self.session.reload(attempt),
        };
        if let Err(stop) = outcome {
            self.session.report(&stop.report);
            self.desk.notices.code_is_bad(&stop, "The game still has its old code. Save a fix to go on.");
            return Ok(());
        }
        self.desk.notices.code_is_good();
        self.session.record_comment("The game was edited here, so it may not replay as it was played.")?;
        match self.mode {
            Mode::Running => {}
            Mode::Frozen(_) => self.set_mode(Mode::Running),
            Mode::Paused => {
                self.session.redraw()?;
                self.show();
            }
        }
        Ok(())
    }

    fn restart(&mut self, build: Option<Arc<Build>>) -> Result<(), Stop> {
        self.set_mode(Mode::Running);
        self.session.restart(build)
    }

    /// Answers the keys, and runs a frame if one is due.
    fn turn(&mut self) -> Result<(), Stop> {
        for command in self.desk.screen.take_commands() {
            self.obey(command)?;
        }
        self.follow_scrub()?;
        if self.mode != Mode::Running {
            self.held.begin_frame(&self.desk.screen.take_input());
            self.was_idle = true;
            return Ok(());
        }
        self.frame()?;
        // A slow machine skips pictures, never frames.
        let fps = self.session.machine().state.clock.fps();
        if self.pace.should_show(fps) && self.desk.screen.is_ready() || self.session.is_over() {
            self.show();
        } else {
            self.session.count_dropped_frame();
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<(), Stop> {
        let live = self.desk.screen.take_input();
        let mut events = Vec::new();
        if std::mem::take(&mut self.was_idle) {
            events = self.session.events_to_reach(&self.held);
            self.pace = Pace::default();
        }
        self.held.begin_frame(&live);
        // A script is replayed as it is, until it runs out.
        let script = self.session.settings.script.as_ref();
        let is_scripted = script.is_some_and(|loaded| self.session.ticks() < loaded.script.last_frame());
        self.was_idle = is_scripted
            && script.is_some_and(|loaded| self.session.ticks() + 1 == loaded.script.last_frame());
        events.extend(live);
        self.session.advance(if is_scripted { Vec::new() } else { events })
    }

    fn obey(&mut self, command: Command) -> Result<(), Stop> {
        match command {
            Command::Help => self.desk.notices.toggle_help(),
            Command::Restart => self.restart(None)?,
            Command::Pause if !self.session.timeline.has_started() => {}
            Command::Pause => {
                self.set_mode(if self.mode == Mode::Running { Mode::Paused } else { Mode::Running })
            }
            Command::Back => self.travel(Scrub::Back, 1)?,
            Command::Forward => self.travel(Scrub::Forward, 1)?,
            Command::Screenshot => self.screenshot(),
            Command::Close => {}
        }
        Ok(())
    }

    /// A held key moves through time at the game's own speed, in bigger steps where each takes long.
    fn follow_scrub(&mut self) -> Result<(), Stop> {
        let Some(direction) = self.desk.screen.held_scrub() else {
            self.scrub = None;
            return Ok(());
        };
        let frame_time = Duration::from_secs(1) / self.session.machine().state.clock.fps();
        let done = self.scrub.get_or_insert_with(|| Instant::now() + SCRUB_DELAY);
        let frames = done.elapsed().div_duration_f64(frame_time) as u32;
        *done += frame_time * frames;
        match (direction, self.mode) {
            _ if frames == 0 => Ok(()),
            (Scrub::Forward, Mode::Frozen(_)) => Ok(()),
            (Scrub::Forward, _) => self.travel(direction, frames.min(pace::MOST_SKIPPED)),
            (Scrub::Back, _) => self.travel(direction, frames),
        }
    }

    fn travel(&mut self, direction: Scrub, frames: u32) -> Result<(), Stop> {
        let Some((oldest, _)) = self.session.timeline.reach() else { return Ok(()) };
        // A failed frame has already been left behind.
        let frames =
            u64::from(frames) - u64::from(direction == Scrub::Back && self.session.timeline.has_failed());
        self.set_mode(Mode::Paused);
        match direction {
            // The oldest state has no picture.
            Scrub::Back => {
                self.session.seek(self.session.timeline.frame().saturating_sub(frames).max(oldest + 1))?
            }
            Scrub::Forward => {
                for _ in 0..frames {
                    if !self.session.machine().state.ended
                        && !self.session.replay()?
                        && !self.session.is_over()
                    {
                        self.frame()?;
                    }
                }
            }
        }
        self.show();
        Ok(())
    }

    fn screenshot(&mut self) {
        let names = (1..).map(|number| PathBuf::from(format!("{}-{number}.png", self.title)));
        let path = names.take(100_000).find(|path| !path.exists()).unwrap_or_default();
        match self.session.save_picture(&path) {
            Ok(()) => self.session.tell(format!("saved {}", path.display())),
            Err(stop) => self.session.tell(stop.report.to_string()),
        }
    }

    fn show(&mut self) {
        self.desk.screen.show(self.session.give_picture());
    }

    fn update_window(&mut self) {
        let Player { desk, session, .. } = self;
        session.hold_sound(self.mode != Mode::Running);
        desk.reloader.watch(Some((session.timeline.latest(), &session.machine().assets)));
        if let Some(news) = session.news.take() {
            desk.notices.toast(news);
        }
        let paused = (self.mode == Mode::Paused).then_some(&*session);
        desk.screen.set_overlay(desk.notices.overlay(paused, || session.statistics(1)));
        let window = &session.machine().state.window;
        desk.screen.set_title(window.title.as_ref().unwrap_or(&self.title));
        desk.screen.set_fullscreen(window.fullscreen);
    }
}
