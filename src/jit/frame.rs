//! Where a function keeps its locals, and the handles that the collector must find.

use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};
use cranelift_frontend::Variable;
use rustc_hash::FxHashMap;

use super::function::{ADDRESS, Lowering, machine_type};
use crate::abi::*;
use crate::ir::{self, Call, Callee, LocalId, Parameter, Stmt, TempId};

/// Arrays beyond this go in the world, so that depth of recursion does not depend on them and the memory limit does.
const STACK_ARRAY_BYTES: u32 = 4096;
const WORD: u32 = 4;

#[derive(Default)]
pub(super) struct Frame {
    locals: FxHashMap<LocalId, Storage>,
    temp_roots: FxHashMap<TempId, u32>,
    root_slot: Option<StackSlot>,
    root_bytes: u32,
    buffers: Vec<Value>,
    /// Where the arguments of host calls go.
    pub argument_slot: Option<StackSlot>,
}

#[derive(Clone, Copy)]
pub(super) enum Storage {
    /// A handle is also written to this offset among the roots.
    Register(Variable, Option<u32>),
    Stack(StackSlot),
    AmongRoots(u32),
    At(Value),
}

/// Whether the host may collect garbage during this statement itself.
pub(super) fn collects(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Call(Call { callee: Callee::Runtime(operation), .. }) => operation.may_collect(),
        Stmt::Call(Call { callee: Callee::Host(host), .. }) => {
            matches!(host.result, HostTy::String | HostTy::List(_))
        }
        _ => false,
    }
}

impl Frame {
    pub fn roots(&self) -> Option<(StackSlot, u32)> {
        self.root_slot.map(|slot| (slot, self.root_bytes / WORD))
    }

    pub fn storage(&self, local: LocalId) -> Storage {
        self.locals[&local]
    }

    fn reserve_roots(&mut self, bytes: u32) -> u32 {
        self.root_bytes += bytes;
        self.root_bytes - bytes
    }
}

impl Lowering<'_> {
    pub(super) fn new_slot(&mut self, bytes: u32) -> StackSlot {
        self.out.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, 3))
    }

    pub(super) fn lay_out_frame(&mut self, arguments: &[Value]) {
        let function = self.function;
        let needs_roots = self.id != self.unit.raise && self.unit.may_collect[self.id];
        // A parameter needs no root here: the caller has one for it.
        for (parameter, &address) in function.parameters.iter().zip(arguments) {
            if let Parameter::Array(local) = *parameter {
                self.frame.locals.insert(local, Storage::At(address));
            }
        }
        let mut used = Vec::new();
        ir::each_statement(&function.body, &mut |stmt| {
            stmt.places(|place| used.extend(place.local()));
            if let Some(temp) =
                stmt.result().filter(|&temp| needs_roots && function.temps[temp].holds_handles())
            {
                let offset = self.frame.reserve_roots(WORD);
                self.frame.temp_roots.insert(temp, offset);
            }
        });
        used.retain(|local| !self.frame.locals.contains_key(local));
        used.sort_by_key(|&local| (function.locals[local].size(), local));
        used.dedup();

        // Cranelift's variables each take memory for every block.
        let uses_registers = !self.unit.is_hasty(self.id);
        let (mut room, mut too_big) = (STACK_ARRAY_BYTES, Vec::new());
        for local in used {
            let ty = &function.locals[local];
            let is_root = needs_roots && ty.holds_handles();
            let storage = if !ty.is_array() && uses_registers {
                Storage::Register(
                    self.out.declare_var(machine_type(ty.repr())),
                    is_root.then(|| self.frame.reserve_roots(WORD)),
                )
            } else if let Some(left) = room.checked_sub(if ty.is_array() { ty.size() } else { 0 }) {
                room = left;
                if is_root {
                    Storage::AmongRoots(self.frame.reserve_roots(ty.size()))
                } else {
                    Storage::Stack(self.new_slot(ty.size()))
                }
            } else {
                too_big.push((local, ty.size(), is_root));
                continue;
            };
            self.frame.locals.insert(local, storage);
        }
        if needs_roots {
            self.frame.root_slot = Some(self.new_slot(self.frame.root_bytes));
            let roots = self.root_address(0);
            self.clear(roots, self.frame.root_bytes);
        }
        for (local, bytes, is_root) in too_big {
            let values = [self.word(bytes), self.out.ins().iconst(types::I8, i64::from(is_root))];
            let thunk = self.unit.options.linker.runtime(Runtime::TakeBuffer);
            let buffer =
                self.call_thunk(thunk, &values, Some(types::I32), function.site).expect("it has a result");
            let header = self.in_world(buffer);
            let items = self.out.ins().iadd_imm_u(header, i64::from(size_of32::<Buffer>()));
            self.frame.buffers.push(buffer);
            self.frame.locals.insert(local, Storage::At(items));
        }
    }

    pub(super) fn return_buffers(&mut self) {
        for buffer in self.frame.buffers.clone().into_iter().rev() {
            self.call_thunk(
                self.unit.options.linker.runtime(Runtime::ReturnBuffer),
                &[buffer],
                None,
                self.function.site,
            );
        }
    }

    pub(super) fn root_address(&mut self, offset: u32) -> Value {
        let slot = self.frame.root_slot.expect("this function has roots");
        self.out.ins().stack_addr(ADDRESS, slot, offset as i32)
    }

    pub(super) fn set_root(&mut self, offset: u32, handle: Value) {
        let slot = self.frame.root_slot.expect("this function has roots");
        self.out.ins().stack_store(ADDRESS, handle, slot, offset as i32);
    }

    pub(super) fn root_temp(&mut self, temp: TempId, value: Value) {
        if let Some(&offset) = self.frame.temp_roots.get(&temp) {
            self.set_root(offset, value);
        }
    }
}
