//! Arithmetic, comparison and the joining of strings.

use super::lints::Quotient;
use super::value::{Value, Written};
use super::{BodyChecker, fold};
use crate::abi::{Constant, Ty};
use crate::compiler::ir::{Binary, Comparison, Unary};
use crate::compiler::syntax::ast::{Expr, Infix, Prefix};
use crate::compiler::typed::{Operation, Operator};
use crate::source::Span;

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

fn arithmetic(operator: Infix) -> Operator {
    Operator::Plain(match operator {
        Infix::Add => Binary::Add,
        Infix::Subtract => Binary::Subtract,
        Infix::Multiply => Binary::Multiply,
        Infix::Divide => Binary::Divide,
        Infix::Remainder => Binary::Remainder,
        _ => return Operator::Power,
    })
}

fn has_text(ty: &Ty) -> bool {
    matches!(ty, Ty::Bool | Ty::Int | Ty::Float | Ty::Char | Ty::String) || has_own_text(ty)
}

/// If so, it becomes a string before it is joined.
fn has_own_text(ty: &Ty) -> bool {
    matches!(ty, Ty::Enum(_) | Ty::Record(_) | Ty::Array(..) | Ty::List(_) | Ty::Map(_))
}

/// What two numbers both become.
fn wider(a: &Ty, b: &Ty) -> Ty {
    if *a == Ty::Int && *b == Ty::Int { Ty::Int } else { Ty::Float }
}

impl BodyChecker<'_, '_> {
    pub(super) fn prefix(&mut self, prefix: Prefix, (value, at): Written, span: Span) -> Value {
        if let Some(ty) = value.ty().filter(|ty| prefix == Prefix::Negate && self.is_vector(ty)) {
            let folded = self.fold_negated_vector(&value, span);
            return folded.unwrap_or_else(|| self.apply(value, Operation::Unary(Unary::Negate), ty, span));
        }
        if let Some(ty) = value.ty().filter(|ty| prefix == Prefix::Not && !matches!(ty, Ty::Bool | Ty::Void))
        {
            return self.refuse_negation(&ty, at, span);
        }
        let (operation, wanted, role) = match prefix {
            Prefix::Not => (Unary::Not, Ty::Bool, "`!` needs"),
            Prefix::Complement => (Unary::Complement, Ty::Int, "`~` needs"),
            _ if value.is(&Ty::Float) => (Unary::Negate, Ty::Float, ""),
            _ => (Unary::Negate, Ty::Int, "`-` needs a `float` or"),
        };
        if !value.is(&wanted) {
            return self.mismatch(&value, &wanted, at, role);
        }
        fold::unary(operation, &value)
            .unwrap_or_else(|| self.apply(value, Operation::Unary(operation), wanted, span))
    }

    fn refuse_negation(&self, ty: &Ty, at: Span, whole: Span) -> Value {
        let (word, text) = (if self.excerpt(whole).starts_with('!') { "!" } else { "not" }, self.excerpt(at));
        let hint = match ty {
            Ty::Object(_) | Ty::Function(_) => {
                format!("to ask whether there is none, write `{text} == none`")
            }
            Ty::String | Ty::List(_) | Ty::Map(_) => {
                format!("to ask whether it is empty, write `{text}.length == 0`")
            }
            _ => format!(
                "it takes only what comes straight after it, so put a comparison in brackets: `{word} ({text} == ...)`"
            ),
        };
        self.error_with_hint(
            at,
            format!("`{word}` needs a `bool`, but this is {}", self.types().describe(ty)),
            hint,
        )
    }

    pub(super) fn chain(&mut self, first: &Expr, rest: &[(Infix, Expr)], span: Span) -> Value {
        let mut left = self.expr(first);
        let mut quotient = self.quotients.remove(&first.span);
        let mut is_scaled = false;
        for (operator, next) in rest {
            let (right, so_far) = (self.expr(next), first.span.to(next.span));
            self.advise_on_mixing(*operator, quotient, &right);
            self.advise_on_mixing(*operator, self.quotients.get(&next.span).copied(), &left);
            quotient = Quotient::of(*operator, &left, &right, so_far).filter(|_| !is_scaled);
            // `200 * hp / most` is the usual way to keep what matters of the fraction.
            is_scaled = *operator == Infix::Multiply;
            left = self.binary(*operator, left, right, so_far);
        }
        self.quotients.extend(quotient.map(|quotient| (span, quotient)));
        left
    }

    /// What an operator does with these types, and the type that it gives. Failure is reported.
    pub(super) fn operator(&self, written: Infix, a: &Ty, b: &Ty, span: Span) -> Option<(Operator, Ty)> {
        let found = if let Some(test) = comparison(written) {
            self.types().compares(test, a, b).then_some((Operator::Plain(Binary::Compare(test)), Ty::Bool))
        } else if let Some(operation) = bitwise(written) {
            (*a == Ty::Int && *b == Ty::Int).then_some((Operator::Plain(operation), Ty::Int))
        } else if a.is_number() && b.is_number() {
            Some((arithmetic(written), wider(a, b)))
        } else {
            let joins =
                written == Infix::Add && (*a == Ty::String || *b == Ty::String) && has_text(a) && has_text(b);
            joins.then_some((Operator::Join, Ty::String)).or_else(|| self.vector_operator(written, a, b))
        };
        if found.is_none() {
            self.bad_operands(written, a, b, span);
        }
        found
    }

    /// A side as the operator takes it: a vector's factor as a float, and what is joined as something simple.
    pub(super) fn operand_for(&mut self, operator: Operator, side: Value, span: Span) -> Value {
        match (operator, side.ty(), side.as_int()) {
            (Operator::Vector(_), Some(Ty::Int), _) => self.convert_number(side, &Ty::Float, span),
            (Operator::Join, Some(Ty::Enum(id)), Some(number)) => Value::Constant(
                Ty::String,
                Constant::String(self.checker.program.schema.enums[id].values[number as usize].clone()),
            ),
            (Operator::Join, Some(ty), _) if has_own_text(&ty) => {
                self.apply(side, Operation::Text, Ty::String, span)
            }
            _ => side,
        }
    }

    fn binary(&mut self, written: Infix, left: Value, right: Value, span: Span) -> Value {
        let (mut left, mut right) = (self.with_natural_type(left, span), self.with_natural_type(right, span));
        let (Some(a), Some(b)) = (left.ty(), right.ty()) else { return Value::Error };
        if let Some(test @ (Comparison::Equal | Comparison::NotEqual)) = comparison(written)
            && let (function @ Ty::Function(_), Ty::None) | (Ty::None, function @ Ty::Function(_)) = (&a, &b)
        {
            let [left, right] =
                [left, right].map(|side| self.convert(side, function, span, "the other side is"));
            let right = self.node(right, span);
            return self.apply(
                left,
                Operation::Binary(Operator::Plain(Binary::Compare(test)), right),
                Ty::Bool,
                span,
            );
        }
        if let (Some(hint), Ty::None, false) = (self.hint_for_entry(&left), &b, matches!(a, Ty::Object(_))) {
            return self.error_with_hint(
                span,
                format!("{} is never `none`", self.types().describe(&a)),
                hint,
            );
        }
        let Some((operator, ty)) = self.operator(written, &a, &b, span) else { return Value::Error };
        (left, right) = (self.operand_for(operator, left, span), self.operand_for(operator, right, span));
        if let Operator::Vector(operation) = operator
            && let Some(folded) = self.fold_vectors(operation, [&left, &right], &ty, span)
        {
            return folded;
        }
        if a.is_number() && b.is_number() {
            left = self.convert_number(left, &wider(&a, &b), span);
            right = self.convert_number(right, &wider(&a, &b), span);
        }
        if operator == Operator::Join && self.checker.folding.join(&mut left, &right) {
            return left;
        }
        if operator == Operator::Power
            && matches!(right.as_constant(), Some(Constant::Int(2) | Constant::Float(2.0)))
        {
            let square = fold::binary(Operator::Plain(Binary::Multiply), &left, &left);
            return square.unwrap_or_else(|| self.apply(left, Operation::Square, ty, span));
        }
        if let Some(folded) = fold::binary(operator, &left, &right) {
            return folded;
        }
        let divides_by_zero = matches!(
            (operator, left.as_int(), right.as_int()),
            (Operator::Plain(Binary::Divide | Binary::Remainder), _, Some(0))
                | (Operator::Power, Some(0), Some(..0))
        );
        if divides_by_zero && self.is_evaluating() {
            return self.error(span, "this divides by zero");
        }
        let right = self.node(right, span);
        self.apply(left, Operation::Binary(operator, right), ty, span)
    }

    fn bad_operands(&self, operator: Infix, a: &Ty, b: &Ty, span: Span) -> Value {
        let compares = comparison(operator).is_some();
        let hint = match (a, b) {
            (Ty::Void, _) | (_, Ty::Void) => "a `void` function gives nothing to work with",
            (Ty::Function(_), Ty::Function(_)) if compares => "a function can only be compared with `none`",
            (Ty::Function(_), _) | (_, Ty::Function(_)) => "to call a function, put `( )` after it",
            (Ty::Enum(_), Ty::Int | Ty::Float) | (Ty::Int | Ty::Float, Ty::Enum(_)) => {
                "an enum is no int; `value as int` gives its number"
            }
            (Ty::Record(_), Ty::None) | (Ty::None, Ty::Record(_)) => {
                "a struct is a plain value, which is always there; only an object can be `none`"
            }
            _ if compares && self.is_vector(a) && b.is_number() => {
                "compare its `.x`, its `.y` or its `.length()`"
            }
            _ if !compares && (self.is_vector(a) || self.is_vector(b)) => {
                "two `vec2`s can be added and subtracted, and one can be multiplied or divided by a number"
            }
            (Ty::Record(_), Ty::Record(_))
                if a == b && matches!(operator, Infix::Equal | Infix::NotEqual) =>
            {
                "it has a field that `==` cannot take, such as an array or a list; compare the fields that matter"
            }
            (Ty::Record(_), Ty::Record(_)) if a == b => {
                "work on their fields, or give the struct a method that does"
            }
            (Ty::Map(_), _) | (_, Ty::Map(_)) => "work on the entries one by one, with `foreach`",
            (Ty::Object(_), Ty::Object(_)) if matches!(operator, Infix::Equal | Infix::NotEqual) => {
                "neither type descends from the other, so they can never be the same object"
            }
            (Ty::Bool, Ty::Int | Ty::Float)
                if compares && !matches!(operator, Infix::Equal | Infix::NotEqual) =>
            {
                "to test a range, write two comparisons, as in `0 < x and x < 10`"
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
            (Ty::Bool, Ty::Bool) if operator == Infix::BitAnd => "write `and`",
            (Ty::Bool, Ty::Bool) if operator == Infix::BitOr => "write `or`",
            (Ty::Sprite | Ty::Sound, _) if compares => "sprites and sounds cannot be compared",
            (Ty::Array(..) | Ty::List(_), _) | (_, Ty::Array(..) | Ty::List(_)) => {
                "work on the elements one by one, with `foreach`"
            }
            _ if compares => "compare two things of the same kind",
            _ if bitwise(operator).is_some() => "it works on two ints",
            (Ty::String, _) | (_, Ty::String) if operator == Infix::Add => {
                "an object, a sprite or a sound has no text; join something about it"
            }
            _ if operator == Infix::Add => "it adds two numbers, or joins text",
            _ => "it works on two numbers",
        };
        let message = format!(
            "`{}` cannot take {} and {}",
            operator.symbol(),
            self.types().describe(a),
            self.types().describe(b)
        );
        self.error_with_hint(span, message, hint)
    }
}
