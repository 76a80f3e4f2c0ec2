//! A look inside the running game, on F9. It only reads.
//!
//! It remembers its way in by names and serial numbers, and finds it again for each picture, so it needs no word of a
//! reload or a rewind.

mod pages;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

use self::pages::{Page, Subject};
use crate::hosts::devices::commands::{InspectorMode, Move};
use crate::runtime::builtins::Machine;
use crate::runtime::gfx::Sidebar;

/// Figures that changed every frame could not be read.
const REFRESH: Duration = Duration::from_millis(100);
const PAGE_KEY_ROWS: usize = 20;
/// More than any window shows on each side of the chosen row.
const ROWS_AROUND: usize = 100;

#[derive(Default)]
pub(super) struct Inspector {
    mode: InspectorMode,
    /// Each page that has been entered, with the row that was chosen on the one before it.
    way: Vec<(Subject, usize)>,
    chosen: usize,
    shown: Option<Shown>,
}

struct Shown {
    sidebar: Sidebar,
    /// Where the chosen row led when the user saw it.
    target: Option<Subject>,
    at: Instant,
    frame: u64,
}

impl Inspector {
    pub fn is_open(&self) -> bool {
        self.mode != InspectorMode::Closed
    }

    pub fn set_mode(&mut self, mode: InspectorMode) {
        self.mode = mode;
        self.shown = None;
    }

    pub fn go(&mut self, direction: Move, machine: &Machine) {
        self.sidebar(machine, false);
        let target = self.shown.take().and_then(|shown| shown.target);
        self.chosen = match direction {
            Move::Up => self.chosen.saturating_sub(1),
            Move::Down => self.chosen + 1,
            Move::PageUp => self.chosen.saturating_sub(PAGE_KEY_ROWS),
            Move::PageDown => self.chosen + PAGE_KEY_ROWS,
            Move::First => 0,
            Move::Last => usize::MAX,
            Move::Out => self.way.pop().map_or(self.chosen, |(_, chosen)| chosen),
            Move::In => target.map_or(self.chosen, |target| {
                self.way.push((target, self.chosen));
                0
            }),
        };
    }

    /// A game that stands still is shown exactly as it is, and one that runs a few times a second.
    pub fn sidebar(&mut self, machine: &Machine, is_still: bool) -> Option<Sidebar> {
        if !self.is_open() {
            return None;
        }
        let frame = machine.state.clock.frame;
        self.shown.take_if(|shown| shown.at.elapsed() > REFRESH || is_still && shown.frame != frame);
        if self.shown.is_none() {
            self.shown = Some(self.look(machine));
        }
        self.shown.as_ref().map(|shown| shown.sidebar.clone())
    }

    fn look(&mut self, machine: &Machine) -> Shown {
        let page = Page::at(self.way.iter().map(|(subject, _)| subject), machine);
        // The choice outlasts a time before its page was there.
        if page.length() > 0 {
            self.chosen = self.chosen.min(page.length() - 1);
        }
        let chosen = self.chosen.min(page.length().saturating_sub(1));
        let first = chosen.saturating_sub(ROWS_AROUND);
        let (rows, mut targets): (Vec<_>, Vec<_>) = page.rows(first, 2 * ROWS_AROUND).into_iter().unzip();
        let footer = match self.mode {
            InspectorMode::Browsing => "Arrows browse. F9 frees them.",
            _ => "F9 closes this.",
        };
        let sidebar = Sidebar {
            title: page.title.clone(),
            heading: page.heading(),
            rows,
            chosen: chosen - first,
            is_active: self.mode == InspectorMode::Browsing,
            footer: footer.to_owned(),
        };
        let target = targets.get_mut(chosen - first).and_then(Option::take);
        Shown { sidebar, target, at: Instant::now(), frame: machine.state.clock.frame }
    }
}
