//! Chooses the files to pack, and the names by which the game will look for them.
//!
//! A file goes in because the game could ask for it, never because it happens to lie near. So a game can be packed
//! from a home folder or from among other games, and only the folders that its strings lead into are even listed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::{Path, PathBuf};

use super::contents::{Contents, Packed, Role};
use super::earlier::is_packed_game;
use super::spelling::{Parts, folded, is_level, is_media};
use crate::compiler::syntax;
use crate::engine::GameSource;
use crate::engine::Stop;
use crate::platform::{Disk, Store, WORKING_FOLDER, name_of, reason, true_path};
use crate::project::Project;
use crate::runtime::assets::level;
use crate::source::{self, Origin, SourceFile, SourceMap};

const NOT_OF_THE_GAME: [&str; 6] = ["tests", "docs", "target", "build", "dist", "node_modules"];
/// A folder with more in it than this is not one game's own.
const MOST_OWN_FILES: usize = 5000;
/// The largest text file that is searched for the names of others.
const LARGEST_TEXT: usize = 4 << 20;

/// A folder that the game looks for files in.
struct Base {
    path: PathBuf,
    /// What stands for it in the bundle: nothing, for the main folder.
    name: PathBuf,
}

struct Gatherer {
    main_folder: PathBuf,
    /// Each folder other than the main one that holds a source file.
    outside: Vec<PathBuf>,
    files: Vec<Packed>,
    by_path: BTreeMap<PathBuf, usize>,
    strings: BTreeSet<String>,
    parts: Parts,
    tried_as_levels: BTreeSet<PathBuf>,
}

pub(super) fn gather(project: &Project, sources: &SourceMap, extra: &[PathBuf]) -> Result<Contents, Stop> {
    let mut gatherer = Gatherer {
        main_folder: project.main_folder(),
        outside: Vec::new(),
        files: Vec::new(),
        by_path: BTreeMap::new(),
        strings: BTreeSet::new(),
        parts: Parts::default(),
        tried_as_levels: BTreeSet::new(),
    };
    let mut bases = gatherer.add_sources(project, sources)?;
    let working = Disk.identify(Path::new(".")).filter(|path| *path != gatherer.main_folder);
    bases.extend(working.map(|path| Base { path, name: WORKING_FOLDER.into() }));
    extra.iter().try_for_each(|path| gatherer.include(path))?;

    // A level may name pictures, or the next level.
    let (own_files, mut read) = (gatherer.own_files().unwrap_or_default(), 0);
    while read < gatherer.files.len() {
        for file in gatherer.files[read..].iter().filter(|file| file.role == Role::Data) {
            let text = Disk.read(&file.path, LARGEST_TEXT).ok().and_then(|bytes| source::decode(&bytes).ok());
            gatherer.parts.learn(&text.unwrap_or_default());
        }
        read = gatherer.files.len();
        bases.iter().try_for_each(|base| gatherer.add_named(base))?;
        // In a folder of the game's own, `anything + ".png"` is reason enough.
        for name in &own_files {
            if is_media(name) && gatherer.parts.know_ending(name) {
                gatherer.add_asset(&bases[0], name)?;
            }
        }
    }
    let home_name = Disk.home_name(&gatherer.main_folder);
    Ok(Contents { home_name, missing: gatherer.missing(), files: gatherer.files })
}

impl Gatherer {
    fn add(&mut self, path: &Path, name: &Path, role: Role) -> Result<(), Stop> {
        let (size, path) =
            File::open(path).and_then(|file| Ok((file.metadata()?.len(), true_path(path)?))).map_err(
                |error| Stop::usage(format!("cannot read {}: {}", path.display(), reason(&error))),
            )?;
        let index = *self.by_path.entry(path.clone()).or_insert(self.files.len());
        if index == self.files.len() {
            self.files.push(Packed { path, size, role, names: Vec::new() });
        }
        let (names, name) = (&mut self.files[index].names, name_of(name));
        if !names.contains(&name) {
            names.push(name);
        }
        Ok(())
    }

    /// Returns their folders, the main one first.
    fn add_sources(&mut self, project: &Project, sources: &SourceMap) -> Result<Vec<Base>, Stop> {
        let (mut bases, mut opens) = (Vec::<Base>::new(), Vec::new());
        for id in sources.ids() {
            let source = &**sources.file(id);
            let SourceFile { origin: Origin::User(path), text, .. } = source else { continue };
            let base = self.base(source.folder().unwrap_or(path));
            self.add(path, &base.name.join(path.file_name().unwrap_or_default()), Role::Source)?;
            for string in syntax::strings(id, text) {
                if string.is_opened {
                    let name = base.name.join(string.text.replace('\\', "/"));
                    opens.extend(project.locate(&string.text, source).map(|found| (found, name)));
                } else {
                    self.parts.learn(&string.text);
                    self.strings.insert(string.text);
                }
            }
            if bases.iter().all(|known| known.path != base.path) {
                bases.push(base);
            }
        }
        // Wherever an opened file was found, the packed game finds it in the first place that it looks.
        opens.iter().try_for_each(|(path, name)| self.add(path, name, Role::Source))?;
        Ok(bases)
    }

    fn base(&mut self, folder: &Path) -> Base {
        let name = folder.strip_prefix(&self.main_folder).map(Path::to_owned).unwrap_or_else(|_| {
            let known = self.outside.iter().position(|each| each == folder).unwrap_or(self.outside.len());
            self.outside.extend((known == self.outside.len()).then(|| folder.to_owned()));
            PathBuf::from(format!(".outside/{known}"))
        });
        Base { path: folder.to_owned(), name }
    }

    /// A file or folder that the user asked for.
    fn include(&mut self, path: &Path) -> Result<(), Stop> {
        let refusal = |why: &str| Stop::usage(format!("cannot include {}: {why}", path.display()));
        let found = true_path(path).map_err(|error| refusal(&reason(&error)))?;
        let outside = |_| refusal("it is outside the folder of the game's main file");
        let name = found.strip_prefix(&self.main_folder).map_err(outside)?;
        if found.is_file() {
            let (base, text) =
                (Base { path: self.main_folder.clone(), name: PathBuf::new() }, name.to_string_lossy());
            self.add(&found, name, role_of(&text))?;
            return if role_of(&text) == Role::Data { self.add_parts_of_level(&base, &text) } else { Ok(()) };
        }
        let is_unwanted = |path: &PathBuf| path.is_symlink() || path.is_file() && is_packed_game(path);
        let mut inside =
            listing(&found).into_iter().map(|each| found.join(each)).filter(|path| !is_unwanted(path));
        inside.try_for_each(|path| self.include(&path))
    }

    fn add_named(&mut self, base: &Base) -> Result<(), Stop> {
        let mut leads = BTreeSet::from([String::new()]);
        for string in self.strings.clone() {
            let name = string.replace('\\', "/");
            // A listing shows neither `..` nor hidden names, so these are followed as they are written.
            if is_media(&name) && base.path.join(&name).is_file() {
                self.add_asset(base, &name)?;
            }
            let rest = name.trim_start_matches(['.', '/']);
            let lead = if name.starts_with('/') && rest.contains('/') {
                &name
            } else {
                &name[..name.len() - rest.len()]
            };
            leads.extend(lead.rfind('/').filter(|&slash| slash > 0).map(|slash| lead[..=slash].to_owned()));
        }
        leads.iter().try_for_each(|lead| self.search(base, lead))
    }

    fn search(&mut self, base: &Base, folder: &str) -> Result<(), Stop> {
        for name in listing(&base.path.join(folder)).into_iter().map(|name| format!("{folder}{name}")) {
            let path = base.path.join(&name);
            if self.parts.may_enter(&format!("{name}/")) && path.is_dir() {
                self.search(base, &format!("{name}/"))?;
            } else if self.parts.spell(&name) && path.is_file() {
                self.add_asset(base, &name)?;
            }
        }
        Ok(())
    }

    fn add_asset(&mut self, base: &Base, name: &str) -> Result<(), Stop> {
        let (path, role) = (base.path.join(name), role_of(name));
        // A game can read text only inside its own folder.
        let is_readable = || true_path(&path).is_ok_and(|path| path.starts_with(&self.main_folder));
        if role == Role::Data && !is_level(name) && (!is_readable() || is_packed_game(&path)) {
            return Ok(());
        }
        self.add(&path, &base.name.join(name), role)?;
        if role == Role::Data { self.add_parts_of_level(base, name) } else { Ok(()) }
    }

    /// If the file is a level, adds all that it refers to, under the names by which that will be asked for.
    fn add_parts_of_level(&mut self, base: &Base, name: &str) -> Result<(), Stop> {
        let read = |name: &str| {
            Disk.read(&base.path.join(name), level::LARGEST_FILE).map_err(|error| reason(&error))
        };
        if !self.tried_as_levels.insert(base.path.join(name))
            || !read(name).is_ok_and(|bytes| level::may_be_one(&bytes))
        {
            return Ok(());
        }
        let (mut parts, mut levels) = (BTreeSet::new(), vec![String::new()]);
        while let Some(wanted) = levels.pop() {
            let mut open = |name: &str| {
                parts.insert(name.to_owned());
                read(name)
            };
            let Ok(level) = level::read(&mut open, name, &wanted) else { continue };
            // A property may name the next level, from the game's folder.
            let properties = level.entities.iter().map(|it| &it.properties).chain([&level.properties]);
            properties
                .flat_map(|all| all.values())
                .filter(|it| is_media(it))
                .for_each(|name| self.parts.learn(name));
            parts.extend(level.images.into_iter().map(|image| image.name));
            levels.extend(level.names.into_iter().filter(|name| wanted.is_empty() && !name.is_empty()));
        }
        for part in parts {
            let found = base.path.join(&part);
            if found.is_file() {
                self.add(&found, &base.name.join(&part), role_of(&part))?;
            } else {
                self.parts.learn(&part);
                self.strings.insert(part);
            }
        }
        Ok(())
    }

    /// What the main folder holds, without leftovers. `None` if the game shares it with other things.
    fn own_files(&self) -> Option<Vec<String>> {
        let general = [dirs::home_dir(), dirs::desktop_dir(), dirs::document_dir(), dirs::download_dir()];
        let mut general = general.into_iter().flatten().chain([std::env::temp_dir()]);
        if general.any(|folder| true_path(&folder).is_ok_and(|it| it.starts_with(&self.main_folder))) {
            return None;
        }
        let stem = format!("{}-", self.files[0].path.file_stem()?.to_string_lossy());
        let is_screenshot = |name: &str| {
            name.strip_prefix(&stem)
                .and_then(|it| it.strip_suffix(".png"))
                .is_some_and(|it| it.parse::<u32>().is_ok())
        };
        let (mut files, mut folders, mut seen) = (Vec::new(), vec![String::new()], 0);
        while let Some(folder) = folders.pop() {
            let here = self.main_folder.join(&folder);
            let names = listing(&here);
            seen += names.len();
            let has_other_game = names.iter().any(|name| self.is_other_game(&here.join(name)));
            if seen > MOST_OWN_FILES || has_other_game && folder.is_empty() {
                return None;
            }
            for name in names.iter().filter(|_| !has_other_game) {
                let path = here.join(name);
                let is_golden = ["mg", "input"].iter().any(|ending| path.with_extension(ending).exists());
                if path.is_symlink() {
                    continue;
                } else if path.is_dir() && !NOT_OF_THE_GAME.contains(&name.as_str()) {
                    folders.push(format!("{folder}{name}/"));
                } else if path.is_file() && !is_screenshot(name) && !is_golden {
                    files.push(format!("{folder}{name}"));
                }
            }
        }
        Some(files)
    }

    fn is_other_game(&self, path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension == "mg")
            && true_path(path).is_ok_and(|path| !self.by_path.contains_key(&path))
    }

    fn missing(&self) -> Vec<String> {
        let names = self.files.iter().flat_map(|file| &file.names);
        let names: Vec<String> = names.map(|name| folded(&name.to_string_lossy())).collect();
        let is_packed = |string: &str| {
            let ending = folded(&name_of(Path::new(string)).to_string_lossy());
            names.iter().any(|name| name.ends_with(&ending))
        };
        let is_name = |string: &str| is_media(string) && string.rfind('.') != Some(0);
        self.strings.iter().filter(|string| is_name(string) && !is_packed(string)).cloned().collect()
    }
}

fn role_of(name: &str) -> Role {
    if is_media(name) && !is_level(name) { Role::Media } else { Role::Data }
}

/// The names in a folder, in order, without hidden ones or what a failed test leaves.
fn listing(folder: &Path) -> Vec<String> {
    let mut names = Disk.names_in(folder);
    names.retain(|name| {
        !name.starts_with('.') && !name.ends_with(".actual.png") && !name.ends_with(".diff.png")
    });
    names.sort();
    names
}
