//! The operations that give a value and cannot fault. Each leaves its result on the stack.

use std::mem::offset_of;

use super::function::Lowering;
use super::out::{Out, at};
use crate::abi::wasm::WORLD;
use crate::abi::*;
use crate::compiler::ir::{Binary, Comparison, Op, Operand, Unary};

const GENERATION: u32 = WORLD + offset_of!(Node, generation) as u32;

impl Lowering<'_> {
    pub(super) fn operation(&mut self, op: &Op, result: Repr) {
        match *op {
            Op::Use(a) => _ = self.operand(a),
            Op::Load(ref place) => self.load(place, result),
            Op::Unary(op, a) => self.unary(op, a),
            Op::Binary(Binary::Divide, a, b) if result != Repr::Float => self.divide(a, b),
            Op::Binary(op, a, b) => {
                self.operand(a);
                self.operand(b);
                match self.function.repr(a) {
                    Repr::Float => float_binary(&mut self.out, op),
                    Repr::Wide if op == Binary::Compare(Comparison::Equal) => _ = self.out.ins().i64_eq(),
                    Repr::Wide if op == Binary::Compare(Comparison::NotEqual) => _ = self.out.ins().i64_ne(),
                    _ => int_binary(&mut self.out, op),
                }
            }
            Op::Select(condition, a, b) => {
                self.operand(a);
                self.operand(b);
                self.operand(condition).ins().select();
            }
        }
    }

    /// That of the node that a reference points at, and the reference's own.
    pub(super) fn generations(&mut self, reference: Operand) -> &mut Out {
        self.operand(reference).ins().i32_wrap_i64().i32_load(at(GENERATION));
        self.operand(reference).ins().i64_const(32).i64_shr_u().i32_wrap_i64();
        &mut self.out
    }

    fn unary(&mut self, op: Unary, a: Operand) {
        const TYPE: u32 = WORLD + offset_of!(Node, ty) as u32;
        let repr = self.function.repr(a);
        match op {
            Unary::Not => _ = self.operand(a).ins().i32_eqz(),
            Unary::Negate if repr == Repr::Float => _ = self.operand(a).ins().f64_neg(),
            Unary::Negate => {
                self.out.word(0);
                self.operand(a).ins().i32_sub();
            }
            Unary::Complement => _ = self.operand(a).word(u32::MAX).ins().i32_xor(),
            Unary::IntToFloat => _ = self.operand(a).ins().f64_convert_i32_s(),
            Unary::FloatToInt => _ = self.operand(a).ins().i32_trunc_sat_f64_s(),
            Unary::Sqrt => _ = self.operand(a).ins().f64_sqrt(),
            Unary::Floor => _ = self.operand(a).ins().f64_floor(),
            Unary::Ceil => _ = self.operand(a).ins().f64_ceil(),
            Unary::FloatAbs => _ = self.operand(a).ins().f64_abs(),
            Unary::TextLength => _ = self.operand(a).load(Repr::Word, WORLD + offset_of!(Text, chars) as u32),
            Unary::KnownHash => _ = self.operand(a).load(Repr::Word, WORLD + offset_of!(Text, used) as u32),
            Unary::CanvasOf => {
                self.out.ins().i32_const(0);
                self.operand(a);
                self.operand(a).ins().i32_const(IMAGE_TAG as i32).i32_and().select();
            }
            Unary::ReferenceHash => {
                self.operand(a).ins().i64_const(WIDE_HASH_FACTOR as i64).i64_mul();
                self.out.ins().i64_const(32).i64_shr_u().i32_wrap_i64();
            }
            Unary::ReferenceTo => {
                self.operand(a).ins().i64_load32_u(at(GENERATION)).i64_const(32).i64_shl();
                self.operand(a).ins().i64_extend_i32_u().i64_or();
            }
            Unary::NodeAt => _ = self.operand(a),
            Unary::TypeOf if repr == Repr::Address => _ = self.operand(a).ins().i32_load16_u(at(TYPE)),
            Unary::TypeOf => _ = self.operand(a).ins().i32_wrap_i64().i32_load16_u(at(TYPE)),
            Unary::IsUsable => _ = self.generations(a).ins().i32_eq(),
        }
    }

    fn divide(&mut self, a: Operand, b: Operand) {
        if matches!(b, Operand::Int(divisor) if divisor != -1) {
            self.operand(a);
            self.operand(b).ins().i32_div_s();
            return;
        }
        // The instruction traps on the one quotient that overflows, so dividing by -1 is done by negating.
        self.operand(b).word(u32::MAX).ins().i32_eq();
        self.out.hint(false).ins().if_(wasm_encoder::BlockType::Result(wasm_encoder::ValType::I32));
        self.unary(Unary::Negate, a);
        self.out.ins().else_();
        self.operand(a);
        self.operand(b).ins().i32_div_s().end();
    }
}

fn float_binary(out: &mut Out, op: Binary) {
    let mut out = out.ins();
    match op {
        Binary::Add => out.f64_add(),
        Binary::Subtract => out.f64_sub(),
        Binary::Multiply => out.f64_mul(),
        Binary::Divide => out.f64_div(),
        Binary::Compare(Comparison::Equal) => out.f64_eq(),
        Binary::Compare(Comparison::NotEqual) => out.f64_ne(),
        Binary::Compare(Comparison::Less) => out.f64_lt(),
        Binary::Compare(Comparison::LessEqual) => out.f64_le(),
        Binary::Compare(Comparison::Greater) => out.f64_gt(),
        Binary::Compare(Comparison::GreaterEqual) => out.f64_ge(),
        _ => unreachable!("{op:?} takes ints"),
    };
}

fn int_binary(out: &mut Out, op: Binary) {
    let mut out = out.ins();
    match op {
        Binary::Add => out.i32_add(),
        Binary::Subtract => out.i32_sub(),
        Binary::Multiply => out.i32_mul(),
        Binary::Divide => out.i32_div_s(),
        Binary::Remainder => out.i32_rem_s(),
        Binary::DivideNatural => out.i32_div_u(),
        Binary::RemainderNatural => out.i32_rem_u(),
        Binary::And => out.i32_and(),
        Binary::Or => out.i32_or(),
        Binary::Xor => out.i32_xor(),
        Binary::ShiftLeft => out.i32_shl(),
        Binary::ShiftRight => out.i32_shr_s(),
        Binary::Compare(Comparison::Equal) => out.i32_eq(),
        Binary::Compare(Comparison::NotEqual) => out.i32_ne(),
        Binary::Compare(Comparison::Less) => out.i32_lt_s(),
        Binary::Compare(Comparison::LessEqual) => out.i32_le_s(),
        Binary::Compare(Comparison::Greater) => out.i32_gt_s(),
        Binary::Compare(Comparison::GreaterEqual) => out.i32_ge_s(),
    };
}
