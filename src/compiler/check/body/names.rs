//! Names as values: locals, `this`, members, fields and globals.

use super::value::{Access, Value};
use super::{BodyChecker, ConstantUse, Local};
use crate::abi::{MemberId, Ty, TypeId};
use crate::compiler::check::Meaning;
use crate::compiler::check::Typed;
use crate::compiler::load::{Kind, VariableId};
use crate::compiler::resolve::{LocalName, Symbol};
use crate::compiler::syntax::ast::{Name, Path};
use crate::compiler::typed::{ExprKind, LocalId, Operation};
use crate::source::Span;

pub struct Place(pub(super) Value);

impl BodyChecker<'_, '_> {
    /// Whether a namespace in sight declares the name.
    pub(super) fn finds(&mut self, kind: Kind, name: &str) -> bool {
        self.checker.names.find(kind, name, self.scope.namespace).is_some()
    }

    /// A new local variable, and the value that names it.
    pub(super) fn new_local(&mut self, ty: Typed, name: &Name) -> (LocalId, Value) {
        let span = name.span;
        self.function.body.names.push(name.text.clone());
        let local = self.function.body.locals.push(ty.clone().unwrap_or(Ty::Void));
        (
            local,
            ty.map_or(Value::Error, |ty| {
                self.with_access(Access::Writable, ty, ExprKind::Local(local), span)
            }),
        )
    }

    /// Brings a name into scope, and returns any other of that name in the same block.
    pub(super) fn declare(&mut self, name: &Name, local: Local) -> Option<LocalName> {
        self.checker.names.declared.refuse_reserved(name);
        self.note(name.span, Symbol::Local { definition: name.span, ty: local.ty.clone() });
        self.locals.push(local);
        self.scope.declare(name)
    }

    pub(super) fn path_value(&mut self, path: &Path, span: Span) -> Value {
        let name = &path.name;
        if let Some(bare) = path.bare() {
            if let Some(local) = self.scope.local(bare) {
                let ty = self.locals[local].ty.clone();
                self.note(name.span, Symbol::Local { definition: self.scope.definition(local), ty });
                return self.local_value(local, name);
            }
            let declaration = self
                .scope
                .structure
                .or(self.scope.owner.and_then(|owner| self.checker.names.types[owner].declaration));
            match (bare, declaration) {
                ("this", Some(declaration)) => {
                    self.function.usage.uses_this = true;
                    let (this, definition) =
                        (self.this(span), self.checker.names.declared.objects[declaration].ast.name.span);
                    self.note(name.span, Symbol::Local { definition, ty: this.ty() });
                    return this;
                }
                ("this", None) => {
                    let hint = "outside an object, take the object as a parameter";
                    return self.error_with_hint(
                        name.span,
                        "`this` only exists inside an object or a struct",
                        hint,
                    );
                }
                ("super", _) => {
                    let hint = "`super(...)` runs the parent's version of this event or virtual method";
                    return self.error_with_hint(name.span, "`super` can only be called", hint);
                }
                _ if let Some(member) = self.checker.names.own_variable(&self.scope, bare) => {
                    return self.variable_value(member, name, None, span);
                }
                _ => {}
            }
        }
        if let Some(id) = self.checker.names.enum_before(path, &self.scope) {
            return self.enum_value(id, name);
        }
        if self.checker.names.peek(Kind::Variable, &path.namespaces, name, &self.scope).is_none()
            && let Some(function) = self.function_value(path, span)
        {
            return function;
        }
        match self.checker.names.variable(path, &mut self.scope) {
            Some(variable) => self.variable_value(variable, name, None, span),
            None => Value::Error,
        }
    }

    pub(super) fn this(&mut self, span: Span) -> Value {
        if self.function.lambda.is_some() {
            return self.capture_this(span);
        }
        match self.scope.structure.map(|id| self.checker.declared_type(id)) {
            Some(Some(ty)) => self.with_access(Access::Writable, ty, ExprKind::This, span),
            Some(None) => Value::Error,
            None => {
                self.temporary(Ty::Object(self.scope.owner.unwrap_or(TypeId::ROOT)), ExprKind::This, span)
            }
        }
    }

    /// The variable that an initialiser is for.
    pub fn own_place(&mut self, id: VariableId, name: &Name) -> Place {
        Place(self.variable_value(id, name, None, name.span))
    }

    /// `object` is what stands before the `.`, if there is one.
    pub(super) fn variable_value(
        &mut self,
        id: VariableId,
        name: &Name,
        object: Option<(Value, Span)>,
        span: Span,
    ) -> Value {
        self.note(name.span, Symbol::Variable(id));
        match (self.checker.variable(id), object) {
            (None | Some(Meaning::Constant(_, None)), _) => Value::Error,
            (Some(Meaning::Constant(ty, Some(value))), object) => {
                self.function.usage.constants.push(id);
                match object {
                    Some((object, _)) => self.constant_after(object, ty, value, span),
                    None => Value::Constant(ty, value),
                }
            }
            (Some(Meaning::Global(_)), _) if self.function.starts_global => {
                self.not_constant(ConstantUse::Global, span)
            }
            (Some(Meaning::Field(_, field)), object) => {
                let whole = object.map_or_else(|| self.this(span), |(whole, _)| whole);
                self.field_of(whole, field, span)
            }
            (Some(Meaning::Global(global)), _) => {
                let ty = self.checker.program.schema.globals[global].ty.clone();
                self.with_access(Access::Writable, ty, ExprKind::Global(global), span)
            }
            (Some(Meaning::Member(member)), Some((object, at))) => self.member_of(object, at, member, span),
            (Some(Meaning::Member(member)), None) => {
                self.function.usage.uses_this = true;
                let this = self.this(span);
                self.member_of(this, span, member, span)
            }
        }
    }

    pub(super) fn member_of(&mut self, object: Value, at: Span, member: MemberId, span: Span) -> Value {
        let ty = self.checker.program.schema.members[member].ty.clone();
        let kind = ExprKind::Apply(self.node(object, at), Operation::Member { member, object: at });
        self.with_access(Access::Writable, ty, kind, span)
    }
}
