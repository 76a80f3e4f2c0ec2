//! Functions as values. A value holds a number for its code, and a call is a switch on that, as a virtual call is.

use std::sync::Arc;

use super::location::{Access, Location};
use super::target::Target;
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{ClosureCode, ClosureId, FaultCode, FunctionTy, Repr, Role, Runtime, Ty};
use crate::compiler::ir::{Argument, Check, Operand, Root, Stmt};
use crate::compiler::typed::{Callee, Closure, ExprId, ExprKind};
use crate::source::Span;

/// A function that has been evaluated, and is not `none`.
#[derive(Clone)]
pub(super) struct FunctionValue {
    pub ty: Arc<FunctionTy>,
    pub handle: Operand,
    /// Its code, if the expression shows that.
    pub known: Option<ClosureId>,
}

impl Writer<'_, '_> {
    pub(super) fn closure(&mut self, id: ClosureId, held: &[ExprId], span: Span) -> Value {
        let Closure { callee, ty, .. } = &self.program.closures[id];
        let mut values = self.values(held);
        if let (Role::Named { .. }, [object], &[expr]) =
            (&self.program.schema.closures[id].role, &mut values[..], held)
            && self.needs_object(callee)
        {
            let node = self.node_for(object.clone(), self.body.exprs[expr].span, Some(span));
            *object = Value::Node(object.ty().object_type(), node);
        }
        let values = Vec::from_iter(values.into_iter().map(|value| self.made(value, span)));
        let site = self.site(span);
        let handle = self.code.runtime(ty.clone(), Runtime::NewClosure, &[Operand::Int(id.0 as i32)], site);
        let record = self.record_of_closure(id, handle);
        for (index, value) in values.into_iter().enumerate() {
            self.store(&record.field(index, &self.unit.schema), value, span);
        }
        Value::Scalar(ty.clone(), handle)
    }

    pub(super) fn record_of_closure(&mut self, id: ClosureId, handle: Operand) -> Location {
        let schema = &self.unit.schema;
        let ty = Ty::Record(schema.records[schema.closures[id].record].ty.clone());
        let root = self.code.item(&ty, handle, Operand::Int(0));
        Location::new(ty, root, Access::Writable)
    }

    pub(super) fn function_value(&mut self, id: ExprId, span: Span) -> FunctionValue {
        let (value, expr) = (self.expr(id), &self.body.exprs[id]);
        let known = if let ExprKind::Closure(known, _) = expr.kind { Some(known) } else { None };
        FunctionValue { known, ..self.checked_function(value, span) }
    }

    fn checked_function(&mut self, function: Value, span: Span) -> FunctionValue {
        let Ty::Function(ty) = function.ty() else { unreachable!("the checker found a function here") };
        let (handle, site) = (self.operand(function, span), self.site(span));
        let divisor = self.code.load(Ty::Int, Root::Code(handle));
        let check = Check::Divisor { dividend: Operand::Int(0), divisor, code: FaultCode::NoFunction };
        self.code.emit(Stmt::Check { check, site });
        FunctionValue { ty, handle, known: None }
    }

    pub(super) fn invoke_value(&mut self, function: Value, arguments: &[ExprId], span: Span) -> Value {
        let (function, values) = (self.read(function, span), self.values(arguments));
        let function = self.checked_function(function, span);
        self.call_value(&function, values, span)
    }

    pub(super) fn call_value(&mut self, function: &FunctionValue, values: Vec<Value>, span: Span) -> Value {
        let Some(id) = function.known else {
            let (target, first) =
                (Target::Invoke(function.ty.clone()), vec![Argument::Value(function.handle)]);
            return self.call_target(target, first, values, &function.ty.result, span);
        };
        let (record, callee) =
            (self.record_of_closure(id, function.handle), &self.program.closures[id].callee);
        let held = (0..self.field_count(&record.ty)).map(|index| {
            let field = Value::Place(record.field(index, &self.unit.schema));
            self.read(field, span)
        });
        let mut held: Vec<Value> = held.collect();
        let node = match self.program.schema.closures[id].role {
            Role::Named { receiver: Some(_), .. } => Some(self.receiver(held.remove(0), callee)),
            _ => None,
        };
        held.extend(values);
        self.call_or_start(callee, node, held, &function.ty.result, span)
    }

    /// The node for a method whose object was given earlier. If that has gone, the method is where to say so.
    pub(super) fn receiver(&mut self, object: Value, callee: &Callee) -> Operand {
        if !self.needs_object(callee) {
            return Operand::Zero(Repr::Address);
        }
        let method = &self.program.functions[self.program.targets(callee)[0]];
        let (ty, site) = (object.ty().object_type(), self.unit.site(&method.name, method.span));
        self.unit.sites[site].implies_this = true;
        let reference = self.operand(object, NOWHERE);
        self.code.deref(ty, reference, site)
    }

    /// A value whose code a reload has taken away does nothing.
    pub(super) fn choose_closure(&mut self, ty: &Arc<FunctionTy>) {
        let (program, own) = (self.program, Ty::Function(ty.clone()));
        let handle = self.code.parameter(own.clone());
        let values = Vec::from_iter(ty.parameters.iter().map(|ty| self.take_parameter(ty)));
        self.set_result(&ty.result);
        let cases = program.closures.iter().filter(|(_, closure)| closure.ty == own).map(|(id, _)| {
            let (body, ()) = self.nested(|this| {
                let function = FunctionValue { ty: ty.clone(), handle, known: Some(id) };
                let result = this.call_value(&function, values.clone(), NOWHERE);
                this.return_value(result, NOWHERE);
            });
            (vec![ClosureCode::of(id).0], body)
        });
        let (cases, value) = (cases.collect(), self.code.load(Ty::Int, Root::Code(handle)));
        self.code.emit(Stmt::Switch { value, cases });
        self.return_starting_value(&ty.result, NOWHERE);
    }
}
