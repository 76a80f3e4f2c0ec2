//! Making lists, and their methods.

use super::Writer;
use super::value::{Access, Location, Value};
use crate::abi::{FaultCode, Runtime, SiteId, Ty};
use crate::compiler::ir::{Argument, Binary, Callee, Check, Comparison, Operand, Place, Root, Stmt};
use crate::compiler::typed::{ListMethod, Operator};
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
        let array = self.array_location(array, span);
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
                self.add(&call, value);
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
            ListMethod::Contains(value) => {
                let value = self.value(value);
                return Value::Scalar(Ty::Bool, self.contains(&call, value));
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

    /// Makes any lists inside a constant now: nothing may be collected while a list has an item that is not yet set.
    fn made(&mut self, value: Value, call: &ListCall) -> Value {
        if call.element.is_array() {
            Value::Place(self.array_location(value, call.span))
        } else {
            Value::Scalar(call.element.clone(), self.operand(value, call.span))
        }
    }

    fn unchecked_item(&mut self, call: &ListCall, index: Operand) -> Location {
        Location::new(call.element.clone(), self.code.item(call.element, call.list, index), Access::Writable)
    }

    fn add(&mut self, call: &ListCall, value: Value) {
        let value = self.made(value, call);
        let length = self.code.load(Ty::Int, Root::Length(call.list));
        let capacity = self.code.load(Ty::Int, Root::Capacity(call.list));
        let full = self.code.compare(Comparison::Equal, length, capacity);
        self.when(full, |this| _ = this.code.runtime(Ty::Void, Runtime::Reserve, &[call.list], call.site));
        let item = self.unchecked_item(call, length);
        self.store(&item, value, call.span);
        let longer = self.code.binary(Ty::Int, Binary::Add, length, Operand::Int(1));
        self.code.store(Root::Length(call.list), longer);
    }

    fn insert(&mut self, call: &ListCall, index: Operand, value: Value) {
        let value = self.made(value, call);
        let length = self.code.load(Ty::Int, Root::Length(call.list));
        let length = self.code.binary(Ty::Int, Binary::Add, length, Operand::Int(1));
        self.code.emit(Stmt::Check {
            check: Check::Index { index, length, code: FaultCode::InsertIndex },
            site: call.site,
        });
        self.code.runtime(Ty::Void, Runtime::OpenGap, &[call.list, index], call.site);
        let item = self.unchecked_item(call, index);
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
        let item = self.unchecked_item(call, index);
        let last = self.read(Value::Place(item), call.span);
        self.code.store(Root::Length(call.list), index);
        last
    }

    fn contains(&mut self, call: &ListCall, wanted: Value) -> Operand {
        let compared = if call.element.is_number() { wanted.ty() } else { call.element.clone() };
        self.value_block(Ty::Bool, |this, label| {
            let count = this.code.open_count(|code| code.load(Ty::Int, Root::Length(call.list)));
            let item = Value::Place(this.unchecked_item(call, count.index));
            let item = this.convert(item, &compared, call.span);
            let same =
                this.binary(Operator::Plain(Binary::Compare(Comparison::Equal)), item, wanted, call.span);
            this.when(same, |this| this.code.emit(Stmt::Break(label, Some(Operand::TRUE))));
            this.code.close_count(count, call.site);
            Operand::FALSE
        })
    }
}

fn item_shape(element: &Ty) -> [Operand; 2] {
    [Operand::Int(element.size() as i32), Operand::Int(element.contents().0 as i32)]
}
