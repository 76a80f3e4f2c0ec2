//! Written types to real ones.

use super::BodyChecker;
use super::constants::{ConstantUse, written_shape};
use crate::abi::{MAX_VALUE_BYTES, Ty, TypeId};
use crate::compiler::check::Typed;
use crate::compiler::check::closures::function_type;
use crate::compiler::load::Kind;
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{self, BaseType};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    /// The type of a variable, parameter or element. `shape` has the sizes for any `[]` left empty, outermost first.
    pub fn value_type(&mut self, ast: &ast::Type, shape: &[u32]) -> Typed {
        if matches!(ast.base, BaseType::Void) {
            let hint =
                "`void` is only for a function with no result; use a type such as `int`, `float` or `string`";
            self.error_with_hint(ast.span, "there are no values of type `void`", hint);
            return None;
        }
        let base = self.base_type(ast);
        self.with_dimensions(base, ast, shape)
    }

    pub fn field_type(&mut self, field: &ast::Variable) -> Typed {
        self.value_type(&field.ty, &field.initialiser.as_ref().map(written_shape).unwrap_or_default())
    }

    /// A type that lies in memory as the field's does. It does not look at what a list, a map or a function holds.
    pub fn field_shape(&mut self, field: &ast::Variable) -> Typed {
        if !matches!(field.ty.base, BaseType::List(_) | BaseType::Map(_) | BaseType::Function(..)) {
            return self.field_type(field);
        }
        self.with_dimensions(
            Some(Ty::String),
            &field.ty,
            &field.initialiser.as_ref().map(written_shape).unwrap_or_default(),
        )
    }

    /// Whether a type is `var`, which a game may also have declared.
    pub(super) fn is_var(&mut self, ast: &ast::Type) -> bool {
        matches!(&ast.base, BaseType::Named(path) if path.bare() == Some("var"))
            && !self.finds(Kind::Type, "var")
    }

    fn with_dimensions(&mut self, base: Typed, ast: &ast::Type, shape: &[u32]) -> Typed {
        let sizes: Vec<_> = ast
            .dimensions
            .iter()
            .enumerate()
            .map(|(at, each)| self.array_size(each, shape.get(at).copied()))
            .collect();
        let mut dimensions = sizes.into_iter().zip(&ast.dimensions).rev();
        dimensions
            .try_fold(base?, |element, (size, dimension)| self.array_type(element, size?, dimension.span))
    }

    pub fn result_type(&mut self, ast: &ast::Type) -> Typed {
        if matches!(ast.base, BaseType::Void) && ast.dimensions.is_empty() {
            return Some(Ty::Void);
        }
        self.value_type(ast, &[])
    }

    pub(super) fn array_type(&mut self, element: Ty, length: u32, span: Span) -> Typed {
        let bytes = u64::from(element.size()) * u64::from(length);
        if bytes > MAX_VALUE_BYTES {
            let message =
                format!("this array would take {} MiB, and one value may take 256", bytes.div_ceil(1 << 20));
            self.error_with_hint(span, message, "make it smaller, or split it up");
            return None;
        }
        Some(Ty::array(element, length))
    }

    fn array_size(&mut self, dimension: &ast::Dimension, inferred: Option<u32>) -> Option<u32> {
        let Some(size) = &dimension.size else {
            if inferred.is_none() {
                let hint = "put a number between the brackets, or use a `list<...>`, which can grow";
                self.error_with_hint(dimension.span, "this array needs a size", hint);
            }
            return inferred;
        };
        let value = self.constant(size, ConstantUse::Size)?;
        match value.as_int() {
            Some(length @ 0..) => return Some(length as u32),
            Some(length) => self.error(size.span, format!("an array cannot have {length} elements")),
            None => self.mismatch(&value, &Ty::Int, size.span, "an array's size is"),
        };
        None
    }

    fn base_type(&mut self, ast: &ast::Type) -> Typed {
        if let BaseType::Named(path) = &ast.base {
            self.offer_names(path);
        }
        Some(match &ast.base {
            _ if self.is_var(ast) => {
                let message =
                    "`var` is only for a local that has an initialiser, and for `foreach` with `in`";
                self.error_with_hint(ast.span, message, "write the type here, such as `int` or `string`");
                return None;
            }
            BaseType::Map(both) => {
                let [key, value] = both.each_ref().map(|ty| self.value_type(ty, &[]));
                self.checker.map_type(key?, value?, both[0].span)?
            }
            BaseType::Function(parameters, result) => {
                let parameters: Vec<Typed> = parameters.iter().map(|ty| self.value_type(ty, &[])).collect();
                let result = result.as_ref().map_or(Some(Ty::Void), |ty| self.result_type(ty));
                function_type(parameters.into_iter().collect::<Option<_>>()?, result?)
            }
            BaseType::Error | BaseType::Unwritten => return None,
            BaseType::Void => Ty::Void,
            BaseType::Bool => Ty::Bool,
            BaseType::Int => Ty::Int,
            BaseType::Float => Ty::Float,
            BaseType::String => Ty::String,
            BaseType::Sprite => Ty::Sprite,
            BaseType::Sound => Ty::Sound,
            BaseType::Object => Ty::Object(TypeId::ROOT),
            BaseType::List(element) => Ty::list(self.value_type(element, &[])?),
            BaseType::Named(path) if path.bare() == Some("char") && !self.finds(Kind::Type, "char") => {
                self.note(path.name.span, Symbol::built_in(Ty::Char));
                Ty::Char
            }
            BaseType::Named(path)
                if path.bare() == Some("data") && self.checker.sources().is_library(ast.span) =>
            {
                Ty::Data
            }
            BaseType::Named(path) => self.named_type(path)?,
        })
    }

    pub(super) fn named_type(&mut self, path: &ast::Path) -> Typed {
        let declaration = self.checker.names.object(path, &mut self.scope)?;
        self.checker.declared_type(declaration)
    }
}
