//! Playing a game, with a window or without.

use std::hash::{BuildHasher, RandomState};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::arguments::RunOptions;
use super::{on_big_stack, outputs, start_thread};
use crate::abi::{Control, Interruption};
use crate::engine::{
    Exit, Limits, LoadedScript, Mode, Recording, Settings, Stop, Strictness, Watchdog, console,
};
use crate::hosts::window::OnSave;
use crate::hosts::{headless, window};
use crate::platform::{Disk, Store, true_path};
use crate::project::Links;
use crate::project::Project;
use crate::runtime::input::Action;

pub(super) fn play(
    game: PathBuf,
    store: Arc<dyn Store>,
    icon: Option<&[u8]>,
    options: RunOptions,
) -> Result<Exit, Stop> {
    let on_save = if options.restart_on_save { OnSave::Restart } else { OnSave::Reload };
    if options.restart_on_save && (options.headless || options.play) {
        return Err(Stop::usage_with_hint(
            "`--restart-on-save` needs a run that watches the game's files",
            "`--headless`, `--play` and packed games do not watch them",
        ));
    }
    let (project, settings) = prepare(game, store, options)?;
    if settings.mode == Mode::Headless {
        catch_ctrl_c(project.control.clone());
        return run_headless(project, settings).map(|ending| ending.exit);
    }

    // The window must be paired before any thread starts, and the watchdog has one.
    let watchdog = Arc::new(OnceLock::<Arc<Watchdog>>::new());
    let urgent = watchdog.clone();
    let (mut window, screen) = window::pair(move |_| {
        if let Some(watchdog) = urgent.get() {
            watchdog.want();
        }
    });
    if let Some(pixels) = icon {
        window.set_icon(pixels);
    }
    let watchdog =
        watchdog.get_or_init(|| Watchdog::start(project.control.clone(), settings.limits.timeout)).clone();
    catch_ctrl_c(project.control.clone());
    let result = start_thread(move || window::play(project, settings, on_save, screen, watchdog))?;
    let shown = window.run().map_err(|error| Stop::usage(error.to_string()));
    match (result(), shown) {
        (Err(stop), Err(no_window)) => {
            console::report(&no_window.report);
            Err(stop)
        }
        (outcome, shown) => shown.and(outcome),
    }
}

pub(super) fn run_headless(project: Project, settings: Settings) -> Result<headless::Ending, Stop> {
    on_big_stack(move || headless::run(Box::new(project), settings, Box::new(std::io::stdout())))
}

pub(super) fn prepare(
    game: PathBuf,
    store: Arc<dyn Store>,
    options: RunOptions,
) -> Result<(Project, Settings), Stop> {
    let written = [&options.record, &options.screenshot, &options.gif, &options.wav];
    let read = std::iter::once(&game).chain(&options.input).chain(&options.link);
    outputs::check(written.into_iter().filter_map(Option::as_deref), read.map(PathBuf::as_path))?;
    let links = Links::open(&options.link).map_err(Stop::usage)?;
    let settings = settings(&game, options)?;
    if let Some(LoadedScript { script, folder }) = &settings.script {
        for entry in script.actions() {
            if let Action::Screenshot(name) = &entry.action {
                outputs::check([folder.join(name).as_path()], [])?;
            }
        }
    }
    let actions = settings.script.iter().flat_map(|loaded| loaded.script.actions());
    let may_reload =
        settings.developing || actions.into_iter().any(|entry| matches!(entry.action, Action::Reload(_)));
    Ok((
        Project {
            times_turns: settings.developing,
            cache: may_reload.then(Arc::default),
            ..Project::new(game, store, links)
        },
        settings,
    ))
}

fn settings(game: &Path, options: RunOptions) -> Result<Settings, Stop> {
    let script = options.input.as_deref().map(|path| LoadedScript::read(&Disk, path)).transpose()?;
    let scripted_seed = script.as_ref().and_then(|loaded| loaded.script.seed);
    let any_seed = || if options.headless { 0 } else { RandomState::new().hash_one(()) >> 32 };
    let mode = if options.headless { Mode::Headless } else { Mode::Window };
    let timeout = options.timeout.or(options.headless.then_some(headless::DEFAULT_TIMEOUT));
    let plain = Settings::plain(mode, Limits { memory: options.memory_limit(), timeout });
    Ok(Settings {
        frames: options.frames,
        seed: options.seed.or(scripted_seed).unwrap_or_else(any_seed),
        script,
        draw_all: options.draw_all,
        strictness: if options.strict { Strictness::All } else { Strictness::None },
        stats: options.stats,
        developing: !options.headless && !options.play,
        flushes_each_frame: plain.flushes_each_frame || std::io::stdout().is_terminal(),
        record: options.record.map(|path| recording(path, game)),
        screenshot: options.screenshot,
        gif: options.gif,
        wav: options.wav,
        ..plain
    })
}

/// A packed game has no path, and a device or pipe no folder to start one from.
fn recording(path: PathBuf, game: &Path) -> Recording {
    let to_be = || Some(true_path(&Path::new(".").join(path.parent()?)).ok()?.join(path.file_name()?));
    let file = if path.exists() { true_path(&path).ok().filter(|file| file.is_file()) } else { to_be() };
    match file.as_deref().zip(true_path(game).ok()).and_then(|(file, game)| way_from(file, &game)) {
        // `X.input` beside an `X.mg` needs no line to name it.
        Some(game) => {
            Recording { path, game, names_game: !file.is_some_and(|it| it.with_extension("mg").exists()) }
        }
        None => Recording { path, game: std::path::absolute(game).unwrap_or_default(), names_game: false },
    }
}

/// A path to `to` from the folder of `file`.
fn way_from(file: &Path, to: &Path) -> Option<PathBuf> {
    let mut above = file.ancestors().skip(1).enumerate();
    let (steps_up, down) = above.find_map(|(steps, folder)| Some((steps, to.strip_prefix(folder).ok()?)))?;
    Some(PathBuf::from_iter(std::iter::repeat_n("..", steps_up)).join(down))
}

/// The first Ctrl+C ends the run in good order, with its files complete. The second does not wait.
pub(super) fn catch_ctrl_c(control: Arc<Control>) {
    let interrupt = move || {
        if control.interruption() == Some(Interruption::CtrlC) {
            std::process::exit(Exit::Interrupted as i32);
        }
        control.interrupt(Interruption::CtrlC);
    };
    let _ = ctrlc::set_handler(interrupt.clone());
    #[cfg(windows)]
    crate::platform::when_console_closes(interrupt);
}
