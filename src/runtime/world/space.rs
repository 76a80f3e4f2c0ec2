//! Hands out stretches of a world's memory, to the pools of objects and to the heap.

use std::collections::{BTreeMap, BTreeSet};

use super::Full;
use crate::abi::Offset;

const GRAIN: u32 = 16;

#[derive(Clone, Default)]
pub(super) struct Space {
    /// Nothing from here up is in use.
    top: u32,
    capacity: u32,
    /// The free stretches below the top, of which no two touch: each start's size, and the same by size.
    gaps: BTreeMap<u32, u32>,
    by_size: BTreeSet<(u32, u32)>,
    gap_bytes: u32,
}

impl Space {
    pub fn new(taken: u32, capacity: u32) -> Space {
        Space { top: taken.next_multiple_of(GRAIN), capacity, ..Default::default() }
    }

    pub fn capacity(&self) -> u32 {
        self.capacity
    }

    pub fn top(&self) -> u32 {
        self.top
    }

    pub fn used(&self) -> usize {
        (self.top - self.gap_bytes) as usize
    }

    pub fn unused(&self) -> usize {
        (self.capacity as usize).saturating_sub(self.used())
    }

    /// The bytes are not cleared.
    pub fn take(&mut self, bytes: u32) -> Result<Offset, Full> {
        let bytes = bytes.next_multiple_of(GRAIN);
        if let Some(&(size, start)) = self.by_size.range((bytes, 0)..).next() {
            self.close_gap(start, size);
            if size > bytes {
                self.open_gap(start + bytes, size - bytes);
            }
            return Ok(Offset(start));
        }
        let end = self.top.checked_add(bytes).filter(|&end| end <= self.capacity).ok_or(Full::World)?;
        Ok(Offset(std::mem::replace(&mut self.top, end)))
    }

    /// Makes a stretch longer where it lies, if what follows it is free.
    pub fn extend(&mut self, at: Offset, bytes: u32, new_bytes: u32) -> bool {
        let end = at.0 + bytes.next_multiple_of(GRAIN);
        let more = new_bytes.next_multiple_of(GRAIN) - bytes.next_multiple_of(GRAIN);
        if end == self.top && more <= self.capacity.saturating_sub(end) {
            self.top += more;
            return true;
        }
        let Some(&size) = self.gaps.get(&end).filter(|&&size| size >= more) else { return false };
        self.close_gap(end, size);
        if size > more {
            self.open_gap(end + more, size - more);
        }
        true
    }

    /// Undoes `extend`.
    pub fn shrink(&mut self, at: Offset, bytes: u32, new_bytes: u32) {
        let kept = new_bytes.next_multiple_of(GRAIN);
        self.give_back(at.plus(kept), bytes.next_multiple_of(GRAIN) - kept);
    }

    pub fn give_back(&mut self, at: Offset, bytes: u32) {
        let (mut start, mut end) = (at.0, at.0 + bytes.next_multiple_of(GRAIN));
        if let Some((&before, &size)) =
            self.gaps.range(..start).next_back().filter(|(before, size)| *before + *size == start)
        {
            self.close_gap(before, size);
            start = before;
        }
        if let Some(&size) = self.gaps.get(&end) {
            self.close_gap(end, size);
            end += size;
        }
        if end == self.top { self.top = start } else { self.open_gap(start, end - start) }
    }

    fn open_gap(&mut self, start: u32, size: u32) {
        self.gaps.insert(start, size);
        self.by_size.insert((size, start));
        self.gap_bytes += size;
    }

    fn close_gap(&mut self, start: u32, size: u32) {
        self.gaps.remove(&start);
        self.by_size.remove(&(size, start));
        self.gap_bytes -= size;
    }
}
