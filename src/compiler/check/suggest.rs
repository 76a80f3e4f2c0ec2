//! Errors about names that mean nothing, with the best guess at what was meant.

use std::rc::Rc;

use super::foreign::{KEYS, PRINTING, key_name, translation};
use super::lookup::Kind;
use super::namespaces::Namespace;
use super::*;
use crate::compiler::syntax::ast::{Name, Path};
use crate::source::nearest;

/// A guess looks at every name in sight, so a flood of errors would take quadratic time.
const MOST_GUESSES: usize = 200;

impl Kind {
    fn noun(self) -> &'static str {
        match self {
            Kind::Variable => "variable",
            Kind::Function => "function",
            Kind::Type => "type",
        }
    }

    fn names_in(self, namespace: &Namespace) -> Vec<Rc<str>> {
        match self {
            Kind::Variable => namespace.variables.keys().cloned().collect(),
            Kind::Function => namespace.functions.keys().cloned().collect(),
            Kind::Type => namespace.types.keys().cloned().collect(),
        }
    }
}

fn did_you_mean(name: String) -> String {
    format!("did you mean `{name}`?")
}

impl Checker<'_> {
    fn may_guess(&self) -> bool {
        self.diagnostics.len() < MOST_GUESSES
    }

    pub(super) fn report_unknown(&mut self, kind: Kind, name: &Name) {
        // One fix cures every mention in a function, so one error is enough.
        let key = (kind, name.text.clone());
        if self.frame.unknown.contains_key(&key) {
            return;
        }
        let hint = if self.may_guess() { self.guess(kind, &name.text) } else { None };
        let message = format!("there is no {} called `{name}` here", kind.noun());
        self.frame.unknown.insert(key, self.diagnostics.len());
        self.report(Diagnostic::error(name.span, message).maybe_hint(hint));
    }

    /// Improves the error about a local that was used above its declaration.
    pub(super) fn explain_early_use(&mut self, name: &Name) {
        if !self.frame.ended.contains(&name.text)
            && let Some(index) = self.frame.unknown.remove(&(Kind::Variable, name.text.clone()))
        {
            let error = &mut self.diagnostics[index];
            error.related = Some((name.span, "it only exists after this declaration".to_owned()));
            error.hint = Some("declare it, and give it a value, before it is used".to_owned());
        }
    }

    /// Improves what has just been reported about an argument, where the library has a better answer than converting it.
    pub(super) fn explain_argument(&mut self, routine: RoutineId, found: &Ty) {
        let hint = match (&*self.namespaces.all[self.routines[routine].namespace].prefix, found) {
            ("std::key::", Ty::String | Ty::Char) => KEYS,
            ("std::gfx::", Ty::Float) if &*self.routines[routine].name().text == "rgb" => {
                "red, green and blue each go from 0 to 255"
            }
            ("std::print::", Ty::String) => "`std::print::s` prints a string",
            ("std::print::", Ty::Int) => "`std::print::i` prints an int",
            ("std::print::", Ty::Float) => "`std::print::f` prints a float",
            ("std::print::", Ty::Bool) => "`std::print::b` prints a bool",
            _ => return,
        };
        if let Some(error) = self.diagnostics.last_mut() {
            error.hint = Some(hint.to_owned());
        }
    }

    /// Improves the error just reported about a call, with the library's other forms of the function.
    pub(super) fn explain_call(&mut self, overloads: &[RoutineId], path: &Path, given: usize) {
        let forms: Vec<String> = overloads.iter().map(|&each| self.signature_text(each)).collect();
        let counts: Vec<usize> =
            overloads.iter().map(|&each| self.signature(each).parameters.len()).collect();
        let ranged = self.ranged_form(overloads[0]).filter(|_| given == 2);
        let Some(error) = self.diagnostics.last_mut() else { return };
        if let Some(ranged) = ranged {
            error.hint = Some(format!("for a number between two bounds, call `{ranged}(low, high)`"));
        }
        if forms.len() > 1 {
            error.notes.push(format!("`{path}` has these forms:\n  {}", forms.join("\n  ")));
            if !counts.contains(&given) {
                error.message = format!("no form of `{path}` takes {}", plural(given, "argument"));
                error.hint = None;
            }
        }
    }

    /// For `irandom`, `std::math::irandom_range`.
    fn ranged_form(&mut self, routine: RoutineId) -> Option<String> {
        let (home, name) =
            (self.routines[routine].namespace, format!("{}_range", self.routines[routine].name()));
        self.find_in_more(home, Kind::Function, &name)?;
        Some(format!("{}{name}", self.namespaces.all[home].prefix))
    }

    fn guess(&mut self, kind: Kind, name: &str) -> Option<String> {
        if let Some(hint) =
            self.other_meaning(kind, name).or_else(|| translation(kind, name).map(str::to_owned))
        {
            return Some(hint);
        }
        let here = self.frame.namespace;
        if here != NamespaceId::MAIN && kind.is_in(&self.namespaces.all[NamespaceId::MAIN], name) {
            return Some(format!("the main file has `{name}`, but a namespace sees nothing outside itself"));
        }
        let std = self.std_namespace();
        if let Some(path) = self.find_below(here, kind, name) {
            return Some(did_you_mean(path));
        }
        if let Some(path) = self.find_below(std, kind, name).filter(|_| name.len() > 2) {
            return Some(did_you_mean(format!("std::{path}")));
        }
        let visible = self.visible_from(here);
        let parts = visible.iter().flat_map(|&each| [Some(each), self.namespaces.all[each].more]).flatten();
        let mut names: Vec<Rc<str>> =
            parts.flat_map(|each| kind.names_in(&self.namespaces.all[each])).collect();
        names.extend(self.frame.owner.map(|owner| self.names_of_object(owner, kind)).unwrap_or_default());
        match kind {
            Kind::Variable => {
                names.extend(self.frame.local_names().chain(["true", "false", "none"].map(Rc::from)))
            }
            Kind::Type => names
                .extend(["int", "float", "bool", "string", "char", "void", "sprite", "sound"].map(Rc::from)),
            Kind::Function => names.extend(["bind", "unbind"].map(Rc::from)),
        }
        Some(nearest(name, names).map(did_you_mean).unwrap_or_else(|| match kind {
            Kind::Variable => {
                format!("declare it first, as in `int {name};`, or put it in quotes if it is text")
            }
            Kind::Function => format!("check the spelling, or define it, as in `void {name}() {{ ... }}`"),
            Kind::Type => format!("check the spelling, or define it, as in `object {name} {{ ... }}`"),
        }))
    }

    /// A hint for a name that exists, but as another kind of thing or somewhere else.
    fn other_meaning(&mut self, kind: Kind, name: &str) -> Option<String> {
        let owner = self.frame.owner;
        if kind == Kind::Variable && self.frame.ended.contains(name) {
            return Some(format!(
                "`{name}` ended with the block that declared it; declare it before that block"
            ));
        }
        if kind != Kind::Function
            && (self.find_unqualified(Kind::Function, name).is_some()
                || owner.is_some_and(|owner| self.find_method(owner, name).is_some()))
        {
            return Some(format!("`{name}` is a function; call it with `{name}(...)`"));
        }
        if kind != Kind::Type && self.find_unqualified(Kind::Type, name).is_some() {
            return Some(match kind {
                Kind::Function => format!("`{name}` is a type of object; make one with `create {name}`"),
                _ => format!(
                    "`{name}` is a type, not one object; keep what `create {name}` gives in a variable, \
                     or visit them all with `foreach ({name} each)`"
                ),
            });
        }
        if kind != Kind::Variable && self.names_variable(name) {
            return Some(format!("`{name}` is a variable"));
        }
        if kind == Kind::Variable && self.namespaces.all[self.frame.namespace].children.contains_key(name) {
            return Some(format!("`{name}` is a namespace; the names inside it follow `::`"));
        }
        let holder = self.objects.iter().find(|(ty, object)| {
            !self.schema.types[*ty].identity.in_library()
                && match kind {
                    Kind::Variable => object.variables.contains_key(name) && name.len() > 1,
                    Kind::Function => object.methods.contains_key(name),
                    Kind::Type => false,
                }
        });
        holder.map(|(ty, _)| {
            let holder = self.schema.types[ty].name();
            format!("`{name}` belongs to `{holder}`; reach it through such an object, as in `thing.{name}`")
        })
    }

    /// `child::name`, for the first namespace directly inside `parent` that has it.
    fn find_below(&mut self, parent: NamespaceId, kind: Kind, name: &str) -> Option<String> {
        let children = self.namespace(parent).children.values().filter(|child| !child.ast.private);
        let mut children: Vec<_> = children.map(|child| (child.ast.name.clone(), child.target)).collect();
        children.sort_by_key(|(child, _)| child.span);
        children.into_iter().find_map(|(child, target)| match target {
            Lazy::Resolved(Some(target))
                if kind.is_in(self.namespace(target), name)
                    || self.find_in_more(target, kind, name).is_some() =>
            {
                Some(format!("{child}::{name}"))
            }
            _ => None,
        })
    }

    pub(super) fn names_of_object(&self, ty: TypeId, kind: Kind) -> Vec<Rc<str>> {
        let lineage = self.schema.lineage(ty).map(|each| &self.objects[each]);
        match kind {
            Kind::Variable => lineage.flat_map(|object| object.variables.keys().cloned()).collect(),
            Kind::Function => lineage.flat_map(|object| object.methods.keys().cloned()).collect(),
            Kind::Type => Vec::new(),
        }
    }

    pub(super) fn report_missing_from(&mut self, home: NamespaceId, kind: Kind, path: &Path) {
        let (namespace, name) = (&self.namespaces.all[home], &*path.name.text);
        let parts = || [namespace].into_iter().chain(namespace.more.map(|more| &self.namespaces.all[more]));
        if namespace.broken {
            return;
        }
        let written: Vec<&str> = path.namespaces.iter().map(|each| &*each.text).collect();
        let written = written.join("::");
        let hint = if !self.may_guess() {
            None
        } else if let Some(other) = [Kind::Variable, Kind::Function, Kind::Type]
            .into_iter()
            .find(|k| parts().any(|part| k.is_in(part, name)))
        {
            let usage =
                if other == Kind::Function { format!("; call it with `{path}(...)`") } else { String::new() };
            Some(format!("`{path}` is {}{usage}", types::a(other.noun())))
        } else if namespace.prefix == "std::print::" {
            Some("`s` prints a string, `i` an int, `f` a float and `b` a bool".to_owned())
        } else if namespace.prefix == "std::" && matches!(name, "print" | "cout") {
            Some(PRINTING.to_owned())
        } else if let Some(key) = key_name(name).filter(|_| namespace.prefix == "std::key::") {
            Some(did_you_mean(format!("{written}::{key}")))
        } else if namespace.prefix == "std::math::" && kind == Kind::Function && foreign::is_random(name) {
            Some(foreign::RANDOM.to_owned())
        } else if namespace.children.contains_key(name) {
            Some(format!("`{path}` is a namespace; the names inside it follow `::`"))
        } else {
            let near = nearest(name, parts().flat_map(|part| kind.names_in(part)));
            let near = near.or_else(|| self.find_below(home, kind, name));
            near.map(|near| did_you_mean(format!("{written}::{near}")))
        };
        let message = format!("`{written}` has no {} called `{name}`", kind.noun());
        self.report(Diagnostic::error(path.name.span, message).maybe_hint(hint));
    }

    pub(super) fn report_unknown_namespace(&mut self, parent: NamespaceId, name: &Name, inside: bool) {
        if self.namespaces.all[parent].broken {
            return;
        }
        let std = self.std_namespace();
        let hint = if !self.may_guess() {
            None
        } else if inside && self.namespace(std).children.contains_key(&name.text) {
            Some(did_you_mean(format!("std::{name}")))
        } else if inside && self.namespaces.all[NamespaceId::MAIN].children.contains_key(&name.text) {
            Some(format!("the main file has `{name}`, but a namespace sees nothing outside itself"))
        } else if inside && self.names_object_nearby(parent, &name.text) {
            Some("an object's members and methods follow `.`, not `::`".to_owned())
        } else {
            let children = self.namespaces.all[parent].children.keys().map(|each| &**each);
            nearest(&name.text, children.chain(inside.then_some("std"))).map(did_you_mean)
        };
        let message = match self.namespaces.all[parent].prefix.strip_suffix("::") {
            Some(parent) if !inside => format!("`{parent}` has no namespace called `{name}`"),
            _ => format!("there is no namespace called `{name}` here"),
        };
        self.report(Diagnostic::error(name.span, message).maybe_hint(hint));
    }

    /// This follows no `using`, since one of those may be the very path that is in error.
    fn names_object_nearby(&self, namespace: NamespaceId, name: &str) -> bool {
        self.frame.local(name).is_some()
            || self.frame.owner.is_some_and(|owner| self.find_member(owner, name).is_some())
            || [Kind::Variable, Kind::Type]
                .iter()
                .any(|kind| kind.is_in(&self.namespaces.all[namespace], name))
    }

    /// `kind` is `Variable` for a member and `Function` for a method.
    pub(super) fn report_missing_from_object(&mut self, ty: TypeId, kind: Kind, name: &Name) -> Value {
        if self.schema.lineage(ty).any(|each| self.objects[each].lost_parent) {
            return Value::Error;
        }
        let text = &*name.text;
        let has = |object: &objects::Object| match kind {
            Kind::Variable => object.variables.contains_key(text),
            _ => object.methods.contains_key(text),
        };
        let hint = if !self.may_guess() {
            None
        } else if kind == Kind::Variable && self.find_method(ty, text).is_some() {
            Some(format!("`{name}` is a method; call it with `{name}(...)`"))
        } else if kind == Kind::Function && self.find_member(ty, text).is_some() {
            Some(format!("`{name}` is a member; leave out the `( )`"))
        } else if let Some((child, _)) =
            self.objects.iter().find(|(each, object)| has(object) && self.schema.descends(*each, ty))
        {
            let child = self.schema.types[child].name();
            Some(format!("`{child}` has it; `(thing as {child})` gives the object as that type, or `none`"))
        } else {
            nearest(text, self.names_of_object(ty, kind)).map(did_you_mean)
        };
        let noun = if kind == Kind::Variable { "member" } else { "method" };
        let message = format!("`{}` has no {noun} called `{name}`", self.schema.types[ty].name());
        self.report(Diagnostic::error(name.span, message).maybe_hint(hint))
    }
}
