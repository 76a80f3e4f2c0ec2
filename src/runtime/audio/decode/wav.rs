//! WAV files, whose sizes are often wrong: a writer may not know them yet, or may count the wrong thing.

use symphonia::core::audio::{Channels, Position};
use symphonia::core::codecs::audio::well_known::*;
use symphonia::core::codecs::audio::{AudioCodecId, AudioCodecParameters};

use super::part::{Part, packet};
use super::{Bytes, ClipError, Found, container_reader, mp3};

const PCM: u16 = 1;
const MS_ADPCM: u16 = 2;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const IMA_ADPCM: u16 = 0x11;
const MP3: u16 = 0x55;
/// The real tag comes later, after the speakers' positions.
const EXTENSIBLE: u16 = 0xFFFE;

const SAMPLES_IN_A_PACKET: usize = 4096;

pub(super) fn is_wav(bytes: &[u8]) -> bool {
    matches!(bytes.first_chunk(), Some(b"RIFF" | b"RIFX" | b"RF64" | b"BW64"))
        && bytes.get(8..12) == Some(b"WAVE")
}

#[derive(Clone, Copy, PartialEq)]
enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    fn number(self, bytes: &[u8], at: usize, size: usize) -> Option<usize> {
        let digits = bytes.get(at..at + size)?.iter();
        let append = |number: usize, &byte: &u8| number << 8 | usize::from(byte);
        Some(if self == ByteOrder::Big { digits.fold(0, append) } else { digits.rev().fold(0, append) })
    }
}

pub(super) fn read(bytes: &Bytes) -> Found {
    let order = if bytes.starts_with(b"RIFX") { ByteOrder::Big } else { ByteOrder::Little };
    let (mut format, mut data, mut stated_len, mut long_size) = (None, None, None, None);
    // The size of the whole is not looked at, since the chunks say the same and are wrong less often.
    let mut rest = bytes.after(12);
    while let Some(mut size) = chunk_size(&rest, order) {
        let body = rest.after(8);
        match &rest[..4] {
            b"fmt " => format = format.or(Format::read(&body.slice(0..size), order)),
            b"fact" => stated_len = order.number(&body, 0, 4),
            b"ds64" => long_size = order.number(&body, 8, 4),
            b"data" if data.is_none() => {
                size = long_size.filter(|_| size == u32::MAX as usize).unwrap_or(size);
                // A recorder that was stopped never came back to fill the size in.
                let is_followed = chunk_size(&body, order).is_some_and(|next| next <= body.len());
                if size == 0 && !is_followed && !is_wav(&body) {
                    size = body.len();
                }
                data = Some(body.slice(0..size));
            }
            _ if data.is_some() && size > body.len() => break,
            _ => {}
        }
        rest = body.after(size);
        // A chunk of odd size should be padded, and not every writer does it.
        if size % 2 == 1 && (rest.first() == Some(&0) || !starts_something(&rest, order)) {
            rest = rest.after(1);
        }
    }
    let (format, data) = format.zip(data).ok_or(ClipError::Damaged)?;
    let parts = match format.tag {
        MP3 => mp3::read(&data, true).map_err(|_| ClipError::Damaged)?.0,
        _ => vec![format.part(data, stated_len)?],
    };
    Ok((parts, bytes.len() - rest.len()))
}

/// `None` where no chunk of this file starts.
fn chunk_size(bytes: &[u8], order: ByteOrder) -> Option<usize> {
    let is_name = bytes.get(..4)?.iter().all(|byte| (b' '..=b'~').contains(byte));
    order.number(bytes, 4, 4).filter(|_| is_name && container_reader(bytes).is_none())
}

fn starts_something(bytes: &[u8], order: ByteOrder) -> bool {
    chunk_size(bytes, order).is_some_and(|size| size <= bytes.len() || bytes.starts_with(b"data"))
        || container_reader(bytes).is_some()
}

struct Format {
    order: ByteOrder,
    tag: u16,
    channels: usize,
    rate: u32,
    block_size: usize,
    bits: usize,
    speakers: Option<Position>,
}

impl Format {
    fn read(chunk: &[u8], order: ByteOrder) -> Option<Format> {
        let number = |at, size| order.number(chunk, at, size);
        let (mut tag, mut speakers) = (number(0, 2)? as u16, None);
        if tag == EXTENSIBLE {
            // Some big-endian writers turn round the first two bytes of this field, and some the first four.
            tag = (number(24, 2)? | number(26, 2)?) as u16;
            speakers = Position::from_wave_channel_mask(number(20, 4)? as u32);
        }
        let channels = number(2, 2).filter(|&count| count > 0)?;
        let (rate, block_size, bits) = (number(4, 4)? as u32, number(12, 2)?, number(14, 2).unwrap_or(8));
        Some(Format { order, tag, channels, rate, block_size, bits, speakers })
    }

    /// The bytes that one channel's sample takes, where samples stand alone. 20 or 24 bits may be kept in 32.
    fn sample_size(&self) -> usize {
        if self.bits > 16 && self.block_size == 4 * self.channels { 4 } else { self.bits.div_ceil(8) }
    }

    fn codec(&self) -> Result<AudioCodecId, ClipError> {
        let either = |little, big| Ok(if self.order == ByteOrder::Big { big } else { little });
        let lacking = |name| Err(ClipError::Unsupported(name));
        match (self.tag, self.sample_size()) {
            (PCM, 1) => Ok(CODEC_ID_PCM_U8),
            (PCM, 2) => either(CODEC_ID_PCM_S16LE, CODEC_ID_PCM_S16BE),
            (PCM, 3) => either(CODEC_ID_PCM_S24LE, CODEC_ID_PCM_S24BE),
            (PCM, 4) => either(CODEC_ID_PCM_S32LE, CODEC_ID_PCM_S32BE),
            (FLOAT, 4) => either(CODEC_ID_PCM_F32LE, CODEC_ID_PCM_F32BE),
            (FLOAT, 8) => either(CODEC_ID_PCM_F64LE, CODEC_ID_PCM_F64BE),
            (A_LAW, 1) => Ok(CODEC_ID_PCM_ALAW),
            (MU_LAW, 1) => Ok(CODEC_ID_PCM_MULAW),
            (MS_ADPCM | IMA_ADPCM, _) if self.channels > 2 => lacking("ADPCM sound of more than 2 channels"),
            (MS_ADPCM, _) => Ok(CODEC_ID_ADPCM_MS),
            (IMA_ADPCM, _) if self.bits == 4 => Ok(CODEC_ID_ADPCM_IMA_WAV),
            (PCM, 8) => lacking("64-bit integer sound"),
            (FLOAT, 2 | 3) => lacking("floating-point sound of under 32 bits"),
            (0 | PCM | FLOAT | A_LAW | MU_LAW, _) => Err(ClipError::Damaged),
            (0x10 | IMA_ADPCM | 0x14 | 0x20 | 0x40 | 0x45 | 0x64 | 0x69 | 0x28F, _) => {
                lacking("a rare kind of ADPCM sound inside a WAV")
            }
            (0x31, _) => lacking("GSM sound inside a WAV"),
            (0x50, _) => lacking("MP2 sound inside a WAV"),
            (0xFF | 0x1610 | 0x706D, _) => lacking("AAC sound inside a WAV"),
            (0x160..=0x163, _) => lacking("WMA sound inside a WAV"),
            (0x2000, _) => lacking("AC-3 sound inside a WAV"),
            (0x566F | 0x674F..=0x6771, _) => lacking("Vorbis sound inside a WAV"),
            _ => lacking("a compressed kind of WAV"),
        }
    }

    /// The samples per channel in a block of this many bytes, which for ADPCM starts with a header for each channel.
    fn samples_in(&self, size: usize) -> usize {
        let each = size / self.channels;
        match self.tag {
            MS_ADPCM => each.checked_sub(7).map_or(0, |bytes| 2 + 2 * bytes),
            IMA_ADPCM => each.checked_sub(4).map_or(0, |bytes| 1 + 2 * bytes),
            _ => each / self.sample_size(),
        }
    }

    fn positions(&self) -> Channels {
        let named = self.speakers.filter(|speakers| speakers.iter().count() == self.channels);
        let positions = named.or(Position::from_count(self.channels as u32));
        positions.map_or(Channels::Discrete(self.channels as u16), Channels::Positioned)
    }

    fn part(&self, data: Bytes, stated_len: Option<usize>) -> Result<Part, ClipError> {
        let mut codec = AudioCodecParameters::new();
        codec.for_codec(self.codec()?).with_sample_rate(self.rate).with_channels(self.positions());
        let is_adpcm = matches!(self.tag, MS_ADPCM | IMA_ADPCM);
        let instant = self.channels * self.sample_size();
        let size =
            if is_adpcm { self.block_size } else { SAMPLES_IN_A_PACKET.div_ceil(self.channels) * instant };
        let per_block = self.samples_in(size);
        if per_block == 0 {
            return Err(ClipError::Damaged);
        }
        codec.with_frames_per_block(per_block as u64).with_max_frames_per_packet(per_block as u64);
        let held = data.len() / size * per_block + self.samples_in(data.len() % size);
        // ADPCM fills up its last block, and says elsewhere how much of it is sound.
        let len = stated_len.filter(|&len| is_adpcm && len <= held && held - len < per_block).unwrap_or(held);
        let block = move |data: &Bytes, start: usize| {
            let mut block = data.slice(start..start + size).to_vec();
            block.resize(size, 0);
            packet(block, per_block)
        };
        Ok(Part {
            rate: self.rate,
            delay: 0,
            len: len as u64,
            codec,
            packets: Box::new(move || {
                let data = data.clone();
                Box::new((0..data.len()).step_by(size).map(move |start| block(&data, start)))
            }),
        })
    }
}
