//! Leaving a function in the middle, and coming back.
//!
//! To leave at a point, a function puts its live registers and the point's number in its frame. When it is next
//! called, each body on the way to that point skips to the statement that holds it, and there the registers are loaded.

use super::frame::{AGAIN, HEADER, Header, PAST_FRAME, SLOT};
use super::function::Lowering;
use super::out::{Label, Out};
use crate::abi::{Repr, Ty};
use crate::compiler::ir::{Operand, Stmt};

impl Lowering<'_> {
    /// Comes at the start of a body. Each of its statements that holds a point must come after one `end`.
    pub(super) fn skip_to_point(&mut self, body: &[Stmt]) {
        let ends: Vec<u32> = body
            .iter()
            .filter_map(|stmt| Some(self.points.within.get(&std::ptr::from_ref(stmt))?.end))
            .collect();
        let mut landings: Vec<Label> = ends.iter().map(|_| self.out.block(None)).collect();
        landings.reverse();
        let Some(last) = landings.pop() else { return };
        self.out.get(self.points.wanted).rarely();
        for (landing, end) in landings.into_iter().zip(ends) {
            self.out.get(self.points.wanted).word(end).ins().i32_lt_u();
            self.out.jump_if(landing);
        }
        self.out.jump(last);
        self.out.end();
    }

    pub(super) fn holds_point(&self, stmt: &Stmt) -> bool {
        self.points.within.contains_key(&std::ptr::from_ref(stmt))
    }

    pub(super) fn is_point(&self, stmt: &Stmt) -> bool {
        self.points.own.contains_key(&std::ptr::from_ref(stmt))
    }

    /// Puts on the stack whether the point that is being made for is in this body.
    pub(super) fn is_wanted_in(&mut self, body: &[Stmt]) -> &mut Out {
        let held = body.iter().filter_map(|stmt| self.points.within.get(&std::ptr::from_ref(stmt)).cloned());
        let numbers = held.reduce(|first, last| first.start..last.end).unwrap_or_default();
        self.out
            .get(self.points.wanted)
            .add(numbers.start.wrapping_neg())
            .word(numbers.len() as u32)
            .ins()
            .i32_lt_u();
        &mut self.out
    }

    pub(super) fn keep_registers(&mut self, point: &Stmt) {
        let (number, position) = self.points.own[&std::ptr::from_ref(point)];
        let live = self.frame.live_after(position);
        self.points.most_kept = self.points.most_kept.max(live.len() as u32);
        for ((register, repr), offset) in live.into_iter().zip((self.frame.spills..).step_by(SLOT as usize)) {
            self.out.get(self.frame.base).get(register).store(repr, offset);
        }
        self.own_header().word(number).store(Repr::Word, Header::Point as u32);
    }

    pub(super) fn load_registers(&mut self, point: &Stmt) {
        let live = self.frame.live_after(self.points.own[&std::ptr::from_ref(point)].1);
        for ((register, repr), offset) in live.into_iter().zip((self.frame.spills..).step_by(SLOT as usize)) {
            self.out.get(self.frame.base).load(repr, offset).set(register);
        }
        self.out.word(0).set(self.points.wanted);
    }

    /// Comes just before a loop that is a point.
    pub(super) fn land_at_loop(&mut self, point: &Stmt) {
        let number = self.points.own[&std::ptr::from_ref(point)].0;
        self.out.get(self.points.wanted).word(number).ins().i32_eq();
        self.out.rarely();
        self.load_registers(point);
        self.out.end();
    }

    /// Goes on with a loop's next turn in a new call. The first call makes all the others, so they do not pile up.
    pub(super) fn go_on_in_new_call(&mut self, point: &Stmt) {
        self.keep_registers(point);
        let result = (self.function.result != Ty::Void).then(|| self.function.result.repr());
        let placeholder = |this: &mut Self, repr| _ = this.operand(Operand::zero(repr));
        self.out.get(PAST_FRAME).word(AGAIN).ins().i32_and();
        self.out.when();
        result.into_iter().for_each(|repr| placeholder(self, repr));
        self.out.ins().return_();
        self.out.end();

        let again = self.out.repeat();
        self.out.get(PAST_FRAME).add(AGAIN);
        self.frame.arguments.clone().into_iter().for_each(|(_, repr)| placeholder(self, repr));
        self.out.ins().call(self.unit.indices[&self.id]);
        self.own_header().load(Repr::Word, Header::Point as u32).jump_if(again);
        self.out.ins().return_();
        self.out.end();
    }

    /// Calls one stackless function from another, by way of the trampoline. The arguments are in the slots.
    pub(super) fn call_stackless(&mut self, point: &Stmt, slot: u32) {
        self.keep_registers(point);
        let header = self.scratch[0];
        self.out.get(self.frame.base).add(HEADER.wrapping_neg()).set(header);
        self.out.get(header).word(0).store(Repr::Word, Header::Point as u32);
        self.out.get(header).word(slot).store(Repr::Word, Header::Function as u32);
        self.out.get(header).get(PAST_FRAME).store(Repr::Word, Header::Caller as u32);
        self.out.get(self.frame.base).ins().return_();
    }
}
