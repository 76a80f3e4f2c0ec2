//! Statements: branches, loops, and the checks that lead to a fault.

use super::function::Lowering;
use super::out::Label;
use crate::abi::wasm::FUEL;
use crate::abi::*;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::{self, Body, Check, LabelId, Operand, Stmt};

impl Lowering<'_> {
    pub(super) fn body(&mut self, body: &[Stmt]) {
        self.skip_to_point(body);
        for stmt in body {
            if self.holds_point(stmt) {
                self.out.end();
            }
            self.statement(stmt);
        }
    }

    fn statement(&mut self, stmt: &Stmt) {
        match *stmt {
            Stmt::Let(temp, ref op) => {
                self.operation(op, self.function.temps[temp].repr());
                self.assign(Holder::Temp(temp));
            }
            Stmt::Deref { node, reference, site } => {
                self.generations(reference).ins().i32_ne();
                self.fault_if(FaultCode::BadReference, site, |this| {
                    this.operand(reference).ins().i32_wrap_i64();
                    this.operand(reference).ins().i64_const(32).i64_shr_u().i32_wrap_i64();
                    2
                });
                self.operand(reference).ins().i32_wrap_i64();
                self.assign(Holder::Temp(node));
            }
            Stmt::Check { check: Check::Index { index, length, code }, site } => {
                let both = |this: &mut Self| [index, length].map(|each| _ = this.operand(each)).len();
                both(self);
                self.out.ins().i32_ge_u();
                self.fault_if(code, site, both);
            }
            Stmt::Check { check: Check::Divisor { dividend, divisor, code }, site } => {
                self.operand(divisor).ins().i32_eqz();
                self.fault_if(code, site, |this| {
                    this.operand(dividend);
                    1
                });
            }
            Stmt::Store { ref place, value } => self.store(place, value),
            Stmt::Copy { ref to, ref from } => self.copy(to, from),
            Stmt::Clear(ref place) => {
                let (address, bytes) = (self.scratch[0], self.size_of(place));
                self.address(place).set(address);
                self.clear(address, 0, bytes);
            }
            Stmt::Call(ref call) => self.call(stmt, call),
            Stmt::If { condition, ref then, ref otherwise } => self.branch(stmt, condition, then, otherwise),
            Stmt::Switch { value, ref cases } => self.switch(stmt, value, cases),
            Stmt::Block { label, result, ref body } => {
                let repr = result.map(|temp| self.function.temps[temp].repr());
                self.labels.insert(label, self.out.block(repr));
                self.body(body);
                // With a result, only the end of a branch that no value can take gets here.
                repr.into_iter().for_each(|repr| _ = self.operand(Operand::zero(repr)));
                self.out.end();
                result.into_iter().for_each(|temp| self.assign(Holder::Temp(temp)));
            }
            Stmt::Loop { label, ref body, poll } => self.repeat(stmt, label, body, poll),
            Stmt::Break(LabelId::RETURN, result) => self.leave_function(result),
            Stmt::Break(label, value) => {
                value.into_iter().for_each(|value| _ = self.operand(value));
                self.out.jump(self.labels[&label]);
            }
        }
    }

    fn fault_if(&mut self, code: FaultCode, site: SiteId, values: impl FnOnce(&mut Self) -> usize) {
        self.out.rarely();
        self.raise(code, site, values);
        self.out.end();
    }

    fn branch(&mut self, stmt: &Stmt, condition: Operand, then: &[Stmt], otherwise: &[Stmt]) {
        if let Some((_, breaks_if, label)) = stmt.as_guard().filter(|guard| guard.2 != LabelId::RETURN) {
            self.operand(condition);
            if !breaks_if {
                self.out.ins().i32_eqz();
            }
            return self.out.jump_if(self.labels[&label]);
        }
        if self.holds_point(stmt) {
            self.is_wanted_in(then);
            self.operand(condition);
            self.out.get(self.points.wanted).ins().select();
        } else {
            self.operand(condition);
        }
        self.out.when();
        self.body(then);
        if !otherwise.is_empty() {
            self.out.ins().else_();
            self.body(otherwise);
        }
        self.out.end();
    }

    fn switch(&mut self, stmt: &Stmt, value: Operand, cases: &[(Vec<u32>, Body)]) {
        /// A few tests are predicted better than a jump through a table.
        const MOST_TESTS: usize = 5;
        /// Browsers refuse a longer one.
        const LONGEST_TABLE: u32 = 65_000;
        let after = self.out.block(None);
        let mut arms: Vec<Label> = cases.iter().map(|_| self.out.block(None)).collect();
        arms.reverse();
        if self.holds_point(stmt) {
            self.out.get(self.points.wanted).rarely();
            for ((_, body), &arm) in cases.iter().zip(&arms) {
                self.is_wanted_in(body).jump_if(arm);
            }
            self.out.end();
        }
        let runs = cases.iter().zip(&arms);
        let runs = runs.flat_map(|((values, _), &arm)| {
            values.chunk_by(|a, b| a.checked_add(1) == Some(*b)).map(move |run| (run, arm))
        });
        let values = || cases.iter().flat_map(|(values, _)| values.iter().copied());
        let (lowest, highest) = (values().min().unwrap_or(0), values().max().unwrap_or(0));
        if runs.clone().count() <= MOST_TESTS || highest - lowest >= LONGEST_TABLE {
            for (run, arm) in runs {
                self.operand(value).add(run[0].wrapping_neg()).word(run.len() as u32).ins().i32_lt_u();
                self.out.jump_if(arm);
            }
            self.out.jump(after);
        } else {
            let otherwise = self.out.distance(after);
            let mut table = vec![otherwise; (highest - lowest) as usize + 1];
            for (run, arm) in runs {
                table[(run[0] - lowest) as usize..][..run.len()].fill(self.out.distance(arm));
            }
            self.operand(value).add(lowest.wrapping_neg()).ins().br_table(table, otherwise);
        }
        for (_, body) in cases {
            self.out.end();
            self.body(body);
            self.out.jump(after);
        }
        self.out.end();
    }

    fn repeat(&mut self, stmt: &Stmt, label: LabelId, body: &[Stmt], poll: Option<SiteId>) {
        if self.is_point(stmt) {
            self.land_at_loop(stmt);
        }
        self.labels.insert(label, self.out.block(None));
        let top = self.out.repeat();
        match poll {
            Some(site) => {
                self.turns_while_fuel_lasts(body);
                self.poll(FaultCode::LoopLimit, site);
                if self.is_point(stmt) {
                    self.go_on_in_new_call(stmt);
                }
            }
            None => self.body(body),
        }
        self.out.jump(top);
        self.out.end();
        self.out.end();
    }

    /// With the poll outside this inner loop, its call does not cost each turn any registers.
    fn turns_while_fuel_lasts(&mut self, body: &[Stmt]) {
        let burns = |stmt: &Stmt| matches!(stmt, Stmt::Loop { poll: Some(_), .. }) || stmt.callee().is_some();
        let has_own_fuel = !ir::any_statement(body, &burns);
        if has_own_fuel {
            self.out.word(0).load(Repr::Word, FUEL).set(self.own_fuel);
        }
        let turn = self.out.repeat();
        self.body(body);
        if has_own_fuel {
            self.out.get(self.own_fuel).add(u32::MAX).ins().local_tee(self.own_fuel.0);
        } else {
            self.burn_fuel();
        }
        self.out.hint(true).jump_if(turn);
        self.out.end();
    }
}
