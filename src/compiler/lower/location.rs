//! Places as the language has them, which may have to be found again each time that they are used.

use std::sync::Arc;

use super::target::Missing;
use crate::abi::{MapTy, RecordId, Schema, SiteId, Ty};
use crate::compiler::ir::{Operand, Root, Step};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(super) struct Location {
    pub ty: Ty,
    pub base: Base,
    pub steps: Vec<Step>,
    pub access: Access,
}

#[derive(Clone, Debug)]
pub(super) enum Base {
    Root(Root),
    /// The list may be resized before this is used, so it is found and checked anew each time.
    Item {
        list: Operand,
        index: Operand,
        element: Ty,
        site: SiteId,
    },
    /// The value of a map's entry, which may move or go.
    Entry(Box<Entry>),
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub map: Operand,
    pub ty: Arc<MapTy>,
    pub key: Key,
    pub missing: Missing,
    /// Its index, and the version of the map for which that holds.
    pub found: Option<[Operand; 2]>,
    pub span: Span,
}

/// A key that has been read.
#[derive(Clone, Debug)]
pub(super) enum Key {
    /// The key itself, or the scalars of a small struct.
    Scalars(Vec<Operand>),
    Big(Location),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Writable,
    /// An aggregate that nothing else can see, such as a call's result. It need not be copied.
    Owned,
    Constant,
}

impl Location {
    pub fn new(ty: Ty, root: Root, access: Access) -> Location {
        Location { ty, base: Base::Root(root), steps: Vec::new(), access }
    }

    pub fn item(element: &Ty, list: Operand, index: Operand, site: SiteId) -> Location {
        let base = Base::Item { list, index, element: element.clone(), site };
        Location { ty: element.clone(), base, steps: Vec::new(), access: Access::Writable }
    }

    pub fn entry(entry: Entry) -> Location {
        let ty = entry.ty.value.clone();
        Location { ty, base: Base::Entry(Box::new(entry)), steps: Vec::new(), access: Access::Writable }
    }

    /// An array's element, at an index that is already checked.
    pub fn element(&self, index: Operand) -> Location {
        self.part(Step::Element(index), self.ty.element().expect("only arrays are indexed"))
    }

    pub fn field(&self, index: usize, schema: &Schema) -> Location {
        let record = record_of(&self.ty);
        self.part(Step::Field(record, index), &schema.records[record].fields[index].ty)
    }

    fn part(&self, step: Step, ty: &Ty) -> Location {
        let steps = [&self.steps[..], &[step]].concat();
        Location { ty: ty.clone(), base: self.base.clone(), steps, access: self.access }
    }

    pub fn is_local(&self) -> bool {
        matches!(self.base, Base::Root(Root::Local(_)))
    }
}

pub(super) fn record_of(ty: &Ty) -> RecordId {
    let Ty::Record(record) = ty else { unreachable!("the checker found a struct here") };
    record.id
}
