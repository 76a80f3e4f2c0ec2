//! Runs processes, checks what they print, and takes medians.

use std::cell::OnceCell;
use std::error::Error;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::peers::Screen;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn workload(file: &str) -> PathBuf {
    project("tests/bench/workloads").join(file)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub struct Lab {
    pub binary: PathBuf,
    runs: usize,
    scratch: tempfile::TempDir,
    screen: OnceCell<Option<Screen>>,
}

/// A command, and all that it must print.
pub struct Job {
    pub command: Command,
    pub prints: String,
}

impl Job {
    pub fn new(command: Command, prints: impl Into<String>) -> Job {
        Job { command, prints: prints.into() }
    }
}

pub struct Finished {
    pub seconds: f64,
    pub stderr: String,
}

impl Lab {
    pub fn new() -> Outcome<Lab> {
        let binary = std::env::var_os("MGJIT_BENCH_BINARY").unwrap_or(env!("CARGO_BIN_EXE_mgjit").into());
        let runs = std::env::var("MGJIT_BENCH_RUNS").map_or(Some(5), |text| text.parse().ok());
        Ok(Lab {
            binary: fs::canonicalize(&binary).map_err(|error| format!("{}: {error}", binary.display()))?,
            runs: runs.filter(|runs| *runs > 0).ok_or("MGJIT_BENCH_RUNS must be a whole number above 0")?,
            scratch: tempfile::tempdir()?,
            screen: OnceCell::new(),
        })
    }

    pub fn describe(&self) -> String {
        let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = cpus.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
        let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        format!("Medians of {} interleaved runs, on {cores} cores of {model}.", self.runs)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> Outcome<PathBuf> {
        fs::write(self.path(name), text)?;
        Ok(self.path(name))
    }

    /// Our own X server, started on first use, so that no figure depends on the desktop.
    pub fn screen(&self) -> Option<&Screen> {
        self.screen.get_or_init(Screen::start).as_ref()
    }

    pub fn mgjit(&self, game: &Path, options: &[&str]) -> Command {
        let mut command = Command::new(&self.binary);
        command.arg(game).arg("--strict").args(options).env("NO_COLOR", "1");
        command
    }

    pub fn headless(&self, game: &Path, options: &[&str]) -> Command {
        self.mgjit(game, &[&["--headless"], options].concat())
    }

    /// Runs the jobs in turn, round after round, so that a change in the machine's load hits them alike.
    pub fn race(&self, jobs: &mut [&mut Job]) -> Outcome<Vec<Vec<Finished>>> {
        let mut results: Vec<Vec<Finished>> = jobs.iter().map(|_| Vec::new()).collect();
        for _ in 0..self.runs {
            for (job, runs) in jobs.iter_mut().zip(&mut results) {
                runs.push(self.watch(job, |_| Ok(()))?);
            }
        }
        Ok(results)
    }

    /// The median time of each job that is there.
    pub fn seconds<const N: usize>(&self, mut jobs: [Option<Job>; N]) -> Outcome<[Option<f64>; N]> {
        let results = self.race(&mut Vec::from_iter(jobs.iter_mut().flatten()))?;
        let mut medians = results.iter().map(|runs| median(runs.iter().map(|run| run.seconds).collect()));
        Ok(jobs.map(|job| job.and_then(|_| medians.next())))
    }

    /// Runs the job once, while `meanwhile` does something to it.
    pub fn watch(&self, job: &mut Job, meanwhile: impl FnOnce(&mut Child) -> Outcome) -> Outcome<Finished> {
        // Files rather than pipes, which would stall a process that prints a lot.
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| self.path(name));
        job.command.stdin(Stdio::null()).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
        let start = Instant::now();
        let mut child = job.command.spawn()?;
        let done = meanwhile(&mut child);
        if done.is_err() {
            child.kill()?;
        }
        let status = child.wait()?;
        let seconds = start.elapsed().as_secs_f64();
        let (stdout, stderr) = (fs::read_to_string(stdout)?, fs::read_to_string(stderr)?);
        done.map_err(|error| format!("{error}\n{stderr}"))?;
        if !status.success() || stdout != job.prints {
            let Job { command, prints } = job;
            return Err(format!("{command:?} ({status}) printed {stdout:?}, not {prints:?}\n{stderr}").into());
        }
        Ok(Finished { seconds, stderr })
    }

    /// The most bytes that the whole process had resident, where the system tells.
    pub fn peak_memory(&self, job: &mut Job) -> Outcome<Option<f64>> {
        let mut peak = None;
        self.watch(job, |child| {
            while child.try_wait()?.is_none() {
                let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
                let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
                let kibibytes = line.and_then(|line| line.split_whitespace().next()?.parse::<f64>().ok());
                peak = kibibytes.map(|size| size * 1024.0).or(peak);
                std::thread::sleep(Duration::from_millis(2));
            }
            Ok(())
        })?;
        Ok(peak)
    }
}
