//! The programs that we are measured against. One that is not installed is left out, with a note.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::lab::workload;

/// Whether the program runs. If not, prints a note that names its Debian package.
pub fn is_installed(program: &str, version_flag: &str) -> bool {
    let found = Command::new(program).arg(version_flag).output().is_ok_and(|output| output.status.success());
    if !found {
        note_missing(program);
    }
    found
}

fn note_missing(program: &str) {
    let package = program.to_lowercase().replace("node", "nodejs");
    println!("\nWhat needs `{program}` is skipped, since it did not start. Debian's package is `{package}`.");
}

/// An Xvfb, which has no GPU.
pub struct Screen {
    server: Child,
    display: String,
}

impl Screen {
    pub fn start() -> Option<Screen> {
        let screen = Screen::try_start();
        if screen.is_none() {
            note_missing("Xvfb");
        }
        screen
    }

    fn try_start() -> Option<Screen> {
        // The server picks a free display, and prints its number once it is ready. Without -noreset it
        // would restart after each client, and the next would be timed waiting for it.
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut screen = Screen { server: server.ok()?, display: String::new() };
        let number = BufReader::new(screen.server.stdout.as_mut()?).lines().next()?.ok()?;
        screen.display = format!(":{number}");
        Some(screen)
    }

    pub fn show(&self, mut command: Command) -> Command {
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn love(&self, name: &str) -> Command {
        let mut command = Command::new("love");
        // With no sound device LÖVE would print a complaint, and be timed looking for one.
        command.arg(workload(&format!("{name}.love"))).env("ALSOFT_DRIVERS", "null");
        self.show(command)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // `kill` asks politely, which lets the server remove its socket.
        let asked = Command::new("kill").arg(self.server.id().to_string()).status();
        if !asked.is_ok_and(|status| status.success()) {
            let _ = self.server.kill();
        }
        let _ = self.server.wait();
    }
}

pub fn luajit(name: &str) -> Command {
    let mut command = Command::new("luajit");
    command.arg(workload(&format!("{name}.lua")));
    command
}
