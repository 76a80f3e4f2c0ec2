//! Machine code in memory: linking it, calling it, and walking its frames.

use std::mem::ManuallyDrop;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cranelift_codegen::ir::Signature;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::Module as _;

use super::entry::{enter, leave};
use super::{Compiled, Unit};
use crate::abi::*;
use crate::compiler::ir::{self, Program};
use crate::platform::BIG_STACK;

/// What generated code may use before it faults, unless its frames are so large that it needs more.
const LEAST_GAME_STACK: usize = 64 << 20;
/// For the host's functions, and for the one frame that may lie past the limit.
const SPARE_STACK: usize = 64 << 20;

/// A compiled program. Its memory is freed when it is dropped.
pub struct Module {
    memory: ManuallyDrop<JITModule>,
    control: Arc<Control>,
    /// The code may call into the libraries that this holds.
    _linker: Arc<dyn Linker>,
    /// Enough for as deep a recursion as the language promises.
    stack_bytes: usize,
    /// The stack pointer to which a fault unwinds.
    landing: AtomicUsize,
    entries: Entries<Entry>,
    map: CodeMap,
    /// In address order.
    functions: Vec<Placed>,
    pub listing: String,
}

struct Placed {
    number: FuncId,
    addresses: Range<usize>,
    returns: Vec<(u32, CallId)>,
}

// SAFETY: `memory` is touched only by `drop`, which has the whole value to itself.
unsafe impl Sync for Module {}

impl Drop for Module {
    fn drop(&mut self) {
        // SAFETY: the memory is not used again, and `call` borrows `self`, so none of its code is running.
        unsafe { ManuallyDrop::take(&mut self.memory).free_memory() }
    }
}

impl Code for Module {
    fn entries(&self) -> &Entries<Entry> {
        &self.entries
    }

    fn map(&self) -> &CodeMap {
        &self.map
    }

    unsafe fn call(&self, entry: Entry, world: *mut u8, host: *mut (), node: usize) -> Result<(), Unwound> {
        self.control.world.store(world, Relaxed);
        self.control.host.store(host, Relaxed);
        let run = |room: usize| {
            let near_top = 0_u8;
            self.control.arm((&raw const near_top) as usize - room);
            // SAFETY: the caller vouches for what the code will touch, and the stack has room past the limit.
            if unsafe { enter(self.landing.as_ptr(), entry.0, node) } { Ok(()) } else { Err(Unwound) }
        };
        let wanted = self.stack_bytes.max(LEAST_GAME_STACK);
        let at_hand = stacker::remaining_stack().unwrap_or(0).saturating_sub(SPARE_STACK);
        // `stacker` panics if the system refuses, so ask first.
        let can_grow = || std::hint::black_box(&mut Vec::<u8>::new()).try_reserve(wanted + BIG_STACK).is_ok();
        if wanted > at_hand && can_grow() {
            stacker::grow(wanted + SPARE_STACK, || run(wanted))
        } else {
            run(wanted.min(at_hand))
        }
    }

    unsafe fn caller_of(&self, frame: Frame) -> Option<Frame> {
        // SAFETY: this is the frame pointer of running generated code, at which both processors keep the caller's
        // frame pointer and then the return address.
        let [pointer, return_address] = unsafe { frame.pointer.cast::<[usize; 2]>().read() };
        let inside = return_address.checked_sub(1)?;
        let function =
            self.functions.get(self.functions.partition_point(|each| each.addresses.end <= inside))?;
        let offset = inside.checked_sub(function.addresses.start)? as u32;
        let &(_, call) = function.returns.get(function.returns.partition_point(|&(end, _)| end <= offset))?;
        Some(Frame { origin: CallOrigin::new(function.number, call), pointer: pointer as *const usize })
    }

    unsafe fn unwind(&self) -> ! {
        // SAFETY: the stack at `landing` still holds what `enter` pushed, and generated frames own nothing.
        unsafe { leave(self.landing.load(Relaxed), false) }
    }
}

/// The functions are in order of index.
fn stack_needed(program: &Program, compiled: &[Compiled]) -> usize {
    const PROMISED_DEPTH: usize = 10_000;
    /// For the dispatchers and notifiers that may stand between two of a game's own calls.
    const BETWEEN_CALLS: usize = 512;
    let all: usize = compiled.iter().map(|each| each.code.frame_bytes).sum();
    let deepest = |largest: Option<usize>| all + PROMISED_DEPTH * (largest.unwrap_or(0) + BETWEEN_CALLS);
    let at_most = deepest(compiled.iter().map(|each| each.code.frame_bytes).max());
    if at_most <= LEAST_GAME_STACK {
        return at_most;
    }
    let recursive = ir::calls::recursive(program, &ir::calls::callees_first(program));
    let found = recursive.iter().filter_map(|id| compiled.binary_search_by_key(id, |each| each.id).ok());
    deepest(found.map(|at| compiled[at].code.frame_bytes).max())
}

pub(super) fn link(
    unit: &Unit,
    isa: OwnedTargetIsa,
    compiled: Vec<Compiled>,
) -> Result<Module, Box<dyn std::error::Error>> {
    /// Room for each function's alignment, and for a veneer at each call where the processor's reach is short.
    const SLACK: usize = 64;
    const LARGEST_PAGE: usize = 64 << 10;
    let size: usize =
        compiled.iter().map(|each| each.code.bytes.len() + SLACK * (1 + each.code.relocations.len())).sum();
    let mut builder = JITBuilder::with_isa(isa, cranelift_module::default_libcall_names());
    builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(size + 4 * LARGEST_PAGE)?));
    let mut module = JITModule::new(builder);

    // Declaring every function, reachable or not, gives each its number.
    let signature = Signature::new(unit.isa.default_call_conv());
    let declared: IdVec<FuncId, _> = (0..=unit.numbers.values().max().map_or(0, |last| last.0))
        .map(|_| module.declare_anonymous_function(&signature).map_err(Box::new))
        .collect::<Result<_, _>>()?;
    for Compiled { id, code, .. } in &compiled {
        module.define_function_bytes(
            declared[unit.numbers[*id]],
            code.alignment,
            &code.bytes,
            &code.relocations,
        )?;
    }
    module.finalize_definitions()?;

    let address = |id| module.get_finalized_function(declared[unit.numbers[id]]) as usize;
    let mut map =
        CodeMap { sites: unit.program.sites.clone(), functions: declared.map(|_| FunctionMap::default()) };
    let stack_bytes = stack_needed(unit.program, &compiled);
    let (mut functions, mut listing) = (Vec::new(), String::new());
    for Compiled { id, code, map: calls } in compiled {
        map.functions[unit.numbers[id]] = calls;
        listing += &code.listing;
        functions.push(Placed {
            number: unit.numbers[id],
            addresses: address(id)..address(id) + code.bytes.len(),
            returns: code.returns.clone(),
        });
    }
    functions.sort_by_key(|each| each.addresses.start);
    Ok(Module {
        entries: unit.program.entries.map(|id| Entry(address(id))),
        memory: ManuallyDrop::new(module),
        control: unit.options.control.clone(),
        _linker: unit.options.linker.clone(),
        stack_bytes,
        landing: AtomicUsize::new(0),
        map,
        functions,
        listing,
    })
}
