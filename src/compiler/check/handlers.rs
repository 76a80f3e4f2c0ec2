//! The functions and methods that may be bound to each member.

use rustc_hash::FxHashMap;

use super::Checker;
use crate::abi::{self, HandlerId, MemberId, TypeId};
use crate::compiler::load::RoutineId;
use crate::compiler::typed::Handler;

#[derive(Default)]
pub(super) struct Handlers {
    ids: FxHashMap<Listener, HandlerId>,
    /// The first handler for each function, and for each virtual method with its overrides.
    firsts: FxHashMap<RoutineId, HandlerId>,
}

/// A function, or a method with the type through which it is named.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Listener {
    pub routine: RoutineId,
    pub receiver: Option<TypeId>,
}

impl Checker<'_> {
    pub(super) fn handles(&mut self, routine: RoutineId, member: MemberId) -> bool {
        let ty = Some(self.program.schema.members[member].ty.clone());
        self.signature(routine).parameters == [ty.clone(), ty]
    }

    pub(super) fn allow_binding(&mut self, member: MemberId, listener: Listener) -> Option<HandlerId> {
        let handler = self.handlers.ids.get(&listener).copied().or_else(|| self.add_handler(listener))?;
        let allowed = &mut self.program.schema.members[member].handlers;
        if !allowed.contains(&handler) {
            allowed.push(handler);
        }
        Some(handler)
    }

    fn add_handler(&mut self, listener: Listener) -> Option<HandlerId> {
        let Listener { routine, receiver } = listener;
        let (name, owner) = (self.routine(routine).name().clone(), self.owner_of(routine));
        let callee = match owner {
            Some(owner) => self.method_callee(owner, routine),
            None => self.function_callee(routine, name.span)?,
        };
        let result = self.signature(routine).result.clone()?;
        let id =
            self.program.handlers.push(Handler { callee, owner, result, span: name.span, bound_at: None });
        let identity = if receiver.is_some() {
            self.names.identity_of(self.routine(routine).namespace, receiver, &name)
        } else {
            self.unique_identity(routine)
        };
        let same_as = *self.handlers.firsts.entry(self.first_virtual(routine)).or_insert(id);
        self.program.schema.handlers.push(abi::Handler { identity, receiver, same_as });
        self.handlers.ids.insert(listener, id);
        Some(id)
    }

    /// A method and its overrides are one handler, whichever static type names it.
    fn first_virtual(&self, routine: RoutineId) -> RoutineId {
        let above = |&method: &RoutineId| {
            self.names.overridden(self.owner_of(method)?, &self.routine(method).name().text)
        };
        std::iter::successors(Some(routine), above).last().unwrap_or(routine)
    }
}
