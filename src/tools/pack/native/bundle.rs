//! The files inside a packed game: packing them, and serving them as if they lay beside the executable.
//!
//! A game holds the mgjit that reads them, so their form needs no version. A name is relative to the main file's
//! folder, so none tells of the author's machine.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use memchr::memmem;
use serde::{Deserialize, Serialize};

use super::label::Label;
use crate::engine::Stop;
use crate::hosts::web::parcel::File;
use crate::hosts::window::ICON_SIZE;
use crate::platform::{Catalogue, Disk, OutputFile, Store, own_path, reason, too_large};
use crate::tools::pack::contents::{Contents, Packed, Role};
use crate::tools::pack::icon::Icon;

pub(super) const LARGEST_EXECUTABLE: usize = u32::MAX as usize;
pub(super) const SECTION: &str = "mgjit";
const START: [u8; 10] = *b"game start";
const END: [u8; 8] = *b"game end";

#[derive(Serialize, Deserialize)]
struct Form<'a> {
    start: [u8; 10],
    /// The name of the folder that it was packed from, so that its saved values follow it wherever it is moved.
    home_name: &'a str,
    /// The window's, as `Window::set_icon` takes it.
    icon: Option<&'a [u8]>,
    /// The main file is first.
    entries: Vec<Entry<'a>>,
    end: [u8; 8],
}

#[derive(Serialize, Deserialize)]
struct Entry<'a> {
    #[serde(borrow)]
    file: File<'a>,
    /// The game may have written a newer one beside the executable.
    is_data: bool,
}

impl<'a> Form<'a> {
    fn decode(bytes: &'a [u8]) -> Option<Form<'a>> {
        postcard::from_bytes::<Form>(bytes).ok().filter(|form| form.start == START && form.end == END)
    }

    fn in_memory() -> Option<Form<'static>> {
        Form::decode(libsui::find_section(SECTION).ok()?.filter(|section| is_whole(section))?)
    }

    /// GNU `strip` keeps the section, but may leave the header that says where it is loaded with the wrong address.
    fn in_file(executable: &Path) -> Option<Form<'static>> {
        let bytes: &[u8] = Disk.read(executable, LARGEST_EXECUTABLE).ok()?.leak();
        memmem::find_iter(bytes, &START).find_map(|at| Form::decode(&bytes[at..]))
    }
}

pub(super) fn make(contents: &Contents, icon: Option<&Icon>) -> Result<Vec<u8>, Stop> {
    let bytes: Vec<Vec<u8>> = contents.files.iter().map(Packed::read).collect::<Result<_, _>>()?;
    let names = Vec::from_iter(contents.files.iter().map(Packed::portable_names));
    let entries = contents.files.iter().zip(&names).zip(&bytes).map(|((file, names), bytes)| Entry {
        file: File { names: names.iter().map(String::as_str).collect(), bytes },
        is_data: file.role == Role::Data,
    });
    let icon = icon.map(|icon| icon.pixels(ICON_SIZE));
    let icon = icon.as_deref();
    let form =
        Form { start: START, home_name: &contents.home_name, icon, entries: entries.collect(), end: END };
    Ok(postcard::to_stdvec(&form).expect("every part has a known length"))
}

pub(in crate::tools) struct Bundle {
    form: Form<'static>,
    /// Its folder is the executable's.
    catalogue: Catalogue,
}

/// Linux starts an executable that is cut short, and ends it with a signal when it reads past the cut. A system call
/// that reads the same byte only fails.
fn is_whole(section: &[u8]) -> bool {
    let last = &section[section.len().saturating_sub(1)..];
    !cfg!(target_os = "linux") || io::pipe().map_or(true, |(_reader, mut writer)| writer.write(last).is_ok())
}

impl Bundle {
    pub fn is_in_this_executable() -> bool {
        Label::own().holds_game
    }

    pub fn open() -> Result<Bundle, Stop> {
        let path = own_path().map_err(|error| {
            Stop::usage(format!("the game cannot find its own folder: {}", reason(&error)))
        })?;
        Bundle::in_executable(&path).ok_or_else(|| {
            let name = path.display();
            Stop::usage(format!("the game inside {name} is damaged; get a fresh copy, or pack it again"))
        })
    }

    fn in_executable(path: &Path) -> Option<Bundle> {
        let form = Form::in_memory().or_else(|| Form::in_file(path))?;
        let names = form.entries.iter().map(|entry| entry.file.names.clone());
        Some(Bundle { catalogue: Catalogue::new(path.parent()?.to_owned(), names)?, form })
    }

    pub fn icon(&self) -> Option<&'static [u8]> {
        self.form.icon
    }

    /// A path that leads to the main file.
    pub fn main(&self) -> PathBuf {
        self.catalogue.main().to_owned()
    }

    fn find(&self, path: &Path) -> Option<usize> {
        self.catalogue
            .find(path)
            .filter(|&number| !(self.form.entries[number].is_data && self.is_beside(path)))
    }

    fn is_beside(&self, path: &Path) -> bool {
        path.starts_with(&self.catalogue.folder) && path.exists()
    }
}

impl Store for Bundle {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        match self.find(path) {
            Some(number) => Some(self.catalogue.path(number)),
            None if self.is_beside(path) => Disk.identify(path),
            None => (!self.names_in(path).is_empty()).then(|| path.to_owned()),
        }
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let Some(entry) = self.find(path).map(|number| &self.form.entries[number]) else {
            return if self.is_beside(path) {
                Disk.read(path, most)
            } else {
                Err(io::ErrorKind::NotFound.into())
            };
        };
        if entry.file.bytes.len() > most { Err(too_large(most)) } else { Ok(entry.file.bytes.to_vec()) }
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        Disk.replace(path, bytes)
    }

    fn create(&self, path: &Path) -> io::Result<Box<dyn OutputFile>> {
        Disk.create(path)
    }

    fn is_link(&self, path: &Path) -> bool {
        Disk.is_link(path)
    }

    fn home_name(&self, _: &Path) -> String {
        self.form.home_name.to_owned()
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.catalogue.names_in(folder)
    }
}
