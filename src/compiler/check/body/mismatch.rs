//! The error for a value that has no conversion to the type that is wanted.

use super::BodyChecker;
use super::value::Value;
use crate::abi::{Ty, TypeId};
use crate::source::{Diagnostic, Hint, Span};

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
        let hint = self
            .mending_hint(value, wanted, span)
            .or_else(|| self.general_hint(value, wanted, span).map(Hint::from));
        self.report(
            Diagnostic::error(span, format!("{role} {}, but {found}", self.types().describe(wanted)))
                .maybe_hint(hint),
        )
    }

    /// The hints that say exactly what to write.
    fn mending_hint(&self, value: &Value, wanted: &Ty, span: Span) -> Option<Hint> {
        let (text, bracketed, to) = (self.excerpt(span), self.bracketed(span), self.types().name(wanted));
        let calling = |hint: String, function: &str| Hint::from(hint).wrapping(format!("{function}("), ")");
        let is_number = |text: &str| text.parse::<f64>().is_ok();
        Some(match (value.ty()?, wanted) {
            (_, Ty::Bool) if self.is_entry(value) => return None,
            (Ty::Int | Ty::Float, Ty::Bool) if is_number(&text) || self.is_difference_in_lambda(&text) => {
                return None;
            }
            (Ty::Object(_), _) if text.starts_with("start ") => return None,
            (Ty::Function(function), Ty::Bool) if function.result != Ty::Bool => self.around(
                format!("to ask whether there is a function, write `{text} != none`"),
                span,
                "",
                " != none",
            ),
            (Ty::Enum(_), Ty::Int) | (Ty::Int, Ty::Enum(_)) => {
                self.casting(format!("an enum is no int; write `{bracketed} as {to}`"), span, wanted)
            }
            (Ty::Enum(_) | Ty::Record(_) | Ty::List(_) | Ty::Array(..) | Ty::Map(_), Ty::String)
            | (Ty::Int | Ty::Float | Ty::Bool | Ty::Char, Ty::String) => {
                self.around(format!("to make it text, write `\"\" + {bracketed}`"), span, "\"\" + ", "")
            }
            (Ty::String, Ty::Int | Ty::Float) if is_number(text.trim_matches('"')) => {
                Hint::from("a number has no quotes").replacing(text.trim_matches('"'))
            }
            (Ty::Char, Ty::Int) => {
                calling(format!("`std::str::code({text})` gives its code"), "std::str::code")
            }
            (Ty::String, Ty::Sprite) => {
                calling(format!("load the picture with `std::spr::load({text})`"), "std::spr::load")
            }
            (Ty::String, Ty::Sound) => {
                calling(format!("load the sound with `std::snd::load({text})`"), "std::snd::load")
            }
            (Ty::Int | Ty::Float, Ty::Bool) => {
                self.around(format!("compare it with something, as in `{text} != 0`"), span, "", " != 0")
            }
            (Ty::Object(_), Ty::Bool) => self.around(
                format!("to ask whether there is an object, write `{text} != none`"),
                span,
                "",
                " != none",
            ),
            (Ty::Bool, Ty::Int) => self.around(format!("write `{text} ? 1 : 0`"), span, "", " ? 1 : 0"),
            (Ty::Object(found), Ty::Object(child)) if self.checker.program.schema.descends(*child, found) => {
                self.casting(
                    format!("write `{text} as {to}`, which is `none` if it is not one"),
                    span,
                    wanted,
                )
            }
            _ => return None,
        })
    }

    fn is_difference_in_lambda(&self, text: &str) -> bool {
        self.function.lambda.is_some() && text.contains(" - ")
    }

    fn general_hint(&self, value: &Value, wanted: &Ty, span: Span) -> Option<String> {
        let text = self.excerpt(span);
        match (value.ty(), wanted) {
            (_, Ty::Bool) if let Some(hint) = self.hint_for_entry(value) => Some(hint.to_owned()),
            (Some(Ty::Int | Ty::Float), Ty::Bool) if self.is_difference_in_lambda(&text) => Some(format!(
                "for `sort`, say whether the first goes first, as in `{}`",
                text.replacen(" - ", " < ", 1)
            )),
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
            (Some(Ty::String), Ty::Int | Ty::Float) => {
                let ty = self.types().name(wanted);
                Some(format!("text is kept in a `string`; `std::str::to_{ty}` reads a number from it"))
            }
            (Some(Ty::String), Ty::Char) => Some("a char goes in single quotes, as in `'a'`".to_owned()),
            (Some(Ty::Object(_)), Ty::Object(_)) => {
                Some("to hold either, use a parent of both, or `object`".to_owned())
            }
            _ => None,
        }
    }
}
