//! Trades branches that are hard to predict for a little more arithmetic.
//!
//! An `if` that only picks between two ints becomes a choice with no branch. Two tests of floats in a row become one,
//! since in `left < x && x < right` each half is a toss-up while the whole nearly always goes one way.

use crate::abi::*;
use crate::compiler::ir::*;

/// Both arms are computed, so each must be short.
const LONGEST_ARM: usize = 3;

pub(super) fn convert(function: &mut Function) {
    let mut body = std::mem::take(&mut function.body);
    convert_in(&mut body, function);
    function.body = body;
}

fn convert_in(body: &mut Body, function: &mut Function) {
    for mut stmt in std::mem::take(body) {
        stmt.bodies_mut().for_each(|inner| convert_in(inner, function));
        match choice(&stmt, function) {
            Some(straight) => body.extend(straight),
            None => {
                body.push(stmt);
                merge_tests(body, function);
            }
        }
    }
}

/// Merges the guard that ends the body into the one before it.
fn merge_tests(body: &mut Body, function: &mut Function) -> Option<()> {
    let compares_floats = |at: usize, condition: Operand| {
        matches!(body.get(at.wrapping_sub(1)), Some(&Stmt::Let(temp, Op::Binary(Binary::Compare(_), a, _)))
            if Operand::Temp(temp) == condition && function.repr(a) == Repr::Float)
    };
    let (last, before) = body.split_last()?;
    let (second, breaks_on, label) =
        last.as_guard().filter(|&(condition, ..)| compares_floats(before.len(), condition))?;
    // No type is tested between the two, so a node's members are as safe to read after one as after the other.
    let is_cheap = |stmt: &&Stmt| match stmt {
        Stmt::Let(_, Op::Load(place @ Place { root: Root::Member(..), .. })) => place.has_only_fields(),
        Stmt::Let(_, Op::Binary(Binary::Compare(_), ..)) => true,
        _ => is_harmless(stmt),
    };
    let between = before.iter().rev().take(LONGEST_ARM + 1).take_while(is_cheap).count();
    let at = before.len().checked_sub(between + 1)?;
    let (first, ..) = before[at]
        .as_guard()
        .filter(|&(first, on, to)| (on, to) == (breaks_on, label) && compares_floats(at, first))?;

    let (mut merged, both) = (body.remove(at), function.temps.push(Ty::Bool));
    body.pop();
    body.push(Stmt::Let(both, Op::Binary(if breaks_on { Binary::Or } else { Binary::And }, first, second)));
    merged.operands_mut(|condition| *condition = Operand::Temp(both));
    body.push(merged);
    Some(())
}

/// Whether it is quick, and safe to run when the branch would not have.
fn is_harmless(stmt: &Stmt) -> bool {
    use Binary::*;
    match stmt {
        Stmt::Let(_, Op::Load(place)) => {
            place.has_only_fields() && matches!(place.root, Root::Local(_) | Root::Global(_))
        }
        Stmt::Let(_, Op::Binary(operation, ..)) => {
            matches!(operation, Add | Subtract | And | Or | Xor | ShiftLeft | ShiftRight)
        }
        Stmt::Let(_, Op::Unary(operation, _)) => {
            matches!(operation, Unary::Negate | Unary::Not | Unary::Complement)
        }
        _ => false,
    }
}

/// An arm's last statement, and the harmless ones before it.
fn split(arm: &[Stmt]) -> Option<(&Stmt, &[Stmt])> {
    arm.split_last().filter(|(_, before)| before.len() <= LONGEST_ARM && before.iter().all(is_harmless))
}

fn choice(stmt: &Stmt, function: &mut Function) -> Option<Body> {
    // Processors have no such instruction for floats.
    let selects = |value: &Operand| matches!(function.repr(*value), Repr::Word | Repr::Byte);
    if let Stmt::Block { label, result: Some(result), body } = stmt {
        let (Stmt::If { condition, then, otherwise }, rest) = body.split_first()? else { return None };
        let arm = |own: &[Stmt]| match split(if own.is_empty() { rest } else { own })? {
            (Stmt::Break(to, Some(value)), before) if to == label && selects(value) => {
                Some((*value, before.to_vec()))
            }
            _ => None,
        };
        let ((a, first), (b, second)) =
            (arm(then)?, arm(otherwise).filter(|_| !then.is_empty() || !otherwise.is_empty())?);
        return Some([first, second, vec![Stmt::Let(*result, Op::Select(*condition, a, b))]].concat());
    }
    let Stmt::If { condition, then, otherwise } = stmt else { return None };
    let ((Stmt::Store { place, value: a, .. }, first), (Stmt::Store { place: other, value: b, .. }, second)) =
        (split(then)?, split(otherwise)?)
    else {
        return None;
    };
    if place != other || !selects(a) {
        return None;
    }
    let chosen = function.temps.push(if function.repr(*a) == Repr::Word { Ty::Int } else { Ty::Bool });
    let store = Stmt::Store { place: place.clone(), value: Operand::Temp(chosen) };
    Some([first, second, &[Stmt::Let(chosen, Op::Select(*condition, *a, *b)), store]].concat())
}
