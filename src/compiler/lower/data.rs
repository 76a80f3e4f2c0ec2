//! Plain data to the host and back. Generated code builds what the host has read, since a missing field's initialiser is code.

use super::maps::map_type;
use super::target::Target;
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{Host, Runtime, Ty};
use crate::compiler::ir::{Argument, Callee, Comparison, Operand, Stmt};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn write_data(&mut self, host: Host, mut values: Vec<Value>, span: Span) -> Value {
        let data = values.pop().expect("the data comes last");
        let mut arguments = self.arguments(values, span);
        arguments.extend(self.address_and_type(data, span));
        self.emit_call(Callee::Host(host), arguments, Vec::new(), &host.function.result.ty(), span)
    }

    pub(super) fn read_data(&mut self, host: Host, mut values: Vec<Value>, span: Span) -> Value {
        let fallback = values.pop().expect("the fallback comes last");
        let (ty, site, mut arguments) = (fallback.ty(), self.site(span), self.arguments(values, span));
        arguments.push(Argument::Value(Operand::Int(self.unit.shown(ty.clone()).0 as i32)));
        let was_read = self.code.call(Ty::Bool, Callee::Host(host), arguments, site);
        self.choose(was_read, &ty, span, |this, side| match side {
            0 => this.decode(&ty, span),
            _ => fallback.clone(),
        })
    }

    fn take_word(&mut self) -> Operand {
        let site = self.site(None);
        self.code.runtime(Ty::Int, Runtime::TakeWord, &[], site)
    }

    fn take_flag(&mut self) -> Operand {
        let word = self.take_word();
        self.code.compare(Comparison::NotEqual, word, Operand::Int(0))
    }

    fn decode(&mut self, ty: &Ty, span: Span) -> Value {
        let operation = match ty {
            Ty::Bool => return Value::Scalar(Ty::Bool, self.take_flag()),
            Ty::Int | Ty::Char | Ty::Enum(_) => Runtime::TakeWord,
            Ty::Float => Runtime::TakeFloat,
            Ty::String => Runtime::TakeText,
            _ => return self.call_target(Target::Decode(ty.clone()), Vec::new(), Vec::new(), ty, span),
        };
        let site = self.site(span);
        Value::Scalar(ty.clone(), self.code.runtime(ty.clone(), operation, &[], site))
    }

    pub(super) fn build_from_data(&mut self, ty: &Ty) {
        self.set_result(ty);
        let (length, blank, site) = (self.take_word(), self.blank(ty, NOWHERE), self.site(None));
        let value = if let Ty::Record(record) = ty {
            let whole = self.owned(blank, NOWHERE);
            for index in 0..self.field_count(ty) {
                let (condition, field) = (self.take_flag(), whole.field(index, &self.unit.schema));
                let (then, ()) = self.nested(|this| {
                    let value = this.decode(&field.ty, NOWHERE);
                    this.store(&field, value, NOWHERE);
                });
                let (otherwise, ()) =
                    self.nested(|this| this.finish_field(&whole, record.id, index, NOWHERE));
                self.code.emit(Stmt::If { condition, then, otherwise });
            }
            Value::Place(whole)
        } else {
            let count = self.code.open_count(|_| length);
            let first = self.decode(
                if let Ty::Map(map) = ty { &map.key } else { ty.element().expect("it has items") },
                NOWHERE,
            );
            match (&blank, ty) {
                (Value::Place(array), _) => self.store(&array.element(count.index), first, NOWHERE),
                (&Value::Scalar(_, list), Ty::List(_)) => self.add_item(list, first, NOWHERE),
                _ => {
                    let (map, ty) = (self.operand(blank.clone(), NOWHERE), map_type(ty.clone()));
                    let value = self.decode(&ty.value, NOWHERE);
                    self.put_entry(map, &ty, [first, value], NOWHERE);
                }
            }
            self.code.close_count(count, site);
            blank
        };
        self.return_value(value, NOWHERE);
    }
}
