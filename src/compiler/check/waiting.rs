//! Which functions wait, and the places where none may.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Checker;
use crate::abi::{IdVec, Role, Ty, TypeId};
use crate::compiler::typed::{Callee, Expr, ExprId, ExprKind, Function, FunctionId, Moment, Operation};
use crate::source::{Diagnostic, Hint, Span};

/// Where a function waits, and the function that it calls there, unless that is a `wait` itself.
type Reason = (Span, Option<FunctionId>);

/// Each call that a function starts, and the type of the task's owner.
fn starts(function: &Function) -> impl Iterator<Item = (ExprId, Option<TypeId>)> {
    let exprs = &function.body.exprs;
    function.used().filter_map(|id| {
        let ExprKind::Start { call, owner } = exprs[id].kind else { return None };
        let owner = if let ExprKind::Apply(object, Operation::Method { .. }) = exprs[call].kind {
            Some(object)
        } else {
            owner
        };
        Some((
            call,
            owner.and_then(|owner| if let Ty::Object(ty) = exprs[owner].ty { Some(ty) } else { None }),
        ))
    })
}

impl Checker<'_> {
    pub(super) fn find_waiting_functions(&mut self) {
        if self.program.task_owners.is_none() {
            return;
        }
        let reasons = self.reasons_to_wait();
        for (id, reason) in reasons.iter() {
            self.program.functions[id].waits = reason.is_some();
        }
        self.refuse_waiting(&reasons);
        let mut owners = Vec::new();
        for function in self.program.functions.values() {
            let waits = |call: ExprId| {
                function.body.exprs[call].callee().is_some_and(|callee| self.program.may_wait(callee))
            };
            owners.extend(starts(function).filter(|&(call, _)| waits(call)).filter_map(|(_, owner)| owner));
            owners.extend(function.owner.filter(|_| function.is_event && function.waits));
        }
        // A reload may make a method wait that a binding or a value already names.
        let program = &self.program;
        owners.extend(
            program.handlers.values().filter(|it| program.may_wait(&it.callee)).filter_map(|it| it.owner),
        );
        for (id, closure) in program.schema.closures.iter() {
            if let Role::Named { receiver, .. } = closure.role {
                owners.extend(receiver.filter(|_| program.may_wait(&program.closures[id].callee)));
            }
        }
        self.program.task_owners.get_or_insert_default().extend(owners);
    }

    /// Each is the shortest way to a `wait`.
    fn reasons_to_wait(&self) -> IdVec<FunctionId, Option<Reason>> {
        let functions = &self.program.functions;
        let (mut reasons, mut callers) = (functions.map(|_| None), functions.map(|_| Vec::new()));
        for (id, function) in functions.iter() {
            let started: FxHashSet<ExprId> = starts(function).map(|(call, _)| call).collect();
            for expr in
                function.used().filter(|expr| !started.contains(expr)).map(|expr| &function.body.exprs[expr])
            {
                if let ExprKind::Wait(..) = expr.kind {
                    reasons[id].get_or_insert((expr.span, None));
                }
                for callee in expr.callee().map(|callee| self.program.targets(callee)).unwrap_or_default() {
                    callers[callee].push((id, expr.span));
                }
            }
        }
        let mut waiting: VecDeque<FunctionId> = reasons.ids().filter(|&id| reasons[id].is_some()).collect();
        while let Some(callee) = waiting.pop_front() {
            // One that may not wait has an error of its own, which its callers need not repeat.
            for &(caller, span) in callers[callee].iter().filter(|_| self.usage[callee].cannot_wait.is_none())
            {
                if reasons[caller].is_none() {
                    reasons[caller] = Some((span, Some(callee)));
                    waiting.push_back(caller);
                }
            }
        }
        reasons
    }

    fn refuse_waiting(&self, reasons: &IdVec<FunctionId, Option<Reason>>) {
        let program = &self.program;
        let refuse = |span: Span, message: String, first: FunctionId, hint: Hint| {
            let chain = std::iter::successors(Some(first), |&each| reasons[each]?.1)
                .take(MOST_LINES)
                .filter_map(|each| {
                    let (name, (span, callee)) = (&program.functions[each].name, reasons[each]?);
                    let what = callee.map_or("waits".to_owned(), |callee| {
                        format!("calls {}", program.functions[callee].name)
                    });
                    Some(format!("\n  {name} {what} at {}", self.sources().locate(span)))
                });
            let error = Diagnostic::error(span, message).hint(hint);
            self.report.add(error.note(format!("this is how it comes to wait:{}", String::from_iter(chain))));
        };
        for (id, usage) in self.usage.iter() {
            let Some((what, (span, callee))) = usage.cannot_wait.as_ref().zip(reasons[id]) else { continue };
            let function = &program.functions[id];
            let is_this_call = |expr: &&Expr| expr.span == span && expr.callee().is_some();
            let is_this_event = |moment| function.owner.and_then(|ty| program.event(ty, moment)) == Some(id);
            let repeats = match [Moment::Step, Moment::Draw].into_iter().any(is_this_event) {
                true => {
                    "; each frame that gets here starts another, so for something that repeats, put a `while (true)` loop in `create`"
                }
                false => "",
            };
            let hint = match function.body.exprs.values().find(is_this_call) {
                _ if !function.is_event && what.contains("initialiser") => "assign it in a `create` event, which may wait".into(),
                Some(call) if call.ty != Ty::Void => "move this, and what uses its result, into a function, and call that with `start` before it".into(),
                _ if callee.is_none() => format!("move what waits into a function, and call that with `start` before it{repeats}").into(),
                _ => {
                    let call = first_line(self.sources().text(span));
                    Hint::from(format!("write `start {call}`, to let it go on as a task of its own{repeats}")).wrapping("start ", "")
                }
            };
            refuse(span, format!("{what} cannot wait"), id, hint);
        }
        let waiter =
            |callee: &Callee| program.targets(callee).into_iter().find(|&each| reasons[each].is_some());
        for handler in program.handlers.values() {
            if let Some((span, function)) = handler.bound_at.zip(waiter(&handler.callee)) {
                let hint = "bind another function, which calls this one with `start` before it".into();
                refuse(span, "a handler cannot wait".to_owned(), function, hint);
            }
        }
        for closure in program.closures.values() {
            let function = waiter(&closure.callee).filter(|&each| self.usage[each].cannot_wait.is_none());
            if let Some((span, function)) = closure.span.zip(function) {
                let hint = format!(
                    "give a lambda that starts it, as in `(...) => start {}(...)`",
                    first_line(self.sources().text(span))
                );
                refuse(span, "a function that waits cannot be a value".to_owned(), function, hint.into());
            }
        }
    }
}

const MOST_LINES: usize = 20;

fn first_line(text: &str) -> &str {
    const LONGEST: usize = 60;
    text[..text.floor_char_boundary(LONGEST)].lines().next().unwrap_or_default()
}
