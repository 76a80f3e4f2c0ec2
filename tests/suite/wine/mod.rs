//! mgjit.exe under Wine, beside the Linux build. .ci/run builds it and prepares Wine, and then runs
//! `MGJIT_EXE=… WINEPREFIX=… cargo test --test suite wine:: -- --ignored`.

mod files;
mod packed;
mod playing;

use std::path::PathBuf;
use std::process::Command;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::support::{Folder, Run, project};
use crate::window::desktop::Game;
use crate::window::server::Server;

fn exe() -> String {
    std::env::var("MGJIT_EXE").expect("MGJIT_EXE should name mgjit.exe")
}

/// The program that meddle.c makes.
static MEDDLE: LazyLock<String> = LazyLock::new(|| {
    let program = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("meddle.exe");
    let mut compiler = Command::new("x86_64-w64-mingw32-gcc");
    Run::of(compiler.arg(project("tests/suite/wine/meddle.c")).arg("-lgdi32").arg("-o").arg(&program))
        .exits(0);
    program.display().to_string()
});

/// Wine's server keeps the first display that it meets, so tests take turns, and each ends it.
struct Wine {
    _turn: MutexGuard<'static, ()>,
}

impl Wine {
    fn start() -> Wine {
        static TURN: Mutex<()> = Mutex::new(());
        Wine { _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner) }
    }

    fn command(&self, folder: &Folder, words: &[&str]) -> Command {
        let mut command = Command::new("wine");
        command.args(words).current_dir(folder.path("")).env_remove("DISPLAY");
        command.env("WINEDEBUG", "-all").env("NO_COLOR", "1").env("LC_ALL", "C.UTF-8");
        command
    }

    /// Wine's own programs outlive the command, and would keep a pipe open.
    fn finish(&self, command: &mut Command) -> Run {
        let streams = Folder::new();
        let [stdout, stderr] = ["out", "err"].map(|name| std::fs::File::create(streams.path(name)).unwrap());
        let status = command.stdout(stdout).stderr(stderr).status().expect("these tests need Wine");
        Run::from_output(std::process::Output {
            status,
            stdout: streams.read("out"),
            stderr: streams.read("err"),
        })
    }

    fn run(&self, folder: &Folder, words: &[&str]) -> Run {
        self.finish(&mut self.command(folder, words))
    }

    fn run_on(&self, server: &Server, folder: &Folder, words: &[&str]) -> Run {
        self.finish(self.command(folder, words).env("DISPLAY", &server.display))
    }

    fn play(&self, server: Server, folder: Folder, words: &[&str]) -> Game {
        let command = self.command(&folder, words);
        Game::start(server, folder, command)
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        for order in ["--kill", "--wait"] {
            let _ = Command::new("wineserver").arg(order).status();
        }
    }
}

/// Where there is no sound card, Wine's ALSA complains on the game's standard error.
#[track_caller]
fn assert_silent(run: Run) {
    assert!(run.stderr.lines().all(|line| line.starts_with("ALSA lib ")), "{}", run.stderr);
}

/// A game that runs these statements, and ends.
fn game(statements: &str) -> String {
    format!("object main {{ event create {{ int zero;\n{statements}\nstd::game::end(); }} }}\n")
}
