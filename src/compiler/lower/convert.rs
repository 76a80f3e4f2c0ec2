//! Conversions, which the checker has allowed.

use super::Writer;
use super::location::Location;
use super::value::Value;
use crate::abi::{FaultCode, Piece, Runtime, StringId, Ty};
use crate::compiler::ir::{Argument, Callee, Check, Op, Operand, Place, Root, Step, Stmt, Unary};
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
            if let Ty::Enum(_) = from {
                return Value::Scalar(Ty::Int, self.code.value(Ty::Int, Op::Use(operand)));
            }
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
            (self.location_of(array, span), self.new_aggregate(Ty::array(element.clone(), length)));
        let count = self.code.open_count(|_| Operand::Int(length as i32));
        let each = self.convert(Value::Place(source.element(count.index)), element, span);
        self.store(&target.element(count.index), each, span);
        let site = self.site(span);
        self.code.close_count(count, site);
        Value::Place(target)
    }

    pub(super) fn enum_from_int(&mut self, number: Value, ty: &Ty, span: Span) -> Operand {
        let Ty::Enum(id) = *ty else { unreachable!("the checker found an enum here") };
        let (index, site) = (self.operand(number, span), self.site(span));
        let length = Operand::Int(self.unit.schema.enums[id].values.len() as i32);
        self.code
            .emit(Stmt::Check { check: Check::Index { index, length, code: FaultCode::EnumRange }, site });
        self.code.value(ty.clone(), Op::Use(index))
    }

    /// Any value as a string.
    pub(super) fn text(&mut self, value: Value, span: Span) -> Operand {
        let (ty, site) = (value.ty(), self.site(span));
        match ty {
            Ty::String => self.operand(value, span),
            Ty::Bool | Ty::Int | Ty::Float | Ty::Char => {
                let operands = [Operand::String(StringId::EMPTY), self.operand(value, span)];
                self.code.runtime(Ty::String, Runtime::Append(piece(&ty)), &operands, site)
            }
            Ty::Enum(id) => {
                let (root, number) = (Root::Table(self.unit.names_of(id)), self.operand(value, span));
                self.code.load(Ty::String, Place { root, steps: vec![Step::Element(number)] })
            }
            _ => {
                let arguments = self.address_and_type(value, span).into();
                self.code.call(Ty::String, Callee::Runtime(Runtime::Show), arguments, site)
            }
        }
    }

    /// How the host takes a value of any type.
    pub(super) fn address_and_type(&mut self, value: Value, span: Span) -> [Argument; 2] {
        let ty = value.ty();
        let location = if self.is_big(&ty) {
            self.location_of(value, span)
        } else {
            // Only an aggregate has an address.
            let holder = self.new_aggregate(Ty::array(ty.clone(), 1));
            self.store(&holder.element(Operand::Int(0)), value, span);
            holder
        };
        [
            Argument::Aggregate(self.place(&location)),
            Argument::Value(Operand::Int(self.unit.shown(ty).0 as i32)),
        ]
    }
}

pub(super) fn piece(ty: &Ty) -> Piece {
    match ty {
        Ty::Bool => Piece::Bool,
        Ty::Int => Piece::Int,
        Ty::Float => Piece::Float,
        Ty::Char => Piece::Char,
        _ => Piece::String,
    }
}
