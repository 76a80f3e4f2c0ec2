//! What each function of the IR is for.

use std::sync::Arc;

use crate::abi::{ClosureId, FunctionTy, GlobalId, MapTy, MemberId, RecordId, Schema, Ty, TypeId};
use crate::compiler::typed::{FunctionId, Moment, Program, VirtualId};
use crate::source::Span;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// Runs the initialisers of globals, and then this function's statements.
    Start(FunctionId),
    Written(FunctionId),
    /// The method of a struct.
    Method(FunctionId, Receiver),
    /// Runs an event that may choose a target for drawing, and undoes that.
    Event(FunctionId),
    /// Builds a value from the data that the host has read.
    Decode(Ty),
    /// Runs the event if its key was pressed.
    KeyEvent(FunctionId),
    /// Runs a type's member initialisers, inherited ones first.
    Initialise(TypeId),
    Virtual(VirtualId),
    /// Runs the destroy event of an object of this static type.
    Destroy(TypeId),
    Downcast(TypeId),
    /// Calls a member's handlers. It takes the node, the old value and the new.
    Notify(MemberId),
    /// Visits every object that has something to run at that moment.
    Pass(Moment),
    /// An object's turn in the step pass, where that is more than its `step` event.
    StepTurn(TypeId),
    /// The same for the draw pass.
    DrawTurn(TypeId),
    /// Gives a struct of zeroes its constants, lists and maps.
    Fill(RecordId),
    /// Then runs its fields' other initialisers.
    Finish(RecordId),
    /// These two are for a struct that is too big to be taken apart.
    Equal(RecordId),
    Hash(RecordId),
    /// Gives the index of a key's entry.
    Find(Arc<MapTy>, Missing),
    /// Calls a function that is a value.
    Invoke(Arc<FunctionTy>),
    /// Makes room in a list that is full.
    Reserve,
    /// Sorts a list of these by a function, which may be known.
    Sort(Ty, Option<ClosureId>),
    /// Adds to a list of objects in creation order those that are newer.
    AddNewer(TypeId),
    /// Runs those of an owner's tasks that are due. It takes the first.
    RunTasks,
    /// Goes on with the call that a frame is of. With no type, it drops the result.
    Resume(Option<Ty>),
    /// The same, for a frame of this function.
    GoOn(FunctionId),
}

/// How a method gets its struct.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Receiver {
    /// As it would any argument.
    Copied,
    /// In a local of its caller's, which no other code can see.
    Lent,
    /// As the way to it, since other code can see it or move it. Each step is a field, or else an element.
    Shared(Home, Vec<Option<usize>>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Home {
    Global(GlobalId),
    Member(MemberId),
    Item(Ty),
    Entry(Arc<MapTy>),
}

/// What to do about a key that a map does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Missing {
    Fault,
    Add,
}

impl Target {
    /// The function whose expressions it evaluates.
    pub fn source(&self) -> Option<FunctionId> {
        match *self {
            Target::Start(id) | Target::Written(id) | Target::Method(id, _) | Target::KeyEvent(id) => {
                Some(id)
            }
            _ => None,
        }
    }

    pub fn describe(&self, program: &Program, schema: &Schema) -> (Arc<str>, Option<Span>) {
        let (of, record) =
            (|ty: &TypeId| schema.types[*ty].name(), |id: &RecordId| schema.records[*id].name());
        let name = match self {
            Target::Start(id) | Target::Written(id) | Target::Method(id, _) | Target::KeyEvent(id) => {
                return (program.functions[*id].name.clone(), program.functions[*id].span);
            }
            Target::Event(id) => format!("{}#pen", program.functions[*id].name),
            Target::Decode(ty) => format!("{}#decode", schema.type_name(ty)),
            Target::Initialise(ty) => of(ty).to_owned(),
            Target::Virtual(id) => {
                format!("{}.{}#choose", of(&program.virtuals[*id].ty), program.virtuals[*id].name)
            }
            Target::Destroy(ty) => format!("{}.destroy#choose", of(ty)),
            Target::Downcast(ty) => format!("{}.as#choose", of(ty)),
            Target::Notify(member) => schema.member_name(*member),
            Target::Pass(moment) => format!("{moment:?}#all").to_lowercase(),
            Target::StepTurn(ty) => format!("{}#turn", of(ty)),
            Target::DrawTurn(ty) => format!("{}#draw", of(ty)),
            Target::Fill(id) => format!("{}#fill", record(id)),
            Target::Finish(id) => format!("{}#finish", record(id)),
            Target::Equal(id) => format!("{}#equal", record(id)),
            Target::Hash(id) => format!("{}#hash", record(id)),
            Target::Find(map, _) => format!("{}#find", schema.type_name(&Ty::Map(map.clone()))),
            Target::Invoke(ty) => format!("{}#choose", schema.type_name(&Ty::Function(ty.clone()))),
            Target::Sort(element, _) => format!("list<{}>#sort", schema.type_name(element)),
            Target::AddNewer(ty) => format!("{}#newer", of(ty)),
            Target::Reserve => "list#reserve".to_owned(),
            Target::RunTasks => "tasks#all".to_owned(),
            Target::Resume(_) => "frame#choose".to_owned(),
            Target::GoOn(id) => format!("{}#resume", program.functions[*id].name),
        };
        (name.into(), None)
    }
}
