//! Calls of generated functions and of the player.

use std::mem::offset_of;

use wasm_encoder::BlockType;

use super::frame::SLOT;
use super::function::Lowering;
use super::helpers::Helper;
use super::out::Out;
use crate::abi::wasm::{CONTROL, FUEL, Import, SLOTS, WORLD};
use crate::abi::*;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::{Argument, Call, Callee, Stmt};

pub(super) fn import(callee: &Callee) -> Option<Import> {
    match *callee {
        Callee::Host(host) => Some(Import::Host(host.id)),
        Callee::Runtime(operation) => Some(Import::Operation(operation)),
        Callee::Function(_) | Callee::Native(_) => None,
    }
}

impl Lowering<'_> {
    pub(super) fn call(&mut self, stmt: &Stmt, call: &Call) {
        let result = call.result.map(|temp| self.function.temps[temp].repr());
        let position = self.frame.roots.position(stmt);
        match (&call.callee, &call.arguments[..]) {
            (&Callee::Function(id), _) => self.call_function(stmt, call, id),
            (Callee::Runtime(Runtime::CharAt), &[Argument::Value(text), Argument::Value(index)]) => {
                // In a string with a byte for each char, that is one load.
                let field = |offset: usize| WORLD + offset as u32;
                self.operand(text).load(Repr::Word, field(offset_of!(Text, bytes)));
                self.operand(text).load(Repr::Word, field(offset_of!(Text, chars))).ins().i32_eq();
                self.out.hint(true).ins().if_(BlockType::Result(wasm_encoder::ValType::I32));
                self.operand(text).load(Repr::Word, field(offset_of!(Text, owner)));
                self.operand(index).ins().i32_add();
                self.out.load(Repr::Byte, field(size_of::<Text>())).ins().else_();
                self.call_host(call, Some(Repr::Word), position);
                self.out.ins().end();
                if result.is_none() {
                    self.out.ins().drop();
                }
            }
            _ => self.call_host(call, result, position),
        }
        call.result.into_iter().for_each(|temp| self.assign(Holder::Temp(temp)));
    }

    fn call_function(&mut self, stmt: &Stmt, call: &Call, id: FuncId) {
        let returns = &self.unit.program.functions[id].result;
        let slot = self.unit.stackless_slot(id).filter(|_| self.is_point(stmt));
        if slot.is_some() {
            self.out.get(self.points.wanted).ins().i32_eqz();
            self.out.when();
        }
        self.out.get(self.frame.base);
        self.origin(call.site, self.frame.roots.position(stmt)).store(Repr::Wide, 0);
        if let Some(slot) = slot {
            self.fill_slots(call, 0);
            self.call_stackless(stmt, slot);
            self.out.end();
            self.load_registers(stmt);
            if call.result.is_some() {
                self.out.word(0).load(returns.repr(), SLOTS);
            }
            return;
        }
        self.out.get(self.frame.base);
        call.arguments.iter().for_each(|argument| _ = self.argument(argument));
        self.out.ins().call(self.unit.indices[&id]);
        if call.result.is_none() && *returns != Ty::Void {
            self.out.ins().drop();
        }
    }

    fn call_host(&mut self, call: &Call, result: Option<Repr>, position: Option<Position>) {
        // To the host, a node is an address.
        self.fill_slots(call, WORLD);
        self.call_import(import(&call.callee).expect("native calls were refused"), call.site, position);
        if let Some(repr) = result {
            self.out.word(0).load(repr, SLOTS).add(if repr == Repr::Address {
                WORLD.wrapping_neg()
            } else {
                0
            });
        }
    }

    /// Puts it on the stack.
    fn argument(&mut self, argument: &Argument) -> Repr {
        match *argument {
            Argument::Value(operand) => {
                self.operand(operand);
                self.function.repr(operand)
            }
            Argument::Aggregate(ref place) => {
                self.address(place);
                Repr::Word
            }
        }
    }

    fn fill_slots(&mut self, call: &Call, added_to_nodes: u32) {
        for (argument, slot) in call.arguments.iter().zip((SLOTS..).step_by(SLOT as usize)) {
            self.out.word(0);
            let repr = self.argument(argument);
            self.out.add(if repr == Repr::Address { added_to_nodes } else { 0 }).store(repr, slot);
        }
    }

    /// Its arguments are in the slots, and its result will be in the first.
    pub(super) fn call_import(&mut self, import: Import, site: SiteId, position: Option<Position>) {
        self.out.word(0).load(Repr::Word, CONTROL).word(SLOTS);
        self.origin(site, position);
        let index = self.unit.import_indices[&import];
        self.past_frame().ins().call(index);
    }

    /// Puts that of a new call on the stack.
    fn origin(&mut self, site: SiteId, position: Option<Position>) -> &mut Out {
        let call = self.calls.push(CallPoint { site: Some(site), position });
        self.out.ins().i64_const(CallOrigin::new(self.map_id, call).0 as i64);
        &mut self.out
    }

    /// `values` puts up to two words for the message on the stack, and says how many.
    pub(super) fn raise(&mut self, code: FaultCode, site: SiteId, values: impl FnOnce(&mut Self) -> usize) {
        self.out.word(code as u32);
        for _ in values(self)..2 {
            self.out.word(0);
        }
        self.origin(site, None);
        let raise = self.unit.helper(Helper::Raise);
        self.past_frame().ins().call(raise).unreachable();
    }

    /// Puts the fuel that is left on the stack.
    pub(super) fn burn_fuel(&mut self) -> &mut Out {
        let left = self.scratch[0];
        self.out.word(0).word(0).load(Repr::Word, FUEL).add(u32::MAX).ins().local_tee(left.0);
        self.out.store(Repr::Word, FUEL);
        self.out.get(left)
    }

    pub(super) fn poll(&mut self, code: FaultCode, site: SiteId) {
        self.out.ins().call(self.unit.import_indices[&Import::Poll]);
        self.out.rarely();
        self.raise(code, site, |_| 0);
        self.out.end();
    }
}
