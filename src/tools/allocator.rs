//! Tunes the C library's allocator for a short start.

/// glibc grows a thread's heap a page at a time, with a system call for each, and compiling does that hundreds of times.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) fn prepare() {
    const HEADROOM: libc::c_int = 8 << 20;
    // SAFETY: this only sets a parameter, and no other thread has started.
    unsafe { libc::mallopt(libc::M_TOP_PAD, HEADROOM) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) fn prepare() {}
