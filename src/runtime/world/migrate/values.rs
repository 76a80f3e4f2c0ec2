//! Carries one value across, and all that it leads to.

use std::collections::hash_map::Entry;

use super::{Migration, NewField};
use crate::abi::*;
use crate::runtime::world::Full;
use crate::runtime::world::plan::{Conversion, Fate, Part};

/// An old list, map or closure, and the new one that is yet to get its contents.
pub(super) struct Unfilled<'a> {
    from: Offset,
    to: Offset,
    conversion: &'a Conversion,
}

impl<'a> Migration<'a> {
    pub(super) fn carry(&mut self, from: Offset, to: Offset, conversion: &'a Conversion) -> Result<(), Full> {
        let old = &self.old.memory;
        match conversion {
            Conversion::Bytes(size) => {
                self.new.memory.bytes_mut(to, *size).copy_from_slice(old.bytes(from, *size))
            }
            Conversion::IntToFloat => *self.new.memory.at_mut(to) = f64::from(*old.at::<i32>(from)),
            Conversion::FloatToInt => *self.new.memory.at_mut(to) = *old.at::<f64>(from) as i32,
            Conversion::Text => {
                *self.new.memory.at_mut(to) = self.new.copy_text(self.old, *old.at(from), &mut self.texts)?
            }
            Conversion::Sprite => *self.new.memory.at_mut(to) = self.sprite(*old.at(from))?,
            Conversion::Reference(ty) => *self.new.memory.at_mut(to) = self.reference(*old.at(from), *ty)?,
            Conversion::Enum(numbers) => *self.new.memory.at_mut(to) = numbers[*old.at::<u32>(from) as usize],
            Conversion::Struct(was) => {
                let now = self.plan.records[*was].expect("it has a conversion");
                self.carry_record((from, *was), (to, now), &self.plan.parts[*was])?
            }
            Conversion::List(ty, _) | Conversion::Map(_, ty, _) => {
                *self.new.memory.at_mut(to) = self.list_or_map(*old.at(from), ty, conversion)?
            }
            Conversion::Closure => *self.new.memory.at_mut(to) = self.closure(*old.at(from), conversion)?,
            Conversion::Array(array) => {
                self.carry_each(
                    array.overlap,
                    (from, array.old_stride),
                    (to, array.new_stride),
                    &array.element,
                )?;
                let added = Ty::array(array.new_element.clone(), array.new_length - array.overlap);
                self.finish_later(to.plus(array.overlap * array.new_stride), &added);
            }
        }
        Ok(())
    }

    /// Each side is its first element and the distance to the next.
    fn carry_each(
        &mut self,
        count: u32,
        from: (Offset, u32),
        to: (Offset, u32),
        conversion: &'a Conversion,
    ) -> Result<(), Full> {
        if let Conversion::Bytes(size) = conversion {
            self.new
                .memory
                .bytes_mut(to.0, count * size)
                .copy_from_slice(self.old.memory.bytes(from.0, count * size));
            return Ok(());
        }
        (0..count).try_for_each(|index| {
            self.carry(from.0.plus(index * from.1), to.0.plus(index * to.1), conversion)
        })
    }

    /// The same, into memory that has nothing yet.
    fn carry_afresh(
        &mut self,
        from: Offset,
        to: Offset,
        ty: &Ty,
        conversion: &'a Conversion,
    ) -> Result<(), Full> {
        if conversion.grows() {
            self.new.write_initial(to, ty, None)?;
        }
        self.carry(from, to, conversion)
    }

    fn carry_record(
        &mut self,
        (from, was): (Offset, RecordId),
        (to, now): (Offset, RecordId),
        parts: &'a [Part],
    ) -> Result<(), Full> {
        let (old, new) = (&self.plan.old.schema.records[was], &self.plan.new.schema.records[now]);
        for (index, (part, field)) in parts.iter().zip(&new.fields).enumerate() {
            let source = part.source.as_ref().map(|(from, conversion)| (&old.fields[*from], conversion));
            let kept = source.filter(|(was, _)| {
                !(part.follows_initialiser
                    && self.old.holds(from.plus(was.offset), &was.ty, was.initial.constant()))
            });
            if kept.is_none_or(|(_, conversion)| conversion.grows()) {
                self.new.write_initial(to.plus(field.offset), &field.ty, field.initial.constant())?;
            }
            match kept {
                Some((was, conversion)) => {
                    self.carry(from.plus(was.offset), to.plus(field.offset), conversion)?
                }
                None => self.finish_field_later(to, now, index),
            }
        }
        Ok(())
    }

    /// Sees that the initialisers run that a value which has just been started still needs.
    fn finish_later(&mut self, at: Offset, ty: &Ty) {
        let records = &self.plan.new.schema.records;
        if let (Ty::Record(record), true) = (ty.leaf(), records.has_computed_start(ty)) {
            for at in (0..ty.leaf_count()).map(|index| at.plus(index * record.size)) {
                (0..records[record.id].fields.len())
                    .for_each(|field| self.finish_field_later(at, record.id, field));
            }
        }
    }

    fn finish_field_later(&mut self, whole: Offset, record: RecordId, index: usize) {
        let field = &self.plan.new.schema.records[record].fields[index];
        match field.initial {
            Initial::Computed => {
                self.new_fields.push(NewField::at(&self.new, self.holder, whole, record, index))
            }
            Initial::Zero => self.finish_later(whole.plus(field.offset), &field.ty),
            Initial::Constant(_) => {}
        }
    }

    fn list_or_map(&mut self, from: Offset, ty: &'a Ty, conversion: &'a Conversion) -> Result<Offset, Full> {
        if let Some(&known) = self.shared.get(&(from, ty)) {
            return Ok(known);
        }
        let to = match (conversion, ty) {
            (Conversion::Map(..), Ty::Map(map)) => self.new.new_map(map.entry.id)?,
            _ => self.new.new_list(ty.size(), ty.contents(), self.old.memory.at::<List>(from).length)?,
        };
        // A waiting call may have a local that it has not set yet.
        if from != Offset::NULL {
            self.shared.insert((from, ty), to);
            self.unfilled.push(Unfilled { from, to, conversion });
        }
        Ok(to)
    }

    fn sprite(&mut self, from: Offset) -> Result<Offset, Full> {
        if from == Offset::NULL || from.0 & IMAGE_TAG != 0 {
            return Ok(from);
        }
        Ok(match self.canvases.entry(from) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(unknown) => *unknown.insert(self.new.copy_canvas(self.old, from)?),
        })
    }

    fn closure(&mut self, from: Offset, conversion: &'a Conversion) -> Result<Offset, Full> {
        if let Some(&known) = self.closures.get(&from).or((from == Offset::NULL).then_some(&from)) {
            return Ok(known);
        }
        let was = self.old.memory.at::<ClosureHeader>(from).code.id();
        let to = match self.fate_of(from) {
            Fate::Stays(now, _) | Fate::Restarts(now, _) => {
                let to = self.new.new_closure(*now)?;
                self.unfilled.push(Unfilled { from, to, conversion });
                to
            }
            _ => {
                let closure = was.map(|was| &self.plan.old.schema.closures[was]);
                let function =
                    closure.filter(|it| matches!(it.role, Role::Named { .. } | Role::Lambda { .. }));
                self.changes.emptied.extend(function.map(|it| match it.role {
                    Role::Lambda { .. } => format!("a lambda in {}", it.identity.function_name()),
                    _ => it.identity.function_name().to_owned(),
                }));
                self.new.make_closure(ClosureCode::LOST, 0, Contents::PLAIN)?
            }
        };
        self.closures.insert(from, to);
        Ok(to)
    }

    pub(super) fn fill_the_rest(&mut self) -> Result<(), Full> {
        while let Some(Unfilled { from, to, conversion }) = self.unfilled.pop() {
            self.holder = to;
            match conversion {
                Conversion::List(item, conversion) => self.fill_list(from, to, item, conversion)?,
                Conversion::Map(entry, ty @ Ty::Map(map), both) => {
                    if self.plan.new.schema.records.has_computed_start(&map.key) {
                        self.rekeyed.push((to, map.clone()));
                    }
                    if self.fill_map((from, *entry), (to, map), both)? {
                        self.changes.merged.push(self.plan.new.schema.type_name(ty));
                    }
                }
                _ => self.fill_closure(from, to)?,
            }
        }
        Ok(())
    }

    fn fill_list(
        &mut self,
        from: Offset,
        to: Offset,
        item: &Ty,
        conversion: &'a Conversion,
    ) -> Result<(), Full> {
        let (old, items) = (*self.old.memory.at::<List>(from), self.new.memory.at::<List>(to).items);
        if conversion.grows() {
            (0..old.length)
                .try_for_each(|index| self.new.write_initial(items.plus(index * item.size()), item, None))?;
        }
        self.carry_each(old.length, (old.items, old.item_size), (items, item.size()), conversion)
    }

    /// Returns whether two keys became one.
    fn fill_map(
        &mut self,
        (from, entry): (Offset, RecordId),
        (to, ty): (Offset, &MapTy),
        [keys, values]: &'a [Conversion; 2],
    ) -> Result<bool, Full> {
        let (plan, old) = (self.plan, self.old);
        let (was, now) =
            (&plan.old.schema.records[entry].fields, &plan.new.schema.records[ty.entry.id].fields);
        let map = old.memory.at::<Map>(from);
        if map.count > 0 {
            self.new.set_capacity(to, map.count, map.count)?;
        }
        let entries = self.new.memory.at_mut::<List>(to);
        entries.length = map.count;
        let first = entries.items;
        const SERIALS: &Conversion = &Conversion::Bytes(WORD);
        for (index, source) in (0..).zip(old.entries(from)) {
            let target = first.plus(index * ty.entry.size);
            *self.new.memory.at_mut(target.plus(now[EntryField::Hash as usize].offset)) = HASHED;
            for (field, conversion) in
                [(EntryField::Serial, SERIALS), (EntryField::Key, keys), (EntryField::Value, values)]
            {
                let (was, now) = (&was[field as usize], &now[field as usize]);
                self.carry_afresh(source.plus(was.offset), target.plus(now.offset), &now.ty, conversion)?;
            }
        }
        let new = self.new.memory.at_mut::<Map>(to);
        (new.count, new.newest_serial, new.version) = (map.count, map.newest_serial, map.version);
        self.new.index_entries(to, ty)
    }

    fn fill_closure(&mut self, from: Offset, to: Offset) -> Result<(), Full> {
        let (plan, old) = (self.plan, self.old.memory.at::<ClosureHeader>(from));
        let was = old.code.id().expect("it has a fate");
        let (Fate::Stays(now, parts) | Fate::Restarts(now, parts)) = self.fate_of(from) else {
            return Ok(());
        };
        let record = self.new.memory.at::<ClosureHeader>(to).record;
        let (was, now) = (plan.old.schema.closures[was].record, plan.new.schema.closures[*now].record);
        self.carry_record((old.record, was), (record, now), parts)
    }
}
