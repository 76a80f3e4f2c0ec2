//! IR to machine code. This is the only module that knows Cranelift.
//!
//! Generated code knows one address, that of the [`Control`] record, and finds the running world through it. It never
//! traps: each check branches to a cold call of `raise`, and the host unwinds from there to [`Code::call`]. Every
//! function keeps a frame pointer, by which the host walks the stack for traces and for the collector's roots.

mod calls;
mod control_flow;
mod entry;
mod frame;
mod function;
mod operations;
mod places;

use std::cmp::Reverse;
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cranelift_codegen::ir::Signature;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, control::ControlPlane};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{Module, ModuleReloc};

pub use entry::BigStack;

use crate::abi::*;
use crate::ir::{self, Entries, Program};

pub struct Options<'a> {
    pub control: Arc<Control>,
    pub linker: &'a dyn Linker,
    pub optimise: bool,
    pub listing: Option<Listing>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Assembly,
}

/// A compiled program. Its memory is freed when it is dropped.
pub struct Code {
    module: ManuallyDrop<JITModule>,
    control: Arc<Control>,
    /// Enough for as deep a recursion as the language promises.
    stack_bytes: usize,
    pub entries: Entries<Entry>,
    pub map: Arc<CodeMap>,
    pub listing: String,
}

/// The address of a function that the host may call.
#[derive(Clone, Copy, Debug)]
pub struct Entry(usize);

// SAFETY: the module is touched only by `drop`, which has the whole value to itself.
unsafe impl Sync for Code {}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and `call` borrows `self`, so none of its code is running.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}

/// What the lowering of every function shares.
struct Unit<'a> {
    program: &'a Program,
    layout: &'a Layout,
    options: &'a Options<'a>,
    isa: &'a dyn TargetIsa,
    hasty_isa: &'a dyn TargetIsa,
    may_collect: IdVec<FuncId, bool>,
    /// The function that every failed check calls. Its index follows the program's own.
    raise: FuncId,
}

struct Compiled {
    id: FuncId,
    bytes: Vec<u8>,
    alignment: u64,
    relocations: Vec<ModuleReloc>,
    map: FunctionMap,
    frame_bytes: usize,
    listing: String,
}

/// The error is a fault of ours or of the machine, never of the program.
pub fn compile(program: &Program, layout: &Layout, options: &Options) -> Result<Code, String> {
    let (isa, hasty_isa) = (native_isa("speed", "backtracking")?, native_isa("none", "single_pass")?);
    let unit = Unit {
        program,
        layout,
        options,
        isa: &*isa,
        hasty_isa: &*hasty_isa,
        may_collect: ir::roots::may_collect(&program.functions),
        raise: FuncId::new(program.functions.len()),
    };
    let mut compiled = unit.compile_reachable()?;
    compiled.sort_by_key(|each| each.id);
    link(&unit, isa.clone(), compiled).map_err(|error| error.to_string())
}

fn native_isa(level: &str, register_allocator: &str) -> Result<OwnedTargetIsa, String> {
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", level),
        ("regalloc_algorithm", register_allocator),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("preserve_frame_pointers", "true"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("unwind_info", "false"),
        ("is_pic", "false"),
    ] {
        flags.set(name, value).map_err(|error| error.to_string())?;
    }
    cranelift_native::builder()?.finish(settings::Flags::new(flags)).map_err(|error| error.to_string())
}

impl Unit<'_> {
    /// Whether to compile with the least effort. The usual register allocator takes quadratic time on a giant function.
    fn is_hasty(&self, id: FuncId) -> bool {
        !self.options.optimise || id != self.raise && self.program.functions[id].is_giant()
    }

    fn compile_reachable(&self) -> Result<Vec<Compiled>, String> {
        /// Below this many statements each, another thread costs more than it saves.
        const WORTH_A_THREAD: usize = 100;
        const THREAD_STACK: usize = 64 << 20;
        let reachable = ir::calls::callees_first(self.program).into_iter();
        let mut work: Vec<(usize, FuncId)> =
            reachable.map(|id| (ir::count(&self.program.functions[id].body), id)).collect();
        work.push((0, self.raise));
        work.sort_by_key(|&(size, _)| Reverse(size));
        let wanted = work.iter().map(|(size, _)| size).sum::<usize>() / WORTH_A_THREAD;
        let threads = if wanted > 1 {
            std::thread::available_parallelism().map_or(1, usize::from).min(wanted)
        } else {
            1
        };

        let next = AtomicUsize::new(0);
        let worker = || {
            let (mut context, mut scratch) = (Context::new(), FunctionBuilderContext::new());
            let taken = std::iter::from_fn(|| work.get(next.fetch_add(1, Relaxed)));
            taken
                .map(|&(_, id)| self.compile_function(id, &mut context, &mut scratch))
                .collect::<Result<Vec<_>, _>>()
        };
        std::thread::scope(|scope| {
            let spawn =
                |_| std::thread::Builder::new().stack_size(THREAD_STACK).spawn_scoped(scope, worker).ok();
            let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
            let mut compiled = worker()?;
            for helper in helpers {
                compiled.extend(helper.join().map_err(|_| "a compiler thread failed")??);
            }
            Ok(compiled)
        })
    }

    fn compile_function(
        &self,
        id: FuncId,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> Result<Compiled, String> {
        context.clear();
        let (mut map, root_slot) = function::lower(self, id, &mut context.func, scratch);
        let name = if id == self.raise { "raise" } else { &self.program.functions[id].name };
        let isa = if self.is_hasty(id) { self.hasty_isa } else { self.isa };
        context.set_disasm(self.options.listing == Some(Listing::Assembly));
        context
            .compile(isa, &mut ControlPlane::default())
            .map_err(|error| format!("in `{name}`: {:?}", error.inner))?;
        let code = context.compiled_code().ok_or("no code came out")?;
        let buffer = &code.buffer;

        let located = buffer.get_srclocs_sorted().iter().filter(|each| !each.loc.is_default());
        map.returns = located.map(|each| (each.end, CallId(each.loc.bits()))).collect();
        let frame = buffer.frame_layout().ok_or("the frame has no layout")?;
        if let Some(slot) = root_slot {
            map.roots.below_frame_pointer = frame.frame_to_fp_offset - frame.stackslots[slot].offset;
        }
        let relocation = |each| {
            ModuleReloc::from_mach_reloc(each, &context.func, cranelift_module::FuncId::from_u32(id.0))
        };
        let listing = match self.options.listing {
            Some(Listing::Clif) => format!("; {name} is u0:{}\n{}\n", id.0, context.func),
            Some(Listing::Assembly) => format!("; {name}\n{}\n", code.vcode.as_deref().unwrap_or_default()),
            None => String::new(),
        };
        let relocations = buffer.relocs().iter().map(relocation).collect();
        Ok(Compiled {
            id,
            bytes: buffer.data().to_vec(),
            alignment: buffer.alignment.into(),
            relocations,
            map,
            frame_bytes: frame.frame_to_fp_offset as usize + 2 * size_of::<usize>(),
            listing,
        })
    }
}

/// The functions are in order of index.
fn stack_needed(program: &Program, compiled: &[Compiled]) -> usize {
    const PROMISED_DEPTH: usize = 10_000;
    /// For the dispatchers and notifiers that may stand between two of a game's own calls.
    const BETWEEN_CALLS: usize = 512;
    let all: usize = compiled.iter().map(|each| each.frame_bytes).sum();
    let deepest = |largest: Option<usize>| all + PROMISED_DEPTH * (largest.unwrap_or(0) + BETWEEN_CALLS);
    let at_most = deepest(compiled.iter().map(|each| each.frame_bytes).max());
    if at_most <= entry::LEAST_GAME_STACK {
        return at_most;
    }
    let recursive = ir::calls::recursive(program, &ir::calls::callees_first(program));
    let found = recursive.iter().filter_map(|id| compiled.binary_search_by_key(id, |each| each.id).ok());
    deepest(found.map(|at| compiled[at].frame_bytes).max())
}

fn link(
    unit: &Unit,
    isa: OwnedTargetIsa,
    compiled: Vec<Compiled>,
) -> Result<Code, Box<dyn std::error::Error>> {
    /// Room for each function's alignment, and for a veneer at each call where the processor's reach is short.
    const SLACK: usize = 64;
    const LARGEST_PAGE: usize = 64 << 10;
    let size: usize =
        compiled.iter().map(|each| each.bytes.len() + SLACK * (1 + each.relocations.len())).sum();
    let mut builder = JITBuilder::with_isa(isa, cranelift_module::default_libcall_names());
    builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(size + 4 * LARGEST_PAGE)?));
    let mut module = JITModule::new(builder);

    // Declaring every function, reachable or not, gives each the index that it has in the IR.
    let signature = Signature::new(unit.isa.default_call_conv());
    let declared: IdVec<FuncId, _> = (0..=unit.raise.0)
        .map(|_| module.declare_anonymous_function(&signature).map_err(Box::new))
        .collect::<Result<_, _>>()?;
    for each in &compiled {
        module.define_function_bytes(declared[each.id], each.alignment, &each.bytes, &each.relocations)?;
    }
    module.finalize_definitions()?;

    let address = |id| module.get_finalized_function(declared[id]) as usize;
    let mut map = CodeMap {
        sites: unit.program.sites.clone(),
        functions: declared.map(|_| FunctionMap::default()),
        ranges: Vec::new(),
    };
    let (mut listing, stack_bytes) = (String::new(), stack_needed(unit.program, &compiled));
    for each in compiled {
        map.ranges.push((address(each.id)..address(each.id) + each.bytes.len(), each.id));
        map.functions[each.id] = each.map;
        listing += &each.listing;
    }
    map.ranges.sort_by_key(|(range, _)| range.start);
    let entries = unit.program.entries.map(|id| Entry(address(id)));
    Ok(Code {
        module: ManuallyDrop::new(module),
        control: unit.options.control.clone(),
        stack_bytes,
        entries,
        map: Arc::new(map),
        listing,
    })
}
