//! When each temporary and local holds a value that is still needed.
//!
//! A value is live from its definition to its last use in the order of the text, and through any loop that it enters.

use rustc_hash::FxHashMap;

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Holder {
    Temp(TempId),
    Local(LocalId),
}

impl Holder {
    pub fn ty(self, function: &Function) -> &Ty {
        match self {
            Holder::Local(local) => &function.locals[local],
            Holder::Temp(temp) => &function.temps[temp],
        }
    }
}

/// Which values to follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// Those that the collector must see.
    Handles,
    /// Those that fit in a register.
    Scalars,
}

impl Subject {
    fn takes(self, ty: &Ty) -> bool {
        if self == Subject::Handles { ty.holds_handles() } else { !ty.is_aggregate() }
    }
}

pub struct Lifetimes {
    /// The first and last position of each, earliest first. A parameter has none.
    pub extents: Vec<((Position, Position), Holder)>,
    /// Where each marked statement begins, by its address, in order.
    pub marks: Vec<(*const Stmt, Position)>,
}

impl Lifetimes {
    pub fn of(function: &Function, subject: Subject, is_marked: &dyn Fn(&Stmt) -> bool) -> Lifetimes {
        let mut scan = Scan {
            function,
            subject,
            is_marked,
            now: Position::PROLOGUE,
            lives: FxHashMap::default(),
            lists_of_items: FxHashMap::default(),
            loops: Vec::new(),
            open_loops: Vec::new(),
            body_is_open: Vec::new(),
            marks: Vec::new(),
        };
        scan.body(&function.body);
        let mut extents: Vec<_> =
            scan.lives.iter().map(|(&holder, life)| (scan.extent(life), holder)).collect();
        extents.sort_unstable();
        Lifetimes { extents, marks: scan.marks }
    }
}

struct Scan<'a> {
    function: &'a Function,
    subject: Subject,
    is_marked: &'a dyn Fn(&Stmt) -> bool,
    now: Position,
    lives: FxHashMap<Holder, Lifetime>,
    /// An address of items is good only while its list is.
    lists_of_items: FxHashMap<TempId, TempId>,
    /// The first and last position of each loop.
    loops: Vec<(Position, Position)>,
    /// Outermost first.
    open_loops: Vec<usize>,
    body_is_open: Vec<bool>,
    marks: Vec<(*const Stmt, Position)>,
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
            if let Some(local) = place.local().filter(|&local| self.subject.takes(&function.locals[local])) {
                let is_set_whole = written == Some(place) && place.steps.is_empty();
                self.mention(Holder::Local(local), is_set_whole.then_some(body));
            }
        });
        if (self.is_marked)(stmt) {
            self.marks.push((stmt, began));
        }
        match stmt {
            Stmt::Let(items, Op::Load(Place { root: Root::Items(Operand::Temp(list)), .. }))
                if self.subject == Subject::Handles =>
            {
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
        if let Some(temp) = stmt.result().filter(|&temp| self.subject.takes(&function.temps[temp])) {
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
