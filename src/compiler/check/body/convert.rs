//! The conversions of assignment, arguments and results.

use super::BodyChecker;
use super::fold::{self, Converted};
use super::value::{Value, Written};
use crate::abi::{Constant, Ty};
use crate::compiler::check::Typed;
use crate::compiler::ir::Unary;
use crate::compiler::typed::{ExprKind, Operation};
use crate::source::Span;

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
            Value::Overloads(_) => {
                let hint = "call it with `(...)`; or, to keep it, write the type that you mean, such as `fn(float, float) -> float`";
                self.error_with_hint(
                    span,
                    format!("`{}` is a function with several forms", self.excerpt(span)),
                    hint,
                );
                return None;
            }
            _ => return value.ty(),
        };
        let Some(((first, at), rest)) = elements.split_first() else {
            self.error_with_hint(
                span,
                "nothing says what this empty list holds",
                "give it a variable with a type, as in `list<int> scores;`",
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
}
