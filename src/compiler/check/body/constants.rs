//! The expressions in declarations: constants, sizes, periods, defaults and initialisers.

use super::BodyChecker;
use super::names::Place;
use super::value::Value;
use crate::abi::{Constant, Initial, Ty};
use crate::compiler::check::Typed;
use crate::compiler::load::VariableId;
use crate::compiler::syntax::ast::{self, Expr, ExprKind, Name, Parameter};
use crate::compiler::typed::{self, Operation, Statement};
use crate::source::Span;

/// The places that need a constant expression.
#[derive(Clone, Copy)]
pub enum ConstantUse {
    Const,
    Global,
    Size,
    Period,
    Default,
    Label,
}

/// The sizes of a literal as written, for a member, whose type is needed before its initialiser can be checked.
pub(super) fn written_shape(expr: &Expr) -> Vec<u32> {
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
        if self.checker.program.schema.records.holds_shared(&ty) {
            let (what, hint) = match ty.leaf() {
                Ty::List(_) => ("a list", format!("use an array, as in `const int {name}[] = [1, 2];`")),
                Ty::Map(_) => ("a map", "remove `const`".to_owned()),
                _ => ("a struct that holds a list or a map", "remove `const`".to_owned()),
            };
            self.error_with_hint(
                ast.ty.span,
                format!("{what} can always change, so it cannot be `const`"),
                hint,
            );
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
        Some((ty, self.folded(value, what, initialiser.span)))
    }

    /// A map's literal of constants is none itself if a key comes twice.
    fn folded(&self, value: Value, what: ConstantUse, span: Span) -> Option<Constant> {
        if let Value::Expr(..) = value {
            self.not_constant(what, span);
        }
        value.as_constant().cloned()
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

    /// Makes this the function that gives a variable its starting value.
    pub fn initialise(&mut self, Place(place): Place, name: &Name, initialiser: Option<&Expr>) -> Initial {
        self.function.usage.cannot_wait = Some("an initialiser".to_owned());
        let Some(ty) = place.ty() else {
            initialiser.into_iter().for_each(|value| self.skim(value));
            return Initial::Zero;
        };
        let span = initialiser.map_or(name.span, |value| value.span);
        let value = match initialiser {
            Some(value) => self.expr(value),
            None => self.temporary(ty.clone(), typed::ExprKind::Constant(Constant::Start), span),
        };
        let value = self.convert(value, &ty, span, &format!("`{name}` holds"));
        let initial = value.as_constant().cloned().map_or(Initial::Computed, Initial::Constant);
        let value = self.node(value, span);
        let assignment = self.apply(place, Operation::Assign(value), ty, span);
        self.function.body.statements = vec![Statement::Expr(self.node(assignment, span))];
        initial
    }

    pub fn initialise_global(&mut self, id: VariableId, ast: &ast::Variable) -> Initial {
        let place = self.own_place(id, &ast.name);
        self.function.starts_global = true;
        self.initialise(place, &ast.name, ast.initialiser.as_ref())
    }

    /// Of the last parameters. Each is absent after an error.
    pub fn defaults(&mut self, parameters: &[Parameter], types: &[Typed]) -> Vec<Option<Constant>> {
        let first =
            parameters.iter().position(|parameter| parameter.default.is_some()).unwrap_or(parameters.len());
        let defaults =
            parameters.iter().zip(types).skip(first).map(|(Parameter { name, default, .. }, ty)| {
                let Some(written) = default else {
                    let message =
                        format!("`{name}` comes after a parameter with a default, so it needs one too");
                    self.error_with_hint(
                        name.span,
                        message,
                        "give it one, or put the parameters with defaults last",
                    );
                    return None;
                };
                let value = self.constant(written, ConstantUse::Default)?;
                let value = self.convert(value, ty.as_ref()?, written.span, &format!("`{name}` holds"));
                self.folded(value, ConstantUse::Default, written.span)
            });
        defaults.collect()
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
            ConstantUse::Default => ("a parameter's default", only_constants),
            ConstantUse::Label => {
                ("the label of a `case`", "declare it with `const`, or use `if` in place of `switch`")
            }
            ConstantUse::Global => {
                let message = "a global's starting value cannot name another variable, or create an object";
                return self.error_with_hint(
                    span,
                    message,
                    "use a `const` or call a function; or assign it in `main`'s `create` event",
                );
            }
            ConstantUse::Size => {
                ("an array's size", "declare the size with `const`, or use a `list<...>`, which can grow")
            }
        };
        self.error_with_hint(span, format!("{what} must be known before the game runs"), hint)
    }
}
