//! Which handlers hear of assignments to which members.

use rustc_hash::FxHashMap;

use super::*;

#[derive(Clone, Default)]
pub(super) struct Bindings {
    /// For each member of each object, in binding order. An entry that ends leaves a hole until the frame does, since
    /// generated code may be walking the list.
    lists: FxHashMap<(Offset, MemberId), Vec<Option<Binding>>>,
    entries: usize,
    /// At least so many entries have ended: an object that is removed may have been the target of any number.
    ended: usize,
    /// The entries that the last clearing out left.
    kept: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub handler: HandlerId,
    /// The object whose method it is, or `none`.
    pub target: Reference,
}

impl Bindings {
    pub fn bytes(&self) -> usize {
        self.entries * size_of::<Option<Binding>>() + self.lists.len() * 64
    }
}

impl World {
    pub fn bind(&mut self, node: Offset, member: MemberId, binding: Binding) -> Result<(), Full> {
        if !self.lasts(node, binding) {
            return Ok(());
        }
        if self.books.bindings.bytes() > self.books.space.unused() {
            return Err(Full::World);
        }
        // An object that was never bound cannot be in the list, which spares a search when thousands follow one member.
        let is_new = binding.target != Reference::NONE && self.watch(binding.target.node());
        self.watch(node);
        let bindings = &mut self.books.bindings;
        let list = bindings.lists.entry((node, member)).or_default();
        if is_new || !list.contains(&Some(binding)) {
            list.push(Some(binding));
            bindings.entries += 1;
        }
        Ok(())
    }

    /// Returns whether that is new.
    fn watch(&mut self, node: Offset) -> bool {
        std::mem::replace(&mut self.memory.at_mut::<Node>(node).watched, 1) == 0
    }

    pub fn unbind(&mut self, node: Offset, member: MemberId, binding: Binding) {
        let bindings = &mut self.books.bindings;
        let mut list = bindings.lists.get_mut(&(node, member)).into_iter().flatten();
        if let Some(entry) = list.rfind(|entry| **entry == Some(binding)) {
            *entry = None;
            bindings.ended += 1;
        }
    }

    pub fn binding_count(&self, node: Offset, member: MemberId) -> usize {
        self.books.bindings.lists.get(&(node, member)).map_or(0, Vec::len)
    }

    /// The binding at an index, unless it has ended.
    pub fn binding(&self, node: Offset, member: MemberId, index: usize) -> Option<Binding> {
        self.books
            .bindings
            .lists
            .get(&(node, member))?
            .get(index)?
            .filter(|&binding| self.lasts(node, binding))
    }

    /// Each binding, in binding order for any one member.
    pub(super) fn all_bindings(&self) -> impl Iterator<Item = (Offset, MemberId, Binding)> {
        let lists = self.books.bindings.lists.iter();
        let all = lists.flat_map(|(&(node, member), list)| {
            list.iter().flatten().map(move |&binding| (node, member, binding))
        });
        all.filter(|&(node, _, binding)| self.lasts(node, binding))
    }

    fn lasts(&self, node: Offset, binding: Binding) -> bool {
        self.memory.at::<Node>(node).life != Life::Removed as u8
            && (binding.target == Reference::NONE || self.alive(binding.target).is_some())
    }

    pub(super) fn drop_ended_bindings(&mut self) {
        if self.books.bindings.lists.is_empty() {
            return;
        }
        let mut bindings = std::mem::take(&mut self.books.bindings);
        for &node in
            self.books.objects.removed.iter().filter(|&&node| self.memory.at::<Node>(node).watched != 0)
        {
            bindings.ended += 1;
            // Its slot will be reused, so its own lists must go now.
            for member in self.shape.layout.schema.all_members(self.type_of(node)) {
                bindings.entries -= bindings.lists.remove(&(node, member)).map_or(0, |list| list.len());
            }
        }
        if 4 * bindings.ended > bindings.entries || bindings.entries > 2 * bindings.kept {
            bindings.lists.retain(|&(node, _), list| {
                list.retain(|entry| entry.is_some_and(|binding| self.lasts(node, binding)));
                !list.is_empty()
            });
            (bindings.entries, bindings.ended) = (bindings.lists.values().map(Vec::len).sum(), 0);
            bindings.kept = bindings.entries;
        }
        self.books.bindings = bindings;
    }
}
