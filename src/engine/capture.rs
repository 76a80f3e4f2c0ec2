//! Where a run's pictures, sound and input go: the sound device, and the files that the user named.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use super::{Settings, Stop};
use crate::audio::Mixer;
use crate::builtins::Setting;
use crate::gfx::{Canvas, GifWriter};
use crate::input::{Action, Recorder};

pub(super) struct Capture {
    pub gif: Option<(PathBuf, GifWriter<BufWriter<File>>)>,
    recorder: Option<(PathBuf, Recorder<File>)>,
    /// The main file, as a recording names it.
    game: PathBuf,
    wav: Option<(PathBuf, Mixer)>,
    device: Option<Mixer>,
}

pub(super) fn save_png(path: &Path, canvas: &Canvas) -> Result<(), Stop> {
    std::fs::write(path, canvas.to_png()).map_err(|error| Stop::cannot_write(path, &error))
}

fn create<T>(
    path: &Option<PathBuf>,
    wrap: impl FnOnce(File) -> io::Result<T>,
) -> Result<Option<(PathBuf, T)>, Stop> {
    let Some(path) = path else { return Ok(None) };
    Ok(Some((
        path.clone(),
        File::create(path).and_then(wrap).map_err(|error| Stop::cannot_write(path, &error))?,
    )))
}

/// The game's path from a recording's folder. A packed game has none.
fn way_to_game(recording: &Path, game: &Path) -> Option<PathBuf> {
    let (recording, game) = (recording.canonicalize().ok()?, game.canonicalize().ok()?);
    if !recording.is_file() {
        return None;
    }
    let mut above = recording.ancestors().skip(1).enumerate();
    let (steps_up, down) =
        above.find_map(|(steps, folder)| Some((steps, game.strip_prefix(folder).ok()?)))?;
    Some(PathBuf::from_iter(std::iter::repeat_n("..", steps_up)).join(down))
}

impl Capture {
    pub fn open(settings: &Settings, game: &Path) -> Result<Capture, Stop> {
        let mut capture = Capture {
            gif: create(&settings.gif, |file| Ok(GifWriter::new(BufWriter::new(file))))?,
            recorder: create(&settings.record, |file| Recorder::new(file, settings.seed))?,
            game: std::path::absolute(game).unwrap_or_default(),
            wav: create(&settings.wav, |file| Ok(Mixer::offline(file)))?,
            device: (settings.setting == Setting::Window).then(Mixer::device),
        };
        if let Some(recording) = &settings.record
            && let Some(way) = way_to_game(recording, game)
        {
            // `X.input` beside an `X.mg` needs no line to name it.
            if !recording.canonicalize().is_ok_and(|path| path.with_extension("mg").exists()) {
                capture.record(|recorder| recorder.game(&way))?;
            }
            capture.game = way;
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
