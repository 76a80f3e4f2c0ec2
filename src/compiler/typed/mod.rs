//! A checked program: what `check` gives and `lower` takes.
//!
//! Every name is resolved, every expression has a type, each conversion is explicit and constants are folded. Nothing
//! here can be wrong, so `lower` reports nothing. It still has the language's own shape: `foreach`, `&&`, `create`.

mod body;
mod walk;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use body::{
    Binding, Body, Call, Expr, ExprId, ExprKind, LaterOperand, ListMethod, LocalId, MapMethod, Operation,
    Operator, Sequence, Statement, Wait,
};

use crate::abi::{
    ClosureId, GlobalId, HandlerId, Host, IdVec, Identity, MemberId, RecordId, Schema, Ty, TypeId, define_ids,
};
pub use crate::compiler::syntax::ast::Moment;
use crate::source::Span;

define_ids! { FunctionId, VirtualId }

#[derive(Default)]
pub struct Program {
    /// Its strings, tables and orders are left to `lower`.
    pub schema: Schema,
    pub functions: IdVec<FunctionId, Function>,
    pub objects: IdVec<TypeId, Object>,
    pub virtuals: IdVec<VirtualId, Virtual>,
    pub handlers: IdVec<HandlerId, Handler>,
    pub closures: IdVec<ClosureId, Closure>,
    /// The functions that give globals their computed starting values, in the order in which they run.
    pub global_initialisers: Vec<(GlobalId, FunctionId)>,
    /// The same for the fields of structs. Each is a method.
    pub field_initialisers: BTreeMap<(RecordId, usize), FunctionId>,
    /// Absent if nothing waits. Otherwise, the types whose objects may own tasks, as their descendants' may.
    pub task_owners: Option<Vec<TypeId>>,
    /// The functions that a task of the running game may be in.
    pub kept_waiting: Vec<FunctionId>,
    /// Whether it calls a host function whose setting lasts for one draw event.
    pub sets_pen: bool,
    /// Whether anything may pause the game.
    pub pauses: bool,
}

/// A function, a method, an event, a lambda or an initialiser.
pub struct Function {
    pub name: Arc<str>,
    pub identity: Identity,
    /// Absent if the compiler wrote it, so that stack traces leave it out.
    pub span: Option<Span>,
    /// The type of `this`.
    pub owner: Option<TypeId>,
    /// The same for the method of a struct.
    pub structure: Option<Ty>,
    /// A lambda's captures come first.
    pub parameters: Vec<LocalId>,
    pub result: Ty,
    /// If not, it may be called on `none` or on a removed object.
    pub needs_this: bool,
    /// Whether it changes nothing but its locals, so that a copy of `this` is as good as the struct itself.
    pub is_pure: bool,
    pub waits: bool,
    /// Whether it may lead to the choice of a canvas to draw on.
    pub sets_target: bool,
    pub is_event: bool,
    /// For a key event: the key's code.
    pub key: Option<ExprId>,
    pub body: Body,
}

/// A function as a value. The schema has its record.
pub struct Closure {
    pub callee: Callee,
    pub ty: Ty,
    /// Where it is made. Absent if only the running game has it.
    pub span: Option<Span>,
}

/// What a type has of its own, apart from what it inherits.
#[derive(Default)]
pub struct Object {
    pub children: Vec<TypeId>,
    pub initialisers: Vec<(MemberId, FunctionId)>,
    pub events: FxHashMap<Moment, FunctionId>,
    pub key_events: Vec<FunctionId>,
    pub timers: Vec<Timer>,
}

#[derive(Clone, Copy)]
pub struct Timer {
    pub event: FunctionId,
    pub milliseconds: f64,
    pub clock: MemberId,
}

/// A virtual method, as it is called through one static type.
pub struct Virtual {
    pub ty: TypeId,
    pub name: String,
    /// The method for that type, which comes first, and for each descendant.
    pub targets: Vec<(TypeId, FunctionId)>,
}

pub struct Handler {
    pub callee: Callee,
    /// For a method, the type that declares it.
    pub owner: Option<TypeId>,
    pub result: Ty,
    pub span: Span,
    /// Absent if only the running game binds it.
    pub bound_at: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum Callee {
    Function(FunctionId),
    Virtual(VirtualId),
    Host(Host),
    /// A C function in a library that the user named.
    Native(Arc<str>),
}

impl Program {
    /// The functions that a call may reach.
    pub fn targets(&self, callee: &Callee) -> Vec<FunctionId> {
        match callee {
            Callee::Function(function) => vec![*function],
            Callee::Virtual(method) => {
                self.virtuals[*method].targets.iter().map(|&(_, function)| function).collect()
            }
            Callee::Host(_) | Callee::Native(_) => Vec::new(),
        }
    }

    pub fn may_wait(&self, callee: &Callee) -> bool {
        self.task_owners.is_some()
            && self.targets(callee).into_iter().any(|function| self.functions[function].waits)
    }

    /// The type's own event, or the one that it inherits.
    pub fn event(&self, ty: TypeId, moment: Moment) -> Option<FunctionId> {
        self.schema.lineage(ty).find_map(|each| self.objects[each].events.get(&moment).copied())
    }

    /// What a type and its ancestors each have of their own, the furthest ancestor's first.
    pub fn inherited(&self, ty: TypeId) -> impl Iterator<Item = &Object> {
        let lineage: Vec<TypeId> = self.schema.lineage(ty).collect();
        lineage.into_iter().rev().map(|each| &self.objects[each])
    }

    /// A type and all its descendants, in order of index.
    pub fn family(&self, ty: TypeId) -> Vec<TypeId> {
        let (mut family, mut next) = (vec![ty], 0);
        while let Some(&each) = family.get(next) {
            family.extend(&self.objects[each].children);
            next += 1;
        }
        family.sort();
        family
    }
}
