//! The expressions in declarations: constants, sizes, periods and members' initialisers.

use super::BodyChecker;
use super::value::Value;
use crate::abi::{Constant, Initial, MemberId, Ty};
use crate::compiler::check::Typed;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Name};
use crate::compiler::typed::{Operation, Statement};
use crate::source::Span;

/// The places that need a constant expression.
#[derive(Clone, Copy)]
pub enum ConstantUse {
    Const,
    Global,
    Size,
    Period,
}

/// The sizes of a literal as written, for a member, whose type is needed before its initialiser can be checked.
fn written_shape(expr: &Expr) -> Vec<u32> {
    fn elements(expr: &Expr) -> Option<&Vec<Expr>> {
        if let ExprKind::Array(elements) = &expr.kind { Some(elements) } else { None }
    }
    std::iter::successors(elements(expr), |outer| elements(outer.first()?))
        .map(|each| each.len() as u32)
        .collect()
}

impl BodyChecker<'_, '_> {
    /// The value is absent after an error.
    pub fn named_constant(&mut self, ast: &ast::Variable) -> Option<(Ty, Option<Constant>)> {
        let name = &ast.name;
        if ast.initialiser.is_none() {
            self.error_with_hint(
                name.span,
                format!("the constant `{name}` needs a value"),
                "add `=` and the value",
            );
            return Some((self.skim_type(&ast.ty)?, None));
        }
        let (ty, value) = self.typed_constant(ast, ConstantUse::Const)?;
        if matches!(ty.leaf(), Ty::List(_)) {
            let hint = format!("use an array, as in `const int {name}[] = [1, 2];`");
            self.error_with_hint(ast.ty.span, "a list can always change, so it cannot be `const`", hint);
            return Some((ty, None));
        }
        Some((ty, value))
    }

    /// The value is absent if there is no initialiser, or if that has an error.
    pub fn typed_constant(
        &mut self,
        ast: &ast::Variable,
        what: ConstantUse,
    ) -> Option<(Ty, Option<Constant>)> {
        let Some(initialiser) = &ast.initialiser else { return Some((self.value_type(&ast.ty, &[])?, None)) };
        let value = self.constant(initialiser, what);
        let shape = value.as_ref().map_or_else(|| written_shape(initialiser), Value::shape);
        let ty = self.value_type(&ast.ty, &shape)?;
        let value = self.convert(
            value.unwrap_or(Value::Error),
            &ty,
            initialiser.span,
            &format!("`{}` holds", ast.name),
        );
        Some((ty, value.as_constant().cloned()))
    }

    pub fn member_type(&mut self, ast: &ast::Variable) -> Typed {
        let Some(initialiser) = &ast.initialiser else { return self.value_type(&ast.ty, &[]) };
        let mut shape = written_shape(initialiser);
        if ast.ty.dimensions.iter().skip(shape.len()).any(|each| each.size.is_none()) {
            let value = self.expr(initialiser);
            if value.has_error() {
                self.skim_type(&ast.ty);
                return None;
            }
            shape = value.shape();
        }
        let ty = self.value_type(&ast.ty, &shape);
        if ty.is_none() {
            // With no member, nothing else will look at this.
            self.skim(initialiser);
        }
        ty
    }

    /// Makes this the function that gives a member its starting value.
    pub fn initialise_member(&mut self, member: MemberId, name: &Name, initialiser: &Expr) -> Initial {
        let (ty, span) = (self.checker.program.schema.members[member].ty.clone(), initialiser.span);
        let value = self.expr(initialiser);
        let value = self.convert(value, &ty, span, &format!("`{name}` holds"));
        let initial = value.as_constant().cloned().map_or(Initial::Computed, Initial::Constant);
        let (this, value) = (self.this(span), self.node(value, span));
        let place = self.member_of(this, span, member, span);
        let assignment = self.apply(place, Operation::Assign(value), ty, span);
        self.body.statements = vec![Statement::Expr(self.node(assignment, span))];
        initial
    }

    pub fn period(&mut self, period: &Expr) -> Option<f64> {
        let value = self.constant(period, ConstantUse::Period)?;
        match self.convert(value, &Ty::Float, period.span, "a timer's period, in milliseconds, is") {
            Value::Constant(_, Constant::Float(milliseconds)) => Some(milliseconds),
            _ => None,
        }
    }

    /// The value of an expression that must be known before the game runs.
    pub(super) fn constant(&mut self, expr: &Expr, what: ConstantUse) -> Option<Value> {
        let outer = self.needs_constant.replace(what);
        let value = self.expr(expr);
        self.needs_constant = outer;
        if !value.is_constant() && !value.has_error() {
            self.not_constant(what, expr.span);
        }
        value.is_constant().then_some(value)
    }

    pub(super) fn not_constant(&self, what: ConstantUse, span: Span) -> Value {
        let only_constants = "it may use only literals, `const`s and operators";
        let (what, hint) = match what {
            ConstantUse::Const => ("the value of a `const`", only_constants),
            ConstantUse::Period => ("a timer's period", only_constants),
            ConstantUse::Global => {
                ("a global's starting value", "leave it out here, and assign it in `main`'s `create` event")
            }
            ConstantUse::Size => {
                ("an array's size", "declare the size with `const`, or use a `list<...>`, which can grow")
            }
        };
        self.error_with_hint(span, format!("{what} must be known before the game runs"), hint)
    }
}
