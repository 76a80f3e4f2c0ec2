//! What each page of the inspector lists.

use crate::abi::{Offset, Role, TypeId};
use crate::runtime::builtins::Machine;
use crate::runtime::gfx::Row;
use crate::runtime::world::inspect::{Task, Thing, WaitingCall};

/// An object with more has a page for them.
const MOST_TASKS_INLINE: usize = 8;
/// Of a task's calls, which recursion can make endless, only so many of the innermost are shown.
const MOST_CALLS: usize = 16;

#[derive(Clone)]
pub(super) enum Subject {
    /// The objects of the type with this name.
    Type(String),
    Globals,
    /// By its serial number. It may be a task.
    Object(u64),
    /// The tasks of the object on the page before.
    Tasks,
    /// Of the thing on the page before, with its place there.
    Part(String, usize),
}

type Entry = (Row, Option<Subject>);

enum Contents {
    Types,
    Objects(Vec<Offset>),
    Parts(Thing),
    Gone,
}

pub(super) struct Page<'a> {
    pub title: String,
    machine: &'a Machine,
    contents: Contents,
    /// Those that come after the objects or the parts.
    more: Vec<Entry>,
}

fn entry(label: impl Into<String>, value: impl Into<String>, target: Option<Subject>) -> Entry {
    (Row { label: label.into(), value: value.into(), leads_on: target.is_some() }, target)
}

/// A colour is an int, and only its name tells.
fn as_named(name: &str, value: String) -> String {
    let is_colour = ["color", "colour", "tint"].iter().any(|word| name.to_lowercase().contains(word));
    value.parse::<i32>().ok().filter(|_| is_colour).map_or(value, |colour| format!("0x{colour:06X}"))
}

impl<'a> Page<'a> {
    pub fn at<'s>(way: impl Iterator<Item = &'s Subject>, machine: &'a Machine) -> Page<'a> {
        let world = &machine.world;
        let title = format!("Frame {}: {} objects", machine.state.clock.frame, world.object_count());
        let mut page = Page { title, machine, contents: Contents::Types, more: Vec::new() };
        way.for_each(|subject| page.enter(subject));
        page.more = match page.contents {
            Contents::Types => page.types(),
            Contents::Parts(Thing::Object(node)) => page.tasks(node),
            _ => Vec::new(),
        };
        page
    }

    fn enter(&mut self, subject: &Subject) {
        let (world, title) = (&self.machine.world, &self.title);
        let schema = &world.layout().schema;
        let (title, contents) = match (subject, &self.contents) {
            (Subject::Type(name), _) => {
                let ty = schema.types.ids().find(|&ty| schema.types[ty].name() == name);
                (name.clone(), ty.map(|ty| Contents::Objects(world.objects_of(ty))))
            }
            (Subject::Globals, _) => ("Globals".to_owned(), Some(Contents::Parts(Thing::Globals))),
            (&Subject::Object(serial), _) => match world.object_with(serial) {
                Some(node) => (world.title(node), Some(Contents::Parts(Thing::Object(node)))),
                None => (format!("#{serial}"), None),
            },
            (Subject::Tasks, &Contents::Parts(Thing::Object(node))) => {
                (format!("{title} > tasks"), Some(Contents::Objects(world.tasks_of(node).collect())))
            }
            (Subject::Part(name, place), Contents::Parts(whole)) => {
                // A reload may have moved a member, and a map's keys move as others go.
                let mut parts = world.parts(whole, *place).take(1).chain(world.parts(whole, 0));
                (
                    format!("{title} > {name}"),
                    parts.find(|(label, _)| label == name).map(|(_, it)| Contents::Parts(it)),
                )
            }
            _ => (title.clone(), None),
        };
        self.title = title;
        self.contents = contents.unwrap_or(Contents::Gone);
    }

    pub fn heading(&self) -> Option<Row> {
        let (label, value) = match &self.contents {
            Contents::Types => ("type", format!("{:>7}{:>9}{:>9}", "count", "step ms", "draw ms")),
            Contents::Gone => ("not in the game now", String::new()),
            _ if self.length() == 0 => ("empty", String::new()),
            _ => return None,
        };
        Some(entry(label, value, None).0)
    }

    fn own_length(&self) -> usize {
        match &self.contents {
            Contents::Objects(nodes) => nodes.len(),
            Contents::Parts(thing) => self.machine.world.part_count(thing),
            Contents::Types | Contents::Gone => 0,
        }
    }

    pub fn length(&self) -> usize {
        self.own_length() + self.more.len()
    }

    /// Each with where it leads.
    pub fn rows(&self, first: usize, most: usize) -> Vec<Entry> {
        let world = &self.machine.world;
        let mut rows = match &self.contents {
            Contents::Objects(nodes) => Vec::from_iter(nodes.iter().skip(first).take(most).map(|&node| {
                let (serial, task) = (world.serial_of(node), world.task(node));
                let summary =
                    task.map_or_else(|| world.summary(&Thing::Object(node)), |task| self.place_of(&task));
                entry(format!("#{serial}"), summary, Some(Subject::Object(serial)))
            })),
            Contents::Parts(thing) => Vec::from_iter(
                (first..).zip(world.parts(thing, first).take(most)).map(|(place, (name, part))| {
                    let inside = (world.part_count(&part) > 0).then(|| Subject::Part(name.clone(), place));
                    entry(&name, as_named(&name, world.summary(&part)), self.object_in(&part).or(inside))
                }),
            ),
            Contents::Types | Contents::Gone => Vec::new(),
        };
        rows.extend(
            self.more.iter().skip(first.saturating_sub(self.own_length())).take(most - rows.len()).cloned(),
        );
        rows
    }

    fn object_in(&self, thing: &Thing) -> Option<Subject> {
        let world = &self.machine.world;
        world.object_in(thing).map(|node| Subject::Object(world.serial_of(node)))
    }

    /// The game's own are listed even while they have no objects, so that rows stay where they are.
    fn types(&self) -> Vec<Entry> {
        let (world, layout) = (&self.machine.world, self.machine.world.layout());
        let mut types = Vec::from_iter(layout.schema.types.iter().filter(|&(id, _)| id != TypeId::ROOT));
        let is_task = |ty| layout.schema.tasks.is_some_and(|tasks| tasks.ty == ty);
        types.sort_by_key(|&(id, ty)| (is_task(id), ty.identity.in_library(), ty.name().to_lowercase()));
        let rows = types.into_iter().filter_map(|(id, ty)| {
            let count = world.count_of(id);
            let milliseconds = |seconds: Option<f64>| {
                seconds.filter(|_| count > 0).map_or("-".to_owned(), |it| format!("{:.3}", it * 1e3))
            };
            let [step, draw] = self.machine.turn_times.of(id, layout).map(milliseconds);
            let target = Some(Subject::Type(ty.name().to_owned()));
            (count > 0 || !ty.identity.in_library())
                .then(|| entry(ty.name(), format!("{count:>7}{step:>9}{draw:>9}"), target))
        });
        let globals = world.part_count(&Thing::Globals);
        rows.chain((globals > 0).then(|| entry("globals", format!("{globals:>7}"), Some(Subject::Globals))))
            .collect()
    }

    /// Those of an object, or the calls and locals of a task.
    fn tasks(&self, node: Offset) -> Vec<Entry> {
        let world = &self.machine.world;
        if let Some(task) = world.task(node) {
            let calls = task.calls.iter().rev().take(MOST_CALLS).flat_map(|call| {
                let locals = call
                    .locals
                    .iter()
                    .map(|(name, it)| entry(format!("  {name}"), world.summary(it), self.object_in(it)));
                std::iter::once(entry("in", self.place_of_call(call), None)).chain(locals)
            });
            return std::iter::once(entry("goes on", self.when(&task), None)).chain(calls).collect();
        }
        let count = world.tasks_of(node).count();
        if count > MOST_TASKS_INLINE {
            return vec![entry("(tasks)", count.to_string(), Some(Subject::Tasks))];
        }
        let tasks = world.tasks_of(node).filter_map(|node| Some((world.serial_of(node), world.task(node)?)));
        tasks
            .map(|(serial, task)| entry("(task)", self.place_of(&task), Some(Subject::Object(serial))))
            .collect()
    }

    fn when(&self, task: &Task) -> String {
        match task.frames_left {
            ..=1.0 => "next frame".to_owned(),
            frames => format!("in {frames} frames"),
        }
    }

    /// The innermost of its calls that is in the game's own code.
    fn place_of(&self, task: &Task) -> String {
        let call = task.calls.iter().rfind(|call| !call.closure.identity.in_library()).or(task.calls.last());
        call.map_or("about to end".to_owned(), |call| {
            format!("{}, {}", self.place_of_call(call), self.when(task))
        })
    }

    fn place_of_call(&self, call: &WaitingCall) -> String {
        let name = call.closure.identity.function_name();
        let Role::Wait { span: Some(span), .. } = call.closure.role else {
            return format!("the start of {name}");
        };
        let file = self.machine.running.sources.file(span.file);
        format!(
            "{}:{} {name}",
            file.name.rsplit(['/', '\\']).next().unwrap_or_default(),
            file.line_of(span.start)
        )
    }
}
