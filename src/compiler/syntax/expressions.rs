//! Gives a flat run of operands and operators its precedence.
//!
//! pest's Pratt parser would build a long sum as a tree of that depth and recurse without a bound on `a = b = …`,
//! so this climbs by itself and keeps each level flat.

use super::ast::*;
use super::{Builder, MAX_NESTING, Pair, Parsed, Parts, Rule, literals, too_deep};
use crate::source::{Diagnostic, Span};

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Conditional,
    Or,
    And,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Power,
}

fn level(operator: Infix) -> Level {
    match operator {
        Infix::Or => Level::Or,
        Infix::And => Level::And,
        Infix::Equal | Infix::NotEqual => Level::Equality,
        Infix::Less | Infix::LessEqual | Infix::Greater | Infix::GreaterEqual => Level::Comparison,
        Infix::BitOr => Level::BitOr,
        Infix::BitXor => Level::BitXor,
        Infix::BitAnd => Level::BitAnd,
        Infix::ShiftLeft | Infix::ShiftRight => Level::Shift,
        Infix::Add | Infix::Subtract => Level::Sum,
        Infix::Multiply | Infix::Divide | Infix::Remainder => Level::Product,
        Infix::Power => Level::Power,
    }
}

fn next_symbol<'a>(parts: &mut Parts<'a>) -> Option<&'a str> {
    parts.0.peek().map(Pair::as_str)
}

fn next_infix(parts: &mut Parts) -> Option<Infix> {
    next_symbol(parts).and_then(Infix::from_symbol)
}

fn with_suffixes(base: Expr, suffixes: Vec<(Suffix, Span)>) -> Expr {
    match suffixes.last() {
        Some(&(_, last)) => {
            Expr { span: base.span.to(last), kind: ExprKind::Suffixes(Box::new(base), suffixes) }
        }
        None => base,
    }
}

impl Builder {
    pub(super) fn expr(&mut self, pair: Pair) -> Parsed<Expr> {
        let mut parts = Parts::of(pair);
        let expr = self.assignment(&mut parts)?;
        match parts.0.next() {
            None => Ok(expr),
            Some(colon) => {
                let after = &colon.get_input()[colon.as_span().end()..];
                let error = Diagnostic::error(self.span(&colon), "a single `:` does not belong here");
                Err(error
                    .hint(if after.starts_with(char::is_alphabetic) {
                        "a name inside a namespace follows `::`, as in `std::print::s`"
                    } else {
                        "a statement ends with `;`"
                    })
                    .into())
            }
        }
    }

    fn deeper(&mut self, at: Span, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Box<Expr>> {
        if self.operator_depth == MAX_NESTING {
            return Err(too_deep(at));
        }
        self.operator_depth += 1;
        let expr = parse(self);
        self.operator_depth -= 1;
        expr.map(Box::new)
    }

    fn assignment(&mut self, parts: &mut Parts) -> Parsed<Expr> {
        let left = self.binary(Level::Conditional, parts)?;
        let Some(symbol) = next_symbol(parts).filter(|symbol| *symbol != ":") else { return Ok(left) };
        let at = self.span(&parts.required());
        let right = self.deeper(at, |this| this.assignment(parts))?;
        if symbol != "?" {
            let operator = Infix::from_symbol(&symbol[..symbol.len() - 1]);
            let span = left.span.to(right.span);
            return Ok(Expr {
                kind: ExprKind::Assign { target: Box::new(left), operator, value: right },
                span,
            });
        }
        if parts.0.next().is_none() {
            return Err(Diagnostic::error(at, "this `?` has no `:` after it")
                .hint("write `condition ? value_if_true : value_if_false`")
                .into());
        }
        let otherwise = self.deeper(at, |this| this.assignment(parts))?;
        let span = left.span.to(otherwise.span);
        Ok(Expr { kind: ExprKind::Conditional { condition: Box::new(left), then: right, otherwise }, span })
    }

    /// Takes every operator that binds tighter than `floor`.
    fn binary(&mut self, floor: Level, parts: &mut Parts) -> Parsed<Expr> {
        let mut left = self.unary(parts)?;
        while let Some(current) = next_infix(parts).map(level).filter(|current| *current > floor) {
            let mut span = left.span;
            let mut rest = Vec::new();
            while let Some(operator) = next_infix(parts).filter(|operator| level(*operator) == current) {
                parts.required();
                let right = self.binary(current, parts)?;
                span = span.to(right.span);
                rest.push((operator, right));
            }
            left = Expr { kind: ExprKind::Chain(Box::new(left), rest), span };
        }
        Ok(left)
    }

    fn unary(&mut self, parts: &mut Parts) -> Parsed<Expr> {
        let Some(pair) = parts.optional(Rule::prefix) else { return self.term(parts) };
        let at = self.span(&pair);
        let prefix = match pair.as_str() {
            "-" => Prefix::Negate,
            "!" => Prefix::Not,
            "~" => Prefix::Complement,
            "++" => Prefix::Step(Infix::Add),
            "--" => Prefix::Step(Infix::Subtract),
            "destroy" => Prefix::Destroy,
            _ => Prefix::Delete,
        };
        // The smallest int is the one literal that is only valid with its sign.
        if prefix == Prefix::Negate
            && let Some(digits) =
                parts.0.next_if(|next| next.as_str().trim_start_matches('0') == "2147483648")
        {
            return self
                .suffixes(Expr { kind: ExprKind::Int(i32::MIN), span: at.to(self.span(&digits)) }, parts);
        }
        let operand = self.deeper(at, |this| match prefix {
            Prefix::Destroy | Prefix::Delete => this.binary(Level::Comparison, parts),
            _ => this.unary(parts),
        })?;
        Ok(Expr { span: at.to(operand.span), kind: ExprKind::Prefix(prefix, operand) })
    }

    fn term(&mut self, parts: &mut Parts) -> Parsed<Expr> {
        let pair = parts.required();
        let mut span = self.span(&pair);
        let kind = match (pair.as_rule(), pair.as_str()) {
            (Rule::number, text) => literals::number(text, span)?,
            (Rule::string, text) => ExprKind::String(literals::unescape(text, span)?),
            (Rule::character, text) => ExprKind::Char(literals::character(text, span)?),
            (Rule::word_literal, "none") => ExprKind::None,
            (Rule::word_literal, word) => ExprKind::Bool(word == "true"),
            (Rule::group, _) => self.expr(Parts::of(pair).required())?.kind,
            (Rule::array, _) => ExprKind::Array(self.exprs(pair)?),
            (Rule::create, _) => {
                let mut inner = Parts::after_keyword(pair);
                let path = self.path(inner.required());
                span = span.to(path.span());
                ExprKind::Create(path, self.arguments(&mut inner, &mut span)?.unwrap_or_default())
            }
            _ => {
                let path = self.path(pair);
                span = path.span();
                match self.arguments(parts, &mut span)? {
                    Some(arguments) => ExprKind::Call(path, arguments),
                    None => ExprKind::Path(path),
                }
            }
        };
        self.suffixes(Expr { kind, span }, parts)
    }

    fn suffixes(&mut self, base: Expr, parts: &mut Parts) -> Parsed<Expr> {
        let mut suffixes = Vec::new();
        while let Some(
            rule @ (Rule::member_access | Rule::index | Rule::step | Rule::cast | Rule::arguments),
        ) = parts.peek()
        {
            let pair = parts.required();
            let mut span = self.span(&pair);
            let suffix = match rule {
                Rule::index => Suffix::Index(self.expr(Parts::of(pair).required())?),
                Rule::step => Suffix::Step(if pair.as_str() == "++" { Infix::Add } else { Infix::Subtract }),
                Rule::cast => {
                    let ty = self.object_type(Parts::after_keyword(pair).required());
                    span = ty.span;
                    Suffix::Cast(ty)
                }
                Rule::member_access => {
                    let name = self.name(&Parts::of(pair).required());
                    match self.arguments(parts, &mut span)? {
                        Some(arguments) => Suffix::Method(name, arguments),
                        None => Suffix::Member(name),
                    }
                }
                _ => {
                    return Err(Diagnostic::error(
                        span,
                        "only the name of a function or method can be called",
                    )
                    .hint("an operator such as `*`, or a `;`, may be missing before the `(`")
                    .into());
                }
            };
            suffixes.push((suffix, span));
        }
        Ok(with_suffixes(base, suffixes))
    }

    /// Takes an argument list if one is next, and stretches `span` over it.
    fn arguments(&mut self, parts: &mut Parts, span: &mut Span) -> Parsed<Option<Vec<Expr>>> {
        let Some(pair) = parts.optional(Rule::arguments) else { return Ok(None) };
        *span = span.to(self.span(&pair));
        self.exprs(pair).map(Some)
    }

    fn exprs(&mut self, pair: Pair) -> Parsed<Vec<Expr>> {
        pair.into_inner().map(|each| self.expr(each)).collect()
    }
}
