//! Which strings and lists a function holds during each call that may collect garbage, and where it keeps them.
//!
//! A handle that is live at such a call gets a word in the frame, which it shares with those that are live at other
//! times. So a frame stays small, and a value that its function has finished with can be freed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::lifetimes::{Holder, Lifetimes, Subject};
use super::*;
use crate::compiler::graph::spread;

/// A function's aggregates beyond this go in the world, so that the memory limit counts them and the stack does not.
const STACK_AGGREGATE_BYTES: u32 = 4096;

/// Which calls may collect garbage. For the host, that follows from each function's Rust type.
pub struct MayCollect<'a> {
    functions: IdVec<FuncId, bool>,
    linker: &'a dyn Linker,
}

impl<'a> MayCollect<'a> {
    pub fn of(functions: &IdVec<FuncId, Function>, linker: &'a dyn Linker) -> MayCollect<'a> {
        let host = MayCollect { functions: functions.map(|_| false), linker };
        let itself = |function: &Function| {
            function.own_aggregate_bytes() > STACK_AGGREGATE_BYTES
                || any_statement(&function.body, &|stmt| matches!(stmt, Stmt::Call(call) if host.call(call)))
        };
        MayCollect { functions: spread(functions.map(itself), calls::all(functions)), linker }
    }

    /// Itself, or in what it calls.
    pub fn function(&self, id: FuncId) -> bool {
        self.functions[id]
    }

    fn call(&self, call: &Call) -> bool {
        match call.callee {
            Callee::Function(id) => self.functions[id],
            Callee::Runtime(operation) => self.linker.operation(operation).may_collect,
            Callee::Host(host) => host.function.may_collect,
            Callee::Native(_) => false,
        }
    }
}

/// The locals that a function uses and does not borrow: those for its frame, in order, and those too big for it.
pub fn own_locals(function: &Function) -> (Vec<LocalId>, Vec<LocalId>) {
    let mut used = Vec::new();
    each_statement(&function.body, &mut |stmt| stmt.places(|place| used.extend(place.local())));
    used.sort_by_key(|&local| (function.locals[local].size(), local));
    used.dedup();
    used.retain(|&local| {
        !function.locals[local].is_aggregate() || !function.parameters.contains(&Parameter::Aggregate(local))
    });
    let mut aggregate_bytes = 0_u32;
    let fits = |&local: &LocalId| {
        let ty = &function.locals[local];
        aggregate_bytes = aggregate_bytes.saturating_add(if ty.is_aggregate() { ty.size() } else { 0 });
        !ty.is_aggregate() || aggregate_bytes <= STACK_AGGREGATE_BYTES
    };
    let (mut in_frame, too_big): (Vec<LocalId>, Vec<LocalId>) = used.into_iter().partition(fits);
    in_frame.sort();
    (in_frame, too_big)
}

#[derive(Default)]
pub struct Roots {
    pub slots: Vec<RootSlot>,
    pub words: u32,
    first_words: FxHashMap<Holder, u32>,
    /// By the address of the call.
    safepoints: FxHashMap<*const Stmt, Position>,
}

impl Roots {
    /// `is_elsewhere` picks the arrays that are not in the frame.
    pub fn of(
        function: &Function,
        may_collect: &MayCollect,
        is_elsewhere: impl Fn(LocalId) -> bool,
    ) -> Roots {
        let is_safepoint = |stmt: &Stmt| matches!(stmt, Stmt::Call(call) if may_collect.call(call));
        let Lifetimes { extents: mut lives, marks } =
            Lifetimes::of(function, Subject::Handles, &is_safepoint);
        lives.retain(|&((first, last), holder)| {
            let next = marks.partition_point(|&(_, at)| at < first);
            marks.get(next).is_some_and(|&(_, at)| at <= last)
                && !matches!(holder, Holder::Local(local) if is_elsewhere(local))
        });

        let mut roots = Roots { safepoints: marks.into_iter().collect(), ..Default::default() };
        let mut in_use = BinaryHeap::<Reverse<(Position, u32)>>::new();
        for ((first, last), holder) in lives {
            let ty = holder.ty(function);
            let words = ty.size() / WORD;
            let is_free = |Reverse((end, _)): &Reverse<(Position, u32)>| words == 1 && *end < first;
            let first_word = match in_use.peek().is_some_and(is_free).then(|| in_use.pop()).flatten() {
                Some(Reverse((_, word))) => word,
                None => {
                    roots.words = roots.words.next_multiple_of(ty.alignment() / WORD) + words;
                    roots.words - words
                }
            };
            in_use.extend((words == 1).then_some(Reverse((last, first_word))));
            roots.first_words.insert(holder, first_word);
            roots.slots.push(RootSlot {
                words: first_word..first_word + words,
                contents: ty.contents(),
                live: first..=last,
            });
        }
        roots
    }

    /// Absent for one that no collection can need.
    pub fn first_word(&self, holder: Holder) -> Option<u32> {
        self.first_words.get(&holder).copied()
    }

    /// Absent for a call that cannot collect.
    pub fn position(&self, call: &Stmt) -> Option<Position> {
        self.safepoints.get(&std::ptr::from_ref(call)).copied()
    }
}
