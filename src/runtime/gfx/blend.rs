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
            Blend::Add => each(target, source, |old, new, at| old.saturating_add(new[at])),
            Blend::Multiply => {
                each(target, source, |old, new, at| multiply(old, new[at].saturating_add(!new[ALPHA])))
            }
            Blend::Erase => each(target, source, |old, new, at| {
                multiply(old, !new[ALPHA]).saturating_add(multiply(backdrop[at], new[ALPHA]))
            }),
        }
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
#[inline]
pub(super) fn mix(from: u32, to: u32, share: u32) -> u32 {
    const EVEN: u32 = 0x00FF_00FF;
    let pair =
        |shift: u32| (from >> shift & EVEN) * (256 - share) + (to >> shift & EVEN) * share + 0x0080_0080;
    pair(0) >> 8 & EVEN | pair(8) & !EVEN
}
