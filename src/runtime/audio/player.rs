//! One play of a clip, as a sound in kira's mixer.
//!
//! kira's own `StaticSound` needs the whole clip decoded first, and turns decibels into gain with the
//! platform's `powf`, which differs between machines. This one uses only exact arithmetic, and the audio
//! thread never waits for the one that steers it.

use std::convert::Infallible;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex};

use kira::info::Info;
use kira::sound::{Sound, SoundData};
use kira::{Frame, interpolate_frame};

use super::clip::Clip;
use super::cue::{Levels, Start};
use super::gain::Gain;
use super::samples::Samples;

#[derive(Default)]
struct Controls {
    /// Levels that the player has not taken yet.
    news: Mutex<Option<Levels>>,
    stopped: AtomicBool,
    /// Written by the player, as are those below.
    position: AtomicU64,
    finished: AtomicBool,
}

/// Steers a [`Player`] from another thread, and stops it when dropped.
pub(super) struct Remote(Arc<Controls>);

impl Remote {
    pub fn set(&self, levels: Levels) {
        if let Ok(mut news) = self.0.news.lock() {
            *news = Some(levels);
        }
    }

    /// Seconds into the clip.
    pub fn position(&self) -> f64 {
        f64::from_bits(self.0.position.load(Relaxed))
    }

    pub fn is_finished(&self) -> bool {
        self.0.finished.load(Relaxed)
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.0.stopped.store(true, Relaxed);
    }
}

pub(super) struct Player {
    clip: Clip,
    looping: bool,
    controls: Arc<Controls>,
    /// In the clip's samples.
    cursor: f64,
    /// Where a pause began. The cursor runs on while the sound ramps down, and comes back here.
    paused_at: Option<f64>,
    levels: Levels,
    /// `None` until the first sample, which plays at full gain so as to keep a sharp attack.
    gain: Option<Gain>,
}

impl Player {
    pub fn new(clip: Clip, start: &Start) -> (Self, Remote) {
        let controls =
            Arc::new(Controls { position: start.position.to_bits().into(), ..Controls::default() });
        let remote = Remote(controls.clone());
        let cursor = (start.position * clip.rate()).round();
        let gain = (cursor > 0.0).then_some(Gain::steady([0.0; 2]));
        (
            Self {
                clip,
                looping: start.looping,
                controls,
                cursor,
                paused_at: None,
                levels: start.levels,
                gain,
            },
            remote,
        )
    }

    /// The sound at the cursor, or `None` if the decoder has not got that far.
    fn read(&self, samples: &Samples, len: usize) -> Option<Frame> {
        let index = self.cursor as usize;
        let frame = |index: usize| {
            let [left, right] = samples.get(if self.looping { index % len } else { index })?;
            Some(Frame::new(f32::from(left), f32::from(right)) / 32768.0)
        };
        let current = frame(index)?;
        let previous = frame(index.checked_sub(1).unwrap_or(if self.looping { len - 1 } else { 0 }));
        let [previous, next, after] =
            [previous, frame(index + 1), frame(index + 2)].map(|frame| frame.unwrap_or(current));
        Some(interpolate_frame(previous, current, next, after, (self.cursor - index as f64) as f32))
    }
}

impl Sound for Player {
    fn process(&mut self, out: &mut [Frame], dt: f64, _: &Info) {
        out.fill(Frame::ZERO);
        let output_rate = dt.recip().round();
        if let Some(levels) = self.controls.news.try_lock().ok().and_then(|mut news| news.take()) {
            self.levels = levels;
        }
        let step = self.clip.rate() * self.levels.pitch / output_rate;
        let stopped = self.controls.stopped.load(Relaxed);
        let halting = stopped || self.levels.paused;
        let (gains, glide) = if halting { ([0.0; 2], None) } else { (self.levels.gains, self.levels.glide) };
        let mut gain = self.gain.unwrap_or(Gain::steady(gains));
        gain.aim(gains, glide, output_rate);
        if halting {
            self.paused_at.get_or_insert(self.cursor);
        } else if let Some(cursor) = self.paused_at.take() {
            self.cursor = cursor;
        }

        let samples = self.clip.samples();
        let len = samples.len();
        for out in out {
            let level = gain.next();
            if self.looping && len > 0 && self.cursor >= len as f64 {
                self.cursor %= len as f64;
            }
            if self.cursor >= len as f64 || (halting && level == Frame::ZERO) {
                continue;
            }
            if let Some(frame) = self.read(samples, len) {
                *out = Frame::new(frame.left * level.left, frame.right * level.right);
                self.cursor += step;
            }
        }
        self.gain = Some(gain);

        let cursor = self.paused_at.unwrap_or(self.cursor);
        let ran_out = !self.looping && cursor >= len as f64;
        self.controls.position.store((cursor / self.clip.rate()).to_bits(), Relaxed);
        self.controls.finished.store(ran_out || (stopped && gain.has_arrived()), Relaxed);
    }

    fn finished(&self) -> bool {
        self.controls.finished.load(Relaxed)
    }
}

impl SoundData for Player {
    type Error = Infallible;
    type Handle = ();

    fn into_sound(self) -> Result<(Box<dyn Sound>, ()), Infallible> {
        Ok((Box::new(self), ()))
    }
}
