//! The functions that choose code by an object's real type: virtual calls, `destroy` and `as`.
//!
//! Each is a switch on the type index with a direct call in each case. So a world needs no pointer into code, and the
//! optimiser can inline what it finds.

use std::collections::BTreeMap;

use super::value::Value;
use super::{NOWHERE, Target, Writer};
use crate::abi::{Ty, TypeId};
use crate::compiler::ir::{LabelId, Operand, Stmt, Unary};
use crate::compiler::typed::{Moment, Virtual};
use crate::source::Span;

/// What to do, and the types for which to do that.
pub(super) type Cases<T> = Vec<(T, Vec<TypeId>)>;

/// They come in the order of their first types.
pub(super) fn cases<T: Ord>(choices: impl Iterator<Item = (TypeId, T)>) -> Cases<T> {
    let mut by_choice = BTreeMap::<T, Vec<TypeId>>::new();
    for (ty, choice) in choices {
        by_choice.entry(choice).or_default().push(ty);
    }
    let mut cases = Vec::from_iter(by_choice);
    cases.sort_by_key(|(_, types)| types[0]);
    cases
}

impl Writer<'_, '_> {
    /// `possible` counts the types that the node may have.
    fn switch_on_type<T>(
        &mut self,
        node: Operand,
        cases: Cases<T>,
        possible: usize,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let covers_all = cases.iter().map(|(_, types)| types.len()).sum::<usize>() == possible;
        let cases = cases.into_iter().map(|(function, types)| {
            (types.iter().map(|ty| ty.0).collect::<Vec<u32>>(), self.nested(|this| write(this, function)).0)
        });
        let mut cases: Vec<_> = cases.collect();
        // Where some case must match, the last needs no test.
        let last = cases.pop_if(|_| covers_all).map(|(_, body)| body);
        self.block(|Writer { code, .. }, label| {
            if !cases.is_empty() {
                for (_, body) in &mut cases {
                    body.push(Stmt::Break(label, None));
                }
                let value = code.unary(Ty::Int, Unary::TypeOf, node);
                code.emit(Stmt::Switch { value, cases });
            }
            code.extend(last.unwrap_or_default());
        });
    }

    pub(super) fn call_by_type(
        &mut self,
        node: Operand,
        targets: impl Iterator<Item = (TypeId, Target)>,
        possible: usize,
    ) {
        let cases = cases(targets.map(|(ty, target)| (ty, self.unit.function(target))));
        let site = self.site(None);
        self.switch_on_type(node, cases, possible, |this, function| {
            this.code.invoke(function, &[node], site)
        });
    }

    pub(super) fn choose_destroy_event(&mut self, ty: TypeId) {
        let (node, program) = (self.take_this(TypeId::ROOT), self.program);
        let family = program.family(ty);
        let events = family
            .iter()
            .filter_map(|&each| Some((each, self.event_target(program.event(each, Moment::Destroy)?))));
        self.call_by_type(node, Vec::from_iter(events).into_iter(), family.len());
    }

    pub(super) fn choose_method(&mut self, Virtual { targets, .. }: &Virtual) {
        let (node, method) = (self.take_this(TypeId::ROOT), &self.program.functions[targets[0].1]);
        let values: Vec<Value> =
            method.parameters.iter().map(|&each| self.take_parameter(&method.body.locals[each])).collect();
        self.set_result(&method.result);
        self.switch_on_type(node, cases(targets.iter().copied()), targets.len(), |this, function| {
            let result = this.call_function(function, Some(node), values.clone(), NOWHERE);
            this.return_value(result, NOWHERE);
        });
        // Never reached, but a body may not run off its end.
        self.return_anything();
    }

    pub(super) fn call_downcast(&mut self, object: Value, to: TypeId, span: Span) -> Value {
        self.call_target(Target::Downcast(to), Vec::new(), vec![object], &Ty::Object(to), span)
    }

    pub(super) fn downcast(&mut self, ty: TypeId) {
        let reference = self.code.parameter(Ty::Object(TypeId::ROOT));
        self.set_result(&Ty::Object(ty));
        let value = self.code.unary(Ty::Int, Unary::TypeOf, reference);
        let family = self.program.family(ty).iter().map(|each| each.0).collect();
        self.code.emit(Stmt::Switch {
            value,
            cases: vec![(family, vec![Stmt::Break(LabelId::RETURN, Some(reference))])],
        });
        self.code.emit(Stmt::Break(LabelId::RETURN, Some(Operand::NONE)));
    }
}
