//! What could be written at an editor's cursor, where that depends on locals or on types.

use std::rc::Rc;

use super::BodyChecker;
use super::value::Value;
use crate::abi::{EnumId, Ty};
use crate::compiler::check::built_in::Receiver;
use crate::compiler::resolve::{Cursor, Offer, Symbol};
use crate::compiler::syntax::ast::{Name, Path};

impl BodyChecker<'_, '_> {
    pub(super) fn offer_names(&mut self, path: &Path) {
        if !self.checker.names.is_cursor(&path.name) {
            return;
        }
        let local = |name: Rc<str>| {
            let local = self.scope.local(&name)?;
            Some((
                name,
                Symbol::Local { definition: self.scope.definition(local), ty: self.locals[local].ty.clone() },
            ))
        };
        let locals = self.scope.local_names().filter_map(local).collect();
        self.checker.names.offer_names(path, &self.scope, locals);
        let enum_before = self.checker.names.enum_before(path, &self.scope);
        let built_in = match enum_before.and_then(|id| self.checker.declared_type(id)) {
            Some(ty) => built_in(Receiver::Enum, Some(ty)),
            None if path.namespaces.is_empty() => built_in(Receiver::Nothing, None),
            None => Vec::new(),
        };
        if let Cursor::Found(offers) = &mut self.checker.names.cursor {
            offers.extend(built_in);
        }
    }

    pub(super) fn offer_members(&mut self, left: &Value, name: &Name) {
        if self.checker.names.is_cursor(name) {
            let offers = match left.ty() {
                Some(Ty::Object(ty)) => self.checker.names.parts_of_object(ty),
                Some(Ty::Record(record)) => {
                    self.checker.names.parts_of_struct(self.checker.declaration_of(record.id))
                }
                Some(ty) if let Some(receiver) = Receiver::of(&ty) => built_in(receiver, Some(ty)),
                _ => Vec::new(),
            };
            self.checker.names.cursor = Cursor::Found(offers);
        }
    }

    /// The values of the enum come first, and any other name may start a label too.
    pub(super) fn offer_labels(&mut self, id: EnumId, path: &Path) {
        if self.checker.names.is_cursor(&path.name) {
            let values = self.checker.names.values_of_enum(self.checker.declaration_of_enum(id));
            self.checker.names.offer_names(path, &self.scope, values);
        }
    }
}

fn built_in(receiver: Receiver, ty: Option<Ty>) -> Vec<Offer> {
    let offer = |name: &str| (name.into(), Symbol::BuiltIn { result: Ty::Void, receiver: ty.clone() });
    receiver.names().map(offer).collect()
}
