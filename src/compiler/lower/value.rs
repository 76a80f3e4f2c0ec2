//! What an expression gives, and how to read it or write it somewhere.

use super::Writer;
use super::location::{Access, Base, Location};
use super::target::Missing;
use crate::abi::{Constant, Ty, TypeId};
use crate::compiler::ir::{Operand, Place, Root, Stmt, Unary};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Void,
    Constant(Ty, Constant),
    Scalar(Ty, Operand),
    /// A small struct, as its scalars.
    Scalars(Ty, Vec<Operand>),
    /// An object that is known to be usable, such as `this`.
    Node(TypeId, Operand),
    /// Not read yet.
    Place(Location),
}

impl Value {
    pub fn ty(&self) -> Ty {
        match self {
            Value::Void => Ty::Void,
            Value::Constant(ty, _)
            | Value::Scalar(ty, _)
            | Value::Scalars(ty, _)
            | Value::Place(Location { ty, .. }) => ty.clone(),
            Value::Node(ty, _) => Ty::Object(*ty),
        }
    }

    pub fn into_location(self) -> Location {
        let Value::Place(location) = self else { unreachable!("the checker found a place here") };
        location
    }
}

impl Writer<'_, '_> {
    /// An array, or a struct that is not small. Such a value is only ever in a place.
    pub(super) fn is_big(&self, ty: &Ty) -> bool {
        ty.is_aggregate() && self.unit.leaves(ty).is_none()
    }

    /// Reads a place now, so that what is evaluated later cannot change the value.
    pub(super) fn read(&mut self, value: Value, span: Span) -> Value {
        match value {
            Value::Place(location) if !location.ty.is_aggregate() => {
                let place = self.place(&location);
                Value::Scalar(location.ty.clone(), self.code.load(location.ty, place))
            }
            Value::Place(ref location) if !self.is_big(&location.ty) => {
                Value::Scalars(value.ty(), self.scalars(value, span))
            }
            Value::Place(Location { access: Access::Writable, .. }) => Value::Place(self.owned(value, span)),
            _ => value,
        }
    }

    /// Makes any lists and maps inside a constant now, so that storing the value can neither collect nor run code.
    pub(super) fn made(&mut self, value: Value, span: Span) -> Value {
        match value.ty() {
            ty if self.is_big(&ty) => Value::Place(self.location_of(value, span)),
            ty @ Ty::Record(_) => Value::Scalars(ty, self.scalars(value, span)),
            ty => Value::Scalar(ty, self.operand(value, span)),
        }
    }

    /// A value that is not an aggregate, in the IR's terms.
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
                (Constant::Elements(parts), None) => self.new_map(&ty, parts.len(), span, |_, at, ty| {
                    Value::Constant(ty.clone(), parts[at].clone())
                }),
                _ => self.starting_operand(&ty, span),
            },
            Value::Void | Value::Scalars(..) | Value::Place(_) => {
                unreachable!("it has no value, or is an aggregate")
            }
        }
    }

    pub(super) fn place(&mut self, location: &Location) -> Place {
        let mut place = match location.base {
            Base::Root(root) => root.into(),
            Base::Item { list, index, ref element, site } => {
                self.check_list_index(list, index, site);
                self.code.item(element, list, index).into()
            }
            Base::Entry(ref entry) => self.entry_value(entry),
        };
        place.steps.extend(&location.steps);
        self.check_again_after_wait(&place);
        place
    }

    /// Where an aggregate can be read.
    pub(super) fn location_of(&mut self, value: Value, span: Span) -> Location {
        match value {
            Value::Place(location) => location,
            Value::Constant(ty, Constant::Elements(elements))
                if !self.unit.schema.records.holds_shared(&ty) =>
            {
                let table = self.unit.table(&ty, elements);
                Location::new(ty, Root::Table(table), Access::Constant)
            }
            _ => self.owned(value, span),
        }
    }

    pub(super) fn new_aggregate(&mut self, ty: Ty) -> Location {
        Location::new(ty.clone(), self.code.local(ty), Access::Owned)
    }

    /// The aggregate in a local of its own, which whoever gets it may change.
    pub(super) fn owned(&mut self, value: Value, span: Span) -> Location {
        match value {
            Value::Place(location) if location.access == Access::Owned && location.steps.is_empty() => {
                location
            }
            Value::Constant(ty, Constant::Start) if self.is_big(&ty) => {
                self.starting_value(&ty, span).into_location()
            }
            _ => {
                let copy = self.new_aggregate(value.ty());
                self.store(&copy, value, span);
                copy
            }
        }
    }

    /// A new local variable that starts with this value.
    pub(super) fn variable_holding(&mut self, value: Value, span: Span) -> Location {
        let ty = value.ty();
        if self.is_big(&ty) {
            return Location { access: Access::Writable, ..self.owned(value, span) };
        }
        let variable = Location::new(ty.clone(), self.code.local(ty), Access::Writable);
        self.store(&variable, value, span);
        variable
    }

    /// The value already has the location's type.
    pub(super) fn store(&mut self, to: &Location, value: Value, span: Span) {
        if self.is_big(&to.ty) {
            return self.store_big(to, value, span);
        } else if to.ty.is_aggregate() {
            return self.store_scalars(to, value, span);
        }
        let value = self.operand(value, span);
        let place = self.place(to);
        match place.root {
            Root::Member(node, member) if !self.unit.schema.members[member].handlers.is_empty() => {
                self.store_and_notify(node, member, value, span)
            }
            _ => self.code.store(place, value),
        }
    }

    fn store_big(&mut self, to: &Location, value: Value, span: Span) {
        let from = match value {
            // Each run must make new lists, so these cannot come from a table.
            Value::Constant(ty, Constant::Elements(parts)) if self.unit.schema.records.holds_shared(&ty) => {
                for (index, constant) in parts.iter().enumerate() {
                    let part = if ty.is_array() {
                        to.element(Operand::Int(index as i32))
                    } else {
                        to.field(index, &self.unit.schema)
                    };
                    self.store(&part, Value::Constant(part.ty.clone(), constant.clone()), span);
                }
                return;
            }
            // Finding it may add to its map, and so move what `to` is in.
            Value::Place(Location { base: Base::Entry(ref entry), .. })
                if entry.missing == Missing::Add && !to.is_local() =>
            {
                self.owned(value, span)
            }
            _ => self.location_of(value, span),
        };
        let (to, from) = (self.place(to), self.place(&from));
        self.code.emit(Stmt::Copy { to, from });
    }

    /// The node of an object, which faults if there is none.
    pub(super) fn node(&mut self, object: Value, span: Span) -> Operand {
        self.node_for(object, span, None)
    }

    /// The same, for a use of a member. If that has the object's own place, the object is a `this` that is not written.
    pub(super) fn node_for(&mut self, object: Value, at: Span, whole: Option<Span>) -> Operand {
        if let Value::Node(_, node) = object {
            return node;
        }
        let (ty, reference, site) = (object.ty().object_type(), self.operand(object, at), self.site(at));
        self.unit.sites[site].implies_this = whole == Some(at);
        self.code.deref(ty, reference, site)
    }
}
