//! What each name in the user's files means, for tools.

use std::fmt::Write;

use super::Checker;
use crate::compiler::resolve::{Progress, Symbol};
use crate::compiler::syntax::ast::TypeKind;
use crate::source::{SourceMap, Span};

/// In the order of the text. A declaration's own name is here too.
#[derive(Default)]
pub struct Index(Vec<Entry>);

pub struct Entry {
    pub name: Span,
    /// The name in its declaration. Absent for what the language itself provides.
    pub definition: Option<Span>,
    /// As a user would write it; for a function, its first line. Absent if an error hides it.
    pub ty: Option<String>,
}

impl Index {
    /// A line for each name.
    pub fn listing(&self, sources: &SourceMap) -> String {
        let mut listing = String::new();
        for Entry { name, definition, ty } in &self.0 {
            let definition = definition.map_or("built in".to_owned(), |span| sources.locate(span));
            let (place, ty) = (sources.locate(*name), ty.as_deref().unwrap_or("?"));
            _ = writeln!(listing, "{place}\t{}\t{ty}\t{definition}", sources.text(*name));
        }
        listing
    }
}

impl Checker<'_> {
    pub(super) fn index(&mut self) -> Index {
        let mut mentions = self.names.mentions.take().unwrap_or_default();
        mentions.retain(|(name, _)| name.start < name.end && !self.sources().is_library(*name));
        mentions.sort_by_key(|(name, _)| *name);
        mentions.dedup_by_key(|(name, _)| *name);
        let index = Index(mentions.into_iter().map(|(name, symbol)| self.entry(name, symbol)).collect());
        // A signature that only the index wanted may have named a new type.
        self.run_jobs();
        index
    }

    fn entry(&mut self, name: Span, symbol: Symbol) -> Entry {
        let declared = &self.names.declared;
        let (definition, ty) = match symbol {
            Symbol::Namespace { definition, target } => {
                let prefix = target.map(|target| &declared.namespaces[target].prefix);
                (definition, prefix.map(|prefix| format!("namespace {}", prefix.trim_end_matches(':'))))
            }
            Symbol::Variable(id) => {
                let ty = match self.variables.get(&id) {
                    Some(Progress::Done(Some(meaning))) => {
                        Some(self.types().name(self.type_of_meaning(meaning)))
                    }
                    _ => None,
                };
                (Some(declared.variables[id].ast.name.span), ty)
            }
            Symbol::Routine(id) => (Some(declared.routines[id].name().span), Some(self.signature_text(id))),
            Symbol::Object(id) => {
                let object = &declared.objects[id];
                let identity = declared.namespaces[object.namespace].identity_of(&object.ast.name);
                (Some(object.ast.name.span), Some(format!("{} {}", object.ast.kind.word(), identity.name)))
            }
            Symbol::EnumValue(id, number) => {
                let ast = &declared.objects[id].ast;
                let value = if let TypeKind::Enum(values) = &ast.kind { values.get(number) } else { None };
                (value.map(|value| value.span), Some(ast.name.to_string()))
            }
            Symbol::Local { definition, ty } => (Some(definition), ty.map(|ty| self.types().name(&ty))),
            Symbol::BuiltIn(ty) => (None, Some(self.types().name(&ty))),
        };
        Entry { name, definition, ty }
    }
}
