//! Finds the strings, lists, maps, closures and canvases that a game can still reach. Objects are not collected: a game removes them itself.

use super::heap::Borrowed;
use super::*;

#[cfg(any(test, target_family = "wasm"))]
thread_local! {
    /// Makes a missing root show at once. The player has it too, since only a browser can test its back end.
    #[cfg_attr(windows, allow(clippy::missing_const_for_thread_local, reason = "it is `const`"))]
    pub static ALWAYS_COLLECT: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

impl World {
    /// Waiting until half as much has been made as is in use keeps the cost of collecting in proportion.
    #[inline]
    pub fn collection_is_due(&self) -> bool {
        const WORTH_IT: usize = 256 << 10;
        let (recent, space) = (self.metadata.heap.recent, &self.metadata.space);
        #[cfg(any(test, target_family = "wasm"))]
        if ALWAYS_COLLECT.get() {
            return true;
        }
        recent > WORTH_IT && (2 * recent > space.used() || recent > space.unused())
    }

    /// `on_stack` has every handle that running code holds.
    pub fn collect(&mut self, on_stack: impl IntoIterator<Item = Offset>) {
        let shape = self.shape.clone();
        let (layout, schema) = (&shape.layout, &shape.layout.schema);
        let mut waiting: Vec<Offset> = on_stack.into_iter().collect();
        let mut root = |at: Offset, ty: &Ty| self.scan(at, ty.size(), ty.contents(), &mut waiting);
        for (id, global) in schema.globals.iter() {
            root(layout.globals[id], &global.ty);
        }
        for (id, (ty, _)) in schema.tables.iter() {
            root(layout.tables[id], ty);
        }
        let holders = shape.handle_members.iter().filter(|(_, members)| !members.is_empty());
        for node in
            holders.flat_map(|(ty, _)| self.nodes_of(ty)).chain(self.metadata.objects.removed.iter().copied())
        {
            for &member in &shape.handle_members[self.type_of(node)] {
                root(node.plus(layout.members[member]), &schema.members[member].ty);
            }
        }
        for &Borrowed { buffer, bytes, contents } in &self.metadata.heap.borrowed {
            waiting.push(buffer);
            self.scan(buffer.plus(size_of32::<Buffer>()), bytes, contents, &mut waiting);
        }
        waiting.extend(layout.orders.values().filter_map(|&order| self.memory.at::<List>(order).buffer()));
        while let Some(next) = waiting.pop() {
            if next.0 & IMAGE_TAG == 0 {
                self.mark(next, &mut waiting);
            }
        }
        self.forget_unmarked_canvases();
        self.sweep();
        self.cursors = Default::default();
    }

    fn mark(&mut self, at: Offset, waiting: &mut Vec<Offset>) {
        let block = self.memory.at_mut::<Block>(at);
        debug_assert_ne!(block.kind, BlockKind::Free as u8, "a handle outlived its block");
        if block.kind == BlockKind::Fixed as u8 || std::mem::replace(&mut block.marked, 1) != 0 {
            return;
        }
        if block.kind == BlockKind::Text as u8 {
            waiting.extend(Some(self.memory.at::<Text>(at).owner).filter(|&owner| owner != at));
        } else if block.kind == BlockKind::List as u8 {
            let list = self.memory.at::<List>(at);
            waiting.extend(list.buffer());
            self.scan(list.items, list.length * list.item_size, list.contents, waiting);
        } else if block.kind == BlockKind::Map as u8 {
            let map @ Map { entries, .. } = self.memory.at::<Map>(at);
            waiting.extend(entries.buffer().into_iter().chain(map.slot_buffer()));
            self.scan(entries.items, entries.length * entries.item_size, entries.contents, waiting);
        } else if block.kind == BlockKind::Closure as u8 {
            let closure = self.memory.at::<ClosureHeader>(at);
            self.scan(closure.record, closure.record_size, closure.contents, waiting);
        }
    }

    /// Adds the handles in a stretch of memory.
    #[inline]
    fn scan(&self, at: Offset, bytes: u32, contents: Contents, waiting: &mut Vec<Offset>) {
        self.layout().schema.records.handles(contents, bytes).for_each(|run| {
            waiting.extend(self.memory.slice::<Offset>(at.plus(run.start * WORD), run.end - run.start));
        });
    }
}
