//! Playing a game, with a window or without.

use std::hash::{BuildHasher, RandomState};
use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::arguments::RunOptions;
use super::{on_big_stack, outputs, start_thread};
use crate::abi::{Control, Interruption};
use crate::assets::Store;
use crate::builtins::{Links, Setting};
use crate::engine::{Compiler, Exit, LoadedScript, Settings, Stop, Strictness, Watchdog, console};
use crate::input::Action;
use crate::window::OnSave;
use crate::{headless, window};

const HEADLESS_TIMEOUT: Duration = Duration::from_secs(60);

pub(super) fn run(game: PathBuf, store: Arc<dyn Store>, options: RunOptions) -> Result<Exit, Stop> {
    let on_save = if options.restart_on_save { OnSave::Restart } else { OnSave::Reload };
    if options.restart_on_save && (options.headless || options.play) {
        return Err(Stop::usage_with_hint(
            "`--restart-on-save` needs a run that watches the game's files",
            "`--headless`, `--play` and packed games do not watch them",
        ));
    }
    let (compiler, settings) = prepare(game, store, options)?;
    if settings.setting == Setting::Headless {
        catch_ctrl_c(compiler.control.clone());
        return on_big_stack(move |stack| headless::run(stack, compiler, settings)).map(|ending| ending.exit);
    }

    // The window must be paired before any thread starts, and the watchdog has one.
    let watchdog = Arc::new(OnceLock::<Arc<Watchdog>>::new());
    let urgent = watchdog.clone();
    let (window, screen) =
        window::pair(move |_| urgent.get().into_iter().for_each(|watchdog| watchdog.want()));
    let watchdog =
        watchdog.get_or_init(|| Watchdog::start(compiler.control.clone(), settings.timeout)).clone();
    catch_ctrl_c(compiler.control.clone());
    let result =
        start_thread(move |stack| window::play(stack, compiler, settings, on_save, screen, watchdog))?;
    let shown = window.run().map_err(|error| Stop::usage(error.to_string()));
    match (result(), shown) {
        (Err(stop), Err(no_window)) => {
            console::report(&no_window.report);
            Err(stop)
        }
        (outcome, shown) => shown.and(outcome),
    }
}

pub(super) fn prepare(
    game: PathBuf,
    store: Arc<dyn Store>,
    options: RunOptions,
) -> Result<(Compiler, Settings), Stop> {
    let written = [&options.record, &options.screenshot, &options.gif, &options.wav];
    let read = std::iter::once(&game).chain(&options.input).chain(&options.link);
    outputs::check(written.into_iter().filter_map(Option::as_deref), read.map(PathBuf::as_path))?;
    let links = Links::open(&options.link).map_err(Stop::usage)?;
    let settings = settings(options)?;
    if let Some(LoadedScript { script, folder }) = &settings.script {
        for entry in script.actions() {
            if let Action::Screenshot(name) = &entry.action {
                outputs::check([folder.join(name).as_path()], [])?;
            }
        }
    }
    Ok((Compiler::new(game, store, links), settings))
}

fn settings(options: RunOptions) -> Result<Settings, Stop> {
    let script = options.input.as_deref().map(LoadedScript::read).transpose()?;
    let scripted_seed = script.as_ref().and_then(|loaded| loaded.script.seed);
    let any_seed = || if options.headless { 0 } else { RandomState::new().hash_one(()) >> 32 };
    Ok(Settings {
        setting: if options.headless { Setting::Headless } else { Setting::Window },
        frames: options.frames,
        seed: options.seed.or(scripted_seed).unwrap_or_else(any_seed),
        script,
        draw_all: options.draw_all,
        timeout: options.timeout.or(options.headless.then_some(HEADLESS_TIMEOUT)),
        max_memory: options.memory_limit(),
        strictness: if options.strict { Strictness::All } else { Strictness::None },
        stats: options.stats,
        developing: !options.headless && !options.play,
        flushes_each_frame: !options.headless || std::io::stdout().is_terminal(),
        record: options.record,
        screenshot: options.screenshot,
        gif: options.gif,
        wav: options.wav,
    })
}

/// The first Ctrl+C ends the run in good order, with its files complete. The second does not wait.
pub(super) fn catch_ctrl_c(control: Arc<Control>) {
    let _ = ctrlc::set_handler(move || {
        if control.interruption() == Some(Interruption::CtrlC) {
            std::process::exit(Exit::Interrupted as i32);
        }
        control.interrupt(Interruption::CtrlC);
    });
}
