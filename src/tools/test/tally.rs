//! Shows the results in the tests' order, whichever finishes first, and a progress bar on a terminal.

use std::collections::BTreeMap;
use std::io::{IsTerminal, Write};

use clap::builder::styling::{AnsiColor, Style};

use super::Finished;
use crate::engine::Stop;
use crate::source::printable;

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default();
const BAR: usize = 24;

pub(super) struct Tally<'a> {
    total: usize,
    failed: usize,
    shown: Vec<Finished<'a>>,
    /// Those that finished before an earlier one, by their place in the order.
    waiting: BTreeMap<usize, Finished<'a>>,
    /// How much of the terminal's last line the bar takes.
    bar_width: usize,
}

impl<'a> Tally<'a> {
    pub fn new(total: usize) -> Tally<'a> {
        let mut tally = Tally { total, failed: 0, shown: Vec::new(), waiting: BTreeMap::new(), bar_width: 0 };
        tally.draw_bar();
        tally
    }

    pub fn add(&mut self, index: usize, finished: Finished<'a>) -> Result<(), Stop> {
        self.failed += usize::from(finished.verdict.is_err());
        self.waiting.insert(index, finished);
        while let Some(next) = self.waiting.remove(&self.shown.len()) {
            self.show(next)?;
        }
        self.draw_bar();
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<Finished<'a>>, Stop> {
        // After Ctrl+C there are gaps in the order.
        std::mem::take(&mut self.waiting).into_values().try_for_each(|finished| self.show(finished))?;
        let style = if self.failed == 0 && !self.shown.is_empty() { GOOD } else { BAD }.bold();
        let (passed, failed) = (self.shown.len() - self.failed, self.failed);
        self.print(&format!("{style}{passed} passed, {failed} failed{style:#}\n"))?;
        Ok(self.shown)
    }

    fn show(&mut self, finished: Finished<'a>) -> Result<(), Stop> {
        match &finished.verdict {
            Ok(blessed) => blessed.iter().try_for_each(|path| {
                self.print(&format!("blessed {}\n", printable(&path.display().to_string())))
            })?,
            Err(failure) => self.print(&describe(&finished.test.name(), failure))?,
        }
        self.shown.push(finished);
        Ok(())
    }

    fn print(&mut self, text: &str) -> Result<(), Stop> {
        if self.bar_width > 0 {
            let _ = write!(std::io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.bar_width)));
        }
        let mut out = anstream::stdout().lock();
        out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(|error| Stop::cannot_print(&error))
    }

    fn draw_bar(&mut self) {
        if !std::io::stderr().is_terminal() {
            return;
        }
        let done = self.shown.len() + self.waiting.len();
        let filled = "=".repeat(BAR * done / self.total.max(1));
        let bar = format!("[{filled:BAR$}] {done} of {}, {} failed", self.total, self.failed);
        self.bar_width = bar.len();
        let _ = write!(std::io::stderr(), "\r{bar}");
    }
}

fn describe(name: &str, failure: &str) -> String {
    let (failure, bold) = (printable(failure), BAD.bold());
    let mut lines = failure.lines();
    let mut text =
        format!("{bold}FAILED{bold:#} {}: {}\n", printable(name), lines.next().unwrap_or_default());
    for line in lines {
        let style = match line.chars().next() {
            Some('-') => BAD,
            Some('+') => GOOD,
            _ => Style::new(),
        };
        text += &format!("    {style}{line}{style:#}\n");
    }
    text + "\n"
}
