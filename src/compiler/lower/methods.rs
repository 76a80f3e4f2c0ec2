//! The methods of structs, which change their struct where it is.
//!
//! An address will not do for that: the method may resize the list that the struct is in, and the optimiser tells
//! memory apart by how it is reached. So a method has a form for each way in which its callers reach a struct.

use super::Writer;
use super::location::{Access, Base, Entry, Location, record_of};
use super::target::{Home, Missing, Receiver, Target};
use super::value::Value;
use crate::abi::Ty;
use crate::compiler::ir::{Argument, Root, Step};
use crate::compiler::typed::{Call, Callee, FunctionId};
use crate::source::Span;

/// Past this many, a method works on a copy, which is then put back. Only structs that are nested to make a number of
/// ways that grows exponentially come near it.
const MOST_FORMS: usize = 1000;

impl Writer<'_, '_> {
    pub(super) fn struct_method(&mut self, whole: Value, call: &Call, result: &Ty, span: Span) -> Value {
        let Callee::Function(method) = call.callee else { unreachable!("a struct has only plain methods") };
        let (values, is_pure) = (self.values(&call.arguments), self.program.functions[method].is_pure);
        let is_big = self.is_big(&whole.ty());
        let mut copied_from = None;
        let (receiver, first) = match whole {
            Value::Place(ref location) if is_big && location.is_local() => {
                (Receiver::Lent, vec![Argument::Aggregate(self.place(location))])
            }
            _ if is_pure => (Receiver::Copied, self.arguments(vec![whole], span)),
            Value::Place(ref location) if let Some(shared) = self.way_to(location, method, span) => shared,
            _ => {
                let copy = self.owned(whole.clone(), span);
                let argument = Argument::Aggregate(self.place(&copy));
                if let Value::Place(original @ Location { access: Access::Writable, .. }) = whole {
                    copied_from = Some((original, copy));
                }
                (Receiver::Lent, vec![argument])
            }
        };
        let value = self.call_target(Target::Method(method, receiver), first, values, result, span);
        if let Some((original, copy)) = copied_from {
            self.store(&original, Value::Place(copy), span);
        }
        value
    }

    /// For a struct that other code can see: the form of the method, and the arguments that lead to the struct.
    fn way_to(
        &mut self,
        location: &Location,
        method: FunctionId,
        span: Span,
    ) -> Option<(Receiver, Vec<Argument>)> {
        let (home, mut operands) = match location.base {
            Base::Root(Root::Global(global)) => (Home::Global(global), Vec::new()),
            Base::Root(Root::Member(node, member)) => (Home::Member(member), vec![node]),
            Base::Root(_) => return None,
            Base::Item { list, index, ref element, .. } => (Home::Item(element.clone()), vec![list, index]),
            Base::Entry(ref entry) => (Home::Entry(entry.ty.clone()), vec![entry.map]),
        };
        let path = location.steps.iter().map(|&step| match step {
            Step::Field(_, field) => Some(field),
            Step::Element(index) => {
                operands.push(index);
                None
            }
        });
        let receiver = Receiver::Shared(home, path.collect());
        if !self.unit.has(&Target::Method(method, receiver.clone())) {
            let forms = self.unit.forms.entry(method).or_default();
            *forms = Some(*forms + 1).filter(|&count| count <= MOST_FORMS)?;
        }
        // The arguments may have removed it, or have waited while a reload shortened an array.
        self.place(location);
        let mut arguments = Vec::from_iter(operands.into_iter().map(Argument::Value));
        if let Base::Entry(entry) = &location.base {
            arguments.extend(self.key_arguments(&entry.key, span));
        }
        Some((receiver, arguments))
    }

    pub(super) fn struct_method_body(&mut self, id: FunctionId, receiver: &Receiver) {
        let function = &self.program.functions[id];
        let (ty, span) = function.structure.as_ref().zip(function.span).expect("it is a struct's method");
        self.this = Value::Place(match receiver {
            Receiver::Copied => {
                let copy = self.take_parameter(ty);
                self.variable_holding(copy, span)
            }
            Receiver::Lent => self.take_lent(record_of(ty)),
            Receiver::Shared(home, path) => self.take_way(home, path, span),
        });
        self.parameters_and_body(id);
    }

    /// If the method has taken its own struct out of a list or a map, this use is where to say so.
    pub(super) fn this_at(&mut self, span: Span) -> Value {
        let mut this = self.this.clone();
        match &mut this {
            Value::Place(Location { base: Base::Item { site, .. }, .. }) => *site = self.site(span),
            Value::Place(Location { base: Base::Entry(entry), .. }) => entry.span = span,
            _ => {}
        }
        this
    }

    fn take_way(&mut self, home: &Home, path: &[Option<usize>], span: Span) -> Location {
        let schema = &self.program.schema;
        let first = match home {
            Home::Global(_) => Vec::new(),
            Home::Member(member) => vec![Ty::Node(schema.members[*member].owner)],
            Home::Item(element) => vec![Ty::list(element.clone()), Ty::Int],
            Home::Entry(map) => vec![Ty::Map(map.clone())],
        };
        let first = Vec::from_iter(first.into_iter().map(|ty| self.code.parameter(ty)));
        let steps =
            Vec::from_iter(path.iter().map(|field| field.ok_or_else(|| self.code.parameter(Ty::Int))));
        let writable = |ty: &Ty, root| Location::new(ty.clone(), root, Access::Writable);
        let whole = match *home {
            Home::Global(global) => writable(&schema.globals[global].ty, Root::Global(global)),
            Home::Member(member) => writable(&schema.members[member].ty, Root::Member(first[0], member)),
            Home::Item(ref element) => Location::item(element, first[0], first[1], self.site(span)),
            Home::Entry(ref ty) => {
                let key = self.take_key(ty);
                Location::entry(Entry {
                    map: first[0],
                    ty: ty.clone(),
                    key,
                    missing: Missing::Fault,
                    found: None,
                    span,
                })
            }
        };
        steps.into_iter().fold(whole, |whole, step| match step {
            Ok(field) => whole.field(field, schema),
            Err(index) => whole.element(index),
        })
    }
}
