//! Constants, written into a world and recognised in one.

use super::*;

impl World {
    pub(super) fn write_constant(&mut self, at: Offset, ty: &Ty, value: &Constant) -> Result<(), Full> {
        match value {
            Constant::Bool(value) => *self.memory.at_mut(at) = u8::from(*value),
            Constant::Int(value) => *self.memory.at_mut(at) = *value,
            Constant::Float(value) => *self.memory.at_mut(at) = *value,
            Constant::Char(value) => *self.memory.at_mut(at) = u32::from(*value),
            Constant::String(text) => *self.memory.at_mut(at) = self.new_text(text)?,
            Constant::None => *self.memory.at_mut(at) = Reference::NONE,
            Constant::Elements(values) => {
                let (element, mut first) = (ty.element().expect("only arrays and lists have elements"), at);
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
            return self.make_lists(at, ty);
        };
        self.write_constant(at, ty, value)
    }

    /// `None` stands for the value of a variable with no initialiser.
    pub(super) fn holds(&self, at: Offset, ty: &Ty, value: Option<&Constant>) -> bool {
        match value {
            None if matches!(ty.leaf(), Ty::List(_)) => self
                .memory
                .slice::<Offset>(at, ty.leaf_count())
                .iter()
                .all(|&list| self.memory.at::<List>(list).length == 0),
            None | Some(Constant::None) => self.memory.bytes(at, ty.size()).iter().all(|&byte| byte == 0),
            Some(Constant::Bool(value)) => *self.memory.at::<u8>(at) == u8::from(*value),
            Some(Constant::Int(value)) => self.memory.at::<i32>(at) == value,
            Some(Constant::Float(value)) => *self.memory.at::<u64>(at) == value.to_bits(),
            Some(Constant::Char(value)) => *self.memory.at::<u32>(at) == u32::from(*value),
            Some(Constant::String(text)) => self.text(*self.memory.at(at)) == **text,
            Some(Constant::Elements(values)) => {
                let element = ty.element().expect("only arrays and lists have elements");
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
