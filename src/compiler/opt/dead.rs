//! Removes values that nothing uses, and stores to locals that nothing reads.

use crate::abi::*;
use crate::compiler::ir::*;

struct Uses {
    temps: IdVec<TempId, u32>,
    locals: IdVec<LocalId, u32>,
}

pub(super) fn remove(function: &mut Function) {
    let mut uses = Uses { temps: function.temps.map(|_| 0), locals: function.locals.map(|_| 0) };
    for &parameter in &function.parameters {
        if let Parameter::Aggregate(local) = parameter {
            uses.locals[local] += 1;
        }
    }
    each_statement(&function.body, &mut |stmt| uses.count(stmt, 1));
    uses.sweep(&mut function.body);
}

impl Uses {
    fn count(&mut self, stmt: &Stmt, change: i32) {
        let add = |count: &mut u32| *count = count.wrapping_add_signed(change);
        stmt.operands(|operand| {
            if let Some(temp) = operand.temp() {
                add(&mut self.temps[temp]);
            }
        });
        let mut read = |place: &Place| {
            if let Some(local) = place.local() {
                add(&mut self.locals[local]);
            }
        };
        match stmt {
            Stmt::Store { .. } | Stmt::Clear(_) => {}
            Stmt::Copy { from, .. } => read(from),
            _ => stmt.places(read),
        }
    }

    /// Goes backwards, so that what only fed a dead statement is found dead in the same walk.
    fn sweep(&mut self, body: &mut Body) {
        body.reverse();
        body.retain_mut(|stmt| {
            stmt.bodies_mut().for_each(|inner| self.sweep(inner));
            let is_dead = match &*stmt {
                Stmt::Let(temp, _) => self.temps[*temp] == 0,
                Stmt::Store { place, .. } | Stmt::Copy { to: place, .. } | Stmt::Clear(place) => {
                    place.local().is_some_and(|local| self.locals[local] == 0)
                }
                Stmt::If { .. } | Stmt::Switch { .. } | Stmt::Block { result: None, .. } => {
                    stmt.bodies().all(Vec::is_empty)
                }
                _ => false,
            };
            if is_dead {
                self.count(stmt, -1);
            }
            !is_dead
        });
        body.reverse();
    }
}
