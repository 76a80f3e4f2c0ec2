//! Decoded sound that can be played while it is still being decoded.
//!
//! One thread fills fixed-size chunks in order and the audio thread reads them without a lock, so a
//! long piece of music starts as soon as its first chunk is there.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

/// Left and right at one instant. 16 bits take half the memory of floats, and are all that we output.
pub(super) type Stereo = [i16; 2];

const CHUNK: usize = 8192;

pub fn quantise(sample: f32) -> i16 {
    (sample * 32768.0).round() as i16
}

pub(super) struct Samples {
    chunks: Box<[OnceLock<Box<[Stereo]>>]>,
    len: AtomicUsize,
}

impl Samples {
    pub fn expecting(len: usize) -> Self {
        Self { chunks: (0..len.div_ceil(CHUNK)).map(|_| OnceLock::new()).collect(), len: len.into() }
    }

    /// The expected length, which shrinks if the source turns out to end early.
    pub fn len(&self) -> usize {
        self.len.load(Ordering::Acquire)
    }

    /// `None` past the end, and where filling has not got to yet.
    pub fn get(&self, index: usize) -> Option<Stereo> {
        self.chunks.get(index / CHUNK)?.get()?.get(index % CHUNK).copied()
    }

    /// Each step stores one more chunk of `source`, up to the expected length. To be called once.
    pub fn filler(self: Arc<Self>, source: impl Iterator<Item = Stereo>) -> impl Iterator<Item = ()> {
        let (mut source, mut filled) = (source.take(self.len()).fuse(), 0);
        (0..self.chunks.len()).map(move |index| {
            filled += self.chunks[index].get_or_init(|| source.by_ref().take(CHUNK).collect()).len();
            if index + 1 == self.chunks.len() {
                self.len.store(filled, Ordering::Release);
            }
        })
    }
}
