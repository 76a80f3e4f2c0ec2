//! The records in a world's memory. Generated code takes its offsets from these structs.
//!
//! A world is one block of bytes, and everything in it names everything else by offset, so a copy of the bytes is a
//! copy of the world. Offset 0 holds a record that reads as an empty string and as a node that no reference matches,
//! which is why zeroed memory is valid and one comparison rejects both `none` and a removed object.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use super::ids::{ClosureId, RecordId};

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

    pub fn hash(self) -> i32 {
        (self.0.wrapping_mul(WIDE_HASH_FACTOR) >> 32) as i32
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
    Map,
    Closure,
    /// It starts as a [`List`] of its rows, whose capacity is its width. The pixels follow, and then a word for each
    /// row, which is set when that row changes, and last a spare word that nothing reads.
    Canvas,
}

/// A sprite is the offset of a canvas, or else has this bit set, and the index of an image above it. 0 is no picture.
pub const IMAGE_TAG: u32 = 1;

/// A string is the first `bytes` bytes after the header of `owner`, which is often itself. Appending to the longest
/// string of an owner that has room shares its bytes, which makes building a string linear.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Text {
    pub block: Block,
    pub owner: Offset,
    pub bytes: u32,
    pub chars: u32,
    /// In a long owner: the length of its longest string. In any other: its hash, once a map has needed that.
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

/// A list of entries in the order in which they were added, and a hash table of their indices.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Map {
    /// A removed entry stays for a while, as zeroes but for its serial.
    pub entries: List,
    /// Words just after a [`Buffer`] header: each is an entry's index plus 1, or 0. At least half are 0.
    pub slots: Offset,
    /// The number of slots, less 1.
    pub mask: u32,
    pub count: u32,
    /// It changes whenever an index may no longer lead to the same entry.
    pub version: u32,
    pub newest_serial: i32,
    /// Where an entry has its hash. Its serial comes next.
    pub hash_at: u32,
    /// So many entries at the front are removed. Skipping them keeps a map that is used as a queue quick.
    pub removed_first: u32,
}

impl Map {
    /// The one slot of a map that has had no entry: a word of the record at offset 0.
    pub const NO_SLOTS: Offset = Offset(std::mem::offset_of!(Text, bytes) as u32);

    pub fn slot_buffer(&self) -> Option<Offset> {
        (self.slots != Map::NO_SLOTS).then(|| Offset(self.slots.0 - size_of32::<Buffer>()))
    }
}

/// The fields of a map's entry.
#[derive(Clone, Copy)]
pub enum EntryField {
    /// It has [`HASHED`] set, until the entry is removed.
    Hash,
    /// It goes up from each entry to the next, so that a loop can find its place again.
    Serial,
    Key,
    Value,
}

/// This bit is set in every hash.
pub const HASHED: i32 = i32::MIN;
pub const HASH_FACTOR: i32 = 0x9E37_79B1_u32 as i32;
pub const HASH_SHIFT: i32 = 15;
pub const WIDE_HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// Takes one more word of a key into its hash. Generated code does the same.
pub fn mix(hash: i32, word: i32) -> i32 {
    let product = (hash ^ word).wrapping_mul(HASH_FACTOR);
    product ^ product >> HASH_SHIFT
}

/// A function as a value, or a waiting call: which code it is, and one record. It reads as a list of that record.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ClosureHeader {
    pub block: Block,
    /// Just after this header.
    pub record: Offset,
    pub length: u32,
    pub code: ClosureCode,
    pub record_size: u32,
    pub contents: Contents,
}

/// `none` is the record at offset 0, whose code reads as 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct ClosureCode(pub u32);

impl ClosureCode {
    /// A reload has taken its code away.
    pub const LOST: ClosureCode = ClosureCode(1);

    pub fn of(id: ClosureId) -> ClosureCode {
        ClosureCode(id.0 + 2)
    }

    pub fn id(self) -> Option<ClosureId> {
        self.0.checked_sub(2).map(ClosureId)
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
