//! Conversions, which the checker has allowed.

use super::Writer;
use super::value::{Location, Value};
use crate::abi::Ty;
use crate::compiler::ir::{Operand, Unary};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn convert(&mut self, value: Value, to: &Ty, span: Span) -> Value {
        let from = value.ty();
        if from == *to {
            return value;
        }
        if self.unit.schema.is_subtype(&from, to) {
            return match value {
                Value::Constant(_, constant) => Value::Constant(to.clone(), constant),
                Value::Place(location) => Value::Place(Location { ty: to.clone(), ..location }),
                value => Value::Scalar(to.clone(), self.operand(value, span)),
            };
        }
        let (Ty::Array(old, length), Some(element)) = (&from, to.element()) else {
            let operation = if *to == Ty::Int { Unary::FloatToInt } else { Unary::IntToFloat };
            let operand = self.operand(value, span);
            return Value::Scalar(to.clone(), self.code.unary(to.clone(), operation, operand));
        };
        let array = if self.unit.schema.is_subtype(old, element) {
            value
        } else {
            self.convert_each(value, element, *length, span)
        };
        if to.is_array() {
            array
        } else {
            Value::Scalar(to.clone(), self.list_from_array(element, array, span))
        }
    }

    fn convert_each(&mut self, array: Value, element: &Ty, length: u32, span: Span) -> Value {
        let (source, target) =
            (self.array_location(array, span), self.new_array(Ty::array(element.clone(), length)));
        let count = self.code.open_count(|_| Operand::Int(length as i32));
        let each = self.convert(Value::Place(source.element(count.index)), element, span);
        self.store(&target.element(count.index), each, span);
        let site = self.site(span);
        self.code.close_count(count, site);
        Value::Place(target)
    }
}
