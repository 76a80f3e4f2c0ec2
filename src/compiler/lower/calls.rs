//! Calls of functions, methods, the host and native libraries.

use super::location::Location;
use super::value::Value;
use super::{Target, Writer};
use crate::abi::{Host, Intrinsic, Repr, Runtime, Ty, TypeId};
use crate::compiler::ir::{self, Argument, Operand, Stmt, Unary};
use crate::compiler::typed::{Call, Callee, FunctionId};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn method(&mut self, object: Value, at: Span, call: &Call, result: &Ty, span: Span) -> Value {
        let (node, arguments) = self.node_and_arguments(object, at, call, span);
        self.call(&call.callee, Some(node), arguments, result, span)
    }

    pub(super) fn node_and_arguments(
        &mut self,
        object: Value,
        at: Span,
        call: &Call,
        span: Span,
    ) -> (Operand, Vec<Value>) {
        let (object, arguments) = (self.read(object, at), self.values(&call.arguments));
        let node = match object {
            Value::Node(_, node) => node,
            _ if !self.needs_object(&call.callee) => Operand::Zero(Repr::Address),
            object => self.node_for(object, at, Some(span)),
        };
        (node, arguments)
    }

    pub(super) fn needs_object(&self, method: &Callee) -> bool {
        !matches!(method, Callee::Function(id) if !self.program.functions[*id].needs_this)
    }

    /// If the callee waits, so does this function. The values have been read, and have the parameters' types.
    pub(super) fn call(
        &mut self,
        callee: &Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        if self.waits.is_none() || !self.program.may_wait(callee) {
            return self.call_or_start(callee, node, values, result, span);
        }
        let value = self.call_plainly(callee, node, values, result, span);
        self.wait_in_last_call(result);
        value
    }

    /// A callee that waits goes on as a task. Only a reload can lead to that: the function that a value
    /// or a binding names may have begun to wait.
    pub(super) fn call_or_start(
        &mut self,
        callee: &Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        let value = self.call_plainly(callee, node, values, result, span);
        if !self.program.may_wait(callee) {
            return value;
        }
        let owner = node.map_or(Operand::NONE, |node| self.operand(Value::Node(TypeId::ROOT, node), span));
        self.leave_as_task(owner, span);
        self.starting_value(result, span)
    }

    /// If the callee has begun to wait, the result means nothing, and its frame must be seen to at once.
    pub(super) fn call_plainly(
        &mut self,
        callee: &Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        let first = Vec::from_iter(node.map(Argument::Value));
        match callee {
            Callee::Function(id) => self.call_function(*id, node, values, span),
            Callee::Virtual(method) => {
                self.call_target(Target::Virtual(*method), first, values, result, span)
            }
            Callee::Host(host) => match host.function.intrinsic {
                Some(intrinsic) => self.intrinsic(intrinsic, *host, values, span),
                None => self.emit_call(ir::Callee::Host(*host), first, values, result, span),
            },
            Callee::Native(name) => self.call_native(ir::Callee::Native(name.clone()), values, result, span),
        }
    }

    pub(super) fn call_function(
        &mut self,
        id: FunctionId,
        node: Option<Operand>,
        values: Vec<Value>,
        span: Span,
    ) -> Value {
        let function = &self.program.functions[id];
        let no_frame = function.waits.then(|| Operand::zero(Repr::Handle));
        let first = node.into_iter().chain(no_frame).map(Argument::Value).collect();
        self.call_target(Target::Written(id), first, values, &function.result, span)
    }

    pub(super) fn call_target(
        &mut self,
        target: Target,
        first: Vec<Argument>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        let callee = ir::Callee::Function(self.unit.function(target));
        self.emit_call(callee, first, values, result, span)
    }

    /// Calls a function that works on structs where they are. No code that it runs may be able to reach them.
    pub(super) fn lend(
        &mut self,
        target: Target,
        result: Ty,
        first: &[Operand],
        lent: &[&Location],
        span: Span,
    ) -> Operand {
        let mut arguments = Vec::from_iter(first.iter().copied().map(Argument::Value));
        arguments.extend(lent.iter().map(|location| Argument::Aggregate(self.place(location))));
        let (callee, site) = (ir::Callee::Function(self.unit.function(target)), self.site(span));
        self.code.call(result, callee, arguments, site)
    }

    pub(super) fn arguments(&mut self, values: Vec<Value>, span: Span) -> Vec<Argument> {
        let mut arguments = Vec::new();
        for value in values {
            if self.is_big(&value.ty()) {
                let copy = self.owned(value, span);
                arguments.push(Argument::Aggregate(self.place(&copy)));
            } else {
                arguments.extend(self.scalars(value, span).into_iter().map(Argument::Value));
            }
        }
        arguments
    }

    /// The call is the last statement that this emits.
    pub(super) fn emit_call(
        &mut self,
        callee: ir::Callee,
        mut arguments: Vec<Argument>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        arguments.extend(self.arguments(values, span));
        let aggregate = result.is_aggregate().then(|| self.new_aggregate(result.clone()));
        arguments.extend(aggregate.as_ref().map(|location| Argument::Aggregate(self.place(location))));
        let (site, returned) =
            (self.site(span), if result.is_aggregate() { Ty::Void } else { result.clone() });
        let operand = self.code.call(returned.clone(), callee, arguments, site);
        match aggregate {
            Some(location) => Value::Place(location),
            None if returned == Ty::Void => Value::Void,
            None => Value::Scalar(returned, operand),
        }
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, host: Host, mut values: Vec<Value>, span: Span) -> Value {
        let operation = match intrinsic {
            Intrinsic::Sqrt => Unary::Sqrt,
            Intrinsic::Floor => Unary::Floor,
            Intrinsic::Ceil => Unary::Ceil,
            Intrinsic::FloatAbs => Unary::FloatAbs,
            Intrinsic::GetPixel => return self.get_pixel(host, values, span),
            Intrinsic::SetPixel => return self.set_pixel(values, span),
            Intrinsic::WriteData => return self.write_data(host, values, span),
            Intrinsic::ReadData => return self.read_data(host, values, span),
            Intrinsic::IsAlive => {
                let object = self.operand(values.remove(0), span);
                return Value::Scalar(Ty::Bool, self.is_alive(object));
            }
            Intrinsic::IsHeld => {
                let is_held = self.value_block(Ty::Bool, |this, label| {
                    if this.program.pauses {
                        let node = this.node(values.remove(0), span);
                        this.when_held(node, |this| this.code.emit(Stmt::Break(label, Some(Operand::TRUE))));
                    }
                    Operand::FALSE
                });
                return Value::Scalar(Ty::Bool, is_held);
            }
            Intrinsic::EndLooseTasks => {
                if self.unit.schema.tasks.is_some() {
                    let site = self.site(span);
                    self.code.runtime(Ty::Void, Runtime::EndLooseTasks, &[], site);
                }
                return Value::Void;
            }
        };
        let number = self.operand(values.remove(0), span);
        Value::Scalar(Ty::Float, self.code.unary(Ty::Float, operation, number))
    }

    fn call_native(&mut self, callee: ir::Callee, values: Vec<Value>, result: &Ty, span: Span) -> Value {
        const C_STRING: Ty = Ty::Node(TypeId::ROOT);
        let site = self.site(span);
        let values = values.into_iter().map(|value| {
            if value.ty() != Ty::String {
                return value;
            }
            let text = self.operand(value, span);
            Value::Scalar(C_STRING, self.code.runtime(C_STRING, Runtime::ToCString, &[text], site))
        });
        let values = values.collect();
        if *result != Ty::String {
            return self.emit_call(callee, Vec::new(), values, result, span);
        }
        let address = self.emit_call(callee, Vec::new(), values, &C_STRING, span);
        let address = self.operand(address, span);
        Value::Scalar(Ty::String, self.code.runtime(Ty::String, Runtime::FromCString, &[address], site))
    }
}
