//! Making structs and taking them apart. A small one is handled as its scalars, so that it can stay in registers.

use super::Writer;
use super::location::{Location, record_of};
use super::unit::Leaf;
use super::value::Value;
use crate::abi::{Constant, Ty};
use crate::compiler::ir::{Binary, Operand, Place, Unary};
use crate::compiler::typed::ExprId;
use crate::source::Span;

fn place_of(whole: &Place, leaf: &Leaf) -> Place {
    Place { root: whole.root, steps: [&whole.steps[..], &leaf.steps].concat() }
}

impl Writer<'_, '_> {
    /// Those of a small struct, or else the value itself.
    pub(super) fn scalars(&mut self, value: Value, span: Span) -> Vec<Operand> {
        let ty = value.ty();
        let Some(leaves) = self.unit.leaves(&ty) else { return vec![self.operand(value, span)] };
        match value {
            Value::Scalars(_, scalars) => scalars,
            Value::Place(location) => {
                let whole = self.place(&location);
                leaves.iter().map(|leaf| self.code.load(leaf.ty.clone(), place_of(&whole, leaf))).collect()
            }
            _ if leaves.is_empty() => Vec::new(),
            _ => {
                let fields = 0..self.field_count(&ty);
                fields
                    .flat_map(|index| {
                        let field = self.field(value.clone(), index, span);
                        self.scalars(field, span)
                    })
                    .collect()
            }
        }
    }

    /// The opposite of `scalars`.
    pub(super) fn value_of(ty: &Ty, scalars: &[Operand]) -> Value {
        if ty.is_aggregate() {
            Value::Scalars(ty.clone(), scalars.to_vec())
        } else {
            Value::Scalar(ty.clone(), scalars[0])
        }
    }

    pub(super) fn store_scalars(&mut self, to: &Location, value: Value, span: Span) {
        let (scalars, whole) = (self.scalars(value, span), self.place(to));
        for (leaf, scalar) in self.unit.leaves(&to.ty).expect("it is small").iter().zip(scalars) {
            self.code.store(place_of(&whole, leaf), scalar);
        }
    }

    pub(super) fn field_count(&self, ty: &Ty) -> usize {
        self.unit.schema.records[record_of(ty)].fields.len()
    }

    pub(super) fn field(&mut self, whole: Value, index: usize, span: Span) -> Value {
        let fields = &self.program.schema.records[record_of(&whole.ty())].fields;
        let ty = &fields[index].ty;
        match whole {
            Value::Place(location) => Value::Place(location.field(index, &self.unit.schema)),
            Value::Constant(_, Constant::Elements(parts)) => {
                Value::Constant(ty.clone(), parts[index].clone())
            }
            Value::Scalars(_, scalars) => {
                let count = |ty: &Ty| self.unit.leaves(ty).map_or(1, |leaves| leaves.len());
                let first: usize = fields[..index].iter().map(|field| count(&field.ty)).sum();
                Self::value_of(ty, &scalars[first..][..count(ty)])
            }
            _ => self.blank_field(&fields[index], span),
        }
    }

    pub(super) fn construct(&mut self, ty: &Ty, given: &[ExprId], span: Span) -> Value {
        let (record, mut values) = (record_of(ty), self.values(given));
        for field in &self.program.schema.records[record].fields[given.len()..] {
            values.push(self.blank_field(field, span));
        }
        let whole = self.new_aggregate(ty.clone());
        for (index, value) in values.into_iter().enumerate() {
            self.store(&whole.field(index, &self.unit.schema), value, span);
        }
        self.finish_fields(&whole, given.len(), span);
        Value::Place(whole)
    }

    /// One side may be a float.
    pub(super) fn vector_operation(&mut self, operation: Binary, sides: [Value; 2], span: Span) -> Value {
        let ty = sides.iter().map(Value::ty).find(Ty::is_aggregate).expect("a side is a vector");
        let [left, right] = sides.map(|side| self.scalars(side, span));
        let pairs = left.into_iter().cycle().zip(right.into_iter().cycle()).take(2);
        Value::Scalars(ty, pairs.map(|(a, b)| self.code.binary(Ty::Float, operation, a, b)).collect())
    }

    pub(super) fn negated_vector(&mut self, vector: Value, span: Span) -> Value {
        let (ty, scalars) = (vector.ty(), self.scalars(vector, span));
        Value::Scalars(
            ty,
            scalars.into_iter().map(|each| self.code.unary(Ty::Float, Unary::Negate, each)).collect(),
        )
    }
}
