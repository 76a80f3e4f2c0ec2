//! A struct's new field whose initialiser takes code, which must run once for each struct that there is.
//!
//! That code may change the list that a struct lies in. So it works on a copy, and the field is put back afterwards.

use crate::abi::*;
use crate::runtime::world::{Full, World};

pub struct NewField {
    /// The list, map or closure that the struct is in, or null if it cannot move.
    holder: Offset,
    /// From the holder's first item.
    distance: u32,
    record: RecordId,
    field: usize,
}

impl NewField {
    pub(super) fn at(world: &World, holder: Offset, at: Offset, record: RecordId, field: usize) -> NewField {
        NewField { holder, distance: at.0 - world.memory.at::<List>(holder).items.0, record, field }
    }

    pub(super) fn holder(&self) -> Offset {
        self.holder
    }

    pub fn initialised(&self) -> Initialised {
        Initialised::Field(self.record, self.field)
    }
}

impl World {
    /// Keeps the holders from being collected, until `unpin_holders`.
    pub(super) fn pin_holders(&mut self, fields: &[NewField]) -> Result<(), Full> {
        let buffer = self.take_buffer(fields.len() as u32 * WORD, Contents::HANDLES)?;
        for (index, field) in (0..).zip(fields) {
            *self.memory.at_mut(buffer.plus(size_of32::<Buffer>() + index * WORD)) = field.holder;
        }
        Ok(())
    }

    pub fn unpin_holders(&mut self) {
        if let Some(last) = self.metadata.heap.borrowed.last() {
            self.return_buffer(last.buffer);
        }
    }

    /// Absent if its list has become too short.
    fn struct_of(&self, field: &NewField) -> Option<Offset> {
        let holder = self.memory.at::<List>(field.holder);
        let is_there = field.holder == Offset::NULL || field.distance < holder.length * holder.item_size;
        is_there.then(|| holder.items.plus(field.distance))
    }

    /// A copy of the struct, for the initialiser to work on.
    pub fn lend_struct(&mut self, field: &NewField) -> Result<Option<Offset>, Full> {
        let Some(from) = self.struct_of(field) else { return Ok(None) };
        let ty = Ty::Record(self.layout().schema.records[field.record].ty.clone());
        let copy = self.take_buffer(ty.size(), ty.contents())?.plus(size_of32::<Buffer>());
        self.memory.copy(from, copy, ty.size());
        Ok(Some(copy))
    }

    pub fn take_field_back(&mut self, field: &NewField, copy: Offset) {
        let Field { offset, ref ty, .. } = self.layout().schema.records[field.record].fields[field.field];
        if let (Some(to), size) = (self.struct_of(field), ty.size()) {
            self.memory.copy(copy.plus(offset), to.plus(offset), size);
        }
        self.return_buffer(Offset(copy.0 - size_of32::<Buffer>()));
    }
}
