//! Code that is legal, but is a trap. What is almost never meant gets a warning, and what may be meant gets advice.

use super::BodyChecker;
use super::value::Value;
use crate::abi::{Constant, Ty, float_text};
use crate::compiler::check::advice::is_colour_name;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Infix};
use crate::source::{Diagnostic, Hint, Span};

/// An int divided by an int, where there may be a remainder.
#[derive(Clone, Copy)]
pub(super) struct Quotient {
    span: Span,
    /// Halving a size to centre something is usual, and loses half a pixel at most.
    pub is_half: bool,
}

impl Quotient {
    pub fn of(operator: Infix, left: &Value, right: &Value, span: Span) -> Option<Quotient> {
        let [left, right] = [left, right].map(|side| match side {
            Value::Constant(_, Constant::Int(known)) => Some(Some(*known)),
            _ => (side.ty() == Some(Ty::Int)).then_some(None),
        });
        let (left, right) = left.zip(right).filter(|_| operator == Infix::Divide)?;
        let is_exact = right == Some(1)
            || left.zip(right).is_some_and(|(a, b)| a.checked_rem(b).is_none_or(|rest| rest == 0));
        (!is_exact).then_some(Quotient { span, is_half: right == Some(2) && left != Some(1) })
    }
}

impl BodyChecker<'_, '_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, hint: impl Into<Hint>) {
        self.report(Diagnostic::warning(span, message).hint(hint));
    }

    pub(super) fn warn_of_unused_answer(&mut self, statement: &Expr) {
        let ExprKind::Chain(_, rest) = &statement.kind else { return };
        let (what, hint) = match rest[0].0 {
            Infix::Equal => ("compares", "to assign, write one `=`".to_owned()),
            operator
            @ (Infix::Add | Infix::Subtract | Infix::Multiply | Infix::Divide | Infix::Remainder) => {
                ("calculates", format!("to change a variable, write `{}=`", operator.symbol()))
            }
            _ => return,
        };
        self.warn(statement.span, format!("this {what}, and then does nothing with the answer"), hint);
    }

    pub(super) fn warn_of_assigning_condition(&mut self, condition: &Expr) {
        if let ExprKind::Assign { operator: None, value, .. } = &condition.kind
            && let ExprKind::Bool(value) = value.kind
        {
            let message = format!("this assigns, so the condition is always {value}");
            self.warn(condition.span, message, compare_instead(condition));
        }
    }

    pub(super) fn warn_of_self_assignment(&mut self, target: &Expr, operator: Option<Infix>, source: &Expr) {
        if let (ExprKind::Path(left), None, ExprKind::Path(right)) = (&target.kind, operator, &source.kind)
            && let Some(name) = left.bare().filter(|_| left.bare() == right.bare())
            && self.scope.local(name).is_some()
            && self.scope.owner.is_some_and(|owner| self.checker.names.find_member(owner, name).is_some())
        {
            let message = format!("this assigns `{name}` to itself, and leaves the member `{name}` alone");
            let hint = Hint::from(format!("write `this.{name} = {name}`"))
                .editing(left.span(), format!("this.{name}"));
            self.warn(target.span.to(source.span), message, hint);
        }
    }

    /// The right side of `n *= 1.5` converts to the type of `n` first.
    pub(super) fn warn_of_lost_fraction(
        &mut self,
        ty: &Ty,
        value: &Value,
        target: &Expr,
        operator: Infix,
        source: &Expr,
    ) {
        if let (Ty::Int, &Value::Constant(_, Constant::Float(number))) = (ty, value)
            && number.fract() != 0.0
        {
            self.note_lost_fraction(source.span);
            let (left, right) = (self.excerpt(target.span), self.excerpt(source.span));
            let message = format!("`{left}` is an `int`, so `{right}` becomes {} first", number as i32);
            let hint = match operator {
                Infix::Add | Infix::Subtract => format!("to keep fractions, make `{left}` a `float`"),
                _ => format!("make it a `float`, or write `{left} = {left} {} {right}`", operator.symbol()),
            };
            self.warn(source.span, message, hint);
        } else if *ty == Ty::Int && matches!(value, Value::Expr(Ty::Float, ..)) {
            self.advise_on_compound(target, operator, source);
        }
    }

    /// Returns whether this is the first time for that line.
    pub(super) fn note_lost_fraction(&mut self, span: Span) -> bool {
        if self.checker.sources().is_library(span) {
            return false;
        }
        let line = self.checker.sources().file(span.file).line_of(span.start);
        !self.is_ruled_out && self.checker.advice.fraction_lines.insert((span.file, line))
    }

    pub(super) fn advise_on_hidden_continue(&mut self, span: Span, local: Span) {
        let advice = Diagnostic::advice(
            span,
            "this only names a variable, and does not go on to the loop's next turn",
        );
        self.checker
            .advise(advice.related(local, "it means this one").hint("give the variable another name"));
    }

    /// Assigning is a usual way to turn a float into an int, so most such conversions are meant.
    pub(super) fn advise_on_conversion(&mut self, value: &Value, to: &Ty, span: Span) {
        if *to == Ty::Float {
            if let Some(&quotient) = self.quotients.get(&span) {
                self.advise_on_quotient(quotient);
            }
            return;
        }
        let &Value::Constant(_, Constant::Float(number)) = value else { return };
        let is_literal = self.checker.sources().text(span).parse::<f64>().is_ok();
        if number.is_finite()
            && number.fract() != 0.0
            && (is_literal || number.abs() < 1.0)
            && self.note_lost_fraction(span)
        {
            let message =
                format!("an `int` is wanted here, so {} is cut to {}", float_text(number), number as i32);
            self.checker.advise(
                Diagnostic::advice(span, message).hint("give a whole number, or keep the value in a `float`"),
            );
        }
    }

    /// The right side of `x -= speed` converts to the type of `x` first.
    pub(super) fn advise_on_compound(&mut self, target: &Expr, operator: Infix, source: &Expr) {
        if self.note_lost_fraction(source.span) {
            let (left, right) = (self.excerpt(target.span), self.excerpt(source.span));
            let message = format!(
                "`{left}` is an `int`, so `{right}` loses its fraction before `{}=` uses it",
                operator.symbol()
            );
            let hint = format!(
                "make `{left}` a `float`; if a whole number is meant, use `std::math::round` or `floor`"
            );
            self.checker.advise(Diagnostic::advice(source.span, message).hint(hint));
        }
    }

    /// For a quotient on one side of an operator.
    pub(super) fn advise_on_mixing(&mut self, operator: Infix, quotient: Option<Quotient>, other: &Value) {
        let is_offset = matches!(operator, Infix::Add | Infix::Subtract);
        if let Some(quotient) = quotient.filter(|each| !(each.is_half && is_offset))
            && other.ty() == Some(Ty::Float)
        {
            self.advise_on_quotient(quotient);
        }
    }

    fn advise_on_quotient(&mut self, Quotient { span, .. }: Quotient) {
        if self.note_lost_fraction(span) {
            let text = self.excerpt(span);
            let message =
                format!("`{text}` divides two ints, so its fraction is lost before it becomes a `float`");
            let hint = format!(
                "to keep it, write `1.0 * {text}`; if a whole number is meant, put it in an `int` first"
            );
            self.checker.advise(Diagnostic::advice(span, message).hint(hint));
        }
    }

    /// For each argument, before it is converted.
    pub(super) fn advise_on_argument(
        &mut self,
        parameter: &ast::Name,
        value: &Value,
        span: Span,
        to_library: bool,
    ) {
        if self.checker.sources().is_library(span) {
            return;
        }
        if to_library && self.quotients.get(&span).is_some_and(|quotient| quotient.is_half) {
            self.quotients.remove(&span);
        }
        if !to_library && self.checker.is_invisible_literal(span) && value.is_constant() {
            self.checker.advice.stored_colours.push((parameter.text.clone(), span));
        } else if is_colour_name(&parameter.text) {
            if let Value::Literal(elements) = value {
                for (each, at) in elements {
                    self.advise_on_argument(parameter, each, *at, to_library);
                }
            } else if self.checker.is_invisible_literal(span) && value.is_constant() {
                self.checker.advise_on_colour(span);
            } else if !self.checker.sources().text(span).contains(['&', '(', '>']) {
                self.checker.advice.colours.push(span);
            }
        }
    }
}

/// For a condition that is an assignment.
pub(super) fn compare_instead(condition: &Expr) -> Hint {
    let hint = Hint::from("write `==` to compare");
    let ExprKind::Assign { target, value, .. } = &condition.kind else { return hint };
    hint.editing(target.span.until(value.span), " == ")
}
