//! Globals, members and constants.

use super::body::{BodyChecker, ConstantUse};
use super::{Checker, Job, Meaning};
use crate::abi::{Global, Identity, Initial, Member, MemberId, Ty, TypeId};
use crate::compiler::load::{Variable, VariableId};
use crate::compiler::resolve::{Progress, Scope, Symbol};
use crate::compiler::typed::FunctionId;

impl Checker<'_> {
    fn scope_of_variable(&self, id: VariableId) -> Scope {
        let Variable { namespace, owner, .. } = self.names.declared.variables[id];
        Scope::new(namespace, self.names.owner_type(owner))
    }

    pub(super) fn variable(&mut self, id: VariableId) -> Option<Meaning> {
        if let Some(Progress::Done(meaning)) = self.variables.get(&id) {
            return meaning.clone();
        }
        let ast = self.names.declared.variables[id].ast.clone();
        if self.variables.contains_key(&id) {
            let message = format!("`{}` is defined in terms of itself", ast.name);
            self.report.error_with_hint(
                ast.name.span,
                message,
                "follow the names that it uses: they lead back to it",
            );
            return None;
        }
        if self.report.is_too_deep(self.depth, ast.name.span) {
            return None;
        }
        self.variables.insert(id, Progress::Begun);
        self.names.note(ast.name.span, Symbol::Variable(id));
        if let Some(value) = &ast.initialiser {
            self.note_stored_colours(&ast.name.text, value);
        }
        let scope = self.scope_of_variable(id);
        let owner = scope.owner;
        self.depth += 1;
        let mut body = BodyChecker::new(self, scope);
        let meaning = match owner {
            _ if ast.constant => body.named_constant(&ast).map(|(ty, value)| Meaning::Constant(ty, value)),
            Some(owner) => {
                body.member_type(&ast).map(|ty| Meaning::Member(self.declare_member(id, owner, ty)))
            }
            None => body.typed_constant(&ast, ConstantUse::Global).map(|(ty, initial)| {
                let identity = self.variable_identity(id);
                Meaning::Global(self.program.schema.globals.push(Global { identity, ty, initial }))
            }),
        };
        self.depth -= 1;
        self.variables.insert(id, Progress::Done(meaning.clone()));
        meaning
    }

    pub(super) fn type_of_meaning<'m>(&'m self, meaning: &'m Meaning) -> &'m Ty {
        match meaning {
            Meaning::Global(global) => &self.program.schema.globals[*global].ty,
            Meaning::Member(member) => &self.program.schema.members[*member].ty,
            Meaning::Constant(ty, _) => ty,
        }
    }

    pub(super) fn variable_identity(&self, id: VariableId) -> Identity {
        let Variable { namespace, owner, ref ast, .. } = self.names.declared.variables[id];
        self.names.identity_of(namespace, self.names.owner_type(owner), &ast.name)
    }

    fn declare_member(&mut self, id: VariableId, owner: TypeId, ty: Ty) -> MemberId {
        let ast = self.names.declared.variables[id].ast.clone();
        let member = self.add_member(owner, ast.name.to_string(), ty, false);
        if ast.initialiser.is_some() {
            let name = self.program.schema.member_name(member);
            let function = self.new_function(name, Some(ast.name.span), Some(owner));
            self.initialisers.insert(id, function);
            self.jobs.push_back(Job::Initialiser(id, function));
        }
        member
    }

    pub(super) fn add_member(&mut self, owner: TypeId, name: String, ty: Ty, is_clock: bool) -> MemberId {
        let member = Member { name, owner, ty, initial: Initial::Zero, is_clock, handlers: Vec::new() };
        self.program.schema.members.push(member)
    }

    pub(super) fn check_initialiser(&mut self, id: VariableId, function: FunctionId) {
        let Some(Meaning::Member(member)) = self.variable(id) else { return };
        let (ast, scope) = (self.names.declared.variables[id].ast.clone(), self.scope_of_variable(id));
        let Some(value) = &ast.initialiser else { return };
        let mut body = BodyChecker::new(self, scope);
        let initial = body.initialise_member(member, &ast.name, value);
        body.finish(function);
        self.program.schema.members[member].initial = initial;
    }
}
