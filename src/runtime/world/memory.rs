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
}
