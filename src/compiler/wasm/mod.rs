//! IR to a WebAssembly module for the player. `abi::wasm` says what the two share.
//!
//! As in native code, a failed check calls the host, and nothing traps. A browser lacks three things that a process has:
//!
//! - A second thread, to interrupt a game. So loops and calls burn fuel, and poll the player when it runs out.
//! - A big stack. So a function that may go deep has a second, *stackless* form, which keeps all its values in its
//!   frame, and returns to a small loop in order to call or to return. Calls change over when the browser's stack runs low.
//! - A way to move a running function from quickly made code to optimised code. So at each poll, a loop has its function
//!   called again, which gets the best code that the browser has by then.
//!
//! The last two both leave a function and come back to where it was, which is the job of `resume`.

mod calls;
mod control_flow;
mod entry;
mod frame;
mod function;
mod helpers;
mod module;
mod operations;
mod out;
mod places;
mod resume;

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::abi::wasm::{BROWSER_STACK_BYTES, Import, Manifest};
use crate::abi::{FuncId, Layout, Linker, Runtime};
use crate::compiler::ir::roots::MayCollect;
use crate::compiler::ir::{self, Callee, Program, Stmt};
use frame::Form;
use function::Lowering;

pub struct Module {
    pub bytes: Vec<u8>,
    pub manifest: Manifest,
}

/// What the lowering of every function shares.
struct Unit<'a> {
    program: &'a Program,
    layout: &'a Layout,
    may_collect: MayCollect<'a>,
    /// The module's functions are these, then the helpers, then the reachable ones, and last the stackless forms.
    imports: Vec<Import>,
    import_indices: FxHashMap<Import, u32>,
    indices: FxHashMap<FuncId, u32>,
    recursive: FxHashSet<FuncId>,
    /// For each function that has a stackless form, its place in the table of those. It is known once
    /// the direct forms have been made.
    stackless: OnceCell<FxHashMap<FuncId, u32>>,
}

impl Unit<'_> {
    fn stackless_slot(&self, id: FuncId) -> Option<u32> {
        self.stackless.get()?.get(&id).copied()
    }
}

/// The error is a limit of browsers that the program passes, as a clause.
pub fn compile(program: &Program, layout: &Layout, linker: &dyn Linker) -> Result<Module, String> {
    let reachable = ir::calls::callees_first(program);
    let imports = imports(program, &reachable)?;
    let first = imports.len() as u32 + helpers::COUNT;
    let unit = Unit {
        program,
        layout,
        may_collect: MayCollect::of(&program.functions, linker),
        import_indices: imports.iter().copied().zip(0..).collect(),
        imports,
        indices: reachable.iter().copied().zip(first..).collect(),
        recursive: ir::calls::recursive(program, &reachable).into_iter().collect(),
        stackless: OnceCell::new(),
    };
    let mut functions: Vec<Lowering> =
        reachable.iter().map(|&id| Lowering::of(&unit, id, id, Form::Direct)).collect();

    // What a call of each takes of the browser's stack, if nothing recurses.
    let (mut heights, mut deep) = (program.functions.map(|_| 0), Vec::new());
    for function in &functions {
        let below = ir::calls::callees(function.function).into_iter().map(|callee| heights[callee]).max();
        heights[function.id] = function.browser_frame_bytes() + below.unwrap_or(0);
        if unit.recursive.contains(&function.id) || heights[function.id] > BROWSER_STACK_BYTES {
            deep.push(function.id);
        }
    }
    unit.stackless.get_or_init(|| deep.iter().copied().zip(0..).collect());
    let new_ids = (program.functions.len() as u32..).map(FuncId);
    functions
        .extend(deep.iter().zip(new_ids).map(|(&id, new)| Lowering::of(&unit, id, new, Form::Stackless)));
    module::link(&unit, functions)
}

fn imports(program: &Program, reachable: &[FuncId]) -> Result<Vec<Import>, String> {
    let always = [Runtime::Raise, Runtime::TakeBuffer, Runtime::ReturnBuffer].map(Import::Operation);
    let (mut imports, mut native) = (Vec::from_iter([Import::Poll].into_iter().chain(always)), None);
    for &id in reachable {
        ir::each_statement(&program.functions[id].body, &mut |stmt| match stmt {
            Stmt::Call(ir::Call { callee: Callee::Native(name), .. }) => native = Some(name),
            Stmt::Call(call) => {
                imports.extend(calls::import(&call.callee).filter(|new| !imports.contains(new)))
            }
            _ => {}
        });
    }
    native.map_or(Ok(imports), |name| Err(format!("it calls `{name}`, which is in a native library")))
}
