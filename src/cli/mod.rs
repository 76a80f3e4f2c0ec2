//! The `mgjit` command.

mod arguments;
mod check;
mod outputs;
mod run;
mod test;

use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};
use crate::assets::Disk;
use crate::engine::{Exit, Stop, console};
use crate::jit::BigStack;

/// Runs the `mgjit` command with this process's arguments. It must be called on the main thread.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        console::line(&format!(
            "error: mgjit has a bug, and your game is not to blame; please report this:\n{panic}"
        ));
    }));
    let Arguments { game, options, as_test, command } = Arguments::parse();
    let outcome = match (command, game) {
        (Some(Command::Check(arguments)), _) => on_big_stack(move |stack| check::check(stack, arguments)),
        (Some(Command::Test(arguments)), _) => test::test(arguments),
        (Some(Command::Completions { shell }), _) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "mgjit", &mut script);
            print(&script).map(|()| Exit::Success)
        }
        (None, Some(game)) => match as_test {
            Some(file) => test::run_as_child(game, options, &file),
            None => run::run(game, Arc::new(Disk), options),
        },
        (None, None) => {
            Err(Stop::usage("name a game to run, as in `mgjit game.mg`; `mgjit --help` says more"))
        }
    };
    outcome
        .unwrap_or_else(|stop| {
            console::report(&stop.report);
            stop.exit
        })
        .into()
}

fn print(bytes: &[u8]) -> Result<(), Stop> {
    let mut out = std::io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).map_err(|error| Stop::cannot_print(&error))
}

fn on_big_stack<T: Send + 'static>(
    work: impl FnOnce(BigStack) -> Result<T, Stop> + Send + 'static,
) -> Result<T, Stop> {
    start_thread(work)?()
}

/// Returns what waits for the thread's result.
fn start_thread<T: Send + 'static>(
    work: impl FnOnce(BigStack) -> Result<T, Stop> + Send + 'static,
) -> Result<impl FnOnce() -> Result<T, Stop>, Stop> {
    let thread = BigStack::spawn("game", work)
        .map_err(|error| Stop::usage(format!("cannot start a thread: {error}")))?;
    // The panic hook has already said what happened.
    Ok(move || {
        thread.join().unwrap_or_else(|_| Err(Stop { exit: Exit::RuntimeError, report: Default::default() }))
    })
}
