//! Object types' parents, and the members, methods and events that each has or inherits.

use super::scope::Scope;
use super::{Progress, Resolver};
use crate::abi::{Identity, MAX_TYPES, TypeId};
use crate::compiler::library::Precedence;
use crate::compiler::load::{Kind, NamespaceId, Object, ObjectId, RoutineId, Source, VariableId};
use crate::compiler::reporter::a;
use crate::compiler::syntax::MAX_NESTING;
use crate::compiler::syntax::ast::{self, BaseType, Moment, Name, TypeKind};

pub struct Type {
    pub identity: Identity,
    /// Both are absent for `object`.
    pub declaration: Option<ObjectId>,
    pub parent: Option<TypeId>,
    /// An ancestor has an error, so a member that it lacks is no news.
    pub lost_parent: bool,
}

impl Type {
    pub(super) fn root() -> Type {
        let identity = Identity { name: "object".to_owned(), ..Default::default() };
        Type { identity, declaration: None, parent: None, lost_parent: false }
    }
}

impl Resolver<'_> {
    /// Gives a declaration its type, once its ancestors have theirs.
    pub fn object_type(&mut self, id: ObjectId) -> Option<TypeId> {
        let Object { namespace, ref ast, .. } = self.declared.objects[id];
        let ast = ast.clone();
        match self.object_types.get(&id) {
            Some(Progress::Done(ty)) => return *ty,
            Some(Progress::Begun) => {
                let span = ast.parent.as_ref().map_or(ast.name.span, |parent| parent.span);
                let message = format!("`{}` would be its own ancestor", ast.name);
                self.report.error_with_hint(
                    span,
                    message,
                    "follow the parents from here: they lead back to it",
                );
                return None;
            }
            None if self.report.is_too_deep(self.depth, ast.name.span) => return None,
            None => self.object_types.insert(id, Progress::Begun),
        };
        self.depth += 1;
        let parent = self.parent_of(namespace, &ast);
        self.depth -= 1;
        let ty = if self.types.len() == MAX_TYPES {
            self.report
                .error(ast.name.span, format!("a game may have at most {} types of object", MAX_TYPES - 1));
            None
        } else {
            Some(self.types.push(Type {
                identity: self.declared.namespaces[namespace].identity_of(&ast.name),
                declaration: Some(id),
                parent: parent.or(Some(TypeId::ROOT)),
                lost_parent: parent.is_none_or(|parent| self.types[parent].lost_parent)
                    || self.report.is_silenced(ast.name.span),
            }))
        };
        self.object_types.insert(id, Progress::Done(ty));
        ty
    }

    /// The type of the object that a declaration is part of, if it has been given one.
    pub fn owner_type(&self, owner: Option<ObjectId>) -> Option<TypeId> {
        match self.object_types.get(&owner?)? {
            Progress::Done(ty) => *ty,
            Progress::Begun => None,
        }
    }

    /// The scope of a declaration that is part of this object or struct, or of none.
    pub fn scope_in(&self, namespace: NamespaceId, owner: Option<ObjectId>) -> Scope {
        let mut scope = Scope::new(namespace, self.owner_type(owner));
        scope.structure = owner.filter(|&id| matches!(self.declared.objects[id].ast.kind, TypeKind::Struct));
        scope
    }

    /// That of a declaration that is part of this object or struct, or of none.
    pub fn identity_in(&self, namespace: NamespaceId, owner: Option<ObjectId>, name: &Name) -> Identity {
        let home = &self.declared.namespaces[namespace];
        match owner {
            Some(owner) => {
                home.identity_of(&self.declared.objects[owner].ast.name).with_suffix(&format!(".{name}"))
            }
            None => home.identity_of(name),
        }
    }

    /// A member, field or constant of the object or struct that the scope is in.
    pub fn own_variable(&mut self, scope: &Scope, name: &str) -> Option<VariableId> {
        match scope.structure {
            Some(id) => self.declared.objects[id].variables.get(name).copied(),
            None => self.find_member(scope.owner?, name).filter(|&id| {
                !self.gives_way(self.declared.variables[id].precedence, Kind::Variable, name, scope)
            }),
        }
    }

    pub fn own_method(&mut self, scope: &Scope, name: &str) -> Option<RoutineId> {
        match scope.structure {
            Some(id) => self.declared.objects[id].methods.get(name).copied(),
            None => self.find_method(scope.owner?, name).filter(|&id| {
                !self.gives_way(self.declared.routines[id].precedence, Kind::Function, name, scope)
            }),
        }
    }

    fn gives_way(&mut self, precedence: Precedence, kind: Kind, name: &str, scope: &Scope) -> bool {
        precedence == Precedence::Late && self.find(kind, name, scope.namespace).is_some()
    }

    fn parent_of(&mut self, namespace: NamespaceId, ast: &ast::Object) -> Option<TypeId> {
        let Some(written) = &ast.parent else { return Some(TypeId::ROOT) };
        let parent = self.written_type(written, &mut Scope::new(namespace, None))?;
        if self.lineage(parent).count() > MAX_NESTING {
            self.report.error(written.span, format!("an object may have at most {MAX_NESTING} ancestors"));
            return None;
        }
        Some(parent)
    }

    /// A path, or the word `object`.
    fn written_type(&mut self, ast: &ast::Type, scope: &mut Scope) -> Option<TypeId> {
        match &ast.base {
            BaseType::Named(path) => {
                let object = self.object(path, scope)?;
                let kind = &self.declared.objects[object].ast.kind;
                if !matches!(kind, TypeKind::Object) {
                    let message =
                        format!("`{path}` is {}, and a parent must be an object type", a(kind.word()));
                    self.report.error_with_hint(ast.span, message, "give the object a member of that type");
                    return None;
                }
                self.object_type(object)
            }
            BaseType::Object => Some(TypeId::ROOT),
            _ => None,
        }
    }

    pub fn type_name(&self, ty: TypeId) -> &str {
        &self.types[ty].identity.name
    }

    pub fn identity_of(&self, namespace: NamespaceId, owner: Option<TypeId>, name: &Name) -> Identity {
        match owner {
            Some(owner) => self.types[owner].identity.with_suffix(&format!(".{name}")),
            None => self.declared.namespaces[namespace].identity_of(name),
        }
    }

    /// The type itself, then each ancestor up to `object`.
    pub fn lineage(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&each| self.types[each].parent)
    }

    /// Absent for `object`.
    pub fn declaration(&self, ty: TypeId) -> Option<&Object> {
        self.types[ty].declaration.map(|id| &self.declared.objects[id])
    }

    /// The declarations of a type and its ancestors, nearest first.
    pub(super) fn declarations(&self, ty: TypeId) -> impl Iterator<Item = &Object> {
        self.lineage(ty).filter_map(|each| self.declaration(each))
    }

    pub fn find_member(&self, ty: TypeId, name: &str) -> Option<VariableId> {
        self.declarations(ty).find_map(|object| object.variables.get(name).copied())
    }

    pub fn find_method(&self, ty: TypeId, name: &str) -> Option<RoutineId> {
        self.declarations(ty).find_map(|object| object.methods.get(name).copied())
    }

    pub fn find_event(&self, ty: TypeId, moment: Moment) -> Option<RoutineId> {
        self.declarations(ty).find_map(|object| object.events.get(&moment).copied())
    }

    /// Whether a syntax error may be the reason for an event that a type lacks.
    pub fn may_have_lost_event(&self, ty: TypeId) -> bool {
        self.types[ty].lost_parent || self.declarations(ty).any(|object| object.ast.has_lost_part)
    }

    pub fn is_virtual(&self, ty: TypeId, name: &str) -> bool {
        let mut methods = self.declarations(ty).filter_map(|object| object.methods.get(name));
        methods.any(|&method| matches!(&self.declared.routines[method].source, Source::Function(ast) if ast.is_virtual))
    }

    /// The ancestor's method that this type's method of that name would override.
    pub fn overridden(&self, ty: TypeId, name: &str) -> Option<RoutineId> {
        let parent = self.types[ty].parent?;
        self.find_method(parent, name).filter(|_| self.is_virtual(parent, name))
    }
}
