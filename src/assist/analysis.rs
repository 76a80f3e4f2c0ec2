//! One game, checked.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::compiler::check::{Entry, Index};
use crate::project::Project;
use crate::source::{Report, SourceFile, Span};

pub struct Analysis {
    pub report: Report,
    /// Absent if only the errors were wanted.
    pub(super) index: Option<Index>,
}

/// Unlike a span, this means the same in every analysis.
#[derive(Clone)]
pub struct Location {
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

impl Location {
    pub(super) fn key(&self) -> (Option<&Path>, &str, usize) {
        (self.file.path(), if self.file.is_library() { &self.file.name } else { "" }, self.range.start)
    }

    pub fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }
}

impl Analysis {
    pub(super) fn of(project: &Project, needs_index: bool) -> Analysis {
        match project.analyse(needs_index) {
            Ok(checked) => Analysis { report: checked.report, index: needs_index.then_some(checked.index) },
            Err(stop) => Analysis { report: stop.report, index: Some(Index::default()) },
        }
    }

    pub fn has_file(&self, path: &Path) -> bool {
        self.report.sources.files().any(|file| file.path() == Some(path))
    }

    pub fn locate(&self, span: Span) -> Location {
        Location { file: self.report.sources.file(span.file).clone(), range: span.range() }
    }

    pub(super) fn entries(&self) -> &[Entry] {
        self.index.as_ref().map_or(&[], |index| &index.0)
    }

    /// The name that holds an offset or ends there.
    pub fn name_at(&self, path: &Path, offset: usize) -> Option<&Entry> {
        let sources = &self.report.sources;
        let file = sources.ids().find(|&id| sources.file(id).path() == Some(path))?;
        let after = self
            .entries()
            .partition_point(|entry| (entry.name.file, entry.name.start as usize) <= (file, offset));
        self.entries()[..after]
            .last()
            .filter(|entry| entry.name.file == file && offset <= entry.name.end as usize)
    }
}
