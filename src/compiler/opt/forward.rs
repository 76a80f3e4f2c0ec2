//! Reuses what is already known: constants, values computed before, values loaded or stored before, and checks passed.

use rustc_hash::FxHashMap;

use super::effects::{Effects, Region, Writes, region};
use crate::abi::*;
use crate::compiler::ir::*;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Op(Op),
    /// The node of a reference. No node is freed during a frame, so no call can undo this.
    Node(Operand),
    Passed(Check),
}

/// Counts writes. What was read at one time still holds if its region has not been written since.
type Time = u32;

struct Forwarder<'a> {
    function: &'a Function,
    schema: &'a Schema,
    effects: &'a Effects,
    known: FxHashMap<Key, (Operand, Time)>,
    /// What each entry replaced, so that leaving a body can forget what was learnt in it.
    undo: Vec<(Key, Option<(Operand, Time)>)>,
    replaced: IdVec<TempId, Option<Operand>>,
    unary: IdVec<TempId, Option<(Unary, Operand)>>,
    now: Time,
    local_written: IdVec<LocalId, Time>,
    shared_written: [Time; 256],
    folded_a_branch: bool,
}

/// Returns whether it found a branch that always goes one way.
pub(super) fn forward(function: &mut Function, schema: &Schema, effects: &Effects) -> bool {
    let mut body = std::mem::take(&mut function.body);
    let mut forwarder = Forwarder {
        function,
        schema,
        effects,
        known: FxHashMap::default(),
        undo: Vec::new(),
        replaced: function.temps.map(|_| None),
        unary: function.temps.map(|_| None),
        now: 0,
        local_written: function.locals.map(|_| 0),
        shared_written: [0; 256],
        folded_a_branch: false,
    };
    forwarder.scope(&mut body, None);
    let folded_a_branch = forwarder.folded_a_branch;
    function.body = body;
    folded_a_branch
}

impl Forwarder<'_> {
    fn learn(&mut self, key: Key, value: Operand) {
        let old = self.known.insert(key.clone(), (value, self.now));
        self.undo.push((key, old));
    }

    fn recall(&self, key: &Key) -> Option<Operand> {
        let &(value, time) = self.known.get(key)?;
        let Key::Op(Op::Load(place)) = key else { return Some(value) };
        let written = match region(place.root, self.function, self.schema) {
            Region::Local(local) => self.local_written[local],
            Region::Shared(shared) => self.shared_written[usize::from(shared.0)],
        };
        (time >= written).then_some(value)
    }

    fn forget(&mut self, writes: &Writes) {
        self.now += 1;
        for &local in writes.locals.iter() {
            self.local_written[local] = self.now;
        }
        writes.shared.each(|shared| self.shared_written[usize::from(shared.0)] = self.now);
    }

    fn assume(&mut self, (condition, value): (Operand, bool)) {
        self.learn(Key::Op(Op::Use(condition)), Operand::bool(value));
    }

    fn scope(&mut self, body: &mut Body, assumed: Option<(Operand, bool)>) {
        let mark = self.undo.len();
        if let Some(each) = assumed {
            self.assume(each);
        }
        let statements = std::mem::replace(body, Vec::with_capacity(body.len()));
        self.statements(statements, body);
        for (key, old) in self.undo.drain(mark..).rev() {
            match old {
                Some(old) => self.known.insert(key, old),
                None => self.known.remove(&key),
            };
        }
    }

    fn statements(&mut self, body: Body, out: &mut Body) {
        for mut stmt in body {
            if diverges(out) {
                break;
            }
            stmt.operands_mut(|operand| {
                *operand = operand.temp().and_then(|temp| self.replaced[temp]).unwrap_or(*operand)
            });
            if self.is_needed(&mut stmt, out) {
                out.push(stmt);
            }
        }
    }

    fn is_needed(&mut self, stmt: &mut Stmt, out: &mut Body) -> bool {
        match stmt {
            Stmt::Let(temp, op) => {
                let simpler = self.simplify(op);
                if let Op::Unary(operation, operand) = *op {
                    self.unary[*temp] = Some((operation, operand));
                }
                return self.define(*temp, Key::Op(op.clone()), simpler);
            }
            Stmt::Deref { node, reference, .. } => {
                return self.define(
                    *node,
                    Key::Node(*reference),
                    self.operand_of(Unary::ReferenceTo, *reference),
                );
            }
            Stmt::Check { check, .. } => {
                let is_needed = self.recall(&Key::Passed(*check)).is_none();
                self.learn(Key::Passed(*check), Operand::TRUE);
                return is_needed;
            }
            Stmt::If { condition, then, otherwise } => return self.branch(condition, then, otherwise, out),
            Stmt::Loop { body, .. } => self.forget(&self.effects.of_body(body, self.function, self.schema)),
            Stmt::Store { .. } | Stmt::Copy { .. } | Stmt::Clear(_) | Stmt::Call(_) => {
                let mut writes = Writes::default();
                self.effects.add_statement(&mut writes, stmt, self.function, self.schema);
                self.forget(&writes);
            }
            Stmt::Switch { .. } | Stmt::Block { .. } | Stmt::Break(..) => {}
        }
        if let Stmt::Store { place, value, .. } = stmt {
            self.learn(Key::Op(Op::Load(place.clone())), *value);
        }
        stmt.bodies_mut().for_each(|inner| self.scope(inner, None));
        true
    }

    fn define(&mut self, temp: TempId, key: Key, simpler: Option<Operand>) -> bool {
        self.replaced[temp] = simpler.or_else(|| self.recall(&key));
        if self.replaced[temp].is_none() {
            self.learn(key, Operand::Temp(temp));
        }
        self.replaced[temp].is_none()
    }

    fn branch(
        &mut self,
        condition: &mut Operand,
        then: &mut Body,
        otherwise: &mut Body,
        out: &mut Body,
    ) -> bool {
        if let Some(opposite) = self.operand_of(Unary::Not, *condition) {
            *condition = opposite;
            std::mem::swap(then, otherwise);
        }
        if let Operand::Bool(value) = self.recall(&Key::Op(Op::Use(*condition))).unwrap_or(*condition) {
            self.folded_a_branch = true;
            self.statements(std::mem::take(if value != 0 { then } else { otherwise }), out);
            return false;
        }
        self.scope(then, Some((*condition, true)));
        self.scope(otherwise, Some((*condition, false)));
        if diverges(then) != diverges(otherwise) {
            self.assume((*condition, diverges(otherwise)));
        }
        true
    }

    /// What an operand is the result of this operation on.
    fn operand_of(&self, operation: Unary, operand: Operand) -> Option<Operand> {
        self.unary[operand.temp()?].filter(|&(found, _)| found == operation).map(|(_, inner)| inner)
    }

    /// The operation's value, if that needs no code. Otherwise it may be made cheaper.
    fn simplify(&self, op: &mut Op) -> Option<Operand> {
        use Binary::*;
        let node = |reference| self.operand_of(Unary::ReferenceTo, reference);
        match *op {
            Op::Use(value) => Some(value),
            Op::Unary(Unary::Not, value) if let Some(inner) = self.operand_of(Unary::Not, value) => {
                Some(inner)
            }
            Op::Unary(Unary::FloatToInt, value)
                if let Some(int) = self.operand_of(Unary::IntToFloat, value) =>
            {
                Some(int)
            }
            Op::Unary(Unary::IsUsable, reference)
                if node(reference).or(self.recall(&Key::Node(reference))).is_some() =>
            {
                Some(Operand::TRUE)
            }
            Op::Unary(operation, value) => fold::unary(operation, value),
            Op::Binary(Add | Subtract | Or | Xor | ShiftLeft | ShiftRight, value, Operand::Int(0))
            | Op::Binary(Multiply | Divide, value, Operand::Int(1))
            | Op::Binary(Add, Operand::Int(0), value) => Some(value),
            Op::Binary(Compare(test), a, b) if a == b && self.function.repr(a) != Repr::Float => {
                Some(Operand::bool(test.holds(0, 0)))
            }
            Op::Binary(test @ Compare(_), a, b) if let Some((a, b)) = node(a).zip(node(b)) => {
                *op = Op::Binary(test, a, b);
                None
            }
            Op::Binary(Multiply, two, value @ Operand::Temp(_))
            | Op::Binary(Multiply, value @ Operand::Temp(_), two)
                if two == Operand::float(2.0) =>
            {
                *op = Op::Binary(Add, value, value);
                None
            }
            Op::Binary(Divide, value, Operand::Float(divisor)) if value.temp().is_some() => {
                // Only the reciprocal of a power of two is exact.
                let reciprocal = f64::from_bits(divisor).recip();
                if divisor << 12 == 0 && reciprocal.is_normal() {
                    *op = Op::Binary(Multiply, value, Operand::float(reciprocal));
                }
                None
            }
            Op::Binary(operation, a, b) => fold::binary(operation, a, b),
            Op::Load(_) | Op::Select(..) => None,
        }
    }
}
