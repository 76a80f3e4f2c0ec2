//! The reference interpreter's values. They share nothing with the real world's memory.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::abi::*;

pub type Variable = Rc<RefCell<Value>>;

#[derive(Clone, Debug)]
pub enum Value {
    Byte(u8),
    Word(i32),
    Float(f64),
    /// The empty one is also a closure that is `none`.
    Text(Rc<str>),
    /// A reference or a node. Objects are never reused.
    Object(Option<usize>),
    /// A list, a map or a closure, or the address of its items.
    List(Rc<Items>),
    /// An array or a record.
    Array(Vec<Value>),
}

#[derive(Debug)]
pub struct Items {
    /// An array as long as the capacity.
    pub slots: Variable,
    pub length: Cell<usize>,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    List,
    /// Its items are its entries, with no gaps.
    Map {
        entry: RecordId,
        version: Cell<i32>,
        serial: Cell<i32>,
    },
    Closure(ClosureId),
}

/// More than any generated map has entries.
pub const SLOTS: usize = 64;

pub fn variable(value: Value) -> Variable {
    Rc::new(RefCell::new(value))
}

impl Items {
    pub fn of(values: Vec<Value>) -> Rc<Items> {
        Items::new(Kind::List, values)
    }

    pub fn new(kind: Kind, values: Vec<Value>) -> Rc<Items> {
        Rc::new(Items { length: values.len().into(), slots: variable(Value::Array(values)), kind })
    }

    pub fn map(entry: RecordId) -> Rc<Items> {
        Items::new(Kind::Map { entry, version: 0.into(), serial: 0.into() }, Vec::new())
    }

    pub fn edit<T>(&self, change: impl FnOnce(&mut Vec<Value>) -> T) -> T {
        let mut slots = self.slots.borrow_mut();
        slots.elements().truncate(self.length.get());
        let result = change(slots.elements());
        self.length.set(slots.elements().len());
        result
    }

    pub fn values(&self) -> Vec<Value> {
        self.slots.borrow_mut().elements()[..self.length.get()].to_vec()
    }

    pub fn add_entry(&self, hash: i32, [key, value]: [Value; 2]) -> i32 {
        let Kind::Map { serial, .. } = &self.kind else { panic!("not a map") };
        serial.set(serial.get() + 1);
        self.edit(|entries| {
            entries.push(Value::Array(vec![Value::Word(hash), Value::Word(serial.get()), key, value]))
        });
        self.length.get() as i32 - 1
    }

    /// That field of each of a map's entries.
    pub fn column(&self, field: EntryField) -> Vec<Value> {
        self.values().into_iter().map(|mut entry| entry.elements()[field as usize].clone()).collect()
    }

    /// A map's hash table, which is made afresh each time that it is needed.
    pub fn table(&self) -> Rc<Items> {
        let mut table = vec![0; SLOTS];
        for (number, hash) in (1..).zip(self.column(EntryField::Hash)) {
            let mut slots = (0..SLOTS).map(|step| (hash.word() as u32 as usize + step) % SLOTS);
            let free = slots.find(|&slot| table[slot] == 0).expect("the map has room");
            table[free] = number;
        }
        Items::of(table.into_iter().map(Value::Word).collect())
    }
}

impl Value {
    /// Each list and map in it is a new one.
    pub fn zero(ty: &Ty, schema: &Schema) -> Value {
        match ty {
            Ty::Array(element, length) => {
                Value::Array((0..*length).map(|_| Value::zero(element, schema)).collect())
            }
            Ty::Record(record) => Value::Array(
                schema.records[record.id].fields.iter().map(|field| Value::zero(&field.ty, schema)).collect(),
            ),
            Ty::List(_) => Value::List(Items::of(Vec::new())),
            Ty::Map(map) => Value::List(Items::map(map.entry.id)),
            Ty::String | Ty::Function(_) | Ty::Frame => Value::Text("".into()),
            Ty::Float => Value::Float(0.0),
            Ty::Bool | Ty::Void => Value::Byte(0),
            Ty::Int | Ty::Char | Ty::Enum(_) => Value::Word(0),
            _ => Value::Object(None),
        }
    }

    pub fn constant(ty: &Ty, constant: Option<&Constant>, schema: &Schema) -> Value {
        match (constant.unwrap_or(&Constant::Start), ty) {
            (Constant::Bool(value), _) => Value::Byte((*value).into()),
            (Constant::Int(value), _) => Value::Word(*value),
            (Constant::Float(value), _) => Value::Float(*value),
            (Constant::Char(value), _) => Value::Word(*value as i32),
            (Constant::String(text), _) => Value::Text(text.as_str().into()),
            (constant, Ty::Record(record)) => {
                let fields =
                    schema.records[record.id].fields.iter().enumerate().map(
                        |(index, field)| match constant {
                            Constant::Elements(given) => {
                                Value::constant(&field.ty, Some(&given[index]), schema)
                            }
                            _ => Value::constant(&field.ty, field.initial.constant(), schema),
                        },
                    );
                Value::Array(fields.collect())
            }
            (Constant::Elements(parts), Ty::Map(ty)) => {
                let map = Items::map(ty.entry.id);
                for pair in parts.chunks(2) {
                    let [key, value] = [(&ty.key, &pair[0]), (&ty.value, &pair[1])]
                        .map(|(ty, it)| Value::constant(ty, Some(it), schema));
                    map.add_entry(mix(0, key.hash()) | HASHED, [key, value]);
                }
                Value::List(map)
            }
            (Constant::Elements(elements), _) => {
                let values = elements
                    .iter()
                    .map(|each| Value::constant(ty.element().unwrap(), Some(each), schema))
                    .collect();
                if ty.is_array() { Value::Array(values) } else { Value::List(Items::of(values)) }
            }
            (_, Ty::Array(element, length)) => {
                Value::Array((0..*length).map(|_| Value::constant(element, None, schema)).collect())
            }
            _ => Value::zero(ty, schema),
        }
    }

    /// So poor a hash of text tries the search for a key well.
    pub fn hash(&self) -> i32 {
        if let Value::Text(text) = self { text.len() as i32 } else { self.word() }
    }

    pub fn word(&self) -> i32 {
        if let Value::Word(word) = self { *word } else { panic!("{self:?} is not a word") }
    }

    pub fn elements(&mut self) -> &mut Vec<Value> {
        if let Value::Array(elements) = self { elements } else { panic!("{self:?} is not an array") }
    }

    pub fn text(&self, piece: Piece) -> String {
        match (self, piece) {
            (Value::Byte(value), _) => (*value != 0).to_string(),
            (Value::Word(value), Piece::Char) => char::from_u32(*value as u32).unwrap().to_string(),
            (Value::Word(value), _) => value.to_string(),
            (Value::Float(value), _) => float_text(*value),
            (Value::Text(text), _) => text.to_string(),
            _ => panic!("{self:?} has no text"),
        }
    }

    pub fn show(&self, ty: &Ty, schema: &Schema) -> String {
        let each =
            |values: &[Value], ty: &Ty| Vec::from_iter(values.iter().map(|value| value.show(ty, schema)));
        match (self, ty) {
            (Value::Word(number), Ty::Enum(id)) => schema.enums[*id].values[*number as usize].to_string(),
            (Value::Array(values), Ty::Record(record)) => {
                let record = &schema.records[record.id];
                let fields =
                    values.iter().zip(&record.fields).map(|(value, field)| value.show(&field.ty, schema));
                format!("{}({})", record.name(), Vec::from_iter(fields).join(", "))
            }
            (Value::Array(values), Ty::Array(element, _)) => {
                format!("[{}]", each(values, element).join(", "))
            }
            (Value::List(list), Ty::List(element)) => {
                format!("[{}]", each(&list.values(), element).join(", "))
            }
            (Value::List(entries), Ty::Map(map)) => {
                let keys = each(&entries.column(EntryField::Key), &map.key).into_iter();
                let pairs = keys.zip(each(&entries.column(EntryField::Value), &map.value));
                format!(
                    "[{}]",
                    Vec::from_iter(pairs.map(|(key, value)| format!("{key}: {value}"))).join(", ")
                )
            }
            _ => self.text(Piece::Int),
        }
    }
}
