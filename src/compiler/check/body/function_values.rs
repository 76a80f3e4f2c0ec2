//! Functions and methods as values, and calls of values.

use super::BodyChecker;
use super::value::{Value, Written};
use crate::abi::{Ty, TypeId};
use crate::compiler::check::handlers::Listener;
use crate::compiler::load::{Kind, RoutineId, VariableId};
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{BaseType, Name, Path};
use crate::compiler::typed::{ExprKind, Operation};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    /// `None` if the path names no function.
    pub(super) fn function_value(&mut self, path: &Path, span: Span) -> Option<Value> {
        let name = &path.name;
        if let Some(method) = path.bare().and_then(|bare| self.checker.names.own_method(&self.scope, bare)) {
            // The error for a struct's method is that of any name that should have been called.
            let owner = self.scope.owner?;
            self.function.usage.uses_this = true;
            let this = self.this(span);
            return Some(self.method_value((this, span), owner, method, name, span));
        }
        let home = self.checker.names.peek(Kind::Function, &path.namespaces, name, &self.scope)?;
        let overloads = self.checker.names.declared.namespaces[home].functions[&name.text].clone();
        self.note(name.span, Symbol::Routine(overloads[0]));
        Some(match (self.needs_constant, &overloads[..]) {
            (Some(what), _) => self.not_constant(what, span),
            (_, &[routine]) => self.named_value(Listener { routine, receiver: None }, None, span),
            _ => Value::Overloads(overloads),
        })
    }

    pub(super) fn method_value(
        &mut self,
        object: Written,
        ty: TypeId,
        routine: RoutineId,
        name: &Name,
        span: Span,
    ) -> Value {
        self.note(name.span, Symbol::Routine(routine));
        match self.needs_constant {
            Some(what) => self.not_constant(what, span),
            None => self.named_value(Listener { routine, receiver: Some(ty) }, Some(object), span),
        }
    }

    fn named_value(&mut self, named: Listener, object: Option<Written>, span: Span) -> Value {
        if self.checker.signature(named.routine).takes_data() {
            let hint = "give a lambda that calls it, as in `(Item item) => json::text(item)`";
            return self.error_with_hint(
                span,
                "a function that takes any plain data cannot be a value",
                hint,
            );
        }
        let Some(id) = self.checker.named_closure(named, Some(span)) else { return Value::Error };
        let held = Vec::from_iter(object.zip(named.receiver).map(|((object, at), ty)| {
            // A variable's own place is its declaration.
            let object = self.apply(object, Operation::Read, Ty::Object(ty), at);
            self.node(object, at)
        }));
        self.temporary(self.checker.program.closures[id].ty.clone(), ExprKind::Closure(id, held), span)
    }

    pub(super) fn convert_overloads(
        &mut self,
        overloads: Vec<RoutineId>,
        to: &Ty,
        span: Span,
        role: &str,
    ) -> Value {
        let fits =
            overloads.iter().find(|&&routine| self.checker.type_of_routine(routine).as_ref() == Some(to));
        let value = self.named_value(
            Listener { routine: *fits.unwrap_or(&overloads[0]), receiver: None },
            None,
            span,
        );
        self.convert(value, to, span, role)
    }

    /// It goes by what is written, since a variable may share its name with a function that its own initialiser calls.
    pub(super) fn holds_function(&self, variable: VariableId) -> bool {
        let ty = &self.checker.names.declared.variables[variable].ast.ty;
        matches!(ty.base, BaseType::Function(..)) && ty.dimensions.is_empty()
    }

    /// Whether a call of this name is a call of what a variable holds.
    pub(super) fn names_function_variable(&mut self, path: &Path) -> bool {
        if let Some(bare) = path.bare() {
            let names = &mut self.checker.names;
            match self.scope.local(bare).map(|local| &self.locals[local].ty) {
                // After an error in its declaration, it may have been meant to hold one.
                Some(None | Some(Ty::Function(_))) => return true,
                Some(_) => return false,
                None if names.own_method(&self.scope, bare).is_some() => return false,
                None if let Some(member) = names.own_variable(&self.scope, bare) => {
                    return self.holds_function(member);
                }
                None => {}
            }
        }
        let home = self.checker.names.peek(Kind::Variable, &path.namespaces, &path.name, &self.scope);
        home.is_some_and(|home| {
            self.holds_function(self.checker.names.declared.namespaces[home].variables[&path.name.text])
        })
    }

    pub(super) fn invoke(&mut self, (function, at): Written, arguments: Vec<Written>, span: Span) -> Value {
        let (callee, ty) = match function.ty() {
            Some(Ty::Function(ty)) => (self.excerpt(at), ty),
            Some(ty) => {
                let message = format!(
                    "`{}` is {}, and only a function can be called",
                    self.excerpt(at),
                    self.types().describe(&ty)
                );
                return self.error_with_hint(
                    span,
                    message,
                    "an operator such as `*`, or a `;`, may be missing before the `(`",
                );
            }
            None => return Value::Error,
        };
        let count = ty.parameters.len();
        if arguments.len() != count {
            let hint = format!("it is {}", self.types().describe(&Ty::Function(ty)));
            return self.wrong_count(&callee, count..=count, arguments.len(), span, hint);
        }
        let values = (1..).zip(arguments).zip(&ty.parameters).map(|((number, (value, at)), wanted)| {
            self.convert(value, wanted, at, &format!("argument {number} of `{callee}` is"))
        });
        let values = values.collect();
        let Some(arguments) = self.nodes(values, span) else {
            return self.placeholder(ty.result.clone(), span);
        };
        self.apply(function, Operation::Invoke(arguments), ty.result.clone(), span)
    }
}
