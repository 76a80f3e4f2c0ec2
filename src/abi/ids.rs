//! Typed indices, and the table that they index.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! define_ids {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        pub struct $name(pub u32);

        impl $crate::abi::Id for $name {
            fn new(index: usize) -> Self {
                $name(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use define_ids;

define_ids! {
    TypeId,
    MemberId,
    RecordId,
    EnumId,
    /// A function that is used as a value, or a place where a call can stand waiting.
    ClosureId,
    /// A type whose values the host turns into text.
    ShownId,
    GlobalId,
    /// A constant array.
    TableId,
    /// A string literal.
    StringId,
    /// A function or method that some `bind` names.
    HandlerId,
    /// A list of objects in creation order.
    OrderId,
    FuncId,
    /// A host function's place in the runtime's table. It holds for one build of mgjit.
    HostId,
    /// A place in the source at which generated code can fault or call.
    SiteId,
    /// One of a function's calls, in its machine code.
    CallId,
}

impl TypeId {
    /// `object`, from which every type descends.
    pub const ROOT: TypeId = TypeId(0);
}

impl StringId {
    pub const EMPTY: StringId = StringId(0);
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        IdVec(Vec::new(), PhantomData)
    }
}

impl<I: Id, T> IdVec<I, T> {
    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }

    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    /// A table with the same indices.
    pub fn map<'a, U>(&'a self, f: impl FnMut(&'a T) -> U) -> IdVec<I, U> {
        self.0.iter().map(f).collect()
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        IdVec(values.into_iter().collect(), PhantomData)
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}
