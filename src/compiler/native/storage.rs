//! Where each of a function's locals is.

use cranelift_codegen::ir::{StackSlot, Value};
use cranelift_frontend::Variable;
use rustc_hash::FxHashMap;

use crate::compiler::ir::LocalId;
use crate::compiler::ir::roots::Roots;

#[derive(Default)]
pub(super) struct FrameLayout {
    pub locals: FxHashMap<LocalId, Storage>,
    pub roots: Roots,
    pub root_slot: Option<StackSlot>,
    pub buffers: Vec<Value>,
    /// Where the arguments of host calls go.
    pub argument_slot: Option<StackSlot>,
}

#[derive(Clone, Copy)]
pub(super) enum Storage {
    Register(Variable),
    Stack(StackSlot),
    /// From this word on.
    AmongRoots(u32),
    At(Value),
}

impl FrameLayout {
    pub fn storage(&self, local: LocalId) -> Storage {
        self.locals[&local]
    }
}
