//! Statements, and the expressions that branch: `&&`, `||` and `? :`.

use super::Writer;
use super::value::{Access, Location, Value};
use crate::abi::Ty;
use crate::compiler::ir::{self, Binary, LabelId, Operand, Stmt};
use crate::compiler::typed::{ExprId, Function, LaterOperand, Statement};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Exits {
    on_break: LabelId,
    on_continue: LabelId,
}

impl Writer<'_, '_> {
    pub(super) fn written(&mut self, function: &Function) {
        if let Some(owner) = function.owner {
            self.take_this(owner);
        }
        let Some(span) = function.span else { return self.statements(&function.body.statements) };
        for &local in &function.parameters {
            let value = self.take_parameter(&function.body.locals[local]);
            let variable = self.variable_holding(value, span);
            self.locals.insert(local, variable);
        }
        self.set_result(&function.result);
        self.statements(&function.body.statements);
        if function.result != Ty::Void && !ir::diverges(&self.code.function.body) {
            let zero = self.zero(&function.result, span);
            self.return_value(zero, span);
        }
    }

    pub(super) fn take_parameter(&mut self, ty: &Ty) -> Value {
        if ty.is_array() {
            Value::Place(Location::new(ty.clone(), self.code.aggregate_parameter(ty.clone()), Access::Owned))
        } else {
            Value::Scalar(ty.clone(), self.code.parameter(ty.clone()))
        }
    }

    /// Comes after the parameters.
    pub(super) fn set_result(&mut self, ty: &Ty) {
        if ty.is_array() {
            self.result_place = Some(self.code.aggregate_parameter(ty.clone()));
        } else {
            self.code.function.result = ty.clone();
        }
    }

    pub(super) fn return_value(&mut self, value: Value, span: Span) {
        let operand = match (self.result_place, value) {
            (_, Value::Void) => None,
            (Some(place), value) => {
                self.store(&Location::new(value.ty(), place, Access::Writable), value, span);
                None
            }
            (None, value) => Some(self.operand(value, span)),
        };
        self.code.emit(Stmt::Break(LabelId::RETURN, operand));
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn branch(&mut self, statements: &[Statement]) -> ir::Body {
        self.nested(|this| this.statements(statements)).0
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare { local, value, span } => {
                let value = match value {
                    Some(value) => self.expr(*value),
                    None => self.zero(&self.body.locals[*local], *span),
                };
                let variable = self.variable_holding(value, *span);
                self.locals.insert(*local, variable);
            }
            Statement::Expr(expr) => _ = self.expr(*expr),
            Statement::If { arms, otherwise } => self.if_chain(arms, otherwise),
            Statement::Loop { condition, body, step, span } => {
                self.plain_loop(*condition, body, *step, *span)
            }
            Statement::Foreach { variable, sequence, body, span } => {
                self.foreach(*variable, sequence, body, *span)
            }
            Statement::Return(value, span) => {
                let value = value.map_or(Value::Void, |value| self.expr(value));
                self.return_value(value, *span);
            }
            Statement::Break => self.code.emit(Stmt::Break(self.exits().on_break, None)),
            Statement::Continue => self.code.emit(Stmt::Break(self.exits().on_continue, None)),
        }
    }

    fn exits(&self) -> Exits {
        *self.loops.last().expect("the checker found a loop around this")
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
        let label = self.code.function.new_label();
        let (body, ()) = self.nested(|this| {
            if let Some(condition) = condition {
                let condition = this.scalar(condition);
                this.code.break_unless(condition, label, None);
            }
            this.loop_body(body, label);
            if let Some(step) = step {
                this.expr(step);
            }
        });
        let poll = Some(self.site(span));
        self.code.emit(Stmt::Loop { label, body, poll });
    }

    pub(super) fn loop_body(&mut self, body: &[Statement], on_break: LabelId) {
        self.block(|this, on_continue| {
            this.loops.push(Exits { on_break, on_continue });
            this.statements(body);
            this.loops.pop();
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
        let array = ty.is_array().then(|| self.new_array(ty.clone()));
        let result = (array.is_none() && *ty != Ty::Void).then(|| self.code.temp(ty.clone()));
        let [then, otherwise] = [0, 1].map(|side| {
            self.code.open();
            let value = write(self, side);
            match &array {
                Some(array) => self.store(array, value, span),
                None => {
                    let value = result.map(|_| self.operand(value, span));
                    self.code.emit(Stmt::Break(label, value));
                }
            }
            self.code.close()
        });
        self.code.emit(Stmt::Block { label, result, body: vec![Stmt::If { condition, then, otherwise }] });
        match (array, result) {
            (Some(array), _) => Value::Place(array),
            (_, Some(result)) => Value::Scalar(ty.clone(), Operand::Temp(result)),
            _ => Value::Void,
        }
    }
}
