//! Runs the real `mgjit` on files in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const MGJIT: &str = env!("CARGO_BIN_EXE_mgjit");

/// A path in the checkout.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Lets one expectation serve on Windows too, where a path in a message has backslashes.
pub fn with_slashes(text: &str) -> String {
    if cfg!(windows) { text.replace('\\', "/") } else { text.to_owned() }
}

/// `mgjit`, with nothing from the environment that could change what it does.
pub fn mgjit(working_directory: &Path) -> Command {
    let mut command = Command::new(MGJIT);
    command.current_dir(working_directory).env("NO_COLOR", "1");
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "MAKERGAME_PATH", "MGJIT_SENSOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    command
}

/// It is deleted when dropped.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Folder {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    pub fn command(&self) -> Command {
        mgjit(self.0.path())
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(self.command().args(arguments))
    }
}

/// Runs one source text headless, as `game.mg`.
pub fn play(source: &str, options: &[&str]) -> Run {
    Folder::with("game.mg", source).run(&[&["--headless", "game.mg"], options].concat())
}

#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// No run may end in a signal or a panic, whatever else a test expects.
    pub fn of(command: &mut Command) -> Run {
        Run::from_output(command.output().unwrap())
    }

    pub fn from_output(output: Output) -> Run {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!stderr.contains("panicked at"), "{stderr}");
        let code = output.status.code().unwrap_or_else(|| panic!("ended by {}\n{stderr}", output.status));
        Run { code, stdout, stderr }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        assert_eq!(self.code, code, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, stdout: &str) -> Run {
        assert_eq!(self.stdout, stdout, "stderr:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Run {
        assert!(
            with_slashes(&self.stderr).contains(&with_slashes(text)),
            "expected {text:?} in:\n{}",
            self.stderr
        );
        self
    }
}
