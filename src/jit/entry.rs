//! Into generated code, and out again after a fault.

use std::arch::naked_asm;
use std::marker::PhantomData;
use std::sync::atomic::Ordering::Relaxed;

use super::{Code, Entry};

/// What generated code may use before it faults, unless its frames are so large that it needs more.
pub(super) const LEAST_GAME_STACK: usize = 64 << 20;
/// For the host's functions, and for the one frame that may lie past the limit.
const SPARE_STACK: usize = 64 << 20;
/// The compiler recurses as deep as the nesting limit lets it.
const WHOLE_STACK: usize = 256 << 20;

/// Proof that this thread has the stack that the compiler and generated code count on.
#[derive(Clone, Copy)]
pub struct BigStack {
    top: usize,
    not_send: PhantomData<*const ()>,
}

impl BigStack {
    /// Starts such a thread. Only the pages that it touches take memory.
    pub fn spawn<T: Send + 'static>(
        name: &str,
        work: impl FnOnce(BigStack) -> T + Send + 'static,
    ) -> std::io::Result<std::thread::JoinHandle<T>> {
        std::thread::Builder::new().name(name.to_owned()).stack_size(WHOLE_STACK).spawn(|| {
            let near_top = 0_u8;
            work(BigStack { top: (&raw const near_top) as usize, not_send: PhantomData })
        })
    }
}

/// A host function abandoned the call. It will have noted why.
pub struct Unwound;

impl Code {
    /// # Safety
    /// `entry` is one of this code's own. `world` is the memory of a world with the layout that the code was compiled
    /// for, and `host` is what its linker's functions expect; nothing else uses either during the call. If the entry
    /// takes a node, `node` is the address of a usable one of its type.
    pub unsafe fn call(
        &self,
        stack: BigStack,
        entry: Entry,
        world: *mut u8,
        host: *mut (),
        node: usize,
    ) -> Result<(), Unwound> {
        let control = &*self.control;
        control.world.store(world, Relaxed);
        control.host.store(host, Relaxed);
        control.unwind.store(unwind as *mut (), Relaxed);
        let run = |limit| {
            control.arm(limit);
            // SAFETY: the caller vouches for what the code will touch, and the stack has room past the limit.
            if unsafe { enter(control.landing.as_ptr(), entry.0, node) } { Ok(()) } else { Err(Unwound) }
        };
        let (wanted, at_hand) = (self.stack_bytes.max(LEAST_GAME_STACK), WHOLE_STACK - SPARE_STACK);
        // `stacker` panics if the system refuses, so ask first.
        if wanted <= at_hand
            || std::hint::black_box(&mut Vec::<u8>::new()).try_reserve(wanted + WHOLE_STACK).is_err()
        {
            return run(stack.top - wanted.min(at_hand));
        }
        stacker::grow(wanted + SPARE_STACK, || {
            let near_top = 0_u8;
            run((&raw const near_top) as usize - wanted)
        })
    }
}

/// Saves the registers that a callee must keep, notes the stack pointer in `landing`, and calls `function(argument)`.
/// It returns true, or false by way of `leave`.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
unsafe extern "sysv64" fn enter(landing: *mut usize, function: usize, argument: usize) -> bool {
    naked_asm!(
        "push rbp; mov rbp, rsp; push rbx; push r12; push r13; push r14; push r15; push rax",
        "mov [rdi], rsp",
        "mov rdi, rdx; call rsi",
        "mov rdi, rsp; mov esi, 1; jmp {leave}",
        leave = sym leave,
    )
}

#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
unsafe extern "sysv64" fn leave(landing: usize, finished: bool) -> ! {
    naked_asm!(
        "lea rsp, [rdi + 8]; mov eax, esi",
        "pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp; ret"
    )
}

#[cfg(target_arch = "aarch64")]
#[unsafe(naked)]
unsafe extern "C" fn enter(landing: *mut usize, function: usize, argument: usize) -> bool {
    naked_asm!(
        "stp x29, x30, [sp, #-160]!",
        "mov x29, sp",
        "stp x19, x20, [sp, #16]",
        "stp x21, x22, [sp, #32]",
        "stp x23, x24, [sp, #48]",
        "stp x25, x26, [sp, #64]",
        "stp x27, x28, [sp, #80]",
        "stp d8, d9, [sp, #96]",
        "stp d10, d11, [sp, #112]",
        "stp d12, d13, [sp, #128]",
        "stp d14, d15, [sp, #144]",
        "str x29, [x0]",
        "mov x0, x2",
        "blr x1",
        "mov x0, sp",
        "mov w1, #1",
        "b {leave}",
        leave = sym leave,
    )
}

#[cfg(target_arch = "aarch64")]
#[unsafe(naked)]
unsafe extern "C" fn leave(landing: usize, finished: bool) -> ! {
    naked_asm!(
        "mov sp, x0",
        "mov w0, w1",
        "ldp x19, x20, [sp, #16]",
        "ldp x21, x22, [sp, #32]",
        "ldp x23, x24, [sp, #48]",
        "ldp x25, x26, [sp, #64]",
        "ldp x27, x28, [sp, #80]",
        "ldp d8, d9, [sp, #96]",
        "ldp d10, d11, [sp, #112]",
        "ldp d12, d13, [sp, #128]",
        "ldp d14, d15, [sp, #144]",
        "ldp x29, x30, [sp], #160",
        "ret",
    )
}

/// # Safety
/// `landing` is what a running `enter` noted, and no frame above that has anything to drop.
unsafe extern "C" fn unwind(landing: usize) -> ! {
    // SAFETY: the stack at `landing` still holds what `enter` pushed.
    unsafe { leave(landing, false) }
}
