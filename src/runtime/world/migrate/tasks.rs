//! Ends the tasks that cannot go on, and wakes those that start a call again.

use super::{Migration, slot};
use crate::abi::*;
use crate::runtime::world::plan::Fate;

impl Migration<'_> {
    pub(super) fn settle_tasks(&mut self) {
        let (plan, old) = (self.plan, self.old);
        let Some((was, now)) = plan.old.schema.tasks.zip(plan.new.schema.tasks) else { return };
        for task in old.nodes_of(was.ty) {
            let moved = Offset(self.moved[slot(task)]);
            let owner = *old.memory.at::<Reference>(task.plus(plan.old.members[was.owner]));
            if owner != Reference::NONE && plan.types[old.type_of(owner.node())].is_none() {
                self.new.remove(moved);
                continue;
            }
            let frame = *old.memory.at(task.plus(plan.old.members[was.frame]));
            match self.first_changed(frame).map(|id| (&plan.old.schema.closures[id], &plan.closures[id])) {
                Some((closure, Fate::Lost)) => {
                    self.changes.ended.push(function_name(closure));
                    self.new.remove(moved);
                }
                Some((closure, _)) => {
                    self.changes
                        .restarted
                        .extend(matches!(closure.role, Role::Wait { .. }).then(|| function_name(closure)));
                    *self.new.memory.at_mut(moved.plus(plan.new.members[now.wake])) = 0.0_f64;
                }
                None => {}
            }
        }
    }

    /// The outermost call of a task that does not simply go on.
    fn first_changed(&self, mut frame: Offset) -> Option<ClosureId> {
        let schema = &self.plan.old.schema;
        loop {
            let header = self.old.memory.at::<ClosureHeader>(frame);
            let id = header.code.id()?;
            if !matches!(self.plan.closures[id], Fate::Stays(..)) {
                return Some(id);
            }
            let record = &schema.records[schema.closures[id].record];
            frame = *self.old.memory.at(header.record.plus(record.fields[record.field(CALLEE)?].offset));
        }
    }
}

fn function_name(closure: &Closure) -> String {
    closure.identity.name.split('#').next().unwrap_or_default().to_owned()
}
