//! What a game compiled to WebAssembly and the player agree on. They share one memory:
//!
//! ```text
//! the player's stack and data │ the words below │ the world │ the player's heap, with the game's stack in it
//! ```
//!
//! The world is at a fixed address, so that an offset in it costs nothing to follow. WebAssembly hides its own stack,
//! so each function also has a frame on the game's stack, which grows downwards. Its first parameter is the address
//! just past that frame, and there its caller has left the `CallOrigin` of the call.

use serde::{Deserialize, Serialize};

use super::code::{Entries, Entry};
use super::code_map::CodeMap;
use super::host::Runtime;
use super::ids::{FuncId, HostId, IdVec};

/// The player's own data must end below this.
pub const SHARED: u32 = 8 << 20;
/// A word with the address of the [`Control`](super::Control) record.
pub const CONTROL: u32 = SHARED;
/// A word with the number of calls and turns of loops that may pass before the next [`Import::Poll`].
pub const FUEL: u32 = SHARED + 4;
/// A word with the address below which calls keep off the browser's own stack.
pub const SHALLOW_LIMIT: u32 = SHARED + 8;
/// A word with the address below which calls have gone too deep.
pub const DEEP_LIMIT: u32 = SHARED + 12;
/// The arguments and the result of a call that does not pass them directly, in 8 bytes each.
pub const SLOTS: u32 = SHARED + 16;
pub const WORLD: u32 = SHARED + (64 << 10);

/// What recursion may take of the browser's stack, and again what other calls may. Browsers give about 1 MiB.
pub const BROWSER_STACK_BYTES: u32 = 200 << 10;
/// The origin of the player's own call.
#[cfg(target_family = "wasm")]
pub const OUTERMOST: super::host::CallOrigin = super::host::CallOrigin(u64::MAX);

/// A function of the player. A game imports each under its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Import {
    /// `() -> bool`: adds fuel, and says whether the game has been interrupted. A page has no other thread to do that.
    Poll,
    Host(HostId),
    Operation(Runtime),
}

/// All that the player must know of a game's module.
#[derive(Serialize, Deserialize)]
pub struct Manifest {
    pub imports: Vec<Import>,
    /// Each is exported under its number.
    pub entries: Entries<Entry>,
    pub map: CodeMap,
    pub frame_bytes: IdVec<FuncId, u32>,
    /// How far the deep limit is from the top of the game's stack.
    pub stack_bytes: u32,
    /// The room that it needs past that limit.
    pub spare_bytes: u32,
}
