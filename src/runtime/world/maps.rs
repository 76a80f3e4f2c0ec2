//! Maps. Generated code hashes keys and finds entries by itself; this is the rest.

use bytemuck::{Pod, Zeroable};

use super::*;

const FEWEST_SLOTS: u32 = 8;

/// The part of an entry that does not depend on its types.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Tag {
    hash: i32,
    serial: i32,
}

impl Tag {
    fn is_removed(self) -> bool {
        self.hash == 0
    }
}

fn entry_at(map: &Map, index: u32) -> Offset {
    map.entries.items.plus(index * map.entries.item_size)
}

/// Enough that half as many entries again can be added before the table is rebuilt.
fn slots_for(entries: u32) -> u32 {
    (3 * entries).next_power_of_two().max(FEWEST_SLOTS)
}

impl World {
    pub fn new_map(&mut self, entry: RecordId) -> Result<Offset, Full> {
        let record = &self.shape.layout.schema.records[entry];
        let (ty, hash_at) = (Ty::Record(record.ty.clone()), record.fields[EntryField::Hash as usize].offset);
        let (at, block) = self.allocate(BlockKind::Map, size_of32::<Map>())?;
        let entries = List { block, item_size: ty.size(), contents: ty.contents(), ..Default::default() };
        *self.memory.at_mut(at) = Map { entries, slots: Map::NO_SLOTS, hash_at, ..Default::default() };
        Ok(at)
    }

    #[inline]
    fn tag(&self, map: &Map, index: u32) -> Tag {
        *self.memory.at(entry_at(map, index).plus(map.hash_at))
    }

    #[inline]
    fn set_tag(&mut self, map: &Map, index: u32, tag: Tag) {
        *self.memory.at_mut(entry_at(map, index).plus(map.hash_at)) = tag;
    }

    /// Where each entry is that has not been removed.
    pub(super) fn entries(&self, at: Offset) -> impl Iterator<Item = Offset> {
        let map = *self.memory.at::<Map>(at);
        let indices = (0..map.entries.length).filter(move |&index| !self.tag(&map, index).is_removed());
        indices.map(move |index| entry_at(&map, index))
    }

    /// Where each lies in an entry, and its type.
    pub(super) fn key_and_value<'t>(&self, ty: &'t MapTy) -> [(u32, &'t Ty); 2] {
        let fields = &self.layout().schema.records[ty.entry.id].fields;
        [(EntryField::Key, &ty.key), (EntryField::Value, &ty.value)]
            .map(|(field, ty)| (fields[field as usize].offset, ty))
    }

    /// Adds an entry of zeroes, and gives its index. After a failure it can be tried again.
    #[inline]
    pub fn add_entry(&mut self, at: Offset, hash: i32) -> Result<u32, Full> {
        let Map { entries, mask, count, newest_serial, .. } = *self.memory.at(at);
        if 2 * entries.length >= mask {
            self.make_slots(at, slots_for(count + 1))?;
        }
        if newest_serial == i32::MAX {
            self.renumber(at);
        }
        self.reserve(at)?;
        let map = self.memory.at_mut::<Map>(at);
        let index = map.entries.length;
        map.entries.length += 1;
        map.count += 1;
        map.newest_serial += 1;
        let map = *map;
        self.memory.bytes_mut(entry_at(&map, index), map.entries.item_size).fill(0);
        self.set_tag(&map, index, Tag { hash, serial: map.newest_serial });
        self.give_slot(&map, index, hash);
        Ok(index)
    }

    /// Taking over a removed entry's slot keeps a key that comes and goes from leaving a trail.
    #[inline]
    fn give_slot(&mut self, map: &Map, index: u32, hash: i32) {
        let has_removed = map.count < map.entries.length;
        let mut slot = hash as u32 & map.mask;
        loop {
            let at = map.slots.plus(slot * WORD);
            let held = *self.memory.at::<u32>(at);
            if held == 0 || has_removed && self.tag(map, held - 1).is_removed() {
                return *self.memory.at_mut(at) = index + 1;
            }
            slot = (slot + 1) & map.mask;
        }
    }

    /// A loop over the map may lose its place here, which comes once in two billion additions.
    #[cold]
    fn renumber(&mut self, at: Offset) {
        let map = *self.memory.at::<Map>(at);
        for index in 0..map.entries.length {
            self.set_tag(&map, index, Tag { serial: index as i32 + 1, ..self.tag(&map, index) });
        }
        self.memory.at_mut::<Map>(at).newest_serial = map.entries.length as i32;
    }

    #[cold]
    fn make_slots(&mut self, at: Offset, slots: u32) -> Result<(), Full> {
        let (bytes, old) = (size_of32::<Buffer>() + slots * WORD, self.memory.at::<Map>(at).slot_buffer());
        if old.is_none_or(|buffer| self.block_size(buffer) < bytes) {
            let (buffer, _) = self.allocate(BlockKind::Buffer, bytes)?;
            self.memory.at_mut::<Map>(at).slots = buffer.plus(size_of32::<Buffer>());
            old.into_iter().for_each(|buffer| self.free(buffer));
        }
        self.rebuild(at, slots);
        Ok(())
    }

    /// Closes up the entries, and fills so many slots, for which there is room.
    fn rebuild(&mut self, at: Offset, slots: u32) {
        let mut map = Map { mask: slots - 1, removed_first: 0, ..*self.memory.at(at) };
        if map.count < map.entries.length {
            let mut kept = 0;
            for index in 0..map.entries.length {
                if !self.tag(&map, index).is_removed() {
                    self.memory.copy(entry_at(&map, index), entry_at(&map, kept), map.entries.item_size);
                    kept += 1;
                }
            }
            map.entries.length = kept;
            map.version = map.version.wrapping_add(1);
        }
        self.memory.bytes_mut(map.slots, slots * WORD).fill(0);
        for index in 0..map.count {
            self.give_slot(&map, index, self.tag(&map, index).hash);
        }
        *self.memory.at_mut(at) = map;
    }

    pub fn remove_entry(&mut self, at: Offset, index: u32) {
        let map = self.memory.at_mut::<Map>(at);
        map.count -= 1;
        map.version = map.version.wrapping_add(1);
        let map = *map;
        let tag = Tag { hash: 0, ..self.tag(&map, index) };
        self.memory.bytes_mut(entry_at(&map, index), map.entries.item_size).fill(0);
        self.set_tag(&map, index, tag);
        if index == map.removed_first {
            let first = (index + 1..map.entries.length).find(|&index| !self.tag(&map, index).is_removed());
            self.memory.at_mut::<Map>(at).removed_first = first.unwrap_or(map.entries.length);
        }
        if map.entries.length > 2 * map.count + FEWEST_SLOTS {
            self.rebuild(at, slots_for(map.count).min(map.mask + 1));
        }
    }

    pub fn clear_map(&mut self, at: Offset) {
        let map = self.memory.at_mut::<Map>(at);
        if map.entries.length > 0 {
            // It is likely to be filled as far again.
            let slots = slots_for(map.entries.length).min(map.mask + 1);
            (map.count, map.entries.length, map.version) = (0, 0, map.version.wrapping_add(1));
            self.rebuild(at, slots);
        }
    }

    pub fn copy_map(&mut self, from: Offset) -> Result<Offset, Full> {
        let old = *self.memory.at::<Map>(from);
        let (at, block) = self.allocate(BlockKind::Map, size_of32::<Map>())?;
        let entries = List { block, items: Offset::NULL, length: 0, capacity: 0, ..old.entries };
        *self.memory.at_mut(at) =
            Map { entries, slots: Map::NO_SLOTS, mask: 0, count: 0, removed_first: 0, ..old };
        if old.count > 0 {
            self.set_capacity(at, old.entries.length, old.entries.length)?;
            let map = self.memory.at_mut::<Map>(at);
            (map.count, map.entries.length) = (old.count, old.entries.length);
            let items = map.entries.items;
            self.memory.copy(old.entries.items, items, old.entries.length * old.entries.item_size);
            self.make_slots(at, slots_for(old.count))?;
        }
        Ok(at)
    }

    pub fn entry_after(&self, at: Offset, serial: i32) -> u32 {
        let map = self.memory.at::<Map>(at);
        let (mut low, mut high) = (map.removed_first, map.entries.length);
        while low < high {
            let middle = low.midpoint(high);
            if self.tag(map, middle).serial <= serial { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// Hashes each key afresh. Where two keys have become one, the first stays. Returns whether any did.
    pub fn index_entries(&mut self, at: Offset, ty: &MapTy) -> Result<bool, Full> {
        let layout = self.layout().clone();
        let [(key_at, _), _] = self.key_and_value(ty);
        let (map, mut seen) = (*self.memory.at::<Map>(at), rustc_hash::FxHashSet::default());
        for entry in Vec::from_iter(self.entries(at)) {
            let (mut hash, mut spelling) = (0, Vec::new());
            self.hash_key(&layout.schema, entry.plus(key_at), &ty.key, &mut hash, &mut spelling);
            *self.memory.at_mut(entry.plus(map.hash_at)) =
                if seen.insert(spelling) { hash | HASHED } else { 0 };
        }
        let count = seen.len() as u32;
        *self.memory.at_mut(at) = Map { count, version: map.version.wrapping_add(1), ..map };
        if count > 0 {
            self.make_slots(at, slots_for(count))?;
        }
        Ok(count < map.count)
    }

    /// It must agree with the code that `lower` writes. Two keys are equal if they add the same to `spelling`.
    fn hash_key(&mut self, schema: &Schema, at: Offset, ty: &Ty, hash: &mut i32, spelling: &mut Vec<u8>) {
        let word = match ty {
            Ty::Record(record) => {
                for field in &schema.records[record.id].fields {
                    self.hash_key(schema, at.plus(field.offset), &field.ty, hash, spelling);
                }
                return;
            }
            Ty::String => self.hash_text(*self.memory.at(at)),
            Ty::Bool => (*self.memory.at::<u8>(at)).into(),
            Ty::Object(_) => self.memory.at::<Reference>(at).hash(),
            _ => *self.memory.at(at),
        };
        match ty {
            // No text has this byte.
            Ty::String => spelling.extend(self.text(*self.memory.at(at)).bytes().chain([0xFF])),
            _ => spelling.extend(self.memory.bytes(at, ty.size())),
        }
        *hash = mix(*hash, word);
    }
}
