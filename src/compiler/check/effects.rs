//! The rules that depend on other functions' bodies: which operands of `&&` and `||` always run, which methods
//! need an object, which change their struct, and which functions choose a canvas to draw on.

use super::Checker;
use crate::abi::IdVec;
use crate::compiler::graph::{edges, spread};
use crate::compiler::typed::{
    Body, Callee, Expr, ExprId, ExprKind, Function, FunctionId, ListMethod, MapMethod, Operation,
};
use crate::source::Diagnostic;

/// The functions that each may call.
pub(super) type CallGraph = IdVec<FunctionId, Vec<FunctionId>>;

type Flags = IdVec<FunctionId, bool>;

/// The place that the expression itself assigns to, or has a method change.
fn changed_place(body: &Body, id: ExprId, changes_this: &Flags) -> Option<ExprId> {
    match (&body.exprs[id].kind, body.exprs[id].callee()) {
        (
            &ExprKind::Apply(
                place,
                Operation::Assign(_) | Operation::Update(..) | Operation::UpdateAfter(..),
            ),
            _,
        ) => Some(place),
        (&ExprKind::Apply(place, Operation::StructMethod(_)), Some(&Callee::Function(method))) => {
            changes_this[method].then_some(place)
        }
        _ => None,
    }
}

/// Whether the expression itself changes anything that outlasts its function, apart from the struct that is `this`.
fn acts(body: &Body, id: ExprId, changes_this: &Flags) -> bool {
    let expr = &body.exprs[id];
    if let Some(place) = changed_place(body, id, changes_this) {
        return !matches!(body.root_of(place), ExprKind::Local(_) | ExprKind::This);
    }
    match (&expr.kind, expr.callee()) {
        (_, Some(Callee::Host(host))) => host.function.has_effects,
        (_, Some(Callee::Native(_)))
        | (ExprKind::Create { .. } | ExprKind::Wait(..) | ExprKind::Start { .. }, _) => true,
        (ExprKind::Apply(_, operation), _) => match operation {
            Operation::List(method) => {
                !matches!(method, ListMethod::Contains(_) | ListMethod::IndexOf(_) | ListMethod::Copy)
            }
            Operation::Map(method) => matches!(method, MapMethod::Remove(_) | MapMethod::Clear),
            Operation::Remove { .. } | Operation::Bind(_) | Operation::Unbind(_) => true,
            _ => false,
        },
        _ => false,
    }
}

impl Checker<'_> {
    /// It also refuses each call of such a method on what must not change.
    pub(super) fn methods_that_change_this(&self) -> Flags {
        let functions = &self.program.functions;
        let (mut assigns, mut calls) = (functions.map(|_| false), Vec::new());
        let all = functions.map(|_| true);
        for (id, function) in functions.iter().filter(|(_, function)| function.structure.is_some()) {
            let body = &function.body;
            let is_on_this = |&expr: &ExprId| {
                changed_place(body, expr, &all).is_some_and(|it| matches!(body.root_of(it), ExprKind::This))
            };
            for expr in function.used().filter(is_on_this) {
                match body.exprs[expr].callee() {
                    Some(&Callee::Function(method)) => calls.push((id, method)),
                    _ => assigns[id] = true,
                }
            }
        }
        let changes_this = spread(assigns, calls.into_iter());
        for (method, objection) in self.usage.values().flat_map(|usage| &usage.must_not_change) {
            if changes_this[*method] {
                self.report.add(objection.clone());
            }
        }
        changes_this
    }

    pub(super) fn apply_effects(&mut self, changes_this: &Flags) -> CallGraph {
        let functions = &self.program.functions;
        let (mut calls, mut acts_itself, mut runs) =
            (functions.map(|_| Vec::new()), functions.map(|_| false), Vec::new());
        for (function, written @ Function { body, .. }) in functions.iter() {
            for expr in written.used() {
                self.program.add_callees(body, expr, &mut calls[function]);
                acts_itself[function] |= acts(body, expr, changes_this);
                if matches!(body.exprs[expr].kind, ExprKind::Logic { .. }) {
                    runs.push((function, expr));
                }
            }
        }
        self.find_setters_of_targets(&calls);
        let has_effects = spread(acts_itself, edges(&calls));
        for (function, run) in runs {
            self.mark_operands(function, run, &has_effects, changes_this);
        }

        let passes =
            self.usage.iter().flat_map(|(id, usage)| usage.passes_this_to.iter().map(move |&to| (id, to)));
        for (function, &uses_this) in spread(self.usage.map(|usage| usage.uses_this), passes).iter() {
            let written = &mut self.program.functions[function];
            written.needs_this = uses_this || written.waits;
            written.is_pure = !has_effects[function] && !changes_this[function];
        }
        calls
    }

    fn find_setters_of_targets(&mut self, calls: &CallGraph) {
        let program = &mut self.program;
        let is_setter = |callee: &Callee| matches!(callee, Callee::Host(host) if host.function.sets_target);
        let itself =
            program.functions.map(|it| it.body.exprs.values().filter_map(Expr::callee).any(is_setter));
        let setters = spread(itself, edges(calls));
        // The graph has no bound handlers, nor host functions as values, and any function may lead to those.
        let mut handlers = program.handlers.values().flat_map(|handler| program.targets(&handler.callee));
        let any_may =
            handlers.any(|id| setters[id]) || program.closures.values().any(|it| is_setter(&it.callee));
        for (id, &sets_target) in setters.iter() {
            program.functions[id].sets_target = sets_target || any_may;
        }
    }

    fn mark_operands(
        &mut self,
        function: FunctionId,
        run: ExprId,
        has_effects: &Flags,
        changes_this: &Flags,
    ) {
        let body = &self.program.functions[function].body;
        let ExprKind::Logic { later, .. } = &body.exprs[run].kind else { return };
        let reaches_effects = |expr| {
            let mut callees = Vec::new();
            self.program.add_callees(body, expr, &mut callees);
            acts(body, expr, changes_this)
                || changed_place(body, expr, changes_this).is_some()
                || callees.iter().any(|&callee| has_effects[callee])
        };
        let found: Vec<bool> = later
            .iter()
            .map(|each| !each.is_lazy && (each.has_effects || body.within(each.value).any(reaches_effects)))
            .collect();

        let body = &mut self.program.functions[function].body;
        let ExprKind::Logic { decides, later, .. } = &mut body.exprs[run].kind else { return };
        let (symbol, word) = if *decides { ("||", "or") } else { ("&&", "and") };
        for (operand, _) in later.iter_mut().zip(found).filter(|(_, found)| *found) {
            operand.has_effects = true;
            let message = format!(
                "this has effects, so it runs even when the left side of `{symbol}` decides the answer"
            );
            let hint = format!("to run it only when needed, write `{word}` in place of `{symbol}`");
            self.report.add(Diagnostic::warning(operand.span, message).hint(hint));
        }
    }
}
