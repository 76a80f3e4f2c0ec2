//! A routine's body, and its statements.

use super::value::Value;
use super::{BodyChecker, Local};
use crate::abi::Ty;
use crate::compiler::check::Typed;
use crate::compiler::load::{RoutineId, Source};
use crate::compiler::syntax::ast::{self, EventKind, Expr, ExprKind, Moment, Suffix};
use crate::compiler::typed::{ExprId, Statement};
use crate::source::{Diagnostic, Span};

fn is_continue(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Path(path) if path.bare() == Some("continue"))
}

impl BodyChecker<'_, '_> {
    pub fn routine(&mut self, id: RoutineId, statements: &[ast::Statement]) {
        let (signature, source) = (self.checker.signature(id), self.checker.routine(id).source.clone());
        self.function.routine = Some(id);
        self.function.result = signature.result.clone().filter(|_| !signature.is_damaged);
        self.take_parameters(source.parameters(), &signature.parameters);
        self.function.usage.cannot_wait = match &source {
            Source::Event(event) if let EventKind::Single(moment) = event.kind => {
                (moment != Moment::Create).then(|| format!("a `{}` event", event.name))
            }
            _ => self.scope.structure.map(|_| "the method of a struct".to_owned()),
        };
        if let Source::Event(event) = &source
            && let EventKind::Key(key) = &event.kind
        {
            self.function.key = Some(self.key_code(key));
        }
        let mut checked = Vec::new();
        self.block(statements, &mut checked);
        self.function.body.statements = checked;
    }

    pub(super) fn take_parameters(&mut self, parameters: &[ast::Parameter], types: &[Typed]) {
        for (ast, ty) in parameters.iter().zip(types) {
            let (local, value) = self.new_local(ty.clone(), &ast.name);
            self.function.parameters.push(local);
            if let Some(first) = self.declare(&ast.name, Local::initialised(value)) {
                self.checker.names.declared.refuse_duplicate(
                    "parameter",
                    &ast.name,
                    self.scope.definition(first),
                );
            }
        }
    }

    fn key_code(&mut self, key: &Expr) -> ExprId {
        let mut value = self.expr(key);
        if matches!(value.ty(), Some(Ty::Char | Ty::String)) {
            let hint = "write `std::key::A`, `std::key::Space` and so on";
            value = self.error_with_hint(key.span, "a key is named by its code", hint);
        }
        let code = self.convert(value, &Ty::Int, key.span, "a key code is");
        self.node(code, key.span)
    }

    pub(super) fn block(&mut self, statements: &[ast::Statement], out: &mut Vec<Statement>) {
        let outer = self.scope.enter_block();
        for statement in statements {
            self.statement(statement, out);
        }
        self.scope.leave_block(outer);
    }

    fn branch(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        let mut out = Vec::new();
        self.block(
            if let ast::Statement::Block(inner) = statement {
                inner
            } else {
                std::slice::from_ref(statement)
            },
            &mut out,
        );
        out
    }

    pub(super) fn loop_body(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        self.function.loop_depth += 1;
        let body = self.branch(statement);
        self.function.loop_depth -= 1;
        body
    }

    fn statement(&mut self, statement: &ast::Statement, out: &mut Vec<Statement>) {
        self.function.statement_count += 1;
        match statement {
            ast::Statement::Variables(variables) => {
                out.extend(variables.iter().filter_map(|each| self.local(each)))
            }
            ast::Statement::Switch(ast) => out.push(self.switch(ast)),
            ast::Statement::Expr(expr) if is_continue(expr) && self.function.loop_depth > 0 => {
                match self.scope.local("continue") {
                    Some(local) => {
                        self.expr(expr);
                        self.advise_on_hidden_continue(expr.span, self.scope.definition(local));
                    }
                    None => out.push(Statement::Continue),
                }
            }
            ast::Statement::Expr(expr) => out.extend(self.expression_statement(expr).map(Statement::Expr)),
            ast::Statement::Block(statements) => {
                let mut inner = Vec::new();
                self.block(statements, &mut inner);
                out.push(Statement::Block(inner));
            }
            ast::Statement::If { arms, otherwise } => {
                let arms =
                    arms.iter().map(|(condition, then)| (self.test(condition), self.branch(then))).collect();
                let otherwise = otherwise.as_ref().map(|each| self.branch(each)).unwrap_or_default();
                out.push(Statement::If { arms, otherwise });
            }
            ast::Statement::Loop(ast) => out.push(Statement::Block(self.plain_loop(ast))),
            ast::Statement::Foreach(ast) => out.extend(self.foreach(ast)),
            ast::Statement::Return(value, span) => out.push(self.return_statement(value.as_ref(), *span)),
            ast::Statement::Break(span) if self.function.loop_depth + self.function.switch_depth == 0 => {
                self.refuse_outside_loop("break", *span)
            }
            ast::Statement::Break(_) => out.push(Statement::Break),
        }
    }

    pub(super) fn expression_statement(&mut self, expr: &Expr) -> Option<ExprId> {
        if is_continue(expr) && !self.checker.names.names_variable("continue", &self.scope) {
            self.refuse_outside_loop("continue", expr.span);
            return None;
        }
        let value = self.expr(expr);
        let value = self.with_natural_type(value, expr.span);
        let is_only_named = match &expr.kind {
            ExprKind::Suffixes(_, suffixes) => {
                matches!(suffixes.last(), Some((Suffix::Member(_) | Suffix::Index(_), _)))
            }
            kind => matches!(kind, ExprKind::Path(_) | ExprKind::Lambda(_)),
        };
        if is_only_named && matches!(value.ty(), Some(Ty::Function(_))) {
            let hint = format!("call it with `{}(...)`", self.excerpt(expr.span));
            let hint = if let ExprKind::Lambda(_) = expr.kind {
                "put it in a variable, and call that".to_owned()
            } else {
                hint
            };
            self.error_with_hint(expr.span, "this is a function, and nothing here calls it", hint);
        } else if !value.has_error() {
            self.warn_of_unused_answer(expr);
        }
        if let Value::Expr(_, id, _) = value { Some(id) } else { None }
    }

    fn refuse_outside_loop(&self, word: &str, span: Span) {
        let message = format!(
            "`{word}` only works inside a loop{}",
            if word == "break" { " or a `switch`" } else { "" }
        );
        self.error_with_hint(span, message, "to leave an event or a function, write `return;`");
    }

    fn local(&mut self, ast: &ast::Variable) -> Option<Statement> {
        let name = &ast.name;
        if let Some(value) = &ast.initialiser {
            self.checker.note_stored_colours(&name.text, value);
        }
        let (statement, ty, value) = if ast.constant {
            let (ty, constant) = self.named_constant(ast).unzip();
            let value =
                ty.clone().zip(constant.flatten()).map_or(Value::Error, |(ty, it)| Value::Constant(ty, it));
            (None, ty, value)
        } else {
            let (statement, value) = self.local_variable(ast);
            (Some(statement), value.ty(), value)
        };
        self.checker.names.explain_early_use(name, &mut self.scope);
        if let Some(twin) =
            self.declare(name, Local { value, ty, has_initialiser: ast.initialiser.is_some() })
        {
            let first = self.scope.definition(twin);
            if ast.initialiser.is_none() && !self.locals[twin].has_initialiser {
                self.checker.names.declared.refuse_duplicate("variable", name, first);
            } else {
                let warning =
                    Diagnostic::warning(name.span, format!("this makes a second variable called `{name}`"));
                self.report(
                    warning
                        .related(first, "it hides this one")
                        .hint("to change the first, leave out the type"),
                );
            }
        }
        statement
    }

    fn local_variable(&mut self, ast: &ast::Variable) -> (Statement, Value) {
        let initial = ast.initialiser.as_ref().map(|each| (self.expr(each), each.span));
        if self.is_var(&ast.ty)
            && ast.ty.dimensions.is_empty()
            && let Some((value, at)) = initial
        {
            return self.inferred_local(&ast.name, value, at);
        }
        let shape = match &initial {
            Some((Value::Error, _)) => vec![0; ast.ty.dimensions.len()],
            Some((value, _)) => value.shape(),
            None => Vec::new(),
        };
        let (mut ty, mut value) = (self.value_type(&ast.ty, &shape), None);
        if let (Some(wanted), Some((initial, at))) = (&ty, initial) {
            let converted = self.convert(initial, wanted, at, &format!("`{}` holds", ast.name));
            // After an error the variable keeps its type, so that its uses are checked, unless its size was to be inferred.
            if converted.has_error() && ast.ty.dimensions.iter().any(|each| each.size.is_none()) {
                ty = None;
            }
            value = Some(self.node(converted, ast.name.span));
        }
        let (local, variable) = self.new_local(ty, &ast.name);
        (Statement::Declare { local, value, span: ast.name.span }, variable)
    }

    fn inferred_local(&mut self, name: &ast::Name, value: Value, at: Span) -> (Statement, Value) {
        let value = match self.with_natural_type(value, at) {
            value if value.is(&Ty::Void) => {
                self.error(at, format!("`{}` gives no value to put in `{name}`", self.excerpt(at)))
            }
            value if value.is(&Ty::None) => self.error_with_hint(
                at,
                format!("`none` does not say what `{name}` may hold"),
                "replace `var` with the type",
            ),
            value => value,
        };
        let (local, variable) = self.new_local(value.ty(), name);
        (Statement::Declare { local, value: Some(self.node(value, name.span)), span: name.span }, variable)
    }

    fn plain_loop(&mut self, ast: &ast::Loop) -> Vec<Statement> {
        let (outer, mut out) = (self.scope.enter_block(), Vec::new());
        if let Some(start) = &ast.start {
            self.statement(start, &mut out);
        }
        let condition = ast.condition.as_ref().map(|condition| self.test(condition));
        let body = self.loop_body(&ast.body);
        let step = ast.step.as_ref().and_then(|step| self.expression_statement(step));
        out.push(Statement::Loop { condition, body, step, span: ast.span });
        self.scope.leave_block(outer);
        out
    }

    pub(super) fn return_statement(&mut self, expr: Option<&Expr>, span: Span) -> Statement {
        let value = expr.map(|expr| (self.expr(expr), expr.span));
        if self.function.lambda.as_mut().is_some_and(|lambda| std::mem::take(&mut lambda.infers_result)) {
            self.function.result =
                value.as_ref().map_or(Some(Ty::Void), |(value, at)| self.natural_type(value, *at));
        }
        let Some(result) = self.function.result.clone() else { return Statement::Return(None, span) };
        let routine = self.function.routine.map(|routine| self.checker.routine(routine));
        let name = routine.map_or("this lambda".to_owned(), |routine| format!("`{}`", routine.name()));
        let value = match value {
            None if result == Ty::Void => return Statement::Return(None, span),
            None => {
                let message = format!(
                    "{name} gives {}, but this `return` has no value",
                    self.types().describe(&result)
                );
                self.error_with_hint(span, message, "put the value before the `;`")
            }
            Some((Value::Error, _)) => Value::Error,
            Some((value, at)) if result == Ty::Void && !value.is(&Ty::Void) => {
                match routine.map(|routine| &routine.source) {
                    None => {
                        let message = format!(
                            "this lambda has no result, but this returns {}",
                            self.describe_value(&value)
                        );
                        self.error_with_hint(at, message, "write `return;`")
                    }
                    Some(Source::Event(_)) => {
                        self.error_with_hint(at, "an event cannot return a value", "write `return;`")
                    }
                    Some(Source::Function(_)) => {
                        let message =
                            format!("{name} is `void`, but this returns {}", self.describe_value(&value));
                        self.error_with_hint(
                            at,
                            message,
                            "replace `void` with the type of the result, or write `return;`",
                        )
                    }
                }
            }
            Some((value, at)) => self.convert(value, &result, at, &format!("{name} gives")),
        };
        Statement::Return(Some(self.node(value, span)), span)
    }
}
