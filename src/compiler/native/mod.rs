//! IR to machine code. This is the only module that knows Cranelift.
//!
//! Generated code knows one address, that of the [`Control`] record, and finds the running world through it. It never
//! traps: each check branches to a cold call of `raise`, and the host unwinds from there to [`Code::call`]. Every
//! function keeps a frame pointer, by which the host walks the stack for traces and for the collector's roots.

mod cache;
mod calls;
mod control_flow;
mod entry;
mod frame;
mod function;
mod module;
mod operations;
mod places;
mod storage;

use std::cmp::Reverse;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cranelift_codegen::ir::StackSlot;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, control::ControlPlane};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::ModuleReloc;

pub use cache::Cache;
pub use module::Module;

use self::cache::{Key, MachineCode};
use crate::abi::*;
use crate::compiler::ir::roots::MayCollect;
use crate::compiler::ir::{self, Program};

pub struct Options {
    pub control: Arc<Control>,
    pub linker: Arc<dyn Linker>,
    pub optimise: bool,
    pub listing: Option<Listing>,
    /// It must have been used only with this control record and this linker.
    pub cache: Option<Arc<Cache>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Assembly,
}

/// What the lowering of every function shares.
struct Unit<'a> {
    program: &'a Program,
    layout: &'a Layout,
    options: &'a Options,
    isa: &'a dyn TargetIsa,
    baseline_isa: &'a dyn TargetIsa,
    may_collect: MayCollect<'a>,
    /// The function that every failed check calls. Its index follows the program's own.
    raise: FuncId,
    /// What generated code and the code map know each function by.
    numbers: IdVec<FuncId, FuncId>,
}

struct Compiled {
    id: FuncId,
    code: Arc<MachineCode>,
    map: FunctionMap,
}

/// The error is a fault of ours or of the machine, never of the program.
pub fn compile(program: &Program, layout: &Layout, options: &Options) -> Result<Module, String> {
    let (isa, baseline_isa) = (native_isa("speed", "backtracking")?, native_isa("none", "single_pass")?);
    let names = program.functions.values().map(|function| function.name.clone()).chain(["raise".into()]);
    let numbers = match &options.cache {
        Some(cache) => cache.begin(names),
        None => names.enumerate().map(|(index, _)| FuncId::new(index)).collect(),
    };
    let unit = Unit {
        numbers,
        program,
        layout,
        options,
        isa: &*isa,
        baseline_isa: &*baseline_isa,
        may_collect: MayCollect::of(&program.functions, &*options.linker),
        raise: FuncId::new(program.functions.len()),
    };
    let mut compiled = unit.compile_reachable()?;
    compiled.sort_by_key(|each| each.id);
    module::link(&unit, isa.clone(), compiled).map_err(|error| error.to_string())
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
    let mut processor = cranelift_native::builder()?;
    // On Apple silicon this is on, and the walk over frames would read signatures in place of addresses.
    if cfg!(target_arch = "aarch64") {
        processor.set("sign_return_address", "false").map_err(|error| error.to_string())?;
    }
    processor.finish(settings::Flags::new(flags)).map_err(|error| error.to_string())
}

impl Unit<'_> {
    /// Whether to compile with the least effort. The usual register allocator takes quadratic time on a giant function.
    fn skips_optimising(&self, id: FuncId) -> bool {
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
        let threads = if wanted > 1 { crate::platform::processors().min(wanted) } else { 1 };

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
        let key = self
            .options
            .cache
            .as_ref()
            .map(|cache| (cache, Key::of(&context.func, !self.skips_optimising(id))));
        let code = match key {
            Some((cache, key)) => cache.get_or_make(key, || self.machine_code(id, context, root_slot))?,
            None => Arc::new(self.machine_code(id, context, root_slot)?),
        };
        map.roots.below_frame_pointer = code.roots_below_frame_pointer;
        Ok(Compiled { id, code, map })
    }

    fn machine_code(
        &self,
        id: FuncId,
        context: &mut Context,
        root_slot: Option<StackSlot>,
    ) -> Result<MachineCode, String> {
        let name = if id == self.raise { "raise" } else { &self.program.functions[id].name };
        let isa = if self.skips_optimising(id) { self.baseline_isa } else { self.isa };
        context.set_disasm(self.options.listing == Some(Listing::Assembly));
        context
            .compile(isa, &mut ControlPlane::default())
            .map_err(|error| format!("in `{name}`: {:?}", error.inner))?;
        let code = context.compiled_code().ok_or("no code came out")?;
        let buffer = &code.buffer;

        let located = buffer.get_srclocs_sorted().iter().filter(|each| !each.loc.is_default());
        let returns = located.map(|each| (each.end, CallId(each.loc.bits()))).collect();
        let frame = buffer.frame_layout().ok_or("the frame has no layout")?;
        let relocation = |each| {
            ModuleReloc::from_mach_reloc(
                each,
                &context.func,
                cranelift_module::FuncId::from_u32(self.numbers[id].0),
            )
        };
        let listing = match self.options.listing {
            Some(Listing::Clif) => format!("; {name} is u0:{}\n{}\n", id.0, context.func),
            Some(Listing::Assembly) => format!("; {name}\n{}\n", code.vcode.as_deref().unwrap_or_default()),
            None => String::new(),
        };
        let relocations = buffer.relocs().iter().map(relocation).collect();
        Ok(MachineCode {
            roots_below_frame_pointer: root_slot
                .map_or(0, |slot| frame.frame_to_fp_offset - frame.stackslots[slot].offset),
            bytes: buffer.data().to_vec(),
            alignment: buffer.alignment.into(),
            relocations,
            returns,
            frame_bytes: frame.frame_to_fp_offset as usize + 2 * size_of::<usize>(),
            listing,
        })
    }
}
