//! A compiled program, from whichever back end, as the engine and the runtime see it.

use serde::{Deserialize, Serialize};

use super::{CallOrigin, CodeMap, GlobalId, MemberId, RecordId};

pub trait Code: Send + Sync {
    fn entries(&self) -> &Entries<Entry>;

    fn map(&self) -> &CodeMap;

    /// # Safety
    /// `entry` is one of this code's own. `world` is the memory of a world with the layout that the code was compiled
    /// for, and `host` is what its host functions expect; nothing else uses either during the call. If the entry takes
    /// a node or a struct, `node` is the address of a usable one of its type.
    unsafe fn call(&self, entry: Entry, world: *mut u8, host: *mut (), node: usize) -> Result<(), Unwound>;

    /// Absent for the outermost frame. Stack traces and the collector's roots both come from this.
    ///
    /// # Safety
    /// The frame is one of this code's, and has not returned.
    unsafe fn caller_of(&self, frame: Frame) -> Option<Frame>;

    /// Makes the running `call` fail at once.
    ///
    /// # Safety
    /// Only a host function may call this, and none of its frames may have anything left to drop.
    unsafe fn unwind(&self) -> !;
}

/// A function that the host may call, in its back end's own terms.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Entry(pub usize);

/// A generated function that is in the middle of a call.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: CallOrigin,
    /// Its roots lie below this.
    pub pointer: *const usize,
}

/// A host function abandoned the call. It will have noted why.
pub struct Unwound;

/// The functions that the host calls.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entries<T> {
    /// Creates `main`.
    pub start: T,
    pub step: T,
    pub draw: T,
    /// Runs every `event reload`.
    pub reload: T,
    /// For a reload: each gives something new its computed starting value. Those of globals are in running order.
    pub initialisers: Vec<(Initialised, T)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Initialised {
    Global(GlobalId),
    /// The entry takes the node.
    Member(MemberId),
    /// The entry takes the address of the struct.
    Field(RecordId, usize),
}

impl<T: Copy> Entries<T> {
    pub fn all(&self) -> impl Iterator<Item = T> {
        [self.start, self.step, self.draw, self.reload]
            .into_iter()
            .chain(self.initialisers.iter().map(|each| each.1))
    }

    pub fn map<U>(&self, f: impl Fn(T) -> U) -> Entries<U> {
        Entries {
            start: f(self.start),
            step: f(self.step),
            draw: f(self.draw),
            reload: f(self.reload),
            initialisers: self.initialisers.iter().map(|&(member, each)| (member, f(each))).collect(),
        }
    }
}
