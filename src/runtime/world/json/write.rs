//! A value as compact JSON.

use bytemuck::pod_read_unaligned as read;

use crate::abi::*;
use crate::runtime::world::World;

/// Well within what the reader takes.
const DEEPEST: usize = 100;

pub enum Unwritable {
    /// It may also contain itself.
    TooDeep,
    TooLong,
}

struct Writer<'a> {
    world: &'a World,
    schema: &'a Schema,
    text: String,
    depth: usize,
}

impl World {
    pub fn json(&self, value: &[u8], ty: &Ty) -> Result<String, Unwritable> {
        let mut writer = Writer { world: self, schema: &self.layout().schema, text: String::new(), depth: 0 };
        writer.value(value, ty).map(|()| writer.text)
    }
}

impl Writer<'_> {
    fn quote(&mut self, text: &str) {
        self.text += &serde_json::to_string(text).expect("any text can be quoted");
    }

    /// The value is at the start of the bytes.
    fn value(&mut self, bytes: &[u8], ty: &Ty) -> Result<(), Unwritable> {
        let (world, schema, bytes) = (self.world, self.schema, &bytes[..ty.size() as usize]);
        match ty {
            Ty::Float if read::<f64>(bytes).is_finite() => self.text += &float_text(read(bytes)),
            Ty::Bool | Ty::Int => self.text += &self.plain_text(bytes, ty)?,
            Ty::Record(record) => {
                self.row(['{', '}'], &schema.records[record.id].fields, |this, field| {
                    this.quote(&field.name);
                    this.text.push(':');
                    this.value(&bytes[field.offset as usize..], &field.ty)
                })?
            }
            Ty::Array(element, length) => self.items(bytes, element, *length)?,
            Ty::List(item) => {
                self.items(world.items(read(bytes)), item, world.memory.at::<List>(read(bytes)).length)?
            }
            Ty::Map(map) => self.entries(read(bytes), map)?,
            _ => self.quote(&self.plain_text(bytes, ty)?),
        }
        if self.text.len() as u64 > MAX_VALUE_BYTES { Err(Unwritable::TooLong) } else { Ok(()) }
    }

    fn plain_text(&self, bytes: &[u8], ty: &Ty) -> Result<String, Unwritable> {
        self.world.show(bytes, ty).map_err(|_| Unwritable::TooLong)
    }

    fn items(&mut self, bytes: &[u8], ty: &Ty, count: u32) -> Result<(), Unwritable> {
        self.row(['[', ']'], 0..count, |this, index| this.value(&bytes[(index * ty.size()) as usize..], ty))
    }

    fn entries(&mut self, map: Offset, ty: &MapTy) -> Result<(), Unwritable> {
        let (world, fields) = (self.world, self.world.key_and_value(ty));
        let parts = |entry: Offset| {
            fields.map(|(offset, ty)| (world.memory.bytes(entry.plus(offset), ty.size()), ty))
        };
        if ty.key.is_aggregate() {
            return self.row(['[', ']'], world.entries(map), |this, entry| {
                this.row(['[', ']'], parts(entry), |this, (bytes, ty)| this.value(bytes, ty))
            });
        }
        self.row(['{', '}'], world.entries(map).map(parts), |this, [key, value]| {
            this.quote(&this.plain_text(key.0, key.1)?);
            this.text.push(':');
            this.value(value.0, value.1)
        })
    }

    fn row<T>(
        &mut self,
        [open, close]: [char; 2],
        parts: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<(), Unwritable>,
    ) -> Result<(), Unwritable> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Unwritable::TooDeep);
        }
        self.text.push(open);
        for (index, part) in parts.into_iter().enumerate() {
            self.text.extend((index > 0).then_some(','));
            write(self, part)?;
        }
        self.text.push(close);
        self.depth -= 1;
        Ok(())
    }
}
