//! A block of zeroed memory that grows without moving, and takes from the system only what it has grown to.

use std::ptr::NonNull;

use super::Addresses;

/// A multiple of every system's page size.
const GRAIN: usize = 64 << 10;
pub(super) const HUGE_PAGE: usize = 2 << 20;

pub struct Region {
    addresses: Addresses,
    length: usize,
    most: usize,
}

// SAFETY: a region owns its memory, as a `Vec` does.
unsafe impl Send for Region {}

impl Region {
    /// An empty one that may grow to `most` bytes.
    pub fn new(most: usize) -> Option<Region> {
        let most = most.next_multiple_of(GRAIN);
        Some(Region { addresses: Addresses::claim(most)?, length: 0, most })
    }

    /// Returns whether it now has at least so many bytes.
    pub fn grow_to(&mut self, bytes: usize) -> bool {
        if bytes <= self.length {
            return true;
        }
        // Growing to a huge page's boundary saves calls, and lets the system use such pages.
        let base = self.base().addr().get();
        let ample = (base + bytes.max(HUGE_PAGE / 2)).next_multiple_of(HUGE_PAGE) - base;
        for length in [ample.min(self.most), bytes].map(|each| each.next_multiple_of(GRAIN)) {
            if (bytes..=self.most).contains(&length) && self.addresses.commit(self.length..length) {
                self.length = length;
                return true;
            }
        }
        false
    }

    pub fn base(&self) -> NonNull<u8> {
        self.addresses.base()
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: this much has been committed, and the system zeroed it.
        unsafe { std::slice::from_raw_parts(self.base().as_ptr(), self.length) }
    }

    #[inline(always)]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: as above, and `self` is borrowed mutably.
        unsafe { std::slice::from_raw_parts_mut(self.base().as_ptr(), self.length) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_grows_in_place_up_to_its_limit() {
        let mut region = Region::new(9 << 20).unwrap();
        assert!(region.grow_to(1));
        region.bytes_mut()[0] = 7;
        let base = region.base();
        assert!(region.grow_to(9 << 20) && !region.grow_to((9 << 20) + 1));
        assert_eq!((region.base(), region.bytes()[0], region.bytes().len()), (base, 7, 9 << 20));
        assert!(region.bytes()[1..].iter().all(|&byte| byte == 0));
    }
}
