//! Statements: branches, loops, and the checks that lead to a fault.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder, MemFlagsData, TrapCode, Value, types};
use cranelift_frontend::Switch;

use super::function::{ADDRESS, Lowering, machine_type};
use crate::abi::*;
use crate::compiler::ir::{Body, Check, LabelId, Operand, Stmt, TempId};

impl Lowering<'_> {
    /// Returns whether control reaches the end of the body.
    pub(super) fn body(&mut self, body: &[Stmt]) -> bool {
        body.iter().all(|stmt| self.statement(stmt))
    }

    fn statement(&mut self, stmt: &Stmt) -> bool {
        match *stmt {
            Stmt::Let(temp, ref op) => {
                let value = self.operation(op, self.function.temps[temp].repr());
                self.define(temp, value);
            }
            Stmt::Deref { node, reference, site } => {
                let reference = self.operand(reference);
                let (address, usable) = self.follow(reference);
                self.require(usable, FaultCode::BadReference, site, |this| {
                    let generation = this.out.ins().ushr_imm_u(reference, 32);
                    [reference, generation].map(|half| this.out.ins().ireduce(types::I32, half)).to_vec()
                });
                self.define(node, address);
            }
            Stmt::Check { check: Check::Index { index, length, code }, site } => {
                let (index, length) = (self.operand(index), self.operand(length));
                let inside = self.out.ins().icmp(IntCC::UnsignedLessThan, index, length);
                self.require(inside, code, site, |_| vec![index, length]);
            }
            Stmt::Check { check: Check::Divisor { dividend, divisor, code }, site } => {
                let (dividend, divisor) = (self.operand(dividend), self.operand(divisor));
                self.require(divisor, code, site, |_| vec![dividend]);
            }
            Stmt::Store { ref place, value, .. } => {
                let value = self.operand(value);
                self.store(place, value);
            }
            Stmt::Copy { ref to, ref from } => {
                let (bytes, to, from) = (self.size_of(to), self.address(to), self.address(from));
                self.copy(to, from, bytes);
            }
            Stmt::Clear(ref place) => {
                let (bytes, to) = (self.size_of(place), self.address(place));
                self.clear(to, bytes);
            }
            Stmt::Call(ref call) => self.call(call, self.frame.roots.position(stmt)),
            Stmt::If { condition, ref then, ref otherwise } => {
                let after = self.out.create_block();
                self.branch(condition, then, otherwise, after);
                return self.join(after);
            }
            Stmt::Switch { value, ref cases } => return self.switch(value, cases),
            Stmt::Block { label, result, ref body } => return self.block(label, result, body),
            Stmt::Loop { label, ref body, poll } => return self.repeat(label, body, poll),
            Stmt::Break(LabelId::RETURN, result) => {
                self.leave_function(result);
                return false;
            }
            Stmt::Break(label, value) => {
                let value = value.map(|each| BlockArg::Value(self.operand(each)));
                self.jump(self.labels[&label], value);
                return false;
            }
        }
        true
    }

    fn jump(&mut self, to: clif::Block, value: Option<BlockArg>) {
        self.reached.insert(to);
        self.out.ins().jump(to, value.as_slice());
    }

    /// Goes on in a block whose predecessors are all known.
    pub(super) fn enter(&mut self, block: clif::Block) {
        self.out.switch_to_block(block);
        self.out.seal_block(block);
    }

    fn join(&mut self, block: clif::Block) -> bool {
        let reached = self.reached.contains(&block);
        if reached {
            self.enter(block);
        }
        reached
    }

    fn arm(&mut self, block: clif::Block, body: &[Stmt], after: clif::Block) {
        self.enter(block);
        if self.body(body) {
            self.jump(after, None);
        }
    }

    fn branch(&mut self, condition: Operand, then: &[Stmt], otherwise: &[Stmt], after: clif::Block) {
        let condition = self.operand(condition);
        // An arm that is empty or only breaks needs no block of its own.
        let [(yes, then), (no, otherwise)] = [then, otherwise].map(|arm| match arm {
            [] => (after, None),
            [Stmt::Break(label, None)] if *label != LabelId::RETURN => (self.labels[label], None),
            _ => (self.out.create_block(), Some(arm)),
        });
        self.reached.extend([yes, no]);
        self.out.ins().brif(condition, yes, &[], no, &[]);
        for (block, arm) in [(yes, then), (no, otherwise)] {
            if let Some(arm) = arm {
                self.arm(block, arm, after);
            }
        }
    }

    fn switch(&mut self, value: Operand, cases: &[(Vec<u32>, Body)]) -> bool {
        /// A few tests are predicted better than a jump through a table.
        const MOST_TESTS: usize = 5;
        let (value, after) = (self.operand(value), self.out.create_block());
        let blocks: Vec<clif::Block> = cases.iter().map(|_| self.out.create_block()).collect();
        let runs = cases.iter().zip(&blocks).flat_map(|((values, _), &block)| {
            values.chunk_by(|a, b| a.checked_add(1) == Some(*b)).map(move |run| (run, block))
        });
        if runs.clone().count() <= MOST_TESTS {
            for (run, block) in runs {
                let matches = if let [only] = *run {
                    self.out.ins().icmp_imm_u(IntCC::Equal, value, i64::from(only))
                } else {
                    let above_first =
                        self.out.ins().iadd_imm_s(value, i64::from(run[0].wrapping_neg() as i32));
                    self.out.ins().icmp_imm_u(IntCC::UnsignedLessThan, above_first, run.len() as i64)
                };
                let next = self.out.create_block();
                self.out.ins().brif(matches, block, &[], next, &[]);
                self.enter(next);
            }
            self.jump(after, None);
        } else {
            let mut table = Switch::new();
            runs.for_each(|(run, block)| run.iter().for_each(|&each| table.set_entry(each.into(), block)));
            table.emit(&mut self.out, value, after);
        }
        for ((_, body), block) in cases.iter().zip(blocks) {
            self.arm(block, body, after);
        }
        self.enter(after);
        true
    }

    fn block(&mut self, label: LabelId, result: Option<TempId>, body: &[Stmt]) -> bool {
        let after = self.out.create_block();
        let value = result
            .map(|temp| self.out.append_block_param(after, machine_type(self.function.temps[temp].repr())));
        self.labels.insert(label, after);
        if self.body(body) {
            // With a result, only the end of a branch that no value can take gets here.
            let zero = result
                .map(|temp| BlockArg::Value(self.operand(Operand::zero(self.function.temps[temp].repr()))));
            self.jump(after, zero);
        }
        let reached = self.join(after);
        if let Some((temp, value)) = result.zip(value).filter(|_| reached) {
            self.define(temp, value);
        }
        reached
    }

    fn repeat(&mut self, label: LabelId, body: &[Stmt], poll: Option<SiteId>) -> bool {
        let (top, after) = (self.out.create_block(), self.out.create_block());
        self.labels.insert(label, after);
        self.jump(top, None);
        self.out.switch_to_block(top);
        if let Some(site) = poll {
            self.test_limit(FaultCode::LoopLimit, site);
        }
        // Given a block of its own, the way back from a closing test would cost a second jump.
        if let Some((Stmt::If { condition, then, otherwise }, before)) = body.split_last() {
            if self.body(before) {
                self.branch(*condition, then, otherwise, top);
            }
        } else if self.body(body) {
            self.jump(top, None);
        }
        self.out.seal_block(top);
        self.join(after)
    }

    pub(super) fn test_limit(&mut self, code: FaultCode, site: SiteId) {
        let limit = self.control();
        let limit = self.out.ins().iadd_imm_u(limit, offset_of!(Control, limit) as i64);
        // Atomic, so that Cranelift neither hoists nor merges it.
        let limit = self.out.ins().atomic_load(ADDRESS, MemFlagsData::trusted(), limit);
        let stack = self.out.ins().get_frame_pointer(ADDRESS);
        let room = self.out.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, stack, limit);
        self.require(room, code, site, |_| Vec::new());
    }

    /// Faults unless the condition holds. `values` gives up to two words for the message.
    fn require(
        &mut self,
        condition: Value,
        code: FaultCode,
        site: SiteId,
        values: impl FnOnce(&mut Self) -> Vec<Value>,
    ) {
        let (fault, onward) = (self.out.create_block(), self.out.create_block());
        self.out.set_cold_block(fault);
        // Only the slow way of `set_pixel` makes this check, and the quick way should not have to jump over that.
        if code == FaultCode::NotACanvas {
            let current =
                self.out.current_block().filter(|&block| Some(block) != self.out.func.layout.entry_block());
            current.into_iter().chain([onward]).for_each(|block| self.out.set_cold_block(block));
        }
        self.out.ins().brif(condition, onward, &[], fault, &[]);
        self.enter(fault);
        let mut arguments = vec![self.word(code as u32)];
        arguments.extend(values(self));
        arguments.resize(3, arguments[0]);
        let call = self.new_call(site, None);
        self.call_function(self.unit.raise, &arguments, call);
        self.out.ins().trap(TrapCode::unwrap_user(1));
        self.enter(onward);
    }
}
