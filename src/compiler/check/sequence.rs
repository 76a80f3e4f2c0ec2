//! What `foreach` goes through after `in`.

use super::conditional::Either;
use super::expressions::list_item;
use super::*;
use crate::compiler::ir::{Operand, Stmt};

pub(super) enum Sequence {
    Error,
    Array(Location, u32),
    /// A list or a string.
    Handle(Ty, Value),
    /// The sides of a `? :`, whose items may differ in type until each has been converted.
    Either(Value, Box<[Sequence; 2]>),
}

impl Checker<'_> {
    /// `item` is the type of the loop's variable, unless that depends on the sequence.
    pub(super) fn sequence(&mut self, value: Value, item: Option<&Typed>, span: Span) -> Sequence {
        let value = match (value, item) {
            (_, Some(None)) => Value::Error,
            (Value::Literal(elements), Some(Some(item))) => {
                let ty = self.array_type(item.clone(), elements.len() as u32, span);
                ty.map_or(Value::Error, |ty| {
                    self.convert(Value::Literal(elements), &ty, span, "this must be")
                })
            }
            (Value::Either(either), Some(_)) => {
                let Either { test, sides } = *either;
                let [(then, yes), (otherwise, no)] =
                    sides.map(|(side, at)| self.nested(|this| this.sequence(side, item, at)));
                let condition = self.operand(test.clone(), span);
                self.code.emit(Stmt::If { condition, then, otherwise });
                return Sequence::Either(test, Box::new([yes, no]));
            }
            (value, _) => self.settle(value, span),
        };
        match value.ty() {
            Some(Ty::Array(_, length)) => Sequence::Array(self.array_location(value, span), length),
            Some(ty @ (Ty::List(_) | Ty::String)) => Sequence::Handle(ty, self.variable_holding(value, span)),
            Some(ty) => {
                let message = format!(
                    "`foreach` goes through a list, array or string, but this is {}",
                    self.describe(&ty)
                );
                self.error_with_hint(span, message, "to count, write `for (int i = 0; i < n; i++)`");
                Sequence::Error
            }
            None => Sequence::Error,
        }
    }

    pub(super) fn sequence_length(&mut self, sequence: &Sequence, span: Span) -> Operand {
        match sequence {
            Sequence::Error => Operand::Int(0),
            Sequence::Array(_, length) => Operand::Int(*length as i32),
            Sequence::Handle(ty, handle) => {
                let handle = self.operand(handle.clone(), span);
                self.length(ty, handle)
            }
            Sequence::Either(test, sides) => {
                let length = self.choose(test.clone(), &Ty::Int, span, |this, side| {
                    Value::Scalar(Ty::Int, this.sequence_length(&sides[side], span))
                });
                self.operand(length, span)
            }
        }
    }

    /// Of any but a choice. The index is below the length.
    pub(super) fn item(&mut self, sequence: &Sequence, index: Operand, site: SiteId, span: Span) -> Value {
        match sequence {
            Sequence::Error | Sequence::Either(..) => Value::Error,
            Sequence::Array(array, _) => Value::Place(array.element(index)),
            Sequence::Handle(ty, handle) => {
                let handle = self.operand(handle.clone(), span);
                match ty.element() {
                    Some(element) => Value::Place(list_item(element, handle, index, site)),
                    None => Value::Scalar(
                        Ty::Char,
                        self.code.runtime(Ty::Char, Runtime::CharAt, &[handle, index], site),
                    ),
                }
            }
        }
    }

    pub(super) fn converted_item(
        &mut self,
        sequence: &Sequence,
        index: Operand,
        ty: &Ty,
        site: SiteId,
        span: Span,
        role: &str,
    ) -> Value {
        if let Sequence::Either(test, sides) = sequence {
            return self.choose(test.clone(), ty, span, |this, side| {
                this.converted_item(&sides[side], index, ty, site, span, role)
            });
        }
        let item = self.item(sequence, index, site, span);
        self.convert(item, ty, span, role)
    }
}
