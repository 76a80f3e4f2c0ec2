//! Opens a game's files, and lists what each namespace and object declares. It finds duplicates, and follows no name.
//!
//! The game's own files are all read at once. A file of the library is read when something first looks into it.

mod collect;
mod declarations;
mod files;

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use declarations::{
    Kind, Names, Namespace, NamespaceId, Object, ObjectId, Routine, RoutineId, Source, Target, Variable,
    VariableId,
};
pub use files::Files;

use super::library::{self, Mistake, Precedence};
use super::reporter::{Reporter, a};
use super::syntax;
use super::syntax::ast::{self, Name};
use crate::abi::IdVec;
use crate::source::{Diagnostic, FileId, Origin, SourceFile, SourceMap, Span};

pub struct Declarations<'a> {
    pub sources: SourceMap,
    pub namespaces: IdVec<NamespaceId, Namespace>,
    pub variables: IdVec<VariableId, Variable>,
    pub routines: IdVec<RoutineId, Routine>,
    pub objects: IdVec<ObjectId, Object>,
    /// The words in code that has a syntax error. That code may have been meant to declare any of them.
    pub doubtful: FxHashSet<Rc<str>>,
    pub has_syntax_errors: bool,
    pub trees: &'a syntax::Cache,
    files: &'a dyn Files,
    report: &'a Reporter,
    by_origin: FxHashMap<Origin, NamespaceId>,
    /// Namespaces whose inner ones are still to be collected. Going breadth first gives a file its shortest name.
    unvisited: VecDeque<(NamespaceId, Vec<Rc<ast::Namespace>>)>,
    /// For each file, the files that it opens.
    opens: FxHashMap<FileId, Vec<(NamespaceId, Span)>>,
    /// For each included file, the `include` that brought it in.
    included_at: FxHashMap<FileId, Span>,
    /// The place of each opened file, and of the main one, in an order in which it comes after all that it opens.
    ranks: FxHashMap<FileId, usize>,
}

impl<'a> Declarations<'a> {
    /// Collects the main file and all that it opens or includes.
    pub fn load(
        main: SourceFile,
        files: &'a dyn Files,
        trees: &'a syntax::Cache,
        report: &'a Reporter,
    ) -> Declarations<'a> {
        let mut declared = Declarations {
            sources: SourceMap::default(),
            namespaces: IdVec::default(),
            variables: IdVec::default(),
            routines: IdVec::default(),
            objects: IdVec::default(),
            doubtful: FxHashSet::default(),
            has_syntax_errors: false,
            trees,
            files,
            report,
            by_origin: FxHashMap::default(),
            unvisited: VecDeque::new(),
            opens: FxHashMap::default(),
            included_at: FxHashMap::default(),
            ranks: FxHashMap::default(),
        };
        let root = declared.namespaces.push(Namespace::default());
        declared.by_origin.insert(main.origin.clone(), root);
        let file = declared.collect_file(root, main);
        declared.collect_inner_namespaces();
        declared.order_files(file);
        declared
    }

    /// A namespace, with its names collected.
    pub fn read(&mut self, id: NamespaceId) -> &Namespace {
        if let Some(file) = self.namespaces[id].unread.take() {
            self.collect_file(id, file);
            self.collect_inner_namespaces();
        }
        &self.namespaces[id]
    }

    pub fn std(&mut self) -> NamespaceId {
        self.library_namespace("std.mg").expect("std is built in")
    }

    pub fn vec2(&mut self) -> ObjectId {
        let file = library::vec2();
        let home = *self.by_origin.entry(file.origin.clone()).or_insert_with(|| {
            self.namespaces.push(Namespace { in_library: true, unread: Some(file), ..Default::default() })
        });
        self.read(home).types["vec2"]
    }

    /// Absent if the namespace does not declare the name.
    pub fn precedence(&self, home: NamespaceId, kind: Kind, name: &str) -> Option<Precedence> {
        let home = &self.namespaces[home];
        Some(match kind {
            Kind::Variable => self.variables[*home.variables.get(name)?].precedence,
            Kind::Function => self.routines[home.functions.get(name)?[0]].precedence,
            Kind::Type => self.objects[*home.types.get(name)?].precedence,
        })
    }

    /// What a module of the library has to say about a mistake.
    pub fn hint(&mut self, module: NamespaceId, mistake: Mistake) -> Option<String> {
        let file = self.read(module).file?;
        library::hint(self.sources.file(file), mistake)
    }

    /// Reports `name` unless it is itself the first of its spelling.
    pub fn refuse_duplicate(&self, kind: &str, name: &Name, first: Span) {
        if first != name.span {
            let error = Diagnostic::error(name.span, format!("there is already {} called `{name}`", a(kind)));
            self.report
                .add(error.related(first, "the first one is here").hint("rename one of them, or remove one"));
        }
    }

    pub fn refuse_reserved(&self, name: &Name) {
        if matches!(&*name.text, "this" | "super") {
            let message = format!("`{name}` has a meaning of its own, so it cannot be declared");
            self.report.error_with_hint(name.span, message, "pick another name");
        }
    }
}
