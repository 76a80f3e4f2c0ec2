//! Which objects outlive a change of room, and which were deleted by one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::*;

#[derive(Clone, Default)]
pub(super) struct Rooms {
    pub kept: FxHashSet<Offset>,
    /// For error messages: the type of the room that deleted each object. Between frames it has only the objects
    /// that something referred to when a room last began, so it cannot grow without end.
    pub deleted: FxHashMap<Reference, TypeId>,
    has_begun: bool,
}

fn may_hold_references(ty: &Ty, records: &Records) -> bool {
    records.has_part(ty, &|part| match part {
        Ty::List(item) => {
            item.holds_handles() && !matches!(**item, Ty::String | Ty::Sprite)
                || may_hold_references(item, records)
        }
        _ => matches!(part, Ty::Object(_) | Ty::Map(_) | Ty::Function(_) | Ty::Frame),
    })
}

impl World {
    pub fn keep(&mut self, object: Reference) {
        self.metadata.rooms.kept.extend(self.alive(object));
    }

    /// Whether a new room must delete this object, in which case that is noted.
    pub fn yields_to_room(&mut self, object: Reference, room: Reference) -> bool {
        let node = object.node();
        let yields = object != room
            && self.memory.at::<Node>(node).life == Life::Alive as u8
            && !self.metadata.rooms.kept.contains(&node);
        if yields {
            let room = self.type_of(room.node());
            self.metadata.rooms.deleted.insert(object, room);
            self.metadata.rooms.has_begun = true;
        }
        yields
    }

    pub fn room_that_deleted(&self, object: Reference) -> Option<TypeId> {
        self.metadata.rooms.deleted.get(&object).copied()
    }

    pub(super) fn update_rooms(&mut self) {
        let Metadata { rooms, objects, .. } = &mut self.metadata;
        if !rooms.kept.is_empty() {
            for node in objects.removed.iter() {
                rooms.kept.remove(node);
            }
        }
        if std::mem::take(&mut rooms.has_begun) {
            let mut remembered = FxHashMap::default();
            self.each_reference(|object| {
                remembered.extend(self.room_that_deleted(object).map(|room| (object, room)));
            });
            self.metadata.rooms.deleted = remembered;
        }
    }

    /// Visits every reference that globals and objects hold, however deep in other values.
    fn each_reference(&self, mut visit: impl FnMut(Reference)) {
        let layout = &*self.shape.layout;
        let Schema { records, closures, .. } = &layout.schema;
        // Each is so many values of a type, one after another.
        let mut waiting: Vec<(Offset, &Ty, u32)> = Vec::new();
        waiting.extend(layout.schema.globals.iter().map(|(id, global)| (layout.globals[id], &global.ty, 1)));
        for ty in layout.schema.types.ids() {
            for member in layout.schema.all_members(ty) {
                let held = &layout.schema.members[member].ty;
                if may_hold_references(held, records) {
                    waiting
                        .extend(self.nodes_of(ty).map(|node| (node.plus(layout.members[member]), held, 1)));
                }
            }
        }
        let (mut seen, mut known) = (FxHashSet::default(), FxHashMap::default());
        while let Some((first, ty, count)) = waiting.pop() {
            if !*known.entry(ty).or_insert_with(|| may_hold_references(ty, records)) {
                continue;
            }
            let (count, ty) = (count * ty.leaf_count(), ty.leaf());
            let fields =
                |at: Offset, id| records[id].fields.iter().map(move |it| (at.plus(it.offset), &it.ty, 1));
            for at in (0..count).map(|index| first.plus(index * ty.size())) {
                let handle = || *self.memory.at::<Offset>(at);
                match ty {
                    Ty::Object(_) => visit(*self.memory.at(at)),
                    Ty::Record(record) => waiting.extend(fields(at, record.id)),
                    _ if !seen.insert(handle()) => {}
                    Ty::List(item) => {
                        let list = self.memory.at::<List>(handle());
                        waiting.push((list.items, item, list.length));
                    }
                    Ty::Map(map) => {
                        waiting.extend(self.entries(handle()).flat_map(|at| fields(at, map.entry.id)))
                    }
                    _ => {
                        let closure = self.memory.at::<ClosureHeader>(handle());
                        let record = closure.code.id().map(|id| closures[id].record);
                        waiting.extend(record.into_iter().flat_map(|id| fields(closure.record, id)));
                    }
                }
            }
        }
    }
}
