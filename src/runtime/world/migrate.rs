//! Carries out a plan: builds the new world from the old, which it leaves untouched, so that a reload can still fail.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::bindings::Binding;
use super::plan::{Conversion, Plan, constant};
use super::*;

pub struct Migrated {
    pub world: World,
    pub changes: Changes,
    /// The members whose initialisers must now run, in creation order.
    pub uninitialised: Vec<(Offset, MemberId)>,
}

struct Migration<'a> {
    plan: &'a Plan<'a>,
    old: &'a World,
    new: World,
    /// Each object's new node, by its old one.
    moved: Vec<u32>,
    texts: FxHashMap<Offset, Offset>,
    lists: FxHashMap<(Offset, &'a Ty), Offset>,
    /// References to removed objects, which must stay distinct from each other and from `none`.
    stale: FxHashMap<Reference, Reference>,
    tombstones: FxHashMap<TypeId, Offset>,
}

/// No two nodes start within one header's length.
fn slot(node: Offset) -> usize {
    node.0 as usize / size_of::<Node>()
}

impl World {
    /// No game code may be running, and the frame must have ended.
    pub fn migrate(&self, layout: &Arc<Layout>) -> Result<Migrated, Full> {
        let mut plan = Plan::between(self.layout(), layout);
        let mut changes = std::mem::take(&mut plan.changes);
        let inhabited = self.layout().schema.types.ids().filter(|&ty| self.nodes_of(ty).next().is_some());
        let schema = &self.layout().schema;
        let inhabited: BTreeSet<TypeId> = inhabited.flat_map(|ty| schema.lineage(ty)).collect();
        changes.recreated.retain(|each| each.name == "main" || inhabited.contains(&each.was));

        let mut migration = Migration {
            plan: &plan,
            old: self,
            new: World::new(layout.clone(), self.metadata.space.capacity().into())?,
            moved: vec![0; slot(Offset(self.metadata.space.top())) + 1],
            texts: Default::default(),
            lists: Default::default(),
            stale: Default::default(),
            tombstones: Default::default(),
        };
        let objects = migration.move_objects()?;
        for (was, global, conversion) in &plan.globals {
            migration.carry(plan.old.globals[*was], plan.new.globals[*global], conversion)?;
        }
        let mut uninitialised = Vec::new();
        for node in objects {
            migration.fill_object(node, &mut uninitialised)?;
        }
        let mut unbound = BTreeSet::new();
        for (node, member, binding) in self.all_bindings() {
            match migration.moved_binding(node, member, binding) {
                Some((node, member, binding)) => migration.new.bind(node, member, binding)?,
                None => _ = unbound.insert(&schema.handlers[binding.handler].identity.name),
            }
        }
        changes.unbound.extend(unbound.into_iter().cloned());
        Ok(Migrated { world: migration.new, changes, uninitialised })
    }
}

impl<'a> Migration<'a> {
    /// Gives each object that stays a new node, and returns their old ones in creation order.
    fn move_objects(&mut self) -> Result<Vec<Offset>, Full> {
        let old = self.old;
        let staying = self.plan.types.iter().filter_map(|(was, now)| Some((was, (*now)?)));
        let objects = staying.flat_map(|(was, now)| {
            old.nodes_of(was).map(move |node| (old.memory.at::<Node>(node).serial, node, now))
        });
        let mut objects: Vec<_> = objects.collect();
        objects.sort_by_key(|&(serial, ..)| serial);
        for &(_, node, ty) in &objects {
            let moved = self.new.create_zeroed(ty)?;
            self.moved[slot(node)] = moved.0;
            if old.metadata.rooms.kept.contains(&node) {
                self.new.metadata.rooms.kept.insert(moved);
            }
        }
        Ok(objects.into_iter().map(|(_, node, _)| node).collect())
    }

    fn fill_object(
        &mut self,
        old_node: Offset,
        uninitialised: &mut Vec<(Offset, MemberId)>,
    ) -> Result<(), Full> {
        let (plan, node) = (self.plan, Offset(self.moved[slot(old_node)]));
        for field in &plan.fields[self.old.type_of(old_node)] {
            let (member, to) =
                (&plan.new.schema.members[field.member], node.plus(plan.new.members[field.member]));
            let source = field
                .source
                .as_ref()
                .map(|(id, conversion)| (id, old_node.plus(plan.old.members[*id]), conversion));
            let kept = source.filter(|&(id, from, _)| {
                let was = &plan.old.schema.members[*id];
                !(field.follows_initialiser && self.old.holds(from, &was.ty, constant(&was.initial)))
            });
            if kept.is_none_or(|(.., conversion)| conversion.grows()) {
                self.new.write_initial(to, &member.ty, constant(&member.initial))?;
            }
            match kept {
                Some((_, from, conversion)) => self.carry(from, to, conversion)?,
                None if member.initial == Initial::Computed => uninitialised.push((node, field.member)),
                None => {}
            }
        }
        Ok(())
    }

    fn carry(&mut self, from: Offset, to: Offset, conversion: &'a Conversion) -> Result<(), Full> {
        let old = &self.old.memory;
        match conversion {
            Conversion::Bytes(size) => {
                self.new.memory.bytes_mut(to, *size).copy_from_slice(old.bytes(from, *size))
            }
            Conversion::IntToFloat => *self.new.memory.at_mut(to) = f64::from(*old.at::<i32>(from)),
            Conversion::FloatToInt => *self.new.memory.at_mut(to) = *old.at::<f64>(from) as i32,
            Conversion::Text => {
                *self.new.memory.at_mut(to) = self.new.copy_text(self.old, *old.at(from), &mut self.texts)?
            }
            Conversion::Reference(ty) => *self.new.memory.at_mut(to) = self.reference(*old.at(from), *ty)?,
            Conversion::List(element, items) => {
                *self.new.memory.at_mut(to) = self.list(*old.at(from), element, items)?
            }
            Conversion::Array(array) => self.carry_each(
                array.overlap,
                (from, array.old_stride),
                (to, array.new_stride),
                &array.element,
            )?,
        }
        Ok(())
    }

    /// Each side is its first element and the distance to the next.
    fn carry_each(
        &mut self,
        count: u32,
        from: (Offset, u32),
        to: (Offset, u32),
        conversion: &'a Conversion,
    ) -> Result<(), Full> {
        if let Conversion::Bytes(size) = conversion {
            self.new
                .memory
                .bytes_mut(to.0, count * size)
                .copy_from_slice(self.old.memory.bytes(from.0, count * size));
            return Ok(());
        }
        (0..count).try_for_each(|index| {
            self.carry(from.0.plus(index * from.1), to.0.plus(index * to.1), conversion)
        })
    }

    fn list(&mut self, handle: Offset, element: &'a Ty, conversion: &'a Conversion) -> Result<Offset, Full> {
        if let Some(&shared) = self.lists.get(&(handle, element)) {
            return Ok(shared);
        }
        let old = *self.old.memory.at::<List>(handle);
        let list = self.new.new_list(element.size(), element.contents(), old.length)?;
        let items = self.new.memory.at::<List>(list).items;
        if conversion.grows() {
            (0..old.length).try_for_each(|index| {
                self.new.write_initial(items.plus(index * element.size()), element, None)
            })?;
        }
        self.carry_each(old.length, (old.items, old.item_size), (items, element.size()), conversion)?;
        self.lists.insert((handle, element), list);
        Ok(list)
    }

    fn reference(&mut self, old: Reference, wanted: TypeId) -> Result<Reference, Full> {
        let ty = self.plan.types[self.old.type_of(old.node())].filter(|_| old != Reference::NONE);
        let Some(ty) = ty.filter(|&ty| self.plan.new.schema.descends(ty, wanted)) else {
            return Ok(Reference::NONE);
        };
        if let Some(node) = self.old.alive(old) {
            return Ok(self.new.reference_to(Offset(self.moved[slot(node)])));
        }
        let tombstone = match self.tombstones.get(&ty) {
            Some(&known) => known,
            None => self.new.new_tombstone(ty)?,
        };
        self.tombstones.insert(ty, tombstone);
        let next = Reference::new(tombstone, self.stale.len() as u32);
        let stale = *self.stale.entry(old).or_insert(next);
        if let Some(room) = self.old.room_that_deleted(old).and_then(|room| self.plan.types[room]) {
            self.new.metadata.rooms.deleted.insert(stale, room);
        }
        Ok(stale)
    }

    fn moved_binding(
        &mut self,
        node: Offset,
        member: MemberId,
        binding: Binding,
    ) -> Option<(Offset, MemberId, Binding)> {
        let (plan, schema) = (self.plan, &self.plan.new.schema);
        let handler = plan.handlers[binding.handler]?;
        let field = plan.fields[self.old.type_of(node)]
            .iter()
            .find(|field| field.source.as_ref().is_some_and(|(was, _)| *was == member))?;
        let target = match schema.handlers[handler].receiver {
            Some(receiver) => {
                self.reference(binding.target, receiver).ok().filter(|&target| target != Reference::NONE)?
            }
            None => Some(binding.target).filter(|&target| target == Reference::NONE)?,
        };
        let still_fits = schema.members[field.member].handlers.contains(&handler);
        still_fits.then_some((Offset(self.moved[slot(node)]), field.member, Binding { handler, target }))
    }
}
