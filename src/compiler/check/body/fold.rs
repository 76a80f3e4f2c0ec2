//! Operators on constants. Numbers go through the optimiser's own folding, so that the two cannot disagree.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::abi::{Constant, Repr, Ty, float_text, int_power};
use crate::compiler::ir::{Binary, Operand, Unary, fold};
use crate::compiler::typed::Operator;

/// Past this, strings are joined at run time, where the memory limit applies. Constants that double one another
/// would otherwise fill the compiler's memory.
const MOST_JOINED_BYTES: usize = 64 << 20;

/// What keeps the cost of folding in proportion to the source.
#[derive(Default)]
pub struct Folding {
    /// Constant arrays as other types, by the address of the elements, which are kept alive here.
    pub(super) conversions: FxHashMap<(*const Constant, Ty), Converted>,
    joined_bytes: usize,
}

pub(super) struct Converted {
    pub _elements: Arc<[Constant]>,
    pub value: Value,
}

fn operand(value: &Value) -> Option<Operand> {
    Some(match *value.as_constant()? {
        Constant::Bool(value) => Operand::bool(value),
        Constant::Int(value) => Operand::Int(value),
        Constant::Float(value) => Operand::float(value),
        Constant::Char(value) => Operand::Int(value as i32),
        Constant::None => Operand::Zero(Repr::Wide),
        Constant::String(_) | Constant::Start | Constant::Elements(_) => return None,
    })
}

fn value(operand: Operand) -> Option<Value> {
    Some(match operand {
        Operand::Bool(value) => Value::bool(value != 0),
        Operand::Int(value) => Value::int(value),
        Operand::Float(bits) => Value::Constant(Ty::Float, Constant::Float(f64::from_bits(bits))),
        _ => return None,
    })
}

pub(super) fn unary(operation: Unary, a: &Value) -> Option<Value> {
    value(fold::unary(operation, operand(a)?)?)
}

pub(super) fn binary(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let float = |result| value(Operand::float(result));
    match (operator, left.as_constant()?, right.as_constant()?) {
        (Operator::Plain(Binary::Compare(test)), Constant::String(a), Constant::String(b)) => {
            Some(Value::bool(test.holds(a, b)))
        }
        (Operator::Plain(Binary::Remainder), &Constant::Float(a), &Constant::Float(b)) => {
            float(libm::fmod(a, b))
        }
        (Operator::Plain(operation), ..) => value(fold::binary(operation, operand(left)?, operand(right)?)?),
        (Operator::Power, &Constant::Int(a), &Constant::Int(b)) => int_power(a, b).map(Value::int),
        (Operator::Power, &Constant::Float(a), &Constant::Float(b)) => float(libm::pow(a, b)),
        _ => None,
    }
}

fn text(constant: &Constant) -> String {
    match constant {
        Constant::Bool(value) => value.to_string(),
        Constant::Int(value) => value.to_string(),
        Constant::Float(value) => float_text(*value),
        Constant::Char(value) => value.to_string(),
        Constant::String(value) => value.to_string(),
        Constant::None | Constant::Start | Constant::Elements(_) => String::new(),
    }
}

impl Folding {
    /// Joins `right` to `left` in place, so that a long run takes linear time. Returns whether it could.
    pub(super) fn join(&mut self, left: &mut Value, right: &Value) -> bool {
        let (Value::Constant(ty, so_far), Some(added)) = (left, right.as_constant()) else { return false };
        if self.joined_bytes >= MOST_JOINED_BYTES {
            return false;
        }
        let mut joined = match std::mem::replace(so_far, Constant::None) {
            Constant::String(string) => string,
            other => Arc::new(text(&other)),
        };
        let added = text(added);
        self.joined_bytes += added.len() + if Arc::strong_count(&joined) > 1 { joined.len() } else { 0 };
        Arc::make_mut(&mut joined).push_str(&added);
        *ty = Ty::String;
        *so_far = Constant::String(joined);
        true
    }
}
