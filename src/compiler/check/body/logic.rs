//! Conditions, `&&`, `||`, `and` and `or`.

use super::BodyChecker;
use super::value::Value;
use crate::abi::Ty;
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix};
use crate::compiler::typed::{self, ExprId, LaterOperand};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    /// `role` is as for `convert`.
    pub(super) fn condition(&mut self, expr: &Expr, role: &str) -> Value {
        let value = self.expr(expr);
        if matches!(expr.kind, ExprKind::Assign { operator: None, .. })
            && value.ty().is_some_and(|ty| ty != Ty::Bool)
        {
            return self.error_with_hint(
                expr.span,
                "this assigns, where a condition should compare",
                super::lints::compare_instead(expr),
            );
        }
        if !value.has_error() {
            self.warn_of_assigning_condition(expr);
        }
        self.convert(value, &Ty::Bool, expr.span, role)
    }

    pub(super) fn test(&mut self, expr: &Expr) -> ExprId {
        let value = self.condition(expr, "a condition is");
        self.node(value, expr.span)
    }

    /// An operand with an assignment is marked as having effects here. `effects` marks the others.
    pub(super) fn logic(&mut self, first: &Expr, rest: &[(Infix, Expr)], span: Span) -> Value {
        let operator = rest[0].0;
        let (decides, role) = (
            matches!(operator, Infix::Or | Infix::OrElse),
            format!("each side of `{}` is", operator.symbol()),
        );
        let is_deciding = |value: &Value| value.as_bool() == Some(decides);
        let mut values = vec![self.condition(first, &role)];
        let (mut is_decided, mut later) = (is_deciding(&values[0]), Vec::new());
        for (written, next) in rest {
            let assignments = self.assignments;
            let value = self.ruled_out_if(is_decided, |this| this.condition(next, &role));
            is_decided |= is_deciding(&value);
            let is_lazy = matches!(written, Infix::AndThen | Infix::OrElse);
            let has_effects = self.assignments != assignments && !is_lazy;
            later.push(LaterOperand {
                value: self.node(value.clone(), next.span),
                span: next.span,
                has_effects,
                is_lazy,
            });
            values.push(value);
        }
        if values.iter().any(Value::has_error) {
            return Value::Error;
        }
        // In a constant expression nothing but an assignment can have effects, so the rest need not be known.
        let may_skip = self.needs_constant.is_some() && later.iter().all(|each| !each.has_effects);
        let mut needed = values.split_inclusive(|value| may_skip && is_deciding(value)).take(1).flatten();
        if needed.all(Value::is_constant) {
            return Value::bool(is_decided == decides);
        }
        let first = self.node(values.swap_remove(0), first.span);
        self.temporary(Ty::Bool, typed::ExprKind::Logic { decides, first, later }, span)
    }
}
