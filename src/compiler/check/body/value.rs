//! What checking an expression gives.

use std::rc::Rc;

use super::BodyChecker;
use crate::abi::{Constant, Ty};
use crate::compiler::check::Typed;
use crate::compiler::load::RoutineId;
use crate::compiler::reporter::plural;
use crate::compiler::syntax::ast::Lambda;
use crate::compiler::typed::{Expr, ExprId, ExprKind, Operation};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(super) enum Value {
    /// An error has been reported.
    Error,
    Constant(Ty, Constant),
    Expr(Ty, ExprId, Access),
    /// An array literal, whose type depends on where it goes.
    Literal(Vec<Written>),
    Either(Box<Either>),
    /// These too have no type until they go somewhere. A map's literal has each key, and then its value.
    Entries(Vec<Written>),
    Lambda(Rc<Lambda>),
    /// The library's functions of one name.
    Overloads(Vec<RoutineId>),
}

/// A value, and its place in the source.
pub(super) type Written = (Value, Span);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Writable,
    /// Part of a constant.
    Constant,
    /// A lambda's copy of a local, or part of one.
    Captured,
    Temporary,
}

/// A choice between arrays or lists whose type, like a literal's, depends on where it goes.
#[derive(Clone, Debug)]
pub(super) struct Either {
    pub test: Value,
    /// For true, then for false.
    pub sides: [Written; 2],
}

impl Either {
    /// Where the test is a constant, the side that it picks.
    fn known_side(&self) -> Option<&Value> {
        Some(&self.sides[usize::from(!self.test.as_bool()?)].0)
    }
}

impl Value {
    pub fn int(value: i32) -> Value {
        Value::Constant(Ty::Int, Constant::Int(value))
    }

    pub fn bool(value: bool) -> Value {
        Value::Constant(Ty::Bool, Constant::Bool(value))
    }

    /// A literal has no type yet.
    pub fn ty(&self) -> Typed {
        match self {
            Value::Constant(ty, _) | Value::Expr(ty, ..) => Some(ty.clone()),
            _ => None,
        }
    }

    pub fn is(&self, wanted: &Ty) -> bool {
        matches!(self, Value::Constant(ty, _) | Value::Expr(ty, ..) if ty == wanted)
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Constant(_, Constant::Bool(value)) = *self { Some(value) } else { None }
    }

    pub fn as_int(&self) -> Option<i32> {
        if let Value::Constant(_, Constant::Int(value)) = *self { Some(value) } else { None }
    }

    pub fn as_constant(&self) -> Option<&Constant> {
        if let Value::Constant(_, constant) = self { Some(constant) } else { None }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Value::Literal(elements) | Value::Entries(elements) => {
                elements.iter().all(|(each, _)| each.is_constant())
            }
            Value::Either(either) => either.known_side().is_some_and(Value::is_constant),
            _ => matches!(self, Value::Constant(..)),
        }
    }

    pub fn has_error(&self) -> bool {
        match self {
            Value::Literal(elements) | Value::Entries(elements) => {
                elements.iter().any(|(each, _)| each.has_error())
            }
            _ => matches!(self, Value::Error),
        }
    }

    /// The sizes of its dimensions, outermost first.
    pub fn shape(&self) -> Vec<u32> {
        if let Value::Either(either) = self {
            return either.known_side().unwrap_or(&either.sides[0].0).shape();
        }
        if let Value::Literal(elements) = self {
            let inner = elements.first().map(|(first, _)| first.shape()).unwrap_or_default();
            return std::iter::once(elements.len() as u32).chain(inner).collect();
        }
        let (mut shape, mut ty) = (Vec::new(), self.ty());
        while let Some(Ty::Array(element, length)) = ty {
            shape.push(length);
            ty = Some((*element).clone());
        }
        shape
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn add(&mut self, ty: Ty, kind: ExprKind, span: Span) -> ExprId {
        self.function.body.exprs.push(Expr { kind, ty, span })
    }

    pub(super) fn temporary(&mut self, ty: Ty, kind: ExprKind, span: Span) -> Value {
        self.with_access(Access::Temporary, ty, kind, span)
    }

    pub(super) fn with_access(&mut self, access: Access, ty: Ty, kind: ExprKind, span: Span) -> Value {
        Value::Expr(ty.clone(), self.add(ty, kind, span), access)
    }

    /// A value of which only the type is known.
    pub(super) fn placeholder(&mut self, ty: Ty, span: Span) -> Value {
        self.temporary(ty, ExprKind::Nothing, span)
    }

    /// A value that has its type, as part of the tree.
    pub(super) fn node(&mut self, value: Value, span: Span) -> ExprId {
        match value {
            Value::Expr(_, id, _) => id,
            Value::Constant(ty, constant) => self.add(ty, ExprKind::Constant(constant), span),
            // Only after an error, when the tree is thrown away.
            _ => self.add(Ty::Void, ExprKind::Nothing, span),
        }
    }

    /// `None` if any has an error.
    pub(super) fn nodes(&mut self, values: Vec<Value>, span: Span) -> Option<Vec<ExprId>> {
        (!values.iter().any(Value::has_error))
            .then(|| values.into_iter().map(|each| self.node(each, span)).collect())
    }

    pub(super) fn apply(&mut self, first: Value, operation: Operation, ty: Ty, span: Span) -> Value {
        let first = self.node(first, span);
        self.temporary(ty, ExprKind::Apply(first, operation), span)
    }

    /// A constant that is reached through a value, as in `grid.length`. That value must still be evaluated.
    pub(super) fn constant_after(&mut self, first: Value, ty: Ty, constant: Constant, span: Span) -> Value {
        match first {
            Value::Expr(_, first, _) if self.needs_constant.is_none() && !self.is_inert(first) => self
                .with_access(Access::Constant, ty, ExprKind::Apply(first, Operation::Then(constant)), span),
            _ => Value::Constant(ty, constant),
        }
    }

    /// Whether an expression only names a place, in a way that cannot fail.
    fn is_inert(&self, id: ExprId) -> bool {
        let exprs = &self.function.body.exprs;
        match exprs[id].kind {
            ExprKind::Constant(_) | ExprKind::This | ExprKind::Local(_) | ExprKind::Global(_) => true,
            ExprKind::Apply(object, Operation::Member { .. }) => matches!(exprs[object].kind, ExprKind::This),
            ExprKind::Apply(whole, Operation::Field(_)) => self.is_inert(whole),
            ExprKind::Apply(array, Operation::Index(index)) => match (&exprs[array].ty, &exprs[index].kind) {
                (&Ty::Array(_, length), &ExprKind::Constant(Constant::Int(at))) => {
                    (at as u32) < length && self.is_inert(array)
                }
                _ => false,
            },
            _ => false,
        }
    }

    pub(super) fn describe_value(&self, value: &Value) -> String {
        match value {
            Value::Constant(ty, _) | Value::Expr(ty, ..) => self.types().describe(ty),
            Value::Literal(elements) => format!("an array of {}", plural(elements.len(), "element")),
            Value::Either(either) => self.describe_value(&either.sides[0].0),
            Value::Entries(_) => "a map".to_owned(),
            Value::Lambda(_) => "a lambda".to_owned(),
            Value::Overloads(_) => "a function".to_owned(),
            Value::Error => "an error".to_owned(),
        }
    }
}
