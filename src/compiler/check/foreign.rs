//! What to write in place of a name from another language or engine.

use super::lookup::Kind::{self, *};

pub(super) const PRINTING: &str =
    "print text with `std::print::s(\"hi\")`, and an int with `std::print::i(3)`";
pub(super) const KEYS: &str = "write `std::key::A`, `std::key::Space` and so on";

pub(super) const RANDOM: &str = "in `std::math`, `irandom(n)` gives a whole number below n, `irandom_range(low, high)` \
                                 one between two bounds, and `frandom()` a fraction";

pub(super) fn is_random(name: &str) -> bool {
    matches!(
        name,
        "rand"
            | "random"
            | "randi"
            | "randf"
            | "randint"
            | "randrange"
            | "random_range"
            | "randi_range"
            | "randf_range"
    )
}

pub(super) fn translation(kind: Kind, name: &str) -> Option<&'static str> {
    Some(match (kind, name) {
        (Variable, "null" | "NULL" | "nil" | "nullptr" | "None" | "noone" | "undefined") => {
            "write `none` for no object"
        }
        (Variable, "self") => "the current object is `this`",
        (Variable, "Enter") => "that key is `std::key::Return`",
        (Variable, "True" | "TRUE") => "write `true`",
        (Variable, "False" | "FALSE") => "write `false`",
        (Variable, "pass") => "to do nothing, write `{ }`",
        (Variable, "std") => "names inside `std` follow `::`, as in `std::print::s(\"hi\")`",
        (Variable, "Math" | "math") => "maths is in `std::math`, as in `std::math::sqrt(2)`",
        (Variable, "console" | "Console" | "System" | "Debug" | "cout")
        | (Function, "print" | "printf" | "println" | "puts" | "alert" | "show_debug_message") => PRINTING,
        (Variable, _) if name.starts_with("vk_") => KEYS,
        (Function, "keyboard_check") => "write `std::key::is_down(std::key::Left)`",
        (Function, "keyboard_check_pressed") => "write `std::key::is_pressed(std::key::Left)`",
        (Function, "instance_create" | "instance_create_layer") => {
            "write `create Enemy`, with the type's name"
        }
        (Function, "instance_destroy") => "write `destroy this;`",
        (Function, "exit" | "quit" | "game_end") => "`std::game::end()` ends the game",
        (Function, "sleep" | "wait" | "delay" | "setTimeout" | "setInterval") => {
            "a game never waits; count frames in `event step`, or use `event every(ms)`"
        }
        (Function, _) if is_random(name) => RANDOM,
        (Function, "len" | "strlen" | "sizeof") => "write `.length` after a string, array or list",
        (Function, "str" | "String" | "tostring" | "to_string") => {
            "to make text, add to a string, as in `\"\" + score`"
        }
        (Function, "range") => "to count, write `for (int i = 0; i < 10; i++)`",
        (Function, "require" | "import" | "include" | "dofile") => crate::compiler::syntax::OPENING,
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

/// The name in `std::key` of a key that is often called something else.
pub(super) fn key_name(name: &str) -> Option<&'static str> {
    Some(match &*name.to_lowercase() {
        "enter" => "Return",
        "esc" => "Escape",
        "spacebar" => "Space",
        "shift" => "LShift",
        "ctrl" | "control" => "LControl",
        "alt" => "LAlt",
        _ => return None,
    })
}
