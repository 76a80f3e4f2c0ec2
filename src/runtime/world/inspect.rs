//! Reads a world part by part, for the inspector. It takes the world by a shared reference, and so changes nothing.

use std::fmt::Write;

use super::*;

/// Something that has parts, or is one.
#[derive(Clone)]
pub enum Thing {
    Globals,
    Object(Offset),
    Value(Offset, Ty),
}

/// A call that is waiting, in a `wait` or in another call.
pub struct WaitingCall<'a> {
    pub closure: &'a Closure,
    pub locals: Vec<(String, Thing)>,
}

pub struct Task<'a> {
    pub frames_left: f64,
    /// The outermost first.
    pub calls: Vec<WaitingCall<'a>>,
}

/// What the compiler adds has `#` in its name.
fn is_written(name: &str) -> bool {
    !name.contains('#')
}

impl World {
    pub fn count_of(&self, ty: TypeId) -> usize {
        self.nodes_of(ty).count()
    }

    /// The oldest first.
    pub fn objects_of(&self, ty: TypeId) -> Vec<Offset> {
        let mut nodes = Vec::from_iter(self.nodes_of(ty));
        nodes.sort_by_cached_key(|&node| self.serial_of(node));
        nodes
    }

    /// An object keeps this through a reload or a rewind, and no other ever has it.
    pub fn serial_of(&self, node: Offset) -> u64 {
        self.memory.at::<Node>(node).serial
    }

    pub fn object_with(&self, serial: u64) -> Option<Offset> {
        self.layout()
            .schema
            .types
            .ids()
            .flat_map(|ty| self.nodes_of(ty))
            .find(|&node| self.serial_of(node) == serial)
    }

    /// The object that a value refers to, if that is in the game.
    pub fn object_in(&self, thing: &Thing) -> Option<Offset> {
        match *thing {
            Thing::Object(node) => Some(node),
            Thing::Value(at, Ty::Object(_)) => self.alive(*self.memory.at(at)),
            _ => None,
        }
    }

    pub fn part_count(&self, thing: &Thing) -> usize {
        match *thing {
            Thing::Value(_, Ty::Array(_, length)) => length as usize,
            Thing::Value(at, Ty::List(_)) => self.memory.at::<List>(*self.memory.at(at)).length as usize,
            Thing::Value(at, Ty::Map(_)) => self.memory.at::<Map>(*self.memory.at(at)).count as usize,
            _ => self.parts(thing, 0).count(),
        }
    }

    /// From the one with this index on, each with its name, index or key.
    pub fn parts<'a>(
        &'a self,
        thing: &'a Thing,
        first: usize,
    ) -> Box<dyn Iterator<Item = (String, Thing)> + 'a> {
        let layout = self.layout();
        let items = |start: Offset, ty: &'a Ty, count: u32| {
            (first as u32..count).map(move |index| {
                (index.to_string(), Thing::Value(start.plus(index * ty.size()), ty.clone()))
            })
        };
        match *thing {
            Thing::Globals => {
                let globals = layout
                    .schema
                    .globals
                    .iter()
                    .filter(|(_, it)| is_written(&it.identity.name) && !it.identity.in_library());
                Box::new(globals.skip(first).map(|(id, it)| {
                    (it.identity.name.clone(), Thing::Value(layout.globals[id], it.ty.clone()))
                }))
            }
            Thing::Object(node) => {
                // What a game's type adds to its parent says the most about it, and after that the library's basics.
                let types = layout.schema.lineage(self.type_of(node)).map(|ty| &layout.schema.types[ty]);
                let (library, own): (Vec<_>, Vec<_>) = types.partition(|ty| ty.identity.in_library());
                let members = own.into_iter().chain(library.into_iter().rev()).flat_map(|ty| &ty.members);
                let members = members.map(|&id| (layout.members[id], &layout.schema.members[id]));
                let written = members.filter(|(_, member)| member.kind == MemberKind::Written).skip(first);
                Box::new(written.map(move |(offset, it)| {
                    (it.name.clone(), Thing::Value(node.plus(offset), it.ty.clone()))
                }))
            }
            Thing::Value(at, Ty::Record(ref record)) => Box::new(self.fields(at, record.id).skip(first)),
            Thing::Value(at, Ty::Array(ref ty, length)) => Box::new(items(at, ty, length)),
            Thing::Value(at, Ty::List(ref ty)) => {
                let list = self.memory.at::<List>(*self.memory.at(at));
                Box::new(items(list.items, ty, list.length))
            }
            Thing::Value(at, Ty::Map(ref map)) => {
                Box::new(self.entries(*self.memory.at(at)).skip(first).map(|entry| {
                    let [key, value] = self
                        .key_and_value(map)
                        .map(|(offset, ty)| Thing::Value(entry.plus(offset), ty.clone()));
                    (self.summary(&key), value)
                }))
            }
            Thing::Value(..) => Box::new(std::iter::empty()),
        }
    }

    fn fields(&self, at: Offset, record: RecordId) -> impl Iterator<Item = (String, Thing)> {
        let fields = self.layout().schema.records[record].fields.iter();
        fields
            .map(move |field| (field.name.to_string(), Thing::Value(at.plus(field.offset), field.ty.clone())))
    }

    /// One short line, however big the thing is.
    pub fn summary(&self, thing: &Thing) -> String {
        let mut text = String::new();
        self.summarise(thing, &mut text);
        text
    }

    fn summarise(&self, thing: &Thing, text: &mut String) {
        const ENOUGH: usize = 120;
        let (schema, memory) = (&self.layout().schema, &self.memory);
        let [open, close] = match *thing {
            Thing::Globals | Thing::Object(_) => ["", ""],
            Thing::Value(_, Ty::Record(_)) => ["(", ")"],
            Thing::Value(_, Ty::Array(..) | Ty::List(_) | Ty::Map(_)) => ["[", "]"],
            Thing::Value(at, ref ty) => {
                let is_zero = || memory.bytes(at, ty.size()).iter().all(|&byte| byte == 0);
                _ = match ty {
                    Ty::Float => write!(text, "{}", short_float(*memory.at(at))),
                    Ty::Char => write!(text, "{:?}", char::from_u32(*memory.at(at)).unwrap_or_default()),
                    Ty::String => write!(
                        text,
                        "{:?}",
                        String::from_iter(self.text(*memory.at(at)).chars().take(ENOUGH))
                    ),
                    Ty::Object(_) if let Some(node) = self.object_in(thing) => {
                        write!(text, "{}", self.title(node))
                    }
                    Ty::Object(_) if !is_zero() => write!(text, "a removed object"),
                    Ty::Function(_)
                        if let Some(id) = memory.at::<ClosureHeader>(*memory.at(at)).code.id() =>
                    {
                        let closure = &schema.closures[id];
                        let kind = if let Role::Lambda { .. } = closure.role { "a lambda in " } else { "" };
                        write!(text, "{kind}{}", closure.identity.function_name())
                    }
                    Ty::Sprite | Ty::Sound if is_zero() => write!(text, "no {}", schema.type_name(ty)),
                    Ty::Sprite | Ty::Sound => write!(text, "a {}", schema.type_name(ty)),
                    _ => write!(text, "{}", self.show(memory.bytes(at, ty.size()), ty).unwrap_or_default()),
                };
                return;
            }
        };
        *text += open;
        for (index, (name, part)) in self.parts(thing, 0).enumerate() {
            *text += if index > 0 { ", " } else { "" };
            if text.len() > ENOUGH {
                *text += "...";
                break;
            }
            if matches!(thing, Thing::Globals | Thing::Object(_) | Thing::Value(_, Ty::Map(_))) {
                _ = write!(text, "{name}: ");
            }
            self.summarise(&part, text);
        }
        *text += close;
    }

    /// As in `Enemy #12`.
    pub fn title(&self, node: Offset) -> String {
        format!("{} #{}", self.layout().schema.types[self.type_of(node)].name(), self.serial_of(node))
    }

    /// The nodes of an object's tasks, the oldest first. `Offset::NULL` stands for no owner.
    pub fn tasks_of(&self, owner: Offset) -> impl Iterator<Item = Offset> {
        let follow = |link: Offset| {
            Some(self.memory.at::<Reference>(link).node()).filter(|&node| node != Offset::NULL)
        };
        let first = self.ends(owner).and_then(|[first, _]| follow(first));
        std::iter::successors(first, move |&task| follow(self.link(task, self.tasks().next)))
    }

    /// Absent if the node is not a task's.
    pub fn task(&self, node: Offset) -> Option<Task<'_>> {
        let layout = self.layout();
        let tasks = layout.schema.tasks.filter(|tasks| tasks.ty == self.type_of(node))?;
        let (mut next, mut calls) = (Some(self.link(node, tasks.frame)), Vec::new());
        while let Some(frame) = next.take().map(|at| self.memory.at::<ClosureHeader>(*self.memory.at(at)))
            && let Some(id) = frame.code.id()
        {
            let closure = &layout.schema.closures[id];
            let mut locals = Vec::from_iter(self.fields(frame.record, closure.record));
            if let Some((_, Thing::Value(at, _))) = locals.iter().find(|(name, _)| name == CALLEE) {
                next = Some(*at);
            }
            locals.retain(|(name, _)| is_written(name) && name != THIS);
            calls.push(WaitingCall { closure, locals });
        }
        let [wake, now] =
            [self.link(node, tasks.wake), layout.globals[tasks.now]].map(|at| *self.memory.at::<f64>(at));
        Some(Task { frames_left: wake - now, calls })
    }
}

/// With at most three decimals, unless that would hide it.
fn short_float(value: f64) -> String {
    match value.abs() {
        0.0 | 0.001..1e9 => format!("{:?}", (value * 1000.0).round() / 1000.0),
        _ => format!("{value:.3e}"),
    }
}
