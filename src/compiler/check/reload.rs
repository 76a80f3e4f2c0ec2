//! What a running game holds that its new code no longer mentions.

use super::Checker;
use super::Meaning;
use super::handlers::Listener;
use crate::abi::{Id, IdVec, Identity, Role, Schema, TypeId, pair_up};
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
        if !old.closures.is_empty() || old.tasks.is_some() {
            self.keep_closures(old);
            self.run_jobs();
            self.keep_tasks(old);
        }
    }

    fn note_vanished_files(&mut self, old: &Schema) {
        let types = old.types.values().map(|ty| &ty.identity);
        let identities = types.chain(old.globals.values().map(|each| &each.identity));
        let identities = identities.chain(old.handlers.values().map(|each| &each.identity));
        let identities = identities.chain(old.closures.values().map(|each| &each.identity));
        let identities = identities.chain(old.enums.values().map(|each| &each.identity));
        let identities = identities.chain(old.records.0.values().filter_map(|each| each.identity.as_ref()));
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
        let listeners = self.routines_now(&old.handlers.map(|it| Some((&it.identity, it.receiver))), &types);
        for was in old.members.values().filter(|member| !member.handlers.is_empty()) {
            // A member may have moved to a parent or to a child.
            let heirs = old.types.ids().filter(|&ty| old.descends(ty, was.owner));
            for ty in heirs.filter_map(|ty| types[ty]) {
                let variable = self.names.find_member(ty, &was.name);
                let Some(Meaning::Member(member)) = variable.and_then(|each| self.variable(each)) else {
                    continue;
                };
                for listener in was.handlers.iter().filter_map(|&handler| listeners[handler]) {
                    if !self.program.schema.members[member].ty.is_aggregate()
                        && self.handles(listener.routine, member)
                    {
                        self.allow_binding(member, listener);
                    }
                }
            }
        }
    }

    /// A function that is a value lasts, even if the new code does not name it.
    fn keep_closures(&mut self, old: &Schema) {
        for closure in old.closures.values().filter(|closure| closure.identity.in_library()) {
            let name = closure.identity.function_name();
            for routine in
                self.names.declared.find_in_library(name, |home| &home.functions).unwrap_or_default()
            {
                self.declare_routine(routine);
            }
        }
        let named = old.closures.map(|closure| match closure.role {
            Role::Named { receiver, .. } => Some((&closure.identity, receiver)),
            _ => None,
        });
        for &listener in self.routines_now(&named, &old.types_in(&self.program.schema)).values().flatten() {
            self.named_closure(listener, None);
        }
    }

    /// So does a task, even if nothing starts its function any more.
    fn keep_tasks(&mut self, old: &Schema) {
        if old.tasks.is_none() {
            return;
        }
        let types = old.types_in(&self.program.schema);
        let owners = old.types.iter().filter(|(_, ty)| ty.tasks.is_some()).filter_map(|(id, _)| types[id]);
        self.program.task_owners.get_or_insert_default().extend(owners);
        let waits = old
            .closures
            .values()
            .filter(|closure| matches!(closure.role, Role::Wait { .. } | Role::Restart { .. }));
        let functions = self.functions.values().map(|&id| (id, &self.program.functions[id]));
        let now = functions
            .filter(|(_, function)| function.structure.is_none())
            .map(|(id, function)| (id, &function.identity));
        let pairs =
            pair_up(waits.map(|closure| ((), &closure.identity)), now, &self.program.schema.vanished_files);
        self.program.kept_waiting = pairs.into_iter().map(|((), function)| function).collect();
    }

    /// What each function of the running game is in the new code. A method has the type through which it was named.
    fn routines_now<I: Id>(
        &self,
        old: &IdVec<I, Option<(&Identity, Option<TypeId>)>>,
        types: &IdVec<TypeId, Option<TypeId>>,
    ) -> IdVec<I, Option<Listener>> {
        let mut listeners = old.map(|named| {
            let (identity, receiver) = (*named)?;
            let (receiver, (_, name)) = (types[receiver?]?, identity.name.rsplit_once('.')?);
            Some(Listener { routine: self.names.find_method(receiver, name)?, receiver: Some(receiver) })
        });
        let functions = self
            .names
            .declared
            .routines
            .iter()
            .filter(|(id, routine)| routine.owner.is_none() && self.signatures.contains_key(id));
        let functions: Vec<(RoutineId, Identity)> =
            functions.map(|(id, _)| (id, self.unique_identity(id))).collect();
        let was = old.iter().filter_map(|(id, named)| Some((id, (*named)?.0)));
        let now = functions.iter().map(|(id, identity)| (*id, identity));
        for (id, routine) in pair_up(was, now, &self.program.schema.vanished_files) {
            listeners[id] = Some(Listener { routine, receiver: None });
        }
        listeners
    }
}
