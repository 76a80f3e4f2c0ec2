//! The state of sound as a game sees it: plain data that moves only with game time.
//!
//! A voice is just a number until it plays or its settings change. Calls change this state alone, and
//! cues are worked out from the net change once a frame, so their number is bounded however many calls
//! a game makes.

use std::vec::Drain;

use rustc_hash::FxHashMap;

use super::bounded;
use super::clip::{Clip, ClipId};
use super::cue::{Action, Cue, Glide, Levels, PlayId, Start};

/// Sounds at once. One more takes the place of the oldest.
pub const MAX_PLAYS: usize = 128;
/// Voices with settings of their own. Nothing tells us when a game lets go of a voice, so past this
/// the half that has gone unused for longest returns to the defaults.
const MAX_TUNED: usize = 1 << 16;
const MAX_VOLUME: f64 = 4.0;
/// Rounding in a sum of frame times must not add a frame to a sound or a fade.
const TIME_SLACK: f64 = 1e-9;

/// What a game holds as a `sound`: something that plays, with its own volume, pitch and pan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VoiceId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Settings {
    volume: f64,
    pitch: f64,
    pan: f64,
}

impl Settings {
    const DEFAULT: Self = Self { volume: 1.0, pitch: 1.0, pan: 0.0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Tuned {
    settings: Settings,
    last_used: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Fade {
    serial: u64,
    target: f64,
    seconds_left: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Play {
    id: PlayId,
    voice: VoiceId,
    clip: ClipId,
    looping: bool,
    paused: bool,
    /// Seconds into the clip.
    position: f64,
    /// What the last cue for this play said, if there has been one.
    cued: Option<Levels>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Voices {
    /// Oldest first.
    plays: Vec<Play>,
    tuned: FxHashMap<VoiceId, Tuned>,
    fades: FxHashMap<VoiceId, Fade>,
    master_volume: f64,
    last_voice: u32,
    /// Counts calls, to name plays and fades and to date settings.
    serial: u64,
    has_overflowed: bool,
    cues: Vec<Cue>,
}

impl Default for Voices {
    fn default() -> Self {
        Self {
            plays: Vec::new(),
            tuned: FxHashMap::default(),
            fades: FxHashMap::default(),
            master_volume: 1.0,
            last_voice: 0,
            serial: 0,
            has_overflowed: false,
            cues: Vec::new(),
        }
    }
}

impl Voices {
    /// A voice not handed out before, until the count wraps. Never 0, which is left to mean "no sound".
    pub fn new_voice(&mut self) -> VoiceId {
        self.last_voice = self.last_voice.checked_add(1).unwrap_or(1);
        VoiceId(self.last_voice)
    }

    /// Plays from the start, cutting off whatever the voice was playing.
    pub fn play(&mut self, voice: VoiceId, clip: ClipId) {
        self.stop(voice);
        self.start(voice, clip, false);
    }

    /// Plays from the start, on top of whatever the voice is playing.
    pub fn play_overlapping(&mut self, voice: VoiceId, clip: ClipId) {
        self.start(voice, clip, false);
    }

    /// As [`play`](Self::play), but over and over until stopped.
    pub fn play_looping(&mut self, voice: VoiceId, clip: ClipId) {
        self.stop(voice);
        self.start(voice, clip, true);
    }

    pub fn stop(&mut self, voice: VoiceId) {
        self.stop_where(|play| play.voice == voice);
    }

    pub fn stop_all(&mut self) {
        self.stop_where(|_| true);
    }

    pub fn pause(&mut self, voice: VoiceId) {
        self.plays.iter_mut().filter(|play| play.voice == voice).for_each(|play| play.paused = true);
    }

    pub fn resume(&mut self, voice: VoiceId) {
        self.plays.iter_mut().filter(|play| play.voice == voice).for_each(|play| play.paused = false);
    }

    /// Whether a sound has been cut off to make room for another, since the last call.
    pub fn take_overflow(&mut self) -> bool {
        std::mem::take(&mut self.has_overflowed)
    }

    /// False while paused.
    pub fn is_playing(&self, voice: VoiceId) -> bool {
        self.plays.iter().any(|play| play.voice == voice && !play.paused)
    }

    /// Seconds into the clip of the voice's latest play, or 0 if it has none.
    pub fn position(&self, voice: VoiceId) -> f64 {
        self.plays.iter().rfind(|play| play.voice == voice).map_or(0.0, |play| play.position)
    }

    pub fn volume(&self, voice: VoiceId) -> f64 {
        self.settings(voice).volume
    }

    /// From 0 to 4, where 1 is as recorded. Ends any fade.
    pub fn set_volume(&mut self, voice: VoiceId, volume: f64) {
        self.fades.remove(&voice);
        self.tune(voice, |settings| settings.volume = bounded_volume(volume));
    }

    /// A speed from 1/16 to 16: 2 is an octave up and half as long.
    pub fn set_pitch(&mut self, voice: VoiceId, pitch: f64) {
        self.tune(voice, |settings| settings.pitch = bounded(pitch, 0.0625..=16.0, 1.0));
    }

    /// From -1 (left only) to 1 (right only).
    pub fn set_pan(&mut self, voice: VoiceId, pan: f64) {
        self.tune(voice, |settings| settings.pan = bounded(pan, -1.0..=1.0, 0.0));
    }

    /// Moves the volume evenly to `volume`. A voice faded to 0 goes on playing, unheard.
    pub fn fade(&mut self, voice: VoiceId, volume: f64, seconds: f64) {
        if seconds > 0.0 {
            self.serial += 1;
            self.fades.insert(
                voice,
                Fade { serial: self.serial, target: bounded_volume(volume), seconds_left: seconds },
            );
            self.tune(voice, |_| ());
        } else {
            self.set_volume(voice, volume);
        }
    }

    pub fn master_volume(&self) -> f64 {
        self.master_volume
    }

    /// From 0 to 4; multiplies every voice's volume.
    pub fn set_master_volume(&mut self, volume: f64) {
        self.master_volume = bounded_volume(volume);
    }

    /// Ends a frame that lasted `seconds`. Drain its cues next, and take any snapshot after that.
    pub fn advance(&mut self, seconds: f64, clips: &[Clip]) {
        if self.cues.len() > 8 * MAX_PLAYS {
            // No frame makes this many, so nobody is draining them.
            self.cues.clear();
        }
        let seconds = bounded(seconds, 0.0..=3600.0, 0.0);
        // A fade is cued in every frame, so that a mixer which was held or given a new clip can take it up.
        self.cue_changes(|levels| levels.glide.is_some());
        if !self.fades.is_empty() {
            self.advance_fades(seconds);
            // The mixer gets to these levels by itself.
            for index in 0..self.plays.len() {
                self.plays[index].cued = Some(self.levels(&self.plays[index]));
            }
        }
        self.plays.retain_mut(|play| {
            let Some(Levels { pitch, paused: false, .. }) = play.cued else { return true };
            let duration = play.clip.find(clips).map_or(0.0, Clip::duration);
            play.position += seconds * pitch;
            if play.looping {
                play.position = if duration > 0.0 { play.position % duration } else { 0.0 };
            }
            // A play that runs out needs no cue: the mixer reaches the same end by itself.
            play.looping || play.position < duration - TIME_SLACK
        });
    }

    /// The changes since the last call. Dropping the result unread discards them.
    pub fn drain_cues(&mut self) -> Drain<'_, Cue> {
        self.cue_changes(|_| false);
        self.cues.drain(..)
    }

    /// Roughly the bytes that a clone allocates, for the budget of rewind history.
    pub fn heap_size(&self) -> usize {
        size_of_val(&self.plays[..])
            + self.tuned.capacity() * size_of::<(VoiceId, Tuned)>()
            + self.fades.capacity() * size_of::<(VoiceId, Fade)>()
    }

    /// The cues that take a silent mixer to this state.
    pub(super) fn cues_from_silence(&self) -> impl Iterator<Item = Cue> {
        self.plays.iter().map(|play| Cue(self.start_action(play)))
    }

    fn start(&mut self, voice: VoiceId, clip: ClipId, looping: bool) {
        if self.plays.len() == MAX_PLAYS {
            // Music is the oldest sound of all and the most missed, whether or not it loops.
            let is_repeat = |play: &&Play| !play.looping && play.clip == clip;
            let repeat = self.plays.iter().find(is_repeat);
            let oldest = repeat.or_else(|| self.plays.iter().find(|play| !play.looping));
            let stolen = oldest.unwrap_or(&self.plays[0]).id;
            self.stop_where(|play| play.id == stolen);
            self.has_overflowed = true;
        }
        self.serial += 1;
        if let Some(tuned) = self.tuned.get_mut(&voice) {
            tuned.last_used = self.serial;
        }
        let id = PlayId(self.serial);
        self.plays.push(Play { id, voice, clip, looping, paused: false, position: 0.0, cued: None });
    }

    fn stop_where(&mut self, is_stopped: impl Fn(&Play) -> bool) {
        let heard = self.plays.extract_if(.., |play| is_stopped(play)).filter(|play| play.cued.is_some());
        self.cues.extend(heard.map(|play| Cue(Action::Stop(play.id))));
    }

    fn settings(&self, voice: VoiceId) -> Settings {
        self.tuned.get(&voice).map_or(Settings::DEFAULT, |tuned| tuned.settings)
    }

    fn tune(&mut self, voice: VoiceId, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings(voice);
        change(&mut settings);
        if settings == Settings::DEFAULT && !self.fades.contains_key(&voice) {
            self.tuned.remove(&voice);
            return;
        }
        self.serial += 1;
        self.tuned.insert(voice, Tuned { settings, last_used: self.serial });
        if self.tuned.len() > MAX_TUNED {
            self.forget_stale_settings();
        }
    }

    fn forget_stale_settings(&mut self) {
        let mut dates: Vec<u64> = self.tuned.values().map(|tuned| tuned.last_used).collect();
        let median = *dates.select_nth_unstable(MAX_TUNED / 2).1;
        let in_use = |voice: VoiceId| self.plays.iter().any(|play| play.voice == voice);
        self.tuned.retain(|&voice, tuned| tuned.last_used >= median || in_use(voice));
        self.fades.retain(|voice, _| self.tuned.contains_key(voice));
    }

    /// Each fade touches only its own voice, so the map's order cannot matter.
    fn advance_fades(&mut self, seconds: f64) {
        self.fades.retain(|voice, fade| {
            let Some(Tuned { settings, .. }) = self.tuned.get_mut(voice) else { return false };
            if fade.seconds_left > seconds + TIME_SLACK {
                settings.volume += (fade.target - settings.volume) * seconds / fade.seconds_left;
                fade.seconds_left -= seconds;
                return true;
            }
            settings.volume = fade.target;
            if *settings == Settings::DEFAULT {
                self.tuned.remove(voice);
            }
            false
        });
    }

    fn cue_changes(&mut self, must_repeat: impl Fn(&Levels) -> bool) {
        for index in 0..self.plays.len() {
            let play = &self.plays[index];
            let levels = self.levels(play);
            match play.cued {
                None => self.cues.push(Cue(self.start_action(play))),
                Some(cued) if cued != levels || must_repeat(&levels) => {
                    self.cues.push(Cue(Action::Adjust(play.id, levels)))
                }
                Some(_) => {}
            }
            self.plays[index].cued = Some(levels);
        }
    }

    fn start_action(&self, play: &Play) -> Action {
        let Play { id, clip, looping, position, .. } = *play;
        Action::Start(Start { play: id, clip, looping, position, levels: self.levels(play) })
    }

    fn levels(&self, play: &Play) -> Levels {
        let Settings { volume, pitch, pan } = self.settings(play.voice);
        // Panning only turns the far side down, so it cannot make a sound clip.
        let gains = |volume: f64| {
            [1.0 - pan, 1.0 + pan].map(|side| (side.min(1.0) * volume * self.master_volume) as f32)
        };
        let glide = |fade: &Fade| Glide {
            serial: fade.serial,
            gains: gains(fade.target),
            seconds: fade.seconds_left,
        };
        Levels {
            gains: gains(volume),
            glide: self.fades.get(&play.voice).map(glide),
            pitch,
            paused: play.paused,
        }
    }
}

fn bounded_volume(volume: f64) -> f64 {
    bounded(volume, 0.0..=MAX_VOLUME, 0.0)
}

#[cfg(test)]
mod tests;
