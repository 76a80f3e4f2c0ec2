//! The pictures, sounds and fonts that a game has loaded, and the files that they came from.
//!
//! A game holds only indices into these tables, and the tables only grow. So they need no part in a snapshot, and a
//! changed file replaces its entry in place.

mod find;
mod identify;
mod made;
mod sandbox;
pub mod saves;
mod texts;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use made::Recipe;
pub use texts::LARGEST_TEXT;

use crate::platform::{ContentHash, Store, WatchedFile, reason, shown};
use crate::runtime::audio::{Clip, ClipId};
use crate::runtime::gfx::{Font, FontId, Gallery, Image, ImageId};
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
    /// For each kind and name, its entries: more than one if files in different folders use the name.
    by_name: [FxHashMap<String, Vec<usize>>; 3],
    /// The index of what each recipe has made.
    made: FxHashMap<Recipe, u32>,
    bytes: usize,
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
        self.entries.len() + self.texts.len()
    }

    pub fn files(&self) -> impl Iterator<Item = WatchedFile> {
        self.entries.iter().map(|entry| entry.file.clone()).chain(self.text_files())
    }

    /// Reads changed files again, and says what was replaced. One that has gone bad keeps its old contents.
    pub fn refresh(&mut self, changed: &[PathBuf]) -> Vec<(Kind, u32, String)> {
        let stale: Vec<usize> =
            (0..self.entries.len()).filter(|&each| changed.contains(&self.entries[each].file.path)).collect();
        let fresh: Vec<usize> = stale.into_iter().filter(|&each| self.read(each)).collect();
        let images = fresh.iter().map(|&each| &self.entries[each]).filter(|entry| entry.kind == Kind::Image);
        self.remake_from(images.map(|entry| ImageId(entry.index)).collect());
        fresh
            .into_iter()
            .map(|each| &self.entries[each])
            .map(|entry| (entry.kind, entry.index, entry.name.clone()))
            .collect()
    }

    /// Returns whether the entry got new contents.
    fn read(&mut self, entry: usize) -> bool {
        let Entry { kind, index, ref name, ref opener, ref mut file, ref mut bytes } = self.entries[entry];
        let noun = ["image", "sound", "font"][kind as usize];
        let warning = |message: String| Diagnostic::new(Severity::Warning, None, message);
        let folders: Vec<&Path> = [Some(&*self.main_folder), opener.as_deref(), Some(Path::new(""))]
            .into_iter()
            .flatten()
            .chain(self.opened_games.iter().map(PathBuf::as_path))
            .collect();
        file.hash = None;
        match find::find(&*self.store, name, &folders) {
            find::Found::Exactly(path) => file.path = path,
            find::Found::Loosely(path, spelling) => {
                file.path = path;
                self.problems.push(misspelt(noun, name, &spelling));
            }
            find::Found::Nowhere { tried, near } => {
                let hint = near.map(|near| format!("did you mean \"{near}\"?"));
                let message = format!("cannot find the {noun} \"{name}\"");
                self.problems
                    .push(warning(message).note(format!("looked for {}", tried.join(", "))).maybe_hint(hint));
                return false;
            }
        }
        let loaded =
            self.store.read(&file.path, LARGEST_FILE).map_err(|error| reason(&error)).and_then(|contents| {
                file.hash = Some(ContentHash::of(&contents));
                if kind != Kind::Image {
                    self.bytes = self.bytes + contents.len() - std::mem::replace(bytes, contents.len());
                }
                let contents = Arc::new(contents);
                let decoded = match kind {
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
            });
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
                    .note(format!("found at {}", shown(&file.path))),
            );
        }
        loaded.is_ok()
    }
}

fn misspelt(noun: &str, name: &str, spelling: &str) -> Diagnostic {
    Diagnostic::new(Severity::Warning, None, format!("the {noun} \"{name}\" is really called \"{spelling}\""))
        .hint("write the name exactly, with `/` between folders, so that it works everywhere")
}
