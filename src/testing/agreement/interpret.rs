//! The IR's meaning, as plainly as it can be said.

use std::collections::HashMap;

use super::machine::Machine;
use super::value::{Items, Kind, SLOTS, Value, Variable, variable};
use crate::abi::*;
use crate::compiler::ir::*;
use crate::source::Span;

/// What the program printed at start-up and in each frame, and where it faulted.
pub fn run(program: &Program, frames: usize) -> (Vec<String>, Option<Span>) {
    let (mut machine, mut printed) = (Machine::new(&program.schema), Vec::new());
    let Entries { start, step, draw, .. } = program.entries;
    let outcome =
        std::iter::once(vec![start]).chain(vec![vec![step, draw]; frames]).try_for_each(|entries| {
            let outcome = entries
                .into_iter()
                .try_for_each(|entry| call(program, &mut machine, entry, Vec::new()).map(drop));
            printed.push(std::mem::take(&mut machine.printed));
            machine.end_frame();
            outcome
        });
    (printed, outcome.err().and_then(|site: SiteId| program.sites[site].span))
}

enum Leaving {
    Break(LabelId, Option<Value>),
    Fault(SiteId),
}

/// A variable, and the indices of a part of it.
#[derive(Clone)]
struct Spot(Variable, Vec<usize>);

impl Spot {
    fn with<T>(&self, work: impl FnOnce(&mut Value) -> T) -> T {
        work(self.1.iter().fold(&mut *self.0.borrow_mut(), |value, &index| &mut value.elements()[index]))
    }

    fn get(&self) -> Value {
        self.with(|value| value.clone())
    }

    fn holding(value: Value) -> Spot {
        Spot(variable(value), Vec::new())
    }
}

struct Frame<'a, 'm> {
    program: &'a Program,
    machine: &'m mut Machine<'a>,
    function: &'a Function,
    temps: HashMap<TempId, Value>,
    locals: IdVec<LocalId, Spot>,
}

fn call<'a>(
    program: &'a Program,
    machine: &mut Machine<'a>,
    id: FuncId,
    arguments: Vec<Spot>,
) -> Result<Option<Value>, SiteId> {
    let function = &program.functions[id];
    let locals = function.locals.map(|ty| Spot::holding(Value::zero(ty, &program.schema)));
    let mut frame = Frame { program, machine, function, temps: HashMap::new(), locals };
    for (&parameter, argument) in function.parameters.iter().zip(arguments) {
        match parameter {
            Parameter::Value(temp) => _ = frame.temps.insert(temp, argument.get()),
            Parameter::Aggregate(local) => frame.locals[local] = argument,
        }
    }
    match frame.body(&function.body) {
        Err(Leaving::Break(LabelId::RETURN, result)) => Ok(result),
        Err(Leaving::Fault(site)) => Err(site),
        _ => panic!("`{}` did not return", function.name),
    }
}

impl Frame<'_, '_> {
    fn body(&mut self, body: &[Stmt]) -> Result<(), Leaving> {
        body.iter().try_for_each(|stmt| {
            let value = self.statement(stmt)?;
            self.temps.extend(stmt.result().zip(value));
            Ok(())
        })
    }

    fn statement(&mut self, stmt: &Stmt) -> Result<Option<Value>, Leaving> {
        let require = |holds: bool, site: &SiteId| if holds { Ok(()) } else { Err(Leaving::Fault(*site)) };
        match stmt {
            Stmt::Let(_, op) => return Ok(Some(self.operation(op))),
            Stmt::Deref { reference, site, .. } => {
                return require(self.is_usable(*reference), site).map(|()| Some(self.value(*reference)));
            }
            Stmt::Check { check: Check::Index { index, length, .. }, site } => {
                require((0..self.value(*length).word()).contains(&self.value(*index).word()), site)?;
            }
            Stmt::Check { check: Check::Divisor { divisor, .. }, site } => {
                require(self.value(*divisor).word() != 0, site)?
            }
            Stmt::Store { place: Place { root: Root::Length(list), .. }, value, .. } => {
                self.list(*list).length.set(self.value(*value).word() as usize);
            }
            Stmt::Store { place, value, .. } => self.set(place, self.value(*value)),
            Stmt::Copy { to, from } => self.set(to, self.spot(from).get()),
            Stmt::Clear(place) => self.set(
                place,
                Value::zero(self.function.place_ty(place, &self.program.schema), &self.program.schema),
            ),
            Stmt::Call(call) => return self.call(call).map_err(Leaving::Fault),
            Stmt::If { condition, then, otherwise } => {
                self.body(if matches!(self.value(*condition), Value::Byte(0)) { otherwise } else { then })?;
            }
            Stmt::Switch { value, cases } => {
                let value = self.value(*value).word() as u32;
                cases
                    .iter()
                    .filter(|(values, _)| values.contains(&value))
                    .try_for_each(|(_, body)| self.body(body))?;
            }
            Stmt::Block { label, body, .. } | Stmt::Loop { label, body, .. } => loop {
                match self.body(body) {
                    Err(Leaving::Break(to, value)) if to == *label => return Ok(value),
                    Ok(()) if matches!(stmt, Stmt::Loop { .. }) => {}
                    other => return other.map(|()| None),
                }
            },
            Stmt::Break(label, value) => {
                return Err(Leaving::Break(*label, value.map(|each| self.value(each))));
            }
        }
        Ok(None)
    }

    fn call(&mut self, statement: &Call) -> Result<Option<Value>, SiteId> {
        let spots = statement.arguments.iter().map(|argument| match argument {
            Argument::Value(value) => Spot::holding(self.value(*value)),
            Argument::Aggregate(place) => self.spot(place),
        });
        let spots: Vec<Spot> = spots.collect();
        let values: Vec<Value> = spots.iter().map(Spot::get).collect();
        match &statement.callee {
            Callee::Function(id) => {
                let shown = |site: SiteId| {
                    if self.program.sites[site].span.is_some() { site } else { statement.site }
                };
                return call(self.program, self.machine, *id, spots).map_err(shown);
            }
            Callee::Runtime(operation) => {
                return self.machine.runtime(*operation, &values).map(Some).ok_or(statement.site);
            }
            Callee::Host(host) => self.machine.host(host.function.name, &values),
            Callee::Native(name) => self.machine.host(name, &values),
        }
        Ok(None)
    }

    fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Temp(temp) => self.temps[&temp].clone(),
            Operand::Bool(byte) => Value::Byte(byte),
            Operand::Int(word) => Value::Word(word),
            Operand::Float(bits) => Value::Float(f64::from_bits(bits)),
            Operand::String(id) => Value::Text(self.program.schema.strings[id].as_str().into()),
            Operand::Order(id) => Value::List(self.machine.orders[id].clone()),
            Operand::Zero(_) => Value::Object(None),
        }
    }

    fn list(&self, operand: Operand) -> std::rc::Rc<Items> {
        if let Value::List(list) = self.value(operand) { list } else { panic!("not a list") }
    }

    fn object(&self, operand: Operand) -> Option<&super::machine::Object> {
        if let Value::Object(id) = self.value(operand) {
            id.map(|id| &self.machine.objects[id])
        } else {
            panic!("not an object")
        }
    }

    fn is_usable(&self, reference: Operand) -> bool {
        self.object(reference).is_some_and(|object| object.is_usable)
    }

    fn set(&self, place: &Place, value: Value) {
        self.spot(place).with(|old| *old = value);
    }

    fn spot(&self, place: &Place) -> Spot {
        let (whole, node) =
            (|variable: &Variable| Spot(variable.clone(), Vec::new()), |node| self.object(node).unwrap());
        let mut spot = match place.root {
            Root::Local(local) => self.locals[local].clone(),
            Root::Global(global) => whole(&self.machine.globals[global]),
            Root::Table(table) => Spot::holding(Value::constant(
                &self.program.schema.tables[table].0,
                Some(&self.program.schema.tables[table].1),
                &self.program.schema,
            )),
            Root::Member(object, member) => whole(&node(object).members[&member]),
            Root::Life(object) => whole(&node(object).life),
            Root::Watched(object) => whole(&node(object).watched),
            Root::Item(items, index) => {
                let item = Spot(self.list(items).slots.clone(), vec![self.value(index).word() as usize]);
                let (schema, root) = (&self.program.schema, place.root.into());
                // New room in a list has no shape, and a struct may be stored there field by field.
                item.with(|value| {
                    if let (Value::Byte(_), ty @ Ty::Record(_)) =
                        (&value, self.function.place_ty(&root, schema))
                    {
                        *value = Value::zero(ty, schema);
                    }
                });
                item
            }
            Root::Length(list) => Spot::holding(Value::Word(self.list(list).length.get() as i32)),
            Root::Capacity(list) => {
                Spot::holding(Value::Word(self.list(list).slots.borrow_mut().elements().len() as i32))
            }
            Root::Items(list) => Spot::holding(self.value(list)),
            Root::Map(map, field) => Spot::holding(match (field, &*self.list(map)) {
                (MapField::Slots, map) => Value::List(map.table()),
                (MapField::Mask, _) => Value::Word(SLOTS as i32 - 1),
                (MapField::Version, Items { kind: Kind::Map { version, .. }, .. }) => {
                    Value::Word(version.get())
                }
                (_, map) => Value::Word(map.length.get() as i32),
            }),
            Root::Code(closure) => Spot::holding(Value::Word(match self.value(closure) {
                Value::List(list) if let Kind::Closure(id) = list.kind => ClosureCode::of(id).0 as i32,
                _ => 0,
            })),
        };
        spot.1.extend(place.steps.iter().map(|&step| match step {
            Step::Element(index) => self.value(index).word() as usize,
            Step::Field(_, field) => field,
        }));
        spot
    }

    fn operation(&self, op: &Op) -> Value {
        use Value::*;
        match *op {
            Op::Use(a) => self.value(a),
            Op::Load(ref place) => self.spot(place).get(),
            Op::Select(condition, a, b) => {
                self.value(if matches!(self.value(condition), Byte(0)) { b } else { a })
            }
            Op::Binary(operation, a, b) => binary(operation, self.value(a), self.value(b)),
            Op::Unary(operation, a) => match (operation, self.value(a)) {
                (Unary::Not, Byte(a)) => Byte((a == 0).into()),
                (Unary::Negate, Word(a)) => Word(a.wrapping_neg()),
                (Unary::Negate, Float(a)) => Float(-a),
                (Unary::Complement, Word(a)) => Word(!a),
                (Unary::IntToFloat, Word(a)) => Float(a.into()),
                (Unary::FloatToInt, Float(a)) => Word(a as i32),
                (Unary::Sqrt, Float(a)) => Float(a.sqrt()),
                (Unary::TextLength, Text(text)) => Word(text.chars().count() as i32),
                (Unary::KnownHash, _) => Word(0),
                (Unary::ReferenceHash, Object(id)) => Word(id.unwrap_or(0) as i32),
                (Unary::ReferenceTo, node) => node,
                (Unary::NodeAt, Word(id)) => Object(Some(id as usize)),
                (Unary::TypeOf, _) => Word(self.object(a).map_or(0, |object| object.ty.0 as i32)),
                (Unary::IsUsable, _) => Byte(self.is_usable(a).into()),
                other => panic!("the interpreter cannot do {other:?}"),
            },
        }
    }
}

fn binary(operation: Binary, a: Value, b: Value) -> Value {
    use Binary::*;
    use Value::*;
    match (operation, a, b) {
        (Compare(test), Byte(a), Byte(b)) => Byte(test.holds(a, b).into()),
        (Compare(test), Word(a), Word(b)) => Byte(test.holds(a, b).into()),
        (Compare(test), Float(a), Float(b)) => Byte(test.holds(a, b).into()),
        (Compare(test), Object(a), Object(b)) => Byte(test.holds(a, b).into()),
        (Compare(test), Text(a), Text(b)) => Byte(test.holds(a, b).into()),
        // A closure, and `none`.
        (Compare(test), List(_), Text(_)) => Byte(test.holds(1, 0).into()),
        (And, Byte(a), Byte(b)) => Byte(a & b),
        (Or, Byte(a), Byte(b)) => Byte(a | b),
        (Add, Float(a), Float(b)) => Float(a + b),
        (Subtract, Float(a), Float(b)) => Float(a - b),
        (Multiply, Float(a), Float(b)) => Float(a * b),
        (Divide, Float(a), Float(b)) => Float(a / b),
        (_, Word(a), Word(b)) => {
            let (a, b) = (i64::from(a), i64::from(b));
            Word(match operation {
                Add => a + b,
                Subtract => a - b,
                Multiply => a * b,
                Divide => a / b,
                Remainder => a % b,
                And => a & b,
                Or => a | b,
                Xor => a ^ b,
                ShiftLeft => a << (b & 31),
                ShiftRight => a >> (b & 31),
                _ => panic!("only the optimiser makes {operation:?}"),
            } as i32)
        }
        other => panic!("the interpreter cannot do {other:?}"),
    }
}
