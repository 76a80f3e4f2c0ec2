//! Trades branches that are hard to predict for a little more arithmetic.
//!
//! An `if` that only picks between two ints, or the lesser of two floats, becomes a choice with no branch, and so does a
//! `switch` that only picks a constant. Two tests of floats in a row become one,
//! since in `left < x && x < right` each half is a toss-up while the whole nearly always goes one way.

use crate::abi::*;
use crate::compiler::ir::*;

/// Both arms are computed, so each must be short.
const LONGEST_ARM: usize = 3;
/// Trying so many values takes about as long as one jump that is mispredicted half the time.
const MOST_CASES: usize = 8;

pub(super) fn convert(function: &mut Function) {
    let mut body = std::mem::take(&mut function.body);
    convert_in(&mut body, function);
    function.body = body;
}

fn convert_in(body: &mut Body, function: &mut Function) {
    for mut stmt in std::mem::take(body) {
        stmt.bodies_mut().for_each(|inner| convert_in(inner, function));
        if let Stmt::Block { label, result: None, body } = &mut stmt {
            remove_last_guard(body, *label, function);
        }
        match choice(&stmt, body.last(), function) {
            Some(straight) => body.extend(straight),
            None => {
                body.push(stmt);
                merge_tests(body, function);
                choose_constant(body, function);
            }
        }
    }
}

/// For a body that ends with a `switch` and then its default.
fn choose_constant(body: &mut Body, function: &mut Function) -> Option<()> {
    let [.., Stmt::Switch { value, cases }, Stmt::Break(label, Some(default @ Operand::Int(_)))] = &body[..]
    else {
        return None;
    };
    let (value, label, mut chosen, mut answers) = (*value, *label, *default, Vec::new());
    for (keys, arm) in cases {
        let [Stmt::Break(to, Some(answer @ Operand::Int(_)))] = arm[..] else { return None };
        (to == label).then(|| answers.extend(keys.iter().map(|&key| (Operand::Int(key as i32), answer))))?;
    }
    if answers.len() > MOST_CASES || function.repr(value) != Repr::Word {
        return None;
    }
    body.truncate(body.len() - 2);
    for (key, answer) in answers.into_iter().rev() {
        let [is_it, next] = [Ty::Bool, Ty::Int].map(|ty| function.temps.push(ty));
        body.push(Stmt::Let(is_it, Op::Binary(Binary::Compare(Comparison::Equal), value, key)));
        body.push(Stmt::Let(next, Op::Select(Operand::Temp(is_it), answer, chosen)));
        chosen = Operand::Temp(next);
    }
    body.push(Stmt::Break(label, Some(chosen)));
    Some(())
}

/// For the last test of an `&&` that only decides whether to set a local or two.
fn remove_last_guard(block: &mut Body, label: LabelId, function: &mut Function) -> Option<()> {
    let at = block.iter().rposition(|stmt| stmt.as_guard().is_some())?;
    let (condition, ..) = block[at].as_guard().filter(|&(_, breaks_on, to)| !breaks_on && to == label)?;
    let straight = conditional_stores(condition, &block[at + 1..], function)?;
    block.splice(at.., straight);
    Some(())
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

fn choice(stmt: &Stmt, previous: Option<&Stmt>, function: &mut Function) -> Option<Body> {
    // For floats, processors have only the lesser and the greater.
    let compared = match previous {
        Some(&Stmt::Let(test, Op::Binary(Binary::Compare(Comparison::Less | Comparison::Greater), a, b))) => {
            Some((test, a, b))
        }
        _ => None,
    };
    let selects = |function: &Function, condition: Operand, a: Operand, b: Operand| match function.repr(a) {
        Repr::Float => compared.is_some_and(|(test, x, y)| {
            condition == Operand::Temp(test) && ([a, b] == [x, y] || [b, a] == [x, y])
        }),
        repr => matches!(repr, Repr::Word | Repr::Byte),
    };
    if let Stmt::Block { label, result: Some(result), body } = stmt {
        let (Stmt::If { condition, then, otherwise }, rest) = body.split_first()? else { return None };
        let arm = |own: &[Stmt]| match split(if own.is_empty() { rest } else { own })? {
            (Stmt::Break(to, Some(value)), before) if to == label => Some((*value, before.to_vec())),
            _ => None,
        };
        let ((a, first), (b, second)) =
            (arm(then)?, arm(otherwise).filter(|_| !then.is_empty() || !otherwise.is_empty())?);
        let choice = vec![Stmt::Let(*result, Op::Select(*condition, a, b))];
        return selects(function, *condition, a, b).then(|| [first, second, choice].concat());
    }
    let Stmt::If { condition, then, otherwise } = stmt else { return None };
    if otherwise.is_empty() {
        return conditional_stores(*condition, then, function);
    }
    let ((Stmt::Store { place, value: a, .. }, first), (Stmt::Store { place: other, value: b, .. }, second)) =
        (split(then)?, split(otherwise)?)
    else {
        return None;
    };
    if place != other || !selects(function, *condition, *a, *b) {
        return None;
    }
    let chosen = function.temps.push(match function.repr(*a) {
        Repr::Float => Ty::Float,
        Repr::Word => Ty::Int,
        _ => Ty::Bool,
    });
    let store = Stmt::Store { place: place.clone(), value: Operand::Temp(chosen) };
    Some([first, second, &[Stmt::Let(chosen, Op::Select(*condition, *a, *b)), store]].concat())
}

/// For an `if` that only sets a local or two, as in counting or in keeping the best so far.
fn conditional_stores(condition: Operand, then: &[Stmt], function: &mut Function) -> Option<Body> {
    let sets_local = |stmt: &Stmt| match stmt {
        Stmt::Store { place, value } => {
            place.local().is_some()
                && place.steps.is_empty()
                && matches!(function.repr(*value), Repr::Word | Repr::Byte)
        }
        _ => false,
    };
    if then.len() > LONGEST_ARM + 1 || !then.iter().all(|stmt| is_harmless(stmt) || sets_local(stmt)) {
        return None;
    }
    let mut straight = Vec::new();
    for stmt in then {
        let Stmt::Store { place, value } = stmt else {
            straight.push(stmt.clone());
            continue;
        };
        let ty = function.locals[place.local()?].clone();
        let [old, chosen] = [(); 2].map(|()| function.temps.push(ty.clone()));
        straight.extend([
            Stmt::Let(old, Op::Load(place.clone())),
            Stmt::Let(chosen, Op::Select(condition, *value, Operand::Temp(old))),
            Stmt::Store { place: place.clone(), value: Operand::Temp(chosen) },
        ]);
    }
    Some(straight)
}
