//! Types, their machine forms, and constant values.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::ids::{EnumId, RecordId, TypeId};
use super::memory::Contents;

pub const MAX_VALUE_BYTES: u64 = 256 << 20;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Ty {
    Void,
    Bool,
    Int,
    Float,
    Char,
    String,
    Sprite,
    Sound,
    /// The type of `none`.
    None,
    Object(TypeId),
    Array(Arc<Ty>, u32),
    List(Arc<Ty>),
    /// A struct, or a record of the compiler's own.
    Record(Arc<RecordTy>),
    Enum(EnumId),
    Map(Arc<MapTy>),
    Function(Arc<FunctionTy>),
    /// What a waiting call needs in order to go on. No game can name it.
    Frame,
    /// Nor this: a premultiplied pixel of a canvas.
    Pixel,
    /// In a signature of the library, any plain data.
    Data,
    /// The address of an object whose reference has been checked. Never stored, so it cannot outlast a frame.
    Node(TypeId),
    /// The address of a list's items, good until that list is resized.
    Items(Arc<Ty>),
}

/// What a record's type must know with no schema at hand. Its fields are in the schema.
#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RecordTy {
    pub id: RecordId,
    pub size: u32,
    pub alignment: u32,
    pub holds_handles: bool,
    /// Whether any field has one, at any depth.
    pub has_initialisers: bool,
}

#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct MapTy {
    pub key: Ty,
    pub value: Ty,
    /// The record that holds one of each. [`super::EntryField`] names its fields.
    pub entry: Arc<RecordTy>,
}

#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct FunctionTy {
    pub parameters: Vec<Ty>,
    pub result: Ty,
}

/// How a value that is not an aggregate is held. All-zero bits are the starting value of each but a list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repr {
    Byte,
    Word,
    /// A word that names a string, a list, a map, a closure or a sprite, which the collector must see.
    Handle,
    Float,
    /// A reference or a sound.
    Wide,
    Address,
}

impl Repr {
    pub fn size(self) -> u32 {
        match self {
            Repr::Byte => 1,
            Repr::Word | Repr::Handle => 4,
            Repr::Float | Repr::Wide | Repr::Address => 8,
        }
    }
}

impl Ty {
    pub fn array(element: Ty, length: u32) -> Ty {
        Ty::Array(Arc::new(element), length)
    }

    pub fn list(element: Ty) -> Ty {
        Ty::List(Arc::new(element))
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Ty::Array(..))
    }

    /// An array or a record, which the IR handles only in place.
    pub fn is_aggregate(&self) -> bool {
        matches!(self, Ty::Array(..) | Ty::Record(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Ty::Int | Ty::Float)
    }

    /// For a reference: the type that it refers to.
    pub fn object_type(&self) -> TypeId {
        if let Ty::Object(ty) = *self { ty } else { TypeId::ROOT }
    }

    pub fn element(&self) -> Option<&Ty> {
        match self {
            Ty::Array(element, _) | Ty::List(element) | Ty::Items(element) => Some(element),
            _ => None,
        }
    }

    /// What an array is made of, through all its dimensions. Any other type is its own leaf.
    pub fn leaf(&self) -> &Ty {
        match self {
            Ty::Array(element, _) => element.leaf(),
            leaf => leaf,
        }
    }

    pub fn leaf_count(&self) -> u32 {
        match self {
            Ty::Array(element, length) => element.leaf_count().saturating_mul(*length),
            _ => 1,
        }
    }

    pub fn repr(&self) -> Repr {
        match self {
            Ty::Void | Ty::Bool => Repr::Byte,
            Ty::Int | Ty::Char | Ty::Pixel | Ty::Data | Ty::Enum(_) => Repr::Word,
            Ty::String | Ty::Sprite | Ty::List(_) | Ty::Map(_) | Ty::Function(_) | Ty::Frame => Repr::Handle,
            Ty::Float => Repr::Float,
            Ty::Sound | Ty::None | Ty::Object(_) => Repr::Wide,
            Ty::Node(_) | Ty::Items(_) => Repr::Address,
            Ty::Array(..) | Ty::Record(_) => unreachable!("an aggregate is never one value"),
        }
    }

    pub fn size(&self) -> u32 {
        match self {
            Ty::Array(element, length) => element.size().saturating_mul(*length),
            Ty::Record(record) => record.size,
            _ => self.repr().size(),
        }
    }

    pub fn alignment(&self) -> u32 {
        match self.leaf() {
            Ty::Record(record) => record.alignment,
            leaf => leaf.size(),
        }
    }

    pub fn contents(&self) -> Contents {
        match self.leaf() {
            Ty::Record(record) if record.holds_handles => Contents::records(record.id),
            Ty::String | Ty::Sprite | Ty::List(_) | Ty::Map(_) | Ty::Function(_) | Ty::Frame => {
                Contents::HANDLES
            }
            _ => Contents::PLAIN,
        }
    }

    /// If not, its starting value is certain to be all zero bits.
    pub fn may_need_starting(&self) -> bool {
        match self.leaf() {
            Ty::Record(record) => record.holds_handles || record.has_initialisers,
            leaf => matches!(leaf, Ty::List(_) | Ty::Map(_)),
        }
    }

    pub fn holds_handles(&self) -> bool {
        self.contents() != Contents::PLAIN
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Constant {
    Bool(bool),
    /// Also the number of an enum's value.
    Int(i32),
    Float(f64),
    Char(char),
    String(Arc<String>),
    None,
    /// What a variable of the type holds if it has no initialiser.
    Start,
    /// The elements of an array or of a new list, the fields of a struct, or each key and value of a new map.
    Elements(Arc<[Constant]>),
}

/// The shortest text that reads back as the same float.
pub fn float_text(value: f64) -> String {
    if value.is_nan() { "nan".to_owned() } else { format!("{value:?}") }
}

/// `base ^ exponent` on ints. A negative exponent divides, so with a base of zero there is no answer.
pub fn int_power(base: i32, exponent: i32) -> Option<i32> {
    match (base, u32::try_from(exponent)) {
        (_, Ok(exponent)) => Some(base.wrapping_pow(exponent)),
        (0, _) => None,
        (1 | -1, _) => Some(if exponent % 2 == 0 { 1 } else { base }),
        _ => Some(0),
    }
}
