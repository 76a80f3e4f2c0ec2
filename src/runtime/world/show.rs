//! Structs, arrays, lists and maps as text.

use bytemuck::pod_read_unaligned as read;

use super::*;

/// Anything deeper is shown as `[...]`, as is a list or map inside itself.
const DEEPEST: usize = 100;

struct Shower<'a> {
    world: &'a World,
    schema: &'a Schema,
    text: String,
    /// The lists and maps that are being shown.
    open: Vec<Offset>,
}

impl World {
    pub fn show(&self, value: &[u8], ty: &Ty) -> Result<String, Full> {
        let mut shower =
            Shower { world: self, schema: &self.layout().schema, text: String::new(), open: Vec::new() };
        shower.value(value, ty).map(|()| shower.text)
    }
}

impl Shower<'_> {
    /// The value is at the start of the bytes.
    fn value(&mut self, bytes: &[u8], ty: &Ty) -> Result<(), Full> {
        let (world, schema, bytes) = (self.world, self.schema, &bytes[..ty.size() as usize]);
        match ty {
            Ty::Bool => self.text += if bytes[0] != 0 { "true" } else { "false" },
            Ty::Int => self.text += itoa::Buffer::new().format(read::<i32>(bytes)),
            Ty::Float => self.text += &float_text(read(bytes)),
            Ty::Char => self.text.extend(char::from_u32(read(bytes))),
            Ty::String => self.text += world.text(read(bytes)),
            Ty::Enum(id) => self.text += &schema.enums[*id].values[read::<u32>(bytes) as usize],
            Ty::Object(_) | Ty::None | Ty::Function(_) if bytes.iter().all(|&byte| byte == 0) => {
                self.text += "none"
            }
            Ty::Object(_) => self.text += schema.types[world.type_of(read::<Reference>(bytes).node())].name(),
            Ty::Record(record) => {
                let record = &schema.records[record.id];
                self.text += record.name().rsplit("::").next().unwrap_or_default();
                self.row(['(', ')'], &record.fields, |this, field| {
                    this.value(&bytes[field.offset as usize..], &field.ty)
                })?;
            }
            Ty::Array(element, length) => self.items(bytes, element, *length)?,
            Ty::List(_) | Ty::Map(_) => self.shared(read(bytes), ty)?,
            _ => self.text += &schema.type_name(ty),
        }
        if self.text.len() as u64 > MAX_VALUE_BYTES { Err(Full::Value) } else { Ok(()) }
    }

    fn items(&mut self, bytes: &[u8], ty: &Ty, count: u32) -> Result<(), Full> {
        self.row(['[', ']'], 0..count, |this, index| this.value(&bytes[(index * ty.size()) as usize..], ty))
    }

    fn shared(&mut self, handle: Offset, ty: &Ty) -> Result<(), Full> {
        if self.open.len() == DEEPEST || self.open.contains(&handle) {
            self.text += "[...]";
            return Ok(());
        }
        let (world, list) = (self.world, self.world.memory.at::<List>(handle));
        self.open.push(handle);
        match ty {
            Ty::Map(map) => {
                let fields = &self.schema.records[map.entry.id].fields;
                let [key, value] = [EntryField::Key, EntryField::Value].map(|field| &fields[field as usize]);
                self.row(['[', ']'], world.entries(handle), |this, entry| {
                    this.value(world.memory.bytes(entry.plus(key.offset), key.ty.size()), &key.ty)?;
                    this.text += ": ";
                    this.value(world.memory.bytes(entry.plus(value.offset), value.ty.size()), &value.ty)
                })?;
            }
            _ => self.items(world.items(handle), ty.element().expect("it is a list"), list.length)?,
        }
        self.open.pop();
        Ok(())
    }

    fn row<T>(
        &mut self,
        [open, close]: [char; 2],
        parts: impl IntoIterator<Item = T>,
        mut show: impl FnMut(&mut Self, T) -> Result<(), Full>,
    ) -> Result<(), Full> {
        self.text.push(open);
        for (index, part) in parts.into_iter().enumerate() {
            self.text += if index > 0 { ", " } else { "" };
            show(self, part)?;
        }
        self.text.push(close);
        Ok(())
    }
}
