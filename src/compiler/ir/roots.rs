//! Which strings and lists a function holds during each call that may collect garbage, and where it keeps them.
//!
//! A handle is live from its definition to its last use in the order of the text, and through any loop that it
//! enters. One that is live at such a call gets a word in the frame, which it shares with those that are live at
//! other times. So a frame stays small, and a value that its function has finished with can be freed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::*;
use crate::compiler::graph::spread;

/// A function's aggregates beyond this go in the world, so that the memory limit counts them and the stack does not.
pub const STACK_AGGREGATE_BYTES: u32 = 4096;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Holder {
    Temp(TempId),
    Local(LocalId),
}

#[derive(Default)]
pub struct Roots {
    pub slots: Vec<RootSlot>,
    pub words: u32,
    first_words: FxHashMap<Holder, u32>,
    /// By the address of the call.
    safepoints: FxHashMap<*const Call, Position>,
}

impl Roots {
    /// `is_elsewhere` picks the arrays that are not in the frame.
    pub fn of(
        function: &Function,
        may_collect: &MayCollect,
        is_elsewhere: impl Fn(LocalId) -> bool,
    ) -> Roots {
        let mut scan = Scan {
            function,
            may_collect,
            now: Position::PROLOGUE,
            lives: FxHashMap::default(),
            lists_of_items: FxHashMap::default(),
            loops: Vec::new(),
            open_loops: Vec::new(),
            body_is_open: Vec::new(),
            safepoints: Vec::new(),
        };
        scan.body(&function.body);
        let lives = scan.lives.iter().map(|(&holder, life)| (scan.extent(life), holder));
        let mut lives: Vec<_> = lives
            .filter(|&((first, last), holder)| {
                let next = scan.safepoints.partition_point(|&(_, at)| at < first);
                scan.safepoints.get(next).is_some_and(|&(_, at)| at <= last)
                    && !matches!(holder, Holder::Local(local) if is_elsewhere(local))
            })
            .collect();
        lives.sort_unstable();

        let mut roots = Roots { safepoints: scan.safepoints.into_iter().collect(), ..Default::default() };
        let mut in_use = BinaryHeap::<Reverse<(Position, u32)>>::new();
        for ((first, last), holder) in lives {
            let ty = match holder {
                Holder::Local(local) => &function.locals[local],
                Holder::Temp(temp) => &function.temps[temp],
            };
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
    pub fn position(&self, call: &Call) -> Option<Position> {
        self.safepoints.get(&std::ptr::from_ref(call)).copied()
    }
}

struct Scan<'a> {
    function: &'a Function,
    may_collect: &'a MayCollect<'a>,
    now: Position,
    lives: FxHashMap<Holder, Lifetime>,
    /// An address of items is good only while its list is.
    lists_of_items: FxHashMap<TempId, TempId>,
    /// The first and last position of each loop.
    loops: Vec<(Position, Position)>,
    /// Outermost first.
    open_loops: Vec<usize>,
    body_is_open: Vec<bool>,
    safepoints: Vec<(*const Call, Position)>,
}

struct Lifetime {
    first: Mention,
    last: Mention,
    /// The body in which it is first set whole, for as long as that comes before every other mention on every path.
    /// Without one, a value may pass from any turn of any loop to the next.
    home: Option<usize>,
    /// The number of loops around its first mention.
    depth: usize,
    /// The last loop that uses it and does not define it.
    entered: Option<usize>,
}

#[derive(Clone, Copy)]
struct Mention {
    at: Position,
    outermost_loop: Option<usize>,
}

impl Scan<'_> {
    fn tick(&mut self) -> Position {
        self.now.0 += 1;
        self.now
    }

    fn body(&mut self, body: &[Stmt]) {
        let id = self.body_is_open.len();
        self.body_is_open.push(true);
        for stmt in body.iter() {
            self.statement(stmt, id);
        }
        self.body_is_open[id] = false;
    }

    fn statement(&mut self, stmt: &Stmt, body: usize) {
        let (function, began) = (self.function, self.tick());
        stmt.operands(|operand| {
            if let Some(temp) = operand.temp() {
                let holder = Holder::Temp(self.lists_of_items.get(&temp).copied().unwrap_or(temp));
                // A parameter has no life here, since the caller keeps it.
                if self.lives.contains_key(&holder) {
                    self.mention(holder, None);
                }
            }
        });
        let written = match stmt {
            Stmt::Store { place, .. } | Stmt::Copy { to: place, .. } | Stmt::Clear(place) => Some(place),
            _ => None,
        };
        stmt.places(|place| {
            if let Some(local) = place.local().filter(|&local| function.locals[local].holds_handles()) {
                let is_set_whole = written == Some(place) && place.steps.is_empty();
                self.mention(Holder::Local(local), is_set_whole.then_some(body));
            }
        });
        match stmt {
            Stmt::Call(call) if self.may_collect.call(call) => {
                self.safepoints.push((call, began));
            }
            Stmt::Let(items, Op::Load(Place { root: Root::Items(Operand::Temp(list)), .. })) => {
                self.lists_of_items.insert(*items, *list);
            }
            Stmt::Let(copy, Op::Use(Operand::Temp(items)))
                if let Some(&list) = self.lists_of_items.get(items) =>
            {
                self.lists_of_items.insert(*copy, list);
            }
            Stmt::Loop { body: turn, .. } => {
                let id = self.loops.len();
                self.loops.push((began, began));
                self.open_loops.push(id);
                self.body(turn);
                self.open_loops.pop();
                self.loops[id].1 = self.tick();
            }
            _ => stmt.bodies().for_each(|inner| self.body(inner)),
        }
        if let Some(temp) = stmt.result().filter(|&temp| function.temps[temp].holds_handles()) {
            self.tick();
            self.mention(Holder::Temp(temp), Some(body));
        }
    }

    fn mention(&mut self, holder: Holder, set_in: Option<usize>) {
        let here = Mention { at: self.now, outermost_loop: self.open_loops.first().copied() };
        let depth = self.open_loops.len();
        let life = self.lives.entry(holder).or_insert(Lifetime {
            first: here,
            last: here,
            home: set_in,
            depth,
            entered: None,
        });
        life.last = here;
        life.home = life.home.filter(|&body| self.body_is_open[body]);
        life.entered = self.open_loops.get(life.depth).copied().or(life.entered);
    }

    fn extent(&self, life: &Lifetime) -> (Position, Position) {
        let (starts_with, ends_with) = match life.home {
            Some(_) => (None, life.entered),
            None => (life.first.outermost_loop, life.last.outermost_loop),
        };
        let first = starts_with.map_or(life.first.at, |id| self.loops[id].0);
        (first, ends_with.map_or(life.last.at, |id| self.loops[id].1.max(life.last.at)))
    }
}
