//! MP3: a row of frames, among tags and junk. Only counting the frames gives a length that is always right.

use std::iter;

use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::CODEC_ID_MP3;

use super::part::{Part, packet};
use super::{Bytes, ClipError, Found, container_reader};

/// A file that was cut from a longer one starts with what is left of a frame.
const LARGEST_FRAME: usize = 1441;
/// How many frames in a row prove that a file which starts with something else is an MP3. Most pictures hold one or two.
const CONVINCING_RUN: usize = 8;
/// What the format itself adds to the encoder's delay.
const DECODER_DELAY: usize = 529;

#[derive(Clone, Copy, PartialEq)]
struct Format {
    rate: u32,
    is_mono: bool,
}

impl Format {
    fn is_mpeg_1(self) -> bool {
        self.rate >= 32_000
    }

    fn samples_in_a_frame(self) -> usize {
        if self.is_mpeg_1() { 1152 } else { 576 }
    }
}

#[derive(Clone, Copy)]
struct Frame<'a> {
    format: Format,
    bytes: &'a [u8],
}

impl<'a> Frame<'a> {
    /// The whole frame that `bytes` starts with.
    fn at(bytes: &'a [u8]) -> Option<Self> {
        const MPEG_1_KILOBITS: [usize; 14] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
        const MPEG_2_KILOBITS: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
        let &[0xFF, kind, rates, mode] = bytes.first_chunk()? else { return None };
        let (divisor, kilobits) = match kind & !1 {
            0xFA => (1, MPEG_1_KILOBITS),
            0xF2 => (2, MPEG_2_KILOBITS),
            0xE2 => (4, MPEG_2_KILOBITS),
            _ => return None,
        };
        let rate = [44_100, 48_000, 32_000].get(usize::from(rates >> 2 & 3))? / divisor;
        let format = Format { rate, is_mono: mode >> 6 == 3 };
        let bytes_a_second = kilobits.get(usize::from(rates >> 4).checked_sub(1)?)? * 125;
        let size = format.samples_in_a_frame() * bytes_a_second / rate as usize + usize::from(rates >> 1 & 1);
        Some(Frame { format, bytes: bytes.get(..size)? })
    }

    /// Whether it borrows no bits from the frames before it, as the first of a file cannot.
    fn stands_alone(self) -> bool {
        let has_checksum = self.bytes[1] & 1 == 0;
        let side = &self.bytes[if has_checksum { 6 } else { 4 }..];
        side[0] == 0 && (!self.format.is_mpeg_1() || side[1] >> 7 == 0)
    }

    /// What an encoder says of a file, in a first frame that holds no sound.
    fn summary(self) -> Option<Summary> {
        let number =
            |bytes: &[u8], at: usize| Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
        let side_size = match (self.format.is_mpeg_1(), self.format.is_mono) {
            (true, false) => 32,
            (false, true) => 9,
            _ => 17,
        };
        let tag = self.bytes.get(4 + side_size..)?;
        if !matches!(tag.first_chunk()?, b"Xing" | b"Info") {
            return (self.bytes.get(36..40)? == b"VBRI").then(Summary::default);
        }
        let flags = number(tag, 4)?;
        let fields = iter::zip([1, 2, 4, 8], [4, 4, 100, 4]).filter(|(flag, _)| flags & flag != 0);
        let encoder = tag.get(8 + fields.map(|(_, size)| size).sum::<usize>()..).unwrap_or_default();
        let trim = number(encoder, 20).filter(|_| matches!(&encoder[..4], b"LAME" | b"Lavf" | b"Lavc"));
        Some(Summary {
            frames: number(tag, 8).filter(|&count| flags & 1 != 0 && count > 0),
            delay: trim.map_or(0, |trim| (trim >> 12 & 0xFFF) + DECODER_DELAY),
            padding: trim.map_or(0, |trim| (trim & 0xFFF).saturating_sub(DECODER_DELAY)),
        })
    }
}

#[derive(Default)]
struct Summary {
    frames: Option<usize>,
    /// Samples that the encoder added before and after the sound.
    delay: usize,
    padding: usize,
}

/// The size of the tag that `bytes` starts with, which may be more than is there.
fn tag_size(bytes: &[u8]) -> Option<usize> {
    match *bytes {
        [b'I', b'D', b'3', 2..=4, _, flags, a, b, c, d, ..] => {
            let size = [a, b, c, d].iter().fold(0, |size, byte| size << 7 | usize::from(byte & 0x7F));
            Some(size + if flags & 0x10 == 0 { 10 } else { 20 })
        }
        [b'T', b'A', b'G', ..] if bytes.len() >= 128 => Some(128),
        _ if bytes.starts_with(b"APETAGEX") => {
            let is_header = bytes.get(23)? & 0x20 != 0;
            let size = u32::from_le_bytes(*bytes[12..].first_chunk()?) as usize;
            Some(if is_header { size.saturating_add(32) } else { 32 })
        }
        _ => None,
    }
}

/// How many bytes of tags, and of padding after them, come first. Taggers put them before other formats too.
pub fn leading_tags(bytes: &[u8]) -> usize {
    if bytes.starts_with(b"ID3") { tags_and_padding(bytes) } else { 0 }
}

pub(super) fn tags_and_padding(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let Some(size) = tag_size(rest).or_else(|| (*rest.first()? == 0).then_some(1)) {
        rest = rest.get(size..).unwrap_or_default();
    }
    bytes.len() - rest.len()
}

pub(super) fn is_cut_in_a_tag(bytes: &[u8]) -> bool {
    tag_size(bytes).is_some_and(|size| size > bytes.len())
}

/// Whether this many frames of one rate follow each other.
fn is_run(bytes: &[u8], count: usize) -> bool {
    let Some(first) = Frame::at(bytes) else { return false };
    let is_alike = |frame: &Frame| frame.format.rate == first.format.rate;
    (0..count)
        .try_fold(bytes, |rest, _| Some(&rest[Frame::at(rest).filter(is_alike)?.bytes.len()..]))
        .is_some()
}

/// The first frame from `at` on, and its position. A file of another format ends the search.
fn next_frame(bytes: &[u8], mut at: usize) -> Option<(usize, Frame<'_>)> {
    let mut is_in_junk = false;
    loop {
        let rest = bytes.get(at..).filter(|rest| !rest.is_empty() && container_reader(rest).is_none())?;
        if let Some(frame) = Frame::at(rest).filter(|_| !is_in_junk || is_run(rest, 3)) {
            return Some((at, frame));
        }
        let tag =
            tag_size(rest).filter(|&size| size <= rest.len() && !(is_in_junk && rest.starts_with(b"TAG")));
        is_in_junk = tag.is_none();
        at += tag.unwrap_or(1);
    }
}

/// The frames of one of the files that were joined.
struct Stretch {
    format: Format,
    summary: Summary,
    start: usize,
    frames: usize,
}

impl Stretch {
    fn is_complete(&self) -> bool {
        self.summary.frames == Some(self.frames)
    }

    fn part(self, bytes: &Bytes) -> Part {
        let each = self.format.samples_in_a_frame();
        let padding = if self.is_complete() { self.summary.padding } else { 0 };
        let (bytes, mut codec) = (bytes.after(self.start), AudioCodecParameters::new());
        codec.for_codec(CODEC_ID_MP3);
        Part {
            rate: self.format.rate,
            delay: self.summary.delay,
            len: (self.frames as u64 * each as u64).saturating_sub((self.summary.delay + padding) as u64),
            codec,
            packets: Box::new(move || {
                let (bytes, mut at) = (bytes.clone(), 0);
                Box::new(iter::from_fn(move || {
                    let (start, frame) = next_frame(&bytes, at)?;
                    at = start + frame.bytes.len();
                    Some(packet(frame.bytes, each))
                }))
            }),
        }
    }
}

/// Where a tag or a container has said that this is an MP3, any amount of junk may come first.
pub(super) fn read(bytes: &Bytes, is_announced: bool) -> Found {
    let reach = if is_announced { usize::MAX } else { LARGEST_FRAME };
    let is_start = |&at: &usize| is_run(&bytes[at..], if at == 0 { 1 } else { CONVINCING_RUN });
    let start = (0..bytes.len().min(reach)).find(is_start).ok_or_else(|| refusal(bytes))?;
    let (mut stretches, mut end) = (Vec::<Stretch>::new(), start);
    while let Some((at, frame)) = next_frame(bytes, end) {
        let format = frame.format;
        end = at + frame.bytes.len();
        match (frame.summary(), stretches.last_mut()) {
            (Some(summary), _) => stretches.push(Stretch { format, summary, start: end, frames: 0 }),
            (None, Some(last)) if last.format == format && !(last.is_complete() && frame.stands_alone()) => {
                last.frames += 1;
            }
            _ => stretches.push(Stretch { format, summary: Summary::default(), start: at, frames: 1 }),
        }
    }
    stretches.retain(|stretch| stretch.frames > 0);
    if stretches.is_empty() {
        return Err(ClipError::Damaged);
    }
    // A last frame that was cut short belongs to this file, and is no more than the end of its sound.
    let size = if matches!(bytes[end..], [0xFF, ..]) { bytes.len() } else { end };
    Ok((stretches.into_iter().map(|stretch| stretch.part(bytes)).collect(), size))
}

fn refusal(bytes: &[u8]) -> ClipError {
    match *bytes {
        [0xFF, kind, 0..0x10, ..] if kind & 0xE6 == 0xE2 => {
            ClipError::Unsupported("MP3 sound of a free bit rate")
        }
        [0xFF, kind, ..] if kind & 0xE6 == 0xE2 => ClipError::Damaged,
        _ => ClipError::NotSound,
    }
}
