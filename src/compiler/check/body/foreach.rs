//! `foreach`, over objects and over items.

use super::value::{Either, Value};
use super::{BodyChecker, Local};
use crate::abi::Ty;
use crate::compiler::check::Typed;
use crate::compiler::syntax::ast::{self, Expr, Parameter};
use crate::compiler::typed::{Sequence, Statement};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    pub(super) fn foreach(&mut self, ast: &ast::Foreach) -> Option<Statement> {
        let (ty, sequence) = match &ast.source {
            None => self.over_objects(&ast.variable),
            Some(source) => self.over_items(&ast.variable, source),
        };
        let (name, outer) = (&ast.variable.name, self.scope.enter_block());
        let (variable, value) = self.new_local(ty, name.span);
        self.declare(name, Local::initialised(value));
        let body = self.loop_body(&ast.body);
        self.scope.leave_block(outer);
        Some(Statement::Foreach { variable, sequence: sequence?, body, span: ast.span })
    }

    /// The variable's type, and what it goes through.
    fn over_objects(&mut self, variable: &Parameter) -> (Typed, Option<Sequence>) {
        match self.value_type(&variable.ty, &[]) {
            Some(Ty::Object(ty)) => return (Some(Ty::Object(ty)), Some(Sequence::Objects(ty))),
            Some(other) => {
                let message = format!(
                    "without `in`, `foreach` visits objects, and {} is not one",
                    self.types().describe(&other)
                );
                let hint =
                    format!("say what to go through, as in `foreach (... {} in things)`", variable.name);
                self.error_with_hint(variable.ty.span, message, hint);
            }
            None => {}
        }
        (None, None)
    }

    fn over_items(&mut self, variable: &Parameter, source: &Expr) -> (Typed, Option<Sequence>) {
        let (value, span) = (self.expr(source), source.span);
        let role = format!("for each item, `{}` holds", variable.name);
        if variable.ty.dimensions.is_empty() {
            let ty = self.value_type(&variable.ty, &[]);
            let sequence = ty.as_ref().and_then(|ty| self.sequence_of(ty, value, span, span, &role));
            return (ty, sequence);
        }
        // The variable's sizes may depend on the items'.
        let value = self.with_natural_type(value, span);
        let item = self.item_of(&value, span);
        let Some(ty) = self.value_type(&variable.ty, &item.shape()) else { return (None, None) };
        let fits = !self.convert(item, &ty, span, &role).has_error();
        (Some(ty), fits.then(|| Sequence::Items(self.node(value, span))))
    }

    /// `whole` is all that follows `in`, of which the value may be one side.
    fn sequence_of(
        &mut self,
        wanted: &Ty,
        value: Value,
        span: Span,
        whole: Span,
        role: &str,
    ) -> Option<Sequence> {
        let value = match value {
            Value::Literal(ref elements) => {
                let ty = self.array_type(wanted.clone(), elements.len() as u32, span)?;
                self.convert(value, &ty, span, "this must be")
            }
            Value::Either(either) => {
                let Either { test, sides } = *either;
                let [yes, no] = sides.map(|(side, at)| self.sequence_of(wanted, side, at, whole, role));
                return Some(Sequence::Choice(self.node(test, span), Box::new([yes?, no?])));
            }
            _ => value,
        };
        let item = self.item_of(&value, span);
        let fits = !self.convert(item, wanted, whole, role).has_error();
        fits.then(|| Sequence::Items(self.node(value, span)))
    }

    fn item_of(&mut self, sequence: &Value, span: Span) -> Value {
        match sequence.ty() {
            None => Value::Error,
            Some(Ty::String) => self.placeholder(Ty::Char, span),
            Some(Ty::Array(element, _) | Ty::List(element)) => self.placeholder((*element).clone(), span),
            Some(ty) => {
                let message = format!(
                    "`foreach` goes through a list, array or string, but this is {}",
                    self.types().describe(&ty)
                );
                self.error_with_hint(span, message, "to count, write `for (int i = 0; i < n; i++)`")
            }
        }
    }
}
