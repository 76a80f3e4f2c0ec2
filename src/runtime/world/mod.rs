//! A game's data: globals, objects, strings, lists, maps, closures, canvases, tasks and bindings.
//!
//! It all lies in one block of memory, with a little metadata beside it, and none of it points into compiled code. So a
//! snapshot is a copy, and a reload is a function from one world and a new layout to another world. The block grows
//! in place and never moves, which lets generated code hold addresses in it during a frame.

mod bindings;
mod canvases;
mod closures;
mod collect;
mod constants;
mod heap;
#[cfg(not(target_family = "wasm"))]
pub mod inspect;
pub mod json;
mod lists;
mod maps;
mod memory;
mod migrate;
mod objects;
mod pause;
mod plan;
mod rooms;
mod show;
mod space;
mod tasks;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

pub use bindings::{Binding, Turn};
#[cfg(any(test, target_family = "wasm"))]
pub use collect::ALWAYS_COLLECT;
pub use memory::Memory;
pub use migrate::{Migrated, NewField};
pub use plan::{Changes, Recreated};

use crate::abi::*;

/// Offsets have 32 bits.
pub const MOST_MEMORY: u64 = 4095 << 20;

pub struct World {
    pub memory: Memory,
    shape: Arc<Shape>,
    metadata: Metadata,
    cursors: text::Cursors,
    marks: objects::Marks,
}

/// All that says how the memory is in use.
#[derive(Clone, Default)]
struct Metadata {
    space: space::Space,
    heap: heap::Heap,
    objects: objects::Objects,
    bindings: bindings::Bindings,
    rooms: rooms::Rooms,
    canvases: canvases::Canvases,
    /// The objects and tasks that run during a pause.
    unpaused: rustc_hash::FxHashSet<Offset>,
}

/// A layout, and what the host works out from it once.
struct Shape {
    layout: Arc<Layout>,
    /// Each type's members that hold handles, and those that may not start as zeroes, inherited ones included.
    handle_members: IdVec<TypeId, Vec<MemberId>>,
    started_members: IdVec<TypeId, Vec<MemberId>>,
}

pub struct Snapshot {
    /// All but the pixels of canvases, whose pictures are in the metadata.
    bytes: Vec<u8>,
    shape: Arc<Shape>,
    metadata: Metadata,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Full {
    /// The game has reached its limit.
    World,
    /// The system has no more to give, although the game is within its limit.
    System,
    /// One string or list would pass [`MAX_VALUE_BYTES`].
    Value,
}

impl World {
    /// A world with no objects, whose globals have their starting values. It may grow to `limit` bytes.
    pub fn new(layout: Arc<Layout>, limit: u64) -> Result<World, Full> {
        let limit = limit.min(MOST_MEMORY) as u32;
        if layout.fixed_bytes > u64::from(limit) {
            return Err(Full::World);
        }
        let space = space::Space::new(layout.fixed_bytes as u32, limit);
        let mut memory = Memory::new(limit)?;
        memory.grow_to(space.top())?;
        let schema = &layout.schema;
        let [handle_members, started_members] = [Ty::holds_handles, Ty::may_need_starting].map(|test| {
            let mut chosen = IdVec::<TypeId, Vec<MemberId>>::default();
            for ty in schema.types.values() {
                let mut members = ty.parent.map(|parent| chosen[parent].clone()).unwrap_or_default();
                members.extend(ty.members.iter().filter(|&&member| test(&schema.members[member].ty)));
                chosen.push(members);
            }
            chosen
        });
        let metadata = Metadata { space, objects: objects::Objects::new(schema), ..Default::default() };
        let shape = Arc::new(Shape { layout: layout.clone(), handle_members, started_members });
        let mut world =
            World { memory, shape, metadata, cursors: Default::default(), marks: Default::default() };
        world.write_fixed_part(&layout)?;
        Ok(world)
    }

    /// Makes it as it was when it was new, in the same memory.
    pub fn start_afresh(&mut self) -> Result<(), Full> {
        let layout = self.layout().clone();
        let space = space::Space::new(layout.fixed_bytes as u32, self.metadata.space.capacity());
        self.memory.bytes_mut(Offset::NULL, space.top()).fill(0);
        self.metadata =
            Metadata { space, objects: objects::Objects::new(&layout.schema), ..Default::default() };
        (self.cursors, self.marks) = Default::default();
        self.write_fixed_part(&layout)
    }

    fn write_fixed_part(&mut self, layout: &Layout) -> Result<(), Full> {
        let block = Block { kind: BlockKind::Fixed as u8, ..Default::default() };
        for (id, text) in layout.schema.strings.iter() {
            self.write_text(layout.strings[id], block, text);
        }
        for &order in layout.orders.values() {
            *self.memory.at_mut(order) =
                List { block, item_size: size_of32::<Offset>(), ..Default::default() };
        }
        for (id, (ty, elements)) in layout.schema.tables.iter() {
            self.write_constant(layout.tables[id], ty, elements)?;
        }
        for (id, global) in layout.schema.globals.iter() {
            match global.initial.constant() {
                Some(value) => self.write_constant(layout.globals[id], &global.ty, value)?,
                None => self.complete_start(layout.globals[id], &global.ty)?,
            }
        }
        Ok(())
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.shape.layout
    }

    /// A stretch of memory, which is not cleared.
    fn take(&mut self, bytes: u32) -> Result<Offset, Full> {
        let at = self.metadata.space.take(bytes)?;
        if let Err(full) = self.memory.grow_to(self.metadata.space.top()) {
            self.metadata.space.give_back(at, bytes);
            return Err(full);
        }
        Ok(at)
    }

    /// The bytes in use, garbage included.
    pub fn bytes(&self) -> usize {
        self.metadata.space.used() + self.metadata.bindings.bytes() + self.metadata.canvases.bytes
    }

    /// Frees what the frame removed. No game code may be running.
    pub fn end_frame(&mut self) {
        self.drop_ended_bindings();
        self.update_rooms();
        self.forget_removed_unpaused();
        self.unlink_ended_tasks();
        self.free_removed();
        if self.collection_is_due() {
            self.collect([]);
        }
    }

    /// No game code may be running.
    pub fn snapshot(&mut self, spare: Option<Snapshot>) -> Snapshot {
        self.update_pictures();
        let (top, canvases) = (self.metadata.space.top(), &self.metadata.canvases);
        let length = top as usize - canvases.bytes;
        // Reusing a buffer spares the page faults of a new one, which cost more than the copy.
        let mut bytes =
            spare.map(|spare| spare.bytes).filter(|bytes| bytes.capacity() <= 2 * length).unwrap_or_default();
        bytes.clear();
        bytes.reserve_exact(length);
        for stretch in canvases.stretches_between(top) {
            bytes.extend_from_slice(self.memory.bytes(Offset(stretch.start), stretch.len() as u32));
        }
        Snapshot { bytes, shape: self.shape.clone(), metadata: self.metadata.clone() }
    }

    /// The snapshot is of a world with the same limit. This fails only if the system has no room for it.
    pub fn restore(&mut self, snapshot: &Snapshot) -> Result<(), Full> {
        let (top, mut rest) = (snapshot.metadata.space.top(), &snapshot.bytes[..]);
        self.memory.grow_to(top)?;
        for stretch in snapshot.metadata.canvases.stretches_between(top) {
            let bytes = rest.split_off(..stretch.len()).expect("the snapshot has each stretch");
            self.memory.bytes_mut(Offset(stretch.start), bytes.len() as u32).copy_from_slice(bytes);
        }
        self.shape = snapshot.shape.clone();
        self.metadata = snapshot.metadata.clone();
        self.cursors = Default::default();
        self.restore_pixels();
        Ok(())
    }
}

impl Snapshot {
    pub fn bytes(&self) -> usize {
        self.bytes.capacity() + self.metadata.bindings.bytes() + self.metadata.canvases.share_of_pictures()
    }
}
