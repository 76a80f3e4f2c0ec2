//! The functions that choose code by an object's real type: virtual calls, `destroy` and `as`.
//!
//! Each is a switch on the type index with a direct call in each case. So a world needs no pointer into code, and the
//! optimiser can inline what it finds.

use std::collections::BTreeMap;

use super::value::Value;
use super::{Target, Writer};
use crate::abi::{FuncId, Ty, TypeId};
use crate::compiler::ir::{Callee, LabelId, Operand, Stmt, Unary};
use crate::compiler::typed::{Moment, Virtual};
use crate::source::Span;

/// Each function, and the types for which it is the one to call.
pub(super) type Cases = Vec<(FuncId, Vec<TypeId>)>;

impl Writer<'_, '_> {
    /// They come in the order of their first types.
    pub(super) fn cases(&mut self, targets: impl Iterator<Item = (TypeId, Target)>) -> Cases {
        let mut by_function = BTreeMap::<FuncId, Vec<TypeId>>::new();
        for (ty, target) in targets {
            by_function.entry(self.unit.function(target)).or_default().push(ty);
        }
        let mut cases = Vec::from_iter(by_function);
        cases.sort_by_key(|(_, types)| types[0]);
        cases
    }

    /// `possible` counts the types that the node may have.
    fn switch_on_type(
        &mut self,
        node: Operand,
        cases: Cases,
        possible: usize,
        mut write: impl FnMut(&mut Self, FuncId),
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

    pub(super) fn call_by_type(&mut self, node: Operand, cases: Cases, possible: usize) {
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
            .filter_map(|&each| Some((each, Target::Written(program.event(each, Moment::Destroy)?))));
        let cases = self.cases(events);
        self.call_by_type(node, cases, family.len());
    }

    pub(super) fn choose_method(&mut self, Virtual { targets, .. }: &Virtual) {
        let (node, method) = (self.take_this(TypeId::ROOT), &self.program.functions[targets[0].1]);
        let span = method.span.expect("a method is in the source");
        let values: Vec<Value> =
            method.parameters.iter().map(|&each| self.take_parameter(&method.body.locals[each])).collect();
        self.set_result(&method.result);
        let cases = self.cases(targets.iter().map(|&(ty, function)| (ty, Target::Written(function))));
        self.switch_on_type(node, cases, targets.len(), |this, function| {
            let result =
                this.emit_call(Callee::Function(function), Some(node), values.clone(), &method.result, span);
            this.return_value(result, span);
        });
        let result = &self.code.function.result;
        if *result != Ty::Void {
            // Never reached, but a body may not run off its end.
            self.code.emit(Stmt::Break(LabelId::RETURN, Some(Operand::zero(result.repr()))));
        }
    }

    pub(super) fn call_downcast(&mut self, object: Value, to: TypeId, span: Span) -> Value {
        let function = Callee::Function(self.unit.function(Target::Downcast(to)));
        self.emit_call(function, None, vec![object], &Ty::Object(to), span)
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
