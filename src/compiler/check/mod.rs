//! Syntax trees to typed IR: names, types and every rule of the language.
//!
//! Declarations are resolved on first mention, which is why their order does not matter and why a game pays only for
//! the parts of `std` that it reaches. All of the user's own are then forced, so that each is checked. Bodies are
//! checked and lowered in one walk. After an error the walk goes on with [`Value::Error`], which fits anywhere and
//! says nothing more, so one run reports each independent mistake once.
//!
//! What depends on the whole program comes last: `dispatch` writes the functions that choose by an object's real type,
//! and `finish` settles what depends on another function's body.

mod advice;
mod assign;
mod bindings;
mod calls;
mod conditional;
mod convert;
mod dispatch;
mod expressions;
mod externs;
mod finish;
mod foreign;
mod frame;
mod ingredients;
mod lifecycle;
mod lists;
mod logic;
mod lookup;
mod namespaces;
mod objects;
mod operators;
mod routines;
mod sequence;
mod statements;
mod suggest;
mod types;
mod value;
mod variables;
mod warnings;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::abi::*;
use crate::compiler::ir::{self, Builder};
use crate::source::{Diagnostic, Report, Severity, SourceFile, SourceMap, Span};
use frame::Frame;
use value::{Access, Location, Value};

define_ids! { NamespaceId, VariableId, RoutineId, ObjectId }

/// Where `open` gets its files.
pub trait Files {
    /// The one true path of the file that `name` means inside `from`, or else each place that was tried.
    fn locate(&self, name: &str, from: &SourceFile) -> Result<PathBuf, Vec<PathBuf>>;
    /// The error is a clause that can follow the file's name.
    fn read(&self, path: &Path) -> Result<SourceFile, String>;
    fn exists(&self, path: &Path) -> bool;
}

pub struct Options<'a> {
    pub files: &'a dyn Files,
    pub linker: &'a dyn Linker,
    /// For a reload, the running program: its bindings must keep working, and new members need their starting values.
    pub replaces: Option<&'a Schema>,
    /// If not, the file is checked as one part of a game, and gives no program.
    pub needs_main: bool,
}

pub struct Checked {
    /// Absent if the report has an error.
    pub program: Option<ir::Program>,
    pub report: Report,
}

pub fn check(main: SourceFile, options: &Options) -> Checked {
    let mut checker = Checker::new(options);
    let start_of_file = checker.load_program(main);
    checker.declare_users_items();
    let start = checker.start_function(start_of_file);
    checker.run_jobs();
    checker.note_vanished_files();
    checker.keep_library_state();
    checker.keep_bindings();
    checker.advise_on_stored_colours();
    let entries = start.filter(|_| !checker.has_errors()).map(|start| {
        let entries = checker.write_dispatchers(start);
        checker.list_ingredients(&entries);
        checker.finish();
        entries
    });
    let Checker { sources, mut diagnostics, schema, functions, sites, .. } = checker;
    diagnostics.sort_by_key(|each| (each.severity, each.span.map(|at| (at.file, at.start))));
    diagnostics.dedup();
    let program = entries.map(|entries| ir::Program { schema, functions, sites, entries });
    Checked { program, report: Report { sources, diagnostics } }
}

/// A type, unless an error about it has been reported.
type Typed = Option<Ty>;

/// A declaration that is resolved on demand.
#[derive(Clone, Copy, Debug)]
enum Lazy<T> {
    Waiting,
    /// Meeting this again means a cycle.
    Resolving,
    Resolved(Option<T>),
}

enum Job {
    Object(TypeId),
    Body(RoutineId),
    Initialiser(VariableId),
}

struct Checker<'a> {
    options: &'a Options<'a>,
    sources: SourceMap,
    diagnostics: Vec<Diagnostic>,

    namespaces: namespaces::Namespaces,
    variables: IdVec<VariableId, variables::Variable>,
    routines: IdVec<RoutineId, routines::Routine>,
    object_declarations: IdVec<ObjectId, objects::Declaration>,
    objects: IdVec<TypeId, objects::Object>,
    jobs: VecDeque<Job>,
    /// How many expressions and declarations are being resolved inside one another.
    depth: usize,

    schema: Schema,
    functions: IdVec<FuncId, ir::Function>,
    sites: IdVec<SiteId, Site>,
    literals: value::Literals,
    dispatchers: dispatch::Wanted,
    handlers: bindings::Handlers,
    notes: IdVec<FuncId, finish::Notes>,
    advice: advice::Advice,

    /// The function being written.
    code: Builder,
    frame: Frame,
}

impl<'a> Checker<'a> {
    fn new(options: &'a Options<'a>) -> Checker<'a> {
        let mut checker = Checker {
            options,
            sources: SourceMap::default(),
            diagnostics: Vec::new(),
            namespaces: Default::default(),
            variables: IdVec::default(),
            routines: IdVec::default(),
            object_declarations: IdVec::default(),
            objects: IdVec::default(),
            jobs: VecDeque::new(),
            depth: 0,
            schema: Schema::default(),
            functions: IdVec::default(),
            sites: IdVec::default(),
            literals: Default::default(),
            dispatchers: Default::default(),
            handlers: Default::default(),
            notes: IdVec::default(),
            advice: Default::default(),
            code: Builder::new("".into(), SiteId(0)),
            frame: Frame::new(NamespaceId::MAIN, None),
        };
        checker.intern(Arc::default());
        checker.objects.push(Default::default());
        checker.schema.types.push(ObjectType {
            identity: Identity { name: "object".to_owned(), ..Default::default() },
            ..Default::default()
        });
        checker
    }

    fn run_jobs(&mut self) {
        while let Some(job) = self.jobs.pop_front() {
            match job {
                Job::Object(ty) => self.complete_object(ty),
                Job::Body(routine) => self.write_body(routine),
                Job::Initialiser(variable) => self.write_initialiser(variable),
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Value {
        self.diagnostics.push(diagnostic);
        Value::Error
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> Value {
        self.report(Diagnostic::error(span, message))
    }

    fn error_with_hint(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Value {
        self.report(Diagnostic::error(span, message).hint(hint))
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|each| each.severity == Severity::Error)
    }

    /// Reports declarations that wait on one another in so long a chain that following it could exhaust the stack.
    fn is_too_deep(&mut self, span: Span) -> bool {
        const DEEPEST: usize = 2000;
        if self.depth > DEEPEST {
            let message = "this depends on too long a chain of later definitions";
            self.error_with_hint(span, message, "put each definition before the ones that use it");
        }
        self.depth > DEEPEST
    }

    fn site(&mut self, span: impl Into<Option<Span>>) -> SiteId {
        let function = self.code.function.name.clone();
        self.sites.push(Site { span: span.into(), function, inlined_at: None, calls_handler: false })
    }

    /// The source of a span, short enough for a message.
    fn excerpt(&self, span: Span) -> String {
        const LONGEST: usize = 40;
        let text = self.sources.text(span);
        let kept = text[..text.floor_char_boundary(LONGEST)].lines().next().unwrap_or_default();
        format!("{kept}{}", if kept.len() < text.len() { "..." } else { "" })
    }
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
