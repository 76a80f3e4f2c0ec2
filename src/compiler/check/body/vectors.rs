//! The operators of `vec2`.

use super::value::Value;
use super::{BodyChecker, fold};
use crate::abi::{Constant, Ty};
use crate::compiler::ir::{Binary, Unary};
use crate::compiler::syntax::ast::Infix;
use crate::compiler::typed::Operator;
use crate::source::Span;

impl BodyChecker<'_, '_> {
    pub(super) fn is_vector(&self, ty: &Ty) -> bool {
        matches!(ty, Ty::Record(record) if Some(record.id) == self.checker.structs.vec2)
    }

    /// What an operator does where a side is a `vec2`, and the type that it gives.
    pub(super) fn vector_operator(&self, written: Infix, a: &Ty, b: &Ty) -> Option<(Operator, Ty)> {
        let (operation, ty) = match (written, self.is_vector(a), self.is_vector(b)) {
            (Infix::Add, true, true) => (Binary::Add, a),
            (Infix::Subtract, true, true) => (Binary::Subtract, a),
            (Infix::Multiply, true, _) if b.is_number() => (Binary::Multiply, a),
            (Infix::Multiply, _, true) if a.is_number() => (Binary::Multiply, b),
            (Infix::Divide, true, _) if b.is_number() => (Binary::Divide, a),
            _ => return None,
        };
        Some((Operator::Vector(operation), ty.clone()))
    }

    /// The x and y of a constant, or a float twice.
    fn coordinates(&mut self, value: &Value, span: Span) -> Option<[Value; 2]> {
        value.as_constant()?;
        Some([0, 1].map(|field| {
            if value.is(&Ty::Float) { value.clone() } else { self.field_of(value.clone(), field, span) }
        }))
    }

    pub(super) fn fold_vectors(
        &mut self,
        operation: Binary,
        sides: [&Value; 2],
        ty: &Ty,
        span: Span,
    ) -> Option<Value> {
        let (left, right) = (self.coordinates(sides[0], span)?, self.coordinates(sides[1], span)?);
        vector(ty, [0, 1].map(|field| fold::binary(Operator::Plain(operation), &left[field], &right[field])))
    }

    pub(super) fn fold_negated_vector(&mut self, value: &Value, span: Span) -> Option<Value> {
        vector(&value.ty()?, self.coordinates(value, span)?.map(|each| fold::unary(Unary::Negate, &each)))
    }
}

fn vector(ty: &Ty, coordinates: [Option<Value>; 2]) -> Option<Value> {
    let constants =
        coordinates.iter().map(|each| each.as_ref()?.as_constant().cloned()).collect::<Option<_>>()?;
    Some(Value::Constant(ty.clone(), Constant::Elements(constants)))
}
