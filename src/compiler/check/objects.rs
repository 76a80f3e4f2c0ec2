//! Object types: their members, overrides and timers.

use rustc_hash::FxHashMap;

use super::Meaning;
use super::body::BodyChecker;
use super::{Checker, Job};
use crate::abi::{MAX_VALUE_BYTES, MemberKind, ObjectType, Ty, TypeId};
use crate::compiler::load::{ObjectId, RoutineId, Source, VariableId};
use crate::compiler::resolve::{Scope, Symbol};
use crate::compiler::syntax::ast::{EventKind, Expr, Name};
use crate::compiler::typed::{Callee, Timer, Virtual};
use crate::source::Diagnostic;

impl Checker<'_> {
    pub(super) fn object_type(&mut self, id: ObjectId) -> Option<TypeId> {
        let ty = self.names.object_type(id);
        self.adopt_new_types();
        ty
    }

    /// Follows each call of the resolver that may have given an object its type.
    pub(super) fn adopt_new_types(&mut self) {
        for ty in self.names.types.ids().skip(self.program.objects.len()) {
            let (identity, parent) = (self.names.types[ty].identity.clone(), self.names.types[ty].parent);
            self.program.schema.types.push(ObjectType { identity, parent, ..Default::default() });
            self.program.objects.push(Default::default());
            if let Some(parent) = parent {
                self.program.objects[parent].children.push(ty);
            }
            self.jobs.push_back(Job::Object(ty));
        }
    }

    pub(super) fn complete_object(&mut self, ty: TypeId) {
        let Some(id) = self.names.types[ty].declaration else { return };
        let object = &self.names.declared.objects[id];
        let (name, members, routines) =
            (object.ast.name.clone(), object.members.clone(), object.routines.clone());
        self.names.note(name.span, Symbol::Object(id));
        self.complete_members(ty, &name, members);
        let mut timers_by_period = FxHashMap::<u64, usize>::default();
        for routine in routines {
            let function = self.function_of(routine);
            let Source::Event(event) = self.names.declared.routines[routine].source.clone() else {
                self.check_override(ty, routine);
                self.advise_on_hidden_method(ty, routine);
                continue;
            };
            match &event.kind {
                EventKind::Single(moment) => _ = self.program.objects[ty].events.insert(*moment, function),
                EventKind::Key(_) => self.program.objects[ty].key_events.push(function),
                EventKind::Every(period) => {
                    let Some(milliseconds) = self.period(self.scope_of_routine(routine), period) else {
                        continue;
                    };
                    // The name is what lets a reload keep the clock of a timer whose period is unchanged.
                    let twins = timers_by_period.entry(milliseconds.to_bits()).or_default();
                    let clock = self.add_member(
                        ty,
                        format!("every({milliseconds})#{twins}"),
                        Ty::Float,
                        MemberKind::Clock,
                    );
                    *twins += 1;
                    self.program.schema.types[ty].members.push(clock);
                    self.program.objects[ty].timers.push(Timer { event: function, milliseconds, clock });
                }
                EventKind::Error => {}
            }
        }
    }

    fn complete_members(&mut self, ty: TypeId, name: &Name, members: Vec<VariableId>) {
        let parent = self.names.types[ty].parent.and_then(|parent| self.object_bytes.get(&parent));
        let mut bytes = parent.copied().unwrap_or(0);
        for variable in members {
            self.advise_on_hidden_member(ty, variable);
            if let Some(Meaning::Member(member)) = self.variable(variable) {
                self.program.schema.types[ty].members.push(member);
                let held = self.program.schema.members[member].ty.clone();
                bytes += u64::from(held.size());
                if !self.initialisers.contains_key(&variable) && self.has_computed_start(&held) {
                    self.add_initialiser(variable, ty);
                }
                let initialiser = self.initialisers.get(&variable).map(|&function| (member, function));
                self.program.objects[ty].initialisers.extend(initialiser);
            }
        }
        self.object_bytes.insert(ty, bytes);
        if bytes > MAX_VALUE_BYTES {
            let message = format!(
                "each `{name}` would take {} MiB, and one value may take 256",
                bytes.div_ceil(1 << 20)
            );
            self.report.error_with_hint(name.span, message, "make its arrays smaller");
        }
    }

    /// In milliseconds.
    fn period(&mut self, scope: Scope, period: &Expr) -> Option<f64> {
        const SHORTEST: f64 = 0.001;
        let milliseconds = BodyChecker::new(self, scope).period(period)?;
        if milliseconds.is_nan() || milliseconds < SHORTEST {
            let message = format!("a timer's period must be at least {SHORTEST} milliseconds");
            self.report.error_with_hint(period.span, message, "to run once each frame, use `event step`");
            return None;
        }
        if milliseconds < 1.0 {
            let message = "`every` counts in milliseconds, so this fires many times in each frame";
            let hint =
                format!("for {milliseconds} seconds, write `every({})`", (milliseconds * 1000.0).round());
            self.report.add(Diagnostic::warning(period.span, message).hint(hint));
        }
        Some(milliseconds)
    }

    fn check_override(&mut self, ty: TypeId, method: RoutineId) {
        let name = self.names.declared.routines[method].name().clone();
        let Some(overridden) = self.names.overridden(ty, &name.text) else { return };
        let (own, theirs) = (self.signature(method), self.signature(overridden));
        if (&own.parameters, &own.result) != (&theirs.parameters, &theirs.result)
            && own.is_whole()
            && theirs.is_whole()
        {
            let message =
                format!("`{name}` overrides a virtual method, so it needs the same parameters and result");
            let error = Diagnostic::error(name.span, message)
                .related(self.names.declared.routines[overridden].name().span, "the method that it overrides")
                .hint(format!("write `{}`", self.signature_text(overridden)));
            self.report.add(error);
        }
    }

    /// What to call for a method of an object whose static type is `ty`.
    pub(super) fn method_callee(&mut self, ty: TypeId, method: RoutineId) -> Callee {
        let name = &self.names.declared.routines[method].name().text;
        if !self.names.is_virtual(ty, name) {
            return Callee::Function(self.function_of(method));
        }
        let add = || self.program.virtuals.push(Virtual { ty, name: name.to_string(), targets: Vec::new() });
        Callee::Virtual(*self.virtuals.entry((ty, method)).or_insert_with(add))
    }

    /// This waits until every type is known.
    pub(super) fn fill_virtuals(&mut self) {
        for id in self.program.virtuals.ids() {
            let Virtual { ty, ref name, .. } = self.program.virtuals[id];
            let target = |each| Some((each, *self.functions.get(&self.names.find_method(each, name)?)?));
            self.program.virtuals[id].targets =
                self.program.family(ty).into_iter().filter_map(target).collect();
        }
    }
}
