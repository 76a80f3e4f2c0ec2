//! Runs a game inside a test, with nothing around it.

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::game::Game;
use super::{Compiler, Settings, Watchdog};
use crate::assets::Disk;
use crate::builtins::{Links, Machine, Output};
use crate::input::FrameInput;
use crate::jit::BigStack;
use crate::source::Report;

/// A path in the checkout.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Gives the work a compiler for a game with this text, alone in a folder.
pub fn with_game<T: Send + 'static>(
    source: &str,
    work: impl FnOnce(BigStack, Compiler) -> T + Send + 'static,
) -> T {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("game.mg"), source).unwrap();
    let compiler = Compiler::new(folder.path().join("game.mg"), Arc::new(Disk), Links::default());
    BigStack::spawn("test", |stack| work(stack, compiler)).unwrap().join().unwrap()
}

#[derive(Clone, Default)]
struct Printed(Rc<RefCell<Vec<u8>>>);

impl Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// What the game printed, and its fault. It must compile.
pub fn run(
    stack: BigStack,
    compiler: &Compiler,
    frames: usize,
    mut after_frame: impl FnMut(&Machine),
) -> (String, Option<Report>) {
    let build = compiler.compile(stack, None, None).result.unwrap_or_else(|stop| panic!("{}", stop.report));
    let (settings, printed) = (Settings::headless(), Printed::default());
    let (watchdog, output) =
        (Watchdog::start(compiler.control.clone(), settings.timeout), Output::new(Box::new(printed.clone())));
    let mut game = Game::new(stack, compiler, build, &settings, watchdog, output).unwrap();
    let outcome = game.start(&[]).and_then(|()| {
        (0..frames)
            .try_for_each(|_| game.run_frame(&FrameInput::default()).map(|()| after_frame(&game.machine)))
    });
    drop(game);
    (String::from_utf8(printed.0.take()).unwrap(), outcome.err().map(|stop| stop.report))
}
