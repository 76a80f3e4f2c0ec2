//! What the user asked of a run.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Exit, Stop};
use crate::assets::{Disk, Store, reason};
use crate::builtins::Setting;
use crate::input::{Action, Script};
use crate::source::{self, Diagnostic, Origin, Report, SourceFile, SourceMap, Span};

pub struct Settings {
    pub setting: Setting,
    pub frames: Option<u64>,
    pub seed: u64,
    pub script: Option<LoadedScript>,
    pub record: Option<PathBuf>,
    pub screenshot: Option<PathBuf>,
    pub gif: Option<PathBuf>,
    pub wav: Option<PathBuf>,
    pub draw_all: bool,
    pub timeout: Option<Duration>,
    pub max_memory: u64,
    pub strictness: Strictness,
    pub stats: bool,
    /// Whether the developer's tools are on: watching, rewind and their keys.
    pub developing: bool,
    /// Whether someone may be watching what the game prints.
    pub flushes_each_frame: bool,
}

#[cfg(test)]
impl Settings {
    pub(super) fn headless() -> Settings {
        Settings {
            setting: Setting::Headless,
            frames: None,
            seed: 0,
            script: None,
            record: None,
            screenshot: None,
            gif: None,
            wav: None,
            draw_all: false,
            timeout: Some(Duration::from_secs(60)),
            max_memory: 2048 << 20,
            strictness: Strictness::None,
            stats: false,
            developing: false,
            flushes_each_frame: false,
        }
    }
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
    pub fn read(path: &Path) -> Result<LoadedScript, Stop> {
        /// Hours of recorded mouse movement.
        const LARGEST: usize = source::MAX_SOURCE_BYTES;
        let unreadable = |why: String| Stop::usage(format!("cannot read {}: {why}", path.display()));
        let bytes = Disk.read(path, LARGEST).map_err(|error| unreadable(reason(&error)))?;
        let text = source::decode(&bytes).map_err(|error| unreadable(error.to_string()))?;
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
                && !folder.join(name).is_file()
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
