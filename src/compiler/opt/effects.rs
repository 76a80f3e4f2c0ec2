//! Which memory a statement may write, by the language's types: a store to one member can change no other.

use crate::abi::*;
use crate::compiler::ir::{self, *};

/// Memory that one store may change as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    Local(LocalId),
    Shared(Shared),
}

/// Globals and members share these by their indices, which keeps sets small at the price of some caution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shared(pub u8);

impl Shared {
    const NEVER_WRITTEN: Shared = Shared(0);
    const LIFE: Shared = Shared(1);
    const WATCHED: Shared = Shared(2);
    /// The clocks of timers, the links between tasks, the pause, and the pixels of canvases.
    const HIDDEN: Shared = Shared(3);
    /// The lengths, capacities and addresses of orders, and the same of lists.
    const ORDERS: Shared = Shared(4);
    pub const LISTS: Shared = Shared(5);
    const FIRST_ITEMS: u8 = 6;
    const RECORD_ITEMS: Shared = Shared(12);
    const FIRST_GLOBAL: u8 = 13;
    const FIRST_MEMBER: u8 = 128;
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct SharedSet([u64; 4]);

impl SharedSet {
    fn add(&mut self, region: Shared) {
        self.0[usize::from(region.0 / 64)] |= 1 << (region.0 % 64);
    }

    pub fn contains(&self, region: Shared) -> bool {
        self.0[usize::from(region.0 / 64)] >> (region.0 % 64) & 1 != 0
    }

    fn merge(&mut self, other: SharedSet) {
        self.0.iter_mut().zip(other.0).for_each(|(own, theirs)| *own |= theirs);
    }

    pub fn each(&self, mut visit: impl FnMut(Shared)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(Shared(index as u8 * 64 + word.trailing_zeros() as u8));
                word &= word - 1;
            }
        }
    }

    fn add_lists(&mut self) {
        (Shared::LISTS.0..Shared::FIRST_GLOBAL).for_each(|each| self.add(Shared(each)));
    }
}

#[derive(Default)]
pub(super) struct Writes {
    pub shared: SharedSet,
    pub locals: Vec<LocalId>,
}

impl Writes {
    pub fn contains(&self, region: Region) -> bool {
        match region {
            Region::Local(local) => self.locals.contains(&local),
            Region::Shared(shared) => self.shared.contains(shared),
        }
    }

    fn add(&mut self, region: Region) {
        match region {
            Region::Local(local) => self.locals.push(local),
            Region::Shared(shared) => self.shared.add(shared),
        }
    }
}

pub(super) fn region(root: Root, function: &Function, schema: &Schema) -> Region {
    let among = |first: u8, end: usize, index: u32| {
        Shared(first + (index as usize % (end - usize::from(first))) as u8)
    };
    Region::Shared(match root {
        Root::Local(local) => return Region::Local(local),
        Root::Table(_) | Root::Code(_) => Shared::NEVER_WRITTEN,
        Root::Global(global) if schema.tasks.is_some_and(|tasks| tasks.loose.contains(&global)) => {
            Shared::HIDDEN
        }
        Root::Global(global) if schema.paused == Some(global) => Shared::HIDDEN,
        Root::Global(global) => among(Shared::FIRST_GLOBAL, Shared::FIRST_MEMBER.into(), global.0),
        Root::Member(_, member) if schema.members[member].kind != MemberKind::Written => Shared::HIDDEN,
        Root::Member(_, member) => among(Shared::FIRST_MEMBER, 256, member.0),
        Root::Item(..) => match function.place_ty(&root.into(), schema).leaf() {
            Ty::Record(_) => Shared::RECORD_ITEMS,
            Ty::Pixel => Shared::HIDDEN,
            leaf => Shared(Shared::FIRST_ITEMS + leaf.repr() as u8),
        },
        Root::Life(_) => Shared::LIFE,
        Root::Watched(_) => Shared::WATCHED,
        Root::Length(Operand::Order(_)) | Root::Items(Operand::Order(_)) => Shared::ORDERS,
        Root::Length(_) | Root::Capacity(_) | Root::Items(_) | Root::Map(..) => Shared::LISTS,
    })
}

pub(super) struct Effects {
    /// What a call of each function may write, at any depth.
    writes: IdVec<FuncId, SharedSet>,
    /// Once known: for each parameter, whether it is an array that the function leaves alone.
    only_reads: IdVec<FuncId, Vec<bool>>,
}

impl Effects {
    pub fn of(program: &Program, callees_first: &[FuncId]) -> Effects {
        let mut effects = Effects {
            writes: program.functions.map(|_| SharedSet::default()),
            only_reads: program.functions.map(|_| Vec::new()),
        };
        let mut callers = program.functions.map(|_| Vec::new());
        for &id in callees_first {
            let function = &program.functions[id];
            effects.writes[id] = effects.of_body(&function.body, function, &program.schema).shared;
            for callee in ir::calls::callees(function) {
                callers[callee].push(id);
            }
        }
        // Only recursion leaves anything to pass on.
        let mut changed = callees_first.to_vec();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                let (before, more) = (effects.writes[caller], effects.writes[callee]);
                effects.writes[caller].merge(more);
                changed.extend((effects.writes[caller] != before).then_some(caller));
            }
        }
        effects
    }

    pub fn note_parameters(&mut self, id: FuncId, function: &Function) {
        let only_reads = function.parameters.iter().map(|&parameter| {
            let Parameter::Aggregate(local) = parameter else { return false };
            !any_statement(&function.body, &|stmt| {
                let mut writes_it = false;
                self.written_places(stmt, |place| writes_it |= place.root == Root::Local(local));
                writes_it
            })
        });
        self.only_reads[id] = only_reads.collect();
    }

    /// Whether a call leaves alone the array that is its argument at this index.
    pub fn only_reads(&self, callee: &Callee, index: usize) -> bool {
        match callee {
            Callee::Function(id) => self.only_reads[*id].get(index).copied().unwrap_or(false),
            Callee::Runtime(operation) => *operation != Runtime::FillWithLists,
            Callee::Host(_) | Callee::Native(_) => true,
        }
    }

    fn written_places(&self, stmt: &Stmt, mut visit: impl FnMut(&Place)) {
        match stmt {
            Stmt::Store { place, .. } | Stmt::Copy { to: place, .. } | Stmt::Clear(place) => visit(place),
            Stmt::Call(call) => {
                for (index, argument) in call.arguments.iter().enumerate() {
                    if let (Argument::Aggregate(place), false) =
                        (argument, self.only_reads(&call.callee, index))
                    {
                        visit(place);
                    }
                }
            }
            _ => {}
        }
    }

    /// What the statement itself may write, apart from the statements inside it.
    pub fn add_statement(&self, writes: &mut Writes, stmt: &Stmt, function: &Function, schema: &Schema) {
        self.written_places(stmt, |place| writes.add(region(place.root, function, schema)));
        let (Stmt::Call(call), shared) = (stmt, &mut writes.shared) else { return };
        match call.callee {
            Callee::Function(id) => shared.merge(self.writes[id]),
            Callee::Runtime(Runtime::Create) => shared.add(Shared::ORDERS),
            Callee::Runtime(Runtime::Remove | Runtime::EndLooseTasks) => shared.add(Shared::LIFE),
            Callee::Runtime(Runtime::NewTask) => shared.add(Shared::HIDDEN),
            Callee::Runtime(Runtime::Bind) => shared.add(Shared::WATCHED),
            Callee::Runtime(Runtime::Reserve) => shared.add(Shared::LISTS),
            Callee::Runtime(
                Runtime::OpenGap
                | Runtime::CloseGap
                | Runtime::Sort(_)
                | Runtime::Reverse
                | Runtime::Shuffle
                | Runtime::TakeItems
                | Runtime::AddEntry
                | Runtime::RemoveEntry
                | Runtime::ClearMap,
            ) => shared.add_lists(),
            // In the world, a host function may change only what is hidden and the lists that it is given.
            Callee::Host(host) if host.function.has_effects => {
                shared.add(Shared::HIDDEN);
                if host.function.parameters.iter().any(|ty| matches!(ty, HostTy::List(_))) {
                    shared.add_lists();
                }
            }
            _ => {}
        }
    }

    pub fn of_body(&self, body: &[Stmt], function: &Function, schema: &Schema) -> Writes {
        let mut writes = Writes::default();
        each_statement(body, &mut |stmt| self.add_statement(&mut writes, stmt, function, schema));
        writes.locals.sort_unstable();
        writes.locals.dedup();
        writes
    }
}
