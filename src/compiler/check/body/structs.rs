//! Making a struct, and using its fields and methods.

use std::sync::Arc;

use super::BodyChecker;
use super::value::{Access, Value, Written};
use crate::abi::{Constant, Initial, RecordId, Ty};
use crate::compiler::load::{Kind, ObjectId, RoutineId};
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{Name, Path, TypeKind};
use crate::compiler::typed::{Call, Callee, ExprKind, Operation};
use crate::source::{Diagnostic, Span};

/// What a variable with no initialiser holds, for a type that takes no code to start.
fn starting_constant(ty: &Ty) -> Constant {
    match ty {
        Ty::Bool => Constant::Bool(false),
        Ty::Int | Ty::Enum(_) => Constant::Int(0),
        Ty::Float => Constant::Float(0.0),
        Ty::Char => Constant::Char('\0'),
        Ty::String => Constant::String(Arc::default()),
        Ty::Object(_) => Constant::None,
        _ => Constant::Start,
    }
}

impl BodyChecker<'_, '_> {
    /// The struct that a call makes. A function of that name comes first, unless it is the library's and the struct is not.
    pub(super) fn struct_named(&mut self, path: &Path) -> Option<ObjectId> {
        let names = &mut self.checker.names;
        let id = names.peek_type(&path.namespaces, &path.name, &self.scope)?;
        let function = names.peek(Kind::Function, &path.namespaces, &path.name, &self.scope);
        let is_method = path.bare().is_some_and(|name| names.own_method(&self.scope, name).is_some());
        let (object, all) = (&names.declared.objects[id], &names.declared.namespaces);
        let is_hidden = function
            .is_some_and(|home| !all[home].in_library || all[object.namespace].in_library)
            || is_method;
        (matches!(object.ast.kind, TypeKind::Struct) && !is_hidden).then_some(id)
    }

    pub(super) fn construct(
        &mut self,
        id: ObjectId,
        path: &Path,
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        self.note(path.name.span, Symbol::Object(id));
        let Some(ref ty @ Ty::Record(ref record)) = self.checker.declared_type(id) else {
            return Value::Error;
        };
        let types = self.checker.field_types(record.id);
        let names = Vec::from_iter(
            self.checker.program.schema.records[record.id].fields.iter().map(|it| it.name.clone()),
        );
        if arguments.len() > types.len() {
            if self.checker.names.declared.objects[id].ast.has_lost_part {
                return Value::Error;
            }
            let hint = format!("it takes its fields in order: `{path}({})`", names.join(", "));
            return self.wrong_count(&path.to_string(), 0..=types.len(), arguments.len(), span, hint);
        }
        let given =
            arguments.into_iter().zip(types.iter().zip(names)).map(|((value, at), (ty, name))| match ty {
                Some(ty) => self.convert(value, ty, at, &format!("the field `{name}` of `{path}` holds")),
                None => Value::Error,
            });
        let given: Vec<Value> = given.collect();
        let constants = (0..types.len()).map(|field| match given.get(field) {
            Some(value) => value.as_constant().cloned(),
            None => self.field_start(record.id, field),
        });
        if let Some(constants) = constants.collect() {
            return Value::Constant(ty.clone(), Constant::Elements(constants));
        }
        self.nodes(given, span)
            .map_or(Value::Error, |given| self.temporary(ty.clone(), ExprKind::Construct(given), span))
    }

    /// Absent if it takes code.
    fn field_start(&mut self, record: RecordId, field: usize) -> Option<Constant> {
        let ty = self.checker.program.schema.records[record].fields[field].ty.clone();
        match self.checker.field_initial(record, field) {
            Initial::Constant(value) => Some(value),
            Initial::Zero if !self.checker.has_computed_start(&ty) => Some(starting_constant(&ty)),
            _ => None,
        }
    }

    /// A part of a constant that was left to start as it would.
    pub(super) fn starting_value(&self, ty: &Ty) -> Value {
        Value::Constant(ty.clone(), starting_constant(ty))
    }

    pub(super) fn field_of(&mut self, whole: Value, field: usize, span: Span) -> Value {
        let Some(Ty::Record(record)) = whole.ty() else { return Value::Error };
        let ty = self.checker.program.schema.records[record.id].fields[field].ty.clone();
        match whole {
            Value::Constant(_, Constant::Elements(fields)) => Value::Constant(ty, fields[field].clone()),
            Value::Expr(_, whole, access) => {
                self.with_access(access, ty, ExprKind::Apply(whole, Operation::Field(field)), span)
            }
            _ => self.field_start(record.id, field).map_or(Value::Error, |value| Value::Constant(ty, value)),
        }
    }

    pub(super) fn struct_member(
        &mut self,
        left: Written,
        record: RecordId,
        name: &Name,
        span: Span,
    ) -> Value {
        let id = self.checker.declaration_of(record);
        let declaration = &self.checker.names.declared.objects[id];
        if let Some(&variable) = declaration.variables.get(&name.text) {
            return self.variable_value(variable, name, Some(left), span);
        }
        self.checker.names.report_missing_from_struct(id, Kind::Variable, name);
        Value::Error
    }

    pub(super) fn struct_method(
        &mut self,
        left: Written,
        record: RecordId,
        name: &Name,
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        let id = self.checker.declaration_of(record);
        let declaration = &self.checker.names.declared.objects[id];
        match (declaration.methods.get(&name.text), declaration.variables.get(&name.text)) {
            (Some(&method), _) => self.call_struct_method(left, method, name, arguments, span),
            (_, Some(&field)) if self.holds_function(field) => {
                let at = left.1.to(name.span);
                let function = self.variable_value(field, name, Some(left), at);
                self.invoke((function, at), arguments, span)
            }
            _ => {
                self.checker.names.report_missing_from_struct(id, Kind::Function, name);
                Value::Error
            }
        }
    }

    pub(super) fn call_struct_method(
        &mut self,
        (whole, at): Written,
        method: RoutineId,
        name: &Name,
        arguments: Vec<Written>,
        span: Span,
    ) -> Value {
        if !self.may_call(method, name) {
            return Value::Error;
        }
        let Some(arguments) = self.fit_arguments(method, &name.text, arguments, span) else {
            return self.failed_call(method, span);
        };
        let Some(result) = self.checker.signature(method).result.clone() else { return Value::Error };
        let function = self.checker.function_of(method);
        let objection = match whole {
            Value::Constant(..) | Value::Expr(.., Access::Constant) if !self.excerpt(at).ends_with(')') => {
                Some(("that is `const`", "copy it into a variable first, or remove `const`"))
            }
            Value::Expr(.., Access::Captured) => {
                Some(("a lambda has only a copy of that", super::lambdas::KEEP_IN_MEMBER))
            }
            Value::Expr(.., Access::Temporary) if result == Ty::Void => Some((
                "this is a copy that nothing keeps",
                "put the struct in a variable, or reach it where it is kept",
            )),
            Value::Expr(_, place, _) => {
                self.note_changed_copy(place, Some(function), span);
                None
            }
            _ => None,
        };
        self.function.usage.must_not_change.extend(objection.map(|(why, hint)| {
            (function, Diagnostic::error(span, format!("`{name}` changes its struct, but {why}")).hint(hint))
        }));
        let call = Box::new(Call { callee: Callee::Function(function), arguments });
        self.apply(whole, Operation::StructMethod(call), result, span)
    }
}
