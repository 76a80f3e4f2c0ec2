//! `bind` and `unbind`.

use super::BodyChecker;
use super::value::{Access, Value};
use crate::abi::{MemberId, Ty, TypeId};
use crate::compiler::check::handlers::Listener;
use crate::compiler::load::Kind;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{Expr, ExprKind, Name, Suffix};
use crate::compiler::typed::{self, Binding, ExprId, Operation};
use crate::source::{Diagnostic, Span};

impl BodyChecker<'_, '_> {
    pub(super) fn bind(&mut self, word: &Name, arguments: &[Expr], span: Span) -> Value {
        self.note(word.span, Symbol::built_in(Ty::Void));
        let [subject, handler] = arguments else {
            self.wrong_count(
                &word.text,
                2..=2,
                arguments.len(),
                span,
                format!("write `{word}(thing.member, function)`"),
            );
            for each in arguments {
                self.skim(each);
            }
            return Value::Error;
        };
        let place = self.expr(subject);
        let member = self.bound_member(&place, subject.span);
        let (Some(member), Some((listener, target))) = (member, self.handler(handler)) else {
            return Value::Error;
        };
        if self.needs_constant.is_some() {
            return Value::Error;
        }
        if !self.checker.handles(listener.routine, member) {
            if self.checker.signature(listener.routine).is_whole() {
                let name = self.checker.routine(listener.routine).name();
                let ty = self.types().name(&self.checker.program.schema.members[member].ty);
                let message = format!("a handler for this member must take exactly two `{ty}`s");
                let error =
                    Diagnostic::error(handler.span, message).related(name.span, "this takes something else");
                self.report(error.hint(format!("declare it as `void {name}({ty} old, {ty} now)`")));
            }
            return Value::Error;
        }
        let at = handler.span;
        let Some(handler) = self.checker.allow_binding(member, listener) else { return Value::Error };
        self.checker.program.handlers[handler].bound_at.get_or_insert(at);
        let operation = if &*word.text == "bind" { Operation::Bind } else { Operation::Unbind };
        self.apply(place, operation(Binding { handler, target }), Ty::Void, span)
    }

    fn bound_member(&self, place: &Value, span: Span) -> Option<MemberId> {
        match (place, self.member_named_by(place)) {
            (Value::Error, _) => Value::Error,
            (_, Some(member)) if self.checker.program.schema.members[member].ty.is_array() => {
                self.error_with_hint(span, "an array cannot be bound", "bind a member that holds one value")
            }
            (_, Some(member)) if self.checker.program.schema.members[member].ty.is_aggregate() => self
                .error_with_hint(
                    span,
                    "a struct cannot be bound, and nor can its fields",
                    "bind a member that holds one value",
                ),
            (_, Some(member)) => return Some(member),
            (_, None) => {
                let hint = "keep the value in an object, and write `bind(thing.member, function)`";
                self.error_with_hint(span, "only a member of an object can be bound", hint)
            }
        };
        None
    }

    /// The member that a place is, or is an element of.
    fn member_named_by(&self, place: &Value) -> Option<MemberId> {
        let Value::Expr(_, place, Access::Writable) = *place else { return None };
        match *self.function.body.root_of(place) {
            typed::ExprKind::Apply(_, Operation::Member { member, .. }) => Some(member),
            _ => None,
        }
    }

    /// What an expression names, and for a method the object to call it on.
    fn handler(&mut self, expr: &Expr) -> Option<(Listener, Option<(ExprId, Span)>)> {
        if let ExprKind::Path(path) = &expr.kind {
            self.offer_names(path);
        }
        let (name, listener, target) = match &expr.kind {
            ExprKind::Path(path) => match (self.scope.owner, path.bare()) {
                (Some(owner), Some(bare))
                    if let Some(routine) = self.checker.names.find_method(owner, bare) =>
                {
                    self.function.usage.uses_this = true;
                    (
                        &path.name,
                        Listener { routine, receiver: Some(owner) },
                        Some((self.this(expr.span), expr.span)),
                    )
                }
                _ => {
                    let routine = self.checker.names.overloads(path, &mut self.scope)?[0];
                    (&path.name, Listener { routine, receiver: None }, None)
                }
            },
            ExprKind::Suffixes(base, suffixes)
                if let [before @ .., (Suffix::Member(name), _)] = &suffixes[..] =>
            {
                let (object, span) = self.suffixes(base, before);
                self.offer_members(&object, name);
                let Some(Ty::Object(ty)) = object.ty() else {
                    self.mismatch(&object, &Ty::Object(TypeId::ROOT), span, "a method belongs to");
                    return None;
                };
                let Some(routine) = self.checker.names.find_method(ty, &name.text) else {
                    self.checker.names.report_missing_from_object(ty, Kind::Function, name);
                    return None;
                };
                (name, Listener { routine, receiver: Some(ty) }, Some((object, span)))
            }
            _ => {
                let message = "a handler is a function, a method of `this`, or `other.method`";
                let is_lambda = matches!(expr.kind, ExprKind::Lambda(_));
                let hint = if is_lambda {
                    "make the lambda a method, and bind that"
                } else {
                    "give just its name, with no `( )`"
                };
                self.error_with_hint(expr.span, message, hint);
                self.skim(expr);
                return None;
            }
        };
        self.note(name.span, Symbol::Routine(listener.routine));
        Some((listener, target.map(|(object, span)| (self.node(object, span), span))))
    }
}
