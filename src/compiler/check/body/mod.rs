//! Checks the statements and expressions of one function, or the expressions in one declaration.

mod assign;
mod bindings;
mod calls;
mod completion;
mod conditional;
mod constants;
mod convert;
mod enums;
mod expressions;
mod fold;
mod foreach;
mod function_values;
mod item_copies;
mod lambdas;
mod lifecycle;
mod lints;
mod lists;
mod logic;
mod maps;
mod mismatch;
mod names;
mod operators;
mod statements;
mod structs;
mod switch;
mod value;
mod vectors;
mod waits;
mod written_types;

use rustc_hash::FxHashMap;

pub(super) use constants::ConstantUse;
pub(super) use fold::Folding;

use super::types::Types;
use super::{Checker, Typed};
use crate::abi::{ClosureId, IdVec, Ty};
use crate::compiler::load::{RoutineId, VariableId};
use crate::compiler::resolve::{LocalName, Scope, Symbol};
use crate::compiler::typed::{Body, ExprId, FunctionId, LocalId};
use crate::source::{Diagnostic, Hint, Span};
use value::Value;

pub(super) struct BodyChecker<'c, 'a> {
    checker: &'c mut Checker<'a>,
    scope: Scope,
    locals: IdVec<LocalName, Local>,
    /// A lambda is checked inside its function, and meanwhile has these to itself.
    function: Draft,
    /// Counts the assignments so far, to tell whether an expression holds one.
    assignments: usize,
    needs_constant: Option<ConstantUse>,
    /// Whether a constant condition has ruled out what is being checked, so that it cannot fail.
    is_ruled_out: bool,
    /// The expressions that are an int divided by an int, and may have lost a remainder.
    quotients: FxHashMap<Span, lints::Quotient>,
}

/// The function that is being checked.
#[derive(Default)]
struct Draft {
    body: Body,
    parameters: Vec<LocalId>,
    key: Option<ExprId>,
    usage: Usage,
    routine: Option<RoutineId>,
    lambda: Option<lambdas::Enclosure>,
    /// The lambdas that have been checked only to find their types, by their places.
    typed_lambdas: FxHashMap<Span, Value>,
    result: Typed,
    loop_depth: usize,
    switch_depth: usize,
    statement_count: usize,
    /// The variables of `foreach`, each with its changes that nothing has looked at since.
    item_copies: FxHashMap<LocalId, Vec<item_copies::Change>>,
    /// It is a global's initialiser, which may name no other.
    starts_global: bool,
}

#[derive(Clone)]
struct Local {
    value: Value,
    /// A constant has this even if its value has an error.
    ty: Typed,
    has_initialiser: bool,
}

impl Local {
    fn initialised(value: Value) -> Local {
        Local { ty: value.ty(), value, has_initialiser: true }
    }
}

/// What a function mentions, for the rules about the whole program.
#[derive(Default)]
pub(super) struct Usage {
    pub uses_this: bool,
    /// The methods that it calls on `this` without saying so.
    pub passes_this_to: Vec<FunctionId>,
    pub constants: Vec<VariableId>,
    /// What it is, if that is something that may not wait.
    pub cannot_wait: Option<String>,
    /// The methods that it calls on a struct that cannot change, each with what to say if it would.
    pub must_not_change: Vec<(FunctionId, Diagnostic)>,
    lambdas: Vec<ClosureId>,
}

impl<'c, 'a> BodyChecker<'c, 'a> {
    pub fn new(checker: &'c mut Checker<'a>, scope: Scope) -> Self {
        BodyChecker {
            checker,
            scope,
            locals: IdVec::default(),
            function: Draft::default(),
            assignments: 0,
            needs_constant: None,
            is_ruled_out: false,
            quotients: FxHashMap::default(),
        }
    }

    /// Makes what has been checked the body of a function.
    pub fn finish(mut self, id: FunctionId) {
        let mut draft = std::mem::take(&mut self.function);
        self.checker.place_lambdas(id, std::mem::take(&mut draft.usage.lambdas));
        self.checker.program.functions[id].structure =
            self.scope.structure.and_then(|id| self.checker.declared_type(id));
        self.store(draft, id);
    }

    fn store(&mut self, draft: Draft, id: FunctionId) {
        let function = &mut self.checker.program.functions[id];
        function.parameters = draft.parameters;
        function.result = draft.result.unwrap_or(Ty::Void);
        (function.key, function.body) = (draft.key, draft.body);
        self.checker.usage[id] = draft.usage;
    }

    fn types(&self) -> Types<'_> {
        self.checker.types()
    }

    fn note(&mut self, name: Span, symbol: Symbol) {
        self.checker.names.note(name, symbol);
    }

    fn report(&self, diagnostic: Diagnostic) -> Value {
        self.checker.report.add(diagnostic);
        Value::Error
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Value {
        self.report(Diagnostic::error(span, message))
    }

    fn error_with_hint(&self, span: Span, message: impl Into<String>, hint: impl Into<Hint>) -> Value {
        self.report(Diagnostic::error(span, message).hint(hint))
    }

    /// The source of a span, short enough for a message.
    fn excerpt(&self, span: Span) -> String {
        const LONGEST: usize = 40;
        let text = self.checker.sources().text(span);
        let kept = text[..text.floor_char_boundary(LONGEST)].lines().next().unwrap_or_default();
        format!("{kept}{}", if kept.len() < text.len() { "..." } else { "" })
    }

    /// The same, in brackets unless it is a single term.
    fn bracketed(&self, span: Span) -> String {
        let text = self.excerpt(span);
        if is_one_term(&text) { text } else { format!("({text})") }
    }

    /// A hint that puts something on each side of an expression, and brackets too if it needs them.
    fn around(&self, hint: String, span: Span, before: &str, after: &str) -> Hint {
        let [open, close] = if is_one_term(self.checker.sources().text(span)) { [""; 2] } else { ["(", ")"] };
        Hint::from(hint).wrapping(format!("{before}{open}"), format!("{close}{after}"))
    }

    fn casting(&self, hint: String, span: Span, ty: &Ty) -> Hint {
        self.around(hint, span, "", &format!(" as {}", self.types().name(ty)))
    }

    fn ruled_out_if<T>(&mut self, is_ruled_out: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.is_ruled_out;
        self.is_ruled_out |= is_ruled_out;
        let result = check(self);
        self.is_ruled_out = outer;
        result
    }

    /// Whether what is being checked must give its value now, so that a fault in it is a compile error.
    fn is_evaluating(&self) -> bool {
        self.needs_constant.is_some() && !self.is_ruled_out
    }
}

fn is_one_term(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || "_.':".contains(c))
}
