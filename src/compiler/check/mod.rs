//! Types, and every rule of the language. It gives a typed program, and on request an index of names.
//!
//! [`Checker`] works on declarations. Each is resolved on first mention, which is why their order does not matter and
//! why a game pays only for the parts of `std` that it reaches. All of the user's own are then forced. `body` checks
//! statements and expressions, one function at a time. After an error it goes on with a value that fits anywhere and
//! says nothing more, so one run reports each independent mistake once.
//!
//! What depends on the whole program comes last: `waiting`, `effects` and `ingredients`.

mod advice;
mod body;
mod built_in;
mod closures;
mod describe;
mod effects;
mod externs;
mod globals;
mod handlers;
mod index;
mod ingredients;
mod objects;
mod reload;
mod routines;
mod start;
mod structs;
mod types;
mod variables;
mod waiting;

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use describe::{Description, Form, Role};
pub use index::{Entry, Index};

pub use super::resolve::CURSOR;

use super::load::{Declarations, Files, RoutineId, VariableId};
use super::reporter::Reporter;
use super::resolve::{Cursor, Progress, Resolver};
use super::syntax;
use super::typed::{FunctionId, Program, VirtualId};
use crate::abi::{ClosureId, Constant, GlobalId, IdVec, Linker, MemberId, RecordId, Schema, Ty, TypeId};
use crate::source::{Report, SourceFile, SourceMap, Span};

pub struct Options<'a> {
    pub files: &'a dyn Files,
    pub trees: &'a syntax::Cache,
    pub linker: &'a dyn Linker,
    /// For a reload, the running program: its bindings must keep working, and its part of the library must stay.
    pub replaces: Option<&'a Schema>,
    /// If not, the file may be just one part of a game.
    pub needs_main: bool,
    pub needs_index: bool,
}

pub struct Checked {
    /// With the function that creates `main`. Absent if the report has an error, or if there is no `main`.
    pub program: Option<(Program, FunctionId)>,
    /// Empty unless it was asked for. It is there after errors too.
    pub index: Index,
    pub report: Report,
}

pub fn check(main: SourceFile, options: &Options) -> Checked {
    let report = Reporter::default();
    let mut checker = Checker::new(main, options, &report);
    checker.names.mentions = options.needs_index.then(Vec::new);
    checker.declare_users_items();
    let start = checker.start_function();
    checker.run_jobs();
    if let Some(old) = options.replaces {
        checker.keep_what_runs(old);
    }
    checker.check_plain_data();
    checker.advise_on_stored_colours();
    let index = checker.index();
    checker.fill_virtuals();
    checker.find_waiting_functions();
    let changes_this = checker.methods_that_change_this();
    if start.is_some() && !report.has_errors() {
        let calls = checker.apply_effects(&changes_this);
        checker.list_ingredients(&calls);
        checker.order_global_initialisers();
    }
    let start = start.filter(|_| !report.has_errors());
    let report = Report { sources: checker.names.declared.sources, diagnostics: report.take() };
    Checked { program: start.map(|start| (checker.program, start)), index, report }
}

/// What could be written in place of [`CURSOR`], the nearest first. Absent if no name is looked up there.
pub fn complete(main: SourceFile, options: &Options) -> Option<Vec<(Rc<str>, Description)>> {
    let report = Reporter::default();
    let mut checker = Checker::new(main, options, &report);
    checker.names.cursor = Cursor::Sought;
    checker.declare_users_items();
    checker.run_jobs();
    checker.offers()
}

/// A type, unless an error about it has been reported.
type Typed = Option<Ty>;

/// What a variable's declaration comes to.
#[derive(Clone)]
enum Meaning {
    Global(GlobalId),
    Member(MemberId),
    Field(RecordId, usize),
    /// The value is absent after an error.
    Constant(Ty, Option<Constant>),
}

enum Job {
    Object(TypeId),
    Body(RoutineId, FunctionId),
    Initialiser(VariableId, FunctionId),
    Struct(RecordId),
    Global(VariableId, GlobalId),
    /// A map's key may be a struct whose fields are not known yet.
    Key(Ty, Span),
}

struct Checker<'a> {
    options: &'a Options<'a>,
    report: &'a Reporter,
    names: Resolver<'a>,
    program: Program,
    jobs: VecDeque<Job>,
    /// How many expressions and declarations are being checked inside one another.
    depth: usize,

    variables: FxHashMap<VariableId, Progress<Meaning>>,
    initialisers: FxHashMap<VariableId, FunctionId>,
    signatures: FxHashMap<RoutineId, Rc<routines::Signature>>,
    functions: FxHashMap<RoutineId, FunctionId>,
    alike_events: FxHashMap<String, usize>,
    virtuals: FxHashMap<(TypeId, RoutineId), VirtualId>,
    /// Roughly the size of each type's members, inherited ones included.
    object_bytes: FxHashMap<TypeId, u64>,
    usage: IdVec<FunctionId, body::Usage>,
    structs: structs::Structs,
    closures: FxHashMap<handlers::Listener, ClosureId>,
    handlers: handlers::Handlers,
    folding: body::Folding,
    advice: advice::Advice,
    /// Each must be plain data, which is known only once all structs are complete.
    data_types: Vec<(Ty, Span)>,
}

impl<'a> Checker<'a> {
    fn new(main: SourceFile, options: &'a Options<'a>, report: &'a Reporter) -> Checker<'a> {
        let mut checker = Checker {
            options,
            report,
            names: Resolver::new(Declarations::load(main, options.files, options.trees, report), report),
            program: Program::default(),
            jobs: VecDeque::new(),
            depth: 0,
            variables: Default::default(),
            initialisers: Default::default(),
            signatures: Default::default(),
            functions: Default::default(),
            alike_events: Default::default(),
            virtuals: Default::default(),
            object_bytes: Default::default(),
            usage: Default::default(),
            structs: Default::default(),
            closures: Default::default(),
            handlers: Default::default(),
            folding: Default::default(),
            advice: Default::default(),
            data_types: Vec::new(),
        };
        checker.adopt_new_types();
        checker
    }

    /// Resolves each of the user's declarations, whether or not anything mentions it. No others have been read yet.
    fn declare_users_items(&mut self) {
        let declared = &self.names.declared;
        let (namespaces, objects) = (declared.namespaces.ids(), declared.objects.ids());
        let (variables, routines) = (declared.variables.ids(), declared.routines.ids());
        for namespace in namespaces {
            if !self.names.declared.namespaces[namespace].in_library {
                self.names.resolve_namespace(namespace);
            }
        }
        for object in objects {
            self.declared_type(object);
        }
        for variable in variables {
            if self.names.declared.variables[variable].owner.is_none() {
                self.variable(variable);
            }
        }
        for routine in routines {
            if self.names.declared.routines[routine].owner.is_none() {
                self.declare_routine(routine);
            }
        }
    }

    fn run_jobs(&mut self) {
        while let Some(job) = self.jobs.pop_front() {
            match job {
                Job::Object(ty) => self.complete_object(ty),
                Job::Body(routine, function) => self.check_body(routine, function),
                Job::Initialiser(variable, function) => self.check_initialiser(variable, function),
                Job::Struct(record) => self.complete_struct(record),
                Job::Global(variable, global) => self.complete_global(variable, global),
                Job::Key(ty, span) => self.check_key(&ty, span),
            }
        }
    }

    fn sources(&self) -> &SourceMap {
        &self.names.declared.sources
    }

    fn types(&self) -> types::Types<'_> {
        types::Types(&self.program.schema)
    }
}
