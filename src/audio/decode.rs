//! Reads sound files through symphonia.
//!
//! kira's own loader decodes a whole file before it returns, refuses a truncated one and stops at two
//! channels, so this drives the same decoders directly. Every call into them is guarded, since a
//! damaged file can make one panic.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::{fmt, iter};

use symphonia::core::audio::{Channels, Position};
use symphonia::core::codecs::CodecParameters;
use symphonia::core::codecs::audio::well_known::CODEC_ID_VORBIS;
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder};
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, Track, TrackType};
use symphonia::core::io::MediaSourceStream;
use symphonia::core::packet::Packet;

use super::samples::{Stereo, quantise};

/// A gibibyte once decoded: an hour and a half at 48 kHz.
const MAX_LEN: u64 = 1 << 28;
const MAX_RATE: u32 = 768_000;

/// Why a file cannot be played. The text is a clause that can follow the file's name and a colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClipError {
    Empty,
    NotSound,
    /// A kind of sound, named here, that we have no decoder for.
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
                write!(f, "it holds {kind}, which mgjit cannot play; convert it to {FORMATS}")
            }
            Self::Damaged => write!(f, "the file is damaged or cut short; try exporting it again"),
            Self::TooLong => write!(f, "the sound is too long; split it into parts of under an hour"),
        }
    }
}

impl std::error::Error for ClipError {}

/// A file's bytes, shared with its readers without a copy.
#[derive(Clone)]
pub(super) struct Encoded(Arc<Vec<u8>>);

impl AsRef<[u8]> for Encoded {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

pub(super) struct Header {
    pub rate: u32,
    /// In samples per channel.
    pub len: usize,
}

impl Encoded {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self(Arc::new(bytes))
    }

    pub fn header(&self) -> Result<Header, ClipError> {
        let container = Container::of(&self.0)?;
        guarded(|| Stream::open(self, container)?.header(container, self.0.len()))
            .unwrap_or(Err(ClipError::Damaged))
    }

    /// As much of the sound as can be read.
    pub fn samples(&self) -> impl Iterator<Item = Stereo> {
        let mut stream = guarded(|| Stream::open(self, Container::of(&self.0).ok()?).ok()).flatten();
        iter::from_fn(move || guarded(|| stream.as_mut()?.next_block()).flatten()).fuse().flatten()
    }
}

fn guarded<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Ogg,
    Wav,
    Flac,
    Mp3,
}

impl Container {
    /// Symphonia alone would search any file for something like an MP3 frame, and finds one in most pictures.
    fn of(bytes: &[u8]) -> Result<Self, ClipError> {
        let has = |offset: usize, mark: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(mark));
        // Some MP3 encoders pad the start with zeros.
        let unpadded = &bytes[bytes.iter().take_while(|&&byte| byte == 0).count()..];
        match unpadded {
            _ if bytes.is_empty() => Err(ClipError::Empty),
            _ if has(0, b"OggS") && has(28, b"OpusHead") => Err(ClipError::Unsupported("Opus sound")),
            _ if has(0, b"OggS") => Ok(Self::Ogg),
            _ if has(0, b"RIFF") && has(8, b"WAVE") => Ok(Self::Wav),
            _ if has(0, b"fLaC") => Ok(Self::Flac),
            _ if has(0, b"MThd") => Err(ClipError::Unsupported("MIDI notes")),
            _ if has(0, b"FORM") && has(8, b"AIF") => Err(ClipError::Unsupported("AIFF sound")),
            _ if has(4, b"ftyp") => Err(ClipError::Unsupported("MP4 or M4A data")),
            _ if has(0, b"\x1A\x45\xDF\xA3") => Err(ClipError::Unsupported("WebM data")),
            [0xFF, 0xF0 | 0xF1 | 0xF8 | 0xF9, ..] => Err(ClipError::Unsupported("AAC sound")),
            [b'I', b'D', b'3', ..] => Ok(Self::Mp3),
            [0xFF, second, ..] if second & 0xE6 == 0xE2 => Ok(Self::Mp3),
            _ => Err(ClipError::NotSound),
        }
    }

    fn explain(self, error: &Error) -> ClipError {
        match (self, error) {
            (Self::Wav, Error::Unsupported(_)) => ClipError::Unsupported("a compressed kind of WAV"),
            _ => ClipError::Damaged,
        }
    }
}

struct Stream {
    reader: Box<dyn FormatReader>,
    /// Made on first use, since setting up for Vorbis takes as long as compiling a small game.
    decoder: Option<Box<dyn AudioDecoder>>,
    track: Track,
}

impl Stream {
    fn open(file: &Encoded, container: Container) -> Result<Self, ClipError> {
        let source = MediaSourceStream::new(Box::new(Cursor::new(file.clone())), Default::default());
        let reader = symphonia::default::get_probe()
            .probe(&Default::default(), source, Default::default(), Default::default())
            .map_err(|_| ClipError::Damaged)?;
        let track = reader.default_track(TrackType::Audio).ok_or(ClipError::Damaged)?.clone();
        let mut stream = Self { reader, decoder: None, track };
        if stream.parameters()?.codec != CODEC_ID_VORBIS {
            stream.decoder = Some(stream.new_decoder()?.map_err(|error| container.explain(&error))?);
        }
        Ok(stream)
    }

    fn parameters(&self) -> Result<&AudioCodecParameters, ClipError> {
        match (&self.decoder, &self.track.codec_params) {
            (Some(decoder), _) => Ok(decoder.codec_params()),
            (None, Some(CodecParameters::Audio(parameters))) => Ok(parameters),
            _ => Err(ClipError::Damaged),
        }
    }

    fn new_decoder(&self) -> Result<Result<Box<dyn AudioDecoder>, Error>, ClipError> {
        Ok(symphonia::default::get_codecs().make_audio_decoder(self.parameters()?, &Default::default()))
    }

    fn header(mut self, container: Container, file_size: usize) -> Result<Header, ClipError> {
        let parameters = self.parameters()?;
        let rate = parameters.sample_rate.filter(|rate| (1..=MAX_RATE).contains(rate));
        let rate = rate.ok_or(ClipError::Damaged)?;
        let channels = parameters.channels.as_ref().map_or(1, Channels::count) as u64;
        let bytes_each = channels * u64::from(parameters.bits_per_sample.unwrap_or(8) / 8);
        let stated = self.track.num_frames.filter(|&len| match container {
            // A WAV that was cut short, or written to a pipe, claims more than it holds.
            Container::Wav => len.saturating_mul(bytes_each) <= file_size as u64,
            // Without an encoder's tag, an MP3's length is a guess from its first frames.
            Container::Mp3 => self.track.delay.is_some() && len > 0,
            Container::Ogg | Container::Flac => (1..=MAX_LEN).contains(&len),
        });
        let len = match stated {
            Some(len) => len,
            None => self.count().ok_or(ClipError::Damaged)?,
        };
        if len > MAX_LEN { Err(ClipError::TooLong) } else { Ok(Header { rate, len: len as usize }) }
    }

    /// Adds up the packets' lengths, which is far quicker than decoding them.
    fn count(&mut self) -> Option<u64> {
        iter::from_fn(|| self.next_packet()).map(|packet| packet.dur.get()).reduce(u64::saturating_add)
    }

    fn next_packet(&mut self) -> Option<Packet> {
        iter::from_fn(|| self.reader.next_packet().ok()?).find(|packet| packet.track_id == self.track.id)
    }

    fn next_block(&mut self) -> Option<Vec<Stereo>> {
        let packet = self.next_packet()?;
        if self.decoder.is_none() {
            self.decoder = self.new_decoder().ok()?.ok();
        }
        let block = match self.decoder.as_mut()?.decode(&packet) {
            Ok(block) => block,
            // One bad packet is a gap in the sound, not its end.
            Err(Error::DecodeError(_)) => return Some(vec![[0; 2]; packet.dur.get().min(1 << 16) as usize]),
            Err(_) => return None,
        };
        let weights = stereo_weights(block.spec().channels());
        let mut interleaved = Vec::<f32>::new();
        block.copy_to_vec_interleaved(&mut interleaved);
        let mix = |instant: &[f32]| {
            [0, 1].map(|side| quantise(iter::zip(instant, &weights).map(|(s, w)| s * w[side]).sum()))
        };
        Some(interleaved.chunks_exact(weights.len().max(1)).map(mix).collect())
    }
}

/// How much of each channel goes to the left and to the right. Each side sums to 1, so nothing clips.
fn stereo_weights(channels: &Channels) -> Vec<[f32; 2]> {
    let left = Position::FRONT_LEFT | Position::REAR_LEFT | Position::SIDE_LEFT;
    let right = Position::FRONT_RIGHT | Position::REAR_RIGHT | Position::SIDE_RIGHT;
    let weigh = |position| match position {
        _ if left.contains(position) => [1.0, 0.0],
        _ if right.contains(position) => [0.0, 1.0],
        _ => [0.7, 0.7],
    };
    let weights: Vec<[f32; 2]> = match (channels.count(), channels) {
        (2, _) => vec![[1.0, 0.0], [0.0, 1.0]],
        (3.., Channels::Positioned(positions)) => positions.iter().map(weigh).collect(),
        (count, _) => vec![[1.0, 1.0]; count],
    };
    let totals = [0, 1].map(|side| weights.iter().map(|weight| weight[side]).sum::<f32>().max(1.0));
    weights.iter().map(|weight| [weight[0] / totals[0], weight[1] / totals[1]]).collect()
}
