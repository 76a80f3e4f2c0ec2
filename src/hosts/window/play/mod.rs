//! The game's thread when there is a window: it paces frames, and answers saves and the developer keys.

mod commands;
mod inspector;
mod notices;
mod pace;
mod player;
mod reloader;

use std::sync::Arc;
use std::time::{Duration, Instant};

use self::notices::Notices;
use self::player::Player;
use self::reloader::{News, Reloader};
use super::Screen;
use super::environment::Computer;
use super::sound::Speakers;
use crate::abi::{Control, Interruption};
use crate::engine::GameSource;
use crate::engine::{Attempt, Build, Devices, Exit, Session, Settings, Stop, Watchdog, console};
use crate::project::Project;

/// How often a game that is not running looks at its keys.
const IDLE: Duration = Duration::from_millis(8);

/// What saving one of the game's files does to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnSave {
    Reload,
    Restart,
}

pub fn play(
    project: Project,
    settings: Settings,
    on_save: OnSave,
    screen: Screen,
    watchdog: Arc<Watchdog>,
) -> Result<Exit, Stop> {
    let name = project.main.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    screen.set_developer_keys(settings.developing);
    screen.set_title(&name);
    let (notices, control) = (Notices::new(settings.developing, on_save), project.control.clone());
    let mut context =
        Context { name, on_save, screen, reloader: Reloader::new(), notices, control, watchdog };

    let attempt = project.build(None, None);
    if settings.developing {
        let show = context.screen.messenger();
        context.watchdog.when_stuck(move || {
            let advice = "this frame has not ended; if a loop is endless, save a fix or press F5";
            console::line(advice);
            show(advice);
        });
        context.reloader.start(project.clone(), context.watchdog.clone(), &attempt);
    }
    let build = match &attempt.result {
        Ok(build) => build.clone(),
        Err(stop) if settings.frames.is_some() || !settings.developing || stop.exit == Exit::Usage => {
            return Err(stop.clone());
        }
        Err(_) => context.wait_for_fix(attempt)?,
    };
    if context.screen.is_closed() {
        return Ok(Exit::Success);
    }
    let devices = Devices {
        output: Box::new(std::io::stdout()),
        sound: Some(Box::new(Speakers::open())),
        environment: Box::new(Computer),
    };
    let session = Session::new(Box::new(project), build, settings, context.watchdog.clone(), devices)?;
    Ok(Player::new(context, session).play())
}

/// What is there even before a game has compiled.
struct Context {
    /// The main file's, without its folder or extension.
    name: String,
    on_save: OnSave,
    screen: Screen,
    reloader: Reloader,
    notices: Notices,
    control: Arc<Control>,
    watchdog: Arc<Watchdog>,
}

impl Context {
    fn had_ctrl_c(&self) -> bool {
        self.control.interruption() == Some(Interruption::CtrlC)
    }

    /// Shows each error until a save fixes the game, or the user gives up.
    fn wait_for_fix(&mut self, first: Attempt) -> Result<Arc<Build>, Stop> {
        let mut news = Some(News::Compiled(first));
        loop {
            if let Some(News::Compiled(attempt)) = news {
                match attempt.result {
                    Ok(build) => {
                        self.notices.code_is_good();
                        return Ok(build);
                    }
                    Err(stop) => {
                        console::report(&stop.report);
                        self.notices.code_is_bad(&stop, "The game starts as soon as you save a fix.");
                        self.screen.set_overlay(self.notices.overlay(None, Vec::new));
                    }
                }
            }
            if self.screen.is_closed() || self.had_ctrl_c() {
                return Err(Stop { exit: Exit::CompileError, report: Default::default() });
            }
            self.screen.take_commands();
            self.watchdog.attend();
            news = self.reloader.wait(Instant::now() + IDLE);
        }
    }
}
