//! What becomes of each function that is a value, and of each place where a call waits.

use rustc_hash::FxHashMap;

use super::{Part, Plan};
use crate::abi::*;

pub(in crate::runtime::world) enum Fate {
    /// It is this closure now, whose record has these parts.
    Stays(ClosureId, Vec<Part>),
    /// The call starts again, as this closure.
    Restarts(ClosureId, Vec<Part>),
    Lost,
}

/// The closures of each function.
fn by_function(schema: &Schema) -> Vec<(&Identity, Vec<ClosureId>)> {
    let (mut groups, mut places) = (Vec::<(&Identity, Vec<ClosureId>)>::new(), FxHashMap::default());
    for (id, Closure { identity, .. }) in schema.closures.iter() {
        let place = *places.entry((&identity.file, &identity.name)).or_insert(groups.len());
        groups.extend((place == groups.len()).then(|| (identity, Vec::new())));
        groups[place].1.push(id);
    }
    groups
}

fn text_of(closure: &Closure) -> Option<u64> {
    if let Role::Lambda { fingerprint, .. } = closure.role { Some(fingerprint) } else { None }
}

impl Plan<'_> {
    pub(super) fn plan_closures(&mut self) {
        let (old, new) = (&self.old.schema, &self.new.schema);
        let groups = [old, new].map(by_function);
        let [before, after] =
            groups.each_ref().map(|all| all.iter().map(|(identity, ids)| (&ids[..], *identity)));
        let mut partners = old.closures.map(|_| &[][..]);
        for (was, now) in pair_up(before, after, &new.vanished_files) {
            was.iter().for_each(|&id| partners[id] = now);
        }
        let mut by_text = FxHashMap::<u64, Vec<ClosureId>>::default();
        for (id, text) in new.closures.iter().filter_map(|(id, closure)| Some((id, text_of(closure)?))) {
            by_text.entry(text).or_default().push(id);
        }
        let fates = old.closures.iter().map(|(id, was)| {
            let twins = text_of(was).and_then(|text| by_text.get(&text)).map_or(&[][..], |ids| ids);
            self.fate(was, partners[id], twins).unwrap_or(Fate::Lost)
        });
        self.closures = fates.collect();
        self.restarts = old
            .closures
            .iter()
            .map(|(id, was)| self.restart(was, partners[id]).unwrap_or(Fate::Lost))
            .collect();
    }

    /// `partners` are the closures of the same function, and `twins` the lambdas anywhere with the same text.
    fn fate(&self, was: &Closure, partners: &[ClosureId], twins: &[ClosureId]) -> Option<Fate> {
        let closures = &self.new.schema.closures;
        let stays =
            |&id: &ClosureId| self.parts_by_name(was, &closures[id]).map(|parts| Fate::Stays(id, parts));
        let is_in_place = |id: &&ClosureId| match (&was.role, &closures[**id].role) {
            (Role::Named { .. }, Role::Named { .. }) => true,
            (Role::Lambda { place, .. }, Role::Lambda { place: now, .. })
            | (Role::Wait { place, .. }, Role::Wait { place: now, .. }) => place == now,
            _ => false,
        };
        let in_place = || partners.iter().filter(is_in_place);
        let is_twin = |id: &&ClosureId| text_of(was).is_some() && text_of(&closures[**id]) == text_of(was);
        // A lambda that has moved to another function is known only if no other has its text.
        let moved = twins.iter().filter(|_| twins.len() == 1);
        let mut candidates =
            in_place().filter(is_twin).chain(partners.iter().filter(is_twin)).chain(in_place()).chain(moved);
        candidates.find_map(stays).or_else(|| self.restart(was, partners))
    }

    /// `None` unless the two have one type, and hold the same names.
    fn parts_by_name(&self, was: &Closure, now: &Closure) -> Option<Vec<Part>> {
        let (old, new) = (&self.old.schema.records[was.record], &self.new.schema.records[now.record]);
        let fits = match (&was.role, &now.role) {
            (
                Role::Named { ty, .. } | Role::Lambda { ty, .. },
                Role::Named { ty: now, .. } | Role::Lambda { ty: now, .. },
            ) => self.is_same_type(ty, now),
            (Role::Wait { awaits, .. }, Role::Wait { awaits: result, .. }) => {
                self.are_same_types(awaits.as_slice(), result.as_slice())
                    && self.are_same_types(&parameters(was, old), &parameters(now, new))
            }
            _ => false,
        };
        if !fits || old.fields.len() != new.fields.len() {
            return None;
        }
        new.fields.iter().map(|field| self.part(old, old.field(&field.name)?, field)).collect()
    }

    fn part(&self, old: &Record, from: usize, field: &Field) -> Option<Part> {
        let conversion = self.conversion(&old.fields[from].ty, &field.ty)?;
        Some(Part { source: Some((from, conversion)), follows_initialiser: false })
    }

    fn restart(&self, was: &Closure, partners: &[ClosureId]) -> Option<Fate> {
        let Schema { closures, records, .. } = &self.new.schema;
        let &id = partners.iter().find(|&&id| matches!(closures[id].role, Role::Restart { .. }))?;
        let (old, new) = (&self.old.schema.records[was.record], &records[closures[id].record]);
        let is_call = matches!(was.role, Role::Wait { .. } | Role::Restart { .. });
        if !is_call || !self.are_same_types(&parameters(was, old), &parameters(&closures[id], new)) {
            return None;
        }
        let parts =
            arguments(was, old).into_iter().zip(&new.fields).map(|(from, field)| self.part(old, from, field));
        Some(Fate::Restarts(id, parts.collect::<Option<_>>()?))
    }
}

/// The fields that hold a call's arguments.
fn arguments(closure: &Closure, record: &Record) -> Vec<usize> {
    match &closure.role {
        Role::Wait { arguments, .. } => arguments.clone(),
        _ => Vec::from_iter(0..record.fields.len()),
    }
}

fn parameters(closure: &Closure, record: &Record) -> Vec<Ty> {
    arguments(closure, record).into_iter().map(|field| record.fields[field].ty.clone()).collect()
}
