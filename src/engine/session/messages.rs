//! What a run says: warnings, notices and statistics.

use super::Session;
use crate::engine::{Build, Exit, Stop, Strictness, console};
use crate::source::{Report, Severity};

const MOST_WARNINGS: usize = 100;

impl Session {
    pub(super) fn show_compile_warnings(&mut self, build: &Build) -> Result<(), Stop> {
        self.report(&build.report);
        self.enforce(Strictness::All, build.report.has_warnings())
    }

    pub(super) fn enforce(&self, level: Strictness, has_warned: bool) -> Result<(), Stop> {
        if !has_warned || self.settings.strictness < level {
            return Ok(());
        }
        let rule = if self.settings.strictness == Strictness::All { "with `--strict`" } else { "in a test" };
        Err(Stop {
            exit: Exit::RuntimeError,
            report: Report::error(format!("{rule}, that warning fails the run")),
        })
    }

    pub(super) fn warn(&mut self, warning: &Report) {
        let Some(first) = warning.diagnostics.first() else { return };
        // Advice is for a game's maker, and must not cover the picture of someone who only plays it.
        if first.severity != Severity::Advice || self.settings.developing {
            self.news = Some(format!("{}: {}", first.severity.name(), first.message));
        }
        self.warning_count += 1;
        match self.warning_count.cmp(&MOST_WARNINGS) {
            std::cmp::Ordering::Less => self.report(warning),
            std::cmp::Ordering::Equal => {
                self.tell("there are too many warnings, so no more will be shown".to_owned())
            }
            std::cmp::Ordering::Greater => {}
        }
    }

    /// Writes to standard error, after what the game has printed so far.
    pub fn report(&mut self, report: &Report) {
        let _ = self.timeline.game.machine.output.flush();
        console::report(report);
    }

    pub fn tell(&mut self, line: String) {
        let _ = self.timeline.game.machine.output.flush();
        console::line(&line);
        self.news = Some(line);
    }

    /// Lines for `--stats` and the help panel, each a name, two spaces and a value.
    pub fn statistics(&self, most_reloads: usize) -> Vec<String> {
        let mebibytes = |bytes: usize| format!("{:.2} MiB", bytes as f64 / f64::from(1 << 20));
        let (machine, mut rows) = (self.machine(), self.stats.rows(most_reloads, &self.timeline.upkeep));
        let [world, assets, history] =
            [machine.world.bytes(), machine.assets.bytes(), self.timeline.history_bytes()].map(mebibytes);
        rows.push(("objects".to_owned(), machine.world.object_count().to_string()));
        rows.push(("memory".to_owned(), format!("game {world}, assets {assets}, history {history}")));
        rows.iter().map(|(name, value)| format!("{name:8}  {value}")).collect()
    }
}
