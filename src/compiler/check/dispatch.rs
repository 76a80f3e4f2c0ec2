//! The functions that choose code by an object's real type: the passes of a frame, virtual calls, `destroy` and `as`.
//!
//! They are written last, when every type is known, as a switch on the type index with a direct call in each case.
//! So a world needs no pointer into code, and the optimiser can inline what it finds.

use std::collections::BTreeMap;

use super::objects::Timer;
use super::*;
use crate::compiler::ir::{Binary, Callee, Comparison, LabelId, Operand, Root, Stmt, Unary};
use crate::compiler::syntax::ast::Moment;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Choice {
    Method(RoutineId),
    Destroy,
    Cast,
}

/// What bodies have asked for, each for a static type.
#[derive(Default)]
pub(super) struct Wanted {
    functions: FxHashMap<(TypeId, Choice), FuncId>,
    orders: FxHashMap<TypeId, OrderId>,
    /// The game calls one of the library's `use_` functions, whose settings last for one draw event.
    pub resets_pen: bool,
}

/// The types for which each function is the one to call.
type Cases = BTreeMap<FuncId, Vec<TypeId>>;

impl Checker<'_> {
    pub(super) fn dispatcher(&mut self, ty: TypeId, choice: Choice) -> FuncId {
        if let Some(&known) = self.dispatchers.functions.get(&(ty, choice)) {
            return known;
        }
        let what = match choice {
            Choice::Method(method) => &self.routines[method].name().text,
            Choice::Destroy => "destroy",
            Choice::Cast => "as",
        };
        let function = self.new_function(format!("{}.{what}#choose", self.schema.types[ty].name()), None);
        self.dispatchers.functions.insert((ty, choice), function);
        function
    }

    /// The order that holds a type's objects and its descendants'.
    pub(super) fn order_of(&mut self, ty: TypeId) -> OrderId {
        *self.dispatchers.orders.entry(ty).or_insert_with(|| self.schema.orders.push(Vec::new()))
    }

    pub(super) fn write_dispatchers(&mut self, start: FuncId) -> Entries<FuncId> {
        self.write_notifiers();
        let Wanted { functions, orders, resets_pen } = std::mem::take(&mut self.dispatchers);
        for (ty, order) in orders {
            self.schema.orders[order] = self.family(ty);
        }
        let mut functions = Vec::from_iter(functions);
        functions.sort_by_key(|&(_, function)| function);
        for ((ty, choice), function) in functions {
            self.write_function(function, Frame::made_up(), |this| match choice {
                Choice::Method(method) => this.choose_method(ty, method),
                Choice::Cast => this.choose_cast(ty),
                Choice::Destroy => {
                    let (node, family) = (this.take_this_parameter(), this.family(ty));
                    let cases = this.cases(&family, |this, each| this.event_function(each, Moment::Destroy));
                    this.call_by_type(node, cases, family.len());
                }
            });
        }
        let reloading = self.options.replaces.is_some();
        Entries {
            start,
            step: self.write_pass("step", Self::turn_function),
            draw: self.write_pass("draw", |this, ty| this.draw_function(ty, resets_pen)),
            reload: self.write_pass("reload", |this, ty| this.event_function(ty, Moment::Reload)),
            initialisers: if reloading { self.computed_initialisers() } else { Vec::new() },
        }
    }

    fn event_function(&mut self, ty: TypeId, moment: Moment) -> Option<FuncId> {
        self.find_event(ty, moment).map(|event| self.own_function(event))
    }

    fn cases(
        &mut self,
        types: &[TypeId],
        mut function: impl FnMut(&mut Self, TypeId) -> Option<FuncId>,
    ) -> Cases {
        let mut cases = Cases::new();
        for &ty in types {
            if let Some(function) = function(self, ty) {
                cases.entry(function).or_default().push(ty);
            }
        }
        cases
    }

    /// `possible` counts the types that the node may have.
    fn switch_on_type(
        &mut self,
        node: Operand,
        cases: Cases,
        possible: usize,
        mut write: impl FnMut(&mut Self, FuncId),
    ) {
        let covers_all = cases.values().map(Vec::len).sum::<usize>() == possible;
        let cases = cases.into_iter().map(|(function, types)| {
            (types.iter().map(|ty| ty.0).collect::<Vec<u32>>(), self.nested(|this| write(this, function)).0)
        });
        let mut cases: Vec<_> = cases.collect();
        // Where some case must match, the last needs no test.
        let last = cases.pop_if(|_| covers_all).map(|(_, body)| body);
        let label = self.code.function.new_label();
        let body = self.code.nested(|code| {
            if !cases.is_empty() {
                cases.iter_mut().for_each(|(_, body)| body.push(Stmt::Break(label, None)));
                let value = code.unary(Ty::Int, Unary::TypeOf, node);
                code.emit(Stmt::Switch { value, cases });
            }
            code.extend(last.unwrap_or_default());
        });
        self.code.emit(Stmt::Block { label, result: None, body });
    }

    fn call_by_type(&mut self, node: Operand, cases: Cases, possible: usize) {
        let site = self.site(None);
        self.switch_on_type(node, cases, possible, |this, function| {
            this.code.invoke(function, &[node], site)
        });
    }

    fn choose_method(&mut self, ty: TypeId, method: RoutineId) {
        let (signature, name) = (self.signature(method), self.routines[method].name().clone());
        let (node, family) = (self.take_this_parameter(), self.family(ty));
        let values: Vec<Value> =
            signature.parameters.iter().flatten().map(|ty| self.take_parameter(ty)).collect();
        self.set_result(signature.result.clone());
        let cases = self.cases(&family, |this, each| {
            this.find_method(each, &name.text).map(|found| this.own_function(found))
        });
        self.switch_on_type(node, cases, family.len(), |this, function| {
            let result = this.emit_call(
                Callee::Function(function),
                Some(node),
                values.clone(),
                signature.result.clone(),
                name.span,
            );
            this.return_value(result, name.span);
        });
        let result = &self.code.function.result;
        if *result != Ty::Void {
            // Never reached, but a body may not run off its end.
            self.code.emit(Stmt::Break(LabelId::RETURN, Some(Operand::zero(result.repr()))));
        }
    }

    fn choose_cast(&mut self, ty: TypeId) {
        let reference = self.code.parameter(Ty::Object(TypeId::ROOT));
        self.set_result(Some(Ty::Object(ty)));
        let value = self.code.unary(Ty::Int, Unary::TypeOf, reference);
        let family = self.family(ty).iter().map(|each| each.0).collect();
        self.code.emit(Stmt::Switch {
            value,
            cases: vec![(family, vec![Stmt::Break(LabelId::RETURN, Some(reference))])],
        });
        self.code.emit(Stmt::Break(LabelId::RETURN, Some(Operand::NONE)));
    }

    /// A function that visits, in creation order, each object whose type has something to run.
    fn write_pass(
        &mut self,
        name: &str,
        function: impl FnMut(&mut Self, TypeId) -> Option<FuncId>,
    ) -> FuncId {
        let cases = self.cases(&Vec::from_iter(self.schema.types.ids()), function);
        let mut types: Vec<TypeId> = cases.values().flatten().copied().collect();
        types.sort();
        let pass = self.new_function(format!("{name}#all"), None);
        self.write_function(pass, Frame::made_up(), |this| {
            if types.is_empty() {
                return;
            }
            let possible = types.len();
            let shared = this.schema.orders.iter().find(|(_, each)| **each == types).map(|(order, _)| order);
            let order = shared.unwrap_or_else(|| this.schema.orders.push(types));
            let (count, node, present) = this.code.open_order(order, TypeId::ROOT);
            this.when(present, |this| this.call_by_type(node, cases, possible));
            let site = this.site(None);
            this.code.close_count(count, site);
        });
        pass
    }

    /// An object's turn in the draw pass.
    fn draw_function(&mut self, ty: TypeId, resets_pen: bool) -> Option<FuncId> {
        let draw = self.event_function(ty, Moment::Draw)?;
        if !resets_pen {
            return Some(draw);
        }
        let reset = Callee::Host(self.options.linker.host_functions("reset_pen")[0]);
        let turn = self.new_function(format!("{}#draw", self.schema.types[ty].name()), None);
        self.write_function(turn, Frame::made_up(), |this| {
            let (node, site) = (this.take_this_parameter(), this.site(None));
            this.code.call(Ty::Void, reset, Vec::new(), site);
            this.code.invoke(draw, &[node], site);
        });
        Some(turn)
    }

    /// An object's whole turn in the step pass: key events, timers, then `step`. It ends if the object is removed.
    fn turn_function(&mut self, ty: TypeId) -> Option<FuncId> {
        let step = self.event_function(ty, Moment::Step);
        let lineage: Vec<&objects::Object> =
            self.schema.lineage(ty).map(|each| &self.objects[each]).collect();
        let keys: Vec<RoutineId> =
            lineage.iter().rev().flat_map(|each| each.key_events.iter().copied()).collect();
        let timers: Vec<Timer> = lineage.iter().rev().flat_map(|each| each.timers.iter().copied()).collect();
        if keys.is_empty() && timers.is_empty() {
            return step;
        }
        let turn = self.new_function(format!("{}#turn", self.schema.types[ty].name()), None);
        self.write_function(turn, Frame::made_up(), |this| {
            let (node, site) = (this.take_this_parameter(), this.site(None));
            keys.into_iter().for_each(|key| this.run_event(key, site));
            timers.into_iter().for_each(|timer| this.run_timer(timer, site));
            step.into_iter().for_each(|step| this.code.invoke(step, &[node], site));
        });
        Some(turn)
    }

    fn run_event(&mut self, event: RoutineId, site: SiteId) {
        let (function, node) = (self.own_function(event), self.frame.this);
        self.code.invoke(function, &[node], site);
        let present = self.code.is_present(node);
        self.code.break_unless(present, LabelId::RETURN, None);
    }

    /// A clock counts milliseconds times the frame rate, so a frame adds exactly 1000 and nothing drifts.
    fn run_timer(&mut self, timer: Timer, site: SiteId) {
        let clock = Root::Member(self.frame.this, timer.clock);
        let time = self.code.load(Ty::Float, clock);
        let time = self.code.binary(Ty::Float, Binary::Add, time, Operand::float(1000.0));
        self.code.store(clock, time);
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| {
            let rate = this.code.runtime(Ty::Float, Runtime::FrameRate, &[], site);
            let period =
                this.code.binary(Ty::Float, Binary::Multiply, rate, Operand::float(timer.milliseconds));
            let time = this.code.load(Ty::Float, clock);
            let due = this.code.compare(Comparison::GreaterEqual, time, period);
            this.code.break_unless(due, label, None);
            let left = this.code.binary(Ty::Float, Binary::Subtract, time, period);
            this.code.store(clock, left);
            this.run_event(timer.event, site);
        });
        let poll = Some(self.site(self.routines[timer.event].name().span));
        self.code.emit(Stmt::Loop { label, body, poll });
    }
}
