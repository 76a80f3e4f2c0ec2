//! The mistakes that can be told from the tokens around a syntax error. The first that fits wins.
//!
//! A pattern is a row of tokens. `@` goes before the one that stands where something else was due; with no `@`, the row
//! starts that line. `^` goes before the one to blame, if that is another, and `{}` in the wording is its text. Each
//! token is a choice of words (`and|or`), a choice of symbols (`<>`), or a class in capitals: see `Spot::is`.
//!
//! A fix follows `fix`. It is the tokens to replace, counted from the one to blame, and their replacement.

use std::ops::RangeInclusive;

use crate::compiler::syntax::OPENING;
use crate::compiler::syntax::grammar::Due::{self, *};

pub(super) struct Mistake {
    /// Empty for any.
    pub due: &'static [Due],
    pub pattern: &'static str,
    pub message: &'static str,
    pub hint: &'static str,
    pub fix: &'static [(RangeInclusive<isize>, &'static str)],
}

const AFTER_VALUE: &[Due] = &[Semicolon, Close(')'), Close(']'), CommaOr(')'), CommaOr(']')];

const NEEDS_EVENT: &str = "`{}` needs the word `event` before it";
const QUOTED_FILE: &str = "`include` takes a file's name, in double quotes";
const LAMBDA: &str = "a function with no name is written like `(a, b) => a + b` or `(int n) => { ... }`";
const WAITING: &str =
    "to pause, call `wait(seconds)`, `wait_frames(n)`, `wait_until(condition)` or a function that does";
const MAP: &str = "write `map<string, int>`, with the types of its keys and values";
const CLASS: &str = "write `object` for a thing with events, or `struct` for a plain value";
const FUNCTION_TYPE: &str = "the type of a function is written like `fn(int, float) -> bool`, or `fn()`";
const RESULT_ARROW: &str = "the result of a function's type follows `->`";
const BARE_LAMBDA: &str = "a lambda's parameters go between `(` and `)`";
const HAS: &str = "write `prices.has(key)` for a map, or `items.contains(value)` for a list";
const ONE_AT_A_TIME: &str = "each name takes its own value";
const ENUM: &str = "write it like `enum Mood { Calm, Angry }`";
const STRUCT: &str = "write it like `struct Item { string name; int count; }`";
pub(super) const EARLY_BRACKET: &str = "this `)` ends the condition too early";
pub(super) const ONE_PAIR: &str = "put one pair of brackets around all of it, as in `if (a > 0 and b > 0)`";
const STRAY_CASE: &str = "`case` must be directly inside a `switch`";
const NOT_OURS: &str = "`{}` is not a word of MakerGame";
const RESERVED: &str = "`{}` is a reserved word, so it cannot be a name";
const RENAME: &str = "choose another name, such as `my_{}`";
const SIZE_LAST: &str = "an array's size goes after its name";
const STRAY_STATEMENT: &str = "a statement must be inside an event or a function";
const MOVE_STATEMENT: &str = "move it into one, such as `event create { ... }`";
const NESTED: &str = "`{}` cannot be defined inside this block";
const MOVE_OUT: &str = "move it out, past the `}`";
const BRACES: &str = "a body goes between `{` and `}`";
const USE_BRACES: &str = "replace `{}` with `{`, and put `}` after the body";
const COMMENT: &str = "a comment starts with `//`";
const STATIC: &str =
    "for one that all objects share, declare it as a global, outside the object, without that word";
const LOOPS: &str = "to count, write `for (int i = 0; i < 10; i++)`; for a list, `foreach (int x in xs)`";

macro_rules! mistakes {
    ($($due:expr, $pattern:literal => $message:expr, $hint:expr $(, fix $tokens:expr => $text:literal)?;)*) => {
        &[$(Mistake { due: $due, pattern: $pattern, message: $message, hint: $hint, fix: &[$(($tokens, $text))?] }),*]
    };
}

pub(super) const MISTAKES: &[Mistake] = mistakes![
    // Whole lines from other languages.
    &[], "^- - NAME NAME" => COMMENT, "replace `--` with `//`", fix 0..=1 => "//";
    &[Item, Member], "@- -" => COMMENT, "replace `--` with `//`", fix 0..=1 => "//";
    &[], "^import|from|require|use NAME" => NOT_OURS, OPENING;
    &[], "^import|from|require|use|load TEXT" => NOT_OURS, OPENING;
    &[Name], "^import|from|require|dofile @ANY" => NOT_OURS, OPENING;
    &[], "^include NAME" => QUOTED_FILE, OPENING;
    &[Name, Semicolon], "^include @TEXT" => "`include` belongs at the top level of a file or namespace", "move it there";
    &[Name], "^include @ANY" => QUOTED_FILE, OPENING;
    &[Item], "@open" => "`open` needs a name for the file's namespace", OPENING;
    &[Name], "using @TEXT" => "`using` takes a namespace, not a file", OPENING;
    &[], "^def|function|func|fn|fun NAME (" => NOT_OURS,
        "a function starts with the type of its result, or `void` for none: `void jump(int height) { ... }`";
    &[], "^async ANY" => NOT_OURS, "remove it: any function may wait, and `start f()` runs one as a task", fix 0..=0 => "";
    &[], "^await|yield ANY" => NOT_OURS, WAITING;
    AFTER_VALUE, "^await|yield @ANY" => NOT_OURS, WAITING;
    AFTER_VALUE, "^lambda @ANY" => NOT_OURS, LAMBDA;
    AFTER_VALUE, "^func|function|fn|fun|lambda ( ) @{" => NOT_OURS, LAMBDA;
    AFTER_VALUE, "^func|function|fn|fun|lambda ( NAME ) @{" => NOT_OURS, LAMBDA;
    AFTER_VALUE, "^func|function|fn|fun|lambda ( NAME , NAME ) @{" => NOT_OURS, LAMBDA;
    &[], "^Func|Action|Callable|Predicate <" => "there is no `{}<...>`", FUNCTION_TYPE;
    &[], "std : : ^function <" => "there is no `{}<...>`", FUNCTION_TYPE;
    &[], "^delegate BASIC" => NOT_OURS, FUNCTION_TYPE;
    &[Name], "BASIC @( ^*" => "MakerGame has no pointers", FUNCTION_TYPE;
    &[], "fn ( BASIC ) ^:=" => RESULT_ARROW, "write it like `fn(int) -> bool`";
    &[], "fn ( ) ^:=" => RESULT_ARROW, "write it like `fn() -> bool`";
    &[], "^std : : map|list <" => "this is part of the language, not of `std`", "leave out `std::`";
    &[], "^tuple|pair|Tuple <" => "there is no `{}<...>`", "declare a `struct`, with a field for each part";
    &[], "^set|Set|HashSet <" => "there is no `{}<...>`", "use the keys of a map, such as `map<int, bool>`";
    &[Value], "^static_cast|dynamic_cast < @BASIC" => NOT_OURS, "write `value as int`";
    &[], "^typedef struct" => NOT_OURS, STRUCT;
    &[], "^interface NAME" => NOT_OURS, "write an `object` with `virtual` methods, and make it the parent";
    &[Semicolon], "^struct NAME @NAME" => "`struct` is only for declaring the type", "remove it", fix 0..=0 => "";
    &[], "^start {" => "`start` takes a call", "put these statements in a function, and write `start f();`";
    &[], "^wait|wait_frames NUMBER" => "`{}` needs `( )` around its argument", "write it like `{}(1);`";
    &[Semicolon], "^extends NAME @ANY" => "a parent follows `:`", "write `object Child : Parent { ... }`";
    &[], "^match NAME" => NOT_OURS, "write `switch (value) { case 1: ... }`";
    &[], "^dict|Dictionary|Map|HashMap|unordered_map <" => "there is no `{}<...>`", MAP;
    &[], "^map < ANY >" => "a map has two types", MAP;
    &[], "enum ^class|struct" => NOT_OURS, ENUM, fix 0..=0 => "";
    &[Name], "enum NAME { @TEXT" => "a value of an enum is a name, with no quotes", ENUM;
    &[Semicolon], "struct|enum ^NAME @{" => NESTED, MOVE_OUT;
    &[Name], "struct|enum @{" => "this needs a name", "write it like `enum Mood { Calm, Angry }` or `struct Item { int count; }`";
    &[], "^class|Object NAME" => NOT_OURS, CLASS, fix 0..=0 => "object";
    &[], "public|private ^class" => NOT_OURS, CLASS;
    &[], "^switch NAME" => "the value of a `switch` goes between `(` and `)`", "write it like `switch (mood) { case Calm: ... }`";
    &[Semicolon], "^case NAME @:" => STRAY_CASE, "check the `{` and `}` above";
    &[Semicolon], "^case @NUMBER" => STRAY_CASE, "check the `{` and `}` above";
    &[Statement], "; ^else @:" => "the body of an `else` goes between `{` and `}`", "in a `switch`, write `default:`";
    &[Value], "{; ^NUMBER : @ANY" => "a label needs `case` before it", "write `case {}:`", fix 0..=0 => "case {}";
    &[Value], "case ANY ^= @>" => "a label ends with `:`", "write it like `case 1:`";
    &[Value], "case @<>" => "a label is one value", "list the values, as in `case 1, 2, 3:`, or use `if`";
    &[], "var NAME ^: =" => "there is no `:=` operator", "write `=`", fix 0..=1 => "=";
    &[], "BASIC NAME , NAME = ANY ^, NUMBER" => ONE_AT_A_TIME, "write it like `int x = 1, y = 2;`";
    &[], "NAME ^, NAME =" => ONE_AT_A_TIME, "write a statement for each; to swap two, keep one in a third variable";
    &[], "let|var|val|const NAME ^:" => "a variable's type goes first", "write it like `int lives = 3;`";
    &[], "foreach ( ^NAME in" => "`{}` needs a type before it", "write it like `foreach (var {} in xs)`", fix 0..=0 => "var {}";
    &[], "for ^NAME" => "a `for` has three parts, between `(` and `)`", LOOPS;
    &[Name], "using @namespace" => "`using` is followed by just the name", "write it like `using std::math;`", fix 0..=0 => "";
    &[Name, Semicolon], "^override @BASIC" => NOT_OURS,
        "remove it: a method overrides the parent's `virtual` method of the same name", fix 0..=0 => "";
    &[Name, Semicolon], "^static @BASIC" => NOT_OURS, STATIC;
    &[Semicolon], "^static NAME @NAME" => NOT_OURS, STATIC;
    &[Semicolon], "^static NAME @BASIC" => NOT_OURS, STATIC;
    &[Semicolon], "^static list @<" => NOT_OURS, STATIC;
    &[Name, Semicolon], "^final|protected|abstract|inline|unsigned|long|short|local|var|let @BASIC" =>
        NOT_OURS, "remove it", fix 0..=0 => "";
    &[Semicolon], ") ^then|do|begin @ANY" => BRACES, USE_BRACES;
    &[Semicolon], ") ^then|do|begin NAME @ANY" => BRACES, USE_BRACES;
    &[Statement, Open('{')], "@:" => BRACES, USE_BRACES;
    &[Open('{')], "@extends" => "a parent follows `:`", "write `object Child : Parent { ... }`", fix 0..=0 => ":";

    // Events.
    &[Member], "@create|step|draw|destroy {(" => NEEDS_EVENT, "write `event {}`", fix 0..=0 => "event {}";
    &[Name], "^every|key|reload @{(" => NEEDS_EVENT, "write `event {}`", fix 0..=0 => "event {}";
    &[Name], "void @create|step|draw|destroy (" => RESERVED,
        "for the event, write `event {} { ... }`; a function needs another name";
    &[Item, Statement], "@event" => "an event must be directly inside an object",
        "check the `{` and `}` above, or put it in `object main { ... }`";

    // Declarations.
    &[Name], "spr : : @draw" => "`spr` has no `draw`", "use `spr::render`", fix 0..=0 => "render";
    &[Name], "^NAME @[ ANY ] =" => STRAY_STATEMENT, MOVE_STATEMENT;
    &[Name], "@[" => SIZE_LAST, "write it like `int scores[5];`";
    &[Value], "^[ @] NAME" => SIZE_LAST, "write it like `Enemy foes[5];`, or use `list<Enemy>`";
    &[Semicolon], "NAME ^[ ANY ] @NAME" => SIZE_LAST, "write it like `Enemy foes[5];`";
    &[Name], "( ^void @)" => "`void` is not a parameter", "for no parameters, write just `()`", fix 0..=0 => "";
    &[Name], "@*&" => "MakerGame has no pointers", "remove the `{}`: a variable of an object type is a reference", fix 0..=0 => "";
    &[Name], "@NUMBER" => "a name cannot start with a digit", "start it with a letter";
    &[Name], "^. @." => "there is no `..` operator", "text is joined with `+`";
    &[Name], "@RESERVED" => RESERVED, RENAME;
    &[Name], "^NAME @HEAD" => "`{}` needs the type of its result before it",
        "write `void {}(...)` if it has none; an object's constructor is `event create`, and a struct needs none";
    &[Name], "^NAME @=;" => "`{}` has no type before it",
        "to declare it, write something like `int {} = 3;`; to change it, do so in an event or a function";
    &[Name], "^NAME @(.+-" => STRAY_STATEMENT, MOVE_STATEMENT;
    &[Name], "^NAME @,)" => "`{}` needs both a type and a name", "write them like `int x` or `Enemy e`";
    &[Name], "^NAME @{" => "`{}` needs a word before it that says what it is",
        "write `object {}`, `event {}` or `void {}()`";
    &[Item, Member], "@if|for|while|foreach|return|create|destroy|delete" => STRAY_STATEMENT, MOVE_STATEMENT;
    &[Item, Member], "@public|private" => "only a namespace can be `{}`",
        "remove the word: everything else is public", fix 0..=0 => "";
    &[Member, Statement], "@namespace|using|extern" => "`{}` belongs at the top level of a file or namespace",
        "move it there";
    &[Statement, Value], "@step|draw|open" => RESERVED, RENAME;
    &[Open('{')], ") @;" => "this `;` stands where the body should start",
        "remove it and write `{ ... }`; a function need not be declared before it is used";
    &[Semicolon], "object ^NAME @{:" => NESTED, MOVE_OUT;
    &[Semicolon], "BASIC ^NAME @HEAD" => NESTED, MOVE_OUT;
    &[Semicolon], "BASIC ^NAME @{" => "a function needs `( )` after its name", "write `{}()`", fix 0..=0 => "{}()";
    &[Semicolon], "BASIC ^NAME @NAME =;" => "a name cannot have a space in it", "join the words with `_`";
    &[Semicolon], "BASIC NAME @- NAME" => "a name cannot have a `-` in it", "join the words with `_`";
    &[Semicolon], "NAME @RESERVED ;=" => RESERVED, RENAME;

    // Operators.
    &[Value], "= @=" => "there is no operator with this many `=`", "use `==` or `!=`", fix 0..=0 => "";
    &[Value], "if|while|and|or ( NAME = @>" => "`=>` is back to front", "write `>=`", fix -1..=0 => ">=";
    &[Value], "NAME ( ^NAME = @>" => BARE_LAMBDA, "write `({}) => ...`; or, to compare, `>=`";
    &[Value], ",= ^NAME = @>" => BARE_LAMBDA, "write `({}) => ...`; or, to compare, `>=`";
    &[Value], "= @>" => "`=>` is back to front", "write `>=`", fix -1..=0 => ">=";
    &[Value], "^func|lambda ( NAME ) : @return" => NOT_OURS, LAMBDA;
    &[Value], "^func|lambda ( ) : @return" => NOT_OURS, LAMBDA;
    &[Value], "= > @return" => "a lambda with no `{ }` gives its value without `return`", "remove `return`", fix 0..=0 => "";
    &[Value], "( @) {" => "a lambda needs `=>` before its body", LAMBDA;
    &[], "[ @&= ]" => "a lambda copies what it uses by itself", LAMBDA;
    AFTER_VALUE, "@in" => "there is no `in` operator", HAS;
    AFTER_VALUE, "@not in" => "there is no `in` operator", HAS;
    AFTER_VALUE, "= ^NAME @{" => "a value cannot be followed by `{`", "make a struct like `{}(\"key\", 2)`, with its fields in order";
    &[Close(')')], "= ( ANY @," => "a pair of values needs a type", "write it like `vec2(1, 2)`";
    &[Value], "= @<+*/" => "`={}` is back to front", "write `{}=`", fix -1..=0 => "{}=";
    &[Value], "^~ @=" => "there is no `~=` operator", "\"not equal\" is `!=`", fix 0..=1 => "!=";
    &[Value], "^< @>" => "there is no `<>` operator", "\"not equal\" is `!=`", fix 0..=1 => "!=";
    &[Value], "^: @=" => "there is no `:=` operator", "assign with `=`", fix 0..=1 => "=";
    &[Value], "^&|^<> @=" => "this operator cannot be joined to `=`", "write it in full, like `x = x | 4`";
    &[Value], "^* @*" => "there is no `**` operator", "a power is written `a ^ b`", fix 0..=1 => "^";
    &[Value], "^- @>" => "there is no `->` operator", "members are reached with `.`, and a lambda is written `(x) => x + 1`";
    AFTER_VALUE, "@mod" => NOT_OURS, "write `%`", fix 0..=0 => "%";
    AFTER_VALUE, "@is|instanceof" => NOT_OURS, "to test an object's type, write `(thing as Boss) != none`";
    AFTER_VALUE, "^new @NAME" => NOT_OURS,
        "write `create Enemy` for an object; a struct is made like `vec2(1, 2)`, and a list or map starts empty";

    // Values.
    &[Value], "@{" => "a value cannot start with `{`", "an array is written like `[1, 2, 3]`, a map like `[\"a\": 1]`, and a struct like `Item(\"key\", 2)`";
    &[Value], "@int|float ()" => "a cast goes after its value", "write it like `x as {}`";
    &[Value], "@string ()" => "there is no cast to `string`", "to make text, add to a string, as in `\"\" + score`";
    &[Semicolon], "= ( ^NAME ) @NAME" => "a cast goes after its value",
        "write `thing as {}`, which is `none` if it is not one";
    &[Value], "^NAME < @BASIC" => "there is no `{}<...>`", "write `list<...>` or `map<..., ...>`";
    &[Value], "(, @BASIC" => "a type is only written where a name is declared", "remove `{}`";
    &[Value], "^, @)" => "there is nothing after this `,`", "remove it, or add the value", fix 0..=0 => "";
    &[Semicolon], "NUMBER @, NUMBER" => "a decimal point is a `.`", "write it like `1.5`", fix 0..=0 => ".";
    &[Semicolon], "@," => "expected `;` here, not `,`", "a `,` only joins names of one type, as in `int x, y;`";
    &[Close(']')], "@," => "each `[ ]` holds one number", "write `grid[y][x]`";

    // Statements.
    &[Open('(')], "if|while|for|foreach|every|key @ANY" => "a `(` is missing before this",
        "put `(` and `)` around this part, as in `if (lives > 0)`";
    &[Semicolon], "^) and|or @ANY" => EARLY_BRACKET, ONE_PAIR;
    &[Statement], "^) @&|=<>+*/" => EARLY_BRACKET, ONE_PAIR;
    &[ForSemicolon], "@ANY" => "a `for` has three parts, with `;` between them", LOOPS;
    &[Close(')')], "@:" => "`foreach` uses the word `in`", "write `foreach (int x in xs)`";
    &[Close(')')], "@of" => "`foreach` uses the word `in`", "write `foreach (int x in xs)`", fix 0..=0 => "in";
    &[Semicolon], "@)]" => "this `{}` closes nothing", "remove it, or add the bracket that it should match", fix 0..=0 => "";
];

/// What to write in place of a word that stands before a block, as in `match (x) {`.
pub(super) fn statement_hint(word: &str) -> Option<&'static str> {
    Some(match word {
        "match" | "when" => "write `switch (value) { case 1: ... }`",
        "elif" | "elseif" | "elsif" => "write `else if`",
        "do" | "repeat" | "loop" | "until" | "forever" => "use `while (...)` or `for (...)`",
        "with" => "use `foreach (Type name)`",
        "try" => "test for the problem first, with `if`",
        "func" | "function" | "lambda" => LAMBDA,
        _ => return None,
    })
}
