//! Ways to visit the parts of a function.

use super::*;

/// Visits a statement before the statements inside it.
pub fn each_statement<'a>(body: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for stmt in body {
        visit(stmt);
        stmt.bodies().for_each(|inner| each_statement(inner, visit));
    }
}

/// Visits a statement after the statements inside it.
pub fn each_statement_mut(body: &mut [Stmt], visit: &mut impl FnMut(&mut Stmt)) {
    for stmt in body {
        stmt.bodies_mut().for_each(|inner| each_statement_mut(inner, visit));
        visit(stmt);
    }
}

pub fn any_statement(body: &[Stmt], test: &impl Fn(&Stmt) -> bool) -> bool {
    body.iter().any(|stmt| test(stmt) || stmt.bodies().any(|inner| any_statement(inner, test)))
}

pub fn has_loop(body: &[Stmt]) -> bool {
    any_statement(body, &|stmt| matches!(stmt, Stmt::Loop { .. }))
}

/// The number of statements, at any depth.
pub fn count(body: &[Stmt]) -> usize {
    let mut total = 0;
    each_statement(body, &mut |_| total += 1);
    total
}

/// Whether it is plain that control never reaches the end of the body.
pub fn diverges(body: &[Stmt]) -> bool {
    match body.last() {
        Some(Stmt::Break(..)) => true,
        Some(Stmt::If { then, otherwise, .. }) => diverges(then) && diverges(otherwise),
        _ => false,
    }
}

/// Defines a visitor twice, for shared and for mutable access.
macro_rules! visitors {
    ($bodies:ident, $places:ident, $operands:ident, $iter:ident $(, $mut:tt)?) => {
        impl Stmt {
            pub fn $bodies(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Body> {
                let (first, second, cases): (_, _, &$($mut)? [(Vec<u32>, Body)]) = match self {
                    Stmt::If { then, otherwise, .. } => (Some(then), Some(otherwise), Default::default()),
                    Stmt::Block { body, .. } | Stmt::Loop { body, .. } => (Some(body), None, Default::default()),
                    Stmt::Switch { cases, .. } => (None, None, cases),
                    _ => (None, None, Default::default()),
                };
                first.into_iter().chain(second).chain(cases.$iter().map(|(_, body)| body))
            }

            /// The places that this statement itself names.
            pub fn $places(&$($mut)? self, mut visit: impl FnMut(&$($mut)? Place)) {
                match self {
                    Stmt::Let(_, Op::Load(place)) | Stmt::Store { place, .. } | Stmt::Clear(place) => visit(place),
                    Stmt::Copy { to, from } => {
                        visit(to);
                        visit(from);
                    }
                    Stmt::Call(call) => {
                        for argument in call.arguments.$iter() {
                            if let Argument::Aggregate(place) = argument {
                                visit(place);
                            }
                        }
                    }
                    _ => {}
                }
            }

            /// The operands that this statement itself uses.
            pub fn $operands(&$($mut)? self, mut visit: impl FnMut(&$($mut)? Operand)) {
                self.$places(|place| place.$operands(&mut visit));
                match self {
                    Stmt::Let(_, Op::Use(a) | Op::Unary(_, a))
                    | Stmt::Deref { reference: a, .. }
                    | Stmt::Store { value: a, .. }
                    | Stmt::If { condition: a, .. }
                    | Stmt::Switch { value: a, .. }
                    | Stmt::Break(_, Some(a)) => visit(a),
                    Stmt::Let(_, Op::Binary(_, a, b))
                    | Stmt::Check { check: Check::Index { index: a, length: b, .. }, .. }
                    | Stmt::Check { check: Check::Divisor { dividend: a, divisor: b, .. }, .. } => {
                        [a, b].into_iter().for_each(visit)
                    }
                    Stmt::Let(_, Op::Select(a, b, c)) => [a, b, c].into_iter().for_each(visit),
                    Stmt::Call(call) => {
                        for argument in call.arguments.$iter() {
                            if let Argument::Value(value) = argument {
                                visit(value);
                            }
                        }
                    }
                    _ => {}
                }
            }
        }

        impl Place {
            fn $operands(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Operand)) {
                match &$($mut)? self.root {
                    Root::Local(_) | Root::Global(_) | Root::Table(_) => {}
                    Root::Item(items, index) => {
                        visit(items);
                        visit(index);
                    }
                    Root::Member(a, _)
                    | Root::Life(a)
                    | Root::Watched(a)
                    | Root::Length(a)
                    | Root::Capacity(a)
                    | Root::Map(a, _)
                    | Root::Code(a)
                    | Root::Items(a) => visit(a),
                }
                for step in self.steps.$iter() {
                    if let Step::Element(index) = step {
                        visit(index);
                    }
                }
            }
        }
    };
}
visitors!(bodies, places, operands, iter);
visitors!(bodies_mut, places_mut, operands_mut, iter_mut, mut);

impl Stmt {
    /// The temporary that this statement defines.
    pub fn result(&self) -> Option<TempId> {
        match self {
            Stmt::Let(temp, _) | Stmt::Deref { node: temp, .. } => Some(*temp),
            Stmt::Call(Call { result, .. }) | Stmt::Block { result, .. } => *result,
            _ => None,
        }
    }

    pub fn result_mut(&mut self) -> Option<&mut TempId> {
        match self {
            Stmt::Let(temp, _) | Stmt::Deref { node: temp, .. } => Some(temp),
            Stmt::Call(Call { result, .. }) | Stmt::Block { result, .. } => result.as_mut(),
            _ => None,
        }
    }

    /// Where this statement would be reported.
    pub fn site_mut(&mut self) -> Option<&mut SiteId> {
        match self {
            Stmt::Deref { site, .. } | Stmt::Check { site, .. } | Stmt::Call(Call { site, .. }) => Some(site),
            Stmt::Loop { poll, .. } => poll.as_mut(),
            _ => None,
        }
    }

    /// A call that resumes passes no node. Once that is inlined, what would use the node is still there, but must never run.
    pub fn names_no_node(&self) -> bool {
        let mut found = false;
        self.operands(|&operand| found |= operand == Operand::Zero(Repr::Address));
        found
    }

    /// For an `if` that only breaks: its condition, the value for which it breaks, and where to.
    pub fn as_guard(&self) -> Option<(Operand, bool, LabelId)> {
        let Stmt::If { condition, then, otherwise } = self else { return None };
        match (&then[..], &otherwise[..]) {
            ([Stmt::Break(label, None)], []) => Some((*condition, true, *label)),
            ([], [Stmt::Break(label, None)]) => Some((*condition, false, *label)),
            _ => None,
        }
    }

    /// The generated function that this statement calls.
    pub fn callee(&self) -> Option<FuncId> {
        if let Stmt::Call(Call { callee: Callee::Function(id), .. }) = self { Some(*id) } else { None }
    }
}
