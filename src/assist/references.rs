//! Every mention of a name, in each game that has it, and changing them all.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Workspace;
use super::analysis::{Analysis, Location};
use super::files::OpenFiles;
use crate::compiler::check::{Entry, Role};
use crate::compiler::syntax::{self, tokens};
use crate::source::{Severity, Span};

pub struct Reference {
    pub location: Location,
    pub is_declaration: bool,
}

/// A declaration, and the games that can see it, each with its main file.
struct Subject {
    original: Location,
    games: Vec<(PathBuf, Rc<Analysis>)>,
}

impl Subject {
    fn at(workspace: &mut Workspace, path: &Path, offset: usize) -> Option<Subject> {
        let analysis = workspace.indexed(path);
        let original = analysis.locate(analysis.name_at(path, offset)?.meaning.original?);
        let mut mains =
            original.file.path().map(|home| workspace.search().main_files(home)).unwrap_or_default();
        mains.push(workspace.main_file(path));
        mains.sort();
        mains.dedup();
        let games = mains.into_iter().map(|main| (main.clone(), workspace.analysis(&main, true))).collect();
        Some(Subject { original, games })
    }

    /// `this` and `super` lead to a declaration too, but do not spell it.
    fn is_meant_by(&self, analysis: &Analysis, entry: &Entry) -> bool {
        analysis.report.sources.text(entry.name) == self.original.text()
            && entry.meaning.original.is_some_and(|span| analysis.locate(span).key() == self.original.key())
    }

    fn references(&self) -> Vec<Reference> {
        let mut references = Vec::new();
        for (_, analysis) in &self.games {
            references.extend(
                analysis.entries().iter().filter(|entry| self.is_meant_by(analysis, entry)).map(|entry| {
                    Reference {
                        location: analysis.locate(entry.name),
                        is_declaration: entry.meaning.definition == Some(entry.name),
                    }
                }),
            );
        }
        references.sort_by(|a, b| a.location.key().cmp(&b.location.key()));
        references.dedup_by(|a, b| a.location.key() == b.location.key());
        references
    }
}

/// In the order of the text. A virtual method and those that override it count as one.
pub fn references(workspace: &mut Workspace, path: &Path, offset: usize) -> Vec<Reference> {
    Subject::at(workspace, path, offset).map_or(Vec::new(), |subject| subject.references())
}

/// The name at an offset, or why it cannot be changed.
pub fn renameable(workspace: &mut Workspace, path: &Path, offset: usize) -> Result<Location, String> {
    let analysis = workspace.indexed(path);
    let entry = analysis.name_at(path, offset).ok_or("there is no name of the game's own here")?;
    let name = analysis.locate(entry.name);
    let text = name.text();
    match entry.meaning.original.map(|span| analysis.locate(span)) {
        Some(original) if original.file.is_library() => Err(format!("`{text}` is a name of `std`")),
        _ if entry.meaning.declaration.split(' ').take(2).eq(["object", "main"]) => {
            Err("a game starts at the object called `main`".to_owned())
        }
        Some(original) if original.text() == text && entry.meaning.role != Role::Event => Ok(name),
        _ => Err(format!("`{text}` is a word of the language")),
    }
}

/// The places to write the new name. It is refused if that would change what any name means.
pub fn rename(
    workspace: &mut Workspace,
    path: &Path,
    offset: usize,
    new: &str,
) -> Result<Vec<Location>, String> {
    renameable(workspace, path, offset)?;
    if !syntax::is_name(new) {
        return Err(format!(
            "`{new}` cannot be a name, which is made of letters, digits and `_` and is not a reserved word"
        ));
    }
    let subject = Subject::at(workspace, path, offset).ok_or("there is no name here")?;
    let places = Vec::from_iter(subject.references().into_iter().map(|reference| reference.location));
    let renamed = with_name(&workspace.files, &places, new);
    for (main, before) in &subject.games {
        if let Some(span) = unexplained_mention(before, subject.original.text()) {
            let (name, place) = (subject.original.text(), before.report.sources.locate(span));
            return Err(format!("an error hides what `{name}` means at {place}; mend that first"));
        }
        refuse_change(before, &Analysis::of(&workspace.project(main, &renamed), true), new)?;
    }
    Ok(places)
}

/// The places are in order.
fn with_name(files: &OpenFiles, places: &[Location], new: &str) -> OpenFiles {
    let mut files = files.clone();
    for places in places.chunk_by(|a, b| a.file.path() == b.file.path()) {
        let (file, mut text, mut done) = (&places[0].file, String::new(), 0);
        for place in places {
            text += &file.text[done..place.range.start];
            text += new;
            done = place.range.end;
        }
        if let Some(path) = file.path() {
            files.set(path, text + &file.text[done..]);
        }
    }
    files
}

fn unexplained_mention(analysis: &Analysis, name: &str) -> Option<Span> {
    let sources = &analysis.report.sources;
    let files = sources.ids().filter(|&id| analysis.report.has_errors() && !sources.file(id).is_library());
    let words = files.flat_map(|id| {
        tokens::scan(&sources.file(id).text).into_iter().map(move |token| (token.text, token.span(id)))
    });
    let is_indexed = |span: &Span| analysis.entries().binary_search_by_key(span, |entry| entry.name).is_ok();
    words.filter(|(text, span)| *text == name && !is_indexed(span)).map(|(_, span)| span).next()
}

/// The two have the same names in the same order, so each must lead to the declaration at the same place in that order.
fn refuse_change(before: &Analysis, after: &Analysis, new: &str) -> Result<(), String> {
    let errors = |analysis: &Analysis| {
        let errors = analysis.report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        Vec::from_iter(errors.map(|error| error.message.clone()))
    };
    let (old_errors, new_errors) = (errors(before), errors(after));
    if new_errors.len() > old_errors.len() {
        let first = new_errors.iter().find(|error| !old_errors.contains(error)).unwrap_or(&new_errors[0]);
        return Err(format!("that name would cause an error: {first}"));
    }
    let meaning = |analysis: &Analysis, entry: &Entry| {
        let original = entry.meaning.original?;
        let place = analysis.entries().binary_search_by_key(&original, |entry| entry.name);
        Some(place.map_err(|_| analysis.report.sources.locate(original)))
    };
    let mut pairs = before.entries().iter().zip(after.entries());
    match pairs.find(|(old, new)| meaning(before, old) != meaning(after, new)) {
        Some((old, _)) => {
            let (sources, name) = (&before.report.sources, old.name);
            Err(format!(
                "with `{new}`, the `{}` at {} would mean something else",
                sources.text(name),
                sources.locate(name)
            ))
        }
        None if before.entries().len() != after.entries().len() => {
            Err(format!("`{new}` has another meaning here"))
        }
        None => Ok(()),
    }
}
