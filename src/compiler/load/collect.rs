//! Enters a file's declarations in the tables.

use std::rc::Rc;
use std::sync::Arc;

use super::Declarations;
use super::declarations::{
    Child, Namespace, NamespaceId, Object, ObjectId, Routine, RoutineId, Source, Target, Variable, VariableId,
};
use crate::abi::Id;
use crate::compiler::library::Sections;
use crate::compiler::syntax;
use crate::compiler::syntax::ast::{self, EventKind, Item, NamespaceBody, TypeKind};
use crate::source::{Diagnostic, FileId, Origin, SourceFile, Span};

/// Where some declarations stand.
#[derive(Clone, Copy)]
struct Home<'a> {
    namespace: NamespaceId,
    owner: Option<ObjectId>,
    sections: &'a Sections,
}

impl Declarations<'_> {
    pub(super) fn collect_file(&mut self, namespace: NamespaceId, file: SourceFile) -> FileId {
        let home = &mut self.namespaces[namespace];
        if let Origin::User(path) = &file.origin {
            home.path = Some(Arc::from(&**path));
            home.start_in_file = home.prefix.len();
        }
        self.collect_text(namespace, file, None)
    }

    /// `included_at` is the `include` that asks for it, unless it is the whole of the namespace.
    pub(super) fn collect_text(
        &mut self,
        namespace: NamespaceId,
        file: SourceFile,
        included_at: Option<Span>,
    ) -> FileId {
        let (id, home) = (self.sources.add(file), &mut self.namespaces[namespace]);
        match included_at {
            Some(span) => _ = self.included_at.insert(id, span),
            None => home.file = Some(id),
        }
        let tree = self.trees.tree(&self.sources, id);
        home.is_lost |= tree.is_cut_short;
        self.has_syntax_errors |= !tree.errors.is_empty();
        for error in &tree.errors {
            self.report.add(error.clone());
        }
        for &span in &tree.damaged {
            self.report.silence(span);
        }
        for &span in &tree.doubtful {
            self.doubtful.extend(syntax::words(self.sources.text(span)).into_iter().map(Rc::from));
        }
        self.collect(namespace, id, &tree.items);
        id
    }

    fn collect(&mut self, namespace: NamespaceId, file: FileId, items: &[Item]) {
        let home = Home { namespace, owner: None, sections: &Sections::of(self.sources.file(file)) };
        let mut inner = Vec::new();
        for item in items {
            match item {
                Item::Using(using) => self.namespaces[namespace].usings.push(using.clone()),
                Item::Include(name, span) => self.include(namespace, name, *span),
                Item::Namespace(ast) => inner.push(ast.clone()),
                Item::Variable(ast) => {
                    let variable = self.add_variable(home, ast);
                    let first = *self.namespaces[namespace]
                        .variables
                        .entry(ast.name.text.clone())
                        .or_insert(variable);
                    self.refuse_duplicate("variable", &ast.name, self.variables[first].ast.name.span);
                }
                Item::Function(ast) => self.add_function(home, ast),
                Item::Object(ast) => {
                    let object = self.add_object(home, ast);
                    let first =
                        *self.namespaces[namespace].types.entry(ast.name.text.clone()).or_insert(object);
                    let first = &self.objects[first].ast;
                    self.refuse_duplicate(first.kind.word(), &ast.name, first.name.span);
                }
            }
        }
        // A file's name in messages should not depend on the order of lines.
        inner.sort_by(|a, b| a.name.text.cmp(&b.name.text));
        self.unvisited.push_back((namespace, inner));
    }

    fn add_variable(&mut self, home: Home, ast: &Rc<ast::Variable>) -> VariableId {
        self.refuse_reserved(&ast.name);
        let Home { namespace, owner, sections } = home;
        self.variables.push(Variable {
            namespace,
            owner,
            ast: ast.clone(),
            precedence: sections.at(ast.name.span),
        })
    }

    fn add_routine(&mut self, home: Home, name: &ast::Name, source: Source) -> RoutineId {
        self.refuse_reserved(name);
        let Home { namespace, owner, sections } = home;
        self.routines.push(Routine { namespace, owner, source, precedence: sections.at(name.span) })
    }

    fn add_function(&mut self, home: Home, ast: &Rc<ast::Function>) {
        let routine = self.add_routine(home, &ast.name, Source::Function(ast.clone()));
        let namespace = &mut self.namespaces[home.namespace];
        let overloads = namespace.functions.entry(ast.name.text.clone()).or_default();
        if overloads.is_empty() || namespace.in_library {
            overloads.push(routine);
        } else {
            let first = self.routines[overloads[0]].name().span;
            self.refuse_duplicate("function", &ast.name, first);
        }
    }

    fn add_object(&mut self, outer: Home, ast: &Rc<ast::Object>) -> ObjectId {
        self.refuse_reserved(&ast.name);
        let home = Home { owner: Some(ObjectId::new(self.objects.len())), ..outer };
        let mut object = Object {
            namespace: home.namespace,
            ast: ast.clone(),
            variables: Default::default(),
            methods: Default::default(),
            events: Default::default(),
            members: Vec::new(),
            routines: Vec::new(),
            precedence: home.sections.at(ast.name.span),
        };
        for member in &ast.members {
            let variable = self.add_variable(home, member);
            object.members.push(variable);
            let first = *object.variables.entry(member.name.text.clone()).or_insert(variable);
            let noun = if matches!(ast.kind, TypeKind::Struct) { "field" } else { "member" };
            self.refuse_duplicate(noun, &member.name, self.variables[first].ast.name.span);
        }
        for method in &ast.methods {
            let routine = self.add_routine(home, &method.name, Source::Function(method.clone()));
            object.routines.push(routine);
            let first = *object.methods.entry(method.name.text.clone()).or_insert(routine);
            self.refuse_duplicate("method", &method.name, self.routines[first].name().span);
        }
        for event in &ast.events {
            let routine = self.add_routine(home, &event.name, Source::Event(event.clone()));
            object.routines.push(routine);
            let EventKind::Single(moment) = event.kind else { continue };
            let first = *object.events.entry(moment).or_insert(routine);
            if first != routine {
                let message = format!("`{}` already has a `{}` event", ast.name, event.name);
                let error = Diagnostic::error(event.name.span, message)
                    .related(self.routines[first].name().span, "the first one is here");
                self.report.add(error.hint("put the statements of both into one"));
            }
        }
        self.objects.push(object)
    }

    pub(super) fn collect_inner_namespaces(&mut self) {
        while let Some((parent, inner)) = self.unvisited.pop_front() {
            for ast in inner {
                if &*ast.name.text == "std" {
                    let message = "`std` is already the name of the standard library";
                    let hint = "it is always there; remove this or pick another name";
                    self.report.error_with_hint(ast.name.span, message, hint);
                } else if let Some(first) = self.namespaces[parent].children.get(&ast.name.text) {
                    if !self.repeats_alias(&first.ast, &ast) {
                        self.refuse_duplicate("namespace", &ast.name, first.ast.name.span);
                    }
                } else {
                    let target = self.collect_namespace(parent, &ast);
                    self.namespaces[parent].children.insert(ast.name.text.clone(), Child { ast, target });
                }
            }
        }
    }

    /// Files that are included together may each begin with the same short names.
    fn repeats_alias(&self, first: &ast::Namespace, second: &ast::Namespace) -> bool {
        let (NamespaceBody::Alias(first), NamespaceBody::Alias(second)) = (&first.body, &second.body) else {
            return false;
        };
        let (first, second) = (first.span(), second.span());
        first.file != second.file && self.sources.text(first) == self.sources.text(second)
    }

    fn collect_namespace(&mut self, parent: NamespaceId, ast: &ast::Namespace) -> Target {
        let outer = &self.namespaces[parent];
        let fresh = Namespace {
            prefix: format!("{}{}::", outer.prefix, ast.name),
            in_library: outer.in_library,
            path: outer.path.clone(),
            start_in_file: outer.start_in_file,
            ..Default::default()
        };
        let opened = match &ast.body {
            NamespaceBody::Alias(_) => return Target::Alias,
            NamespaceBody::Error => None,
            NamespaceBody::Items(items) => {
                let id = self.namespaces.push(fresh);
                self.collect(id, ast.name.span.file, items);
                Some(id)
            }
            NamespaceBody::File(name, _) if fresh.in_library => self.library_namespace(name),
            NamespaceBody::File(name, span) => {
                let opened = self.open_file(name, *span, fresh);
                let opener = self.outermost_file(span.file);
                self.opens.entry(opener).or_default().extend(opened.map(|id| (id, *span)));
                opened
            }
        };
        opened.map_or(Target::Lost, Target::Namespace)
    }
}
