//! The passes of a frame, and each object's turn in them.

use super::{NOWHERE, Target, Writer};
use crate::abi::{Runtime, Ty, TypeId};
use crate::compiler::ir::{Binary, Comparison, LabelId, Operand, Root, Stmt, Unary};
use crate::compiler::typed::{FunctionId, Moment, Timer};

const NOBODY: Operand = Operand::Int(-1);

#[derive(Clone, Copy)]
struct Stopwatch {
    is_on: Operand,
    is_drawing: Operand,
    /// The type whose time is being counted.
    current: Root,
}

impl Writer<'_, '_> {
    /// Visits, in creation order, each object whose type has something to run.
    pub(super) fn pass(&mut self, moment: Moment) {
        let stopwatch = self.start_timing(moment);
        if moment == Moment::Step {
            if let Some(tasks) = self.unit.schema.tasks {
                self.time_turn(stopwatch, |_| Operand::Int(tasks.ty.0 as i32));
            }
            self.begin_frame_for_tasks();
        }
        let turns = self.program.objects.ids().filter_map(|ty| Some((ty, self.turn_of(ty, moment)?)));
        let turns: Vec<(TypeId, Target)> = turns.collect();
        if !turns.is_empty() {
            let order = self.unit.order(turns.iter().map(|&(ty, _)| ty).collect());
            let (count, node, present) = self.code.open_order(order, TypeId::ROOT);
            self.when(present, |this| {
                this.time_turn(stopwatch, |this| this.code.unary(Ty::Int, Unary::TypeOf, node));
                this.call_by_type(node, turns.iter().cloned(), turns.len())
            });
            let site = self.site(None);
            self.code.close_count(count, site);
        }
        self.time_turn(stopwatch, |_| NOBODY);
    }

    fn start_timing(&mut self, moment: Moment) -> Option<Stopwatch> {
        if !self.unit.times_turns || moment == Moment::Reload {
            return None;
        }
        let (is_drawing, site) = (Operand::bool(moment == Moment::Draw), self.site(None));
        let is_on = self.code.runtime(Ty::Bool, Runtime::TimeTurns, &[NOBODY, is_drawing], site);
        Some(Stopwatch { is_on, is_drawing, current: self.code.variable(Ty::Int, NOBODY) })
    }

    /// Objects of one type mostly come in runs, and the clock is read only between those.
    fn time_turn(&mut self, stopwatch: Option<Stopwatch>, ty: impl FnOnce(&mut Self) -> Operand) {
        let Some(Stopwatch { is_on, is_drawing, current }) = stopwatch else { return };
        self.when(is_on, |this| {
            let (ty, last, site) = (ty(this), this.code.load(Ty::Int, current), this.site(None));
            let changes = this.code.compare(Comparison::NotEqual, ty, last);
            this.when(changes, |Writer { code, .. }| {
                code.store(current, ty);
                code.runtime(Ty::Bool, Runtime::TimeTurns, &[ty, is_drawing], site);
            });
        });
    }

    fn turn_of(&self, ty: TypeId, moment: Moment) -> Option<Target> {
        let (program, event) = (self.program, self.program.event(ty, moment));
        match moment {
            Moment::Step
                if self.unit.schema.types[ty].tasks.is_some()
                    || program.pauses && event.is_some()
                    || program
                        .inherited(ty)
                        .any(|each| !each.key_events.is_empty() || !each.timers.is_empty()) =>
            {
                Some(Target::StepTurn(ty))
            }
            Moment::Draw if program.sets_pen => event.map(|_| Target::DrawTurn(ty)),
            _ => event.map(|event| self.event_target(event)),
        }
    }

    pub(super) fn draw_turn(&mut self, ty: TypeId) {
        let (node, site) = (self.take_this(TypeId::ROOT), self.site(None));
        self.code.runtime(Ty::Void, Runtime::ResetPen, &[], site);
        if let Some(draw) = self.program.event(ty, Moment::Draw) {
            self.invoke(self.event_target(draw), &[node], site);
        }
    }

    /// Key events, timers, tasks, then `step`. It ends if the object is removed.
    pub(super) fn step_turn(&mut self, ty: TypeId) {
        let (node, site, program) = (self.take_this(TypeId::ROOT), self.site(None), self.program);
        self.when_held(node, |this| {
            // Their waits must stand still.
            if let Some([first, _]) = this.unit.schema.types[ty].tasks {
                this.run_tasks_from(Root::Member(node, first));
            }
            this.code.emit(Stmt::Break(LabelId::RETURN, None));
        });
        for &key in program.inherited(ty).flat_map(|each| &each.key_events) {
            self.invoke(Target::KeyEvent(key), &[node], site);
            self.return_if_removed(node);
        }
        for &timer in program.inherited(ty).flat_map(|each| &each.timers) {
            self.run_timer(node, timer);
        }
        if let Some([first, _]) = self.unit.schema.types[ty].tasks {
            self.run_tasks_from(Root::Member(node, first));
            self.return_if_removed(node);
        }
        if let Some(step) = program.event(ty, Moment::Step) {
            self.invoke(self.event_target(step), &[node], site);
        }
    }

    /// `write` runs if a pause has stopped the object or task.
    pub(super) fn when_held(&mut self, node: Operand, write: impl FnOnce(&mut Self)) {
        let Some(paused) = self.unit.schema.paused else { return };
        let (is_paused, site) = (self.code.load(Ty::Bool, Root::Global(paused)), self.site(None));
        self.when(is_paused, |this| {
            let runs = this.code.runtime(Ty::Bool, Runtime::RunsWhilePaused, &[node], site);
            let is_held = this.code.unary(Ty::Bool, Unary::Not, runs);
            this.when(is_held, write);
        });
    }

    fn return_if_removed(&mut self, node: Operand) {
        let present = self.code.is_present(node);
        self.code.break_unless(present, LabelId::RETURN, None);
    }

    pub(super) fn key_event(&mut self, id: FunctionId) {
        let event = &self.program.functions[id];
        let (ty, key) = event.owner.zip(event.key).expect("it is a key event");
        let (node, code, site) = (self.take_this(ty), self.scalar(key), self.site(self.body.exprs[key].span));
        let is_pressed = self.code.runtime(Ty::Bool, Runtime::KeyPressed, &[node, code], site);
        // A trace has the event itself.
        self.is_generated = true;
        self.when(is_pressed, |this| this.call_event(id, ty, node, Vec::new(), NOWHERE));
    }

    /// A clock counts milliseconds times the frame rate, so a frame adds exactly 1000 and nothing drifts.
    fn run_timer(&mut self, node: Operand, timer: Timer) {
        let (clock, site) = (Root::Member(node, timer.clock), self.site(None));
        let time = self.code.load(Ty::Float, clock);
        let time = self.code.binary(Ty::Float, Binary::Add, time, Operand::float(1000.0));
        self.code.store(clock, time);
        let poll = self.unit.site(&self.code.function.name, self.program.functions[timer.event].span);
        self.repeat(Some(poll), |this, label| {
            let rate = this.code.runtime(Ty::Float, Runtime::FrameRate, &[], site);
            let period =
                this.code.binary(Ty::Float, Binary::Multiply, rate, Operand::float(timer.milliseconds));
            let time = this.code.load(Ty::Float, clock);
            let due = this.code.compare(Comparison::GreaterEqual, time, period);
            this.code.break_unless(due, label, None);
            let left = this.code.binary(Ty::Float, Binary::Subtract, time, period);
            this.code.store(clock, left);
            this.call_event(timer.event, TypeId::ROOT, node, Vec::new(), NOWHERE);
            this.return_if_removed(node);
        });
    }
}
