//! Constants and starting values, written into a world and recognised in one.

use super::*;

impl World {
    pub(super) fn write_constant(&mut self, at: Offset, ty: &Ty, value: &Constant) -> Result<(), Full> {
        match (value, ty) {
            (Constant::Bool(value), _) => *self.memory.at_mut(at) = u8::from(*value),
            (Constant::Int(value), _) => *self.memory.at_mut(at) = *value,
            (Constant::Float(value), _) => *self.memory.at_mut(at) = *value,
            (Constant::Char(value), _) => *self.memory.at_mut(at) = u32::from(*value),
            (Constant::String(text), _) => *self.memory.at_mut(at) = self.new_text(text)?,
            (Constant::None | Constant::Start, _) => self.write_initial(at, ty, None)?,
            (Constant::Elements(values), Ty::Record(record)) => {
                let layout = self.layout().clone();
                for (field, value) in layout.schema.records[record.id].fields.iter().zip(&**values) {
                    self.write_constant(at.plus(field.offset), &field.ty, value)?;
                }
            }
            (Constant::Elements(parts), Ty::Map(ty)) => {
                let (map, fields) = (self.new_map(ty.entry.id)?, self.key_and_value(ty));
                *self.memory.at_mut(at) = map;
                for (number, pair) in (0..).zip(parts.chunks(2)) {
                    // Until all are hashed, any spread of hashes will do.
                    let index = self.add_entry(map, mix(0, number) | HASHED)?;
                    let entry = self.memory.at::<List>(map).items.plus(index * ty.entry.size);
                    for ((offset, ty), part) in fields.into_iter().zip(pair) {
                        self.write_constant(entry.plus(offset), ty, part)?;
                    }
                }
                self.index_entries(map, ty)?;
            }
            (Constant::Elements(values), _) => {
                let (element, mut first) = (ty.element().expect("it is an array or a list"), at);
                if !ty.is_array() {
                    let list = self.new_list(element.size(), element.contents(), values.len() as u32)?;
                    *self.memory.at_mut(at) = list;
                    first = self.memory.at::<List>(list).items;
                }
                for (index, value) in values.iter().enumerate() {
                    self.write_constant(first.plus(index as u32 * element.size()), element, value)?;
                }
            }
        }
        Ok(())
    }

    /// `None` stands for the value of a variable with no initialiser.
    pub(super) fn write_initial(
        &mut self,
        at: Offset,
        ty: &Ty,
        value: Option<&Constant>,
    ) -> Result<(), Full> {
        let Some(value) = value else {
            self.memory.bytes_mut(at, ty.size()).fill(0);
            return self.complete_start(at, ty);
        };
        self.write_constant(at, ty, value)
    }

    /// Makes zeroed memory a starting value: each list and map is a new one, and each field has its constant.
    pub(super) fn complete_start(&mut self, at: Offset, ty: &Ty) -> Result<(), Full> {
        if !ty.may_need_starting() {
            return Ok(());
        }
        let leaf = ty.leaf();
        for at in (0..ty.leaf_count()).map(|index| at.plus(index * leaf.size())) {
            match leaf {
                Ty::List(item) => *self.memory.at_mut(at) = self.new_list(item.size(), item.contents(), 0)?,
                Ty::Map(map) => *self.memory.at_mut(at) = self.new_map(map.entry.id)?,
                Ty::Record(record) => {
                    let layout = self.layout().clone();
                    for field in &layout.schema.records[record.id].fields {
                        self.write_initial(at.plus(field.offset), &field.ty, field.initial.constant())?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `None` stands for the value of a variable with no initialiser.
    pub(super) fn holds(&self, at: Offset, ty: &Ty, value: Option<&Constant>) -> bool {
        let records = &self.layout().schema.records;
        match (value.unwrap_or(&Constant::Start), ty) {
            (Constant::Start, Ty::List(_)) => self.memory.at::<List>(*self.memory.at(at)).length == 0,
            (Constant::Start, Ty::Map(_)) => self.memory.at::<Map>(*self.memory.at(at)).count == 0,
            (Constant::Start, Ty::Array(element, length)) => {
                (0..*length).all(|index| self.holds(at.plus(index * element.size()), element, None))
            }
            (Constant::Start, Ty::Record(record)) => (records[record.id].fields.iter())
                .all(|field| self.holds(at.plus(field.offset), &field.ty, field.initial.constant())),
            (Constant::Start | Constant::None, _) => {
                self.memory.bytes(at, ty.size()).iter().all(|&byte| byte == 0)
            }
            (Constant::Bool(value), _) => *self.memory.at::<u8>(at) == u8::from(*value),
            (Constant::Int(value), _) => self.memory.at::<i32>(at) == value,
            (Constant::Float(value), _) => *self.memory.at::<u64>(at) == value.to_bits(),
            (Constant::Char(value), _) => *self.memory.at::<u32>(at) == u32::from(*value),
            (Constant::String(text), _) => self.text(*self.memory.at(at)) == **text,
            (Constant::Elements(values), Ty::Record(record)) => {
                (records[record.id].fields.iter().zip(&**values))
                    .all(|(field, value)| self.holds(at.plus(field.offset), &field.ty, Some(value)))
            }
            (Constant::Elements(parts), Ty::Map(ty)) => {
                let (map, fields) = (*self.memory.at(at), self.key_and_value(ty));
                let places =
                    self.entries(map).flat_map(|entry| fields.map(|(offset, ty)| (entry.plus(offset), ty)));
                2 * self.memory.at::<Map>(map).count as usize == parts.len()
                    && places.zip(&**parts).all(|((at, ty), part)| self.holds(at, ty, Some(part)))
            }
            (Constant::Elements(values), _) => {
                let element = ty.element().expect("it is an array or a list");
                let list = (!ty.is_array()).then(|| self.memory.at::<List>(*self.memory.at(at)));
                let first = list.map_or(at, |list| list.items);
                list.is_none_or(|list| list.length as usize == values.len())
                    && (0..).zip(&**values).all(|(index, value)| {
                        self.holds(first.plus(index * element.size()), element, Some(value))
                    })
            }
        }
    }
}
