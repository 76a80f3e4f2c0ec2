//! The files on the end of a packed game: writing them, and serving them as if they lay beside the executable.
//!
//! ```text
//! mgjit │ each file's bytes │ index, in JSON │ index's length, u64 │ version, u32 │ "mgjitpak"
//! ```
//!
//! Numbers are little-endian. The index lists the files in order, each with its size and every name that leads to it.
//! The main file is first. A name is relative to the main file's folder, so none tells of the author's machine.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde_json::{Value, json};

use super::contents::{Contents, Role};
use crate::engine::Stop;
use crate::platform::{Disk, OutputFile, Store};

const MAGIC: &[u8; 8] = b"mgjitpak";
const VERSION: u32 = 1;
const TRAILER: u64 = 20;
/// Stands for the working directory that the game was packed in.
pub(super) const WORKING_FOLDER: &str = ".working";

/// The one way to write a path as a name. `..` stays, since what it means depends on links that are not packed.
pub(super) fn name_of(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

pub(super) fn append(out: &mut File, contents: &Contents) -> io::Result<()> {
    let mut files = Vec::new();
    for file in &contents.files {
        let size = io::copy(&mut File::open(&file.path)?, out)?;
        let names = Vec::from_iter(file.names.iter().map(|name| name.to_string_lossy()));
        files.push(json!({ "names": names, "size": size, "data": file.role == Role::Data }));
    }
    let index = json!({ "home": contents.home_name, "files": files }).to_string();
    out.write_all(
        &[index.as_bytes(), &(index.len() as u64).to_le_bytes(), &VERSION.to_le_bytes(), MAGIC].concat(),
    )
}

/// The length of the index and the version, if this is a packed game.
fn trailer(file: &mut File) -> Option<(u64, u32)> {
    let (mut length, mut version, mut magic) = ([0; 8], [0; 4], [0; 8]);
    file.seek(SeekFrom::End(-(TRAILER as i64))).ok()?;
    [&mut length[..], &mut version, &mut magic]
        .into_iter()
        .try_for_each(|part| file.read_exact(part))
        .ok()?;
    (magic == *MAGIC).then_some((u64::from_le_bytes(length), u32::from_le_bytes(version)))
}

pub(super) fn is_packed_game(path: &Path) -> bool {
    File::open(path).is_ok_and(|mut file| trailer(&mut file).is_some())
}

pub(in crate::tools) struct Bundle {
    executable: Mutex<File>,
    /// The executable's folder, which plays the part of the main file's.
    folder: PathBuf,
    /// The name of the folder that it was packed from, so that its saved values follow it wherever it is moved.
    home_name: String,
    entries: Vec<Entry>,
    by_name: BTreeMap<PathBuf, usize>,
}

struct Entry {
    name: PathBuf,
    start: u64,
    size: u64,
    /// The game may have written a newer one beside the executable.
    is_data: bool,
}

impl Bundle {
    /// `None` if this is plain mgjit.
    pub fn of_this_executable() -> Option<Result<Bundle, Stop>> {
        let path = std::env::current_exe().and_then(|path| path.canonicalize()).ok()?;
        let mut file = File::open(&path).ok()?;
        let refusal = |why: &str| Stop::usage(format!("the game inside {} {why}", path.display()));
        Some(match trailer(&mut file)? {
            (length, VERSION) => Bundle::open(file, length, path.parent()?)
                .ok_or_else(|| refusal("is damaged; get a fresh copy, or pack it again")),
            (_, version) => Err(refusal(&format!("is in format {version}, and only {VERSION} can be read"))),
        })
    }

    fn open(mut file: File, index_length: u64, folder: &Path) -> Option<Bundle> {
        let mut start = file.metadata().ok()?.len().checked_sub(index_length.checked_add(TRAILER)?)?;
        file.seek(SeekFrom::Start(start)).ok()?;
        let index: Value = serde_json::from_reader(io::BufReader::new((&file).take(index_length))).ok()?;
        let (mut entries, mut by_name) = (Vec::new(), BTreeMap::new());
        for (number, entry) in index["files"].as_array()?.iter().enumerate().rev() {
            let names: Vec<&str> = entry["names"].as_array()?.iter().filter_map(Value::as_str).collect();
            let size = entry["size"].as_u64()?;
            start = start.checked_sub(size)?;
            entries.push(Entry { name: names.first()?.into(), start, size, is_data: entry["data"] == true });
            by_name.extend(names.into_iter().map(|name| (name.into(), number)));
        }
        entries.reverse();
        entries.first()?;
        let home_name = index["home"].as_str()?.to_owned();
        Some(Bundle { executable: Mutex::new(file), folder: folder.to_owned(), home_name, entries, by_name })
    }

    /// A path that leads to the main file.
    pub fn main(&self) -> PathBuf {
        self.entries[0].name.clone()
    }

    /// What a path may be listed as. A game may have spelt out an absolute one.
    fn names(&self, path: &Path) -> impl Iterator<Item = PathBuf> {
        let whole = Path::new(WORKING_FOLDER).join(path);
        let inside = path.strip_prefix(&self.folder).ok().or((path == self.entries[0].name).then_some(path));
        inside.map(name_of).into_iter().chain([name_of(&whole)])
    }

    fn entry(&self, path: &Path) -> Option<&Entry> {
        let entry = &self.entries[*self.names(path).find_map(|name| self.by_name.get(&name))?];
        (!(entry.is_data && self.is_beside(path))).then_some(entry)
    }

    fn is_beside(&self, path: &Path) -> bool {
        path.starts_with(&self.folder) && path.exists()
    }
}

impl Store for Bundle {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        match self.entry(path) {
            Some(entry) => Some(self.folder.join(&entry.name)),
            None if self.is_beside(path) => Disk.identify(path),
            None => (!self.names_in(path).is_empty()).then(|| path.to_owned()),
        }
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let Some(entry) = self.entry(path) else {
            return if self.is_beside(path) {
                Disk.read(path, most)
            } else {
                Err(io::ErrorKind::NotFound.into())
            };
        };
        if entry.size > most as u64 {
            return Err(crate::platform::too_large(most));
        }
        let mut file = self.executable.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = vec![0; entry.size as usize];
        file.seek(SeekFrom::Start(entry.start))?;
        file.read_exact(&mut bytes).map(|()| bytes)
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
        self.home_name.clone()
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let mut found = Vec::new();
        for folder in self.names(folder) {
            let below =
                self.by_name.range(folder.clone()..).map_while(|(name, _)| name.strip_prefix(&folder).ok());
            found.extend(below.filter_map(|rest| Some(rest.iter().next()?.to_str()?.to_owned())));
        }
        found.dedup();
        found
    }
}
