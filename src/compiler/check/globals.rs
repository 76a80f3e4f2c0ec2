//! Globals, and the initialisers that must run before `main` is created.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::body::{BodyChecker, ConstantUse};
use super::{Checker, Job};
use crate::abi::{Global, GlobalId, Initial};
use crate::compiler::load::VariableId;
use crate::compiler::syntax::ast::{self, BaseType, Expr, ExprKind, Prefix, Suffix};
use crate::compiler::syntax::fingerprint_of;
use crate::compiler::typed::FunctionId;

/// If not, it must be a constant expression.
fn may_need_code(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call(..) | ExprKind::Map(_) | ExprKind::Lambda(_) | ExprKind::Prefix(Prefix::Start, _) => {
            true
        }
        ExprKind::Array(parts) => parts.iter().any(may_need_code),
        ExprKind::Prefix(_, operand) => may_need_code(operand),
        ExprKind::Chain(first, rest) => {
            may_need_code(first) || rest.iter().any(|(_, next)| may_need_code(next))
        }
        ExprKind::Conditional { condition, then, otherwise } => {
            [condition, then, otherwise].into_iter().any(|it| may_need_code(it))
        }
        ExprKind::Suffixes(base, suffixes) => {
            may_need_code(base)
                || suffixes.iter().any(|(suffix, _)| match suffix {
                    Suffix::Index(index) => may_need_code(index),
                    _ => matches!(suffix, Suffix::Method(..) | Suffix::Call(_)),
                })
        }
        _ => false,
    }
}

fn holds_functions(ty: &ast::Type) -> bool {
    matches!(&ty.base, BaseType::Function(..))
        || matches!(&ty.base, BaseType::List(item) if holds_functions(item))
}

impl Checker<'_> {
    pub(super) fn declare_global(&mut self, id: VariableId) -> Option<GlobalId> {
        let (ast, scope) = (self.names.declared.variables[id].ast.clone(), self.scope_of_variable(id));
        let is_constant =
            ast.initialiser.as_ref().is_some_and(|value| !may_need_code(value) && !holds_functions(&ast.ty));
        let mut body = BodyChecker::new(self, scope);
        let (ty, value) = if is_constant {
            body.typed_constant(&ast, ConstantUse::Global)?
        } else {
            (body.member_type(&ast)?, None)
        };
        let global = self.program.schema.globals.push(Global {
            identity: self.variable_identity(id),
            ty,
            initial: value.map_or(Initial::Zero, Initial::Constant),
            fingerprint: ast.initialiser.as_ref().map(fingerprint_of),
        });
        self.jobs.extend((!is_constant).then_some(Job::Global(id, global)));
        Some(global)
    }

    pub(super) fn complete_global(&mut self, id: VariableId, global: GlobalId) {
        let (ast, scope) = (self.names.declared.variables[id].ast.clone(), self.scope_of_variable(id));
        let Global { ty, identity, fingerprint, .. } = self.program.schema.globals[global].clone();
        if ast.initialiser.is_none() && !self.has_computed_start(&ty) {
            return;
        }
        let function = self.new_function(identity, Some(ast.name.span), None);
        let mut body = BodyChecker::new(self, scope);
        let initial = body.initialise_global(id, &ast);
        body.finish(function);
        self.program.global_initialisers.extend((initial == Initial::Computed).then_some((global, function)));
        let mut hasher = FxHasher::default();
        fingerprint.hash(&mut hasher);
        for constant in self.usage[function].constants.clone() {
            self.constant_ingredient(constant).map(|it| it.fingerprint).hash(&mut hasher);
        }
        let global = &mut self.program.schema.globals[global];
        (global.initial, global.fingerprint) = (initial, fingerprint.map(|_| hasher.finish()));
    }

    /// Those that call nothing come first, as constants do.
    pub(super) fn order_global_initialisers(&mut self) {
        let key = |function: FunctionId| {
            let (function, mut callees) = (&self.program.functions[function], Vec::new());
            function.used().for_each(|expr| self.program.add_callees(&function.body, expr, &mut callees));
            let calls = !callees.is_empty()
                || function.used().any(|expr| function.body.exprs[expr].callee().is_some());
            (calls, function.span.map(|span| self.names.declared.order_of(span)))
        };
        let mut initialisers = self.program.global_initialisers.clone();
        initialisers.sort_by_cached_key(|&(_, function)| key(function));
        self.program.global_initialisers = initialisers;
    }
}
