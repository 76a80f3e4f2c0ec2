//! The names that could be written at an editor's cursor.
//!
//! The editor's text has [`CURSOR`] in place of the word being typed. Whatever first looks that up lists what it could
//! have found, so the list follows the language's own rules.

use std::rc::Rc;

use super::scope::Scope;
use super::{Resolver, Symbol};
use crate::abi::TypeId;
use crate::compiler::load::{Kind, NamespaceId, Object, ObjectId};
use crate::compiler::syntax::ast::{Name, Path, TypeKind};

/// A name that no game has.
pub const CURSOR: &str = "_mgjit_cursor_";

pub type Offer = (Rc<str>, Symbol);

pub enum Cursor {
    Absent,
    Sought,
    /// The nearest first. A name may come again, where an outer one is hidden.
    Found(Vec<Offer>),
}

impl Resolver<'_> {
    pub fn is_cursor(&self, name: &Name) -> bool {
        matches!(self.cursor, Cursor::Sought) && &*name.text == CURSOR
    }

    /// For a path that may end in the cursor.
    pub fn offer_names(&mut self, path: &Path, scope: &Scope, locals: Vec<Offer>) {
        if !self.is_cursor(&path.name) {
            return;
        }
        let offers = if path.namespaces.is_empty() {
            locals.into_iter().chain(self.in_sight(scope)).collect()
        } else if let Some(id) = self.enum_before(path, scope) {
            self.values_of_enum(id)
        } else if let Some(home) = self.follow(scope, path.namespaces.iter()) {
            [self.declared_in(home), self.namespaces_in(home, false)].concat()
        } else {
            Vec::new()
        };
        self.cursor = Cursor::Found(offers);
    }

    /// For a name that has `::` after it, or that must be a namespace's. `starts_path` is false after a `::`.
    pub(super) fn offer_namespaces(&mut self, parent: NamespaceId, name: &Name, starts_path: bool) {
        if !self.is_cursor(name) {
            return;
        }
        let homes = if starts_path && self.usings_in_progress == 0 {
            self.visible_from(parent)
        } else {
            [parent].into()
        };
        let mut offers = Vec::from_iter(homes.iter().flat_map(|&home| self.declared_in(home)));
        offers.retain(
            |(_, symbol)| matches!(*symbol, Symbol::Object(id) if !self.values_of_enum(id).is_empty()),
        );
        offers.extend(self.namespaces_in(parent, starts_path));
        self.cursor = Cursor::Found(offers);
    }

    fn in_sight(&mut self, scope: &Scope) -> Vec<Offer> {
        let mut offers = match scope.structure {
            Some(id) => self.parts_of_struct(id),
            None => scope.owner.map(|owner| self.parts_of_object(owner)).unwrap_or_default(),
        };
        for &home in self.visible_from(scope.namespace).iter() {
            let mut declared = self.declared_in(home);
            declared.retain(|(name, symbol)| {
                let kind = match symbol {
                    Symbol::Variable(_) => Kind::Variable,
                    Symbol::Routine(_) => Kind::Function,
                    _ => Kind::Type,
                };
                self.find(kind, name, scope.namespace) == Some(home)
            });
            offers.extend(declared);
        }
        offers.extend(self.namespaces_in(scope.namespace, true));
        offers.push(("vec2".into(), Symbol::Object(self.declared.vec2())));
        offers
    }

    fn declared_in(&mut self, home: NamespaceId) -> Vec<Offer> {
        let home = self.declared.read(home);
        let variables = home.variables.iter().map(|(name, &id)| (name.clone(), Symbol::Variable(id)));
        let functions = home.functions.iter().map(|(name, ids)| (name.clone(), Symbol::Routine(ids[0])));
        let types = home.types.iter().map(|(name, &id)| (name.clone(), Symbol::Object(id)));
        variables.chain(functions).chain(types).collect()
    }

    fn namespaces_in(&mut self, parent: NamespaceId, is_inside: bool) -> Vec<Offer> {
        let children = self.declared.read(parent).children.values();
        let children = children.filter(|child| is_inside || !child.ast.private);
        let children = Vec::from_iter(children.map(|child| child.ast.name.clone()));
        let scope = Scope::new(parent, None);
        let offer = |name: Name| {
            let target = self.child(parent, &name, Some(&scope));
            (name.text, Symbol::Namespace { definition: Some(name.span), target })
        };
        let mut offers = Vec::from_iter(children.into_iter().map(offer));
        if is_inside {
            let std = self.declared.std();
            offers.push(("std".into(), Symbol::Namespace { definition: None, target: Some(std) }));
            if self.uses_std(parent) {
                offers.extend(self.namespaces_in(std, false));
            }
        }
        offers
    }

    pub fn parts_of_object(&self, ty: TypeId) -> Vec<Offer> {
        self.declarations(ty).flat_map(parts).collect()
    }

    pub fn parts_of_struct(&self, id: ObjectId) -> Vec<Offer> {
        parts(&self.declared.objects[id]).collect()
    }

    pub fn values_of_enum(&self, id: ObjectId) -> Vec<Offer> {
        let TypeKind::Enum(values) = &self.declared.objects[id].ast.kind else { return Vec::new() };
        values
            .iter()
            .enumerate()
            .map(|(number, name)| (name.text.clone(), Symbol::EnumValue(id, number)))
            .collect()
    }
}

fn parts(object: &Object) -> impl Iterator<Item = Offer> {
    let members = object.variables.iter().map(|(name, &id)| (name.clone(), Symbol::Variable(id)));
    members.chain(object.methods.iter().map(|(name, &id)| (name.clone(), Symbol::Routine(id))))
}
