//! Reads sound files, with symphonia's decoders.
//!
//! A file is a row of [`Part`]s, since people join files end to end and each keeps its own rate and channels. Opening
//! finds the parts and their exact lengths from headers alone. WAV and MP3 are taken apart here, because symphonia
//! refuses or cuts short many that other programs play. Every call into it is guarded, since a damaged file can make
//! it panic.

mod container;
mod mp3;
mod part;
mod stereo;
#[cfg(test)]
mod tests;
mod vorbis;
mod wav;

use std::fmt;
use std::ops::{Deref, Range};
use std::sync::Arc;

pub use self::mp3::leading_tags;
use self::part::Part;
use super::samples::Stereo;
use crate::platform::{Optional, guarded};

/// A gibibyte once decoded: an hour and a half at 48 kHz.
const MAX_LEN: u64 = 1 << 28;
const MAX_RATE: u32 = 768_000;

/// Why a file cannot be played. The text is a clause that can follow the file's name and a colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClipError {
    Empty,
    NotSound,
    /// One of our containers, holding the named kind of sound that we have no decoder for.
    Unsupported(&'static str),
    Damaged,
    TooLong,
}

impl fmt::Display for ClipError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FORMATS: &str = "Ogg Vorbis, WAV, MP3 or FLAC";
        match self {
            Self::Empty => write!(f, "the file is empty"),
            Self::NotSound => write!(f, "whatever its name says, it does not hold {FORMATS} sound"),
            Self::Unsupported(kind) => {
                write!(
                    f,
                    "it holds {kind}, which mgjit cannot play; convert it to Ogg Vorbis or a 16-bit WAV"
                )
            }
            Self::Damaged => write!(f, "the file is damaged or cut short; try exporting it again"),
            Self::TooLong => write!(f, "the sound is too long; split it into parts of under an hour"),
        }
    }
}

impl std::error::Error for ClipError {}

/// A stretch of a file, shared with its readers without a copy.
#[derive(Clone)]
struct Bytes {
    file: Arc<Vec<u8>>,
    range: Range<usize>,
}

impl Bytes {
    /// As much of `range` as there is.
    fn slice(&self, range: Range<usize>) -> Bytes {
        let [start, end] = [range.start, range.end].map(|at| self.range.start + at.min(self.len()));
        Bytes { file: self.file.clone(), range: start..end.max(start) }
    }

    fn after(&self, count: usize) -> Bytes {
        self.slice(count..usize::MAX)
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.file[self.range.clone()]
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

/// The parts at the start of some bytes, and how many of the bytes they take.
type Found = Result<(Vec<Part>, usize), ClipError>;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub rate: u32,
    /// In samples per channel.
    pub len: usize,
}

pub(super) struct SoundFile {
    parts: Arc<[Part]>,
    /// Its rate is the highest of the parts'.
    pub header: Header,
    /// Why something that was joined on cannot be played.
    pub lost_end: Option<ClipError>,
}

impl SoundFile {
    pub fn open(file: Arc<Vec<u8>>) -> Result<Self, ClipError> {
        let mut rest = Bytes { range: 0..file.len(), file };
        let mut parts = Vec::new();
        let ending = loop {
            match guarded(|| find_parts(&rest)).unwrap_or(Err(ClipError::Damaged)) {
                Ok((found, size)) => {
                    parts.extend(found);
                    rest = rest.after(size);
                }
                Err(error) => break error,
            }
        };
        let rate = parts.iter().map(|part| part.rate).max().ok_or(ending)?;
        let len = parts.iter().map(|part| part.len_at(rate)).fold(0, u64::saturating_add);
        if len > MAX_LEN {
            return Err(ClipError::TooLong);
        }
        let lost_end = Some(ending).filter(|&error| error != ClipError::NotSound);
        Ok(Self { parts: parts.into(), header: Header { rate, len: len as usize }, lost_end })
    }

    /// The parts of the web player that open and play these bytes as they do here.
    pub fn needs(bytes: &[u8]) -> Vec<Optional> {
        let (decoders, is_whole) = match Self::open(Arc::new(bytes.to_vec())) {
            Err(ClipError::Empty | ClipError::NotSound) => return Vec::new(),
            Err(_) => (Vec::new(), false),
            Ok(file) => (file.parts.iter().map(Part::needs).collect(), file.lost_end.is_none()),
        };
        // Only FLAC's reader can say what is wrong with a FLAC file.
        [Optional::SoundFiles]
            .into_iter()
            .chain(decoders)
            .chain((!is_whole).then_some(Optional::Flac))
            .collect()
    }

    /// As much of the sound as can be read.
    pub fn samples(&self) -> impl Iterator<Item = Stereo> + use<> {
        let (parts, rate) = (self.parts.clone(), self.header.rate);
        (0..parts.len()).flat_map(move |index| parts[index].samples_at(rate))
    }
}

fn find_parts(bytes: &Bytes) -> Found {
    let skipped = mp3::tags_and_padding(bytes);
    let rest = bytes.after(skipped);
    let (parts, size) = match container_reader(&rest) {
        Some(read) => read(&rest)?,
        None if rest.is_empty() && mp3::is_cut_in_a_tag(bytes) => return Err(ClipError::Damaged),
        None => mp3::read(&rest, bytes.starts_with(b"ID3"))?,
    };
    let is_sound = parts.iter().all(|part| (1..=MAX_RATE).contains(&part.rate));
    if is_sound { Ok((parts, skipped + size)) } else { Err(ClipError::Damaged) }
}

/// An MP3 has no container, and so no mark to go by.
fn container_reader(bytes: &[u8]) -> Option<fn(&Bytes) -> Found> {
    match bytes.first_chunk()? {
        b"OggS" => Some(container::read_ogg),
        b"fLaC" => Some(container::read_flac),
        _ if wav::is_wav(bytes) => Some(wav::read),
        _ => None,
    }
}
