//! Gives a loop a second version with fewer checks, and tests once, before it starts, whether that one may run.
//!
//! A check moves out if it is the same on every turn, or if its index moves in step with the loop's counter, so that
//! trying the first turn and the last is enough. With it go the loads that it guards, such as that of a grid's row.
//! Where any would fail, the loop runs as it was written, and so faults at the same place as ever.

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::{Effects, Writes, region};
use super::inline::Renaming;
use crate::abi::*;
use crate::compiler::ir::*;

/// In statements. Both versions must be compiled.
const LONGEST: usize = 200;
/// It is worth that if there is a check fewer for each so many statements.
const STATEMENTS_PER_CHECK: usize = 24;
const FEWEST_CHECKS: usize = 2;
/// A loop this short that walks a list need not test for an interruption: the longest list takes about a second.
const QUICK_WALK: usize = 64;

pub(super) fn version(function: &mut Function, schema: &Schema, effects: &Effects) {
    let mut body = std::mem::take(&mut function.body);
    let mut lists = FxHashMap::default();
    each_statement(&body, &mut |stmt| {
        if let Stmt::Let(items, Op::Load(Place { root: Root::Items(Operand::Temp(list)), .. })) = *stmt
            && matches!(function.temps[list], Ty::List(_))
        {
            lists.insert(items, Operand::Temp(list));
        }
    });
    each_statement_mut(&mut body, &mut |stmt| {
        let Stmt::Loop { body: turn, .. } = &*stmt else { return };
        if is_worth_trying(turn) {
            let writes = effects.of_body(turn, function, schema);
            let mut code = Builder::resume(function.take());
            let slow = code.function.new_label();
            let versions = Prelude::new(&mut code, schema, &lists, writes, turn, slow).versions(stmt);
            *function = Function { body: Vec::new(), ..code.function };
            versions.into_iter().for_each(|versions| *stmt = versions);
        }
    });
    function.body = body;
}

/// Beside a call, a check costs little. And with none, no list that the loop has looked into can be collected.
fn is_worth_trying(turn: &Body) -> bool {
    let mut checks = 0;
    each_statement(turn, &mut |stmt| {
        checks += usize::from(matches!(stmt, Stmt::Check { .. } | Stmt::Deref { .. }))
    });
    let spoils_it = |stmt: &Stmt| match stmt {
        Stmt::Call(call) => !call.callee.is_arithmetic(),
        _ => matches!(stmt, Stmt::Loop { .. }),
    };
    checks >= FEWEST_CHECKS && count(turn) <= LONGEST && !any_statement(turn, &spoils_it)
}

/// A local that goes one way by a constant at the end of each turn, and is tested at the start.
struct Counter {
    local: Root,
    /// Its value in this turn.
    current: TempId,
    change: i32,
}

/// What runs before the quick version.
struct Prelude<'a> {
    code: &'a mut Builder,
    schema: &'a Schema,
    /// The list that each address of items is of.
    lists: &'a FxHashMap<TempId, Operand>,
    writes: Writes,
    /// Breaking to this runs the loop as it was written.
    slow: LabelId,
    /// The temporaries that the loop still defines.
    inside: FxHashSet<TempId>,
    /// In a loop that tests an object's type, a member may exist only on one side of the test.
    tests_types: bool,
    counter: Option<Counter>,
    /// Each temporary that moves in step with the counter: the one that it is made from, and how.
    steps: FxHashMap<TempId, (TempId, Binary, Operand)>,
    /// The least and the greatest value of those that have been needed, once the loop's test has been passed.
    ends: FxHashMap<TempId, [Operand; 2]>,
    required: FxHashSet<(Comparison, Operand, Operand)>,
    /// Whether every turn comes to the statement in hand.
    is_certain: bool,
    removed: usize,
    walks_a_list: bool,
}

impl<'a> Prelude<'a> {
    fn new(
        code: &'a mut Builder,
        schema: &'a Schema,
        lists: &'a FxHashMap<TempId, Operand>,
        writes: Writes,
        turn: &Body,
        slow: LabelId,
    ) -> Prelude<'a> {
        let mut inside = FxHashSet::default();
        each_statement(turn, &mut |stmt| inside.extend(stmt.result()));
        Prelude {
            counter: counter_of(turn, &code.function),
            code,
            schema,
            lists,
            writes,
            slow,
            inside,
            tests_types: any_statement(turn, &|stmt| matches!(stmt, Stmt::Switch { .. })),
            steps: FxHashMap::default(),
            ends: FxHashMap::default(),
            required: FxHashSet::default(),
            is_certain: true,
            removed: 0,
            walks_a_list: false,
        }
    }

    /// What takes the loop's place, if that is any better.
    fn versions(mut self, written: &Stmt) -> Option<Stmt> {
        let Stmt::Loop { label, mut body, poll } = written.clone() else { return None };
        let (size, mut tests) = (count(&body), FxHashMap::default());
        body.retain_mut(|stmt| {
            match *stmt {
                Stmt::Let(temp, Op::Binary(Binary::Compare(test), a, b)) => {
                    _ = tests.insert(temp, (test, a, b))
                }
                _ if let Some((Operand::Temp(condition), breaks_on, _)) = stmt.as_guard()
                    && let Some(&(test, a, b)) = tests.get(&condition).filter(|_| self.is_certain)
                    && matches!(stmt.as_guard(), Some((.., to)) if to == label)
                    && self.bound_counter(if breaks_on { test.negated() } else { test }, a, b) =>
                {
                    return true;
                }
                _ => {}
            }
            self.stays(stmt)
        });
        if self.removed < FEWEST_CHECKS.max(size / STATEMENTS_PER_CHECK) {
            return None;
        }
        let function = &mut self.code.function;
        let (mut quick, done) = (std::mem::take(&mut function.body), function.new_label());
        let poll = poll.filter(|_| !self.walks_a_list || count(&body) > QUICK_WALK);
        quick.extend([Stmt::Loop { label, body, poll }, Stmt::Break(done, None)]);
        let mut as_written = vec![written.clone()];
        Renaming::default().apply(&mut as_written, &function.temps.clone(), None, function);
        as_written.insert(0, Stmt::Block { label: self.slow, result: None, body: quick });
        Some(Stmt::Block { label: done, result: None, body: as_written })
    }

    fn is_fixed(&self, operand: Operand) -> bool {
        operand.temp().is_none_or(|temp| !self.inside.contains(&temp))
    }

    fn require(&mut self, test: Comparison, a: Operand, b: Operand) {
        if self.required.insert((test, a, b)) {
            match self.code.compare(test, a, b) {
                Operand::TRUE => {}
                holds => self.code.break_unless(holds, self.slow, None),
            }
        }
    }

    /// For the test that lets a turn go on. Returns whether it is the first to limit the counter.
    fn bound_counter(&mut self, test: Comparison, a: Operand, limit: Operand) -> bool {
        let Some(Counter { local, current, change }) = self.counter else { return false };
        let last_within = match (test, change > 0) {
            _ if a != Operand::Temp(current) || !self.is_fixed(limit) || !self.ends.is_empty() => {
                return false;
            }
            (Comparison::Less, true) => -1,
            (Comparison::Greater, false) => 1,
            (Comparison::LessEqual, true) | (Comparison::GreaterEqual, false) => 0,
            _ => return false,
        };
        let (first, last) =
            (self.code.load(Ty::Int, local), self.code.int(Binary::Add, limit, Operand::Int(last_within)));
        // The counter must not wrap round after its last turn.
        match change > 0 {
            true => self.require(Comparison::LessEqual, last, Operand::Int(i32::MAX - change)),
            false => self.require(Comparison::GreaterEqual, last, Operand::Int(i32::MIN - change)),
        }
        let ends @ [least, greatest] = if change > 0 { [first, last] } else { [last, first] };
        self.require(Comparison::LessEqual, least, greatest);
        self.ends.insert(current, ends);
        true
    }

    /// Returns whether the statement must stay in the loop.
    fn stays(&mut self, stmt: &mut Stmt) -> bool {
        let mut is_fixed = !stmt.names_no_node();
        stmt.operands(|&operand| is_fixed &= self.is_fixed(operand));
        match *stmt {
            Stmt::Let(temp, ref op) if is_fixed && self.make_safe(temp, op) => {}
            Stmt::Deref { reference, .. } if is_fixed => {
                let is_usable = self.code.unary(Ty::Bool, Unary::IsUsable, reference);
                self.code.break_unless(is_usable, self.slow, None);
                self.removed += 1;
            }
            Stmt::Check { check: Check::Divisor { divisor, .. }, .. } if self.is_fixed(divisor) => {
                self.require(Comparison::NotEqual, divisor, Operand::Int(0));
                self.removed += 1;
                return false;
            }
            Stmt::Check { check: Check::Index { index, length, .. }, .. } => {
                let Some([least, greatest]) = self.is_fixed(length).then(|| self.range_of(index)).flatten()
                else {
                    return true;
                };
                self.require_within([least, greatest], length);
                self.walks_a_list |= least != greatest;
                self.removed += 1;
                return false;
            }
            Stmt::Let(temp, Op::Binary(operation @ (Binary::Add | Binary::Subtract), a, b)) => {
                let (moving, fixed) =
                    if operation == Binary::Add && self.is_fixed(a) { (b, a) } else { (a, b) };
                self.steps.extend(
                    moving
                        .temp()
                        .filter(|_| self.is_fixed(fixed))
                        .map(|from| (temp, (from, operation, fixed))),
                );
                return true;
            }
            _ => {
                let was_certain = std::mem::replace(&mut self.is_certain, false);
                stmt.bodies_mut().for_each(|inner| inner.retain_mut(|stmt| self.stays(stmt)));
                self.is_certain = was_certain && !may_leave(stmt, &mut Vec::new());
                return true;
            }
        }
        stmt.result().into_iter().for_each(|temp| _ = self.inside.remove(&temp));
        self.code.emit(stmt.clone());
        false
    }

    /// Ends that are in order and inside an array cannot have wrapped round, so all between them is inside too.
    fn require_within(&mut self, [least, greatest]: [Operand; 2], length: Operand) {
        self.require(Comparison::GreaterEqual, least, Operand::Int(0));
        if least != greatest {
            self.require(Comparison::LessEqual, least, greatest);
        }
        self.require(Comparison::Less, greatest, length);
    }

    /// An index beside the counter that only some turns use is most likely kept from an edge, where it would fail.
    fn range_of(&mut self, index: Operand) -> Option<[Operand; 2]> {
        let is_counter = self.counter.as_ref().is_some_and(|counter| index == Operand::Temp(counter.current));
        match self.is_fixed(index) {
            true => Some([index; 2]),
            false if is_counter || self.is_certain => self.ends_of(index.temp()?),
            false => None,
        }
    }

    fn ends_of(&mut self, temp: TempId) -> Option<[Operand; 2]> {
        if let Some(&known) = self.ends.get(&temp) {
            return Some(known);
        }
        let (from, operation, amount) = *self.steps.get(&temp)?;
        let ends = self.ends_of(from)?.map(|end| self.code.int(operation, end, amount));
        self.ends.insert(temp, ends);
        Some(ends)
    }

    /// Whether an operation on fixed operands can move out. It must be safe where the loop would not have run it.
    fn make_safe(&mut self, temp: TempId, op: &Op) -> bool {
        use Binary::*;
        let function = &self.code.function;
        let place = match op {
            Op::Load(place) => place,
            // Cranelift moves the rest of the arithmetic, and only an index is needed here.
            Op::Binary(Add | Subtract | Multiply | And | Or | Xor | ShiftLeft | ShiftRight, ..)
            | Op::Unary(Unary::TextLength, _) => {
                return function.temps[temp].repr() == Repr::Word;
            }
            _ => return false,
        };
        if !place.has_only_fields() || self.writes.contains(region(place.root, function, self.schema)) {
            return false;
        }
        match place.root {
            Root::Member(..) => !self.tests_types,
            Root::Item(items, index) => {
                let Some(&list) = items.temp().and_then(|items| self.lists.get(&items)) else { return false };
                let length = self.code.load(Ty::Int, Root::Length(list));
                self.require_within([index; 2], length);
                true
            }
            _ => true,
        }
    }
}

/// Whether it breaks out of itself. `own` has the labels that are inside it.
fn may_leave(stmt: &Stmt, own: &mut Vec<LabelId>) -> bool {
    match stmt {
        Stmt::Break(label, _) => return !own.contains(label),
        Stmt::Block { label, .. } => own.push(*label),
        _ => {}
    }
    stmt.bodies().flatten().any(|inner| may_leave(inner, own))
}

fn counter_of(turn: &Body, function: &Function) -> Option<Counter> {
    let (Stmt::Store { place, value: Operand::Temp(next) }, before) = turn.split_last()? else { return None };
    let definition = |temp: TempId| {
        before
            .iter()
            .find_map(|stmt| if let Stmt::Let(own, op) = stmt { (*own == temp).then_some(op) } else { None })
    };
    let (current, change) = match *definition(*next)? {
        Op::Binary(Binary::Add, Operand::Temp(current), Operand::Int(change @ 1..)) => (current, change),
        Op::Binary(Binary::Subtract, Operand::Temp(current), Operand::Int(change @ 1..)) => {
            (current, -change)
        }
        _ => return None,
    };
    let is_set_again =
        any_statement(before, &|stmt| matches!(stmt, Stmt::Store { place: other, .. } if other == place));
    let is_plain =
        function.locals[place.local()?] == Ty::Int && *definition(current)? == Op::Load(place.clone());
    (is_plain && !is_set_again).then_some(Counter { local: place.root, current, change })
}
