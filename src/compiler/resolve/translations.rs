//! What to write in place of a word from another language or engine. lib/std.mg has those that the library answers.

use crate::compiler::load::Kind::{self, Function, Type, Variable};
use crate::compiler::syntax::OPENING;

pub(super) fn translation(kind: Kind, name: &str) -> Option<&'static str> {
    Some(match (kind, name) {
        (Variable, "null" | "NULL" | "nil" | "nullptr" | "None" | "noone" | "undefined") => {
            "write `none` for no object"
        }
        (Variable, "self") => "the current object is `this`",
        (Variable, "True" | "TRUE") => "write `true`",
        (Variable, "False" | "FALSE") => "write `false`",
        (Variable, "pass") => "to do nothing, write `{ }`",
        (Function, "instance_create" | "instance_create_layer") => {
            "write `create Enemy`, with the type's name"
        }
        (Function, "instance_destroy") => "write `destroy this;`",
        (Function, "sleep" | "wait" | "delay" | "setTimeout" | "setInterval") => {
            "a game never waits; count frames in `event step`, or use `event every(ms)`"
        }
        (Function, "len" | "strlen" | "sizeof") => "write `.length` after a string, array or list",
        (Function, "str" | "String" | "tostring" | "to_string") => {
            "to make text, add to a string, as in `\"\" + score`"
        }
        (Function, "range") => "to count, write `for (int i = 0; i < 10; i++)`",
        (Function, "require" | "import" | "include" | "dofile") => OPENING,
        (Function, "not") => "write `!`",
        (Type, "double" | "number" | "Float" | "real") => "numbers with a fraction are `float`",
        (Type, "long" | "short" | "unsigned" | "integer" | "Int" | "byte") => "whole numbers are `int`",
        (Type, "boolean" | "Bool") => "write `bool`",
        (Type, "String" | "str") => "write `string`",
        (Type, "var" | "let" | "auto" | "local" | "global") => {
            "start with the variable's type, such as `int` or `string`"
        }
        (Type, "const") => "a constant has a type too, as in `const int LIVES = 3;`",
        (Type, "function" | "func" | "fn" | "def") => "start with the type of the result, or `void` for none",
        (Type, "list" | "List") => "say what the list holds, as in `list<int>`",
        (Type, "new") => "write `create`",
        (Type, "then" | "do") => "remove it: the body comes straight after the `)`",
        _ => return None,
    })
}
