//! Conditions, `&&` and `||`.

use super::*;
use crate::compiler::ir::{LabelId, Operand, Stmt};
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix};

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
        let deciding = chain.decides;
        let decides =
            |value: &Value| matches!(value, Value::Constant(_, Constant::Bool(b)) if *b == deciding);
        let (label, mut is_decided) = (self.code.function.new_label(), decides(&values[0]));
        let (body, ()) = self.nested(|this| {
            let mut last = this.operand(values[0].clone(), first.span);
            for (_, next) in rest {
                this.code.emit(chain.guard(last, label));
                let assignments = this.frame.assignments;
                let value = this.ruled_out_if(is_decided, |this| this.condition(next, &role));
                is_decided |= decides(&value);
                chain.later.push((next.span, this.frame.assignments != assignments));
                last = this.operand(value.clone(), next.span);
                values.push(value);
            }
            this.code.emit(Stmt::Break(label, Some(last)));
        });
        if values.iter().any(Value::has_error) {
            return Value::Error;
        }
        // In a constant expression nothing but an assignment can have effects, so the rest need not be known.
        let may_skip =
            self.frame.needs_constant.is_some() && chain.later.iter().all(|&(_, assigns)| !assigns);
        let mut needed = values.split_inclusive(|value| may_skip && decides(value)).take(1).flatten();
        if needed.all(Value::is_constant) && (may_skip || body.len() == values.len()) {
            return Value::of(Ty::Bool, Operand::bool(is_decided == deciding));
        }
        let result = self.code.temp(Ty::Bool);
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        self.frame.notes.chains.insert(label, chain);
        Value::Scalar(Ty::Bool, Operand::Temp(result))
    }
}
