//! Making lists, and their methods.

use super::Writer;
use super::location::{Access, Location};
use super::target::Target;
use super::value::Value;
use crate::abi::{FaultCode, Runtime, SiteId, Ty};
use crate::compiler::ir::{Argument, Binary, Callee, Check, Comparison, Operand, Place, Root, Stmt};
use crate::compiler::typed::ListMethod;
use crate::source::Span;

/// A method being called.
struct ListCall<'a> {
    element: &'a Ty,
    list: Operand,
    span: Span,
    site: SiteId,
}

impl Writer<'_, '_> {
    pub(super) fn new_list(&mut self, element: &Ty, span: Span) -> Operand {
        let site = self.site(span);
        self.code.runtime(Ty::list(element.clone()), Runtime::NewList, &item_shape(element), site)
    }

    /// The array's elements already have the list's element type.
    pub(super) fn list_from_array(&mut self, element: &Ty, array: Value, span: Span) -> Operand {
        let Ty::Array(_, length @ 1..) = array.ty() else { return self.new_list(element, span) };
        let array = self.location_of(array, span);
        let place = self.place(&array);
        self.call_with_array(Ty::list(element.clone()), Runtime::ListFromArray, place, length, element, span)
    }

    /// Gives each of an array's leaves a new list.
    pub(super) fn fill_with_lists(&mut self, array: Place, count: u32, element: &Ty, span: Span) {
        self.call_with_array(Ty::Void, Runtime::FillWithLists, array, count, element, span);
    }

    fn call_with_array(
        &mut self,
        result: Ty,
        operation: Runtime,
        array: Place,
        count: u32,
        element: &Ty,
        span: Span,
    ) -> Operand {
        let values = std::iter::once(Operand::Int(count as i32)).chain(item_shape(element));
        let arguments =
            std::iter::once(Argument::Aggregate(array)).chain(values.map(Argument::Value)).collect();
        let site = self.site(span);
        self.code.call(result, Callee::Runtime(operation), arguments, site)
    }

    pub(super) fn check_list_index(&mut self, list: Operand, index: Operand, site: SiteId) {
        let length = self.code.load(Ty::Int, Root::Length(list));
        self.code
            .emit(Stmt::Check { check: Check::Index { index, length, code: FaultCode::ListIndex }, site });
    }

    pub(super) fn list_method(&mut self, list: Value, method: ListMethod, span: Span) -> Value {
        let ty = list.ty();
        let element = ty.element().expect("it is a list");
        let call = ListCall { element, list: self.operand(list, span), span, site: self.site(span) };
        match method {
            ListMethod::Add(value) => {
                let value = self.value(value);
                self.add_item(call.list, value, span);
            }
            ListMethod::Insert { index, value } => {
                let (index, value) = (self.scalar(index), self.value(value));
                self.insert(&call, index, value);
            }
            ListMethod::Remove(index) => {
                let index = self.scalar(index);
                return self.remove_item(&call, index);
            }
            ListMethod::Pop => return self.pop(&call),
            ListMethod::Clear => self.code.store(Root::Length(call.list), Operand::Int(0)),
            ListMethod::Contains(value) | ListMethod::IndexOf(value) => {
                let value = self.value(value);
                let index = self.index_of(&call, value);
                return match method {
                    ListMethod::IndexOf(_) => Value::Scalar(Ty::Int, index),
                    _ => Value::Scalar(
                        Ty::Bool,
                        self.code.compare(Comparison::GreaterEqual, index, Operand::Int(0)),
                    ),
                };
            }
            ListMethod::Reverse => _ = self.code.runtime(Ty::Void, Runtime::Reverse, &[call.list], call.site),
            ListMethod::Shuffle => _ = self.code.runtime(Ty::Void, Runtime::Shuffle, &[call.list], call.site),
            ListMethod::Resize(length) => {
                let length = self.scalar(length);
                self.resize(&call, length);
            }
            ListMethod::SortBy(order) => {
                let order = self.function_value(order, span);
                self.sort_by(element, call.list, &order, span);
            }
            ListMethod::RemoveIf(test) => {
                let test = self.function_value(test, span);
                self.remove_if(element, call.list, &test, span);
            }
            ListMethod::Copy => {
                return Value::Scalar(
                    ty.clone(),
                    self.code.runtime(ty.clone(), Runtime::CopyList, &[call.list], call.site),
                );
            }
            ListMethod::Sort(key) => {
                _ = self.code.runtime(Ty::Void, Runtime::Sort(key), &[call.list], call.site)
            }
        }
        Value::Void
    }

    pub(super) fn unchecked_item(&mut self, element: &Ty, list: Operand, index: Operand) -> Location {
        Location::new(element.clone(), self.code.item(element, list, index), Access::Writable)
    }

    /// Nothing may be collected while a list has an item that is not yet set, so the value is made first.
    pub(super) fn add_item(&mut self, list: Operand, value: Value, span: Span) {
        let (element, value, site) = (value.ty(), self.made(value, span), self.site(span));
        let length = self.code.load(Ty::Int, Root::Length(list));
        let capacity = self.code.load(Ty::Int, Root::Capacity(list));
        let full = self.code.compare(Comparison::Equal, length, capacity);
        self.when(full, |this| this.invoke(Target::Reserve, &[list], site));
        let item = self.unchecked_item(&element, list, length);
        self.store(&item, value, span);
        self.advance(Root::Length(list), length);
    }

    /// It serves lists of any type, and its caller keeps the list from the collector.
    pub(super) fn reserve(&mut self) {
        let (list, site) = (self.code.parameter(Ty::list(Ty::Int)), self.site(None));
        self.code.runtime(Ty::Void, Runtime::Reserve, &[list], site);
        self.code.function.is_rare = true;
    }

    fn resize(&mut self, call: &ListCall, wanted: Operand) {
        let is_negative = self.code.compare(Comparison::Less, wanted, Operand::Int(0));
        let divisor = self.code.select(Ty::Int, is_negative, [0, 1].map(Operand::Int));
        let check = Check::Divisor { dividend: wanted, divisor, code: FaultCode::NegativeLength };
        self.code.emit(Stmt::Check { check, site: call.site });
        self.repeat(Some(call.site), |this, label| {
            let length = this.code.load(Ty::Int, Root::Length(call.list));
            this.code.break_if(Comparison::GreaterEqual, [length, wanted], label, None);
            let value = this.starting_value(call.element, call.span);
            this.add_item(call.list, value, call.span);
        });
        self.code.store(Root::Length(call.list), wanted);
    }

    fn insert(&mut self, call: &ListCall, index: Operand, value: Value) {
        let value = self.made(value, call.span);
        let length = self.code.load(Ty::Int, Root::Length(call.list));
        let length = self.code.binary(Ty::Int, Binary::Add, length, Operand::Int(1));
        self.code.emit(Stmt::Check {
            check: Check::Index { index, length, code: FaultCode::InsertIndex },
            site: call.site,
        });
        self.code.runtime(Ty::Void, Runtime::OpenGap, &[call.list, index], call.site);
        let item = self.unchecked_item(call.element, call.list, index);
        self.store(&item, value, call.span);
    }

    fn remove_item(&mut self, call: &ListCall, index: Operand) -> Value {
        let removed =
            self.read(Value::Place(Location::item(call.element, call.list, index, call.site)), call.span);
        self.code.runtime(Ty::Void, Runtime::CloseGap, &[call.list, index], call.site);
        removed
    }

    fn pop(&mut self, call: &ListCall) -> Value {
        let length = self.code.load(Ty::Int, Root::Length(call.list));
        let index = self.code.binary(Ty::Int, Binary::Subtract, length, Operand::Int(1));
        self.code.emit(Stmt::Check {
            check: Check::Index { index, length, code: FaultCode::PopEmpty },
            site: call.site,
        });
        let item = self.unchecked_item(call.element, call.list, index);
        let last = self.read(Value::Place(item), call.span);
        self.code.store(Root::Length(call.list), index);
        last
    }

    fn index_of(&mut self, call: &ListCall, wanted: Value) -> Operand {
        let compared = if call.element.is_number() { wanted.ty() } else { call.element.clone() };
        let wanted = self.made(wanted, call.span);
        self.value_block(Ty::Int, |this, label| {
            let count = this.code.open_count(|code| code.load(Ty::Int, Root::Length(call.list)));
            let item = Value::Place(this.unchecked_item(call.element, call.list, count.index));
            let item = this.convert(item, &compared, call.span);
            let same = this.equal([item, wanted], call.span);
            this.when(same, |this| this.code.emit(Stmt::Break(label, Some(count.index))));
            this.code.close_count(count, call.site);
            Operand::Int(-1)
        })
    }
}

fn item_shape(element: &Ty) -> [Operand; 2] {
    [Operand::Int(element.size() as i32), Operand::Int(element.contents().0 as i32)]
}
