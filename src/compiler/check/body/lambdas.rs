//! Lambdas. Each becomes a function whose first parameters are the locals that it uses, and `this`.

use std::rc::Rc;

use super::value::{Access, Value};
use super::{BodyChecker, Draft};
use crate::abi::{FunctionTy, Id, Identity, THIS, Ty};
use crate::compiler::check::Typed;
use crate::compiler::check::closures::function_type;
use crate::compiler::reporter::plural;
use crate::compiler::resolve::LocalName;
use crate::compiler::syntax::ast::{self, BaseType, Lambda, LambdaBody, Name};
use crate::compiler::syntax::fingerprint_of;
use crate::compiler::typed::{ExprKind, LocalId, Statement};
use crate::source::Span;

pub(super) const KEEP_IN_MEMBER: &str =
    "to share a value with a lambda, keep it in a member of an object, or in a global";

pub(super) struct Enclosure {
    /// The locals before this are outside the lambda.
    first_local: usize,
    captures: Vec<Capture>,
    /// Its first `return` is to give it its result.
    pub infers_result: bool,
}

struct Capture {
    /// Absent for `this`.
    outer: Option<LocalName>,
    name: Name,
    inner: LocalId,
    value: Value,
}

impl BodyChecker<'_, '_> {
    pub(super) fn local_value(&mut self, local: LocalName, name: &Name) -> Value {
        let is_outside =
            self.function.lambda.as_ref().is_some_and(|lambda| local.index() < lambda.first_local);
        match self.locals[local].value.clone() {
            Value::Expr(ty, ..) if is_outside => self.capture(Some(local), name, ty),
            value => {
                self.note_use_of_copy(&value);
                value
            }
        }
    }

    pub(super) fn capture_this(&mut self, span: Span) -> Value {
        let ty = match (self.scope.structure, self.scope.owner) {
            (Some(id), _) => self.checker.declared_type(id),
            (_, owner) => owner.map(Ty::Object),
        };
        ty.map_or(Value::Error, |ty| self.capture(None, &Name { text: THIS.into(), span }, ty))
    }

    fn capture(&mut self, outer: Option<LocalName>, name: &Name, ty: Ty) -> Value {
        let mut captures = self.function.lambda.iter().flat_map(|lambda| &lambda.captures);
        if let Some(known) = captures.find(|capture| capture.outer == outer) {
            return known.value.clone();
        }
        let (inner, _) = self.new_local(Some(ty.clone()), name);
        let value = self.with_access(Access::Captured, ty, ExprKind::Local(inner), name.span);
        let capture = Capture { outer, name: name.clone(), inner, value: value.clone() };
        self.function.lambda.as_mut().expect("only a lambda captures").captures.push(capture);
        value
    }

    pub(super) fn convert_lambda(&mut self, ast: Rc<Lambda>, to: &Ty, span: Span, role: &str) -> Value {
        if let Some(typed) = self.function.typed_lambdas.remove(&ast.span) {
            return self.convert(typed, to, span, role);
        }
        let Ty::Function(wanted) = to else { return self.mismatch(&Value::Lambda(ast), to, span, role) };
        if ast.parameters.len() != wanted.parameters.len() {
            let [given, due] =
                [ast.parameters.len(), wanted.parameters.len()].map(|count| plural(count, "parameter"));
            let message = format!("{role} {}, but this lambda has {given}", self.types().describe(to));
            return self.error_with_hint(span, message, format!("give it {due}"));
        }
        let value = self.lambda(&ast, Some(wanted));
        self.convert(value, to, span, role)
    }

    /// Where nothing says what it should be.
    pub(super) fn type_of_lambda(&mut self, ast: &Rc<Lambda>) -> Typed {
        if !self.function.typed_lambdas.contains_key(&ast.span) {
            let value = self.lambda(ast, None);
            self.function.typed_lambdas.insert(ast.span, value);
        }
        self.function.typed_lambdas[&ast.span].ty()
    }

    fn lambda(&mut self, ast: &Rc<Lambda>, wanted: Option<&FunctionTy>) -> Value {
        let types =
            ast.parameters.iter().enumerate().map(|(index, parameter)| match (&parameter.ty.base, wanted) {
                (BaseType::Unwritten, Some(wanted)) => Some(wanted.parameters[index].clone()),
                (BaseType::Unwritten, None) => {
                    let (name, hint) =
                        (&parameter.name, format!("write its type, as in `(int {}) => ...`", parameter.name));
                    self.error_with_hint(name.span, format!("nothing says what type `{name}` has"), hint);
                    None
                }
                _ => self.value_type(&parameter.ty, &[]),
            });
        let types: Vec<Typed> = types.collect();
        let lambda = Enclosure {
            first_local: self.locals.len(),
            captures: Vec::new(),
            infers_result: wanted.is_none(),
        };
        let inner =
            Draft { lambda: Some(lambda), result: wanted.map(|it| it.result.clone()), ..Default::default() };
        let (outer, assignments) = (std::mem::replace(&mut self.function, inner), self.assignments);
        self.lambda_body(ast, &types);
        self.assignments = assignments;
        let mut inner = std::mem::replace(&mut self.function, outer);

        let Enclosure { captures, infers_result, .. } = inner.lambda.take().expect("it has been put there");
        let result = inner.result.clone().or(infers_result.then_some(Ty::Void));
        let Some((parameters, result)) = types.into_iter().collect::<Option<Vec<Ty>>>().zip(result) else {
            return Value::Error;
        };
        inner.parameters.splice(0..0, captures.iter().map(|capture| capture.inner));
        inner.usage.cannot_wait = Some("a lambda".to_owned());
        self.function.usage.lambdas.append(&mut inner.usage.lambdas);
        let fields =
            captures.iter().map(|it| (it.name.to_string(), inner.body.locals[it.inner].clone())).collect();
        let function = self.checker.new_function(Identity::default(), Some(ast.span), None);
        self.store(inner, function);

        let ty = function_type(parameters, result);
        let fingerprint = fingerprint_of(&ast::Expr::new(ast.span, ast::ExprKind::Lambda(ast.clone())));
        let id = self.checker.add_lambda(function, ty.clone(), fields, fingerprint);
        self.function.usage.lambdas.push(id);
        let held = captures.into_iter().map(|Capture { outer, name, .. }| {
            self.function.usage.uses_this |= outer.is_none();
            let value = match outer {
                Some(local) => self.local_value(local, &name),
                None => self.this(name.span),
            };
            self.node(value, name.span)
        });
        let kind = ExprKind::Closure(id, held.collect());
        self.temporary(ty, kind, ast.span)
    }

    fn lambda_body(&mut self, ast: &Lambda, types: &[Typed]) {
        let (outer, mut statements) = (self.scope.enter_block(), Vec::new());
        self.take_parameters(&ast.parameters, types);
        match &ast.body {
            LambdaBody::Block(block) => self.block(block, &mut statements),
            // Where no result is wanted, any that it has is dropped.
            LambdaBody::Value(value) if self.function.result == Some(Ty::Void) => {
                statements.extend(self.expression_statement(value).map(Statement::Expr))
            }
            LambdaBody::Value(value) => statements.push(self.return_statement(Some(value), value.span)),
        }
        self.function.body.statements = statements;
        self.scope.leave_block(outer);
    }
}
