//! Compares what a test did with what it should have done.

use std::path::{Path, PathBuf};

use super::diff::diff;
use super::expect::{self, Expectation, Kind};
use super::find::Test;
use super::isolate::{self, Error, Job, MOST_OUTPUT, Run};
use crate::engine::{Exit, LoadedScript};
use crate::platform::{Disk, reason, true_path};
use crate::runtime::gfx::{self, Canvas};
use crate::source;
use crate::tools::arguments::TestArguments;

/// The files that were blessed, or else what went wrong, with a summary as its first line.
pub(super) type Verdict = Result<Vec<PathBuf>, String>;

const LARGEST_PICTURE: usize = 1 << 30;
const BLESS_HINT: &str = "if the new result is right, `mgjit test --bless` keeps it";

pub(super) fn judge(test: &Test, arguments: &TestArguments) -> Verdict {
    let comments =
        if test.has_source() { expect::comments(&expect::read_text(&test.path)?) } else { Vec::new() };
    let of = |kind: Kind| Vec::from_iter(comments.iter().filter(|each| each.kind == kind));
    let (compile_errors, runtime_errors) = (of(Kind::CompileError), of(Kind::RuntimeError));
    let any_error_will_do = test.companion("err").is_some();
    let must_be_refused = any_error_will_do || !compile_errors.is_empty();
    if runtime_errors.len() + usize::from(must_be_refused) > 1 {
        return Err("it expects a run-time error and another error, but a game stops at its first".to_owned());
    }
    let (output, picture) = (test.companion("out"), test.companion("png"));
    let job = Job {
        game: game_of(test)?,
        script: test.companion("input"),
        wants_picture: picture.is_some(),
        no_frames: must_be_refused,
    };
    let run = isolate::run(&job, arguments)?;

    let ending = if must_be_refused {
        check_errors(&run, Exit::CompileError, &compile_errors, &job.game, any_error_will_do)
    } else if !runtime_errors.is_empty() {
        check_errors(&run, Exit::RuntimeError, &runtime_errors, &job.game, false)
    } else if run.ended_with(Exit::Success) {
        Ok(())
    } else {
        Err(format!("it {}", how_it_ended(&run)))
    };
    ending.map_err(|summary| format!("{summary}\n{}", run.messages))?;
    check_printed_lines(&of(Kind::Output), &run)?;

    let checks = [
        output.map(|path| check_output(path, &run, arguments.bless)),
        picture.map(|path| check_picture(path, &run, arguments.bless)),
    ];
    let failures = Vec::from_iter(checks.iter().flatten().filter_map(|check| check.clone().err()));
    if failures.is_empty() {
        Ok(checks.into_iter().flatten().flatten().flatten().collect())
    } else {
        Err(failures.join("\n"))
    }
}

fn game_of(test: &Test) -> Result<PathBuf, String> {
    if test.has_source() {
        return Ok(test.path.clone());
    }
    let loaded = LoadedScript::read(&Disk, &test.path)
        .map_err(|stop| format!("its script is not right\n{}", stop.report))?;
    let games: Vec<PathBuf> = loaded.script.games.iter().map(|game| loaded.folder.join(game)).collect();
    games.iter().find(|game| game.is_file()).or(games.first()).cloned().ok_or_else(|| {
        format!("it needs a line `game PATH`, since there is no {}", test.path.with_extension("mg").display())
    })
}

fn how_it_ended(run: &Run) -> String {
    let endings = [
        (Exit::Success, "ran with no error"),
        (Exit::CompileError, "did not compile"),
        (Exit::Usage, "could not be run"),
        (Exit::RuntimeError, "failed while running"),
        (Exit::Timeout, "ran out of time"),
        (Exit::Interrupted, "was interrupted"),
    ];
    let known = endings.iter().find(|(exit, _)| run.ended_with(*exit));
    known.map_or_else(|| format!("was ended from outside ({})", run.status), |(_, words)| (*words).to_owned())
}

fn check_errors(
    run: &Run,
    exit: Exit,
    wanted: &[&Expectation],
    game: &Path,
    allow_others: bool,
) -> Result<(), String> {
    let noun = if exit == Exit::CompileError { "a compile error" } else { "a run-time error" };
    if !run.ended_with(exit) {
        return Err(format!("expected {noun}, but it {}", how_it_ended(run)));
    }
    let game = game.display().to_string();
    let is_at = |error: &Error, wanted: &Expectation| error.file == game && error.line == wanted.line;
    let is_met = |wanted: &Expectation| {
        run.errors.iter().any(|it| is_at(it, wanted) && it.words.contains(&wanted.text))
    };
    if let Some(missing) = wanted.iter().find(|wanted| !is_met(wanted)) {
        return Err(format!("expected {noun} on line {} that says: {}", missing.line, missing.text));
    }
    match run.errors.iter().find(|error| !allow_others && !wanted.iter().any(|wanted| is_at(error, wanted))) {
        Some(extra) => Err(format!("no comment expects the error at {}:{}", extra.file, extra.line)),
        None => Ok(()),
    }
}

fn check_printed_lines(wanted: &[&Expectation], run: &Run) -> Result<(), String> {
    let expected: String = wanted.iter().map(|line| format!("{}\n", line.text)).collect();
    if wanted.is_empty() || expected.as_bytes() == run.stdout {
        return Ok(());
    }
    let printed = String::from_utf8_lossy(&run.stdout);
    Err(format!("its output differs from its `// expect:` comments\n{}", diff(&expected, &printed)))
}

/// Returns the path if it was blessed.
fn check_output(path: PathBuf, run: &Run, bless: bool) -> Result<Option<PathBuf>, String> {
    let bytes = expect::read(&path, MOST_OUTPUT)?;
    // Git on Windows changes line ends, and `>` in PowerShell writes UTF-16.
    let expected = source::decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
    if bytes == run.stdout || expected.as_bytes() == run.stdout {
        Ok(None)
    } else if bless {
        write(&path, &run.stdout).map(|()| Some(path))
    } else {
        let changes = diff(&expected, &String::from_utf8_lossy(&run.stdout));
        Err(format!("its output differs from {}\n{changes}\n{BLESS_HINT}", path.display()))
    }
}

/// Returns the path if it was blessed.
fn check_picture(path: PathBuf, run: &Run, bless: bool) -> Result<Option<PathBuf>, String> {
    let name = path.display();
    if run.assets.iter().any(|asset| true_path(asset).is_ok_and(|it| Some(it) == true_path(&path).ok())) {
        return Err(format!(
            "{name} is a picture that the game loads, not its last frame; rename one of them"
        ));
    }
    let actual = Canvas::from_png(&run.picture).map_err(|_| "it drew no frame to compare".to_owned())?;
    let [actual_path, difference_path] = ["actual.png", "diff.png"].map(|ending| path.with_extension(ending));
    for stale in [&actual_path, &difference_path] {
        let _ = std::fs::remove_file(stale);
    }
    let expected = Canvas::from_png(&expect::read(&path, LARGEST_PICTURE)?);
    if expected.as_ref() == Ok(&actual) {
        return Ok(None);
    } else if bless {
        return write(&path, &run.picture).map(|()| Some(path));
    }

    let save = |what: &str, path: &Path, png: &[u8]| {
        write(path, png).err().unwrap_or_else(|| format!("{what}: {}", path.display()))
    };
    let mut lines = vec![save("actual", &actual_path, &run.picture)];
    let summary = match expected.map(|expected| (gfx::difference(&expected, &actual), expected)) {
        Ok((Some(difference), expected)) => {
            lines.push(save("difference", &difference_path, &difference.picture.to_png()));
            let [was, is] = [&expected, &actual].map(|it| format!("{} x {}", it.width(), it.height()));
            let (count, (x, y)) = (difference.pixels, difference.first);
            match count {
                _ if was != is => format!("its last frame is {is}, but {name} is {was}"),
                1 => format!("its last frame differs from {name} in 1 pixel, at ({x}, {y})"),
                _ => format!("its last frame differs from {name} in {count} pixels, first at ({x}, {y})"),
            }
        }
        Ok((None, _)) => return Ok(None),
        Err(why) => format!("cannot compare with {name}: {why}"),
    };
    Err(format!("{summary}\n{}\n{BLESS_HINT}", lines.join("\n")))
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    std::fs::write(path, bytes)
        .map_err(|error| format!("cannot write {}: {}", path.display(), reason(&error)))
}
