//! Strings.

use std::hash::BuildHasher;

use super::*;

const HEADER: u32 = size_of32::<Text>();
/// Up to this, copying is as cheap as sharing. So such a string owns no other, and has room to keep its hash.
const SHORT: u32 = 44;

/// What a new owner of so many bytes has as `used`.
fn used(bytes: u32) -> u32 {
    if bytes > SHORT { bytes } else { 0 }
}

/// Where the last few lookups in strings that are not ASCII ended, so that walking one takes linear time.
#[derive(Default)]
pub(super) struct Cursors([Cursor; 4]);

#[derive(Clone, Copy, Default)]
struct Cursor {
    text: Offset,
    char_index: u32,
    byte_index: u32,
}

fn within_limit(bytes: usize) -> Result<u32, Full> {
    if bytes as u64 > MAX_VALUE_BYTES { Err(Full::Value) } else { Ok(bytes as u32) }
}

impl World {
    pub fn text(&self, handle: Offset) -> &str {
        let text = self.memory.at::<Text>(handle);
        // SAFETY: only this file writes a string's bytes, always whole `str`s, and each length ends where one did.
        unsafe { std::str::from_utf8_unchecked(self.memory.bytes(text.owner.plus(HEADER), text.bytes)) }
    }

    pub fn new_text(&mut self, text: &str) -> Result<Offset, Full> {
        if text.is_empty() {
            return Ok(Offset::NULL);
        }
        let (at, block) = self.allocate(BlockKind::Text, HEADER + within_limit(text.len())?)?;
        self.write_text(at, block, text);
        Ok(at)
    }

    pub(super) fn write_text(&mut self, at: Offset, block: Block, text: &str) {
        let bytes = text.len() as u32;
        *self.memory.at_mut(at) =
            Text { block, owner: at, bytes, chars: text.chars().count() as u32, used: used(bytes) };
        self.memory.bytes_mut(at.plus(HEADER), bytes).copy_from_slice(text.as_bytes());
    }

    #[inline]
    pub fn append(&mut self, start: Offset, end: &str) -> Result<Offset, Full> {
        if end.is_empty() {
            return Ok(start);
        }
        let bytes = within_limit(end.len())?;
        let (joined, gap) =
            self.lengthen(start, bytes, if end.is_ascii() { bytes } else { end.chars().count() as u32 })?;
        self.memory.bytes_mut(gap, bytes).copy_from_slice(end.as_bytes());
        Ok(joined)
    }

    #[inline]
    pub fn join(&mut self, start: Offset, end: Offset) -> Result<Offset, Full> {
        if start == Offset::NULL || end == Offset::NULL {
            return Ok(start.max(end));
        }
        let end = *self.memory.at::<Text>(end);
        let (joined, gap) = self.lengthen(start, end.bytes, end.chars)?;
        self.memory.copy_few(end.owner.plus(HEADER), gap, end.bytes);
        Ok(joined)
    }

    /// A longer string that begins as this one does, and where the rest of its bytes must go.
    #[inline(always)]
    fn lengthen(
        &mut self,
        start: Offset,
        more_bytes: u32,
        more_chars: u32,
    ) -> Result<(Offset, Offset), Full> {
        let old = *self.memory.at::<Text>(start);
        let (bytes, chars) =
            (within_limit(old.bytes as usize + more_bytes as usize)?, old.chars + more_chars);
        let owner = *self.memory.at::<Text>(old.owner);
        let can_share = bytes > SHORT
            && old.bytes > SHORT
            && owner.block.kind == BlockKind::Text as u8
            && owner.used == old.bytes
            && self.block_size(old.owner) >= HEADER + bytes;
        if can_share {
            let view = self.new_view(old.owner, bytes, chars)?;
            self.memory.at_mut::<Text>(old.owner).used = bytes;
            return Ok((view, old.owner.plus(HEADER + old.bytes)));
        }
        let spare = if bytes > SHORT { old.bytes / 2 } else { 0 };
        let (at, block) = self.allocate(BlockKind::Text, HEADER + bytes + spare)?;
        *self.memory.at_mut(at) = Text { block, owner: at, bytes, chars, used: used(bytes) };
        self.memory.copy_few(old.owner.plus(HEADER), at.plus(HEADER), old.bytes);
        Ok((at, at.plus(HEADER + old.bytes)))
    }

    #[inline(always)]
    fn new_view(&mut self, owner: Offset, bytes: u32, chars: u32) -> Result<Offset, Full> {
        let (at, block) = self.allocate(BlockKind::Text, HEADER)?;
        *self.memory.at_mut(at) = Text { block, owner, bytes, chars, used: 0 };
        Ok(at)
    }

    /// Copies a string from another world. `copies` remembers them, so that those that shared bytes still do.
    pub(super) fn copy_text(
        &mut self,
        from: &World,
        handle: Offset,
        copies: &mut rustc_hash::FxHashMap<Offset, Offset>,
    ) -> Result<Offset, Full> {
        if let Some(&known) = copies.get(&handle).or((handle == Offset::NULL).then_some(&handle)) {
            return Ok(known);
        }
        let text = *from.memory.at::<Text>(handle);
        let copy = if text.owner == handle {
            let bytes = if text.bytes > SHORT { text.used } else { text.bytes };
            let (at, block) = self.allocate(BlockKind::Text, HEADER + bytes)?;
            *self.memory.at_mut(at) = Text { block, owner: at, ..text };
            self.memory
                .bytes_mut(at.plus(HEADER), bytes)
                .copy_from_slice(from.memory.bytes(handle.plus(HEADER), bytes));
            at
        } else {
            let owner = self.copy_text(from, text.owner, copies)?;
            self.new_view(owner, text.bytes, text.chars)?
        };
        copies.insert(handle, copy);
        Ok(copy)
    }

    pub fn hash_text(&mut self, handle: Offset) -> i32 {
        let wide = rustc_hash::FxBuildHasher.hash_one(self.text(handle).as_bytes());
        let (hash, text) = ((wide ^ wide >> 32) as i32 | HASHED, self.memory.at_mut::<Text>(handle));
        if handle != Offset::NULL && (text.bytes <= SHORT || text.owner != handle) {
            text.used = hash as u32;
        }
        hash
    }

    pub fn char_count(&self, handle: Offset) -> u32 {
        self.memory.at::<Text>(handle).chars
    }

    /// The byte at which a char starts. `index` may be the length.
    #[inline]
    pub fn byte_index(&mut self, handle: Offset, index: u32) -> usize {
        let text = self.memory.at::<Text>(handle);
        if text.bytes == text.chars { index as usize } else { self.seek(handle, index) }
    }

    fn seek(&mut self, handle: Offset, index: u32) -> usize {
        let Text { bytes, chars, .. } = *self.memory.at(handle);
        let ends = [(0, 0), (chars, bytes)].map(|(char_index, byte_index)| Cursor {
            text: handle,
            char_index,
            byte_index,
        });
        let known = self.cursors.0.iter().chain(&ends).enumerate().filter(|(_, each)| each.text == handle);
        let (slot, &from) =
            known.min_by_key(|(_, each)| each.char_index.abs_diff(index)).expect("a string has ends");
        let (before, after) = self.text(handle).split_at(from.byte_index as usize);
        let steps = from.char_index.abs_diff(index) as usize;
        let byte_index = if index < from.char_index {
            before.len() - before.chars().rev().take(steps).map(char::len_utf8).sum::<usize>()
        } else {
            before.len() + after.chars().take(steps).map(char::len_utf8).sum::<usize>()
        };
        // The cursor that was used, or else the stalest, moves to the front.
        let used = slot.min(self.cursors.0.len() - 1);
        self.cursors.0[..=used].rotate_right(1);
        self.cursors.0[0] = Cursor { text: handle, char_index: index, byte_index: byte_index as u32 };
        byte_index
    }

    pub fn char_at(&mut self, handle: Offset, index: u32) -> char {
        let at = self.byte_index(handle, index);
        self.text(handle)[at..].chars().next().unwrap_or_default()
    }
}
