//! `create`, `destroy`, `delete` and `as`.

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::{Ty, TypeId};
use crate::compiler::syntax::ast::{self, Expr, Moment, Path, Prefix};
use crate::compiler::typed::{ExprKind, Operation, Statement};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    /// Makes this the function that starts the game.
    pub fn create_main(&mut self, ty: TypeId, span: Span) {
        let main = self.create_object(ty, Vec::new(), span);
        self.function.body.statements = vec![Statement::Expr(self.node(main, span))];
    }

    pub(super) fn create(&mut self, path: &Path, arguments: &[Expr], span: Span) -> Value {
        let (ty, arguments) = (self.named_type(path), self.values(arguments));
        match ty.filter(|_| self.needs_constant.is_none()) {
            Some(Ty::Object(ty)) => self.create_object(ty, arguments, span),
            Some(Ty::Record(_)) => {
                let hint = format!("write just `{path}(...)`");
                self.error_with_hint(
                    span,
                    format!("`{path}` is a struct, and only an object is created"),
                    hint,
                )
            }
            Some(_) => {
                let hint = format!("write one of its values, after `{path}::`");
                self.error_with_hint(
                    span,
                    format!("`{path}` is an enum, and only an object is created"),
                    hint,
                )
            }
            None => Value::Error,
        }
    }

    fn create_object(&mut self, ty: TypeId, written: Vec<Written>, span: Span) -> Value {
        let callee = format!("create {}", self.checker.names.type_name(ty));
        let (mut event, mut arguments) = (None, Vec::new());
        if let Some(routine) = self.checker.names.find_event(ty, Moment::Create) {
            arguments = self.fit_arguments(routine, &callee, written, span).unwrap_or_default();
            event = Some(self.checker.function_of(routine));
        } else if !written.is_empty() && !self.checker.names.may_have_lost_event(ty) {
            let hint = "to take arguments, give it an event such as `event create(int x) { ... }`";
            self.wrong_count(&callee, 0..=0, written.len(), span, hint.to_owned());
        }
        self.temporary(Ty::Object(ty), ExprKind::Create { ty, event, arguments }, span)
    }

    pub(super) fn remove(&mut self, prefix: Prefix, object: &Expr, span: Span) -> Value {
        let (value, runs_event) = (self.expr(object), prefix == Prefix::Destroy);
        match value.ty() {
            Some(Ty::None) if value.is_constant() => self.placeholder(Ty::Void, span),
            Some(Ty::Object(_) | Ty::None) => {
                self.apply(value, Operation::Remove { runs_event }, Ty::Void, span)
            }
            Some(ty) if self.is_entry(&value) || matches!(ty, Ty::Record(_)) => {
                let hint =
                    "to take something out of a map or a list, write `.remove(key)` or `.remove(index)`";
                self.error_with_hint(
                    span,
                    format!("only an object can be removed, and this is {}", self.types().describe(&ty)),
                    hint,
                )
            }
            _ => {
                let role = if runs_event { "`destroy` removes" } else { "`delete` removes" };
                self.mismatch(&value, &Ty::Object(TypeId::ROOT), object.span, role)
            }
        }
    }

    pub(super) fn cast(&mut self, (value, span): Written, written: &ast::Type) -> Value {
        let (Some(from), Some(wanted)) = (value.ty(), self.value_type(written, &[])) else {
            return Value::Error;
        };
        let Ty::Object(to) = wanted else { return self.cast_number(value, &wanted, span.to(written.span)) };
        let types = self.types();
        if !matches!(from, Ty::Object(_) | Ty::None) {
            self.mismatch(&value, &Ty::Object(TypeId::ROOT), span, "`as` takes")
        } else if types.is_subtype(&from, &wanted) {
            let value = self.apply(value, Operation::Read, from, span);
            self.apply(value, Operation::Convert, wanted, span)
        } else if types.is_subtype(&wanted, &from) {
            self.apply(value, Operation::Downcast(to), wanted, span)
        } else {
            let message = format!("{} can never be {}", types.describe(&from), types.describe(&wanted));
            self.error_with_hint(span.to(written.span), message, "neither type descends from the other")
        }
    }
}
