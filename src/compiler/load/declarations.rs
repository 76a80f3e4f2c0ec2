//! What the files declare, as written.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::abi::{Identity, define_ids};
use crate::compiler::library::Precedence;
use crate::compiler::syntax::ast::{self, Moment, Name};
use crate::source::{FileId, SourceFile};

define_ids! { NamespaceId, VariableId, RoutineId, ObjectId }

impl NamespaceId {
    pub const MAIN: NamespaceId = NamespaceId(0);
}

pub type Names<T> = FxHashMap<Rc<str>, T>;

/// The kinds of name that do not clash with one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Variable,
    Function,
    Type,
}

impl Kind {
    pub const ALL: [Kind; 3] = [Kind::Variable, Kind::Function, Kind::Type];

    pub fn noun(self) -> &'static str {
        match self {
            Kind::Variable => "variable",
            Kind::Function => "function",
            Kind::Type => "type",
        }
    }
}

#[derive(Default)]
pub struct Namespace {
    /// What goes before a name to qualify it.
    pub prefix: String,
    pub in_library: bool,
    /// Its file could not be read, so a name that it lacks is no news.
    pub is_lost: bool,
    /// The file that it is the whole of.
    pub file: Option<FileId>,
    pub children: Names<Child>,
    pub variables: Names<VariableId>,
    /// Only the library may overload a name.
    pub functions: Names<Vec<RoutineId>>,
    pub types: Names<ObjectId>,
    pub usings: Vec<Rc<ast::Using>>,
    pub(super) included: FxHashSet<PathBuf>,
    /// The user's file that declares it, and how much of the prefix only leads to that file.
    pub(super) path: Option<Arc<Path>>,
    pub(super) start_in_file: usize,
    /// A library file that nothing has looked into yet.
    pub unread: Option<SourceFile>,
}

impl Namespace {
    pub fn identity_of(&self, name: &Name) -> Identity {
        Identity {
            name: format!("{}{name}", self.prefix),
            file: self.path.clone(),
            start_in_file: self.start_in_file,
        }
    }

    pub fn declares(&self, kind: Kind, name: &str) -> bool {
        match kind {
            Kind::Variable => self.variables.contains_key(name),
            Kind::Function => self.functions.contains_key(name),
            Kind::Type => self.types.contains_key(name),
        }
    }

    pub fn names(&self, kind: Kind) -> Vec<Rc<str>> {
        match kind {
            Kind::Variable => self.variables.keys().cloned().collect(),
            Kind::Function => self.functions.keys().cloned().collect(),
            Kind::Type => self.types.keys().cloned().collect(),
        }
    }
}

pub struct Child {
    pub ast: Rc<ast::Namespace>,
    pub target: Target,
}

#[derive(Clone, Copy)]
pub enum Target {
    Namespace(NamespaceId),
    /// Its path is still to be followed.
    Alias,
    /// Its file was not found.
    Lost,
}

/// A global, a member or a constant.
pub struct Variable {
    pub namespace: NamespaceId,
    pub owner: Option<ObjectId>,
    pub ast: Rc<ast::Variable>,
    pub precedence: Precedence,
}

/// A function, a method or an event.
pub struct Routine {
    pub namespace: NamespaceId,
    pub owner: Option<ObjectId>,
    pub source: Source,
    pub precedence: Precedence,
}

impl Routine {
    pub fn name(&self) -> &Name {
        match &self.source {
            Source::Function(ast) => &ast.name,
            Source::Event(ast) => &ast.name,
        }
    }
}

#[derive(Clone)]
pub enum Source {
    Function(Rc<ast::Function>),
    Event(Rc<ast::Event>),
}

impl Source {
    pub fn parameters(&self) -> &[ast::Parameter] {
        match self {
            Source::Function(ast) => &ast.parameters,
            Source::Event(ast) => &ast.parameters,
        }
    }

    /// Absent for an `extern`.
    pub fn body(&self) -> Option<&ast::Body> {
        match self {
            Source::Function(ast) => ast.body.as_ref(),
            Source::Event(ast) => Some(&ast.body),
        }
    }
}

/// An object type, a struct or an enum.
pub struct Object {
    pub namespace: NamespaceId,
    pub ast: Rc<ast::Object>,
    pub variables: Names<VariableId>,
    pub methods: Names<RoutineId>,
    pub events: FxHashMap<Moment, RoutineId>,
    /// All its variables, and all its methods and events, as written. Duplicates are here too.
    pub members: Vec<VariableId>,
    pub routines: Vec<RoutineId>,
    pub precedence: Precedence,
}

impl Object {
    pub fn names(&self, kind: Kind) -> Vec<Rc<str>> {
        match kind {
            Kind::Variable => self.variables.keys().cloned().collect(),
            Kind::Function => self.methods.keys().cloned().collect(),
            Kind::Type => Vec::new(),
        }
    }

    pub fn declares(&self, kind: Kind, name: &str) -> bool {
        match kind {
            Kind::Variable => self.variables.contains_key(name),
            Kind::Function => self.methods.contains_key(name),
            Kind::Type => false,
        }
    }
}
