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

fn holds_references(ty: &Ty) -> bool {
    matches!(ty, Ty::Object(_)) || ty.element().is_some_and(holds_references)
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

    /// Visits every reference that globals and objects hold, however deep in arrays and lists.
    fn each_reference(&self, mut visit: impl FnMut(Reference)) {
        let layout = &*self.shape.layout;
        let schema = &layout.schema;
        // Each is so many values of a type, one after another.
        let mut waiting: Vec<(Offset, &Ty, u32)> = Vec::new();
        let globals = schema.globals.iter().filter(|(_, global)| holds_references(&global.ty));
        waiting.extend(globals.map(|(id, global)| (layout.globals[id], &global.ty, 1)));
        for ty in schema.types.ids() {
            for member in schema.all_members(ty) {
                let held = &schema.members[member].ty;
                if holds_references(held) {
                    waiting
                        .extend(self.nodes_of(ty).map(|node| (node.plus(layout.members[member]), held, 1)));
                }
            }
        }
        let mut seen = FxHashSet::default();
        while let Some((at, ty, count)) = waiting.pop() {
            let count = count * ty.leaf_count();
            let Ty::List(item) = ty.leaf() else {
                self.memory.slice(at, count).iter().copied().for_each(&mut visit);
                continue;
            };
            for &handle in self.memory.slice::<Offset>(at, count).iter().filter(|&&each| seen.insert(each)) {
                let list = self.memory.at::<List>(handle);
                waiting.push((list.items, item, list.length));
            }
        }
    }
}
