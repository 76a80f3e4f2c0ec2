//! Arithmetic, comparison and the joining of strings.

use super::Writer;
use super::convert::piece;
use super::value::Value;
use crate::abi::{FaultCode, Runtime, Ty};
use crate::compiler::ir::{Binary, Check, Comparison, Operand, Stmt, Unary};
use crate::compiler::typed::Operator;
use crate::source::Span;

impl Writer<'_, '_> {
    /// Both sides have been read.
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        ty: &Ty,
        span: Span,
    ) -> Value {
        let operand = match (operator, left.ty()) {
            (Operator::Vector(operation), _) => return self.vector_operation(operation, [left, right], span),
            (
                Operator::Plain(Binary::Compare(test @ (Comparison::Equal | Comparison::NotEqual))),
                Ty::Record(_) | Ty::String,
            ) => {
                let is_equal = self.equal([left, right], span);
                if test == Comparison::Equal {
                    is_equal
                } else {
                    self.code.unary(Ty::Bool, Unary::Not, is_equal)
                }
            }
            (Operator::Join, _) => {
                let (operation, site) = (Runtime::Append(piece(&right.ty())), self.site(span));
                let sides = [self.text(left, span), self.operand(right, span)];
                self.code.runtime(Ty::String, operation, &sides, site)
            }
            _ => self.scalar_operation(operator, left, right, span),
        };
        Value::Scalar(ty.clone(), operand)
    }

    fn scalar_operation(&mut self, operator: Operator, left: Value, right: Value, span: Span) -> Operand {
        let ty = left.ty();
        let [left, right] = [left, right].map(|side| self.operand(side, span));
        let operation = match (operator, &ty) {
            (Operator::Plain(Binary::Compare(test)), Ty::String) => {
                let site = self.site(span);
                let order = self.code.runtime(Ty::Int, Runtime::CompareText, &[left, right], site);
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
            (_, Ty::Int) => Runtime::IntPower,
            _ => Runtime::FloatPower,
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
}
