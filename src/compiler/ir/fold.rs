//! Operations on constants, for the checker's constant expressions and for the optimiser.

use super::{Binary, Operand, Unary};

pub fn unary(op: Unary, a: Operand) -> Option<Operand> {
    Some(match (op, a) {
        (Unary::Not, Operand::Bool(a)) => Operand::bool(a == 0),
        (Unary::Negate, Operand::Int(a)) => Operand::Int(a.wrapping_neg()),
        (Unary::Complement, Operand::Int(a)) => Operand::Int(!a),
        (Unary::IntToFloat, Operand::Int(a)) => Operand::float(a.into()),
        (_, Operand::Float(bits)) => {
            let a = f64::from_bits(bits);
            match op {
                Unary::FloatToInt => Operand::Int(a as i32),
                Unary::Negate => Operand::float(-a),
                Unary::Sqrt => Operand::float(a.sqrt()),
                Unary::Floor => Operand::float(a.floor()),
                Unary::Ceil => Operand::float(a.ceil()),
                Unary::FloatAbs => Operand::float(a.abs()),
                _ => return None,
            }
        }
        _ => return None,
    })
}

pub fn binary(op: Binary, a: Operand, b: Operand) -> Option<Operand> {
    match (a, b) {
        (Operand::Int(a), Operand::Int(b)) => ints(op, a, b),
        (Operand::Float(a), Operand::Float(b)) => floats(op, f64::from_bits(a), f64::from_bits(b)),
        (Operand::Bool(a), Operand::Bool(b)) => match op {
            Binary::And => Some(Operand::Bool(a & b)),
            Binary::Or => Some(Operand::Bool(a | b)),
            Binary::Compare(test) => Some(Operand::bool(test.holds(a, b))),
            _ => None,
        },
        (Operand::Zero(_), Operand::Zero(_)) => ints(op, 0, 0),
        _ => None,
    }
}

fn ints(op: Binary, a: i32, b: i32) -> Option<Operand> {
    Some(Operand::Int(match op {
        Binary::Add => a.wrapping_add(b),
        Binary::Subtract => a.wrapping_sub(b),
        Binary::Multiply => a.wrapping_mul(b),
        Binary::Divide | Binary::DivideNatural => (b != 0).then(|| a.wrapping_div(b))?,
        Binary::Remainder | Binary::RemainderNatural => (b != 0).then(|| a.wrapping_rem(b))?,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::ShiftLeft => a.wrapping_shl(b as u32),
        Binary::ShiftRight => a.wrapping_shr(b as u32),
        Binary::Compare(test) => return Some(Operand::bool(test.holds(a, b))),
    }))
}

fn floats(op: Binary, a: f64, b: f64) -> Option<Operand> {
    Some(Operand::float(match op {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        Binary::Compare(test) => return Some(Operand::bool(test.holds(a, b))),
        _ => return None,
    }))
}
