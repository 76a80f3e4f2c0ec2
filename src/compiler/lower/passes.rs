//! The passes of a frame, and each object's turn in them.

use super::{Target, Writer};
use crate::abi::{Runtime, SiteId, Ty, TypeId};
use crate::compiler::ir::{Binary, Comparison, LabelId, Operand, Root, Stmt};
use crate::compiler::typed::{FunctionId, Moment, Timer};

impl Writer<'_, '_> {
    /// Visits, in creation order, each object whose type has something to run.
    pub(super) fn pass(&mut self, moment: Moment) {
        let turns = self.program.objects.ids().filter_map(|ty| Some((ty, self.turn_of(ty, moment)?)));
        let turns: Vec<(TypeId, Target)> = turns.collect();
        if turns.is_empty() {
            return;
        }
        let order = self.unit.order(turns.iter().map(|&(ty, _)| ty).collect());
        let cases = self.cases(turns.iter().copied());
        let (count, node, present) = self.code.open_order(order, TypeId::ROOT);
        self.when(present, |this| this.call_by_type(node, cases, turns.len()));
        let site = self.site(None);
        self.code.close_count(count, site);
    }

    fn turn_of(&self, ty: TypeId, moment: Moment) -> Option<Target> {
        let (program, event) = (self.program, self.program.event(ty, moment));
        match moment {
            Moment::Step
                if program
                    .inherited(ty)
                    .any(|each| !each.key_events.is_empty() || !each.timers.is_empty()) =>
            {
                Some(Target::StepTurn(ty))
            }
            Moment::Draw if program.sets_pen => event.map(|_| Target::DrawTurn(ty)),
            _ => event.map(Target::Written),
        }
    }

    pub(super) fn draw_turn(&mut self, ty: TypeId) {
        let (node, site) = (self.take_this(TypeId::ROOT), self.site(None));
        self.code.runtime(Ty::Void, Runtime::ResetPen, &[], site);
        if let Some(draw) = self.program.event(ty, Moment::Draw) {
            self.invoke(Target::Written(draw), &[node], site);
        }
    }

    /// Key events, timers, then `step`. It ends if the object is removed.
    pub(super) fn step_turn(&mut self, ty: TypeId) {
        let (node, site, program) = (self.take_this(TypeId::ROOT), self.site(None), self.program);
        for &key in program.inherited(ty).flat_map(|each| &each.key_events) {
            self.run_event(key, site);
        }
        for &timer in program.inherited(ty).flat_map(|each| &each.timers) {
            self.run_timer(timer, site);
        }
        if let Some(step) = program.event(ty, Moment::Step) {
            self.invoke(Target::Written(step), &[node], site);
        }
    }

    fn run_event(&mut self, event: FunctionId, site: SiteId) {
        self.invoke(Target::Written(event), &[self.this], site);
        let present = self.code.is_present(self.this);
        self.code.break_unless(present, LabelId::RETURN, None);
    }

    /// A clock counts milliseconds times the frame rate, so a frame adds exactly 1000 and nothing drifts.
    fn run_timer(&mut self, timer: Timer, site: SiteId) {
        let clock = Root::Member(self.this, timer.clock);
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
        let poll = Some(self.site(self.program.functions[timer.event].span));
        self.code.emit(Stmt::Loop { label, body, poll });
    }
}
