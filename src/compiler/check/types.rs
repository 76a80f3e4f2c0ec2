//! How types relate to one another, and how messages name them.

use super::Typed;
use crate::abi::{Schema, Ty};
use crate::compiler::ir::Comparison;
use crate::compiler::reporter::a;

#[derive(Clone, Copy)]
pub(super) struct Types<'a>(pub &'a Schema);

impl Types<'_> {
    pub fn is_subtype(self, ty: &Ty, of: &Ty) -> bool {
        self.0.is_subtype(ty, of)
    }

    /// Whether a value of one type may be assigned to the other.
    pub fn converts(self, from: &Ty, to: &Ty) -> bool {
        match (from, to) {
            (Ty::Array(from, _), Ty::List(to)) => self.converts(from, to),
            (Ty::Array(from, length), Ty::Array(to, wanted)) => length == wanted && self.converts(from, to),
            _ => self.is_subtype(from, to) || from.is_number() && to.is_number(),
        }
    }

    /// The narrowest type that values of both convert to.
    pub fn common(self, a: &Ty, b: &Ty) -> Typed {
        match (a, b) {
            _ if self.is_subtype(a, b) => Some(b.clone()),
            _ if self.is_subtype(b, a) => Some(a.clone()),
            _ if a.is_number() && b.is_number() => Some(Ty::Float),
            (Ty::None, function @ Ty::Function(_)) | (function @ Ty::Function(_), Ty::None) => {
                Some(function.clone())
            }
            (Ty::Object(a), Ty::Object(b)) => {
                self.0.lineage(*a).find(|&each| self.0.descends(*b, each)).map(Ty::Object)
            }
            (Ty::Array(a, length), Ty::Array(b, other)) if length == other => {
                Some(Ty::array(self.common(a, b)?, *length))
            }
            _ => None,
        }
    }

    pub fn compares(self, test: Comparison, a: &Ty, b: &Ty) -> bool {
        let equality = matches!(test, Comparison::Equal | Comparison::NotEqual);
        match (a, b) {
            (Ty::Int | Ty::Float, Ty::Int | Ty::Float) | (Ty::Char, Ty::Char) | (Ty::String, Ty::String) => {
                true
            }
            (Ty::Enum(a), Ty::Enum(b)) => a == b,
            (Ty::Bool, Ty::Bool) => equality,
            (Ty::Record(_), Ty::Record(_)) => {
                let has_none = |part: &Ty| !matches!(part, Ty::Record(_)) && !self.compares(test, part, part);
                equality && a == b && !self.0.records.has_part(a, &has_none)
            }
            (Ty::Object(_) | Ty::None, Ty::Object(_) | Ty::None) => {
                equality && (self.is_subtype(a, b) || self.is_subtype(b, a))
            }
            _ => false,
        }
    }

    pub fn name(self, ty: &Ty) -> String {
        self.0.type_name(ty)
    }

    /// As in "this is an `int`".
    pub fn describe(self, ty: &Ty) -> String {
        match ty {
            Ty::None => "`none`".to_owned(),
            Ty::Void => "something with no value".to_owned(),
            _ => a(&format!("`{}`", self.name(ty))),
        }
    }
}
