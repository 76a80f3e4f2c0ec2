//! Finds the games that a file is a part of, by following `include` and `open` backwards.

use std::path::{Path, PathBuf};

use super::files::{OpenFiles, files_under, identity};
use crate::compiler::syntax;
use crate::project::Project;
use crate::source::{Origin, SourceFile, Span};

/// How far above a file to look for its game, and how far below a folder that the editor has open.
const LEVELS_UP: usize = 3;
const LEVELS_DOWN: usize = 8;

pub(super) struct Search<'a> {
    pub files: &'a OpenFiles,
    pub folders: &'a [PathBuf],
    /// Any, since it is only asked where names lead.
    pub project: Project,
}

impl Search<'_> {
    /// The main file of the nearest game, or else the outermost file that brings this one in.
    pub fn main_file(&self, path: &Path) -> PathBuf {
        if self.has_main(path) { path.to_owned() } else { self.main_files(path).swap_remove(0) }
    }

    /// Those with a `main` come first. There is at least one.
    pub fn main_files(&self, path: &Path) -> Vec<PathBuf> {
        let sources = self.sources_near(path);
        let (mut reached, mut next) = (vec![path.to_owned()], 0);
        let (mut games, mut others) = (Vec::new(), Vec::new());
        while let Some(part) = reached.get(next).cloned() {
            let users = sources.iter().filter(|source| self.brings_in(source, &part));
            let mut users = Vec::from_iter(users.filter_map(SourceFile::path).map(Path::to_owned));
            users.retain(|user| *user != part);
            if self.has_main(&part) {
                games.push(part);
            } else if users.is_empty() {
                others.push(part);
            }
            users.retain(|user| !reached.contains(user));
            reached.extend(users);
            next += 1;
        }
        games.extend(others);
        // They all bring each other in.
        if games.is_empty() { vec![path.to_owned()] } else { games }
    }

    /// Those that bring in any other, the nearest first.
    fn sources_near(&self, path: &Path) -> Vec<SourceFile> {
        let above = path.ancestors().skip(1).take(1 + LEVELS_UP).flat_map(|folder| files_under(folder, 0));
        let beside = path.parent().into_iter().flat_map(|folder| files_under(folder, 1));
        let below = self.folders.iter().flat_map(|folder| files_under(folder, LEVELS_DOWN));
        let on_disk =
            above.chain(beside).chain(below).filter(|path| path.extension().is_some_and(|it| it == "mg"));
        let mut seen = rustc_hash::FxHashSet::default();
        let paths = on_disk.chain(self.files.0.keys().cloned()).filter(|path| seen.insert(path.clone()));
        let read = |path: PathBuf| {
            let text =
                self.files.text(&path).filter(|text| text.contains("include") || text.contains("open"))?;
            Some(SourceFile::new("", Origin::User(identity(&path)), text))
        };
        paths.filter_map(read).collect()
    }

    fn brings_in(&self, source: &SourceFile, part: &Path) -> bool {
        let name = part.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let leads_there = |literal: syntax::StringLiteral| {
            literal.is_opened && self.project.locate(&literal.text, source).is_some_and(|found| found == part)
        };
        source.text.to_lowercase().contains(&name)
            && syntax::strings(Span::NOWHERE.file, &source.text).any(leads_there)
    }

    fn has_main(&self, path: &Path) -> bool {
        let text = self.files.text(path).filter(|text| text.contains("main"));
        text.is_some_and(|text| syntax::words(&text).windows(2).any(|pair| pair == ["object", "main"]))
    }
}

/// The lines that could bear on which game a file is in.
pub(super) fn links(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| ["include", "open", ".mg", "main"].iter().any(|word| line.contains(word)))
}
