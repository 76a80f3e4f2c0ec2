//! The reference interpreter's data, and the host's part. It shares nothing with the real world's memory.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use crate::abi::*;

pub type Variable = Rc<RefCell<Value>>;

#[derive(Clone, Debug)]
pub enum Value {
    Byte(u8),
    Word(i32),
    Float(f64),
    Text(Rc<str>),
    /// A reference or a node. Objects are never reused.
    Object(Option<usize>),
    /// A list, or the address of its items.
    List(Rc<Items>),
    Array(Vec<Value>),
}

#[derive(Debug)]
pub struct Items {
    /// An array as long as the capacity.
    pub slots: Variable,
    pub length: Cell<usize>,
}

pub struct Object {
    pub ty: TypeId,
    pub life: Variable,
    pub watched: Variable,
    pub is_usable: bool,
    pub members: HashMap<MemberId, Variable>,
}

#[derive(PartialEq)]
struct Binding {
    node: usize,
    member: i32,
    handler: i32,
    target: Option<usize>,
}

pub struct Machine<'a> {
    schema: &'a Schema,
    pub globals: IdVec<GlobalId, Variable>,
    pub orders: IdVec<OrderId, Rc<Items>>,
    pub objects: Vec<Object>,
    bindings: Vec<Option<Binding>>,
    pub printed: String,
}

pub fn variable(value: Value) -> Variable {
    Rc::new(RefCell::new(value))
}

impl Items {
    pub fn of(values: Vec<Value>) -> Rc<Items> {
        Rc::new(Items { length: values.len().into(), slots: variable(Value::Array(values)) })
    }

    fn edit<T>(&self, change: impl FnOnce(&mut Vec<Value>) -> T) -> T {
        let mut slots = self.slots.borrow_mut();
        slots.elements().truncate(self.length.get());
        let result = change(slots.elements());
        self.length.set(slots.elements().len());
        result
    }
}

impl Value {
    pub fn zero(ty: &Ty) -> Value {
        match ty {
            Ty::Array(element, length) => Value::Array((0..*length).map(|_| Value::zero(element)).collect()),
            Ty::List(_) => Value::List(Items::of(Vec::new())),
            Ty::String => Value::Text("".into()),
            Ty::Float => Value::Float(0.0),
            Ty::Bool | Ty::Void => Value::Byte(0),
            Ty::Int | Ty::Char => Value::Word(0),
            _ => Value::Object(None),
        }
    }

    pub fn constant(ty: &Ty, constant: &Constant) -> Value {
        match constant {
            Constant::Bool(value) => Value::Byte((*value).into()),
            Constant::Int(value) => Value::Word(*value),
            Constant::Float(value) => Value::Float(*value),
            Constant::Char(value) => Value::Word(*value as i32),
            Constant::String(text) => Value::Text(text.as_str().into()),
            Constant::None => Value::Object(None),
            Constant::Elements(elements) => {
                let values =
                    elements.iter().map(|each| Value::constant(ty.element().unwrap(), each)).collect();
                if ty.is_array() { Value::Array(values) } else { Value::List(Items::of(values)) }
            }
        }
    }

    pub fn word(&self) -> i32 {
        if let Value::Word(word) = self { *word } else { panic!("{self:?} is not a word") }
    }

    pub fn elements(&mut self) -> &mut Vec<Value> {
        if let Value::Array(elements) = self { elements } else { panic!("{self:?} is not an array") }
    }

    fn text(&self, piece: Piece) -> String {
        match (self, piece) {
            (Value::Byte(value), _) => (*value != 0).to_string(),
            (Value::Word(value), Piece::Char) => char::from_u32(*value as u32).unwrap().to_string(),
            (Value::Word(value), _) => value.to_string(),
            (Value::Float(value), _) => float_text(*value),
            (Value::Text(text), _) => text.to_string(),
            _ => panic!("{self:?} has no text"),
        }
    }
}

impl<'a> Machine<'a> {
    pub fn new(schema: &'a Schema) -> Machine<'a> {
        let initial = |global: &Global| {
            global
                .initial
                .as_ref()
                .map_or(Value::zero(&global.ty), |value| Value::constant(&global.ty, value))
        };
        Machine {
            schema,
            globals: schema.globals.map(|global| variable(initial(global))),
            orders: schema.orders.map(|_| Items::of(Vec::new())),
            objects: Vec::new(),
            bindings: Vec::new(),
            printed: String::new(),
        }
    }

    fn is_present(&self, object: usize) -> bool {
        !matches!(*self.objects[object].life.borrow(), Value::Byte(0))
    }

    pub fn end_frame(&mut self) {
        (0..self.objects.len()).for_each(|object| self.objects[object].is_usable = self.is_present(object));
        for order in self.orders.values() {
            order.edit(|entries| entries.retain(|entry| self.is_present(entry.word() as usize)));
        }
    }

    pub fn host(&mut self, name: &str, arguments: &[Value]) {
        self.printed += &match (name, arguments) {
            ("print" | "printb" | "printstr", [value]) => value.text(Piece::Int) + "\n",
            _ => panic!("the interpreter has no `{name}`"),
        };
    }

    fn create(&mut self, ty: TypeId) -> Value {
        let (id, members) = (self.objects.len(), self.schema.all_members(ty).into_iter());
        let members =
            members.map(|member| (member, variable(Value::zero(&self.schema.members[member].ty)))).collect();
        let [life, watched] = [Life::Alive as u8, 0].map(|byte| variable(Value::Byte(byte)));
        self.objects.push(Object { ty, life, watched, is_usable: true, members });
        let orders = self.schema.orders.iter().filter(|(_, types)| types.contains(&ty));
        orders.for_each(|(order, _)| self.orders[order].edit(|entries| entries.push(Value::Word(id as i32))));
        Value::Object(Some(id))
    }

    fn hears(&self, binding: &Binding, node: usize, member: i32) -> bool {
        (binding.node, binding.member) == (node, member)
            && self.is_present(node)
            && binding.target.is_none_or(|target| self.is_present(target))
    }

    /// `None` is a fault.
    pub fn runtime(&mut self, operation: Runtime, arguments: &[Value]) -> Option<Value> {
        use Value::*;
        let nothing = Byte(0);
        Some(match (operation, arguments) {
            (Runtime::Create, [Word(ty)]) => self.create(TypeId(*ty as u32)),
            (Runtime::Remove, [Object(Some(node))]) => {
                self.objects[*node].life.replace(Byte(Life::Removed as u8))
            }
            (Runtime::NewList, _) => List(Items::of(Vec::new())),
            // Clearing has already made them.
            (Runtime::FillWithLists, _) => nothing,
            (Runtime::ListFromArray, [Array(items), ..]) => List(Items::of(items.clone())),
            (Runtime::CopyList, [List(list)]) => List(Items::of(list.edit(|items| items.clone()))),
            (Runtime::Reserve, [List(list)]) => list.slots.borrow_mut().elements().push_mut(nothing).clone(),
            (Runtime::OpenGap, [List(list), Word(index)]) => {
                list.edit(|items| items.insert_mut(*index as usize, nothing).clone())
            }
            (Runtime::CloseGap, [List(list), Word(index)]) => {
                list.edit(|items| items.remove(*index as usize))
            }
            (Runtime::Sort(key), [List(list)]) => {
                list.edit(|items| {
                    items.sort_by_key(|item| {
                        if key == SortKey::Int {
                            (item.word(), String::new())
                        } else {
                            (0, item.text(Piece::String))
                        }
                    })
                });
                nothing
            }
            (Runtime::Append(piece), [Text(text), value]) => {
                Text(format!("{text}{}", value.text(piece)).into())
            }
            (Runtime::CompareText, [Text(a), Text(b)]) => Word(a.cmp(b) as i32),
            (Runtime::CharAt, [Text(text), Word(index)]) => {
                Word(text.chars().nth(*index as usize).unwrap() as i32)
            }
            (Runtime::FloatRemainder, [Float(a), Float(b)]) => Float(a % b),
            (Runtime::IntPower, [Word(a), Word(b)]) => Word(int_power(*a, *b)?),
            (Runtime::FrameRate, _) => Float(60.0),
            (
                Runtime::Bind | Runtime::Unbind,
                &[Object(Some(node)), Word(member), Word(handler), Object(target)],
            ) => {
                let same_as = |handler: i32| self.schema.handlers[HandlerId(handler as u32)].same_as;
                let is_same = |each: &Binding| {
                    (each.node, each.member, each.target) == (node, member, target)
                        && same_as(each.handler) == same_as(handler)
                };
                match (operation, self.bindings.iter().position(|each| each.as_ref().is_some_and(is_same))) {
                    (Runtime::Bind, None) => {
                        self.bindings.push(Some(Binding { node, member, handler, target }))
                    }
                    (Runtime::Unbind, Some(at)) => self.bindings[at] = None,
                    _ => {}
                }
                self.objects[node].watched.replace(Byte(1))
            }
            (Runtime::NewestTurn, _) => Float(self.bindings.len() as f64),
            (Runtime::NextTurn, &[Object(Some(node)), Word(member), Float(after)]) => {
                let mut later = (1..).zip(&self.bindings).skip(after as usize);
                let next =
                    later.find(|(_, each)| each.as_ref().is_some_and(|each| self.hears(each, node, member)));
                Float(next.map_or(f64::INFINITY, |(turn, _)| f64::from(turn)))
            }
            (Runtime::BindingHandler, &[_, _, Float(turn)]) => {
                Word(self.bindings[turn as usize - 1].as_ref()?.handler)
            }
            (Runtime::BindingTarget, &[_, _, Float(turn)]) => {
                Object(self.bindings[turn as usize - 1].as_ref()?.target)
            }
            _ => panic!("the interpreter cannot do {operation:?} with {arguments:?}"),
        })
    }
}
