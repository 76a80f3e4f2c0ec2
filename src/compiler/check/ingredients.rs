//! What each `create` event is made of. It does not run again after a reload, so a change to any of that needs a notice.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::Checker;
use super::Meaning;
use super::effects::CallGraph;
use crate::abi::{Constant, IdVec, Ingredient};
use crate::compiler::graph::{edges, spread};
use crate::compiler::load::{RoutineId, VariableId};
use crate::compiler::syntax;
use crate::compiler::typed::{FunctionId, Moment};

fn hash_constant(constant: &Constant, hasher: &mut FxHasher) {
    match constant {
        Constant::Bool(value) => value.hash(hasher),
        Constant::Int(value) => f64::from(*value).to_bits().hash(hasher),
        Constant::Float(value) => value.to_bits().hash(hasher),
        Constant::Char(value) => value.hash(hasher),
        Constant::String(value) => value.hash(hasher),
        Constant::None | Constant::Start => {}
        Constant::Elements(elements) => {
            elements.len().hash(hasher);
            for each in elements.iter() {
                hash_constant(each, hasher);
            }
        }
    }
}

impl Checker<'_> {
    /// The event itself, the functions that only creation leads to, and the constants that any of those use.
    pub(super) fn list_ingredients(&mut self, calls: &CallGraph) {
        let mut written = calls.map(|_| None);
        for (&routine, &function) in
            self.functions.iter().filter(|(routine, _)| !self.is_in_library(**routine))
        {
            written[function] = Some(routine);
        }
        let is_create =
            written.map(|routine| routine.is_some_and(|id| &*self.routine(id).name().text == "create"));
        let runs_again = self.runs_in_later_frames(calls, &is_create);

        let (mut code, mut constants) = (FxHashMap::default(), FxHashMap::default());
        for ty in self.program.objects.ids() {
            let event = self.program.objects[ty].events.get(&Moment::Create);
            let Some(&event) = event.filter(|&&event| is_create[event]) else { continue };
            let (mut waiting, mut seen, mut used) = (vec![event], FxHashSet::default(), Vec::new());
            let mut ingredients = Vec::new();
            while let Some(function) = waiting.pop() {
                if let Some(routine) = written[function] {
                    ingredients
                        .push(code.entry(routine).or_insert_with(|| self.code_ingredient(routine)).clone());
                    used.extend(&self.usage[function].constants);
                }
                let callees = calls[function].iter().copied();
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
            self.program.schema.types[ty].create = ingredients;
        }
    }

    /// Which functions a frame or a reload reaches, other than through a `create` event.
    fn runs_in_later_frames(
        &self,
        calls: &CallGraph,
        is_create: &IdVec<FunctionId, bool>,
    ) -> IdVec<FunctionId, bool> {
        let mut is_entry = calls.map(|_| false);
        for object in self.program.objects.values() {
            let passes =
                [Moment::Step, Moment::Draw, Moment::Reload].map(|moment| object.events.get(&moment));
            let timers = object.timers.iter().map(|timer| &timer.event);
            for &event in passes.into_iter().flatten().chain(&object.key_events).chain(timers) {
                is_entry[event] = true;
            }
        }
        for closure in self.program.closures.values() {
            self.program.targets(&closure.callee).into_iter().for_each(|function| is_entry[function] = true);
        }
        // A task goes on under the new code.
        for (id, function) in self.program.functions.iter() {
            is_entry[id] |= function.waits && !is_create[id];
        }
        let called_by = edges(calls).map(|(caller, callee)| (callee, caller));
        spread(is_entry, called_by.filter(|&(callee, _)| !is_create[callee]))
    }

    fn code_ingredient(&self, routine: RoutineId) -> Ingredient {
        let statements = self.routine(routine).source.body().and_then(|body| body.statements.as_ref());
        let fingerprint = syntax::fingerprint(statements.expect("a user's function is parsed whole"));
        Ingredient { identity: self.routine_identity(routine), fingerprint }
    }

    pub(super) fn constant_ingredient(&mut self, id: VariableId) -> Option<Ingredient> {
        let (identity, mut hasher) = (self.variable_identity(id), FxHasher::default());
        let Some(Meaning::Constant(_, Some(value))) = self.variable(id).filter(|_| !identity.in_library())
        else {
            return None;
        };
        hash_constant(&value, &mut hasher);
        Some(Ingredient { identity, fingerprint: hasher.finish() })
    }
}
