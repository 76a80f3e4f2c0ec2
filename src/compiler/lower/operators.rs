//! Arithmetic, comparison and the joining of strings.

use super::Writer;
use super::value::Value;
use crate::abi::{FaultCode, Piece, Runtime, SiteId, StringId, Ty};
use crate::compiler::ir::{Binary, Check, Comparison, Operand, Stmt, Unary};
use crate::compiler::typed::Operator;
use crate::source::Span;

fn piece(ty: &Ty) -> Piece {
    match ty {
        Ty::Bool => Piece::Bool,
        Ty::Int => Piece::Int,
        Ty::Float => Piece::Float,
        Ty::Char => Piece::Char,
        _ => Piece::String,
    }
}

impl Writer<'_, '_> {
    /// Both sides have been read.
    pub(super) fn binary(&mut self, operator: Operator, left: Value, right: Value, span: Span) -> Operand {
        let (ty, right_ty) = (left.ty(), right.ty());
        let [mut left, right] = [left, right].map(|side| self.operand(side, span));
        let operation = match (operator, &ty) {
            (Operator::Plain(Binary::Compare(test)), Ty::String) => {
                let site = self.site(span);
                let order = self.compare_texts(test, [left, right], site);
                return self.code.compare(test, order, Operand::Int(0));
            }
            (Operator::Plain(Binary::Compare(test)), _) => return self.code.compare(test, left, right),
            (Operator::Plain(Binary::Remainder), Ty::Float) => Runtime::FloatRemainder,
            (Operator::Plain(operation), _) => {
                if ty == Ty::Int {
                    self.check_divisor(operation, left, right, span);
                }
                return self.code.binary(ty, operation, left, right);
            }
            (Operator::Power, Ty::Int) => Runtime::IntPower,
            (Operator::Power, _) => Runtime::FloatPower,
            (Operator::Join, _) => {
                let site = self.site(span);
                if ty != Ty::String {
                    let operands = [Operand::String(StringId::EMPTY), left];
                    left = self.code.runtime(Ty::String, Runtime::Append(piece(&ty)), &operands, site);
                }
                return self.code.runtime(
                    Ty::String,
                    Runtime::Append(piece(&right_ty)),
                    &[left, right],
                    site,
                );
            }
        };
        let site = self.site(span);
        self.code.runtime(ty, operation, &[left, right], site)
    }

    fn check_divisor(&mut self, operation: Binary, dividend: Operand, divisor: Operand, span: Span) {
        let code = match (operation, divisor) {
            (_, Operand::Int(known)) if known != 0 => return,
            (Binary::Divide, _) => FaultCode::DivideByZero,
            (Binary::Remainder, _) => FaultCode::RemainderByZero,
            _ => return,
        };
        let site = self.site(span);
        self.code.emit(Stmt::Check { check: Check::Divisor { dividend, divisor, code }, site });
    }

    /// Negative, zero or positive. Strings of different lengths are unequal without a call.
    fn compare_texts(&mut self, test: Comparison, texts: [Operand; 2], site: SiteId) -> Operand {
        self.value_block(Ty::Int, |Writer { code, .. }, label| {
            if matches!(test, Comparison::Equal | Comparison::NotEqual) {
                let [a, b] = texts.map(|text| code.unary(Ty::Int, Unary::TextLength, text));
                let same_length = code.compare(Comparison::Equal, a, b);
                code.break_unless(same_length, label, Some(Operand::Int(1)));
            }
            code.runtime(Ty::Int, Runtime::CompareText, &texts, site)
        })
    }
}
