//! `bind` and `unbind`, and the functions that tell a member's handlers of an assignment.

use super::lookup::Kind;
use super::value::Base;
use super::variables::Meaning;
use super::*;
use crate::compiler::ir::{Callee, Comparison, Operand, Root, Stmt};
use crate::compiler::syntax::ast::{Expr, ExprKind, Suffix};

#[derive(Default)]
pub(super) struct Handlers {
    ids: FxHashMap<Listener, HandlerId>,
    /// The first handler for each function, and for each virtual method with its overrides.
    firsts: FxHashMap<RoutineId, HandlerId>,
    routines: IdVec<HandlerId, RoutineId>,
    /// For each member that may be bound: takes the node, the old value and the new.
    pub notifiers: FxHashMap<MemberId, FuncId>,
}

/// A function, or a method with the type through which it is named.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Listener {
    routine: RoutineId,
    receiver: Option<TypeId>,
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
        let (Some((node, member)), Some((listener, target))) = (bound, self.handler(handler)) else {
            return Value::Error;
        };
        let routine = listener.routine;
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
        let (handler, site) = (self.allow_binding(member, listener), self.site(span));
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

    /// What an expression names, and the object to call it on, or `none`.
    fn handler(&mut self, expr: &Expr) -> Option<(Listener, Operand)> {
        match &expr.kind {
            ExprKind::Path(path) => {
                if let (Some(owner), Some(name)) = (self.frame.owner, path.bare())
                    && let Some(method) = self.find_method(owner, name)
                {
                    self.frame.notes.uses_this = true;
                    let this = self.operand(Value::Node(owner, self.frame.this), expr.span);
                    return Some((Listener { routine: method, receiver: Some(owner) }, this));
                }
                let routine = self.home_of(Kind::Function, path)?.functions[&path.name.text][0];
                Some((Listener { routine, receiver: None }, Operand::NONE))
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
                Some((
                    Listener { routine: method, receiver: Some(ty) },
                    self.operand(Value::Node(ty, node), span),
                ))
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

    fn allow_binding(&mut self, member: MemberId, listener: Listener) -> HandlerId {
        let Listener { routine, receiver } = listener;
        let handler = self.handlers.ids.get(&listener).copied().unwrap_or_else(|| {
            let (first, id) = (self.first_virtual(routine), self.handlers.routines.push(routine));
            let identity =
                self.identity_of(self.routines[routine].namespace, receiver, self.routines[routine].name());
            let same_as = *self.handlers.firsts.entry(first).or_insert(id);
            self.schema.handlers.push(Handler { identity, receiver, same_as })
        });
        self.handlers.ids.insert(listener, handler);
        self.declare_routine(routine);
        if !self.schema.members[member].handlers.contains(&handler) {
            self.schema.members[member].handlers.push(handler);
        }
        handler
    }

    /// A running game may hold bindings whose `bind` the new code has lost. They last while both ends still exist.
    pub(super) fn keep_bindings(&mut self) {
        let Some(old) = self.options.replaces.filter(|old| !old.handlers.is_empty()) else { return };
        let types = old.types_in(&self.schema);
        let listeners = self.listeners_now(old, &types);
        for was in old.members.values().filter(|member| !member.handlers.is_empty()) {
            // A member may have moved to a parent or to a child.
            let heirs = old.types.iter().filter(|(ty, _)| old.descends(*ty, was.owner));
            for ty in heirs.filter_map(|(ty, _)| types[ty]) {
                let variable = self.find_member(ty, &was.name);
                let Some(Meaning::Member(member)) = variable.and_then(|each| self.variable(each)) else {
                    continue;
                };
                for listener in was.handlers.iter().filter_map(|&handler| listeners[handler]) {
                    if !self.schema.members[member].ty.is_array() && self.handles(listener.routine, member) {
                        self.allow_binding(member, listener);
                    }
                }
            }
        }
        self.run_jobs();
    }

    /// What each handler of the running game is in the new code.
    fn listeners_now(
        &self,
        old: &Schema,
        types: &IdVec<TypeId, Option<TypeId>>,
    ) -> IdVec<HandlerId, Option<Listener>> {
        let mut listeners = old.handlers.map(|handler| {
            let (receiver, (_, name)) = (types[handler.receiver?]?, handler.identity.name.rsplit_once('.')?);
            Some(Listener { routine: self.find_method(receiver, name)?, receiver: Some(receiver) })
        });
        let functions = self.declared_routines().filter(|&id| self.routines[id].owner.is_none());
        let functions: Vec<(RoutineId, Identity)> =
            functions.map(|id| (id, self.routine_identity(id))).collect();
        let was = old.handlers.iter().map(|(id, handler)| (id, &handler.identity));
        let now = functions.iter().map(|(id, identity)| (*id, identity));
        for (handler, routine) in pair_up(was, now, &self.schema.vanished_files) {
            listeners[handler] = Some(Listener { routine, receiver: None });
        }
        listeners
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
        // What a handler binds does not hear of this assignment.
        let newest = self.code.runtime(Ty::Float, Runtime::NewestTurn, &[], site);
        let (label, done) = (self.code.function.new_label(), self.code.local(Ty::Float));
        self.code.store(done, Operand::float(0.0));
        self.code.open();
        let after = self.code.load(Ty::Float, done);
        let turn = self.code.runtime(Ty::Float, Runtime::NextTurn, &[node, id, after], site);
        let is_due = self.code.compare(Comparison::LessEqual, turn, newest);
        self.code.break_unless(is_due, label, None);
        self.code.store(done, turn);
        let binding = [node, id, turn];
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
        let body = self.code.close();
        self.code.emit(Stmt::Loop { label, body, poll: Some(site) });
    }
}
