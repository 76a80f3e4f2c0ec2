//! Works out the range of each int, and removes the checks that cannot fail.
//!
//! A local has one range for the whole function: all that is ever stored in it. An end that grows after the local was
//! read is given up at once, so a counter comes out as "never negative", and its loop's own test supplies the other end.

use rustc_hash::FxHashSet;

use super::interval::Interval;
use crate::abi::*;
use crate::compiler::ir::*;

const MOST_ROUNDS: usize = 6;
const LENGTH: Interval = Interval { low: 0, high: MAX_VALUE_BYTES as i64 };
/// A loop need not test for an interruption if it calls nothing and ends within so many statements.
const QUICK_STATEMENTS: i64 = 1 << 24;
/// Nor need one this short that walks a list or string: few are long, and the longest takes about a second.
const QUICK_WALK: i64 = 32;

enum Learnt {
    Range(TempId, Interval),
    Less(Operand, Operand),
}

struct Analysis<'a> {
    function: &'a Function,
    temps: IdVec<TempId, Interval>,
    /// The operation that defines each temporary, for those that matter here.
    definitions: IdVec<TempId, Option<Op>>,
    locals: IdVec<LocalId, Option<Interval>>,
    was_read: IdVec<LocalId, bool>,
    less: FxHashSet<(Operand, Operand)>,
    /// What to take back on leaving a body.
    undo: Vec<Learnt>,
    /// For each block with a result, all that it has given.
    results: IdVec<LabelId, Option<Interval>>,
    has_converged: bool,
    rewriting: bool,
}

pub(super) fn narrow(function: &mut Function) {
    let matters = |stmt: &Stmt| {
        matches!(
            stmt,
            Stmt::Check { .. }
                | Stmt::Loop { .. }
                | Stmt::Let(_, Op::Binary(Binary::Divide | Binary::Remainder, ..))
        )
    };
    if !any_statement(&function.body, &matters) {
        return;
    }
    let mut body = std::mem::take(&mut function.body);
    let mut analysis = Analysis {
        function,
        temps: function.temps.map(|_| Interval::ANY),
        definitions: function.temps.map(|_| None),
        locals: function.locals.map(|_| None),
        was_read: function.locals.map(|_| false),
        less: FxHashSet::default(),
        undo: Vec::new(),
        results: (0..function.label_count).map(|_| None).collect(),
        has_converged: false,
        rewriting: false,
    };
    for _ in 0..MOST_ROUNDS {
        analysis.rewriting = std::mem::replace(&mut analysis.has_converged, true);
        analysis.scope(&mut body, None);
        if analysis.rewriting {
            break;
        }
    }
    function.body = body;
}

impl Analysis<'_> {
    fn range(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Int(value) => Interval::new(value.into(), value.into()),
            Operand::Temp(temp) => self.temps[temp],
            _ => Interval::ANY,
        }
    }

    fn is_int(&self, operand: Operand) -> bool {
        self.function.repr(operand) == Repr::Word
    }

    fn scope(&mut self, body: &mut Body, assumed: Option<(Operand, bool)>) {
        let mark = self.undo.len();
        if let Some((condition, value)) = assumed {
            self.assume(condition, value);
        }
        body.retain_mut(|stmt| self.is_needed(stmt));
        for learnt in self.undo.drain(mark..).rev() {
            match learnt {
                Learnt::Range(temp, before) => self.temps[temp] = before,
                Learnt::Less(a, b) => _ = self.less.remove(&(a, b)),
            }
        }
    }

    fn assume(&mut self, condition: Operand, value: bool) {
        if let Some(&Some(Op::Binary(Binary::Compare(test), a, b))) =
            condition.temp().map(|temp| &self.definitions[temp])
            && self.is_int(a)
        {
            self.assume_test(if value { test } else { test.negated() }, a, b);
        }
    }

    fn assume_test(&mut self, test: Comparison, a: Operand, b: Operand) {
        for (test, a, b) in [(test, a, b), (test.swapped(), b, a)] {
            if let Operand::Temp(temp) = a {
                self.undo.push(Learnt::Range(temp, self.temps[temp]));
                self.temps[temp] = self.temps[temp].given(test, self.range(b));
            }
            if test == Comparison::Less && self.less.insert((a, b)) {
                self.undo.push(Learnt::Less(a, b));
            }
        }
    }

    fn is_needed(&mut self, stmt: &mut Stmt) -> bool {
        match *stmt {
            Stmt::Let(temp, ref mut op) => self.define(temp, op),
            Stmt::Check { check: Check::Index { index, length, .. }, .. } => {
                let is_below = self.range(index).always(Comparison::Less, self.range(length))
                    || self.less.contains(&(index, length));
                let passes = self.range(index).is_natural() && is_below;
                self.assume_test(Comparison::GreaterEqual, index, Operand::Int(0));
                self.assume_test(Comparison::Less, index, length);
                return !(passes && self.rewriting);
            }
            Stmt::Check { check: Check::Divisor { divisor, .. }, .. } => {
                return self.range(divisor).contains(0) || !self.rewriting;
            }
            Stmt::Store { place: Place { root: Root::Local(local), .. }, value, .. }
                if self.function.locals[local] == Ty::Int =>
            {
                self.store(local, self.range(value));
            }
            Stmt::If { condition, ref mut then, ref mut otherwise } => {
                self.scope(then, Some((condition, true)));
                self.scope(otherwise, Some((condition, false)));
                if diverges(then) != diverges(otherwise) {
                    self.assume(condition, diverges(otherwise));
                }
            }
            Stmt::Break(label, Some(value)) => {
                self.results[label] = Some(
                    self.results[label].map_or(self.range(value), |so_far| so_far.union(self.range(value))),
                );
            }
            Stmt::Block { label, result: Some(result), ref mut body } => {
                self.scope(body, None);
                self.temps[result] = self.results[label].take().unwrap_or(Interval::ANY);
            }
            Stmt::Loop { ref mut body, ref mut poll, .. } => {
                self.scope(body, None);
                poll.take_if(|_| self.rewriting && self.ends_quickly(body));
            }
            _ => stmt.bodies_mut().for_each(|inner| self.scope(inner, None)),
        }
        true
    }

    fn store(&mut self, local: LocalId, value: Interval) {
        let before = self.locals[local].unwrap_or(value);
        let mut after = before.union(value);
        if self.was_read[local] && after != before {
            after.low = if after.low < before.low { Interval::ANY.low } else { after.low };
            after.high = if after.high > before.high { Interval::ANY.high } else { after.high };
            self.has_converged = false;
        }
        self.locals[local] = Some(after);
    }

    fn define(&mut self, temp: TempId, op: &mut Op) {
        self.temps[temp] = match *op {
            Op::Load(Place { root: Root::Local(local), .. }) if self.function.locals[local] == Ty::Int => {
                self.was_read[local] = true;
                *self.locals[local].get_or_insert(Interval::ANY)
            }
            Op::Load(Place { root: Root::Length(_), .. }) | Op::Unary(Unary::TextLength, _) => LENGTH,
            Op::Use(value) => self.range(value),
            Op::Unary(Unary::Negate, value) if self.is_int(value) => {
                self.range(Operand::Int(0)).binary(Binary::Subtract, self.range(value))
            }
            Op::Binary(operation, a, b) if self.is_int(a) => {
                let (left, right) = (self.range(a), self.range(b));
                let natural = left.is_natural() && right.is_natural();
                match operation {
                    _ if !self.rewriting => {}
                    Binary::Divide if natural => *op = Op::Binary(Binary::DivideNatural, a, b),
                    Binary::Remainder if natural => *op = Op::Binary(Binary::RemainderNatural, a, b),
                    Binary::Compare(test) if left.always(test, right) => *op = Op::Use(Operand::TRUE),
                    Binary::Compare(test) if left.always(test.negated(), right) => {
                        *op = Op::Use(Operand::FALSE)
                    }
                    _ => {}
                }
                left.binary(operation, right)
            }
            _ => Interval::ANY,
        };
        if matches!(op, Op::Binary(..))
            || matches!(op, Op::Load(place) if place.local().is_some() && place.steps.is_empty())
        {
            self.definitions[temp] = Some(op.clone());
        }
    }

    /// Whether the loop moves a counter one way on every turn, within a range short enough for what each turn does.
    fn ends_quickly(&self, body: &Body) -> bool {
        let Some(Stmt::Store { place, value: Operand::Temp(next), .. }) = body.last() else { return false };
        let Some(Op::Binary(Binary::Add | Binary::Subtract, Operand::Temp(current), Operand::Int(1..))) =
            self.definitions[*next]
        else {
            return false;
        };
        let spoils_it = |stmt: &Stmt| match stmt {
            Stmt::Store { place: other, .. } => other == place,
            // Walking a string in step with the counter is quick even where its chars differ in size.
            Stmt::Call(Call { callee: Callee::Runtime(Runtime::CharAt), arguments, .. }) => {
                !matches!(arguments[1], Argument::Value(index) if index == Operand::Temp(current))
            }
            _ => matches!(stmt, Stmt::Loop { .. } | Stmt::Call(_) | Stmt::Copy { .. } | Stmt::Clear(_)),
        };
        let (Interval { low, high }, size) = (self.temps[*next], count(body) as i64);
        let is_short_walk = low >= 0 && high == LENGTH.high && size <= QUICK_WALK;
        self.definitions[current] == Some(Op::Load(place.clone()))
            && body.iter().any(|stmt| stmt.result() == Some(current))
            && !any_statement(&body[..body.len() - 1], &spoils_it)
            && ((high - low) * size <= QUICK_STATEMENTS || is_short_walk)
    }
}
