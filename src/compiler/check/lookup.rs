//! Finds what a name or a path means among the namespaces.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::namespaces::{Names, Namespace};
use super::*;
use crate::compiler::syntax::ast::{self, Name, Path};

/// The functions of the first MakerGame library. Only these may hide a user's name through `using`, since any other
/// could break a game that was written before it existed. The key codes may too.
const FIRST_LIBRARY: &[&str] = &[
    "i",
    "b",
    "f",
    "s",
    "load",
    "width",
    "height",
    "render",
    "render_rect",
    "play",
    "loop",
    "stop",
    "irandom",
    "frandom",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "atan2",
    "sqrt",
    "set_size",
    "set_clear",
    "set_title",
    "is_down",
    "is_pressed",
    "is_released",
    "set_key",
    "end",
    "obj_alive",
    "colliding",
];

/// The kinds of name that do not clash with one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Variable,
    Function,
    Type,
}

impl Kind {
    pub fn is_in(self, namespace: &Namespace, name: &str) -> bool {
        match self {
            Kind::Variable => namespace.variables.contains_key(name),
            Kind::Function => namespace.functions.contains_key(name),
            Kind::Type => namespace.types.contains_key(name),
        }
    }
}

impl Checker<'_> {
    /// The namespace that declares what the path names. Failure is reported.
    pub(super) fn home_of(&mut self, kind: Kind, path: &Path) -> Option<&Namespace> {
        let name = &path.name;
        let found = if path.namespaces.is_empty() {
            self.find_unqualified(kind, &name.text).or_else(|| {
                let visible = self.visible_from(self.frame.namespace);
                if !visible.iter().any(|&each| self.namespaces.all[each].broken) {
                    self.report_unknown(kind, name);
                }
                None
            })
        } else {
            let home = self.follow(self.frame.namespace, path.namespaces.iter())?;
            if kind.is_in(self.namespace(home), &name.text) {
                Some(home)
            } else {
                self.find_in_more(home, kind, &name.text).or_else(|| {
                    self.report_missing_from(home, kind, path);
                    None
                })
            }
        };
        if let (Some(home), Kind::Variable, Some(_)) = (found, kind, path.bare()) {
            self.warn_of_namesake(home, name);
        }
        found.map(|home| &self.namespaces.all[home])
    }

    /// Several modules of `std` have a `Left`. All are ints, so nothing else would show that the wrong one was taken.
    fn warn_of_namesake(&mut self, home: NamespaceId, name: &Name) {
        if !self.namespaces.all[home].in_library || self.sources.is_library(name.span) {
            return;
        }
        let (places, all) = (self.places_to_look(&name.text), &self.namespaces.all);
        let mut others = places.iter().filter(|&&each| each != home).map(|&each| &all[each]);
        if let Some(other) = others.find(|each| each.in_library && each.variables.contains_key(&name.text)) {
            let message =
                format!("`{name}` means `{}{name}` here, not `{}{name}`", all[home].prefix, other.prefix);
            self.report(
                Diagnostic::warning(name.span, message)
                    .hint("`using` brings in both; write the one that you mean in full"),
            );
        }
    }

    pub(super) fn find_in_more(
        &mut self,
        module: NamespaceId,
        kind: Kind,
        name: &str,
    ) -> Option<NamespaceId> {
        self.namespaces.all[module].more.filter(|&more| kind.is_in(self.namespace(more), name))
    }

    pub(super) fn find_unqualified(&mut self, kind: Kind, name: &str) -> Option<NamespaceId> {
        let visible = self.places_to_look(name);
        let all = &self.namespaces.all;
        let mut homes = visible.iter().copied().filter(|&each| kind.is_in(&all[each], name));
        let Some(first) = homes.next() else {
            let visible = self.visible_from(self.frame.namespace);
            return visible.iter().find_map(|&each| self.find_in_more(each, kind, name));
        };
        let may_hide = match kind {
            _ if !all[first].in_library => true,
            Kind::Variable => all[first].prefix == "std::key::",
            Kind::Function => FIRST_LIBRARY.contains(&name),
            Kind::Type => false,
        };
        if may_hide { Some(first) } else { homes.find(|&each| !all[each].in_library).or(Some(first)) }
    }

    /// The visible namespaces that may declare a name, in the order of lookup.
    fn places_to_look(&mut self, name: &str) -> Rc<[NamespaceId]> {
        const WORTH_AN_INDEX: usize = 32;
        let (here, all) = (self.frame.namespace, self.visible_from(self.frame.namespace));
        if all.len() < WORTH_AN_INDEX {
            return all;
        }
        let namespaces = &mut self.namespaces.all;
        let index = namespaces[here].index.take().unwrap_or_else(|| {
            let mut homes = Names::<Vec<NamespaceId>>::default();
            for &id in all.iter() {
                let Namespace { variables, functions, types, .. } = &namespaces[id];
                for name in variables.keys().chain(functions.keys()).chain(types.keys()) {
                    homes.entry(name.clone()).or_default().push(id);
                }
            }
            homes.into_iter().map(|(name, homes)| (name, homes.into())).collect()
        });
        namespaces[here].index.insert(index).get(name).cloned().unwrap_or_default()
    }

    pub(super) fn visible_from(&mut self, start: NamespaceId) -> Rc<[NamespaceId]> {
        if let Some(known) = &self.namespaces.all[start].visible {
            return known.clone();
        }
        let (mut order, mut seen, mut waiting) = (Vec::new(), FxHashSet::default(), vec![start]);
        while let Some(next) = waiting.pop() {
            if !seen.insert(next) {
                continue;
            }
            order.push(next);
            for using in self.namespace(next).usings.clone() {
                if next == start || !using.private {
                    let used = self.follow(next, using.path.segments());
                    self.namespaces.all[next].broken |= used.is_none();
                    waiting.extend(used);
                }
            }
        }
        self.namespaces.all[start].visible.insert(order.into()).clone()
    }

    fn follow<'n>(&mut self, from: NamespaceId, path: impl Iterator<Item = &'n Name>) -> Option<NamespaceId> {
        path.enumerate().try_fold(from, |at, (index, name)| self.child_namespace(at, name, index == 0))
    }

    pub(super) fn child_namespace(
        &mut self,
        parent: NamespaceId,
        name: &Name,
        inside: bool,
    ) -> Option<NamespaceId> {
        if &*name.text == "std" {
            if inside {
                return Some(self.std_namespace());
            }
            self.error_with_hint(
                name.span,
                "`std` is private to each namespace",
                "start the name with `std::`",
            );
            return None;
        }
        let Some(child) = self.namespace(parent).children.get(&name.text) else {
            self.report_unknown_namespace(parent, name, inside);
            return None;
        };
        let (ast, target) = (child.ast.clone(), child.target);
        if ast.private && !inside {
            let error = Diagnostic::error(name.span, format!("the namespace `{name}` is private"));
            self.report(error.related(ast.name.span, "only the code beside this can use it"));
            return None;
        }
        match (target, &ast.body) {
            (Lazy::Resolved(target), _) => target,
            (Lazy::Waiting, ast::NamespaceBody::Alias(path)) if !self.is_too_deep(name.span) => {
                self.set_alias(parent, name, Lazy::Resolving);
                self.depth += 1;
                let target = self.follow(parent, path.segments());
                self.depth -= 1;
                self.set_alias(parent, name, Lazy::Resolved(target));
                target
            }
            (Lazy::Waiting, _) => None,
            (Lazy::Resolving, _) => {
                let message = format!("the namespace `{name}` is defined in terms of itself");
                self.error_with_hint(
                    name.span,
                    message,
                    "an alias must lead to a namespace with `{ }` or `open`",
                );
                None
            }
        }
    }

    fn set_alias(&mut self, parent: NamespaceId, name: &Name, target: Lazy<NamespaceId>) {
        self.namespaces.all[parent].children.get_mut(&name.text).expect("the alias exists").target = target;
    }
}
