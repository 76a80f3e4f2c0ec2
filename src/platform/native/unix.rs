//! Address space on Linux and macOS.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};

use libc::{MAP_ANON, MAP_FAILED, MAP_FIXED, MAP_NORESERVE, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

/// Under `ulimit -v` even unused addresses count, so none are reserved. A region then grows into one of these
/// windows, which lie far from where the system puts anything that asks for no address.
const FIRST_WINDOW: usize = 64 << 30;
const WINDOW: usize = 4 << 30;
static WINDOWS_IN_USE: AtomicU32 = AtomicU32::new(0);

pub(in crate::platform) struct Addresses {
    base: NonNull<u8>,
    mapped: usize,
    /// Absent if all the addresses are reserved.
    window: Option<u32>,
}

fn address_space_is_limited() -> bool {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: it writes only to `limit`.
    let is_known = unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) } == 0;
    cfg!(target_os = "linux") && is_known && limit.rlim_cur != libc::RLIM_INFINITY
}

impl Addresses {
    pub fn claim(bytes: usize) -> Option<Addresses> {
        if address_space_is_limited() {
            let take_lowest = |used: u32| used.checked_add(1).map(|next| used | next);
            let window = WINDOWS_IN_USE.fetch_update(SeqCst, SeqCst, take_lowest).ok()?.trailing_ones();
            let base = std::ptr::with_exposed_provenance_mut(FIRST_WINDOW + window as usize * WINDOW);
            return Some(Addresses { base: NonNull::new(base)?, mapped: 0, window: Some(window) });
        }
        let flags = MAP_PRIVATE | MAP_ANON | MAP_NORESERVE;
        // SAFETY: a new mapping at an address of the system's choice touches nothing else.
        let base = unsafe { libc::mmap(std::ptr::null_mut(), bytes, PROT_NONE, flags, -1, 0) };
        let base = NonNull::new(base.cast()).filter(|_| base != MAP_FAILED)?;
        Some(Addresses { base, mapped: bytes, window: None })
    }

    #[inline(always)]
    pub fn base(&self) -> NonNull<u8> {
        self.base
    }

    /// The range starts where the last one ended, and lies within the claim.
    pub fn commit(&mut self, range: Range<usize>) -> bool {
        let wanted = self.base.as_ptr().wrapping_add(range.start).cast();
        let flags =
            MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | if self.window.is_none() { MAP_FIXED } else { 0 };
        // SAFETY: `MAP_FIXED` replaces only our own unused reservation. Without it, the address is just a request.
        let got = unsafe { libc::mmap(wanted, range.len(), PROT_READ | PROT_WRITE, flags, -1, 0) };
        if got != wanted {
            if got != MAP_FAILED {
                // SAFETY: this was mapped just now, and nothing refers to it.
                unsafe { libc::munmap(got, range.len()) };
            }
            return false;
        }
        self.mapped = self.mapped.max(range.end);
        // A big world fills and walks faster in huge pages. A small one should not pay for clearing one.
        #[cfg(target_os = "linux")]
        if range.start > 0 || range.end > 2 * crate::platform::region::HUGE_PAGE {
            // SAFETY: this advice does not change the contents.
            unsafe { libc::madvise(got, range.len(), libc::MADV_HUGEPAGE) };
        }
        true
    }
}

impl Drop for Addresses {
    fn drop(&mut self) {
        if self.mapped > 0 {
            // SAFETY: exactly this range is ours, and its borrows have ended.
            unsafe { libc::munmap(self.base.as_ptr().cast(), self.mapped) };
        }
        if let Some(window) = self.window {
            WINDOWS_IN_USE.fetch_and(!(1 << window), SeqCst);
        }
    }
}
