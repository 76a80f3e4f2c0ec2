//! Variables outside functions: what each comes to, and the members of objects.

use super::body::BodyChecker;
use super::{Checker, Job, Meaning};
use crate::abi::{Identity, Initial, Member, MemberId, MemberKind, Ty, TypeId};
use crate::compiler::load::{Variable, VariableId};
use crate::compiler::resolve::{Progress, Scope, Symbol};
use crate::compiler::typed::FunctionId;

impl Checker<'_> {
    pub(super) fn scope_of_variable(&self, id: VariableId) -> Scope {
        let Variable { namespace, owner, .. } = self.names.declared.variables[id];
        self.names.scope_in(namespace, owner)
    }

    pub(super) fn variable(&mut self, id: VariableId) -> Option<Meaning> {
        if let Some(Progress::Done(meaning)) = self.variables.get(&id) {
            return meaning.clone();
        }
        let ast = self.names.declared.variables[id].ast.clone();
        if let Some(owner) = self.scope_of_variable(id).structure.filter(|_| !ast.constant) {
            return self.field(owner, id);
        }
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
            None => self.declare_global(id).map(Meaning::Global),
        };
        self.depth -= 1;
        self.variables.insert(id, Progress::Done(meaning.clone()));
        meaning
    }

    pub(super) fn type_of_meaning<'m>(&'m self, meaning: &'m Meaning) -> &'m Ty {
        match meaning {
            Meaning::Global(global) => &self.program.schema.globals[*global].ty,
            Meaning::Member(member) => &self.program.schema.members[*member].ty,
            Meaning::Field(record, field) => &self.program.schema.records[*record].fields[*field].ty,
            Meaning::Constant(ty, _) => ty,
        }
    }

    pub(super) fn variable_identity(&self, id: VariableId) -> Identity {
        let Variable { namespace, owner, ref ast, .. } = self.names.declared.variables[id];
        self.names.identity_in(namespace, owner, &ast.name)
    }

    fn declare_member(&mut self, id: VariableId, owner: TypeId, ty: Ty) -> MemberId {
        let ast = self.names.declared.variables[id].ast.clone();
        let member = self.add_member(owner, ast.name.to_string(), ty, MemberKind::Written);
        if ast.initialiser.is_some() {
            self.add_initialiser(id, owner);
        }
        member
    }

    pub(super) fn add_initialiser(&mut self, id: VariableId, owner: TypeId) {
        let span = self.names.declared.variables[id].ast.name.span;
        let function = self.new_function(self.variable_identity(id), Some(span), Some(owner));
        self.initialisers.insert(id, function);
        self.jobs.push_back(Job::Initialiser(id, function));
    }

    pub(super) fn add_member(&mut self, owner: TypeId, name: String, ty: Ty, kind: MemberKind) -> MemberId {
        let member = Member { name, owner, ty, initial: Initial::Zero, kind, handlers: Vec::new() };
        self.program.schema.members.push(member)
    }

    pub(super) fn check_initialiser(&mut self, id: VariableId, function: FunctionId) {
        let Some(Meaning::Member(member)) = self.variable(id) else { return };
        let (ast, scope) = (self.names.declared.variables[id].ast.clone(), self.scope_of_variable(id));
        let mut body = BodyChecker::new(self, scope);
        let place = body.own_place(id, &ast.name);
        let initial = body.initialise(place, &ast.name, ast.initialiser.as_ref());
        body.finish(function);
        self.program.schema.members[member].initial = initial;
    }
}
