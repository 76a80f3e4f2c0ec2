//! The rules that depend on other functions' bodies, applied to the IR once all are written.

use super::logic::Chain;
use super::*;
use crate::compiler::ir::{Binary, Body, Call, Callee, LabelId, Op, Operand, Root, Stmt, TempId};

/// What checking one function left for later.
#[derive(Default)]
pub(super) struct Notes {
    pub uses_this: bool,
    /// The methods that it calls on `this` without saying so.
    pub passes_this_to: Vec<FuncId>,
    /// Nodes that were only checked in order to call a method.
    pub receivers: FxHashMap<Operand, FuncId>,
    pub constants: Vec<VariableId>,
    pub chains: FxHashMap<LabelId, Chain>,
}

/// Whether the statement itself changes anything that outlasts its function.
fn acts(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Store { place, .. } | Stmt::Copy { to: place, .. } | Stmt::Clear(place) => {
            place.local().is_none()
        }
        Stmt::Call(Call { callee: Callee::Host(host), .. }) => host.has_effects,
        Stmt::Call(Call { callee: Callee::Runtime(operation), .. }) => operation.has_effects(),
        Stmt::Call(Call { callee: Callee::Native { .. }, .. }) => true,
        _ => false,
    }
}

impl Checker<'_> {
    pub(super) fn finish(&mut self) {
        let passes =
            self.notes.iter().flat_map(|(id, notes)| notes.passes_this_to.iter().map(move |&to| (id, to)));
        let uses_this = ir::calls::spread(self.notes.map(|notes| notes.uses_this), passes);
        let has_effects = ir::calls::reaching(&self.functions, &acts);

        for id in self.functions.ids() {
            let notes = std::mem::take(&mut self.notes[id]);
            let mut body = std::mem::take(&mut self.functions[id].body);
            self.code = Builder::resume(self.functions[id].take());
            ir::each_statement_mut(&mut body, &mut |stmt| match stmt {
                Stmt::Deref { node, .. }
                    if notes
                        .receivers
                        .get(&Operand::Temp(*node))
                        .is_some_and(|&method| !uses_this[method]) =>
                {
                    *stmt = Stmt::Let(*node, Op::Use(Operand::Zero(Repr::Address)));
                }
                Stmt::Block { label, body, .. } if let Some(chain) = notes.chains.get(label) => {
                    self.run_effects_always(chain, *label, body, &has_effects);
                }
                Stmt::Store { site: Some(_), .. } => self.notify_after(stmt),
                _ => {}
            });
            self.functions[id] = ir::Function { body, ..self.code.function.take() };
        }
    }

    fn run_effects_always(
        &mut self,
        chain: &Chain,
        label: LabelId,
        body: &mut Body,
        has_effects: &IdVec<FuncId, bool>,
    ) {
        // The operand that each guard tests, or that the block ends with, is the value of the code before it.
        let value_at = |stmt: &Stmt| match stmt {
            Stmt::If { condition, then, otherwise } => {
                matches!(then.first().or(otherwise.first()), Some(Stmt::Break(to, _)) if *to == label)
                    .then_some(*condition)
            }
            Stmt::Break(to, value) if *to == label => *value,
            _ => None,
        };
        let acts = |stmt: &Stmt| acts(stmt) || stmt.callee().is_some_and(|callee| has_effects[callee]);
        let operands = || body.split_inclusive(|stmt| value_at(stmt).is_some()).skip(1).zip(&chain.later);
        let always: Vec<bool> =
            operands().map(|(code, &(_, assigns))| assigns || ir::any_statement(code, &acts)).collect();
        if !always.contains(&true) {
            return;
        }
        let (symbol, combine) = if chain.decides { ("||", Binary::Or) } else { ("&&", Binary::And) };
        self.code.open();
        let mut so_far = value_at(&body[0]).unwrap_or(Operand::FALSE);
        for ((code, &(span, _)), always) in operands().zip(always) {
            let Some((last, code)) = code.split_last() else { continue };
            let value = value_at(last).unwrap_or(Operand::FALSE);
            so_far = if always {
                let message = format!(
                    "this has effects, so it runs even when the left side of `{symbol}` decides the answer"
                );
                self.report(
                    Diagnostic::warning(span, message)
                        .hint("to run it only when needed, give it an `if` of its own"),
                );
                self.code.extend(code.to_vec());
                self.code.binary(Ty::Bool, combine, so_far, value)
            } else {
                let (label, result): (LabelId, TempId) =
                    (self.code.function.new_label(), self.code.temp(Ty::Bool));
                let body = [&[chain.guard(so_far, label)], code, &[Stmt::Break(label, Some(value))]].concat();
                self.code.emit(Stmt::Block { label, result: Some(result), body });
                Operand::Temp(result)
            };
        }
        self.code.emit(Stmt::Break(label, Some(so_far)));
        *body = self.code.close();
    }

    fn notify_after(&mut self, store: &mut Stmt) {
        let Stmt::Store { ref place, value, site: Some(site) } = *store else { return };
        let root @ Root::Member(node, member) = place.root else { return };
        let Some(&notifier) = self.handlers.notifiers.get(&member) else { return };
        self.sites[site].calls_handler = true;
        let body = self.code.nested(|code| {
            let old = code.load(self.schema.members[member].ty.clone(), root);
            code.store(root, value);
            let watched = code.load(Ty::Bool, Root::Watched(node));
            code.when(watched, |code| code.invoke(notifier, &[node, old, value], site));
        });
        *store = Stmt::Block { label: self.code.function.new_label(), result: None, body };
    }
}
