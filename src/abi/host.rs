//! How generated code calls the host.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{CallId, Control, FuncId, HostId, Ty, TypeId};

/// Every host function has this one shape. Arguments arrive in `slots`, one each, arrays by address, and the result
/// goes in the first. `frame` is the caller's frame pointer. A thunk that faults unwinds instead of returning.
pub type Thunk =
    unsafe extern "C" fn(control: *const Control, slots: *mut u64, origin: CallOrigin, frame: *const usize);

/// The generated function that is calling the host, and which of its calls this is.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct CallOrigin(pub u64);

impl CallOrigin {
    pub fn new(function: FuncId, call: CallId) -> CallOrigin {
        CallOrigin(u64::from(function.0) << 32 | u64::from(call.0))
    }

    pub fn function(self) -> FuncId {
        FuncId((self.0 >> 32) as u32)
    }

    pub fn call(self) -> CallId {
        CallId(self.0 as u32)
    }
}

/// What the compiler knows of a function that `extern` can name.
#[derive(Debug)]
pub struct HostFunction {
    pub name: &'static str,
    pub parameters: &'static [HostTy],
    pub result: HostTy,
    /// Whether skipping a call could be noticed.
    pub has_effects: bool,
    /// Whether garbage may be collected during it.
    pub may_collect: bool,
    /// Whether it makes a choice that lasts for one draw event, so that the draw pass must undo it.
    pub sets_pen: bool,
    /// Whether it makes a choice that lasts for an event of any kind.
    pub sets_target: bool,
    /// Whether it may pause the game, so that each turn must look.
    pub pauses: bool,
    pub intrinsic: Option<Intrinsic>,
    pub plain: Option<Plain>,
    pub audience: Audience,
}

/// The same function with no need of the machine, which native code can call as C would.
#[derive(Clone, Copy, Debug)]
pub enum Plain {
    Unary(extern "C" fn(f64) -> f64),
    Binary(extern "C" fn(f64, f64) -> f64),
}

/// A host function, as the IR names it. Only a back end asks where its code is.
#[derive(Clone, Copy, Debug)]
pub struct Host {
    pub id: HostId,
    pub function: &'static HostFunction,
}

/// A function that generated code does by itself, with the same result on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    Sqrt,
    Floor,
    Ceil,
    FloatAbs,
    IsAlive,
    /// It ends the tasks that have no owner, which the optimiser must know of.
    EndLooseTasks,
    /// Whether a pause has stopped an object.
    IsHeld,
    /// The host is called for all but a solid or clear pixel of a canvas.
    GetPixel,
    SetPixel,
    /// Its last parameter is plain data. The host gets that as an address, and then its shown type.
    WriteData,
    /// Its last parameter is a fallback, of which the host gets only the shown type. The host says whether it has read
    /// such a value, which generated code then builds by [`Runtime::TakeWord`] and the like.
    ReadData,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Anyone,
    /// Only lib/ may name it, so it is free to change.
    Library,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostTy {
    Void,
    Bool,
    Int,
    Float,
    Char,
    String,
    Sprite,
    Sound,
    Object,
    Array(&'static HostTy, u32),
    List(&'static HostTy),
}

impl HostTy {
    pub fn ty(self) -> Ty {
        match self {
            HostTy::Void => Ty::Void,
            HostTy::Bool => Ty::Bool,
            HostTy::Int => Ty::Int,
            HostTy::Float => Ty::Float,
            HostTy::Char => Ty::Char,
            HostTy::String => Ty::String,
            HostTy::Sprite => Ty::Sprite,
            HostTy::Sound => Ty::Sound,
            HostTy::Object => Ty::Object(TypeId::ROOT),
            HostTy::Array(element, length) => Ty::Array(Arc::new(element.ty()), length),
            HostTy::List(element) => Ty::list(element.ty()),
        }
    }
}

/// What the compiler may link to.
pub trait Linker: Send + Sync {
    /// Every host function of this name; a few have more than one signature.
    fn host_functions(&self, name: &str) -> Vec<Host>;
    /// The address of a C function in a library that the user named.
    fn native_function(&self, name: &str) -> Option<usize>;
    fn host_thunk(&self, function: HostId) -> Thunk;
    fn operation(&self, operation: Runtime) -> Operation;
}

/// The host's code for one of [`Runtime`]'s operations.
#[derive(Clone, Copy)]
pub struct Operation {
    pub thunk: Thunk,
    /// Whether garbage may be collected during it.
    pub may_collect: bool,
}

/// The operations of the language itself that are not worth inline code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Runtime {
    /// `(code, a, b)`: never returns.
    Raise,
    /// `(type) -> node`
    Create,
    /// `(node)`
    Remove,
    /// `(item size, contents) -> list`
    NewList,
    /// `(array, count, item size, contents)`: gives each leaf a new list.
    FillWithLists,
    /// `(list)`
    Reverse,
    Shuffle,
    /// `(list, other)`: the list takes the other's items, and leaves it empty.
    TakeItems,
    /// `(entry record) -> map`
    NewMap,
    /// `(map, hash) -> int`: adds an entry, for the caller to give its key and value, and gives its index.
    AddEntry,
    /// `(map, index)`
    RemoveEntry,
    /// `(map)`
    ClearMap,
    /// `(map) -> map`
    CopyMap,
    /// `(map, serial) -> int`: the index of the first entry with a higher serial.
    EntryAfter,
    /// `(key as a string)`: never returns.
    MissingKey,
    /// `(string) -> int`
    HashText,
    /// `(value, shown type) -> string`, where the value is an aggregate.
    Show,
    /// `(closure) -> closure`, whose record is zeroes.
    NewClosure,
    /// `(owner reference) -> node`. If the owner is gone, so is the task.
    NewTask,
    EndLooseTasks,
    /// `(array, count, item size, contents) -> list`
    ListFromArray,
    /// `(list)`: makes room for one more item.
    Reserve,
    /// `(list, index)`: adds an item there, for the caller to set.
    OpenGap,
    /// `(list, index)`: removes that item.
    CloseGap,
    /// `(list) -> list`
    CopyList,
    /// `(list)`
    Sort(SortKey),
    /// `(string, value) -> string`
    Append(Piece),
    /// `(string, string) -> int`, negative, zero or positive.
    CompareText,
    /// `(string, index) -> char`
    CharAt,
    FloatRemainder,
    FloatPower,
    IntPower,
    /// `(node, member, handler, target reference)`
    Bind,
    Unbind,
    /// `() -> float`: the turn of the newest binding. Turns count up from 1, past what an int could hold.
    NewestTurn,
    /// `(node, member, turn) -> float`: the turn of the member's next binding after that one, or infinity.
    NextTurn,
    /// `(node, member, turn) -> int`
    BindingHandler,
    /// `(node, member, turn) -> reference`
    BindingTarget,
    /// `() -> float`
    FrameRate,
    /// `(node, key) -> bool`: whether this object's event for that key fires now.
    KeyPressed,
    /// `()`: undoes what the last draw event chose.
    ResetPen,
    /// `(type, is drawing) -> bool`: the time from now on is that type's, or nobody's for -1. It says whether to call again.
    TimeTurns,
    /// `()`: around an event that may choose a target.
    SavePen,
    RestorePen,
    /// `(node) -> bool`, for an object or a task.
    RunsWhilePaused,
    /// `() -> int`: the next part of the data that has been read. A list, an array or a map gives its length, and its
    /// parts come next. A struct gives 0, and then for each field whether it is there, and its value if so.
    TakeWord,
    TakeFloat,
    TakeText,
    /// `(string) -> address`, for a native function.
    ToCString,
    /// `(address) -> string`
    FromCString,
    /// `(bytes, contents) -> buffer`, for a big local.
    TakeBuffer,
    /// `(buffer)`
    ReturnBuffer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum SortKey {
    Int,
    Float,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Piece {
    Bool,
    Int,
    Float,
    Char,
    String,
}

/// The faults that generated code finds by itself, each with up to two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, bytemuck::Contiguous)]
#[repr(u32)]
pub enum FaultCode {
    /// The limit word was crossed in a function's prologue.
    EntryLimit,
    /// The same, in a loop.
    LoopLimit,
    /// `(node offset, generation)`: `none`, or an object removed in an earlier frame.
    BadReference,
    /// `(index, length)`
    ArrayIndex,
    ListIndex,
    StringIndex,
    /// `(index, length + 1)`
    InsertIndex,
    PopEmpty,
    /// `(length)`
    NegativeLength,
    /// `(number, count of values)`
    EnumRange,
    NoFunction,
    NotACanvas,
    /// `(dividend)`
    DivideByZero,
    RemainderByZero,
}
