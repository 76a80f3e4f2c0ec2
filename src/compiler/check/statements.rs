//! Statements.

use super::frame::Exits;
use super::*;
use crate::compiler::ir::{LabelId, Stmt};
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Statement};

fn is_continue(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Path(path) if path.bare() == Some("continue"))
}

impl Checker<'_> {
    pub(super) fn block(&mut self, statements: &[Statement]) {
        let outer = self.frame.enter_block();
        statements.iter().for_each(|each| self.statement(each));
        self.frame.leave_block(outer);
    }

    fn branch(&mut self, statement: &Statement) -> ir::Body {
        self.nested(|this| this.block(std::slice::from_ref(statement))).0
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Variable(variable) => self.local(variable),
            Statement::Expr(expr) if is_continue(expr) && !self.frame.loops.is_empty() => {
                match self.frame.local_span("continue") {
                    Some(local) => self.advise_on_hidden_continue(expr.span, local),
                    None => self.leave("continue", |exits| exits.on_continue, expr.span),
                }
            }
            Statement::Expr(expr) => self.expression_statement(expr),
            Statement::Block(statements) => self.block(statements),
            Statement::If { arms, otherwise } => self.if_chain(arms, otherwise.as_deref()),
            Statement::Loop(ast) => self.plain_loop(ast),
            Statement::Foreach(ast) => self.foreach(ast),
            Statement::Return(value, span) => self.return_statement(value.as_ref(), *span),
            Statement::Break(span) => self.leave("break", |exits| exits.on_break, *span),
        }
    }

    fn expression_statement(&mut self, expr: &Expr) {
        if is_continue(expr) && !self.names_variable("continue") {
            return self.leave("continue", |exits| exits.on_continue, expr.span);
        }
        let value = self.expr(expr);
        if !self.settle(value, expr.span).has_error() {
            self.warn_of_unused_answer(expr);
        }
    }

    fn leave(&mut self, word: &str, label: impl FnOnce(&Exits) -> LabelId, span: Span) {
        match self.frame.loops.last() {
            Some(exits) => self.code.emit(Stmt::Break(label(exits), None)),
            None => {
                let message = format!("`{word}` only works inside a loop");
                self.error_with_hint(span, message, "to leave an event or a function, write `return;`");
            }
        }
    }

    fn local(&mut self, ast: &ast::Variable) {
        let name = &ast.name;
        ast.initialiser.iter().for_each(|value| self.note_stored_colours(&name.text, value));
        let value = if ast.constant {
            self.named_constant(ast).map_or(Value::Error, |(ty, value)| Value::Constant(ty, value))
        } else {
            let initial = ast.initialiser.as_ref().map(|each| (self.expr(each), each.span));
            let shape = match &initial {
                Some((Value::Error, _)) => vec![0; ast.ty.dimensions.len()],
                Some((value, _)) => value.shape(),
                None => Vec::new(),
            };
            let value = match (self.value_type(&ast.ty, &shape), initial) {
                (Some(ty), Some((value, at))) => {
                    match self.convert(value, &ty, at, &format!("`{name}` holds")) {
                        // The variable keeps its type, so that its uses are still checked.
                        Value::Error if ast.ty.dimensions.iter().all(|each| each.size.is_some()) => {
                            self.zero(&ty, at)
                        }
                        value => value,
                    }
                }
                (Some(ty), None) => self.zero(&ty, name.span),
                (None, _) => Value::Error,
            };
            self.variable_holding(value, name.span)
        };
        self.refuse_reserved(name);
        self.explain_early_use(name);
        match self.frame.declare(name, value, ast.initialiser.is_some()) {
            None => {}
            Some((first, false)) if ast.initialiser.is_none() => {
                self.refuse_duplicate("variable", name, first)
            }
            Some((first, _)) => {
                let warning =
                    Diagnostic::warning(name.span, format!("this makes a second variable called `{name}`"))
                        .related(first, "it hides this one")
                        .hint("to change the first, leave out the type");
                self.report(warning);
            }
        }
    }

    /// Each arm but the last breaks out of one block, so a long chain is not deep.
    fn if_chain(&mut self, arms: &[(Expr, Statement)], otherwise: Option<&Statement>) {
        let Some(((condition, then), earlier)) = arms.split_last() else { return };
        let label = (!earlier.is_empty()).then(|| self.code.function.new_label());
        if let Some(label) = label {
            self.code.open();
            for (condition, then) in earlier {
                let condition = self.test(condition);
                let mut then = self.branch(then);
                then.push(Stmt::Break(label, None));
                self.code.emit(Stmt::If { condition, then, otherwise: Vec::new() });
            }
        }
        let (condition, then) = (self.test(condition), self.branch(then));
        let otherwise = otherwise.map(|each| self.branch(each)).unwrap_or_default();
        self.code.emit(Stmt::If { condition, then, otherwise });
        if let Some(label) = label {
            let body = self.code.close();
            self.code.emit(Stmt::Block { label, result: None, body });
        }
    }

    fn plain_loop(&mut self, ast: &ast::Loop) {
        let outer = self.frame.enter_block();
        if let Some(start) = &ast.start {
            self.statement(start);
        }
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| {
            if let Some(condition) = &ast.condition {
                let condition = this.test(condition);
                this.code.break_unless(condition, label, None);
            }
            this.loop_body(&ast.body, label);
            if let Some(step) = &ast.step {
                this.expression_statement(step);
            }
        });
        let poll = Some(self.site(ast.span));
        self.code.emit(Stmt::Loop { label, body, poll });
        self.frame.leave_block(outer);
    }

    fn loop_body(&mut self, body: &Statement, on_break: LabelId) {
        let on_continue = self.code.function.new_label();
        self.frame.loops.push(Exits { on_break, on_continue });
        let body = self.branch(body);
        self.frame.loops.pop();
        self.code.emit(Stmt::Block { label: on_continue, result: None, body });
    }

    fn foreach(&mut self, ast: &ast::Foreach) {
        let site = self.site(ast.span);
        let Some(source) = &ast.source else {
            let ty = match self.value_type(&ast.variable.ty, &[]) {
                Some(Ty::Object(ty)) => Some(ty),
                Some(other) => {
                    let message = format!(
                        "without `in`, `foreach` visits objects, and {} is not one",
                        self.describe(&other)
                    );
                    let hint = format!(
                        "say what to go through, as in `foreach (... {} in things)`",
                        ast.variable.name
                    );
                    self.error_with_hint(ast.variable.ty.span, message, hint);
                    None
                }
                None => None,
            };
            let family = ty.unwrap_or(TypeId::ROOT);
            let order = self.order_of(family);
            let (count, node, present) = self.code.open_order(order, family);
            self.when(present, |this| {
                this.foreach_turn(ast, ty.map_or(Value::Error, |ty| Value::Node(ty, node)), count.label)
            });
            return self.code.close_count(count, site);
        };
        let (value, written) = (self.expr(source), &ast.variable.ty);
        let wanted = written.dimensions.is_empty().then(|| self.value_type(written, &[]));
        let sequence = self.sequence(value, wanted.as_ref(), source.span);
        let count = self.code.open_counter();
        let length = self.sequence_length(&sequence, source.span);
        self.code.count_below(&count, length);
        let role = format!("for each item, `{}` holds", ast.variable.name);
        let item = match wanted {
            Some(Some(ty)) => self.converted_item(&sequence, count.index, &ty, site, source.span, &role),
            Some(None) => Value::Error,
            None => {
                let item = self.item(&sequence, count.index, site, source.span);
                let ty = self.value_type(written, &item.shape());
                ty.map_or(Value::Error, |ty| self.convert(item, &ty, source.span, &role))
            }
        };
        self.foreach_turn(ast, item, count.label);
        self.code.close_count(count, site);
    }

    fn foreach_turn(&mut self, ast: &ast::Foreach, item: Value, on_break: LabelId) {
        let (name, outer) = (&ast.variable.name, self.frame.enter_block());
        let variable = self.variable_holding(item, name.span);
        self.refuse_reserved(name);
        self.frame.declare(name, variable, true);
        self.loop_body(&ast.body, on_break);
        self.frame.leave_block(outer);
    }

    fn return_statement(&mut self, expr: Option<&Expr>, span: Span) {
        let value = expr.map_or(Value::Void, |expr| self.expr(expr));
        let (Some(result), Some(routine)) = (self.frame.result.clone(), self.frame.routine) else { return };
        let name = self.routines[routine].name().clone();
        let value = match (expr, &value) {
            (_, Value::Error) => value,
            (_, Value::Void) if result == Ty::Void => value,
            (None, _) => {
                let message =
                    format!("`{name}` gives {}, but this `return` has no value", self.describe(&result));
                self.error_with_hint(span, message, "put the value before the `;`")
            }
            (Some(expr), _) if result == Ty::Void => match self.routines[routine].source {
                routines::Source::Event(_) => {
                    self.error_with_hint(expr.span, "an event cannot return a value", "write `return;`")
                }
                routines::Source::Function(_) => {
                    let message =
                        format!("`{name}` is `void`, but this returns {}", self.describe_value(&value));
                    self.error_with_hint(
                        expr.span,
                        message,
                        "replace `void` with the type of the result, or write `return;`",
                    )
                }
            },
            (Some(expr), _) => self.convert(value, &result, expr.span, &format!("`{name}` gives")),
        };
        self.return_value(value, span);
    }
}
