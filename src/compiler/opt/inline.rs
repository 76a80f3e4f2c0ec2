//! Replaces calls with the bodies that they call.
//!
//! Code that is copied must also be compiled, at every launch and every save. So a function is copied only if that
//! makes no more code, or if the call is often made. One that calls nothing itself gains the most: it has no registers to
//! save, and its checks and loads can merge with its caller's.

use rustc_hash::FxHashMap;

use crate::abi::*;
use crate::compiler::ir::{self, *};

/// Sizes are in statements. This many are no bigger than a call.
const TINY: usize = 6;
/// Worth copying to where one loop repeats it, and to where two do. A step event is in the loop of its pass.
const SMALL: [usize; 2] = [14, 50];
/// The same, for a function that calls nothing.
const LEAF: [usize; 2] = [28, 80];
/// Worth moving into its only caller.
const LARGE: usize = 160;
/// Register allocation slows down past this, and other cores go idle.
const FULL: usize = 600;
const FULLY_UNROLLED: usize = 160;
/// Each copied site has a copy of every call that it was inlined through, so a longer chain would take quadratic memory.
const MOST_LEVELS: usize = 16;
const MOST_BASE_CASES: usize = 16;
/// An array's room is taken when a function starts, so it should not be taken on behalf of a call that may not happen.
const ARRAY_BYTES: u32 = 256;

pub(super) struct Inliner {
    /// Of each function that is finished and may be inlined.
    sizes: IdVec<FuncId, Option<usize>>,
    /// How many calls deep the code in each function has come from.
    levels: IdVec<FuncId, usize>,
    call_counts: IdVec<FuncId, usize>,
    /// The most loops that are around a call of each function, in its callers and in theirs.
    loops_around: IdVec<FuncId, usize>,
    is_leaf: IdVec<FuncId, bool>,
    has_loop: IdVec<FuncId, bool>,
}

/// With the number of loops around each.
fn each_call(body: &mut [Stmt], loops: usize, visit: &mut impl FnMut(&mut Stmt, FuncId, usize)) {
    for stmt in body {
        let loops = loops + usize::from(matches!(stmt, Stmt::Loop { .. }));
        stmt.bodies_mut().for_each(|inner| each_call(inner, loops, visit));
        if let Some(callee) = stmt.callee() {
            visit(stmt, callee, loops);
        }
    }
}

fn has_small_arrays(function: &Function) -> bool {
    function.own_aggregate_bytes() <= ARRAY_BYTES
}

impl Inliner {
    pub fn new(program: &mut Program, callees_first: &[FuncId]) -> Inliner {
        let [mut call_counts, mut loops_around, levels] = [(); 3].map(|()| program.functions.map(|_| 0));
        program.entries.all().for_each(|entry| call_counts[entry] += 1);
        for &id in callees_first.iter().rev() {
            each_call(&mut program.functions[id].body, loops_around[id], &mut |_, callee, loops| {
                call_counts[callee] += 1;
                loops_around[callee] = loops_around[callee].max(loops);
            });
        }
        let (is_leaf, has_loop) = (program.functions.map(|_| false), program.functions.map(|_| false));
        Inliner {
            sizes: program.functions.map(|_| None),
            levels,
            call_counts,
            loops_around,
            is_leaf,
            has_loop,
        }
    }

    pub fn finished(&mut self, id: FuncId, function: &Function, program: &Program) {
        let recurses = any_statement(&function.body, &|stmt| stmt.callee() == Some(id));
        let is_costly_call = |stmt: &Stmt| match stmt {
            Stmt::Call(Call { callee: Callee::Function(callee), .. }) => !program.functions[*callee].is_rare,
            Stmt::Call(call) => !call.callee.is_arithmetic(),
            _ => false,
        };
        self.is_leaf[id] = !any_statement(&function.body, &is_costly_call);
        self.has_loop[id] = has_loop(&function.body);
        self.sizes[id] =
            (!recurses && !function.is_rare && self.levels[id] < MOST_LEVELS && has_small_arrays(function))
                .then(|| ir::count(&function.body));
    }

    pub fn inline_calls(&mut self, function: &mut Function, id: FuncId, program: &mut Program) {
        let mut body = std::mem::take(&mut function.body);
        let mut own_size = ir::count(&body);
        each_call(&mut body, 0, &mut |stmt, callee, own_loops| {
            let sizes = if self.is_leaf[callee] && !self.has_loop[callee] { LEAF } else { SMALL };
            let is_constant = |argument: &Argument| matches!(argument, Argument::Value(Operand::Int(_)));
            let gets_constant = matches!(stmt, Stmt::Call(call) if call.arguments.iter().any(is_constant));
            let limit = match own_loops + self.loops_around[id] {
                // Such as a direction to scan in, which folds away much of the loop.
                2.. if gets_constant && self.is_leaf[callee] && self.has_loop[callee] && own_size <= FULL => {
                    SMALL[1]
                }
                // A call costs little beside a loop, and only an innermost loop gets its loads hoisted.
                _ if own_loops > 0 && self.has_loop[callee] => TINY,
                _ if own_size > FULL => TINY,
                _ if self.call_counts[callee] == 1 => LARGE,
                0 => TINY,
                1 if own_loops == 0 => sizes[0],
                _ if own_loops == 0 && sizes == SMALL => SMALL[1].saturating_sub(own_size).max(SMALL[0]),
                _ => sizes[1],
            };
            if let Some(size) = self.sizes[callee].filter(|&size| size <= limit) {
                own_size += size;
                self.levels[id] = self.levels[id].max(self.levels[callee] + 1);
                replace_call(stmt, &program.functions[callee], function, &mut program.sites);
            }
        });
        function.body = body;
    }
}

/// Copies a small function into its own calls of itself, so that one real call does the work of several.
pub(super) fn unroll_recursion(function: &mut Function, id: FuncId, sites: &mut IdVec<SiteId, Site>) -> bool {
    const DEEPEST: usize = 3;
    let self_calls =
        |function: &Function| ir::calls::callees(function).into_iter().filter(|&callee| callee == id).count();
    if self_calls(function) == 0 || !has_small_arrays(function) {
        return false;
    }
    let (original, size) = (function.clone(), ir::count(&function.body));
    let expand = |function: &mut Function, with: &Function, sites: &mut IdVec<SiteId, Site>| {
        let mut body = std::mem::take(&mut function.body);
        each_call(&mut body, 0, &mut |stmt, callee, _| {
            if callee == id {
                replace_call(stmt, with, function, sites);
            }
        });
        function.body = body;
    };
    for _ in 0..DEEPEST {
        if ir::count(&function.body) + self_calls(function) * size <= FULLY_UNROLLED {
            expand(function, &original, sites);
        }
    }
    if self_calls(function) <= MOST_BASE_CASES
        && let Some(head) = base_case(&original, id, sites)
    {
        expand(function, &head, sites);
    }
    ir::count(&function.body) > size
}

/// A stand-in for a recursive function that answers its base case and calls it for the rest. Most calls in a
/// recursion that branches are base cases.
fn base_case(function: &Function, id: FuncId, sites: &mut IdVec<SiteId, Site>) -> Option<Function> {
    let test_length = function.body.iter().take_while(|stmt| matches!(stmt, Stmt::Let(..))).count();
    let test = function.body.get(..=test_length).filter(|test| ir::count(test) <= TINY)?;
    // The real call runs the test again, so that must change nothing unless it returns.
    let only_returns =
        |arm: &Body| arm.iter().all(|stmt| matches!(stmt, Stmt::Let(..) | Stmt::Break(LabelId::RETURN, _)));
    if !matches!(&test[test_length], stmt @ Stmt::If { .. } if stmt.bodies().all(only_returns)) {
        return None;
    }
    let arguments = function.parameters.iter().map(|parameter| match *parameter {
        Parameter::Value(temp) => Argument::Value(Operand::Temp(temp)),
        Parameter::Aggregate(local) => Argument::Aggregate(Root::Local(local).into()),
    });
    let site = sites.push(Site { span: None, ..sites[function.site].clone() });
    let mut code = Builder::resume(Function { body: test.to_vec(), ..function.clone() });
    let result = code.call(function.result.clone(), Callee::Function(id), arguments.collect(), site);
    code.emit(Stmt::Break(LabelId::RETURN, (function.result != Ty::Void).then_some(result)));
    Some(code.function)
}

fn replace_call(stmt: &mut Stmt, callee: &Function, caller: &mut Function, sites: &mut IdVec<SiteId, Site>) {
    let Stmt::Call(call) = stmt else { return };
    let (label, mut renaming) = (caller.new_label(), Renaming::default());
    renaming.labels.insert(LabelId::RETURN, label);
    for (parameter, argument) in callee.parameters.iter().zip(&call.arguments) {
        match (*parameter, argument) {
            (Parameter::Value(temp), Argument::Value(value)) => _ = renaming.temps.insert(temp, *value),
            (Parameter::Aggregate(local), Argument::Aggregate(place)) => {
                _ = renaming.locals.insert(local, place.clone())
            }
            _ => unreachable!("arguments match parameters"),
        }
    }
    let mut body = callee.body.clone();
    let mut moved_sites = FxHashMap::default();
    renaming.apply(&mut body, &callee.temps, Some(&callee.locals), caller);
    each_statement_mut(&mut body, &mut |stmt| {
        stmt.site_mut()
            .into_iter()
            .for_each(|site| *site = move_site(*site, call.site, sites, &mut moved_sites));
    });
    *stmt = Stmt::Block { label, result: call.result, body };
}

/// A site like this one, whose trace goes on to the call that it now stands in for.
fn move_site(
    site: SiteId,
    call: SiteId,
    sites: &mut IdVec<SiteId, Site>,
    moved: &mut FxHashMap<SiteId, SiteId>,
) -> SiteId {
    if let Some(&known) = moved.get(&site) {
        return known;
    }
    let outer = sites[site].inlined_at.map_or(call, |outer| move_site(outer, call, sites, moved));
    let copy = sites.push(Site { inlined_at: Some(outer), ..sites[site].clone() });
    moved.insert(site, copy);
    copy
}

/// Gives a copy of some code temporaries and labels of its own. What it only uses keeps its name, unless listed.
#[derive(Default)]
pub(super) struct Renaming {
    temps: FxHashMap<TempId, Operand>,
    locals: FxHashMap<LocalId, Place>,
    labels: FxHashMap<LabelId, LabelId>,
}

impl Renaming {
    /// The types are those where the code came from. With none for locals, they stay as they are.
    pub fn apply(
        &mut self,
        body: &mut [Stmt],
        temps: &IdVec<TempId, Ty>,
        locals: Option<&IdVec<LocalId, Ty>>,
        into: &mut Function,
    ) {
        for stmt in body {
            stmt.operands_mut(|operand| {
                *operand = operand.temp().and_then(|temp| self.temps.get(&temp)).copied().unwrap_or(*operand)
            });
            stmt.places_mut(|place| {
                let Some((local, types)) = place.local().zip(locals) else { return };
                let whole = self
                    .locals
                    .entry(local)
                    .or_insert_with(|| Root::Local(into.locals.push(types[local].clone())).into());
                place.root = whole.root;
                place.steps.splice(0..0, whole.steps.iter().copied());
            });
            match stmt {
                Stmt::Block { label, .. } | Stmt::Loop { label, .. } => {
                    *label = *self.labels.entry(*label).insert_entry(into.new_label()).get()
                }
                Stmt::Break(label, _) => *label = self.labels.get(label).copied().unwrap_or(*label),
                _ => {}
            }
            stmt.bodies_mut().for_each(|inner| self.apply(inner, temps, locals, into));
            if let Some(result) = stmt.result_mut() {
                let fresh = into.temps.push(temps[*result].clone());
                self.temps.insert(std::mem::replace(result, fresh), Operand::Temp(fresh));
            }
        }
    }
}
