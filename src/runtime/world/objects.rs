//! Objects: a pool of nodes for each type, and the orders that passes and `foreach` walk.

use super::*;

/// A pool grows by half at a time, up to this.
const LARGEST_CHUNK: u32 = 256 << 10;

#[derive(Clone, Default)]
pub(super) struct Objects {
    pools: IdVec<TypeId, Pool>,
    created: u64,
    count: usize,
    /// Those removed in this frame, whose members are still usable.
    pub removed: Vec<Offset>,
}

#[derive(Clone, Default)]
struct Pool {
    /// Each stretch of slots that has been used, from its first byte to its last.
    chunks: Vec<std::ops::Range<u32>>,
    /// The end of the room that the last chunk may grow into.
    end: u32,
    free: Offset,
}

/// A bit for each node, clear between frames. These stay in the cache where the nodes themselves would not.
#[derive(Default)]
pub(super) struct Marks(Vec<u64>);

impl Marks {
    fn position(node: Offset) -> (usize, u32) {
        let slot = node.0 / size_of32::<Node>();
        ((slot / u64::BITS) as usize, slot % u64::BITS)
    }

    fn cover(&mut self, top: u32) {
        self.0.resize(self.0.len().max(Marks::position(Offset(top)).0 + 1), 0);
    }

    fn flip(&mut self, node: Offset) {
        let (word, bit) = Marks::position(node);
        self.0[word] ^= 1 << bit;
    }

    fn has(&self, node: Offset) -> bool {
        let (word, bit) = Marks::position(node);
        self.0[word] >> bit & 1 != 0
    }
}

impl Objects {
    pub fn new(schema: &Schema) -> Objects {
        Objects { pools: schema.types.map(|_| Pool::default()), ..Default::default() }
    }
}

impl World {
    pub fn object_count(&self) -> usize {
        self.metadata.objects.count
    }

    pub fn newest_serial(&self) -> u64 {
        self.metadata.objects.created
    }

    pub fn type_of(&self, node: Offset) -> TypeId {
        TypeId(self.memory.at::<Node>(node).ty.into())
    }

    pub fn reference_to(&self, node: Offset) -> Reference {
        Reference::new(node, self.memory.at::<Node>(node).generation)
    }

    /// The node of an object that is still in the game.
    pub fn alive(&self, reference: Reference) -> Option<Offset> {
        let node = self.memory.at::<Node>(reference.node());
        (node.generation == reference.generation() && node.life != Life::Removed as u8)
            .then_some(reference.node())
    }

    /// The objects of exactly this type that are in the game, in no useful order.
    pub(super) fn nodes_of(&self, ty: TypeId) -> impl Iterator<Item = Offset> {
        let size = self.shape.layout.node_sizes[ty] as usize;
        let slots = self.metadata.objects.pools[ty]
            .chunks
            .iter()
            .flat_map(move |chunk| chunk.clone().step_by(size).map(Offset));
        slots.filter(|&slot| self.memory.at::<Node>(slot).life != Life::Removed as u8)
    }

    /// Gives a new object its empty lists and maps, and its structs their constants. It can be tried again.
    #[inline]
    pub fn start_members(&mut self, node: Offset) -> Result<(), Full> {
        let ty = self.type_of(node);
        if !self.shape.started_members[ty].is_empty() {
            let shape = self.shape.clone();
            for &member in &shape.started_members[ty] {
                self.complete_start(
                    node.plus(shape.layout.members[member]),
                    &shape.layout.schema.members[member].ty,
                )?;
            }
        }
        Ok(())
    }

    /// A new object, last in creation order, whose members are all zero bits. A failure leaves no trace of it.
    #[inline]
    pub fn create_zeroed(&mut self, ty: TypeId) -> Result<Offset, Full> {
        for index in 0..self.shape.layout.type_orders[ty].len() {
            let order = self.shape.layout.orders[self.shape.layout.type_orders[ty][index]];
            self.reserve(order).map_err(|full| if full == Full::Value { Full::World } else { full })?;
        }
        let size = self.shape.layout.node_sizes[ty];
        let (node, generation) = match self.metadata.objects.pools[ty].free {
            Offset::NULL => (self.new_slot(ty, size)?, 0),
            slot => {
                let Node { generation, serial: next, .. } = *self.memory.at(slot);
                self.metadata.objects.pools[ty].free = Offset(next as u32);
                (slot, generation)
            }
        };
        let objects = &mut self.metadata.objects;
        objects.created += 1;
        objects.count += 1;
        self.memory.bytes_mut(node, size).fill(0);
        *self.memory.at_mut(node) = Node {
            generation,
            ty: ty.0 as u16,
            life: Life::Alive as u8,
            watched: 0,
            serial: objects.created,
        };
        for index in 0..self.shape.layout.type_orders[ty].len() {
            let order = self.shape.layout.orders[self.shape.layout.type_orders[ty][index]];
            let list = self.memory.at_mut::<List>(order);
            let last = list.items.plus(list.length * size_of32::<Offset>());
            list.length += 1;
            *self.memory.at_mut(last) = node;
        }
        Ok(node)
    }

    fn new_slot(&mut self, ty: TypeId, size: u32) -> Result<Offset, Full> {
        let pool = &mut self.metadata.objects.pools[ty];
        if let Some(chunk) = pool.chunks.last_mut().filter(|chunk| chunk.end < pool.end) {
            chunk.end += size;
            return Ok(Offset(chunk.end - size));
        }
        let last = pool.chunks.last().map_or(0, |chunk| chunk.end - chunk.start);
        let bytes = (last + last / 2).min(LARGEST_CHUNK) / size * size + size;
        let start = self.take(bytes)?;
        let pool = &mut self.metadata.objects.pools[ty];
        pool.chunks.push(start.0..start.0 + size);
        pool.end = start.0 + bytes;
        Ok(start)
    }

    /// The object must be in the game.
    #[inline]
    pub fn remove(&mut self, node: Offset) {
        self.memory.at_mut::<Node>(node).life = Life::Removed as u8;
        self.metadata.objects.count -= 1;
        self.metadata.objects.removed.push(node);
        if self.shape.layout.schema.tasks.is_some() {
            self.end_tasks_of(node);
        }
    }

    pub(super) fn free_removed(&mut self) {
        if self.metadata.objects.removed.is_empty() {
            return;
        }
        let (mut removed, layout) =
            (std::mem::take(&mut self.metadata.objects.removed), self.shape.layout.clone());
        let (mut oldest, mut marks) = (layout.orders.map(|_| u64::MAX), std::mem::take(&mut self.marks));
        marks.cover(self.metadata.space.top());
        for &slot in &removed {
            let node = self.memory.at::<Node>(slot);
            marks.flip(slot);
            for &order in &layout.type_orders[TypeId(node.ty.into())] {
                oldest[order] = oldest[order].min(node.serial);
            }
        }
        for (order, &serial) in oldest.iter().filter(|(_, serial)| **serial != u64::MAX) {
            self.compact(layout.orders[order], serial, &marks);
        }
        // Backwards, so that slots are reused in the order in which they were freed.
        for slot in removed.drain(..).rev() {
            marks.flip(slot);
            let node = self.memory.at_mut::<Node>(slot);
            node.generation = node.generation.wrapping_add(1);
            node.serial =
                std::mem::replace(&mut self.metadata.objects.pools[TypeId(node.ty.into())].free, slot)
                    .0
                    .into();
        }
        self.metadata.objects.removed = removed;
        self.marks = marks;
    }

    /// Drops the marked objects from an order. None of them is older than `serial`.
    fn compact(&mut self, order: Offset, serial: u64, marks: &Marks) {
        let first =
            self.items::<Offset>(order).partition_point(|&node| self.memory.at::<Node>(node).serial < serial);
        let (entries, mut kept) = (self.items_mut::<Offset>(order), first);
        for index in first..entries.len() {
            let node = entries[index];
            entries[kept] = node;
            kept += usize::from(!marks.has(node));
        }
        self.memory.at_mut::<List>(order).length = kept as u32;
    }

    /// A node that no reference will match, for references to objects of this type that are long gone.
    pub(super) fn new_tombstone(&mut self, ty: TypeId) -> Result<Offset, Full> {
        let at = self.take(size_of32::<Node>())?;
        *self.memory.at_mut(at) =
            Node { generation: u32::MAX, ty: ty.0 as u16, life: Life::Removed as u8, watched: 0, serial: 0 };
        Ok(at)
    }

    /// Timers count in units that depend on the frame rate.
    pub fn scale_clocks(&mut self, factor: f64) {
        let layout = self.shape.layout.clone();
        for ty in layout.schema.types.ids() {
            let clocks = layout
                .schema
                .all_members(ty)
                .into_iter()
                .filter(|&member| layout.schema.members[member].kind == MemberKind::Clock);
            for clock in clocks {
                for node in self.nodes_of(ty).collect::<Vec<_>>() {
                    *self.memory.at_mut::<f64>(node.plus(layout.members[clock])) *= factor;
                }
            }
        }
    }
}
