//! What the compiler and the machine must agree on: types, the shape of a program's data, where it lies in memory,
//! how generated code calls the host, and how it reports a fault. Neither half knows the other beyond this.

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

pub use code::{Code, Entries, Entry, Frame, Unwound};
pub use code_map::{CallPoint, CodeMap, FunctionMap, Position, RootArea, RootSlot, Site};
pub use control::{Control, Interruption};
pub use host::{
    Audience, CallOrigin, FaultCode, Host, HostFunction, HostTy, Intrinsic, Linker, Operation, Piece,
    Runtime, SortKey, Thunk,
};
pub use identity::{Identity, pair_up};
pub use ids::*;
pub use layout::Layout;
pub use memory::*;
pub use record::Records;
pub use schema::{Global, Handler, Ingredient, Initial, Member, ObjectType, Schema};
pub use types::{Constant, MAX_VALUE_BYTES, Repr, Ty, float_text, int_power};
