//! The reference interpreter's objects, and the host's part.

use std::collections::HashMap;
use std::rc::Rc;

use super::value::{Items, Kind, Value, Variable, variable};
use crate::abi::*;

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
    /// Each task, oldest first, and its owner.
    tasks: Vec<(usize, Option<usize>)>,
    pub printed: String,
}

impl<'a> Machine<'a> {
    pub fn new(schema: &'a Schema) -> Machine<'a> {
        let initial = |global: &Global| Value::constant(&global.ty, global.initial.constant(), schema);
        Machine {
            schema,
            globals: schema.globals.map(|global| variable(initial(global))),
            orders: schema.orders.map(|_| Items::of(Vec::new())),
            objects: Vec::new(),
            bindings: Vec::new(),
            tasks: Vec::new(),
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
        self.tasks.retain(|&(task, _)| self.objects[task].is_usable);
        self.link_tasks();
    }

    /// Generated code follows only the links that lead forwards.
    fn link_tasks(&self) {
        let Some(tasks) = self.schema.tasks else { return };
        let mut later = HashMap::new();
        for &(task, owner) in self.tasks.iter().rev() {
            self.objects[task].members[&tasks.next].replace(Value::Object(later.insert(owner, task)));
        }
        self.globals[tasks.loose[0]].replace(Value::Object(later.get(&None).copied()));
        for (id, object) in self.objects.iter().enumerate() {
            if let Some([first, _]) = self.schema.types[object.ty].tasks {
                object.members[&first].replace(Value::Object(later.get(&Some(id)).copied()));
            }
        }
    }

    fn new_task(&mut self, owner: Option<usize>) -> Value {
        let (id, task) = (self.objects.len(), self.create(self.schema.tasks.unwrap().ty));
        self.tasks.push((id, owner));
        self.link_tasks();
        if owner.is_some_and(|owner| !self.is_present(owner)) {
            self.remove(id);
        }
        task
    }

    fn remove(&self, node: usize) -> Value {
        self.tasks
            .iter()
            .filter(|(_, owner)| *owner == Some(node))
            .for_each(|&(task, _)| _ = self.remove(task));
        self.objects[node].life.replace(Value::Byte(Life::Removed as u8))
    }

    fn map_operation(&self, operation: Runtime, map: &Items, argument: i32) -> Value {
        let Kind::Map { entry, version, .. } = &map.kind else { panic!("not a map") };
        match operation {
            Runtime::AddEntry => {
                let fields = &self.schema.records[*entry].fields;
                let zeroes = [EntryField::Key, EntryField::Value]
                    .map(|it| Value::zero(&fields[it as usize].ty, self.schema));
                return Value::Word(map.add_entry(argument, zeroes));
            }
            Runtime::EntryAfter => {
                return Value::Word(
                    map.column(EntryField::Serial).iter().filter(|it| it.word() <= argument).count() as i32,
                );
            }
            Runtime::RemoveEntry => _ = map.edit(|entries| entries.remove(argument as usize)),
            _ => map.edit(Vec::clear),
        }
        Value::Word(version.replace(version.get() + 1))
    }

    pub fn host(&mut self, name: &str, arguments: &[Value]) {
        self.printed += &match (name, arguments) {
            ("print" | "printb" | "printstr", [value]) => value.text(Piece::Int) + "\n",
            _ => panic!("the interpreter has no `{name}`"),
        };
    }

    fn create(&mut self, ty: TypeId) -> Value {
        let (id, members) = (self.objects.len(), self.schema.all_members(ty).into_iter());
        let members = members
            .map(|member| {
                (member, variable(Value::constant(&self.schema.members[member].ty, None, self.schema)))
            })
            .collect();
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
            (Runtime::Remove, [Object(Some(node))]) => self.remove(*node),
            (Runtime::NewTask, [Object(owner)]) => self.new_task(*owner),
            (Runtime::NewClosure, &[Word(id)]) => {
                let id = ClosureId(id as u32);
                let record = Ty::Record(self.schema.records[self.schema.closures[id].record].ty.clone());
                List(Items::new(Kind::Closure(id), vec![Value::zero(&record, self.schema)]))
            }
            (Runtime::NewMap, &[Word(entry)]) => List(Items::map(RecordId(entry as u32))),
            (Runtime::AddEntry | Runtime::RemoveEntry | Runtime::EntryAfter, [List(map), Word(argument)]) => {
                self.map_operation(operation, map, *argument)
            }
            (Runtime::ClearMap, [List(map)]) => self.map_operation(operation, map, 0),
            (Runtime::MissingKey, _) => return None,
            (Runtime::HashText, [text]) => Word(text.hash()),
            (Runtime::Show, [Array(holder), Word(ty)]) => {
                let ty = &self.schema.shown[ShownId(*ty as u32)];
                // What is not big comes in an array of one. No generated struct has just one field.
                let value = if holder.len() == 1 { &holder[0] } else { &arguments[0] };
                Text(value.show(ty, self.schema).into())
            }
            (Runtime::Reverse, [List(list)]) => {
                list.edit(|items| items.reverse());
                nothing
            }
            (Runtime::TakeItems, [List(list), List(other)]) => {
                list.edit(|items| *items = other.edit(std::mem::take));
                nothing
            }
            (Runtime::NewList, _) => List(Items::of(Vec::new())),
            // Clearing has already made them.
            (Runtime::FillWithLists, _) => nothing,
            (Runtime::ListFromArray, [Array(items), ..]) => List(Items::of(items.clone())),
            (Runtime::CopyList | Runtime::CopyMap, [List(list)]) => {
                List(Items::new(list.kind.clone(), list.values()))
            }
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
