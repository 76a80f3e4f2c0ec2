//! Where a run's pictures, sound and input go: the sound device, and the files that the user named.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::{Settings, Stop};
use crate::platform::{Optional, OutputFile, Store};
use crate::runtime::audio::{Device, Mixer};
use crate::runtime::gfx::{Canvas, GifWriter};
use crate::runtime::input::{Action, Recorder};

type File = Box<dyn OutputFile>;

pub(super) struct Capture {
    pub gif: Option<(PathBuf, GifWriter<BufWriter<File>>)>,
    recorder: Option<(PathBuf, Recorder<File>)>,
    /// The main file, as a recording names it.
    game: PathBuf,
    wav: Option<(PathBuf, Mixer)>,
    device: Option<Mixer>,
}

pub(super) fn save_png(store: &dyn Store, path: &Path, canvas: &Canvas) -> Result<(), Stop> {
    let png = Optional::Scripts.enter(|| canvas.to_png()).unwrap_or_default();
    create(store, Some(path), |mut file| file.write_all(&png)).map(drop)
}

fn create<T>(
    store: &dyn Store,
    path: Option<&Path>,
    wrap: impl FnOnce(File) -> io::Result<T>,
) -> Result<Option<(PathBuf, T)>, Stop> {
    let Some(path) = path else { return Ok(None) };
    let writer = store.create(path).and_then(wrap).map_err(|error| Stop::cannot_write(path, &error))?;
    Ok(Some((path.to_owned(), writer)))
}

impl Capture {
    pub fn open(
        store: &dyn Store,
        settings: &Settings,
        device: Option<Box<dyn Device>>,
    ) -> Result<Capture, Stop> {
        let recording = settings.record.as_ref();
        let mut capture = Capture {
            gif: create(store, settings.gif.as_deref(), |file| Ok(GifWriter::new(BufWriter::new(file))))?,
            recorder: create(store, recording.map(|it| &*it.path), |file| {
                Recorder::new(file, settings.seed)
            })?,
            game: recording.map(|it| it.game.clone()).unwrap_or_default(),
            wav: create(store, settings.wav.as_deref(), |file| Ok(Mixer::offline(file)))?,
            device: device.map(Mixer::device),
        };
        if let Some(recording) = recording.filter(|it| it.names_game) {
            capture.record(|recorder| recorder.game(&recording.game))?;
        }
        Ok(capture)
    }

    pub fn mixers(&mut self) -> impl Iterator<Item = &mut Mixer> {
        self.wav.iter_mut().map(|(_, mixer)| mixer).chain(&mut self.device)
    }

    pub fn record(&mut self, write: impl FnOnce(&mut Recorder<File>) -> io::Result<()>) -> Result<(), Stop> {
        let Some((path, recorder)) = &mut self.recorder else { return Ok(()) };
        write(recorder).map_err(|error| Stop::cannot_write(path, &error))
    }

    /// Notes that `event reload` has run under the same code.
    pub fn record_reload(&mut self, tick: u64) -> Result<(), Stop> {
        let action = Action::Reload(self.game.clone());
        self.record(|recorder| recorder.action(tick, &action))
    }

    /// Gives up a GIF or WAV that can no longer be written, so that a long run does not go on for nothing.
    pub fn check(&mut self) -> Result<(), Stop> {
        if let Some((path, gif)) = self.gif.take_if(|(_, gif)| gif.has_failed()) {
            gif.finish().map_err(|error| Stop::cannot_write(&path, &error))?;
        }
        if let Some((path, mixer)) = self.wav.take_if(|(_, mixer)| mixer.has_failed()) {
            mixer.finish().map_err(|error| Stop::cannot_write(&path, &error))?;
        }
        Ok(())
    }

    /// Completes every file, and returns what went wrong with each.
    pub fn finish(self, last_tick: u64) -> Vec<Stop> {
        let outcomes = [
            self.recorder.map(|(path, recorder)| (path, recorder.finish(last_tick).map(drop))),
            self.gif.map(|(path, gif)| (path, gif.finish().map(drop))),
            self.wav.map(|(path, mixer)| (path, mixer.finish())),
        ];
        self.device.map(Mixer::finish);
        outcomes
            .into_iter()
            .flatten()
            .filter_map(|(path, outcome)| Some(Stop::cannot_write(&path, &outcome.err()?)))
            .collect()
    }
}
