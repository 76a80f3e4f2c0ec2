//! Calls of generated functions, of the host and of native libraries.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    AbiParam, ExtFuncData, ExternalName, InstBuilder, Signature, SourceLoc, Type, UserExternalName, Value,
    types,
};

use super::function::{ADDRESS, Lowering, machine_type};
use crate::abi::*;
use crate::compiler::ir::{Argument, Call, Callee};

const SLOT: u32 = size_of32::<u64>();

impl Lowering<'_> {
    pub(super) fn call(&mut self, call: &Call, position: Option<Position>) {
        let arguments = call.arguments.iter().map(|argument| match argument {
            Argument::Value(operand) => self.operand(*operand),
            Argument::Aggregate(place) => self.address(place),
        });
        let arguments: Vec<Value> = arguments.collect();
        let ty = call.result.map(|temp| machine_type(self.function.temps[temp].repr()));
        let id = self.new_call(call.site, position);
        let result = match call.callee {
            Callee::Function(function) => self.call_function(function, &arguments, id),
            Callee::Host(host) => match host.function.plain {
                Some(Plain::Unary(function)) => self.call_address(function as usize, &arguments, ty),
                Some(Plain::Binary(function)) => self.call_address(function as usize, &arguments, ty),
                None => self.call_thunk(self.unit.options.linker.host_thunk(host.id), &arguments, ty, id),
            },
            Callee::Runtime(Runtime::CharAt) => Some(self.char_at(arguments[0], arguments[1], id)),
            Callee::Runtime(operation) => {
                self.call_thunk(self.unit.options.linker.operation(operation).thunk, &arguments, ty, id)
            }
            Callee::Native(ref name) => {
                let address = self.unit.options.linker.native_function(name).expect("the checker found it");
                self.call_address(address, &arguments, ty)
            }
        };
        if let Some((temp, value)) = call.result.zip(result) {
            self.define(temp, value);
        }
    }

    pub(super) fn new_call(&mut self, site: SiteId, position: Option<Position>) -> CallId {
        self.calls.push(CallPoint { site: Some(site).filter(|_| self.id != self.unit.raise), position })
    }

    /// In a string with a byte for each char, that is one load.
    fn char_at(&mut self, text: Value, index: Value, call: CallId) -> Value {
        let [ascii, other, after] = [(); 3].map(|()| self.out.create_block());
        let header = self.in_world(text);
        let [bytes, chars, owner] =
            [offset_of!(Text, bytes), offset_of!(Text, chars), offset_of!(Text, owner)]
                .map(|field| self.load_field(types::I32, header, field));
        let is_ascii = self.out.ins().icmp(IntCC::Equal, bytes, chars);
        self.out.ins().brif(is_ascii, ascii, &[], other, &[]);

        self.enter(ascii);
        let offset = self.out.ins().iadd(owner, index);
        let address = self.in_world(offset);
        let byte = self.load_field(types::I8, address, size_of::<Text>());
        let char = self.out.ins().uextend(types::I32, byte);
        self.out.ins().jump(after, &[char.into()]);

        self.out.set_cold_block(other);
        self.enter(other);
        let thunk = self.unit.options.linker.operation(Runtime::CharAt).thunk;
        let char = self.call_thunk(thunk, &[text, index], Some(types::I32), call).expect("it has a result");
        self.out.ins().jump(after, &[char.into()]);

        let result = self.out.append_block_param(after, types::I32);
        self.enter(after);
        result
    }

    pub(super) fn call_function(&mut self, id: FuncId, arguments: &[Value], call: CallId) -> Option<Value> {
        if let Some(block) = self.out.current_block().filter(|_| self.unit.is_rare(id))
            && Some(block) != self.out.func.layout.entry_block()
        {
            self.out.set_cold_block(block);
        }
        let callee = *self.imports.entry(id).or_insert_with(|| {
            let signature = self.out.import_signature(self.unit.signature(id));
            let name = ExternalName::user(
                self.out
                    .func
                    .declare_imported_user_function(UserExternalName::new(0, self.unit.numbers[id].0)),
            );
            self.out.import_function(ExtFuncData { name, signature, colocated: true, patchable: false })
        });
        self.out.set_srcloc(SourceLoc::new(call.0));
        let call = self.out.ins().call(callee, arguments);
        self.out.set_srcloc(SourceLoc::default());
        self.out.inst_results(call).first().copied()
    }

    pub(super) fn call_thunk(
        &mut self,
        thunk: Thunk,
        arguments: &[Value],
        result: Option<Type>,
        call: CallId,
    ) -> Option<Value> {
        let slot = self.frame.argument_slot.unwrap_or_else(|| self.new_slot(SLOT));
        self.frame.argument_slot = Some(slot);
        let size = &mut self.out.func.sized_stack_slots[slot].size;
        *size = (*size).max(SLOT * arguments.len() as u32);
        for (index, &value) in arguments.iter().enumerate() {
            self.out.ins().stack_store(ADDRESS, value, slot, (SLOT * index as u32) as i32);
        }
        let (control, slots) = (self.control(), self.out.ins().stack_addr(ADDRESS, slot, 0));
        let origin =
            self.out.ins().iconst(types::I64, CallOrigin::new(self.unit.numbers[self.id], call).0 as i64);
        let frame = self.out.ins().get_frame_pointer(ADDRESS);
        self.call_address(thunk as usize, &[control, slots, origin, frame], None);
        result.map(|ty| self.out.ins().stack_load(ADDRESS, ty, slot, 0))
    }

    /// Calls a C function.
    pub(super) fn call_address(
        &mut self,
        address: usize,
        arguments: &[Value],
        result: Option<Type>,
    ) -> Option<Value> {
        let parameter = |ty| if ty == types::I8 { AbiParam::new(ty).uext() } else { AbiParam::new(ty) };
        let mut signature = Signature::new(self.unit.isa.default_call_conv());
        signature
            .params
            .extend(arguments.iter().map(|&value| parameter(self.out.func.dfg.value_type(value))));
        signature.returns.extend(result.map(AbiParam::new));
        let signature = *self
            .signatures
            .entry(signature)
            .or_insert_with_key(|each| self.out.import_signature(each.clone()));
        let callee = self.address_constant(address);
        let call = self.out.ins().call_indirect(signature, callee, arguments);
        self.out.inst_results(call).first().copied()
    }
}
