//! Where each of a function's values is: in a register, in its frame, or in a buffer in the world.
//!
//! ```text
//! base                                                                         the first parameter
//! │ origin of its running call │ roots │ aggregates │ registers, when it is left │ header │
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use wasm_encoder::ValType;

use super::out::{Register, value_type};
use crate::abi::{CallOrigin, Position, Repr, WORD, size_of32};
use crate::compiler::ir::lifetimes::{Holder, Lifetimes};
use crate::compiler::ir::roots::Roots;
use crate::compiler::ir::{Function, LocalId, Parameter};

pub(super) const ROOTS: u32 = size_of32::<CallOrigin>();
/// The room for one value, in a frame or among the slots.
pub(super) const SLOT: u32 = 8;
pub(super) const HEADER: u32 = 16;

/// The words of a header, by their offsets.
#[derive(Clone, Copy)]
pub(super) enum Header {
    /// Where to come back to, or 0 for the start.
    Point = 0,
    /// In a stackless frame: its function's place in the table.
    Function = 4,
    /// In a stackless frame: the address past its caller's, or 0 if that is not stackless.
    Caller = 8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Direct,
    /// Its arguments and result are in the slots, and it gives the frame to run next.
    Stackless,
}

#[derive(Clone, Copy)]
pub(super) enum Storage {
    Register(Register),
    /// At an offset from the address in a register.
    At(Register, u32),
}

pub(super) const PAST_FRAME: Register = Register(0);
/// A bit that is set in that register when a direct function calls itself in order to go on in better code.
pub(super) const AGAIN: u32 = 1;

pub(super) struct Frame {
    /// The type of each register, parameters first.
    pub registers: Vec<ValType>,
    /// How many of those are parameters in WebAssembly's terms.
    pub parameter_count: usize,
    /// The IR's parameters.
    pub arguments: Vec<(Register, Repr)>,
    /// The register with each big local's offset in the world.
    pub buffers: Vec<(LocalId, Register)>,
    pub base: Register,
    pub roots: Roots,
    /// Where the room for registers starts.
    pub spills: u32,
    storage: FxHashMap<Holder, Storage>,
    extents: Vec<((Position, Position), Register)>,
}

impl Frame {
    pub fn new(
        function: &Function,
        form: Form,
        roots: Roots,
        lifetimes: &Lifetimes,
        in_frame: &[LocalId],
    ) -> Frame {
        let mut frame = Frame {
            registers: vec![ValType::I32],
            parameter_count: 1 + if form == Form::Direct { function.parameters.len() } else { 0 },
            arguments: Vec::new(),
            buffers: Vec::new(),
            base: PAST_FRAME,
            spills: (ROOTS + WORD * roots.words).next_multiple_of(SLOT),
            roots,
            storage: FxHashMap::default(),
            extents: Vec::new(),
        };
        for &parameter in &function.parameters {
            let repr =
                if let Parameter::Value(temp) = parameter { function.temps[temp].repr() } else { Repr::Word };
            let register = frame.new_register(repr);
            frame.arguments.push((register, repr));
            match parameter {
                Parameter::Value(temp) => {
                    frame.storage.insert(Holder::Temp(temp), Storage::Register(register))
                }
                Parameter::Aggregate(local) => {
                    frame.storage.insert(Holder::Local(local), Storage::At(register, 0))
                }
            };
        }
        frame.base = frame.new_register(Repr::Word);
        for &local in in_frame.iter().filter(|&&local| function.locals[local].is_aggregate()) {
            let offset = frame.root(Holder::Local(local)).unwrap_or_else(|| {
                let end = frame.spills + function.locals[local].size().next_multiple_of(SLOT);
                std::mem::replace(&mut frame.spills, end)
            });
            frame.storage.insert(Holder::Local(local), Storage::At(frame.base, offset));
        }
        frame.share_registers(function, lifetimes);
        frame
    }

    /// A browser's quickly made code gives every register room on its small stack, so the fewer the better.
    fn share_registers(&mut self, function: &Function, lifetimes: &Lifetimes) {
        let mut in_use = FxHashMap::<ValType, BinaryHeap<Reverse<(Position, Register)>>>::default();
        for &((first, last), holder) in &lifetimes.extents {
            let repr = holder.ty(function).repr();
            let in_use = in_use.entry(value_type(repr)).or_default();
            let free =
                in_use.peek().is_some_and(|Reverse((end, _))| *end < first).then(|| in_use.pop()).flatten();
            let register = free.map_or_else(|| self.new_register(repr), |Reverse((_, register))| register);
            in_use.push(Reverse((last, register)));
            self.extents.push(((first, last), register));
            self.storage.insert(holder, Storage::Register(register));
        }
    }

    pub fn new_register(&mut self, repr: Repr) -> Register {
        self.registers.push(value_type(repr));
        Register(self.registers.len() as u32 - 1)
    }

    /// `items` is how far a buffer's offset is from the address of what it holds.
    pub fn add_buffer(&mut self, local: LocalId, items: u32) {
        let register = self.new_register(Repr::Handle);
        self.buffers.push((local, register));
        self.storage.insert(Holder::Local(local), Storage::At(register, items));
    }

    /// Absent for a temporary that only unreachable code uses, and whose definition has gone.
    pub fn storage(&self, holder: Holder) -> Option<Storage> {
        self.storage.get(&holder).copied()
    }

    /// Where in the frame the collector looks for it, if it may need to.
    pub fn root(&self, holder: Holder) -> Option<u32> {
        self.roots.first_word(holder).map(|word| ROOTS + WORD * word)
    }

    /// The registers whose values are needed after a position, each with a form that holds all its bits.
    pub fn live_after(&self, position: Position) -> Vec<(Register, Repr)> {
        let begun = &self.extents[..self.extents.partition_point(|&((first, _), _)| first <= position)];
        let live = begun.iter().filter(|&&((_, last), _)| last > position).map(|&(_, register)| register);
        let always = self.arguments.iter().map(|each| each.0).chain(self.buffers.iter().map(|each| each.1));
        let repr = |register: Register| match self.registers[register.0 as usize] {
            ValType::F64 => Repr::Float,
            ValType::I64 => Repr::Wide,
            _ => Repr::Word,
        };
        always.chain(live).map(|register| (register, repr(register))).collect()
    }
}
