//! Statements, and the expressions that branch: `&&`, `||` and `? :`.

use super::Writer;
use super::value::Value;
use crate::abi::{Constant, Ty};
use crate::compiler::ir::{self, Binary, LabelId, Operand, Stmt};
use crate::compiler::typed::{ExprId, LaterOperand, Statement};
use crate::source::Span;

/// Where `break` and `continue` go. The checker has seen to it that there is somewhere.
#[derive(Clone, Copy)]
pub(super) struct Exits {
    on_break: LabelId,
    on_continue: LabelId,
}

impl Default for Exits {
    fn default() -> Exits {
        Exits { on_break: LabelId::RETURN, on_continue: LabelId::RETURN }
    }
}

impl Writer<'_, '_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        self.scope(|this| statements.iter().for_each(|statement| this.statement(statement)));
    }

    fn branch(&mut self, statements: &[Statement]) -> ir::Body {
        self.nested(|this| this.statements(statements)).0
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare { local, value, span } => {
                let value = match value {
                    Some(value) => self.expr(*value),
                    None => self.starting_value(&self.body.locals[*local], *span),
                };
                self.declare(*local, value, *span);
            }
            Statement::Expr(expr) => _ = self.expr(*expr),
            Statement::Block(statements) => self.statements(statements),
            Statement::Switch { value, cases, otherwise } => self.switch(*value, cases, otherwise),
            Statement::If { arms, otherwise } => self.if_chain(arms, otherwise),
            Statement::Loop { condition, body, step, span } => {
                self.plain_loop(*condition, body, *step, *span)
            }
            Statement::Foreach { key, variable, sequence, body, span } => {
                self.scope(|this| this.foreach(*key, *variable, sequence, body, *span))
            }
            Statement::Return(value, span) => {
                let value = value.map_or(Value::Void, |value| self.expr(value));
                self.return_value(value, *span);
            }
            Statement::Break => self.code.emit(Stmt::Break(self.exits.on_break, None)),
            Statement::Continue => self.code.emit(Stmt::Break(self.exits.on_continue, None)),
        }
    }

    fn switch(&mut self, value: ExprId, cases: &[(Vec<Constant>, Vec<Statement>)], otherwise: &[Statement]) {
        let (expr, mut value) = (&self.body.exprs[value], self.scalar(value));
        if expr.ty == Ty::String {
            value = self.case_of_text(value, cases, expr.span);
        }
        self.block(|this, on_break| {
            let outer = this.exits;
            this.exits.on_break = on_break;
            let cases = (0..).zip(cases).map(|(number, (labels, body))| {
                let mut labels = Vec::from_iter(labels.iter().map(|label| match *label {
                    Constant::Int(value) => value as u32,
                    Constant::Char(value) => value.into(),
                    _ => number,
                }));
                labels.sort_unstable();
                labels.dedup();
                let mut body = this.branch(body);
                body.push(Stmt::Break(on_break, None));
                (labels, body)
            });
            let cases = cases.collect();
            this.code.emit(Stmt::Switch { value, cases });
            this.statements(otherwise);
            this.exits = outer;
        });
    }

    /// The number of the case that has a string among its labels, or -1.
    fn case_of_text(
        &mut self,
        text: Operand,
        cases: &[(Vec<Constant>, Vec<Statement>)],
        span: Span,
    ) -> Operand {
        self.value_block(Ty::Int, |this, label| {
            for (number, wanted) in
                (0..).zip(cases).flat_map(|(number, case)| case.0.iter().map(move |it| (number, it)))
            {
                let is_equal = this.equal(
                    [Value::Scalar(Ty::String, text), Value::Constant(Ty::String, wanted.clone())],
                    span,
                );
                this.when(is_equal, |this| this.code.emit(Stmt::Break(label, Some(Operand::Int(number)))));
            }
            Operand::Int(-1)
        })
    }

    /// Each arm but the last breaks out of one block, so a long chain is not deep.
    fn if_chain(&mut self, arms: &[(ExprId, Vec<Statement>)], otherwise: &[Statement]) {
        if let [(condition, then)] = arms {
            let (condition, then, otherwise) =
                (self.scalar(*condition), self.branch(then), self.branch(otherwise));
            return self.code.emit(Stmt::If { condition, then, otherwise });
        }
        let (earlier, last) = arms.split_at(arms.len() - 1);
        self.block(|this, label| {
            for (condition, then) in earlier {
                let (condition, mut then) = (this.scalar(*condition), this.branch(then));
                then.push(Stmt::Break(label, None));
                this.code.emit(Stmt::If { condition, then, otherwise: Vec::new() });
            }
            this.if_chain(last, otherwise);
        });
    }

    fn plain_loop(
        &mut self,
        condition: Option<ExprId>,
        body: &[Statement],
        step: Option<ExprId>,
        span: Span,
    ) {
        let site = self.site(span);
        self.repeat(Some(site), |this, label| {
            if let Some(condition) = condition {
                let condition = this.scalar(condition);
                this.code.break_unless(condition, label, None);
            }
            this.loop_body(body, label);
            if let Some(step) = step {
                this.expr(step);
            }
        });
    }

    pub(super) fn loop_body(&mut self, body: &[Statement], on_break: LabelId) {
        self.block(|this, on_continue| {
            let outer = std::mem::replace(&mut this.exits, Exits { on_break, on_continue });
            this.statements(body);
            this.exits = outer;
        });
    }

    /// Operands with no effects are skipped once the answer is decided. The others always run.
    pub(super) fn logic(&mut self, decides: bool, first: ExprId, later: &[LaterOperand]) -> Operand {
        let mut so_far = self.scalar(first);
        for run in later.chunk_by(|a, b| !a.has_effects && !b.has_effects) {
            so_far = match run {
                [LaterOperand { value, has_effects: true, .. }] => {
                    let value = self.scalar(*value);
                    self.code.binary(Ty::Bool, if decides { Binary::Or } else { Binary::And }, so_far, value)
                }
                _ => self.value_block(Ty::Bool, |this, label| {
                    run.iter().fold(so_far, |condition, next| {
                        let leave = vec![Stmt::Break(label, Some(Operand::bool(decides)))];
                        let (then, otherwise) =
                            if decides { (leave, Vec::new()) } else { (Vec::new(), leave) };
                        this.code.emit(Stmt::If { condition, then, otherwise });
                        this.scalar(next.value)
                    })
                }),
            };
        }
        so_far
    }

    /// `write` gives the value, of type `ty`, for side 0, where the condition holds, or for side 1.
    pub(super) fn choose(
        &mut self,
        condition: Operand,
        ty: &Ty,
        span: Span,
        mut write: impl FnMut(&mut Self, usize) -> Value,
    ) -> Value {
        let label = self.code.function.new_label();
        let aggregate = ty.is_aggregate().then(|| self.new_aggregate(ty.clone()));
        let result = (aggregate.is_none() && *ty != Ty::Void).then(|| self.code.temp(ty.clone()));
        let [then, otherwise] = [0, 1].map(|side| {
            self.code.open();
            let value = write(self, side);
            match &aggregate {
                Some(aggregate) => self.store(aggregate, value, span),
                None => {
                    let value = result.map(|_| self.operand(value, span));
                    self.code.emit(Stmt::Break(label, value));
                }
            }
            self.code.close()
        });
        self.code.emit(Stmt::Block { label, result, body: vec![Stmt::If { condition, then, otherwise }] });
        match (aggregate, result) {
            (Some(aggregate), _) => Value::Place(aggregate),
            (_, Some(result)) => Value::Scalar(ty.clone(), Operand::Temp(result)),
            _ => Value::Void,
        }
    }
}
