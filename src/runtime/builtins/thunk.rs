//! Turns a typed Rust function into something that generated code can call.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;

use super::values::{Answer, Argument};
use super::{Fault, Machine, Outcome};
use crate::abi::*;

/// A function of the machine and some arguments, which `Arguments` lists so that the impls do not overlap.
pub(super) trait Callable<Arguments>: Copy {
    const PARAMETERS: &'static [HostTy];
    type Result: Answer;

    /// # Safety
    /// `slots` holds a valid value for each parameter.
    unsafe fn run(self, machine: &mut Machine, slots: *const u64) -> Self::Result;
}

macro_rules! host_with {
    ($($index:literal $name:ident)*) => {
        impl<F: Fn(&mut Machine, $($name),*) -> R + Copy, R: Answer, $($name: Argument),*> Callable<($($name,)*)> for F {
            const PARAMETERS: &'static [HostTy] = &[$($name::TY),*];
            type Result = R;

            #[inline(always)]
            unsafe fn run(self, machine: &mut Machine, _slots: *const u64) -> R {
                // SAFETY: the caller vouches for each slot.
                self(machine, $(unsafe { $name::read(_slots.add($index)) }),*)
            }
        }
    };
}
host_with!();
host_with!(0 A);
host_with!(0 A 1 B);
host_with!(0 A 1 B 2 C);
host_with!(0 A 1 B 2 C 3 D);
host_with!(0 A 1 B 2 C 3 D 4 E);
host_with!(0 A 1 B 2 C 3 D 4 E 5 G);
host_with!(0 A 1 B 2 C 3 D 4 E 5 G 6 H);
host_with!(0 A 1 B 2 C 3 D 4 E 5 G 6 H 7 I);
host_with!(0 A 1 B 2 C 3 D 4 E 5 G 6 H 7 I 8 J);
host_with!(0 A 1 B 2 C 3 D 4 E 5 G 6 H 7 I 8 J 9 K);

/// A host function, and its code.
pub struct Builtin {
    pub function: HostFunction,
    pub thunk: Thunk,
}

/// A function for lib/ that changes something, so that a call of it may never be skipped.
pub(super) const fn action<F: Callable<A>, A>(name: &'static str, code: F) -> Builtin {
    let Operation { thunk, may_collect } = operation(code);
    let function = HostFunction {
        name,
        parameters: F::PARAMETERS,
        result: F::Result::TY,
        has_effects: true,
        may_collect,
        sets_pen: false,
        sets_target: false,
        pauses: false,
        intrinsic: None,
        plain: None,
        audience: Audience::Library,
    };
    Builtin { function, thunk }
}

/// A function for lib/ that only answers.
pub(super) const fn query<F: Callable<A>, A>(name: &'static str, code: F) -> Builtin {
    let mut builtin = action(name, code);
    builtin.function.has_effects = false;
    builtin
}

/// An action that chooses something for the rest of the draw event.
pub(super) const fn pen_setting<F: Callable<A>, A>(name: &'static str, code: F) -> Builtin {
    let mut builtin = action(name, code);
    builtin.function.sets_pen = true;
    builtin
}

/// The same, for the rest of an event of any kind.
pub(super) const fn target_setting<F: Callable<A>, A>(name: &'static str, code: F) -> Builtin {
    let mut builtin = pen_setting(name, code);
    builtin.function.sets_target = true;
    builtin
}

pub(super) const fn pausing(mut builtin: Builtin) -> Builtin {
    builtin.function.pauses = true;
    builtin
}

/// Has generated code do it by itself. The Rust function says what that must give.
pub(super) const fn intrinsic(intrinsic: Intrinsic, mut builtin: Builtin) -> Builtin {
    builtin.function.intrinsic = Some(intrinsic);
    builtin
}

/// A page has no use for the second form.
pub(super) const fn with_plain(plain: Plain, mut builtin: Builtin) -> Builtin {
    builtin.function.plain = if cfg!(target_family = "wasm") { None } else { Some(plain) };
    builtin
}

/// Lets a game's own `extern` name a function. From then on, its name and types can never change.
pub(super) const fn public(mut builtin: Builtin) -> Builtin {
    builtin.function.audience = Audience::Anyone;
    builtin
}

/// Only what can fail, or gives a string or a list, can reach the collector. So its type says whether it may.
pub(super) const fn operation<F: Callable<A>, A>(_code: F) -> Operation {
    const { assert!(size_of::<F>() == 0, "a host function cannot capture anything") };
    Operation { thunk: call::<F, A>, may_collect: F::Result::MAY_COLLECT }
}

/// # Safety
/// Only generated code calls this, during `Code::call` with a machine as the host, and with arguments of `F`'s types.
unsafe extern "C" fn call<F: Callable<A>, A>(
    control: *const Control,
    slots: *mut u64,
    origin: CallOrigin,
    frame: *const usize,
) {
    // SAFETY: the record outlives the code, and nothing else uses the machine while the code runs.
    let machine = unsafe { &mut *(*control).host.load(Relaxed).cast::<Machine>() };
    machine.caller = Some(Frame { origin, pointer: frame });
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        if matches!(F::Result::TY, HostTy::String | HostTy::List(_)) {
            machine.collect_if_due();
        }
        // SAFETY: `F` has no bytes, and `operation` was shown one, so this is just a copy of that. The checker matched the
        // arguments to its parameters, and the first slot is there for the result.
        unsafe { std::mem::zeroed::<F>().run(machine, slots).write(machine, slots) }
    }));
    if !matches!(outcome, Ok(Ok(()))) {
        note_failure(machine, outcome.ok());
        // SAFETY: what was owned here has been dropped.
        unsafe { machine.running.code.unwind() }
    }
    std::mem::forget(outcome);
}

#[cold]
fn note_failure(machine: &mut Machine, outcome: Option<Outcome>) {
    let mut fault = outcome.and_then(Result::err).unwrap_or_else(Fault::bug);
    fault.trace = machine.trace();
    machine.fault = Some(fault);
}
