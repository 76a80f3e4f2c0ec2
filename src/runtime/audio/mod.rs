//! Sound, in two halves that meet only through [`Cue`]s.
//!
//! [`Voices`] is what a game can observe: plain data, moved on by game time and copied into rewind
//! snapshots. [`Mixer`] is what a person hears: kira's mixer, feeding a device or a WAV file. Nothing
//! flows back from the mixer to the game, so a game behaves the same with any device or none.
//!
//! The caller owns the [`Clip`]s, in a slice indexed by [`ClipId`]. It ends each frame by advancing the voices,
//! and applying their cues to the mixer.

mod clip;
mod cue;
mod decode;
mod gain;
mod mixer;
mod offline;
mod player;
mod samples;
mod stage;
#[cfg(test)]
mod testing;
mod tone;
mod voices;

#[cfg(target_family = "wasm")]
pub use clip::Decoding;
pub use clip::{Clip, ClipId};
pub use cue::Cue;
pub use decode::leading_tags;
pub use mixer::{Device, Mixer};
#[cfg(any(test, target_family = "wasm"))]
pub use offline::OnDemand;
#[cfg(target_os = "linux")]
pub use samples::quantise;
pub use stage::{Order, Stage};
pub use tone::{Tone, Wave};
pub use voices::{MAX_PLAYS, VoiceId, Voices};

/// Samples a second in a rendered WAV file, a synthesised tone and what ALSA is fed.
pub const SAMPLE_RATE: u32 = 48_000;

/// Brings a number that a game supplied into range. `f64::clamp` alone lets NaN through.
fn bounded(value: f64, range: std::ops::RangeInclusive<f64>, if_nan: f64) -> f64 {
    if value.is_nan() { if_nan } else { value.clamp(*range.start(), *range.end()) }
}
