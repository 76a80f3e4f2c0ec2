//! What a running game holds that its new code no longer mentions.

use super::Checker;
use super::Meaning;
use super::handlers::Listener;
use crate::abi::{HandlerId, IdVec, Identity, Schema, TypeId, pair_up};
use crate::compiler::load::RoutineId;

impl Checker<'_> {
    pub(super) fn keep_what_runs(&mut self, old: &Schema) {
        self.note_vanished_files(old);
        self.keep_library_state(old);
        self.run_jobs();
        if !old.handlers.is_empty() {
            self.keep_bindings(old);
            self.run_jobs();
        }
    }

    fn note_vanished_files(&mut self, old: &Schema) {
        let types = old.types.values().map(|ty| &ty.identity);
        let identities = types.chain(old.globals.values().map(|each| &each.identity));
        let identities = identities.chain(old.handlers.values().map(|each| &each.identity));
        let mut files = old.vanished_files.clone();
        files.extend(identities.filter_map(|each| each.file.clone()));
        files.retain(|file| self.names.declared.has_vanished(file));
        self.program.schema.vanished_files = files;
    }

    /// The library's objects and globals stay.
    fn keep_library_state(&mut self, old: &Schema) {
        for ty in old.types.values().filter(|ty| ty.identity.in_library()) {
            if let Some(object) = self.names.declared.find_in_library(ty.name(), |home| &home.types) {
                self.object_type(object);
            }
        }
        for global in old.globals.values().filter(|global| global.identity.in_library()) {
            if let Some(variable) =
                self.names.declared.find_in_library(&global.identity.name, |home| &home.variables)
            {
                self.variable(variable);
            }
        }
    }

    /// A binding whose `bind` the new code has lost lasts while both its ends still exist.
    fn keep_bindings(&mut self, old: &Schema) {
        let types = old.types_in(&self.program.schema);
        let listeners = self.listeners_now(old, &types);
        for was in old.members.values().filter(|member| !member.handlers.is_empty()) {
            // A member may have moved to a parent or to a child.
            let heirs = old.types.ids().filter(|&ty| old.descends(ty, was.owner));
            for ty in heirs.filter_map(|ty| types[ty]) {
                let variable = self.names.find_member(ty, &was.name);
                let Some(Meaning::Member(member)) = variable.and_then(|each| self.variable(each)) else {
                    continue;
                };
                for listener in was.handlers.iter().filter_map(|&handler| listeners[handler]) {
                    if !self.program.schema.members[member].ty.is_array()
                        && self.handles(listener.routine, member)
                    {
                        self.allow_binding(member, listener);
                    }
                }
            }
        }
    }

    /// What each handler of the running game is in the new code.
    fn listeners_now(
        &self,
        old: &Schema,
        types: &IdVec<TypeId, Option<TypeId>>,
    ) -> IdVec<HandlerId, Option<Listener>> {
        let mut listeners = old.handlers.map(|handler| {
            let (receiver, (_, name)) = (types[handler.receiver?]?, handler.identity.name.rsplit_once('.')?);
            Some(Listener { routine: self.names.find_method(receiver, name)?, receiver: Some(receiver) })
        });
        let functions = self
            .names
            .declared
            .routines
            .iter()
            .filter(|(id, routine)| routine.owner.is_none() && self.signatures.contains_key(id));
        let functions: Vec<(RoutineId, Identity)> =
            functions.map(|(id, _)| (id, self.routine_identity(id))).collect();
        let was = old.handlers.iter().map(|(id, handler)| (id, &handler.identity));
        let now = functions.iter().map(|(id, identity)| (*id, identity));
        for (handler, routine) in pair_up(was, now, &self.program.schema.vanished_files) {
            listeners[handler] = Some(Listener { routine, receiver: None });
        }
        listeners
    }
}
