//! The values of enums, and `as` between enums, ints and floats.

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::{Constant, Ty};
use crate::compiler::load::ObjectId;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::Name;
use crate::compiler::typed::Operation;
use crate::source::{Diagnostic, Hint, Span, nearest};

impl BodyChecker<'_, '_> {
    pub(super) fn enum_value(&mut self, declaration: ObjectId, name: &Name) -> Value {
        let Some(ty @ Ty::Enum(id)) = self.checker.declared_type(declaration) else { return Value::Error };
        let values = &self.checker.program.schema.enums[id].values;
        let Some(number) = values.iter().position(|value| **value == *name.text) else {
            if self.checker.names.declared.doubtful.contains(&name.text) {
                return Value::Error;
            }
            let (enum_name, near) =
                (self.types().name(&ty), nearest(&name.text, values.iter().map(|it| it.as_str())));
            let hint = match near {
                _ if &*name.text == "all" => {
                    Hint::from(format!("call it, with `{enum_name}::all()`")).wrapping("", "()")
                }
                Some(near) => Hint::did_you_mean(near),
                None => format!("add it to the enum; `{enum_name}::all()` lists those that there are").into(),
            };
            return self.report(
                Diagnostic::error(name.span, format!("`{enum_name}` has no value called `{name}`"))
                    .hint(hint),
            );
        };
        self.note(name.span, Symbol::EnumValue(declaration, number));
        Value::Constant(ty, Constant::Int(number as i32))
    }

    pub(super) fn enum_function(
        &mut self,
        declaration: ObjectId,
        name: &Name,
        arguments: &[Written],
        span: Span,
    ) -> Value {
        let Some(ty @ Ty::Enum(id)) = self.checker.declared_type(declaration) else { return Value::Error };
        let enum_name = self.types().name(&ty);
        if &*name.text != "all" {
            let hint = format!("`{enum_name}::all()` lists its values, and a value has no `( )`");
            return self.error_with_hint(name.span, format!("an enum has no function called `{name}`"), hint);
        } else if !arguments.is_empty() {
            return self.wrong_count(
                "all",
                0..=0,
                arguments.len(),
                span,
                format!("write `{enum_name}::all()`"),
            );
        }
        self.note(name.span, Symbol::BuiltIn { result: Ty::list(ty.clone()), receiver: Some(ty.clone()) });
        let count = self.checker.program.schema.enums[id].values.len() as i32;
        Value::Constant(Ty::list(ty), Constant::Elements((0..count).map(Constant::Int).collect()))
    }

    /// `as`, where the type after it is not an object's.
    pub(super) fn cast_number(&mut self, value: Value, to: &Ty, span: Span) -> Value {
        match (value.ty(), to, value.as_int()) {
            (None, ..) => Value::Error,
            (Some(from), ..) if from == *to && !value.is_constant() => {
                self.apply(value, Operation::Read, from, span)
            }
            (Some(from), ..) if from == *to || from.is_number() && to.is_number() => {
                self.convert_number(value, to, span)
            }
            (Some(Ty::Enum(_)), Ty::Int, Some(number)) => Value::int(number),
            (Some(Ty::Enum(_)), Ty::Int, None) => self.apply(value, Operation::Convert, Ty::Int, span),
            (Some(Ty::Int), Ty::Enum(id), number) => {
                let count = self.checker.program.schema.enums[*id].values.len();
                match number {
                    Some(number) if (number as usize) < count => {
                        Value::Constant(to.clone(), Constant::Int(number))
                    }
                    Some(number) if self.is_evaluating() => {
                        let message =
                            format!("{number} is not the number of any value of `{}`", self.types().name(to));
                        self.error_with_hint(
                            span,
                            message,
                            format!("its values count from 0 to {}", count - 1),
                        )
                    }
                    _ => self.apply(value, Operation::ToEnum, to.clone(), span),
                }
            }
            (Some(from), ..) => {
                let hint = match (&from, to) {
                    (_, Ty::String) => "to make text, add to a string, as in `\"\" + score`",
                    (Ty::String, Ty::Int | Ty::Float) => {
                        "`std::str::to_int` and `to_float` read a number from text"
                    }
                    (Ty::Char, Ty::Int) => "`std::str::code` gives a char's code",
                    (Ty::Int, Ty::Char) => "`std::str::from_code` gives the char that has a code",
                    (Ty::Bool, Ty::Int | Ty::Float) => "write `condition ? 1 : 0`",
                    (Ty::Int | Ty::Float, Ty::Bool) => "compare it, as in `n != 0`",
                    (Ty::Enum(_) | Ty::Float, Ty::Enum(_) | Ty::Float) => {
                        "go by way of an int, with `as int` first"
                    }
                    _ => {
                        "it converts between int and float, between int and an enum, and between object types"
                    }
                };
                let [from, to] = [&from, to].map(|ty| self.types().describe(ty));
                self.error_with_hint(span, format!("`as` cannot make {to} of {from}"), hint)
            }
        }
    }
}
