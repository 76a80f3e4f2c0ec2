//! The value of a variable with no initialiser.
//!
//! It is made in two steps. A *blank* value has its constants, and a new list or map for each that it holds, so any
//! code may look at it. Then the initialisers of fields that take code *finish* it, in the order written.

use super::location::{Location, record_of};
use super::target::{Receiver, Target};
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{Constant, Field, Initial, RecordId, Runtime, Ty};
use crate::compiler::ir::{Operand, Stmt};
use crate::source::Span;

impl Writer<'_, '_> {
    pub(super) fn starting_value(&mut self, ty: &Ty, span: Span) -> Value {
        let blank = self.blank(ty, span);
        if !self.program.schema.records.has_computed_start(ty) {
            return blank;
        }
        let location = self.owned(blank, span);
        self.finish(&location, span);
        Value::Place(location)
    }

    /// For a type that is not an aggregate.
    pub(super) fn starting_operand(&mut self, ty: &Ty, span: Span) -> Operand {
        match ty {
            Ty::List(element) => self.new_list(element, span),
            Ty::Map(map) => {
                let site = self.site(span);
                self.code.runtime(ty.clone(), Runtime::NewMap, &[Operand::Int(map.entry.id.0 as i32)], site)
            }
            _ => Operand::zero(ty.repr()),
        }
    }

    pub(super) fn blank(&mut self, ty: &Ty, span: Span) -> Value {
        match ty {
            Ty::Void => Value::Void,
            _ if self.is_big(ty) => {
                let location = self.new_aggregate(ty.clone());
                let place = self.place(&location);
                self.code.emit(Stmt::Clear(place));
                self.fill(&location, span);
                Value::Place(location)
            }
            _ => self.made(Value::Constant(ty.clone(), Constant::Start), span),
        }
    }

    pub(super) fn blank_field(&mut self, field: &Field, span: Span) -> Value {
        match field.initial.constant() {
            Some(constant) => Value::Constant(field.ty.clone(), constant.clone()),
            None => self.blank(&field.ty, span),
        }
    }

    /// Makes zeroes blank.
    fn fill(&mut self, location: &Location, span: Span) {
        match (&location.ty, location.ty.leaf()) {
            (ty, _) if !ty.may_need_starting() => {}
            (Ty::Array(..), Ty::List(element)) => {
                let place = self.place(location);
                self.fill_with_lists(place, location.ty.leaf_count(), element, span);
            }
            (Ty::Array(..), _) => self.each_element(location, span, |this, element| this.fill(element, span)),
            (Ty::Record(record), _) => {
                _ = self.lend(Target::Fill(record.id), Ty::Void, &[], &[location], span)
            }
            (ty, _) => self.store(location, Value::Constant(ty.clone(), Constant::Start), span),
        }
    }

    pub(super) fn fill_struct(&mut self, record: RecordId) {
        let whole = self.take_lent(record);
        for (index, field) in self.program.schema.records[record].fields.iter().enumerate() {
            let part = whole.field(index, &self.unit.schema);
            match field.initial.constant() {
                Some(constant) => {
                    self.store(&part, Value::Constant(field.ty.clone(), constant.clone()), NOWHERE)
                }
                None => self.fill(&part, NOWHERE),
            }
        }
    }

    fn finish(&mut self, location: &Location, span: Span) {
        match &location.ty {
            ty if !self.program.schema.records.has_computed_start(ty) => {}
            Ty::Record(record) => _ = self.lend(Target::Finish(record.id), Ty::Void, &[], &[location], span),
            _ => self.each_element(location, span, |this, element| this.finish(element, span)),
        }
    }

    pub(super) fn finish_struct(&mut self, record: RecordId) {
        let whole = self.take_lent(record);
        self.finish_fields(&whole, 0, NOWHERE);
    }

    /// The struct is in a local. Its fields before `first` have been given.
    pub(super) fn finish_fields(&mut self, whole: &Location, first: usize, span: Span) {
        for index in first..self.field_count(&whole.ty) {
            self.finish_field(whole, record_of(&whole.ty), index, span);
        }
    }

    pub(super) fn finish_field(&mut self, whole: &Location, record: RecordId, index: usize, span: Span) {
        let program = self.program;
        if let Some(&code) = program.field_initialisers.get(&(record, index)) {
            self.lend(Target::Method(code, Receiver::Lent), Ty::Void, &[], &[whole], span);
        } else if program.schema.records[record].fields[index].initial == Initial::Zero {
            self.finish(&whole.field(index, &program.schema), span);
        }
    }

    pub(super) fn each_element(
        &mut self,
        array: &Location,
        span: Span,
        write: impl FnOnce(&mut Self, &Location),
    ) {
        let Ty::Array(_, length) = array.ty else { unreachable!("only arrays have elements") };
        let (count, site) = (self.code.open_count(|_| Operand::Int(length as i32)), self.site(span));
        write(self, &array.element(count.index));
        self.code.close_count(count, site);
    }
}
