//! Follows names and paths through namespaces, aliases and `using`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::scope::Scope;
use super::{Progress, Resolver, Symbol};
use crate::compiler::library::Precedence;
use crate::compiler::load::{Kind, Names, NamespaceId, ObjectId, RoutineId, Target, VariableId};
use crate::compiler::syntax::ast::{self, Name, NamespaceBody, Path, TypeKind};
use crate::source::Diagnostic;

/// What can be named from one namespace with no `::`.
pub(super) struct View {
    /// Itself, then all that its `using`s bring in, in the order of lookup.
    visible: Rc<[NamespaceId]>,
    /// Where there are many of those: the ones that declare each name.
    homes: Option<Names<Rc<[NamespaceId]>>>,
}

impl Resolver<'_> {
    /// Here and in the two below, failure is reported.
    pub fn variable(&mut self, path: &Path, scope: &mut Scope) -> Option<VariableId> {
        let home = self.home_of(Kind::Variable, path, scope)?;
        if path.bare().is_some() {
            self.warn_of_namesake(scope.namespace, home, &path.name);
        }
        Some(self.declared.namespaces[home].variables[&path.name.text])
    }

    pub fn overloads(&mut self, path: &Path, scope: &mut Scope) -> Option<Vec<RoutineId>> {
        let home = self.home_of(Kind::Function, path, scope)?;
        Some(self.declared.namespaces[home].functions[&path.name.text].clone())
    }

    pub fn object(&mut self, path: &Path, scope: &mut Scope) -> Option<ObjectId> {
        self.offer_names(path, scope, Vec::new());
        let object = self.peek_type(&path.namespaces, &path.name, scope).or_else(|| {
            let home = self.home_of(Kind::Type, path, scope)?;
            Some(self.declared.namespaces[home].types[&path.name.text])
        })?;
        self.note(path.name.span, Symbol::Object(object));
        Some(object)
    }

    /// The namespace that declares a name. Only a fault in the namespaces before it is reported.
    pub fn peek(
        &mut self,
        kind: Kind,
        namespaces: &[Name],
        name: &Name,
        scope: &Scope,
    ) -> Option<NamespaceId> {
        if namespaces.is_empty() {
            return self.find(kind, &name.text, scope.namespace);
        }
        self.follow(scope, namespaces.iter())
            .filter(|&home| self.declared.read(home).declares(kind, &name.text))
    }

    pub fn peek_type(&mut self, namespaces: &[Name], name: &Name, scope: &Scope) -> Option<ObjectId> {
        match self.peek(Kind::Type, namespaces, name, scope) {
            Some(home) => Some(self.declared.namespaces[home].types[&name.text]),
            None => (namespaces.is_empty() && &*name.text == "vec2").then(|| self.declared.vec2()),
        }
    }

    /// The enum that stands before the last `::`, as in `Mood::Calm`.
    pub fn enum_before(&mut self, path: &Path, scope: &Scope) -> Option<ObjectId> {
        let (name, namespaces) = path.namespaces.split_last()?;
        let found = self.peek_type(namespaces, name, scope);
        let id = found.filter(|&id| matches!(self.declared.objects[id].ast.kind, TypeKind::Enum(_)))?;
        self.note(name.span, Symbol::Object(id));
        Some(id)
    }

    /// Whether a name with no `::` is a local, a member or a global here.
    pub fn names_variable(&mut self, name: &str, scope: &Scope) -> bool {
        scope.local(name).is_some()
            || self.own_variable(scope, name).is_some()
            || self.find(Kind::Variable, name, scope.namespace).is_some()
    }

    /// Follows each alias and `using` in a namespace, whether or not anything needs it.
    pub fn resolve_namespace(&mut self, namespace: NamespaceId) {
        let children = self.declared.namespaces[namespace].children.values();
        let mut names: Vec<Name> = children.map(|child| child.ast.name.clone()).collect();
        names.sort_by_key(|name| name.span);
        for name in names {
            self.child(namespace, &name, Some(&Scope::new(namespace, None)));
        }
        self.visible_from(namespace);
    }

    fn home_of(&mut self, kind: Kind, path: &Path, scope: &mut Scope) -> Option<NamespaceId> {
        let name = &path.name;
        if path.namespaces.is_empty() {
            let found = self.find(kind, &name.text, scope.namespace);
            if found.is_none() {
                self.report_unknown(kind, name, scope);
            }
            return found;
        }
        let home = self.follow(scope, path.namespaces.iter())?;
        if self.declared.read(home).declares(kind, &name.text) {
            return Some(home);
        }
        self.report_missing_from(home, kind, path);
        None
    }

    /// The namespace that declares a name with no `::`.
    pub fn find(&mut self, kind: Kind, name: &str, from: NamespaceId) -> Option<NamespaceId> {
        let places = self.places_to_look(from, name);
        let declared = &self.declared;
        let homes = || places.iter().filter_map(|&home| Some((home, declared.precedence(home, kind, name)?)));
        let found = match homes().find(|&(home, precedence)| home == from || precedence != Precedence::Yields)
        {
            Some(usual @ (_, Precedence::Usual)) => {
                homes().find(|&(home, _)| !declared.namespaces[home].in_library).or(Some(usual))
            }
            first => first.or_else(|| homes().next()),
        };
        found.map(|(home, _)| home)
    }

    /// Several modules of `std` have a `Left`. All are ints, so nothing else would show that the wrong one was taken.
    fn warn_of_namesake(&mut self, from: NamespaceId, home: NamespaceId, name: &Name) {
        if !self.declared.namespaces[home].in_library || self.declared.sources.is_library(name.span) {
            return;
        }
        let places = self.places_to_look(from, &name.text);
        let all = &self.declared.namespaces;
        let is_rival = |&&other: &&NamespaceId| {
            let precedence = self.declared.precedence(other, Kind::Variable, &name.text);
            other != home && all[other].in_library && precedence.is_some_and(|it| it != Precedence::Yields)
        };
        if let Some(&other) = places.iter().find(is_rival) {
            let message = format!(
                "`{name}` means `{}{name}` here, not `{}{name}`",
                all[home].prefix, all[other].prefix
            );
            let hint = "`using` brings in both; write the one that you mean in full";
            self.report.add(Diagnostic::warning(name.span, message).hint(hint));
        }
    }

    /// The visible namespaces that may declare a name, in the order of lookup.
    fn places_to_look(&mut self, from: NamespaceId, name: &str) -> Rc<[NamespaceId]> {
        const WORTH_AN_INDEX: usize = 32;
        let visible = self.visible_from(from);
        if visible.len() < WORTH_AN_INDEX {
            return visible;
        }
        let view = self.views.get_mut(&from).expect("it has just been made");
        let homes = view.homes.get_or_insert_with(|| {
            let mut homes = Names::<Vec<NamespaceId>>::default();
            for &id in visible.iter() {
                for name in Kind::ALL.into_iter().flat_map(|kind| self.declared.namespaces[id].names(kind)) {
                    homes.entry(name).or_default().push(id);
                }
            }
            homes.into_iter().map(|(name, homes)| (name, homes.into())).collect()
        });
        homes.get(name).cloned().unwrap_or_default()
    }

    pub(super) fn visible_from(&mut self, start: NamespaceId) -> Rc<[NamespaceId]> {
        if let Some(known) = self.views.get(&start) {
            return known.visible.clone();
        }
        let (mut order, mut seen, mut waiting) = (Vec::new(), FxHashSet::default(), vec![start]);
        self.usings_in_progress += 1;
        while let Some(next) = waiting.pop() {
            if !seen.insert(next) {
                continue;
            }
            order.push(next);
            for using in self.declared.read(next).usings.clone() {
                if next == start || !using.private {
                    match self.follow(&Scope::new(next, None), using.path.segments()) {
                        Some(used) if !self.report.is_silenced(using.path.span()) => waiting.push(used),
                        _ => _ = self.lost_usings.insert(next),
                    }
                }
            }
        }
        self.usings_in_progress -= 1;
        let visible: Rc<[NamespaceId]> = order.into();
        self.views.insert(start, View { visible: visible.clone(), homes: None });
        visible
    }

    pub(super) fn follow<'n>(
        &mut self,
        scope: &Scope,
        path: impl Iterator<Item = &'n Name>,
    ) -> Option<NamespaceId> {
        path.enumerate().try_fold(scope.namespace, |at, (index, name)| {
            self.child(at, name, (index == 0).then_some(scope))
        })
    }

    /// There is a scope if the name starts a path, and so is written in the parent itself.
    pub(super) fn child(
        &mut self,
        parent: NamespaceId,
        name: &Name,
        scope: Option<&Scope>,
    ) -> Option<NamespaceId> {
        let inside = scope.is_some();
        self.offer_namespaces(parent, name, inside);
        if &*name.text == "std" {
            if !inside {
                let message = "`std` is private to each namespace";
                self.report.error_with_hint(name.span, message, "start the name with `std::`");
                return None;
            }
            let target = Some(self.declared.std());
            self.note(name.span, Symbol::Namespace { definition: None, target });
            return target;
        }
        let Some(child) = self.declared.read(parent).children.get(&name.text) else {
            let std = self.declared.std();
            if inside && self.declared.read(std).children.contains_key(&name.text) && self.uses_std(parent) {
                return self.child(std, name, None);
            }
            self.report_unknown_namespace(parent, name, scope);
            return None;
        };
        let (ast, target) = (child.ast.clone(), child.target);
        let target = match target {
            _ if ast.private && !inside => {
                let error = Diagnostic::error(name.span, format!("the namespace `{name}` is private"));
                self.report.add(error.related(ast.name.span, "only the code beside this can use it"));
                None
            }
            Target::Namespace(target) => Some(target),
            Target::Alias => self.alias(parent, &ast, name),
            Target::Lost => None,
        };
        self.note(name.span, Symbol::Namespace { definition: Some(ast.name.span), target });
        target
    }

    /// Whether `using` brings in `std` itself, which makes its modules nameable.
    pub(super) fn uses_std(&mut self, namespace: NamespaceId) -> bool {
        let std = self.declared.std();
        // While `using`s are being followed, only the namespace's own can count.
        self.declared.namespaces[namespace].usings.iter().any(|using| using.path.bare() == Some("std"))
            || self.usings_in_progress == 0 && self.visible_from(namespace).contains(&std)
    }

    fn alias(&mut self, parent: NamespaceId, ast: &ast::Namespace, mention: &Name) -> Option<NamespaceId> {
        let NamespaceBody::Alias(path) = &ast.body else { return None };
        if self.report.is_silenced(ast.name.span) {
            return None;
        }
        match self.aliases.get(&ast.name.span) {
            Some(Progress::Done(target)) => return *target,
            Some(Progress::Begun) => {
                let message = format!("the namespace `{mention}` is defined in terms of itself");
                let hint = "an alias must lead to a namespace with `{ }` or `open`";
                self.report.error_with_hint(mention.span, message, hint);
                return None;
            }
            None if self.report.is_too_deep(self.depth, mention.span) => return None,
            None => self.aliases.insert(ast.name.span, Progress::Begun),
        };
        self.depth += 1;
        let target = self.follow(&Scope::new(parent, None), path.segments());
        self.depth -= 1;
        self.aliases.insert(ast.name.span, Progress::Done(target));
        target
    }
}
