//! The operations that give a value and cannot fault.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::function::{ADDRESS, Lowering};
use crate::abi::*;
use crate::compiler::ir::{Binary, Comparison, Op, Operand, Unary};

impl Lowering<'_> {
    pub(super) fn operation(&mut self, op: &Op, result: Repr) -> Value {
        match *op {
            Op::Use(a) => self.operand(a),
            Op::Load(ref place) => self.load(place, result),
            Op::Unary(op, a) => self.unary(op, a),
            Op::Binary(op, a, b) if self.function.repr(a) == Repr::Float => self.float_binary(op, a, b),
            Op::Binary(op, a, b) => self.int_binary(op, a, b),
            Op::Select(condition, a, b) => {
                let (condition, a, b) = (self.operand(condition), self.operand(a), self.operand(b));
                self.out.ins().select(condition, a, b)
            }
        }
    }

    /// The node that a reference points at, and whether its generation is still the reference's.
    pub(super) fn follow(&mut self, reference: Value) -> (Value, Value) {
        let offset = self.out.ins().ireduce(types::I32, reference);
        let node = self.in_world(offset);
        let current = self.load_field(types::I32, node, offset_of!(Node, generation));
        let expected = self.out.ins().ushr_imm_u(reference, 32);
        let expected = self.out.ins().ireduce(types::I32, expected);
        (node, self.out.ins().icmp(IntCC::Equal, current, expected))
    }

    fn unary(&mut self, op: Unary, operand: Operand) -> Value {
        let (a, repr) = (self.operand(operand), self.function.repr(operand));
        match op {
            Unary::Not => self.out.ins().icmp_imm_u(IntCC::Equal, a, 0),
            Unary::Negate if repr == Repr::Float => self.out.ins().fneg(a),
            Unary::Negate => self.out.ins().ineg(a),
            Unary::Complement => self.out.ins().bnot(a),
            Unary::IntToFloat => self.out.ins().fcvt_from_sint(types::F64, a),
            Unary::FloatToInt => self.out.ins().fcvt_to_sint_sat(types::I32, a),
            Unary::Sqrt => self.out.ins().sqrt(a),
            Unary::Floor => self.out.ins().floor(a),
            Unary::Ceil => self.out.ins().ceil(a),
            Unary::FloatAbs => self.out.ins().fabs(a),
            Unary::TextLength => {
                let text = self.in_world(a);
                self.load_field(types::I32, text, offset_of!(Text, chars))
            }
            Unary::KnownHash => {
                let text = self.in_world(a);
                self.load_field(types::I32, text, offset_of!(Text, used))
            }
            Unary::CanvasOf => {
                let tag = self.out.ins().band_imm_u(a, i64::from(IMAGE_TAG));
                let nothing = self.word(0);
                self.out.ins().select(tag, nothing, a)
            }
            Unary::ReferenceHash => {
                let factor = self.out.ins().iconst(types::I64, WIDE_HASH_FACTOR as i64);
                let product = self.out.ins().imul(a, factor);
                let high = self.out.ins().ushr_imm_u(product, 32);
                self.out.ins().ireduce(types::I32, high)
            }
            Unary::ReferenceTo => {
                let generation = self.load_field(types::I32, a, offset_of!(Node, generation));
                let generation = self.out.ins().uextend(ADDRESS, generation);
                let high = self.out.ins().ishl_imm_u(generation, 32);
                let low = self.out.ins().isub(a, self.world);
                self.out.ins().bor(high, low)
            }
            Unary::NodeAt => self.in_world(a),
            Unary::TypeOf => {
                let node = if repr == Repr::Address { a } else { self.follow(a).0 };
                self.out.ins().uload16(types::I32, MemFlagsData::trusted(), node, offset_of!(Node, ty) as i32)
            }
            Unary::IsUsable => self.follow(a).1,
        }
    }

    fn float_binary(&mut self, op: Binary, a: Operand, b: Operand) -> Value {
        let (a, b) = (self.operand(a), self.operand(b));
        let out = self.out.ins();
        match op {
            Binary::Add => out.fadd(a, b),
            Binary::Subtract => out.fsub(a, b),
            Binary::Multiply => out.fmul(a, b),
            Binary::Divide => out.fdiv(a, b),
            Binary::Compare(Comparison::Equal) => out.fcmp(FloatCC::Equal, a, b),
            Binary::Compare(Comparison::NotEqual) => out.fcmp(FloatCC::NotEqual, a, b),
            Binary::Compare(Comparison::Less) => out.fcmp(FloatCC::LessThan, a, b),
            Binary::Compare(Comparison::LessEqual) => out.fcmp(FloatCC::LessThanOrEqual, a, b),
            // Cranelift knows a choice of the greater only in this form.
            Binary::Compare(Comparison::Greater) => out.fcmp(FloatCC::LessThan, b, a),
            Binary::Compare(Comparison::GreaterEqual) => out.fcmp(FloatCC::GreaterThanOrEqual, a, b),
            _ => unreachable!("{op:?} takes ints"),
        }
    }

    fn int_binary(&mut self, op: Binary, left: Operand, right: Operand) -> Value {
        let (a, b) = (self.operand(left), self.operand(right));
        if op == Binary::Divide && !matches!(right, Operand::Int(divisor) if divisor != -1) {
            // The instruction traps on the one quotient that overflows, so dividing by -1 is done by negating.
            let by_minus_one = self.out.ins().icmp_imm_s(IntCC::Equal, b, -1);
            let (negated, one) = (self.out.ins().ineg(a), self.word(1));
            let (a, b) = (
                self.out.ins().select(by_minus_one, negated, a),
                self.out.ins().select(by_minus_one, one, b),
            );
            return self.out.ins().sdiv(a, b);
        }
        let out = self.out.ins();
        match op {
            Binary::Add => out.iadd(a, b),
            Binary::Subtract => out.isub(a, b),
            Binary::Multiply => out.imul(a, b),
            Binary::Divide => out.sdiv(a, b),
            Binary::Remainder => out.srem(a, b),
            Binary::DivideNatural => out.udiv(a, b),
            Binary::RemainderNatural => out.urem(a, b),
            Binary::And => out.band(a, b),
            Binary::Or => out.bor(a, b),
            Binary::Xor => out.bxor(a, b),
            Binary::ShiftLeft => out.ishl(a, b),
            Binary::ShiftRight => out.sshr(a, b),
            Binary::Compare(Comparison::Equal) => out.icmp(IntCC::Equal, a, b),
            Binary::Compare(Comparison::NotEqual) => out.icmp(IntCC::NotEqual, a, b),
            Binary::Compare(Comparison::Less) => out.icmp(IntCC::SignedLessThan, a, b),
            Binary::Compare(Comparison::LessEqual) => out.icmp(IntCC::SignedLessThanOrEqual, a, b),
            Binary::Compare(Comparison::Greater) => out.icmp(IntCC::SignedGreaterThan, a, b),
            Binary::Compare(Comparison::GreaterEqual) => out.icmp(IntCC::SignedGreaterThanOrEqual, a, b),
        }
    }
}
