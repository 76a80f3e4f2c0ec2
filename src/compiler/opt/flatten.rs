//! Straightens control flow, so that what a test proves is in scope for the code that it guards.
//!
//! It removes blocks that nothing leaves early and code that nothing reaches, and makes a `&&`, a `||` or an inlined
//! question jump straight to the arm of the `if` that it decides.

use crate::abi::*;
use crate::compiler::ir::*;

struct Flattener<'a> {
    function: &'a mut Function,
    uses: IdVec<TempId, u32>,
    labels: IdVec<LabelId, Label>,
    threaded: bool,
}

#[derive(Default)]
struct Label {
    /// Its block is gone, and leaving that meant going here.
    replaced_by: Option<LabelId>,
    breaks: u32,
}

/// Returns whether a jump was threaded, which may have brought more into scope.
pub(super) fn flatten(function: &mut Function) -> bool {
    let body = std::mem::take(&mut function.body);
    let mut uses = function.temps.map(|_| 0);
    each_statement(&body, &mut |stmt| {
        stmt.operands(|operand| {
            if let Some(temp) = operand.temp() {
                uses[temp] += 1;
            }
        })
    });
    let labels = (0..function.label_count).map(|_| Label::default()).collect();
    let mut flattener = Flattener { function, uses, labels, threaded: false };
    flattener.function.body = flattener.body(body, None);
    flattener.threaded
}

impl Flattener<'_> {
    fn target(&self, label: LabelId) -> LabelId {
        self.labels[label].replaced_by.unwrap_or(label)
    }

    /// Running off the end of the body is the same as breaking to `falls_to`.
    fn body(&mut self, body: Body, falls_to: Option<LabelId>) -> Body {
        let mut out = Vec::with_capacity(body.len());
        let mut rest = body.into_iter().peekable();
        while let Some(mut stmt) = rest.next() {
            if let Stmt::Block { result: Some(result), .. } = stmt {
                let decides = |next: &Stmt| matches!(next, Stmt::If { condition, .. } if *condition == Operand::Temp(result));
                if let Some(branch) = rest.next_if(|next| decides(next) && self.uses[result] == 1) {
                    stmt = self.thread(stmt, branch);
                }
            }
            let (next_jump, next_value) = match rest.peek() {
                None => (falls_to, None),
                Some(&Stmt::Break(label, value)) => (Some(self.target(label)), value),
                Some(_) => (None, None),
            };
            if let (Stmt::Block { label, result: None, body }, Some(to), Some(constant)) =
                (&mut stmt, next_jump, next_value.filter(|value| value.temp().is_none()))
            {
                // As in `if (a || b) return 0;`, where each test can then give the answer itself.
                each_statement_mut(body, &mut |inner| {
                    if matches!(inner, Stmt::Break(own, None) if own == label) {
                        *inner = Stmt::Break(to, Some(constant));
                    }
                });
            }
            let goes_on = match stmt {
                Stmt::Block { label, result, body } => {
                    let replacement = next_jump.filter(|_| next_value == result.map(Operand::Temp));
                    self.block(&mut out, label, result, body, replacement)
                }
                other => {
                    self.statement(&mut out, other, falls_to, next_jump.filter(|_| next_value.is_none()))
                }
            };
            if !goes_on || diverges(&out) {
                break;
            }
        }
        out
    }

    /// Returns whether control may go on to the next statement.
    fn statement(
        &mut self,
        out: &mut Body,
        mut stmt: Stmt,
        falls_to: Option<LabelId>,
        next_jump: Option<LabelId>,
    ) -> bool {
        let inner_falls_to = next_jump.filter(|_| !matches!(stmt, Stmt::Loop { .. }));
        stmt.bodies_mut().for_each(|inner| *inner = self.body(std::mem::take(inner), inner_falls_to));
        let mut after = Vec::new();
        match &mut stmt {
            Stmt::Break(label, None) if falls_to == Some(self.target(*label)) => return false,
            Stmt::Break(label, _) => {
                *label = self.target(*label);
                self.labels[*label].breaks += 1;
            }
            Stmt::If { then, otherwise, .. } => match (diverges(then), diverges(otherwise)) {
                (true, false) => after = std::mem::take(otherwise),
                (false, true) => after = std::mem::take(then),
                _ => {}
            },
            _ => {}
        }
        out.push(stmt);
        out.append(&mut after);
        true
    }

    /// `replacement` is where control goes straight after the block, with its result. Returns whether it may go on.
    fn block(
        &mut self,
        out: &mut Body,
        label: LabelId,
        result: Option<TempId>,
        body: Body,
        replacement: Option<LabelId>,
    ) -> bool {
        self.labels[label].replaced_by = replacement;
        let mut body = self.body(body, Some(self.target(label)).filter(|_| result.is_none()));
        match (self.labels[label].breaks, result, body.last_mut()) {
            (0, ..) => {
                out.append(&mut body);
                return result.is_none();
            }
            (1, Some(result), Some(last @ &mut Stmt::Break(to, Some(value)))) if to == label => {
                *last = Stmt::Let(result, Op::Use(value));
                out.append(&mut body);
            }
            _ => {
                let leaves = |stmt: &Stmt| matches!(stmt, Stmt::Break(to, _) if *to == label);
                let first_exit =
                    body.iter().position(|stmt| any_statement(std::slice::from_ref(stmt), &leaves));
                out.extend(body.drain(..first_exit.unwrap_or(0)));
                out.push(Stmt::Block { label, result, body });
            }
        }
        true
    }

    /// Joins a block that gives a bool to the `if` that tests it.
    fn thread(&mut self, block: Stmt, branch: Stmt) -> Stmt {
        let (Stmt::Block { label, mut body, .. }, Stmt::If { mut then, mut otherwise, .. }) = (block, branch)
        else {
            unreachable!("the caller has looked")
        };
        self.threaded = true;
        let [mut yes, mut no, end] = [(); 3].map(|()| {
            self.function.new_label();
            self.labels.push(Label::default())
        });
        // The arm that the block's last test falls into should be the one that no earlier test jumps to.
        let mut jumps_to_true = false;
        self.redirect(&mut body, label, [no, yes], &mut jumps_to_true);
        if jumps_to_true {
            std::mem::swap(&mut yes, &mut no);
            std::mem::swap(&mut then, &mut otherwise);
        }
        let mut first = vec![Stmt::Block { label: yes, result: None, body }];
        first.append(&mut then);
        first.push(Stmt::Break(end, None));
        otherwise.insert(0, Stmt::Block { label: no, result: None, body: first });
        Stmt::Block { label: end, result: None, body: otherwise }
    }

    fn redirect(
        &mut self,
        body: &mut Body,
        label: LabelId,
        [no, yes]: [LabelId; 2],
        jumps_to_true: &mut bool,
    ) {
        each_statement_mut(body, &mut |stmt| match *stmt {
            Stmt::Break(to, Some(Operand::Bool(value))) if to == label => {
                *jumps_to_true |= value != 0;
                *stmt = Stmt::Break(if value == 0 { no } else { yes }, None);
            }
            Stmt::Break(to, Some(condition)) if to == label => {
                *stmt = Stmt::If {
                    condition,
                    then: vec![Stmt::Break(yes, None)],
                    otherwise: vec![Stmt::Break(no, None)],
                };
            }
            _ => {}
        });
    }
}
