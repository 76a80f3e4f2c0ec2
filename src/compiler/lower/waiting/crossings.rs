//! Which intermediate values a function needs on both sides of a wait, as it does `a` in `a + ask()`.
//!
//! Waits are numbered from 1 in the order of the text, and a *time* is the number of those that come before.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::Point;
use crate::abi::{IdVec, Runtime, SiteId};
use crate::compiler::ir::{Call, Callee, Function, LocalId, Op, Stmt, TempId, any_statement};

/// From the time of a value's first mention to that of its last.
#[derive(Clone, Copy)]
pub(super) struct Times {
    first: u32,
    last: u32,
}

impl Times {
    pub fn waits(self) -> RangeInclusive<u32> {
        self.first + 1..=self.last
    }
}

#[derive(Clone)]
pub(super) struct TempLife {
    pub times: Times,
    /// What it is needed for after a wait. A reload keeps it only for the same purpose.
    pub purpose: String,
    /// Whether it is used outside the run of statements with no wait that defines it. Going on skips such runs.
    pub leaves_its_run: bool,
    run: u32,
    loop_depth: usize,
}

pub(super) struct Crossings<'a> {
    points: &'a FxHashMap<SiteId, Point>,
    /// Absent for a parameter.
    pub temps: IdVec<TempId, Option<TempLife>>,
    pub locals: IdVec<LocalId, Option<Times>>,
    /// The site of each wait.
    pub sites: Vec<SiteId>,
    run: u32,
    /// For each loop around this place, the temporaries from outside it that it uses.
    loops: Vec<Vec<TempId>>,
}

pub(super) fn is_wait(stmt: &Stmt, points: &FxHashMap<SiteId, Point>) -> bool {
    matches!(stmt, Stmt::Call(call) if points.contains_key(&call.site))
}

pub(super) fn holds_wait(stmt: &Stmt, points: &FxHashMap<SiteId, Point>) -> bool {
    any_statement(std::slice::from_ref(stmt), &|inner| is_wait(inner, points))
}

fn purpose(stmt: &Stmt) -> String {
    match stmt {
        Stmt::Let(_, Op::Binary(operation, ..)) => format!("{operation:?}"),
        Stmt::Call(Call { callee: Callee::Runtime(Runtime::Append(_)), .. }) => "join".to_owned(),
        Stmt::Call(_) => "call".to_owned(),
        _ => "place".to_owned(),
    }
}

impl<'a> Crossings<'a> {
    pub fn of(function: &Function, points: &'a FxHashMap<SiteId, Point>) -> Crossings<'a> {
        let (temps, locals) = (function.temps.map(|_| None), function.locals.map(|_| None));
        let mut crossings = Crossings { points, temps, locals, sites: Vec::new(), run: 0, loops: Vec::new() };
        function.body.iter().for_each(|stmt| crossings.statement(stmt));
        crossings
    }

    fn now(&self) -> u32 {
        self.sites.len() as u32
    }

    fn statement(&mut self, stmt: &Stmt) {
        let ends_run = u32::from(holds_wait(stmt, self.points));
        self.run += ends_run;
        let (now, mut position) = (self.now(), 0);
        stmt.operands(|operand| {
            position += 1;
            let Some(temp) = operand.temp() else { return };
            if let Some(life) = self.temps[temp].as_mut().filter(|life| life.times.last < now) {
                life.purpose = format!("{} {position}", purpose(stmt));
            }
            self.use_temp(temp);
        });
        let is_wait = is_wait(stmt, self.points);
        let mut locals = Vec::new();
        stmt.places(|place| locals.extend(place.local()));
        if let (Stmt::Call(call), true) = (stmt, is_wait) {
            // The place for the result is written when the wait is over.
            let gives_aggregate = self.points[&call.site].awaits.as_ref().is_some_and(|ty| ty.is_aggregate());
            let result = locals.pop_if(|_| gives_aggregate);
            locals.drain(..).for_each(|local| self.use_local(local));
            self.sites.push(call.site);
            locals.extend(result);
        }
        locals.into_iter().for_each(|local| self.use_local(local));

        let is_loop = matches!(stmt, Stmt::Loop { .. });
        self.loops.extend(is_loop.then(Vec::new));
        for body in stmt.bodies() {
            self.run += ends_run;
            body.iter().for_each(|inner| self.statement(inner));
        }
        for temp in self.loops.pop_if(|_| is_loop).unwrap_or_default() {
            self.use_temp(temp);
        }
        if let Some(temp) = stmt.result() {
            let times = Times { first: self.now(), last: self.now() };
            self.temps[temp] = Some(TempLife {
                times,
                purpose: String::new(),
                leaves_its_run: false,
                run: self.run,
                loop_depth: self.loops.len(),
            });
        }
        self.run += ends_run;
    }

    fn use_temp(&mut self, temp: TempId) {
        let now = self.now();
        let Some(life) = &mut self.temps[temp] else { return };
        life.times.last = now;
        life.leaves_its_run |= life.run != self.run;
        if let Some(users) = self.loops.get_mut(life.loop_depth) {
            users.push(temp);
        }
    }

    fn use_local(&mut self, local: LocalId) {
        let now = self.now();
        self.locals[local].get_or_insert(Times { first: now, last: now }).last = now;
    }
}
