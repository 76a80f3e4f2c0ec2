//! A stretch of sound with one rate and one set of channels, from its packets to its samples.

use std::iter;

use symphonia::core::codecs::audio::well_known::{CODEC_ID_FLAC, CODEC_ID_MP3, CODEC_ID_VORBIS};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder};
use symphonia::core::codecs::registry::CodecRegistry;
use symphonia::core::errors::Error;
use symphonia::core::packet::Packet;
use symphonia::default::codecs::{AdpcmDecoder, FlacDecoder, MpaDecoder, PcmDecoder, VorbisDecoder};

use super::{guarded, stereo, vorbis};
use crate::platform::Optional;
use crate::runtime::audio::samples::Stereo;

pub(super) type Packets = Box<dyn Iterator<Item = Packet>>;

pub(super) struct Part {
    pub rate: u32,
    /// Samples at the start that only prime the decoder.
    pub delay: usize,
    /// Samples per channel, after the delay.
    pub len: u64,
    pub codec: AudioCodecParameters,
    pub packets: Box<dyn Fn() -> Packets + Send + Sync>,
}

impl Part {
    pub fn len_at(&self, rate: u32) -> u64 {
        self.len.saturating_mul(rate.into()) / u64::from(self.rate)
    }

    pub fn samples_at(&self, rate: u32) -> Box<dyn Iterator<Item = Stereo>> {
        // The decoder is made only now, since setting up for Vorbis takes as long as compiling a small game.
        let mut reading = guarded(|| Some((self.decoder()?, (self.packets)()))).flatten();
        let mut next_block = move || {
            let (decoder, packets) = reading.as_mut()?;
            decode(&mut **decoder, &packets.next()?)
        };
        let blocks = iter::from_fn(move || guarded(&mut next_block).flatten()).fuse();
        let samples = blocks.flatten().skip(self.delay).take(self.len as usize);
        if rate == self.rate {
            Box::new(samples)
        } else {
            Box::new(stereo::resample(samples, self.rate, rate).take(self.len_at(rate) as usize))
        }
    }

    /// The part of the web player that decodes it.
    pub fn needs(&self) -> Optional {
        match self.codec.codec {
            CODEC_ID_VORBIS => Optional::Vorbis,
            CODEC_ID_MP3 => Optional::Mp3,
            CODEC_ID_FLAC => Optional::Flac,
            _ => Optional::Pcm,
        }
    }

    fn decoder(&self) -> Option<Box<dyn AudioDecoder>> {
        let mut codec = self.codec.clone();
        if let (CODEC_ID_VORBIS, Some(headers)) = (codec.codec, &mut codec.extra_data) {
            vorbis::adapt_headers(headers);
        }
        let mut codecs = CodecRegistry::new();
        match self.needs() {
            Optional::Vorbis => Optional::Vorbis.enter(|| codecs.register_audio_decoder::<VorbisDecoder>()),
            Optional::Mp3 => Optional::Mp3.enter(|| codecs.register_audio_decoder::<MpaDecoder>()),
            Optional::Flac => Optional::Flac.enter(|| codecs.register_audio_decoder::<FlacDecoder>()),
            _ => Optional::Pcm.enter(|| {
                codecs.register_audio_decoder::<PcmDecoder>();
                codecs.register_audio_decoder::<AdpcmDecoder>();
            }),
        }?;
        codecs.make_audio_decoder(&codec, &Default::default()).ok()
    }
}

fn decode(decoder: &mut dyn AudioDecoder, packet: &Packet) -> Option<Vec<Stereo>> {
    match decoder.decode(packet) {
        Ok(block) => Some(stereo::downmix(&block)),
        // One bad packet is a gap in the sound, not its end.
        Err(Error::DecodeError(_) | Error::Unsupported(_)) => {
            Some(vec![[0; 2]; packet.dur.get().min(1 << 17) as usize])
        }
        Err(_) => None,
    }
}

/// A packet that decodes to `len` samples per channel.
pub(super) fn packet(data: impl Into<Box<[u8]>>, len: usize) -> Packet {
    Packet::new(0, Default::default(), (len as u64).into(), data)
}
