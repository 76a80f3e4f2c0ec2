//! Runs one test in a process of its own, so that nothing it does can harm the others. Both ends are here.
//!
//! The child is `mgjit --headless` with a hidden option, which makes it leave a JSON file that says how it ended.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::INTERRUPTED;
use crate::abi::Interruption;
use crate::engine::{Exit, Settings, Stop, Strictness};
use crate::platform::{Disk, reason};
use crate::tools::arguments::{RunOptions, TestArguments};
use crate::tools::play;

pub(super) const MOST_OUTPUT: usize = 32 << 20;
const MOST_MESSAGES: u64 = 32 << 10;
/// How long a child has, after its time is up, to say where it was.
const GRACE: Duration = Duration::from_secs(5);
const LOOK_EVERY: Duration = Duration::from_millis(50);

pub(super) struct Job {
    pub game: PathBuf,
    pub script: Option<PathBuf>,
    pub wants_picture: bool,
    /// For a test that should not compile, and so has no reason to go on if it does.
    pub no_frames: bool,
}

pub(super) struct Run {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    /// Standard error.
    pub messages: String,
    /// What stopped it.
    pub errors: Vec<Error>,
    /// The last frame, as a PNG.
    pub picture: Vec<u8>,
    pub assets: Vec<PathBuf>,
}

impl Run {
    pub fn ended_with(&self, exit: Exit) -> bool {
        self.status.code() == Some(exit as i32)
    }
}

pub(super) struct Error {
    pub file: String,
    pub line: usize,
    /// The message, the hint and the notes. Source lines and stack traces are left out, since they would let an
    /// expectation match its own comment or the name of its file.
    pub words: String,
}

/// The error says why there is no result to judge.
pub(super) fn run(job: &Job, limits: &TestArguments) -> Result<Run, String> {
    let cannot = |error: io::Error| format!("cannot run the test: {}", reason(&error));
    let scratch = tempfile::tempdir().map_err(cannot)?;
    let [ending, picture] = ["ending.json", "last.png"].map(|name| scratch.path().join(name));
    let mut child = command(job, limits, &ending, &picture).and_then(|mut it| it.spawn()).map_err(cannot)?;
    let (stdout, stderr) = child.stdout.take().zip(child.stderr.take()).expect("both are piped");

    let (mut printed, mut messages, (closed, has_closed)) = (Vec::new(), Vec::new(), mpsc::channel());
    let began = Instant::now();
    let in_time = std::thread::scope(|scope| {
        // Closing the pipe is what stops a game that prints without end.
        scope.spawn(|| stdout.take(MOST_OUTPUT as u64 + 1).read_to_end(&mut printed));
        scope.spawn(|| {
            let mut first = stderr.take(MOST_MESSAGES);
            let _ = first.read_to_end(&mut messages);
            let _ = io::copy(&mut first.into_inner(), &mut io::sink());
            closed.send(())
        });
        while has_closed.recv_timeout(LOOK_EVERY) == Err(mpsc::RecvTimeoutError::Timeout) {
            if began.elapsed() > limits.timeout.saturating_add(GRACE) || INTERRUPTED.load(SeqCst) {
                let _ = child.kill();
                return false;
            }
        }
        true
    });
    let status = child.wait().map_err(cannot)?;
    if !in_time {
        return Err(format!("it was still running after {} s", limits.timeout.as_secs_f64()));
    }
    if printed.len() > MOST_OUTPUT {
        return Err(format!("it printed more than {} MiB, the most that a test may", MOST_OUTPUT >> 20));
    }
    let ending: Value =
        serde_json::from_slice(&std::fs::read(ending).unwrap_or_default()).unwrap_or_default();
    Ok(Run {
        status,
        stdout: printed,
        messages: String::from_utf8_lossy(&messages).trim_end().to_owned(),
        errors: items(&ending["diagnostics"]).filter(|each| each["severity"] == "error").map(error).collect(),
        picture: std::fs::read(picture).unwrap_or_default(),
        assets: items(&ending["assets"]).map(|path| text(path).into()).collect(),
    })
}

fn command(job: &Job, limits: &TestArguments, ending: &Path, picture: &Path) -> io::Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("--headless").arg("--as-test").arg(ending);
    command.arg(format!("--timeout={}", limits.timeout.as_secs_f64()));
    command.arg(format!("--max-memory={}", limits.max_memory));
    let files = limits.link.iter().map(|library| ("--link=", library.as_path()));
    let files = files.chain(job.script.as_deref().map(|script| ("--input=", script)));
    for (option, file) in files.chain(job.wants_picture.then_some(("--screenshot=", picture))) {
        command.arg([option.as_ref(), file.as_os_str()].join("".as_ref()));
    }
    command.args(job.no_frames.then_some("--frames=0")).arg("--").arg(&job.game);
    command.env("NO_COLOR", "1").stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok(command)
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn error(diagnostic: &Value) -> Error {
    let notes = items(&diagnostic["notes"]).filter_map(|note| text(note).lines().next());
    let labels = items(&diagnostic["related"]).map(|related| text(&related["message"]));
    let words =
        [text(&diagnostic["message"]), text(&diagnostic["hint"])].into_iter().chain(notes).chain(labels);
    Error {
        file: text(&diagnostic["file"]).to_owned(),
        line: diagnostic["line"].as_u64().unwrap_or(0) as usize,
        words: Vec::from_iter(words).join("\n"),
    }
}

pub(in crate::tools) fn run_as_child(game: PathBuf, options: RunOptions, file: &Path) -> Result<Exit, Stop> {
    let (project, settings) = play::prepare(game, Arc::new(Disk), options)?;
    let settings = Settings { strictness: Strictness::Running, ..settings };
    play::catch_ctrl_c(project.control.clone());
    // The limit is on the whole test, and the watchdog only times each frame.
    let (control, limit) = (project.control.clone(), settings.limits.timeout.unwrap_or(Duration::MAX));
    std::thread::spawn(move || {
        std::thread::sleep(limit);
        loop {
            control.interrupt(Interruption::Timeout);
            std::thread::sleep(Duration::from_millis(5));
        }
    });

    let outcome = play::run_headless(project, settings);
    let (stop, assets) = match &outcome {
        Ok(ending) => (ending.stop.as_ref(), &ending.assets[..]),
        Err(stop) => (Some(stop), &[][..]),
    };
    let mut ending = stop.map_or(json!({}), |stop| stop.report.to_json());
    ending["assets"] = assets.iter().map(|path| path.to_string_lossy()).collect();
    std::fs::write(file, ending.to_string()).map_err(|error| Stop::cannot_write(file, &error))?;
    outcome.map(|ending| ending.exit)
}
