//! Errors about names that mean nothing, with the best guess at what was meant.

use std::rc::Rc;

use super::scope::Scope;
use super::translations::translation;
use super::{Progress, Resolver};
use crate::abi::TypeId;
use crate::compiler::library::Mistake;
use crate::compiler::load::{Kind, NamespaceId, ObjectId, Target};
use crate::compiler::reporter::a;
use crate::compiler::syntax::ast::{Name, Object, Path, TypeKind};
use crate::source::{Diagnostic, Hint, nearest};

/// A guess looks at every name in sight, so a flood of errors would take quadratic time.
const MOST_GUESSES: usize = 200;
const MOST_LISTED: usize = 12;

fn only_in_main(name: &str) -> Hint {
    Hint::from(format!(
        "the main file has `{name}`, but a namespace sees nothing outside itself; files joined by `include` see each other"
    ))
}

impl Resolver<'_> {
    fn may_guess(&self) -> bool {
        self.report.count() < MOST_GUESSES
    }

    pub(super) fn report_unknown(&mut self, kind: Kind, name: &Name, scope: &mut Scope) {
        // One fix cures every mention in a function, so one error is enough.
        let key = (kind, name.text.clone());
        let visible = self.visible_from(scope.namespace);
        if scope.unknown.contains_key(&key)
            || visible.iter().any(|&each| self.may_have_lost(each, &name.text))
            || kind != Kind::Type && scope.owner.is_some_and(|owner| self.types[owner].lost_parent)
            || self.report.is_silenced(name.span)
        {
            return;
        }
        let hint = self.may_guess().then(|| self.guess(kind, &name.text, scope));
        let message = format!("there is no {} called `{name}` here", kind.noun());
        scope.unknown.insert(key, self.report.mark());
        self.report.add(Diagnostic::error(name.span, message).maybe_hint(hint));
    }

    /// Improves the error about a local that was used above its declaration.
    pub fn explain_early_use(&self, name: &Name, scope: &mut Scope) {
        if !scope.ended.contains(&name.text)
            && let Some(error) = scope.unknown.remove(&(Kind::Variable, name.text.clone()))
        {
            self.report.amend(error, |error| {
                error.related = Some((name.span, "it only exists after this declaration".to_owned()));
                error.set_hint("declare it, and give it a value, before it is used");
            });
        }
    }

    fn guess(&mut self, kind: Kind, name: &str, scope: &Scope) -> Hint {
        let (here, std) = (scope.namespace, self.declared.std());
        let known = self.other_meaning(kind, name, scope).or_else(|| translation(kind, name)).or_else(|| {
            self.declared.hint(std, Mistake::Unknown { kind: kind.noun(), name }).map(Hint::from)
        });
        if let Some(hint) = known {
            return hint;
        }
        if here != NamespaceId::MAIN && self.declared.namespaces[NamespaceId::MAIN].declares(kind, name) {
            return only_in_main(name);
        }
        if let Some(path) = self.find_below(here, kind, name) {
            return Hint::did_you_mean(path);
        }
        if let Some(path) = self.find_below(std, kind, name).filter(|_| name.len() > 2) {
            return Hint::did_you_mean(if self.uses_std(here) { path } else { format!("std::{path}") });
        }
        if let Some(near) = nearest(name, self.names_in_sight(kind, scope)) {
            return Hint::did_you_mean(near);
        }
        Hint::from(match kind {
            Kind::Variable => {
                format!("declare it first, as in `int {name};`, or put it in quotes if it is text")
            }
            Kind::Function => format!("check the spelling, or define it, as in `void {name}() {{ ... }}`"),
            Kind::Type => format!("check the spelling, or define it, as in `object {name} {{ ... }}`"),
        })
    }

    fn names_in_sight(&mut self, kind: Kind, scope: &Scope) -> Vec<Rc<str>> {
        let visible = self.visible_from(scope.namespace);
        let mut names: Vec<Rc<str>> =
            visible.iter().flat_map(|&each| self.declared.namespaces[each].names(kind)).collect();
        if let Some(owner) = scope.owner {
            names.extend(self.names_of_object(owner, kind));
        }
        names.extend(scope.structure.into_iter().flat_map(|id| self.declared.objects[id].names(kind)));
        match kind {
            Kind::Variable => {
                names.extend(scope.local_names().chain(["true", "false", "none"].map(Rc::from)))
            }
            Kind::Type => names.extend(
                ["int", "float", "bool", "string", "char", "void", "sprite", "sound", "vec2"].map(Rc::from),
            ),
            Kind::Function => {
                names.extend(["bind", "unbind", "wait", "wait_frames", "wait_until", "vec2"].map(Rc::from))
            }
        }
        names
    }

    /// A hint for a name that exists, but as another kind of thing or somewhere else.
    fn other_meaning(&mut self, kind: Kind, name: &str, scope: &Scope) -> Option<Hint> {
        if kind == Kind::Variable && scope.ended.contains(name) {
            return Some(
                format!("`{name}` ended with the block that declared it; declare it before that block")
                    .into(),
            );
        }
        if kind != Kind::Function
            && (self.find(Kind::Function, name, scope.namespace).is_some()
                || self.own_method(scope, name).is_some())
        {
            return Some(format!("`{name}` is a function; call it with `{name}(...)`").into());
        }
        let visible = self.visible_from(scope.namespace);
        let types = visible.iter().flat_map(|&home| self.declared.namespaces[home].types.values());
        let has_value = |ast: &&Rc<Object>| matches!(&ast.kind, TypeKind::Enum(values) if values.iter().any(|it| &*it.text == name));
        let holder =
            types.map(|&id| &self.declared.objects[id].ast).filter(has_value).min_by_key(|ast| ast.name.span);
        if let Some(holder) = holder.filter(|_| kind == Kind::Variable) {
            return Some(Hint::did_you_mean(format!("{}::{name}", holder.name)));
        }
        if kind != Kind::Type
            && let Some(home) = self.find(Kind::Type, name, scope.namespace)
        {
            let declared = &self.declared.objects[self.declared.namespaces[home].types[name]].ast.kind;
            return Some(Hint::from(match kind {
                _ if let TypeKind::Enum(values) = declared => {
                    format!(
                        "`{name}` is an enum; its values follow `::`, as in `{name}::{}`, and `{name}::all()` lists them",
                        values[0]
                    )
                }
                _ if let TypeKind::Struct = declared => {
                    format!("`{name}` is a struct; make one with `{name}(...)`")
                }
                Kind::Function => format!("`{name}` is a type of object; make one with `create {name}`"),
                _ => format!(
                    "`{name}` is a type, not one object; keep what `create {name}` gives in a variable, \
                     or visit them all with `foreach ({name} each)`"
                ),
            }));
        }
        if kind != Kind::Variable && self.names_variable(name, scope) {
            return Some(format!("`{name}` is a variable").into());
        }
        let std = self.declared.std();
        let is_module = self.uses_std(scope.namespace) && self.declared.read(std).children.contains_key(name);
        if kind == Kind::Variable
            && (is_module || self.declared.namespaces[scope.namespace].children.contains_key(name))
        {
            return Some(format!("`{name}` is a namespace; the names inside it follow `::`").into());
        }
        if kind == Kind::Variable && name.len() == 1 {
            return None;
        }
        let holder = self.types_declaring(kind, name).find(|&ty| !self.types[ty].identity.in_library())?;
        let holder = self.type_name(holder);
        Some(
            format!("`{name}` belongs to `{holder}`; reach it through such an object, as in `thing.{name}`")
                .into(),
        )
    }

    fn types_declaring(&self, kind: Kind, name: &str) -> impl Iterator<Item = TypeId> {
        self.types
            .ids()
            .filter(move |&ty| self.declaration(ty).is_some_and(|object| object.declares(kind, name)))
    }

    /// `child::name`, for the first namespace directly inside `parent` that has it.
    fn find_below(&mut self, parent: NamespaceId, kind: Kind, name: &str) -> Option<String> {
        let children = self.declared.read(parent).children.values().filter(|child| !child.ast.private);
        let mut children: Vec<_> = children.map(|child| (child.ast.name.clone(), child.target)).collect();
        children.sort_by_key(|(child, _)| child.span);
        children.into_iter().find_map(|(child, target)| {
            let target = match (target, self.aliases.get(&child.span)) {
                (Target::Namespace(target), _) | (_, Some(&Progress::Done(Some(target)))) => target,
                _ => return None,
            };
            self.declared.read(target).declares(kind, name).then(|| format!("{child}::{name}"))
        })
    }

    fn names_of_object(&self, ty: TypeId, kind: Kind) -> Vec<Rc<str>> {
        self.declarations(ty).flat_map(|object| object.names(kind)).collect()
    }

    pub(super) fn report_missing_from(&mut self, home: NamespaceId, kind: Kind, path: &Path) {
        if self.may_have_lost(home, &path.name.text) {
            return;
        }
        let written: Vec<&str> = path.namespaces.iter().map(|each| &*each.text).collect();
        let written = written.join("::");
        let hint = if self.may_guess() { self.guess_inside(home, &written, kind, path) } else { None };
        let message = format!("`{written}` has no {} called `{}`", kind.noun(), path.name);
        self.report.add(Diagnostic::error(path.name.span, message).maybe_hint(hint));
    }

    fn guess_inside(&mut self, home: NamespaceId, written: &str, kind: Kind, path: &Path) -> Option<Hint> {
        let name = &*path.name.text;
        if let Some(other) =
            Kind::ALL.into_iter().find(|&each| self.declared.namespaces[home].declares(each, name))
        {
            let usage =
                if other == Kind::Function { format!("; call it with `{path}(...)`") } else { String::new() };
            return Some(format!("`{path}` is {}{usage}", a(other.noun())).into());
        }
        if let Some(hint) = self.declared.hint(home, Mistake::Missing(name)) {
            return Some(hint.replace("{}", written).into());
        }
        let namespace = &self.declared.namespaces[home];
        if namespace.children.contains_key(name) {
            return Some(format!("`{path}` is a namespace; the names inside it follow `::`").into());
        }
        let near = nearest(name, namespace.names(kind)).or_else(|| self.find_below(home, kind, name))?;
        Some(Hint::did_you_mean(format!("{written}::{near}")).replacing(near))
    }

    /// There is a scope if the name starts a path.
    pub(super) fn report_unknown_namespace(
        &mut self,
        parent: NamespaceId,
        name: &Name,
        scope: Option<&Scope>,
    ) {
        if self.may_have_lost(parent, &name.text) {
            return;
        }
        let (std, inside) = (self.declared.std(), scope.is_some());
        let hint =
            if !self.may_guess() {
                None
            } else if inside && self.declared.read(std).children.contains_key(&name.text) {
                Some(
                    Hint::from(format!("write `std::{name}`, or put `using std;` at the top of the file"))
                        .wrapping("std::", ""),
                )
            } else if scope.is_some_and(|scope| self.names_enum(&name.text, scope)) {
                Some(format!(
                "`{name}` is an enum, whose values always follow `{name}::`, except as labels of `case`"
            ).into())
            } else if inside && self.declared.namespaces[NamespaceId::MAIN].children.contains_key(&name.text)
            {
                Some(only_in_main(&name.text))
            } else if scope.is_some_and(|scope| self.names_object_nearby(&name.text, scope)) {
                Some("an object's members and methods follow `.`, not `::`".into())
            } else {
                let homes = [Some(parent), (inside && self.uses_std(parent)).then_some(std)];
                let children = homes
                    .into_iter()
                    .flatten()
                    .flat_map(|home| self.declared.namespaces[home].children.keys())
                    .map(|each| &**each);
                nearest(&name.text, children.chain(inside.then_some("std"))).map(Hint::did_you_mean)
            };
        let message = match self.declared.namespaces[parent].prefix.strip_suffix("::") {
            Some(parent) if !inside => format!("`{parent}` has no namespace called `{name}`"),
            _ => format!("there is no namespace called `{name}` here"),
        };
        self.report.add(Diagnostic::error(name.span, message).maybe_hint(hint));
    }

    fn names_enum(&self, name: &str, scope: &Scope) -> bool {
        let found = self.declared.namespaces[scope.namespace].types.get(name);
        found.is_some_and(|&id| matches!(self.declared.objects[id].ast.kind, TypeKind::Enum(_)))
    }

    /// This follows no `using`, since one of those may be the very path that is in error.
    fn names_object_nearby(&self, name: &str, scope: &Scope) -> bool {
        let here = &self.declared.namespaces[scope.namespace];
        scope.local(name).is_some()
            || scope.owner.is_some_and(|owner| self.find_member(owner, name).is_some())
            || here.declares(Kind::Variable, name)
            || here.declares(Kind::Type, name)
    }

    /// `kind` is `Variable` for a field and `Function` for a method.
    pub fn report_missing_from_struct(&self, id: ObjectId, kind: Kind, name: &Name) {
        let (structure, text) = (&self.declared.objects[id], &*name.text);
        if structure.ast.has_lost_part || self.declared.doubtful.contains(text) {
            return;
        }
        let hint = match kind {
            Kind::Variable if structure.declares(Kind::Function, text) => {
                Some(format!("`{name}` is a method; call it with `{name}(...)`").into())
            }
            Kind::Function if structure.declares(Kind::Variable, text) => {
                Some(format!("`{name}` is a field; leave out the `( )`").into())
            }
            _ => nearest(text, structure.names(kind)).map(Hint::did_you_mean).or_else(|| {
                let call = |name| format!("`{name}()`");
                let mut names =
                    Vec::from_iter(structure.names(Kind::Variable).iter().map(|name| format!("`{name}`")));
                let fields = names.len();
                names.extend(structure.names(Kind::Function).iter().map(call));
                names[..fields].sort();
                names[fields..].sort();
                (1..=MOST_LISTED)
                    .contains(&names.len())
                    .then(|| format!("it has {}", names.join(", ")).into())
            }),
        };
        let noun = if kind == Kind::Variable { "field" } else { "method" };
        let message = format!("`{}` has no {noun} called `{name}`", structure.ast.name);
        self.report.add(Diagnostic::error(name.span, message).maybe_hint(hint));
    }

    /// `kind` is `Variable` for a member and `Function` for a method.
    pub fn report_missing_from_object(&self, ty: TypeId, kind: Kind, name: &Name) {
        let text = &*name.text;
        if self.types[ty].lost_parent || self.declared.doubtful.contains(text) {
            return;
        }
        let descends = |&child: &TypeId| self.lineage(child).any(|each| each == ty);
        let hint = if !self.may_guess() {
            None
        } else if ty == TypeId::ROOT && matches!(text, "cancel" | "stop" | "kill") {
            Some("to cancel a task, write `delete task;`".into())
        } else if kind == Kind::Variable && self.find_method(ty, text).is_some() {
            Some(format!("`{name}` is a method; call it with `{name}(...)`").into())
        } else if kind == Kind::Function && self.find_member(ty, text).is_some() {
            Some(format!("`{name}` is a member; leave out the `( )`").into())
        } else if let Some(child) = self.types_declaring(kind, text).find(descends) {
            let child = self.type_name(child);
            Some(
                format!("`{child}` has it; `(thing as {child})` gives the object as that type, or `none`")
                    .into(),
            )
        } else {
            nearest(text, self.names_of_object(ty, kind)).map(Hint::did_you_mean)
        };
        let noun = if kind == Kind::Variable { "member" } else { "method" };
        let message = format!("`{}` has no {noun} called `{name}`", self.type_name(ty));
        self.report.add(Diagnostic::error(name.span, message).maybe_hint(hint));
    }
}
