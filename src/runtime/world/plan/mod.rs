//! Compares two layouts, and says for each global and member of the new one where its value comes from.
//! This looks at no world. Declarations are matched by their [`Identity`], and nothing is guessed.

mod closures;
mod values;

use rustc_hash::FxHashMap;

pub(super) use self::closures::Fate;
pub(super) use self::values::{Conversion, Part};
use super::*;

pub(super) struct Plan<'a> {
    pub old: &'a Layout,
    pub new: &'a Layout,
    pub types: IdVec<TypeId, Option<TypeId>>,
    /// By the new type.
    old_types: IdVec<TypeId, Option<TypeId>>,
    pub handlers: IdVec<HandlerId, Option<HandlerId>>,
    /// What each struct, enum and closure of the old layout becomes.
    pub records: IdVec<RecordId, Option<RecordId>>,
    pub enums: IdVec<EnumId, Option<EnumId>>,
    pub parts: IdVec<RecordId, Vec<Part>>,
    pub closures: IdVec<ClosureId, Fate>,
    /// For a waiting call that cannot stay after all.
    pub restarts: IdVec<ClosureId, Fate>,
    /// Only those that keep their value: a new world starts with the others'.
    pub globals: Vec<(GlobalId, GlobalId, Conversion)>,
    /// By the old type.
    pub fields: IdVec<TypeId, Vec<Field>>,
    pub changes: Changes,
}

pub(super) struct Field {
    pub member: MemberId,
    pub source: Option<(MemberId, Conversion)>,
    /// Its constant initialiser changed, so an object that still holds the old one takes the new.
    pub follows_initialiser: bool,
}

/// What a reload did to the game's data, in the user's names.
#[derive(Debug, Default)]
pub struct Changes {
    pub added: Vec<String>,
    pub removed: Vec<String>,
    /// Those whose starting value changed.
    pub retuned: Vec<String>,
    pub converted: Vec<String>,
    /// Those whose type changed too much to keep the value.
    pub reset: Vec<String>,
    /// The handlers that lost a binding, because they are gone or no longer fit.
    pub unbound: Vec<String>,
    /// The functions in which a task stood, and now starts again or ends.
    pub restarted: Vec<String>,
    pub ended: Vec<String>,
    /// The functions that some value was, or was a lambda in, which now does nothing.
    pub emptied: Vec<String>,
    /// The types of the maps in which two keys became one.
    pub merged: Vec<String>,
    pub recreated: Vec<Recreated>,
}

/// A type whose `create` event would now do otherwise.
#[derive(Debug)]
pub struct Recreated {
    pub(super) was: TypeId,
    pub name: String,
    /// The constants and functions that changed, unless the event itself did.
    pub causes: Vec<String>,
}

/// The name for a member that a type has in one schema and not in the other. It is the member's own, unless its owner's
/// partner declares it too, and the change is the type's parent.
fn name_in(schema: &Schema, ty: TypeId, member: MemberId, other: &Schema, partner: Option<TypeId>) -> String {
    let name = &schema.members[member].name;
    match partner
        .is_some_and(|owner| other.types[owner].members.iter().any(|&each| other.members[each].name == *name))
    {
        true => format!("{}.{name}", schema.types[ty].name()),
        false => schema.member_name(member),
    }
}

impl<'a> Plan<'a> {
    pub fn between(old: &'a Layout, new: &'a Layout) -> Plan<'a> {
        let types = old.schema.types_in(&new.schema);
        let mut old_types = new.schema.types.map(|_| None);
        for (was, now) in types.iter() {
            if let Some(now) = *now {
                old_types[now] = Some(was);
            }
        }
        let mut plan = Plan {
            old,
            new,
            types,
            old_types,
            handlers: old.schema.pair_with(&new.schema, |schema| &schema.handlers, |each| &each.identity),
            records: IdVec::default(),
            enums: old.schema.pair_with(&new.schema, |schema| &schema.enums, |each| &each.identity),
            parts: IdVec::default(),
            closures: IdVec::default(),
            restarts: IdVec::default(),
            globals: Vec::new(),
            fields: IdVec::default(),
            changes: Changes::default(),
        };
        plan.plan_enums();
        plan.plan_structs();
        plan.plan_closures();
        plan.plan_globals();
        let fresh = new
            .schema
            .types
            .iter()
            .filter(|&(id, ty)| !ty.identity.in_library() && plan.old_types[id].is_none());
        plan.changes.added.extend(fresh.map(|(_, ty)| ty.name().to_owned()));
        for (id, was) in old.schema.types.iter() {
            let fields = plan.types[id].map(|ty| plan.plan_fields(id, ty));
            match plan.types[id] {
                Some(ty) => plan.compare_create_events(id, ty),
                None if was.identity.in_library() => {}
                None => plan.changes.removed.push(was.name().to_owned()),
            }
            plan.fields.push(fields.unwrap_or_default());
        }
        let Changes { added, removed, retuned, converted, reset, .. } = &mut plan.changes;
        for names in [added, removed, retuned, converted, reset] {
            names.sort();
            names.dedup();
        }
        plan
    }

    fn compare_create_events(&mut self, was: TypeId, now: TypeId) {
        let (old, new) = (&self.old.schema.types[was].create, &self.new.schema.types[now].create);
        let mut causes = Vec::new();
        if old.first().map(|event| event.fingerprint) == new.first().map(|event| event.fingerprint) {
            let [old, new] = [old, new].map(|all| all.iter().skip(1).map(|each| (each, &each.identity)));
            let pairs = pair_up(old, new, &self.new.schema.vanished_files);
            let changed = pairs.iter().filter(|(was, now)| was.fingerprint != now.fingerprint);
            causes.extend(changed.map(|(_, now)| now.identity.name.clone()));
            if causes.is_empty() {
                return;
            }
        }
        self.changes.recreated.push(Recreated {
            was,
            name: self.new.schema.types[now].name().to_owned(),
            causes,
        });
    }

    fn convert(&mut self, old: &Ty, new: &Ty, name: String) -> Option<Conversion> {
        let conversion = self.conversion(old, new);
        if conversion.is_none() {
            self.changes.reset.push(name);
        } else if !self.is_same_type(old, new) {
            self.changes.converted.push(name);
        }
        conversion
    }

    fn plan_globals(&mut self) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let mut is_new = new.globals.map(|_| true);
        for (id, partner) in old.pair_with(new, |schema| &schema.globals, |each| &each.identity).iter() {
            let was = &old.globals[id];
            let Some(partner) = *partner else {
                self.changes.removed.extend((!was.identity.in_library()).then(|| was.identity.name.clone()));
                continue;
            };
            let now = &new.globals[partner];
            is_new[partner] = false;
            let is_unchanged = match [&was.initial, &now.initial] {
                [Initial::Computed, _] | [_, Initial::Computed] => was.fingerprint == now.fingerprint,
                [before, after] => {
                    self.same_initial((&was.ty, before.constant()), (&now.ty, after.constant()))
                }
            };
            match self.convert(&was.ty, &now.ty, now.identity.name.clone()) {
                Some(conversion) if is_unchanged => self.globals.push((id, partner, conversion)),
                Some(_) => self.changes.retuned.push(now.identity.name.clone()),
                None => {}
            }
        }
        let added = new.globals.iter().filter(|&(id, global)| is_new[id] && !global.identity.in_library());
        self.changes.added.extend(added.map(|(_, global)| global.identity.name.clone()));
    }

    fn plan_fields(&mut self, old_type: TypeId, new_type: TypeId) -> Vec<Field> {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let (mut unclaimed, members) =
            (FxHashMap::<&str, Vec<MemberId>>::default(), new.all_members(new_type));
        old.all_members(old_type)
            .into_iter()
            .for_each(|id| unclaimed.entry(&old.members[id].name).or_default().push(id));
        // A child may declare a second member of one name, so first pair those that also have the same owner.
        let mut sources = vec![None; members.len()];
        for any_owner in [false, true] {
            for (source, &id) in sources.iter_mut().zip(&members).rev().filter(|(source, _)| source.is_none())
            {
                let Some(namesakes) = unclaimed.get_mut(&*new.members[id].name) else { continue };
                let fits = |&was: &MemberId| {
                    any_owner || self.types[old.members[was].owner] == Some(new.members[id].owner)
                };
                *source = namesakes.iter().rposition(fits).map(|at| namesakes.remove(at));
            }
        }
        let gone =
            unclaimed.into_values().flatten().filter(|&id| old.members[id].kind == MemberKind::Written);
        self.changes
            .removed
            .extend(gone.map(|id| name_in(old, old_type, id, new, self.types[old.members[id].owner])));

        let fields = members.into_iter().zip(sources).map(|(member, source)| {
            let (now, name) = (&new.members[member], new.member_name(member));
            let Some(id) = source else {
                self.changes.added.extend(
                    (now.kind == MemberKind::Written)
                        .then(|| name_in(new, new_type, member, old, self.old_types[now.owner])),
                );
                return Field { member, source: None, follows_initialiser: false };
            };
            let was = &old.members[id];
            let source = self.convert(&was.ty, &now.ty, name.clone()).map(|conversion| (id, conversion));
            let follows_initialiser =
                source.is_some() && self.is_retuned((&was.ty, &was.initial), (&now.ty, &now.initial));
            self.changes.retuned.extend(follows_initialiser.then_some(name));
            Field { member, source, follows_initialiser }
        });
        fields.collect()
    }
}
