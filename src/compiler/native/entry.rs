//! Into generated code, and out again after a fault. This is the only assembly.

use std::arch::naked_asm;

/// Saves the registers that a callee must keep, notes the stack pointer in `landing`, and calls `function(argument)`.
/// It returns true, or false by way of `leave`.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
pub(super) unsafe extern "sysv64" fn enter(landing: *mut usize, function: usize, argument: usize) -> bool {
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
pub(super) unsafe extern "sysv64" fn leave(landing: usize, finished: bool) -> ! {
    naked_asm!(
        "lea rsp, [rdi + 8]; mov eax, esi",
        "pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp; ret"
    )
}

#[cfg(target_arch = "aarch64")]
#[unsafe(naked)]
pub(super) unsafe extern "C" fn enter(landing: *mut usize, function: usize, argument: usize) -> bool {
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
pub(super) unsafe extern "C" fn leave(landing: usize, finished: bool) -> ! {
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
