//! Ends the tasks that cannot go on, and wakes those that start a call again.

use super::{Migration, slot};
use crate::abi::*;
use crate::runtime::world::plan::Fate;

/// What becomes of a task that does not simply go on, and the call that is the cause.
enum Change<'a> {
    Ends(&'a Closure),
    Restarts(&'a Closure),
}

impl<'a> Migration<'a> {
    pub(super) fn settle_tasks(&mut self) {
        let (plan, old) = (self.plan, self.old);
        let Some((was, now)) = plan.old.schema.tasks.zip(plan.new.schema.tasks) else { return };
        for task in old.nodes_of(was.ty) {
            let moved = Offset(self.moved[slot(task)]);
            let owner = *old.memory.at(task.plus(plan.old.members[was.owner]));
            match self.change_to(*old.memory.at(task.plus(plan.old.members[was.frame])), owner) {
                Some(Change::Ends(closure)) => {
                    self.changes.ended.push(closure.identity.function_name().to_owned());
                    self.new.remove(moved);
                }
                Some(Change::Restarts(closure)) => {
                    self.changes.restarted.extend(
                        matches!(closure.role, Role::Wait { .. })
                            .then(|| closure.identity.function_name().to_owned()),
                    );
                    *self.new.memory.at_mut(moved.plus(plan.new.members[now.wake])) = 0.0_f64;
                }
                None => {}
            }
        }
    }

    /// That of its code, unless it is a call that waits in another, which will no longer give what it needs.
    pub(super) fn fate_of(&self, closure: Offset) -> &'a Fate {
        let (plan, memory) = (self.plan, &self.old.memory);
        let header = memory.at::<ClosureHeader>(closure);
        let Some(id) = header.code.id() else { return &Fate::Lost };
        let role_now = |id: ClosureId| match plan.closures[id] {
            Fate::Stays(now, _) | Fate::Restarts(now, _) => Some(&plan.new.schema.closures[now].role),
            Fate::Lost => None,
        };
        let record = &plan.old.schema.records[plan.old.schema.closures[id].record];
        if let Some(Role::Wait { awaits: Some(wanted), .. }) = role_now(id)
            && let Some(field) = record.field(CALLEE)
            && let callee =
                memory.at::<ClosureHeader>(*memory.at(header.record.plus(record.fields[field].offset)))
            && let Some(Role::Wait { result, .. } | Role::Restart { result }) =
                callee.code.id().and_then(role_now)
            && result != wanted
        {
            return &plan.restarts[id];
        }
        &plan.closures[id]
    }

    /// The outermost call that has changed decides.
    fn change_to(&self, mut frame: Offset, owner: Reference) -> Option<Change<'a>> {
        let (plan, memory) = (self.plan, &self.old.memory);
        let (old, new) = (&plan.old.schema, &plan.new.schema);
        // An object's type may have gone, or lost the parent whose method this is.
        let still_is = |object: Reference, wanted: TypeId| {
            plan.types[self.old.type_of(object.node())].is_some_and(|ty| new.descends(ty, wanted))
        };
        loop {
            let header = memory.at::<ClosureHeader>(frame);
            let id = header.code.id()?;
            let (closure, fate) = (&old.closures[id], self.fate_of(frame));
            let record = &old.records[closure.record];
            let field = |name| Some(header.record.plus(record.fields[record.field(name)?].offset));
            let (Fate::Stays(now, _) | Fate::Restarts(now, _)) = fate else {
                return Some(Change::Ends(closure));
            };
            let now = &new.records[new.closures[*now].record];
            let this = field(THIS)
                .zip(now.field(THIS))
                .map(|(at, field)| (*memory.at(at), now.fields[field].ty.object_type()));
            if !still_is(owner, TypeId::ROOT)
                || this.is_some_and(|(object, wanted)| !still_is(object, wanted))
            {
                return Some(Change::Ends(closure));
            } else if let Fate::Restarts(..) = fate {
                return Some(Change::Restarts(closure));
            }
            frame = *memory.at(field(CALLEE)?);
        }
    }
}
