//! Whether two values are equal, and the hash of a key, which must agree with the runtime's.

use super::location::record_of;
use super::target::Target;
use super::value::Value;
use super::{NOWHERE, Writer};
use crate::abi::{HASH_FACTOR, HASH_SHIFT, RecordId, Runtime, Ty};
use crate::compiler::ir::{Binary, Comparison, Operand, Unary};
use crate::source::Span;

impl Writer<'_, '_> {
    /// Both have one type, or are both references.
    pub(super) fn equal(&mut self, sides: [Value; 2], span: Span) -> Operand {
        match sides[0].ty() {
            ty if self.is_big(&ty) => {
                let [left, right] = sides.map(|side| self.location_of(side, span));
                self.lend(Target::Equal(record_of(&ty)), Ty::Bool, &[], &[&left, &right], span)
            }
            ty @ Ty::Record(_) => {
                let [left, right] = sides.map(|side| self.scalars(side, span));
                let leaves = self.unit.leaves(&ty).expect("it is small");
                let pairs = leaves.iter().zip(left.into_iter().zip(right));
                self.all_equal(
                    pairs.map(|(leaf, (a, b))| [a, b].map(|it| Value::Scalar(leaf.ty.clone(), it))).collect(),
                    span,
                )
            }
            ty => {
                let [left, right] = sides.map(|side| self.operand(side, span));
                if ty != Ty::String {
                    return self.code.compare(Comparison::Equal, left, right);
                }
                self.value_block(Ty::Bool, |this, label| {
                    this.code.break_if(Comparison::Equal, [left, right], label, Some(Operand::TRUE));
                    let lengths = [left, right].map(|text| this.code.unary(Ty::Int, Unary::TextLength, text));
                    this.code.break_if(Comparison::NotEqual, lengths, label, Some(Operand::FALSE));
                    let site = this.site(span);
                    let order = this.code.runtime(Ty::Int, Runtime::CompareText, &[left, right], site);
                    this.code.compare(Comparison::Equal, order, Operand::Int(0))
                })
            }
        }
    }

    fn all_equal(&mut self, pairs: Vec<[Value; 2]>, span: Span) -> Operand {
        self.value_block(Ty::Bool, |this, label| {
            for pair in pairs {
                let is_equal = this.equal(pair, span);
                this.code.break_unless(is_equal, label, Some(Operand::FALSE));
            }
            Operand::TRUE
        })
    }

    pub(super) fn compare_structs(&mut self, record: RecordId) {
        let (sides, schema) = ([(); 2].map(|()| self.take_lent(record)), &self.program.schema);
        self.set_result(&Ty::Bool);
        let fields = 0..schema.records[record].fields.len();
        let pairs = fields.map(|index| sides.each_ref().map(|side| Value::Place(side.field(index, schema))));
        let is_equal = self.all_equal(pairs.collect(), NOWHERE);
        self.return_value(Value::Scalar(Ty::Bool, is_equal), NOWHERE);
    }

    /// Takes each of a key's scalars into the hash so far.
    pub(super) fn hash(&mut self, so_far: Operand, key: Value, span: Span) -> Operand {
        let ty = key.ty();
        if self.is_big(&ty) {
            let key = self.location_of(key, span);
            return self.lend(Target::Hash(record_of(&ty)), Ty::Int, &[so_far], &[&key], span);
        }
        let types = self
            .unit
            .leaves(&ty)
            .map_or(vec![ty], |leaves| leaves.iter().map(|leaf| leaf.ty.clone()).collect());
        self.scalars(key, span).into_iter().zip(types).fold(so_far, |hash, (scalar, ty)| {
            let word = self.word_of(scalar, &ty, span);
            let mixed = self.code.int(Binary::Xor, word, hash);
            let product = self.code.int(Binary::Multiply, mixed, Operand::Int(HASH_FACTOR));
            let high = self.code.int(Binary::ShiftRight, product, Operand::Int(HASH_SHIFT));
            self.code.int(Binary::Xor, product, high)
        })
    }

    fn word_of(&mut self, scalar: Operand, ty: &Ty, span: Span) -> Operand {
        match ty {
            Ty::Bool => self.code.select(Ty::Int, scalar, [1, 0].map(Operand::Int)),
            Ty::Object(_) | Ty::None => self.code.unary(Ty::Int, Unary::ReferenceHash, scalar),
            Ty::String => self.value_block(Ty::Int, |this, label| {
                let (known, site) = (this.code.unary(Ty::Int, Unary::KnownHash, scalar), this.site(span));
                this.code.break_if(Comparison::Less, [known, Operand::Int(0)], label, Some(known));
                this.code.runtime(Ty::Int, Runtime::HashText, &[scalar], site)
            }),
            _ => scalar,
        }
    }

    pub(super) fn hash_struct(&mut self, record: RecordId) {
        let (so_far, key, schema) =
            (self.code.parameter(Ty::Int), self.take_lent(record), &self.program.schema);
        self.set_result(&Ty::Int);
        let fields =
            (0..schema.records[record].fields.len()).map(|index| Value::Place(key.field(index, schema)));
        let hash = fields.fold(so_far, |hash, field| self.hash(hash, field, NOWHERE));
        self.return_value(Value::Scalar(Ty::Int, hash), NOWHERE);
    }
}
