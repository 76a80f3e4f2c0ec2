//! Questions about who calls whom.

use super::*;

pub fn callees(function: &Function) -> Vec<FuncId> {
    let mut callees = Vec::new();
    each_statement(&function.body, &mut |stmt| callees.extend(stmt.callee()));
    callees
}

/// Each function that the host can reach, after those that it calls, as far as recursion allows.
pub fn callees_first(program: &Program) -> Vec<FuncId> {
    let (mut order, mut seen) = (Vec::new(), program.functions.map(|_| false));
    let mut path = vec![(None, program.entries.all().collect::<Vec<_>>())];
    while let Some((function, waiting)) = path.last_mut() {
        match waiting.pop() {
            Some(next) if std::mem::replace(&mut seen[next], true) => {}
            Some(next) => path.push((Some(next), callees(&program.functions[next]))),
            None => {
                order.extend(*function);
                path.pop();
            }
        }
    }
    order
}

/// Each call, as its caller and its callee.
pub fn all(functions: &IdVec<FuncId, Function>) -> impl Iterator<Item = (FuncId, FuncId)> {
    functions.iter().flat_map(|(id, function)| callees(function).into_iter().map(move |callee| (id, callee)))
}

/// The functions that can call themselves, however indirectly, by Kosaraju's method.
pub fn recursive(program: &Program, callees_first: &[FuncId]) -> Vec<FuncId> {
    let mut callers = program.functions.map(|_| Vec::new());
    for &caller in callees_first {
        for callee in callees(&program.functions[caller]) {
            callers[callee].push(caller);
        }
    }
    let (mut recursive, mut seen) = (Vec::new(), program.functions.map(|_| false));
    for &first in callees_first.iter().rev() {
        if std::mem::replace(&mut seen[first], true) {
            continue;
        }
        let (mut cycle, mut next) = (vec![first], 0);
        while let Some(&each) = cycle.get(next) {
            cycle.extend(callers[each].iter().filter(|&&caller| !std::mem::replace(&mut seen[caller], true)));
            next += 1;
        }
        if cycle.len() > 1 || callers[first].contains(&first) {
            recursive.extend(cycle);
        }
    }
    recursive
}
