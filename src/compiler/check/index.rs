//! What each name in the user's files means, for tools.

use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::describe::Description;
use crate::compiler::load::Kind;
use crate::compiler::resolve::{CURSOR, Cursor, Symbol};
use crate::source::{SourceMap, Span};

/// In the order of the text. A declaration's own name is here too.
#[derive(Default)]
pub struct Index(pub Vec<Entry>);

pub struct Entry {
    pub name: Span,
    pub meaning: Rc<Description>,
}

impl Index {
    /// A line for each name.
    pub fn listing(&self, sources: &SourceMap) -> String {
        let mut listing = String::new();
        for Entry { name, meaning } in &self.0 {
            let definition = meaning.definition.map_or("built in".to_owned(), |span| sources.locate(span));
            let (place, ty) = (sources.locate(*name), meaning.ty.as_deref().unwrap_or("?"));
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
        let mut known = FxHashMap::<Span, Rc<Description>>::default();
        let entry = |(name, symbol): (Span, Symbol)| {
            let declared = &self.names.declared;
            let key = match symbol {
                Symbol::Variable(id) => declared.variables[id].ast.name.span,
                Symbol::Routine(id) => declared.routines[id].name().span,
                Symbol::Object(id) => declared.objects[id].ast.name.span,
                _ => name,
            };
            let meaning = known.entry(key).or_insert_with(|| {
                let text = self.sources().text(name).to_owned();
                Rc::new(self.describe(&text, symbol))
            });
            Entry { name, meaning: meaning.clone() }
        };
        let index = Index(mentions.into_iter().map(entry).collect());
        // A signature that only the index wanted may have named a new type.
        self.run_jobs();
        index
    }

    /// What could be written at the cursor, the nearest first. Absent if no name is looked up there.
    pub(super) fn offers(&mut self) -> Option<Vec<(Rc<str>, Description)>> {
        let Cursor::Found(mut offers) = std::mem::replace(&mut self.names.cursor, Cursor::Absent) else {
            return None;
        };
        // A variable, a function and a type may share a name.
        let mut seen = FxHashSet::default();
        offers.retain(|(name, symbol)| {
            let kind = match symbol {
                Symbol::Variable(_) | Symbol::Local { .. } | Symbol::EnumValue(..) => Some(Kind::Variable),
                Symbol::Routine(_) | Symbol::BuiltIn { .. } => Some(Kind::Function),
                Symbol::Object(_) => Some(Kind::Type),
                Symbol::Namespace { .. } => None,
            };
            !name.is_empty() && &**name != CURSOR && seen.insert((name.clone(), kind))
        });
        Some(offers.into_iter().map(|(name, symbol)| (name.clone(), self.describe(&name, symbol))).collect())
    }

    /// Whether this is for completion, which has no use for such a routine.
    pub(super) fn is_far_from_cursor(&self, routine: Span) -> bool {
        !matches!(self.names.cursor, Cursor::Absent) && !self.sources().text(routine).contains(CURSOR)
    }
}
