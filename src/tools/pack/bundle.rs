//! The files on the end of a packed game: writing them, and serving them as if they lay beside the executable.
//!
//! ```text
//! mgjit │ each file's bytes │ index, in JSON │ index's length, u64 │ version, u32 │ "mgjitpak"
//! ```
//!
//! Numbers are little-endian. The index lists the files in order, each with its size and every name that leads to it.
//! The main file is first. A name is relative to the main file's folder, so none tells of the author's machine.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde_json::{Value, json};

use super::contents::{Contents, Role};
use crate::engine::Stop;
use crate::platform::{Catalogue, Disk, OutputFile, Store};

const MAGIC: &[u8; 8] = b"mgjitpak";
const VERSION: u32 = 1;
const TRAILER: u64 = 20;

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
    /// Its folder is the executable's.
    catalogue: Catalogue,
    /// The name of the folder that it was packed from, so that its saved values follow it wherever it is moved.
    home_name: String,
    entries: Vec<Entry>,
}

struct Entry {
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
        let (files, mut entries) = (index["files"].as_array()?, Vec::new());
        for entry in files.iter().rev() {
            let size = entry["size"].as_u64()?;
            start = start.checked_sub(size)?;
            entries.push(Entry { start, size, is_data: entry["data"] == true });
        }
        entries.reverse();
        let names = files.iter().map(|entry| entry["names"].as_array().into_iter().flatten());
        let catalogue =
            Catalogue::new(folder.to_owned(), names.map(|names| names.filter_map(Value::as_str).collect()))?;
        let home_name = index["home"].as_str()?.to_owned();
        Some(Bundle { executable: Mutex::new(file), catalogue, home_name, entries })
    }

    /// A path that leads to the main file.
    pub fn main(&self) -> PathBuf {
        self.catalogue.main().to_owned()
    }

    fn find(&self, path: &Path) -> Option<usize> {
        self.catalogue.find(path).filter(|&number| !(self.entries[number].is_data && self.is_beside(path)))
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
        let Some(entry) = self.find(path).map(|number| &self.entries[number]) else {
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
        self.catalogue.names_in(folder)
    }
}
