//! Gives each part of an aggregate a local of its own, where nothing needs the whole. Those can live in registers.

use rustc_hash::FxHashMap;

use crate::abi::{Schema, Ty};
use crate::compiler::ir::*;

pub(super) fn split(function: &mut Function, schema: &Schema) {
    let mut can_split = function.locals.map(Ty::is_aggregate);
    if !can_split.values().any(|&can| can) {
        return;
    }
    for &parameter in &function.parameters {
        if let Parameter::Aggregate(local) = parameter {
            can_split[local] = false;
        }
    }
    each_statement(&function.body, &mut |stmt| {
        let takes_one_part = matches!(stmt, Stmt::Let(..) | Stmt::Store { .. });
        stmt.places(|place| {
            if let Some(local) = place.local() {
                can_split[local] &= takes_one_part
                    && !place.steps.iter().any(|step| matches!(step, Step::Element(Operand::Temp(_))));
            }
        });
    });

    let (mut body, mut parts) = (std::mem::take(&mut function.body), FxHashMap::default());
    each_statement_mut(&mut body, &mut |stmt| {
        stmt.places_mut(|place| {
            if place.local().is_some_and(|local| can_split[local]) {
                let part = parts.entry(place.clone()).or_insert_with(|| {
                    let ty = function.place_ty(place, schema).clone();
                    function.locals.push(ty)
                });
                *place = Root::Local(*part).into();
            }
        });
    });
    for local in can_split.ids().filter(|&local| can_split[local]) {
        // It takes no room now.
        function.locals[local] = Ty::Void;
    }
    function.body = body;
}
