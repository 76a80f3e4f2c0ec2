//! Instructions as they are written, and the machine forms of values.

use wasm_encoder::{BlockType, BranchHint, InstructionSink, MemArg, ValType};

use crate::abi::Repr;

/// An address of a node or of items is held as its offset in the world.
pub(super) fn value_type(repr: Repr) -> ValType {
    match repr {
        Repr::Byte | Repr::Word | Repr::Handle | Repr::Address => ValType::I32,
        Repr::Float => ValType::F64,
        Repr::Wide => ValType::I64,
    }
}

/// Alignment is only a hint, which no browser uses.
pub(super) fn at(offset: u32) -> MemArg {
    MemArg { offset: offset.into(), align: 0, target: Default::default(), ordering: None }
}

/// A block, loop or `if` that has not ended, by its depth.
#[derive(Clone, Copy)]
pub(super) struct Label(u32);

/// One of a function's WebAssembly locals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Register(pub u32);

#[derive(Default)]
pub(super) struct Out {
    pub bytes: Vec<u8>,
    /// Their offsets are in `bytes`.
    pub hints: Vec<BranchHint>,
    depth: u32,
}

impl Out {
    pub fn ins(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    pub fn get(&mut self, register: Register) -> &mut Out {
        self.ins().local_get(register.0);
        self
    }

    pub fn set(&mut self, register: Register) {
        self.ins().local_set(register.0);
    }

    pub fn word(&mut self, value: u32) -> &mut Out {
        self.ins().i32_const(value as i32);
        self
    }

    /// From the address on the stack, plus an offset.
    pub fn load(&mut self, repr: Repr, offset: u32) -> &mut Out {
        match value_type(repr) {
            _ if repr == Repr::Byte => _ = self.ins().i32_load8_u(at(offset)),
            ValType::F64 => _ = self.ins().f64_load(at(offset)),
            ValType::I64 => _ = self.ins().i64_load(at(offset)),
            _ => _ = self.ins().i32_load(at(offset)),
        }
        self
    }

    pub fn store(&mut self, repr: Repr, offset: u32) {
        match value_type(repr) {
            _ if repr == Repr::Byte => _ = self.ins().i32_store8(at(offset)),
            ValType::F64 => _ = self.ins().f64_store(at(offset)),
            ValType::I64 => _ = self.ins().i64_store(at(offset)),
            _ => _ = self.ins().i32_store(at(offset)),
        }
    }

    pub fn add(&mut self, amount: u32) -> &mut Out {
        if amount != 0 {
            self.word(amount).ins().i32_add();
        }
        self
    }

    fn open(&mut self) -> Label {
        self.depth += 1;
        Label(self.depth)
    }

    pub fn block(&mut self, result: Option<Repr>) -> Label {
        self.ins().block(result.map_or(BlockType::Empty, |repr| BlockType::Result(value_type(repr))));
        self.open()
    }

    pub fn repeat(&mut self) -> Label {
        self.ins().loop_(BlockType::Empty);
        self.open()
    }

    pub fn when(&mut self) {
        self.ins().if_(BlockType::Empty);
        self.open();
    }

    /// An `if` whose body the browser should keep out of the way.
    pub fn rarely(&mut self) {
        self.hint(false).when();
    }

    /// Says whether the next instruction is likely to branch.
    pub fn hint(&mut self, is_likely: bool) -> &mut Out {
        self.hints.push(BranchHint {
            branch_func_offset: self.bytes.len() as u32,
            branch_hint_value: is_likely.into(),
        });
        self
    }

    pub fn end(&mut self) {
        self.ins().end();
        self.depth -= 1;
    }

    pub fn distance(&self, label: Label) -> u32 {
        self.depth - label.0
    }

    pub fn jump(&mut self, label: Label) {
        let distance = self.distance(label);
        self.ins().br(distance);
    }

    pub fn jump_if(&mut self, label: Label) {
        let distance = self.distance(label);
        self.ins().br_if(distance);
    }

    pub fn append(&mut self, other: Out) {
        let moved = |hint: BranchHint| BranchHint {
            branch_func_offset: hint.branch_func_offset + self.bytes.len() as u32,
            ..hint
        };
        self.hints.extend(other.hints.into_iter().map(moved));
        self.bytes.extend(other.bytes);
    }
}
