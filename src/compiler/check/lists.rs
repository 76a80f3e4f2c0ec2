//! The methods of lists.

use super::calls::Arguments;
use super::expressions::list_item;
use super::*;
use crate::compiler::ir::{Binary, Check, Comparison, Operand, Root, Stmt};
use crate::compiler::syntax::ast::Name;
use crate::source::nearest;

pub(super) const METHODS: [&str; 8] = ["add", "insert", "remove", "pop", "clear", "contains", "copy", "sort"];

/// A method being called.
struct ListCall<'a> {
    element: &'a Ty,
    list: Operand,
    span: Span,
    site: SiteId,
}

impl ListCall<'_> {
    fn item(&self, index: Operand) -> Location {
        list_item(self.element, self.list, index, self.site)
    }
}

impl Checker<'_> {
    pub(super) fn list_method(
        &mut self,
        element: &Ty,
        list: Operand,
        name: &Name,
        arguments: Arguments,
        span: Span,
    ) -> Value {
        let parameters: &[&str] = match &*name.text {
            "add" | "contains" => &["value"],
            "insert" => &["index", "value"],
            "remove" => &["index"],
            "pop" | "clear" | "copy" | "sort" => &[],
            _ => return self.unknown_list_method(name),
        };
        if arguments.len() != parameters.len() {
            let hint = format!("write `.{name}({})`", parameters.join(", "));
            return self.wrong_count(&name.text, parameters.len(), arguments.len(), span, hint);
        }
        let (mut index, mut value) = (Some(Operand::Int(0)), Value::Void);
        for (parameter, (argument, at)) in parameters.iter().zip(arguments) {
            match (*parameter, &*name.text) {
                ("index", _) => index = self.as_index(argument, at),
                // 2.5 is not in a list that holds 2.
                (_, "contains") if element.is_number() && argument.ty() == Some(Ty::Float) => {
                    value = argument
                }
                (_, "contains")
                    if argument.ty().is_some_and(|ty| self.compares(Comparison::Equal, element, &ty)) =>
                {
                    value = argument
                }
                _ => value = self.convert(argument, element, at, "each item of this list is"),
            }
        }
        let Some(index) = index.filter(|_| !value.has_error()) else { return Value::Error };
        let call = ListCall { element, list, span, site: self.site(span) };
        let list_type = Ty::list(element.clone());
        match &*name.text {
            "add" => self.add(&call, value),
            "insert" => self.insert(&call, index, value),
            "remove" => return self.remove_item(&call, index),
            "pop" => return self.pop(&call),
            "clear" => self.code.store(Root::Length(list), Operand::Int(0)),
            "contains" => return self.contains(&call, value),
            "copy" => {
                return Value::Scalar(
                    list_type.clone(),
                    self.code.runtime(list_type, Runtime::CopyList, &[list], call.site),
                );
            }
            _ => return self.sort(&call),
        }
        Value::Void
    }

    fn unknown_list_method(&mut self, name: &Name) -> Value {
        let hint = match &*name.text {
            "length" | "size" | "len" | "count" => "write `.length`, with no `( )`".to_owned(),
            "push" | "append" | "push_back" => "did you mean `add`?".to_owned(),
            other => match nearest(other, METHODS) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("a list has {}", METHODS.map(|each| format!("`{each}`")).join(", ")),
            },
        };
        self.error_with_hint(name.span, format!("a list has no method called `{name}`"), hint)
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
        let removed = self.read(Value::Place(call.item(index)), call.span);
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

    fn contains(&mut self, call: &ListCall, wanted: Value) -> Value {
        if !self.compares(Comparison::Equal, call.element, call.element) {
            let message =
                format!("`contains` compares with `==`, which cannot take {}", self.describe(call.element));
            return self.error(call.span, message);
        }
        let (label, result) = (self.code.function.new_label(), self.code.temp(Ty::Bool));
        let (body, ()) = self.nested(|this| {
            let count = this.code.open_count(|code| code.load(Ty::Int, Root::Length(call.list)));
            let item = Value::Place(this.unchecked_item(call, count.index));
            let same = this.compare(Comparison::Equal, item, wanted, call.span);
            let same = this.operand(same, call.span);
            this.when(same, |this| this.code.emit(Stmt::Break(label, Some(Operand::TRUE))));
            this.code.close_count(count, call.site);
            this.code.emit(Stmt::Break(label, Some(Operand::FALSE)));
        });
        self.code.emit(Stmt::Block { label, result: Some(result), body });
        Value::Scalar(Ty::Bool, Operand::Temp(result))
    }

    fn sort(&mut self, call: &ListCall) -> Value {
        let key = match call.element {
            Ty::Int | Ty::Char => SortKey::Int,
            Ty::Float => SortKey::Float,
            Ty::String => SortKey::String,
            other => {
                let message = format!("`sort` needs an order, and {} has none", self.describe(other));
                return self.error_with_hint(
                    call.span,
                    message,
                    "only lists of `int`, `float`, `char` and `string` can be sorted",
                );
            }
        };
        self.code.runtime(Ty::Void, Runtime::Sort(key), &[call.list], call.site);
        Value::Void
    }
}
