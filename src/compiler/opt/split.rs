//! Gives each part of an aggregate a local of its own, where nothing needs the whole. Those can live in registers.

use rustc_hash::FxHashMap;

use crate::abi::{Schema, Ty};
use crate::compiler::ir::*;

/// A struct with more scalars than this is copied as a whole.
const MOST_FIELDS: usize = 10;

pub(super) fn split(function: &mut Function, schema: &Schema) {
    let mut can_split = function.locals.map(Ty::is_aggregate);
    if !can_split.values().any(|&can| can) {
        return;
    }
    copy_field_by_field(function, schema);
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

/// That lets a local be split, and spares the stall of reading in one piece what has just been written in several.
fn copy_field_by_field(function: &mut Function, schema: &Schema) {
    let mut body = std::mem::take(&mut function.body);
    each_statement_mut(&mut body, &mut |stmt| {
        let (to, from) = match &*stmt {
            Stmt::Copy { to, from } if to.local().or(from.local()).is_some() => (to, Some(from)),
            Stmt::Clear(to) if to.local().is_some() => (to, None),
            _ => return,
        };
        let mut fields = Vec::new();
        if !list_scalars(function.place_ty(to, schema), Vec::new(), schema, &mut fields) {
            return;
        }
        let part =
            |whole: &Place, steps: &[Step]| Place { root: whole.root, steps: [&whole.steps, steps].concat() };
        let mut body = Vec::new();
        for (steps, ty) in fields {
            let value = from.map_or(Operand::zero(ty.repr()), |from| {
                let temp = function.temps.push(ty);
                body.push(Stmt::Let(temp, Op::Load(part(from, &steps))));
                Operand::Temp(temp)
            });
            body.push(Stmt::Store { place: part(to, &steps), value });
        }
        *stmt = Stmt::Block { label: function.new_label(), result: None, body };
    });
    function.body = body;
}

/// Returns whether there are few enough, and none is in an array.
fn list_scalars(ty: &Ty, steps: Vec<Step>, schema: &Schema, scalars: &mut Vec<(Vec<Step>, Ty)>) -> bool {
    match ty {
        Ty::Array(..) => false,
        Ty::Record(record) => schema.records[record.id].fields.iter().enumerate().all(|(index, field)| {
            list_scalars(&field.ty, [&steps[..], &[Step::Field(record.id, index)]].concat(), schema, scalars)
        }),
        _ => {
            scalars.push((steps, ty.clone()));
            scalars.len() <= MOST_FIELDS
        }
    }
}
