//! A function's ways in and out.

use super::frame::{AGAIN, Form, HEADER, Header, PAST_FRAME, ROOTS, SLOT};
use super::function::Lowering;
use super::helpers::Helper;
use super::out::Out;
use crate::abi::wasm::{DEEP_LIMIT, Import, SHALLOW_LIMIT, SLOTS};
use crate::abi::*;
use crate::compiler::ir::{self, Operand};

impl Lowering<'_> {
    pub(super) fn frame_bytes(&self) -> u32 {
        let bytes = self.frame.spills + SLOT * self.points.most_kept + HEADER;
        // Padding lets the depth of this stack tell how much of the browser's is left.
        let watches_browser = self.form == Form::Direct && self.unit.stackless_slot(self.id).is_some();
        bytes.max(if watches_browser { self.browser_frame_bytes() } else { 0 })
    }

    /// Puts the way in before the body.
    pub(super) fn add_prologue(&mut self) {
        let body = std::mem::take(&mut self.out);
        let can_resume = self.form == Form::Stackless || !self.points.own.is_empty();
        let (bytes, base, wanted) = (self.frame_bytes(), self.frame.base, self.points.wanted);
        self.past_frame().add(bytes.wrapping_neg()).set(base);

        let done = self.out.block(None);
        if can_resume && self.form == Form::Direct {
            self.out.get(PAST_FRAME).word(AGAIN).ins().i32_and();
            self.out.rarely();
            self.own_header().load(Repr::Word, Header::Point as u32).set(wanted);
            self.own_header().word(0).store(Repr::Word, Header::Point as u32);
            self.out.jump(done);
            self.out.end();
        } else if can_resume {
            self.own_header().load(Repr::Word, Header::Point as u32).ins().local_tee(wanted.0);
            self.out.jump_if(done);
        }
        self.check_stack();
        self.start_afresh();
        self.out.end();
        self.out.append(body);
        self.out.ins().end();
    }

    fn check_stack(&mut self) {
        let Some(slot) = self.unit.stackless_slot(self.id) else { return };
        let arguments = self.frame.arguments.clone().into_iter().zip((SLOTS..).step_by(SLOT as usize));
        let limit = if self.form == Form::Direct { SHALLOW_LIMIT } else { DEEP_LIMIT };
        self.past_frame().word(0).load(Repr::Word, limit).ins().i32_lt_u();
        self.out.rarely();
        if self.form == Form::Stackless {
            self.raise(FaultCode::EntryLimit, self.function.site, |_| 0);
            self.out.end();
            arguments.for_each(|((register, repr), at)| self.out.word(0).load(repr, at).set(register));
            return;
        }
        arguments.for_each(|((register, repr), at)| self.out.word(0).get(register).store(repr, at));
        let trampoline = self.unit.helper(Helper::Trampoline);
        self.past_frame().word(slot).ins().call(trampoline);
        if self.function.result != Ty::Void {
            self.out.word(0).load(self.function.result.repr(), SLOTS);
        }
        self.out.ins().return_();
        self.out.end();
    }

    fn start_afresh(&mut self) {
        // Calls can take for ever with no loop.
        if ir::any_statement(&self.function.body, &|stmt| stmt.callee().is_some()) {
            self.burn_fuel().ins().i32_eqz();
            self.out.rarely();
            self.poll(FaultCode::EntryLimit, self.function.site);
            self.out.end();
        }
        self.clear(self.frame.base, ROOTS, WORD * self.frame.roots.words);
        for (local, register) in self.frame.buffers.clone() {
            let ty = &self.function.locals[local];
            for (index, value) in [ty.size(), ty.contents().0].into_iter().enumerate() {
                self.out.word(0).word(value).store(Repr::Word, SLOTS + SLOT * index as u32);
            }
            self.call_import(
                Import::Operation(Runtime::TakeBuffer),
                self.function.site,
                Some(Position::PROLOGUE),
            );
            self.out.word(0).load(Repr::Handle, SLOTS).set(register);
        }
    }

    pub(super) fn leave_function(&mut self, result: Option<Operand>) {
        for (_, register) in self.frame.buffers.clone().into_iter().rev() {
            self.out.word(0).get(register).store(Repr::Handle, SLOTS);
            self.call_import(Import::Operation(Runtime::ReturnBuffer), self.function.site, None);
        }
        if self.form == Form::Direct {
            result.into_iter().for_each(|result| _ = self.operand(result));
        } else {
            if let Some(result) = result {
                self.out.word(0);
                let repr = self.function.result.repr();
                self.operand(result).store(repr, SLOTS);
            }
            self.own_header().load(Repr::Word, Header::Caller as u32);
        }
        self.out.ins().return_();
    }

    /// Puts the address past the frame on the stack.
    pub(super) fn past_frame(&mut self) -> &mut Out {
        self.out.get(PAST_FRAME);
        if self.form == Form::Direct && !self.points.own.is_empty() {
            self.out.word(!AGAIN).ins().i32_and();
        }
        &mut self.out
    }

    /// Puts the header's address on the stack.
    pub(super) fn own_header(&mut self) -> &mut Out {
        self.past_frame().add(HEADER.wrapping_neg())
    }
}
