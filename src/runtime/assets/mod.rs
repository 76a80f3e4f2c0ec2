//! The pictures, sounds, fonts and levels that a game has loaded, and the files that they came from.
//!
//! A game holds only indices into these tables, and the tables only grow. So they need no part in a snapshot, and a
//! changed file replaces its entry in place.

mod aseprite;
mod find;
mod identify;
pub mod level;
mod levels;
mod made;
mod sandbox;
pub mod saves;
mod texts;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use aseprite::Timing;
pub use levels::LoadedLevel;
pub use made::Recipe;
pub use texts::LARGEST_TEXT;

use crate::platform::{ContentHash, Optional, Store, WatchedFile, reason, shown};
use crate::runtime::audio::{Clip, ClipId};
use crate::runtime::gfx::{Font, FontId, Gallery, Image, ImageId, Rect};
use crate::source::{Diagnostic, Severity};

const LARGEST_FILE: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Image,
    Sound,
    Font,
}

impl Kind {
    fn noun_with_article(self) -> &'static str {
        match self {
            Kind::Image => "a picture",
            Kind::Sound => "a sound",
            Kind::Font => "a font",
        }
    }
}

pub struct Assets {
    pub gallery: Gallery,
    /// The first is silence, for a sound that was never loaded.
    pub clips: Vec<Clip>,
    /// Warnings that have not been shown yet. They have no position.
    pub problems: Vec<Diagnostic>,
    /// The folders of the games that this program opens, where a file that is nowhere else may be.
    pub opened_games: Vec<PathBuf>,
    store: Arc<dyn Store>,
    main_folder: PathBuf,
    texts: texts::Texts,
    entries: Vec<Entry>,
    /// By their first frames.
    animations: FxHashMap<ImageId, Animation>,
    levels: levels::Levels,
    /// For each kind and name, its entries: more than one if files in different folders use the name.
    by_name: [FxHashMap<String, Vec<usize>>; 3],
    /// The index of what each recipe has made.
    made: FxHashMap<Recipe, u32>,
    bytes: usize,
}

/// What an Aseprite file has besides its first frame.
pub struct Animation {
    pub frames: Vec<ImageId>,
    pub timing: Timing,
    pub slices: Vec<(String, Rect)>,
}

/// The part of a page's player that can read a file, if it is an editor's.
pub fn part_for(bytes: &[u8]) -> Option<Optional> {
    aseprite::is_one(bytes)
        .then_some(Optional::Aseprite)
        .or_else(|| level::may_be_one(bytes).then_some(Optional::Levels))
}

struct Entry {
    kind: Kind,
    index: u32,
    name: String,
    /// The folder of the source file that loaded it, unless the main folder has it anyway.
    opener: Option<PathBuf>,
    /// Where it was found, or else the first place tried.
    file: WatchedFile,
    /// Its share of the total. The gallery counts images itself.
    bytes: usize,
}

impl Assets {
    pub fn new(store: Arc<dyn Store>, main_folder: PathBuf) -> Assets {
        Assets {
            gallery: Gallery::new(),
            clips: vec![Clip::silence()],
            problems: Vec::new(),
            opened_games: Vec::new(),
            store,
            main_folder,
            texts: Default::default(),
            entries: Vec::new(),
            animations: FxHashMap::default(),
            levels: Default::default(),
            by_name: Default::default(),
            made: FxHashMap::default(),
            bytes: 0,
        }
    }

    pub fn store(&self) -> &dyn Store {
        &*self.store
    }

    pub fn main_folder(&self) -> &Path {
        &self.main_folder
    }

    /// Roughly the memory that they hold.
    pub fn bytes(&self) -> usize {
        self.gallery.bytes() + self.bytes
    }

    /// The index of what a name means to code in `opener`, if it is loaded. With no opener, only a name that means the
    /// same everywhere is found.
    pub fn loaded(&self, kind: Kind, name: &str, opener: Option<&Path>) -> Option<u32> {
        let mut entries = self.by_name[kind as usize].get(name)?.iter().map(|&each| &self.entries[each]);
        entries
            .find(|entry| entry.opener.is_none() || entry.opener.as_deref() == opener)
            .map(|entry| entry.index)
    }

    /// The index of an image, clip or font. One that cannot be had is a stand-in, and leaves a problem.
    pub fn load(&mut self, kind: Kind, name: &str, opener: &Path) -> u32 {
        if let Some(index) = self.loaded(kind, name, Some(opener)) {
            return index;
        }
        let index = match kind {
            Kind::Image => self.gallery.add_image(Image::placeholder()).0,
            Kind::Sound => self.add_clip(Clip::silence()).0,
            Kind::Font => self.gallery.add_font(Font::builtin()).0,
        };
        let file = WatchedFile { path: self.main_folder.join(name), hash: None };
        let opener = self.store.identify(&file.path).is_none().then(|| opener.to_owned());
        self.bytes += size_of::<Entry>() + 3 * name.len();
        self.by_name[kind as usize].entry(name.to_owned()).or_default().push(self.entries.len());
        self.entries.push(Entry { kind, index, name: name.to_owned(), opener, file, bytes: 0 });
        self.read(self.entries.len() - 1);
        index
    }

    fn add_clip(&mut self, clip: Clip) -> ClipId {
        self.clips.push(clip);
        ClipId(self.clips.len() as u32 - 1)
    }

    /// Grows whenever `files` does.
    pub fn file_count(&self) -> usize {
        self.entries.len() + self.texts.len() + self.levels.files_read
    }

    pub fn files(&self) -> impl Iterator<Item = WatchedFile> {
        self.entries.iter().map(|entry| entry.file.clone()).chain(self.text_files()).chain(self.level_files())
    }

    /// Reads changed files again, and says what was replaced. One that has gone bad keeps its old contents.
    pub fn refresh(&mut self, changed: &[PathBuf]) -> Vec<(Kind, u32, String)> {
        let stale: Vec<usize> =
            (0..self.entries.len()).filter(|&each| changed.contains(&self.entries[each].file.path)).collect();
        let fresh: Vec<usize> = stale.into_iter().filter(|&each| self.read(each)).collect();
        let images = fresh.iter().map(|&each| &self.entries[each]).filter(|entry| entry.kind == Kind::Image);
        let images = images.map(|entry| ImageId(entry.index));
        let frames = |image| self.animation(image).map_or(vec![image], |it| it.frames.clone());
        self.remake_from(images.flat_map(frames).collect());
        fresh
            .into_iter()
            .map(|each| &self.entries[each])
            .map(|entry| (entry.kind, entry.index, entry.name.clone()))
            .collect()
    }

    pub fn animation(&self, first_frame: ImageId) -> Option<&Animation> {
        self.animations.get(&first_frame)
    }

    /// The file that a name means to code in `opener`. A misspelling that is forgiven leaves a problem.
    fn locate(&mut self, noun: &str, name: &str, opener: Option<&Path>) -> Result<PathBuf, Box<Diagnostic>> {
        let folders: Vec<&Path> = [Some(&*self.main_folder), opener, Some(Path::new(""))]
            .into_iter()
            .flatten()
            .chain(self.opened_games.iter().map(PathBuf::as_path))
            .collect();
        match find::find(&*self.store, name, &folders) {
            find::Found::Exactly(path) => Ok(path),
            find::Found::Loosely(path, spelling) => {
                self.problems.push(misspelt(noun, name, &spelling));
                Ok(path)
            }
            find::Found::Nowhere { tried, near } => {
                let missing = warning(format!("cannot find the {noun} \"{name}\""));
                let hint = near.map(|near| format!("did you mean \"{near}\"?"));
                Err(Box::new(missing.note(format!("looked for {}", tried.join(", "))).maybe_hint(hint)))
            }
        }
    }

    /// Each frame keeps its id, so that sprites which the game holds follow the file.
    fn read_aseprite(&mut self, first: ImageId, name: &str, bytes: &[u8]) -> Result<(), String> {
        let sheet =
            Optional::Aseprite.enter(|| aseprite::read(bytes)).ok_or("this page cannot read it")??;
        self.problems.extend(sheet.left_out.iter().map(|what| warning(format!("in \"{name}\", {what}"))));
        let mut frames = self.animations.remove(&first).map_or(vec![first], |old| old.frames);
        frames.resize_with(sheet.frames.len(), || self.gallery.add_image(Image::default()));
        frames.iter().zip(sheet.frames).for_each(|(&id, image)| self.gallery.replace_image(id, image));
        self.animations.insert(first, Animation { frames, timing: sheet.timing, slices: sheet.slices });
        Ok(())
    }

    fn decode(&mut self, entry: usize, contents: Vec<u8>) -> Result<(), String> {
        let Entry { kind, index, ref name, ref mut file, ref mut bytes, .. } = self.entries[entry];
        file.hash = Some(ContentHash::of(&contents));
        if kind != Kind::Image {
            self.bytes = self.bytes + contents.len() - std::mem::replace(bytes, contents.len());
        }
        let (name, contents) = (name.clone(), Arc::new(contents));
        let decoded = match kind {
            Kind::Image if aseprite::is_one(&contents) => {
                return self.read_aseprite(ImageId(index), &name, &contents);
            }
            Kind::Image => Image::decode(&contents)
                .map(|image| self.gallery.replace_image(ImageId(index), image))
                .map_err(|why| why.to_string()),
            Kind::Font => Font::decode(&contents)
                .map(|font| self.gallery.replace_font(FontId(index), font))
                .map_err(|why| why.to_string()),
            Kind::Sound => Clip::open(contents.clone())
                .map(|clip| self.clips[index as usize] = clip)
                .map_err(|why| why.to_string()),
        };
        decoded.map_err(|why| identify::explain(&contents, kind).unwrap_or(why))
    }

    /// Returns whether the entry got new contents.
    fn read(&mut self, entry: usize) -> bool {
        let Entry { kind, index, ref name, ref opener, ref mut file, .. } = self.entries[entry];
        let (noun, name, opener) = (["image", "sound", "font"][kind as usize], name.clone(), opener.clone());
        file.hash = None;
        let Ok(path) =
            self.locate(noun, &name, opener.as_deref()).map_err(|missing| self.problems.push(*missing))
        else {
            return false;
        };
        self.entries[entry].file.path.clone_from(&path);
        let contents = self.store.read(&path, LARGEST_FILE).map_err(|error| reason(&error));
        let loaded = contents.and_then(|contents| self.decode(entry, contents));
        if loaded.is_ok()
            && kind == Kind::Sound
            && let Some(why) = self.clips[index as usize].lost_end()
        {
            let message = format!("the sound \"{name}\" ends early, at a part that was joined on: {why}");
            self.problems.push(Diagnostic::new(Severity::Advice, None, message));
        }
        if let Err(why) = &loaded {
            self.problems.push(
                warning(format!("cannot use the {noun} \"{name}\": {why}"))
                    .note(format!("found at {}", shown(&path))),
            );
        }
        loaded.is_ok()
    }
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::new(Severity::Warning, None, message)
}

fn misspelt(noun: &str, name: &str, spelling: &str) -> Diagnostic {
    warning(format!("the {noun} \"{name}\" is really called \"{spelling}\""))
        .hint("write the name exactly, with `/` between folders, so that it works everywhere")
}
