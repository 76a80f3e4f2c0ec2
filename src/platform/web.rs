//! A page in a browser: one thread, no environment, and no files of its own.

use std::alloc::{Layout, alloc, dealloc};
use std::ffi::OsString;
use std::ops::{Range, Sub};
use std::path::{Path, PathBuf};
use std::ptr::NonNull;
use std::time::Duration;

#[link(wasm_import_module = "page")]
// SAFETY: the page gives functions of these types. `write_error` only reads the bytes that it is told of.
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    #[link_name = "write_error"]
    safe fn write_error_bytes(text: *const u8, length: usize);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Instant {
        Instant(Duration::from_secs_f64(milliseconds() / 1000.0))
    }

    pub fn elapsed(&self) -> Duration {
        Instant::now() - *self
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Instant) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}

pub const HAS_COLOURS: bool = false;

pub fn write_error(text: &str) {
    write_error_bytes(text.as_ptr(), text.len());
}

pub fn variable(_name: &str) -> Option<OsString> {
    None
}

pub fn working_folder() -> PathBuf {
    PathBuf::from("/")
}

pub fn absolute(path: impl AsRef<Path>) -> std::io::Result<PathBuf> {
    Ok(working_folder().join(path))
}

pub fn read_number(_path: &Path) -> Option<i32> {
    None
}

pub fn processors() -> usize {
    1
}

pub fn in_parallel(_name: &str, _threads: usize, work: impl Fn() + Sync) {
    work();
}

pub fn in_background(_name: &str, _work: impl FnOnce() + Send + 'static) -> bool {
    false
}

pub fn repeat_in_background(_name: &str, _pause: Duration, _work: impl FnMut() -> bool + Send + 'static) {}

/// A stretch of the module's memory. A browser gives a page of it real memory only when it is touched.
pub(super) struct Addresses {
    base: NonNull<u8>,
    layout: Layout,
}

impl Addresses {
    /// A phone may have less to give than was asked for, in which case committing fails sooner.
    pub fn claim(bytes: usize) -> Option<Addresses> {
        const MOST: usize = 1 << 30;
        const LEAST: usize = 1 << 16;
        let sizes = std::iter::successors(Some(bytes.clamp(LEAST, MOST)), |size| Some(size / 2));
        sizes.take_while(|&size| size >= LEAST).find_map(|size| {
            let layout = Layout::from_size_align(size, 16).ok()?;
            // SAFETY: the size is not zero.
            Some(Addresses { base: NonNull::new(unsafe { alloc(layout) })?, layout })
        })
    }

    #[inline(always)]
    pub fn base(&self) -> NonNull<u8> {
        self.base
    }

    pub fn commit(&mut self, range: Range<usize>) -> bool {
        let fits = range.end <= self.layout.size();
        if fits {
            // SAFETY: the range lies within the allocation.
            unsafe { self.base.add(range.start).write_bytes(0, range.len()) };
        }
        fits
    }
}

impl Drop for Addresses {
    fn drop(&mut self) {
        // SAFETY: `claim` allocated it with this layout, and its borrows have ended.
        unsafe { dealloc(self.base.as_ptr(), self.layout) }
    }
}
