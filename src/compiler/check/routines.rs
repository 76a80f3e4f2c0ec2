//! Functions, methods and events: their signatures, and the start and end of their bodies.

use std::rc::Rc;

use super::*;
use crate::compiler::ir::{LabelId, Stmt};
use crate::compiler::syntax::ast::{self, EventKind, Name};

pub(super) struct Routine {
    pub namespace: NamespaceId,
    pub owner: Option<TypeId>,
    pub source: Source,
    signature: Option<Rc<Signature>>,
    pub function: Option<FuncId>,
}

#[derive(Clone)]
pub(super) enum Source {
    Function(Rc<ast::Function>),
    Event(Rc<ast::Event>),
}

#[derive(PartialEq)]
pub(super) struct Signature {
    pub parameters: Vec<Typed>,
    pub result: Typed,
}

impl Signature {
    pub fn is_whole(&self) -> bool {
        self.parameters.iter().chain([&self.result]).all(Option::is_some)
    }
}

impl Source {
    pub fn parameters(&self) -> &[ast::Parameter] {
        match self {
            Source::Function(ast) => &ast.parameters,
            Source::Event(ast) => &ast.parameters,
        }
    }

    pub fn body_span(&self) -> Span {
        match self {
            Source::Function(ast) => ast.body_span,
            Source::Event(ast) => ast.body_span,
        }
    }

    fn body(&self) -> Option<&[ast::Statement]> {
        match self {
            Source::Function(ast) => ast.body.as_deref(),
            Source::Event(ast) => Some(&ast.body),
        }
    }
}

impl Routine {
    pub fn name(&self) -> &Name {
        match &self.source {
            Source::Function(ast) => &ast.name,
            Source::Event(ast) => &ast.name,
        }
    }
}

impl Checker<'_> {
    pub(super) fn add_routine(
        &mut self,
        namespace: NamespaceId,
        owner: Option<TypeId>,
        source: Source,
    ) -> RoutineId {
        if let Source::Function(ast) = &source {
            self.refuse_reserved(&ast.name);
        }
        self.routines.push(Routine { namespace, owner, source, signature: None, function: None })
    }

    pub(super) fn identity_of(&self, namespace: NamespaceId, owner: Option<TypeId>, name: &Name) -> Identity {
        match owner {
            Some(owner) => self.schema.types[owner].identity.with_suffix(&format!(".{name}")),
            None => self.namespaces.all[namespace].identity_of(name),
        }
    }

    pub(super) fn routine_identity(&self, id: RoutineId) -> Identity {
        let routine = &self.routines[id];
        self.identity_of(routine.namespace, routine.owner, routine.name())
    }

    pub(super) fn signature(&mut self, id: RoutineId) -> Rc<Signature> {
        let Routine { namespace, owner, ref source, ref signature, .. } = self.routines[id];
        if let Some(known) = signature {
            return known.clone();
        }
        let source = source.clone();
        let signature = self.at_declaration(namespace, owner, |this| Signature {
            parameters: source.parameters().iter().map(|each| this.value_type(&each.ty, &[])).collect(),
            result: if let Source::Function(ast) = &source {
                this.result_type(&ast.result)
            } else {
                Some(Ty::Void)
            },
        });
        self.routines[id].signature.insert(Rc::new(signature)).clone()
    }

    /// A routine's first line, as a user would write it.
    pub(super) fn signature_text(&mut self, id: RoutineId) -> String {
        let signature = self.signature(id);
        let declare = |ty: &Typed, name: &Name| {
            let Some(ty) = ty else { return name.to_string() };
            let (whole, leaf) = (self.schema.type_name(ty), self.schema.type_name(ty.leaf()));
            format!("{leaf} {name}{}", &whole[leaf.len()..])
        };
        let routine = &self.routines[id];
        let parameters = routine.source.parameters().iter().zip(&signature.parameters);
        let parameters: Vec<String> = parameters.map(|(ast, ty)| declare(ty, &ast.name)).collect();
        let head = match routine.source {
            Source::Function(_) => declare(&signature.result, routine.name()),
            Source::Event(_) => format!("event {}", routine.name()),
        };
        format!("{head}({})", parameters.join(", "))
    }

    /// The routine's function, whose body will be checked in due course. An `extern` has none.
    pub(super) fn declare_routine(&mut self, id: RoutineId) -> Option<FuncId> {
        self.signature(id);
        self.routines[id].source.body()?;
        if self.routines[id].function.is_none() {
            let function =
                self.new_function(self.routine_identity(id).name, Some(self.routines[id].name().span));
            self.routines[id].function = Some(function);
            self.jobs.push_back(Job::Body(id));
        }
        self.routines[id].function
    }

    pub(super) fn declared_routines(&self) -> impl Iterator<Item = RoutineId> {
        self.routines.iter().filter(|(_, routine)| routine.signature.is_some()).map(|(id, _)| id)
    }

    pub(super) fn write_body(&mut self, id: RoutineId) {
        let signature = self.signature(id);
        let Routine { namespace, owner, ref source, function: Some(function), .. } = self.routines[id] else {
            return;
        };
        let (source, span) = (source.clone(), self.routines[id].name().span);
        self.write_function(function, Frame::new(namespace, owner), |this| {
            this.frame.routine = Some(id);
            if owner.is_some() {
                this.take_this_parameter();
            }
            for (ast, ty) in source.parameters().iter().zip(&signature.parameters) {
                let value = ty.as_ref().map_or(Value::Error, |ty| this.take_parameter(ty));
                let value = this.variable_holding(value, ast.name.span);
                this.refuse_reserved(&ast.name);
                if let Some((first, _)) = this.frame.declare(&ast.name, value, true) {
                    this.refuse_duplicate("parameter", &ast.name, first);
                }
            }
            this.set_result(signature.result.clone());
            if let Source::Event(event) = &source
                && let EventKind::Key(key) = &event.kind
            {
                this.return_unless_pressed(key);
            }
            this.block(source.body().unwrap_or_default());
            if let Some(ty) = signature.result.as_ref().filter(|ty| **ty != Ty::Void)
                && !ir::diverges(&this.code.function.body)
            {
                let zero = this.zero(ty, span);
                this.return_value(zero, span);
            }
        });
    }

    pub(super) fn take_parameter(&mut self, ty: &Ty) -> Value {
        if ty.is_array() {
            Value::Place(Location::new(ty.clone(), self.code.array_parameter(ty.clone()), Access::Owned))
        } else {
            Value::Scalar(ty.clone(), self.code.parameter(ty.clone()))
        }
    }

    /// Comes after the parameters.
    pub(super) fn set_result(&mut self, result: Typed) {
        match &result {
            Some(ty) if ty.is_array() => {
                self.frame.result_place = Some(self.code.array_parameter(ty.clone()))
            }
            Some(ty) => self.code.function.result = ty.clone(),
            None => {}
        }
        self.frame.result = result;
    }

    /// The value already has the result's type.
    pub(super) fn return_value(&mut self, value: Value, span: Span) {
        let operand = match (self.frame.result_place, value.ty()) {
            (Some(place), Some(ty)) => {
                self.store(&Location::new(ty, place, Access::Writable), value, span);
                None
            }
            (_, Some(Ty::Void)) => None,
            _ => Some(self.operand(value, span)),
        };
        self.code.emit(Stmt::Break(LabelId::RETURN, operand));
    }

    fn return_unless_pressed(&mut self, key: &ast::Expr) {
        let value = self.expr(key);
        if matches!(value.ty(), Some(Ty::Char | Ty::String)) {
            self.error_with_hint(key.span, "a key is named by its code", foreign::KEYS);
            return;
        }
        let code = self.convert(value, &Ty::Int, key.span, "a key code is");
        let (code, site) = (self.operand(code, key.span), self.site(key.span));
        let pressed = self.code.runtime(Ty::Bool, Runtime::KeyPressed, &[self.frame.this, code], site);
        self.code.break_unless(pressed, LabelId::RETURN, None);
    }
}
