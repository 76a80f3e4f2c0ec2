//! Address space on Windows, where only committed pages count against the system's memory.

use std::ops::Range;
use std::ptr::NonNull;

use windows_sys::Win32::System::Memory::{
    MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, PAGE_NOACCESS, PAGE_READWRITE, VirtualAlloc, VirtualFree,
};

pub(in crate::platform) struct Addresses(NonNull<u8>);

impl Addresses {
    pub fn claim(bytes: usize) -> Option<Addresses> {
        // SAFETY: a reservation at an address of the system's choice touches nothing else.
        let base = unsafe { VirtualAlloc(std::ptr::null(), bytes, MEM_RESERVE, PAGE_NOACCESS) };
        NonNull::new(base.cast()).map(Addresses)
    }

    #[inline(always)]
    pub fn base(&self) -> NonNull<u8> {
        self.0
    }

    /// The range lies within the claim.
    pub fn commit(&mut self, range: Range<usize>) -> bool {
        let start = self.0.as_ptr().wrapping_add(range.start).cast();
        // SAFETY: these pages are part of our own reservation.
        !unsafe { VirtualAlloc(start, range.len(), MEM_COMMIT, PAGE_READWRITE) }.is_null()
    }
}

impl Drop for Addresses {
    fn drop(&mut self) {
        // SAFETY: the reservation is ours, and its borrows have ended.
        unsafe { VirtualFree(self.0.as_ptr().cast(), 0, MEM_RELEASE) };
    }
}
