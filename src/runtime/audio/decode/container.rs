//! Ogg and FLAC. Symphonia reads one stream of either well, so this only finds where each stream ends.

use std::io::Cursor;
use std::iter;

use memchr::memmem;
use symphonia::core::codecs::CodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_FLAC, CODEC_ID_VORBIS};
use symphonia::core::errors::Result;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::MediaSourceStream;
use symphonia::core::packet::Packet;
use symphonia::default::formats::{FlacReader, OggReader};

use super::part::Part;
use super::{Bytes, ClipError, Found, MAX_LEN};
use crate::platform::Optional;

const PAGE_MARK: &[u8] = b"OggS\0";
const PAGE_HEADER: usize = 27;
const FIRST_PAGE: u8 = 2;

/// How the first packet of an Ogg stream starts, for what we cannot play. Sound comes before video.
const OTHER_CODECS: [(&[u8], &str); 5] = [
    (b"OpusHead", "Opus sound"),
    (b"Speex   ", "Speex sound"),
    (b"PCM     ", "OggPCM sound"),
    (b"CELT    ", "CELT sound"),
    (b"\x80theora", "Theora video"),
];

type Open = fn(MediaSourceStream<'static>) -> Result<Box<dyn FormatReader>>;

pub(super) fn read_ogg(bytes: &Bytes) -> Found {
    let stream = bytes.slice(0..ogg_size(bytes));
    let first_pages = &stream[..stream.len().min(1024)];
    read(&stream, |source| Ok(Box::new(OggReader::try_new(source, Default::default())?))).map_err(|error| {
        let other = OTHER_CODECS.iter().find(|(mark, _)| memmem::find(first_pages, mark).is_some());
        other.map_or(error, |(_, name)| ClipError::Unsupported(name))
    })
}

/// The streams that play together all begin before any goes on, so a later beginning is the next file's.
fn ogg_size(bytes: &[u8]) -> usize {
    let (mut end, mut has_begun) = (0, false);
    while let Some(gap) = memmem::find(&bytes[end..], PAGE_MARK) {
        let page = &bytes[end + gap..];
        let Some(&[.., count]) = page.first_chunk::<PAGE_HEADER>() else { break };
        let is_first = page[5] & FIRST_PAGE != 0;
        if is_first && has_begun {
            break;
        }
        has_begun |= !is_first;
        let sizes = page[PAGE_HEADER..].iter().take(count.into());
        let size = PAGE_HEADER + usize::from(count) + sizes.map(|&size| usize::from(size)).sum::<usize>();
        let start = end + gap;
        end = start + size.min(page.len());
        // A page that was cut short claims the start of whatever was joined on.
        if !bytes[end..].starts_with(PAGE_MARK)
            && let Some(next) = memmem::find(&bytes[start + 1..end], PAGE_MARK)
        {
            end = start + 1 + next;
        }
    }
    if end == 0 { bytes.len() } else { end }
}

pub(super) fn read_flac(bytes: &Bytes) -> Found {
    // The mark is followed by the header of a block of 34 bytes.
    let is_start = |&at: &usize| matches!(bytes[at + 4..], [0 | 0x80, 0, 0, 34, ..]) && at > 0;
    let size = memmem::find_iter(bytes, b"fLaC").find(is_start).unwrap_or(bytes.len());
    let found = Optional::Flac.enter(|| {
        read(&bytes.slice(0..size), |source| Ok(Box::new(FlacReader::try_new(source, Default::default())?)))
    });
    found.unwrap_or(Err(ClipError::Damaged))
}

fn read(stream: &Bytes, open: Open) -> Found {
    let (size, stream) = (stream.len(), stream.clone());
    let open =
        move || open(MediaSourceStream::new(Box::new(Cursor::new(stream.clone())), Default::default()));
    let reader = open().map_err(|_| ClipError::Damaged)?;
    let track = reader.default_track(TrackType::Audio).ok_or(ClipError::Damaged)?.clone();
    let codec = match track.codec_params {
        Some(CodecParameters::Audio(codec)) if matches!(codec.codec, CODEC_ID_VORBIS | CODEC_ID_FLAC) => {
            codec
        }
        _ => return Err(ClipError::Damaged),
    };
    if codec.channels.is_none() {
        return Err(ClipError::Unsupported("Vorbis sound of more than 8 channels"));
    }
    let id = track.id;
    // What was recorded from a broadcast counts its samples from the start of the broadcast.
    let start = track.start_ts.get().saturating_add(track.delay.unwrap_or(0).into()).max(0) as u64;
    let stated =
        track.num_frames.map(|end| end.saturating_sub(start)).filter(|len| (1..=MAX_LEN).contains(len));
    // Adding up the packets' lengths is far quicker than decoding them.
    let counted = || packets(reader, id).map(|packet| packet.dur.get()).reduce(u64::saturating_add);
    let part = Part {
        rate: codec.sample_rate.ok_or(ClipError::Damaged)?,
        delay: 0,
        len: stated.or_else(counted).ok_or(ClipError::Damaged)?,
        codec,
        packets: Box::new(move || Box::new(open().into_iter().flat_map(move |reader| packets(reader, id)))),
    };
    Ok((vec![part], size))
}

fn packets(mut reader: Box<dyn FormatReader>, track: u32) -> impl Iterator<Item = Packet> {
    iter::from_fn(move || reader.next_packet().ok()?).filter(move |packet| packet.track_id == track)
}
