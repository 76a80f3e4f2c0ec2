//! Written types to real ones, and how messages name them.

use super::lookup::Kind;
use super::*;
use crate::compiler::syntax::ast::{self, BaseType};

/// A noun with its article.
pub(super) fn a(noun: &str) -> String {
    let vowel = noun.trim_start_matches('`').starts_with(['a', 'e', 'i', 'o', 'u', 'A', 'E', 'I', 'O', 'U']);
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

impl Checker<'_> {
    /// The type of a variable, parameter or element. `shape` has the sizes for any `[]` left empty, outermost first.
    pub(super) fn value_type(&mut self, ast: &ast::Type, shape: &[u32]) -> Typed {
        if matches!(ast.base, BaseType::Void) {
            let hint =
                "`void` is only for a function with no result; use a type such as `int`, `float` or `string`";
            self.error_with_hint(ast.span, "there are no values of type `void`", hint);
            return None;
        }
        let base = self.base_type(&ast.base);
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

    pub(super) fn result_type(&mut self, ast: &ast::Type) -> Typed {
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
        match self.constant(size, variables::ConstantUse::Size)? {
            Value::Constant(_, Constant::Int(length)) if length >= 0 => return Some(length as u32),
            Value::Constant(_, Constant::Int(length)) => {
                self.error(size.span, format!("an array cannot have {length} elements"))
            }
            other => self.mismatch(&other, &Ty::Int, size.span, "an array's size is"),
        };
        None
    }

    fn base_type(&mut self, base: &BaseType) -> Typed {
        Some(match base {
            BaseType::Void => Ty::Void,
            BaseType::Bool => Ty::Bool,
            BaseType::Int => Ty::Int,
            BaseType::Float => Ty::Float,
            BaseType::String => Ty::String,
            BaseType::Sprite => Ty::Sprite,
            BaseType::Sound => Ty::Sound,
            BaseType::Object => Ty::Object(TypeId::ROOT),
            BaseType::List(element) => Ty::list(self.value_type(element, &[])?),
            BaseType::Named(path)
                if path.bare() == Some("char") && self.find_unqualified(Kind::Type, "char").is_none() =>
            {
                Ty::Char
            }
            BaseType::Named(path) => Ty::Object(self.named_type(path)?),
        })
    }

    pub(super) fn named_type(&mut self, path: &ast::Path) -> Option<TypeId> {
        let object = self.home_of(Kind::Type, path)?.types[&path.name.text];
        self.object_type(object)
    }

    /// A parent, or the right side of `as`.
    pub(super) fn written_object_type(&mut self, ast: &ast::Type) -> Option<TypeId> {
        if let BaseType::Named(path) = &ast.base { self.named_type(path) } else { Some(TypeId::ROOT) }
    }

    /// Whether a value of one type is, bit for bit, also a value of the other.
    pub(super) fn is_subtype(&self, ty: &Ty, of: &Ty) -> bool {
        match (ty, of) {
            (Ty::None, Ty::Object(_)) => true,
            (Ty::Object(ty), Ty::Object(of)) => self.schema.descends(*ty, *of),
            (Ty::Array(ty, length), Ty::Array(of, wanted)) => length == wanted && self.is_subtype(ty, of),
            _ => ty == of,
        }
    }

    /// The narrowest type that values of both convert to.
    pub(super) fn common_type(&self, a: &Ty, b: &Ty) -> Typed {
        match (a, b) {
            _ if self.is_subtype(a, b) => Some(b.clone()),
            _ if self.is_subtype(b, a) => Some(a.clone()),
            _ if a.is_number() && b.is_number() => Some(Ty::Float),
            (Ty::Object(a), Ty::Object(b)) => {
                self.schema.lineage(*a).find(|&each| self.schema.descends(*b, each)).map(Ty::Object)
            }
            (Ty::Array(a, length), Ty::Array(b, other)) if length == other => {
                Some(Ty::array(self.common_type(a, b)?, *length))
            }
            _ => None,
        }
    }

    /// As in "this is an `int`".
    pub(super) fn describe(&self, ty: &Ty) -> String {
        match ty {
            Ty::None => "`none`".to_owned(),
            Ty::Void => "something with no value".to_owned(),
            _ => a(&format!("`{}`", self.schema.type_name(ty))),
        }
    }

    pub(super) fn describe_value(&self, value: &Value) -> String {
        match (value.ty(), value) {
            (Some(ty), _) => self.describe(&ty),
            (None, Value::Literal(elements)) => format!("an array of {}", plural(elements.len(), "element")),
            (None, Value::Either(either)) => self.describe_value(&either.sides[0].0),
            _ => "an error".to_owned(),
        }
    }
}
