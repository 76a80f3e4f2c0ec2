//! Sound, in two halves that meet only through [`Cue`]s.
//!
//! [`Voices`] is what a game can observe: plain data, moved on by game time and copied into rewind
//! snapshots. [`Mixer`] is what a person hears: kira's mixer, feeding a device or a WAV file. Nothing
//! flows back from the mixer, so a game behaves the same with any device or none.
//!
//! The caller owns the [`Clip`]s, in a slice indexed by [`ClipId`], and ends each frame like this:
//!
//! ```
//! # use mgjit::audio::*;
//! let clips = [Clip::synthesise(Tone { wave: Wave::Sine, from_hz: 440.0, to_hz: 880.0, seconds: 0.1 })];
//! let mut mixer = Mixer::offline(std::io::Cursor::new(Vec::new()));
//! let mut voices = Voices::default();
//! let beep = voices.new_voice();
//! voices.play(beep, ClipId(0));
//!
//! voices.advance(1.0 / 60.0, &clips);
//! mixer.apply(voices.drain_cues(), &clips);
//! mixer.render_frame(60);
//! assert!(voices.is_playing(beep));
//! ```

#[cfg(target_os = "linux")]
mod alsa;
mod clip;
mod cue;
mod decode;
mod device;
mod mixer;
mod offline;
mod player;
mod samples;
mod stage;
#[cfg(test)]
mod testing;
mod tone;
mod voices;

pub use clip::{Clip, ClipId};
pub use cue::Cue;
pub use decode::ClipError;
pub use mixer::Mixer;
pub use tone::{Tone, Wave};
pub use voices::{VoiceId, Voices};

/// Samples a second in a rendered WAV file, a synthesised tone and what ALSA is fed.
pub const SAMPLE_RATE: u32 = 48_000;

/// Brings a number that a game supplied into range. `f64::clamp` alone lets NaN through.
fn bounded(value: f64, range: std::ops::RangeInclusive<f64>, if_nan: f64) -> f64 {
    if value.is_nan() { if_nan } else { value.clamp(*range.start(), *range.end()) }
}
