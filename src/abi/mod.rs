//! What the compiler and the machine must agree on: types, the shape of a program's data, where it lies in memory,
//! how generated code calls the host, and how it reports a fault. Neither half knows the other beyond this.

mod closure;
mod code;
mod code_map;
mod control;
mod host;
mod identity;
mod ids;
mod layout;
mod memory;
mod record;
mod schema;
mod types;
pub mod wasm;

pub use closure::*;
pub use code::{Code, Entries, Entry, Frame, Initialised, Unwound};
pub use code_map::{CallPoint, CodeMap, FunctionMap, Position, RootArea, RootSlot, Site};
pub use control::{Control, Interruption};
pub use host::{
    Audience, CallOrigin, FaultCode, Host, HostFunction, HostTy, Intrinsic, Linker, Operation, Piece, Plain,
    Runtime, SortKey, Thunk,
};
pub use identity::{Identity, pair_up};
pub use ids::*;
pub use layout::Layout;
pub use memory::*;
pub use record::{Field, Record, Records};
pub use schema::{Enum, Global, Handler, Ingredient, Initial, Member, MemberKind, ObjectType, Schema};
pub use types::{Constant, FunctionTy, MAX_VALUE_BYTES, MapTy, RecordTy, Repr, Ty, float_text, int_power};
