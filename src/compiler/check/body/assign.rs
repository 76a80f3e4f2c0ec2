//! `=`, the compound assignments, `++` and `--`.

use super::BodyChecker;
use super::value::{Access, Value, Written};
use crate::abi::Ty;
use crate::compiler::syntax::ast::{Expr, ExprKind, Infix, Name, Suffix};
use crate::compiler::typed::{self, ExprId, Operation, Operator};
use crate::source::{Diagnostic, Span};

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

impl BodyChecker<'_, '_> {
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
            self.error_with_hint(span, message, "to compare, write `==`");
            self.skim(target);
            self.skim(source);
            return Value::Error;
        }
        self.warn_of_self_assignment(target, operator, source);
        if let Some(name) = stored_name(target).filter(|_| operator.is_none()) {
            self.checker.note_stored_colours(&name.text, source);
        }
        let place = self.expr(target);
        let place = self.writable(place, target.span);
        let mut value = self.expr(source);
        let Some((ty, place)) = place else { return Value::Error };
        let role = format!("`{}` holds", self.excerpt(target.span));
        let operation = match operator {
            None => {
                let value = self.convert(value, &ty, source.span, &role);
                Operation::Assign(self.node(value, span))
            }
            Some(operator) => {
                if ty.is_number() {
                    self.warn_of_lost_fraction(&ty, &value, target, operator, source);
                    value = self.convert(value, &ty, source.span, &role);
                }
                // After an error it is still the place, so that what uses it can be checked.
                let update = self.update(&ty, operator, value, span, &role);
                update.unwrap_or_else(|| Operation::Assign(self.node(Value::Error, span)))
            }
        };
        self.with_access(Access::Writable, ty, typed::ExprKind::Apply(place, operation), span)
    }

    fn update(&mut self, ty: &Ty, written: Infix, value: Value, span: Span, role: &str) -> Option<Operation> {
        let value = self.with_natural_type(value, span);
        let (operator, result) = self.operator(written, ty, &value.ty()?, span)?;
        if result != *ty {
            let result = self.placeholder(result, span);
            self.mismatch(&result, ty, span, role);
        }
        let value = self.operand_for(operator, value, span);
        Some(Operation::Update(operator, self.node(value, span)))
    }

    /// `update` says whether it stands before its operand or after.
    pub(super) fn step(
        &mut self,
        (target, at): Written,
        written: Infix,
        update: fn(Operator, ExprId) -> Operation,
        span: Span,
    ) -> Value {
        let Some((ty, place)) = self.writable(target, at) else { return Value::Error };
        if !ty.is_number() {
            let message = format!(
                "`{0}{0}` needs a number, but this is {1}",
                written.symbol(),
                self.types().describe(&ty)
            );
            let hint = matches!(ty, Ty::Enum(_)).then(|| {
                format!(
                    "write `({} as int {} 1) as {}`",
                    self.excerpt(at),
                    written.symbol(),
                    self.types().name(&ty)
                )
            });
            return self.report(Diagnostic::error(at, message).maybe_hint(hint));
        }
        let Some((operator, _)) = self.operator(written, &ty, &ty, span) else { return Value::Error };
        let one = self.convert_number(Value::int(1), &ty, span);
        let operation = update(operator, self.node(one, span));
        let access =
            if matches!(operation, Operation::Update(..)) { Access::Writable } else { Access::Temporary };
        self.with_access(access, ty, typed::ExprKind::Apply(place, operation), span)
    }

    fn writable(&mut self, target: Value, span: Span) -> Option<(Ty, ExprId)> {
        self.assignments += 1;
        let text = match target {
            Value::Expr(ty, place, Access::Writable) => {
                self.add_missing_entries(place);
                self.note_changed_copy(place, None, span);
                return Some((ty, place));
            }
            Value::Expr(.., Access::Captured) if self.excerpt(span) != "this" => {
                let message = format!(
                    "`{}` cannot be assigned to, since a lambda has only a copy of it",
                    self.excerpt(span)
                );
                self.error_with_hint(span, message, super::lambdas::KEEP_IN_MEMBER);
                return None;
            }
            Value::Error => return None,
            _ => self.excerpt(span),
        };
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !matches!(&*text, "true" | "false" | "none");
        let hint = match target {
            _ if text == "this" => "`this` is always the current object",
            _ if text.ends_with(".length") => {
                "a length can only be read; a list changes through `add`, `remove` and `clear`"
            }
            Value::Expr(_, place, _)
                if matches!(
                    self.function.body.exprs[place].kind,
                    typed::ExprKind::Apply(_, Operation::Field(_))
                ) && text.contains(')') =>
            {
                "this is a field of a copy; put the struct in a variable, or reach it where it is kept"
            }
            Value::Expr(Ty::Function(_), ..) => {
                "it is a function; to choose between functions, keep one in a variable"
            }
            Value::Constant(Ty::Enum(_), _) if text.contains("::") => {
                "it is a value of an enum; to compare, write `==`"
            }
            Value::Expr(Ty::Char, _, Access::Temporary) if text.ends_with(']') => {
                "a string never changes; build a new one with `+`"
            }
            Value::Constant(..) | Value::Expr(.., Access::Constant) if is_name && !text.contains(' ') => {
                "it is `const`; remove that word to let it change"
            }
            _ => "only a variable, a member or an element can be; to compare, write `==`",
        };
        self.error_with_hint(span, format!("`{text}` cannot be assigned to"), hint);
        None
    }
}
