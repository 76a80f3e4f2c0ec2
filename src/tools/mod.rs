//! The `mgjit` command: its arguments, and a module for each thing that it can be asked to do.

mod allocator;
mod arguments;
mod check;
mod fmt;
mod lsp;
mod new;
mod outputs;
mod pack;
mod play;
mod test;
mod walk;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command, PackedArguments, RunOptions};
use self::pack::Bundle;
use crate::engine::{Exit, Stop, console};
use crate::platform::{self, Disk};
use crate::source::nearest;

/// Runs the `mgjit` command with this process's arguments. It must be called on the main thread.
pub fn main() -> ExitCode {
    allocator::prepare();
    std::panic::set_hook(Box::new(console::panic));
    let outcome = if Bundle::is_in_this_executable() { play_packed() } else { parse().and_then(obey) };
    let exit = outcome.unwrap_or_else(|stop| {
        console::report(&stop.report);
        stop.exit
    });
    ExitCode::from(exit as u8)
}

/// Help, the version and bad usage end the process here. Unlike clap's `parse`, this notices if help was not written.
fn parse<T: Parser>() -> Result<T, Stop> {
    T::try_parse().map_err(|message| match message.print() {
        Err(error) if !message.use_stderr() => Stop::cannot_print(&error),
        _ => std::process::exit(message.exit_code()),
    })
}

fn play_packed() -> Result<Exit, Stop> {
    platform::join_terminal();
    let options = RunOptions { play: true, ..parse::<PackedArguments>()?.options };
    let is_watched = !options.headless;
    let outcome = Bundle::open().and_then(|bundle| {
        let icon = bundle.icon();
        play::play(bundle.main(), Arc::new(bundle), icon, options)
    });
    // An error while the game runs shows in its window. These come when there is none.
    outcome.inspect_err(|stop| {
        if is_watched && !stop.report.diagnostics.is_empty() {
            platform::alert_if_unheard("This game cannot run", &stop.report.to_string());
        }
    })
}

fn obey(Arguments { game, options, as_test, command }: Arguments) -> Result<Exit, Stop> {
    match command {
        Some(Command::New(arguments)) => new::new(&arguments),
        Some(Command::Check(arguments)) => on_big_stack(move || check::check(arguments)),
        Some(Command::Fmt(arguments)) => on_big_stack(move || fmt::fmt(&arguments)),
        Some(Command::Lsp { .. }) => on_big_stack(lsp::lsp),
        Some(Command::Test(arguments)) => test::test(arguments),
        Some(Command::Pack(arguments)) => on_big_stack(move || pack::pack(arguments)),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "mgjit", &mut script);
            print(&script).map(|()| Exit::Success)
        }
        None => match (game, as_test) {
            (Some(game), Some(file)) => test::run_as_child(game, options, &file),
            (Some(game), None) => play::play(unless_a_typo(game)?, Arc::new(Disk), None, options),
            (None, _) => {
                Err(Stop::usage("name a game to run, as in `mgjit game.mg`; `mgjit --help` says more"))
            }
        },
    }
}

/// Any word that is not a command is taken for a game, a misspelt command included.
fn unless_a_typo(game: PathBuf) -> Result<PathBuf, Stop> {
    if game.is_file() {
        return Ok(game);
    }
    let (word, mgjit) = (game.to_string_lossy(), Arguments::command());
    let commands = Vec::from_iter(mgjit.get_subcommands().map(clap::Command::get_name));
    let meant = [game.join("game.mg"), game.with_extension("mg")].into_iter().find(|path| path.is_file());
    let hint = match meant.map(|path| path.display().to_string()).or_else(|| nearest(&word, &commands)) {
        Some(meant) => format!("did you mean `mgjit {meant}`?"),
        None if commands.contains(&&*word) => {
            format!("a command comes before its options: `mgjit {word} ...`")
        }
        None => return Ok(game),
    };
    Err(Stop::usage_with_hint(format!("`{word}` is not a game's file"), hint))
}

fn print(bytes: &[u8]) -> Result<(), Stop> {
    let mut out = std::io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).map_err(|error| Stop::cannot_print(&error))
}

fn on_big_stack<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Stop> + Send + 'static,
) -> Result<T, Stop> {
    start_thread(work)?()
}

/// Returns what waits for the thread's result.
fn start_thread<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Stop> + Send + 'static,
) -> Result<impl FnOnce() -> Result<T, Stop>, Stop> {
    let thread = platform::with_big_stack("game", work)
        .map_err(|error| Stop::usage(format!("cannot start a thread: {error}")))?;
    // The panic hook has already said what happened.
    Ok(move || {
        thread.join().unwrap_or_else(|_| Err(Stop { exit: Exit::RuntimeError, report: Default::default() }))
    })
}
