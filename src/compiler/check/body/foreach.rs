//! `foreach`, over objects and over items.

use super::value::{Either, Value, Written};
use super::{BodyChecker, Local};
use crate::abi::Ty;
use crate::compiler::check::Typed;
use crate::compiler::syntax::ast::{self, Name, Parameter};
use crate::compiler::typed::{LocalId, Sequence, Statement};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    pub(super) fn foreach(&mut self, ast: &ast::Foreach) -> Option<Statement> {
        let source = ast.source.as_ref().map(|source| (self.expr(source), source.span));
        let (key_ty, (ty, sequence)) = match (source, &ast.key) {
            (Some(source), Some(key)) => self.over_entries(key, &ast.variable, source),
            (None, Some(key)) => {
                self.error_with_hint(
                    key.name.span,
                    "only a map takes two variables",
                    "write `foreach (var key, var value in things)`",
                );
                (None, (None, None))
            }
            (None, None) => (None, self.over_objects(&ast.variable)),
            (Some(source), None) => (None, self.over_items(&ast.variable, source)),
        };
        let outer = self.scope.enter_block();
        let key = ast.key.as_ref().map(|key| self.loop_variable(&key.name, key_ty));
        let variable = self.loop_variable(&ast.variable.name, ty);
        let body = self.loop_body(&ast.body);
        self.scope.leave_block(outer);
        key.into_iter().chain([variable]).for_each(|local| self.advise_on_changed_copy(local));
        Some(Statement::Foreach { key, variable, sequence: sequence?, body, span: ast.span })
    }

    fn loop_variable(&mut self, name: &Name, ty: Typed) -> LocalId {
        let (local, value) = self.new_local(ty, name);
        if let Some(first) = self.declare(name, Local::initialised(value)) {
            self.checker.names.declared.refuse_duplicate("variable", name, self.scope.definition(first));
        }
        self.function.item_copies.insert(local, Vec::new());
        local
    }

    /// The type of a variable that gets each of these.
    fn type_for(&mut self, variable: &Parameter, item: Value, span: Span) -> Typed {
        if self.is_var(&variable.ty) && variable.ty.dimensions.is_empty() {
            return item.ty();
        }
        let ty = self.value_type(&variable.ty, &item.shape())?;
        self.convert(item, &ty, span, &format!("for each item, `{}` holds", variable.name));
        Some(ty)
    }

    fn over_entries(
        &mut self,
        key: &Parameter,
        variable: &Parameter,
        (value, span): Written,
    ) -> (Typed, (Typed, Option<Sequence>)) {
        let value = self.with_natural_type(value, span);
        let Some(Ty::Map(map)) = value.ty() else {
            if !value.has_error() {
                let message =
                    format!("only a map takes two variables, and this is {}", self.describe_value(&value));
                self.error_with_hint(
                    span,
                    message,
                    "for an index, write `for (int i = 0; i < things.length; i++)`",
                );
            }
            return (None, (None, None));
        };
        let written = [key, variable].map(|it| self.excerpt(it.ty.span));
        if written == [&map.value, &map.key].map(|ty| self.types().name(ty))
            && !self.types().converts(&map.key, &map.value)
        {
            let hint = format!(
                "write `foreach ({} {}, {} {} in ...)`",
                self.types().name(&map.key),
                variable.name,
                self.types().name(&map.value),
                key.name
            );
            self.error_with_hint(
                key.ty.span.to(variable.name.span),
                "the key comes first, and then the value",
                hint,
            );
            return (None, (None, None));
        }
        let [key, ty] = [(key, &map.key), (variable, &map.value)].map(|(variable, ty)| {
            let item = self.placeholder(ty.clone(), span);
            self.type_for(variable, item, span)
        });
        (key, (ty, Some(Sequence::Items(self.node(value, span)))))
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
                let things = if let Ty::Enum(_) = other {
                    self.types().name(&other) + "::all()"
                } else {
                    "things".to_owned()
                };
                let hint =
                    format!("say what to go through, as in `foreach (... {} in {things})`", variable.name);
                self.error_with_hint(variable.ty.span, message, hint);
            }
            None => {}
        }
        (None, None)
    }

    fn over_items(&mut self, variable: &Parameter, (value, span): Written) -> (Typed, Option<Sequence>) {
        let role = format!("for each item, `{}` holds", variable.name);
        if variable.ty.dimensions.is_empty() && !self.is_var(&variable.ty) {
            let ty = self.value_type(&variable.ty, &[]);
            let sequence = ty.as_ref().and_then(|ty| self.sequence_of(ty, value, span, span, &role));
            return (ty, sequence);
        }
        // The variable's type, or its sizes, may depend on the items'.
        let value = self.with_natural_type(value, span);
        let item = self.item_of(&value, span);
        (self.type_for(variable, item, span), Some(Sequence::Items(self.node(value, span))))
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
            _ => self.with_natural_type(value, span),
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
            Some(Ty::Map(_)) => {
                let hint =
                    "write `foreach (var key, var value in ...)`, or go through its `.keys()` or `.values()`";
                self.error_with_hint(span, "`foreach` over a map takes two variables", hint)
            }
            Some(ty) => {
                let message = format!(
                    "`foreach` goes through a list, array, map or string, but this is {}",
                    self.types().describe(&ty)
                );
                self.error_with_hint(span, message, "to count, write `for (int i = 0; i < n; i++)`")
            }
        }
    }
}
