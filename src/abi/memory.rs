//! The records in a world's memory. Generated code takes its offsets from these structs.
//!
//! A world is one block of bytes, and everything in it names everything else by offset, so a copy of the bytes is a
//! copy of the world. Offset 0 holds a record that reads as an empty string and as a node that no reference matches,
//! which is why zeroed memory is valid and one comparison rejects both `none` and a removed object.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use super::ids::RecordId;

/// The size of a handle.
pub const WORD: u32 = size_of32::<Offset>();

/// A byte offset into a world.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub struct Offset(pub u32);

impl Offset {
    pub const NULL: Offset = Offset(0);

    pub fn plus(self, bytes: u32) -> Offset {
        Offset(self.0 + bytes)
    }
}

/// A reference to an object: its node's offset in the low half, and that slot's generation in the high half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Reference(pub u64);

impl Reference {
    pub const NONE: Reference = Reference(0);

    pub fn new(node: Offset, generation: u32) -> Reference {
        Reference(u64::from(generation) << 32 | u64::from(node.0))
    }

    pub fn node(self) -> Offset {
        Offset(self.0 as u32)
    }

    pub fn generation(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

/// The header of every object. Members follow it, a parent's first.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    /// Goes up at the end of the frame in which the object was removed.
    pub generation: u32,
    /// Fixed for the slot, so that even a stale reference knows its type.
    pub ty: u16,
    /// A [`Life`].
    pub life: u8,
    /// Whether it has ever been on either end of a binding.
    pub watched: u8,
    /// Its place in creation order. In a free slot, the offset of the next free one.
    pub serial: u64,
}

pub const MAX_TYPES: usize = u16::MAX as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Life {
    Removed,
    Alive,
    /// Its destroy event is running.
    Dying,
}

/// The header of every string, list and buffer.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Block {
    /// A [`BlockKind`].
    pub kind: u8,
    pub marked: u8,
    pub size_class: u8,
    pub padding: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum BlockKind {
    Free,
    /// A literal or an order: outside the heap, and never collected.
    Fixed,
    Text,
    List,
    Buffer,
}

/// A string is the first `bytes` bytes after the header of `owner`, which is often itself. Appending to the longest
/// string of an owner that has room shares its bytes, which makes building a string linear.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Text {
    pub block: Block,
    pub owner: Offset,
    pub bytes: u32,
    pub chars: u32,
    /// In an owner: the length of its longest string.
    pub used: u32,
}

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct List {
    pub block: Block,
    /// The first item, just after a [`Buffer`] header. Null while the capacity is zero.
    pub items: Offset,
    pub length: u32,
    pub capacity: u32,
    pub item_size: u32,
    pub contents: Contents,
}

impl List {
    /// The block that holds the items.
    pub fn buffer(&self) -> Option<Offset> {
        self.items.0.checked_sub(size_of32::<Buffer>()).map(Offset)
    }
}

/// The header of a list's items, or of a local too big for the stack. Whatever holds it knows what is in it.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Buffer {
    pub block: Block,
    /// Keeps what follows aligned.
    pub padding: u32,
}

/// What a stretch of memory is a row of, as far as the collector cares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable, Serialize, Deserialize)]
#[repr(transparent)]
pub struct Contents(pub u32);

impl Contents {
    pub const PLAIN: Contents = Contents(0);
    pub const HANDLES: Contents = Contents(1);

    /// For a record that holds handles.
    pub fn records(id: RecordId) -> Contents {
        Contents(id.0 + 2)
    }

    pub fn record(self) -> Option<RecordId> {
        self.0.checked_sub(2).map(RecordId)
    }
}

pub const fn size_of32<T>() -> u32 {
    size_of::<T>() as u32
}
