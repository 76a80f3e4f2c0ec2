//! What the user asked of a run.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Exit, Stop};
use crate::platform::{Store, reason};
use crate::runtime::input::{Action, Script};
use crate::source::{self, Diagnostic, Origin, Report, SourceFile, SourceMap, Span};

pub struct Settings {
    pub mode: Mode,
    pub frames: Option<u64>,
    pub seed: u64,
    pub script: Option<LoadedScript>,
    pub record: Option<Recording>,
    pub screenshot: Option<PathBuf>,
    pub gif: Option<PathBuf>,
    pub wav: Option<PathBuf>,
    pub draw_all: bool,
    pub limits: Limits,
    pub strictness: Strictness,
    pub stats: bool,
    /// Whether the developer's tools are on: watching, rewind and their keys.
    pub developing: bool,
    /// Whether someone may be watching what the game prints.
    pub flushes_each_frame: bool,
}

impl Settings {
    /// A run that reads no script and writes no file.
    pub fn plain(mode: Mode, limits: Limits) -> Settings {
        Settings {
            mode,
            frames: None,
            seed: 0,
            script: None,
            record: None,
            screenshot: None,
            gif: None,
            wav: None,
            draw_all: false,
            limits,
            strictness: Strictness::None,
            stats: false,
            developing: false,
            flushes_each_frame: mode == Mode::Window,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Window,
    Headless,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub memory: u64,
    pub timeout: Option<Duration>,
}

pub struct Recording {
    pub path: PathBuf,
    /// The main file, as the recording names it.
    pub game: PathBuf,
    /// Whether it needs a line that says which game it is of.
    pub names_game: bool,
}

/// Which warnings fail the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strictness {
    None,
    /// Those of the running game, such as a missing asset.
    Running,
    All,
}

pub struct LoadedScript {
    pub script: Script,
    /// What its paths are relative to.
    pub folder: PathBuf,
}

impl LoadedScript {
    pub fn read(store: &dyn Store, path: &Path) -> Result<LoadedScript, Stop> {
        LoadedScript::parse(store, path, LoadedScript::text(store, path)?)
    }

    pub fn text(store: &dyn Store, path: &Path) -> Result<String, Stop> {
        /// Hours of recorded mouse movement.
        const LARGEST: usize = source::MAX_SOURCE_BYTES;
        let unreadable = |why: String| Stop::usage(format!("cannot read {}: {why}", path.display()));
        let bytes = store.read(path, LARGEST).map_err(|error| unreadable(reason(&error)))?;
        source::decode(&bytes).map_err(|error| unreadable(error.to_string()))
    }

    pub fn parse(store: &dyn Store, path: &Path, text: String) -> Result<LoadedScript, Stop> {
        let mut sources = SourceMap::default();
        let file =
            sources.add(SourceFile::new(path.display().to_string(), Origin::User(path.to_owned()), text));
        let refuse = |error: Diagnostic| Stop { exit: Exit::Usage, report: Report::single(&sources, error) };

        let script = Script::parse(&sources.file(file).text).map_err(|error| {
            refuse(Diagnostic::error(Span::new(file, error.span), error.message).maybe_hint(error.hint))
        })?;
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        for entry in script.actions() {
            if let Action::Reload(name) = &entry.action
                && store.identify(&folder.join(name)).is_none()
            {
                let error = Diagnostic::error(
                    Span::new(file, entry.span.clone()),
                    format!("cannot find {}", folder.join(name).display()),
                );
                return Err(refuse(error.hint("a path in a script is relative to the script")));
            }
        }
        Ok(LoadedScript { script, folder })
    }
}
