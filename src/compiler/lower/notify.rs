//! `bind` and `unbind`, and telling a member's handlers of an assignment.

use super::location::Base;
use super::value::Value;
use super::{Target, Writer};
use crate::abi::{MemberId, Runtime, Ty, TypeId};
use crate::compiler::ir::{Comparison, Operand, Root, Stmt, Unary};
use crate::compiler::typed::{Binding, Handler};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn bind(
        &mut self,
        operation: Runtime,
        subject: Value,
        binding: &Binding,
        span: Span,
    ) -> Value {
        let Base::Root(Root::Member(node, member)) = subject.into_location().base else {
            unreachable!("the checker found a member here")
        };
        let target = binding.target.map_or(Operand::NONE, |(target, at)| {
            let target = self.expr(target);
            let (ty, node) = (target.ty(), self.node(target, at));
            self.code.unary(ty, Unary::ReferenceTo, node)
        });
        let operands = [node, Operand::Int(member.0 as i32), Operand::Int(binding.handler.0 as i32), target];
        let site = self.site(span);
        self.code.runtime(Ty::Void, operation, &operands, site);
        Value::Void
    }

    pub(super) fn store_and_notify(&mut self, node: Operand, member: MemberId, value: Operand, span: Span) {
        let (root, site) = (Root::Member(node, member), self.site(span));
        self.unit.sites[site].calls_handler = true;
        let old = self.code.load(self.program.schema.members[member].ty.clone(), root);
        self.code.store(root, value);
        let watched = self.code.load(Ty::Bool, Root::Watched(node));
        self.when(watched, |this| this.invoke(Target::Notify(member), &[node, old, value], site));
    }

    pub(super) fn notify(&mut self, member: MemberId) {
        let (program, id) = (self.program, Operand::Int(member.0 as i32));
        let (node, member, site) =
            (self.take_this(TypeId::ROOT), &program.schema.members[member], self.site(None));
        let values = vec![self.take_parameter(&member.ty), self.take_parameter(&member.ty)];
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
        let cases = member.handlers.iter().map(|&handler| {
            let Handler { callee, owner, result, span, .. } = &program.handlers[handler];
            let (body, _) = self.nested(|this| {
                let target = owner.map(|owner| {
                    let target = this.code.runtime(Ty::Object(owner), Runtime::BindingTarget, &binding, site);
                    this.code.deref(owner, target, site)
                });
                this.call_or_start(callee, target, values.clone(), result, *span)
            });
            (vec![handler.0], body)
        });
        let cases = cases.collect();
        self.code.emit(Stmt::Switch { value, cases });
        let body = self.code.close();
        self.code.emit(Stmt::Loop { label, body, poll: Some(site) });
    }
}
