//! Reduces pixels to the 256 colours of a GIF frame.

use std::cmp::Reverse;

use color_quant::NeuQuant;
use rustc_hash::FxHashMap;

use super::color::red_green_blue;

/// Stands for a pixel that keeps its colour from the frame before. No canvas pixel has this value.
pub(super) const UNCHANGED: u32 = 0;

const COLORS: usize = 256;
/// When colours must be merged, the commonest stay exact, so that flat backgrounds do not flicker.
const KEPT_EXACT: usize = 64;
const TRAINING_PIXELS: usize = 20_000;

pub(super) struct Indexed {
    pub palette: Vec<u32>,
    pub indices: Vec<u8>,
}

/// `None` if there are too many colours.
pub(super) fn exact(pixels: &[u32]) -> Option<Indexed> {
    let mut indexed = Indexed { palette: Vec::new(), indices: Vec::with_capacity(pixels.len()) };
    let mut known = FxHashMap::default();
    for run in pixels.chunk_by(u32::eq) {
        let index = *known.entry(run[0]).or_insert_with(|| {
            indexed.palette.push(run[0]);
            indexed.palette.len() - 1
        });
        indexed.indices.resize(indexed.indices.len() + run.len(), u8::try_from(index).ok()?);
    }
    Some(indexed)
}

/// For pixels that [`exact`] refuses.
pub(super) fn approximate(pixels: &[u32]) -> Indexed {
    let mut counts = FxHashMap::<u32, usize>::default();
    pixels.chunk_by(u32::eq).for_each(|run| *counts.entry(run[0]).or_default() += run.len());
    let mut by_count: Vec<(u32, usize)> = counts.into_iter().collect();
    by_count.select_nth_unstable_by_key(KEPT_EXACT, |&(color, count)| {
        (color != UNCHANGED, Reverse(count), color)
    });
    let mut palette: Vec<u32> = by_count[..KEPT_EXACT].iter().map(|&(color, _)| color).collect();
    palette.sort_unstable();
    let mut known: FxHashMap<u32, u8> = palette.iter().copied().zip(0..=u8::MAX).collect();

    let rgba = |pixel: u32| pixel.rotate_left(8).to_be_bytes();
    let rest: Vec<u32> = pixels.iter().copied().filter(|pixel| !known.contains_key(pixel)).collect();
    let training = rest.iter().step_by(rest.len().div_ceil(TRAINING_PIXELS)).cycle().take(TRAINING_PIXELS);
    let network =
        NeuQuant::new(1, COLORS - KEPT_EXACT, &training.flat_map(|&pixel| rgba(pixel)).collect::<Vec<_>>());
    palette.extend(
        network.color_map_rgb().as_chunks().0.iter().map(|&[r, g, b]| u32::from_be_bytes([255, r, g, b])),
    );

    let mut indices = Vec::with_capacity(pixels.len());
    for run in pixels.chunk_by(u32::eq) {
        let index =
            *known.entry(run[0]).or_insert_with(|| (KEPT_EXACT + network.index_of(&rgba(run[0]))) as u8);
        indices.resize(indices.len() + run.len(), index);
    }
    Indexed { palette, indices }
}

impl Indexed {
    pub fn palette_bytes(&self) -> Vec<u8> {
        self.palette.iter().flat_map(|&color| red_green_blue(color)).collect()
    }

    pub fn unchanged_index(&self) -> Option<u8> {
        self.palette.iter().position(|&color| color == UNCHANGED).map(|index| index as u8)
    }
}
