//! What an expression gives, and how to read it or write it somewhere.

use super::Writer;
use crate::abi::{Constant, SiteId, Ty, TypeId};
use crate::compiler::ir::{Operand, Place, Root, Step, Stmt, Unary};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Void,
    Constant(Ty, Constant),
    Scalar(Ty, Operand),
    /// An object that is known to be usable, such as `this`.
    Node(TypeId, Operand),
    /// Not read yet.
    Place(Location),
}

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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Writable,
    /// An array that nothing else can see, such as a call's result. It need not be copied.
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

    /// An array's element, at an index that is already checked.
    pub fn element(&self, index: Operand) -> Location {
        let mut element = self.clone();
        element.ty = self.ty.element().expect("only arrays are indexed").clone();
        element.steps.push(Step::Element(index));
        element
    }
}

impl Value {
    pub fn ty(&self) -> Ty {
        match self {
            Value::Void => Ty::Void,
            Value::Constant(ty, _) | Value::Scalar(ty, _) | Value::Place(Location { ty, .. }) => ty.clone(),
            Value::Node(ty, _) => Ty::Object(*ty),
        }
    }

    pub fn into_location(self) -> Location {
        let Value::Place(location) = self else { unreachable!("the checker found a place here") };
        location
    }
}

impl Writer<'_, '_> {
    /// Reads a place now, so that what is evaluated later cannot change the value.
    pub(super) fn read(&mut self, value: Value, span: Span) -> Value {
        match value {
            Value::Place(location) if !location.ty.is_array() => {
                let place = self.place(&location);
                Value::Scalar(location.ty.clone(), self.code.load(location.ty, place))
            }
            Value::Place(Location { access: Access::Writable, .. }) => {
                Value::Place(self.owned_array(value, span))
            }
            _ => value,
        }
    }

    /// A value that is not an array, in the IR's terms.
    pub(super) fn operand(&mut self, value: Value, span: Span) -> Operand {
        match self.read(value, span) {
            Value::Scalar(_, operand) => operand,
            Value::Node(ty, node) => self.code.unary(Ty::Object(ty), Unary::ReferenceTo, node),
            Value::Constant(ty, constant) => match (constant, ty.element()) {
                (Constant::Bool(value), _) => Operand::bool(value),
                (Constant::Int(value), _) => Operand::Int(value),
                (Constant::Float(value), _) => Operand::float(value),
                (Constant::Char(value), _) => Operand::Int(value as i32),
                (Constant::String(text), _) => Operand::String(self.unit.intern(text)),
                (Constant::Elements(elements), Some(element)) => {
                    let array = Ty::array(element.clone(), elements.len() as u32);
                    self.list_from_array(element, Value::Constant(array, Constant::Elements(elements)), span)
                }
                _ => Operand::NONE,
            },
            Value::Void | Value::Place(_) => unreachable!("it has no value, or is an array"),
        }
    }

    pub(super) fn place(&mut self, location: &Location) -> Place {
        let root = match location.base {
            Base::Root(root) => root,
            Base::Item { list, index, ref element, site } => {
                self.check_list_index(list, index, site);
                self.code.item(element, list, index)
            }
        };
        Place { root, steps: location.steps.clone() }
    }

    /// Where an array can be read.
    pub(super) fn array_location(&mut self, value: Value, span: Span) -> Location {
        match value {
            Value::Place(location) => location,
            Value::Constant(ty, Constant::Elements(elements)) if !matches!(ty.leaf(), Ty::List(_)) => {
                let entry = self.unit.tables.entry((elements.as_ptr(), ty.clone()));
                let table = *entry.or_insert_with(|| {
                    self.unit.schema.tables.push((ty.clone(), Constant::Elements(elements)))
                });
                Location::new(ty, Root::Table(table), Access::Constant)
            }
            _ => self.owned_array(value, span),
        }
    }

    pub(super) fn new_array(&mut self, ty: Ty) -> Location {
        Location::new(ty.clone(), self.code.local(ty), Access::Owned)
    }

    /// The array in a local of its own, which whoever gets it may change.
    pub(super) fn owned_array(&mut self, value: Value, span: Span) -> Location {
        match value {
            Value::Place(location) if location.access == Access::Owned && location.steps.is_empty() => {
                location
            }
            _ => {
                let copy = self.new_array(value.ty());
                self.store(&copy, value, span);
                copy
            }
        }
    }

    /// A new local variable that starts with this value.
    pub(super) fn variable_holding(&mut self, value: Value, span: Span) -> Location {
        let ty = value.ty();
        if ty.is_array() {
            return Location { access: Access::Writable, ..self.owned_array(value, span) };
        }
        let variable = Location::new(ty.clone(), self.code.local(ty), Access::Writable);
        self.store(&variable, value, span);
        variable
    }

    /// The value already has the location's type.
    pub(super) fn store(&mut self, to: &Location, value: Value, span: Span) {
        match (&to.ty, value) {
            // Each run must make new lists, so these cannot come from a table.
            (Ty::Array(element, _), Value::Constant(_, Constant::Elements(elements)))
                if matches!(to.ty.leaf(), Ty::List(_)) =>
            {
                for (index, each) in elements.iter().enumerate() {
                    let value = Value::Constant((**element).clone(), each.clone());
                    self.store(&to.element(Operand::Int(index as i32)), value, span);
                }
            }
            (Ty::Array(..), value) => {
                let from = self.array_location(value, span);
                let (to, from) = (self.place(to), self.place(&from));
                self.code.emit(Stmt::Copy { to, from });
            }
            (_, value) => {
                let value = self.operand(value, span);
                let place = self.place(to);
                match place.root {
                    Root::Member(node, member) if !self.unit.schema.members[member].handlers.is_empty() => {
                        self.store_and_notify(node, member, value, span)
                    }
                    _ => self.code.store(place, value),
                }
            }
        }
    }

    /// The value of a variable with no initialiser.
    pub(super) fn zero(&mut self, ty: &Ty, span: Span) -> Value {
        match ty {
            Ty::List(element) => Value::Scalar(ty.clone(), self.new_list(element, span)),
            Ty::Array(..) => {
                let array = self.new_array(ty.clone());
                let place = self.place(&array);
                self.code.emit(Stmt::Clear(place.clone()));
                if let Ty::List(element) = ty.leaf() {
                    self.fill_with_lists(place, ty.leaf_count(), element, span);
                }
                Value::Place(array)
            }
            _ => Value::Scalar(ty.clone(), Operand::zero(ty.repr())),
        }
    }

    /// The node of an object, which faults if there is none.
    pub(super) fn node(&mut self, object: Value, span: Span) -> Operand {
        if let Value::Node(_, node) = object {
            return node;
        }
        let (ty, reference, site) = (object.ty().object_type(), self.operand(object, span), self.site(span));
        self.code.deref(ty, reference, site)
    }
}
