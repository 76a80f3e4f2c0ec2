//! The data of one sound, shared by every voice that plays it and decoded when it is first heard.

use std::sync::{Arc, Once, OnceLock};
use std::{fmt, iter};

use super::SAMPLE_RATE;
use super::decode::{ClipError, Header, SoundFile};
use super::samples::Samples;
use super::tone::Tone;
use crate::platform::{self, Optional};

/// An index into the caller's slice of clips. One that is out of range is silence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClipId(pub u32);

impl ClipId {
    pub(super) fn find(self, clips: &[Clip]) -> Option<&Clip> {
        clips.get(self.0 as usize)
    }
}

/// Each step decodes a fraction of a second.
pub type Decoding = Box<dyn Iterator<Item = ()>>;

/// A sound file or a tone. Cloning shares the data.
#[derive(Clone)]
pub struct Clip(Arc<Shared>);

struct Shared {
    source: Source,
    header: Header,
    samples: OnceLock<Arc<Samples>>,
    decoded: Once,
}

enum Source {
    Silence,
    Tone(Tone),
    File(SoundFile),
}

impl Clip {
    /// Recognises Ogg Vorbis, WAV, MP3 or FLAC by content, and finds its length without decoding it.
    pub fn open(bytes: impl Into<Arc<Vec<u8>>>) -> Result<Self, ClipError> {
        let bytes = bytes.into();
        if bytes.is_empty() {
            return Err(ClipError::Empty);
        }
        let file = Optional::SoundFiles.enter(|| SoundFile::open(bytes)).ok_or(ClipError::NotSound)??;
        let header = file.header;
        Ok(Self::new(Source::File(file), header))
    }

    /// What opening and playing these bytes needs.
    pub fn parts_for(bytes: &[u8]) -> Vec<Optional> {
        SoundFile::needs(bytes)
    }

    /// Why the clip ends before its file does, if something that cannot be played was joined on.
    pub fn lost_end(&self) -> Option<ClipError> {
        if let Source::File(file) = &self.0.source { file.lost_end } else { None }
    }

    /// A clip of no length, to stand in for one that is missing.
    pub fn silence() -> Self {
        Self::new(Source::Silence, Header { rate: SAMPLE_RATE, len: 0 })
    }

    pub fn synthesise(tone: Tone) -> Self {
        Self::new(Source::Tone(tone), Header { rate: SAMPLE_RATE, len: tone.len() })
    }

    /// In seconds, at normal pitch.
    pub fn duration(&self) -> f64 {
        self.0.header.len as f64 / self.rate()
    }

    fn new(source: Source, header: Header) -> Self {
        Self(Arc::new(Shared { source, header, samples: OnceLock::new(), decoded: Once::new() }))
    }

    pub(super) fn rate(&self) -> f64 {
        f64::from(self.0.header.rate)
    }

    pub(super) fn samples(&self) -> &Arc<Samples> {
        self.0.samples.get_or_init(|| Samples::expecting(self.0.header.len).into())
    }

    fn decoding(&self) -> Decoding {
        let samples = self.samples().clone();
        match &self.0.source {
            Source::Silence => Box::new(iter::empty()),
            Source::Tone(tone) => Box::new(samples.filler(tone.samples())),
            Source::File(file) => Optional::SoundFiles
                .enter(|| Box::new(samples.filler(file.samples())) as Decoding)
                .unwrap_or_else(|| Box::new(iter::empty())),
        }
    }

    /// Whether nothing has begun to decode it, which from now on something has.
    fn is_untouched(&self) -> bool {
        self.0.samples.set(Samples::expecting(self.0.header.len).into()).is_ok()
    }

    /// Returns once every sample is there.
    pub(super) fn decode(&self) {
        self.0.decoded.call_once(|| self.decoding().for_each(drop));
    }

    /// For a host with no thread to spare. Only the first call gives anything to do.
    #[cfg(target_family = "wasm")]
    pub fn decode_in_steps(&self) -> Option<Decoding> {
        self.is_untouched().then(|| self.decoding())
    }

    pub fn decode_in_background(&self) {
        if self.is_untouched() {
            let clip = self.clone();
            if !platform::in_background("sound decoder", move || clip.decode()) {
                self.decode();
            }
        }
    }
}

impl fmt::Debug for Clip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Clip({} s)", self.duration())
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{FLAC, MP3, OGG, decoded, hertz_at, peak, wav};
    use super::*;

    #[test]
    fn compressed_formats_decode_to_their_stated_length() {
        // An MP3 with no encoder's tag keeps its padding.
        for (bytes, padding) in [(OGG, 0.001), (FLAC, 0.001), (MP3, 0.1)] {
            let clip = Clip::open(bytes.to_vec()).unwrap();
            assert!(clip.0.samples.get().is_none(), "opening must not decode");
            assert!((clip.duration() - 0.25).abs() < padding, "{clip:?}");
            let samples = decoded(&clip);
            assert_eq!(samples.len(), clip.0.header.len);
            assert!((hertz_at(&samples[2000..5000], 22_050) - 440.0).abs() < 8.0);
            assert!((peak(&samples[2000..5000]) - 0.5).abs() < 0.05);
        }
    }

    #[test]
    fn wavs_of_any_depth_rate_and_channel_count_keep_their_level() {
        for (channels, bits, rate) in [(1, 8, 11_025), (2, 16, 44_100), (1, 24, 12_345), (6, 32, 96_000)] {
            let clip = Clip::open(wav(channels, bits, rate, 1000, |_, _| 0.5)).unwrap();
            assert_eq!(clip.duration(), 1000.0 / f64::from(rate));
            assert_eq!(decoded(&clip), vec![[16_384; 2]; 1000], "{channels} channels of {bits} bits");
        }
    }

    #[test]
    fn surround_channels_keep_their_side() {
        let rear_right = wav(6, 16, 48_000, 10, |_, channel| if channel == 5 { 0.9 } else { 0.0 });
        let [left, right] = decoded(&Clip::open(rear_right).unwrap())[0];
        assert!(left == 0 && right > 8000, "{left} {right}");
    }

    #[test]
    fn a_truncated_file_plays_what_it_has() {
        let mut bytes = wav(1, 16, 8000, 16_000, |_, _| 0.25);
        bytes.truncate(bytes.len() - 16_000);
        let clip = Clip::open(bytes).unwrap();
        assert!((clip.duration() - 1.0).abs() < 0.02, "{clip:?}");
        assert_eq!(decoded(&clip), vec![[8192; 2]; 8000]);
        for bytes in [MP3, FLAC] {
            let clip = Clip::open(bytes[..bytes.len() - 200].to_vec()).unwrap();
            assert!(peak(&decoded(&clip)) > 0.4);
        }
    }

    #[test]
    fn bad_files_are_told_apart() {
        let error = |bytes: &[u8]| Clip::open(bytes.to_vec()).unwrap_err();
        assert_eq!(error(b""), ClipError::Empty);
        assert_eq!(error(b"<!DOCTYPE html>"), ClipError::NotSound);
        assert_eq!(error(b"\xFF\xD8\xFF\xE0 a JPEG"), ClipError::NotSound);
        assert_eq!(error(&[0; 100]), ClipError::NotSound);
        assert_eq!(error(&OGG[..100]), ClipError::Damaged);
        assert_eq!(error(&wav(1, 16, 8000, 100, |_, _| 0.0)[..30]), ClipError::Damaged);
    }

    #[test]
    fn damage_to_any_early_byte_is_refused_or_played() {
        let plain = wav(2, 16, 8000, 100, |_, _| 0.5);
        let (mut refused, mut played) = (0, 0);
        for bytes in [&plain, OGG, &MP3[..600], &FLAC[..300]] {
            for (index, value) in (0..48).flat_map(|index| [(index, 0), (index, 0xFF)]) {
                let mut damaged = bytes.to_vec();
                damaged[index] = value;
                match Clip::open(damaged) {
                    Ok(clip) => played += usize::from(!decoded(&clip).is_empty()),
                    Err(_) => refused += 1,
                }
            }
        }
        assert!(refused > 50 && played > 50, "{refused} refused, {played} played");
    }
}
