//! A page in a browser: one thread, no environment, and no files of its own.

use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::{Cell, RefCell};
use std::ffi::{OsString, c_void};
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
    /// Passes the call to `run_guarded`. If that traps or throws, the page puts our stack back.
    fn guard(call: *mut c_void);
}

/// Returns whether it is to be done again.
type Chore = Box<dyn FnMut() -> bool>;

thread_local! {
    static CHORES: RefCell<Vec<Chore>> = const { RefCell::new(Vec::new()) };
    /// What `set_aside` got, unless something has claimed it.
    static SET_ASIDE: Cell<Option<NonNull<[u8]>>> = const { Cell::new(None) };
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

/// `None` if the call panics or is abandoned. Nothing that it owned is dropped then.
pub fn guarded<T>(call: impl FnOnce() -> T) -> Option<T> {
    let (mut call, mut result) = (Some(call), None);
    let mut once: &mut dyn FnMut() = &mut || result = call.take().map(|call| call());
    // SAFETY: the page uses the closure only during this call.
    unsafe { guard((&raw mut once).cast()) };
    result
}

#[unsafe(no_mangle)]
extern "C" fn run_guarded(call: &mut &mut dyn FnMut()) {
    call();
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

/// With no thread to wait on, the work is done at each `do_chores`.
pub fn repeat_in_background(_name: &str, _pause: Duration, work: impl FnMut() -> bool + Send + 'static) {
    CHORES.with_borrow_mut(|chores| chores.push(Box::new(work)));
}

pub fn do_chores() {
    CHORES.with_borrow_mut(|chores| chores.retain_mut(|chore| chore()));
}

/// Keeps the memory from `start` on for the one `Region` that a page can have, and returns its size. A phone may
/// have less to give than `most`. This must come before any allocation, since the heap goes after it.
pub fn set_aside(start: usize, most: usize) -> Option<usize> {
    const PAGE: usize = 64 << 10;
    const LEAST: usize = 16 << 20;
    let gap = (start / PAGE).checked_sub(memory_size::<0>())?;
    let sizes = std::iter::successors(Some(most), |size| Some(size / 2).filter(|&half| half >= LEAST));
    // A browser gives a page of it real memory only when it is touched.
    let size = sizes.into_iter().find(|size| memory_grow::<0>(gap + size.div_ceil(PAGE)) != usize::MAX)?;
    SET_ASIDE.set(Some(NonNull::slice_from_raw_parts(NonNull::new(start as *mut u8)?, size)));
    Some(size)
}

pub(super) struct Addresses(NonNull<[u8]>);

impl Addresses {
    pub fn claim(_bytes: usize) -> Option<Addresses> {
        SET_ASIDE.take().map(Addresses)
    }

    #[inline(always)]
    pub fn base(&self) -> NonNull<u8> {
        self.0.cast()
    }

    /// The memory is new, and so zeroed, since it is never claimed twice.
    pub fn commit(&mut self, range: Range<usize>) -> bool {
        range.end <= self.0.len()
    }
}
