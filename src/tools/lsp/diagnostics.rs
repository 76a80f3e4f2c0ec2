//! Errors and warnings, and their hints as quick fixes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_server::Notification;
use lsp_types::notification::{Notification as _, PublishDiagnostics};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, DiagnosticRelatedInformation,
    DiagnosticSeverity, PublishDiagnosticsParams, Uri, WorkspaceEdit,
};

use super::documents::Documents;
use super::positions;
use crate::assist::{Analysis, Location};
use crate::source::{Diagnostic, Edit, Severity};

/// What the editor has been told of each file.
#[derive(Default)]
pub(super) struct Published {
    pub is_stale: bool,
    files: BTreeMap<PathBuf, PublishDiagnosticsParams>,
}

impl Published {
    /// It covers every file of each game that has one open.
    pub fn update(&mut self, documents: &mut Documents) -> Vec<Notification> {
        if !std::mem::take(&mut self.is_stale) {
            return Vec::new();
        }
        let open =
            Vec::from_iter(documents.open.keys().filter(|path| !documents.is_library_copy(path)).cloned());
        let games = Vec::from_iter(open.iter().map(|path| documents.workspace.checked(path)));
        // A file that is in several games has the errors of its own, if it is open.
        let others = games
            .iter()
            .flat_map(|game| game.report.sources.files().filter_map(move |file| Some((file.path()?, game))));
        let mut files = BTreeMap::new();
        for (path, game) in open.iter().map(PathBuf::as_path).zip(&games).chain(others) {
            if !files.contains_key(path)
                && let Some(uri) = documents.uri_of(path)
            {
                let found = in_file(game, path)
                    .map(|(diagnostic, place)| convert(documents, game, diagnostic, place.as_ref()));
                let mut found = Vec::from_iter(found);
                found.dedup();
                let version = documents.open.get(path).map(|document| document.version);
                files.insert(path.to_owned(), PublishDiagnosticsParams::new(uri, found, version));
            }
        }
        files.retain(|_, file| file.version.is_some() || !file.diagnostics.is_empty());
        let old = std::mem::replace(&mut self.files, files);
        let cleared = old.iter().filter(|(path, _)| !self.files.contains_key(*path));
        let cleared =
            cleared.map(|(_, file)| PublishDiagnosticsParams::new(file.uri.clone(), Vec::new(), None));
        let changed = self
            .files
            .iter()
            .filter(|(path, file)| old.get(*path) != Some(file))
            .map(|(_, file)| file.clone());
        cleared
            .chain(changed)
            .map(|params| Notification::new(PublishDiagnostics::METHOD.to_owned(), params))
            .collect()
    }
}

/// Each with its place. One that has none in the game's own files is shown at the top of each.
fn in_file<'a>(
    game: &'a Analysis,
    path: &'a Path,
) -> impl Iterator<Item = (&'a Diagnostic, Option<Location>)> {
    const MOST_SHOWN: usize = 500;
    let with_place = |diagnostic: &'a Diagnostic| {
        let spans = diagnostic.span.into_iter().chain(diagnostic.related.iter().map(|(span, _)| *span));
        (diagnostic, spans.map(|span| game.locate(span)).find(|place| !place.file.is_library()))
    };
    let all = game.report.diagnostics.iter().map(with_place);
    all.filter(move |(_, place)| place.as_ref().is_none_or(|place| place.file.path() == Some(path)))
        .take(MOST_SHOWN)
}

fn convert(
    documents: &Documents,
    game: &Analysis,
    diagnostic: &Diagnostic,
    place: Option<&Location>,
) -> lsp_types::Diagnostic {
    let notes = diagnostic.notes.iter().map(|note| format!("\nnote: {note}"));
    let hint = diagnostic.hint.iter().map(|hint| format!("\nhint: {hint}"));
    let related = diagnostic.related.as_ref().and_then(|(span, label)| {
        Some(vec![DiagnosticRelatedInformation {
            location: documents.location(&game.locate(*span))?,
            message: label.clone(),
        }])
    });
    lsp_types::Diagnostic {
        range: place.map(|place| positions::range(&place.file, place.range.clone())).unwrap_or_default(),
        severity: Some(match diagnostic.severity {
            Severity::Error | Severity::RuntimeError => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Advice => DiagnosticSeverity::INFORMATION,
        }),
        source: Some("mgjit".to_owned()),
        message: diagnostic.message.clone() + &String::from_iter(notes.chain(hint)),
        related_information: related,
        ..Default::default()
    }
}

/// For the diagnostics on the lines that are asked about.
pub(super) fn quick_fixes(
    documents: &mut Documents,
    params: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let uri: Uri = params.text_document.uri;
    let (path, _) = documents.file(&uri).filter(|(path, _)| !documents.is_library_copy(path))?;
    let game = documents.workspace.checked(&path);
    let action = |(diagnostic, place): (&Diagnostic, Option<Location>)| {
        let shown = convert(documents, &game, diagnostic, place.as_ref());
        let is_asked_about = shown.range.start.line <= params.range.end.line
            && params.range.start.line <= shown.range.end.line;
        let is_here = |edit: &Edit| game.locate(edit.span).file.path() == Some(&path);
        if !is_asked_about || diagnostic.fix.is_empty() || !diagnostic.fix.iter().all(is_here) {
            return None;
        }
        let edits = diagnostic.fix.iter().map(|edit| documents.edit(&game.locate(edit.span), &edit.text));
        Some(CodeActionOrCommand::CodeAction(CodeAction {
            title: title(&game, &diagnostic.fix),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![shown]),
            edit: Some(WorkspaceEdit::new([(uri.clone(), edits.collect())].into())),
            is_preferred: Some(true),
            ..Default::default()
        }))
    };
    Some(in_file(&game, &path).filter_map(action).collect())
}

/// A hint may name several ways out, so this says which one the fix takes.
fn title(game: &Analysis, fix: &[Edit]) -> String {
    const LONGEST: usize = 30;
    let old = |span| match game.report.sources.text(span).trim() {
        text if text.len() > LONGEST || text.contains('\n') => "...",
        text => text,
    };
    match fix {
        [before, after] => {
            format!("Write `{}{}{}`", before.text, old(before.span.until(after.span)), after.text)
        }
        [edit, ..] if edit.text.is_empty() => format!("Remove `{}`", old(edit.span)),
        [edit, ..] if edit.span.range().is_empty() => format!("Add `{}`", edit.text),
        [edit, ..] => format!("Change `{}` to `{}`", old(edit.span), edit.text.trim()),
        [] => String::new(),
    }
}
