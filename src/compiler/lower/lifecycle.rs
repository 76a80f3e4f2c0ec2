//! `create`, `destroy` and `delete`.

use super::value::Value;
use super::{NOWHERE, Target, Writer};
use crate::abi::{Life, Runtime, Ty, TypeId};
use crate::compiler::ir::{Comparison, LabelId, Operand, Root, Unary};
use crate::compiler::typed::{ExprId, FunctionId};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn create(
        &mut self,
        ty: TypeId,
        event: Option<FunctionId>,
        arguments: &[ExprId],
        span: Span,
    ) -> Value {
        let site = self.site(span);
        let node = self.code.runtime(Ty::Node(ty), Runtime::Create, &[Operand::Int(ty.0 as i32)], site);
        if let Some(initialise) = self.initialiser_of(ty) {
            self.invoke(initialise, &[node], site);
        }
        let arguments = self.values(arguments);
        if let Some(event) = event {
            self.call_event(event, ty, node, arguments, span);
        }
        Value::Node(ty, node)
    }

    /// If it waits, the rest becomes a task of its object.
    pub(super) fn call_event(
        &mut self,
        event: FunctionId,
        ty: TypeId,
        node: Operand,
        arguments: Vec<Value>,
        span: Span,
    ) {
        self.keeping_pen(self.program.functions[event].sets_target, |this| {
            this.call_function(event, Some(node), arguments, span);
        });
        if self.program.functions[event].waits {
            let owner = self.operand(Value::Node(ty, node), span);
            self.leave_as_task(owner, span);
        }
    }

    /// For an event that takes no arguments and cannot wait.
    pub(super) fn event_target(&self, event: FunctionId) -> Target {
        if self.program.functions[event].sets_target { Target::Event(event) } else { Target::Written(event) }
    }

    pub(super) fn event_with_own_pen(&mut self, event: FunctionId) {
        let node = self.take_this(TypeId::ROOT);
        self.call_event(event, TypeId::ROOT, node, Vec::new(), NOWHERE);
    }

    pub(super) fn keeping_pen(&mut self, may_change: bool, write: impl FnOnce(&mut Self)) {
        if !may_change {
            return write(self);
        }
        let site = self.site(None);
        self.code.runtime(Ty::Void, Runtime::SavePen, &[], site);
        write(self);
        self.code.runtime(Ty::Void, Runtime::RestorePen, &[], site);
    }

    /// A type with no initialisers of its own shares its ancestor's function.
    fn initialiser_of(&self, ty: TypeId) -> Option<Target> {
        let mut lineage = self.program.schema.lineage(ty);
        lineage.find(|&each| !self.program.objects[each].initialisers.is_empty()).map(Target::Initialise)
    }

    pub(super) fn initialise(&mut self, ty: TypeId) {
        let (node, site, program) = (self.take_this(ty), self.site(None), self.program);
        let inherited = program.schema.types[ty].parent.and_then(|parent| self.initialiser_of(parent));
        let own = program.objects[ty].initialisers.iter().map(|&(_, function)| Target::Written(function));
        for target in inherited.into_iter().chain(own) {
            self.invoke(target, &[node], site);
        }
    }

    pub(super) fn remove(&mut self, object: Value, runs_event: bool, span: Span) -> Value {
        let Ty::Object(ty) = object.ty() else { return Value::Void };
        let site = self.site(span);
        self.block(|this, label| {
            let node = match object {
                Value::Node(_, node) => node,
                object => {
                    let reference = this.operand(object, span);
                    this.node_or_break(ty, reference, label, None)
                }
            };
            let life = this.code.load(Ty::Bool, Root::Life(node));
            let alive = this.code.compare(Comparison::Equal, life, Operand::life(Life::Alive));
            this.code.break_unless(alive, label, None);
            if runs_event {
                this.code.store(Root::Life(node), Operand::life(Life::Dying));
                this.invoke(Target::Destroy(ty), &[node], site);
            }
            this.code.runtime(Ty::Void, Runtime::Remove, &[node], site);
        });
        Value::Void
    }

    pub(super) fn is_alive(&mut self, reference: Operand) -> Operand {
        self.value_block(Ty::Bool, |this, label| {
            let node = this.node_or_break(TypeId::ROOT, reference, label, Some(Operand::FALSE));
            this.code.is_present(node)
        })
    }

    /// The node of a reference; where there is none, this leaves a block instead of faulting.
    fn node_or_break(
        &mut self,
        ty: TypeId,
        reference: Operand,
        label: LabelId,
        value: Option<Operand>,
    ) -> Operand {
        let usable = self.code.unary(Ty::Bool, Unary::IsUsable, reference);
        self.code.break_unless(usable, label, value);
        let site = self.site(None);
        self.code.deref(ty, reference, site)
    }
}
