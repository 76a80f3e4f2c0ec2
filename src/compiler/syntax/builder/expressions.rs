//! Gives a flat run of operands and operators its precedence.
//!
//! pest's Pratt parser would build a long sum as a tree of that depth and recurse without a bound on `a = b = …`,
//! so this climbs by itself and keeps each level flat.

use std::rc::Rc;

use super::{Builder, Parts, literals};
use crate::compiler::syntax::ast::{
    BaseType, Expr, ExprKind, Infix, Lambda, LambdaBody, Parameter, Prefix, Suffix, Type,
};
use crate::compiler::syntax::grammar::{Pair, Rule};
use crate::compiler::syntax::{MAX_NESTING, too_deep};
use crate::source::Span;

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
        Infix::Or | Infix::OrElse => Level::Or,
        Infix::And | Infix::AndThen => Level::And,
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

fn next_symbol<'a>(parts: &Parts<'a>) -> Option<&'a str> {
    parts.peek().map(Pair::as_str)
}

fn next_infix(parts: &Parts) -> Option<Infix> {
    next_symbol(parts).and_then(Infix::from_symbol)
}

fn with_suffixes(base: Expr, suffixes: Vec<(Suffix, Span)>) -> Expr {
    match suffixes.last() {
        Some(&(_, last)) => Expr::new(base.span.to(last), ExprKind::Suffixes(Box::new(base), suffixes)),
        None => base,
    }
}

impl Builder {
    /// The pair may be the mark for a missing value.
    pub(super) fn expr(&mut self, pair: Pair) -> Expr {
        if !matches!(pair.as_rule(), Rule::expr | Rule::label) {
            return Expr::new(self.span(&pair), ExprKind::Error(Vec::new()));
        }
        self.rest_of_expr(Parts::of(pair))
    }

    fn rest_of_expr(&mut self, mut parts: Parts) -> Expr {
        let first = self.assignment(&mut parts);
        let Some(colon) = parts.peek() else { return first };
        let before = colon.get_input()[..first.span.start as usize].trim_end();
        let hint = if matches!(&first.kind, ExprKind::Path(path) if path.bare() == Some("default")) {
            "`default:` must be directly inside a `switch`"
        } else if colon.get_input()[colon.as_span().end()..].starts_with(char::is_alphabetic) {
            "a name inside a namespace follows `::`, as in `std::print::s`"
        } else if matches!(first.kind, ExprKind::Int(_)) && before.ends_with(['{', '}', ';']) {
            "in a `switch`, a label has `case` before it"
        } else if before.ends_with(['(', ',']) {
            "arguments have no names; give them in order"
        } else {
            "a statement ends with `;`"
        };
        self.error(self.span(colon), "a single `:` does not belong here", hint);
        let (mut span, mut pieces) = (first.span, vec![first]);
        while parts.next().is_some() {
            span = span.to(pieces.push_mut(self.assignment(&mut parts)).span);
        }
        Expr::new(span, ExprKind::Error(pieces))
    }

    fn deeper(&mut self, at: Span, parts: &mut Parts, parse: fn(&mut Self, &mut Parts) -> Expr) -> Box<Expr> {
        if self.operator_depth == MAX_NESTING {
            self.errors.push(too_deep(at));
            parts.for_each(drop);
            return Box::new(Expr::new(at, ExprKind::Error(Vec::new())));
        }
        self.operator_depth += 1;
        let expr = parse(self, parts);
        self.operator_depth -= 1;
        Box::new(expr)
    }

    fn assignment(&mut self, parts: &mut Parts) -> Expr {
        let left = self.binary(Level::Conditional, parts);
        let Some(symbol) = next_symbol(parts).filter(|symbol| *symbol != ":") else { return left };
        let at = self.span(&parts.required());
        let right = self.deeper(at, parts, Self::assignment);
        let span = left.span.to(right.span);
        if symbol != "?" {
            let operator = Infix::from_symbol(&symbol[..symbol.len() - 1]);
            return Expr::new(span, ExprKind::Assign { target: Box::new(left), operator, value: right });
        }
        if parts.next().is_none() {
            self.error(
                at,
                "this `?` has no `:` after it",
                "write `condition ? value_if_true : value_if_false`",
            );
            return Expr::new(span, ExprKind::Error(vec![left, *right]));
        }
        let otherwise = self.deeper(at, parts, Self::assignment);
        Expr::new(
            span.to(otherwise.span),
            ExprKind::Conditional { condition: Box::new(left), then: right, otherwise },
        )
    }

    /// Takes every operator that binds tighter than `floor`.
    fn binary(&mut self, floor: Level, parts: &mut Parts) -> Expr {
        let mut left = self.unary(parts);
        while let Some(current) = next_infix(parts).map(level).filter(|current| *current > floor) {
            let mut span = left.span;
            let mut rest = Vec::new();
            while let Some(operator) = next_infix(parts).filter(|operator| level(*operator) == current) {
                parts.required();
                let right = self.binary(current, parts);
                span = span.to(right.span);
                rest.push((operator, right));
            }
            left = Expr::new(span, ExprKind::Chain(Box::new(left), rest));
        }
        left
    }

    fn unary(&mut self, parts: &mut Parts) -> Expr {
        if let Some(head) = parts.optional(Rule::lambda_head) {
            let value = self.deeper(self.span(&head), parts, Self::assignment);
            return self.lambda(head, value.span, LambdaBody::Value(*value));
        }
        let is_prefix = |pair: &Pair| matches!(pair.as_rule(), Rule::prefix | Rule::word_prefix);
        let Some(pair) = parts.next_if(is_prefix) else { return self.term(parts) };
        let at = self.span(&pair);
        let prefix = match pair.as_str() {
            "start" => Prefix::Start,
            "-" => Prefix::Negate,
            "!" | "not" => Prefix::Not,
            "~" => Prefix::Complement,
            "++" => Prefix::Step(Infix::Add),
            "--" => Prefix::Step(Infix::Subtract),
            "destroy" => Prefix::Destroy,
            _ => Prefix::Delete,
        };
        // The smallest int is the one literal that is only valid with its sign.
        if prefix == Prefix::Negate
            && let Some(digits) = parts.next_if(|next| next.as_str().trim_start_matches('0') == "2147483648")
        {
            return self.suffixes(Expr::new(at.to(self.span(&digits)), ExprKind::Int(i32::MIN)), parts);
        }
        let operand = match prefix {
            Prefix::Destroy | Prefix::Delete => {
                self.deeper(at, parts, |this, parts| this.binary(Level::Comparison, parts))
            }
            _ => self.deeper(at, parts, Self::unary),
        };
        Expr::new(at.to(operand.span), ExprKind::Prefix(prefix, operand))
    }

    fn lambda(&mut self, head: Pair, end: Span, body: LambdaBody) -> Expr {
        let span = self.span(&head).to(end);
        let parameters = Parts::of(head).map(|input| match input.as_rule() {
            Rule::name => {
                let ty = Type { base: BaseType::Unwritten, dimensions: Vec::new(), span: self.span(&input) };
                Parameter { ty, name: self.name(&input), default: None }
            }
            _ => self.typed_name(&mut Parts::of(input)),
        });
        Expr::new(span, ExprKind::Lambda(Rc::new(Lambda { parameters: parameters.collect(), body, span })))
    }

    /// An array, or a map if its elements have colons.
    fn literal(&mut self, pair: Pair) -> ExprKind {
        let (mut exprs, mut is_map) = (Vec::new(), None);
        for element in Parts::of(pair) {
            let (span, mut parts) = (self.span(&element), Parts::of(element));
            exprs.push(self.assignment(&mut parts));
            let has_colon = parts.next().is_some();
            exprs.extend(has_colon.then(|| self.rest_of_expr(parts)));
            if *is_map.get_or_insert(has_colon) != has_colon {
                let hint = "a map is written `[\"a\": 1, \"b\": 2]`, and an array `[1, 2]`";
                self.error(span, "either every element has a key, or none has", hint);
                return ExprKind::Error(exprs);
            }
        }
        if is_map == Some(true) { ExprKind::Map(exprs) } else { ExprKind::Array(exprs) }
    }

    fn term(&mut self, parts: &mut Parts) -> Expr {
        let pair = parts.required();
        let (mut span, mut parentheses) = (self.span(&pair), 0);
        let kind = match (pair.as_rule(), pair.as_str()) {
            (Rule::number, text) => literals::number(text, span),
            (Rule::string, text) => literals::unescape(text, span).map(ExprKind::String),
            (Rule::character, text) => literals::character(text, span).map(ExprKind::Char),
            (Rule::word_literal, "none") => Ok(ExprKind::None),
            (Rule::word_literal, word) => Ok(ExprKind::Bool(word == "true")),
            (Rule::group, _) => {
                let inner = self.expr(Parts::of(pair).required());
                parentheses = inner.parentheses + 1;
                Ok(inner.kind)
            }
            (Rule::array, _) => Ok(self.literal(pair)),
            (Rule::lambda, _) => {
                let mut inner = Parts::of(pair);
                let (head, body) = (inner.required(), LambdaBody::Block(self.block(inner.required())));
                return self.lambda(head, span, body);
            }
            (Rule::create, _) => {
                let mut inner = Parts::after_keyword(pair);
                let path = self.path(inner.required());
                span = span.to(path.span());
                Ok(ExprKind::Create(path, self.arguments(&mut inner, &mut span).unwrap_or_default()))
            }
            (Rule::path, _) => {
                let path = self.path(pair);
                span = path.span();
                Ok(match self.arguments(parts, &mut span) {
                    Some(arguments) => ExprKind::Call(path, arguments),
                    None => ExprKind::Path(path),
                })
            }
            _ => Ok(ExprKind::Error(Vec::new())),
        };
        let kind = kind.unwrap_or_else(|error| {
            self.errors.push(*error);
            ExprKind::Error(Vec::new())
        });
        self.suffixes(Expr { kind, span, parentheses }, parts)
    }

    fn suffixes(&mut self, base: Expr, parts: &mut Parts) -> Expr {
        let is_suffix = |pair: &Pair| {
            matches!(
                pair.as_rule(),
                Rule::member_access | Rule::index | Rule::step | Rule::cast | Rule::arguments
            )
        };
        let mut suffixes = Vec::new();
        while let Some(pair) = parts.next_if(is_suffix) {
            let mut span = self.span(&pair);
            let suffix = match pair.as_rule() {
                Rule::index => Suffix::Index(self.expr(Parts::of(pair).required())),
                Rule::step => Suffix::Step(if pair.as_str() == "++" { Infix::Add } else { Infix::Subtract }),
                Rule::cast => {
                    let ty = self.bare_type(Parts::after_keyword(pair).required());
                    span = ty.span;
                    Suffix::Cast(ty)
                }
                Rule::member_access => {
                    let name = self.name(&Parts::of(pair).required());
                    match self.arguments(parts, &mut span) {
                        Some(arguments) => Suffix::Method(name, arguments),
                        None => Suffix::Member(name),
                    }
                }
                _ => Suffix::Call(self.exprs(pair)),
            };
            suffixes.push((suffix, span));
        }
        with_suffixes(base, suffixes)
    }

    /// Takes an argument list if one is next, and stretches `span` over it.
    fn arguments(&mut self, parts: &mut Parts, span: &mut Span) -> Option<Vec<Expr>> {
        let pair = parts.optional(Rule::arguments)?;
        *span = span.to(self.span(&pair));
        Some(self.exprs(pair))
    }

    fn exprs(&mut self, pair: Pair) -> Vec<Expr> {
        Parts::of(pair).map(|each| self.expr(each)).collect()
    }
}
