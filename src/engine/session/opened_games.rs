//! Finds the games that a program opens, as a test does, so that their code can still reach their files.

use std::path::PathBuf;

use super::Session;
use crate::engine::{Build, Strictness};
use crate::source::SourceFile;

impl Session {
    pub(super) fn find_opened_games(&mut self, build: &Build) {
        let assets = &mut self.timeline.game.machine.assets;
        let is_outside =
            |file: &&SourceFile| file.folder().is_some_and(|it| !it.starts_with(assets.main_folder()));
        let types = build.layout.schema.types.values();
        let mains =
            Vec::from_iter(types.filter(|ty| ty.identity.name_in_file() == "main").map(|ty| &ty.identity));
        let is_game = |file: &&SourceFile| mains.iter().any(|main| main.file.as_deref() == file.path());
        let (games, parts): (Vec<_>, Vec<_>) =
            build.report.sources.files().filter(is_outside).partition(is_game);
        let mut folders: Vec<PathBuf> =
            games.iter().filter_map(|file| file.folder()).map(Into::into).collect();
        // A test may open just a part of its game, and is run from the game's folder.
        if self.settings.strictness == Strictness::Running && games.is_empty() {
            let parts = parts.iter().filter_map(|file| file.folder());
            let working = assets.store().identify(".".as_ref());
            folders.extend(working.filter(|working| parts.clone().any(|part| part.starts_with(working))));
            folders.extend(parts.map(Into::into));
        }
        folders.dedup();
        assets.opened_games = folders;
    }
}
