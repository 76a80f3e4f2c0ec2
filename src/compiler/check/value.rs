//! What an expression gives, and how to read it or write it somewhere.

use super::*;
use crate::compiler::ir::{Argument, Callee, Check, Operand, Place, Root, Stmt, Unary};

#[derive(Clone, Debug)]
pub(super) enum Value {
    /// An error has been reported.
    Error,
    Void,
    Constant(Ty, Constant),
    Scalar(Ty, Operand),
    /// An object that is known to be usable, such as `this`.
    Node(TypeId, Operand),
    /// Not read yet.
    Place(Location),
    /// An array literal, whose elements have been read but whose type depends on where it goes.
    Literal(Vec<(Value, Span)>),
    Either(Box<conditional::Either>),
}

#[derive(Clone, Debug)]
pub(super) struct Location {
    pub ty: Ty,
    pub base: Base,
    pub indices: Vec<Operand>,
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

type ByElements<T> = FxHashMap<(*const Constant, Ty), T>;

#[derive(Default)]
pub(super) struct Literals {
    strings: FxHashMap<Arc<String>, StringId>,
    /// The same by address, which spares hashing a long `const` at each use.
    string_addresses: FxHashMap<*const String, StringId>,
    /// Constant arrays as other types, by the address of the elements, which are kept alive here.
    pub conversions: ByElements<(Arc<[Constant]>, Value)>,
    /// By the address of the elements, which the schema keeps alive.
    tables: ByElements<TableId>,
    /// The bytes that joining constant strings has made so far.
    pub folded_bytes: usize,
}

impl Location {
    pub fn new(ty: Ty, root: Root, access: Access) -> Location {
        Location { ty, base: Base::Root(root), indices: Vec::new(), access }
    }

    /// An array's element, at an index that is already checked.
    pub fn element(&self, index: Operand) -> Location {
        let mut element = self.clone();
        element.ty = self.ty.element().expect("only arrays are indexed").clone();
        element.indices.push(index);
        element
    }
}

impl Value {
    /// A literal has no type yet.
    pub fn ty(&self) -> Typed {
        match self {
            Value::Error | Value::Literal(_) | Value::Either(_) => None,
            Value::Void => Some(Ty::Void),
            Value::Constant(ty, _) | Value::Scalar(ty, _) | Value::Place(Location { ty, .. }) => {
                Some(ty.clone())
            }
            Value::Node(ty, _) => Some(Ty::Object(*ty)),
        }
    }

    /// Keeps track of an operand that turned out to be constant.
    pub fn of(ty: Ty, operand: Operand) -> Value {
        match (&ty, operand) {
            (Ty::Bool, Operand::Bool(value)) => Value::Constant(ty, Constant::Bool(value != 0)),
            (Ty::Int, Operand::Int(value)) => Value::Constant(ty, Constant::Int(value)),
            (Ty::Float, Operand::Float(bits)) => Value::Constant(ty, Constant::Float(f64::from_bits(bits))),
            _ => Value::Scalar(ty, operand),
        }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Value::Literal(elements) => elements.iter().all(|(each, _)| each.is_constant()),
            Value::Either(either) => either.known_side().is_some_and(Value::is_constant),
            _ => matches!(self, Value::Constant(..)),
        }
    }

    pub fn has_error(&self) -> bool {
        match self {
            Value::Literal(elements) => elements.iter().any(|(each, _)| each.has_error()),
            _ => matches!(self, Value::Error),
        }
    }

    /// The sizes of its dimensions, outermost first.
    pub fn shape(&self) -> Vec<u32> {
        if let Value::Either(either) = self {
            return either.known_side().unwrap_or(&either.sides[0].0).shape();
        }
        if let Value::Literal(elements) = self {
            let inner = elements.first().map(|(first, _)| first.shape()).unwrap_or_default();
            return std::iter::once(elements.len() as u32).chain(inner).collect();
        }
        let (mut shape, mut ty) = (Vec::new(), self.ty());
        while let Some(Ty::Array(element, length)) = ty {
            shape.push(length);
            ty = Some((*element).clone());
        }
        shape
    }
}

impl Checker<'_> {
    pub(super) fn intern(&mut self, text: Arc<String>) -> StringId {
        let Literals { strings, string_addresses, .. } = &mut self.literals;
        if let Some(&known) = string_addresses.get(&Arc::as_ptr(&text)) {
            return known;
        }
        *strings.entry(text).or_insert_with_key(|text| {
            let id = self.schema.strings.push(text.clone());
            string_addresses.insert(Arc::as_ptr(text), id);
            id
        })
    }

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
                (Constant::String(text), _) => Operand::String(self.intern(text)),
                (Constant::Elements(elements), Some(element)) => {
                    let array = Ty::array(element.clone(), elements.len() as u32);
                    self.list_from_array(element, Value::Constant(array, Constant::Elements(elements)), span)
                }
                _ => Operand::NONE,
            },
            // Only after an error, when the IR is thrown away.
            _ => Operand::FALSE,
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
        Place { root, indices: location.indices.clone() }
    }

    pub(super) fn check_list_index(&mut self, list: Operand, index: Operand, site: SiteId) {
        let length = self.code.load(Ty::Int, Root::Length(list));
        self.code
            .emit(Stmt::Check { check: Check::Index { index, length, code: FaultCode::ListIndex }, site });
    }

    /// Where an array can be read.
    pub(super) fn array_location(&mut self, value: Value, span: Span) -> Location {
        match value {
            Value::Place(location) => location,
            Value::Constant(ty, Constant::Elements(elements)) if !matches!(ty.leaf(), Ty::List(_)) => {
                let entry = self.literals.tables.entry((elements.as_ptr(), ty.clone()));
                let table = *entry
                    .or_insert_with(|| self.schema.tables.push((ty.clone(), Constant::Elements(elements))));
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
            Value::Place(location) if location.access == Access::Owned && location.indices.is_empty() => {
                location
            }
            _ => {
                let copy = self.new_array(value.ty().unwrap_or(Ty::Void));
                self.store(&copy, value, span);
                copy
            }
        }
    }

    /// A new local variable that starts with this value.
    pub(super) fn variable_holding(&mut self, value: Value, span: Span) -> Value {
        let Some(ty) = value.ty() else { return Value::Error };
        if ty.is_array() {
            return Value::Place(Location { access: Access::Writable, ..self.owned_array(value, span) });
        }
        let variable = Location::new(ty.clone(), self.code.local(ty), Access::Writable);
        self.store(&variable, value, span);
        Value::Place(variable)
    }

    /// The value already has the location's type.
    pub(super) fn store(&mut self, to: &Location, value: Value, span: Span) {
        match (&to.ty, value) {
            (_, Value::Error) => {}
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
                let site = (matches!(place.root, Root::Member(..)) && place.indices.is_empty())
                    .then(|| self.site(span));
                self.code.emit(Stmt::Store { place, value, site });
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
                    self.call_with_array(
                        Ty::Void,
                        Runtime::FillWithLists,
                        place,
                        ty.leaf_count(),
                        element,
                        span,
                    );
                }
                Value::Place(array)
            }
            _ => Value::Scalar(ty.clone(), Operand::zero(ty.repr())),
        }
    }

    fn new_list(&mut self, element: &Ty, span: Span) -> Operand {
        let site = self.site(span);
        self.code.runtime(Ty::list(element.clone()), Runtime::NewList, &item_shape(element), site)
    }

    /// The array's elements already have the list's element type.
    pub(super) fn list_from_array(&mut self, element: &Ty, array: Value, span: Span) -> Operand {
        let Some(Ty::Array(_, length @ 1..)) = array.ty() else { return self.new_list(element, span) };
        let array = self.array_location(array, span);
        let place = self.place(&array);
        self.call_with_array(Ty::list(element.clone()), Runtime::ListFromArray, place, length, element, span)
    }

    fn call_with_array(
        &mut self,
        result: Ty,
        operation: Runtime,
        array: Place,
        count: u32,
        element: &Ty,
        span: Span,
    ) -> Operand {
        let values = std::iter::once(Operand::Int(count as i32)).chain(item_shape(element));
        let arguments = std::iter::once(Argument::Array(array)).chain(values.map(Argument::Value)).collect();
        let site = self.site(span);
        self.code.call(result, Callee::Runtime(operation), arguments, site)
    }

    /// The node of an object, which faults if there is none.
    pub(super) fn node(&mut self, ty: TypeId, object: Value, span: Span) -> Operand {
        if let Value::Node(_, node) = object {
            return node;
        }
        let (reference, site) = (self.operand(object, span), self.site(span));
        self.code.deref(ty, reference, site)
    }
}

fn item_shape(element: &Ty) -> [Operand; 2] {
    [Operand::Int(element.size() as i32), Operand::bool(element.holds_handles())]
}
