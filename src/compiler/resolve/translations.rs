//! What to write in place of a word from another language or engine. lib/std.mg has those that the library answers.

use crate::compiler::load::Kind::{self, Function, Type, Variable};
use crate::compiler::syntax::OPENING;
use crate::source::Hint;

pub(super) fn translation(kind: Kind, name: &str) -> Option<Hint> {
    let word = our_word(kind, name).map(|(word, hint)| Hint::from(hint).replacing(word));
    word.or_else(|| our_way(kind, name).map(Hint::from))
}

/// The word that takes its place, and the hint.
fn our_word(kind: Kind, name: &str) -> Option<(&'static str, &'static str)> {
    Some(match (kind, name) {
        (Variable, "null" | "NULL" | "nil" | "nullptr" | "None" | "noone" | "undefined") => {
            ("none", "write `none` for no object")
        }
        (Variable, "self") => ("this", "the current object is `this`"),
        (Variable, "True" | "TRUE") => ("true", "write `true`"),
        (Variable, "False" | "FALSE") => ("false", "write `false`"),
        (Function | Type, "Vector2" | "Vec2" | "Vector2f" | "Vector2i" | "vector2" | "Point" | "Vector") => {
            ("vec2", "write `vec2`, as in `vec2 at = vec2(3, 4);`")
        }
        (Type, "double" | "number" | "Float" | "real") => ("float", "numbers with a fraction are `float`"),
        (Type, "long" | "short" | "unsigned" | "integer" | "Int" | "byte") => {
            ("int", "whole numbers are `int`")
        }
        (Type, "boolean" | "Bool") => ("bool", "write `bool`"),
        (Type, "String" | "str") => ("string", "write `string`"),
        (Type, "let" | "auto" | "local") => {
            ("var", "write `var`, or start with the variable's type, such as `int`")
        }
        (Type, "new") => ("create", "write `create`"),
        _ => return None,
    })
}

fn our_way(kind: Kind, name: &str) -> Option<&'static str> {
    Some(match (kind, name) {
        (Variable, "pass") => "to do nothing, write `{ }`",
        (Function, "instance_create" | "instance_create_layer") => {
            "write `create Enemy`, with the type's name"
        }
        (Function, "instance_destroy") => "write `destroy this;`",
        (Type, "Task" | "Coroutine" | "task" | "thread") => {
            "a task is held as an `object`, and `delete` cancels it"
        }
        (Type, "IEnumerator") => "write `void`: any function may wait",
        (Type, "start") => "`start` takes a call, as in `start fade();`",
        (Type, "include") => "`include` takes a file's name, as in `include \"cards.mg\";`",
        (Type, "signal" | "delegate") => {
            "keep functions in a variable with a type like `fn(int)`, or in a `list<fn(int)>`"
        }
        (Type, "del") => "to take a key out of a map, write `.remove(key)`",
        (Function, "ds_list_create" | "array_create") => "declare a list, as in `list<int> scores;`",
        (Function, "sorted" | "shuffle" | "reversed") => {
            "a list has the methods `sort`, `shuffle`, `reverse` and `copy`"
        }
        (Variable, "vec2" | "Vector2") => "make one with `vec2(x, y)`; `vec2()` is zero",
        (Function, "sleep" | "delay" | "await" | "WaitForSeconds" | "wait_seconds" | "wait_ms")
        | (Variable, "wait" | "wait_frames" | "wait_until" | "alarm")
        | (_, "yield")
        | (Type | Variable, "await") => {
            "to pause, call `wait(seconds)`, `wait_frames(n)`, `wait_until(condition)` or a function that does"
        }
        (Function, "setTimeout" | "setInterval" | "StartCoroutine" | "start") | (Variable, "coroutine") => {
            "write a function that calls `wait(seconds)`, and run it with `start f();`"
        }
        (Function | Type, "dict" | "Dictionary" | "Map" | "HashMap" | "table" | "ds_map_create")
        | (Type, "map") => "write a map, as in `map<string, int> prices = [\"key\": 5];`",
        (Function | Variable, "lambda" | "func" | "function") => {
            "a function with no name is written like `(a, b) => a + b` or `(int n) => { ... }`"
        }
        (Type, "Callable" | "Action" | "Func" | "Function" | "lambda") => {
            "the type of a function is written like `fn(int, float) -> bool`, or `fn()`"
        }
        (Function, "len" | "strlen" | "sizeof") => "write `.length` after a string, array or list",
        (Function, "str" | "String" | "tostring" | "to_string") => {
            "to make text, add to a string, as in `\"\" + score`"
        }
        (Function, "range") => "to count, write `for (int i = 0; i < 10; i++)`",
        (Function, "require" | "import" | "include" | "dofile" | "preload") => OPENING,
        (Type, "global") => "start with the variable's type, such as `int` or `string`",
        (Type, "const") => "a constant has a type too, as in `const int LIVES = 3;`",
        (Type, "function" | "func" | "fn" | "def") => {
            "a function starts with the type of its result, or `void` for none; a variable that holds one has a type like `fn(int) -> bool`"
        }
        (Type, "list" | "List") => "say what the list holds, as in `list<int>`",
        (Type, "then" | "do") => "remove it: the body comes straight after the `)`",
        _ => return None,
    })
}
