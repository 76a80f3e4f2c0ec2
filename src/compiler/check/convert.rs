//! The conversions of assignment, arguments and results, and the error when there is none.

use super::*;
use crate::compiler::ir::{Operand, Unary};

impl Checker<'_> {
    /// `role` starts the sentence that says what was wanted, as in "`speed` holds".
    pub(super) fn convert(&mut self, value: Value, to: &Ty, span: Span, role: &str) -> Value {
        let Some(from) = value.ty() else {
            return match value {
                Value::Literal(elements) => self.convert_literal(elements, to, span, role),
                Value::Either(either) => self.convert_either(*either, to, span, role),
                _ => value,
            };
        };
        if from == *to {
            return value;
        }
        if self.is_subtype(&from, to) {
            return match (value, to) {
                (Value::Constant(_, constant), _) => Value::Constant(to.clone(), constant),
                (Value::Place(location), _) => Value::Place(Location { ty: to.clone(), ..location }),
                (value, _) => Value::Scalar(to.clone(), self.operand(value, span)),
            };
        }
        if from.is_number() && to.is_number() {
            self.advise_on_conversion(&value, to, span);
            let operation = if *to == Ty::Int { Unary::FloatToInt } else { Unary::IntToFloat };
            let operand = self.operand(value, span);
            return Value::of(to.clone(), self.code.unary(to.clone(), operation, operand));
        }
        if !self.converts(&from, to) {
            return self.mismatch(&value, to, span, role);
        }
        if let (Value::Constant(_, Constant::Elements(elements)), Some(element)) = (&value, from.element()) {
            let key = (elements.as_ptr(), to.clone());
            if let Some((_, known)) = self.literals.conversions.get(&key) {
                return known.clone();
            }
            let each = elements.iter().map(|each| (Value::Constant(element.clone(), each.clone()), span));
            let converted = self.convert_literal(each.collect(), to, span, role);
            if converted.is_constant() {
                self.literals.conversions.insert(key, (elements.clone(), converted.clone()));
            }
            return converted;
        }
        self.convert_array(value, &from, to, span)
    }

    pub(super) fn converts(&self, from: &Ty, to: &Ty) -> bool {
        match (from, to) {
            (Ty::Array(from, _), Ty::List(to)) => self.converts(from, to),
            (Ty::Array(from, length), Ty::Array(to, wanted)) => length == wanted && self.converts(from, to),
            _ => self.is_subtype(from, to) || from.is_number() && to.is_number(),
        }
    }

    fn convert_array(&mut self, array: Value, from: &Ty, to: &Ty, span: Span) -> Value {
        let (Ty::Array(old, length), Some(element)) = (from, to.element()) else { return Value::Error };
        let converted = if self.is_subtype(old, element) {
            array
        } else {
            let Some(ty) = self.array_type(element.clone(), *length, span) else { return Value::Error };
            let (source, target) = (self.array_location(array, span), self.new_array(ty));
            let count = self.code.open_count(|_| Operand::Int(*length as i32));
            let each = self.convert(Value::Place(source.element(count.index)), element, span, "");
            self.store(&target.element(count.index), each, span);
            let site = self.site(span);
            self.code.close_count(count, site);
            Value::Place(target)
        };
        if to.is_array() {
            converted
        } else {
            Value::Scalar(to.clone(), self.list_from_array(element, converted, span))
        }
    }

    fn convert_literal(&mut self, elements: Vec<(Value, Span)>, to: &Ty, span: Span, role: &str) -> Value {
        let element = match to {
            Ty::Array(element, length) if *length as usize == elements.len() => element,
            Ty::List(element) => element,
            _ => return self.mismatch(&Value::Literal(elements), to, span, role),
        };
        let Some(array) = self.array_type((**element).clone(), elements.len() as u32, span) else {
            return Value::Error;
        };
        let values: Vec<Value> = elements
            .into_iter()
            .map(|(each, at)| self.convert(each, element, at, "each element here must be"))
            .collect();
        if values.iter().any(Value::has_error) {
            return Value::Error;
        }
        let constants =
            values.iter().map(|each| if let Value::Constant(_, c) = each { Some(c.clone()) } else { None });
        if let Some(constants) = constants.collect() {
            return Value::Constant(to.clone(), Constant::Elements(constants));
        }
        let array = self.new_array(array);
        for (index, value) in values.into_iter().enumerate() {
            self.store(&array.element(Operand::Int(index as i32)), value, span);
        }
        let array = Value::Place(array);
        if to.is_array() {
            array
        } else {
            Value::Scalar(to.clone(), self.list_from_array(element, array, span))
        }
    }

    /// Gives a literal the type that its elements suggest, where nothing else says what it should be.
    pub(super) fn settle(&mut self, value: Value, span: Span) -> Value {
        match self.natural_type(&value, span) {
            Some(ty) => self.convert(value, &ty, span, "this must be"),
            None => Value::Error,
        }
    }

    pub(super) fn natural_type(&mut self, value: &Value, span: Span) -> Typed {
        let elements = match value {
            Value::Literal(elements) => elements,
            Value::Either(either) => return self.type_of_either(&either.sides[0], &either.sides[1]),
            _ => return value.ty(),
        };
        let Some(((first, at), rest)) = elements.split_first() else {
            self.error_with_hint(
                span,
                "nothing says what this empty list holds",
                "put it in a `list<...>` variable first",
            );
            return None;
        };
        let mut common = self.natural_type(first, *at)?;
        if common == Ty::Void {
            self.error(*at, format!("`{}` gives no value to put in an array", self.excerpt(*at)));
            return None;
        }
        for (each, at) in rest {
            let ty = self.natural_type(each, *at)?;
            let Some(wider) = self.common_type(&common, &ty) else {
                let message = format!(
                    "this is {}, but the array starts with {}",
                    self.describe(&ty),
                    self.describe(&common)
                );
                self.error_with_hint(*at, message, "all the elements of an array have one type");
                return None;
            };
            common = wider;
        }
        self.array_type(common, elements.len() as u32, span)
    }

    pub(super) fn mismatch(&mut self, value: &Value, wanted: &Ty, span: Span, role: &str) -> Value {
        if value.has_error() {
            return Value::Error;
        }
        let text = self.excerpt(span);
        let found = match value {
            Value::Void => format!("`{text}` gives no value"),
            _ => format!("this is {}", self.describe_value(value)),
        };
        let hint = match (value.ty(), wanted) {
            (None, Ty::Array(..)) => {
                Some("give it exactly that many elements, or change the size".to_owned())
            }
            (Some(Ty::Void), _) if text.ends_with(')') => {
                Some("to give one, a function needs a type in place of `void`".to_owned())
            }
            (Some(Ty::Int | Ty::Float), Ty::Bool) if text.parse::<f64>().is_ok() => {
                Some(format!("write `true`, `false` or a whole comparison, such as `x == {text}`"))
            }
            (Some(Ty::String), Ty::Int | Ty::Float) if text.trim_matches('"').parse::<f64>().is_ok() => {
                Some("a number has no quotes".to_owned())
            }
            (Some(Ty::Char), Ty::Int) => Some(format!("`std::str::code({text})` gives its code")),
            (Some(Ty::Int | Ty::Float | Ty::Bool | Ty::Char), Ty::String) => {
                let simple = text.chars().all(|c| c.is_alphanumeric() || "_.'".contains(c));
                Some(format!(
                    "to make it text, write `\"\" + {}`",
                    if simple { text } else { format!("({text})") }
                ))
            }
            (Some(Ty::String), Ty::Int | Ty::Float) => {
                let ty = self.schema.type_name(wanted);
                Some(format!("text is kept in a `string`; `std::str::to_{ty}` reads a number from it"))
            }
            (Some(Ty::String), Ty::Char) => Some("a char goes in single quotes, as in `'a'`".to_owned()),
            (Some(Ty::String), Ty::Sprite) => Some(format!("load the picture with `std::spr::load({text})`")),
            (Some(Ty::String), Ty::Sound) => Some(format!("load the sound with `std::snd::load({text})`")),
            (Some(Ty::Int | Ty::Float), Ty::Bool) => {
                Some(format!("compare it with something, as in `{text} != 0`"))
            }
            (Some(Ty::Object(_)), Ty::Bool) => {
                Some(format!("to ask whether there is an object, write `{text} != none`"))
            }
            (Some(Ty::Bool), Ty::Int) => Some(format!("write `{text} ? 1 : 0`")),
            (Some(Ty::Object(found)), Ty::Object(wanted)) if self.schema.descends(*wanted, found) => {
                Some(format!(
                    "write `{text} as {}`, which is `none` if it is not one",
                    self.schema.types[*wanted].name()
                ))
            }
            (Some(Ty::Object(_)), Ty::Object(_)) => {
                Some("to hold either, use a parent of both, or `object`".to_owned())
            }
            _ => None,
        };
        self.report(
            Diagnostic::error(span, format!("{role} {}, but {found}", self.describe(wanted)))
                .maybe_hint(hint),
        )
    }
}
