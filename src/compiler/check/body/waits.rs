//! `wait`, `wait_frames`, `wait_until` and `start`.

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::{Ty, TypeId};
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{Expr, Name};
use crate::compiler::typed::{Callee, ExprKind, Operation, Wait};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    pub(super) fn wait(&mut self, word: &Name, arguments: &[Expr], span: Span) -> Value {
        self.note(word.span, Symbol::built_in(Ty::Void));
        let (kind, ty, example, role) = match &*word.text {
            "wait" => (Wait::Seconds, Ty::Float, "0.5", "the time to wait, in seconds, is"),
            "wait_frames" => (Wait::Frames, Ty::Int, "10", "the number of frames to wait is"),
            _ => (Wait::Until, Ty::Bool, "hp == 0", "the condition to wait for is"),
        };
        let [argument] = arguments else {
            arguments.iter().for_each(|each| self.skim(each));
            return self.wrong_count(
                &word.text,
                1..=1,
                arguments.len(),
                span,
                format!("write it like `{word}({example})`"),
            );
        };
        let value = match kind {
            Wait::Until => self.condition(argument, role),
            _ => self.expr(argument),
        };
        if ty != Ty::Bool && value.is(&Ty::Bool) {
            let hint = format!("write `wait_until({})`", self.excerpt(argument.span));
            return self.error_with_hint(
                argument.span,
                format!("`{word}` takes a number, but this is a condition"),
                hint,
            );
        }
        let value = self.convert(value, &ty, argument.span, role);
        self.checker.program.task_owners.get_or_insert_default();
        let operand = self.node(value, argument.span);
        self.temporary(Ty::Void, ExprKind::Wait(kind, operand), span)
    }

    pub(super) fn start(&mut self, (value, at): Written, span: Span) -> Value {
        let call = match value {
            Value::Expr(_, call, _) => Some((call, &self.function.body.exprs[call])),
            Value::Error => return value,
            _ => None,
        };
        let (call, is_method) = match call.map(|(id, expr)| (id, &expr.kind, expr.callee())) {
            Some((id, ExprKind::Apply(_, Operation::Method { .. }), _)) => (id, true),
            Some((id, ExprKind::Call(_), Some(Callee::Function(_)))) => (id, false),
            // The call has an error.
            Some((_, ExprKind::Nothing, _)) => return Value::Error,
            other => {
                let hint = match other.map(|(_, kind, _)| kind) {
                    Some(ExprKind::Closure(..)) => {
                        format!("call it, as in `start {}()`", self.excerpt(at))
                    }
                    Some(ExprKind::Wait(..)) => {
                        "put the wait, and what comes after it, in a function, and start that".to_owned()
                    }
                    Some(
                        ExprKind::Call(_)
                        | ExprKind::Apply(_, Operation::Invoke(_) | Operation::StructMethod(_)),
                    ) => "this cannot wait, so leave out `start`".to_owned(),
                    _ => "write it like `start fade_out();`".to_owned(),
                };
                return self.error_with_hint(
                    span,
                    "`start` takes a call of a function, or of an object's method",
                    hint,
                );
            }
        };
        let owner = (!is_method && self.scope.owner.is_some()).then(|| {
            self.function.usage.uses_this = true;
            let this = self.this(span);
            self.node(this, span)
        });
        self.temporary(Ty::Object(TypeId::ROOT), ExprKind::Start { call, owner }, span)
    }
}
