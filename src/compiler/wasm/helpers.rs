//! The two functions that every module has.

use wasm_encoder::ValType;

use super::Unit;
use super::frame::{HEADER, Header, SLOT};
use super::out::{Out, Register};
use crate::abi::wasm::{CONTROL, Import, SLOTS};
use crate::abi::{Repr, Runtime};

#[derive(Clone, Copy)]
pub(super) enum Helper {
    /// `(code, a, b, origin, past the frame)`: passes a fault to the host, which keeps the code at each check short.
    Raise,
    /// `(past the frame, place in the table)`: runs a stackless function, and all those that it calls.
    Trampoline,
}

pub(super) const COUNT: u32 = 2;

impl Unit<'_> {
    pub(super) fn helper(&self, helper: Helper) -> u32 {
        self.imports.len() as u32 + helper as u32
    }

    /// The parameters and the code of each, in order. `stackless` is the index of the type of such a function.
    pub(super) fn helpers(&self, stackless: u32) -> [(Vec<ValType>, Out); COUNT as usize] {
        use ValType::{I32, I64};
        [(vec![I32, I32, I32, I64, I32], self.raise()), (vec![I32, I32], trampoline(stackless))]
    }

    fn raise(&self) -> Out {
        let mut out = Out::default();
        for index in 0..3 {
            out.word(0).get(Register(index)).store(Repr::Word, SLOTS + SLOT * index);
        }
        out.word(0).load(Repr::Word, CONTROL).word(SLOTS).get(Register(3)).get(Register(4));
        out.ins().call(self.import_indices[&Import::Operation(Runtime::Raise)]).end();
        out
    }
}

fn trampoline(stackless: u32) -> Out {
    let (mut out, frame, slot) = (Out::default(), Register(0), Register(1));
    let header = HEADER.wrapping_neg();
    out.get(frame).add(header).get(slot).store(Repr::Word, Header::Function as u32);
    for word in [Header::Point, Header::Caller] {
        out.get(frame).add(header).word(0).store(Repr::Word, word as u32);
    }
    let again = out.repeat();
    out.get(frame).get(frame).add(header).load(Repr::Word, Header::Function as u32);
    out.ins().call_indirect(0, stackless).local_tee(frame.0);
    out.jump_if(again);
    out.end();
    out.ins().end();
    out
}
