//! Traps in programs that are legal and may be meant. Unlike a warning, advice never fails `--strict`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::*;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Infix};
use crate::source::FileId;

#[derive(Default)]
pub(super) struct Advice {
    /// The lines that have had a word about a lost fraction. One is enough for all of `rgb(0.9, 0.2, 0.2)`.
    lines: FxHashSet<(FileId, usize)>,
    /// Each literal that would be an invisible colour, and the name of what it is stored in.
    stored_colours: Vec<(Rc<str>, Span)>,
    /// The names in the expressions that are used as colours.
    colour_names: FxHashSet<String>,
    invisible: FxHashSet<Span>,
}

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

fn is_colour_name(name: &str) -> bool {
    let has = |word: &str| {
        name.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    (has("color") || has("colour") || has("tint")) && !has("mask")
}

impl Checker<'_> {
    fn advise(&mut self, advice: Diagnostic) {
        if advice.span.is_some_and(|span| !self.sources.is_library(span)) {
            self.report(advice);
        }
    }

    /// Returns whether this is the first time for that line.
    pub(super) fn note_lost_fraction(&mut self, span: Span) -> bool {
        !self.sources.is_library(span)
            && !self.frame.is_ruled_out
            && self.advice.lines.insert((span.file, self.sources.file(span.file).line_of(span.start)))
    }

    pub(super) fn advise_on_hidden_member(&mut self, ty: TypeId, member: &ast::Variable) {
        let name = &member.name;
        let Some((holder, hidden)) = self.inherited(ty, |object| object.variables.get(&name.text).copied())
        else {
            return;
        };
        let (child, hidden) = (self.schema.types[ty].name(), &self.variables[hidden].ast);
        let assign = format!("remove this, and assign to `{name}` in the `create` event of `{child}`");
        let hint =
            if hidden.constant { format!("make it a plain member of `{holder}`, {assign}") } else { assign };
        let message =
            format!("this is a second `{name}`, which hides the one that `{child}` has from `{holder}`");
        let label =
            format!("code that takes the object as {} sees only this one", types::a(&format!("`{holder}`")));
        self.advise(Diagnostic::advice(name.span, message).related(hidden.name.span, label).hint(hint));
    }

    pub(super) fn advise_on_hidden_method(&mut self, ty: TypeId, method: RoutineId) {
        let name = self.routines[method].name();
        let Some((holder, hidden)) = self.inherited(ty, |object| object.methods.get(&name.text).copied())
        else {
            return;
        };
        if self.overridden(ty, &name.text).is_some() {
            return;
        }
        let hidden = self.routines[hidden].name().span;
        let hint = if self.sources.is_library(hidden) {
            "it is not `virtual`, so give yours another name, and call it from an event of your own"
                .to_owned()
        } else {
            format!("to override it, put `virtual` before the one in `{holder}`")
        };
        let message = format!("this `{name}` hides the one in `{holder}`, and does not override it");
        let label =
            format!("code that takes the object as {} calls this one", types::a(&format!("`{holder}`")));
        self.advise(Diagnostic::advice(name.span, message).related(hidden, label).hint(hint));
    }

    pub(super) fn advise_on_hidden_continue(&mut self, span: Span, local: Span) {
        let advice = Diagnostic::advice(
            span,
            "this only names a variable, and does not go on to the loop's next turn",
        );
        self.advise(advice.related(local, "it means this one").hint("give the variable another name"));
    }

    /// What the nearest ancestor that has one gives, and that ancestor's name.
    fn inherited<T>(&self, ty: TypeId, find: impl Fn(&objects::Object) -> Option<T>) -> Option<(String, T)> {
        let mut ancestors = self.schema.lineage(ty).skip(1);
        ancestors.find_map(|each| {
            find(&self.objects[each]).map(|found| (self.schema.types[each].name().to_owned(), found))
        })
    }

    /// Assigning is the language's only way to turn a float into an int, so most such conversions are meant.
    pub(super) fn advise_on_conversion(&mut self, value: &Value, to: &Ty, span: Span) {
        if *to == Ty::Float {
            return self
                .frame
                .quotients
                .get(&span)
                .copied()
                .into_iter()
                .for_each(|each| self.advise_on_quotient(each));
        }
        let &Value::Constant(_, Constant::Float(number)) = value else { return };
        let is_literal = self.sources.text(span).parse::<f64>().is_ok();
        if number.is_finite()
            && number.fract() != 0.0
            && (is_literal || number.abs() < 1.0)
            && self.note_lost_fraction(span)
        {
            let message =
                format!("an `int` is wanted here, so {} is cut to {}", float_text(number), number as i32);
            self.advise(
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
            self.advise(Diagnostic::advice(source.span, message).hint(hint));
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
            self.advise(Diagnostic::advice(span, message).hint(hint));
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
        if self.sources.is_library(span) {
            return;
        }
        if to_library && self.frame.quotients.get(&span).is_some_and(|quotient| quotient.is_half) {
            self.frame.quotients.remove(&span);
        }
        if !to_library && self.is_invisible_literal(span) && value.is_constant() {
            self.advice.stored_colours.push((parameter.text.clone(), span));
        } else if is_colour_name(&parameter.text) {
            let text = self.sources.text(span);
            if let Value::Literal(elements) = value {
                elements
                    .iter()
                    .for_each(|(each, at)| self.advise_on_argument(parameter, each, *at, to_library));
            } else if self.is_invisible_literal(span) && value.is_constant() {
                self.advise_on_colour(span);
            } else if !text.contains(['&', '(', '>']) {
                self.advice.colour_names.extend(crate::compiler::syntax::words(text).map(str::to_owned));
            }
        }
    }

    /// For a value that is assigned to a variable, or initialises one.
    pub(super) fn note_stored_colours(&mut self, name: &Rc<str>, value: &Expr) {
        match &value.kind {
            ExprKind::Int(_) if self.is_invisible_literal(value.span) => {
                self.advice.stored_colours.push((name.clone(), value.span));
            }
            ExprKind::Array(elements) => {
                elements.iter().for_each(|each| self.note_stored_colours(name, each))
            }
            ExprKind::Conditional { then, otherwise, .. } => {
                [then, otherwise].into_iter().for_each(|side| self.note_stored_colours(name, side));
            }
            _ => {}
        }
    }

    pub(super) fn advise_on_stored_colours(&mut self) {
        for (name, span) in std::mem::take(&mut self.advice.stored_colours) {
            if self.advice.colour_names.contains(&*name) || is_colour_name(&name) {
                self.advise_on_colour(span);
            }
        }
    }

    fn is_invisible_literal(&self, span: Span) -> bool {
        let text = self.sources.text(span);
        text.len() == "0xFF000000".len() && text.get(..4).is_some_and(|top| top.eq_ignore_ascii_case("0xFF"))
    }

    fn advise_on_colour(&mut self, span: Span) {
        if self.advice.invisible.insert(span) {
            let text = self.sources.text(span);
            let message = format!(
                "as a colour, `{text}` is invisible: the top byte is transparency, and FF is fully clear"
            );
            let hint = format!(
                "write six digits, as in `0x{}`; `std::gfx::fade` makes a colour see-through",
                &text[4..]
            );
            self.advise(Diagnostic::advice(span, message).hint(hint));
        }
    }
}
