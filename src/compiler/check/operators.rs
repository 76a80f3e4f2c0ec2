//! Arithmetic, comparison and the joining of strings.

use super::*;
use crate::compiler::ir::{Binary, Check, Comparison, Operand, Stmt, Unary};
use crate::compiler::syntax::ast::{Expr, Infix, Prefix};

/// Past this, strings are joined at run time, where the memory limit applies. Constants that double one another
/// would otherwise fill the compiler's memory.
const MOST_FOLDED_BYTES: usize = 64 << 20;

fn comparison(operator: Infix) -> Option<Comparison> {
    Some(match operator {
        Infix::Equal => Comparison::Equal,
        Infix::NotEqual => Comparison::NotEqual,
        Infix::Less => Comparison::Less,
        Infix::LessEqual => Comparison::LessEqual,
        Infix::Greater => Comparison::Greater,
        Infix::GreaterEqual => Comparison::GreaterEqual,
        _ => return None,
    })
}

fn bitwise(operator: Infix) -> Option<Binary> {
    Some(match operator {
        Infix::BitAnd => Binary::And,
        Infix::BitOr => Binary::Or,
        Infix::BitXor => Binary::Xor,
        Infix::ShiftLeft => Binary::ShiftLeft,
        Infix::ShiftRight => Binary::ShiftRight,
        _ => return None,
    })
}

fn piece(ty: &Ty) -> Option<Piece> {
    Some(match ty {
        Ty::Bool => Piece::Bool,
        Ty::Int => Piece::Int,
        Ty::Float => Piece::Float,
        Ty::Char => Piece::Char,
        Ty::String => Piece::String,
        _ => return None,
    })
}

fn constant_text(constant: &Constant) -> String {
    match constant {
        Constant::Bool(value) => value.to_string(),
        Constant::Int(value) => value.to_string(),
        Constant::Float(value) => float_text(*value),
        Constant::Char(value) => value.to_string(),
        Constant::String(value) => value.to_string(),
        Constant::None | Constant::Elements(_) => String::new(),
    }
}

impl Checker<'_> {
    pub(super) fn prefix(&mut self, prefix: Prefix, operand: &Expr, span: Span) -> Value {
        let value = self.value(operand);
        let (operation, wanted, role) = match (prefix, value.ty()) {
            (Prefix::Not, _) => (Unary::Not, Ty::Bool, "`!` needs"),
            (Prefix::Complement, _) => (Unary::Complement, Ty::Int, "`~` needs"),
            (_, Some(Ty::Float)) => (Unary::Negate, Ty::Float, ""),
            _ => (Unary::Negate, Ty::Int, "`-` needs a `float` or"),
        };
        if value.ty().as_ref() != Some(&wanted) {
            return self.mismatch(&value, &wanted, operand.span, role);
        }
        let operand = self.operand(value, span);
        Value::of(wanted.clone(), self.code.unary(wanted, operation, operand))
    }

    pub(super) fn chain(&mut self, first: &Expr, rest: &[(Infix, Expr)], span: Span) -> Value {
        let mut left = self.value(first);
        let mut quotient = self.frame.quotients.remove(&first.span);
        let mut is_scaled = false;
        for (operator, next) in rest {
            let (right, so_far) = (self.value(next), first.span.to(next.span));
            self.advise_on_mixing(*operator, quotient, &right);
            self.advise_on_mixing(*operator, self.frame.quotients.get(&next.span).copied(), &left);
            quotient = advice::Quotient::of(*operator, &left, &right, so_far).filter(|_| !is_scaled);
            // `200 * hp / most` is the usual way to keep what matters of the fraction.
            is_scaled = *operator == Infix::Multiply;
            left = self.binary(*operator, left, right, so_far);
        }
        self.frame.quotients.extend(quotient.map(|quotient| (span, quotient)));
        left
    }

    /// Both sides have been read.
    pub(super) fn binary(&mut self, operator: Infix, left: Value, right: Value, span: Span) -> Value {
        let (left, right) = (self.settle(left, span), self.settle(right, span));
        let (Some(a), Some(b)) = (left.ty(), right.ty()) else { return Value::Error };
        if let Some(test) = comparison(operator) {
            if self.compares(test, &a, &b) {
                return self.compare(test, left, right, span);
            }
        } else if let Some(operation) = bitwise(operator) {
            if a == Ty::Int && b == Ty::Int {
                let (left, right) = (self.operand(left, span), self.operand(right, span));
                return Value::of(Ty::Int, self.code.binary(Ty::Int, operation, left, right));
            }
        } else if a.is_number() && b.is_number() {
            let (ty, left, right) = self.numbers(left, right, span);
            return self.arithmetic(operator, ty, left, right, span);
        } else if operator == Infix::Add
            && (a == Ty::String || b == Ty::String)
            && let (Some(first), Some(second)) = (piece(&a), piece(&b))
        {
            let empty = Value::Constant(Ty::String, Constant::String(Arc::default()));
            let left = if a == Ty::String { left } else { self.append(empty, first, left, span) };
            return self.append(left, second, right, span);
        }
        self.bad_operands(operator, &a, &b, span)
    }

    /// Two numbers as one type.
    fn numbers(&mut self, left: Value, right: Value, span: Span) -> (Ty, Operand, Operand) {
        let ty = if left.ty() == Some(Ty::Int) && right.ty() == Some(Ty::Int) { Ty::Int } else { Ty::Float };
        let [left, right] = [left, right].map(|each| {
            let each = self.convert(each, &ty, span, "");
            self.operand(each, span)
        });
        (ty, left, right)
    }

    fn arithmetic(&mut self, operator: Infix, ty: Ty, left: Operand, right: Operand, span: Span) -> Value {
        let operation = match (operator, &ty) {
            (Infix::Add, _) => Binary::Add,
            (Infix::Subtract, _) => Binary::Subtract,
            (Infix::Multiply, _) => Binary::Multiply,
            (Infix::Divide, _) => Binary::Divide,
            (Infix::Remainder, Ty::Int) => Binary::Remainder,
            (Infix::Power, _) if right == Operand::Int(2) || right == Operand::float(2.0) => {
                return self.arithmetic(Infix::Multiply, ty, left, left, span);
            }
            _ => return self.power_or_remainder(operator, ty, left, right, span),
        };
        let divides = ty == Ty::Int && matches!(operation, Binary::Divide | Binary::Remainder);
        if divides && right == Operand::Int(0) && self.is_evaluating() {
            return self.error(span, "this divides by zero");
        }
        if divides && !matches!(right, Operand::Int(divisor) if divisor != 0) {
            let code = if operation == Binary::Divide {
                FaultCode::DivideByZero
            } else {
                FaultCode::RemainderByZero
            };
            let site = self.site(span);
            self.code
                .emit(Stmt::Check { check: Check::Divisor { dividend: left, divisor: right, code }, site });
        }
        Value::of(ty.clone(), self.code.binary(ty, operation, left, right))
    }

    fn power_or_remainder(
        &mut self,
        operator: Infix,
        ty: Ty,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Value {
        if matches!((left, right), (Operand::Int(0), Operand::Int(..0))) && self.is_evaluating() {
            return self.error(span, "this divides by zero");
        }
        let folded = match (left, right) {
            (Operand::Int(a), Operand::Int(b)) => int_power(a, b).map(Operand::Int),
            (Operand::Float(a), Operand::Float(b)) => {
                let function = if operator == Infix::Power { libm::pow } else { libm::fmod };
                Some(Operand::float(function(f64::from_bits(a), f64::from_bits(b))))
            }
            _ => None,
        };
        let operation = match (operator, &ty) {
            (Infix::Power, Ty::Int) => Runtime::IntPower,
            (Infix::Power, _) => Runtime::FloatPower,
            _ => Runtime::FloatRemainder,
        };
        let site = self.site(span);
        Value::of(
            ty.clone(),
            folded.unwrap_or_else(|| self.code.runtime(ty, operation, &[left, right], site)),
        )
    }

    fn append(&mut self, mut text: Value, piece: Piece, added: Value, span: Span) -> Value {
        if let (Value::Constant(_, Constant::String(so_far)), Value::Constant(_, added)) = (&mut text, &added)
            && self.literals.folded_bytes < MOST_FOLDED_BYTES
        {
            let added = constant_text(added);
            self.literals.folded_bytes +=
                added.len() + if Arc::strong_count(so_far) > 1 { so_far.len() } else { 0 };
            Arc::make_mut(so_far).push_str(&added);
            return text;
        }
        let (operands, site) = ([self.operand(text, span), self.operand(added, span)], self.site(span));
        Value::Scalar(Ty::String, self.code.runtime(Ty::String, Runtime::Append(piece), &operands, site))
    }

    pub(super) fn compares(&self, test: Comparison, a: &Ty, b: &Ty) -> bool {
        let equality = matches!(test, Comparison::Equal | Comparison::NotEqual);
        match (a, b) {
            (Ty::Int | Ty::Float, Ty::Int | Ty::Float) | (Ty::Char, Ty::Char) | (Ty::String, Ty::String) => {
                true
            }
            (Ty::Bool, Ty::Bool) => equality,
            (Ty::Object(_) | Ty::None, Ty::Object(_) | Ty::None) => {
                equality && (self.is_subtype(a, b) || self.is_subtype(b, a))
            }
            _ => false,
        }
    }

    pub(super) fn compare(&mut self, test: Comparison, left: Value, right: Value, span: Span) -> Value {
        let (left, right) = match (left.ty(), &left, &right) {
            (_, Value::Constant(_, Constant::String(a)), Value::Constant(_, Constant::String(b))) => {
                return Value::of(Ty::Bool, Operand::bool(test.holds(a, b)));
            }
            (Some(Ty::String), ..) => {
                let (operands, site) =
                    ([self.operand(left, span), self.operand(right, span)], self.site(span));
                (self.compare_texts(test, operands, site), Operand::Int(0))
            }
            (Some(Ty::Int | Ty::Float), ..) => {
                let (_, left, right) = self.numbers(left, right, span);
                (left, right)
            }
            _ => (self.operand(left, span), self.operand(right, span)),
        };
        Value::of(Ty::Bool, self.code.compare(test, left, right))
    }

    /// Negative, zero or positive. Strings of different lengths are unequal without a call.
    fn compare_texts(&mut self, test: Comparison, texts: [Operand; 2], site: SiteId) -> Operand {
        let (label, result) = (self.code.function.new_label(), self.code.temp(Ty::Int));
        let body = self.code.nested(|code| {
            if matches!(test, Comparison::Equal | Comparison::NotEqual) {
                let [a, b] = texts.map(|text| code.unary(Ty::Int, Unary::TextLength, text));
                let same_length = code.compare(Comparison::Equal, a, b);
                code.break_unless(same_length, label, Some(Operand::Int(1)));
            }
            let order = code.runtime(Ty::Int, Runtime::CompareText, &texts, site);
            code.emit(Stmt::Break(label, Some(order)));
        });
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        Operand::Temp(result)
    }

    pub(super) fn bad_operands(&mut self, operator: Infix, a: &Ty, b: &Ty, span: Span) -> Value {
        let compares = comparison(operator).is_some();
        let hint = match (a, b) {
            (Ty::Void, _) | (_, Ty::Void) => "a `void` function gives nothing to work with",
            (Ty::Object(_), Ty::Object(_)) if matches!(operator, Infix::Equal | Infix::NotEqual) => {
                "neither type descends from the other, so they can never be the same object"
            }
            (Ty::Bool, Ty::Int | Ty::Float)
                if compares && !matches!(operator, Infix::Equal | Infix::NotEqual) =>
            {
                "to test a range, write two comparisons, as in `0 < x && x < 10`"
            }
            (Ty::Char, Ty::String) | (Ty::String, Ty::Char) if compares => {
                "a char goes in single quotes, as in `'a'`"
            }
            (Ty::Char, Ty::Char) if operator == Infix::Add => {
                "to join chars, start with a string: `\"\" + a + b`"
            }
            (Ty::Char, Ty::Int) | (Ty::Int, Ty::Char) => {
                "a char is not a number; `std::str::code` gives its code"
            }
            (Ty::String, Ty::Int) if operator == Infix::Multiply => "`std::str::repeat` repeats text",
            (Ty::Bool, Ty::Bool) if operator == Infix::BitAnd => "write `&&` for \"and\"",
            (Ty::Bool, Ty::Bool) if operator == Infix::BitOr => "write `||` for \"or\"",
            (Ty::Sprite | Ty::Sound, _) if compares => "sprites and sounds cannot be compared",
            (Ty::Array(..) | Ty::List(_), _) | (_, Ty::Array(..) | Ty::List(_)) => {
                "work on the elements one by one, with `foreach`"
            }
            _ if compares => "compare two things of the same kind",
            _ if bitwise(operator).is_some() => "it works on two ints",
            _ if operator == Infix::Add => {
                "it adds two numbers, or joins a string to a number, bool, char or string"
            }
            _ => "it works on two numbers",
        };
        let message =
            format!("`{}` cannot take {} and {}", operator.symbol(), self.describe(a), self.describe(b));
        self.error_with_hint(span, message, hint)
    }
}
