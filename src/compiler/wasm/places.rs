//! Addresses, loads, stores and copies.

use std::mem::offset_of;

use super::frame::Storage;
use super::function::Lowering;
use super::out::{Out, Register};
use crate::abi::wasm::WORLD;
use crate::abi::*;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::{Operand, Place, Root, Step};

/// Up to this many bytes, a copy or a clearing is inline. The instructions for them are calls in every browser.
const INLINE_BYTES: u32 = 128;

/// The widest moves that together cover so many bytes, each with its offset.
fn pieces(bytes: u32) -> impl Iterator<Item = (Repr, u32)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let repr =
            [Repr::Wide, Repr::Word, Repr::Byte].into_iter().find(|repr| repr.size() <= bytes - done)?;
        done += repr.size();
        Some((repr, done - repr.size()))
    })
}

impl Lowering<'_> {
    /// Puts a base on the stack, and returns a constant, which the instruction that uses them adds for free.
    /// Sums may wrap only in code that cannot run: after a check that must fail, or in a world too big to make.
    fn locate(&mut self, place: &Place) -> u32 {
        let layout = self.unit.layout;
        let mut ty = self.function.place_ty(&place.root.into(), &layout.schema);
        let mut in_world = |base, offset: usize| {
            self.operand(base);
            WORLD.wrapping_add(offset as u32)
        };
        let mut offset = match place.root {
            Root::Global(global) => in_world(Operand::Int(0), layout.globals[global].0 as usize),
            Root::Table(table) => in_world(Operand::Int(0), layout.tables[table].0 as usize),
            Root::Member(node, member) => in_world(node, layout.members[member] as usize),
            Root::Item(items, index) => in_world(items, 0).wrapping_add(self.element(index, ty.size())),
            Root::Life(node) => in_world(node, offset_of!(Node, life)),
            Root::Watched(node) => in_world(node, offset_of!(Node, watched)),
            Root::Length(list) => in_world(list, offset_of!(List, length)),
            Root::Capacity(list) => in_world(list, offset_of!(List, capacity)),
            Root::Items(list) => in_world(list, offset_of!(List, items)),
            Root::Map(map, field) => in_world(map, field.offset()),
            Root::Code(closure) => in_world(closure, offset_of!(ClosureHeader, code)),
            Root::Local(local) => {
                let Some(Storage::At(register, offset)) = self.frame.storage(Holder::Local(local)) else {
                    unreachable!("only aggregates have addresses")
                };
                self.out.get(register);
                offset
            }
        };
        for &step in &place.steps {
            ty = step.ty(ty, &layout.schema);
            offset = offset.wrapping_add(match step {
                Step::Element(index) => self.element(index, ty.size()),
                Step::Field(record, field) => layout.schema.records[record].fields[field].offset,
            });
        }
        offset
    }

    /// Moves the base on the stack, or else returns the distance.
    fn element(&mut self, index: Operand, size: u32) -> u32 {
        if let Operand::Int(index) = index {
            return (index as u32).wrapping_mul(size);
        }
        self.operand(index).word(size).ins().i32_mul().i32_add();
        0
    }

    /// Puts it on the stack.
    pub(super) fn address(&mut self, place: &Place) -> &mut Out {
        let offset = self.locate(place);
        self.out.add(offset)
    }

    fn in_register(&self, place: &Place) -> Option<(Holder, Register)> {
        let holder = Holder::Local(place.local()?);
        if let Storage::Register(register) = self.frame.storage(holder)? {
            Some((holder, register))
        } else {
            None
        }
    }

    pub(super) fn load(&mut self, place: &Place, repr: Repr) {
        if let Some((_, register)) = self.in_register(place) {
            self.out.get(register);
        } else {
            let offset = self.locate(place);
            self.out.load(repr, offset);
        }
    }

    pub(super) fn store(&mut self, place: &Place, value: Operand) {
        if let Some((holder, _)) = self.in_register(place) {
            self.operand(value);
            self.assign(holder);
        } else {
            let (offset, repr) = (self.locate(place), self.function.repr(value));
            self.operand(value).store(repr, offset);
        }
    }

    pub(super) fn size_of(&self, place: &Place) -> u32 {
        self.function.place_ty(place, &self.unit.layout.schema).size()
    }

    /// Two aggregates of one type are the same or do not overlap.
    pub(super) fn copy(&mut self, to: &Place, from: &Place) {
        let (bytes, [target, source]) = (self.size_of(to), self.scratch);
        self.address(to);
        self.address(from);
        if bytes > INLINE_BYTES {
            self.out.word(bytes).ins().memory_copy(0, 0);
            return;
        }
        self.out.set(source);
        self.out.set(target);
        for (repr, offset) in pieces(bytes) {
            self.out.get(target).get(source).load(repr, offset).store(repr, offset);
        }
    }

    pub(super) fn clear(&mut self, base: Register, start: u32, bytes: u32) {
        if bytes > INLINE_BYTES {
            self.out.get(base).add(start).word(0).word(bytes).ins().memory_fill(0);
            return;
        }
        for (repr, offset) in pieces(bytes) {
            self.out.get(base);
            self.operand(Operand::zero(repr)).store(repr, start + offset);
        }
    }
}
