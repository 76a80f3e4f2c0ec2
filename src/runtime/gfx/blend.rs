//! The ways in which new pixels can join those that are there.

use super::color::multiply;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Blend {
    #[default]
    Normal,
    Add,
    /// It leaves the target's alpha as it is.
    Multiply,
    Erase,
}

impl Blend {
    /// All are premultiplied. `backdrop` is what erasing uncovers.
    pub(super) fn combine(self, target: &mut [u32], source: &[u32], backdrop: u32) {
        const ALPHA: usize = 3;
        let backdrop = backdrop.to_le_bytes();
        match self {
            Blend::Normal => each(target, source, |old, new, at| new[at] + multiply(old, !new[ALPHA])),
            Blend::Add => add(target, source),
            Blend::Multiply => {
                each(target, source, |old, new, at| multiply(old, new[at].saturating_add(!new[ALPHA])))
            }
            Blend::Erase => each(target, source, |old, new, at| {
                multiply(old, !new[ALPHA]).saturating_add(multiply(backdrop[at], new[ALPHA]))
            }),
        }
    }
}

/// Lights are made of this in every frame, so it is quick even in a build with no optimising.
fn add(target: &mut [u32], source: &[u32]) {
    const HIGH: u32 = 0x8080_8080;
    let (source, mut at) = (&source[..target.len()], 0);
    while at < source.len() {
        let (old, new) = (target[at], source[at]);
        let low = (old & !HIGH) + (new & !HIGH);
        let overflows = ((old & new) | (low & (old | new))) & HIGH;
        target[at] = (low ^ ((old ^ new) & HIGH)) | ((overflows >> 7) * 255);
        at += 1;
    }
}

/// `channel` gets one of the target's, all of the source's, and which it is.
#[inline(always)]
fn each(target: &mut [u32], source: &[u32], channel: impl Fn(u8, [u8; 4], usize) -> u8) {
    for (pixel, new) in target.iter_mut().zip(source) {
        let (old, new) = (pixel.to_le_bytes(), new.to_le_bytes());
        *pixel = u32::from_le_bytes(std::array::from_fn(|at| channel(old[at], new, at)));
    }
}

/// The pixel that is `share` 256ths of the way from one to the other.
#[inline(always)]
pub(super) fn mix(from: u32, to: u32, share: u32) -> u32 {
    const EVEN: u32 = 0x00FF_00FF;
    let even = (from & EVEN) * (256 - share) + (to & EVEN) * share + 0x0080_0080;
    let odd = (from >> 8 & EVEN) * (256 - share) + (to >> 8 & EVEN) * share + 0x0080_0080;
    even >> 8 & EVEN | odd & !EVEN
}

#[cfg(test)]
mod tests {
    #[test]
    fn adding_stops_at_255_in_each_channel() {
        for (a, b) in (0..=255u8).flat_map(|a| (0..=255u8).map(move |b| (a, b))) {
            let mut pixel = [u32::from_le_bytes([a, b, !a, a])];
            super::add(&mut pixel, &[u32::from_le_bytes([b, b, b, !b])]);
            let sums = [(a, b), (b, b), (!a, b), (a, !b)].map(|(a, b)| a.saturating_add(b));
            assert_eq!(pixel[0].to_le_bytes(), sums);
        }
    }
}
