//! `=`, the compound assignments, `++` and `--`.

use super::*;
use crate::compiler::ir::Operand;
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix, Name, Suffix};

/// The variable or member that a target is, or is an element of.
fn stored_name(target: &Expr) -> Option<&Name> {
    match &target.kind {
        ExprKind::Path(path) => Some(&path.name),
        ExprKind::Suffixes(base, suffixes) => {
            let mut members = suffixes
                .iter()
                .filter_map(|(suffix, _)| if let Suffix::Member(name) = suffix { Some(name) } else { None });
            members.next_back().or_else(|| stored_name(base))
        }
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn assign(
        &mut self,
        target: &Expr,
        operator: Option<Infix>,
        source: &Expr,
        span: Span,
    ) -> Value {
        // In `a && b = c`, the target is all of `a && b`, whose own errors would only mislead.
        if operator.is_none() && matches!(target.kind, ExprKind::Chain(..)) {
            let message = format!("`{}` cannot be assigned to", self.excerpt(target.span));
            return self.error_with_hint(span, message, "to compare, write `==`");
        }
        self.warn_of_self_assignment(target, operator, source);
        if let Some(name) = stored_name(target).filter(|_| operator.is_none()) {
            self.note_stored_colours(&name.text, source);
        }
        let place = self.expr(target);
        let place = self.writable(place, target.span);
        let old = place
            .clone()
            .filter(|_| operator.is_some())
            .map(|place| self.read(Value::Place(place), target.span));
        let value = self.expr(source);
        let Some(place) = place else { return Value::Error };
        let role = format!("`{}` holds", self.excerpt(target.span));
        let value = match operator.zip(old) {
            None => self.convert(value, &place.ty, source.span, &role),
            Some((operator, old)) => {
                let mut value = self.read(value, source.span);
                if place.ty.is_number() {
                    self.warn_of_lost_fraction(&place.ty, &value, target, operator, source);
                    value = self.convert(value, &place.ty, source.span, &role);
                }
                let result = self.binary(operator, old, value, span);
                self.convert(result, &place.ty, span, &role)
            }
        };
        self.store(&place, value, span);
        Value::Place(place)
    }

    /// Gives the value from before, and the place.
    pub(super) fn step(
        &mut self,
        target: Value,
        target_span: Span,
        operator: Infix,
        span: Span,
    ) -> (Value, Value) {
        let Some(place) = self.writable(target, target_span) else { return (Value::Error, Value::Error) };
        if !place.ty.is_number() {
            let message = format!(
                "`{0}{0}` needs a number, but this is {1}",
                operator.symbol(),
                self.describe(&place.ty)
            );
            return (self.error(target_span, message), Value::Error);
        }
        let old = self.read(Value::Place(place.clone()), span);
        let new = self.binary(operator, old.clone(), Value::of(Ty::Int, Operand::Int(1)), span);
        self.store(&place, new, span);
        (old, Value::Place(place))
    }

    fn writable(&mut self, target: Value, span: Span) -> Option<Location> {
        self.frame.assignments += 1;
        let text = self.excerpt(span);
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !matches!(&*text, "true" | "false" | "none");
        let hint = match target {
            Value::Place(location) if location.access == Access::Writable => return Some(location),
            Value::Error => return None,
            _ if text == "this" => "`this` is always the current object".to_owned(),
            _ if text.ends_with(".length") => {
                "a length can only be read; a list changes through `add`, `remove` and `clear`".to_owned()
            }
            Value::Scalar(Ty::Char, _) if text.ends_with(']') => {
                "a string never changes; build a new one with `+`".to_owned()
            }
            Value::Constant(..) | Value::Place(Location { access: Access::Constant, .. })
                if is_name && !text.contains(' ') =>
            {
                "it is `const`; remove that word to let it change".to_owned()
            }
            _ => "only a variable, a member or an element can be; to compare, write `==`".to_owned(),
        };
        self.error_with_hint(span, format!("`{text}` cannot be assigned to"), hint);
        None
    }
}
