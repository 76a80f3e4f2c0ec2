//! Whether the game is paused, and what runs all the same. Generated code skips the turns.

use super::*;

impl World {
    fn pause_flag(&self) -> Option<Offset> {
        self.layout().schema.paused.map(|global| self.layout().globals[global])
    }

    pub fn is_paused(&self) -> bool {
        self.pause_flag().is_some_and(|flag| *self.memory.at::<u8>(flag) != 0)
    }

    pub fn set_paused(&mut self, on: bool) {
        if let Some(flag) = self.pause_flag() {
            *self.memory.at_mut(flag) = u8::from(on);
        }
    }

    pub fn run_while_paused(&mut self, object: Reference) {
        self.metadata.unpaused.extend(self.alive(object));
    }

    /// A task also does if its owner does.
    pub fn runs_while_paused(&self, node: Offset) -> bool {
        let tasks = self.layout().schema.tasks.filter(|tasks| tasks.ty == self.type_of(node));
        let owner = tasks
            .map(|tasks| self.memory.at::<Reference>(node.plus(self.layout().members[tasks.owner])).node());
        owner.into_iter().chain([node]).any(|node| self.metadata.unpaused.contains(&node))
    }

    pub(super) fn forget_removed_unpaused(&mut self) {
        let Metadata { unpaused, objects, .. } = &mut self.metadata;
        if !unpaused.is_empty() {
            objects.removed.iter().for_each(|node| _ = unpaused.remove(node));
        }
    }
}
