//! The functions that take a frame, and go on with its call.

use std::collections::BTreeMap;

use crate::abi::{ClosureCode, ClosureId, Repr, Role, Ty};
use crate::compiler::ir::{Argument, Operand, Root, Stmt};
use crate::compiler::lower::target::Target;
use crate::compiler::lower::value::Value;
use crate::compiler::lower::{NOWHERE, Writer};
use crate::compiler::typed::{Callee, FunctionId};

impl Writer<'_, '_> {
    /// With a type, it gives the call's result.
    pub(in crate::compiler::lower) fn choose_waiting_call(&mut self, wanted: Option<&Ty>) {
        let (program, frame) = (self.program, self.code.parameter(Ty::Frame));
        self.set_result(wanted.unwrap_or(&Ty::Void));
        // Each function's waits are one case, and its start another.
        let mut codes = BTreeMap::<(FunctionId, Option<ClosureId>), Vec<u32>>::new();
        for &(closure, function) in &self.unit.frames {
            if wanted.is_none_or(|ty| *ty == program.functions[function].result) {
                let restarts = matches!(self.unit.schema.closures[closure].role, Role::Restart { .. });
                codes
                    .entry((function, restarts.then_some(closure)))
                    .or_default()
                    .push(ClosureCode::of(closure).0);
            }
        }
        let cases = codes.into_iter().map(|((function, restart), codes)| {
            let (body, ()) = self.nested(|this| {
                let (first, result) = (vec![Argument::Value(frame)], &program.functions[function].result);
                let value = match restart {
                    Some(closure) => this.start_again(function, closure, frame),
                    None => this.call_target(Target::GoOn(function), first, Vec::new(), result, NOWHERE),
                };
                this.return_value(if wanted.is_some() { value } else { Value::Void }, NOWHERE);
            });
            (codes, body)
        });
        let (cases, value) = (cases.collect(), self.code.load(Ty::Int, Root::Code(frame)));
        self.code.emit(Stmt::Switch { value, cases });
        // Never reached, since a reload starts a call again if its callee's result has changed.
        self.return_starting_value(wanted.unwrap_or(&Ty::Void), NOWHERE);
    }

    fn start_again(&mut self, id: FunctionId, closure: ClosureId, frame: Operand) -> Value {
        let record = self.record_of_closure(closure, frame);
        let fields = (0..self.field_count(&record.ty)).map(|index| {
            let field = Value::Place(record.field(index, &self.unit.schema));
            self.read(field, NOWHERE)
        });
        let mut values: Vec<Value> = fields.collect();
        let node =
            self.program.functions[id].owner.map(|_| self.receiver(values.remove(0), &Callee::Function(id)));
        self.call_function(id, node, values, NOWHERE)
    }

    /// Its frame has what it needs, so its arguments are only room.
    pub(in crate::compiler::lower) fn go_on(&mut self, id: FunctionId) {
        let (function, frame) = (&self.program.functions[id], self.code.parameter(Ty::Frame));
        self.set_result(&function.result);
        let first = function.owner.map(|_| Operand::Zero(Repr::Address)).into_iter().chain([frame]);
        let values = function.parameters.iter().map(|&local| &function.body.locals[local]);
        let values = values
            .map(|ty| self.zeroes(ty).unwrap_or_else(|| Value::Place(self.new_aggregate(ty.clone()))))
            .collect();
        let result = self.call_target(
            Target::Written(id),
            first.map(Argument::Value).collect(),
            values,
            &function.result,
            NOWHERE,
        );
        self.return_value(result, NOWHERE);
    }
}
