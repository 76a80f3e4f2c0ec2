//! The methods of lists.

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::{SortKey, Ty};
use crate::compiler::check::built_in::Receiver;
use crate::compiler::check::closures::function_type;
use crate::compiler::ir::Comparison;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::Name;
use crate::compiler::typed::{ListMethod, Operation};
use crate::source::{Hint, Span, nearest};

impl BodyChecker<'_, '_> {
    pub(super) fn list_method(
        &mut self,
        list: Value,
        element: &Ty,
        name: &Name,
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        let (parameters, result): (&[&str], Ty) = match &*name.text {
            "add" => (&["value"], Ty::Void),
            "contains" => (&["value"], Ty::Bool),
            "insert" => (&["index", "value"], Ty::Void),
            "remove" => (&["index"], element.clone()),
            "pop" => (&[], element.clone()),
            "copy" => (&[], Ty::list(element.clone())),
            "index_of" => (&["value"], Ty::Int),
            "resize" => (&["length"], Ty::Void),
            "remove_if" => (&["(item) => condition"], Ty::Void),
            "sort" if !arguments.is_empty() => (&["(a, b) => a goes first"], Ty::Void),
            "clear" | "sort" | "reverse" | "shuffle" => (&[], Ty::Void),
            _ => return self.unknown_list_method(name),
        };
        let symbol = Symbol::BuiltIn { result: result.clone(), receiver: list.ty() };
        if !self.fits_built_in(name, symbol, parameters, arguments.len(), span) {
            return Value::Error;
        }
        let values = parameters.iter().zip(arguments).map(|(&parameter, (argument, at))| match &*name.text {
            _ if parameter == "index" => self.as_index(argument, at),
            "contains" | "index_of" => self.sought_item(argument, element, at),
            "resize" => self.convert(argument, &Ty::Int, at, "a length is"),
            "remove_if" | "sort" => {
                let wanted =
                    function_type(vec![element.clone(); if &*name.text == "sort" { 2 } else { 1 }], Ty::Bool);
                self.convert(argument, &wanted, at, &format!("`{name}` takes"))
            }
            _ => self.item_value(argument, element, at),
        });
        let values = values.collect();
        let Some(operands) = self.nodes(values, span) else { return Value::Error };
        let method = match &*name.text {
            "add" => ListMethod::Add(operands[0]),
            "insert" => ListMethod::Insert { index: operands[0], value: operands[1] },
            "remove" => ListMethod::Remove(operands[0]),
            "pop" => ListMethod::Pop,
            "clear" => ListMethod::Clear,
            "copy" => ListMethod::Copy,
            "reverse" => ListMethod::Reverse,
            "shuffle" => ListMethod::Shuffle,
            "resize" => ListMethod::Resize(operands[0]),
            "remove_if" => ListMethod::RemoveIf(operands[0]),
            "contains" | "index_of" if !self.types().compares(Comparison::Equal, element, element) => {
                let message = format!(
                    "`{name}` compares with `==`, which cannot take {}",
                    self.types().describe(element)
                );
                return self.error_with_hint(span, message, "look for it with `foreach`");
            }
            "contains" => ListMethod::Contains(operands[0]),
            "index_of" => ListMethod::IndexOf(operands[0]),
            _ if !operands.is_empty() => ListMethod::SortBy(operands[0]),
            _ => match element {
                Ty::Int | Ty::Char | Ty::Enum(_) => ListMethod::Sort(SortKey::Int),
                Ty::Float => ListMethod::Sort(SortKey::Float),
                Ty::String => ListMethod::Sort(SortKey::String),
                _ => {
                    let message =
                        format!("`sort` needs an order, and {} has none", self.types().describe(element));
                    let hint = "say which of two goes first, as in `.sort((a, b) => a.cost < b.cost)`";
                    return self.error_with_hint(span, message, hint);
                }
            },
        };
        self.apply(list, Operation::List(method), result, span)
    }

    fn item_value(&mut self, value: Value, element: &Ty, span: Span) -> Value {
        self.convert(value, element, span, "each item of this list is")
    }

    /// It is compared and not stored, so it need not fit in an item: 2.5 is not in a list that holds 2.
    fn sought_item(&mut self, value: Value, element: &Ty, span: Span) -> Value {
        match value.ty() {
            Some(Ty::Int) if *element == Ty::Float => self.convert_number(value, element, span),
            Some(ty) if self.types().compares(Comparison::Equal, element, &ty) => value,
            _ => self.item_value(value, element, span),
        }
    }

    fn unknown_list_method(&self, name: &Name) -> Value {
        let hint = match &*name.text {
            "indexOf" | "IndexOf" | "find" | "index" => {
                "`index_of(value)` finds a value; to search by a condition, use `foreach`".into()
            }
            "filter" | "remove_all" | "RemoveAll" => {
                "`remove_if` drops the items for which a lambda is true".into()
            }
            "map" | "forEach" | "ForEach" | "each" | "reduce" | "any" | "all" => {
                "go through the items with `foreach`".into()
            }
            "sort_by" | "sort_custom" => Hint::did_you_mean("sort"),
            "push" | "append" | "push_back" => Hint::did_you_mean("add"),
            other => match nearest(other, Receiver::List.methods()) {
                Some(near) => Hint::did_you_mean(near),
                None => format!("a list has {}", Receiver::List.listing()).into(),
            },
        };
        self.error_with_hint(name.span, format!("a list has no method called `{name}`"), hint)
    }
}
