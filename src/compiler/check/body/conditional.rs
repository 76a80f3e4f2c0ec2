//! `? :`.

use super::BodyChecker;
use super::value::{Either, Value, Written};
use crate::abi::Ty;
use crate::compiler::check::Typed;
use crate::compiler::syntax::ast::Expr;
use crate::compiler::typed::{ExprKind, Operation};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    pub(super) fn conditional(
        &mut self,
        condition: &Expr,
        then: &Expr,
        otherwise: &Expr,
        span: Span,
    ) -> Value {
        let test = self.condition(condition, "the part before `?` is");
        let sides = [(then, true), (otherwise, false)].map(|(side, when)| {
            let is_ruled_out = test.as_bool() == Some(!when);
            (self.ruled_out_if(is_ruled_out, |this| this.expr(side)), side.span)
        });
        let [yes, no] = &sides;
        if [&test, &yes.0, &no.0].into_iter().any(Value::has_error) {
            return Value::Error;
        }
        let is_sequence = |value: &Value| value.ty().is_none_or(|ty| ty.element().is_some());
        let is_open =
            |value: &Value| matches!(value, Value::Entries(_) | Value::Lambda(_) | Value::Overloads(_));
        let is_empty_map =
            |a: &Value, b: &Value| matches!((a, b.ty()), (Value::Literal(_), Some(Ty::Map(_))));
        if is_open(&yes.0)
            || is_open(&no.0)
            || is_empty_map(&yes.0, &no.0)
            || is_empty_map(&no.0, &yes.0)
            || is_sequence(&yes.0) && is_sequence(&no.0) && (yes.0.ty().is_none() || yes.0.ty() != no.0.ty())
        {
            return Value::Either(Box::new(Either { test, sides }));
        }
        let Some(ty) = self.type_of_either(yes, no) else { return Value::Error };
        let quotient = [then, otherwise].iter().find_map(|side| self.quotients.get(&side.span).copied());
        self.quotients.extend(quotient.map(|quotient| (span, quotient)));
        self.convert_either(Either { test, sides }, &ty, span, "the other side of `:` is")
    }

    pub(super) fn convert_either(&mut self, either: Either, to: &Ty, span: Span, role: &str) -> Value {
        let [yes, no] = either.sides.map(|(side, at)| self.convert(side, to, at, role));
        if yes.has_error() || no.has_error() {
            return Value::Error;
        }
        if let Some(known) = either.test.as_bool() {
            let side = if known { yes } else { no };
            return if side.is_constant() {
                side
            } else {
                self.apply(side, Operation::Read, to.clone(), span)
            };
        }
        let (test, sides) = (self.node(either.test, span), [yes, no].map(|side| self.node(side, span)));
        self.temporary(to.clone(), ExprKind::Conditional { test, sides }, span)
    }

    /// An array type, made wide enough for a literal's elements too. A list is shared, so its type cannot change.
    fn widened_for(&self, ty: Ty, value: &Value) -> Ty {
        match (&ty, value) {
            (Ty::Array(element, length), Value::Literal(elements)) => Ty::array(
                elements.iter().fold((**element).clone(), |so_far, (each, _)| self.widened_for(so_far, each)),
                *length,
            ),
            (_, Value::Either(either)) => {
                either.sides.iter().fold(ty, |so_far, (side, _)| self.widened_for(so_far, side))
            }
            _ => value.ty().and_then(|other| self.types().common(&ty, &other)).unwrap_or(ty),
        }
    }

    /// The type of a choice where nothing says what it should be.
    pub(super) fn type_of_either(&mut self, (yes, yes_at): &Written, (no, no_at): &Written) -> Typed {
        let span = yes_at.to(*no_at);
        let mut own_type = |value: &Value, at| match value {
            Value::Literal(_) => Some(None),
            _ => self.natural_type(value, at).map(Some),
        };
        let (a, b) = match (yes, no, own_type(yes, *yes_at)?, own_type(no, *no_at)?) {
            (.., Some(a), Some(b)) => (a, b),
            (literal, _, None, Some(other)) | (_, literal, Some(other), None) => {
                return Some(self.widened_for(other, literal));
            }
            // Literals of two lengths can only meet as a list.
            (Value::Literal(a), Value::Literal(b), ..) if a.len() != b.len() => {
                let both = self.natural_type(&Value::Literal([&a[..], b].concat()), span)?;
                return both.element().cloned().map(Ty::list);
            }
            _ => (self.natural_type(yes, *yes_at)?, self.natural_type(no, *no_at)?),
        };
        let common = self.types().common(&a, &b);
        if common.is_none() {
            let message = format!(
                "one side of this `:` is {}, and the other is {}",
                self.types().describe(&a),
                self.types().describe(&b)
            );
            self.error_with_hint(span, message, "give both sides the same type");
        }
        common
    }
}
