//! A routine's body, and its statements.

use super::value::Value;
use super::{BodyChecker, Local};
use crate::abi::Ty;
use crate::compiler::ir::Unary;
use crate::compiler::load::{RoutineId, Source};
use crate::compiler::syntax::ast::{self, EventKind, Expr, ExprKind};
use crate::compiler::typed::{ExprId, Operation, Statement};
use crate::source::{Diagnostic, Span};

fn is_continue(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Path(path) if path.bare() == Some("continue"))
}

impl BodyChecker<'_, '_> {
    pub fn routine(&mut self, id: RoutineId, statements: &[ast::Statement]) {
        let (signature, source) = (self.checker.signature(id), self.checker.routine(id).source.clone());
        self.routine = Some(id);
        self.result = signature.result.clone().filter(|_| !signature.is_damaged);
        for (ast, ty) in source.parameters().iter().zip(&signature.parameters) {
            let (local, value) = self.new_local(ty.clone(), ast.name.span);
            self.parameters.push(local);
            if let Some(first) = self.declare(&ast.name, Local::initialised(value)) {
                self.checker.names.declared.refuse_duplicate(
                    "parameter",
                    &ast.name,
                    self.scope.definition(first),
                );
            }
        }
        let mut checked = Vec::new();
        if let Source::Event(event) = &source
            && let EventKind::Key(key) = &event.kind
        {
            checked.push(self.return_unless_pressed(key));
        }
        self.block(statements, &mut checked);
        self.body.statements = checked;
    }

    fn return_unless_pressed(&mut self, key: &Expr) -> Statement {
        let mut value = self.expr(key);
        if matches!(value.ty(), Some(Ty::Char | Ty::String)) {
            let hint = "write `std::key::A`, `std::key::Space` and so on";
            value = self.error_with_hint(key.span, "a key is named by its code", hint);
        }
        let code = self.convert(value, &Ty::Int, key.span, "a key code is");
        let pressed = self.apply(code, Operation::KeyPressed, Ty::Bool, key.span);
        let not_pressed = self.apply(pressed, Operation::Unary(Unary::Not), Ty::Bool, key.span);
        let arm = (self.node(not_pressed, key.span), vec![Statement::Return(None, key.span)]);
        Statement::If { arms: vec![arm], otherwise: Vec::new() }
    }

    fn block(&mut self, statements: &[ast::Statement], out: &mut Vec<Statement>) {
        let outer = self.scope.enter_block();
        for statement in statements {
            self.statement(statement, out);
        }
        self.scope.leave_block(outer);
    }

    fn branch(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        let mut out = Vec::new();
        self.block(std::slice::from_ref(statement), &mut out);
        out
    }

    pub(super) fn loop_body(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        self.loop_depth += 1;
        let body = self.branch(statement);
        self.loop_depth -= 1;
        body
    }

    fn statement(&mut self, statement: &ast::Statement, out: &mut Vec<Statement>) {
        match statement {
            ast::Statement::Variable(variable) => out.extend(self.local(variable)),
            ast::Statement::Expr(expr) if is_continue(expr) && self.loop_depth > 0 => {
                match self.scope.local("continue") {
                    Some(local) => {
                        self.expr(expr);
                        self.advise_on_hidden_continue(expr.span, self.scope.definition(local));
                    }
                    None => out.push(Statement::Continue),
                }
            }
            ast::Statement::Expr(expr) => out.extend(self.expression_statement(expr).map(Statement::Expr)),
            ast::Statement::Block(statements) => self.block(statements, out),
            ast::Statement::If { arms, otherwise } => {
                let arms =
                    arms.iter().map(|(condition, then)| (self.test(condition), self.branch(then))).collect();
                let otherwise = otherwise.as_ref().map(|each| self.branch(each)).unwrap_or_default();
                out.push(Statement::If { arms, otherwise });
            }
            ast::Statement::Loop(ast) => self.plain_loop(ast, out),
            ast::Statement::Foreach(ast) => out.extend(self.foreach(ast)),
            ast::Statement::Return(value, span) => out.push(self.return_statement(value.as_ref(), *span)),
            ast::Statement::Break(span) if self.loop_depth == 0 => self.refuse_outside_loop("break", *span),
            ast::Statement::Break(_) => out.push(Statement::Break),
        }
    }

    fn expression_statement(&mut self, expr: &Expr) -> Option<ExprId> {
        if is_continue(expr) && !self.checker.names.names_variable("continue", &self.scope) {
            self.refuse_outside_loop("continue", expr.span);
            return None;
        }
        let value = self.expr(expr);
        let value = self.with_natural_type(value, expr.span);
        if !value.has_error() {
            self.warn_of_unused_answer(expr);
        }
        if let Value::Expr(_, id, _) = value { Some(id) } else { None }
    }

    fn refuse_outside_loop(&self, word: &str, span: Span) {
        let message = format!("`{word}` only works inside a loop");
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
        let (local, variable) = self.new_local(ty, ast.name.span);
        (Statement::Declare { local, value, span: ast.name.span }, variable)
    }

    fn plain_loop(&mut self, ast: &ast::Loop, out: &mut Vec<Statement>) {
        let outer = self.scope.enter_block();
        if let Some(start) = &ast.start {
            self.statement(start, out);
        }
        let condition = ast.condition.as_ref().map(|condition| self.test(condition));
        let body = self.loop_body(&ast.body);
        let step = ast.step.as_ref().and_then(|step| self.expression_statement(step));
        out.push(Statement::Loop { condition, body, step, span: ast.span });
        self.scope.leave_block(outer);
    }

    fn return_statement(&mut self, expr: Option<&Expr>, span: Span) -> Statement {
        let value = expr.map(|expr| (self.expr(expr), expr.span));
        let (Some(result), Some(routine)) = (self.result.clone(), self.routine) else {
            return Statement::Return(None, span);
        };
        let routine = self.checker.routine(routine);
        let name = routine.name();
        let value = match value {
            None if result == Ty::Void => return Statement::Return(None, span),
            None => {
                let message = format!(
                    "`{name}` gives {}, but this `return` has no value",
                    self.types().describe(&result)
                );
                self.error_with_hint(span, message, "put the value before the `;`")
            }
            Some((Value::Error, _)) => Value::Error,
            Some((value, at)) if result == Ty::Void && !value.is(&Ty::Void) => match routine.source {
                Source::Event(_) => {
                    self.error_with_hint(at, "an event cannot return a value", "write `return;`")
                }
                Source::Function(_) => {
                    let message =
                        format!("`{name}` is `void`, but this returns {}", self.describe_value(&value));
                    self.error_with_hint(
                        at,
                        message,
                        "replace `void` with the type of the result, or write `return;`",
                    )
                }
            },
            Some((value, at)) => self.convert(value, &result, at, &format!("`{name}` gives")),
        };
        Statement::Return(Some(self.node(value, span)), span)
    }
}
