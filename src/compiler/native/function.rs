//! One function's way in and out, and the state that its lowering shares.

use std::mem::offset_of;

use cranelift_codegen::ir::{
    self as clif, AbiParam, InstBuilder, MemFlagsData, StackSlot, Type, Value, types,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Unit;
use super::storage::FrameLayout;
use crate::abi::*;
use crate::compiler::ir::lifetimes::Holder;
use crate::compiler::ir::{self, Function, LabelId, Operand, Parameter, Stmt, TempId};

pub(super) const ADDRESS: Type = types::I64;

pub(super) struct Lowering<'a> {
    pub unit: &'a Unit<'a>,
    pub id: FuncId,
    pub function: &'a Function,
    pub out: FunctionBuilder<'a>,
    pub world: Value,
    pub frame: FrameLayout,
    pub calls: IdVec<CallId, CallPoint>,
    temps: IdVec<TempId, Option<Value>>,
    pub labels: FxHashMap<LabelId, clif::Block>,
    /// The blocks that something jumps to. The code after one that nothing reaches is left out.
    pub reached: FxHashSet<clif::Block>,
    /// Words that are also at hand as 64 bits.
    pub widened: FxHashMap<Value, Value>,
    pub imports: FxHashMap<FuncId, clif::FuncRef>,
    pub signatures: FxHashMap<clif::Signature, clif::SigRef>,
}

pub(super) fn machine_type(repr: Repr) -> Type {
    match repr {
        Repr::Byte => types::I8,
        Repr::Word | Repr::Handle => types::I32,
        Repr::Float => types::F64,
        Repr::Wide | Repr::Address => types::I64,
    }
}

impl Unit<'_> {
    pub(super) fn is_rare(&self, id: FuncId) -> bool {
        id != self.raise && self.program.functions[id].is_rare
    }

    pub(super) fn signature(&self, id: FuncId) -> clif::Signature {
        // `enter` speaks System V on x86-64, even on Windows.
        let usual =
            if cfg!(target_arch = "x86_64") { CallConv::SystemV } else { self.isa.default_call_conv() };
        let convention = if self.is_rare(id) { CallConv::PreserveAll } else { usual };
        let mut signature = clif::Signature::new(convention);
        if id == self.raise {
            signature.params = vec![AbiParam::new(types::I32); 3];
            return signature;
        }
        let function = &self.program.functions[id];
        signature.params.extend(function.parameters.iter().map(|parameter| match *parameter {
            Parameter::Value(temp) => AbiParam::new(machine_type(function.temps[temp].repr())),
            Parameter::Aggregate(_) => AbiParam::new(ADDRESS),
        }));
        signature.returns.extend(
            (function.result != Ty::Void).then(|| AbiParam::new(machine_type(function.result.repr()))),
        );
        signature
    }
}

/// Returns what is known of its map so far, and the stack slot that holds its roots.
pub(super) fn lower(
    unit: &Unit,
    id: FuncId,
    target: &mut clif::Function,
    scratch: &mut FunctionBuilderContext,
) -> (FunctionMap, Option<StackSlot>) {
    let raise;
    let function = if id == unit.raise {
        raise = raise_function();
        &raise
    } else {
        &unit.program.functions[id]
    };
    target.signature = unit.signature(id);
    // Cranelift stores each call as a difference from this, by default the first, and reads a difference of -1 as none.
    target.params.ensure_base_srcloc(clif::SourceLoc::new(0));
    let mut out = FunctionBuilder::new(target, scratch);
    let entry = out.create_block();
    out.append_block_params_for_function_params(entry);
    out.switch_to_block(entry);
    out.seal_block(entry);
    let control = out.ins().iconst(ADDRESS, std::sync::Arc::as_ptr(&unit.options.control) as i64);
    let world = out.ins().load(
        ADDRESS,
        MemFlagsData::trusted().with_readonly(),
        control,
        offset_of!(Control, world) as i32,
    );
    let mut lowering = Lowering {
        unit,
        id,
        function,
        out,
        world,
        frame: FrameLayout::default(),
        calls: IdVec::default(),
        temps: function.temps.map(|_| None),
        labels: FxHashMap::default(),
        reached: FxHashSet::default(),
        widened: FxHashMap::default(),
        imports: FxHashMap::default(),
        signatures: FxHashMap::default(),
    };
    lowering.whole(entry);
    let Lowering { out, frame, calls, .. } = lowering;
    out.finalize(unit.isa.frontend_config());
    let roots = RootArea { below_frame_pointer: 0, words: frame.roots.words, slots: frame.roots.slots };
    (FunctionMap { calls, roots }, frame.root_slot)
}

/// Passes a fault's code and values to the host. Having it keeps the cold code at each check to one call.
fn raise_function() -> Function {
    const UNUSED: SiteId = SiteId(0);
    let mut code = ir::Builder::new("raise".into(), UNUSED);
    let values = [(); 3].map(|()| code.parameter(Ty::Int));
    code.runtime(Ty::Void, Runtime::Raise, &values, UNUSED);
    code.emit(Stmt::Break(LabelId::RETURN, None));
    code.function
}

impl Lowering<'_> {
    fn whole(&mut self, entry: clif::Block) {
        let arguments = self.out.block_params(entry).to_vec();
        // A function that calls no other cannot recurse, and the stack has room to spare for its one frame.
        if ir::any_statement(&self.function.body, &|stmt| {
            stmt.callee().is_some_and(|id| !self.unit.is_rare(id))
        }) {
            self.test_limit(FaultCode::EntryLimit, self.function.site);
        }
        self.lay_out_frame(&arguments);
        for (parameter, value) in self.function.parameters.iter().zip(arguments) {
            if let Parameter::Value(temp) = *parameter {
                self.define(temp, value);
            }
        }
        if self.body(&self.function.body) {
            // Only the end of a branch that no value can take gets here.
            let result = &self.function.result;
            self.leave_function((*result != Ty::Void).then(|| Operand::zero(result.repr())));
        }
    }

    pub(super) fn leave_function(&mut self, result: Option<Operand>) {
        let result = result.map(|operand| self.operand(operand));
        self.return_buffers();
        self.out.ins().return_(result.as_slice());
    }

    pub(super) fn control(&mut self) -> Value {
        self.address_constant(std::sync::Arc::as_ptr(&self.unit.options.control) as usize)
    }

    pub(super) fn address_constant(&mut self, address: usize) -> Value {
        self.out.ins().iconst(ADDRESS, address as i64)
    }

    pub(super) fn word(&mut self, value: u32) -> Value {
        self.out.ins().iconst(types::I32, i64::from(value))
    }

    pub(super) fn define(&mut self, temp: TempId, value: Value) {
        self.temps[temp] = Some(value);
        self.set_root(Holder::Temp(temp), value);
    }

    pub(super) fn operand(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Temp(temp) => self.temps[temp].expect("a temporary is defined before it is used"),
            Operand::Bool(value) => self.out.ins().iconst(types::I8, i64::from(value)),
            Operand::Int(value) => self.word(value as u32),
            Operand::Float(bits) => self.out.ins().f64const(f64::from_bits(bits)),
            Operand::String(id) => self.word(self.unit.layout.strings[id].0),
            Operand::Order(id) => self.word(self.unit.layout.orders[id].0),
            Operand::Zero(repr) => self.out.ins().iconst(machine_type(repr), 0),
        }
    }
}
