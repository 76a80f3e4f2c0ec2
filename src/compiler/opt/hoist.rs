//! Moves out of a loop the loads that give the same value on every turn. Cranelift then moves the arithmetic on them.

use rustc_hash::FxHashSet;

use super::effects::{Effects, Writes, region};
use crate::abi::*;
use crate::compiler::ir::*;

/// Each takes a register for the whole loop, and one that is spilled is just a load again.
const MOST_HOISTED: usize = 12;

struct Hoister<'a> {
    function: &'a Function,
    schema: &'a Schema,
    writes: Writes,
    /// The temporaries that the loop still defines.
    inside: FxHashSet<TempId>,
    /// In a loop that tests an object's type, a member may exist only on one side of the test.
    tests_types: bool,
    hoisted: Body,
}

pub(super) fn hoist(function: &mut Function, schema: &Schema, effects: &Effects) {
    let mut body = std::mem::take(&mut function.body);
    hoist_in(&mut body, function, schema, effects);
    function.body = body;
}

fn hoist_in(body: &mut Body, function: &Function, schema: &Schema, effects: &Effects) {
    for mut stmt in std::mem::take(body) {
        if let Stmt::Loop { body: turn, .. } = &mut stmt {
            // An outer loop's turns are long, and what it holds would crowd the inner one's registers.
            if !has_loop(turn) {
                let mut inside = FxHashSet::default();
                each_statement(turn, &mut |stmt| inside.extend(stmt.result()));
                let tests_types = any_statement(turn, &|stmt| matches!(stmt, Stmt::Switch { .. }));
                let writes = effects.of_body(turn, function, schema);
                let mut hoister =
                    Hoister { function, schema, writes, inside, tests_types, hoisted: Vec::new() };
                hoister.take_from(turn);
                body.append(&mut hoister.hoisted);
            }
        }
        stmt.bodies_mut().for_each(|inner| hoist_in(inner, function, schema, effects));
        body.push(stmt);
    }
}

impl Hoister<'_> {
    fn take_from(&mut self, body: &mut Body) {
        for mut stmt in std::mem::take(body) {
            match stmt {
                Stmt::Let(temp, ref op)
                    if self.hoisted.len() < MOST_HOISTED && self.is_invariant(&stmt, op) =>
                {
                    self.inside.remove(&temp);
                    self.hoisted.push(stmt);
                }
                _ => {
                    stmt.bodies_mut().for_each(|inner| self.take_from(inner));
                    body.push(stmt);
                }
            }
        }
    }

    /// It must also be safe where the loop would not have run it, so nothing that relies on a check can move.
    fn is_invariant(&self, stmt: &Stmt, op: &Op) -> bool {
        let mut depends = stmt.names_no_node();
        stmt.operands(|operand| depends |= operand.temp().is_some_and(|temp| self.inside.contains(&temp)));
        let Op::Load(place) = op else {
            return !depends
                && matches!(
                    op,
                    Op::Unary(Unary::TextLength | Unary::CanvasOf | Unary::ReferenceTo | Unary::IsUsable, _)
                );
        };
        let exists = match place.root {
            Root::Item(..) => false,
            Root::Member(..) => !self.tests_types,
            _ => true,
        };
        !depends
            && exists
            && place.has_only_fields()
            && !self.writes.contains(region(place.root, self.function, self.schema))
    }
}
