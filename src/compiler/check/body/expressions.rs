//! Expressions: the walk itself, and members and indexing.

use std::sync::Arc;

use super::BodyChecker;
use super::value::{Access, Value, Written};
use crate::abi::{Constant, Ty};
use crate::compiler::check::Typed;
use crate::compiler::check::built_in::Receiver;
use crate::compiler::load::Kind;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Infix, Name, Prefix, Suffix};
use crate::compiler::typed::{self, Operation};
use crate::source::Span;

/// A longer constant string has its length read at run time, since counting it at each use would take quadratic time.
const WORTH_COUNTING: usize = 4096;

impl BodyChecker<'_, '_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Value {
        self.checker.depth += 1;
        let value = self.expr_kind(&expr.kind, expr.span);
        self.checker.depth -= 1;
        value
    }

    /// Checks an expression only for the sake of the index, once an error about it has been reported.
    pub(super) fn skim(&mut self, expr: &Expr) {
        self.checker.report.silence(expr.span);
        self.expr(expr);
    }

    pub(super) fn skim_type(&mut self, ty: &ast::Type) -> Typed {
        self.checker.report.silence(ty.span);
        for dimension in &ty.dimensions {
            self.checker.report.silence(dimension.span);
        }
        self.value_type(ty, &[])
    }

    fn expr_kind(&mut self, kind: &ExprKind, span: Span) -> Value {
        if let ExprKind::Path(path) | ExprKind::Call(path, _) | ExprKind::Create(path, _) = kind {
            self.offer_names(path);
        }
        if let Some(value) = self.seeming_call(kind, span) {
            return value;
        }
        if let Some(what) = self.needs_constant.filter(|_| makes_a_call(kind)) {
            self.not_constant(what, span);
            self.checker.report.silence(span);
        }
        let value = match kind {
            ExprKind::Error(parts) => {
                self.values(parts);
                Value::Error
            }
            ExprKind::Int(value) => Value::int(*value),
            ExprKind::Float(value) => Value::Constant(Ty::Float, Constant::Float(*value)),
            ExprKind::Bool(value) => Value::bool(*value),
            ExprKind::Char(value) => Value::Constant(Ty::Char, Constant::Char(*value)),
            ExprKind::String(text) => Value::Constant(Ty::String, Constant::String(Arc::new(text.clone()))),
            ExprKind::None => Value::Constant(Ty::None, Constant::None),
            ExprKind::Array(elements) => Value::Literal(self.values(elements)),
            ExprKind::Map(parts) => Value::Entries(self.values(parts)),
            ExprKind::Lambda(lambda) => Value::Lambda(lambda.clone()),
            ExprKind::Prefix(Prefix::Start, call) => {
                let call = (self.expr(call), call.span);
                self.start(call, span)
            }
            ExprKind::Path(path) => self.path_value(path, span),
            ExprKind::Call(path, arguments) => self.call(path, arguments, span),
            ExprKind::Create(path, arguments) => self.create(path, arguments, span),
            ExprKind::Prefix(Prefix::Step(operator), target) => {
                let place = self.expr(target);
                self.step((place, target.span), *operator, Operation::Update, span)
            }
            ExprKind::Prefix(prefix @ (Prefix::Destroy | Prefix::Delete), object) => {
                self.remove(*prefix, object, span)
            }
            ExprKind::Prefix(prefix, operand) => {
                let operand = (self.expr(operand), operand.span);
                self.prefix(*prefix, operand, span)
            }
            ExprKind::Chain(first, rest)
                if matches!(rest[0].0, Infix::And | Infix::Or | Infix::AndThen | Infix::OrElse) =>
            {
                self.logic(first, rest, span)
            }
            ExprKind::Chain(first, rest) => self.chain(first, rest, span),
            ExprKind::Suffixes(base, suffixes) => self.suffixes(base, suffixes).0,
            ExprKind::Assign { target, operator, value } => self.assign(target, *operator, value, span),
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise, span)
            }
        };
        if self.needs_constant.is_some() && makes_a_call(kind) { Value::Error } else { value }
    }

    /// What is written as a call and is none, so that it may be a constant: a struct, `Mood::all()`, `not (x)` or `start (x).f()`.
    fn seeming_call(&mut self, kind: &ExprKind, span: Span) -> Option<Value> {
        let (call, suffixes) = if let ExprKind::Suffixes(base, suffixes) = kind {
            (&base.kind, &suffixes[..])
        } else {
            (kind, &[][..])
        };
        let ExprKind::Call(path, arguments) = call else { return None };
        if let (Some(word @ ("not" | "start")), [operand]) = (path.bare(), &arguments[..])
            && !self.finds(Kind::Function, word)
            && self.checker.names.own_method(&self.scope, word).is_none()
            && !self.names_function_variable(path)
        {
            let operand = self.suffixes(operand, suffixes);
            return Some(if word == "not" {
                self.prefix(Prefix::Not, operand, span)
            } else {
                self.start(operand, span)
            });
        }
        if !suffixes.is_empty() {
            None
        } else if let Some(id) = self.checker.names.enum_before(path, &self.scope) {
            let arguments = self.values(arguments);
            Some(self.enum_function(id, &path.name, &arguments, span))
        } else {
            let id = self.struct_named(path).filter(|_| !self.names_function_variable(path))?;
            let arguments = self.values(arguments);
            Some(self.construct(id, path, arguments, span))
        }
    }

    pub(super) fn values(&mut self, exprs: &[Expr]) -> Vec<Written> {
        exprs.iter().map(|each| (self.expr(each), each.span)).collect()
    }

    pub(super) fn suffixes(&mut self, base: &Expr, suffixes: &[(Suffix, Span)]) -> Written {
        let (mut value, mut so_far) = (self.expr(base), base.span);
        for (suffix, at) in suffixes {
            let (left, whole) = ((self.with_natural_type(value, so_far), so_far), so_far.to(*at));
            if let Suffix::Member(name) | Suffix::Method(name, _) = suffix {
                self.offer_members(&left.0, name);
            }
            value = match suffix {
                Suffix::Member(name) => self.member(left, name, whole),
                Suffix::Call(arguments) => {
                    let arguments = self.values(arguments);
                    self.invoke(left, arguments, whole)
                }
                Suffix::Index(index) => self.index(left, index, whole),
                Suffix::Step(operator) => self.step(left, *operator, Operation::UpdateAfter, whole),
                Suffix::Cast(ty) => self.cast(left, ty),
                Suffix::Method(name, arguments) => self.method(left, name, arguments, whole),
            };
            so_far = whole;
        }
        (value, so_far)
    }

    pub(super) fn member(&mut self, (left, at): Written, name: &Name, span: Span) -> Value {
        let Some(ty) = left.ty() else { return Value::Error };
        if let Ty::Record(record) = ty {
            return self.struct_member((left, at), record.id, name, span);
        }
        if let Ty::Object(ty) = ty {
            let Some(member) = self.checker.names.find_member(ty, &name.text) else {
                if let Some(method) = self.checker.names.find_method(ty, &name.text) {
                    return self.method_value((left, at), ty, method, name, span);
                }
                self.checker.names.report_missing_from_object(ty, Kind::Variable, name);
                return Value::Error;
            };
            return self.variable_value(member, name, Some((left, at)), span);
        }
        if &*name.text == "length" && matches!(ty, Ty::String | Ty::List(_) | Ty::Array(..) | Ty::Map(_)) {
            self.note(name.span, Symbol::BuiltIn { result: Ty::Int, receiver: Some(ty) });
            return self.length(left, span);
        }
        let hint = match ty {
            _ if Receiver::of(&ty).is_some_and(|it| it.methods().any(|method| *method == *name.text)) => {
                format!("call it, with `{name}(...)`")
            }
            Ty::Map(_) => {
                format!("an entry is reached through its key, as in `{}[\"{name}\"]`", self.excerpt(at))
            }
            Ty::Enum(_) => "`\"\" + value` gives its name, and `value as int` its number".to_owned(),
            Ty::Function(_) => format!("to call it, write `{}(...)`", self.excerpt(at)),
            Ty::String | Ty::List(_) | Ty::Array(..) => "its one member is `length`".to_owned(),
            Ty::Sprite => "`std::spr` has functions for sprites, such as `std::spr::width(s)`".to_owned(),
            _ => "only objects and structs have members".to_owned(),
        };
        self.error_with_hint(
            name.span,
            format!("{} has no member called `{name}`", self.types().describe(&ty)),
            hint,
        )
    }

    fn length(&mut self, value: Value, span: Span) -> Value {
        match (value.ty(), &value) {
            (Some(Ty::Array(_, length)), _) => {
                self.constant_after(value, Ty::Int, Constant::Int(length as i32), span)
            }
            (_, Value::Constant(_, Constant::String(text)))
                if text.len() <= WORTH_COUNTING || self.needs_constant.is_some() =>
            {
                Value::int(text.chars().count() as i32)
            }
            _ => self.apply(value, Operation::Length, Ty::Int, span),
        }
    }

    fn index(&mut self, (left, at): Written, index: &Expr, span: Span) -> Value {
        let position = self.expr(index);
        if let Some(Ty::Map(map)) = left.ty() {
            return self.entry((left, at), &map, (position, index.span), span);
        }
        // After an error, the left side may have been a map.
        let position = if left.has_error() { Value::Error } else { self.as_index(position, index.span) };
        let Some(ty) = left.ty().filter(|_| !position.has_error()) else { return Value::Error };
        if let (Value::Constant(_, constant), Some(position)) = (&left, position.as_int()) {
            if let Some(element) = self.constant_element(&ty, constant, position) {
                return element;
            }
            if matches!(ty, Ty::Array(..) | Ty::String) && self.is_evaluating() {
                let message = format!("index {position} is outside `{}`", self.excerpt(at));
                return self.error_with_hint(index.span, message, "indexes count from 0");
            }
        }
        let (element, access) = match (&ty, &left) {
            (Ty::Array(element, _), Value::Expr(.., access)) => ((**element).clone(), *access),
            (Ty::Array(element, _), _) => ((**element).clone(), Access::Constant),
            (Ty::List(element), _) => ((**element).clone(), Access::Writable),
            (Ty::String, _) => (Ty::Char, Access::Temporary),
            _ => {
                let message = format!(
                    "`{}` is {}, so it cannot be indexed",
                    self.excerpt(at),
                    self.types().describe(&ty)
                );
                let hint = if self.is_vector(&ty) {
                    "write `.x` or `.y`"
                } else {
                    "only arrays, lists, maps and strings take `[ ]`"
                };
                return self.error_with_hint(at, message, hint);
            }
        };
        let kind =
            typed::ExprKind::Apply(self.node(left, at), Operation::Index(self.node(position, index.span)));
        self.with_access(access, element, kind, span)
    }

    fn constant_element(&self, ty: &Ty, constant: &Constant, index: i32) -> Option<Value> {
        let index = usize::try_from(index).ok()?;
        match constant {
            Constant::Elements(elements) => {
                Some(Value::Constant(ty.element()?.clone(), elements.get(index)?.clone()))
            }
            Constant::Start if let Ty::Array(element, length) = ty => {
                (index < *length as usize).then(|| self.starting_value(element))
            }
            Constant::String(text) if self.needs_constant.is_some() => {
                Some(Value::Constant(Ty::Char, Constant::Char(text.chars().nth(index)?)))
            }
            _ => None,
        }
    }

    /// Unlike other places that want an int, an index takes no float.
    pub(super) fn as_index(&self, value: Value, span: Span) -> Value {
        match value.ty() {
            Some(Ty::Int) => value,
            Some(Ty::Float) => {
                let hint = self.casting(format!("write `{} as int`", self.bracketed(span)), span, &Ty::Int);
                self.error_with_hint(span, "an index is an `int`, but this is a `float`", hint)
            }
            _ => self.mismatch(&value, &Ty::Int, span, "an index is"),
        }
    }
}

fn makes_a_call(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Suffixes(_, suffixes) => {
            suffixes.iter().any(|(suffix, _)| matches!(suffix, Suffix::Method(..) | Suffix::Call(_)))
        }
        _ => {
            matches!(kind, ExprKind::Call(..) | ExprKind::Create(..) | ExprKind::Lambda(_))
        }
    }
}
