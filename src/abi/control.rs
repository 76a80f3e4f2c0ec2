//! The one record whose address generated code knows.

use std::sync::atomic::{AtomicPtr, AtomicU8, AtomicUsize, Ordering::SeqCst};

#[derive(Debug, Default)]
#[repr(C)]
pub struct Control {
    /// Code faults when the stack pointer is below this. It is tested in prologues and loops, so raising it to the
    /// maximum from another thread interrupts the game.
    pub limit: AtomicUsize,
    /// The first byte of the running world.
    pub world: AtomicPtr<u8>,
    /// The host's state, for its own functions.
    pub host: AtomicPtr<()>,
    interruption: AtomicU8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Interruption {
    /// A save, a restart or closing wants the game's thread back.
    Wanted = 1,
    Timeout,
    CtrlC,
}

impl Control {
    /// Stops generated code at its next test. Of two reasons, the weightier stays.
    pub fn interrupt(&self, reason: Interruption) {
        self.interruption.fetch_max(reason as u8, SeqCst);
        self.limit.store(usize::MAX, SeqCst);
    }

    pub fn interruption(&self) -> Option<Interruption> {
        let code = self.interruption.load(SeqCst);
        [Interruption::Wanted, Interruption::Timeout, Interruption::CtrlC]
            .into_iter()
            .find(|&each| each as u8 == code)
    }

    /// Forgets the interruption, if this was its reason.
    pub fn dismiss(&self, reason: Interruption) {
        let _ = self.interruption.compare_exchange(reason as u8, 0, SeqCst, SeqCst);
    }

    /// Sets the stack limit without losing an interruption that came just before.
    pub fn arm(&self, stack_limit: usize) {
        self.limit.store(stack_limit, SeqCst);
        if self.interruption.load(SeqCst) != 0 {
            self.limit.store(usize::MAX, SeqCst);
        }
    }
}
