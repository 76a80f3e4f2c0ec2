//! Making and measuring sound in tests.

use std::io::Cursor;

use super::samples::Stereo;
use super::{Clip, SAMPLE_RATE, Tone, Wave};

/// Each is a quarter of a second of 440 Hz at half of full scale, at 22,050 Hz.
pub const OGG: &[u8] = include_bytes!("fixtures/a440.ogg");
pub const MP3: &[u8] = include_bytes!("fixtures/a440.mp3");
pub const FLAC: &[u8] = include_bytes!("fixtures/a440.flac");

pub fn decoded(clip: &Clip) -> Vec<Stereo> {
    clip.decode();
    (0..clip.samples().len()).map(|index| clip.samples().get(index).unwrap()).collect()
}

pub fn sine(hz: f64, seconds: f64) -> Clip {
    Clip::synthesise(Tone { wave: Wave::Sine, from_hz: hz, to_hz: hz, seconds })
}

/// A WAV file whose samples are `level(index, channel)`.
pub fn wav(channels: u16, bits: u16, rate: u32, len: u32, level: impl Fn(u32, u16) -> f64) -> Vec<u8> {
    let sample_format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels, sample_rate: rate, bits_per_sample: bits, sample_format };
    let mut bytes = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    for (index, channel) in (0..len).flat_map(|index| (0..channels).map(move |channel| (index, channel))) {
        writer.write_sample((level(index, channel) * f64::from(1u32 << (bits - 1))) as i32).unwrap();
    }
    writer.finalize().unwrap();
    bytes.into_inner()
}

/// The loudest sample on either side, where 1 is full scale.
pub fn peak(samples: &[Stereo]) -> f64 {
    f64::from(samples.as_flattened().iter().map(|sample| sample.unsigned_abs()).max().unwrap_or(0)) / 32768.0
}

pub fn hertz(samples: &[Stereo]) -> f64 {
    hertz_at(samples, SAMPLE_RATE)
}

/// The left side's frequency, from its rising zero crossings.
pub fn hertz_at(samples: &[Stereo], rate: u32) -> f64 {
    let rises = samples.windows(2).filter(|pair| pair[0][0] < 0 && pair[1][0] >= 0).count();
    rises as f64 * f64::from(rate) / samples.len() as f64
}
