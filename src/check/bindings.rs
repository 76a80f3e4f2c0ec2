//! `bind` and `unbind`, and the functions that tell a member's handlers of an assignment.

use super::lookup::Kind;
use super::value::Base;
use super::variables::Meaning;
use super::*;
use crate::ir::{Callee, Operand, Root, Stmt};
use crate::syntax::ast::{Expr, ExprKind, Suffix};

#[derive(Default)]
pub(super) struct Handlers {
    ids: FxHashMap<RoutineId, HandlerId>,
    routines: IdVec<HandlerId, RoutineId>,
    /// For each member that may be bound: takes the node, the old value and the new.
    pub notifiers: FxHashMap<MemberId, FuncId>,
}

impl Checker<'_> {
    pub(super) fn bind(&mut self, operation: Runtime, arguments: &[Expr], span: Span) -> Value {
        let word = if operation == Runtime::Bind { "bind" } else { "unbind" };
        let [subject, handler] = arguments else {
            return self.wrong_count(
                word,
                2,
                arguments.len(),
                span,
                format!("write `{word}(thing.member, function)`"),
            );
        };
        let bound = self.bound_member(subject);
        let (Some((node, member)), Some((routine, target))) = (bound, self.handler(handler)) else {
            return Value::Error;
        };
        if !self.handles(routine, member) {
            if self.signature(routine).is_whole() {
                let (name, ty) =
                    (self.routines[routine].name(), self.schema.type_name(&self.schema.members[member].ty));
                let error = Diagnostic::error(
                    handler.span,
                    format!("a handler for this member must take exactly two `{ty}`s"),
                )
                .related(name.span, "this takes something else")
                .hint(format!("declare it as `void {name}({ty} old, {ty} now)`"));
                self.report(error);
            }
            return Value::Error;
        }
        let (handler, site) = (self.allow_binding(member, self.first_virtual(routine)), self.site(span));
        let operands = [node, Operand::Int(member.0 as i32), Operand::Int(handler.0 as i32), target];
        self.code.runtime(Ty::Void, operation, &operands, site);
        Value::Void
    }

    fn bound_member(&mut self, subject: &Expr) -> Option<(Operand, MemberId)> {
        match self.expr(subject) {
            Value::Error => return None,
            Value::Place(Location { base: Base::Root(Root::Member(node, member)), .. }) => {
                if !self.schema.members[member].ty.is_array() {
                    return Some((node, member));
                }
                self.error_with_hint(
                    subject.span,
                    "an array cannot be bound",
                    "bind a member that holds one value",
                )
            }
            _ => {
                let hint = "keep the value in an object, and write `bind(thing.member, function)`";
                self.error_with_hint(subject.span, "only a member of an object can be bound", hint)
            }
        };
        None
    }

    /// The routine that an expression names, and the object to call it on, or `none`.
    fn handler(&mut self, expr: &Expr) -> Option<(RoutineId, Operand)> {
        match &expr.kind {
            ExprKind::Path(path) => {
                if let (Some(owner), Some(name)) = (self.frame.owner, path.bare())
                    && let Some(method) = self.find_method(owner, name)
                {
                    self.frame.notes.uses_this = true;
                    return Some((method, self.operand(Value::Node(owner, self.frame.this), expr.span)));
                }
                Some((self.home_of(Kind::Function, path)?.functions[&path.name.text][0], Operand::NONE))
            }
            ExprKind::Suffixes(base, suffixes)
                if let [before @ .., (Suffix::Member(name), _)] = &suffixes[..] =>
            {
                let (object, span) = self.suffixes(base, before);
                let Some(Ty::Object(ty)) = object.ty() else {
                    self.mismatch(&object, &Ty::Object(TypeId::ROOT), span, "a method belongs to");
                    return None;
                };
                let Some(method) = self.find_method(ty, &name.text) else {
                    self.report_missing_from_object(ty, Kind::Function, name);
                    return None;
                };
                let node = self.node(ty, object, span);
                Some((method, self.operand(Value::Node(ty, node), span)))
            }
            _ => {
                let hint = "give just its name, with no `( )`";
                self.error_with_hint(
                    expr.span,
                    "a handler is a function, a method of `this`, or `other.method`",
                    hint,
                );
                None
            }
        }
    }

    /// A method and its overrides are one handler, whichever static type names it.
    fn first_virtual(&self, routine: RoutineId) -> RoutineId {
        let above = |&method: &RoutineId| {
            let method = &self.routines[method];
            self.overridden(method.owner?, &method.name().text)
        };
        std::iter::successors(Some(routine), above).last().unwrap_or(routine)
    }

    fn handles(&mut self, routine: RoutineId, member: MemberId) -> bool {
        let ty = Some(self.schema.members[member].ty.clone());
        self.signature(routine).parameters == [ty.clone(), ty]
    }

    fn allow_binding(&mut self, member: MemberId, routine: RoutineId) -> HandlerId {
        let handler = self.handlers.ids.get(&routine).copied().unwrap_or_else(|| {
            self.schema
                .handlers
                .push(Handler { name: self.routine_name(routine), receiver: self.routines[routine].owner });
            self.handlers.routines.push(routine)
        });
        self.handlers.ids.insert(routine, handler);
        self.declare_routine(routine);
        if !self.schema.members[member].handlers.contains(&handler) {
            self.schema.members[member].handlers.push(handler);
        }
        handler
    }

    /// A running game may hold bindings whose `bind` the new code has lost. They last while both ends still exist.
    pub(super) fn keep_bindings(&mut self) {
        let Some(old) = self.options.replaces.filter(|old| !old.handlers.is_empty()) else { return };
        let functions = self
            .declared_routines()
            .filter(|&id| matches!(self.routines[id].source, routines::Source::Function(_)));
        let routines: FxHashMap<String, RoutineId> =
            functions.map(|id| (self.routine_name(id), id)).collect();
        let types: FxHashMap<String, TypeId> =
            self.schema.types.iter().map(|(id, ty)| (ty.name.clone(), id)).collect();
        for was in old.members.values().filter(|member| !member.handlers.is_empty()) {
            // A member may have moved to a parent or to a child.
            let heirs = old.types.iter().filter(|(ty, _)| old.descends(*ty, was.owner));
            for ty in heirs.filter_map(|(_, ty)| types.get(&ty.name)) {
                let variable = self.find_member(*ty, &was.name);
                let Some(Meaning::Member(member)) = variable.and_then(|each| self.variable(each)) else {
                    continue;
                };
                for &routine in
                    was.handlers.iter().filter_map(|&handler| routines.get(&old.handlers[handler].name))
                {
                    if !self.schema.members[member].ty.is_array() && self.handles(routine, member) {
                        self.allow_binding(member, routine);
                    }
                }
            }
        }
        self.run_jobs();
    }

    pub(super) fn write_notifiers(&mut self) {
        for member in self.schema.members.ids() {
            if !self.schema.members[member].handlers.is_empty() {
                let function = self.new_function(self.schema.member_name(member), None);
                self.write_function(function, Frame::made_up(), |this| this.notify(member));
                self.handlers.notifiers.insert(member, function);
            }
        }
    }

    fn notify(&mut self, member: MemberId) {
        let Member { ty, handlers, .. } = self.schema.members[member].clone();
        let (node, id, site) = (self.take_this_parameter(), Operand::Int(member.0 as i32), self.site(None));
        let values = vec![self.take_parameter(&ty), self.take_parameter(&ty)];
        let total = self.code.runtime(Ty::Int, Runtime::BindingCount, &[node, id], site);
        let count = self.code.open_count(|_| total);
        let binding = [node, id, count.index];
        let value = self.code.runtime(Ty::Int, Runtime::BindingHandler, &binding, site);
        let cases = handlers.into_iter().map(|handler| {
            let routine = self.handlers.routines[handler];
            let (span, result) = (self.routines[routine].name().span, self.signature(routine).result.clone());
            let (body, _) = self.nested(|this| match this.routines[routine].owner {
                None => this.call_function(routine, values.clone(), span),
                Some(owner) => {
                    let target = this.code.runtime(Ty::Object(owner), Runtime::BindingTarget, &binding, site);
                    let (target, function) =
                        (this.code.deref(owner, target, site), this.method_function(owner, routine));
                    this.emit_call(Callee::Function(function), Some(target), values.clone(), result, span)
                }
            });
            (vec![handler.0], body)
        });
        let cases = cases.collect();
        self.code.emit(Stmt::Switch { value, cases });
        self.code.close_count(count, site);
    }
}
