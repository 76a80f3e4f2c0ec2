//! Passes and returns arrays in place, where no one could tell that from a copy.

use super::effects::{Effects, Region, Shared, region};
use crate::abi::*;
use crate::compiler::ir::*;

/// How far back from a call to look for the copy that made its argument.
const REACH: usize = 64;

struct Elision<'a> {
    function: &'a Function,
    schema: &'a Schema,
    effects: &'a Effects,
    /// Which locals are named just twice: where they are filled, and where that is used.
    is_go_between: IdVec<LocalId, bool>,
}

pub(super) fn elide(function: &mut Function, schema: &Schema, effects: &Effects) {
    if !function.locals.values().any(Ty::is_aggregate) {
        return;
    }
    let mut body = std::mem::take(&mut function.body);
    let mut mentions = function.locals.map(|_| 0);
    each_statement(&body, &mut |stmt| {
        stmt.places(|place| {
            if let Some(local) = place.local() {
                mentions[local] += 1;
            }
        })
    });
    for &parameter in &function.parameters {
        if let Parameter::Aggregate(local) = parameter {
            mentions[local] = 0;
        }
    }
    Elision { function, schema, effects, is_go_between: mentions.map(|&count| count == 2) }.body(&mut body);
    function.body = body;
}

impl Elision<'_> {
    fn is_go_between(&self, place: &Place) -> bool {
        place.steps.is_empty() && place.local().is_some_and(|local| self.is_go_between[local])
    }

    fn body(&self, body: &mut Body) {
        for mut stmt in std::mem::take(body) {
            stmt.bodies_mut().for_each(|inner| self.body(inner));
            if !self.return_in_place(body, &stmt) {
                body.push(stmt);
                self.pass_in_place(body);
            }
        }
    }

    /// A function writes its result last of all, so the result can go straight to where it would be copied.
    fn return_in_place(&self, before: &mut Body, stmt: &Stmt) -> bool {
        let (Stmt::Copy { to, from }, Some(Stmt::Call(call))) = (stmt, before.last_mut()) else {
            return false;
        };
        let Some((Argument::Aggregate(result), others)) = call.arguments.split_last_mut() else {
            return false;
        };
        let is_also_given =
            others.iter().any(|other| matches!(other, Argument::Aggregate(place) if place.root == to.root));
        let fits = result == from && self.is_go_between(from) && to.local().is_some() && !is_also_given;
        if fits {
            *result = to.clone();
        }
        fits
    }

    /// For each array argument of the call that ends the body.
    fn pass_in_place(&self, body: &mut Body) {
        let Some(Stmt::Call(call)) = body.last() else { return };
        for index in 0..call.arguments.len() {
            let Some((at, original)) = self.original_of(body, index) else { continue };
            body.remove(at);
            if let Some(Stmt::Call(call)) = body.last_mut() {
                call.arguments[index] = Argument::Aggregate(original);
            }
        }
    }

    /// The copy that made an argument, and its source, if that stays as it is until the call has returned.
    fn original_of(&self, body: &Body, index: usize) -> Option<(usize, Place)> {
        let Some(Stmt::Call(call)) = body.last() else { return None };
        let Argument::Aggregate(copy) = &call.arguments[index] else { return None };
        if !self.is_go_between(copy) || !self.effects.only_reads(&call.callee, index) {
            return None;
        }
        let (at, original) = body.iter().enumerate().rev().take(REACH).find_map(|(at, stmt)| match stmt {
            Stmt::Copy { to, from } if to == copy => Some((at, from)),
            _ => None,
        })?;
        let writes = self.effects.of_body(&body[at + 1..], self.function, self.schema);
        let may_move =
            matches!(original.root, Root::Item(..)) && writes.contains(Region::Shared(Shared::LISTS));
        (!may_move && !writes.contains(region(original.root, self.function, self.schema)))
            .then(|| (at, original.clone()))
    }
}
