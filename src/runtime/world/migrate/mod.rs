//! Carries out a plan: builds the new world from the old, which it leaves untouched, so that a reload can still fail.

mod new_fields;
mod tasks;
mod values;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

pub use self::new_fields::NewField;
use self::values::Unfilled;
use super::bindings::Binding;
use super::plan::Plan;
use super::*;

pub struct Migrated {
    pub world: World,
    pub changes: Changes,
    /// The globals, the fields, and the members in creation order, whose initialisers must now run.
    pub new_globals: Vec<GlobalId>,
    pub new_fields: Vec<NewField>,
    pub uninitialised: Vec<(Offset, MemberId)>,
    /// The maps whose keys those of fields may change, and which must then be indexed again.
    pub rekeyed: Vec<(Offset, Arc<MapTy>)>,
}

struct Migration<'a> {
    plan: &'a Plan<'a>,
    old: &'a World,
    new: World,
    /// Each object's new node, by its old one.
    moved: Vec<u32>,
    texts: FxHashMap<Offset, Offset>,
    /// By the new type of a list's items, or of a map.
    shared: FxHashMap<(Offset, &'a Ty), Offset>,
    closures: FxHashMap<Offset, Offset>,
    canvases: FxHashMap<Offset, Offset>,
    /// Values may nest without limit, so each list, map and closure is filled in its turn.
    unfilled: Vec<Unfilled<'a>>,
    /// The one that is being filled, or null.
    holder: Offset,
    rekeyed: Vec<(Offset, Arc<MapTy>)>,
    new_fields: Vec<NewField>,
    changes: Changes,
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
            shared: Default::default(),
            closures: Default::default(),
            canvases: Default::default(),
            unfilled: Vec::new(),
            holder: Offset::NULL,
            rekeyed: Vec::new(),
            new_fields: Vec::new(),
            changes,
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
        migration.fill_the_rest()?;
        migration.settle_tasks();
        let mut unbound = BTreeSet::new();
        for (node, member, binding) in self.all_bindings() {
            match migration.moved_binding(node, member, binding) {
                Some((node, member, binding)) => migration.new.bind(node, member, binding)?,
                None => _ = unbound.insert(&schema.handlers[binding.handler].identity.name),
            }
        }
        let Migration { new: mut world, mut changes, new_fields, mut rekeyed, .. } = migration;
        let holders = rustc_hash::FxHashSet::from_iter(new_fields.iter().map(NewField::holder));
        rekeyed.retain(|(map, _)| holders.contains(map));
        changes.unbound.extend(unbound.into_iter().cloned());
        for names in [&mut changes.restarted, &mut changes.ended, &mut changes.emptied, &mut changes.merged] {
            names.sort();
            names.dedup();
        }
        let mut is_new = layout.schema.globals.map(|global| global.initial == Initial::Computed);
        plan.globals.iter().for_each(|&(_, kept, _)| is_new[kept] = false);
        let new_globals = is_new.ids().filter(|&id| is_new[id]).collect();
        world.pin_holders(&new_fields)?;
        Ok(Migrated { world, changes, new_globals, new_fields, uninitialised, rekeyed })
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
            if old.metadata.unpaused.contains(&node) {
                self.new.metadata.unpaused.insert(moved);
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
                !(field.follows_initialiser && self.old.holds(from, &was.ty, was.initial.constant()))
            });
            if kept.is_none_or(|(.., conversion)| conversion.grows()) {
                self.new.write_initial(to, &member.ty, member.initial.constant())?;
            }
            match kept {
                Some((_, from, conversion)) => self.carry(from, to, conversion)?,
                None if member.initial == Initial::Computed => uninitialised.push((node, field.member)),
                None => {}
            }
        }
        Ok(())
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
