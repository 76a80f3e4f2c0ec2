//! Functions, methods and events: their signatures, and the functions that they become.

use std::rc::Rc;

use super::body::BodyChecker;
use super::{Checker, Job, Typed};
use crate::abi::{Constant, Identity, Ty, TypeId};
use crate::compiler::load::{Routine, RoutineId, Source};
use crate::compiler::resolve::{Scope, Symbol};
use crate::compiler::syntax::{self, ast::EventKind};
use crate::compiler::typed::{Body, Callee, Function, FunctionId};
use crate::source::Span;

pub(super) struct Signature {
    pub parameters: Vec<Typed>,
    /// Of the last parameters. Each is absent after an error.
    pub defaults: Vec<Option<Constant>>,
    pub result: Typed,
    /// It has a syntax error, so even the number of its parameters is in doubt.
    pub is_damaged: bool,
}

impl Signature {
    pub fn least_arguments(&self) -> usize {
        self.parameters.len() - self.defaults.len()
    }

    pub fn takes_data(&self) -> bool {
        self.parameters.last() == Some(&Some(Ty::Data))
    }

    pub fn is_whole(&self) -> bool {
        !self.is_damaged && self.parameters.iter().chain([&self.result]).all(Option::is_some)
    }
}

impl Checker<'_> {
    pub(super) fn routine(&self, id: RoutineId) -> &Routine {
        &self.names.declared.routines[id]
    }

    pub(super) fn owner_of(&self, id: RoutineId) -> Option<TypeId> {
        self.names.owner_type(self.routine(id).owner)
    }

    pub(super) fn scope_of_routine(&self, id: RoutineId) -> Scope {
        self.names.scope_in(self.routine(id).namespace, self.routine(id).owner)
    }

    pub(super) fn routine_identity(&self, id: RoutineId) -> Identity {
        self.names.identity_in(self.routine(id).namespace, self.routine(id).owner, self.routine(id).name())
    }

    /// The library's functions may share a name, so each but the first has its number too.
    pub(super) fn unique_identity(&self, id: RoutineId) -> Identity {
        let routine = self.routine(id);
        let namesakes = self.names.declared.namespaces[routine.namespace].functions.get(&routine.name().text);
        match namesakes.and_then(|all| all.iter().position(|&other| other == id)) {
            Some(number @ 1..) => self.routine_identity(id).with_suffix(&format!("#{number}")),
            _ => self.routine_identity(id),
        }
    }

    /// A timer is known by its period, and a key event by its key. Those that are still alike are numbered.
    fn new_identity(&mut self, id: RoutineId) -> Identity {
        let Source::Event(event) = &self.routine(id).source else { return self.unique_identity(id) };
        let (EventKind::Key(trigger) | EventKind::Every(trigger)) = &event.kind else {
            return self.routine_identity(id);
        };
        let identity =
            self.routine_identity(id).with_suffix(&format!("#{:x}", syntax::fingerprint_of(trigger)));
        let count =
            self.alike_events.entry(identity.name.clone()).and_modify(|count| *count += 1).or_default();
        identity.with_suffix(&format!("#{count}"))
    }

    pub(super) fn is_in_library(&self, id: RoutineId) -> bool {
        self.names.declared.namespaces[self.routine(id).namespace].in_library
    }

    pub(super) fn signature(&mut self, id: RoutineId) -> Rc<Signature> {
        if let Some(known) = self.signatures.get(&id) {
            return known.clone();
        }
        let (source, name) = (self.routine(id).source.clone(), self.routine(id).name().span);
        let (scope, is_damaged) = (self.scope_of_routine(id), self.report.is_silenced(name));
        let mut body = BodyChecker::new(self, scope);
        let parameters: Vec<Typed> =
            source.parameters().iter().map(|each| body.value_type(&each.ty, &[])).collect();
        let defaults = body.defaults(source.parameters(), &parameters);
        let result = match &source {
            Source::Function(ast) => body.result_type(&ast.result),
            Source::Event(_) => Some(Ty::Void),
        };
        self.names.note(name, Symbol::Routine(id));
        for (parameter, ty) in source.parameters().iter().zip(&parameters) {
            self.names
                .note(parameter.name.span, Symbol::Local { definition: parameter.name.span, ty: ty.clone() });
        }
        let signature = Rc::new(Signature { parameters, defaults, result, is_damaged });
        self.signatures.insert(id, signature.clone());
        signature
    }

    /// A routine's first line, as a user would write it.
    pub(super) fn signature_text(&mut self, id: RoutineId) -> String {
        self.form(id).to_string()
    }

    /// Reserves a function, for a `BodyChecker` to fill.
    pub(super) fn new_function(
        &mut self,
        identity: Identity,
        span: Option<Span>,
        owner: Option<TypeId>,
    ) -> FunctionId {
        self.usage.push(Default::default());
        self.program.functions.push(Function {
            name: identity.function_name().into(),
            identity,
            span,
            owner,
            structure: None,
            parameters: Vec::new(),
            result: Ty::Void,
            needs_this: true,
            is_pure: false,
            waits: false,
            sets_target: false,
            is_event: false,
            key: None,
            body: Body::default(),
        })
    }

    /// The routine's function, whose body will be checked in due course. An `extern` has none.
    pub(super) fn declare_routine(&mut self, id: RoutineId) -> Option<FunctionId> {
        self.signature(id);
        self.routine(id).source.body()?;
        if let Some(&known) = self.functions.get(&id) {
            return Some(known);
        }
        let span = self.routine(id).name().span;
        let identity = self.new_identity(id);
        let function = self.new_function(identity, Some(span), self.owner_of(id));
        self.program.functions[function].is_event = matches!(self.routine(id).source, Source::Event(_));
        self.functions.insert(id, function);
        self.jobs.push_back(Job::Body(id, function));
        Some(function)
    }

    pub(super) fn function_of(&mut self, routine: RoutineId) -> FunctionId {
        self.declare_routine(routine).expect("methods and events have bodies")
    }

    /// For a function that is called at `span`. Failure to link an `extern` is reported.
    pub(super) fn function_callee(&mut self, routine: RoutineId, span: Span) -> Option<Callee> {
        self.declare_routine(routine).map(Callee::Function).or_else(|| self.link(routine, span))
    }

    pub(super) fn check_body(&mut self, id: RoutineId, function: FunctionId) {
        let (source, scope) = (self.routine(id).source.clone(), self.scope_of_routine(id));
        let Some(written) = source.body() else { return };
        let statements = match &written.statements {
            _ if self.is_far_from_cursor(self.routine(id).name().span.to(written.span)) => return,
            Some(parsed) => &parsed[..],
            None => &self.options.trees.library_body(self.sources(), written.span),
        };
        let mut body = BodyChecker::new(self, scope);
        body.routine(id, statements);
        body.finish(function);
    }
}
