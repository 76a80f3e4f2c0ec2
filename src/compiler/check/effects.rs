//! The rules that depend on other functions' bodies: which operands of `&&` and `||` always run, and which methods
//! need an object.

use super::Checker;
use crate::abi::IdVec;
use crate::compiler::graph::{edges, spread};
use crate::compiler::typed::{Body, Callee, ExprId, ExprKind, FunctionId, ListMethod, Operation};
use crate::source::Diagnostic;

/// The functions that each may call.
pub(super) type CallGraph = IdVec<FunctionId, Vec<FunctionId>>;

/// Whether the expression itself changes anything that outlasts its function.
fn acts(body: &Body, id: ExprId) -> bool {
    let expr = &body.exprs[id];
    match (&expr.kind, expr.callee()) {
        (_, Some(Callee::Host(host))) => host.function.has_effects,
        (_, Some(Callee::Native(_))) | (ExprKind::Create { .. }, _) => true,
        (ExprKind::Apply(target, operation), _) => match operation {
            Operation::Assign(_) | Operation::Update(..) | Operation::UpdateAfter(..) => {
                !matches!(body.root_of(*target), ExprKind::Local(_))
            }
            Operation::List(method) => !matches!(method, ListMethod::Contains(_) | ListMethod::Copy),
            Operation::Remove { .. } | Operation::Bind(_) | Operation::Unbind(_) => true,
            _ => false,
        },
        _ => false,
    }
}

impl Checker<'_> {
    pub(super) fn apply_effects(&mut self) -> CallGraph {
        let functions = &self.program.functions;
        let (mut calls, mut acts_itself, mut runs) =
            (functions.map(|_| Vec::new()), functions.map(|_| false), Vec::new());
        for (function, body) in functions.iter().map(|(id, function)| (id, &function.body)) {
            for expr in body.used() {
                self.program.add_callees(body, expr, &mut calls[function]);
                acts_itself[function] |= acts(body, expr);
                if matches!(body.exprs[expr].kind, ExprKind::Logic { .. }) {
                    runs.push((function, expr));
                }
            }
        }
        let has_effects = spread(acts_itself, edges(&calls));
        for (function, run) in runs {
            self.mark_operands(function, run, &has_effects);
        }

        let passes =
            self.usage.iter().flat_map(|(id, usage)| usage.passes_this_to.iter().map(move |&to| (id, to)));
        for (function, &uses_this) in spread(self.usage.map(|usage| usage.uses_this), passes).iter() {
            self.program.functions[function].needs_this = uses_this;
        }
        calls
    }

    fn mark_operands(&mut self, function: FunctionId, run: ExprId, has_effects: &IdVec<FunctionId, bool>) {
        let body = &self.program.functions[function].body;
        let ExprKind::Logic { later, .. } = &body.exprs[run].kind else { return };
        let reaches_effects = |expr| {
            let mut callees = Vec::new();
            self.program.add_callees(body, expr, &mut callees);
            acts(body, expr) || callees.iter().any(|&callee| has_effects[callee])
        };
        let found: Vec<bool> = later
            .iter()
            .map(|each| each.has_effects || body.within(each.value).any(reaches_effects))
            .collect();

        let body = &mut self.program.functions[function].body;
        let ExprKind::Logic { decides, later, .. } = &mut body.exprs[run].kind else { return };
        let symbol = if *decides { "||" } else { "&&" };
        for (operand, _) in later.iter_mut().zip(found).filter(|(_, found)| *found) {
            operand.has_effects = true;
            let message = format!(
                "this has effects, so it runs even when the left side of `{symbol}` decides the answer"
            );
            let hint = "to run it only when needed, give it an `if` of its own";
            self.report.add(Diagnostic::warning(operand.span, message).hint(hint));
        }
    }
}
