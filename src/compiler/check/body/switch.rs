//! `switch`.

use rustc_hash::FxHashMap;

use super::value::Value;
use super::{BodyChecker, ConstantUse};
use crate::abi::{Constant, Ty};
use crate::compiler::check::Typed;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Infix};
use crate::compiler::typed::Statement;
use crate::source::{Diagnostic, Span};

impl BodyChecker<'_, '_> {
    pub(super) fn switch(&mut self, ast: &ast::Switch) -> Statement {
        let value = self.expr(&ast.value);
        let value = self.with_natural_type(value, ast.value.span);
        let ty = self.switched_type(&value, ast.value.span);
        let (mut cases, mut otherwise, mut default) = (Vec::new(), Vec::new(), None);
        let (mut firsts, mut are_all_known) = (FxHashMap::default(), true);
        for case in &ast.cases {
            let mut labels = Vec::new();
            for written in &case.labels {
                let Some(label) = self.label(written, &ty) else {
                    are_all_known = false;
                    continue;
                };
                self.refuse_repeat(written.span, *firsts.entry(format!("{label:?}")).or_insert(written.span));
                labels.push(label);
            }
            case.defaults.iter().for_each(|&span| self.refuse_repeat(span, *default.get_or_insert(span)));
            let mut body = Vec::new();
            self.function.switch_depth += 1;
            self.block(&case.body, &mut body);
            self.function.switch_depth -= 1;
            if case.defaults.is_empty() { cases.push((labels, body)) } else { otherwise = body }
        }
        if let Some(Ty::Enum(id)) = ty.filter(|_| default.is_none() && are_all_known) {
            let values = (0..).zip(&self.checker.program.schema.enums[id].values);
            let missing =
                values.filter(|(number, _)| !firsts.contains_key(&format!("{:?}", Constant::Int(*number))));
            self.warn_of_missing(Vec::from_iter(missing.map(|(_, name)| format!("`{name}`"))), ast.span);
        }
        Statement::Switch { value: self.node(value, ast.value.span), cases, otherwise }
    }

    fn switched_type(&self, value: &Value, span: Span) -> Typed {
        let ty = value.ty()?;
        if !matches!(ty, Ty::Int | Ty::Char | Ty::String | Ty::Enum(_)) {
            let message = format!(
                "`switch` takes an int, char, string or enum, but this is {}",
                self.types().describe(&ty)
            );
            self.error_with_hint(span, message, "use `if (...) ... else if (...) ...`");
            return None;
        }
        Some(ty)
    }

    fn label(&mut self, written: &Expr, ty: &Typed) -> Option<Constant> {
        let Some(ty) = ty else {
            self.skim(written);
            return None;
        };
        if let ExprKind::Chain(first, rest) = &written.kind {
            let hint = "join labels with `,`, as in `case 1, 2:`";
            if matches!(rest[0].0, Infix::Or | Infix::OrElse) {
                self.error_with_hint(written.span, "a label is one value, not a condition", hint);
                self.skim(written);
                return None;
            } else if rest[0].0 == Infix::BitOr && matches!(first.kind, ExprKind::Int(_)) {
                self.report(
                    Diagnostic::warning(written.span, "`|` makes these one number, and so one label")
                        .hint(hint),
                );
            }
        }
        let value = match (&written.kind, ty) {
            (ExprKind::Path(path), Ty::Enum(id)) if let Some(name) = path.bare() => {
                self.offer_labels(*id, path);
                let is_value =
                    self.checker.program.schema.enums[*id].values.iter().any(|value| **value == *name);
                match !is_value && self.checker.names.names_variable(name, &self.scope) {
                    true => self.constant(written, ConstantUse::Label)?,
                    false => self.enum_value(self.checker.declaration_of_enum(*id), &path.name),
                }
            }
            _ => self.constant(written, ConstantUse::Label)?,
        };
        if !value.is(ty) {
            self.mismatch(&value, ty, written.span, "each label of this `switch` is");
            return None;
        }
        value.as_constant().cloned()
    }

    fn refuse_repeat(&self, span: Span, first: Span) {
        if span != first {
            let error = Diagnostic::error(span, "this `switch` already has that label");
            self.report(
                error
                    .related(first, "the first one is here")
                    .hint("remove one, or put their statements together"),
            );
        }
    }

    fn warn_of_missing(&self, mut names: Vec<String>, span: Span) {
        const SHOWN: usize = 5;
        if names.len() > SHOWN {
            let more = names.drain(SHOWN..).count();
            names.push(format!("and {more} more"));
        }
        if !names.is_empty() {
            let warning = Diagnostic::warning(span, format!("this `switch` leaves out {}", names.join(", ")));
            self.report(warning.hint("add a `case` for each, or `default:` for all the rest"));
        }
    }
}
