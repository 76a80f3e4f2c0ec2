//! A checked program: what `check` gives and `lower` takes.
//!
//! Every name is resolved, every expression has a type, each conversion is explicit and constants are folded. Nothing
//! here can be wrong, so `lower` reports nothing. It still has the language's own shape: `foreach`, `&&`, `create`.

mod body;
mod walk;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use body::{
    Binding, Body, Call, Expr, ExprId, ExprKind, LaterOperand, ListMethod, LocalId, Operation, Operator,
    Sequence, Statement,
};

use crate::abi::{HandlerId, Host, IdVec, MemberId, Schema, Ty, TypeId, define_ids};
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
    /// Whether it calls a host function whose setting lasts for one draw event.
    pub sets_pen: bool,
}

/// A function, a method, an event or a member's initialiser.
pub struct Function {
    pub name: Arc<str>,
    /// Absent if the compiler wrote it, so that stack traces leave it out.
    pub span: Option<Span>,
    /// The type of `this`.
    pub owner: Option<TypeId>,
    pub parameters: Vec<LocalId>,
    pub result: Ty,
    /// If not, it may be called on `none` or on a removed object.
    pub needs_this: bool,
    pub body: Body,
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
