//! A function's way in and out.

use super::Writer;
use super::location::{Access, Location};
use super::target::Target;
use super::value::Value;
use crate::abi::{RecordId, Ty};
use crate::compiler::ir::{self, LabelId, Operand, Stmt};
use crate::compiler::typed::{FunctionId, LocalId};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn start_up(&mut self, id: FunctionId) {
        let (program, site) = (self.program, self.site(None));
        for &(_, initialiser) in &program.global_initialisers {
            self.invoke(Target::Written(initialiser), &[], site);
        }
        self.statements(&program.functions[id].body.statements);
    }

    pub(super) fn written(&mut self, id: FunctionId) {
        if let Some(owner) = self.program.functions[id].owner {
            self.take_this(owner);
        }
        if self.program.functions[id].waits {
            self.waiting_function(id)
        } else {
            self.parameters_and_body(id)
        }
    }

    pub(super) fn parameters_and_body(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let span = function.span.expect("it is in the source");
        for &local in &function.parameters {
            let value = self.take_parameter(&function.body.locals[local]);
            self.declare(local, value, span);
        }
        self.result_and_body(id, span);
    }

    pub(super) fn result_and_body(&mut self, id: FunctionId, span: Span) {
        let function = &self.program.functions[id];
        self.set_result(&function.result);
        self.statements(&function.body.statements);
        if function.result != Ty::Void && !ir::diverges(&self.code.function.body) {
            self.return_starting_value(&function.result, span);
        }
    }

    pub(super) fn declare(&mut self, local: LocalId, value: Value, span: Span) {
        let variable = self.variable_holding(value, span);
        self.keep_while_waiting(&self.body.names[local], &variable);
        self.locals.insert(local, variable);
    }

    pub(super) fn take_parameter(&mut self, ty: &Ty) -> Value {
        match self.unit.leaves(ty) {
            Some(leaves) => Value::Scalars(
                ty.clone(),
                leaves.iter().map(|leaf| self.code.parameter(leaf.ty.clone())).collect(),
            ),
            None if ty.is_aggregate() => Value::Place(Location::new(
                ty.clone(),
                self.code.aggregate_parameter(ty.clone()),
                Access::Owned,
            )),
            None => Value::Scalar(ty.clone(), self.code.parameter(ty.clone())),
        }
    }

    /// A parameter that is the caller's own struct.
    pub(super) fn take_lent(&mut self, record: RecordId) -> Location {
        let ty = Ty::Record(self.unit.schema.records[record].ty.clone());
        Location::new(ty.clone(), self.code.aggregate_parameter(ty), Access::Writable)
    }

    /// Comes after the parameters.
    pub(super) fn set_result(&mut self, ty: &Ty) {
        if ty.is_aggregate() {
            self.result_place = Some(self.code.aggregate_parameter(ty.clone()));
        } else {
            self.code.function.result = ty.clone();
        }
    }

    pub(super) fn return_value(&mut self, value: Value, span: Span) {
        let operand = match (self.result_place, value) {
            (_, Value::Void) => None,
            (Some(place), value) => {
                self.store(&Location::new(value.ty(), place, Access::Writable), value, span);
                None
            }
            (None, value) => Some(self.operand(value, span)),
        };
        self.code.emit(Stmt::Break(LabelId::RETURN, operand));
    }

    pub(super) fn return_starting_value(&mut self, ty: &Ty, span: Span) {
        let value = self.starting_value(ty, span);
        self.return_value(value, span);
    }

    /// For where nothing will use the result.
    pub(super) fn return_anything(&mut self) {
        let result = &self.code.function.result;
        self.code
            .emit(Stmt::Break(LabelId::RETURN, (*result != Ty::Void).then(|| Operand::zero(result.repr()))));
    }
}
