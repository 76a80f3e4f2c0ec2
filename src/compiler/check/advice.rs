//! Advice about declarations, and about colours. Unlike a warning, advice never fails `--strict`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Checker;
use crate::abi::TypeId;
use crate::compiler::load::{Object, RoutineId, VariableId};
use crate::compiler::reporter::a;
use crate::compiler::syntax;
use crate::compiler::syntax::ast::{Expr, ExprKind};
use crate::source::{Diagnostic, FileId, Hint, Span};

#[derive(Default)]
pub(super) struct Advice {
    /// The lines that have had a word about a lost fraction. One is enough for all of `rgb(0.9, 0.2, 0.2)`.
    pub fraction_lines: FxHashSet<(FileId, usize)>,
    /// Each literal that would be an invisible colour, and the name of what it is stored in.
    pub stored_colours: Vec<(Rc<str>, Span)>,
    /// The expressions that are used as colours.
    pub colours: Vec<Span>,
    invisible: FxHashSet<Span>,
}

pub(super) fn is_colour_name(name: &str) -> bool {
    let has = |word: &str| {
        name.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    (has("color") || has("colour") || has("tint")) && !has("mask")
}

impl Checker<'_> {
    pub(super) fn advise(&self, advice: Diagnostic) {
        if advice.span.is_some_and(|span| !self.sources().is_library(span)) {
            self.report.add(advice);
        }
    }

    pub(super) fn advise_on_hidden_member(&self, ty: TypeId, member: VariableId) {
        let name = &self.names.declared.variables[member].ast.name;
        let Some((holder, hidden)) = self.inherited(ty, |object| object.variables.get(&name.text).copied())
        else {
            return;
        };
        let (child, hidden) = (self.names.type_name(ty), &self.names.declared.variables[hidden].ast);
        let assign = format!("remove this, and assign to `{name}` in the `create` event of `{child}`");
        let hint =
            if hidden.constant { format!("make it a plain member of `{holder}`, {assign}") } else { assign };
        let message =
            format!("this is a second `{name}`, which hides the one that `{child}` has from `{holder}`");
        let label = format!("code that takes the object as {} sees only this one", a(&format!("`{holder}`")));
        self.advise(Diagnostic::advice(name.span, message).related(hidden.name.span, label).hint(hint));
    }

    pub(super) fn advise_on_hidden_method(&self, ty: TypeId, method: RoutineId) {
        let name = self.routine(method).name();
        let Some((holder, hidden)) = self.inherited(ty, |object| object.methods.get(&name.text).copied())
        else {
            return;
        };
        if self.names.overridden(ty, &name.text).is_some() {
            return;
        }
        let hint = if self.is_in_library(hidden) {
            "it is not `virtual`, so give yours another name, and call it from an event of your own"
                .to_owned()
        } else {
            format!("to override it, put `virtual` before the one in `{holder}`")
        };
        let message = format!("this `{name}` hides the one in `{holder}`, and does not override it");
        let label = format!("code that takes the object as {} calls this one", a(&format!("`{holder}`")));
        self.advise(
            Diagnostic::advice(name.span, message)
                .related(self.routine(hidden).name().span, label)
                .hint(hint),
        );
    }

    /// The name of the nearest ancestor in which something is found, and that thing.
    fn inherited<T>(&self, ty: TypeId, find: impl Fn(&Object) -> Option<T>) -> Option<(&str, T)> {
        let mut ancestors = self.names.lineage(ty).skip(1);
        ancestors.find_map(|each| Some((self.names.type_name(each), find(self.names.declaration(each)?)?)))
    }

    /// For a value that is assigned to a variable, or initialises one.
    pub(super) fn note_stored_colours(&mut self, name: &Rc<str>, value: &Expr) {
        match &value.kind {
            ExprKind::Int(_) if self.is_invisible_literal(value.span) => {
                self.advice.stored_colours.push((name.clone(), value.span));
            }
            ExprKind::Array(elements) => {
                for each in elements {
                    self.note_stored_colours(name, each);
                }
            }
            ExprKind::Conditional { then, otherwise, .. } => {
                self.note_stored_colours(name, then);
                self.note_stored_colours(name, otherwise);
            }
            _ => {}
        }
    }

    pub(super) fn advise_on_stored_colours(&mut self) {
        if self.advice.stored_colours.is_empty() {
            return;
        }
        let sources = self.sources().clone();
        let used: FxHashSet<&str> =
            self.advice.colours.iter().flat_map(|&span| syntax::words(sources.text(span))).collect();
        for (name, span) in std::mem::take(&mut self.advice.stored_colours) {
            if used.contains(&*name) || is_colour_name(&name) {
                self.advise_on_colour(span);
            }
        }
    }

    pub(super) fn is_invisible_literal(&self, span: Span) -> bool {
        let text = self.sources().text(span);
        text.len() == "0xFF000000".len() && text.get(..4).is_some_and(|top| top.eq_ignore_ascii_case("0xFF"))
    }

    pub(super) fn advise_on_colour(&mut self, span: Span) {
        if self.advice.invisible.insert(span) {
            let text = self.sources().text(span);
            let message = format!(
                "as a colour, `{text}` is invisible: the top byte is transparency, and FF is fully clear"
            );
            let hint = format!(
                "write six digits, as in `0x{}`; `std::gfx::fade` makes a colour see-through",
                &text[4..]
            );
            self.advise(
                Diagnostic::advice(span, message)
                    .hint(Hint::from(hint).replacing(format!("0x{}", &text[4..]))),
            );
        }
    }
}
