//! Code that is legal, but almost never what was meant.

use super::*;
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix};

impl Checker<'_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Diagnostic::warning(span, message).hint(hint));
    }

    pub(super) fn warn_of_unused_answer(&mut self, statement: &Expr) {
        let ExprKind::Chain(_, rest) = &statement.kind else { return };
        let (what, hint) = match rest[0].0 {
            Infix::Equal => ("compares", "to assign, write one `=`".to_owned()),
            operator
            @ (Infix::Add | Infix::Subtract | Infix::Multiply | Infix::Divide | Infix::Remainder) => {
                ("calculates", format!("to change a variable, write `{}=`", operator.symbol()))
            }
            _ => return,
        };
        self.warn(statement.span, format!("this {what}, and then does nothing with the answer"), hint);
    }

    pub(super) fn warn_of_assigning_condition(&mut self, condition: &Expr) {
        if let ExprKind::Assign { operator: None, value, .. } = &condition.kind
            && let ExprKind::Bool(value) = value.kind
        {
            let message = format!("this assigns, so the condition is always {value}");
            self.warn(condition.span, message, "write `==` to compare");
        }
    }

    pub(super) fn warn_of_self_assignment(&mut self, target: &Expr, operator: Option<Infix>, source: &Expr) {
        if let (ExprKind::Path(left), None, ExprKind::Path(right)) = (&target.kind, operator, &source.kind)
            && let Some(name) = left.bare().filter(|_| left.bare() == right.bare())
            && self.frame.local(name).is_some()
            && self.frame.owner.is_some_and(|owner| self.find_member(owner, name).is_some())
        {
            let message = format!("this assigns `{name}` to itself, and leaves the member `{name}` alone");
            self.warn(target.span.to(source.span), message, format!("write `this.{name} = {name}`"));
        }
    }

    /// The right side of `n *= 1.5` converts to the type of `n` first.
    pub(super) fn warn_of_lost_fraction(
        &mut self,
        ty: &Ty,
        value: &Value,
        target: &Expr,
        operator: Infix,
        source: &Expr,
    ) {
        if let (Ty::Int, &Value::Constant(_, Constant::Float(number))) = (ty, value)
            && number.fract() != 0.0
        {
            self.note_lost_fraction(source.span);
            let (left, right) = (self.excerpt(target.span), self.excerpt(source.span));
            let message = format!("`{left}` is an `int`, so `{right}` becomes {} first", number as i32);
            let hint = match operator {
                Infix::Add | Infix::Subtract => format!("to keep fractions, make `{left}` a `float`"),
                _ => format!("make it a `float`, or write `{left} = {left} {} {right}`", operator.symbol()),
            };
            self.warn(source.span, message, hint);
        } else if *ty == Ty::Int && matches!(value, Value::Scalar(Ty::Float, _)) {
            self.advise_on_compound(target, operator, source);
        }
    }
}
