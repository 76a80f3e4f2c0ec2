//! Tasks: joining each to its owner, and ending them. Generated code walks an owner's tasks and runs them.
//!
//! One that has ended stays linked until the frame ends, so a walk can always go on from it.

use super::*;

impl World {
    pub(super) fn tasks(&self) -> &Tasks {
        self.shape.layout.schema.tasks.as_ref().expect("only a program that waits has tasks")
    }

    pub(super) fn link(&self, task: Offset, member: MemberId) -> Offset {
        task.plus(self.shape.layout.members[member])
    }

    /// Where an owner has its first task and its last. `none` stands for no owner.
    pub(super) fn ends(&self, owner: Offset) -> Option<[Offset; 2]> {
        let layout = &self.shape.layout;
        match owner {
            Offset::NULL => Some(layout.schema.tasks.as_ref()?.loose.map(|global| layout.globals[global])),
            _ => Some(layout.schema.types[self.type_of(owner)].tasks?.map(|member| self.link(owner, member))),
        }
    }

    pub fn new_task(&mut self, owner: Reference) -> Result<Offset, Full> {
        let tasks = *self.tasks();
        let task = self.create_zeroed(tasks.ty)?;
        let is_there = owner == Reference::NONE || self.alive(owner).is_some();
        let Some([first, last]) = self.ends(owner.node()).filter(|_| is_there) else {
            self.remove(task);
            return Ok(task);
        };
        let own = self.reference_to(task);
        let previous = std::mem::replace(self.memory.at_mut::<Reference>(last), own);
        let before = if previous == Reference::NONE { first } else { self.link(previous.node(), tasks.next) };
        *self.memory.at_mut(before) = own;
        *self.memory.at_mut(self.link(task, tasks.previous)) = previous;
        *self.memory.at_mut(self.link(task, tasks.owner)) = owner;
        Ok(task)
    }

    /// For an object that is being removed.
    pub(super) fn end_tasks_of(&mut self, owner: Offset) {
        self.end_tasks(owner, |_, _| true);
    }

    /// For a new room.
    pub fn end_loose_tasks(&mut self) {
        self.end_tasks(Offset::NULL, |world, task| !world.metadata.rooms.kept.contains(&task));
    }

    fn end_tasks(&mut self, owner: Offset, must_end: impl Fn(&World, Offset) -> bool) {
        let Some([mut link, _]) = self.ends(owner) else { return };
        while let task @ Reference(1..) = *self.memory.at(link) {
            if self.alive(task).is_some_and(|task| must_end(self, task)) {
                self.remove(task.node());
            }
            link = self.link(task.node(), self.tasks().next);
        }
    }

    /// Comes before the nodes of this frame's removed objects are freed.
    pub(super) fn unlink_ended_tasks(&mut self) {
        let Some(tasks) = self.shape.layout.schema.tasks else { return };
        for index in 0..self.metadata.objects.removed.len() {
            let task = self.metadata.objects.removed[index];
            if self.type_of(task) != tasks.ty {
                continue;
            }
            let [owner, previous, next] = [tasks.owner, tasks.previous, tasks.next]
                .map(|member| *self.memory.at::<Reference>(self.link(task, member)));
            let [first, last] = self.ends(owner.node()).map_or([None; 2], |ends| ends.map(Some));
            for (neighbour, member, end, other) in
                [(previous, tasks.next, first, next), (next, tasks.previous, last, previous)]
            {
                let link = if neighbour == Reference::NONE {
                    end
                } else {
                    Some(self.link(neighbour.node(), member))
                };
                // One that never had an owner, or lost it in a reload, is at no owner's end.
                if let Some(link) = link.filter(|&link| self.memory.at::<Reference>(link).node() == task) {
                    *self.memory.at_mut(link) = other;
                }
            }
        }
    }
}
