//! Makes the IR faster without changing what it does, faults and their traces included.
//!
//! Cranelift numbers values and hoists arithmetic, but it cannot inline, and it does not know which stores can change
//! which loads or why a check is there. That is the work here. Each pass is one walk of one function and can be read
//! alone. Functions go callees first, so what is inlined is already as small as it gets.

mod copies;
mod dead;
mod effects;
mod flatten;
mod forward;
mod hoist;
mod inline;
mod interval;
mod ranges;
mod rotate;
mod select;
mod split;
mod version;

use crate::abi::Schema;
use crate::compiler::ir::{self, Function, Program};
use effects::Effects;

pub fn optimise(program: &mut Program) {
    let mut order = ir::calls::callees_first(program);
    let mut effects = Effects::of(program, &order);
    let mut inliner = inline::Inliner::new(program, &order);
    order.retain(|&id| !program.functions[id].is_giant());
    for id in order {
        let mut function = program.functions[id].take();
        copies::elide(&mut function, &program.schema, &effects);
        effects.note_parameters(id, &function);
        inliner.inline_calls(&mut function, id, program);
        split::split(&mut function, &program.schema);
        simplify(&mut function, &program.schema, &effects);
        if inline::unroll_recursion(&mut function, id, &mut program.sites) {
            simplify(&mut function, &program.schema, &effects);
        }
        inliner.finished(id, &function, program);
        program.functions[id] = function;
    }
    // These would hide from the passes above what inlining might yet show them.
    for id in ir::calls::callees_first(program) {
        let function = &mut program.functions[id];
        if function.is_giant() {
            continue;
        }
        select::convert(function);
        if ir::has_loop(&function.body) {
            version::version(function, &program.schema, &effects);
            hoist::hoist(function, &program.schema, &effects);
            rotate::rotate(function);
            dead::remove(function);
        }
    }
}

fn simplify(function: &mut Function, schema: &Schema, effects: &Effects) {
    flatten::flatten(function);
    let folded_a_branch = forward::forward(function, schema, effects);
    dead::remove(function);
    if flatten::flatten(function) || folded_a_branch {
        forward::forward(function, schema, effects);
    }
    ranges::narrow(function);
    dead::remove(function);
}
