//! Structs, enums, and the types of maps.
//!
//! A struct may hold a list of itself, so it is settled in three steps: its size, for which any list, map or function
//! is only a handle; its fields' real types; and, each when it is needed, their initialisers.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::body::BodyChecker;
use super::{Checker, Job, Meaning, Typed};
use crate::abi::{Enum, EnumId, IdVec, Initial, MAX_VALUE_BYTES, MapTy, RecordId, Ty};
use crate::compiler::load::{ObjectId, VariableId};
use crate::compiler::resolve::{Progress, Symbol};
use crate::compiler::syntax::ast::{Name, TypeKind};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Structs {
    types: FxHashMap<ObjectId, Progress<Ty>>,
    declared: FxHashMap<RecordId, Declared>,
    /// Those whose fields' types are still to be resolved, and how many are being sized inside one another.
    unresolved: Vec<RecordId>,
    depth: usize,
    enums: IdVec<EnumId, ObjectId>,
    maps: FxHashMap<(Ty, Ty), Ty>,
    pub vec2: Option<RecordId>,
}

struct Declared {
    id: ObjectId,
    fields: Vec<VariableId>,
    /// Absent until they are resolved.
    types: Option<Vec<Typed>>,
    is_resolving: bool,
    started: FxHashSet<usize>,
}

impl Checker<'_> {
    pub(super) fn declared_type(&mut self, id: ObjectId) -> Typed {
        let ast = self.names.declared.objects[id].ast.clone();
        match (&ast.kind, self.structs.types.get(&id)) {
            (TypeKind::Object, _) => return self.object_type(id).map(Ty::Object),
            (_, Some(Progress::Done(ty))) => return ty.clone(),
            (_, Some(Progress::Begun)) => {
                let hint =
                    format!("hold it through a list, as in `list<{0}>`, or make `{0}` an `object`", ast.name);
                self.report.error_with_hint(
                    ast.name.span,
                    format!("`{}` would contain itself", ast.name),
                    hint,
                );
                return None;
            }
            _ if self.report.is_too_deep(self.depth, ast.name.span) => return None,
            _ => self.structs.types.insert(id, Progress::Begun),
        };
        self.names.note(ast.name.span, Symbol::Object(id));
        let ty = if let TypeKind::Enum(values) = &ast.kind {
            Some(self.add_enum(id, values))
        } else {
            self.size_struct(id)
        };
        self.structs.types.insert(id, Progress::Done(ty.clone()));
        if self.structs.depth == 0 {
            self.structs.depth += 1;
            while let Some(record) = self.structs.unresolved.pop() {
                self.field_types(record);
            }
            self.structs.depth -= 1;
        }
        ty
    }

    fn add_enum(&mut self, id: ObjectId, values: &[Name]) -> Ty {
        let mut firsts = FxHashMap::default();
        for (number, value) in values.iter().enumerate() {
            self.names.declared.refuse_duplicate(
                "value",
                value,
                *firsts.entry(&value.text).or_insert(value.span),
            );
            self.names.note(value.span, Symbol::EnumValue(id, number));
        }
        let object = &self.names.declared.objects[id];
        let identity = self.names.identity_in(object.namespace, None, &object.ast.name);
        let values = values.iter().map(|value| Arc::new(value.to_string())).collect();
        self.structs.enums.push(id);
        Ty::Enum(self.program.schema.enums.push(Enum { identity, values }))
    }

    fn size_struct(&mut self, id: ObjectId) -> Typed {
        let object = &self.names.declared.objects[id];
        let (name, identity) =
            (object.ast.name.clone(), self.names.identity_in(object.namespace, None, &object.ast.name));
        let mut fields = object.members.clone();
        fields.retain(|&field| !self.names.declared.variables[field].ast.constant);
        (self.depth, self.structs.depth) = (self.depth + 1, self.structs.depth + 1);
        let (mut shapes, mut has_initialisers) = (Vec::new(), false);
        for &field in &fields {
            let (ast, scope) =
                (self.names.declared.variables[field].ast.clone(), self.scope_of_variable(field));
            shapes.push((
                ast.name.to_string(),
                BodyChecker::new(self, scope).field_shape(&ast).unwrap_or(Ty::Int),
            ));
            has_initialisers |= ast.initialiser.is_some();
        }
        (self.depth, self.structs.depth) = (self.depth - 1, self.structs.depth - 1);
        let bytes: u64 = shapes.iter().map(|(_, ty)| u64::from(ty.size())).sum();
        if bytes > MAX_VALUE_BYTES {
            let message = format!(
                "each `{name}` would take {} MiB, and one value may take 256",
                bytes.div_ceil(1 << 20)
            );
            self.report.error_with_hint(name.span, message, "make its arrays smaller");
            return None;
        }
        let is_vec2 = identity.in_library() && identity.name == "vec2";
        let record = self.program.schema.records.lay_out(Some(identity), shapes, has_initialisers);
        self.structs.vec2 = self.structs.vec2.or(is_vec2.then_some(record.id));
        let declared =
            Declared { id, fields, types: None, is_resolving: false, started: FxHashSet::default() };
        self.structs.declared.insert(record.id, declared);
        self.structs.unresolved.push(record.id);
        self.jobs.push_back(Job::Struct(record.id));
        Some(Ty::Record(record))
    }

    fn declared_mut(&mut self, record: RecordId) -> &mut Declared {
        self.structs.declared.get_mut(&record).expect("it is a struct")
    }

    pub(super) fn declaration_of(&self, record: RecordId) -> ObjectId {
        self.structs.declared[&record].id
    }

    pub(super) fn declaration_of_enum(&self, id: EnumId) -> ObjectId {
        self.structs.enums[id]
    }

    /// Each is absent after an error.
    pub(super) fn field_types(&mut self, record: RecordId) -> Vec<Typed> {
        let declared = self.declared_mut(record);
        let fields = declared.fields.clone();
        if let Some(types) = &declared.types {
            return types.clone();
        } else if std::mem::replace(&mut declared.is_resolving, true) {
            let name = &self.names.declared.objects[self.declaration_of(record)].ast.name;
            let hint = "the size of an array in it depends on it";
            self.report.error_with_hint(name.span, format!("`{name}` is defined in terms of itself"), hint);
            return vec![None; fields.len()];
        }
        let types = fields.into_iter().enumerate().map(|(index, field)| {
            let (ast, scope) =
                (self.names.declared.variables[field].ast.clone(), self.scope_of_variable(field));
            let ty = BodyChecker::new(self, scope).field_type(&ast);
            let slot = &mut self.program.schema.records.0[record].fields[index].ty;
            // After an error, its size may have been a guess.
            let ty = ty.filter(|ty| ty.size() == slot.size());
            *slot = ty.clone().unwrap_or(slot.clone());
            self.names.note(ast.name.span, Symbol::Variable(field));
            self.variables.insert(field, Progress::Done(ty.as_ref().map(|_| Meaning::Field(record, index))));
            ty
        });
        let types: Vec<Typed> = types.collect();
        self.declared_mut(record).types.insert(types).clone()
    }

    /// What a variable of a struct's declaration comes to, unless it is a constant.
    pub(super) fn field(&mut self, owner: ObjectId, id: VariableId) -> Option<Meaning> {
        let Ty::Record(record) = self.declared_type(owner)? else { return None };
        self.field_types(record.id);
        if let Some(Progress::Done(meaning)) = self.variables.get(&id) { meaning.clone() } else { None }
    }

    /// While its own initialiser is being checked, it counts as computed.
    pub(super) fn field_initial(&mut self, record: RecordId, index: usize) -> Initial {
        let variable = self.structs.declared[&record].fields[index];
        let ast = self.names.declared.variables[variable].ast.clone();
        if let Some(value) = &ast.initialiser
            && self.declared_mut(record).started.insert(index)
        {
            self.program.schema.records.0[record].fields[index].initial = Initial::Computed;
            if self.report.is_too_deep(self.depth, ast.name.span) {
                return Initial::Computed;
            }
            let (identity, scope) = (self.variable_identity(variable), self.scope_of_variable(variable));
            let function = self.new_function(identity, Some(ast.name.span), None);
            let mut body = BodyChecker::new(self, scope);
            let place = body.own_place(variable, &ast.name);
            let initial = body.initialise(place, &ast.name, Some(value));
            body.finish(function);
            self.program
                .field_initialisers
                .extend((initial == Initial::Computed).then_some(((record, index), function)));
            self.program.schema.records.0[record].fields[index].initial = initial;
        }
        self.program.schema.records[record].fields[index].initial.clone()
    }

    /// Whether it takes code to give a value of this type its start.
    pub(super) fn has_computed_start(&mut self, ty: &Ty) -> bool {
        let (mut waiting, mut seen) = (vec![ty.clone()], FxHashSet::default());
        while let Some(ty) = waiting.pop() {
            if let Ty::Record(record) = ty.leaf()
                && record.has_initialisers
                && seen.insert(record.id)
            {
                for (index, ty) in self.field_types(record.id).into_iter().enumerate() {
                    match self.field_initial(record.id, index) {
                        Initial::Computed => return true,
                        Initial::Zero => waiting.extend(ty),
                        Initial::Constant(_) => {}
                    }
                }
            }
        }
        false
    }

    pub(super) fn complete_struct(&mut self, record: RecordId) {
        for index in 0..self.field_types(record).len() {
            self.field_initial(record, index);
        }
        let object = &self.names.declared.objects[self.declaration_of(record)];
        if !self.names.declared.namespaces[object.namespace].in_library {
            let (members, methods) = (object.members.clone(), object.routines.clone());
            members.into_iter().for_each(|member| _ = self.variable(member));
            methods.into_iter().for_each(|method| _ = self.function_of(method));
        }
    }

    pub(super) fn map_type(&mut self, key: Ty, value: Ty, key_span: Span) -> Typed {
        if !is_simple_key(&key) && !matches!(key, Ty::Record(_)) {
            self.check_key(&key, key_span);
            return None;
        } else if u64::from(key.size()) + u64::from(value.size()) > MAX_VALUE_BYTES {
            self.report.error_with_hint(
                key_span,
                "one entry of this map would take over 256 MiB",
                "make it smaller",
            );
            return None;
        }
        self.jobs.push_back(Job::Key(key.clone(), key_span));
        let ty = self.structs.maps.entry((key, value)).or_insert_with_key(|(key, value)| {
            let fields =
                [("hash", Ty::Int), ("serial", Ty::Int), ("key", key.clone()), ("value", value.clone())];
            let entry = self.program.schema.records.add(fields);
            Ty::Map(Arc::new(MapTy { key: key.clone(), value: value.clone(), entry }))
        });
        Some(ty.clone())
    }

    pub(super) fn check_key(&self, ty: &Ty, span: Span) {
        let records = &self.program.schema.records;
        if records.has_part(ty, &|part| !is_simple_key(part) && !matches!(part, Ty::Record(_))) {
            let hint = match ty {
                _ if records.has_part(ty, &|part| *part == Ty::Float) => {
                    "floats that should be equal often are not; use ints, or a struct of ints"
                }
                _ => "a key is an int, char, bool, string, enum or object, or a struct of those",
            };
            self.report.error_with_hint(
                span,
                format!("{} cannot be the key of a map", self.types().describe(ty)),
                hint,
            );
        }
    }
}

fn is_simple_key(ty: &Ty) -> bool {
    matches!(ty, Ty::Int | Ty::Char | Ty::Bool | Ty::String | Ty::Enum(_) | Ty::Object(_))
}
