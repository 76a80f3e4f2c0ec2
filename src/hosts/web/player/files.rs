//! A page's files: those that were packed, those that the game writes, and what a run records.

use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::browser::{self, Refusal};
use super::storage::file_key;
use crate::engine::console;
use crate::hosts::web::parcel::File;
use crate::platform::{self, Catalogue, OutputFile, Store, too_large};
use crate::runtime::assets::saves::default_name;

pub(super) struct Files {
    pub catalogue: Catalogue,
    packed: Vec<&'static [u8]>,
    home_name: &'static str,
    /// Whether what the game writes outlasts the page.
    pub are_lasting: AtomicBool,
    /// What the game has written, and the browser does not keep.
    written: Mutex<BTreeMap<PathBuf, Vec<u8>>>,
    recorded: Mutex<BTreeMap<PathBuf, Recorded>>,
}

/// A page has one thread, and a panic in it poisons nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Files {
    pub fn new(files: Vec<File<'static>>, home_name: &'static str) -> Option<Files> {
        Some(Files {
            packed: files.iter().map(|file| file.bytes).collect(),
            catalogue: Catalogue::new(platform::working_folder(), files.into_iter().map(|file| file.names))?,
            home_name,
            are_lasting: AtomicBool::new(false),
            written: Mutex::default(),
            recorded: Mutex::default(),
        })
    }

    /// Lets the visitor save each file that the run has recorded.
    pub fn offer_recorded(&self) {
        for (path, file) in lock(&self.recorded).iter() {
            browser::offer(&path.file_name().unwrap_or_default().to_string_lossy(), lock(&file.0).get_ref());
        }
    }

    fn key(&self, path: &Path) -> Option<String> {
        let name =
            path.strip_prefix(&self.catalogue.folder).ok().filter(|_| self.are_lasting.load(Relaxed))?;
        Some(file_key(&default_name(self.catalogue.main(), self.home_name), &name.to_string_lossy()))
    }

    fn written(&self, path: &Path) -> Option<Vec<u8>> {
        let lasting = || browser::load(&self.key(path)?).map(String::into_bytes);
        lock(&self.written).get(path).cloned().or_else(lasting)
    }

    fn is_folder(&self, path: &Path) -> bool {
        let holds = |file: &PathBuf| file != path && file.starts_with(path);
        !self.catalogue.names_in(path).is_empty() || lock(&self.written).keys().any(holds)
    }
}

impl Store for Files {
    fn identify(&self, path: &Path) -> Option<PathBuf> {
        let other = || (self.is_folder(path) || self.written(path).is_some()).then(|| path.to_owned());
        self.catalogue.find(path).map(|number| self.catalogue.path(number)).or_else(other)
    }

    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let packed = || self.catalogue.find(path).map(|number| self.packed[number].to_vec());
        match self.written(path).or_else(packed) {
            Some(bytes) if bytes.len() > most => Err(too_large(most)),
            Some(bytes) => Ok(bytes),
            None if self.is_folder(path) => Err(ErrorKind::IsADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.catalogue.names_in(folder)
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let is_file = |path: &Path| self.catalogue.find(path).is_some() || self.written(path).is_some();
        if self.is_folder(path) {
            return Err(ErrorKind::IsADirectory.into());
        } else if path.ancestors().skip(1).any(is_file) {
            return Err(ErrorKind::NotADirectory.into());
        }
        match self.key(path).map(|key| browser::store(&key, &String::from_utf8_lossy(bytes))) {
            Some(Ok(())) => return Ok(()),
            Some(Err(refusal @ Refusal::Full)) => return Err(io::Error::other(refusal.reason())),
            Some(Err(refusal @ Refusal::Blocked)) => {
                console::line(&format!(
                    "warning: files will go when the page closes, because {}",
                    refusal.reason()
                ));
                self.are_lasting.store(false, Relaxed);
            }
            None => {}
        }
        lock(&self.written).insert(path.to_owned(), bytes.to_vec());
        Ok(())
    }

    fn create(&self, path: &Path) -> io::Result<Box<dyn OutputFile>> {
        let file = Recorded::default();
        lock(&self.recorded).insert(path.to_owned(), file.clone());
        Ok(Box::new(file))
    }

    fn home_name(&self, _: &Path) -> String {
        self.home_name.to_owned()
    }
}

#[derive(Clone, Default)]
struct Recorded(Arc<Mutex<Cursor<Vec<u8>>>>);

impl Write for Recorded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Recorded {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        lock(&self.0).seek(to)
    }
}
