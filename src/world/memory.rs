//! The block of bytes, read and written as records.

use bytemuck::Pod;
use memmap2::{MmapMut, MmapOptions};

use crate::abi::Offset;

/// It starts as zeroes, and only the pages that are touched take real memory.
pub struct Memory(MmapMut);

impl Memory {
    /// Settles for less where the system limits address space.
    pub(super) fn reserve(wanted: usize) -> Option<Memory> {
        let mut sizes =
            std::iter::successors(Some(wanted), |size| Some(size / 2).filter(|&half| half >= 1 << 20));
        let map = sizes.find_map(|size| MmapOptions::new().len(size).no_reserve_swap().map_anon().ok())?;
        // A big world fills and walks faster in huge pages. A small one should not pay for clearing one.
        #[cfg(target_os = "linux")]
        if let Some(rest) = map.len().checked_sub(1 << 20) {
            let _ = map.advise_range(memmap2::Advice::HugePage, 1 << 20, rest);
        }
        Some(Memory(map))
    }

    pub fn capacity(&self) -> usize {
        self.0.len()
    }

    /// For generated code.
    pub fn base(&mut self) -> *mut u8 {
        self.0.as_mut_ptr()
    }

    pub fn address_of(&self, offset: Offset) -> usize {
        self.0.as_ptr() as usize + offset.0 as usize
    }

    pub fn offset_of(&self, address: usize) -> Offset {
        Offset((address - self.0.as_ptr() as usize) as u32)
    }

    #[inline]
    pub fn bytes(&self, at: Offset, length: u32) -> &[u8] {
        &self.0[at.0 as usize..at.0 as usize + length as usize]
    }

    #[inline]
    pub fn bytes_mut(&mut self, at: Offset, length: u32) -> &mut [u8] {
        &mut self.0[at.0 as usize..at.0 as usize + length as usize]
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
        self.0.copy_within(from.0 as usize..from.0 as usize + length as usize, to.0 as usize);
    }
}
