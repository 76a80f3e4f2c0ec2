//! Gives each `if`, `else` and loop head in a block the statement that follows it.

use super::items::Definition;
use super::{Builder, Parts};
use crate::compiler::syntax::ast::{Case, Expr, Foreach, Loop, Statement, Switch};
use crate::compiler::syntax::grammar::{Pair, Rule};
use crate::compiler::syntax::{MAX_NESTING, too_deep};
use crate::source::{Hint, Span};

const NOTHING: Statement = Statement::Block(Vec::new());

impl Builder {
    pub fn block(&mut self, pair: Pair) -> Vec<Statement> {
        let mut rest = Parts::of(pair);
        let mut statements = Vec::new();
        while let Some(first) = rest.next() {
            if first.as_rule() != Rule::empty_statement {
                statements.push(self.statement(first, &mut rest));
            }
        }
        statements
    }

    fn statement<'a>(&mut self, first: Pair<'a>, rest: &mut Parts<'a>) -> Statement {
        let span = self.span(&first);
        match first.as_rule() {
            Rule::need_statement => NOTHING,
            Rule::block => Statement::Block(self.block(first)),
            Rule::switch => self.switch(first),
            Rule::case_head | Rule::default_head => {
                self.error(span, "a statement must come before the next label", "add one, or `{ }`");
                NOTHING
            }
            Rule::kw_break => Statement::Break(span),
            Rule::if_head => self.if_chain(first, rest),
            Rule::return_statement => {
                Statement::Return(self.optional_expr(Parts::after_keyword(first)), span)
            }
            Rule::while_head => {
                let condition = self.optional_expr(Parts::after_keyword(first));
                let body = self.body("while", span, rest);
                Statement::Loop(Box::new(Loop { start: None, condition, step: None, body, span }))
            }
            Rule::for_head => {
                let mut parts = Parts::after_keyword(first);
                let start = Parts::of(parts.required()).next().map(|start| self.simple(start));
                let condition = self.optional_expr(Parts::of(parts.required()));
                let step = self.optional_expr(Parts::of(parts.required()));
                let body = self.body("for", span, rest);
                Statement::Loop(Box::new(Loop { start, condition, step, body, span }))
            }
            Rule::foreach_head => {
                let mut parts = Parts::after_keyword(first);
                let first = self.typed_name(&mut Parts::of(parts.required()));
                let (key, variable) = match parts.optional(Rule::typed_name) {
                    Some(second) => (Some(first), self.typed_name(&mut Parts::of(second))),
                    None => (None, first),
                };
                parts.optional(Rule::kw_in);
                let source = self.optional_expr(parts);
                let body = self.body("foreach", span, rest);
                Statement::Foreach(Box::new(Foreach { key, variable, source, body, span }))
            }
            Rule::kw_else => {
                let hint = "if the `if` has several statements, put `{` and `}` around them, with no `;` after the `}`";
                self.error(span, "this `else` has no `if` just before it", hint);
                NOTHING
            }
            _ => self.simple(first),
        }
    }

    fn switch(&mut self, pair: Pair) -> Statement {
        let mut parts = Parts::of(pair);
        let (word, value) = (self.span(&parts.required()), self.expr(parts.required()));
        let (mut rest, mut cases) = (Parts::of(parts.required()), Vec::<Case>::new());
        let mut follows_label = false;
        while let Some(next) = rest.next() {
            let (span, is_label) =
                (self.span(&next), matches!(next.as_rule(), Rule::case_head | Rule::default_head));
            if is_label && !follows_label || cases.is_empty() {
                cases.push(Case::default());
                if !is_label {
                    self.error(span, "this comes before any `case`", "start with a label, such as `case 1:`");
                }
            }
            follows_label = is_label;
            let case = cases.last_mut().expect("one has been added");
            match next.as_rule() {
                Rule::case_head => {
                    case.labels.extend(Parts::after_keyword(next).map(|label| self.expr(label)))
                }
                Rule::default_head => case.defaults.push(span),
                Rule::empty_statement => {}
                _ => case.body.push(self.statement(next, &mut rest)),
            }
        }
        Statement::Switch(Box::new(Switch { span: word.to(value.span), value, cases }))
    }

    /// A declaration or an expression.
    fn simple(&mut self, pair: Pair) -> Statement {
        if pair.as_rule() == Rule::expr {
            return Statement::Expr(self.expr(pair));
        }
        match self.definition(pair) {
            Definition::Variables(variables) => Statement::Variables(variables),
            Definition::Function(_) => unreachable!("the grammar has no functions inside blocks"),
        }
    }

    fn optional_expr(&mut self, mut parts: Parts) -> Option<Expr> {
        parts.next().map(|expr| self.expr(expr))
    }

    fn if_chain<'a>(&mut self, mut head: Pair<'a>, rest: &mut Parts<'a>) -> Statement {
        let mut arms = Vec::new();
        loop {
            let span = self.span(&head);
            let condition = self.expr(Parts::after_keyword(head).required());
            arms.push((condition, self.body("if", span, rest)));
            let Some(word) = rest.optional(Rule::kw_else) else {
                return Statement::If { arms, otherwise: None };
            };
            match rest.optional(Rule::if_head) {
                Some(next) => head = next,
                None => {
                    let otherwise = Some(Box::new(self.body("else", self.span(&word), rest)));
                    return Statement::If { arms, otherwise };
                }
            }
        }
    }

    fn body(&mut self, keyword: &str, head: Span, rest: &mut Parts) -> Statement {
        let semicolon = rest.optional(Rule::empty_statement);
        if let Some(semicolon) = &semicolon {
            let message = format!("this `;` ends the `{keyword}` before its body");
            self.error(
                self.span(semicolon),
                message,
                Hint::from("remove the `;`, or write `{ }` for an empty body").replacing(""),
            );
        }
        let Some(first) = rest.next_if(|next| semicolon.is_none() || next.as_rule() == Rule::block) else {
            if semicolon.is_none() {
                let message = format!("this `{keyword}` has no statement after it");
                self.error(head, message, "add the statement that it controls, or `{ }`");
            }
            return NOTHING;
        };
        if self.statement_depth == MAX_NESTING {
            self.errors.push(too_deep(head));
            rest.for_each(drop);
            return NOTHING;
        }
        self.statement_depth += 1;
        let body = self.statement(first, rest);
        self.statement_depth -= 1;
        body
    }
}
