//! The walk over expressions, and members, indexing and assignment.

use super::Writer;
use super::location::{Access, Location};
use super::target::Missing;
use super::value::Value;
use crate::abi::{Constant, FaultCode, Runtime, Ty};
use crate::compiler::ir::{Binary, Check, MapField, Operand, Root, Stmt, Unary};
use crate::compiler::typed::{Expr, ExprId, ExprKind, Operation, Operator};
use crate::source::Span;

impl Writer<'_, '_> {
    /// A place is left unread.
    pub(super) fn expr(&mut self, mut id: ExprId) -> Value {
        let (exprs, mut pending) = (&self.body.exprs, Vec::new());
        while let ExprKind::Apply(first, operation) = &exprs[id].kind {
            pending.push((operation, &exprs[id]));
            id = *first;
        }
        let first = self.start(&exprs[id]);
        pending.into_iter().rev().fold(first, |value, (operation, expr)| self.apply(value, operation, expr))
    }

    /// Evaluates and reads.
    pub(super) fn value(&mut self, id: ExprId) -> Value {
        let value = self.expr(id);
        self.read(value, self.body.exprs[id].span)
    }

    pub(super) fn values(&mut self, ids: &[ExprId]) -> Vec<Value> {
        ids.iter().map(|&each| self.value(each)).collect()
    }

    pub(super) fn scalar(&mut self, id: ExprId) -> Operand {
        let value = self.expr(id);
        self.operand(value, self.body.exprs[id].span)
    }

    /// An expression that has no first operand.
    fn start(&mut self, Expr { kind, ty, span }: &Expr) -> Value {
        match kind {
            ExprKind::Nothing => Value::Void,
            ExprKind::Constant(Constant::Start) => self.starting_value(ty, *span),
            ExprKind::Constant(constant) => Value::Constant(ty.clone(), constant.clone()),
            ExprKind::This => self.this_at(*span),
            ExprKind::Local(local) => Value::Place(self.locals[local].clone()),
            ExprKind::Global(global) => {
                Value::Place(Location::new(ty.clone(), Root::Global(*global), Access::Writable))
            }
            ExprKind::Elements(elements) => self.elements(elements, ty, *span),
            ExprKind::Entries(parts) => Value::Scalar(
                ty.clone(),
                self.new_map(ty, parts.len(), *span, |this, at, _| this.value(parts[at])),
            ),
            ExprKind::Construct(given) => self.construct(ty, given, *span),
            ExprKind::Closure(id, held) => self.closure(*id, held, *span),
            ExprKind::Wait(kind, operand) => self.wait(*kind, *operand, *span),
            ExprKind::Start { call, owner } => self.start_task(*call, *owner, *span),
            ExprKind::Call(call) => {
                let arguments = self.values(&call.arguments);
                self.call(&call.callee, None, arguments, ty, *span)
            }
            ExprKind::Create { ty, event, arguments } => self.create(*ty, *event, arguments, *span),
            ExprKind::Logic { decides, first, later } => {
                Value::Scalar(Ty::Bool, self.logic(*decides, *first, later))
            }
            ExprKind::Conditional { test, sides } => {
                let test = self.scalar(*test);
                self.choose(test, ty, *span, |this, side| this.expr(sides[side]))
            }
            ExprKind::Apply(..) => unreachable!("the caller follows first operands"),
        }
    }

    fn apply(&mut self, first: Value, operation: &Operation, expr: &Expr) -> Value {
        let (ty, span) = (&expr.ty, expr.span);
        let operand = match operation {
            Operation::Read => return self.read(first, span),
            Operation::Convert => return self.convert(first, ty, span),
            Operation::Then(constant) => return Value::Constant(ty.clone(), constant.clone()),
            Operation::Index(index) => return self.index(first, *index, span),
            Operation::Entry(key) => return self.index_map(first, *key, Missing::Add, span),
            Operation::Field(field) => return self.field(first, *field, span),
            Operation::Member { member, object } => {
                let root = Root::Member(self.node_for(first, *object, Some(span)), *member);
                return Value::Place(Location::new(ty.clone(), root, Access::Writable));
            }
            Operation::StructMethod(call) => return self.struct_method(first, call, ty, span),
            Operation::Invoke(arguments) => return self.invoke_value(first, arguments, span),
            Operation::Map(method) => return self.map_method(first, *method, ty, span),
            Operation::Method { call, object } => return self.method(first, *object, call, ty, span),
            Operation::List(method) => return self.list_method(first, *method, span),
            Operation::Downcast(to) => return self.call_downcast(first, *to, span),
            Operation::Remove { runs_event } => return self.remove(first, *runs_event, span),
            Operation::Bind(binding) => return self.bind(Runtime::Bind, first, binding, span),
            Operation::Unbind(binding) => return self.bind(Runtime::Unbind, first, binding, span),
            Operation::Assign(source) => {
                let (place, value) = (first.into_location(), self.expr(*source));
                self.store(&place, value, span);
                return Value::Place(place);
            }
            Operation::Update(operator, source) => {
                let mut place = first.into_location();
                self.update(&mut place, *operator, *source, span);
                return Value::Place(place);
            }
            Operation::UpdateAfter(operator, source) => {
                return self.update(&mut first.into_location(), *operator, *source, span);
            }
            Operation::Binary(operator, right) => {
                let (left, right) = (self.read(first, span), self.value(*right));
                return self.binary(*operator, left, right, ty, span);
            }
            Operation::Unary(_) if ty.is_aggregate() => return self.negated_vector(first, span),
            Operation::Unary(operation) => {
                let operand = self.operand(first, span);
                self.code.unary(ty.clone(), *operation, operand)
            }
            Operation::Square => {
                let operand = self.operand(first, span);
                self.code.binary(ty.clone(), Binary::Multiply, operand, operand)
            }
            Operation::Length => self.length(first, span),
            Operation::Text => self.text(first, span),
            Operation::ToEnum => self.enum_from_int(first, ty, span),
        };
        Value::Scalar(ty.clone(), operand)
    }

    /// Returns the value from before.
    fn update(&mut self, place: &mut Location, operator: Operator, source: ExprId, span: Span) -> Value {
        self.find_now(place);
        let (old, value) = (self.read(Value::Place(place.clone()), span), self.value(source));
        let new = self.binary(operator, old.clone(), value, &place.ty, span);
        self.store(place, new, span);
        old
    }

    /// Of a string, a list or a map.
    pub(super) fn length(&mut self, value: Value, span: Span) -> Operand {
        let (ty, handle) = (value.ty(), self.operand(value, span));
        match ty {
            Ty::String => self.code.unary(Ty::Int, Unary::TextLength, handle),
            Ty::Map(_) => self.code.load(Ty::Int, Root::Map(handle, MapField::Count)),
            _ => self.code.load(Ty::Int, Root::Length(handle)),
        }
    }

    fn index(&mut self, sequence: Value, index: ExprId, span: Span) -> Value {
        let ty = sequence.ty();
        if let Ty::Map(_) = ty {
            return self.index_map(sequence, index, Missing::Fault, span);
        }
        let sequence = if ty.is_array() { sequence } else { self.read(sequence, span) };
        let (index, site) = (self.scalar(index), self.site(span));
        let check = |length, code| Stmt::Check { check: Check::Index { index, length, code }, site };
        match &ty {
            Ty::Array(_, length) => {
                let array = self.location_of(sequence, span);
                self.code.emit(check(Operand::Int(*length as i32), FaultCode::ArrayIndex));
                Value::Place(array.element(index))
            }
            Ty::List(element) => {
                let list = self.operand(sequence, span);
                self.check_list_index(list, index, site);
                Value::Place(Location::item(element, list, index, site))
            }
            _ => {
                let (text, length) = (self.operand(sequence.clone(), span), self.length(sequence, span));
                self.code.emit(check(length, FaultCode::StringIndex));
                Value::Scalar(Ty::Char, self.code.runtime(Ty::Char, Runtime::CharAt, &[text, index], site))
            }
        }
    }

    fn elements(&mut self, elements: &[ExprId], ty: &Ty, span: Span) -> Value {
        let element = ty.element().expect("only arrays and lists have elements");
        let values = self.values(elements);
        let array = self.new_aggregate(Ty::array(element.clone(), values.len() as u32));
        for (index, value) in values.into_iter().enumerate() {
            self.store(&array.element(Operand::Int(index as i32)), value, span);
        }
        self.convert(Value::Place(array), ty, span)
    }
}
