//! The names that the language itself provides, as an editor and a hint describe them.

use crate::abi::Ty;

/// What stands before the name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Receiver {
    Nothing,
    List,
    Map,
    /// A string or an array.
    Fixed,
    Enum,
}

/// In its types, `$T` is that of the receiver, `$K` that of a map's keys, and `$V` that of values and items.
pub(super) struct BuiltIn {
    receiver: Receiver,
    pub result: &'static str,
    pub name: &'static str,
    /// Absent if it is not called.
    pub parameters: Option<&'static [&'static str]>,
    pub about: &'static str,
}

macro_rules! built_in {
    (@parameters) => { None };
    (@parameters $parameters:tt) => { Some(&$parameters) };
    ($($receiver:ident: $result:literal $name:ident $([$($parameter:literal),*])? => $about:literal;)*) => {
        &[$(BuiltIn {
            receiver: Receiver::$receiver,
            result: $result,
            name: stringify!($name),
            parameters: built_in!(@parameters $([$($parameter),*])?),
            about: $about,
        }),*]
    };
}

const ALL: &[BuiltIn] = built_in![
    Nothing: "void" wait ["float seconds"] => "Pauses this call for so long, while the game goes on.";
    Nothing: "void" wait_frames ["int frames"] => "Pauses this call for so many frames, and at least one.";
    Nothing: "void" wait_until ["bool condition"] => "Pauses this call until the condition is true.";
    Nothing: "void" bind ["thing.member", "function"] =>
        "Calls `function(old, now)` after each assignment to that member of that object.";
    Nothing: "void" unbind ["thing.member", "function"] => "Undoes a `bind`.";
    Fixed: "int" length => "How many chars or elements it has.";
    Enum: "list<$T>" all [] => "All its values, in order.";

    List: "int" length => "How many items it has.";
    List: "void" add ["$V value"] => "Adds an item at the end.";
    List: "void" insert ["int index", "$V value"] => "Adds an item before this index, which may be the length.";
    List: "$V" remove ["int index"] => "Takes out the item at this index, and gives it.";
    List: "$V" pop [] => "Takes out the last item, and gives it.";
    List: "void" clear [] => "Takes out every item.";
    List: "bool" contains ["$V value"] => "Whether an item is equal to this.";
    List: "int" index_of ["$V value"] => "The index of the first item that is equal to this, or -1.";
    List: "$T" copy [] => "A new list of the same items.";
    List: "void" sort [] => "Puts the items in ascending order.";
    List: "void" sort ["fn($V, $V) -> bool goes_first"] =>
        "Puts `a` before `b` where `goes_first(a, b)` is true. Equal items keep their order.";
    List: "void" reverse [] => "Puts the items in the opposite order.";
    List: "void" shuffle [] => "Puts the items in a random order.";
    List: "void" resize ["int length"] => "Drops the last items, or adds starting values.";
    List: "void" remove_if ["fn($V) -> bool test"] => "Takes out each item for which the test is true.";

    Map: "int" length => "How many keys it has.";
    Map: "$V" get ["$K key", "$V fallback"] => "The key's value, or the fallback if it is missing.";
    Map: "bool" has ["$K key"] => "Whether it has this key.";
    Map: "void" remove ["$K key"] => "Takes out this key, if it is there.";
    Map: "void" clear [] => "Takes out every key.";
    Map: "$T" copy [] => "A new map of the same keys and values.";
    Map: "list<$K>" keys [] => "A new list of its keys, in the order added.";
    Map: "list<$V>" values [] => "A new list of its values, in the order added.";
];

impl Receiver {
    /// For what stands before a `.`.
    pub fn of(ty: &Ty) -> Option<Receiver> {
        match ty {
            Ty::List(_) => Some(Receiver::List),
            Ty::Map(_) => Some(Receiver::Map),
            Ty::String | Ty::Array(..) => Some(Receiver::Fixed),
            _ => None,
        }
    }

    /// Each form of one name.
    pub fn forms(self, name: &str) -> impl Iterator<Item = &'static BuiltIn> {
        ALL.iter().filter(move |it| it.receiver == self && it.name == name)
    }

    fn first_forms(self) -> impl Iterator<Item = &'static BuiltIn> {
        let alike = ALL.chunk_by(|a, b| (a.receiver, a.name) == (b.receiver, b.name));
        alike.map(|forms| &forms[0]).filter(move |it| it.receiver == self)
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.first_forms().map(|it| it.name)
    }

    pub fn methods(self) -> impl Iterator<Item = &'static str> {
        self.first_forms().filter(|it| it.parameters.is_some()).map(|it| it.name)
    }

    /// Its methods, for a hint.
    pub fn listing(self) -> String {
        Vec::from_iter(self.methods().map(|name| format!("`{name}`"))).join(", ")
    }
}
