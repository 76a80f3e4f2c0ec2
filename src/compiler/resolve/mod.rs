//! Finds the declaration that each name means, or says what was probably meant. It knows nothing of values' types.
//!
//! The checker asks as it goes, since what follows a `.` depends on a type. Each answer is noted for the index.

mod hierarchy;
mod lookup;
mod scope;
mod sight;
mod suggest;
mod translations;

use rustc_hash::{FxHashMap, FxHashSet};

pub use hierarchy::Type;
pub use scope::{LocalName, Scope};
pub use sight::{CURSOR, Cursor, Offer};

use super::load::{Declarations, NamespaceId, ObjectId, RoutineId, VariableId};
use super::reporter::Reporter;
use crate::abi::{IdVec, Ty, TypeId};
use crate::source::Span;

pub struct Resolver<'a> {
    pub declared: Declarations<'a>,
    /// The object types that have been mentioned so far. A parent comes before its children.
    pub types: IdVec<TypeId, Type>,
    /// Each name in the source, and what it means. Absent if nobody wants an index.
    pub mentions: Option<Vec<(Span, Symbol)>>,
    pub cursor: Cursor,
    report: &'a Reporter,
    object_types: FxHashMap<ObjectId, Progress<TypeId>>,
    /// By the span of the alias's name.
    aliases: FxHashMap<Span, Progress<NamespaceId>>,
    views: FxHashMap<NamespaceId, lookup::View>,
    /// The namespaces with a `using` that leads nowhere.
    lost_usings: FxHashSet<NamespaceId>,
    usings_in_progress: usize,
    /// How many aliases and parents are being resolved inside one another.
    depth: usize,
}

/// The state of a declaration that is resolved when it is first mentioned.
#[derive(Clone, Copy, Debug)]
pub enum Progress<T> {
    /// Meeting this again means a cycle.
    Begun,
    /// Absent after an error.
    Done(Option<T>),
}

/// What a name means.
#[derive(Clone)]
pub enum Symbol {
    /// `definition` is the name of the namespace or alias, which `std` lacks.
    Namespace {
        definition: Option<Span>,
        target: Option<NamespaceId>,
    },
    Variable(VariableId),
    Routine(RoutineId),
    Object(ObjectId),
    EnumValue(ObjectId, usize),
    /// A local, a parameter or `this`.
    Local {
        definition: Span,
        ty: Option<Ty>,
    },
    /// A part of the language, such as `length`, with the type of what stands before its `.` or `::`.
    BuiltIn {
        result: Ty,
        receiver: Option<Ty>,
    },
}

impl Symbol {
    pub fn built_in(result: Ty) -> Symbol {
        Symbol::BuiltIn { result, receiver: None }
    }
}

impl<'a> Resolver<'a> {
    pub fn new(declared: Declarations<'a>, report: &'a Reporter) -> Resolver<'a> {
        Resolver {
            declared,
            types: IdVec::from_iter([Type::root()]),
            mentions: None,
            cursor: Cursor::Absent,
            report,
            object_types: FxHashMap::default(),
            aliases: FxHashMap::default(),
            views: FxHashMap::default(),
            lost_usings: FxHashSet::default(),
            usings_in_progress: 0,
            depth: 0,
        }
    }

    pub fn note(&mut self, name: Span, symbol: Symbol) {
        if let Some(mentions) = &mut self.mentions {
            mentions.push((name, symbol));
        }
    }

    /// Whether an earlier error may be the reason for a name that this namespace lacks.
    pub fn may_have_lost(&self, namespace: NamespaceId, name: &str) -> bool {
        self.declared.namespaces[namespace].is_lost
            || self.lost_usings.contains(&namespace)
            || self.declared.doubtful.contains(name)
    }
}
