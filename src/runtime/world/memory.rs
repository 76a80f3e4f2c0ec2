//! The block of bytes, read and written as records.

use bytemuck::Pod;

use super::Full;
use crate::abi::Offset;
use crate::platform::Region;

/// It starts as zeroes, and never moves.
pub struct Memory(Region);

impl Memory {
    pub(super) fn new(limit: u32) -> Result<Memory, Full> {
        Region::new(limit as usize).map(Memory).ok_or(Full::System)
    }

    /// Makes everything below `top` usable.
    pub(super) fn grow_to(&mut self, top: u32) -> Result<(), Full> {
        if self.0.grow_to(top as usize) { Ok(()) } else { Err(Full::System) }
    }

    /// For generated code.
    pub fn base(&mut self) -> *mut u8 {
        self.0.base().as_ptr()
    }

    pub fn address_of(&self, offset: Offset) -> usize {
        self.0.base().as_ptr() as usize + offset.0 as usize
    }

    pub fn offset_of(&self, address: usize) -> Offset {
        Offset((address - self.address_of(Offset::NULL)) as u32)
    }

    #[inline]
    pub fn bytes(&self, at: Offset, length: u32) -> &[u8] {
        &self.0.bytes()[at.0 as usize..at.0 as usize + length as usize]
    }

    #[inline]
    pub fn bytes_mut(&mut self, at: Offset, length: u32) -> &mut [u8] {
        &mut self.0.bytes_mut()[at.0 as usize..at.0 as usize + length as usize]
    }

    #[inline]
    pub fn at<T: Pod>(&self, at: Offset) -> &T {
        bytemuck::from_bytes(self.bytes(at, size_of::<T>() as u32))
    }

    #[inline]
    pub fn at_mut<T: Pod>(&mut self, at: Offset) -> &mut T {
        bytemuck::from_bytes_mut(self.bytes_mut(at, size_of::<T>() as u32))
    }

    pub fn slice<T: Pod>(&self, at: Offset, count: u32) -> &[T] {
        bytemuck::cast_slice(self.bytes(at, count * size_of::<T>() as u32))
    }

    /// The two ranges may overlap.
    #[inline]
    pub fn copy(&mut self, from: Offset, to: Offset, length: u32) {
        self.0.bytes_mut().copy_within(from.0 as usize..from.0 as usize + length as usize, to.0 as usize);
    }

    /// For what is most often a word or two, where calling the system's copy takes longer than the copy.
    #[inline(always)]
    pub fn copy_few(&mut self, from: Offset, to: Offset, length: u32) {
        match length {
            8..=16 => self.copy_ends::<8>(from, to, length),
            4..8 => self.copy_ends::<4>(from, to, length),
            2..4 => self.copy_ends::<2>(from, to, length),
            _ => self.copy(from, to, length),
        }
    }

    /// The first `N` bytes and the last, which between them are all.
    #[inline(always)]
    fn copy_ends<const N: usize>(&mut self, from: Offset, to: Offset, length: u32) {
        let source = self.bytes(from, length);
        let (Some(&first), Some(&last)) = (source.first_chunk::<N>(), source.last_chunk::<N>()) else {
            return;
        };
        let target = self.bytes_mut(to, length);
        target[..N].copy_from_slice(&first);
        target[length as usize - N..].copy_from_slice(&last);
    }
}
