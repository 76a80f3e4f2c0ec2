//! Tells tests from the other files around them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::expect::{self, read_text};
use crate::engine::Stop;
use crate::platform::{reason, true_path};
use crate::tools::walk::Walk;

const COMPANIONS: [&str; 4] = ["out", "png", "input", "err"];
const WHAT_A_TEST_IS: &str = "X.mg is a test if it has X.out, X.png, X.input or X.err beside it, or a comment such as \
                              `// expect: 42`; so is X.input alone, with a line `game PATH`";

pub(super) struct Test {
    /// `X.mg`, or else `X.input`.
    pub path: PathBuf,
}

impl Test {
    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub fn has_source(&self) -> bool {
        self.path.extension().is_some_and(|extension| extension == "mg")
    }

    /// The file with this extension beside the test, if there is one.
    pub fn companion(&self, extension: &str) -> Option<PathBuf> {
        Some(self.path.with_extension(extension)).filter(|path| path.symlink_metadata().is_ok())
    }

    /// The test that a file is a part of.
    fn of(file: &Path) -> Option<Test> {
        let source = Test { path: file.with_extension("mg") };
        if source.path.is_file() {
            // A source that cannot be read might be a test, and must not be passed over in silence.
            let is_test = COMPANIONS.iter().any(|extension| source.companion(extension).is_some())
                || read_text(&source.path).map_or(true, |text| !expect::comments(&text).is_empty());
            return is_test.then_some(source);
        }
        let script = Test { path: source.companion("input")? };
        // The script is not parsed here, so that one with a bad line fails instead of going missing.
        let names_game =
            |line: &str| line.split_whitespace().next().is_some_and(|word| word.eq_ignore_ascii_case("game"));
        let is_test = script.companion("out").or(script.companion("png")).is_some()
            || read_text(&script.path).map_or(true, |text| text.lines().any(names_game));
        is_test.then_some(script)
    }
}

/// Each test once, in order of name within each path.
pub(super) fn tests(paths: &[PathBuf]) -> Result<Vec<Test>, Stop> {
    let mut search = Search::default();
    for path in paths {
        if path.metadata().map_err(|error| unreadable(path, &error))?.is_dir() {
            search.folder(path)?;
        } else {
            search.add(Test::of(path).ok_or_else(|| refusal(format!("{} is not a test", path.display())))?);
        }
    }
    Ok(search.tests)
}

pub(super) fn found_none(paths: &[PathBuf]) -> Stop {
    let places: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    refusal(format!("there is no test in {}", places.join(" or ")))
}

fn refusal(message: String) -> Stop {
    Stop::usage_with_hint(message, WHAT_A_TEST_IS)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Stop {
    refusal(format!("cannot look for tests in {}: {}", path.display(), reason(error)))
}

#[derive(Default)]
struct Search {
    tests: Vec<Test>,
    walk: Walk,
    /// The true paths of the tests, since arguments can overlap.
    seen: BTreeSet<PathBuf>,
}

impl Search {
    fn folder(&mut self, folder: &Path) -> Result<(), Stop> {
        for path in self.walk.files_under(folder).map_err(|(folder, error)| unreadable(&folder, &error))? {
            if path.extension().is_some_and(|extension| extension == "mg" || extension == "input")
                && let Some(test) = Test::of(&path)
            {
                self.add(test);
            }
        }
        Ok(())
    }

    fn add(&mut self, test: Test) {
        // Only the folder is resolved: two links to one source are two tests, each with its own companions.
        let folder = Path::new(".").join(&test.path).parent().and_then(|folder| true_path(folder).ok());
        if self.seen.insert(folder.unwrap_or_default().join(test.path.file_name().unwrap_or_default())) {
            self.tests.push(test);
        }
    }
}
