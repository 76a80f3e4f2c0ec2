//! The error for a value that has no conversion to the type that is wanted.

use super::BodyChecker;
use super::value::Value;
use crate::abi::{Ty, TypeId};
use crate::source::{Diagnostic, Span};

impl BodyChecker<'_, '_> {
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
            (_, Ty::Bool) if let Some(hint) = self.hint_for_entry(value) => Some(hint.to_owned()),
            (Some(Ty::Int | Ty::Float), Ty::Bool)
                if self.function.lambda.is_some() && text.contains(" - ") =>
            {
                Some(format!(
                    "for `sort`, say whether the first goes first, as in `{}`",
                    text.replacen(" - ", " < ", 1)
                ))
            }
            (Some(Ty::Function(function)), Ty::Bool) if function.result != Ty::Bool => {
                Some(format!("to ask whether there is a function, write `{text} != none`"))
            }
            (Some(Ty::Object(TypeId::ROOT)), _) if text.starts_with("start ") => Some(
                "`start` gives the task, not the result; use the result inside a function, and start that"
                    .to_owned(),
            ),
            (Some(Ty::Void), _) if text.starts_with("wait") => {
                Some("make the wait a statement of its own".to_owned())
            }
            (Some(Ty::Int | Ty::Float), _) if self.is_vector(wanted) => Some("write `vec2(x, y)`".to_owned()),
            (Some(Ty::String), Ty::Enum(_)) => Some(format!(
                "a value of an enum has no quotes, as in `{}::{}`",
                self.types().name(wanted),
                text.trim_matches('"')
            )),
            (Some(Ty::Record(_)), Ty::Object(_)) => Some(
                "a struct is a plain value; to share or remove one, declare its type with `object`"
                    .to_owned(),
            ),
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
            (Some(Ty::Bool | Ty::Int), Ty::Function(_)) => {
                Some("give a lambda, as in `(item) => item < 0`".to_owned())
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
