//! Calls of functions, methods, the host and native libraries.

use super::value::Value;
use super::{Target, Writer};
use crate::abi::{Intrinsic, Repr, Runtime, Ty, TypeId};
use crate::compiler::ir::{self, Argument, Operand, Unary};
use crate::compiler::typed::{Call, Callee};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn method(&mut self, object: Value, at: Span, call: &Call, result: &Ty, span: Span) -> Value {
        let (object, arguments) = (self.read(object, at), self.values(&call.arguments));
        let node = match (&call.callee, object) {
            (_, Value::Node(_, node)) => node,
            (Callee::Function(method), _) if !self.program.functions[*method].needs_this => {
                Operand::Zero(Repr::Address)
            }
            (_, object) => self.node(object, at),
        };
        self.call(&call.callee, Some(node), arguments, result, span)
    }

    /// The values have been read, and have the parameters' types.
    pub(super) fn call(
        &mut self,
        callee: &Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        let callee = match callee {
            Callee::Function(function) => {
                ir::Callee::Function(self.unit.function(Target::Written(*function)))
            }
            Callee::Virtual(method) => ir::Callee::Function(self.unit.function(Target::Virtual(*method))),
            Callee::Host(host) => match host.function.intrinsic {
                Some(intrinsic) => return self.intrinsic(intrinsic, values[0].clone(), span),
                None => ir::Callee::Host(*host),
            },
            Callee::Native(name) => {
                return self.call_native(ir::Callee::Native(name.clone()), values, result, span);
            }
        };
        self.emit_call(callee, node, values, result, span)
    }

    pub(super) fn emit_call(
        &mut self,
        callee: ir::Callee,
        node: Option<Operand>,
        values: Vec<Value>,
        result: &Ty,
        span: Span,
    ) -> Value {
        let array_result = result.is_array().then(|| self.new_array(result.clone()));
        let mut arguments = Vec::from_iter(node.map(Argument::Value));
        for value in values.into_iter().chain(array_result.clone().map(Value::Place)) {
            arguments.push(if value.ty().is_array() {
                let array = self.owned_array(value, span);
                Argument::Aggregate(self.place(&array))
            } else {
                Argument::Value(self.operand(value, span))
            });
        }
        let site = self.site(Some(span).filter(|_| !self.is_generated));
        let returned = if result.is_array() { Ty::Void } else { result.clone() };
        let operand = self.code.call(returned.clone(), callee, arguments, site);
        match array_result {
            Some(array) => Value::Place(array),
            None if returned == Ty::Void => Value::Void,
            None => Value::Scalar(returned, operand),
        }
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, argument: Value, span: Span) -> Value {
        let operand = self.operand(argument, span);
        let operation = match intrinsic {
            Intrinsic::Sqrt => Unary::Sqrt,
            Intrinsic::Floor => Unary::Floor,
            Intrinsic::Ceil => Unary::Ceil,
            Intrinsic::FloatAbs => Unary::FloatAbs,
            Intrinsic::IsAlive => return Value::Scalar(Ty::Bool, self.is_alive(operand)),
        };
        Value::Scalar(Ty::Float, self.code.unary(Ty::Float, operation, operand))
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
            return self.emit_call(callee, None, values, result, span);
        }
        let address = self.emit_call(callee, None, values, &C_STRING, span);
        let address = self.operand(address, span);
        Value::Scalar(Ty::String, self.code.runtime(Ty::String, Runtime::FromCString, &[address], site))
    }
}
