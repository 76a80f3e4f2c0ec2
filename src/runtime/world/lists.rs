//! Lists. Generated code reads, writes, adds and pops by itself; this is the rest.

use bytemuck::Pod;

use super::*;

impl World {
    /// A list of `length` items, which the caller must set before anything is collected.
    pub fn new_list(&mut self, item_size: u32, contents: Contents, length: u32) -> Result<Offset, Full> {
        let (at, block) = self.allocate(BlockKind::List, size_of32::<List>())?;
        *self.memory.at_mut(at) = List { block, item_size, contents, ..Default::default() };
        if length > 0 {
            self.set_capacity(at, length, length)?;
            self.memory.at_mut::<List>(at).length = length;
        }
        Ok(at)
    }

    /// A list of values that are not arrays.
    pub fn list_of<T: Pod>(&mut self, items: &[T], contents: Contents) -> Result<Offset, Full> {
        let list =
            self.new_list(size_of32::<T>(), contents, items.len().try_into().map_err(|_| Full::Value)?)?;
        self.items_mut(list).copy_from_slice(items);
        Ok(list)
    }

    /// A list's items, as values of the item type or as bytes.
    pub fn items<T: Pod>(&self, list: Offset) -> &[T] {
        let list = self.memory.at::<List>(list);
        bytemuck::cast_slice(self.memory.bytes(list.items, list.length * list.item_size))
    }

    pub fn items_mut<T: Pod>(&mut self, list: Offset) -> &mut [T] {
        let list = *self.memory.at::<List>(list);
        bytemuck::cast_slice_mut(self.memory.bytes_mut(list.items, list.length * list.item_size))
    }

    /// Makes room for one more item.
    #[inline]
    pub fn reserve(&mut self, at: Offset) -> Result<(), Full> {
        let List { length, capacity, .. } = *self.memory.at(at);
        if length < capacity { Ok(()) } else { self.grow(at, length) }
    }

    /// Near the limit, it settles for less than doubling.
    #[cold]
    fn grow(&mut self, at: Offset, length: u32) -> Result<(), Full> {
        self.set_capacity(at, length + 1, (2 * length).max(4))
            .or_else(|_| self.set_capacity(at, length + 1, length + length / 16 + 1))
    }

    #[cold]
    pub(super) fn set_capacity(&mut self, at: Offset, needed: u32, wanted: u32) -> Result<(), Full> {
        let old = *self.memory.at::<List>(at);
        let capacity = wanted.min(MAX_VALUE_BYTES as u32 / old.item_size.max(1));
        if capacity < needed {
            return Err(Full::Value);
        }
        let bytes = size_of32::<Buffer>() + capacity * old.item_size;
        if old.buffer().is_some_and(|buffer| self.enlarge(buffer, bytes)) {
            self.memory.at_mut::<List>(at).capacity = capacity;
            return Ok(());
        }
        let (buffer, _) = self.allocate(BlockKind::Buffer, bytes)?;
        let items = buffer.plus(size_of32::<Buffer>());
        self.memory.copy(old.items, items, old.length * old.item_size);
        *self.memory.at_mut(at) = List { items, capacity, ..old };
        if let Some(buffer) = old.buffer() {
            self.free(buffer);
        }
        Ok(())
    }

    pub fn open_gap(&mut self, at: Offset, index: u32) -> Result<(), Full> {
        self.reserve(at)?;
        let list = self.memory.at_mut::<List>(at);
        let (gap, size, moved) =
            (list.items.plus(index * list.item_size), list.item_size, list.length - index);
        list.length += 1;
        self.memory.copy(gap, gap.plus(size), moved * size);
        Ok(())
    }

    pub fn close_gap(&mut self, at: Offset, index: u32) {
        let list = self.memory.at_mut::<List>(at);
        list.length -= 1;
        let (gap, size, moved) =
            (list.items.plus(index * list.item_size), list.item_size, list.length - index);
        self.memory.copy(gap.plus(size), gap, moved * size);
    }

    pub fn copy_list(&mut self, at: Offset) -> Result<Offset, Full> {
        let old = *self.memory.at::<List>(at);
        let copy = self.new_list(old.item_size, old.contents, old.length)?;
        self.memory.copy(old.items, self.memory.at::<List>(copy).items, old.length * old.item_size);
        Ok(copy)
    }

    pub fn sort(&mut self, list: Offset, key: SortKey) {
        match key {
            SortKey::Int => self.items_mut::<i32>(list).sort_unstable(),
            // A NaN's sign differs between processors, so all of them go last.
            SortKey::Float => self
                .items_mut::<f64>(list)
                .sort_unstable_by(|a, b| a.is_nan().cmp(&b.is_nan()).then(a.total_cmp(b))),
            SortKey::String => {
                let mut texts = self.items::<Offset>(list).to_vec();
                texts.sort_unstable_by(|&a, &b| self.text(a).cmp(self.text(b)));
                self.items_mut(list).copy_from_slice(&texts);
            }
        }
    }

    pub fn reverse(&mut self, list: Offset) {
        let length = self.memory.at::<List>(list).length;
        (0..length / 2).for_each(|index| self.swap_items(list, index, length - 1 - index));
    }

    #[inline]
    pub fn swap_items(&mut self, list: Offset, low: u32, high: u32) {
        let size = self.memory.at::<List>(list).item_size as usize;
        let (before, after) = self.items_mut::<u8>(list).split_at_mut(high as usize * size);
        if low < high {
            before[low as usize * size..][..size].swap_with_slice(&mut after[..size]);
        }
    }

    /// The two have one type, and nothing else refers to the second.
    pub fn take_items(&mut self, list: Offset, other: Offset) {
        let [old, new] = [list, other].map(|at| *self.memory.at::<List>(at));
        *self.memory.at_mut(list) = List { block: old.block, ..new };
        *self.memory.at_mut(other) = List { block: new.block, length: 0, ..old };
    }
}
