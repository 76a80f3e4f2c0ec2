//! The state that the lowering of one function shares.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Unit;
use super::frame::{Form, Frame, SLOT, Storage};
use super::out::{Label, Out, Register};
use crate::abi::wasm::WORLD;
use crate::abi::*;
use crate::compiler::ir::lifetimes::{Holder, Lifetimes, Subject};
use crate::compiler::ir::roots::{Roots, own_locals};
use crate::compiler::ir::{Function, LabelId, Operand, Stmt};

pub(super) struct Lowering<'a> {
    pub unit: &'a Unit<'a>,
    pub id: FuncId,
    /// Its place in the code's map, where a stackless form has one of its own.
    pub map_id: FuncId,
    pub function: &'a Function,
    pub form: Form,
    pub frame: Frame,
    pub out: Out,
    pub calls: IdVec<CallId, CallPoint>,
    pub labels: FxHashMap<LabelId, Label>,
    pub points: Points,
    /// For addresses and counts that last no longer than one statement.
    pub scratch: [Register; 2],
    /// The fuel of a loop that has nothing inside it to burn any.
    pub own_fuel: Register,
}

/// The statements at which the function can be left and come back to. They are numbered from 1, in order of the text.
pub(super) struct Points {
    /// Holds the number of the point that is being made for, and 0 otherwise.
    pub wanted: Register,
    pub own: FxHashMap<*const Stmt, (u32, Position)>,
    /// For each statement that is or holds any, their numbers.
    pub within: FxHashMap<*const Stmt, Range<u32>>,
    /// The most registers that one of them keeps.
    pub most_kept: u32,
}

impl Points {
    fn find_within(&mut self, body: &[Stmt], next: &mut u32) {
        for stmt in body {
            let first = *next;
            *next += u32::from(self.own.contains_key(&std::ptr::from_ref(stmt)));
            stmt.bodies().for_each(|inner| self.find_within(inner, next));
            self.within.extend((first < *next).then_some((std::ptr::from_ref(stmt), first..*next)));
        }
    }
}

impl<'a> Lowering<'a> {
    /// Lowers the body. The way in comes later, when the size of the frame is known.
    pub fn of(unit: &'a Unit, id: FuncId, map_id: FuncId, form: Form) -> Lowering<'a> {
        let function = &unit.program.functions[id];
        let (in_frame, too_big) = own_locals(function);
        let roots = match unit.may_collect.function(id) {
            true => Roots::of(function, &unit.may_collect, |local| in_frame.binary_search(&local).is_err()),
            false => Roots::default(),
        };
        // A recursive function is called often enough as it is, and a giant one would gain nothing.
        let moves_to_better_code = !unit.recursive.contains(&id) && !function.is_giant();
        let is_point = |stmt: &Stmt| match form {
            Form::Direct => moves_to_better_code && matches!(stmt, Stmt::Loop { poll: Some(_), .. }),
            Form::Stackless => stmt.callee().is_some_and(|callee| unit.stackless_slot(callee).is_some()),
        };
        let lifetimes = Lifetimes::of(function, Subject::Scalars, &is_point);
        let mut frame = Frame::new(function, form, roots, &lifetimes, &in_frame);
        too_big.into_iter().for_each(|local| frame.add_buffer(local, WORLD + size_of32::<Buffer>()));
        let [wanted, own_fuel, scratch @ ..] = [(); 4].map(|()| frame.new_register(Repr::Word));
        let own =
            lifetimes.marks.into_iter().zip(1..).map(|((stmt, at), number)| (stmt, (number, at))).collect();
        let mut points = Points { wanted, own, within: FxHashMap::default(), most_kept: 0 };
        points.find_within(&function.body, &mut 1);

        let (out, calls, labels) = Default::default();
        let mut lowering = Lowering {
            unit,
            id,
            map_id,
            function,
            form,
            frame,
            out,
            calls,
            labels,
            points,
            scratch,
            own_fuel,
        };
        lowering.body(&function.body);
        // Only the end of a branch that no value can take gets here.
        lowering.leave_function((function.result != Ty::Void).then(|| Operand::zero(function.result.repr())));
        lowering
    }

    /// An upper estimate, from what V8 and SpiderMonkey take before they optimise.
    pub fn browser_frame_bytes(&self) -> u32 {
        const FIXED: u32 = 96;
        FIXED + SLOT * self.frame.registers.len() as u32
    }

    /// Sets a temporary or a local to the value on the stack, and shows it to the collector if that may need it.
    pub fn assign(&mut self, holder: Holder) {
        let Some(Storage::Register(register)) = self.frame.storage(holder) else {
            unreachable!("every scalar that is set has a register")
        };
        self.out.set(register);
        if let Some(offset) = self.frame.root(holder) {
            self.out.get(self.frame.base).get(register).store(Repr::Handle, offset);
        }
    }

    /// Puts it on the stack.
    pub fn operand(&mut self, operand: Operand) -> &mut Out {
        match operand {
            Operand::Temp(temp) => match self.frame.storage(Holder::Temp(temp)) {
                Some(Storage::Register(register)) => _ = self.out.get(register),
                _ => _ = self.out.ins().unreachable(),
            },
            Operand::Bool(value) => _ = self.out.word(value.into()),
            Operand::Int(value) => _ = self.out.word(value as u32),
            Operand::Float(bits) => _ = self.out.ins().f64_const(wasm_encoder::Ieee64::new(bits)),
            Operand::String(id) => _ = self.out.word(self.unit.layout.strings[id].0),
            Operand::Order(id) => _ = self.out.word(self.unit.layout.orders[id].0),
            Operand::Zero(Repr::Wide) => _ = self.out.ins().i64_const(0),
            Operand::Zero(Repr::Float) => return self.operand(Operand::float(0.0)),
            Operand::Zero(_) => _ = self.out.word(0),
        }
        &mut self.out
    }
}
