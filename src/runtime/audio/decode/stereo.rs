//! Brings decoded sound to two channels and one rate.

use std::iter;

use kira::{Frame, interpolate_frame};
use symphonia::core::audio::{Channels, GenericAudioBufferRef, Position};

use crate::runtime::audio::samples::{Stereo, quantise};

pub(super) fn downmix(block: &GenericAudioBufferRef) -> Vec<Stereo> {
    let weights = weights(block.spec().channels());
    let mut interleaved = Vec::<f32>::new();
    block.copy_to_vec_interleaved(&mut interleaved);
    let mix = |instant: &[f32]| {
        [0, 1].map(|side| quantise(iter::zip(instant, &weights).map(|(s, w)| s * w[side]).sum()))
    };
    interleaved.chunks_exact(weights.len().max(1)).map(mix).collect()
}

/// How much of each channel goes to the left and to the right. Each side sums to 1, so nothing clips.
fn weights(channels: &Channels) -> Vec<[f32; 2]> {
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

/// Raises the rate, along the same curve as the mixer does.
pub(super) fn resample(
    samples: impl Iterator<Item = Stereo>,
    from: u32,
    to: u32,
) -> impl Iterator<Item = Stereo> {
    let mut frames = samples.map(|[left, right]| Frame::new(left.into(), right.into()) / 32768.0).fuse();
    let mut window = [None, frames.next(), frames.next(), frames.next()];
    // How far the output is past the window's second sample, in `to`ths of a sample.
    let mut phase = 0;
    iter::from_fn(move || {
        let current = window[1]?;
        let [previous, _, next, after] = window.map(|frame| frame.unwrap_or(current));
        let frame = interpolate_frame(previous, current, next, after, phase as f32 / to as f32);
        phase += from;
        while phase >= to {
            phase -= to;
            window = [window[1], window[2], window[3], frames.next()];
        }
        Some([frame.left, frame.right].map(quantise))
    })
}
