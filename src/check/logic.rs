//! Conditions, `&&`, `||` and `? :`.

use super::*;
use crate::ir::{LabelId, Operand, Stmt};
use crate::syntax::ast::{Expr, ExprKind, Infix};

/// A run of `&&` or of `||`. It is first written to stop as soon as it can: a block with one guard between each two
/// operands. `finish` rewrites it if a later operand turns out to have effects.
pub(super) struct Chain {
    /// The value that decides the answer: false for `&&`.
    pub decides: bool,
    /// Each operand after the first, and whether it holds an assignment.
    pub later: Vec<(Span, bool)>,
}

impl Chain {
    pub fn guard(&self, condition: Operand, label: LabelId) -> Stmt {
        let leave = vec![Stmt::Break(label, Some(Operand::bool(self.decides)))];
        let (then, otherwise) = if self.decides { (leave, Vec::new()) } else { (Vec::new(), leave) };
        Stmt::If { condition, then, otherwise }
    }
}

impl Checker<'_> {
    /// `role` is as for `convert`.
    pub(super) fn condition(&mut self, expr: &Expr, role: &str) -> Value {
        let value = self.value(expr);
        if matches!(expr.kind, ExprKind::Assign { operator: None, .. })
            && value.ty().is_some_and(|ty| ty != Ty::Bool)
        {
            return self.error_with_hint(
                expr.span,
                "this assigns, where a condition should compare",
                "write `==` to compare",
            );
        }
        if !value.has_error() {
            self.warn_of_assigning_condition(expr);
        }
        self.convert(value, &Ty::Bool, expr.span, role)
    }

    pub(super) fn test(&mut self, expr: &Expr) -> Operand {
        let value = self.condition(expr, "a condition is");
        self.operand(value, expr.span)
    }

    pub(super) fn logic(&mut self, first: &Expr, rest: &[(Infix, Expr)]) -> Value {
        let operator = rest[0].0;
        let role = format!("each side of `{}` is", operator.symbol());
        let mut chain = Chain { decides: operator == Infix::Or, later: Vec::new() };
        let mut values = vec![self.condition(first, &role)];
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| {
            let mut last = this.operand(values[0].clone(), first.span);
            for (_, next) in rest {
                this.code.emit(chain.guard(last, label));
                let assignments = this.frame.assignments;
                let value = this.condition(next, &role);
                chain.later.push((next.span, this.frame.assignments != assignments));
                last = this.operand(value.clone(), next.span);
                values.push(value);
            }
            this.code.emit(Stmt::Break(label, Some(last)));
        });
        if values.iter().any(Value::has_error) {
            return Value::Error;
        }
        if values.iter().all(Value::is_constant) && body.len() == values.len() {
            let decided = values
                .iter()
                .any(|each| matches!(each, Value::Constant(_, Constant::Bool(b)) if *b == chain.decides));
            return Value::of(Ty::Bool, Operand::bool(decided == chain.decides));
        }
        let result = self.code.temp(Ty::Bool);
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        self.frame.notes.chains.insert(label, chain);
        Value::Scalar(Ty::Bool, Operand::Temp(result))
    }

    pub(super) fn conditional(&mut self, condition: &Expr, then: &Expr, otherwise: &Expr) -> Value {
        let test = self.condition(condition, "the part before `?` is");
        let sides = [then, otherwise].map(|side| (self.nested(|this| this.value(side)), side.span));
        let [((_, yes), _), ((_, no), _)] = &sides;
        let Some(ty) = self.type_of_either(yes, then.span, no, otherwise.span).filter(|_| !test.has_error())
        else {
            return Value::Error;
        };
        let [yes, no] = sides.map(|((body, value), span)| {
            self.nested(|this| {
                this.code.extend(body);
                this.convert(value, &ty, span, "the other side of `:` is")
            })
        });
        if let Value::Constant(_, Constant::Bool(chosen)) = test {
            let (body, value) = if chosen { yes } else { no };
            self.code.extend(body);
            return value;
        }
        let span = condition.span;
        let (condition, label) = (self.operand(test, span), self.code.function.new_label());
        let array = ty.is_array().then(|| self.new_array(ty.clone()));
        let result = (array.is_none() && ty != Ty::Void).then(|| self.code.temp(ty.clone()));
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
            .or(result.map(|result| Value::Scalar(ty, Operand::Temp(result))))
            .unwrap_or(Value::Void)
    }

    /// An array type, made wide enough for a literal's elements too. A list is shared, so its type cannot change.
    fn widened_for(&self, ty: Ty, value: &Value) -> Ty {
        match (&ty, value) {
            (Ty::Array(element, length), Value::Literal(elements)) => Ty::array(
                elements.iter().fold((**element).clone(), |so_far, (each, _)| self.widened_for(so_far, each)),
                *length,
            ),
            _ => value.ty().and_then(|other| self.common_type(&ty, &other)).unwrap_or(ty),
        }
    }

    fn type_of_either(&mut self, yes: &Value, yes_at: Span, no: &Value, no_at: Span) -> Typed {
        let (a, b) = match (yes, no, yes.ty().or(no.ty())) {
            (literal @ Value::Literal(_), _, Some(other)) | (_, literal @ Value::Literal(_), Some(other)) => {
                return Some(self.widened_for(other, literal));
            }
            // Literals of two lengths can only meet as a list.
            (Value::Literal(a), Value::Literal(b), _) if a.len() != b.len() => {
                let both = self.natural_type(&Value::Literal([&a[..], b].concat()), yes_at.to(no_at))?;
                return both.element().cloned().map(Ty::list);
            }
            _ => (self.natural_type(yes, yes_at)?, self.natural_type(no, no_at)?),
        };
        let common = self.common_type(&a, &b);
        if common.is_none() {
            let message = format!(
                "one side of this `:` is {}, and the other is {}",
                self.describe(&a),
                self.describe(&b)
            );
            self.error_with_hint(yes_at.to(no_at), message, "give both sides the same type");
        }
        common
    }
}
