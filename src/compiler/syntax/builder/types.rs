//! Types, and the names that are declared with them.

use super::{Builder, Parts};
use crate::compiler::syntax::ast::{BaseType, Dimension, Expr, Parameter, Type};
use crate::compiler::syntax::grammar::{Pair, Rule};
use crate::compiler::syntax::{MAX_NESTING, too_deep};

impl Builder {
    /// A type, a name, the dimensions after it, and any `=` and value.
    pub(super) fn typed_name(&mut self, parts: &mut Parts) -> Parameter {
        let ty = parts.required();
        self.declarator(ty, parts)
    }

    pub(super) fn declarator(&mut self, ty: Pair, parts: &mut Parts) -> Parameter {
        let mut ty = self.type_name(ty);
        let name = self.name(&parts.required());
        ty.dimensions = self.dimensions(parts);
        Parameter { ty, name, default: self.initialiser(parts) }
    }

    pub(super) fn initialiser(&mut self, parts: &mut Parts) -> Option<Expr> {
        parts.optional(Rule::initialiser).map(|value| self.expr(Parts::of(value).required()))
    }

    fn dimensions(&mut self, parts: &mut Parts) -> Vec<Dimension> {
        let mut dimensions = Vec::new();
        while let Some(pair) = parts.optional(Rule::dimension) {
            let span = self.span(&pair);
            dimensions.push(Dimension { size: Parts::of(pair).next().map(|size| self.expr(size)), span });
        }
        if let Some(extra) = dimensions.get(MAX_NESTING) {
            self.errors.push(too_deep(extra.span));
            dimensions.truncate(MAX_NESTING);
        }
        dimensions
    }

    /// A type inside another, with its dimensions. A name between the two means nothing.
    fn inner_type(&mut self, pair: Pair) -> Type {
        let mut parts = Parts::of(pair);
        let ty = self.type_name(parts.required());
        parts.optional(Rule::name);
        Type { dimensions: self.dimensions(&mut parts), ..ty }
    }

    /// The pair may be the mark for a missing type.
    fn type_name(&mut self, pair: Pair) -> Type {
        self.bare_type(Parts::of(pair.clone()).next().unwrap_or(pair))
    }

    pub(super) fn bare_type(&mut self, pair: Pair) -> Type {
        let mut span = self.span(&pair);
        let base = match (pair.as_rule(), pair.as_str()) {
            (Rule::list_type, _) => {
                BaseType::List(Box::new(self.inner_type(Parts::after_keyword(pair).required())))
            }
            (Rule::map_type, _) => {
                let mut parts = Parts::after_keyword(pair);
                BaseType::Map(Box::new([(); 2].map(|()| self.inner_type(parts.required()))))
            }
            (Rule::fn_type, _) => {
                let (mut parts, mut parameters) = (Parts::after_keyword(pair), Vec::new());
                while let Some(input) = parts.optional(Rule::fn_input) {
                    parameters.push(self.inner_type(input));
                }
                BaseType::Function(parameters, parts.next().map(|result| Box::new(self.inner_type(result))))
            }
            (Rule::basic_type, "void") => BaseType::Void,
            (Rule::basic_type, "bool") => BaseType::Bool,
            (Rule::basic_type, "int") => BaseType::Int,
            (Rule::basic_type, "float") => BaseType::Float,
            (Rule::basic_type, "string") => BaseType::String,
            (Rule::basic_type, "sprite") => BaseType::Sprite,
            (Rule::basic_type, "sound") => BaseType::Sound,
            (Rule::kw_object | Rule::basic_type, _) => BaseType::Object,
            (Rule::path, _) => {
                let path = self.path(pair);
                span = path.span();
                BaseType::Named(path)
            }
            _ => BaseType::Error,
        };
        Type { base, dimensions: Vec::new(), span }
    }
}
