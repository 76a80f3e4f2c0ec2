//! Advice on changing the copy of a struct that `foreach` gives, where nothing looks at that copy again.

use super::BodyChecker;
use super::value::Value;
use crate::compiler::typed::{ExprId, ExprKind, FunctionId, LocalId, Operation};
use crate::source::{Diagnostic, Span};

pub(super) struct Change {
    /// The number of its statement.
    statement: usize,
    /// Absent for an assignment. Whether a method changes its struct is known only later.
    method: Option<FunctionId>,
    span: Span,
}

impl BodyChecker<'_, '_> {
    pub(super) fn note_changed_copy(&mut self, place: ExprId, method: Option<FunctionId>, span: Span) {
        let body = &self.function.body;
        if let ExprKind::Local(local) = body.root_of(place)
            && let Some(changes) = self.function.item_copies.get_mut(local)
            && (method.is_some() || matches!(body.exprs[place].kind, ExprKind::Apply(_, Operation::Field(_))))
        {
            changes.push(Change { statement: self.function.statement_count, method, span });
        }
    }

    pub(super) fn note_use_of_copy(&mut self, variable: &Value) {
        if let Value::Expr(_, id, _) = *variable
            && let ExprKind::Local(local) = self.function.body.exprs[id].kind
            && let Some(changes) = self.function.item_copies.get_mut(&local)
        {
            changes.retain(|change| change.statement == self.function.statement_count);
        }
    }

    /// At the end of the loop.
    pub(super) fn advise_on_changed_copy(&mut self, local: LocalId) {
        let changes = self.function.item_copies.remove(&local).unwrap_or_default();
        for Change { method, span, .. } in
            changes.into_iter().filter(|it| !self.checker.sources().is_library(it.span))
        {
            let name = &self.function.body.names[local];
            let advice = Diagnostic::advice(
                span,
                format!("`{name}` is a copy of the item, so this leaves the item as it was"),
            )
            .hint("to change the item, reach it by its index or key, as in `items[i].count++`");
            match method {
                Some(method) => self.function.usage.must_not_change.push((method, advice)),
                None => self.checker.report.add(advice),
            }
        }
    }
}
