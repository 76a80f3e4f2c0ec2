//! The functions, methods and lambdas that are values.

use std::sync::Arc;

use super::handlers::Listener;
use super::{Checker, Typed};
use crate::abi::{self, ClosureId, FunctionTy, Identity, Ordinal, Role, THIS, Ty};
use crate::compiler::load::RoutineId;
use crate::compiler::typed::{Callee, Closure, FunctionId};
use crate::source::Span;

pub(super) fn function_type(parameters: Vec<Ty>, result: Ty) -> Ty {
    Ty::Function(Arc::new(FunctionTy { parameters, result }))
}

impl Checker<'_> {
    pub(super) fn type_of_routine(&mut self, routine: RoutineId) -> Typed {
        let signature = self.signature(routine);
        let parameters = signature.parameters.iter().cloned().collect::<Option<_>>()?;
        Some(function_type(parameters, signature.result.clone().filter(|_| !signature.is_damaged)?))
    }

    /// `span` is where it is named, unless only the running game has it.
    pub(super) fn named_closure(&mut self, named: Listener, span: Option<Span>) -> Option<ClosureId> {
        if let Some(&known) = self.closures.get(&named) {
            return Some(known);
        }
        let Listener { routine, receiver } = named;
        let (ty, name) = (self.type_of_routine(routine)?, self.routine(routine).name().clone());
        let (callee, identity) = match receiver {
            Some(owner) => (
                self.method_callee(owner, routine),
                self.names.identity_of(self.routine(routine).namespace, receiver, &name),
            ),
            // An `extern` that the game has stopped calling need not link.
            None if span.is_none()
                && self.routine(routine).source.body().is_none()
                && !self.is_in_library(routine) =>
            {
                return None;
            }
            None => {
                (self.function_callee(routine, span.unwrap_or(name.span))?, self.unique_identity(routine))
            }
        };
        let record = self.program.schema.records.add(receiver.map(|owner| (THIS, Ty::Object(owner)))).id;
        self.program.schema.closures.push(abi::Closure {
            identity,
            record,
            role: Role::Named { ty: ty.clone(), receiver },
        });
        let id = self.program.closures.push(Closure { callee, ty, span });
        self.closures.insert(named, id);
        Some(id)
    }

    /// It gets its identity and its place once the function that it is in is finished.
    pub(super) fn add_lambda(
        &mut self,
        function: FunctionId,
        ty: Ty,
        captures: Vec<(String, Ty)>,
        fingerprint: u64,
    ) -> ClosureId {
        let (record, span) =
            (self.program.schema.records.add(captures).id, self.program.functions[function].span);
        let role = Role::Lambda { ty: ty.clone(), place: Ordinal { number: 0, of: 0 }, fingerprint };
        self.program.schema.closures.push(abi::Closure { identity: Identity::default(), record, role });
        self.program.closures.push(Closure { callee: Callee::Function(function), ty, span })
    }

    pub(super) fn place_lambdas(&mut self, outer: FunctionId, mut lambdas: Vec<ClosureId>) {
        lambdas.sort_by_key(|&id| self.program.closures[id].span);
        let (identity, name) =
            (self.program.functions[outer].identity.clone(), self.program.functions[outer].name.clone());
        for (number, &id) in lambdas.iter().enumerate() {
            let closure = &mut self.program.schema.closures[id];
            closure.identity = identity.clone();
            if let (Role::Lambda { place, .. }, &Callee::Function(function)) =
                (&mut closure.role, &self.program.closures[id].callee)
            {
                *place = Ordinal { number, of: lambdas.len() };
                self.program.functions[function].name = format!("a lambda in {name}").into();
            }
        }
    }
}
