//! Gives each `if`, `else` and loop head in a block the statement that follows it.

use super::ast::*;
use super::items::Definition;
use super::{Builder, MAX_NESTING, Pair, Parsed, Parts, Rule, too_deep};
use crate::source::{Diagnostic, Span};

impl Builder {
    pub(super) fn block(&mut self, pair: Pair) -> Parsed<Vec<Statement>> {
        let mut rest = Parts::of(pair);
        let mut statements = Vec::new();
        while let Some(first) = rest.0.next() {
            if first.as_rule() != Rule::empty_statement {
                statements.push(self.statement(first, &mut rest)?);
            }
        }
        Ok(statements)
    }

    fn statement<'a>(&mut self, first: Pair<'a>, rest: &mut Parts<'a>) -> Parsed<Statement> {
        let span = self.span(&first);
        Ok(match first.as_rule() {
            Rule::block => Statement::Block(self.block(first)?),
            Rule::kw_break => Statement::Break(span),
            Rule::if_head => self.if_chain(first, rest)?,
            Rule::return_statement => {
                Statement::Return(self.optional_expr(Parts::after_keyword(first))?, span)
            }
            Rule::while_head => {
                let condition = self.optional_expr(Parts::after_keyword(first))?;
                let body = self.body("while", span, rest)?;
                Statement::Loop(Box::new(Loop { start: None, condition, step: None, body, span }))
            }
            Rule::for_head => {
                let mut parts = Parts::after_keyword(first);
                let start =
                    parts.required().into_inner().next().map(|start| self.simple(start)).transpose()?;
                let condition = self.optional_expr(Parts::of(parts.required()))?;
                let step = self.optional_expr(Parts::of(parts.required()))?;
                Statement::Loop(Box::new(Loop {
                    start,
                    condition,
                    step,
                    body: self.body("for", span, rest)?,
                    span,
                }))
            }
            Rule::foreach_head => {
                let mut parts = Parts::after_keyword(first);
                let variable = self.typed_name(&mut Parts::of(parts.required()))?;
                parts.optional(Rule::kw_in);
                let source = self.optional_expr(parts)?;
                Statement::Foreach(Box::new(Foreach {
                    variable,
                    source,
                    body: self.body("foreach", span, rest)?,
                    span,
                }))
            }
            Rule::kw_else => {
                return Err(Diagnostic::error(span, "this `else` has no `if` just before it")
                    .hint("if the `if` has several statements, put `{` and `}` around them, with no `;` after the `}`")
                    .into());
            }
            _ => self.simple(first)?,
        })
    }

    /// A declaration or an expression.
    fn simple(&mut self, pair: Pair) -> Parsed<Statement> {
        if pair.as_rule() == Rule::expr {
            return Ok(Statement::Expr(self.expr(pair)?));
        }
        match self.definition(pair)? {
            Definition::Variable(variable) => Ok(Statement::Variable(variable)),
            Definition::Function(_) => unreachable!("the grammar has no functions inside blocks"),
        }
    }

    fn optional_expr(&mut self, mut parts: Parts) -> Parsed<Option<Expr>> {
        parts.optional(Rule::expr).map(|expr| self.expr(expr)).transpose()
    }

    fn if_chain<'a>(&mut self, mut head: Pair<'a>, rest: &mut Parts<'a>) -> Parsed<Statement> {
        let mut arms = Vec::new();
        loop {
            let span = self.span(&head);
            let condition = self.expr(Parts::after_keyword(head).required())?;
            arms.push((condition, self.body("if", span, rest)?));
            let Some(word) = rest.optional(Rule::kw_else) else {
                return Ok(Statement::If { arms, otherwise: None });
            };
            match rest.optional(Rule::if_head) {
                Some(next) => head = next,
                None => {
                    let otherwise = Some(Box::new(self.body("else", self.span(&word), rest)?));
                    return Ok(Statement::If { arms, otherwise });
                }
            }
        }
    }

    fn body(&mut self, keyword: &str, head: Span, rest: &mut Parts) -> Parsed<Statement> {
        let Some(first) = rest.0.next() else {
            return Err(Diagnostic::error(head, format!("this `{keyword}` has no statement after it"))
                .hint("add the statement that it controls, or `{ }`")
                .into());
        };
        if first.as_rule() == Rule::empty_statement {
            return Err(Diagnostic::error(
                self.span(&first),
                format!("this `;` ends the `{keyword}` before its body"),
            )
            .hint("remove the `;`, or write `{ }` for an empty body")
            .into());
        }
        if self.statement_depth == MAX_NESTING {
            return Err(too_deep(head));
        }
        self.statement_depth += 1;
        let body = self.statement(first, rest);
        self.statement_depth -= 1;
        body
    }
}
