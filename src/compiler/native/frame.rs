//! Lays out a function's frame: its locals, and the handles that the collector must find.

use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};

use super::function::{ADDRESS, Lowering, machine_type};
use super::storage::Storage;
use crate::abi::*;
use crate::compiler::ir::Parameter;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::roots::{Roots, own_locals};

impl Lowering<'_> {
    pub(super) fn new_slot(&mut self, bytes: u32) -> StackSlot {
        self.out.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, 3))
    }

    pub(super) fn lay_out_frame(&mut self, arguments: &[Value]) {
        let function = self.function;
        for (parameter, &address) in function.parameters.iter().zip(arguments) {
            if let Parameter::Aggregate(local) = *parameter {
                self.frame.locals.insert(local, Storage::At(address));
            }
        }
        let (in_frame, too_big) = own_locals(function);

        if self.id != self.unit.raise && self.unit.may_collect.function(self.id) {
            let is_elsewhere = |local| in_frame.binary_search(&local).is_err();
            self.frame.roots = Roots::of(function, &self.unit.may_collect, is_elsewhere);
        }
        if self.frame.roots.words > 0 {
            let bytes = WORD * self.frame.roots.words;
            self.frame.root_slot = Some(self.new_slot(bytes));
            let roots = self.root_address(0);
            self.clear(roots, bytes);
        }
        // Cranelift's variables each take memory for every block.
        let uses_registers = !self.unit.skips_optimising(self.id);
        for local in in_frame {
            let ty = &function.locals[local];
            let storage = match self.frame.roots.first_word(Holder::Local(local)) {
                _ if !ty.is_aggregate() && uses_registers => {
                    Storage::Register(self.out.declare_var(machine_type(ty.repr())))
                }
                Some(word) if ty.size() > 0 => Storage::AmongRoots(word),
                _ => Storage::Stack(self.new_slot(ty.size())),
            };
            self.frame.locals.insert(local, storage);
        }
        for local in too_big {
            let ty = &function.locals[local];
            let values = [self.word(ty.size()), self.word(ty.contents().0)];
            let thunk = self.unit.options.linker.operation(Runtime::TakeBuffer).thunk;
            let call = self.new_call(function.site, Some(Position::PROLOGUE));
            let buffer = self.call_thunk(thunk, &values, Some(types::I32), call).expect("it has a result");
            let header = self.in_world(buffer);
            let items = self.out.ins().iadd_imm_u(header, i64::from(size_of32::<Buffer>()));
            self.frame.buffers.push(buffer);
            self.frame.locals.insert(local, Storage::At(items));
        }
    }

    pub(super) fn return_buffers(&mut self) {
        for buffer in self.frame.buffers.clone().into_iter().rev() {
            let call = self.new_call(self.function.site, None);
            self.call_thunk(
                self.unit.options.linker.operation(Runtime::ReturnBuffer).thunk,
                &[buffer],
                None,
                call,
            );
        }
    }

    pub(super) fn root_address(&mut self, word: u32) -> Value {
        let slot = self.frame.root_slot.expect("this function has roots");
        self.out.ins().stack_addr(ADDRESS, slot, (WORD * word) as i32)
    }

    /// Shows the collector a value that is in a register, if it may need to see it.
    pub(super) fn set_root(&mut self, holder: Holder, value: Value) {
        if let Some((slot, word)) = self.frame.root_slot.zip(self.frame.roots.first_word(holder)) {
            self.out.ins().stack_store(ADDRESS, value, slot, (WORD * word) as i32);
        }
    }
}
