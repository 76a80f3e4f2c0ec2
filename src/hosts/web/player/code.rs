//! A game's module, as the engine sees it.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::browser;
use crate::abi::wasm::{self, Import, Manifest};
use crate::abi::{CallOrigin, Code, CodeMap, Control, Entries, Entry, Frame, Unwound};
use crate::platform::{self, Instant};
use crate::runtime::builtins;

/// Each call starts with little fuel, in case its turns are slow, and gets more while polls come quickly.
const LEAST_FUEL: u32 = 16;
const MOST_FUEL: u32 = 4096;
const POLL_EVERY: Duration = Duration::from_millis(2);

thread_local! {
    /// Whether every turn of a loop polls, and every recursion is stackless.
    pub(super) static IS_STRESSED: Cell<bool> = const { Cell::new(false) };
    /// The fuel that was last given, and when.
    static FILLED: Cell<Option<(u32, Instant)>> = const { Cell::new(None) };
}

pub(super) struct Module {
    manifest: Manifest,
    control: Arc<Control>,
    /// The address past the game's stack, which is never freed.
    top: u32,
}

impl Module {
    /// `None` if there is no memory for its stack.
    pub fn new(manifest: Manifest, control: Arc<Control>) -> Option<Module> {
        let words =
            manifest.stack_bytes.checked_add(manifest.spare_bytes)? as usize / size_of::<CallOrigin>();
        let mut stack = Vec::<CallOrigin>::new();
        stack.try_reserve_exact(words + 1).ok()?;
        let top = stack.spare_capacity_mut()[words].write(wasm::OUTERMOST) as *mut CallOrigin as u32;
        stack.as_mut_ptr().expose_provenance();
        std::mem::forget(stack);
        Some(Module { manifest, control, top })
    }
}

/// Where a function is in the player's table.
pub(super) fn table_index(import: Import) -> usize {
    match import {
        Import::Poll => poll as extern "C" fn() -> bool as usize,
        Import::Host(id) => builtins::by_id(id).thunk as usize,
        Import::Operation(operation) => builtins::implementation(operation).thunk as usize,
    }
}

/// One of the words that `abi::wasm` names.
fn shared(address: u32) -> &'static Cell<u32> {
    // SAFETY: they lie in the gap that was left below the world, and a page has one thread.
    unsafe { &*(address as *const Cell<u32>) }
}

extern "C" fn poll() -> bool {
    let now = Instant::now();
    let fuel = match FILLED.get() {
        _ if IS_STRESSED.get() => 1,
        Some((fuel, then)) if now - then < POLL_EVERY => (4 * fuel).min(MOST_FUEL),
        Some((fuel, _)) => (fuel / 4).max(1),
        None => LEAST_FUEL,
    };
    FILLED.set(Some((fuel, now)));
    shared(wasm::FUEL).set(fuel);
    platform::do_chores();
    // SAFETY: only a running call polls, and it has put the address of its record there.
    unsafe { &*(shared(wasm::CONTROL).get() as *const Control) }.interruption().is_some()
}

impl Code for Module {
    fn entries(&self) -> &Entries<Entry> {
        &self.manifest.entries
    }

    fn map(&self) -> &CodeMap {
        &self.manifest.map
    }

    /// Only a reload has entries that take a node, and a page has none.
    unsafe fn call(&self, entry: Entry, world: *mut u8, host: *mut (), _node: usize) -> Result<(), Unwound> {
        assert_eq!(world as u32, wasm::WORLD);
        self.control.host.store(host, Relaxed);
        FILLED.set(None);
        let (fuel, shallow) =
            if IS_STRESSED.get() { (1, 0) } else { (LEAST_FUEL, wasm::BROWSER_STACK_BYTES) };
        for (word, value) in [
            (wasm::CONTROL, Arc::as_ptr(&self.control) as u32),
            (wasm::FUEL, fuel),
            (wasm::SHALLOW_LIMIT, self.top - shallow),
            (wasm::DEEP_LIMIT, self.top - self.manifest.stack_bytes),
        ] {
            shared(word).set(value);
        }
        // SAFETY: the caller vouches for what the code will touch, and the stack has room past the limit.
        platform::guarded(|| unsafe { browser::enter(entry.0, self.top as usize) }).ok_or(Unwound)
    }

    unsafe fn caller_of(&self, frame: Frame) -> Option<Frame> {
        // SAFETY: this is just past the frame of a running function, where its caller left the origin.
        let origin = unsafe { frame.pointer.cast::<CallOrigin>().read() };
        let past = || frame.pointer.wrapping_byte_add(self.manifest.frame_bytes[origin.function()] as usize);
        (origin.0 != wasm::OUTERMOST.0).then(|| Frame { origin, pointer: past() })
    }

    unsafe fn unwind(&self) -> ! {
        // SAFETY: this throws as far as the guard in `call`, and the frames in between own nothing.
        unsafe { browser::abandon() }
    }
}
