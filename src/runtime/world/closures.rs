//! Functions as values, and the frames of waiting calls.

use super::*;

impl World {
    /// Its record is zeroes.
    #[inline]
    pub fn new_closure(&mut self, id: ClosureId) -> Result<Offset, Full> {
        let schema = &self.shape.layout.schema;
        let record = &schema.records[schema.closures[id].record].ty;
        if u64::from(record.size) > MAX_VALUE_BYTES {
            return Err(Full::Value);
        }
        let contents = if record.holds_handles { Contents::records(record.id) } else { Contents::PLAIN };
        self.make_closure(ClosureCode::of(id), record.size, contents)
    }

    #[inline]
    pub(super) fn make_closure(
        &mut self,
        code: ClosureCode,
        size: u32,
        contents: Contents,
    ) -> Result<Offset, Full> {
        let (at, block) = self.allocate(BlockKind::Closure, size_of32::<ClosureHeader>() + size)?;
        let record = at.plus(size_of32::<ClosureHeader>());
        *self.memory.at_mut(at) =
            ClosureHeader { block, record, length: 1, code, record_size: size, contents };
        self.memory.bytes_mut(record, size).fill(0);
        Ok(at)
    }
}
