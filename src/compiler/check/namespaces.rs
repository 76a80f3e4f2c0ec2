//! Opens files, and collects the names that each namespace declares.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::*;
use crate::compiler::library;
use crate::compiler::syntax::{self, ast};
use crate::source::{FileId, Origin};

impl NamespaceId {
    pub(super) const MAIN: NamespaceId = NamespaceId(0);
}

pub(super) type Names<T> = FxHashMap<Rc<str>, T>;

#[derive(Default)]
pub(super) struct Namespaces {
    pub all: IdVec<NamespaceId, Namespace>,
    by_origin: FxHashMap<Origin, NamespaceId>,
    /// Namespaces whose inner ones are still to be collected. Going breadth first gives a file its shortest name.
    unvisited: VecDeque<(NamespaceId, Vec<Rc<ast::Namespace>>)>,
    /// For each file, the files that it opens.
    opens: FxHashMap<FileId, Vec<(NamespaceId, Span)>>,
}

#[derive(Default)]
pub(super) struct Namespace {
    /// What goes before a name to qualify it.
    pub prefix: String,
    pub in_library: bool,
    /// The user's file that declares it, and how much of the prefix only leads to that file.
    path: Option<Arc<Path>>,
    start_in_file: usize,
    /// Its file has an error, so a name that it lacks is no news.
    pub broken: bool,
    file: Option<FileId>,
    /// A library file that nothing has looked into yet.
    unread: Option<SourceFile>,
    /// The rest of a library module, which is read only for a name that this part lacks.
    pub more: Option<NamespaceId>,
    pub children: Names<Child>,
    pub variables: Names<VariableId>,
    /// Only the library may overload a name.
    pub functions: Names<Vec<RoutineId>>,
    pub types: Names<ObjectId>,
    pub usings: Vec<Rc<ast::Using>>,
    /// Itself, then all that its `using`s bring in, in the order of lookup.
    pub visible: Option<Rc<[NamespaceId]>>,
    /// Where there are many of those: the ones that declare each name.
    pub index: Option<Names<Rc<[NamespaceId]>>>,
}

impl Namespace {
    pub fn identity_of(&self, name: &ast::Name) -> Identity {
        Identity {
            name: format!("{}{name}", self.prefix),
            file: self.path.clone(),
            start_in_file: self.start_in_file,
        }
    }
}

pub(super) struct Child {
    pub ast: Rc<ast::Namespace>,
    pub target: Lazy<NamespaceId>,
}

impl Checker<'_> {
    /// Collects the main file and all that it opens, and returns the spot for errors about the program as a whole.
    pub(super) fn load_program(&mut self, main: SourceFile) -> Span {
        let root = self.namespaces.all.push(Namespace::default());
        self.namespaces.by_origin.insert(main.origin.clone(), root);
        let file = self.collect_file(root, main);
        self.collect_inner_namespaces();
        self.refuse_cycles_of_files(file);
        Span::new(file, 0..0)
    }

    /// Resolves each of the user's declarations, whether or not anything mentions it.
    pub(super) fn declare_users_items(&mut self) {
        let (variables, routines, objects) =
            (self.variables.ids(), self.routines.ids(), self.object_declarations.ids());
        for namespace in self.namespaces.all.ids() {
            if !self.namespaces.all[namespace].in_library {
                let children = self.namespaces.all[namespace].children.values();
                let mut names: Vec<ast::Name> = children.map(|child| child.ast.name.clone()).collect();
                names.sort_by_key(|name| name.span);
                for name in names {
                    self.child_namespace(namespace, &name, true);
                }
                self.visible_from(namespace);
            }
        }
        for object in objects {
            self.object_type(object);
        }
        for variable in variables {
            self.variable(variable);
        }
        for routine in routines {
            self.declare_routine(routine);
        }
    }

    /// A namespace, with its names collected.
    pub(super) fn namespace(&mut self, id: NamespaceId) -> &Namespace {
        if let Some(file) = self.namespaces.all[id].unread.take() {
            self.collect_file(id, file);
            self.collect_inner_namespaces();
        }
        &self.namespaces.all[id]
    }

    pub(super) fn std_namespace(&mut self) -> NamespaceId {
        self.library_namespace("std.mg").expect("std is built in")
    }

    /// A running game may hold objects and globals of the library that the new code no longer mentions. They stay.
    pub(super) fn keep_library_state(&mut self) {
        let Some(old) = self.options.replaces else { return };
        for ty in old.types.values().filter(|ty| ty.identity.in_library()) {
            self.find_in_library(ty.name(), |home| &home.types).and_then(|found| self.object_type(found));
        }
        for global in old.globals.values().filter(|global| global.identity.in_library()) {
            self.find_in_library(&global.identity.name, |home| &home.variables)
                .and_then(|found| self.variable(found));
        }
        self.run_jobs();
    }

    pub(super) fn note_vanished_files(&mut self) {
        let Some(old) = self.options.replaces else { return };
        let types = old.types.values().map(|ty| &ty.identity);
        let identities = types.chain(old.globals.values().map(|each| &each.identity));
        let identities = identities.chain(old.handlers.values().map(|each| &each.identity));
        let mut files = old.vanished_files.clone();
        files.extend(identities.filter_map(|each| each.file.clone()));
        files.retain(|file| {
            !self.namespaces.by_origin.contains_key(&Origin::User(file.to_path_buf()))
                && !self.options.files.exists(file)
        });
        self.schema.vanished_files = files;
    }

    fn find_in_library<T: Copy>(&mut self, qualified: &str, names: fn(&Namespace) -> &Names<T>) -> Option<T> {
        let module = self.library_namespace(&format!("{}.mg", qualified.split("::").nth(1)?))?;
        std::iter::once(module).chain(self.namespaces.all[module].more).find_map(|part| {
            self.namespace(part);
            let mut homes = self.namespaces.all.values().filter(|home| home.in_library);
            homes.find_map(|home| names(home).get(qualified.strip_prefix(&home.prefix)?).copied())
        })
    }

    fn library_namespace(&mut self, name: &str) -> Option<NamespaceId> {
        let file = library::open(name)?;
        let more = self.library_namespace(&format!("{}{name}", library::MORE));
        let Namespaces { all, by_origin, .. } = &mut self.namespaces;
        Some(*by_origin.entry(file.origin.clone()).or_insert_with(|| {
            let stem = name.trim_start_matches(library::MORE).trim_end_matches(".mg");
            let prefix = if stem == "std" { "std::".to_owned() } else { format!("std::{stem}::") };
            all.push(Namespace { prefix, in_library: true, unread: Some(file), more, ..Default::default() })
        }))
    }

    fn collect_file(&mut self, namespace: NamespaceId, file: SourceFile) -> FileId {
        if let Origin::User(path) = &file.origin {
            let home = &mut self.namespaces.all[namespace];
            (home.path, home.start_in_file) = (Some(Arc::from(&**path)), home.prefix.len());
        }
        let id = self.sources.add(file);
        self.namespaces.all[namespace].file = Some(id);
        match syntax::parse(id, &self.sources.file(id).text) {
            Ok(items) => self.collect(namespace, &items),
            Err(diagnostic) => {
                self.diagnostics.push(*diagnostic);
                self.namespaces.all[namespace].broken = true;
            }
        }
        id
    }

    fn collect(&mut self, id: NamespaceId, items: &[ast::Item]) {
        let mut inner = Vec::new();
        for item in items {
            match item {
                ast::Item::Using(using) => self.namespaces.all[id].usings.push(using.clone()),
                ast::Item::Namespace(namespace) => inner.push(namespace.clone()),
                ast::Item::Variable(ast) => {
                    let variable = self.add_variable(id, None, ast);
                    let first =
                        *self.namespaces.all[id].variables.entry(ast.name.text.clone()).or_insert(variable);
                    self.refuse_duplicate("variable", &ast.name, self.variables[first].ast.name.span);
                }
                ast::Item::Function(ast) => {
                    let routine = self.add_routine(id, None, routines::Source::Function(ast.clone()));
                    let namespace = &mut self.namespaces.all[id];
                    let overloads = namespace.functions.entry(ast.name.text.clone()).or_default();
                    if overloads.is_empty() || namespace.in_library {
                        overloads.push(routine);
                    } else {
                        let first = self.routines[overloads[0]].name().span;
                        self.refuse_duplicate("function", &ast.name, first);
                    }
                }
                ast::Item::Object(ast) => {
                    self.refuse_reserved(&ast.name);
                    let declaration =
                        objects::Declaration { namespace: id, ast: ast.clone(), ty: Lazy::Waiting };
                    let object = self.object_declarations.push(declaration);
                    let first = *self.namespaces.all[id].types.entry(ast.name.text.clone()).or_insert(object);
                    self.refuse_duplicate("object", &ast.name, self.object_declarations[first].ast.name.span);
                }
            }
        }
        // A file's name in messages should not depend on the order of lines.
        inner.sort_by(|a, b| a.name.text.cmp(&b.name.text));
        self.namespaces.unvisited.push_back((id, inner));
    }

    fn collect_inner_namespaces(&mut self) {
        while let Some((parent, inner)) = self.namespaces.unvisited.pop_front() {
            for ast in inner {
                if &*ast.name.text == "std" {
                    let message = "`std` is already the name of the standard library";
                    self.error_with_hint(
                        ast.name.span,
                        message,
                        "it is always there; remove this or pick another name",
                    );
                } else if let Some(first) = self.namespaces.all[parent].children.get(&ast.name.text) {
                    self.refuse_duplicate("namespace", &ast.name, first.ast.name.span);
                } else {
                    let target = self.collect_namespace(parent, &ast);
                    self.namespaces.all[parent].children.insert(ast.name.text.clone(), Child { ast, target });
                }
            }
        }
    }

    fn collect_namespace(&mut self, parent: NamespaceId, ast: &ast::Namespace) -> Lazy<NamespaceId> {
        let outer = &self.namespaces.all[parent];
        let prefix = format!("{}{}::", outer.prefix, ast.name);
        let fresh = Namespace {
            prefix,
            in_library: outer.in_library,
            path: outer.path.clone(),
            start_in_file: outer.start_in_file,
            ..Default::default()
        };
        match &ast.body {
            ast::NamespaceBody::Alias(_) => Lazy::Waiting,
            ast::NamespaceBody::Items(items) => {
                let id = self.namespaces.all.push(fresh);
                self.collect(id, items);
                Lazy::Resolved(Some(id))
            }
            ast::NamespaceBody::File(name, _) if fresh.in_library => {
                Lazy::Resolved(self.library_namespace(name))
            }
            ast::NamespaceBody::File(name, span) => {
                let opened = self.open_file(name, *span, fresh);
                self.namespaces.opens.entry(span.file).or_default().extend(opened.map(|id| (id, *span)));
                Lazy::Resolved(opened)
            }
        }
    }

    fn open_file(&mut self, name: &str, span: Span, fresh: Namespace) -> Option<NamespaceId> {
        let path = match self.options.files.locate(name, self.sources.file(span.file)) {
            Ok(path) => path,
            Err(tried) => {
                let built_in = self.library_namespace(name);
                if built_in.is_none() {
                    let tried: Vec<String> = tried.iter().map(|path| path.display().to_string()).collect();
                    let error = Diagnostic::error(span, format!("cannot find the file \"{name}\""));
                    let hint = "check the spelling, and put the file in the same folder as this one";
                    self.report(error.note(format!("looked for {}", tried.join(", "))).hint(hint));
                }
                return built_in;
            }
        };
        let id = match self.namespaces.by_origin.entry(Origin::User(path.clone())) {
            Entry::Occupied(known) => return Some(*known.get()),
            Entry::Vacant(unknown) => *unknown.insert(self.namespaces.all.push(fresh)),
        };
        match self.options.files.read(&path) {
            Ok(file) => drop(self.collect_file(id, file)),
            Err(reason) => {
                self.error(span, format!("cannot open \"{name}\": {reason}"));
                self.namespaces.all[id].broken = true;
            }
        }
        Some(id)
    }

    fn refuse_cycles_of_files(&mut self, main: FileId) {
        let mut unexplored = std::mem::take(&mut self.namespaces.opens);
        let mut path = vec![(main, unexplored.remove(&main).unwrap_or_default())];
        while let Some((_, opens)) = path.last_mut() {
            let Some((opened, span)) = opens.pop() else {
                path.pop();
                continue;
            };
            let Some(file) = self.namespaces.all[opened].file else { continue };
            if let Some(start) = path.iter().position(|(each, _)| *each == file) {
                let files = path[start..].iter().map(|(each, _)| *each).chain([file]);
                let names: Vec<&str> = files.map(|each| self.sources.file(each).name.as_str()).collect();
                let error = Diagnostic::error(span, "files cannot open each other in a circle")
                    .note(names.join(" opens "))
                    .hint("move what they share into another file, which opens none of them");
                self.report(error);
            } else if let Some(opens) = unexplored.remove(&file) {
                path.push((file, opens));
            }
        }
    }

    /// Reports `name` unless it is itself the first of its spelling.
    pub(super) fn refuse_duplicate(&mut self, kind: &str, name: &ast::Name, first: Span) {
        if first != name.span {
            let error =
                Diagnostic::error(name.span, format!("there is already {} called `{name}`", types::a(kind)));
            self.report(
                error.related(first, "the first one is here").hint("rename one of them, or remove one"),
            );
        }
    }

    pub(super) fn refuse_reserved(&mut self, name: &ast::Name) {
        if matches!(&*name.text, "this" | "super") {
            let message = format!("`{name}` has a meaning of its own, so it cannot be declared");
            self.error_with_hint(name.span, message, "pick another name");
        }
    }
}
