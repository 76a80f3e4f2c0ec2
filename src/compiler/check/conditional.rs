//! `? :`.

use super::*;
use crate::compiler::ir::{Body, Operand, Stmt};
use crate::compiler::syntax::ast::Expr;

/// A choice between arrays or lists whose type, like a literal's, depends on where it goes. The side that was chosen
/// has been evaluated, and its parts are in locals. Only converting it is left.
#[derive(Clone, Debug)]
pub(super) struct Either {
    pub test: Value,
    /// For true, then for false.
    pub sides: [(Value, Span); 2],
}

impl Either {
    /// Where the test is a constant, the side that it picks.
    pub fn known_side(&self) -> Option<&Value> {
        let Value::Constant(_, Constant::Bool(test)) = self.test else { return None };
        Some(&self.sides[usize::from(!test)].0)
    }
}

impl Checker<'_> {
    pub(super) fn conditional(
        &mut self,
        condition: &Expr,
        then: &Expr,
        otherwise: &Expr,
        span: Span,
    ) -> Value {
        let test = self.condition(condition, "the part before `?` is");
        let sides = [(then, true), (otherwise, false)].map(|(side, when)| {
            let is_ruled_out = matches!(test, Value::Constant(_, Constant::Bool(known)) if known != when);
            let (body, value) = self.ruled_out_if(is_ruled_out, |this| this.nested(|this| this.value(side)));
            (body, (value, side.span))
        });
        let [(_, yes), (_, no)] = &sides;
        if [&test, &yes.0, &no.0].into_iter().any(Value::has_error) {
            return Value::Error;
        }
        let is_sequence = |value: &Value| value.ty().is_none_or(|ty| ty.element().is_some());
        if is_sequence(&yes.0) && is_sequence(&no.0) && (yes.0.ty().is_none() || yes.0.ty() != no.0.ty()) {
            return self.postpone(test, sides, span);
        }
        let Some(ty) = self.type_of_either(yes, no) else { return Value::Error };
        let quotient =
            [then, otherwise].iter().find_map(|side| self.frame.quotients.get(&side.span).copied());
        self.frame.quotients.extend(quotient.map(|quotient| (span, quotient)));
        let mut sides = sides.map(Some);
        self.choose(test, &ty, span, |this, side| {
            let (body, (value, at)) = sides[side].take().expect("each side is written once");
            this.code.extend(body);
            this.convert(value, &ty, at, "the other side of `:` is")
        })
    }

    fn postpone(&mut self, test: Value, sides: [(Body, (Value, Span)); 2], span: Span) -> Value {
        let [(then, yes), (otherwise, no)] = sides.map(|(body, (value, at))| {
            self.nested(|this| {
                this.code.extend(body);
                (this.set_aside(value, at), at)
            })
        });
        let condition = self.operand(test.clone(), span);
        self.code.emit(Stmt::If { condition, then, otherwise });
        Value::Either(Box::new(Either { test, sides: [yes, no] }))
    }

    /// The same value, in a form that outlasts the branch that is being written.
    pub(super) fn set_aside(&mut self, value: Value, span: Span) -> Value {
        match value {
            Value::Error | Value::Void | Value::Constant(..) => value,
            Value::Literal(elements) => Value::Literal(
                elements.into_iter().map(|(each, at)| (self.set_aside(each, at), at)).collect(),
            ),
            Value::Either(either) => Value::Either(Box::new(Either {
                test: self.set_aside(either.test, span),
                sides: either.sides,
            })),
            _ => self.variable_holding(value, span),
        }
    }

    pub(super) fn convert_either(&mut self, either: Either, to: &Ty, span: Span, role: &str) -> Value {
        self.choose(either.test, to, span, |this, side| {
            let (value, at) = either.sides[side].clone();
            this.convert(value, to, at, role)
        })
    }

    /// `write` gives the value, of type `ty`, for side 0, where the test holds, or for side 1.
    pub(super) fn choose(
        &mut self,
        test: Value,
        ty: &Ty,
        span: Span,
        mut write: impl FnMut(&mut Self, usize) -> Value,
    ) -> Value {
        let [yes, no] = [0, 1].map(|side| self.nested(|this| write(this, side)));
        if yes.1.has_error() || no.1.has_error() {
            return Value::Error;
        }
        if let Value::Constant(_, Constant::Bool(chosen)) = test {
            let (body, value) = if chosen { yes } else { no };
            self.code.extend(body);
            return value;
        }
        let (condition, label): (Operand, _) = (self.operand(test, span), self.code.function.new_label());
        let array = ty.is_array().then(|| self.new_array(ty.clone()));
        let result = (array.is_none() && *ty != Ty::Void).then(|| self.code.temp(ty.clone()));
        let [then, otherwise] = [yes, no].map(|(body, value)| {
            self.code.open();
            self.code.extend(body);
            match &array {
                Some(array) => self.store(array, value, span),
                None => {
                    let value = result.map(|_| self.operand(value, span));
                    self.code.emit(Stmt::Break(label, value));
                }
            }
            self.code.close()
        });
        self.code.emit(Stmt::Block { label, result, body: vec![Stmt::If { condition, then, otherwise }] });
        array
            .map(Value::Place)
            .or(result.map(|result| Value::Scalar(ty.clone(), Operand::Temp(result))))
            .unwrap_or(Value::Void)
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
            _ => value.ty().and_then(|other| self.common_type(&ty, &other)).unwrap_or(ty),
        }
    }

    /// The type of a choice where nothing says what it should be.
    pub(super) fn type_of_either(
        &mut self,
        (yes, yes_at): &(Value, Span),
        (no, no_at): &(Value, Span),
    ) -> Typed {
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
        let common = self.common_type(&a, &b);
        if common.is_none() {
            let message = format!(
                "one side of this `:` is {}, and the other is {}",
                self.describe(&a),
                self.describe(&b)
            );
            self.error_with_hint(span, message, "give both sides the same type");
        }
        common
    }
}
