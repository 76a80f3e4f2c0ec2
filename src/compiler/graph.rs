//! Properties that pass from one node of a graph to another.

use crate::abi::{Id, IdVec};

/// Extends a property from the nodes that have it to each that depends on one of them, however indirectly.
pub fn spread<I: Id>(mut has: IdVec<I, bool>, depends: impl Iterator<Item = (I, I)>) -> IdVec<I, bool> {
    let mut dependents = has.map(|_| Vec::new());
    for (node, on) in depends {
        dependents[on].push(node);
    }
    let mut waiting: Vec<I> = has.ids().filter(|&id| has[id]).collect();
    while let Some(next) = waiting.pop() {
        waiting.extend(dependents[next].iter().filter(|&&each| !std::mem::replace(&mut has[each], true)));
    }
    has
}

/// Each node, paired with each one in its list.
pub fn edges<I: Id>(lists: &IdVec<I, Vec<I>>) -> impl Iterator<Item = (I, I)> {
    lists.iter().flat_map(|(from, list)| list.iter().map(move |&to| (from, to)))
}
