//! What each `create` event is made of. It does not run again after a reload, so a change to any of that needs a notice.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashSet, FxHasher};

use super::variables::Meaning;
use super::*;
use crate::compiler::syntax::ast::Moment;

fn hash_constant(constant: &Constant, hasher: &mut FxHasher) {
    match constant {
        Constant::Bool(value) => value.hash(hasher),
        Constant::Int(value) => f64::from(*value).to_bits().hash(hasher),
        Constant::Float(value) => value.to_bits().hash(hasher),
        Constant::Char(value) => value.hash(hasher),
        Constant::String(value) => value.hash(hasher),
        Constant::None => {}
        Constant::Elements(elements) => {
            elements.len().hash(hasher);
            elements.iter().for_each(|each| hash_constant(each, hasher));
        }
    }
}

impl Checker<'_> {
    /// The event itself, the functions that only creation leads to, and the constants that any of those use.
    pub(super) fn list_ingredients(&mut self, entries: &Entries<FuncId>) {
        let mut is_entry = self.functions.map(|_| false);
        [entries.step, entries.draw, entries.reload].into_iter().for_each(|entry| is_entry[entry] = true);
        let is_create = |routine: &routines::Routine| &*routine.name().text == "create";
        let mut written = self.functions.map(|_| None);
        for (id, routine) in
            self.routines.iter().filter(|(_, each)| !self.sources.is_library(each.name().span))
        {
            routine.function.into_iter().for_each(|function| written[function] = Some(id));
        }
        let is_create = written.map(|routine| routine.is_some_and(|id| is_create(&self.routines[id])));
        let calls = ir::calls::all(&self.functions).filter(|&(_, callee)| !is_create[callee]);
        let runs_again = ir::calls::spread(is_entry, calls.map(|(caller, callee)| (callee, caller)));

        let (mut code, mut constants) = (FxHashMap::default(), FxHashMap::default());
        for ty in self.schema.types.ids() {
            let event =
                self.objects[ty].events.get(&Moment::Create).and_then(|&event| self.routines[event].function);
            let Some(event) = event.filter(|&event| is_create[event]) else { continue };
            let (mut waiting, mut seen, mut used) = (vec![event], FxHashSet::default(), Vec::new());
            let mut ingredients = Vec::new();
            while let Some(function) = waiting.pop() {
                if let Some(routine) = written[function] {
                    ingredients
                        .push(code.entry(routine).or_insert_with(|| self.code_ingredient(routine)).clone());
                    used.extend(&self.notes[function].constants);
                }
                let callees = ir::calls::callees(&self.functions[function]).into_iter();
                waiting.extend(
                    callees.filter(|&each| !runs_again[each] && !is_create[each] && seen.insert(each)),
                );
            }
            used.sort();
            used.dedup();
            for id in used {
                ingredients
                    .extend(constants.entry(id).or_insert_with(|| self.constant_ingredient(id)).clone());
            }
            self.schema.types[ty].create = ingredients;
        }
    }

    fn code_ingredient(&self, routine: RoutineId) -> Ingredient {
        let text = self.sources.text(self.routines[routine].source.body_span());
        let words: Vec<&str> = crate::compiler::syntax::words(text).collect();
        let mut hasher = FxHasher::default();
        for (at, word) in words.iter().enumerate() {
            // Renaming a namespace changes nothing that the code does.
            if *word != ":" && !words[at + 1..].starts_with(&[":", ":"]) {
                word.hash(&mut hasher);
            }
        }
        Ingredient { identity: self.routine_identity(routine), fingerprint: hasher.finish() }
    }

    fn constant_ingredient(&mut self, id: VariableId) -> Option<Ingredient> {
        let (identity, mut hasher) = (self.variable_identity(id), FxHasher::default());
        let Some(Meaning::Constant(_, value)) = self.variable(id).filter(|_| !identity.in_library()) else {
            return None;
        };
        hash_constant(&value, &mut hasher);
        Some(Ingredient { identity, fingerprint: hasher.finish() })
    }
}
