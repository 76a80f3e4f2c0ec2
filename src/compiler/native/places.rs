//! Addresses, loads, stores and copies.

use std::mem::offset_of;

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value, types};

use super::function::{ADDRESS, Lowering, machine_type};
use super::storage::Storage;
use crate::abi::*;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::{MapField, Operand, Place, Root, Step};

/// Up to this many bytes, a copy or a clearing is inline.
const INLINE_BYTES: u32 = 64;

/// # Safety
/// As for [`std::ptr::copy`].
unsafe extern "C" fn copy_bytes(to: *mut u8, from: *const u8, bytes: usize) {
    // SAFETY: generated code passes two whole arrays of this size.
    unsafe { std::ptr::copy(from, to, bytes) }
}

/// # Safety
/// As for [`std::ptr::write_bytes`].
unsafe extern "C" fn clear_bytes(to: *mut u8, bytes: usize) {
    // SAFETY: generated code passes a whole array of this size.
    unsafe { std::ptr::write_bytes(to, 0, bytes) }
}

/// The widest moves that together cover so many bytes, each with its offset.
fn pieces(bytes: u32) -> impl Iterator<Item = (Type, i32)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let ty = [types::I64, types::I32, types::I8].into_iter().find(|ty| ty.bytes() <= bytes - done)?;
        done += ty.bytes();
        Some((ty, (done - ty.bytes()) as i32))
    })
}

impl Lowering<'_> {
    /// The address of an offset in the world.
    pub(super) fn in_world(&mut self, offset: Value) -> Value {
        let offset = self.widen(offset);
        self.out.ins().iadd(self.world, offset)
    }

    fn widen(&mut self, word: Value) -> Value {
        self.widened.get(&word).copied().unwrap_or_else(|| self.out.ins().uextend(ADDRESS, word))
    }

    /// Loads a word that is likely to go into an address. Cranelift would widen it with a second instruction.
    fn load_for_address(&mut self, base: Value, offset: i32) -> Value {
        let wide = self.out.ins().uload32(MemFlagsData::trusted(), base, offset);
        let word = self.out.ins().ireduce(types::I32, wide);
        self.widened.insert(word, wide);
        word
    }

    pub(super) fn load_field(&mut self, ty: Type, record: Value, offset: usize) -> Value {
        self.out.ins().load(ty, MemFlagsData::trusted(), record, offset as i32)
    }

    fn list_field(&mut self, list: Operand, offset: usize) -> (Value, i64) {
        if let Operand::Order(order) = list {
            return (self.world, i64::from(self.unit.layout.orders[order].0) + offset as i64);
        }
        let list = self.operand(list);
        (self.in_world(list), offset as i64)
    }

    /// A base and a constant, which the instruction that uses them adds for free.
    fn locate(&mut self, place: &Place) -> (Value, i32) {
        let layout = self.unit.layout;
        let mut ty = self.function.place_ty(&place.root.into(), &layout.schema);
        let (mut base, mut offset) = match place.root {
            Root::Local(local) => match self.frame.storage(local) {
                Storage::Stack(slot) => (self.out.ins().stack_addr(ADDRESS, slot, 0), 0),
                Storage::AmongRoots(word) => (self.root_address(word), 0),
                Storage::At(address) => (address, 0),
                Storage::Register(..) => unreachable!("only arrays have addresses"),
            },
            Root::Global(global) => (self.world, layout.globals[global].0.into()),
            Root::Table(table) => (self.world, layout.tables[table].0.into()),
            Root::Member(node, member) => (self.operand(node), layout.members[member].into()),
            Root::Item(items, index) => {
                let items = self.operand(items);
                self.element((items, 0), index, ty.size())
            }
            Root::Life(node) => (self.operand(node), offset_of!(Node, life) as i64),
            Root::Watched(node) => (self.operand(node), offset_of!(Node, watched) as i64),
            Root::Length(list) => self.list_field(list, offset_of!(List, length)),
            Root::Capacity(list) => self.list_field(list, offset_of!(List, capacity)),
            Root::Items(list) => self.list_field(list, offset_of!(List, items)),
            Root::Map(map, field) => self.list_field(map, field.offset()),
            Root::Code(closure) => self.list_field(closure, offset_of!(ClosureHeader, code)),
        };
        for &step in &place.steps {
            ty = step.ty(ty, &layout.schema);
            match step {
                Step::Element(index) => (base, offset) = self.element((base, offset), index, ty.size()),
                Step::Field(record, field) => {
                    offset += i64::from(layout.schema.records[record].fields[field].offset)
                }
            }
        }
        match i32::try_from(offset) {
            Ok(offset) => (base, offset),
            Err(_) => (self.out.ins().iadd_imm_s(base, offset), 0),
        }
    }

    fn element(&mut self, (base, offset): (Value, i64), index: Operand, size: u32) -> (Value, i64) {
        if let Operand::Int(index) = index {
            return (base, offset.wrapping_add(i64::from(index) * i64::from(size)));
        }
        let index = self.operand(index);
        let index = self.widen(index);
        let distance = self.out.ins().imul_imm_u(index, i64::from(size));
        (self.out.ins().iadd(base, distance), offset)
    }

    pub(super) fn address(&mut self, place: &Place) -> Value {
        let (base, offset) = self.locate(place);
        self.out.ins().iadd_imm_s(base, i64::from(offset))
    }

    pub(super) fn load(&mut self, place: &Place, repr: Repr) -> Value {
        if let Root::Local(local) = place.root
            && let Storage::Register(variable) = self.frame.storage(local)
        {
            return self.out.use_var(variable);
        }
        let (base, offset) = self.locate(place);
        match (place.root, repr) {
            (Root::Items(_) | Root::Map(_, MapField::Slots), _) => {
                let items = self.load_for_address(base, offset);
                self.in_world(items)
            }
            (Root::Item(..), Repr::Word) | (_, Repr::Handle) => self.load_for_address(base, offset),
            _ => self.out.ins().load(machine_type(repr), MemFlagsData::trusted(), base, offset),
        }
    }

    pub(super) fn store(&mut self, place: &Place, value: Value) {
        if let Root::Local(local) = place.root
            && let Storage::Register(variable) = self.frame.storage(local)
        {
            self.out.def_var(variable, value);
            return self.set_root(Holder::Local(local), value);
        }
        let (base, offset) = self.locate(place);
        self.out.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    pub(super) fn size_of(&self, place: &Place) -> u32 {
        self.function.place_ty(place, &self.unit.layout.schema).size()
    }

    /// Two arrays of one type are the same array or do not overlap.
    pub(super) fn copy(&mut self, to: Value, from: Value, bytes: u32) {
        if bytes > INLINE_BYTES {
            let bytes = self.address_constant(bytes as usize);
            self.call_address(copy_bytes as *const () as usize, &[to, from, bytes], None);
            return;
        }
        for (ty, offset) in pieces(bytes) {
            let piece = self.out.ins().load(ty, MemFlagsData::new().with_notrap(), from, offset);
            self.out.ins().store(MemFlagsData::new().with_notrap(), piece, to, offset);
        }
    }

    pub(super) fn clear(&mut self, to: Value, bytes: u32) {
        if bytes > 2 * INLINE_BYTES {
            let bytes = self.address_constant(bytes as usize);
            self.call_address(clear_bytes as *const () as usize, &[to, bytes], None);
            return;
        }
        for (ty, offset) in pieces(bytes) {
            let zero = self.out.ins().iconst(ty, 0);
            self.out.ins().store(MemFlagsData::new().with_notrap(), zero, to, offset);
        }
    }
}
