//! The conversions of assignment, arguments and results, and the error when there is none.

use super::BodyChecker;
use super::fold::{self, Converted};
use super::value::{Value, Written};
use crate::abi::{Constant, Ty};
use crate::compiler::check::Typed;
use crate::compiler::ir::Unary;
use crate::compiler::typed::{ExprKind, Operation};
use crate::source::{Diagnostic, Span};

impl BodyChecker<'_, '_> {
    /// `role` starts the sentence that says what was wanted, as in "`speed` holds".
    pub(super) fn convert(&mut self, value: Value, to: &Ty, span: Span, role: &str) -> Value {
        let Some(from) = value.ty() else {
            return match value {
                Value::Literal(elements) => self.convert_literal(elements, to, span, role),
                Value::Either(either) => self.convert_either(*either, to, span, role),
                Value::Entries(parts) => self.convert_entries(parts, to, span, role),
                Value::Lambda(ast) => self.convert_lambda(ast, to, span, role),
                Value::Overloads(overloads) => self.convert_overloads(overloads, to, span, role),
                _ => value,
            };
        };
        if from == *to {
            return value;
        }
        if matches!((&value, to), (Value::Constant(Ty::None, _), Ty::Function(_))) {
            return Value::Constant(to.clone(), Constant::Start);
        }
        if from.is_number() && to.is_number() {
            self.advise_on_conversion(&value, to, span);
            return self.convert_number(value, to, span);
        }
        if !self.types().converts(&from, to) {
            return self.mismatch(&value, to, span, role);
        }
        match (value, from.element()) {
            (Value::Constant(_, constant), _) if self.types().is_subtype(&from, to) => {
                Value::Constant(to.clone(), constant)
            }
            (Value::Constant(_, Constant::Elements(elements)), Some(element)) => {
                let key = (elements.as_ptr(), to.clone());
                if let Some(known) = self.checker.folding.conversions.get(&key) {
                    return known.value.clone();
                }
                let each = elements.iter().map(|each| (Value::Constant(element.clone(), each.clone()), span));
                let value = self.convert_literal(each.collect(), to, span, role);
                if value.is_constant() {
                    self.checker
                        .folding
                        .conversions
                        .insert(key, Converted { _elements: elements, value: value.clone() });
                }
                value
            }
            (value, _) if self.can_convert_elements(&from, to, span) => {
                self.apply(value, Operation::Convert, to.clone(), span)
            }
            _ => Value::Error,
        }
    }

    /// The converted elements are put in an array, which must not be too big.
    fn can_convert_elements(&mut self, from: &Ty, to: &Ty, span: Span) -> bool {
        let (Ty::Array(old, length), Some(element)) = (from, to.element()) else { return true };
        self.array_type(element.clone(), *length, span).is_some()
            && self.can_convert_elements(old, element, span)
    }

    pub(super) fn convert_number(&mut self, value: Value, to: &Ty, span: Span) -> Value {
        if value.is(to) {
            return value;
        }
        let operation = if *to == Ty::Int { Unary::FloatToInt } else { Unary::IntToFloat };
        fold::unary(operation, &value)
            .unwrap_or_else(|| self.apply(value, Operation::Convert, to.clone(), span))
    }

    fn convert_literal(&mut self, elements: Vec<Written>, to: &Ty, span: Span, role: &str) -> Value {
        let element = match to {
            Ty::Array(element, length) if *length as usize == elements.len() => element,
            Ty::List(element) => element,
            Ty::Map(_) if elements.is_empty() => return Value::Constant(to.clone(), Constant::Start),
            _ => return self.mismatch(&Value::Literal(elements), to, span, role),
        };
        if self.array_type((**element).clone(), elements.len() as u32, span).is_none() {
            return Value::Error;
        }
        let converted = elements
            .into_iter()
            .map(|(each, at)| self.convert(each, element, at, "each element here must be"));
        let values: Vec<Value> = converted.collect();
        if values.iter().any(Value::has_error) {
            return Value::Error;
        }
        if let Some(constants) = values.iter().map(|each| each.as_constant().cloned()).collect() {
            return Value::Constant(to.clone(), Constant::Elements(constants));
        }
        let elements = values.into_iter().map(|each| self.node(each, span)).collect();
        self.temporary(to.clone(), ExprKind::Elements(elements), span)
    }

    /// Gives a literal the type that its elements suggest, where nothing else says what it should be.
    pub(super) fn with_natural_type(&mut self, value: Value, span: Span) -> Value {
        match self.natural_type(&value, span) {
            Some(ty) => self.convert(value, &ty, span, "this must be"),
            None => Value::Error,
        }
    }

    pub(super) fn natural_type(&mut self, value: &Value, span: Span) -> Typed {
        let elements = match value {
            Value::Literal(elements) => elements,
            Value::Either(either) => return self.type_of_either(&either.sides[0], &either.sides[1]),
            Value::Entries(parts) => return self.type_of_entries(parts, span),
            Value::Lambda(ast) => return self.type_of_lambda(ast),
            Value::Overloads(overloads) => return self.checker.type_of_routine(overloads[0]),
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
            let Some(wider) = self.types().common(&common, &ty) else {
                let message = format!(
                    "this is {}, but the array starts with {}",
                    self.types().describe(&ty),
                    self.types().describe(&common)
                );
                self.error_with_hint(*at, message, "all the elements of an array have one type");
                return None;
            };
            common = wider;
        }
        self.array_type(common, elements.len() as u32, span)
    }

    pub(super) fn mismatch(&self, value: &Value, wanted: &Ty, span: Span, role: &str) -> Value {
        let may_descend = |ty| matches!(wanted, Ty::Object(_)) && self.checker.names.types[ty].lost_parent;
        if value.has_error() || matches!(value.ty(), Some(Ty::Object(ty)) if may_descend(ty)) {
            return Value::Error;
        }
        let text = self.excerpt(span);
        let found = match value {
            _ if value.is(&Ty::Void) => format!("`{text}` gives no value"),
            _ => format!("this is {}", self.describe_value(value)),
        };
        let hint = match (value.ty(), wanted) {
            (None, Ty::Bool) if matches!(value, Value::Lambda(_)) => {
                Some("write just the condition, with no `=>`".to_owned())
            }
            (None, _) if matches!(value, Value::Lambda(_) | Value::Entries(_)) => None,
            (None, Ty::Map(_)) => Some("give each value a key, as in `[\"a\": 1, \"b\": 2]`".to_owned()),
            (None, _) if self.is_vector(wanted) => Some("write `vec2(x, y)`".to_owned()),
            (None, Ty::Record(_)) => {
                Some(format!("write `{}(...)`, with its fields in order", self.types().name(wanted)))
            }
            (Some(Ty::Function(_)), Ty::Function(_)) => Some(
                "the types must be the same; a lambda can call one function in the form of another"
                    .to_owned(),
            ),
            (Some(Ty::Function(_)), _) => Some(format!("`{text}` is a function; call it with `{text}(...)`")),
            (Some(_), Ty::Function(_)) if text.ends_with(')') => {
                Some(format!("this calls it now; give just the function's name, or write `() => {text}`"))
            }
            (Some(Ty::Enum(_)), Ty::Int) | (Some(Ty::Int), Ty::Enum(_)) => Some(format!(
                "an enum is no int; write `{} as {}`",
                self.bracketed(span),
                self.types().name(wanted)
            )),
            (Some(Ty::Enum(_) | Ty::Record(_) | Ty::List(_) | Ty::Array(..) | Ty::Map(_)), Ty::String) => {
                Some(format!("to make it text, write `\"\" + {}`", self.bracketed(span)))
            }
            (Some(Ty::None), Ty::Record(_) | Ty::Enum(_)) => {
                Some("only an object or a function can be `none`".to_owned())
            }
            (Some(ref ty), Ty::Int | Ty::Float) if self.is_vector(ty) => {
                Some("take its `.x`, its `.y` or its `.length()`".to_owned())
            }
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
                let ty = self.types().name(wanted);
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
            (Some(Ty::Object(found)), Ty::Object(wanted))
                if self.checker.program.schema.descends(*wanted, found) =>
            {
                Some(format!(
                    "write `{text} as {}`, which is `none` if it is not one",
                    self.checker.program.schema.types[*wanted].name()
                ))
            }
            (Some(Ty::Object(_)), Ty::Object(_)) => {
                Some("to hold either, use a parent of both, or `object`".to_owned())
            }
            _ => None,
        };
        self.report(
            Diagnostic::error(span, format!("{role} {}, but {found}", self.types().describe(wanted)))
                .maybe_hint(hint),
        )
    }
}
