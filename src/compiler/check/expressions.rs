//! Expressions: the walk itself, and members and indexing.

use super::lookup::Kind;
use super::value::Base;
use super::*;
use crate::compiler::ir::{Check, Operand, Root, Stmt, Unary};
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix, Name, Prefix, Suffix};

/// A longer constant string has its length read at run time, since counting it at each use would take quadratic time.
const WORTH_COUNTING: usize = 4096;

impl Checker<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Value {
        self.depth += 1;
        let value = self.expr_kind(&expr.kind, expr.span);
        self.depth -= 1;
        value
    }

    /// Evaluates and reads.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        let value = self.expr(expr);
        self.read(value, expr.span)
    }

    fn expr_kind(&mut self, kind: &ExprKind, span: Span) -> Value {
        match kind {
            ExprKind::Int(value) => Value::Constant(Ty::Int, Constant::Int(*value)),
            ExprKind::Float(value) => Value::Constant(Ty::Float, Constant::Float(*value)),
            ExprKind::Bool(value) => Value::Constant(Ty::Bool, Constant::Bool(*value)),
            ExprKind::Char(value) => Value::Constant(Ty::Char, Constant::Char(*value)),
            ExprKind::String(text) => Value::Constant(Ty::String, Constant::String(Arc::new(text.clone()))),
            ExprKind::None => Value::Constant(Ty::None, Constant::None),
            ExprKind::Array(elements) => Value::Literal(self.values(elements)),
            ExprKind::Path(path) => self.path_value(path),
            // Looking into a call here could lead back to the declaration that is being resolved.
            _ if let Some(what) = self.frame.needs_constant.filter(|_| makes_a_call(kind)) => {
                self.not_constant(what, span)
            }
            ExprKind::Call(path, arguments) => self.call(path, arguments, span),
            ExprKind::Create(path, arguments) => self.create(path, arguments, span),
            ExprKind::Prefix(Prefix::Step(operator), target) => {
                let place = self.expr(target);
                self.step(place, target.span, *operator, span).1
            }
            ExprKind::Prefix(prefix @ (Prefix::Destroy | Prefix::Delete), object) => {
                self.remove(*prefix, object, span)
            }
            ExprKind::Prefix(prefix, operand) => self.prefix(*prefix, operand, span),
            ExprKind::Chain(first, rest) if matches!(rest[0].0, Infix::And | Infix::Or) => {
                self.logic(first, rest)
            }
            ExprKind::Chain(first, rest) => self.chain(first, rest, span),
            ExprKind::Suffixes(base, suffixes) => self.suffixes(base, suffixes).0,
            ExprKind::Assign { target, operator, value } => self.assign(target, *operator, value, span),
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise, span)
            }
        }
    }

    pub(super) fn values(&mut self, exprs: &[Expr]) -> Vec<(Value, Span)> {
        exprs.iter().map(|each| (self.value(each), each.span)).collect()
    }

    pub(super) fn suffixes(&mut self, base: &Expr, suffixes: &[(Suffix, Span)]) -> (Value, Span) {
        let (mut value, mut so_far) = (self.expr(base), base.span);
        for (suffix, at) in suffixes {
            let (left, whole) = (self.settle(value, so_far), so_far.to(*at));
            value = match suffix {
                Suffix::Member(name) => self.member(left, so_far, name),
                Suffix::Index(index) => self.index(left, so_far, index),
                Suffix::Step(operator) => self.step(left, so_far, *operator, whole).0,
                Suffix::Cast(ty) => self.cast(left, so_far, ty),
                Suffix::Method(name, arguments) => self.method(left, so_far, name, arguments, whole),
            };
            so_far = whole;
        }
        (value, so_far)
    }

    fn member(&mut self, left: Value, span: Span, name: &Name) -> Value {
        let Some(ty) = left.ty() else { return Value::Error };
        match (&ty, &*name.text, &left) {
            (&Ty::Object(ty), ..) => match self.find_member(ty, &name.text) {
                Some(member) => self.variable_value(member, |this| this.node(ty, left, span)),
                None => self.report_missing_from_object(ty, Kind::Variable, name),
            },
            (Ty::String, "length", Value::Constant(_, Constant::String(text)))
                if text.len() <= WORTH_COUNTING || self.frame.needs_constant.is_some() =>
            {
                Value::of(Ty::Int, Operand::Int(text.chars().count() as i32))
            }
            (Ty::Array(_, length), "length", _) => Value::of(Ty::Int, Operand::Int(*length as i32)),
            (Ty::String | Ty::List(_), "length", _) => {
                let handle = self.operand(left, span);
                Value::Scalar(Ty::Int, self.length(&ty, handle))
            }
            _ => {
                let hint = match ty {
                    Ty::List(_) if lists::METHODS.contains(&&*name.text) => {
                        format!("call it, with `{name}(...)`")
                    }
                    Ty::String | Ty::List(_) | Ty::Array(..) => "its one member is `length`".to_owned(),
                    Ty::Sprite => {
                        "`std::spr` has functions for sprites, such as `std::spr::width(s)`".to_owned()
                    }
                    _ => "only objects have members".to_owned(),
                };
                self.error_with_hint(
                    name.span,
                    format!("{} has no member called `{name}`", self.describe(&ty)),
                    hint,
                )
            }
        }
    }

    /// Of a string or a list.
    pub(super) fn length(&mut self, ty: &Ty, handle: Operand) -> Operand {
        match ty {
            Ty::String => self.code.unary(Ty::Int, Unary::TextLength, handle),
            _ => self.code.load(Ty::Int, Root::Length(handle)),
        }
    }

    fn index(&mut self, left: Value, span: Span, index: &Expr) -> Value {
        let ty = left.ty();
        let left = if ty.as_ref().is_some_and(Ty::is_array) { left } else { self.read(left, span) };
        let position = self.index_operand(index);
        let (Some(ty), Some(position)) = (ty, position) else { return Value::Error };
        if let (Value::Constant(_, Constant::Elements(elements)), Operand::Int(at), Some(element)) =
            (&left, position, ty.element())
            && let Some(found) = usize::try_from(at).ok().and_then(|at| elements.get(at))
        {
            return Value::Constant(element.clone(), found.clone());
        }
        if let (Value::Constant(_, Constant::String(text)), Operand::Int(at @ 0..)) = (&left, position)
            && let Some(found) = self.frame.needs_constant.and_then(|_| text.chars().nth(at as usize))
        {
            return Value::Constant(Ty::Char, Constant::Char(found));
        }
        if let (Value::Constant(..), Operand::Int(at), Ty::Array(..) | Ty::String) = (&left, position, &ty)
            && self.is_evaluating()
        {
            let message = format!("index {at} is outside `{}`", self.excerpt(span));
            return self.error_with_hint(index.span, message, "indexes count from 0");
        }
        let site = self.site(span.to(Span { end: self.closing_bracket(index.span), ..span }));
        let check =
            |length, code| Stmt::Check { check: Check::Index { index: position, length, code }, site };
        match &ty {
            Ty::Array(_, length) => {
                let array = self.array_location(left, span);
                self.code.emit(check(Operand::Int(*length as i32), FaultCode::ArrayIndex));
                Value::Place(array.element(position))
            }
            Ty::List(element) => {
                let list = self.operand(left, span);
                self.check_list_index(list, position, site);
                Value::Place(list_item(element, list, position, site))
            }
            Ty::String => {
                let text = self.operand(left, span);
                let length = self.length(&ty, text);
                self.code.emit(check(length, FaultCode::StringIndex));
                Value::Scalar(Ty::Char, self.code.runtime(Ty::Char, Runtime::CharAt, &[text, position], site))
            }
            _ => {
                let message =
                    format!("`{}` is {}, so it cannot be indexed", self.excerpt(span), self.describe(&ty));
                self.error_with_hint(span, message, "only arrays, lists and strings take `[ ]`")
            }
        }
    }

    /// The end of the `]` after an index.
    fn closing_bracket(&self, index: Span) -> u32 {
        let rest = &self.sources.file(index.file).text[index.end as usize..];
        index.end + rest.find(']').map_or(0, |at| at as u32 + 1)
    }

    fn index_operand(&mut self, index: &Expr) -> Option<Operand> {
        let value = self.value(index);
        self.as_index(value, index.span)
    }

    /// Unlike other places that want an int, an index takes no float.
    pub(super) fn as_index(&mut self, value: Value, span: Span) -> Option<Operand> {
        match value.ty() {
            Some(Ty::Int) => return Some(self.operand(value, span)),
            Some(Ty::Float) => {
                let hint = format!("put it in an int first, as in `int i = {};`", self.excerpt(span));
                self.error_with_hint(span, "an index is an `int`, but this is a `float`", hint)
            }
            _ => self.mismatch(&value, &Ty::Int, span, "an index is"),
        };
        None
    }
}

pub(super) fn list_item(element: &Ty, list: Operand, index: Operand, site: SiteId) -> Location {
    let base = Base::Item { list, index, element: element.clone(), site };
    Location { ty: element.clone(), base, indices: Vec::new(), access: Access::Writable }
}

fn makes_a_call(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Suffixes(_, suffixes) => {
            suffixes.iter().any(|(suffix, _)| matches!(suffix, Suffix::Method(..)))
        }
        _ => matches!(kind, ExprKind::Call(..) | ExprKind::Create(..)),
    }
}
