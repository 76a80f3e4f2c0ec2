//! Runs a game inside a test, with nothing around it.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use crate::engine::{Devices, GameSource, Limits, LoadedScript, Mode, Session, Settings, Watchdog};
use crate::platform::{Disk, OutputFile, Store};
use crate::project::{Links, Project};
use crate::runtime::builtins::{Isolated, Machine};
use crate::source::Report;

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The text of each file with this extension, in a fixed order.
pub fn texts_under(folder: &Path, extension: &str) -> Vec<String> {
    let (mut waiting, mut texts) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = waiting.pop() {
        if let Ok(entries) = path.read_dir() {
            waiting.extend(entries.map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|each| each == extension) {
            texts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    texts.sort();
    texts
}

/// Leaves a program in the folder that `MGJIT_KEPT` names, if any, for tests/web to run in a browser.
pub fn keep_for_browser(name: &str, source: &str, frames: usize) {
    if let Some(folder) = std::env::var_os("MGJIT_KEPT") {
        let path = Path::new(&folder).join(name);
        Disk.replace(&path.with_extension("mg"), source.as_bytes()).unwrap();
        Disk.replace(&path.with_extension("input"), format!("{frames} end\n").as_bytes()).unwrap();
    }
}

/// Whether a browser would take the game's WebAssembly. It has no more features than the oldest that we run in.
pub fn check_webassembly(project: &Project) -> Result<(), String> {
    let (module, ..) = project.compile_for_web().map_err(|stop| stop.report.to_string())?;
    let mut validator = wasmparser::Validator::new_with_features(wasmparser::WasmFeatures::WASM2);
    validator.validate_all(&module.bytes).map(drop).map_err(|error| error.to_string())
}

/// A store that holds one game.
pub struct OneFile(pub String);

impl OneFile {
    pub const NAME: &str = "game.mg";
}

impl Store for OneFile {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        path.ends_with(Self::NAME).then(|| Self::NAME.into())
    }

    fn read(&self, _: &Path, _: usize) -> io::Result<Vec<u8>> {
        Ok(self.0.clone().into_bytes())
    }

    fn names_in(&self, _: &Path) -> Vec<String> {
        Vec::new()
    }

    fn replace(&self, _: &Path, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn create(&self, _: &Path) -> io::Result<Box<dyn OutputFile>> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }
}

/// Gives the work a compiler for a game with this text, alone in a folder.
pub fn with_game<T: Send + 'static>(source: &str, work: impl FnOnce(Project) -> T + Send + 'static) -> T {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("game.mg"), source).unwrap();
    let project = Project::new(folder.path().join("game.mg"), Arc::new(Disk), Links::default());
    crate::platform::with_big_stack("test", || work(project)).unwrap().join().unwrap()
}

#[derive(Clone, Default)]
struct Printed(Rc<RefCell<Vec<u8>>>);

impl Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn settings() -> Settings {
    Settings::plain(
        Mode::Headless,
        Limits { memory: 2048 << 20, timeout: Some(std::time::Duration::from_secs(60)) },
    )
}

/// What the game printed, and its fault. It must compile.
pub fn run(
    source: impl GameSource + 'static,
    frames: usize,
    after_frame: impl FnMut(&Machine),
) -> (String, Option<Report>) {
    run_with(source, settings(), frames, after_frame)
}

/// The same, with an input script whose paths are beside the game.
pub fn run_script(
    game: Project,
    script: &str,
    ticks: usize,
    after_tick: impl FnMut(&Machine),
) -> (String, Option<Report>) {
    let script =
        LoadedScript::parse(&Disk, &game.main.with_extension("input"), script.to_owned()).ok().unwrap();
    run_with(game, Settings { script: Some(script), ..settings() }, ticks, after_tick)
}

fn run_with(
    source: impl GameSource + 'static,
    settings: Settings,
    frames: usize,
    mut after_frame: impl FnMut(&Machine),
) -> (String, Option<Report>) {
    let mut build = source.build(None, None).result.unwrap_or_else(|stop| panic!("{}", stop.report));
    Arc::get_mut(&mut build).unwrap().report.diagnostics.clear();
    let printed = Printed::default();
    let watchdog = Watchdog::start(source.control(), settings.limits.timeout);
    let devices = Devices { output: Box::new(printed.clone()), sound: None, environment: Box::new(Isolated) };
    let mut session = Session::new(Box::new(source), build, settings, watchdog, devices).unwrap();
    let outcome = session.start().and_then(|()| {
        (0..frames).try_for_each(|_| session.advance(Vec::new()).map(|()| after_frame(session.machine())))
    });
    drop(session);
    (String::from_utf8(printed.0.take()).unwrap(), outcome.err().map(|stop| stop.report))
}
