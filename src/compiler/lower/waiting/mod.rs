//! Functions that wait.
//!
//! To wait, a function saves its locals in a *frame*, which is a closure whose code names the wait, puts that in the
//! global `suspended`, and returns. Each caller sees that, and does the same with a frame that holds its callee's,
//! until a `start` or an event gives the outermost to a task. To go on, the function is called with its frame.
//!
//! Such a function is first written as any other is, with its waits noted. `resumable` then rewrites it.

mod crossings;
mod resumable;
mod resume;
mod tasks;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(super) use self::tasks::keep_tasks_going;
use super::Writer;
use super::location::{Access, Base, Location};
use super::value::Value;
use crate::abi::{FaultCode, Runtime, SiteId, THIS, Tasks, Ty};
use crate::compiler::ir::{self, Binary, Check, Comparison, Operand, Place, Root, Step, Stmt, Unary};
use crate::compiler::typed::{ExprId, FunctionId, Wait};
use crate::source::Span;

/// A frame knows an argument, as it was given, by this.
const ARGUMENT: &str = "#argument";
/// So that 0.1 seconds, which is a little more than that as a float, is 6 frames.
const ROUNDING_IN_FRAMES: f64 = 1e-6;

type Named = (Rc<str>, ir::LocalId);

#[derive(Default)]
pub(super) struct Waits {
    /// The locals that a wait here must keep, outermost first.
    scope: Vec<Named>,
    /// Each that has ever been in `scope`.
    named: Vec<ir::LocalId>,
    /// By the site of the call that stands for it.
    points: FxHashMap<SiteId, Point>,
}

struct Point {
    scope: Vec<Named>,
    /// The result of the call that waits. Absent for a `wait` itself.
    awaits: Option<Ty>,
}

impl Writer<'_, '_> {
    fn tasks(&self) -> Tasks {
        self.unit.schema.tasks.expect("something waits")
    }

    /// Its parameters are its node, its frame or none, and then the rest.
    pub(super) fn waiting_function(&mut self, id: FunctionId) {
        let (function, frame) = (&self.program.functions[id], self.code.parameter(Ty::Frame));
        let span = function.span.expect("it is in the source");
        self.waits = Some(Waits::default());
        if function.owner.is_some() {
            // The object may go during a wait, so each use checks it.
            let this = self.variable_holding(self.this.clone(), span);
            self.keep_while_waiting(THIS, &this);
            self.this = Value::Place(this);
        }
        for &local in &function.parameters {
            let value = self.take_parameter(&function.body.locals[local]);
            self.declare(local, value, span);
            let argument = self.variable_holding(Value::Place(self.locals[&local].clone()), span);
            self.keep_while_waiting(ARGUMENT, &argument);
        }
        self.result_and_body(id, span);
        let waits = self.waits.take().expect("it has been put there");
        self.make_resumable(id, frame, waits);
    }

    /// The locals that `write` declares end with it.
    pub(super) fn scope(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = self.waits.as_ref().map_or(0, |waits| waits.scope.len());
        write(self);
        if let Some(waits) = &mut self.waits {
            waits.scope.truncate(outer);
        }
    }

    /// If the location is in a local, each wait saves that, until the scope ends.
    pub(super) fn keep_while_waiting(&mut self, name: &str, location: &Location) {
        if let (Some(waits), &Base::Root(Root::Local(local))) = (&mut self.waits, &location.base) {
            waits.scope.push((name.into(), local));
            waits.named.push(local);
        }
    }

    /// The same, unless it is a variable, which is kept already.
    pub(super) fn keep_while_waiting_once(&mut self, name: &str, location: &Location) {
        let is_it =
            |(_, local): &Named| matches!(location.base, Base::Root(Root::Local(root)) if root == *local);
        if self.waits.as_ref().is_some_and(|waits| !waits.scope.iter().any(is_it)) {
            self.keep_while_waiting(name, location);
        }
    }

    /// An index may have been checked before a wait, and so by an earlier version of the game.
    pub(super) fn check_again_after_wait(&mut self, place: &Place) {
        if self.waits.is_none() || place.has_only_fields() {
            return;
        }
        let (schema, site) = (&self.unit.schema, self.code.function.site);
        let mut ty = self.code.function.place_ty(&place.root.into(), schema).clone();
        for &step in &place.steps {
            if let (Step::Element(index), &Ty::Array(_, length)) = (step, &ty) {
                let check =
                    Check::Index { index, length: Operand::Int(length as i32), code: FaultCode::ArrayIndex };
                self.code.emit(Stmt::Check { check, site });
            }
            ty = step.ty(&ty, schema).clone();
        }
    }

    pub(super) fn wait(&mut self, kind: Wait, operand: ExprId, span: Span) -> Value {
        let site = self.site(span);
        match kind {
            Wait::Frames => {
                let frames = self.scalar(operand);
                let frames = self.code.unary(Ty::Float, Unary::IntToFloat, frames);
                self.wait_frames(frames, span);
            }
            Wait::Seconds => {
                let (seconds, rate) =
                    (self.scalar(operand), self.code.runtime(Ty::Float, Runtime::FrameRate, &[], site));
                let frames = self.code.binary(Ty::Float, Binary::Multiply, seconds, rate);
                let frames =
                    self.code.binary(Ty::Float, Binary::Subtract, frames, Operand::float(ROUNDING_IN_FRAMES));
                let frames = self.code.unary(Ty::Float, Unary::Ceil, frames);
                self.wait_frames(frames, span);
            }
            Wait::Until => self.repeat(None, |this, label| {
                let holds = this.scalar(operand);
                this.code.break_if(Comparison::NotEqual, [holds, Operand::FALSE], label, None);
                this.wait_frames(Operand::float(1.0), span);
            }),
        }
        Value::Void
    }

    fn wait_frames(&mut self, frames: Operand, span: Span) {
        let (delay, one) = (Root::Global(self.tasks().delay), Operand::float(1.0));
        self.code.store(delay, one);
        let is_longer = self.code.compare(Comparison::Greater, frames, one);
        self.when(is_longer, |this| this.code.store(delay, frames));
        let site = self.site(span);
        // This only marks the place.
        self.code.runtime(Ty::Void, Runtime::NewClosure, &[], site);
        self.note_point(site, None);
    }

    pub(super) fn wait_in_last_call(&mut self, result: &Ty) {
        let Some(Stmt::Call(call)) = self.code.function.body.last() else {
            unreachable!("a call has been written")
        };
        self.note_point(call.site, Some(result.clone()));
    }

    fn note_point(&mut self, site: SiteId, awaits: Option<Ty>) {
        let waits = self.waits.as_mut().expect("the checker found that this function waits");
        waits.points.insert(site, Point { scope: waits.scope.clone(), awaits });
    }

    fn whole_local(&self, local: ir::LocalId) -> Location {
        Location::new(self.code.function.locals[local].clone(), Root::Local(local), Access::Writable)
    }
}
