//! Object types: their parents, members, methods and events.

use std::rc::Rc;

use super::namespaces::Names;
use super::routines::Source;
use super::variables::Meaning;
use super::*;
use crate::compiler::syntax::MAX_NESTING;
use crate::compiler::syntax::ast::{self, EventKind, Moment};

pub(super) struct Declaration {
    pub namespace: NamespaceId,
    pub ast: Rc<ast::Object>,
    pub ty: Lazy<TypeId>,
}

#[derive(Default)]
pub(super) struct Object {
    declaration: Option<ObjectId>,
    /// Its parent has an error, so a member that it lacks is no news.
    pub lost_parent: bool,
    pub has_written_parent: bool,
    pub children: Vec<TypeId>,
    pub variables: Names<VariableId>,
    pub methods: Names<RoutineId>,
    pub events: FxHashMap<Moment, RoutineId>,
    pub key_events: Vec<RoutineId>,
    pub timers: Vec<Timer>,
    timers_by_period: FxHashMap<u64, usize>,
    /// Runs the member initialisers, inherited ones first.
    pub initialise: Option<FuncId>,
    /// Roughly the size of its members, inherited ones included.
    bytes: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Timer {
    pub event: RoutineId,
    pub milliseconds: f64,
    pub clock: MemberId,
}

impl Checker<'_> {
    /// Gives a declaration its type, and its parts their names. What those mean waits for `complete_object`.
    pub(super) fn object_type(&mut self, id: ObjectId) -> Option<TypeId> {
        let Declaration { namespace, ref ast, ty } = self.object_declarations[id];
        let ast = ast.clone();
        match ty {
            Lazy::Resolved(ty) => return ty,
            Lazy::Resolving => {
                let span = ast.parent.as_ref().map_or(ast.name.span, |parent| parent.span);
                let message = format!("`{}` would be its own ancestor", ast.name);
                self.error_with_hint(span, message, "follow the parents from here: they lead back to it");
                return None;
            }
            Lazy::Waiting if self.is_too_deep(ast.name.span) => return None,
            Lazy::Waiting => self.object_declarations[id].ty = Lazy::Resolving,
        }
        let parent = self.parent_of(namespace, &ast);
        if self.objects.len() == MAX_TYPES {
            self.error(ast.name.span, format!("a game may have at most {} types of object", MAX_TYPES - 1));
            self.object_declarations[id].ty = Lazy::Resolved(None);
            return None;
        }
        let home = &self.namespaces.all[namespace];
        let ty = self.schema.types.push(ObjectType {
            identity: home.identity_of(&ast.name),
            parent: parent.or(Some(TypeId::ROOT)),
            ..Default::default()
        });
        self.objects[parent.unwrap_or(TypeId::ROOT)].children.push(ty);
        let mut object = self.name_parts(namespace, ty, &ast);
        object.declaration = Some(id);
        object.lost_parent = parent.is_none_or(|parent| self.objects[parent].lost_parent);
        object.has_written_parent = ast.parent.is_some();
        object.initialise =
            if ast.members.iter().any(|member| !member.constant && member.initialiser.is_some()) {
                Some(self.new_function(self.schema.types[ty].name().to_owned(), None))
            } else {
                parent.and_then(|parent| self.objects[parent].initialise)
            };
        self.objects.push(object);
        self.object_declarations[id].ty = Lazy::Resolved(Some(ty));
        self.jobs.push_back(Job::Object(ty));
        Some(ty)
    }

    fn parent_of(&mut self, namespace: NamespaceId, ast: &ast::Object) -> Option<TypeId> {
        let Some(written) = &ast.parent else { return Some(TypeId::ROOT) };
        let parent = self.at_declaration(namespace, None, |this| this.written_object_type(written))?;
        if self.schema.lineage(parent).count() > MAX_NESTING {
            self.error(written.span, format!("an object may have at most {MAX_NESTING} ancestors"));
            return None;
        }
        Some(parent)
    }

    fn name_parts(&mut self, namespace: NamespaceId, ty: TypeId, ast: &ast::Object) -> Object {
        let mut object = Object::default();
        for member in &ast.members {
            let variable = self.add_variable(namespace, Some(ty), member);
            let first = *object.variables.entry(member.name.text.clone()).or_insert(variable);
            self.refuse_duplicate("member", &member.name, self.variables[first].ast.name.span);
        }
        for method in &ast.methods {
            let routine = self.add_routine(namespace, Some(ty), Source::Function(method.clone()));
            let first = *object.methods.entry(method.name.text.clone()).or_insert(routine);
            self.refuse_duplicate("method", &method.name, self.routines[first].name().span);
        }
        for event in &ast.events {
            if let EventKind::Single(moment) = event.kind {
                let routine = self.add_routine(namespace, Some(ty), Source::Event(event.clone()));
                let first = self.routines[*object.events.entry(moment).or_insert(routine)].name().span;
                if first != event.name.span {
                    let message = format!("`{}` already has a `{}` event", ast.name, event.name);
                    let error =
                        Diagnostic::error(event.name.span, message).related(first, "the first one is here");
                    self.report(error.hint("put the statements of both into one"));
                }
            }
        }
        object
    }

    pub(super) fn complete_object(&mut self, ty: TypeId) {
        let Some(declaration) = self.objects[ty].declaration else { return };
        let Declaration { namespace, ref ast, .. } = self.object_declarations[declaration];
        let ast = ast.clone();
        self.complete_members(namespace, ty, &ast);
        for method in &ast.methods {
            let routine = self.objects[ty].methods[&method.name.text];
            self.declare_routine(routine);
            self.check_override(ty, routine);
            self.advise_on_hidden_method(ty, routine);
        }
        for event in &ast.events {
            let routine = match &event.kind {
                EventKind::Single(moment) => self.objects[ty].events[moment],
                _ => self.add_routine(namespace, Some(ty), Source::Event(event.clone())),
            };
            self.declare_routine(routine);
            match &event.kind {
                EventKind::Single(_) => {}
                EventKind::Key(_) => self.objects[ty].key_events.push(routine),
                EventKind::Every(period) => {
                    self.at_declaration(namespace, Some(ty), |this| this.add_timer(ty, routine, period))
                }
            }
        }
    }

    fn complete_members(&mut self, namespace: NamespaceId, ty: TypeId, ast: &ast::Object) {
        let parent = &self.objects[self.schema.types[ty].parent.unwrap_or(TypeId::ROOT)];
        let (inherited, mut bytes) = (parent.initialise, parent.bytes);
        let mut initialisers = Vec::from_iter(inherited);
        for written in &ast.members {
            let variable = self.objects[ty].variables[&written.name.text];
            self.advise_on_hidden_member(ty, written);
            if let Some(Meaning::Member(member)) = self.variable(variable) {
                self.schema.types[ty].members.push(member);
                bytes += u64::from(self.schema.members[member].ty.size());
                initialisers.extend(self.variables[variable].initialiser);
            }
        }
        self.objects[ty].bytes = bytes;
        if bytes > MAX_VALUE_BYTES {
            let message = format!(
                "each `{}` would take {} MiB, and one value may take 256",
                ast.name,
                bytes.div_ceil(1 << 20)
            );
            self.error_with_hint(ast.name.span, message, "make its arrays smaller");
        }
        if let Some(function) = self.objects[ty].initialise.filter(|&own| Some(own) != inherited) {
            self.write_function(function, Frame::new(namespace, Some(ty)), |this| {
                let (node, site) = (this.take_this_parameter(), this.site(None));
                initialisers.iter().for_each(|&each| this.code.invoke(each, &[node], site));
            });
        }
    }

    fn add_timer(&mut self, ty: TypeId, event: RoutineId, period: &ast::Expr) {
        const SHORTEST: f64 = 0.001;
        let Some(value) = self.constant(period, variables::ConstantUse::Period) else { return };
        let value = self.convert(value, &Ty::Float, period.span, "a timer's period, in milliseconds, is");
        let Value::Constant(_, Constant::Float(milliseconds)) = value else { return };
        if milliseconds.is_nan() || milliseconds < SHORTEST {
            let message = format!("a timer's period must be at least {SHORTEST} milliseconds");
            self.error_with_hint(period.span, message, "to run once each frame, use `event step`");
            return;
        }
        if milliseconds < 1.0 {
            let warning = Diagnostic::warning(
                period.span,
                "`every` counts in milliseconds, so this fires many times in each frame",
            );
            self.report(warning.hint(format!(
                "for {milliseconds} seconds, write `every({})`",
                (milliseconds * 1000.0).round()
            )));
        }
        // The name is what lets a reload keep the clock of a timer whose period is unchanged.
        let count = self.objects[ty].timers_by_period.entry(milliseconds.to_bits()).or_default();
        let twins = std::mem::replace(count, *count + 1);
        let clock = self.add_member(ty, format!("every({milliseconds})#{twins}"), Ty::Float, true);
        self.schema.types[ty].members.push(clock);
        self.objects[ty].timers.push(Timer { event, milliseconds, clock });
    }

    fn check_override(&mut self, ty: TypeId, method: RoutineId) {
        let name = self.routines[method].name().clone();
        let Some(overridden) = self.overridden(ty, &name.text) else { return };
        let (own, theirs) = (self.signature(method), self.signature(overridden));
        if own != theirs && own.is_whole() && theirs.is_whole() {
            let message =
                format!("`{name}` overrides a virtual method, so it needs the same parameters and result");
            let error = Diagnostic::error(name.span, message)
                .related(self.routines[overridden].name().span, "the method that it overrides")
                .hint(format!("write `{}`", self.signature_text(overridden)));
            self.report(error);
        }
    }

    /// The ancestor's method that this type's method of that name would override.
    pub(super) fn overridden(&self, ty: TypeId, name: &str) -> Option<RoutineId> {
        let parent = self.schema.types[ty].parent?;
        self.find_method(parent, name).filter(|_| self.is_virtual(parent, name))
    }

    pub(super) fn is_virtual(&self, ty: TypeId, name: &str) -> bool {
        let mut methods = self.schema.lineage(ty).filter_map(|each| self.objects[each].methods.get(name));
        methods
            .any(|&method| matches!(&self.routines[method].source, Source::Function(ast) if ast.is_virtual))
    }

    pub(super) fn find_member(&self, ty: TypeId, name: &str) -> Option<VariableId> {
        self.schema.lineage(ty).find_map(|each| self.objects[each].variables.get(name).copied())
    }

    pub(super) fn find_method(&self, ty: TypeId, name: &str) -> Option<RoutineId> {
        self.schema.lineage(ty).find_map(|each| self.objects[each].methods.get(name).copied())
    }

    pub(super) fn find_event(&self, ty: TypeId, moment: Moment) -> Option<RoutineId> {
        self.schema.lineage(ty).find_map(|each| self.objects[each].events.get(&moment).copied())
    }

    /// A type and all its descendants, in order of index.
    pub(super) fn family(&self, ty: TypeId) -> Vec<TypeId> {
        let (mut family, mut next) = (vec![ty], 0);
        while let Some(&each) = family.get(next) {
            family.extend(&self.objects[each].children);
            next += 1;
        }
        family.sort();
        family
    }
}
